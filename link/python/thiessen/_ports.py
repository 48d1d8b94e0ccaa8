"""Triangulating by the classic codes, and checking anybody's triangles."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Ints, column, numbers, refuse, table

Method = Literal[
    "fast", "sloan", "stripack", "tripack", "toms624", "divide-conquer", "tribuild", "tsai"
]


@dataclass(frozen=True, eq=False)
class Triangulation:
    """What `triangulate` gives.

    Attributes
    ----------
    triangles : (t, 3) ndarray of int
        The corners, counterclockwise, in the method's own order. Points keep their numbers, from 0,
        and any that were added are numbered on from the last.
    duplicates : (d, 2) ndarray of int
        Each point that repeats an earlier one, and that one.
    merged_by_rounding : ndarray of int
        The other points that were left out, as single precision cannot tell them from earlier ones.
    added_points : (a, 2) ndarray
        The points that Tsai's method has put along its lines.
    added_heights : ndarray
        Their heights, if heights were given.
    constrained_edges : (c, 2) ndarray of int
        The edges that those lines have become.
    faults : list of str
        What an exact check finds wrong. A port keeps the wrong answers of its original.
    """

    triangles: Ints
    duplicates: Ints
    merged_by_rounding: Ints
    added_points: Floats
    added_heights: Floats
    constrained_edges: Ints
    faults: list[str]


def triangulate(
    points: ArrayLike,
    method: Method = "fast",
    *,
    precision: Literal["single", "double"] = "double",
    heights: ArrayLike | None = None,
    breaklines: Iterable[ArrayLike] = (),
    outer_boundaries: Iterable[ArrayLike] = (),
    inner_boundaries: Iterable[ArrayLike] = (),
    split_crossings: bool = False,
) -> Triangulation:
    """Triangulate by one of the classic codes, with the rounding and the order of its original.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array_like
        Points in the plane, or vectors on the sphere, as from `unit_vectors`.
    method : str
        "sloan" (DELTRI), "stripack", "tripack", "toms624" (Algorithm 624), "divide-conquer" and
        "tribuild" (Lee and Schachter), "tsai", or "fast" for the exact mesh. Only "stripack" and
        "fast" work on the sphere.
    precision : {"double", "single"}
        The size of Fortran's ``REAL``.
    heights : (n,) array_like, optional
        For "tsai": the heights from which those of added points are interpolated.
    breaklines, outer_boundaries, inner_boundaries : iterable of array_like
        For "tsai": lists of point numbers. Breaklines become edges. Triangles outside an outer
        boundary, or inside an inner one, are left out.
    split_crossings : bool
        For "tsai": whether a point is added where lines cross. If not, that is an error.

    Raises
    ------
    PortError
        Where the original would fail or never return.

    Warns
    -----
    RuntimeWarning
        If the answer is no Delaunay triangulation. `Triangulation.faults` says why.
    """
    rows = table(points, "points", 2, 3)
    lines = (
        [numbers(line, "a breakline") for line in breaklines],
        [numbers(ring, "an outer boundary") for ring in outer_boundaries],
        [numbers(ring, "an inner boundary") for ring in inner_boundaries],
    )
    levels = None if heights is None else column(heights, "heights", len(rows), "point")
    if levels is not None:
        refuse(~np.isfinite(levels), "heights", "is not finite")
    answer = _native.triangulate(rows, method, precision, levels, lines, bool(split_crossings))
    result = Triangulation(*answer)
    if result.faults:
        message = f"the answer of {method} is no Delaunay triangulation: {result.faults[0]}"
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return result


def check(
    points: ArrayLike,
    triangles: ArrayLike,
    *,
    constraints: ArrayLike = (),
    whole_hull: bool = True,
) -> list[str]:
    """Check exactly whether triangles are a Delaunay triangulation, and list what is wrong.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array_like
        Points in the plane, or vectors on the sphere.
    triangles : (t, 3) array_like of int
        The corners, counterclockwise.
    constraints : (c, 2) array_like of int
        Segments that must be edges, and need not be Delaunay.
    whole_hull : bool
        Whether the triangles must cover the convex hull. If not, there may be holes and dents.
    """
    return _native.check(
        table(points, "points", 2, 3),
        numbers(triangles, "triangles", 3),
        numbers(constraints, "constraints", 2),
        bool(whole_hull),
    )
