# shellcheck shell=bash
# shellcheck disable=SC2154 # scripts/binding sets $work

CPP_FLAGS=(-Ibindings/cpp/include -Wall -Wextra -Wconversion -Wshadow -Wpedantic -Werror)

has_toolchain() { command -v c++ > /dev/null && pkg-config --exists cmocka; }

# scripts/lint installs clang-tidy.
task_install() { need_packages g++ pkg-config libcmocka-dev clang-format; }

# build_program SOURCE PACKAGES [FLAG...]: the program goes to $work, under the source's name.
build_program() {
  local source=$1 flags
  read -ra flags <<< "$(pkg-config --cflags --libs "$2")"
  shift 2
  c++ -std=c++17 "${CPP_FLAGS[@]}" "$@" "$source" "${flags[@]}" -pthread -o "$work/$(basename "$source" .cpp)"
}

# Prints a program of all the test files, each in a namespace, so that the binding's templates are compiled once.
all_tests() {
  local sources=("$PWD"/bindings/cpp/tests/*_test.cpp) index
  echo "#include \"$PWD/bindings/cpp/tests/check.hpp\""
  grep -h '^#include <' "${sources[@]}"
  for index in "${!sources[@]}"; do printf 'namespace part%s {\n#include "%s"\n}\n' "$index" "${sources[index]}"; done
  echo "int main() { return 0$(printf ' | part%s::main()' "${!sources[@]}"); }"
}

task_test() {
  local flags sanitizers=undefined
  # AddressSanitizer needs /proc, which a chroot may lack.
  [[ ! -r /proc/self/maps ]] || sanitizers+=,address
  read -ra flags <<< "$(pkg-config --cflags sampling cmocka)"
  all_tests > "$work/all_tests.cpp"
  c++ -std=c++20 "${CPP_FLAGS[@]}" "${flags[@]}" -fsyntax-only "$work/all_tests.cpp"
  build_program "$work/all_tests.cpp" "sampling cmocka" -g1 -fsanitize=$sanitizers -fno-sanitize-recover=all
  unrandomised timeout 600 "$work/all_tests"
  # AddressSanitizer will not start after another preloaded library.
  build_program bindings/cpp/tests/wrong_version.cpp "sampling cmocka"
  LD_PRELOAD=$SAMPLING_WRONG_VERSION "$work/wrong_version"
}

task_lint() {
  local flags
  read -ra flags <<< "$(pkg-config --cflags sampling cmocka)"
  find bindings/cpp -name '*.[ch]pp' -exec clang-format --dry-run --Werror {} +
  "${CLANG_TIDY:-build/venv/bin/clang-tidy}" --quiet --header-filter='bindings/cpp/.*\.hpp$' bindings/cpp/*/*.cpp \
    -- -std=c++17 "${CPP_FLAGS[@]}" "${flags[@]}"
}

# Each block of C++ is a whole program, which the README's own command builds against the installed headers.
task_example() (
  # Not local, as the trap runs after the function has returned. The subshell confines it.
  examples=$(mktemp -d)
  trap 'rm -rf "$examples"' EXIT
  awk -v folder="$examples" '
    /^```/ { file = $0 == "```cpp" ? folder "/" ++count ".cpp" : ""; next }
    file { print > file }
    /^c\+\+ / { print > (folder "/steps.sh") }' bindings/cpp/README.md
  cd "$examples" || return
  for source in [0-9]*.cpp; do
    cp "$source" example.cpp
    bash -eu steps.sh
  done
)

task_bench() {
  build_program bindings/cpp/bench/callback.cpp sampling -O2
  "$work/callback"
}
