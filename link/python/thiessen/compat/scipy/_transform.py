"""SciPy's tables that take a place to its barycentric coordinates in a triangle."""

import numpy as np

from .._types import Floats

# A triangle whose matrix has a larger condition number than this counts as flat.
_FLAT = 1e-3 / np.finfo(float).eps


def transforms(corners: Floats) -> Floats:
    """For corners of the shape (t, 3, 2): two rows of an inverse matrix, then the last corner.

    A flat triangle has NaN throughout.
    """
    (ax, ay), (bx, by) = (corners[:, :2] - corners[:, 2:]).transpose(1, 2, 0)
    determinants = ax * by - ay * bx
    is_flat = ~(np.abs(determinants) * _FLAT > ax * ax + ay * ay + bx * bx + by * by)
    determinants[is_flat] = np.nan
    tables = np.empty_like(corners)
    tables[:, :2] = (np.array([[by, -bx], [-ay, ax]]) / determinants).transpose(2, 0, 1)
    tables[:, 2] = corners[:, 2]
    tables[is_flat] = np.nan
    return tables


def barycentric(tables: Floats, places: Floats) -> Floats:
    """The three coordinates of each place, by its own table."""
    two = np.einsum("tij,tj->ti", tables[:, :2], places - tables[:, 2])
    return np.column_stack([two, 1 - two.sum(axis=1)])
