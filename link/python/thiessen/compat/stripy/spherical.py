"""The stand-in for stripy's triangulation of the unit sphere. Angles are in radians."""

import numpy as np
from numpy.typing import ArrayLike

from ... import SphereMesh, unit_vectors
from .._types import Floats, Integers, Pair
from ._columns import rows
from ._fields import Fields, Interpolated, Threads
from ._lon_lat import (
    angles_between,
    angular_separation,
    dxyz2dlonlat,
    great_circle_Npoints,
    lonlat2xyz,
    remove_duplicate_lonlat,
    vectors,
    xyz2lonlat,
)

__all__ = [
    "angular_separation",
    "dxyz2dlonlat",
    "great_circle_Npoints",
    "lonlat2xyz",
    "remove_duplicate_lonlat",
    "sTriangulation",
    "xyz2lonlat",
]

# In single precision π/2 and 2π are too large, but by less than this factor.
_ROUNDED_UP = 1 + 1e-7


def _on_globe(lons: ArrayLike, lats: ArrayLike) -> Pair:
    """Flat arrays in which a latitude beyond a pole has come down its other side."""
    lons, lats = rows(lons, lats).T
    # Nothing is made of an infinite angle, as of NaN, but NumPy would warn of its sine.
    lons[np.isinf(lons)], lats[np.isinf(lats)] = np.nan, np.nan
    if (beyond := np.abs(lats) > np.pi / 2 * _ROUNDED_UP).any():
        lons[beyond], lats[beyond] = xyz2lonlat(*lonlat2xyz(lons[beyond], lats[beyond]))
    return lons, np.clip(lats, -np.pi / 2, np.pi / 2)


def _require_radians(angles: ArrayLike, name: str, most: float) -> None:
    if (faulty := np.flatnonzero(np.abs(angles) > most * _ROUNDED_UP)).size:
        angle = np.ravel(angles)[faulty[0]]
        raise ValueError(
            f"{name} must be in radians, within ±{most:.4f}; entry {faulty[0]} is {angle}"
        )


