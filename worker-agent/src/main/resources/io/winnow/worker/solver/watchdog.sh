#!/bin/sh
# Ties the process group $1, whose members have $2 in their environment, to the worker.
# Standard input is a pipe from the worker, and each line on it is a signal for the group.
trap '' HUP INT TERM
while read -r signal; do
    kill -s "$signal" -- "-$1"
    if [ "$signal" = KILL ]; then exit; fi
done
# The worker is dead, and cannot look for processes that left the group.
kill -s KILL -- "-$1"
grep -lszxF "$2" /proc/[0-9]*/environ | cut -d/ -f3 | while read -r pid; do kill -s KILL "$pid"; done
