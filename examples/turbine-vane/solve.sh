#!/bin/sh
# Usage: ./solve.sh coarse|medium|fine
#
# Solves the design in ./params.json (the baseline if there is none) in ./run and writes ./results.json.
# Winnow reads exit codes 75, 126 and 127 as a fault of the machine, and any other failure as a fault of the design.
set -eu

missing() {
    echo "solve.sh: $1" >&2
    exit 127
}

# Without importing them, which would take a quarter of a coarse run.
has_libraries() {
    "$1" -c 'from importlib.util import find_spec; assert find_spec("numpy") and find_spec("scipy")' 2>/dev/null
}

rm -f results.json

# Winnow fills the cores with runs, so each run keeps to one.
export OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1

solver=$(command -v rhoSimpleFoam) ||
    missing "rhoSimpleFoam is not on PATH: run 'apt install openfoam', or source your OpenFOAM's etc/bashrc"

# A sourced OpenFOAM has set this already. Debian's needs no other variable.
if [ -z "${WM_PROJECT_DIR:-}" ]; then
    WM_PROJECT_DIR=$(dirname "$(readlink -f "$solver")")/../share/openfoam
    [ -f "$WM_PROJECT_DIR/etc/controlDict" ] ||
        missing "found $solver but not its etc/controlDict: set WM_PROJECT_DIR to the folder that holds it"
    export WM_PROJECT_DIR
fi

# The first python3 on PATH is often pyenv's or a virtual environment's, which cannot see apt's packages.
if [ -n "${PYTHON:-}" ]; then
    has_libraries "$PYTHON" || missing "PYTHON=$PYTHON is not a Python with numpy and scipy"
elif has_libraries python3; then
    PYTHON=python3
elif has_libraries /usr/bin/python3; then
    PYTHON=/usr/bin/python3
else
    missing "no Python with numpy and scipy: run 'apt install python3-numpy python3-scipy', or set PYTHON"
fi

PYTHONPATH=$(dirname "$0")${PYTHONPATH:+:$PYTHONPATH} exec "$PYTHON" -m vane "$@"
