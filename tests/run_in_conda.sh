#!/usr/bin/env bash
# Builds with conda-forge's current compiler and libraries, and runs the C++ tests, which hold the
# checksums of the sample families. Needs micromamba, mamba or conda. Arguments go to CMake.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
export TAUPLUS_BUILD_DIR=${TAUPLUS_BUILD_DIR:-$root/build-conda}
export CONDA_PREFIX=$TAUPLUS_BUILD_DIR/environment

if ! cmp -s "$root/environment.yml" "$CONDA_PREFIX/environment.yml"; then
  manager=$(type -P micromamba mamba conda | head -n 1) || true
  if [[ -z $manager ]]; then
    echo "Found none of micromamba, mamba and conda." >&2
    exit 2
  fi
  "$manager" env create --yes --quiet --prefix "$CONDA_PREFIX" --file "$root/environment.yml"
  cp "$root/environment.yml" "$CONDA_PREFIX/"
fi
export PATH=$CONDA_PREFIX/bin:$PATH

"$root/build.sh" -DTAUPLUS_TESTS=ON "$@"
ctest --test-dir "$TAUPLUS_BUILD_DIR" --parallel "$(nproc)" --output-on-failure --no-tests=error
