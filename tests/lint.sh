#!/usr/bin/env bash
# Runs the linters on all code. Needs the build folder that tests/run.sh leaves.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${TAUPLUS_BUILD_DIR:-$root/build}
# shellcheck source=cmake/packages.sh
source "$root/cmake/packages.sh"
install_missing "${lint_packages[@]}"
cd "$root"

git ls-files -z '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
git ls-files -z '*.sh' '*.sbatch' .ci/run | xargs -0 shellcheck --external-sources
tests/python/lint.sh "$build"

# clang-tidy takes the units that the compiler took, so each folder's headers are parsed once.
tidy() {
  sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$1/compile_commands.json" |
    xargs -d '\n' -n 1 -P "$(nproc)" clang-tidy -p "$1" --quiet --config-file=.clang-tidy \
      --extra-arg=-Wno-unknown-warning-option --extra-arg=-Wreserved-identifier \
      --extra-arg=-Wno-error=reserved-identifier --extra-arg=-fno-caret-diagnostics
}
tidy "$build"
tidy "$build/python/extension"
