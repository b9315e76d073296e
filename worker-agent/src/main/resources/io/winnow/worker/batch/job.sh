#!/bin/sh
# One attempt as a scheduler's job. $1 is its folder, which is gone if the attempt is no longer wanted.
cd "$1" || exit 1
trap 'signalled=143' HUP INT TERM
signalled=

# In Slurm 22.05 and some later ones, srun does not take this from its job.
if [ -n "${SLURM_CPUS_PER_TASK:-}" ]; then export SRUN_CPUS_PER_TASK="$SLURM_CPUS_PER_TASK"; fi

: >"$1/began"
# shellcheck source=/dev/null # Enters the run's folder, and runs the solver.
. ./command.sh
code=$?
: >"$1/ended"

# A scheduler signals a job's processes one by one, and a solver may answer by writing what it has and exiting with 0.
# So its end counts only if no signal comes here soon after.
if [ -z "$signalled" ]; then sleep 2 || [ $? -le 128 ] || signalled=143; fi
code=${signalled:-$code}
echo "$code" >"$1/exit.new" && mv "$1/exit.new" "$1/exit"
exit "$code"
