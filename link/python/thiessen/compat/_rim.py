"""Places on the rim of a mesh.

Points that are in line but for rounding, as on the side of a turned grid, leave *slivers* on the
hull: triangles with next to no width. The mesh's searches are exact, so a place on that line may be
found in one of those, or just outside. It is given the proper triangle beside it instead.
"""

import numpy as np

from .. import Mesh
from ._types import Flags, Floats, Integers

# As shares of the largest coordinate: some 50 and 500 times its rounding error.
_SLIVER_WIDTH, _STEP = 1e-14, 1e-13


def is_sliver(mesh: Mesh, triangles: Integers) -> Flags:
    """Whether only rounding gives each triangle a width. Without a hull, none counts."""
    if not mesh.hull.size:
        return np.zeros(len(triangles), dtype=bool)
    a, b, c = mesh.points[mesh.triangles[triangles].T]
    lengths = np.maximum(np.abs(b - a), np.abs(c - a)).max(axis=1)
    width = _SLIVER_WIDTH * np.abs(mesh.points[mesh.hull]).max()
    return np.asarray(2 * mesh.triangle_areas[triangles] < width * lengths)


def stepped_inwards(mesh: Mesh, places: Floats) -> Floats:
    """Move places towards the middle of the hull, by a little more than rounding."""
    corners = mesh.points[mesh.hull]
    ways = corners.mean(axis=0) - places
    lengths = np.linalg.norm(ways, axis=1, keepdims=True)
    moved: Floats = places + _STEP * np.abs(corners).max() * ways / np.where(lengths, lengths, 1)
    return moved


def is_outside(mesh: Mesh, places: Floats) -> Flags:
    """Whether each place is NaN, or outside the hull by more than rounding."""
    if not (mesh.hull.size and len(places)):
        return np.asarray(np.isnan(places).any(axis=1))
    return np.isnan(mesh.interpolate(np.zeros(mesh.point_count), places))
