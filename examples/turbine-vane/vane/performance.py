"""Reduces a flow field to the vane's loss, exit angle and mass flow."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .conditions import Conditions
from .foamfile import read_cells, read_patch
from .polymesh import DEPTH
from .types import Points, Reals

TRAVERSE_BEHIND_TAIL = 10.0  # mm
TRAVERSE_HALF_WIDTH = 4.0  # mm


@dataclass(frozen=True)
class Flow:
    """Cell values in SI units, and the mass flows through one passage in kg/s per metre of span."""

    pressure: Reals
    temperature: Reals
    velocity: Points
    inflow: float
    outflow: float

    @staticmethod
    def read(folder: Path, cells: int) -> Flow:
        velocity = read_cells(folder / "U", cells)
        return Flow(
            pressure=read_cells(folder / "p", cells)[:, 0],
            temperature=read_cells(folder / "T", cells)[:, 0],
            velocity=velocity[:, 0] + 1j * velocity[:, 1],
            inflow=-float(read_patch(folder / "phi", "inlet").sum()) / DEPTH,
            outflow=float(read_patch(folder / "phi", "outlet").sum()) / DEPTH,
        )


@dataclass(frozen=True)
class Performance:
    loss: float  # percent of the kinetic energy of an isentropic expansion
    exit_angle: float  # degrees from the axis
    mass_flow: float  # kg/s per metre of span, one passage
    inflow: float  # likewise, at the inlet
    total_temperature: float  # K


def traverse_weights(areas: Reals, centres: Points, axial_chord: float) -> Reals:
    """Each cell's share in a band across the flow behind the vane.

    The band fades toward its edges. With sharp ones the loss would jump whenever a design moved a cell across.
    """
    position = (centres.real - axial_chord - TRAVERSE_BEHIND_TAIL) / TRAVERSE_HALF_WIDTH
    return np.asarray(areas * (1 + np.cos(np.pi * np.clip(position, -1, 1))))


def measure(flow: Flow, weights: Reals, conditions: Conditions) -> Performance:
    """Mass averages over the traverse. Unphysical fields give NaN or nonsense, for convergence.py to refuse."""
    k = conditions.exponent
    with np.errstate(all="ignore"):
        mass = weights * flow.velocity.real * flow.pressure / flow.temperature
        mass /= mass.sum()
        total_temperature = flow.temperature + np.abs(flow.velocity)**2 / (2 * conditions.cp)
        total_pressure = mass @ (flow.pressure * (total_temperature / flow.temperature)**(1 / k))
        pressure = mass @ flow.pressure
        efficiency = (1 - (pressure / total_pressure)**k) / (1 - (pressure / conditions.total_pressure)**k)
        return Performance(
            loss=float(100 * (1 - efficiency)),
            exit_angle=-float(np.angle(mass @ flow.velocity, deg=True)),
            mass_flow=flow.outflow,
            inflow=flow.inflow,
            total_temperature=float(mass @ total_temperature),
        )
