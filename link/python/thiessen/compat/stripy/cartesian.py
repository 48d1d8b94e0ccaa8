"""The stand-in for stripy's triangulation in the plane."""

import numpy as np
from numpy.typing import ArrayLike

from ... import PlaneMesh
from .._types import Floats, Integers, Pair
from ._columns import remove_duplicates, rows
from ._cubic_fit import derivatives
from ._fields import Fields, Interpolated, Threads

__all__ = ["Triangulation", "remove_duplicates"]


class Triangulation(Fields):
    """The Delaunay triangulation of distinct points in the plane.

    Parameters
    ----------
    x, y : (n,) array_like
    refinement_levels : int
        How many times the midpoint of every edge is added.
    permute, tree : bool
        Kept as attributes. Points may come in any order, and searches need no tree.
    """

    _GRADIENTS = "global"
    _THIRD = 0.33333

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        refinement_levels: int = 0,
        permute: bool = False,
        tree: bool = False,
    ) -> None:
        self.permute, self.tree = permute, tree
        self._triangulate(x, y)
        for _ in range(refinement_levels):
            self._triangulate(*self.uniformly_refine_triangulation())

    def _triangulate(self, x: ArrayLike, y: ArrayLike) -> None:
        points = rows(x, y)
        self._mesh = PlaneMesh(points, duplicates="raise")
        self._columns, self.npoints = self._project(points), len(points)

    def _embed(self, first: ArrayLike, second: ArrayLike) -> Floats:
        return rows(first, second)

    def _project(self, rows: Floats) -> Pair:
        return rows[:, 0].copy(), rows[:, 1].copy()

    def _distances(self, first: Floats, second: Floats) -> Floats:
        return np.asarray(np.hypot(*(first - second).T))

    def _outside_code(self, order: int) -> int:
        return 1 if order == 0 else 2

    def convex_hull(self) -> Integers:
        """The points on the boundary, counterclockwise from the one with the lowest number."""
        return np.roll(self._mesh.hull, -self._mesh.hull.argmin())

    def identify_vertex_neighbours(self, vertex: int) -> list[int]:
        """The points that share an edge with one, in ascending order."""
        return sorted(self._neighbours(vertex).tolist())

    def voronoi_points(
        self,
        return_circumradius: bool = False,
        return_triangle_area: bool = False,
        return_aspect_ratio: bool = False,
    ) -> tuple[Floats, ...]:
        """The x and y of each triangle's circumcentre, and then what is asked for, in order.

        The aspect ratio is the inscribed circle's radius over the circumradius: at most 0.5.
        """
        found = list(self._project(self._mesh.circumcentres))
        if return_circumradius:
            found.append(self._circumradii())
        if return_triangle_area:
            found.append(self.areas())
        if return_aspect_ratio:
            found.append(2 * self.areas() / sum(self.edge_lengths()) / self._circumradii())
        return tuple(found)

    def containing_triangle(self, xi: ArrayLike, yi: ArrayLike) -> Integers:
        """The row of `simplices` that holds each place. One outside the hull is a ValueError."""
        return self._containing_triangle(xi, yi)

    def containing_simplex_and_bcc(self, xi: ArrayLike, yi: ArrayLike) -> tuple[Floats, Integers]:
        """The barycentric weights of each place, and the corners that they belong to.

        Outside the hull the weights are NaN, and each corner is the nearest point.
        """
        return self._weights_and_corners(xi, yi)

    def nearest_vertex(self, xi: ArrayLike, yi: ArrayLike) -> tuple[Integers, Floats]:
        """The nearest point to each place, and the *square* of its distance."""
        vertices, distances = self._nearest(xi, yi)
        return vertices, np.square(distances)

    def nearest_vertices(
        self, x: ArrayLike, y: ArrayLike, k: int = 1, max_distance: float = np.inf
    ) -> tuple[Floats, Integers]:
        """The distances to the `k` nearest points, and their numbers, each of the shape (m, k).

        If k is 1 the distances have the shape (m,). Where too few points are within `max_distance`,
        the distance is infinite and the number is `npoints`.
        """
        distances, vertices = self._k_nearest(x, y, k, max_distance)
        return distances[:, 0] if k == 1 else distances, vertices

    def interpolate(
        self,
        xi: ArrayLike,
        yi: ArrayLike,
        zdata: ArrayLike,
        order: int = 1,
        grad: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        threads: Threads = 1,
    ) -> Interpolated:
        """Interpolate, or outside the hull extrapolate, from a value at each point.

        Parameters
        ----------
        xi, yi : array_like
            The places, in any one shape.
        zdata : (n,) array_like
        order : {0, 1, 3}
            The nearest point's value, linear, or cubic.
        grad : (2, n) array_like, optional
            For a cubic, the gradients at the points. By default they are those of `gradient`.
        sigma : (6n - 12,) array_like, optional
            For a cubic, the tensions from `get_spline_tension_factors`.
        threads : int or "auto"
            Not used: see `thiessen.set_threads`.

        Returns
        -------
        values, codes : ndarray
            The code is 0 inside the hull. Outside it is 2, or for order 0 it is 1.
        """
        return self._interpolate((xi, yi), zdata, order, grad, sigma, threads)

    def interpolate_nearest(
        self, xi: ArrayLike, yi: ArrayLike, zdata: ArrayLike, threads: Threads = 1
    ) -> Interpolated:
        """`interpolate` with order 0."""
        return self.interpolate(xi, yi, zdata, 0, threads=threads)

    def interpolate_linear(
        self, xi: ArrayLike, yi: ArrayLike, zdata: ArrayLike, threads: Threads = 1
    ) -> Interpolated:
        """`interpolate` with order 1."""
        return self.interpolate(xi, yi, zdata, 1, threads=threads)

    def interpolate_cubic(
        self,
        xi: ArrayLike,
        yi: ArrayLike,
        zdata: ArrayLike,
        grad: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
        threads: Threads = 1,
    ) -> Interpolated:
        """`interpolate` with order 3."""
        return self.interpolate(xi, yi, zdata, 3, grad, sigma, threads)

    def interpolate_to_grid(
        self,
        xi: ArrayLike,
        yi: ArrayLike,
        zdata: ArrayLike,
        grad: ArrayLike | None = None,
        sigma: ArrayLike | None = None,
    ) -> Floats:
        """Cubic values on a grid, with a row for each of `yi` and a column for each of `xi`."""
        return self._to_grid((xi, yi), zdata, grad, sigma)

    def gradient(
        self,
        f: ArrayLike,
        nit: int = 3,
        tol: float = 0.001,
        guarantee_convergence: bool = False,
        sigma: ArrayLike | None = None,
    ) -> list[Floats]:
        """df/dx and df/dy at the points: those with which the edges bend least.

        They are solved for in full, whatever `nit`, `tol` and `guarantee_convergence` are.
        """
        return self._gradients(f, sigma)

    def gradient_local(self, f: ArrayLike, index: ArrayLike) -> Pair:
        """df/dx and df/dy at some points, each from a quadratic fitted to the values round it."""
        return self._project(self._plain_spline(f, "local").gradients[self._vertices(index)])

    def second_gradient_local(self, f: ArrayLike, index: ArrayLike) -> tuple[Floats, ...]:
        """df/dx, df/dy, d²f/dx², d²f/dxdy and d²f/dy² at some points, each from a fitted cubic."""
        found = derivatives(self._mesh, self._field(f).astype(float), self._vertices(index))
        return tuple(found.T.copy())
