"""Lloyd's relaxation."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, count, numbers, table
from ._boundary import Clip, boundary_of, outline_of
from ._errors import InputError


class Relaxation(NamedTuple):
    """What `relax` gives.

    Attributes
    ----------
    points : ndarray
        Where the points ended up, in the order given.
    energies : ndarray
        The energy at the start and after each round. Each is lower than the one before.
    """

    points: Floats
    energies: Floats


def relax(
    points: ArrayLike,
    rounds: int,
    *,
    clip: Clip | None = None,
    density: Callable[..., float] | None = None,
    fixed: ArrayLike = (),
) -> Relaxation:
    """Spread points evenly, by moving each to the centroid of its Voronoi cell again and again.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array_like
        Points in the plane, or vectors on the sphere, as from `icosahedron`.
    rounds : int
        How often to move them. It ends early once a round no longer lowers the energy.
    clip : optional
        The region, as for `Mesh.voronoi`. The plane needs one.
    density : callable, optional
        ``density(x, y)`` or ``density(x, y, z)``, a weight for each place. The width of the cells
        tends to vary as its power -1/4. It is called with floats, some 40 times a cell and round.
    fixed : array_like of int
        The points that must not move.
    """
    rows = table(points, "points", 2, 3)
    if clip is None and rows.shape[1] == 2:
        raise InputError("in the plane, relaxation needs a region; give clip=")
    boundary = None if clip is None else boundary_of(outline_of(clip), rows.shape[1], stacklevel=2)
    held = numbers(fixed, "fixed")
    return Relaxation(*_native.relax(rows, count(rounds, "rounds"), boundary, density, held))
