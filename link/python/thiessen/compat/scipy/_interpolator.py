"""What SciPy's three interpolators share: the forms of their points, values and places."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._types import Floats
from ._delaunay import Delaunay, plane_points

Points = ArrayLike | Delaunay


def _stacked(given: Any) -> Floats:
    """Coordinates along a last axis. A tuple holds one array for each; anything else has rows."""
    while isinstance(given, tuple) and len(given) == 1:
        given = given[0]
    if isinstance(given, tuple):
        return np.stack(np.broadcast_arrays(*(np.asarray(a, dtype=float) for a in given)), axis=-1)
    return np.asarray(given, dtype=float)


class Interpolator:
    """Points and their values.

    Attributes
    ----------
    points : (n, 2) ndarray
        The points, less `offset` and over `scale` if they were rescaled.
    scale : (2,) ndarray or None
    values_shape : tuple of int
        The shape of one point's value.
    is_complex : bool
    """

    def __init__(self, points: Points, values: ArrayLike, rescale: bool) -> None:
        # SciPy's own triangulation is known by its attributes, so that SciPy need not be imported.
        if hasattr(points, "simplices") and hasattr(points, "points"):
            if rescale:
                raise ValueError("a triangulation cannot be rescaled; pass its points")
            points = points.points
        table = _stacked(points)
        if table.ndim == 1 or table.shape[1:] == (1,):
            raise NotImplementedError("only 2 dimensions are supported, not 1")
        self.points = plane_points(table)
        if np.shape(values)[:1] != (len(table),):
            raise ValueError(
                f"there are {len(table)} points, but values of shape {np.shape(values)}"
            )
        self.values_shape = np.shape(values)[1:]
        self.is_complex = np.iscomplexobj(values)
        self.scale: Floats | None = None
        if rescale:
            self.offset, spans = self.points.mean(axis=0), np.ptp(self.points, axis=0)
            self.scale = np.where(spans > 0, spans, 1.0)
            self.points = (self.points - self.offset) / self.scale

    def _as_numbers(self, values: ArrayLike) -> NDArray[Any]:
        """The values as floats or complex numbers. One that is masked becomes NaN."""
        if np.iscomplexobj(values) and not self.is_complex:
            raise ValueError("the values were real at first, so they cannot become complex")
        numbers = np.asanyarray(values, dtype=complex if self.is_complex else float)
        return np.asarray(np.ma.filled(numbers, np.nan))

    def _places(self, args: tuple[ArrayLike, ...]) -> tuple[Floats, tuple[int, ...]]:
        """The places of a call as rows, and the shape that they came in."""
        places = _stacked(args)
        if places.ndim == 1 and len(args) == 1 and not isinstance(args[0], tuple):
            places = places.reshape(-1, 2)
        if places.shape[-1:] != (2,):
            raise ValueError(f"places must be x and y, or of shape (..., 2), not {places.shape}")
        if self.scale is not None:
            places = (places - self.offset) / self.scale
        return places.reshape(-1, 2), places.shape[:-1]
