"""The flow that the solver starts from: an isentropic expansion that speeds up and turns along the axis."""

from pathlib import Path

import numpy as np

from .conditions import Conditions
from .foamfile import format_list
from .passage import WAKE_ANGLE
from .types import Points

INLET_MACH = 0.15
THROAT_POSITION = 0.85  # in axial chords; the guess is uniform from here on


def write_first_guess(centres: Points, axial_chord: float, conditions: Conditions, folder: Path) -> None:
    """Writes the internalField entries that 0/p, 0/T and 0/U include."""
    progress = np.clip(centres.real / (THROAT_POSITION * axial_chord), 0, 1)
    mach = INLET_MACH + (conditions.exit_mach - INLET_MACH) * progress**2
    cooling = 1 / (1 + (conditions.gamma - 1) / 2 * mach**2)
    speed = np.sqrt(2 * conditions.cp * conditions.total_temperature * (1 - cooling))
    velocity = speed * np.exp(1j * np.radians(WAKE_ANGLE) * progress**0.7)

    fields = {
        "p": ("scalar", [f"{p:.8g}" for p in conditions.total_pressure * cooling**(1 / conditions.exponent)]),
        "T": ("scalar", [f"{t:.8g}" for t in conditions.total_temperature * cooling]),
        "U": ("vector", [f"({u.real:.8g} {u.imag:.8g} 0)" for u in velocity]),
    }
    folder.mkdir()
    for name, (kind, values) in fields.items():
        (folder / name).write_text(f"internalField nonuniform List<{kind}>\n{format_list(values)};\n")
