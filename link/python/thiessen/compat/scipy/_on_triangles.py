"""The stand-ins for SciPy's two interpolators on triangles."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import Spline
from .._rim import is_outside
from .._types import Floats
from ._delaunay import Delaunay
from ._interpolator import Interpolator, Points


class _OnTriangles(Interpolator):
    def __init__(self, points: Points, values: ArrayLike, fill_value: Any, rescale: bool) -> None:
        super().__init__(points, values, rescale)
        self.fill_value = complex(fill_value) if self.is_complex else float(fill_value)
        self.tri = points if isinstance(points, Delaunay) else Delaunay(self.points)
        # Points that are added to the triangulation later have no values.
        self._mesh = self.tri._mesh

    def _table(self, values: ArrayLike) -> NDArray[Any]:
        """The values with a row for each point."""
        return self._as_numbers(values).reshape(len(self.points), math.prod(self.values_shape))

    def _real_columns(self, table: ArrayLike) -> Floats:
        """The real and the imaginary part of each complex column, side by side."""
        return np.ascontiguousarray(self._table(table)).view(np.float64)

    def _from_real_columns(self, table: Floats) -> NDArray[Any]:
        return np.ascontiguousarray(table).view(complex if self.is_complex else float)

    def _evaluate(self, places: Floats) -> Floats:
        raise NotImplementedError

    def __call__(self, *args: ArrayLike) -> NDArray[Any]:
        """The values at places: x and y, which are broadcast, or one array of shape (..., 2)."""
        places, shape = self._places(args)
        results = self._from_real_columns(self._evaluate(places))
        if self.is_complex or not np.isnan(self.fill_value):
            # A missing value gives NaN too, which must not be filled.
            blank = np.flatnonzero(np.isnan(results).all(axis=1))
            results[blank[is_outside(self._mesh, places[blank])]] = self.fill_value
        return results.reshape(shape + self.values_shape)


class LinearNDInterpolator(_OnTriangles):
    """Linear interpolation on the Delaunay triangles of points in the plane.

    Parameters
    ----------
    points : (n, 2) array_like, a tuple of x and y, or a Delaunay
    values : (n, ...) array_like of float or complex
        They are kept as `values`, with a row for each point, which may be changed between calls.
    fill_value : float or complex
        The result outside the hull.
    rescale : bool
        Whether the points are first scaled to a unit square, for axes whose units differ.
    """

    def __init__(
        self, points: Points, values: ArrayLike, fill_value: complex = np.nan, rescale: bool = False
    ) -> None:
        super().__init__(points, values, fill_value, rescale)
        self.values = self._table(values)

    def _evaluate(self, places: Floats) -> Floats:
        return self._mesh.interpolate(self._real_columns(self.values), places)


class CloughTocher2DInterpolator(_OnTriangles):
    """Cubic interpolation with a continuous slope, whose gradients make the edges bend least.

    The arguments are those of `LinearNDInterpolator`. The gradients are always solved for in full,
    whatever `tol` and `maxiter` are.
    """

    def __init__(
        self,
        points: Points,
        values: ArrayLike,
        fill_value: complex = np.nan,
        tol: float = 1e-06,
        maxiter: int = 400,
        rescale: bool = False,
    ) -> None:
        super().__init__(points, values, fill_value, rescale)
        self.values = self._table(values)

    @property
    def values(self) -> NDArray[Any]:
        """The values, with a row for each point. Read-only, but assigning fits a new surface."""
        table = self._values.view()
        table.flags.writeable = False
        return table

    @values.setter
    def values(self, values: NDArray[Any]) -> None:
        columns = self._real_columns(values).T
        self._splines = [Spline(self._mesh, column, gradients="global") for column in columns]
        self._values = self._table(values).copy()

    @property
    def grad(self) -> NDArray[Any]:
        """The gradient of each column of `values` at each point, with shape (n, columns, 2)."""
        parts = np.stack([spline.gradients for spline in self._splines], axis=-1)
        return self._from_real_columns(parts).transpose(0, 2, 1)

    def _evaluate(self, places: Floats) -> Floats:
        return np.column_stack([spline(places) for spline in self._splines])
