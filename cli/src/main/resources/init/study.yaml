# yaml-language-server: $schema=.study.schema.json
#
#   winnow try study.yaml    runs one design, to check the wiring
#   winnow run study.yaml    finds the best one
name: my-study

# What Winnow may change. Add "scale: log" to one that spans decades. Equal bounds hold one still.
variables:
  - {name: x, lower: -2, upper: 2}
  - {name: y, lower: -1, upper: 3}
# - {name: blades, type: integer, lower: 3, upper: 9}
# - {name: alloy, values: [steel, titanium]}
# - {name: bump, count: 24, lower: -1, upper: 1}    # bump_1 to bump_24; <% bump %> writes them all

# Today's design, if there is one. It runs first, and results are shown against it.
#
# baseline: {x: 0, y: 1}

# The output to minimize, or to maximize. With two to six, Winnow seeks the front of their trade-offs.
objectives:
  - {name: loss, goal: minimize}
# - {name: volume, goal: maximize, threshold: 2}    # less than 2 is of no interest

# What a design must meet: bounds or a value for a further output, or an inequality or linear equality in the variables.
#
# constraints:
#   - {name: stress, upper: 250}
#   - {name: lift, equals: 0.3, tolerance: 0.001}
#   - {expression: x + 2*y <= 4}
#   - {expression: x + y == 1}

# A quick, rough solver and a slow, accurate one. There may be one to four.
# Each run starts in a fresh copy of this folder. Cost is in any unit, and "winnow try" suggests one.
# If a rough solver cannot give an output, add "lacks: [stress]" to its line.
# If a solver has an adjoint, add "gradients: [loss]", and test it with "winnow try --check-gradients".
fidelities:
  - {name: low,  cost: 0.1, command: ./solve.sh coarse, timeout: 10m}
  - {name: high, cost: 1,   command: ./solve.sh fine,   timeout: 6h}

# This strategy decides whenever a result comes, and costs least. Without it, runs go in the batches of filter-gei.
strategy: {name: filter-gei-async}

# The budget, which is never exceeded. Other rules: target, iterations, highFidelityRuns, time, stall.
# With "stall: 8, tolerance: 0.001" it ends after 8 high-fidelity runs that gain less than 0.001 in all.
stop: {cost: 15}

# A solver needs no script if it reads an input file and prints its result.
# Write <% x %> in that file where the value goes, and say where the result stands:
#
# templates: [input.dat]
# outputs:
#   - {name: loss, regex: 'Loss ='}
#   - {name: glide, expression: CL / CD}

# Many solvers exit with 0 when they have not converged. Say what a result must meet to count:
#
# accept: [residual <= -7]

# Runs that you already have cost nothing. The table's columns are x, y, loss and fidelity.
#
# import: [earlier-runs.csv]
