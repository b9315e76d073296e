import unittest
from dataclasses import asdict, replace

import numpy as np

from support import RANGES, sample_designs
from vane.geometry import PITCH, TAIL_RADIUS, THROAT, Design, Profile, build_profile


class GeometryTest(unittest.TestCase):
    def test_the_study_varies_every_variable_around_the_baseline(self) -> None:
        baseline = asdict(Design())
        self.assertEqual(list(RANGES), list(baseline))
        for name, (lower, upper) in RANGES.items():
            self.assertTrue(lower < baseline[name] < upper, name)

    def test_every_variable_changes_the_profile(self) -> None:
        baseline = build_profile(Design()).outline
        for name, (_, upper) in RANGES.items():
            changed = build_profile(replace(Design(), **{name: upper})).outline
            self.assertGreater(np.abs(changed - baseline).max(), 0.1, name)

    def test_the_curves_join_into_a_closed_loop_without_kinks(self) -> None:
        for design in sample_designs(10):
            curves = build_profile(design).curves
            for before, after in zip(curves, curves[1:] + curves[:1]):
                self.assertLess(abs(after[0] - before[-1]), 1e-9, design)
                kink = np.angle((after[1] - after[0]) / (before[-1] - before[-2]), deg=True)
                self.assertLess(abs(kink), 0.5, design)

    def test_the_area_is_that_inside_the_outline(self) -> None:
        rectangle = np.array([1 + 1j, 1 + 3j, 4 + 3j, 4 + 1j, 1 + 1j])
        self.assertEqual(Profile((rectangle,), 0j, 0j).area, 6)

    def test_the_profile_spans_the_axial_chord(self) -> None:
        for design in sample_designs(10):
            axial = build_profile(design).outline.real
            self.assertAlmostEqual(axial.min(), 0, delta=0.01, msg=design)
            self.assertAlmostEqual(axial.max(), design.axial_chord, delta=0.01, msg=design)

    def test_the_gap_at_the_next_vanes_tail_is_the_throat(self) -> None:
        for design in sample_designs(10):
            profile = build_profile(design)
            gap = np.abs(profile.outline - (profile.tail_centre + 1j * PITCH)).min() - TAIL_RADIUS
            self.assertAlmostEqual(gap, THROAT, delta=1e-6, msg=design)

    def test_the_suction_side_turns_by_twice_the_deflection_behind_the_throat(self) -> None:
        rear = build_profile(Design(deflection_angle=7)).curves[1]
        self.assertAlmostEqual(np.angle((rear[1] - rear[0]) / (rear[-1] - rear[-2]), deg=True), 14, delta=0.05)
