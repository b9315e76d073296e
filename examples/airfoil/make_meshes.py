#!/usr/bin/env python3
"""Writes meshes/coarse.su2 and meshes/fine.su2: rings of quadrilaterals around the NACA 0012.

A Karman-Trefftz map opens the airfoil into nearly a circle. Rings and rays are drawn around that and mapped back.
The map keeps angles, so the cells are nearly rectangles, and they are smallest at the nose and the tail.
"""

from __future__ import annotations

import cmath
import math
from pathlib import Path

from airfoil.geometry import naca_0012

SIZES = {"coarse": (64, 14), "fine": (192, 26)}  # points on a ring, and rings
FAR_FIELD = 25.0  # chords
STRETCH = 2.4  # by trial: the cells on the wall are about square, and they lengthen outwards

# The map's singular points: the trailing edge, and halfway from the leading edge to its centre of curvature.
NOSE, TAIL = 0.008, 1.0
POWER = 2 - math.radians(16.5) / math.pi  # from the angle of the trailing edge


def to_circle(z: complex) -> complex:
    """For points of the upper side."""
    ratio = (z - TAIL) / (z - NOSE)
    root = cmath.rect(abs(ratio) ** (1 / POWER), abs(cmath.phase(ratio)) / POWER)
    return (1 + root) / (1 - root)


def from_circle(w: complex) -> complex:
    ratio = ((w - 1) / (w + 1)) ** POWER
    return (TAIL - NOSE * ratio) / (1 - ratio)


def ray(x: float, rings: int) -> list[complex]:
    """The points from the upper side at x to the far field."""
    wall = complex(x, naca_0012(x))
    start = to_circle(wall)
    growth = 4 * FAR_FIELD / abs(start)  # far away, the map shrinks lengths to about a quarter
    shares = [math.expm1(STRETCH * ring / (rings - 1)) / math.expm1(STRETCH) for ring in range(1, rings)]
    return [wall] + [from_circle(start * growth**share) for share in shares]


def mesh(around: int, rings: int) -> str:
    upper = [ray((1 + math.cos(2 * math.pi * i / around)) / 2, rings) for i in range(around // 2 + 1)]
    rays = upper + [[z.conjugate() for z in points] for points in upper[-2:0:-1]]

    def point(i: int, ring: int) -> int:
        return ring * around + i % around

    # SU2 numbers its elements as VTK does: 9 is a quadrilateral, and 3 a line.
    lines = ["NDIME= 2", f"NELEM= {around * (rings - 1)}"]
    lines += [f"9 {point(i, ring)} {point(i, ring + 1)} {point(i + 1, ring + 1)} {point(i + 1, ring)}"
              for ring in range(rings - 1) for i in range(around)]
    lines.append(f"NPOIN= {around * rings}")
    lines += [f"{points[ring].real:.8f} {round(points[ring].imag, 8) + 0:.8f}"  # adding 0 turns -0 into 0
              for ring in range(rings) for points in rays]
    lines.append("NMARK= 2")
    for marker, ring in (("airfoil", 0), ("farfield", rings - 1)):
        lines += [f"MARKER_TAG= {marker}", f"MARKER_ELEMS= {around}"]
        lines += [f"3 {point(i, ring)} {point(i + 1, ring)}" for i in range(around)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    for name, size in SIZES.items():
        (Path(__file__).parent / "meshes" / f"{name}.su2").write_text(mesh(*size))
