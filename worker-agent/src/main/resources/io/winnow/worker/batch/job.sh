#!/bin/sh
# One attempt as a scheduler's job. The worker fills in its folder, which is gone if the attempt is no longer wanted, and
# the seconds between two ticks of its clock.
folder=FOLDER
tick=TICK
cd "$folder" || exit 1
trap 'signalled=143' HUP INT TERM USR2 XCPU
signalled=

# In Slurm 22.05 and some later ones, srun does not take this from its job.
if [ -n "${SLURM_CPUS_PER_TASK:-}" ]; then export SRUN_CPUS_PER_TASK="$SLURM_CPUS_PER_TASK"; fi

: >"$folder/began"
# Not every scheduler says how long a job has run. Counting in ticks leaves out the time for which it is suspended.
(
    ran=0
    while sleep "$tick" && kill -0 $$; do
        ran=$((ran + tick))
        echo "$ran" >"$folder/ran"
    done
) >/dev/null 2>&1 &
clock=$!

# shellcheck source=/dev/null # Enters the run's folder, and runs the solver.
. ./command.sh
code=$?
: >"$folder/ended"
kill "$clock" 2>/dev/null

# When Slurm pre-empts a job with a grace time, it signals the steps at once, and this script only when the grace ends.
if [ -n "${SLURM_JOB_ID:-}" ] && [ -z "$signalled" ]; then
    case $(squeue --noheader --jobs="$SLURM_JOB_ID" --Format=PreemptTime 2>/dev/null) in *[0-9]*) signalled=143 ;; esac
fi

# A scheduler signals a job's processes one by one, and a solver may answer by writing what it has and exiting with 0.
# So its end counts only if no signal comes here soon after.
if [ -z "$signalled" ]; then sleep 2 || [ $? -le 128 ] || signalled=143; fi
code=${signalled:-$code}
echo "$code" >"$folder/exit.new" && mv "$folder/exit.new" "$folder/exit"

# Not the solver's own code: Grid Engine runs a job again after 99, and keeps it in error after 100.
[ "$code" -eq 0 ]
