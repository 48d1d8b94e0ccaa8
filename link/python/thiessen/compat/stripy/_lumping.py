"""Averaging scattered data onto the points of a triangulation."""

import numpy as np
from numpy.typing import ArrayLike

from .._types import Floats, Integers
from ._columns import flat
from ._searches import Searches


def weighted_average_to_nodes(
    x1: ArrayLike, x2: ArrayLike, data: ArrayLike, interpolator: Searches
) -> tuple[Floats, Floats, Integers]:
    """Share each datum among the corners of its triangle, by its barycentric weights.

    `x1` and `x2` are x and y, or longitudes and latitudes. Data outside the hull are left out.
    Returns, for each point: the weighted mean, or 0 if there is none; the sum of the weights; and
    how many data have a weight there.
    """
    weights, corners = interpolator._weights_and_corners(x1, x2)
    if np.size(data) != len(weights):
        raise ValueError(f"there are {np.size(data)} data for {len(weights)} places")
    rows, columns = np.nonzero(weights > 0)
    nodes, shares, count = corners[rows, columns], weights[rows, columns], interpolator.npoints
    norm = np.bincount(nodes, shares, count).astype(float)
    sums = np.bincount(nodes, shares * flat(data)[rows], count)
    return sums / np.where(norm > 0, norm, 1), norm, np.bincount(nodes, minlength=count)
