#!/bin/sh
# A site's own commands for `winnow worker --scheduler ./site-scheduler.sh`, as docs/schedulers.md describes them.
# This example drives Slurm. Copy it, and put your scheduler's commands in the three functions.
set -eu

submit() {
    name=$1 script=$2
    shift 2 # What remains are the worker's --submit-option.
    if said=$(sbatch "$@" --job-name="$name" --no-requeue --output=/dev/null \
        ${WINNOW_JOB_PARTITION:+"--partition=$WINNOW_JOB_PARTITION"} \
        ${WINNOW_JOB_NODES:+"--nodes=$WINNOW_JOB_NODES"} \
        ${WINNOW_JOB_TASKS:+"--ntasks=$WINNOW_JOB_TASKS"} \
        ${WINNOW_JOB_CPUS_PER_TASK:+"--cpus-per-task=$WINNOW_JOB_CPUS_PER_TASK"} \
        ${WINNOW_JOB_SECONDS:+"--time=0:$WINNOW_JOB_SECONDS"} \
        ${WINNOW_JOB_MEMORY_MB:+"--mem=${WINNOW_JOB_MEMORY_MB}M"} \
        ${WINNOW_JOB_GPUS:+"--gres=gpu:$WINNOW_JOB_GPUS"} \
        "$script" 2>&1); then
        return
    fi
    printf '%s\n' "$said" >&2
    case $said in
    *MaxSubmitJob* | *'connect failure'*) exit 75 ;; # It was certainly not taken, and may be later.
    *) exit 1 ;;
    esac
}

poll() {
    # Not in a pipe, which would hide a failure: Winnow would then take every job to have ended.
    jobs=$(squeue --me --all --states=all --noheader --format='%i %T %j %r')
    printf '%s\n' "$jobs" | while read -r id word name reason; do
        case $name in winnow-*) ;; *) continue ;; esac
        case $word/$reason in
        PENDING/Partition* | PENDING/JobHeld*) state=held word="$word ($reason)" ;;
        PENDING/* | CONFIGURING/*) state=queued ;;
        COMPLETED/* | FAILED/*) state=exited ;;
        TIMEOUT/*) state=timeout ;;
        CANCELLED/* | PREEMPTED/* | NODE_FAIL/* | BOOT_FAIL/* | OUT_OF_MEMORY/* | DEADLINE/*) state=killed ;;
        *) state=running ;;
        esac
        printf '%s\n' "$id $state $name $word"
    done
}

cancel() {
    scancel --quiet "$@"
}

case ${1:-} in
submit | poll | cancel) "$@" ;;
*)
    echo "Usage: $0 submit NAME SCRIPT [OPTION...] | poll | cancel ID..." >&2
    exit 2
    ;;
esac
