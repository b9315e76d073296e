# Trade the vane's loss against the area of its section, which is the room for cooling passages, at the baseline's mass flow.
name: turbine-vane-front

variables:
  - {name: axial_chord,      lower: 31.9, upper: 35.9}  # mm
  - {name: stagger_angle,    lower: 55.8, upper: 61.8}  # degrees
  - {name: wedge_angle,      lower: 54.0, upper: 72.0}  # degrees
  - {name: deflection_angle, lower: 3.0,  upper: 9.0}   # degrees
  - {name: nose_handle,      lower: 0.30, upper: 0.45}  # Bezier handles, as fractions of their curve's chord
  - {name: pressure_handle,  lower: 0.25, upper: 0.55}
  - {name: throat_handle,    lower: 0.35, upper: 0.65}

baseline:
  axial_chord: 33.9
  stagger_angle: 59.8
  wedge_angle: 69.0
  deflection_angle: 4.5
  nose_handle: 0.35
  pressure_handle: 0.40
  throat_handle: 0.50

# The baseline has 3.30% and 420 mm². A vane that is far worse in either is of no interest.
objectives:
  - {name: loss, goal: minimize, threshold: 3.8}  # percent
  - {name: area, goal: maximize, threshold: 350}  # mm²

constraints:
  - {name: mass_flow, equals: 5.667, tolerance: 0.01}  # kg/s per metre of span

fidelities:
  - {name: low,  cost: 0.15, command: ./solve.sh coarse, timeout: 5m}
  - {name: high, cost: 1,    command: ./solve.sh fine,   timeout: 30m}

strategy: {name: filter-gei-async}
stop: {cost: 30}
seed: 1

files: [solve.sh, "vane/*.py", "case/**"]
