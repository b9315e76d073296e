"""Sets up a copy of the case for one design and runs rhoSimpleFoam until the flow is steady."""

from __future__ import annotations

import shutil
import signal
import subprocess
from pathlib import Path

from .conditions import Conditions
from .convergence import Unsettled, check_convergence
from .first_guess import write_first_guess
from .geometry import Design
from .mesh import build_mesh
from .performance import Flow, Performance, measure, traverse_weights
from .polymesh import renumber, write_polymesh
from .resolution import Resolution
from .types import DesignFailed

CASE = Path(__file__).resolve().parent.parent / "case"
SNAPSHOT_INTERVAL = 25  # iterations
SNAPSHOTS = 3
EXTRA_ITERATIONS = 100
MAX_EXTENSIONS = 6


class MachineFailed(Exception):
    """The solver was stopped or could not start, which says nothing about the design."""


def solve(design: Design, resolution: Resolution, folder: Path) -> Performance:
    """Replaces `folder` with the solved case."""
    if folder.exists():
        shutil.rmtree(folder)
    shutil.copytree(CASE, folder)
    conditions = Conditions.of(folder)

    mesh = renumber(build_mesh(design, resolution))
    areas, centres = mesh.areas_and_centres()
    write_polymesh(mesh, folder / "constant/polyMesh")
    write_first_guess(centres, design.axial_chord, conditions, folder / "0/firstGuess")
    weights = traverse_weights(areas, centres, design.axial_chord)

    # Snapshots fall on multiples of the interval, so the run has to end on one.
    end = resolution.iterations + -resolution.iterations % SNAPSHOT_INTERVAL
    limit = end + MAX_EXTENSIONS * EXTRA_ITERATIONS
    while True:
        print(f"solving {len(areas)} cells to iteration {end}", flush=True)
        _iterate(folder, end)
        snapshots = [measure(Flow.read(folder / str(end - age * SNAPSHOT_INTERVAL), len(areas)), weights, conditions)
                     for age in reversed(range(SNAPSHOTS))]
        try:
            check_convergence(snapshots, conditions)
            return snapshots[-1]
        except Unsettled as reason:
            if end >= limit:
                raise
            print(reason, flush=True)
            end += EXTRA_ITERATIONS


def _iterate(folder: Path, end: int) -> None:
    """Continues from the latest snapshot to iteration `end`."""
    (folder / "system/schedule").write_text(
        f"endTime {end};\nwriteInterval {SNAPSHOT_INTERVAL};\npurgeWrite {SNAPSHOTS};\n")
    log = folder / "log.rhoSimpleFoam"
    with log.open("a") as output:
        code = subprocess.run(["rhoSimpleFoam", "-case", folder], stdout=output, stderr=subprocess.STDOUT).returncode
    if code == 0:
        return

    # The folder of a remote run is out of the user's reach, so show the end of the log.
    print(*log.read_text(errors="replace").splitlines()[-25:], sep="\n", flush=True)
    if code in (126, 127):
        raise MachineFailed(f"rhoSimpleFoam could not start (exit code {code})")
    if -code in (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        raise MachineFailed(f"rhoSimpleFoam was stopped from outside ({signal.strsignal(-code)})")
    if -code == signal.SIGFPE:
        raise DesignFailed("diverged: rhoSimpleFoam hit a floating-point exception")
    raise DesignFailed(f"rhoSimpleFoam failed ({signal.strsignal(-code) if code < 0 else f'exit code {code}'})")
