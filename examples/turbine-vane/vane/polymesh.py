"""Writes a 2D mesh as an OpenFOAM polyMesh that is one cell deep."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import reverse_cuthill_mckee

from .foamfile import format_list, write_file
from .geometry import PITCH
from .mesh import Mesh

METRES_PER_MM = 1e-3
DEPTH = 1e-3  # m

PATCH_TYPES = {
    "inlet": ["type patch"],
    "outlet": ["type patch"],
    "vane": ["type wall"],
    "lower": ["type cyclic", "neighbourPatch upper", "transform translational",
              f"separationVector (0 {PITCH * METRES_PER_MM:g} 0)"],
    "upper": ["type cyclic", "neighbourPatch lower", "transform translational",
              f"separationVector (0 {-PITCH * METRES_PER_MM:g} 0)"],
    "frontAndBack": ["type empty"],
}


def renumber(mesh: Mesh) -> Mesh:
    """Gives neighbouring cells nearby numbers, which speeds up OpenFOAM's linear solvers."""
    cell_of = _cell_of_edge(mesh)
    pairs = [(cell, cell_of[end, start]) for (start, end), cell in cell_of.items() if (end, start) in cell_of]
    graph = csr_matrix(([1] * len(pairs), tuple(zip(*pairs))))
    return replace(mesh, cells=[mesh.cells[cell] for cell in reverse_cuthill_mckee(graph, symmetric_mode=True)])


def write_polymesh(mesh: Mesh, folder: Path) -> None:
    cell_of = _cell_of_edge(mesh)
    front = len(mesh.points)  # what to add to a point of the back plane to get its twin

    def side(edge: _Edge) -> list[int]:
        return [edge.start, edge.end, edge.end + front, edge.start + front]

    # OpenFOAM wants the inner faces first, sorted by owner and then neighbour, with the owner the lower number.
    inner = sorted((owner, cell_of[end, start], _Edge(start, end))
                   for (start, end), owner in cell_of.items() if cell_of.get((end, start), -1) > owner)
    faces = [(owner, side(edge)) for owner, _, edge in inner]

    edges = _boundary_edges(mesh, [_Edge(start, end) for start, end in cell_of if (end, start) not in cell_of])
    patches = {name: [(cell_of[edge], side(edge)) for edge in edges[name]] for name in edges}
    # Paired cyclic faces must begin at matching points, and their edges run in opposite directions.
    patches["upper"] = [(owner, face[1:] + face[:1]) for owner, face in patches["upper"]]
    patches["frontAndBack"] = [(cell, face) for cell, loop in enumerate(mesh.cells)
                               for face in (loop[::-1], [point + front for point in loop])]

    boundary = []
    for name, entries in PATCH_TYPES.items():
        lines = [*entries, f"nFaces {len(patches[name])}", f"startFace {len(faces)}"]
        boundary.append(name + "\n{\n" + "".join(f"    {line};\n" for line in lines) + "}")
        faces += patches[name]

    plane = [f"{point.real:.15g} {point.imag:.15g}" for point in (mesh.points * METRES_PER_MM).tolist()]
    folder.mkdir(parents=True, exist_ok=True)
    write_file(folder / "points", "vectorField", format_list([f"({xy} {z})" for z in (0, DEPTH) for xy in plane]))
    write_file(folder / "faces", "faceList", format_list([f"{len(f)}({' '.join(map(str, f))})" for _, f in faces]))
    write_file(folder / "owner", "labelList", format_list([str(owner) for owner, _ in faces]))
    write_file(folder / "neighbour", "labelList", format_list([str(neighbour) for _, neighbour, _ in inner]))
    write_file(folder / "boundary", "polyBoundaryMesh", format_list(boundary))


class _Edge(NamedTuple):
    start: int
    end: int


def _cell_of_edge(mesh: Mesh) -> dict[tuple[int, int], int]:
    """The cell on the left of each directed edge."""
    return {edge: cell for cell, loop in enumerate(mesh.cells) for edge in zip(loop, loop[1:] + loop[:1])}


def _boundary_edges(mesh: Mesh, edges: list[_Edge]) -> dict[str, list[_Edge]]:
    """Sorts the edges into patches. The nth edge of `upper` is the image of the nth edge of `lower`."""
    by_corners = {(mesh.corner_of[edge.start], mesh.corner_of[edge.end]): edge for edge in edges}
    patch_of = {corner: name for name, corners in mesh.boundaries.items() for corner in corners}
    patches: dict[str, list[_Edge]] = {name: [] for name in (*mesh.boundaries, "lower", "upper")}
    for (start, end), edge in by_corners.items():
        image = by_corners.get((end, start))
        if image is None:
            patches[patch_of[start]].append(edge)
        elif mesh.points[edge.start].imag < mesh.points[image.end].imag:
            patches["lower"].append(edge)
            patches["upper"].append(image)
    return patches
