"""Runs scipy's gradient methods on the problems with adjoints, and prints what it cost each run to solve its problem.

They use the high fidelity from the same start as Winnow, pay for adjoints only where they ask for them, and start
again at a random design whenever they converge. A design a little outside the constraint counts for them, by its merit.
"""
import argparse
from typing import Any, Dict, List, Optional

import numpy as np
from scipy.optimize import minimize

from problem import Server, Spent

# Of the cube's diagonal. The objective is scaled to give it, since both methods begin with a unit Hessian.
FIRST_STEP = 0.2


class Solved(Exception):
    """A run has reached the target."""


class Adjoint:
    """One instance. It keeps the last design's results, so that asking for one output after another costs once."""

    def __init__(self, server: Server, family: str, seed: int) -> None:
        self._server = server
        self._instance = f"adjoint {family} {seed}"
        outputs, self.budget, self.target, *self.start = self._ask()
        self.outputs = int(outputs)
        self.cost = 0.0
        self._x: Optional[List[float]] = None
        self._values: List[float] = []
        self._gradients: Dict[int, Any] = {}

    def _ask(self, *words: object) -> List[float]:
        return [float(word) for word in self._server.ask(" ".join([self._instance, *map(str, words)])).split()]

    def _pay(self, price: float) -> None:
        if self.cost + price > self.budget:
            raise Spent
        self.cost += price

    def value(self, x: Any, output: int) -> float:
        if self._x != list(x):
            self._pay(1)
            self._x, self._gradients = list(x), {}
            merit, *self._values = self._ask("value", *x)
            if merit <= self.target:
                raise Solved
        return self._values[output]

    def gradient(self, x: Any, output: int) -> Any:
        self.value(x, output)
        if output not in self._gradients:
            self._pay(2)
            self._gradients[output] = np.array(self._ask("gradient", *x)).reshape(self.outputs, -1)[output]
        return self._gradients[output]


def descend(problem: Adjoint, method: str, start: Any) -> None:
    scale = FIRST_STEP * np.sqrt(len(start)) / max(1e-300, float(np.linalg.norm(problem.gradient(start, 0))))
    constraints = [{"type": "ineq", "fun": lambda x: -problem.value(x, 1), "jac": lambda x: -problem.gradient(x, 1)}]
    minimize(lambda x: scale * problem.value(x, 0), start, jac=lambda x: scale * problem.gradient(x, 0), method=method,
             bounds=[(0, 1)] * len(start), constraints=constraints[:problem.outputs - 1], tol=1e-4)


def cost_to_solve(problem: Adjoint, method: str, seed: int) -> float:
    """Infinity if the budget is spent first."""
    random = np.random.default_rng(seed)
    start = np.array(problem.start)
    try:
        while True:
            descend(problem, method, start)
            start = random.uniform(size=len(start))
    except Solved:
        return problem.cost
    except Spent:
        return float("inf")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="seed")
    parser.add_argument("last", type=int, help="seed")
    parser.add_argument("families", nargs="*", help="the reported ones by default")
    arguments = parser.parse_args()
    server = Server()
    for family in arguments.families or server.ask("adjoints").split():
        for seed in range(arguments.first, arguments.last + 1):
            for method in ("SLSQP", "L-BFGS-B"):
                problem = Adjoint(server, family, seed)
                if method == "SLSQP" or problem.outputs == 1:
                    print(method, family, seed, cost_to_solve(problem, method, seed), sep=",", flush=True)


if __name__ == "__main__":
    main()
