"""Reads a Winnow history, or the table that slsqp.py writes, as one kind of list."""

from __future__ import annotations

import csv
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from .geometry import NAMES

FINE = "fine"


class Design(NamedTuple):
    evaluation: int
    solver_seconds: float  # of this evaluation and all before it, at every fidelity
    drag: float
    amplitudes: list[float]


def improvements(table: Path) -> list[Design]:
    """Each feasible design of the fine mesh that has less drag than all before it. The last is the best."""
    with table.open(newline="") as file:
        rows = sorted(csv.DictReader(file), key=lambda row: int(row["evaluation"]))
    designs: list[Design] = []
    for row, seconds in zip(rows, cumulative_seconds(rows)):
        if counts(row) and (not designs or float(row["CD"]) < designs[-1].drag):
            designs.append(Design(int(row["evaluation"]), seconds, float(row["CD"]), [float(row[n]) for n in NAMES]))
    return designs


def total_seconds(table: Path) -> float:
    with table.open(newline="") as file:
        return max(cumulative_seconds(list(csv.DictReader(file))), default=0.0)


def counts(row: dict[str, str]) -> bool:
    return (row["feasible"] == "true" and row.get("fidelity", FINE) == FINE
            and row.get("state", "succeeded") == "succeeded" and row.get("excluded") != "true")


def cumulative_seconds(rows: list[dict[str, str]]) -> list[float]:
    """A run that crashed has reported no seconds, so it is charged the mean of its fidelity."""
    if rows and "solver_seconds" in rows[0]:
        return [float(row["solver_seconds"]) for row in rows]
    total, totals = 0.0, []
    for row in rows:
        if row["seconds"]:
            total += float(row["seconds"])
        elif row["state"] == "failed":
            peers = [float(peer["seconds"]) for peer in rows if peer["seconds"] and peer["fidelity"] == row["fidelity"]]
            total += mean(peers or [0.0])
        totals.append(total)
    return totals
