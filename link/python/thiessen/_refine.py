"""The results of refinement."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ._arrays import Flags, Ints
from ._weights import Weights

if TYPE_CHECKING:
    from ._mesh import Mesh


@dataclass(frozen=True)
class Quality:
    """The angles and areas of some triangles.

    Attributes
    ----------
    triangle_count : int
    min_angle, max_angle : float
        In degrees.
    min_area, max_area, total_area : float
        On the sphere, in steradians.
    histogram : list of int
        How many angles are from 0° up to 10°, from 10° up to 20°, and so on to 180°.
    """

    triangle_count: int
    min_angle: float
    max_angle: float
    min_area: float
    max_area: float
    total_area: float
    histogram: list[int]


@dataclass(frozen=True)
class Shortfall:
    """Where a refinement does not meet its bounds. It is false if they are met everywhere.

    Attributes
    ----------
    stopped_short : bool
        Whether the limit on added points ended the work.
    small_angles : int
        How many corners between two segments are below the least angle. Nothing can mend those.
    thin_at_small_angles : int
        How many triangles are too thin, and lie between segments that meet at less than 60°.
    thin_elsewhere : int
        How many other triangles are too thin.
    too_large : int
        How many triangles are too large.
    """

    stopped_short: bool
    small_angles: int
    thin_at_small_angles: int
    thin_elsewhere: int
    too_large: int

    def __bool__(self) -> bool:
        return any(vars(self).values())


@dataclass(frozen=True, eq=False, repr=False)
class Refinement:
    """What `Mesh.refine` gives. Its arrays do not follow later edits of its mesh.

    Attributes
    ----------
    mesh : PlaneMesh or SphereMesh
        The finer mesh. Points and segments keep their numbers. Like any mesh it covers its whole
        hull, and outside the region its triangles may be thin.
    inside : ndarray of bool
        Which of that mesh's triangles are in the region.
    triangles : (t, 3) ndarray of int
        Those triangles.
    zones : (t,) ndarray of int
        The zone of each, or -1.
    added : range
        The numbers of the added points.
    segment_of : ndarray of int
        For each point, the segment that it was added on, or -1.
    weights : Weights
        Carries values, such as heights, from the coarse mesh's points to the finer one's, linearly.
    quality : Quality
        The angles and areas in the region.
    shortfall : Shortfall
        Where the bounds are not met.
    """

    mesh: Mesh
    inside: Flags
    triangles: Ints
    zones: Ints
    added: range
    segment_of: Ints
    weights: Weights
    quality: Quality
    shortfall: Shortfall

    def __repr__(self) -> str:
        return (
            f"<Refinement with {len(self.added):,} added points and {len(self.triangles):,}"
            f" triangles, least angle {self.quality.min_angle:.1f}°>"
        )

    def _repr_svg_(self) -> str | None:
        return self.mesh._svg(self.triangles)
