#!/usr/bin/env bash
# Installs missing Debian or Ubuntu packages and builds build/tauplus.
# Arguments go to CMake. TAUPLUS_BUILD_DIR names another build folder.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
build=${TAUPLUS_BUILD_DIR:-$root/build}
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"

install_missing "${build_packages[@]}"

# A folder keeps the CMake generator that first configured it.
generator=(-G Ninja)
[[ -f $build/CMakeCache.txt ]] && generator=()
if in_our_conda_environment; then
  export CXX=${CXX:-$CONDA_PREFIX/bin/c++}
  export CMAKE_PREFIX_PATH=$CONDA_PREFIX${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
fi
cmake -S "$root" -B "$build" "${generator[@]}" --log-level=WARNING "$@"

# A compiler process takes up to 2 GB.
jobs=$(nproc)
if [[ -r /proc/meminfo ]]; then
  affordable=$(awk '/^MemTotal/ { print int($2 / 2000000) }' /proc/meminfo)
  ((affordable < jobs)) && jobs=$((affordable > 0 ? affordable : 1))
fi
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}"
