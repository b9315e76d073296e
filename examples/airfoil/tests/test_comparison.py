"""The three optimizers solve one problem, and are charged alike."""

from __future__ import annotations

import re
import unittest

from support import STUDY, study_number, temporary_folder

import plot_drag
import slsqp
from airfoil import su2
from airfoil.geometry import NAMES
from airfoil.tables import improvements, total_seconds


def problem(study: str) -> str:
    return re.findall(r"(?ms)^variables:.*^accept:.*?$", study)[0]


class ComparisonTest(unittest.TestCase):
    def test_slsqp_has_the_studys_problem(self) -> None:
        self.assertEqual(len(NAMES), study_number("count:"))
        self.assertEqual(-slsqp.BOUND, study_number("name: bump.*lower:"))
        self.assertEqual(slsqp.BOUND, study_number("name: bump.*upper:"))
        self.assertEqual(slsqp.LIFT, study_number("name: CL, equals:"))
        self.assertEqual(slsqp.LIFT_TOLERANCE, study_number("name: CL.*tolerance:"))
        self.assertEqual(slsqp.LEAST_THICKNESS, study_number("name: thickness, lower:"))
        self.assertEqual(su2.ACCEPTED_RESIDUAL, study_number("residual <="))

    def test_the_study_without_gradients_has_the_same_problem(self) -> None:
        self.assertEqual(problem((su2.EXAMPLE / "no-gradients.yaml").read_text()), problem(STUDY))

    def test_a_history_is_charged_for_every_run_but_improves_only_by_feasible_fine_ones(self) -> None:
        rows = ["1,fine,succeeded,0.02,true,8", "2,coarse,succeeded,0.001,true,2", "3,fine,succeeded,0.002,false,10",
                "4,coarse,failed,,,", "5,fine,succeeded,0.01,true,9", "6,fine,succeeded,0.015,true,9",
                "7,fine,cancelled,,,"]
        history = temporary_folder(self) / "history.csv"
        history.write_text(f"evaluation,fidelity,state,CD,feasible,seconds,{','.join(NAMES)}\n"
                           + "".join(f"{row}{',0' * len(NAMES)}\n" for row in rows))
        self.assertEqual([design[:3] for design in improvements(history)], [(1, 8, 0.02), (5, 31, 0.01)])
        self.assertEqual(total_seconds(history), 40)

    def test_the_stored_run_of_slsqp_is_drawn_downwards_from_the_baseline(self) -> None:
        drags = plot_drag.draw([("SLSQP", su2.EXAMPLE / "slsqp.csv")]).axes[0].lines[0].get_ydata()
        self.assertAlmostEqual(drags[0], 0.02143, delta=1e-5)
        self.assertEqual(list(drags), sorted(drags, reverse=True))
        self.assertLess(drags[-1], drags[0])
