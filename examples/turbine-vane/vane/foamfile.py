"""Reads and writes the small part of OpenFOAM's ASCII format that this case needs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .types import Reals

_VALUES = r"\s+(uniform|nonuniform\s+List<\w+>\s+\d+)([^;]*);"


def format_list(items: Sequence[str]) -> str:
    return "\n".join([str(len(items)), "(", *items, ")"])


def write_file(path: Path, foam_class: str, body: str) -> None:
    entries = {"version": "2.0", "format": "ascii", "class": foam_class, "object": path.name}
    header = "".join(f"    {key:<12}{value};\n" for key, value in entries.items())
    path.write_text(f"FoamFile\n{{\n{header}}}\n\n{body}\n")


def read_number(path: Path, keyword: str) -> float:
    """The value of a dictionary entry that is a plain number on a line of its own."""
    return float(_find(rf"(?m)^\s*{keyword}\s+([-+.\deE]+)\s*;", path, keyword)[1])


def read_cells(path: Path, count: int) -> Reals:
    """A field's cell values, indexed [cell, component]."""
    form, text = _find("internalField" + _VALUES, path, "internalField").groups()
    values = _numbers(text)
    return np.tile(values, (count, 1)) if form == "uniform" else values.reshape(count, -1)


def read_patch(path: Path, patch: str) -> Reals:
    """A scalar field's values on a patch. A uniform patch gives one value."""
    return _numbers(_find(rf"\s{patch}\s*\{{[^}}]*?\svalue" + _VALUES, path, f"value for {patch}")[2])


def _find(pattern: str, path: Path, what: str) -> re.Match[str]:
    match = re.search(pattern, path.read_text())
    if match is None:
        raise ValueError(f"{path} has no {what}")
    return match


def _numbers(text: str) -> Reals:
    return np.array(text.replace("(", " ").replace(")", " ").split(), dtype=float)
