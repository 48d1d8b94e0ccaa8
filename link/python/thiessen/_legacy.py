"""The arrays of the Fortran packages. They number the points from 1."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Ints, integers
from ._errors import InputError


class LinkedLists(NamedTuple):
    """A triangulation as STRIPACK and TRIPACK keep it.

    Attributes
    ----------
    list : (6n - 12,) ndarray of int32
        The neighbours of each node, counterclockwise. A boundary node's last is negated.
    lptr : (6n - 12,) ndarray of int32
        The slot of the next neighbour.
    lend : (n,) ndarray of int32
        The slot of each node's last neighbour.
    lnew : int
        The first free slot.
    """

    list: NDArray[np.int32]
    lptr: NDArray[np.int32]
    lend: NDArray[np.int32]
    lnew: int


class Adjacency(NamedTuple):
    """A triangulation as Algorithm 624 keeps it.

    Attributes
    ----------
    iadj : (6n - 9,) ndarray of int32
        The neighbours of each node in turn, counterclockwise, and then 0 for a boundary node.
    iend : (n,) ndarray of int32
        Where each node's neighbours end.
    """

    iadj: NDArray[np.int32]
    iend: NDArray[np.int32]


def _int32(given: ArrayLike, name: str, axes: int = 1) -> NDArray[np.int32]:
    array = integers(given, name, -(2**31), 2**31 - 1)
    if array.ndim != axes:
        raise InputError(f"{name} must be {axes}-dimensional, not of the shape {array.shape}")
    return array.astype(np.int32, order="C")


def triangles_in_linked_lists(list: ArrayLike, lptr: ArrayLike, lend: ArrayLike) -> Ints:
    """Return the triangles in the arrays of STRIPACK or TRIPACK, with points numbered from 0.

    `Mesh.from_triangles` makes a mesh of them.
    """
    arrays = _int32(list, "list"), _int32(lptr, "lptr"), _int32(lend, "lend")
    return _native.triangles_in_rings(*arrays)


def triangles_in_adjacency(iadj: ArrayLike, iend: ArrayLike) -> Ints:
    """Return the triangles in the arrays of Algorithm 624, with points numbered from 0."""
    return _native.triangles_in_adjacency(_int32(iadj, "iadj"), _int32(iend, "iend"))


def triangles_in_columns(table: ArrayLike) -> Ints:
    """Return the triangles in DELTRI's ``V`` or TRLIST's ``LTRI``, with points numbered from 0.

    Every column is read, so slice the table to those in use, as in ``v[:, :numtri]``.
    """
    return _native.triangles_in_columns(_int32(table, "table", 2))
