#!/bin/sh
# Runs the command $2, with the mark $1 in its environment, as the leader of a process group.
# Standard input is a pipe from the worker. A line on it asks the group to stop within five seconds. The pipe ends when
# the command has ended or the worker has died, and the group is then killed.
exec 3<&0 </dev/null
(
    trap '' HUP INT TERM
    marked() { grep -lszxF "WINNOW_ATTEMPT=$1" /proc/[0-9]*/environ | cut -d/ -f3; }
    if read -r _; then
        kill -s TERM 0
        # A wrapper script dies at once, and what it started needs the time.
        tenths=50
        while [ "$tenths" -gt 0 ] && [ -n "$(marked "$1")" ]; do
            sleep 0.1
            tenths=$((tenths - 1))
        done
        read -r _
    fi
    # With the leader still alive the worker is dead, and cannot look for processes that left the group.
    if kill -0 $$; then marked "$1" | xargs kill -s KILL; fi
    kill -s KILL 0
) <&3 >/dev/null 2>&1 &
exec 3<&-

# A scheduler signals every process of a job. Unless the solver still delivers, the design is not at fault.
signalled=
trap 'signalled=143' HUP INT TERM
WINNOW_ATTEMPT=$1 sh -c "$2"
status=$?
if [ "$status" -ne 0 ] || { [ ! -s results.json ] && [ ! -s results.txt ]; }; then exit "${signalled:-$status}"; fi
