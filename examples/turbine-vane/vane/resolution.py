"""The meshes that solve.sh offers."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Resolution:
    """Cell sizes in millimetres, and the number of iterations that such a mesh usually needs."""

    spacing: float  # along the wall; the cells of the passage scale with it
    tail_spacing: float  # along the wall round the trailing edge
    first_height: float  # of the cells on the wall
    layers: int  # of quadrilaterals round the vane
    thickness: float  # of all the layers together
    iterations: int


RESOLUTIONS = {
    "coarse": Resolution(spacing=1.2, tail_spacing=0.3, first_height=0.1, layers=4, thickness=0.8, iterations=300),
    "medium": Resolution(spacing=0.55, tail_spacing=0.16, first_height=0.04, layers=10, thickness=0.9, iterations=300),
    "fine": Resolution(spacing=0.36, tail_spacing=0.1, first_height=0.003, layers=24, thickness=0.9, iterations=400),
}
