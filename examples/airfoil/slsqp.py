#!/usr/bin/python3
"""The usual adjoint loop, to compare with: scipy's SLSQP on one mesh, from the baseline, on study.yaml's problem."""

from __future__ import annotations

import argparse
import csv
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from airfoil import su2
from airfoil.geometry import NAMES, thickness

Vector = NDArray[np.float64]

# As in study.yaml.
BOUND = 0.005
LIFT, LIFT_TOLERANCE = 0.332, 0.002
LEAST_THICKNESS = 0.12

DRAG_SCALE = 800.0  # of 12, 50, 200, 800 and 3200, the quickest on the coarse mesh
THICKNESS_MARGIN = 1e-6  # so that rounding does not put a design on the wrong side of an active constraint
FAILED = {"CD": 1.0, "CL": 0.0}  # so bad that the line search steps back
COLUMNS = ["evaluation", "solver_seconds", "CD", "CL", "thickness", "feasible", *NAMES]


class OutOfTime(Exception):
    pass


class Solver:
    """Solves each design's flow once, and its adjoints only when asked. SLSQP's variables are the bumps over BOUND."""

    def __init__(self, folder: Path, mesh: str, budget: float, record: Callable[[list[object]], object]) -> None:
        self.folder, self.mesh, self.budget, self.record = folder, mesh, budget, record
        self.seconds = 0.0
        self.evaluations = 0
        self.design: list[float] = []
        self.values: dict[str, float] = {}
        self.gradients: dict[str, list[float]] = {}

    def value(self, output: str, point: Vector) -> float:
        self.move_to(point)
        return self.values[output]

    def gradient(self, output: str, point: Vector) -> Vector:
        self.move_to(point)
        if output not in self.gradients:
            start = self.start_clock()
            self.gradients[output] = su2.solve_adjoint(self.folder, output)
            self.seconds += su2.cpu_seconds() - start
        return BOUND * np.array(self.gradients[output], dtype=np.float64)

    def start_clock(self) -> float:
        if self.seconds >= self.budget:
            raise OutOfTime(f"{self.budget:g} solver seconds are spent")
        return su2.cpu_seconds()

    def move_to(self, point: Vector) -> None:
        design = (BOUND * np.clip(point, -1, 1)).tolist()
        if design == self.design:
            return
        start = self.start_clock()
        flow = self.converged_flow(design)
        greatest, slopes = thickness(design)
        self.seconds += su2.cpu_seconds() - start
        self.evaluations += 1
        self.design = design
        self.values = {**(flow or FAILED), "thickness": greatest}
        self.gradients = {"thickness": slopes}
        feasible = bool(flow) and abs(flow["CL"] - LIFT) <= LIFT_TOLERANCE and greatest >= LEAST_THICKNESS
        row = [self.evaluations, round(self.seconds, 2), flow.get("CD"), flow.get("CL"), greatest,
               "true" if feasible else "false"]
        print(*row, flush=True)
        self.record([*row, *design])

    def converged_flow(self, design: list[float]) -> dict[str, float]:
        """Empty if the design has failed."""
        try:
            flow = su2.solve_flow(self.folder, self.mesh, design)
        except su2.StepFailed as failure:
            print(failure, file=sys.stderr)
            return {}
        return flow if flow["residual"] <= su2.ACCEPTED_RESIDUAL else {}


def optimize(solver: Solver, scale: float) -> str:
    def constraint(kind: str, output: str, limit: float) -> dict[str, object]:
        return {"type": kind, "fun": lambda point: solver.value(output, point) - limit,
                "jac": lambda point: solver.gradient(output, point)}

    result = minimize(
        lambda point: scale * solver.value("CD", point), np.zeros(len(NAMES)), method="SLSQP",
        jac=lambda point: scale * solver.gradient("CD", point), bounds=[(-1, 1)] * len(NAMES),
        constraints=[constraint("eq", "CL", LIFT), constraint("ineq", "thickness", LEAST_THICKNESS + THICKNESS_MARGIN)],
        options={"maxiter": 200, "ftol": scale * 1e-8})
    return str(result.message)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="the CSV to write, with a row for each flow")
    parser.add_argument("--mesh", choices=su2.MESHES, default="fine")
    parser.add_argument("--scale", type=float, default=DRAG_SCALE, help="the drag's factor, which sets the first step")
    parser.add_argument("--seconds", type=float, default=400, help="start no further solve after so many CPU seconds")
    arguments = parser.parse_args()
    try:
        su2.require_programs()
        with tempfile.TemporaryDirectory() as folder, arguments.table.open("w", newline="", buffering=1) as file:
            table = csv.writer(file, lineterminator="\n")
            table.writerow(COLUMNS)
            solver = Solver(Path(folder) / "run", arguments.mesh, arguments.seconds, table.writerow)
            print(optimize(solver, arguments.scale))
    except OutOfTime as end:
        print(end)
    except (su2.StepFailed, OSError) as failure:
        sys.exit(f"slsqp.py: {failure}")


if __name__ == "__main__":
    main()
