"""Compares Winnow with its peers, from files of results. It prints tables, and draws regret against cost."""
import argparse
import math
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, median
from typing import DefaultDict, Dict, Iterable, List, NamedTuple, Tuple

import matplotlib.pyplot

from problem import Family, Server

NAMES = {"winnow": "Winnow", "plain": "Plain", "cobyqa": "COBYQA", "dakota": "Dakota", "optuna": "Optuna",
         "botorch": "BoTorch", "botorch-mf": "BoTorch MF"}
PEERS = ["cobyqa", "dakota", "optuna", "botorch", "botorch-mf"]
COLOURS = ["#0072b2", "#56b4e9", "#d55e00", "#000000", "#009e73", "#cc79a7", "#e69f00"]


class Step(NamedTuple):
    cost: float
    time: float
    regret: float


# By seed, each new best value.
Runs = Dict[int, List[Step]]
Results = DefaultDict[Tuple[str, str], Runs]


def read(files: Iterable[Path]) -> Results:
    results: Results = defaultdict(dict)
    for file in files:
        for line in file.read_text().splitlines():
            entrant, family, seed, steps = line.split(",")
            results[entrant, family][int(seed)] = [Step(*map(float, step.split(":"))) for step in steps.split()]
    return results


def final(runs: Runs, seeds: Iterable[int]) -> float:
    return median(runs[seed][-1].regret for seed in seeds)


def regret_at(runs: Runs, cost: float) -> float:
    return median(next((step.regret for step in reversed(steps) if step.cost <= cost), math.inf)
                  for steps in runs.values())


def reached(runs: Runs, regret: float) -> Step:
    """The median cost and time of the first design that is as good. They are infinite if most runs have none."""
    firsts = [next((step for step in steps if step.regret <= regret), Step(math.inf, math.inf, regret))
              for steps in runs.values()]
    return Step(median(step.cost for step in firsts), median(step.time for step in firsts), regret)


def best_peer(results: Results, family: Family) -> str:
    """Of those that ran every seed. Where several end level, it is the one that got there at the least cost."""
    seeds = results["winnow", family.name].keys()
    whole = {peer: runs for peer in PEERS if (runs := results[peer, family.name]).keys() >= seeds}
    ends = {peer: reached(runs, final(runs, seeds)) for peer, runs in whole.items()}
    return min(ends, key=lambda peer: (ends[peer].regret, ends[peer].cost))


def figure(value: float) -> str:
    return "never" if math.isinf(value) else f"{value:.2g}" if value >= 0.01 else f"{value:.0e}".replace("e-0", "e-")


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def regrets(results: Results, families: List[Family]) -> None:
    row(["Family", "Budget", *NAMES.values(), "Winnow over the best peer"])
    print("|---|" + "--:|" * (len(NAMES) + 2))
    ratios: DefaultDict[str, List[float]] = defaultdict(list)
    for family in families:
        ours = results["winnow", family.name]
        cells = []
        for entrant in NAMES:
            runs = results[entrant, family.name]
            seeds = runs.keys() & ours.keys()
            cells.append(figure(final(runs, seeds)) if seeds else "")
            if seeds:
                ratios[entrant].append(final(ours, seeds) / final(runs, seeds))
        ratios["best"].append(ratios[best_peer(results, family)][-1])
        row([family.name, family.budget, *cells, figure(ratios["best"][-1])])
    row(["**Winnow over each**", "", "",
         *(f"**{geometric_mean(ratios[entrant]):.2g}**" for entrant in [*list(NAMES)[1:], "best"])])


def costs(results: Results, families: List[Family]) -> None:
    """A target that Winnow never reaches counts as twice the budget, in cost and in time."""
    row(["Family", "Best peer", "Its cost", "Winnow's", "Time on 1 + 1", "Time on 4 + 4"])
    print("|---|---|--:|--:|--:|--:|")
    of_budget, of_cost, of_time = [], [], []
    for family in families:
        peer = best_peer(results, family)
        target = final(results[peer, family.name], results["winnow", family.name])
        theirs, one, four = (reached(results[entrant, family.name], target)
                             for entrant in (peer, "winnow", "winnow-4+4"))
        row([family.name, NAMES[peer], *(figure(value) for value in (theirs.cost, one.cost, one.time, four.time))])
        most = 2 * family.budget
        of_budget.append(min(most, one.cost) / family.budget)
        of_cost.append(min(most, one.cost) / min(family.budget, theirs.cost))
        of_time.append(min(most, four.time) / min(most, one.time))
    print(f"\nWinnow's cost is {geometric_mean(of_budget):.2f} of the budget, and {geometric_mean(of_cost):.2f} of the "
          f"peer's own. Its time on 4 + 4 is {geometric_mean(of_time):.2f} of that on 1 + 1.")


def plot(results: Results, families: List[Family], file: Path) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "winnow", "font.size": 9})
    sheet, panels = matplotlib.pyplot.subplots(len(families) // 4 + 1, 4, figsize=(10, 10), sharey=True,
                                               layout="constrained")
    for family, panel in zip(families, panels.flat):
        spent = [family.budget * i / 50 for i in range(51)]
        for (entrant, name), colour in zip(NAMES.items(), COLOURS):
            if runs := results[entrant, family.name]:
                panel.semilogy(spent, [regret_at(runs, cost) for cost in spent], color=colour, label=name,
                               linewidth=2.5 if entrant == "winnow" else 1)
        panel.set(title=family.name, xlim=(0, family.budget), ylim=(7e-6, 1.5))
    for panel in panels.flat[len(families):]:
        panel.axis("off")
    lines = {line.get_label(): line for panel in panels.flat for line in panel.get_lines()}
    panels.flat[len(families)].legend(handles=list(lines.values()), loc="center", frameon=False)
    sheet.supxlabel("Cost, in HF runs")
    sheet.supylabel("Median regret")
    sheet.savefig(file, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    results = read(arguments.files)
    families = [family for family in Server().families() if family.reported]
    regrets(results, families)
    print()
    costs(results, families)
    if arguments.plot:
        plot(results, families, arguments.plot)


if __name__ == "__main__":
    main()
