"""The stand-in for `scipy.spatial.SphericalVoronoi`."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ... import SphereMesh
from .._types import Floats

# A unit vector along which the rows and columns of a grid do not line up.
_SLANT = np.sqrt([0.17, 0.31, 0.52])
# Where more points than this are level with each other, measuring the edges is as quick.
_MOST_STEPS = 16


class SphericalVoronoi:
    """The Voronoi cells of points on a sphere in space, with the attributes of SciPy's.

    Construction finds the cells. `vertices` and `regions` are made when they are first read.

    Parameters
    ----------
    points : (n, 3) array_like
    radius : float
    center : (3,) array_like, optional
    threshold : float
        A share of the radius. Points must be nearer than this to the sphere, farther than this
        from each other, and not all this near to one plane.
    """

    def __init__(
        self,
        points: ArrayLike,
        radius: float | None = 1,
        center: ArrayLike | None = None,
        threshold: float = 1e-06,
    ) -> None:
        if radius is None or not radius > 0:
            raise ValueError(f"radius is {radius}, but must be a positive number")
        self.points: Floats = np.array(points, dtype=float)
        if self.points.ndim != 2 or not len(self.points):
            raise ValueError(f"points must have the shape (n, 3), not {self.points.shape}")
        if self.points.shape[1] != 3:
            raise NotImplementedError(
                f"only 3 dimensions are supported, not {self.points.shape[1]}"
            )
        self.radius = float(radius)
        self.center: Floats = np.zeros(3) if center is None else np.array(center, dtype=float)
        vectors = (self.points - self.center) / self.radius
        _require_spread_on_sphere(vectors, threshold)
        mesh = SphereMesh(vectors, duplicates="raise")
        # A point's nearest neighbour is always at the other end of an edge.
        if _may_be_within(vectors, threshold) and mesh.edge_lengths.min() <= threshold:
            first, second = mesh.edges[mesh.edge_lengths.argmin()]
            raise ValueError(f"points {first} and {second} are duplicates, within the threshold")
        self._cells = mesh.voronoi()

    @cached_property
    def vertices(self) -> Floats:
        """The corners of the cells, with shape (v, 3)."""
        return self._cells.vertices * self.radius + self.center

    @cached_property
    def regions(self) -> list[list[int]]:
        """Each point's corners, as rows of `vertices`, counterclockwise as seen from outside."""
        return self._cells.regions.tolist()

    def sort_vertices_of_regions(self) -> None:
        """Put each of the `regions` in order round its point, as it is unless you changed it."""
        if "regions" in vars(self):
            self.regions[:] = self._cells.regions.tolist()

    def calculate_areas(self) -> Floats:
        """The area of each cell. Their sum is that of the sphere."""
        return self._cells.areas * self.radius**2


def _require_spread_on_sphere(vectors: Floats, threshold: float) -> None:
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    if (strays := np.flatnonzero(~(np.abs(lengths - 1) <= threshold))).size:
        share = lengths[strays[0]]
        raise ValueError(f"point {strays[0]} is not on the sphere, but at {share} times its radius")
    # More points cannot lower the rank, so the first few nearly always settle it.
    parts = vectors[:100], vectors
    if all(np.linalg.matrix_rank(part - part[0], tol=threshold) < 3 for part in parts):
        raise ValueError("the points lie in one plane; thiessen.voronoi takes such points")


def _may_be_within(vectors: Floats, threshold: float) -> bool:
    """False only if no two points are this close. It is quicker than measuring every edge.

    Points that are close on the sphere are close along any line, and so in their order along it.
    """
    # Each vector may also be off the sphere by the threshold. The last term is for rounding.
    reach = 3 * threshold + 1e-14
    along = vectors @ _SLANT
    order = np.argsort(along)
    along = along[order]
    for step in range(1, _MOST_STEPS):
        near = np.flatnonzero(along[step:] - along[:-step] <= reach)
        if not near.size:
            return False
        if (np.abs(vectors[order[near + step]] - vectors[order[near]]) <= reach).all(1).any():
            break
    return True
