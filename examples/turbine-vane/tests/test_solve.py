"""solve.sh from the outside, in a fresh copy of the study's files."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import sys
import unittest
from dataclasses import asdict
from pathlib import Path

from support import copy_study_files, require_openfoam, sample_designs, temporary_folder


class SolveCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = temporary_folder(self)
        self.results = self.folder / "results.json"
        self.environment = {**os.environ, "PYTHON": sys.executable}
        copy_study_files(self.folder)

    def solve(self) -> subprocess.CompletedProcess[str]:
        return subprocess.run(["./solve.sh", "coarse"], cwd=self.folder, env=self.environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=300)

    def assert_succeeds(self) -> dict[str, float]:
        run = self.solve()
        self.assertEqual(run.returncode, 0, run.stdout)
        return dict(json.loads(self.results.read_text()))

    def assert_fails(self, code: int, cause: str) -> None:
        self.results.write_text('{"loss": 1}')
        run = self.solve()
        self.assertEqual(run.returncode, code, run.stdout)
        self.assertRegex(run.stdout.splitlines()[-1], cause)
        self.assertFalse(self.results.exists(), "an earlier run's results remain")

    def write_params(self, variables: dict[str, object]) -> None:
        (self.folder / "params.json").write_text(json.dumps({"evaluation": 1, "variables": variables}))

    def edit(self, name: str, pattern: str, replacement: str) -> None:
        text, count = re.subn(pattern, replacement, (self.folder / name).read_text())
        self.assertGreater(count, 0, f"{name} has no {pattern}")
        (self.folder / name).write_text(text)


class OpenFoamTest(SolveCase):
    def setUp(self) -> None:
        require_openfoam(self)
        super().setUp()

    def test_without_params_it_solves_the_baseline(self) -> None:
        results = self.assert_succeeds()
        self.assertAlmostEqual(results["loss"], 4.695, delta=0.03)
        self.assertAlmostEqual(results["exit_angle"], 74.43, delta=0.05)
        self.assertAlmostEqual(results["mass_flow"], 5.638, delta=0.01)
        self.assertAlmostEqual(results["area"], 419.6, delta=0.1)

    def test_the_highest_corner_turns_the_flow_further_on_a_mesh_that_openfoam_approves(self) -> None:
        self.write_params(asdict(sample_designs(0)[1]))
        self.assertGreater(self.assert_succeeds()["exit_angle"], 75)

        debian = Path(shutil.which("checkMesh") or "").resolve().parent.parent / "share/openfoam"
        check = subprocess.run(["checkMesh", "-case", self.folder / "run"], capture_output=True, text=True,
                               env={"WM_PROJECT_DIR": str(debian), **os.environ})
        self.assertIn("Mesh OK", check.stdout)

    def test_a_run_that_is_too_short_continues_to_the_same_loss(self) -> None:
        self.edit("vane/resolution.py", r"iterations=\d+", "iterations=75")
        self.assertAlmostEqual(self.assert_succeeds()["loss"], 4.695, delta=0.03)

    def test_a_diverged_run_fails_though_openfoam_ends_normally(self) -> None:
        self.edit("case/system/fvSolution", r"consistent +yes", "consistent no")
        self.environment["FOAM_SIGFPE"] = "false"
        self.assert_fails(1, "diverged")
        self.assertEqual((self.folder / "run/log.rhoSimpleFoam").read_text().split()[-1], "End")


class FailureTest(SolveCase):
    """These need no OpenFOAM: PATH holds only the shell's tools and, where wanted, a stand-in for the solver."""

    def setUp(self) -> None:
        super().setUp()
        self.tools = temporary_folder(self)
        for tool in ("rm", "dirname", "readlink"):
            (self.tools / tool).symlink_to(shutil.which(tool) or tool)
        self.environment.update(PATH=str(self.tools), WM_PROJECT_DIR=str(self.tools))

    def install_solver(self, script: str) -> None:
        solver = self.tools / "rhoSimpleFoam"
        solver.write_text(f"#!/bin/sh\n{script}\n")
        solver.chmod(0o755)

    def test_a_missing_openfoam_is_the_machines_fault(self) -> None:
        self.assert_fails(127, "apt install openfoam")

    def test_a_python_without_the_libraries_is_the_machines_fault(self) -> None:
        self.install_solver("exit 0")
        self.environment["PYTHON"] = "false"
        self.assert_fails(127, "numpy and scipy")

    def test_a_killed_solver_is_the_machines_fault(self) -> None:
        self.install_solver("kill -KILL $$")
        self.assert_fails(75, "stopped from outside")

    def test_a_solver_error_is_the_designs_fault(self) -> None:
        self.install_solver("exit 1")
        self.assert_fails(1, "rhoSimpleFoam failed")

    def test_an_unknown_variable_is_named(self) -> None:
        self.install_solver("exit 0")
        self.write_params({"chord": 33})
        self.assert_fails(1, "unknown variable 'chord'")
