#!/usr/bin/env bash
# Installs what the web page needs, and builds it as build-web/site. Arguments go to CMake.
# TAUPLUS_WEB_BUILD_DIR names another build folder.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$(realpath -m "${TAUPLUS_WEB_BUILD_DIR:-$root/build-web}")
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"

install_missing cmake ninja-build pkg-config dpkg-dev libboost-dev libhwy-dev nlohmann-json3-dev \
  graphviz python3

# Debian's Emscripten has too old a C++ library, so it comes from conda-forge, with Node.js.
install_emscripten() {
  local conda
  if ! conda=$(command -v micromamba || command -v mamba || command -v conda); then
    echo "The web page needs Emscripten 4: put emcc and npm on PATH, or install micromamba" \
      "or conda, with which this script fetches them." >&2
    return 1
  fi
  echo "Installing Emscripten in $build/toolchain" >&2
  "$conda" create --quiet --yes --prefix "$build/toolchain" --override-channels \
    --channel conda-forge emscripten=4.0.9 >/dev/null
}

mkdir -p "$build/npm"
"$root/web/fetch_sources.sh" "$build/sources" &
fetching=$!
if [[ ! -x $build/toolchain/bin/emcc && $(emcc -dumpversion 2>/dev/null) != [4-9].* ]]; then
  install_emscripten || { wait "$fetching"; exit 1; }
fi
wait "$fetching"
PATH=$build/toolchain/bin:$PATH
emscripten=$(dirname "$(realpath "$(command -v emcc)")")

if ! cmp -s "$root/web/package-lock.json" "$build/npm/installed.json"; then
  cp "$root"/web/package{,-lock}.json "$build/npm"
  (cd "$build/npm" && npm ci --silent --ignore-scripts --no-audit --no-fund)
  cp "$root/web/package-lock.json" "$build/npm/installed.json"
fi

cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING \
  --toolchain "$emscripten/cmake/Modules/Platform/Emscripten.cmake" "$@"
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
node "$root/web/assemble.mjs" "$build" "$emscripten"
