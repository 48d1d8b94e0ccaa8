"""The stand-in for `scipy.spatial.Delaunay`."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import DegenerateError, PlaneMesh
from .._rim import is_sliver, stepped_inwards
from .._types import Floats, Integers
from ._transform import barycentric, transforms

Int32s = NDArray[np.int32]

# Qhull's options that only cope with its rounding errors, or choose what it prints.
_NEEDLESS_OPTIONS = {"Qbb", "Qc", "Qz", "Qx", "Qt", "Qs", "Q12", "Pp", "QJ"}


class QhullError(RuntimeError):
    """The points make no triangle. The name is SciPy's: Qhull is not used."""


def plane_points(points: ArrayLike) -> Floats:
    """Check for a table of points in the plane."""
    table = np.ascontiguousarray(points, dtype=float)
    if table.ndim != 2 or table.shape[1] < 2 or not len(table):
        raise ValueError(f"points must have the shape (n, 2), not {table.shape}")
    if table.shape[1] > 2:
        raise NotImplementedError(f"only 2 dimensions are supported, not {table.shape[1]}")
    return table


class Delaunay:
    """The Delaunay triangulation of points in the plane, with the attributes of SciPy's.

    Construction triangulates. Each array is made when it is first read.

    Parameters
    ----------
    points : (n, 2) array_like
    furthest_site : bool
        True is not supported.
    incremental : bool
        Whether `add_points` may be called.
    qhull_options : str, optional
        Those that cope with Qhull's rounding are accepted, since the triangulation is exact. Any
        that would change the answer raises NotImplementedError.
    """

    ndim = 2
    furthest_site = False

    def __init__(
        self,
        points: ArrayLike,
        furthest_site: bool = False,
        incremental: bool = False,
        qhull_options: str | None = None,
    ) -> None:
        options = set((qhull_options or "").split())
        if furthest_site:
            raise NotImplementedError("furthest_site=True is not supported")
        if unknown := options - _NEEDLESS_OPTIONS:
            raise NotImplementedError(f"the Qhull option {min(unknown)} is not supported")
        self._is_joggled = "QJ" in options
        self._is_incremental = self._is_open = bool(incremental)
        self._points = _unmasked(points).copy() if incremental else _unmasked(points)
        try:
            self._mesh = PlaneMesh(self._points)
        except DegenerateError as error:
            raise QhullError(str(error)) from None
        self._refuse_joggled_repeats(self._mesh)

    def _refuse_joggled_repeats(self, mesh: PlaneMesh) -> None:
        # QJ promises that every point is a vertex, which holds here unless some are repeats.
        if self._is_joggled and len(mesh.duplicates):
            repeat, first = mesh.duplicates[0]
            raise NotImplementedError(
                f"the Qhull option QJ is not supported where points repeat: {repeat} is {first}"
            )

    def add_points(self, points: ArrayLike, restart: bool = False) -> None:
        """Add points, which take the next numbers. `restart` makes no difference to the result."""
        if not self._is_open:
            raise RuntimeError("add_points needs incremental=True, and cannot follow close()")
        if np.shape(points) == (0, 2):
            return
        added, mesh = _unmasked(points), self._mesh.copy()
        mesh.insert(added)
        self._refuse_joggled_repeats(mesh)
        self._mesh, self._points = mesh, np.vstack([self._points, added])
        for name, member in vars(Delaunay).items():
            if isinstance(member, cached_property):
                vars(self).pop(name, None)

    def close(self) -> None:
        """Refuse any more points."""
        self._is_open = False

    @property
    def points(self) -> Floats:
        """The points, with shape (n, 2)."""
        return self._points

    @property
    def npoints(self) -> int:
        """The number of points, repeats included."""
        return len(self._points)

    @property
    def nsimplex(self) -> int:
        """The number of triangles."""
        return self._mesh.triangle_count

    @cached_property
    def min_bound(self) -> Floats:
        """The least x and the least y."""
        return np.asarray(self._mesh.points.min(axis=0))

    @cached_property
    def max_bound(self) -> Floats:
        """The greatest x and the greatest y."""
        return np.asarray(self._mesh.points.max(axis=0))

    @cached_property
    def simplices(self) -> Int32s:
        """The corners of each triangle, counterclockwise, with shape (t, 3)."""
        return self._mesh.triangles.astype(np.int32)

    @cached_property
    def neighbors(self) -> Int32s:
        """The triangle opposite each corner, or -1 on the hull, with shape (t, 3)."""
        return self._mesh.triangle_neighbours.astype(np.int32)

    @cached_property
    def good(self) -> Int32s:
        """A 1 for each triangle."""
        return np.ones(self.nsimplex, np.int32)

    @cached_property
    def convex_hull(self) -> Int32s:
        """The ends of each edge of the hull, counterclockwise, with shape (h, 2)."""
        return np.column_stack([self._mesh.hull, np.roll(self._mesh.hull, -1)]).astype(np.int32)

    @cached_property
    def coplanar(self) -> Int32s:
        """A row for each repeated point: it, a triangle at its place, and the first point there."""
        repeats, firsts = self._mesh.duplicates.T
        return np.column_stack([repeats, self.vertex_to_simplex[firsts], firsts]).astype(np.int32)

    @cached_property
    def vertex_to_simplex(self) -> Int32s:
        """For each point, a triangle that has a corner at its place."""
        triangles = np.empty(self.npoints, np.int32)
        triangles[self._mesh.triangles] = np.arange(self.nsimplex)[:, None]
        return triangles[self._mesh.vertex_of]

    @cached_property
    def vertex_neighbor_vertices(self) -> tuple[Int32s, Int32s]:
        """(indptr, indices): point k's neighbours are ``indices[indptr[k]:indptr[k + 1]]``."""
        rings = self._mesh.vertex_neighbours
        return rings.indptr.astype(np.int32), rings.indices.astype(np.int32)

    @cached_property
    def transform(self) -> Floats:
        """The tables for barycentric coordinates, with shape (t, 3, 2), and NaN if flat.

        The first two coordinates of x in triangle i are ``T[i, :2] @ (x - T[i, 2])``.
        """
        return transforms(self._corners(slice(None)))

    def _corners(self, triangles: Integers | slice) -> Floats:
        return self._mesh.points[self._mesh.triangles[triangles]]

    def find_simplex(
        self, xi: ArrayLike, bruteforce: bool = False, tol: float | None = None
    ) -> Int32s:
        """Find the triangle that holds each place of `xi`, of the shape (..., 2), or -1 outside.

        A place outside the hull counts as in the nearest triangle if none of its barycentric
        coordinates there is below `-tol`, by default 100 times the machine epsilon. The search is
        exact, so `bruteforce` makes no difference.
        """
        places = _places(xi).reshape(-1, 2)
        tol = 100 * float(np.finfo(float).eps) if tol is None else tol
        found = self._mesh.locate(places).triangle.copy()
        is_flat = is_sliver(self._mesh, found)
        margin = (1e-12 + 2 * tol) * np.abs([self.min_bound, self.max_bound]).max()
        in_box = ((places >= self.min_bound - margin) & (places <= self.max_bound + margin)).all(1)
        if (doubtful := np.flatnonzero(np.where(found < 0, in_box, is_flat))).size:
            beside = self._beside_rim(places[doubtful], tol)
            found[doubtful] = np.where(beside < 0, found[doubtful], beside)
        return found.astype(np.int32).reshape(np.shape(xi)[:-1])

    def _beside_rim(self, places: Floats, tol: float) -> Integers:
        """The proper triangle that each place is in but for `tol` and rounding, or -1."""
        # Extrapolating the coordinates themselves gives the nearest place on the hull.
        feet = self._mesh.interpolate(self._mesh.points, places, extrapolate=True)
        triangles = self._mesh.locate(stepped_inwards(self._mesh, feet)).triangle
        tables = transforms(self._corners(triangles))
        is_within_tol = barycentric(tables, places).min(axis=1) >= -tol
        rounding = 4 * np.spacing(np.abs([self.min_bound, self.max_bound]).max())
        is_on_rim = np.abs(places - feet).max(axis=1) <= rounding
        return np.where(is_within_tol | is_on_rim, triangles, -1)

    @cached_property
    def paraboloid_scale(self) -> float:
        """The factor of x² + y² in `lift_points`, chosen as Qhull does by default."""
        squares = np.square(self._mesh.points).sum(axis=1)
        scale = np.abs(self._mesh.points).max() / (1.1 * squares.max() - squares.min())
        return 1.0 if self._is_incremental else float(scale)

    @cached_property
    def paraboloid_shift(self) -> float:
        """The constant in `lift_points`."""
        least = float(np.square(self._mesh.points).sum(axis=1).min())
        return 0.0 if self._is_incremental else -least * self.paraboloid_scale

    def lift_points(self, x: ArrayLike) -> Floats:
        """Give places of the shape (..., 2) a third coordinate, their height on the paraboloid."""
        places = _places(x)
        squares = np.square(places).sum(axis=-1, keepdims=True)
        heights: Floats = self.paraboloid_scale * squares + self.paraboloid_shift
        return np.concatenate([places, heights], axis=-1)

    @cached_property
    def equations(self) -> Floats:
        """The plane of each lifted triangle: its downward unit normal, then its offset."""
        slopes = 2 * self.paraboloid_scale * self._mesh.circumcentres
        normals = np.column_stack([slopes, np.full(len(slopes), -1.0)])
        normals /= np.linalg.norm(normals, axis=1, keepdims=True)
        corners = self.lift_points(self._mesh.points[self._mesh.triangles[:, 0]])
        return np.column_stack([normals, -(normals * corners).sum(axis=1)])

    def plane_distance(self, xi: ArrayLike) -> Floats:
        """How far each lifted place is below the plane of each triangle, with shape (..., t)."""
        distances: Floats = self.lift_points(xi) @ self.equations[:, :3].T + self.equations[:, 3]
        return distances


def tsearch(tri: Delaunay, xi: ArrayLike) -> Int32s:
    """The same as ``tri.find_simplex(xi)``."""
    return tri.find_simplex(xi)


def _unmasked(points: ArrayLike) -> Floats:
    if isinstance(points, np.ma.MaskedArray):
        raise ValueError("points cannot be a masked array")
    return plane_points(points)


def _places(given: ArrayLike) -> Floats:
    places = np.asarray(given, dtype=float)
    if places.shape[-1:] != (2,):
        raise ValueError(f"places must have the shape (..., 2), not {places.shape}")
    return places
