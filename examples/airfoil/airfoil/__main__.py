"""Winnow's solver protocol: params.json in, results.json out, and an exit code that says who is at fault."""

from __future__ import annotations

import argparse
import json
import sys
from pathlib import Path

from . import su2
from .geometry import BASELINE, NAMES, thickness

RUN = Path("run")
EXIT_DESIGN_FAILED = 1
EXIT_MACHINE_FAILED = 75


def read_design(path: Path) -> list[float]:
    if not path.exists():
        print(f"no {path}: solving the baseline")
        return BASELINE
    variables = json.loads(path.read_text())["variables"]
    if set(variables) != set(NAMES):
        raise su2.StepFailed(f"the study's variables must be {NAMES[0]} to {NAMES[-1]}, as in airfoil/geometry.py")
    return [float(variables[name]) for name in NAMES]


def adjoint_gradients() -> dict[str, list[float]]:
    """An output whose adjoint fails is left out, so that the run keeps its values and its other gradients."""
    gradients = {}
    for output in su2.ADJOINTS:
        try:
            gradients[output] = su2.solve_adjoint(RUN, output)
        except (su2.StepFailed, OSError, ValueError, IndexError) as failure:
            print(f"warning: no gradient of {output}: {failure}", file=sys.stderr)
    return gradients


def solve(mesh: str, amplitudes: list[float], with_gradients: bool) -> dict[str, object]:
    flow = su2.solve_flow(RUN, mesh, amplitudes)
    greatest, slopes = thickness(amplitudes)
    results: dict[str, object] = {**flow, "thickness": greatest}
    # The study's `accept` rule fails an unconverged flow, so its adjoints would be wasted.
    if with_gradients and flow["residual"] <= su2.ACCEPTED_RESIDUAL:
        results["gradients"] = {**adjoint_gradients(), "thickness": slopes}
    results["seconds"] = round(su2.cpu_seconds(), 2)
    print(f"CD {flow['CD']:.6f}, CL {flow['CL']:.5f}, thickness {greatest:.5f}, residual {flow['residual']:.1f}")
    return results


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m airfoil", description="Solve params.json, or the baseline.")
    parser.add_argument("mesh", choices=su2.MESHES)
    parser.add_argument("--no-gradients", action="store_true", help="solve the flow alone")
    arguments = parser.parse_args()
    results = Path("results.json")
    try:
        results.unlink(missing_ok=True)
        su2.require_programs()
        outputs = solve(arguments.mesh, read_design(Path("params.json")), not arguments.no_gradients)
        results.write_text(json.dumps(outputs) + "\n")
    except (su2.StepFailed, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        return EXIT_MACHINE_FAILED if isinstance(failure, OSError) else EXIT_DESIGN_FAILED
    return 0


if __name__ == "__main__":
    sys.exit(main())
