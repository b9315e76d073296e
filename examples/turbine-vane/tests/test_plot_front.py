import csv
import unittest

from plot_front import draw

HISTORY = """\
fidelity,state,axial_chord,loss,area,feasible,front
high,succeeded,33.9,3.3,420,true,false
low,succeeded,33,1.0,900,true,false
high,failed,33,,,,false
high,succeeded,35,3.5,500,true,true
high,succeeded,32,3.0,430,true,true
high,succeeded,34,3.4,495,true,true
high,succeeded,33,3.1,460,true,true
"""


class FrontPlotTest(unittest.TestCase):
    def test_the_profiles_are_the_fronts_ends_and_its_middle(self) -> None:
        front, *profiles = draw(list(csv.DictReader(HISTORY.splitlines()))).axes
        self.assertEqual([axes.get_title() for axes in profiles],
                         ["A: 3.00%, 430 mm²", "B: 3.10%, 460 mm²", "C: 3.50%, 500 mm²"])
        lines = {line.get_label(): list(line.get_xdata()) for line in front.lines}
        self.assertEqual(lines["Front"], [430, 460, 495, 500])
        self.assertEqual(lines["Baseline"], [420])
