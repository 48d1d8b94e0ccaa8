"""Longitudes and latitudes in radians, and the unit vectors that they stand for."""

import numpy as np
from numpy.typing import ArrayLike

from .._types import Floats, Pair
from ._columns import remove_duplicates

# Nearer than this to a pole, in radians, stripy takes there to be no direction east.
_AT_POLE = 1e-7


def lonlat2xyz(lon: ArrayLike, lat: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """The x, y and z of unit vectors, as arrays with at least one axis."""
    lon, lat = np.broadcast_arrays(*(np.array(a, dtype=float, ndmin=1) for a in (lon, lat)))
    return np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)


def xyz2lonlat(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Pair:
    """The longitudes, from -π to π, and the latitudes of vectors of any length."""
    x, y, z = (np.asarray(a, dtype=float) for a in (x, y, z))
    return np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))


def dxyz2dlonlat(
    x: ArrayLike, y: ArrayLike, z: ArrayLike, dfx: ArrayLike, dfy: ArrayLike, dfz: ArrayLike
) -> Pair:
    """The eastward and northward parts of gradients at (x, y, z). At a pole the first is 0."""
    lon, lat = xyz2lonlat(x, y, z)
    east = np.cos(lon) * dfy - np.sin(lon) * dfx
    north = np.cos(lat) * dfz - np.sin(lat) * (np.cos(lon) * dfx + np.sin(lon) * dfy)
    return np.where(np.cos(lat) < _AT_POLE, 0.0, east), north


def vectors(lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Unit vectors, along a new last axis."""
    return np.stack(lonlat2xyz(lon, lat), axis=-1)


def angles_between(first: Floats, second: Floats) -> Floats:
    """The angles between vectors, accurate whether they are close together or nearly opposite."""
    sines = np.linalg.norm(np.cross(first, second), axis=-1)
    angles: Floats = np.arctan2(sines, (first * second).sum(axis=-1))
    return angles


def angular_separation(
    lonp1: ArrayLike, latp1: ArrayLike, lonp2: ArrayLike, latp2: ArrayLike
) -> Floats:
    """The distances between places on the unit sphere."""
    return angles_between(vectors(lonp1, latp1), vectors(lonp2, latp2))


def great_circle_Npoints(lonlat1r: ArrayLike, lonlat2r: ArrayLike, N: int) -> Pair:
    """`N` places on the arc from one (lon, lat) to another, evenly spaced along its chord."""
    start, end = (vectors(*np.ravel(place))[0] for place in (lonlat1r, lonlat2r))
    return xyz2lonlat(*np.linspace(start, end, N).T)


def remove_duplicate_lonlat(lon: ArrayLike, lat: ArrayLike) -> Pair:
    """The distinct pairs, sorted by longitude and then by latitude."""
    distinct = remove_duplicates((lon, lat))
    return distinct[0], distinct[1]
