"""stripy's searches for triangles and for nearest points."""

import numpy as np
from numpy.typing import ArrayLike

from ... import Location, Nearest
from .._rim import is_outside, is_sliver, stepped_inwards
from .._types import Floats, Integers
from ._refinements import Refinements


class Searches(Refinements):
    """The public methods are in the two subclasses, since their arguments' names differ."""

    def _finite(self, first: ArrayLike, second: ArrayLike) -> Floats:
        places = self._embed(first, second)
        if (faulty := np.flatnonzero(~np.isfinite(places).all(axis=1))).size:
            raise ValueError(f"place {faulty[0]} is NaN or infinite")
        return places

    def _locate(self, places: Floats) -> Location:
        """`Mesh.locate`, but a place on the rim but for rounding is in a proper triangle."""
        found = self._mesh.locate(places)
        missed = np.flatnonzero((found.triangle < 0) | is_sliver(self._mesh, found.triangle))
        if (on_rim := missed[~is_outside(self._mesh, places[missed])]).size:
            again = self._mesh.locate(stepped_inwards(self._mesh, places[on_rim]))
            # If the whole mesh is one sliver, the step goes right across it.
            is_found = again.triangle >= 0
            for answers, better in zip(found, again, strict=True):
                answers[on_rim[is_found]] = better[is_found]
        return found

    def _containing_triangle(self, first: ArrayLike, second: ArrayLike) -> Integers:
        triangles = self._locate(self._finite(first, second)).triangle
        if (outside := np.flatnonzero(triangles < 0)).size:
            raise ValueError(f"place {outside[0]} is outside the hull, so no triangle holds it")
        return triangles

    def _weights_and_corners(self, first: ArrayLike, second: ArrayLike) -> tuple[Floats, Integers]:
        places = self._finite(first, second)
        triangles, corners, weights = self._locate(places)
        outside = triangles < 0
        corners[outside] = self._mesh.nearest(places[outside]).vertex[:, None]
        return weights, corners

    def _nearest(self, first: ArrayLike, second: ArrayLike) -> Nearest:
        return self._mesh.nearest(self._finite(first, second))

    def _k_nearest(
        self, first: ArrayLike, second: ArrayLike, k: int, reach: float
    ) -> tuple[Floats, Integers]:
        """Distances and points, of the shape (m, k), padded with infinity and `npoints`."""
        if k < 1:
            raise ValueError(f"k is {k}, but must be at least 1")
        places = self._finite(first, second)
        vertices, distances = self._mesh.nearest(places, k=min(k, self._mesh.vertex_count))
        room = (0, 0), (0, k - vertices.shape[1])
        distances = np.pad(distances, room, constant_values=np.inf)
        is_near = distances < reach
        vertices = np.where(is_near, np.pad(vertices, room), self.npoints)
        return np.where(is_near, distances, np.inf), vertices
