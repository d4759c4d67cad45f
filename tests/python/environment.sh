# shellcheck shell=bash
# Usage: source tests/python/environment.sh [BUILD_FOLDER]
# Sets `root` and `build`, and puts on PATH a virtual environment in the build folder that has the
# packages of tests/requirements.txt.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(realpath -m "${1:-$root/build}")
venv=$build/python/venv

if ! cmp -s "$root/tests/requirements.txt" "$venv/requirements.txt"; then
  python3 -m venv --clear "$venv" &&
    "$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile \
      -r "$root/tests/requirements.txt" || return
  cp "$root/tests/requirements.txt" "$venv/"
fi
export PATH=$venv/bin:$PATH
