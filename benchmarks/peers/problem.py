"""The families' problems as the peers see them: a unit cube, two solvers and a budget."""
import subprocess
from dataclasses import dataclass
from typing import Iterable, List, Tuple


@dataclass(frozen=True)
class Family:
    name: str
    dimension: int
    budget: int
    low_cost: float
    noisy: bool
    reported: bool


class Server:
    """The Java process that has the formulas. CLASSPATH must lead to it."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            ["java", "-Xmx64m", "-XX:TieredStopAtLevel=1", "io.winnow.benchmarks.families.FamilyServer"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def ask(self, line: str) -> str:
        assert self._process.stdin and self._process.stdout
        print(line, file=self._process.stdin, flush=True)
        return str(self._process.stdout.readline().strip())

    def families(self) -> List[Family]:
        rows = [row.split() for row in self.ask("families").split(";")]
        return [Family(name, int(dimension), int(budget), float(cost), flaw in ("JITTER", "OUTLIERS"), shown == "true")
                for name, dimension, budget, cost, flaw, shown in rows]


class Spent(Exception):
    """The budget does not pay for the run."""


class Problem:
    """One instance. It keeps the cost at which each new best value came, with that design's regret."""

    def __init__(self, server: Server, family: Family, seed: int) -> None:
        self.family = family
        self.seed = seed
        self.cost = 0.0
        self.improvements: List[Tuple[float, float]] = []
        self._server = server
        self._best = float("inf")

    def left(self) -> float:
        return self.family.budget - self.cost + 1e-9

    def run(self, x: Iterable[float], high: bool = True) -> float:
        price = 1.0 if high else self.family.low_cost
        if price > self.left():
            raise Spent
        self.cost += price
        design = " ".join(repr(min(1.0, max(0.0, float(share)))) for share in x)
        answer = self._server.ask(f"{self.family.name} {self.seed} {'high' if high else 'low'} {design}")
        value, regret = map(float, answer.split())
        if high and value < self._best:
            self._best = value
            self.improvements.append((self.cost, regret))
        return value
