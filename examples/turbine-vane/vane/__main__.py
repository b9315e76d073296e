"""Winnow's solver protocol: params.json in, results.json out, and an exit code that says who is at fault."""

from __future__ import annotations

import argparse
import json
import math
import sys
from dataclasses import fields
from pathlib import Path

from .geometry import Design, build_profile
from .resolution import RESOLUTIONS
from .solver import MachineFailed, solve
from .types import DesignFailed

EXIT_DESIGN_FAILED = 1
EXIT_MACHINE_FAILED = 75


def read_design(path: Path) -> Design:
    """A variable that the file leaves out keeps its baseline value, so a study may vary only some."""
    if not path.exists():
        print(f"no {path}: solving the baseline design", flush=True)
        return Design()
    try:
        variables = dict(json.loads(path.read_text())["variables"])
    except (ValueError, KeyError, TypeError):
        raise DesignFailed(f'{path} is not JSON of the form {{"variables": {{"axial_chord": 33.9}}}}') from None

    known = [field.name for field in fields(Design)]
    for name, value in variables.items():
        if name not in known:
            raise DesignFailed(f"{path} has an unknown variable '{name}'; the variables are {', '.join(known)}")
        if type(value) not in (int, float) or not math.isfinite(value):
            raise DesignFailed(f"{path} gives {name} as {value!r}, which is not a finite number")
    return Design(**variables)


def main() -> int:
    parser = argparse.ArgumentParser(prog="solve.sh", description="Solve the vane in params.json, or the baseline.")
    parser.add_argument("mesh", choices=RESOLUTIONS)
    resolution = RESOLUTIONS[parser.parse_args().mesh]
    try:
        design = read_design(Path("params.json"))
        result = solve(design, resolution, Path("run"))
        outputs = {"loss": result.loss, "exit_angle": result.exit_angle, "mass_flow": result.mass_flow,
                   "area": build_profile(design).area}
        Path("results.json").write_text(json.dumps(outputs) + "\n")
    except (DesignFailed, MachineFailed, OSError) as failure:
        print(f"solve.sh: {failure}", file=sys.stderr)
        return EXIT_DESIGN_FAILED if isinstance(failure, DesignFailed) else EXIT_MACHINE_FAILED
    print(f"loss {result.loss:.3f}%, exit angle {result.exit_angle:.2f} deg, mass flow {result.mass_flow:.4f} kg/s/m")
    return 0


if __name__ == "__main__":
    sys.exit(main())
