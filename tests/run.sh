#!/usr/bin/env bash
# Installs what the tests need, builds and runs them. Arguments go to CMake, as for build.sh.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${TAUPLUS_BUILD_DIR:-$root/build}
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"

install_missing "${build_packages[@]}" "${test_packages[@]}"
# Ubuntu has Chromium as a snap only, so there the one test that needs it is skipped.
if grep -qsx ID=debian /etc/os-release; then install_missing chromium; fi
"$root/build.sh" -DTAUPLUS_TESTS=ON "$@"

# shellcheck source=tests/python/environment.sh
source "$root/tests/python/environment.sh" "$build"
ctest --test-dir "$build" --parallel "$(nproc)" --output-on-failure --no-tests=error \
  --output-junit "$build/ctest.xml"
"$root/tests/python/run.sh" "$build" --junitxml "$build/pytest.xml"
python3 "$root/tests/needless_skips.py" "$build/ctest.xml" "$build/pytest.xml"
