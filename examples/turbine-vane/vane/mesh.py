"""The 2D mesh: quadrilaterals round the vane and polygons in the passage.

The baseline is meshed and then bent to fit the design. Meshing each design anew would change the cells from one
design to the next, and the optimizer would see that as noise in the loss.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import RBFInterpolator

from .geometry import PITCH, Design, build_profile
from .layers import layer_points, wall_stations
from .passage import Passage, centroids, shortest, triangulate_passage
from .resolution import Resolution
from .types import DesignFailed, Indices, Points, Reals


@dataclass(frozen=True)
class Mesh:
    """One pitch of the cascade. A corner on the periodic seam has two points, a pitch apart."""

    points: Points
    cells: list[list[int]]  # point numbers, anticlockwise
    corner_of: Indices  # for each point; the two points of a seam corner share a number
    boundaries: dict[str, Indices]  # the corners of the inlet, the outlet and the vane

    def areas_and_centres(self) -> tuple[Reals, Points]:
        cell, start, end = self._edges()
        twice_area = (start.conj() * end).imag
        moment = twice_area * (start + end) / 6
        areas = np.bincount(cell, twice_area) / 2
        return areas, (np.bincount(cell, moment.real) + 1j * np.bincount(cell, moment.imag)) / areas

    def folded_cells(self) -> int:
        """How many cells have an edge that does not face away from the cell's centre."""
        cell, start, end = self._edges()
        centre = self.areas_and_centres()[1][cell]
        return len(np.unique(cell[~(((start - centre).conj() * (end - centre)).imag > 0)]))

    def _edges(self) -> tuple[Indices, Points, Points]:
        cell = np.repeat(np.arange(len(self.cells)), [len(loop) for loop in self.cells])
        start = [point for loop in self.cells for point in loop]
        end = [point for loop in self.cells for point in loop[1:] + loop[:1]]
        return cell, self.points[start], self.points[end]


def build_mesh(design: Design, resolution: Resolution) -> Mesh:
    baseline, profile = build_profile(Design()), build_profile(design)
    stations = wall_stations(baseline, resolution)
    layers = layer_points(baseline, stations, resolution)
    mesh = _assemble(layers, triangulate_passage(baseline, layers[-1], resolution))

    mesh = _bend(mesh, layers, layer_points(profile, stations, resolution), profile.tail_centre - baseline.tail_centre)
    if folded := mesh.folded_cells():
        raise DesignFailed(f"the design is too far from the baseline for its mesh: {folded} cells fold over")
    return mesh


def _assemble(layers: Points, passage: Passage) -> Mesh:
    """Joins the layers to the triangulation's dual: a polygon round each node, through its triangles' centroids."""
    groups = [layers.ravel(), passage.inlet, passage.outlet, centroids(passage.nodes, passage.triangles)]
    corners = np.concatenate(groups)
    in_layers, inlet, outlet, inner = np.split(np.arange(len(corners)), np.cumsum([len(g) for g in groups[:-1]]))
    rings = in_layers.reshape(layers.shape)

    # Pairs of a node and one of its corners. A fixed node also has the two ends of its boundary edge.
    edge_starts = np.concatenate([rings[-1], inlet, outlet])
    edge_ends = np.concatenate([np.roll(loop, -1) for loop in (rings[-1], inlet, outlet)])
    node = np.concatenate([passage.triangles.ravel(), np.tile(np.arange(len(edge_starts)), 2)])
    corner = np.concatenate([np.repeat(inner, 3), edge_starts, edge_ends])

    # A cell uses the image of a corner that is next to its node, so a point is a corner and a number of pitches.
    offset = shortest(corners[corner] - passage.nodes[node])
    pitches = np.round((passage.nodes[node] - corners[corner]).imag / PITCH).astype(int)
    point_of = {(number, 0): number for number in range(layers.size)}
    point = np.array([point_of.setdefault(key, len(point_of)) for key in zip(corner.tolist(), pitches.tolist())])
    corner_of, shift = np.array(list(point_of)).T

    sides = np.bincount(node)
    middle = (np.bincount(node, offset.real) + 1j * np.bincount(node, offset.imag)) / sides
    anticlockwise = point[np.lexsort((np.angle(offset - middle[node]), node))]
    polygons = [loop.tolist() for loop in np.split(anticlockwise, np.cumsum(sides)[:-1])]

    ahead = np.roll(rings, -1, axis=1)
    quadrilaterals = np.stack([rings[:-1], ahead[:-1], ahead[1:], rings[1:]], axis=-1).reshape(-1, 4).tolist()
    return Mesh(corners[corner_of] + 1j * PITCH * shift, quadrilaterals + polygons, corner_of,
                {"inlet": inlet, "outlet": outlet, "vane": rings[0]})


def _bend(mesh: Mesh, old_layers: Points, new_layers: Points, tail_move: complex) -> Mesh:
    """Swaps the layers, holds the inlet, moves the outlet with the tail, and lets a spline carry the rest along."""
    inlet, outlet = (mesh.points[np.isin(mesh.corner_of, mesh.boundaries[name])] for name in ("inlet", "outlet"))
    # The highest point of each is the image of its lowest, and the spline cannot take the same place twice.
    inlet, outlet = (np.delete(line, line.imag.argmax()) for line in (inlet, outlet))
    anchors = np.concatenate([old_layers[-1], inlet, outlet])
    moves = np.concatenate([new_layers[-1] - old_layers[-1], np.zeros(len(inlet)), np.full(len(outlet), tail_move)])
    spline = RBFInterpolator(_on_cylinder(anchors), np.column_stack([moves.real, moves.imag]))

    free = mesh.points[old_layers.size:]
    return replace(mesh, points=np.concatenate([new_layers.ravel(), free + spline(_on_cylinder(free)) @ [1, 1j]]))


def _on_cylinder(points: Points) -> Reals:
    """Wraps one pitch round a cylinder, so that any function of the result is periodic."""
    around = PITCH / (2 * np.pi) * np.exp(2j * np.pi * points.imag / PITCH)
    return np.column_stack([points.real, around.real, around.imag])
