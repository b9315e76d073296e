#!/bin/sh
# Writes random passwords and tokens for docker-compose.yml to .env, which git ignores.
set -eu
file=$(dirname "$0")/../.env

if [ -e "$file" ]; then
    echo "$file is kept as it is: the database was made with its password." >&2
    exit 0
fi
umask 077
for name in POSTGRES_PASSWORD RABBITMQ_PASSWORD WINNOW_TOKEN WINNOW_WORKER_TOKEN; do
    echo "$name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
done >"$file"
