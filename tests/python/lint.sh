#!/usr/bin/env bash
# Usage: tests/python/lint.sh [BUILD_FOLDER]
# Checks the style of all Python in the repository, and the types of what is outside tests/.
set -euo pipefail
# shellcheck source=tests/python/environment.sh
source "$(dirname "$0")/environment.sh" "${1:-}"
cd "$root"

ruff check .
ruff format --check .
mypy --cache-dir "$build/python/mypy" python/tauplus python/*.py samples/adapters workflows/library/tools
