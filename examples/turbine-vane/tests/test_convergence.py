from __future__ import annotations

import unittest
from dataclasses import replace

import numpy as np

from support import EXAMPLE
from vane.conditions import Conditions
from vane.convergence import Unsettled, check_convergence
from vane.performance import Flow, measure
from vane.types import DesignFailed

CONDITIONS = Conditions.of(EXAMPLE / "case")
CELLS = 4


def uniform_flow(loss: float = 4.0) -> Flow:
    """An adiabatic expansion to 2 bar, at 75 degrees, that falls `loss` percent short of the ideal kinetic energy."""
    ideal_drop = CONDITIONS.total_temperature * (1 - (2e5 / CONDITIONS.total_pressure)**CONDITIONS.exponent)
    drop = ideal_drop * (1 - loss / 100)
    velocity = np.sqrt(2 * CONDITIONS.cp * drop) * np.exp(-1j * np.radians(75))
    return Flow(np.full(CELLS, 2e5), np.full(CELLS, CONDITIONS.total_temperature - drop), np.full(CELLS, velocity),
                inflow=5.6, outflow=5.6)


def check(*flows: Flow) -> None:
    check_convergence([measure(flow, np.ones(CELLS), CONDITIONS) for flow in flows], CONDITIONS)


class ConvergenceTest(unittest.TestCase):
    def test_a_steady_flow_passes_with_its_known_loss_and_angle(self) -> None:
        check(uniform_flow(), uniform_flow())
        performance = measure(uniform_flow(), np.ones(CELLS), CONDITIONS)
        self.assertAlmostEqual(performance.loss, 4)
        self.assertAlmostEqual(performance.exit_angle, 75)
        self.assertAlmostEqual(performance.total_temperature, CONDITIONS.total_temperature)

    def test_one_nan_is_refused_even_outside_the_traverse(self) -> None:
        flow = uniform_flow()
        flow.pressure[0] = np.nan
        with self.assertRaisesRegex(DesignFailed, "not finite"):
            check_convergence([measure(flow, np.arange(CELLS, dtype=float), CONDITIONS)], CONDITIONS)

    def test_an_implausible_loss_is_refused_for_good(self) -> None:
        for loss in (-50, 0, 60):
            with self.assertRaisesRegex(DesignFailed, "diverged: a loss of") as caught:
                check(uniform_flow(loss))
            self.assertNotIsInstance(caught.exception, Unsettled)

    def test_reversed_flow_is_refused(self) -> None:
        with self.assertRaisesRegex(DesignFailed, "mass flow at the outlet"):
            check(replace(uniform_flow(), inflow=-5.6, outflow=-5.6))

    def test_a_mass_imbalance_is_refused(self) -> None:
        with self.assertRaisesRegex(Unsettled, "mass imbalance"):
            check(replace(uniform_flow(), inflow=5.602))

    def test_a_change_of_total_temperature_is_refused(self) -> None:
        flow = uniform_flow()
        with self.assertRaisesRegex(Unsettled, "total temperature"):
            check(replace(flow, temperature=flow.temperature + 2))

    def test_a_loss_that_swings_and_returns_is_refused(self) -> None:
        with self.assertRaisesRegex(Unsettled, "drifts"):
            check(uniform_flow(4), uniform_flow(4.02), uniform_flow(4))
