#!/usr/bin/env bash
# Runs the manual's commands for building a program, against an installed copy. Usage: commands.sh BUILD_FOLDER
set -euxo pipefail
build=$1
blocks=$build/tests/docs
checkout=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix prefix
PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix" -name sampling.pc)")
LD_LIBRARY_PATH=$(dirname "$PKG_CONFIG_PATH")
export PKG_CONFIG_PATH LD_LIBRARY_PATH

# Each coordinate of the README's program has mean 0 and variance 2/3.
row='x\[1\] +-?0\.0[0-9]* +0\.(7[89]|8[0-5])'
cp "$blocks/README_2.c" program.c
bash -e "$blocks/installing_2.sh"
[[ $(./a.out) =~ $row ]]

printf '%s\n' 'cmake_minimum_required(VERSION 3.21)' 'project(program C)' 'add_executable(program program.c)' |
  cat - "$blocks/installing_3.cmake" > CMakeLists.txt
cmake -S . -B cmake -G Ninja -DCMAKE_PREFIX_PATH="$work/prefix"
cmake --build cmake
[[ $(cmake/program) =~ $row ]]

# A stand-in takes the place of a compiled Stan model.
mkdir -p build fit
ln -s "$build" build/demo
ln -s "$build/tests/libstan_model.so" model_model.so
bash -e "$blocks/export_3.sh"
[[ -s fit/model_4.csv ]]

if pkg-config --exists sampling-mpi; then
  ln -s "$checkout/examples" examples
  mpirun() { "$checkout/scripts/mpirun-here" "${@:2}"; }
  # shellcheck disable=SC1091 # it is cut from the manual
  [[ $(source "$blocks/teams_1.sh") == *rhat* ]]
fi
