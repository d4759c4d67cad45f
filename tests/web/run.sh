#!/usr/bin/env bash
# Usage: tests/web/run.sh [PYTEST_ARGUMENT]...
# Builds the web page and compares it, in Chromium, with the command that tests/run.sh has built.
set -euo pipefail
# shellcheck source=tests/python/environment.sh
source "$(dirname "$0")/../python/environment.sh" "${TAUPLUS_BUILD_DIR:-}"
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
cd "$root"

command -v chromium chromium-browser google-chrome >/dev/null || install_missing chromium
web/build.sh
TAUPLUS_SITE=$(realpath "${TAUPLUS_WEB_BUILD_DIR:-build-web}/site") PATH=$build:$PATH \
  pytest -q tests/web --junitxml "$build/web.xml" "$@"
python3 tests/needless_skips.py "$build/web.xml"
