"""A NACA 0012 of chord 1 with Hicks-Henne bumps. SU2_DEF moves the mesh by the same formula."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple


class Bump(NamedTuple):
    upper: bool
    peak: float

    def height(self, x: float) -> float:
        """How far an amplitude of 1 moves the bump's own side outwards."""
        return math.sin(math.pi * math.pow(x, math.log(0.5) / math.log(self.peak))) ** 3


# In the order of the study's variables: the upper side from nose to tail, and then the lower side.
BUMPS = [Bump(upper, round(0.05 + 0.06 * i, 2)) for upper in (True, False) for i in range(15)]
NAMES = [f"bump_{i + 1}" for i in range(len(BUMPS))]
BASELINE = [0.0] * len(BUMPS)


def naca_0012(x: float) -> float:
    """Half the thickness. The last coefficient is the one that closes the trailing edge."""
    return 0.6 * (0.2969 * math.sqrt(x) - 0.1260 * x - 0.3516 * x**2 + 0.2843 * x**3 - 0.1036 * x**4)


def surface(amplitudes: Sequence[float], x: float, upper: bool) -> float:
    offset = sum(amplitude * bump.height(x) for amplitude, bump in zip(amplitudes, BUMPS) if bump.upper == upper)
    return (naca_0012(x) + offset) * (1 if upper else -1)


def thickness_at(amplitudes: Sequence[float], x: float) -> float:
    return surface(amplitudes, x, upper=True) - surface(amplitudes, x, upper=False)


def thickness(amplitudes: Sequence[float]) -> tuple[float, list[float]]:
    """The greatest thickness and its gradient. Its place may shift, but to first order that adds nothing."""
    x = 0.5
    for step in (1e-2, 2e-4, 4e-6):
        places = [x + step * i for i in range(-49, 50)]
        x = max((place for place in places if 0 < place < 1), key=lambda place: thickness_at(amplitudes, place))
    return thickness_at(amplitudes, x), [bump.height(x) for bump in BUMPS]


def sides_cross(amplitudes: Sequence[float]) -> bool:
    return any(thickness_at(amplitudes, i / 200) <= 0 for i in range(1, 200))
