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
  --config-settings cmake.source-dir=python --config-settings build-dir="$build/python/extension" \
  --config-settings cmake.define.tauplus_ROOT="$TAUPLUS_PREFIX" \
  --config-settings cmake.define.CMAKE_CXX_FLAGS_RELEASE=-DNDEBUG \
  --config-settings cmake.define.CMAKE_CXX_COMPILER_LAUNCHER="$(setting CMAKE_CXX_COMPILER_LAUNCHER)" \
  --config-settings cmake.define.TAUPLUS_WERROR="$(setting TAUPLUS_WERROR)" "$root"

pytest -q "${@:2}"
