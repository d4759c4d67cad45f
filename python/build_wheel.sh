#!/usr/bin/env bash
# Usage: python/build_wheel.sh DIR [PYTHON]...
# Puts into DIR a wheel for each given Python (by default python3) that needs no compiler and no
# system package. The one for Python 3.12 or later also serves all later ones. Runs on Debian or
# Ubuntu; the wheels suit any Linux whose C library is no older than this machine's.
set -euo pipefail

(($#)) || {
  echo "Usage: $0 DIR [PYTHON]..." >&2
  exit 2
}
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${TAUPLUS_BUILD_DIR:-$root/build}
mkdir -p "$1"
destination=$(realpath "$1")
shift
(($#)) || set -- python3
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
install_missing python3-dev python3-venv patchelf
"$root/build.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cmake --install "$build" --prefix "$work/prefix" --strip --component command >/dev/null
cmake --install "$build" --prefix "$work/prefix" --component library >/dev/null
export PIP_DISABLE_PIP_VERSION_CHECK=1

for python; do
  rm -rf "$work/plain"
  "$python" -m venv --clear "$work/venv"
  "$work/venv/bin/pip" install --quiet wheel
  "$work/venv/bin/pip" wheel --quiet --no-deps --wheel-dir "$work/plain" \
    --config-settings cmake.source-dir=python \
    --config-settings cmake.define.tauplus_ROOT="$work/prefix" "$root"
  "$work/venv/bin/python" "$root/python/bundle_wheel.py" "$work"/plain/*.whl "$destination"
done
