#!/usr/bin/python3
"""Draws the front of loss against area from the history of front.yaml, with three of its profiles."""

from __future__ import annotations

import argparse
import csv
import sys
from pathlib import Path

from matplotlib.figure import Figure

from plot_profiles import BASELINE_COLOUR, BEST_COLOUR, design_of
from vane.geometry import Design, build_profile

NAMES = "ABC"
Row = dict[str, str]


def points(rows: list[Row]) -> tuple[list[float], list[float]]:
    return [float(row["area"]) for row in rows], [float(row["loss"]) for row in rows]


def chosen(front: list[Row]) -> list[Row]:
    """The two ends of a front that is sorted by area, and between them the run nearest to its middle."""
    areas = points(front)[0]
    return [front[0], min(front, key=lambda row: abs(float(row["area"]) - (areas[0] + areas[-1]) / 2)), front[-1]]


def draw(history: list[Row]) -> Figure:
    fine = [row for row in history if row["state"] == "succeeded" and row["fidelity"] == "high"]
    front = sorted((row for row in fine if row["front"] == "true"), key=lambda row: float(row["area"]))
    if not front:
        raise ValueError("no run is on the front")
    figure = Figure(figsize=(9, 6.5), dpi=150, layout="constrained")
    panels = figure.subplot_mosaic([["front"] * len(NAMES), list(NAMES)], height_ratios=[3, 2])

    axes = panels["front"]
    axes.plot(*points([row for row in fine if row["feasible"] != "true"]), "x", color=BASELINE_COLOUR,
              label="Mass flow not held")
    axes.plot(*points([row for row in fine if row["feasible"] == "true"]), "o", color=BASELINE_COLOUR,
              fillstyle="none", label="Beaten by another run")
    axes.plot(*points(front), "o-", color=BEST_COLOUR, label="Front")
    axes.plot(*points([row for row in fine if design_of(row) == Design()]), "D", color="black", label="Baseline")
    axes.set(xlabel="Area of the section (mm²)", ylabel="Loss on the fine mesh (%)")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(frameon=False)

    old = build_profile(Design()).outline
    for name, row in zip(NAMES, chosen(front)):
        area, loss = float(row["area"]), float(row["loss"])
        axes.annotate(name, (area, loss), xytext=(4, -14), textcoords="offset points", weight="bold")
        new = build_profile(design_of(row)).outline
        panels[name].plot(-old.imag, old.real, "--", color=BASELINE_COLOUR, linewidth=1.2)
        panels[name].fill(-new.imag, new.real, facecolor=BEST_COLOUR + "26", edgecolor=BEST_COLOUR, linewidth=1.4)
        panels[name].set(aspect="equal", title=f"{name}: {loss:.2f}%, {area:.0f} mm²", xlim=(-16, 60), ylim=(38, -2))
        panels[name].set_axis_off()
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("history", type=Path, help="the CSV that 'winnow run --history' writes")
    parser.add_argument("picture", type=Path, help="the file to write, such as front.png")
    arguments = parser.parse_args()
    try:
        with arguments.history.open(newline="") as file:
            draw(list(csv.DictReader(file))).savefig(arguments.picture)
    except KeyError as column:
        sys.exit(f"{parser.prog}: {arguments.history} has no column {column}")
    except (OSError, ValueError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
