"""scipy's COBYQA and Optuna's GP sampler. Both use the high fidelity alone."""
import numpy
import optuna
import scipy.optimize

from problem import Problem


def cobyqa(problem: Problem) -> None:
    """From a random design, and from another whenever it ends."""
    random = numpy.random.default_rng(problem.seed)
    d = problem.family.dimension
    while True:
        scipy.optimize.minimize(problem.run, random.random(d), method="COBYQA", bounds=[(0, 1)] * d,
                                options={"initial_tr_radius": 0.25})


def optuna_gp(problem: Problem) -> None:
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    sampler = optuna.samplers.GPSampler(seed=problem.seed, deterministic_objective=not problem.family.noisy)
    optuna.create_study(sampler=sampler).optimize(
        lambda trial: problem.run(trial.suggest_float(f"x{i}", 0, 1) for i in range(problem.family.dimension)),
        n_trials=problem.family.budget)
