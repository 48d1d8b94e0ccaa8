"""Ready-made triangulations of the whole sphere.

A refinement level adds the midpoint of every edge, after the points that were there.
"""

# Scripts for stripy seed NumPy's global generator, so that is the one to draw from.
# ruff: noqa: NPY002

import numpy as np

from .._types import Pair
from ._lon_lat import xyz2lonlat
from .spherical import sTriangulation

__all__ = [
    "icosahedral_mesh",
    "octahedral_mesh",
    "random_mesh",
    "triangulated_cube_mesh",
    "triangulated_soccerball_mesh",
    "uniform_ring_mesh",
]


def _icosahedron() -> Pair:
    """The corners, in the order and with the turn that stripy gives them."""
    lons = np.radians([0.0, 0, 36, 72, 108, 144, 180, -72, -36, -144, -108, 0])
    return lons, np.array([np.pi / 2, *5 * [np.arctan(0.5), -np.arctan(0.5)], -np.pi / 2])


def _with_face_points(corners: Pair) -> Pair:
    return sTriangulation(*corners).uniformly_refine_triangulation(faces=True)


class icosahedral_mesh(sTriangulation):
    """An icosahedron with a corner at each pole.

    `include_face_points` first adds the centre of each face. With `trisection`, a refinement level
    adds two points to each edge instead of one.
    """

    def __init__(
        self,
        refinement_levels: int = 0,
        include_face_points: bool = False,
        trisection: bool = False,
        tree: bool = False,
    ) -> None:
        points = _with_face_points(_icosahedron()) if include_face_points else _icosahedron()
        for _ in range(refinement_levels):
            points = sTriangulation(*points).uniformly_refine_triangulation(trisect=trisection)
        super().__init__(*points, tree=tree)


class octahedral_mesh(sTriangulation):
    """An octahedron with its corners on the axes, and if asked the centres of its faces."""

    def __init__(
        self, refinement_levels: int = 0, include_face_points: bool = False, tree: bool = False
    ) -> None:
        corners = np.radians([0.0, 0, 90, 180, -90, 180]), np.radians([0.0, 90, 0, 0, 0, -90])
        lons, lats = _with_face_points(corners) if include_face_points else corners
        super().__init__(lons, lats, refinement_levels, tree=tree)


class triangulated_cube_mesh(sTriangulation):
    """A cube with its corners at longitudes 0°, 90°, 180° and -90°."""

    def __init__(self, refinement_levels: int = 0, tree: bool = False) -> None:
        lons = np.radians(np.repeat([0.0, 90, 180, -90], 2))
        lats = np.tile([1, -1], 4) * np.arctan(np.sqrt(0.5))
        super().__init__(lons, lats, refinement_levels, tree=tree)


class triangulated_soccerball_mesh(sTriangulation):
    """A truncated icosahedron with the centres of its 12 pentagons and 20 hexagons."""

    def __init__(self, refinement_levels: int = 0, tree: bool = False) -> None:
        corners = sTriangulation(*_icosahedron()).segment_tripoints(ratio=1 / 3)
        lons, lats = np.hstack([_with_face_points(_icosahedron()), corners])
        super().__init__(lons, lats, refinement_levels, permute=True, tree=tree)


class uniform_ring_mesh(sTriangulation):
    """Rings of points along parallels, with `resolution` steps from pole to pole."""

    def __init__(self, resolution: int = 9, refinement_levels: int = 0, tree: bool = False) -> None:
        parallels = np.linspace(-np.pi / 2, np.pi / 2, resolution + 1)[1:-1]
        counts = (2 * resolution * np.cos(parallels)).astype(int)
        # Each ring is turned by a different share of its step, so that no meridian joins them.
        rings = [
            2 * np.pi * (np.arange(n) + lat / np.pi) / n
            for n, lat in zip(counts, parallels, strict=True)
        ]
        lons = np.concatenate([[0.0], *rings, [0.0]])
        lats = np.concatenate([[-np.pi / 2], np.repeat(parallels, counts), [np.pi / 2]])
        super().__init__(lons, lats, refinement_levels, tree=tree)


class random_mesh(sTriangulation):
    """Points drawn evenly over the sphere. `numpy.random.seed` makes them repeatable."""

    def __init__(self, number_of_points: int = 5000, tree: bool = False) -> None:
        directions = np.random.standard_normal((3, number_of_points))
        super().__init__(*xyz2lonlat(*directions), tree=tree)
