"""BoTorch with its default models, on the high fidelity alone and on both. It maximises, so values are negated."""
from typing import Any

import torch
from botorch.acquisition import LogExpectedImprovement, PosteriorMean
from botorch.acquisition.cost_aware import InverseCostWeightedUtility
from botorch.acquisition.max_value_entropy_search import qMultiFidelityLowerBoundMaxValueEntropy
from botorch.acquisition.utils import project_to_target_fidelity
from botorch.exceptions import ModelFittingError
from botorch.fit import fit_gpytorch_mll
from botorch.models import SingleTaskGP, SingleTaskMultiFidelityGP
from botorch.models.cost import AffineFidelityCostModel
from botorch.models.transforms import Standardize
from botorch.optim import optimize_acqf, optimize_acqf_mixed
from gpytorch.mlls import ExactMarginalLogLikelihood

from problem import Problem

SEARCH = {"q": 1, "num_restarts": 4, "raw_samples": 512}

# Past so many runs a step of the multi-fidelity search takes too long, and the rest of the budget goes to its best.
MOST_RUNS = 150


def start(problem: Problem) -> int:
    """Seeds the library, and gives the size of the initial design."""
    torch.set_num_threads(1)
    torch.set_default_dtype(torch.float64)
    torch.manual_seed(problem.seed)
    return max(3, min(2 * problem.family.dimension, problem.family.budget // 5))


def sobol(problem: Problem, count: int) -> Any:
    return torch.quasirandom.SobolEngine(problem.family.dimension, scramble=True, seed=problem.seed).draw(count)


def fitted(model: Any) -> Any:
    try:
        fit_gpytorch_mll(ExactMarginalLogLikelihood(model.likelihood, model))
    except ModelFittingError:
        model.eval()
    return model


def cube(dimension: int) -> Any:
    return torch.stack([torch.zeros(dimension), torch.ones(dimension)])


def log_ei(problem: Problem) -> None:
    x = sobol(problem, start(problem))
    y = [-problem.run(point) for point in x]
    while problem.left() >= 1:
        model = fitted(SingleTaskGP(x, torch.tensor(y).unsqueeze(-1)))
        point, _ = optimize_acqf(LogExpectedImprovement(model, torch.tensor(max(y))), cube(x.shape[1]),
                                 options={"sample_around_best": True}, **SEARCH)
        y.append(-problem.run(point[0]))
        x = torch.cat([x, point])


def multi_fidelity(problem: Problem) -> None:
    """Max-value entropy search for its cost. The last axis is the fidelity. The last three runs are at its best."""
    d = problem.family.dimension
    low_cost = problem.family.low_cost
    count = start(problem)
    designs = sobol(problem, 2 * count)
    x = torch.cat([torch.nn.functional.pad(designs, (0, 1), value=0.0),
                   torch.nn.functional.pad(designs[:max(2, count // 2)], (0, 1), value=1.0)])
    y = [-problem.run(point[:d], bool(point[d])) for point in x]
    utility = InverseCostWeightedUtility(AffineFidelityCostModel({d: 1 - low_cost}, fixed_cost=low_cost))
    while problem.left() >= 1:
        model = fitted(SingleTaskMultiFidelityGP(
            x, torch.tensor(y).unsqueeze(-1), data_fidelities=[d], outcome_transform=Standardize(m=1)))
        if len(y) > MOST_RUNS or problem.left() < 4:
            point, _ = optimize_acqf(PosteriorMean(model), cube(d + 1), fixed_features={d: 1.0}, **SEARCH)
        else:
            entropy = qMultiFidelityLowerBoundMaxValueEntropy(
                model, torch.nn.functional.pad(torch.rand(1000, d), (0, 1), value=1.0), cost_aware_utility=utility,
                project=lambda points: project_to_target_fidelity(points, {d: 1.0}))
            point, _ = optimize_acqf_mixed(entropy, cube(d + 1), fixed_features_list=[{d: 0.0}, {d: 1.0}], **SEARCH)
        y.append(-problem.run(point[0, :d], bool(point[0, d] > 0.5)))
        x = torch.cat([x, point])
