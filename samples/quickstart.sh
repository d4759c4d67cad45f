#!/usr/bin/env bash
# Builds tauplus, then generates a small family, solves and validates it, and draws one instance.
# Usage: samples/quickstart.sh [OUTPUT_FOLDER]     (default: build/quickstart)
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${TAUPLUS_BUILD_DIR:-$root/build}
out=${1:-$build/quickstart}
tauplus=$build/tauplus
"$root/build.sh"

echo -e "\n== Generate"
"$tauplus" generate "$root/samples/quickstart.yaml" -o "$out/family"
instances=("$out"/family/instances/*.json)

echo -e "\n== Solve"
mkdir -p "$out/schedules"
for instance in "${instances[@]}"; do
  "$tauplus" solve "$instance" -o "$out/schedules/$(basename "$instance")" --time-limit 2
done

echo -e "\n== Validate"
"$tauplus" validate "$out/family/instances" "$out/schedules"

echo -e "\n== Draw"
"$tauplus" render "${instances[0]}" -o "$out/network.svg"
"$tauplus" render "${instances[0]}" -o "$out/gantt.svg" --view gantt \
  --schedule "$out/schedules/$(basename "${instances[0]}")"

cat <<SUMMARY

${#instances[@]} instances generated, solved and validated.
  family     $out/family
  schedules  $out/schedules
  pictures   $out/network.svg, $out/gantt.svg
  command    $tauplus --help
SUMMARY
