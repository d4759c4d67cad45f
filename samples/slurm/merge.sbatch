#!/bin/bash
#SBATCH --job-name=tauplus-merge
#SBATCH --output=tauplus-merge-%j.log
#
# Merges the shards of a tauplus command, or fails with the numbers of those that are missing.
#
#   sbatch merge.sbatch bench FAMILY -o RESULTS
#   sbatch merge.sbatch generate CONFIG -o FAMILY
set -euo pipefail

if [[ ${1:-} != generate ]]; then
  exec "${TAUPLUS:-tauplus}" "$@" --merge
fi
# Of a generate command, the merge needs only the folder.
while (($# > 0)); do
  case $1 in
    -o | --output) exec "${TAUPLUS:-tauplus}" generate --merge "${2:?the folder is missing}" ;;
    --output=*) exec "${TAUPLUS:-tauplus}" generate --merge "${1#*=}" ;;
    -o?*) exec "${TAUPLUS:-tauplus}" generate --merge "${1#-o}" ;;
  esac
  shift
done
echo "usage: sbatch merge.sbatch generate CONFIG -o FAMILY" >&2
exit 2
