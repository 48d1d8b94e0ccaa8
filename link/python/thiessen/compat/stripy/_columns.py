"""Coordinates as stripy passes them: one array for each axis."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from .._types import Floats


def remove_duplicates(vector_tuple: Sequence[ArrayLike]) -> list[Floats]:
    """The distinct rows of some columns of one length, sorted, as columns again."""
    return list(np.unique(np.column_stack(vector_tuple), axis=0).T.copy())


def flat(given: ArrayLike) -> Floats:
    """Numbers of any shape in one row, with NaN for those that are masked."""
    return np.ravel(np.ma.filled(np.ma.asarray(given, dtype=float), np.nan))


def rows(first: ArrayLike, second: ArrayLike) -> Floats:
    """Two coordinates of any one shape, as a table with a row for each point."""
    if np.size(first) != np.size(second):
        sizes = f"{np.size(first)} and {np.size(second)}"
        raise ValueError(f"the two coordinates must have the same length, but have {sizes}")
    return np.column_stack([flat(first), flat(second)])
