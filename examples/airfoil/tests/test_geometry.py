"""The shape, its thickness and its meshes. None of this needs SU2."""

from __future__ import annotations

import random
import unittest

from support import study_number

from airfoil import su2
from airfoil.geometry import BASELINE, BUMPS, sides_cross, surface, thickness
from make_meshes import SIZES, mesh

BOUND = study_number("name: bump.*upper:")


def section(text: str, heading: str) -> list[list[float]]:
    count, *lines = text.partition(heading)[2].splitlines()
    return [[float(word) for word in line.split()] for line in lines[:int(count)]]


class GeometryTest(unittest.TestCase):
    def test_the_baseline_is_twelve_percent_thick_and_closed(self) -> None:
        self.assertAlmostEqual(thickness(BASELINE)[0], 0.12, delta=2e-5)
        self.assertGreater(thickness(BASELINE)[0], study_number("name: thickness, lower:"))
        self.assertAlmostEqual(surface(BASELINE, 1, upper=True), 0, delta=1e-12)

    def test_a_bump_moves_its_own_side_outwards_by_its_amplitude(self) -> None:
        for index, bump in enumerate(BUMPS):
            design = [0.001 * (i == index) for i in range(len(BUMPS))]
            for upper in (True, False):
                moved = abs(surface(design, bump.peak, upper)) - abs(surface(BASELINE, bump.peak, upper))
                self.assertAlmostEqual(moved, 0.001 * (upper == bump.upper), delta=1e-12)

    def test_the_gradient_of_the_thickness_matches_finite_differences(self) -> None:
        generator = random.Random(1)
        design = [generator.uniform(-BOUND, BOUND) for _ in BUMPS]
        for index, slope in enumerate(thickness(design)[1]):
            above, below = (thickness([value + step * (i == index) for i, value in enumerate(design)])[0]
                            for step in (1e-5, -1e-5))
            self.assertAlmostEqual(slope, (above - below) / 2e-5, delta=1e-4)

    def test_the_sides_cross_only_beyond_the_bounds(self) -> None:
        self.assertFalse(sides_cross([study_number("name: bump.*lower:")] * len(BUMPS)))
        self.assertTrue(sides_cross([-2 * BOUND] * len(BUMPS)))


class MeshTest(unittest.TestCase):
    def test_the_stored_meshes_are_the_scripts(self) -> None:
        for name, size in SIZES.items():
            stored, made = (su2.EXAMPLE / "meshes" / f"{name}.su2").read_text(), mesh(*size)
            self.assertTrue(section(stored, "NELEM=") == section(made, "NELEM="), name)
            pairs = zip(section(stored, "NPOIN="), section(made, "NPOIN="))
            self.assertLess(max(abs(a - b) for old, new in pairs for a, b in zip(old, new)), 2e-8, name)

    def test_every_cell_is_convex_and_anticlockwise(self) -> None:
        for size in SIZES.values():
            text = mesh(*size)
            points = [complex(x, y) for x, y in section(text, "NPOIN=")]
            for _, *indices in section(text, "NELEM="):
                corners = [points[int(index)] for index in indices]
                turns = [(corners[i] - corners[i - 1]) / (corners[i - 1] - corners[i - 2]) for i in range(4)]
                self.assertGreater(min(turn.imag for turn in turns), 0, corners)
