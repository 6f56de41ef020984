#!/usr/bin/env bash
# Builds the library inside another project, through FetchContent and so add_subdirectory. That project's flags must
# not change the draws. Usage: subdirectory.sh BUILD_FOLDER
set -euxo pipefail
here=$(dirname "${BASH_SOURCE[0]}")
cmake -S "$here" -B "$1/subdirectory" -G Ninja -DSAMPLING_SOURCE="$(realpath "$here/../..")" -DSAMPLING_CCACHE=ON \
  -DCMAKE_CXX_FLAGS="-ffinite-math-only -fassociative-math -fno-signed-zeros -fno-trapping-math"
cmake --build "$1/subdirectory" --parallel 2
actual=$("$1/subdirectory/consumer")
[[ $actual == "$("$1/tests/consumer")" ]]
