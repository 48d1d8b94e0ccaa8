"""The stand-in for `scipy.interpolate.NearestNDInterpolator`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import DegenerateError, PlaneMesh
from .._types import Floats, Integers
from ._interpolator import Interpolator, Points


class NearestNDInterpolator(Interpolator):
    """The value of the nearest point in the plane. Of equally near points, the first counts.

    `x` and `y` are the points and the values of `LinearNDInterpolator`. Of `tree_options`, only
    `boxsize` would change the answer, and it is not supported.
    """

    tri = None
    fill_value = np.nan

    def __init__(
        self,
        x: Points,
        y: ArrayLike,
        rescale: bool = False,
        tree_options: dict[str, Any] | None = None,
    ) -> None:
        if tree_options and tree_options.get("boxsize") is not None:
            raise NotImplementedError("the tree option boxsize is not supported")
        super().__init__(x, y, rescale)
        self.values = self._as_numbers(y)
        self._mesh: PlaneMesh | None
        try:
            self._mesh = PlaneMesh(self.points)
        except DegenerateError:
            self._mesh = None

    def __call__(
        self,
        *args: ArrayLike,
        eps: float = 0,
        p: float = 2,
        distance_upper_bound: float = np.inf,
        workers: int = 1,
    ) -> NDArray[Any]:
        """The values at places, given as for `LinearNDInterpolator`.

        A place that is `distance_upper_bound` or more from every point gets NaN. Only p=2 is
        supported. The search is exact, which satisfies any `eps`, and `workers` is not used.
        """
        if p != 2:
            raise NotImplementedError(f"only the Euclidean distance is supported, not p={p}")
        places, shape = self._places(args)
        if self._mesh is None:
            nearest = _nearest_in_line(self.points, places)
        else:
            nearest = self._mesh.nearest(places).vertex
        if (faulty := np.flatnonzero((nearest < 0) | ~np.isfinite(places).all(axis=1))).size:
            raise ValueError(f"place {faulty[0]} is NaN, infinite or too large")
        results = self._as_numbers(self.values)[nearest]
        if distance_upper_bound < np.inf:
            results[np.hypot(*(places - self.points[nearest]).T) >= distance_upper_bound] = np.nan
        return results.reshape(shape + results.shape[1:])


def _nearest_in_line(points: Floats, places: Floats) -> Integers:
    """The nearest of points that make no mesh, because they all lie on one line."""
    distinct, firsts = np.unique(points, axis=0, return_index=True)
    start, way = distinct[0], distinct[-1] - distinct[0]
    stops, along = (distinct - start) @ way, (places - start) @ way
    halfway = (stops[:-1] + stops[1:]) / 2
    before, after = np.searchsorted(halfway, along), np.searchsorted(halfway, along, side="right")
    return np.asarray(np.minimum(firsts[before], firsts[after]))
