"""The solver from the outside, in a fresh copy of the study's files, on real SU2 and the coarse mesh."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import unittest
from typing import Any

from support import copy_study_files, require_su2, temporary_folder

from airfoil import su2
from airfoil.geometry import BASELINE, NAMES, surface

DESIGN = [0.001 * (i % 3 - 1) for i in range(len(NAMES))]


class SolveTest(unittest.TestCase):
    def setUp(self) -> None:
        require_su2(self)
        self.folder = temporary_folder(self)
        self.path = os.environ["PATH"]
        copy_study_files(self.folder)

    def start(self, design: list[float], *options: str) -> subprocess.CompletedProcess[str]:
        (self.folder / "params.json").write_text(json.dumps({"variables": dict(zip(NAMES, design))}))
        return subprocess.run([sys.executable, "-m", "airfoil", "coarse", *options], cwd=self.folder, text=True,
                              env={**os.environ, "PATH": self.path}, capture_output=True, timeout=300)

    def solve(self, design: list[float], *options: str) -> Any:
        run = self.start(design, *options)
        self.assertEqual(run.returncode, 0, run.stderr)
        return json.loads((self.folder / "results.json").read_text())

    def test_the_adjoints_match_finite_differences_on_the_shape_that_geometry_describes(self) -> None:
        results = self.solve(DESIGN)
        self.assertLessEqual(results["residual"], su2.FLOW_RESIDUAL)
        self.assertGreater(results["seconds"], 0)
        for point in su2.read_table(self.folder / "run" / "surface.csv"):
            self.assertAlmostEqual(point["y"], surface(DESIGN, point["x"], upper=point["y"] > 0), delta=1e-7)
            self.assertIn("Pressure_Coefficient", point)

        # Along one direction, which moves every bump and raises both sides.
        direction = [1e-5] * 15 + [-2e-5] * 15
        above, below = (self.solve([value + sign * step for value, step in zip(DESIGN, direction)], "--no-gradients")
                        for sign in (1, -1))
        self.assertNotIn("gradients", above)
        for output in ("CD", "CL", "thickness"):
            predicted = sum(slope * step for slope, step in zip(results["gradients"][output], direction))
            self.assertAlmostEqual(predicted / ((above[output] - below[output]) / 2), 1, delta=0.02, msg=output)

    def test_a_failed_adjoint_keeps_the_values(self) -> None:
        crash = self.folder / "SU2_CFD_AD"
        crash.write_text("#!/bin/sh\nexit 1\n")
        crash.chmod(0o755)
        self.path = f"{self.folder}{os.pathsep}{self.path}"
        results = self.solve(BASELINE)
        self.assertAlmostEqual(results["CD"], 0.02129, delta=2e-5)
        self.assertAlmostEqual(results["CL"], 0.3174, delta=2e-4)
        self.assertEqual(list(results["gradients"]), ["thickness"])

    def test_an_unconverged_flow_reports_its_residual_and_runs_no_adjoint(self) -> None:
        case = self.folder / "case.cfg"
        case.write_text(case.read_text().replace("\nITER= 800", "\nITER= 5"))
        results = self.solve(BASELINE)
        self.assertGreater(results["residual"], su2.ACCEPTED_RESIDUAL)
        self.assertNotIn("gradients", results)

    def test_crossed_sides_are_the_designs_fault(self) -> None:
        run = self.start([-0.02] * len(NAMES))
        self.assertEqual(run.returncode, 1)
        self.assertIn("sides cross", run.stderr)

    def test_a_missing_su2_is_the_machines_fault(self) -> None:
        self.path = str(self.folder)
        run = self.start(BASELINE)
        self.assertEqual(run.returncode, 75)
        self.assertIn("SU2_DEF is not on the PATH", run.stderr)
