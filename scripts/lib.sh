# What the scripts share. Source it from the top of the checkout.
# shellcheck shell=bash

# shellcheck disable=SC2034 # the scripts that source this use it
LIBRARY_PACKAGES=(g++ cmake ninja-build pkg-config libgsl-dev libhwy-dev libeigen3-dev libboost-dev)
# shellcheck disable=SC2034
TEST_PACKAGES=("${LIBRARY_PACKAGES[@]}" libcmocka-dev python3)
# shellcheck disable=SC2034
MPI_PACKAGES=(libopenmpi-dev openmpi-bin)
# shellcheck disable=SC2034
BINDINGS=(cpp go julia rust)

# The version of Clang. Debian 12's default is too old for C++20 ranges.
# shellcheck disable=SC2034
CLANG=19

as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

apt_get() { as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq --no-install-recommends "$@" > /dev/null; }

# Installs those of the Debian packages that are missing, saying so first. Elsewhere it lists them and carries on.
need_packages() {
  if ! command -v apt-get > /dev/null || ! command -v dpkg-query > /dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. You need your system's equivalents of: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    # shellcheck disable=SC2016 # the format is dpkg's
    [[ $(dpkg-query -W -f '${db:Status-Abbrev}' "$package" 2> /dev/null) == ii* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)) && ! command -v sudo > /dev/null; then
    echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
  echo "Installing with apt-get, as root: ${missing[*]}" >&2
  apt_get update || echo "The package lists could not all be updated; trying anyway." >&2
  apt_get install "${missing[@]}"
}

# Installs those of the Python packages that are missing into build/venv, saying so first.
need_python_packages() {
  need_packages python3-venv
  [[ -x build/venv/bin/pip ]] || python3 -m venv build/venv
  local package missing=()
  for package in "$@"; do
    build/venv/bin/pip show --quiet "${package%%=*}" 2> /dev/null || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing with pip into build/venv: ${missing[*]}" >&2
  build/venv/bin/pip install --quiet --disable-pip-version-check "${missing[@]}" >&2
}

# Runs cargo on a copy of bench/rust_peers, so that no lock file is left in the checkout.
rust_peers_cargo() {
  scripts/binding rust install
  mkdir -p build/rust_peers
  cp -rp bench/rust_peers/. build/rust_peers
  (cd build/rust_peers && RUSTFLAGS="-C target-cpu=native" CARGO_TERM_QUIET=true cargo "$@")
}

cores() { getconf _NPROCESSORS_ONLN; }

# configure FOLDER [CMAKE_OPTION...]
configure() {
  local folder=$1 generator=()
  shift
  if command -v ninja > /dev/null && [[ ! -e $folder/CMakeCache.txt ]]; then generator=(-G Ninja); fi
  cmake -S . -B "$folder" "${generator[@]}" --log-level=WARNING "$@" > /dev/null
}

# configure_sanitized FOLDER SANITIZERS
configure_sanitized() {
  configure "$1" -DBUILD_TESTING=ON -DSAMPLING_SANITIZE="$2" -DCMAKE_BUILD_TYPE=Sanitize -DSAMPLING_BUILD_MPI=OFF \
    -DCMAKE_C_FLAGS="-O2 -g1" -DCMAKE_CXX_FLAGS="-O1 -g1 -D_GLIBCXX_ASSERTIONS"
}

# Runs a command at fixed addresses if it may. Sanitizers crash at random on kernels that randomise them widely.
unrandomised() { if setarch -R true 2> /dev/null; then setarch -R "$@"; else "$@"; fi; }

# Passes on a line of a build's progress, such as "[3/40] Building..." or "[ 7%] Building...", every ten seconds at most.
sparse_progress() {
  local line due=$((SECONDS + 3))
  while IFS= read -r line; do
    if [[ $line =~ ^\[[0-9/%\ ]+\] ]] && ((SECONDS >= due)); then
      echo "$line"
      due=$((SECONDS + 10))
    fi
  done
}

# build FOLDER [TARGET...]: shows all of its output on a terminal. Elsewhere it shows a few lines, and all if it fails.
build() {
  local folder=$1
  shift
  local command=(cmake --build "$folder" --parallel "$(cores)" --target "${@:-all}")
  echo "Building in $folder" >&2
  if [[ -t 2 ]]; then
    "${command[@]}" >&2
  elif ! (set -o pipefail && "${command[@]}" 2>&1 | tee "$folder/build.log" | sparse_progress >&2); then
    cat "$folder/build.log" >&2
    return 1
  fi
}

# use_build FOLDER: builds the library there, installs it within that folder, and has pkg-config find it.
use_build() {
  build "$1" sampling
  if grep -q 'SAMPLING_BUILD_STATIC:BOOL=ON' "$1/CMakeCache.txt"; then build "$1" sampling_static; fi
  local component
  for component in runtime development; do
    cmake --install "$1" --prefix "$1/prefix" --component "$component" > /dev/null
  done
  PKG_CONFIG_PATH=$(dirname "$(find "$PWD/$1/prefix" -name sampling.pc)")
  export PKG_CONFIG_PATH
}
