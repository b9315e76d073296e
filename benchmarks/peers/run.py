"""Runs peers on the families, and adds a line for each run to a file. A run that the file has is not made again."""
import argparse
import contextlib
import sys
import time
import warnings
from pathlib import Path
from typing import Callable, Dict

import botorch_peers
import dakota_peer
import plain_peers
from problem import Family, Problem, Server, Spent

PEERS: Dict[str, Callable[[Problem], None]] = {
    "cobyqa": plain_peers.cobyqa,
    "dakota": dakota_peer.ego,
    "optuna": plain_peers.optuna_gp,
    "botorch": botorch_peers.log_ei,
    "botorch-mf": botorch_peers.multi_fidelity,
}


def affordable(peer: str, family: Family, seed: int) -> bool:
    """Whether the run is made by default. To have any other, name its family."""
    if peer == "botorch-mf":
        return seed == 1 and family.budget <= 25
    if peer == "dakota":
        return family.dimension <= dakota_peer.MOST_VARIABLES
    return seed <= 3 or family.dimension < 30


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--peers", nargs="+", choices=PEERS, default=list(PEERS))
    parser.add_argument("--families", nargs="+", help="by default, those that are reported")
    parser.add_argument("--seeds", nargs="+", type=int, default=[1, 2, 3, 4, 5])
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")

    server = Server()
    families = [family for family in server.families()
                if (family.name in arguments.families if arguments.families else family.reported)]
    arguments.file.touch()
    for seed in arguments.seeds:
        for peer in arguments.peers:
            for family in families:
                key = f"{peer},{family.name},{seed},"
                made = any(line.startswith(key) for line in arguments.file.read_text().splitlines())
                if made or not (arguments.families or affordable(peer, family, seed)):
                    continue
                problem = Problem(server, family, seed)
                began = time.process_time()
                with contextlib.suppress(Spent):
                    PEERS[peer](problem)
                # A peer has one slot, so its time is its cost.
                steps = " ".join(f"{cost:.4g}:{cost:.4g}:{regret:.3g}" for cost, regret in problem.improvements)
                with arguments.file.open("a") as file:
                    print(key + steps, file=file)
                print(f"{key} {problem.improvements[-1][1]:.2g} at cost {problem.cost:.4g}, "
                      f"in {time.process_time() - began:.0f} s", file=sys.stderr)


if __name__ == "__main__":
    main()
