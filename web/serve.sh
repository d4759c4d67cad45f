#!/usr/bin/env bash
# serve.sh [PORT]
# Builds the web page and serves it to this computer only, by default on port 8000.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
"$root/web/build.sh"
exec python3 -u -m http.server "${1:-8000}" --bind 127.0.0.1 \
  --directory "${TAUPLUS_WEB_BUILD_DIR:-$root/build-web}/site"
