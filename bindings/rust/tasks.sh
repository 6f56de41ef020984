# shellcheck shell=bash
# The Rust binding's tasks; see scripts/binding.
# shellcheck disable=SC2154 # scripts/binding sets work

has_toolchain() {
  local needed found
  needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' bindings/rust/Cargo.toml)
  found=$(cargo --version 2> /dev/null) || return 1
  found=${found#cargo }
  printf '%s\n' "$needed" "${found%% *}" | sort --version-sort --check=quiet
}

task_install() {
  need_packages gcc libc6-dev pkg-config ca-certificates
  # Debian 12's plain rustc is too old.
  has_toolchain || need_packages rustc-web cargo-web
  cargo clippy --version &> /dev/null || need_packages rust-web-clippy
  cargo fmt --version &> /dev/null || need_packages rustfmt-web
}

# Cargo writes its lock file beside the manifest, so it works on a copy. That keeps its times, and so rebuilds nothing.
cargo_in_copy() {
  rm -rf "$work/source"
  mkdir "$work/source"
  cp -a bindings/rust/{Cargo.toml,README.md,rustfmt.toml,sampling,sampling-sys} "$work/source"
  (cd "$work/source" && CARGO_TARGET_DIR=$work/target cargo "$@")
}

task_test() { cargo_in_copy test --quiet; }

task_lint() {
  cargo_in_copy fmt --all --check
  cargo_in_copy clippy --quiet --all-targets -- --deny warnings
  RUSTDOCFLAGS="--deny warnings" cargo_in_copy doc --quiet --no-deps
}

task_example() (
  checkout=$PWD
  readme=$checkout/bindings/rust/README.md
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  cd "$folder" || exit
  awk '/^```/ { file = /^```rust/ ? "example" ++count ".rs" : ""; next } file { print > file }' "$readme"
  cargo new --quiet --vcs none example
  cd example || exit
  read -ra install < <(grep '^cargo add .*--path' "$readme")
  "${install[@]/<checkout>/"$checkout"}" --quiet
  for example in ../example*.rs; do
    cp "$example" src/main.rs
    CARGO_TARGET_DIR=$folder/target cargo run --quiet
  done
)

task_bench() { cargo_in_copy bench --quiet --bench callback; }
