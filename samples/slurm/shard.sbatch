#!/bin/bash
#SBATCH --job-name=tauplus
#SBATCH --output=tauplus-%A-%a.log
#SBATCH --requeue
#
# One task of a job array: shard $SLURM_ARRAY_TASK_ID of N of a tauplus command.
#
#   sbatch --array=1-N shard.sbatch N bench FAMILY -o RESULTS --solver ...
#   sbatch --array=1-N shard.sbatch N generate CONFIG -o FAMILY
#   sbatch --array=1-N shard.sbatch N evolve CONFIG -o FAMILY
#
# N is an argument, and not the array's size, so that `--array=3,7` repeats those shards of the N.
# $TAUPLUS names the program if it is not on PATH.
set -euo pipefail

if (($# < 2)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N shard.sbatch N {bench|generate|evolve} ARGUMENT..." >&2
  exit 2
fi
shards=$1
shift
case $1 in
  bench) cores=--jobs ;;
  *) cores=--threads ;;
esac
threads=("$cores" "${SLURM_CPUS_PER_TASK:-1}")
# Word by word, since a solver's command may have such options of its own.
for word in "$@"; do
  case $word in
    "$cores" | "$cores"=* | -j*) threads=() ;;
  esac
done
exec "${TAUPLUS:-tauplus}" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" "${threads[@]}"
