#!/usr/bin/env bash
# Installs a build, moves the tree, and uses it in each documented way. Usage: installed.sh BUILD_FOLDER
set -euxo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cmake --install "$1" --prefix "$work/first"
mv "$work/first" "$work/moved"
if grep -rIlF -e "$work" -e "$1" -e "$(realpath "$here/../..")/" "$work/moved"; then exit 1; fi

PKG_CONFIG_PATH=$(dirname "$(find "$work/moved" -name sampling.pc)")
export PKG_CONFIG_PATH
libdir=$(pkg-config --variable=libdir sampling)
read -ra cflags <<< "$(pkg-config --cflags sampling)"
read -ra libs <<< "$(pkg-config --libs sampling)"
read -ra static_libs <<< "$(pkg-config --libs --static sampling)"
[[ $(readelf -d "$libdir/libsampling.so") == *'[libsampling.so.1]'* ]]

c++ -std=c++17 -pedantic-errors -Wall -Wextra -Werror -fsyntax-only "${cflags[@]}" -x c++ - <<< "#include <sampling/sampling.hpp>"
for header in "$work"/moved/include/sampling/*.h; do
  [[ $header != */mpi.h ]] || continue
  cc -std=c99 -pedantic-errors -Wall -Wextra -Wstrict-prototypes -Werror -fsyntax-only -x c "$header"
  c++ -std=c++11 -pedantic-errors -Wall -Wextra -Werror -fsyntax-only -x c++ "$header"
done

cc "$here/consumer.c" "${cflags[@]}" "${libs[@]}" -o "$work/shared"
expected=$(LD_LIBRARY_PATH=$libdir "$work/shared")
[[ $expected == "$(pkg-config --modversion sampling) "* ]]

cmake -S "$here" -B "$work/cmake" -DCMAKE_PREFIX_PATH="$work/moved" -G Ninja
cmake --build "$work/cmake"
[[ $("$work/cmake/consumer") == "$expected" ]]

if pkg-config --exists sampling-mpi; then
  [[ $(readelf -d "$libdir/libsampling.so") != *mpi* ]]
  read -ra mpi_flags <<< "$(pkg-config --cflags --libs sampling-mpi)"
  cc "$here/../../examples/mpi/chains_over_ranks.c" "${mpi_flags[@]}" -o "$work/ranks"
  [[ $(LD_LIBRARY_PATH=$libdir "$here/../../scripts/mpirun-here" 2 "$work/ranks") == \
    "$("$here/../../scripts/mpirun-here" 1 "$work/cmake/ranks")" ]]
fi

rm "$libdir"/libsampling.so*
cc "$here/consumer.c" "${cflags[@]}" "${static_libs[@]}" -o "$work/static"
[[ $("$work/static") == "$expected" ]]
[[ $("$work/cmake/consumer_static") == "$expected" ]]
