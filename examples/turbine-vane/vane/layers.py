"""The structured layers of quadrilaterals that resolve the boundary layer."""

import numpy as np
from scipy.optimize import brentq

from .geometry import NOSE_RADIUS, TAIL_RADIUS, Profile
from .resolution import Resolution
from .types import Points, Reals

GROWTH = 0.15  # millimetres of cell size per millimetre of distance from a finer region


def wall_stations(profile: Profile, resolution: Resolution) -> Reals:
    """Where the mesh's points lie on the wall: closer together at the nose, and closest at the tail."""
    outline = profile.outline
    from_nose = np.abs(outline - profile.nose_centre) - NOSE_RADIUS
    from_tail = np.abs(outline - profile.tail_centre) - TAIL_RADIUS
    spacing = np.minimum(resolution.spacing * np.clip(0.5 + 0.06 * from_nose, 0.5, 1),
                         resolution.tail_spacing + GROWTH * from_tail)
    cells_so_far = np.cumsum(np.abs(np.diff(outline, prepend=outline[0])) / spacing)
    marks = np.linspace(0, cells_so_far[-1], int(cells_so_far[-1]), endpoint=False)
    return np.asarray(np.interp(marks, cells_so_far, profile.stations))


def layer_points(profile: Profile, stations: Reals, resolution: Resolution) -> Points:
    """Points indexed [ring, station]. Ring 0 is the wall, and the others stand on its normals."""
    tangent = profile.at(stations + 0.002) - profile.at(stations - 0.002)
    normal = 1j * tangent / np.abs(tangent)
    return np.asarray(profile.at(stations) + np.outer(_ring_heights(resolution), normal))


def _ring_heights(resolution: Resolution) -> Reals:
    def heights(ratio: float) -> Reals:
        return np.append(0, np.cumsum(resolution.first_height * ratio**np.arange(resolution.layers)))

    return heights(brentq(lambda ratio: heights(ratio)[-1] - resolution.thickness, 0.5, 4))
