"""What the tests share: the study's own numbers and file list, and the rule for a missing SU2."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from airfoil import su2

STUDY = (su2.EXAMPLE / "study.yaml").read_text()


def study_number(before: str) -> float:
    """The number that follows a pattern in study.yaml."""
    return float(re.findall(before + r" (-?[\d.]+)", STUDY)[0])


def temporary_folder(test: unittest.TestCase) -> Path:
    folder = tempfile.TemporaryDirectory()
    test.addCleanup(folder.cleanup)
    return Path(folder.name)


def copy_study_files(folder: Path) -> None:
    """Copies only what the study's `files` names, as Winnow does for a run."""
    for pattern in re.findall(r"(?m)^files: \[(.*)\]", STUDY)[0].replace('"', "").split(", "):
        for path in su2.EXAMPLE.glob(pattern):
            target = folder / path.relative_to(su2.EXAMPLE)
            target.parent.mkdir(exist_ok=True)
            shutil.copy(path, target)


def require_su2(test: unittest.TestCase) -> None:
    try:
        su2.require_programs()
    except FileNotFoundError as reason:
        if "CI" in os.environ:
            test.fail(str(reason))
        test.skipTest(str(reason))
