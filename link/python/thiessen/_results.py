"""The answers of searches and edits."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ._arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Ragged:
    """Rows of numbers that differ in length, stored as in a CSR matrix.

    ``rows[i]`` is ``rows.indices[rows.indptr[i]:rows.indptr[i + 1]]``.

    Attributes
    ----------
    indptr : (n + 1,) ndarray of int
        Where each row starts, and where the last ends.
    indices : ndarray of int
        All the rows, one after another.
    """

    indptr: Ints
    indices: Ints

    def __len__(self) -> int:
        return len(self.indptr) - 1

    def __getitem__(self, row: int) -> Ints:
        row = range(len(self))[operator.index(row)]
        return self.indices[self.indptr[row] : self.indptr[row + 1]]

    def __iter__(self) -> Iterator[Ints]:
        return (self[row] for row in range(len(self)))

    def tolist(self) -> list[list[int]]:
        """Return the rows as lists."""
        indices, bounds = self.indices.tolist(), self.indptr.tolist()
        return [indices[start:end] for start, end in pairwise(bounds)]


class Location(NamedTuple):
    """Where places lie in a mesh.

    Attributes
    ----------
    triangle : (...) ndarray of int
        The row of `Mesh.triangles`, or -1 outside the hull.
    corners : (..., 3) ndarray of int
        That row's points, or -1.
    weights : (..., 3) ndarray of float
        The barycentric weight of each corner, or NaN. They sum to 1, and none is negative. On the
        sphere they are those of the place where the radius meets the flat triangle.
    """

    triangle: Ints
    corners: Ints
    weights: Floats


class Nearest(NamedTuple):
    """The vertices nearest to some places.

    Attributes
    ----------
    vertex : ndarray of int
        The number of the vertex, or -1 for a place that is NaN or masked.
    distance : ndarray of float
        How far it is, or NaN. On the sphere this is in radians.
    """

    vertex: Ints
    distance: Floats


@dataclass(frozen=True, eq=False)
class Constraints:
    """The constraints that one call has added.

    Attributes
    ----------
    segments : range
        The numbers of the segments, in the order given.
    crossing_points : (c,) ndarray of int
        The numbers of the points that were made where segments cross.
    crossing_segments : (c, 2) ndarray of int
        The two segments that cross at each.
    """

    segments: range
    crossing_points: Ints
    crossing_segments: Ints
