#!/bin/sh
# Stands in for a simulation. It reads the design from its environment and writes results.txt.
# The surface is Branin's function, tilted so that one of its three dips is the deepest.
set -eu

LC_ALL=C awk -v x="${WINNOW_VAR_x:?}" -v y="${WINNOW_VAR_y:?}" -v model="$1" 'BEGIN {
    pi = atan2(0, -1)
    valley = y - 5.1 * x * x / (4 * pi * pi) + 5 * x / pi - 6
    height = valley * valley + 10 * (1 - 1 / (8 * pi)) * cos(x) + 10 + 5 * x
    if (model == "rough") height = 0.8 * height + 2 * x - y + 12
    printf "height = %.17g\n", height
}' > results.txt
