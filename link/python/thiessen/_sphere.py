"""Places on the sphere."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Places, count, refuse

EARTH_RADIUS_KM: float = _native.EARTH_RADIUS_KM
"""The radius of the sphere that has the Earth's area. Steradians times its square are km²."""


def unit_vectors(lon: ArrayLike, lat: ArrayLike) -> Floats:
    """Convert longitudes and latitudes to unit vectors.

    Longitudes 360 apart give the same bits, as do all longitudes at a pole.

    Parameters
    ----------
    lon, lat : array_like
        Degrees. They are broadcast against each other.

    Returns
    -------
    (..., 3) ndarray
    """
    places = Places(3, None, lon=lon, lat=lat)
    return places.measured(places.rows)


def lon_lat(vectors: ArrayLike) -> tuple[Floats, Floats]:
    """Convert vectors of any length to longitudes and latitudes.

    Parameters
    ----------
    vectors : (..., 3) array_like

    Returns
    -------
    lon, lat : (...) ndarray
        Degrees. Longitudes are from -180 to 180, and that of a pole is 0.
    """
    places = Places(3, vectors)
    refuse(~places.rows.any(axis=1), "vectors", "is zero, which is no place on the sphere")
    lon, lat = _native.lon_lat(places.rows).T.copy()
    return places.measured(lon), places.measured(lat)


def icosahedron(level: int = 0) -> Floats:
    """Return the vertices of an icosahedron whose edges were halved `level` times.

    Each level starts with the points of the one before. The first two are the poles.

    Returns
    -------
    (10 * 4**level + 2, 3) ndarray
        Unit vectors.
    """
    return _native.icosahedron(count(level, "level"))
