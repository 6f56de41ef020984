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

components=$(if pkg-config --exists sampling-mpi; then echo mpi; fi)
cmake -S "$here/cxx" -B "$work/cxx" -DCMAKE_PREFIX_PATH="$work/moved" -DCOMPONENTS="$components" -G Ninja
cmake --build "$work/cxx"

if [[ -n $components ]]; then
  [[ $(readelf -d "$libdir/libsampling.so") != *mpi* ]]
  read -ra mpi_flags <<< "$(pkg-config --cflags --libs sampling-mpi)"
  cc "$here/../../examples/mpi/chains_over_ranks.c" "${mpi_flags[@]}" -o "$work/ranks"
  [[ $(LD_LIBRARY_PATH=$libdir "$here/../../scripts/mpirun-here" 2 "$work/ranks") == \
    "$("$here/../../scripts/mpirun-here" 1 "$work/cmake/ranks")" ]]
  c++ "$here/cxx/thread_level.cpp" "${mpi_flags[@]}" -o "$work/thread_level"
  [[ $(LD_LIBRARY_PATH=$libdir "$here/../../scripts/mpirun-here" 1 "$work/thread_level" funneled) != *MPI_THREAD_SINGLE* ]]
  [[ $("$here/../../scripts/mpirun-here" 2 "$work/cxx/thread_level") == *MPI_THREAD_SINGLE*MPI_THREAD_SINGLE* ]]
fi

# As if GSL were in a private prefix, under a name that the system lacks. Configuring is enough to write the files that
# describe the library, and these then stand in for the installed ones.
mkdir "$work/gsl"
ln -s "$(pkg-config --variable=libdir gsl)/libgsl.so" "$work/gsl/libprivate_gsl.so"
printf '%s\n' "Name: GSL" "Description: GSL" "Version: $(pkg-config --modversion gsl)" \
  "Libs: -L$work/gsl -lprivate_gsl -lgslcblas -lm" > "$work/gsl/gsl.pc"
PKG_CONFIG_PATH=$work/gsl cmake -S "$here/../.." -B "$work/private" -G Ninja -DBUILD_TESTING=OFF \
  -DSAMPLING_BUILD_STATIC=ON -DSAMPLING_BUILD_MPI=OFF -DCMAKE_INSTALL_LIBDIR="$(realpath --relative-to="$work/moved" "$libdir")"
cp "$work/private/sampling.pc" "$libdir/pkgconfig"
cp "$(find "$work/private" -name sampling-targets.cmake)" "$libdir/cmake/sampling"
read -ra private_libs <<< "$(pkg-config --libs --static sampling)"
[[ ${private_libs[*]} == *-lprivate_gsl* ]]
mv "$work/cmake/consumer_static" "$work/cmake_static"
cmake --build "$work/cmake" --target consumer_static
[[ $(ninja -C "$work/cmake" -t commands consumer_static) == *-lprivate_gsl* ]]

rm "$libdir"/libsampling.so*
cc "$here/consumer.c" "${cflags[@]}" "${static_libs[@]}" -o "$work/static"
cc "$here/consumer.c" "${cflags[@]}" "${private_libs[@]}" -o "$work/private_static"
for program in static cmake_static private_static cmake/consumer_static; do
  [[ $("$work/$program") == "$expected" ]]
done
