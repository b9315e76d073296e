name: airfoil
variables:
  - {name: bump, count: 24, lower: -0.002, upper: 0.002}
objectives: [{name: glide, goal: maximize}]
templates: [deform.cfg, flow.cfg]
outputs:
  - {name: CD, file: history.csv, column: CD}
  - {name: CL, file: history.csv, column: CL}
  - {name: residual, file: history.csv, column: 'rms[Rho]'}
  - {name: glide, expression: CL / CD}
accept: [residual <= converged]
fidelities:
  - {name: low,  cost: 0.4, command: SU2_DEF deform.cfg && SU2_CFD flow.cfg, constants: {iterations: 100, converged: -4}}
  - {name: high, cost: 1,   command: SU2_DEF deform.cfg && SU2_CFD flow.cfg, constants: {iterations: 400, converged: -8}}
strategy: {initialHigh: 2, initialLow: 3, orders: 2, scouts: 0}
stop: {iterations: 1}
