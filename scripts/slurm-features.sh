#!/usr/bin/env bash
# Computes a cohort's biomarkers as a Slurm job array, then merges the parts. Prints the merge job's ID.
# Usage: slurm-features.sh COHORT OUT.csv SHARDS [options of 'afpredict features']...
# sbatch takes its own settings from SBATCH_PARTITION, SBATCH_TIMELIMIT and the like; CPUS sets the cores of each shard.
set -euo pipefail
if [ $# -lt 3 ]; then
  sed -n '3s/^# //p' "$0" >&2
  exit 2
fi

cohort=$1 out=$2 shards=$3
shift 3
parts="${out%.*}-parts"
mkdir -p "$parts"

# An earlier run's parts must not stand in for a shard that fails now. The cache beside them stays, and makes a second try cheap.
rm -f "$parts"/part-*

array=$(sbatch --parsable --job-name afpredict --array "1-$shards" --cpus-per-task "${CPUS:-2}" --output "$parts/log-%a.txt" \
  /dev/stdin "$cohort" "$parts" "$shards" "$@" <<'JOB'
#!/usr/bin/env bash
export DOTNET_PROCESSOR_COUNT=$SLURM_CPUS_PER_TASK
afpredict features "$1" --shard "$SLURM_ARRAY_TASK_ID/$3" --out "$2/part-$SLURM_ARRAY_TASK_ID.csv" "${@:4}"

# Exit code 1 only says that some recordings were refused.
[ $? -le 1 ]
JOB
)

# It runs even after a failure, so that its log names the missing shards.
sbatch --parsable --job-name afpredict-merge --dependency "afterany:${array%%;*}" --output "$parts/log-merge.txt" /dev/stdin "$parts" "$out" <<'JOB'
#!/usr/bin/env bash
afpredict merge "$1"/part-*.csv --out "$2"
JOB
