#!/usr/bin/python3
"""Solves the baseline and a history's best design on the fine mesh, and draws their shapes and surface pressures."""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path

from matplotlib.figure import Figure

from airfoil import su2
from airfoil.geometry import BASELINE
from airfoil.tables import FINE, improvements

BASELINE_COLOUR = "#59636e"
BEST_COLOUR = "#0969da"


def draw(best: list[float]) -> Figure:
    figure = Figure(figsize=(8, 6), dpi=150, layout="constrained")
    pressure, shape = figure.subplots(2, sharex=True, height_ratios=(4, 1))
    for name, amplitudes, colour in (("NACA 0012", BASELINE, BASELINE_COLOUR), ("Best", best, BEST_COLOUR)):
        with tempfile.TemporaryDirectory() as folder:
            flow = su2.solve_flow(Path(folder) / "run", FINE, amplitudes)
            points = su2.read_table(Path(folder) / "run" / "surface.csv")
        points.append(points[0])  # make_meshes.py numbers the wall's points in order around it
        x = [point["x"] for point in points]
        pressure.plot(x, [point["Pressure_Coefficient"] for point in points], color=colour,
                      label=f"{name}: CD {flow['CD']:.5f}, CL {flow['CL']:.3f}")
        shape.plot(x, [point["y"] for point in points], color=colour)
    pressure.invert_yaxis()
    pressure.set(ylabel="Pressure coefficient")
    pressure.grid(alpha=0.3)
    pressure.legend(loc="lower center")
    shape.set(xlabel="x / chord", ylabel="y / chord")
    shape.set_aspect("equal", adjustable="datalim")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="a Winnow history, or the table of slsqp.py")
    parser.add_argument("--output", type=Path, default=Path("shape.png"))
    arguments = parser.parse_args()
    try:
        designs = improvements(arguments.table)
        if not designs:
            raise ValueError(f"{arguments.table} has no feasible design on the fine mesh")
        su2.require_programs()
        draw(designs[-1].amplitudes).savefig(arguments.output)
    except KeyError as column:
        sys.exit(f"plot_shape.py: a table has no column {column}")
    except (su2.StepFailed, OSError, ValueError) as failure:
        sys.exit(f"plot_shape.py: {failure}")


if __name__ == "__main__":
    main()
