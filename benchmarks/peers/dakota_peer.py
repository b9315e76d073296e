"""Dakota's efficient global optimization, on the high fidelity alone. The program must be on the PATH."""
import os
import select
import subprocess
import tempfile
from pathlib import Path

from problem import Problem

# Past this it takes hours, and its initial design alone would spend the budget.
MOST_VARIABLES = 8

INPUT = """
method efficient_global seed = {seed} initial_samples = {start} max_iterations = 1000
  x_conv_tol = 1e-12 convergence_tolerance = 1e-30
variables continuous_design = {d} lower_bounds = {d}*0 upper_bounds = {d}*1
interface fork analysis_drivers = 'sh driver' parameters_file = 'in' results_file = 'out'
responses objective_functions = 1 no_gradients no_hessians
"""


def ego(problem: Problem) -> None:
    """Its driver hands each design to this process through a pair of named pipes."""
    d = problem.family.dimension
    start = min((d + 1) * (d + 2) // 2, problem.family.budget // 3)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "study.in").write_text(INPUT.format(seed=problem.seed, start=start, d=d))
        (folder / "driver").write_text("echo >ask; read -r value <answer; echo $value >out\n")
        os.mkfifo(folder / "ask")
        os.mkfifo(folder / "answer")
        # Both stay open at both ends, so that no side waits for the other to open one, or finds it closed.
        ask, answer = (os.open(folder / pipe, os.O_RDWR) for pipe in ("ask", "answer"))
        dakota = subprocess.Popen(["dakota", "-i", "study.in"], cwd=folder, start_new_session=True,
                                  stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            while dakota.poll() is None and problem.left() >= 1:
                if select.select([ask], [], [], 0.2)[0]:
                    os.read(ask, 1)
                    lines = (folder / "in").read_text().splitlines()[1:d + 1]
                    value = problem.run(float(line.split()[0]) for line in lines)
                    os.write(answer, f"{value!r}\n".encode())
        finally:
            if dakota.poll() is None:
                os.killpg(dakota.pid, 9)
            dakota.wait()
            os.close(ask)
            os.close(answer)
