#!/usr/bin/env bash
# Usage: tests/python/run.sh [BUILD_FOLDER [PYTEST_ARGUMENT]...]
# Installs a finished build, builds the Python package on its libraries, and tests both and the docs.
set -euo pipefail
# shellcheck source=tests/python/environment.sh
source "$(dirname "$0")/environment.sh" "${1:-}"
cd "$root"

export TAUPLUS_PREFIX=$build/python/prefix
rm -rf "$TAUPLUS_PREFIX"
cmake --install "$build" --prefix "$TAUPLUS_PREFIX" >/dev/null

setting() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }
pip install --quiet --disable-pip-version-check --no-build-isolation --no-deps --force-reinstall \
  -C cmake.source-dir=python -C build-dir="$build/python/extension" \
  -C cmake.define.tauplus_ROOT="$TAUPLUS_PREFIX" \
  -C cmake.define.CMAKE_CXX_FLAGS_RELEASE=-DNDEBUG \
  -C cmake.define.CMAKE_CXX_COMPILER_LAUNCHER="$(setting CMAKE_CXX_COMPILER_LAUNCHER)" \
  -C cmake.define.TAUPLUS_WERROR="$(setting TAUPLUS_WERROR)" "$root"

pytest -q "${@:2}"
