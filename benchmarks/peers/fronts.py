"""Runs peers on the problems with several objectives, and adds each run's feasible results to a file as one line.

Both use the high fidelity alone. A run that the file has is not made again.
"""
import argparse
import sys
import time
import warnings
from pathlib import Path
from typing import Any, Callable, Dict, Iterable, List

import optuna
import torch
from botorch.acquisition.multi_objective.logei import qLogNoisyExpectedHypervolumeImprovement
from botorch.acquisition.multi_objective.objective import IdentityMCMultiOutputObjective
from botorch.models import SingleTaskGP
from botorch.optim import optimize_acqf
from botorch.sampling import SobolQMCNormalSampler

from botorch_peers import SEARCH, cube, fitted
from problem import Server


class TradeOff:
    """One instance. Its outputs are the objectives, all minimised, and then the constraints, which are at most zero."""

    def __init__(self, server: Server, family: str, seed: int) -> None:
        self.seed = seed
        self._server = server
        self._family = family
        facts = self._ask([])
        self.dimension, self.budget, self.constraints = map(int, facts[:3])
        self.reference = [float(word) for word in facts[3:]]
        self.feasible: List[List[float]] = []

    def _ask(self, words: List[str]) -> List[str]:
        return self._server.ask(" ".join(["front", self._family, str(self.seed), *words])).split()

    def run(self, x: Iterable[float]) -> List[float]:
        outputs = [float(word) for word in self._ask([repr(min(1.0, max(0.0, float(share)))) for share in x])]
        if all(excess <= 0 for excess in outputs[len(self.reference):]):
            self.feasible.append(outputs[:len(self.reference)])
        return outputs


def log_nehvi(problem: TradeOff) -> None:
    """It maximises, so all outputs are negated. Constraints are smoothed in their own standard deviations."""
    torch.set_num_threads(1)
    torch.set_default_dtype(torch.float64)
    torch.manual_seed(problem.seed)
    objectives = len(problem.reference)
    count = max(3, min(2 * problem.dimension, problem.budget // 5))
    x = torch.quasirandom.SobolEngine(problem.dimension, scramble=True, seed=problem.seed).draw(count)
    y = -torch.tensor([problem.run(point) for point in x])

    def excess(output: int) -> Callable[[Any], Any]:
        return lambda samples: -samples[..., output] / y[:, output].std()

    while len(x) < problem.budget:
        acquisition = qLogNoisyExpectedHypervolumeImprovement(
            fitted(SingleTaskGP(x, y)), [-value for value in problem.reference], x,
            sampler=SobolQMCNormalSampler(torch.Size([32])), prune_baseline=True,
            objective=IdentityMCMultiOutputObjective(list(range(objectives))),
            constraints=[excess(output) for output in range(objectives, y.shape[1])] or None)
        point, _ = optimize_acqf(acquisition, cube(problem.dimension),
                                 options={"sample_around_best": True, "maxiter": 200}, **SEARCH)
        x = torch.cat([x, point])
        y = torch.cat([y, -torch.tensor([problem.run(point[0])])])


def optuna_gp(problem: TradeOff) -> None:
    """It has no way to be told the reference point."""
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    objectives = len(problem.reference)

    def run(trial: Any) -> List[float]:
        outputs = problem.run(trial.suggest_float(f"x{i}", 0, 1) for i in range(problem.dimension))
        trial.set_user_attr("excess", outputs[objectives:])
        return outputs[:objectives]

    sampler = optuna.samplers.GPSampler(
        seed=problem.seed, deterministic_objective=True,
        constraints_func=(lambda trial: trial.user_attrs["excess"]) if problem.constraints else None)
    optuna.create_study(sampler=sampler, directions=["minimize"] * objectives).optimize(run, n_trials=problem.budget)


PEERS: Dict[str, Callable[[TradeOff], None]] = {"optuna": optuna_gp, "botorch": log_nehvi}

# With eight outputs to model, this takes over ten minutes, so it is run for the first seed only.
ONCE = ("botorch", "osy")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3])
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")

    server = Server()
    arguments.file.touch()
    for seed in arguments.seeds:
        for peer, search in PEERS.items():
            for family in server.ask("fronts").split():
                key = f"{peer},{family},{seed},"
                done = f"{peer},{family}," if (peer, family) == ONCE else key
                if any(line.startswith(done) for line in arguments.file.read_text().splitlines()):
                    continue
                problem = TradeOff(server, family, seed)
                began = time.process_time()
                search(problem)
                points = " ".join(":".join(f"{value:.7g}" for value in point) for point in problem.feasible)
                with arguments.file.open("a") as file:
                    print(key + points, file=file)
                print(f"{key} in {time.process_time() - began:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
