#!/bin/sh
# Runs the command $2, with the mark $1 in its environment, as the leader of a process group.
# Standard input is a pipe from the worker. Each line on it names a signal for the group. The pipe ends when the
# command has ended or the worker has died, and the group is then killed.
exec 3<&0 </dev/null
(
    trap '' HUP INT TERM
    while read -r signal; do kill -s "$signal" 0; done
    # With the leader still alive the worker is dead, and cannot look for processes that left the group.
    if kill -0 $$; then
        grep -lszxF "$1" /proc/[0-9]*/environ | cut -d/ -f3 | xargs kill -s KILL
    fi
    kill -s KILL 0
) <&3 >/dev/null 2>&1 &
exec 3<&-

# A scheduler signals every process of a job. Whatever error a solver makes of that, the design is not at fault.
signalled=
trap 'signalled=143' HUP INT TERM
env "$1" sh -c "$2"
status=$?
[ "$status" -eq 0 ] || exit "${signalled:-$status}"
