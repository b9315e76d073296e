#!/usr/bin/python3
"""Draws the least feasible drag on the fine mesh against solver time, for Winnow's histories and SLSQP's table."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

from airfoil.tables import improvements, total_seconds


def draw(tables: list[tuple[str, Path]]) -> Figure:
    figure = Figure(figsize=(8, 4.5), dpi=150, layout="constrained")
    axes = figure.subplots()
    for label, table in tables:
        designs = improvements(table)
        if not designs:
            raise ValueError(f"{table} has no feasible design on the fine mesh")
        best, total = designs[-1], total_seconds(table)
        print(f"{label}: CD {best.drag:.6f} in evaluation {best.evaluation}, "
              f"after {best.solver_seconds:.0f} of {total:.0f} solver seconds")
        axes.step([*(design.solver_seconds for design in designs), total],
                  [*(design.drag for design in designs), best.drag],
                  where="post", marker="o", markersize=3, markevery=slice(0, -1), label=label)
    axes.set(xlabel="CPU seconds of the solver, on both meshes", ylabel="Least feasible CD on the fine mesh",
             yscale="log", xlim=(0, None))
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.yaxis.set_major_formatter("{x:g}")
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.grid(alpha=0.3)
    axes.legend()
    return figure


def labelled(argument: str) -> tuple[str, Path]:
    label, _, path = argument.rpartition("=")
    return label or Path(path).stem, Path(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="+", type=labelled, metavar="[LABEL=]CSV")
    parser.add_argument("--output", type=Path, default=Path("drag.png"))
    arguments = parser.parse_args()
    try:
        draw(arguments.tables).savefig(arguments.output)
    except KeyError as column:
        sys.exit(f"plot_drag.py: a table has no column {column}")
    except (OSError, ValueError) as failure:
        sys.exit(f"plot_drag.py: {failure}")


if __name__ == "__main__":
    main()
