#!/bin/bash
# Submits a tauplus command as a job array of N shards, and its merge as a job that follows them.
#
#   submit.sh [SBATCH_OPTION...] N {bench|generate|evolve} ARGUMENT...
#
# To repeat some shards only, submit the same line with --array=3,7.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
options=()
array=
# The options end where a number and a command follow.
until [[ ${1:-} =~ ^[1-9][0-9]*$ && ${2:-} =~ ^(bench|generate|evolve)$ ]]; do
  if (($# < 3)); then
    echo "usage: $0 [SBATCH_OPTION...] N {bench|generate|evolve} ARGUMENT..." >&2
    exit 2
  fi
  case $1 in
    -a | --array) array=--array=$2 && shift ;;
    --array=*) array=$1 ;;
    -a*) array=--array=${1#-a} ;;
    *) options+=("$1") ;;
  esac
  shift
done
shards=$1
shift

job=$(sbatch --parsable "${options[@]}" "${array:---array=1-$shards}" \
  "$here/shard.sbatch" "$shards" "$@")
if [[ $1 == evolve ]]; then
  echo "shards: job ${job%%;*}; the last of them to finish writes the family"
  exit
fi
# After any ending, good or bad: it is the merge that reports missing shards.
merge=$(sbatch --parsable "${options[@]}" --dependency="afterany:${job%%;*}" \
  "$here/merge.sbatch" "$@")
echo "shards: job ${job%%;*}; merge: job ${merge%%;*}, with its output in tauplus-merge-${merge%%;*}.log"
