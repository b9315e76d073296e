"""The vane's profile: three cubic Bezier curves and two circular arcs, from seven variables."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from .types import DesignFailed, Points, Reals

PITCH = 42.4
THROAT = 11.2
NOSE_RADIUS = 3.5
TAIL_RADIUS = 0.48
TAIL_WEDGE_ANGLE = 7.0
PRESSURE_SIDE_INLET_ANGLE = -45.0
PRESSURE_SIDE_NOSE_HANDLE = 0.3
SAMPLES_PER_CURVE = 500


@dataclass(frozen=True)
class Design:
    """The study's variables; the defaults are the baseline. Angles are in degrees, lengths in millimetres.

    A handle is the distance from the end of a Bezier curve to its control point, over the curve's chord.
    """

    axial_chord: float = 33.9
    stagger_angle: float = 59.8  # between the axis and the line through the centres of the nose and tail arcs
    wedge_angle: float = 69.0  # between the axis and the suction side where it leaves the nose
    deflection_angle: float = 4.5  # half the turning of the suction side from the throat to the tail
    nose_handle: float = 0.35  # suction side, at the nose
    pressure_handle: float = 0.40  # pressure side, at the tail
    throat_handle: float = 0.50  # suction side, upstream of the throat


@dataclass(frozen=True)
class Profile:
    """A closed outline with its leading edge at x = 0.

    The curves run clockwise: suction side to the throat, suction side behind it, tail, pressure side, nose.
    """

    curves: tuple[Points, ...]
    nose_centre: complex
    tail_centre: complex

    @property
    def outline(self) -> Points:
        """The whole loop; its last point repeats its first."""
        return np.concatenate([self.curves[0][:1], *(curve[1:] for curve in self.curves)])

    @property
    def area(self) -> float:
        """Of the section, in square millimetres, by the shoelace formula."""
        outline = self.outline
        return float((outline[:-1] * outline[1:].conj()).imag.sum() / 2)

    @property
    def stations(self) -> Reals:
        """Each outline point's curve number plus its share of that curve's length.

        A station names the same feature on every design, which lets one mesh fit them all.
        """
        stations = [np.zeros(1)]
        for number, curve in enumerate(self.curves):
            length = np.cumsum(np.abs(np.diff(curve)))
            stations.append(number + length / length[-1])
        return np.concatenate(stations)

    def at(self, stations: Reals) -> Points:
        return np.asarray(np.interp(stations % len(self.curves), self.stations, self.outline), dtype=complex)


def heading(degrees: float) -> complex:
    """The unit vector at an angle from the axis."""
    return cmath.rect(1, math.radians(degrees))


def build_profile(design: Design) -> Profile:
    nose = complex(NOSE_RADIUS)
    reach = design.axial_chord - NOSE_RADIUS - TAIL_RADIUS
    tail = nose + reach * complex(1, -math.tan(math.radians(design.stagger_angle)))

    throat_angle = _throat_angle(design.deflection_angle)
    suction_exit_angle = throat_angle - 2 * design.deflection_angle
    pressure_exit_angle = suction_exit_angle + TAIL_WEDGE_ANGLE

    nose_arc = _arc(nose, NOSE_RADIUS, PRESSURE_SIDE_INLET_ANGLE + 270, design.wedge_angle + 90)
    tail_arc = _arc(tail, TAIL_RADIUS, suction_exit_angle + 90, pressure_exit_angle - 90)
    throat = tail + _tail_to_throat(throat_angle)

    front = _bezier(nose_arc[-1], design.nose_handle * heading(design.wedge_angle),
                    throat, -design.throat_handle * heading(throat_angle))
    rear = _bezier(throat, heading(throat_angle) / 3,
                   tail_arc[0], -heading(suction_exit_angle) / 3)
    pressure_side = _bezier(tail_arc[-1], -design.pressure_handle * heading(pressure_exit_angle),
                            nose_arc[0], PRESSURE_SIDE_NOSE_HANDLE * heading(PRESSURE_SIDE_INLET_ANGLE))
    return Profile((front, rear, tail_arc, pressure_side, nose_arc), nose, tail)


def _tail_to_throat(throat_angle: float) -> complex:
    """From the tail's centre to the point of the suction side that faces the next vane's tail, THROAT away."""
    return 1j * PITCH + (THROAT + TAIL_RADIUS) * heading(throat_angle - 90)


def _throat_angle(deflection: float) -> float:
    """The suction side's direction at the throat, such that both ends of the rear curve meet its chord alike."""

    def asymmetry(angle: float) -> float:
        chord = TAIL_RADIUS * heading(angle - 2 * deflection + 90) - _tail_to_throat(angle)
        return math.degrees(cmath.phase(chord)) + deflection - angle

    try:
        return float(brentq(asymmetry, -89, -30))
    except ValueError:
        raise DesignFailed(f"no profile has a deflection_angle of {deflection:g} degrees") from None


def _arc(centre: complex, radius: float, start: float, end: float) -> Points:
    return np.asarray(centre + radius * np.exp(1j * np.radians(np.linspace(start, end, SAMPLES_PER_CURVE))))


def _bezier(start: complex, start_handle: complex, end: complex, end_handle: complex) -> Points:
    chord = abs(end - start)
    controls = (start, start + chord * start_handle, end + chord * end_handle, end)
    t = np.linspace(0, 1, SAMPLES_PER_CURVE)
    return np.asarray(sum(math.comb(3, k) * t**k * (1 - t)**(3 - k) * point for k, point in enumerate(controls)))
