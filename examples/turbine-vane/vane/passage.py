"""A triangulation of the passage outside the wall layers, periodic along the row. Each node becomes a cell."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import Delaunay, cKDTree

from .geometry import PITCH, Profile, heading
from .layers import GROWTH
from .resolution import Resolution
from .types import Indices, Points, Reals

INLET_X = -26.0
OUTLET_BEHIND_TAIL = 23.0
WAKE_ANGLE = -74.5
RETRIANGULATIONS = 7
SMOOTHING_STEPS = 6


@dataclass(frozen=True)
class Passage:
    """Nodes and triangles. The fixed nodes come first: one for each edge of the rim, the inlet and the outlet."""

    nodes: Points
    triangles: Indices
    inlet: Points  # the points of each boundary, upward
    outlet: Points


def shortest(offsets: Points) -> Points:
    """The offsets to the nearest periodic images."""
    return np.asarray(offsets - 1j * PITCH * np.round(offsets.imag / PITCH))


def centroids(nodes: Points, triangles: Indices) -> Points:
    first = nodes[triangles[:, :1]]
    return np.asarray(first[:, 0] + shortest(nodes[triangles] - first).mean(axis=1))


def triangulate_passage(profile: Profile, rim: Points, resolution: Resolution) -> Passage:
    """Fills the passage round `rim`, the outer ring of the wall layers. The result involves no random numbers."""
    sizing = _Sizing(profile, rim, resolution)
    inlet, inlet_nodes = _boundary(INLET_X, +1, sizing)
    outlet, outlet_nodes = _boundary(profile.tail_centre.real + OUTLET_BEHIND_TAIL, -1, sizing)
    fixed = np.concatenate([sizing.rim_nodes, inlet_nodes, outlet_nodes])
    nodes = np.concatenate([fixed, _scatter(inlet_nodes[0].real, outlet_nodes[0].real, sizing)])
    boundary_of = np.repeat([1, 2, 3, 0], [len(rim), len(inlet), len(outlet), len(nodes) - len(fixed)])

    for _ in range(RETRIANGULATIONS):
        triangles = _delaunay(nodes, boundary_of)
        size = sizing.at(nodes)[triangles].mean(axis=1)
        for _ in range(SMOOTHING_STEPS):
            nodes[len(fixed):] += _smoothing_step(nodes, triangles, size)[len(fixed):]
    return Passage(sizing.beside_vane(nodes), _delaunay(nodes, boundary_of), inlet, outlet)


class _Sizing:
    """The wanted distance between nodes: small at the rim and in the wake, large toward the inlet and the outlet."""

    def __init__(self, profile: Profile, rim: Points, resolution: Resolution) -> None:
        edges = np.roll(rim, -1) - rim
        self.rim_nodes = rim + (0.5 + 0.3j) * edges
        self.smallest = 1.5 * resolution.tail_spacing
        self._edges = edges
        self._spacing = resolution.spacing
        self._tail = profile.tail_centre
        self._rim_tree = cKDTree(self._coordinates(self.rim_nodes), boxsize=[1000, PITCH])

    def at(self, points: Points) -> Reals:
        distance, nearest = self._rim_tree.query(self._coordinates(points))
        by_rim = np.abs(self._edges[nearest]) + GROWTH * distance

        wake = heading(WAKE_ANGLE)
        images = (points[:, None] - self._tail + 1j * PITCH * np.arange(-3, 2)) / wake
        by_wake = 0.8 * self._spacing + GROWTH * np.abs(images - np.clip(images.real, 0, 25)).min(axis=1)

        upstream, downstream = np.maximum(4 - points.real, 0), np.maximum(points.real - 40, 0)
        ceiling = self._spacing * (1.25 + 0.12 * upstream + 0.05 * downstream)
        return np.asarray(np.maximum(np.min([by_rim, by_wake, ceiling], axis=0), self.smallest))

    def clearance(self, points: Points) -> Reals:
        """The distance from the rim's nodes, negative inside the vane."""
        nearest, offset = self._from_rim(points)
        return np.asarray(np.copysign(np.abs(offset), (offset / self._edges[nearest]).imag))

    def beside_vane(self, points: Points) -> Points:
        """The periodic image of each point that is closest to the vane, so that the domain's seam is mid-passage."""
        nearest, offset = self._from_rim(points)
        return np.asarray(self.rim_nodes[nearest] + offset)

    def _from_rim(self, points: Points) -> tuple[Indices, Points]:
        _, nearest = self._rim_tree.query(self._coordinates(points))
        return nearest, shortest(points - self.rim_nodes[nearest])

    @staticmethod
    def _coordinates(points: Points) -> Reals:
        # The tree wraps both axes and wants positive numbers. Its axial period is too long to matter.
        return np.column_stack([points.real + 500, (points.imag + 10 * PITCH) % PITCH])


def _boundary(x: float, inward: int, sizing: _Sizing) -> tuple[Points, Points]:
    """The points of the inlet or outlet, and the node in front of the edge above each."""
    count = round(PITCH / sizing.at(np.array([complex(x)]))[0])
    step = PITCH / count
    points = x + 1j * step * np.arange(count)
    return points, points + step * complex(0.45 * inward, 0.5)


def _scatter(left: float, right: float, sizing: _Sizing) -> Points:
    """Nodes at the wanted density.

    Every prefix of the R2 low-discrepancy sequence covers the rectangle evenly. So a point is kept if its rank is
    below the number of cells that the whole rectangle would hold at the size wanted there.
    """
    plastic_number = 1.324717957244746
    hexagon = np.sqrt(3) / 2  # the area of a cell of size 1
    # A square at least as large as the rectangle, cut down to it, keeps the spacing alike in both directions.
    side = max(right - left, PITCH)
    step = np.arange(int(side**2 / (hexagon * sizing.smallest**2)))
    points: Points = np.asarray(left + side * (step / plastic_number % 1 + 1j * (step / plastic_number**2 % 1)))
    points = points[(points.real < right) & (points.imag < PITCH)]

    size = sizing.at(points)
    wanted = np.arange(len(points)) < (right - left) * PITCH / (hexagon * size**2)
    points, size = points[wanted], size[wanted]
    room = np.min([sizing.clearance(points), points.real - left, right - points.real], axis=0)
    return np.asarray(points[room > 0.5 * size])


def _delaunay(nodes: Points, boundary_of: Indices) -> Indices:
    # The exponential rolls one pitch into an annulus and keeps angles, so a plain triangulation there is periodic.
    annulus = np.exp(2 * np.pi * nodes / PITCH)
    triangles = Delaunay(np.column_stack([annulus.real, annulus.imag])).simplices
    # A triangle whose nodes all lie on one boundary is inside the vane, or in the hole of the annulus.
    on = boundary_of[triangles]
    outside = (on[:, 0] > 0) & (on.min(axis=1) == on.max(axis=1))
    return np.asarray(triangles[~outside], dtype=np.intp)


def _smoothing_step(nodes: Points, triangles: Indices, size: Reals) -> Points:
    """Each node's move toward the centroids of its triangles. Those too large for their place pull hardest."""
    sides = shortest(nodes[triangles] - nodes[triangles[:, :1]])
    to_centroid = sides.mean(axis=1, keepdims=True) - sides
    area = np.abs((sides[:, 1].conj() * sides[:, 2]).imag) / 2
    weight = np.repeat(area / size**3, 3)
    pull = weight * to_centroid.ravel()
    node = triangles.ravel()
    return np.asarray((np.bincount(node, pull.real) + 1j * np.bincount(node, pull.imag)) / np.bincount(node, weight))
