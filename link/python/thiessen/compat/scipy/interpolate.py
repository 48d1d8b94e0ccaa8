"""The stand-ins for names in `scipy.interpolate`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._interpolator import Points
from ._nearest import NearestNDInterpolator
from ._on_triangles import CloughTocher2DInterpolator, LinearNDInterpolator

__all__ = [
    "CloughTocher2DInterpolator",
    "LinearNDInterpolator",
    "NearestNDInterpolator",
    "griddata",
]


def griddata(
    points: Points,
    values: ArrayLike,
    xi: ArrayLike,
    method: str = "linear",
    fill_value: complex = np.nan,
    rescale: bool = False,
) -> NDArray[Any]:
    """Interpolate from points in the plane to the places `xi`, by one of the three interpolators.

    `method` is "linear", "cubic" or "nearest". The last has values outside the hull too, where the
    others give `fill_value`. `xi` has the shape (..., 2), or is a tuple of x and y.
    """
    if method == "nearest":
        return NearestNDInterpolator(points, values, rescale)(xi)
    if method == "linear":
        return LinearNDInterpolator(points, values, fill_value, rescale)(xi)
    if method == "cubic":
        return CloughTocher2DInterpolator(points, values, fill_value, rescale=rescale)(xi)
    raise ValueError(f'method is {method!r}, but must be "linear", "cubic" or "nearest"')
