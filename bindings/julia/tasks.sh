# shellcheck shell=bash
# shellcheck disable=SC2154 # scripts/binding sets $work

# The package needs only the standard library, so nothing is fetched, and the user's own depot is left alone.
export JULIA_PKG_OFFLINE=true JULIA_PKG_SERVER='' JULIA_DEPOT_PATH=$work/depot:

has_toolchain() { command -v julia > /dev/null; }

# With the package's folder on the load path, no manifest is needed, so none is written into the source tree.
run_julia() {
  JULIA_LOAD_PATH=$PWD/bindings/julia:@stdlib julia --startup-file=no --depwarn=error "$@"
}

task_install() {
  need_packages gcc libc6-dev pkg-config
  has_toolchain ||
    echo "Debian 12 has no Julia. Get 1.5 or later from https://julialang.org/downloads/ and put it on PATH." >&2
}

task_test() { run_julia --threads=2 --optimize=1 --check-bounds=yes bindings/julia/test/runtests.jl; }

task_lint() { run_julia bindings/julia/test/lint.jl; }

task_example() (
  # Not local, as the trap runs after the function has returned. The subshell confines it.
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  # Each block of the README goes to a file that is named after its language and number.
  awk -v folder="$folder" '/^```/ { kind = substr($0, 4); file = kind ? folder "/" kind (++seen[kind]) : ""; next }
    file { print > file }' bindings/julia/README.md
  # Given no registry at all, Pkg would try to fetch one.
  mkdir -p "$work/depot/registries/Empty"
  printf '%s\n' 'name = "Empty"' 'uuid = "00000000-0000-4000-8000-000000000000"' 'repo = ""' '[packages]' \
    > "$work/depot/registries/Empty/Registry.toml"
  for example in "$folder"/julia*; do
    mkdir "$example.project"
    cp "$example" "$example.project/example.jl"
    # From Julia 1.11, Pkg would look for Statistics in the registry.
    julia --project="$example.project" -e 'using Pkg
      VERSION < v"1.11" || Pkg.develop(path=joinpath(Sys.STDLIB, "Statistics"))'
    env -C "$example.project" LIBSAMPLING="$PWD" bash -eu ../sh1
  done
)

task_bench() { run_julia bindings/julia/bench/callback.jl; }
