import unittest

import numpy as np

from support import sample_designs
from vane.geometry import PITCH, Design, build_profile
from vane.mesh import build_mesh
from vane.resolution import RESOLUTIONS
from vane.types import DesignFailed

COARSE = RESOLUTIONS["coarse"]


class MeshTest(unittest.TestCase):
    def test_the_cells_fill_one_pitch_less_the_vane(self) -> None:
        for name, count in (("coarse", 8), ("medium", 1), ("fine", 0)):
            for design in sample_designs(count):
                with self.subTest(mesh=name, design=design):
                    mesh = build_mesh(design, RESOLUTIONS[name])
                    areas, _ = mesh.areas_and_centres()
                    wall = mesh.points[mesh.boundaries["vane"]]
                    vane_area = (np.roll(wall, -1).conj() * wall).imag.sum() / 2
                    self.assertGreater(areas.min(), 0)
                    self.assertAlmostEqual(areas.sum() + vane_area, np.ptp(mesh.points.real) * PITCH, delta=1e-5)

    def test_the_wall_lies_on_the_designs_profile(self) -> None:
        for design in sample_designs(0):
            mesh = build_mesh(design, COARSE)
            wall = mesh.points[mesh.boundaries["vane"]]
            self.assertLess(np.abs(wall[:, None] - build_profile(design).outline).min(axis=1).max(), 0.15)

    def test_all_designs_have_the_same_cells(self) -> None:
        lowest, highest = (build_mesh(design, COARSE) for design in sample_designs(0))
        self.assertEqual(lowest.cells, highest.cells)

    def test_a_small_change_of_design_is_a_small_move_of_the_points(self) -> None:
        before, after = (build_mesh(Design(stagger_angle=angle), COARSE).points for angle in (58, 58.001))
        self.assertTrue(0.001 < np.abs(after - before).max() < 0.003)

    def test_a_design_that_folds_the_mesh_fails(self) -> None:
        with self.assertRaisesRegex(DesignFailed, "cells fold over"):
            build_mesh(Design(stagger_angle=10), COARSE)