class sTriangulation(Fields):
    """The Delaunay triangulation of points on the unit sphere.

    A point at the same place as an earlier one keeps its number, but is in no triangle, and its
    value is not used. All longitudes at a pole are one place.

    Parameters
    ----------
    lons, lats : (n,) array_like
        In radians.
    refinement_levels : int
        How many times the midpoint of every edge is added.
    permute, tree : bool
        Kept as attributes. Points may come in any order, and searches need no tree.
    """

    _GRADIENTS = "local"
    _THIRD = 0.333333

    def __init__(
        self,
        lons: ArrayLike,
        lats: ArrayLike,
        refinement_levels: int = 0,
        permute: bool = False,
        tree: bool = False,
    ) -> None:
        self.permute, self.tree = permute, tree
        self._triangulate(lons, lats)
        for _ in range(refinement_levels):
            self._triangulate(*self.uniformly_refine_triangulation())

    def _triangulate(self, lons: ArrayLike, lats: ArrayLike) -> None:
        lons, lats = _on_globe(lons, lats)
        self._mesh = SphereMesh(self._embed(lons, lats))
        self._columns = np.where(np.abs(lons) > np.pi, self.lons_map_to_wrapped(lons), lons), lats
        self.npoints = len(lats)

    def _embed(self, first: ArrayLike, second: ArrayLike) -> Floats:
        # In degrees a whole turn and a pole are exact, so places that are the same get one vector.
        return unit_vectors(*np.degrees(_on_globe(first, second)))

    def _project(self, rows: Floats) -> Pair:
        return xyz2lonlat(*rows.T)

    def _distances(self, first: Floats, second: Floats) -> Floats:
        return angles_between(first, second)

    def _outside_code(self, order: int) -> int:
        return 1

    @property
    def lons(self) -> Floats:
        """The longitude of each point, from -π to π."""
        return self._columns[0].copy()

    @property
    def lats(self) -> Floats:
        """The latitude of each point."""
        return self._columns[1].copy()

    @property
    def z(self) -> Floats:
        """The third column of `points`."""
        return self._mesh.points[:, 2].copy()

    def lons_map_to_wrapped(self, lon: ArrayLike) -> Floats:
        """The same longitudes, from -π up to but not including π."""
        wrapped: Floats = (np.asarray(lon, dtype=float) + np.pi) % (2 * np.pi) - np.pi
        return wrapped

    def angular_separation(
        self, lonp1: ArrayLike, latp1: ArrayLike, lonp2: ArrayLike, latp2: ArrayLike
    ) -> Floats:
        """The distances between places on the unit sphere."""
        return angular_separation(lonp1, latp1, lonp2, latp2)

    def tri_area(self, lons: ArrayLike, lats: ArrayLike) -> float:
        """The area of any one triangle, from the three longitudes and latitudes of its corners."""
        # Van Oosterom and Strackee's formula. A mesh would refuse corners on one great circle.
        a, b, c = vectors(lons, lats)
        return float(2 * np.arctan2(abs(a @ np.cross(b - a, c - a)), 1 + a @ b + b @ c + c @ a))

    def identify_vertex_neighbours(self, vertex: int) -> Integers:
        """The points that share an edge with one, counterclockwise."""
        return self._neighbours(vertex)

    def voronoi_points(self, return_circumradius: bool = False) -> tuple[Floats, ...]:
        """The longitude and latitude of each triangle's circumcentre, and if asked its radius."""
        centres = self._project(self._mesh.circumcentres)
        return (*centres, self._circumradii()) if return_circumradius else centres

    def containing_triangle(self, lons: ArrayLike, lats: ArrayLike) -> Integers:
        """The row of `simplices` that holds each place. One outside the hull is a ValueError."""
        return self._containing_triangle(lons, lats)

    def containing_simplex_and_bcc(
        self, lons: ArrayLike, lats: ArrayLike
    ) -> tuple[Floats, Integers]:
        """The barycentric weights of each place, and the corners that they belong to.

        Outside the hull the weights are NaN, and each corner is the nearest point.
        """
        return self._weights_and_corners(lons, lats)

    def nearest_vertex(self, lons: ArrayLike, lats: ArrayLike) -> tuple[Integers, Floats]:
        """The nearest point to each place, and the angle between them."""
        vertices, angles = self._nearest(lons, lats)
        return vertices, angles

    def nearest_vertices(
        self, lon: ArrayLike, lat: ArrayLike, k: int = 1, max_distance: float = 2.0
    ) -> tuple[Floats, Integers]:
        """The angles to the `k` nearest points, and their numbers, each of the shape (m, k).

        `max_distance` is along the chord. Where too few points are within it, the angle is infinite
        and the number is `npoints`.
        """
        reach = 2 * np.arcsin(max_distance / 2) if max_distance < 2 else np.inf
        return self._k_nearest(lon, lat, k, reach)

    def interpolate(
        self,
        lons: ArrayLike,
        lats: ArrayLike,
        zdata: ArrayLike,
        order: int = 1,
        grad: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        threads: Threads = 1,
    ) -> Interpolated:
        """Interpolate, or outside the hull extrapolate, from a value at each point.

        Parameters
        ----------
        lons, lats : array_like
            The places, in any one shape.
        zdata : (n,) array_like
        order : {0, 1, 3}
            The nearest point's value, linear, or cubic.
        grad : (3, n) array_like, optional
            For a cubic, the gradients at the points. By default they come from local fits.
        sigma : (6n - 12,) array_like, optional
            For a cubic, the tensions from `get_spline_tension_factors`.
        threads : int or "auto"
            Not used: see `thiessen.set_threads`.

        Returns
        -------
        values, codes : ndarray
            The code is 0 inside the hull and 1 outside. From 90° beyond the hull, orders 1 and 3
            give NaN, the code -3 and a RuntimeWarning.
        """
        _require_radians(lons, "lons", 2 * np.pi)
        _require_radians(lats, "lats", np.pi / 2)
        values, codes = self._interpolate((lons, lats), zdata, order, grad, sigma, threads)
        return values.astype(float, copy=False), codes

    def interpolate_nearest(
        self, lons: ArrayLike, lats: ArrayLike, data: ArrayLike, threads: Threads = 1
    ) -> Interpolated:
        """`interpolate` with order 0."""
        return self.interpolate(lons, lats, data, 0, threads=threads)

    def interpolate_linear(
        self, lons: ArrayLike, lats: ArrayLike, data: ArrayLike, threads: Threads = 1
    ) -> Interpolated:
        """`interpolate` with order 1."""
        return self.interpolate(lons, lats, data, 1, threads=threads)

    def interpolate_cubic(
        self,
        lons: ArrayLike,
        lats: ArrayLike,
        data: ArrayLike,
        grad: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        *,
        threads: Threads = 1,
    ) -> Interpolated:
        """`interpolate` with order 3."""
        return self.interpolate(lons, lats, data, 3, grad, sigma, threads)

    def interpolate_to_grid(
        self,
        lons: ArrayLike,
        lats: ArrayLike,
        zdata: ArrayLike,
        grad: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
    ) -> Floats:
        """Cubic values on a grid, with a row for each of `lats` and a column for each of `lons`."""
        return self._to_grid((lons, lats), zdata, grad, sigma)

    def gradient_xyz(
        self,
        f: ArrayLike,
        nit: int = 3,
        tol: float = 0.001,
        guarantee_convergence: bool = False,
        sigma: ArrayLike | None = None,
    ) -> list[Floats]:
        """The x, y and z of the gradients at the points: those with which the edges bend least.

        They are solved for in full, whatever `nit`, `tol` and `guarantee_convergence` are.
        """
        return self._gradients(f, sigma)

    def gradient_lonlat(
        self,
        data: ArrayLike,
        nit: int = 3,
        tol: float = 0.001,
        guarantee_convergence: bool = False,
        sigma: ArrayLike | None = None,
    ) -> Pair:
        """The eastward and northward parts of `gradient_xyz`. At a pole the first is 0."""
        x, y, z = lonlat2xyz(*self._columns)
        dfx, dfy, dfz = self.gradient_xyz(data, sigma=sigma)
        return dxyz2dlonlat(x, y, z, dfx, dfy, dfz)

    def derivatives_lonlat(
        self,
        data: ArrayLike,
        nit: int = 3,
        tol: float = 0.001,
        guarantee_convergence: bool = False,
        sigma: ArrayLike | None = None,
    ) -> Pair:
        """df/dlon and df/dlat: `gradient_lonlat`, with its first part times cos(lat)."""
        east, north = self.gradient_lonlat(data, sigma=sigma)
        return east * np.cos(self._columns[1]), north
