"""Runs SU2's programs for one design: the mesh's deformation, the flow, and a discrete adjoint for each output."""

from __future__ import annotations

import csv
import math
import os
import shutil
import signal
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path

from .geometry import BASELINE, BUMPS, sides_cross

EXAMPLE = Path(__file__).resolve().parent.parent
MESHES = sorted(path.stem for path in (EXAMPLE / "meshes").glob("*.su2"))
PROGRAMS = ("SU2_DEF", "SU2_CFD", "SU2_CFD_AD", "SU2_DOT_AD")

# For each output with an adjoint: SU2's name for it, and the suffix of its adjoint's files.
ADJOINTS = {"CD": ("DRAG", "cd"), "CL": ("LIFT", "cl")}

# Where the iterations end, as log10 of the density's residual.
FLOW_RESIDUAL = -8
ADJOINT_RESIDUAL = -5
ACCEPTED_RESIDUAL = -7  # of a flow that has used all its iterations, as in the studies' `accept`

# Winnow fills the cores with runs, so each keeps to one. Open MPI then need not spend a second looking for networks.
ONE_CORE = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1",
            "OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self", "OMPI_MCA_osc": "^ucx"}


class StepFailed(Exception):
    """A step has no result that can be trusted. The message gives the cause."""


def require_programs() -> None:
    for program in PROGRAMS:
        if shutil.which(program) is None:
            raise FileNotFoundError(f"{program} is not on the PATH: README.md says how to install SU2")


def cpu_seconds() -> float:
    """Of this process and the programs that it has run. Unlike wall time, it hardly depends on the machine's load."""
    times = os.times()
    return times.user + times.system + times.children_user + times.children_system


def solve_flow(folder: Path, mesh: str, amplitudes: Sequence[float]) -> dict[str, float]:
    """Empties the folder and solves in it. SU2 exits with 0 even if unconverged, so the caller judges `residual`."""
    if sides_cross(amplitudes):  # SU2 would solve it without complaint
        raise StepFailed("the airfoil's two sides cross")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    shutil.copy(EXAMPLE / "meshes" / f"{mesh}.su2", folder / "baseline.su2")
    run("SU2_DEF", folder, "deform", {
        **bumps(amplitudes), "MESH_FILENAME": "baseline.su2", "MESH_OUT_FILENAME": "deformed", "OUTPUT_FILES": "NONE"})
    run("SU2_CFD", folder, "flow", {
        "MESH_FILENAME": "deformed.su2", "CONV_RESIDUAL_MINVAL": FLOW_RESIDUAL,
        "CONV_FILENAME": "flow", "HISTORY_OUTPUT": "(ITER, RMS_RES, AERO_COEFF)",
        "OUTPUT_FILES": "(RESTART, SURFACE_CSV)", "RESTART_FILENAME": "solution", "SURFACE_FILENAME": "surface",
        "WRT_RESTART_COMPACT": "NO"})  # or the surface's file would have no pressure
    last = read_table(folder / "flow.csv")[-1]
    return {**{output: last[output] for output in ADJOINTS}, "residual": last["rms[Rho]"]}


def solve_adjoint(folder: Path, output: str) -> list[float]:
    """The output's gradient along the bumps, from the flow that solve_flow left in the folder."""
    objective, suffix = ADJOINTS[output]
    options = {
        **bumps(BASELINE),  # the mesh has its shape already
        "MESH_FILENAME": "deformed.su2", "MATH_PROBLEM": "DISCRETE_ADJOINT", "OBJECTIVE_FUNCTION": objective,
        "CONV_RESIDUAL_MINVAL": ADJOINT_RESIDUAL, "CONV_FILENAME": f"adjoint_{suffix}", "OUTPUT_FILES": "(RESTART)",
        "SOLUTION_FILENAME": "solution", "RESTART_ADJ_FILENAME": "adjoint", "SOLUTION_ADJ_FILENAME": "adjoint",
        "GRAD_OBJFUNC_FILENAME": f"gradient_{suffix}.txt"}
    run("SU2_CFD_AD", folder, f"adjoint_{suffix}", options)
    residual = read_table(folder / f"adjoint_{suffix}.csv")[-1]["rms[A_Rho]"]
    if not residual <= ADJOINT_RESIDUAL:
        raise StepFailed(f"the adjoint stopped at a residual of {residual:.1f}, short of {ADJOINT_RESIDUAL}")
    run("SU2_DOT_AD", folder, f"gradient_{suffix}", options)
    gradient = [float(line) for line in (folder / f"gradient_{suffix}.txt").read_text().splitlines()[1:]]
    if len(gradient) != len(BUMPS) or not all(map(math.isfinite, gradient)):
        raise StepFailed(f"gradient_{suffix}.txt does not hold {len(BUMPS)} finite numbers")
    return gradient


def bumps(amplitudes: Sequence[float]) -> dict[str, str]:
    return {"DV_KIND": ", ".join("HICKS_HENNE" for _ in BUMPS),
            "DV_PARAM": "; ".join(f"({int(bump.upper)}, {bump.peak})" for bump in BUMPS),
            "DV_VALUE": ", ".join(str(float(amplitude)) for amplitude in amplitudes)}


def run(program: str, folder: Path, step: str, options: Mapping[str, object]) -> None:
    """Leaves STEP.cfg and STEP.log in the folder. The options replace case.cfg's, since SU2 refuses a repeated one."""
    shared = (EXAMPLE / "case.cfg").read_text().splitlines()
    lines = [line for line in shared if line.partition("=")[0].strip() not in options]
    lines += [f"{name}= {value}" for name, value in options.items()]
    (folder / f"{step}.cfg").write_text("\n".join(lines) + "\n")
    log = folder / f"{step}.log"
    with log.open("w") as file:
        code = subprocess.run([program, f"{step}.cfg"], cwd=folder, env={**os.environ, **ONE_CORE},
                              stdout=file, stderr=subprocess.STDOUT).returncode
    if -code in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
        raise InterruptedError(f"{program} was stopped by signal {-code}")  # an OSError: no fault of the design
    if code != 0:
        tail = log.read_text(errors="replace").splitlines()[-20:]
        raise StepFailed("\n".join([f"{program} exited with {code}. {log} ends:", *tail]))


def read_table(path: Path) -> list[dict[str, float]]:
    with path.open(newline="") as file:
        rows = csv.DictReader(file, skipinitialspace=True)
        return [{name.strip(): float(value) for name, value in row.items()} for row in rows]
