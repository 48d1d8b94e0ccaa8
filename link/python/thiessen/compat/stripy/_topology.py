"""The points, edges and triangles of either of stripy's triangulations.

The two public classes are built in layers: this, `Refinements`, `Searches` and `Fields`. Each layer
has what is the same in the plane and on the sphere.
"""

from abc import ABC, abstractmethod
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import LinkedLists, Mesh
from .._types import Floats, Integers, Pair


class Topology(ABC):
    """As in stripy, each array that is handed out is a copy, but for `lst`, `lptr` and `lend`."""

    _mesh: Mesh
    # The points as the caller knows them: x and y, or longitudes and latitudes.
    _columns: Pair
    npoints: int
    permute: bool
    tree: bool

    @abstractmethod
    def _embed(self, first: ArrayLike, second: ArrayLike) -> Floats:
        """The caller's coordinates as the mesh takes them, with a row for each place."""

    @abstractmethod
    def _project(self, rows: Floats) -> Pair:
        """The inverse of `_embed`. On the sphere the vectors may have any length."""

    @abstractmethod
    def _distances(self, first: Floats, second: Floats) -> Floats:
        """The distances between embedded places."""

    @property
    def points(self) -> Floats:
        """The points, with shape (n, 2). On the sphere they are unit vectors, with shape (n, 3)."""
        return self._mesh.points.copy()

    @property
    def x(self) -> Floats:
        """The first column of `points`."""
        return self._mesh.points[:, 0].copy()

    @property
    def y(self) -> Floats:
        """The second column of `points`."""
        return self._mesh.points[:, 1].copy()

    @property
    def simplices(self) -> Integers:
        """The corners of each triangle, counterclockwise, with shape (t, 3)."""
        return self._mesh.triangles.copy()

    @cached_property
    def _lists(self) -> LinkedLists:
        # The lists need a vertex for every number. A repeated point shares the ring of its first.
        distinct = self._mesh.copy()
        numbers = distinct.compact()
        lst, lptr, lend, lnew = distinct.to_linked_lists()
        lst = (np.sign(lst) * (numbers[np.abs(lst) - 1] + 1)).astype(np.int32)
        room = 0, 6 * self.npoints - 12 - len(lst)
        lend = lend[np.searchsorted(numbers, self._mesh.vertex_of)]
        return LinkedLists(np.pad(lst, room), np.pad(lptr, room), lend, lnew)

    @property
    def lst(self) -> NDArray[np.int32]:
        """LIST: the neighbours of each point, from 1. On the hull the last is negated."""
        return self._lists.list

    @property
    def lptr(self) -> NDArray[np.int32]:
        """LPTR: for each slot of `lst`, that of the next neighbour counterclockwise, from 1."""
        return self._lists.lptr

    @property
    def lend(self) -> NDArray[np.int32]:
        """LEND: the slot of each point's last neighbour, from 1."""
        return self._lists.lend

    def _key(self, first: Integers, second: Integers) -> Integers:
        """One number for each ordered pair of points."""
        return first.astype(np.int64) * self.npoints + second

    def _slot_edges(self) -> Integers:
        """The row of the mesh's edges that each slot in use of `lst` stands for."""
        lst, _, lend, lnew = self._lists
        # The mesh writes each ring into consecutive slots, which end at its LEND.
        ends, owners = np.unique(lend, return_index=True)
        owners = np.repeat(owners, np.diff(ends, prepend=0))
        return self._edge_numbers(owners, np.abs(lst[: lnew - 1]) - 1, self._mesh.edges)

    def _edge_numbers(self, first: Integers, second: Integers, edges: Integers) -> Integers:
        """The row of `edges` that has each pair of points, either way round."""
        ends = np.minimum(first, second), np.maximum(first, second)
        return _positions(self._key(*ends), self._key(*edges.T))

    def _vertices(self, points: ArrayLike) -> Integers:
        """The vertices at the places of some points, which differ from them only for repeats."""
        return self._mesh.vertex_of[as_numbers(points)]

    def areas(self) -> Floats:
        """The area of each triangle."""
        return self._mesh.triangle_areas.copy()

    def edge_lengths(self) -> tuple[Floats, Floats, Floats]:
        """The lengths of each triangle's sides: from corner 0 to 1, from 1 to 2 and from 2 to 0."""
        a, b, c = self._mesh.points[self._mesh.triangles.T]
        return self._distances(a, b), self._distances(b, c), self._distances(c, a)

    def identify_segments(self) -> Integers:
        """The ends of each edge, the lower number first, in ascending order."""
        return self._mesh.edges[np.argsort(self._key(*self._mesh.edges.T))]

    def identify_vertex_triangles(self, vertices: ArrayLike) -> Integers:
        """The triangles that have a corner at any of some points, in ascending order."""
        return np.flatnonzero(np.isin(self._mesh.triangles, self._vertices(vertices)).any(axis=1))

    def _neighbours(self, vertex: int) -> Integers:
        return self._mesh.vertex_neighbours[self._vertices(vertex).item()].copy()

    def neighbour_simplices(self) -> NDArray[np.int32]:
        """The triangle opposite each corner of each triangle, or -1 on the hull."""
        return self._mesh.triangle_neighbours.astype(np.int32)

    def neighbour_and_arc_simplices(self) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """`neighbour_simplices`, and the row of `identify_segments` opposite each corner."""
        starts, ends = (np.roll(self._mesh.triangles, -step, axis=1) for step in (1, 2))
        arcs = self._edge_numbers(starts, ends, self.identify_segments())
        return self.neighbour_simplices(), arcs.astype(np.int32)

    def _circumradii(self) -> Floats:
        corners = self._mesh.points[self._mesh.triangles[:, 0]]
        return self._distances(self._mesh.circumcentres, corners)

    def voronoi_points_and_regions(self) -> tuple[Floats, Floats, list[Integers]]:
        """The two coordinates of each triangle's circumcentre, and each point's triangles.

        Those run clockwise. The region of a point on the hull is open, and nothing marks that.
        """
        triangles = self._mesh.triangles
        sides = self._key(triangles, np.roll(triangles, -1, axis=1)).ravel()
        rings = self._mesh.vertex_neighbours
        owners = np.repeat(np.arange(self.npoints), np.diff(rings.indptr))
        # On the hull there is no triangle after a point's last neighbour.
        is_side = np.ones(len(owners), dtype=bool)
        is_side[rings.indptr[self._mesh.hull + 1] - 1] = False
        fans = _positions(self._key(owners, rings.indices)[is_side], sides) // 3
        starts = np.searchsorted(owners[is_side], np.arange(1, self.npoints))
        regions = [fan[::-1] for fan in np.split(fans, starts)]
        return *self._project(self._mesh.circumcentres), regions


def as_numbers(given: ArrayLike) -> Integers:
    """One number or many, of points or of triangles, as a flat array to index with."""
    numbers = np.ravel(list(given) if isinstance(given, set | frozenset) else given)
    return numbers if numbers.size else numbers.astype(np.intp)


def _positions(wanted: Integers, keys: Integers) -> Integers:
    """Where each wanted key is among distinct keys."""
    order = np.argsort(keys)
    return order[np.searchsorted(keys[order], wanted)]
