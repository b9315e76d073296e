"""Decides whether a solution can be trusted. OpenFOAM's exit code cannot: it is 0 after many a diverged run."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import astuple

from .conditions import Conditions
from .performance import Performance
from .types import DesignFailed

PLAUSIBLE_LOSS = (0.5, 20.0)  # percent
MAX_MASS_IMBALANCE = 1e-4  # of the mass flow
MAX_TOTAL_TEMPERATURE_ERROR = 1.0  # K; the walls are adiabatic and do no work
MAX_LOSS_DRIFT = 0.005  # percentage points


class Unsettled(DesignFailed):
    """The flow is plausible but still changing, so more iterations may help."""


def check_convergence(snapshots: Sequence[Performance], conditions: Conditions) -> None:
    """Raises DesignFailed unless the last few snapshots of a run, oldest first, show one steady flow."""
    if not all(math.isfinite(value) for snapshot in snapshots for value in astuple(snapshot)):
        raise DesignFailed("diverged: the solution is not finite")

    last = snapshots[-1]
    lowest, highest = PLAUSIBLE_LOSS
    if not lowest <= last.loss <= highest:
        raise DesignFailed(f"diverged: a loss of {last.loss:.4g}% is outside {lowest:g}% to {highest:g}%")
    if last.mass_flow <= 0:
        raise DesignFailed(f"diverged: the mass flow at the outlet is {last.mass_flow:.4g} kg/s/m")

    imbalance = abs(last.inflow / last.mass_flow - 1)
    if imbalance > MAX_MASS_IMBALANCE:
        raise Unsettled(f"not converged: mass imbalance of {imbalance:.2g} (limit {MAX_MASS_IMBALANCE:g})")

    error = abs(last.total_temperature - conditions.total_temperature)
    if error > MAX_TOTAL_TEMPERATURE_ERROR:
        raise Unsettled(f"not converged: total temperature is {error:.3g} K off the inlet's "
                        f"(limit {MAX_TOTAL_TEMPERATURE_ERROR:g})")

    losses = [snapshot.loss for snapshot in snapshots]
    drift = max(losses) - min(losses)
    if drift > MAX_LOSS_DRIFT:
        raise Unsettled(f"not converged: the loss drifts by {drift:.2g} points (limit {MAX_LOSS_DRIFT:g})")
