#!/bin/bash
# Submits a tauplus command as a job array of N shards, and its merge as a job that follows them.
#
#   submit.sh [SBATCH_OPTION...] N {bench|generate} ARGUMENT...
#
# Options for sbatch are single words, such as --time=2:00:00. To repeat some shards only, submit
# the same line with --array=3,7.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
options=()
array=
while [[ ${1:-} == -* ]]; do
  if [[ $1 == --array=* ]]; then array=$1; else options+=("$1"); fi
  shift
done
if (($# < 2)) || [[ ! $1 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 [SBATCH_OPTION...] N {bench|generate} ARGUMENT..." >&2
  exit 2
fi
shards=$1
shift

job=$(sbatch --parsable "${options[@]}" "${array:---array=1-$shards}" \
  "$here/shard.sbatch" "$shards" "$@")
# After any ending, good or bad: it is the merge that reports missing shards.
merge=$(sbatch --parsable "${options[@]}" --dependency="afterany:${job%%;*}" \
  "$here/merge.sbatch" "$@")
echo "shards: job ${job%%;*}; merge: job ${merge%%;*}, with its output in tauplus-merge-${merge%%;*}.log"
