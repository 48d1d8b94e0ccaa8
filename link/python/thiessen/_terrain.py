"""Heights on a triangulated irregular network."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _pictures
from ._arrays import Floats, Ints, Places, column, count, floats, packed, read_only, table
from ._mesh import PlaneMesh

if TYPE_CHECKING:
    import matplotlib.tri


@dataclass(frozen=True, eq=False)
class Contour:
    """A line of equal height, with the higher ground on its left.

    ``shapely.geometry.shape(contour)`` reads it.

    Attributes
    ----------
    level : float
    points : (m, 2) ndarray
        A closed line repeats its first point. An open one ends on the rim of the terrain.
    """

    level: float
    points: Floats

    @property
    def is_closed(self) -> bool:
        """Whether the line ends where it starts."""
        return bool((self.points[0] == self.points[-1]).all())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON LineString."""
        return {"type": "LineString", "coordinates": self.points.tolist()}


@dataclass(frozen=True, eq=False)
class Grid:
    """Heights at the centres of square cells.

    Attributes
    ----------
    heights : (rows, columns) ndarray
        The rows run from north to south, as in a GeoTIFF. It is NaN where there is no terrain.
    corner : (float, float)
        The lower left corner of the lower left cell.
    cell_size : float
    """

    heights: Floats
    corner: tuple[float, float]
    cell_size: float

    @property
    def x(self) -> Floats:
        """The centre of each column."""
        steps = np.arange(self.heights.shape[1], dtype=np.float64)
        return self.corner[0] + (steps + 0.5) * self.cell_size

    @property
    def y(self) -> Floats:
        """The centre of each row."""
        steps = np.arange(self.heights.shape[0], dtype=np.float64)[::-1]
        return self.corner[1] + (steps + 0.5) * self.cell_size


class Slope(NamedTuple):
    """How the ground is tilted.

    Attributes
    ----------
    gradient : (..., 2) ndarray
        The rise for a unit step along x, and along y.
    degrees : (...) ndarray
        The angle from the horizontal.
    aspect : (...) ndarray
        The bearing straight downhill, in degrees clockwise from north. Level ground has NaN.
    """

    gradient: Floats
    degrees: Floats
    aspect: Floats


class Earthwork(NamedTuple):
    """The ground on one side of a level.

    Attributes
    ----------
    area : float
        Its area on the map.
    surface_area : float
        Its area along the slopes.
    volume : float
        The volume between it and the level, which is never negative.
    """

    area: float
    surface_area: float
    volume: float


@dataclass(frozen=True, eq=False)
class TerrainReport:
    """What was merged, overruled or cut while a terrain was built.

    Breaklines are numbered from 0, those with heights first.

    Attributes
    ----------
    duplicates : (d, 2) ndarray of int
        Each point that was merged into an earlier one, and that one.
    clashes : list of str
        The places that were given more than one height.
    crossings : (c, 2) ndarray
        The places where breaklines cross. Each became a vertex.
    cut_short : ndarray of int
        The draped breaklines that reach beyond the surface, and were cut off there.
    stranded : ndarray of int
        The points that trimming left in no triangle.
    worst_error : float
        With a tolerance, the greatest error in height at a point that was left out.
    """

    duplicates: Ints
    clashes: list[str]
    crossings: Floats
    cut_short: Ints
    stranded: Ints
    worst_error: float


class Terrain:
    """A surface of flat triangles through points with heights: contours, slopes and volumes.

    x runs to the east and y to the north, in the same unit as the heights.

    Parameters
    ----------
    points : (n, 3) array_like
    breaklines : iterable of (m, 3) array_like
        Lines that no triangle may cross, and that set the height all along them.
    draped_breaklines : iterable of (m, 2) array_like
        Such lines without heights. They take theirs from the surface.
    boundary : iterable of (m, 2) array_like
        Rings. The terrain keeps what is inside an odd number of them.
    trim : float, optional
        Peel triangles from the rim while their outer edge is longer than this.
    tolerance : float, optional
        Use only as many points as keep the surface within this height of all the others.
    clashes : {"first", "mean", "lowest", "highest", "raise"}
        What to do when one place is given different heights. A breakline overrules a point.

    Examples
    --------
    >>> import thiessen
    >>> pyramid = thiessen.Terrain([[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 1, 3]])
    >>> pyramid.above(0).volume
    4.0
    >>> [contour.level for contour in pyramid.contours(levels=[1, 2])]
    [1.0, 2.0]
    """

    def __init__(
        self,
        points: ArrayLike,
        *,
        breaklines: Iterable[ArrayLike] = (),
        draped_breaklines: Iterable[ArrayLike] = (),
        boundary: Iterable[ArrayLike] = (),
        trim: float | None = None,
        tolerance: float | None = None,
        clashes: Literal["first", "mean", "lowest", "highest", "raise"] = "first",
    ) -> None:
        lines = (
            [table(line, f"breakline {n}", 3) for n, line in enumerate(breaklines)],
            [table(line, f"draped breakline {n}", 2) for n, line in enumerate(draped_breaklines)],
            [table(ring, f"ring {n} of the boundary", 2) for n, ring in enumerate(boundary)],
        )
        self._inner = _native.Terrain(table(points, "points", 3), lines, trim, tolerance, clashes)

    @cached_property
    def vertices(self) -> Floats:
        """The corners, with shape (v, 3): the points in use, and then those that lines added."""
        return read_only(self._inner.vertices())

    @cached_property
    def sources(self) -> Ints:
        """The row of the given points that each vertex is, or -1 if it was added."""
        return read_only(self._inner.sources())

    @cached_property
    def triangles(self) -> Ints:
        """The triangles, counterclockwise, as rows of `vertices`, with shape (t, 3)."""
        return read_only(self._inner.triangles())

    @cached_property
    def breakline_edges(self) -> Ints:
        """The edges that lie on breaklines, with shape (b, 2)."""
        return read_only(self._inner.breakline_edges())

    @cached_property
    def slopes(self) -> Slope:
        """The slope of each of the `triangles`."""
        return Slope(*map(read_only, self._inner.slopes()))

    @property
    def area(self) -> float:
        """The whole area on the map."""
        return self._inner.area()

    @property
    def report(self) -> TerrainReport:
        """What was merged, overruled or cut while building."""
        return TerrainReport(*self._inner.report())

    def height_at(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
    ) -> Floats:
        """Return the heights at places, given as for `Mesh.locate`, and NaN off the terrain."""
        places = Places(2, points, x, y)
        return places.measured(self._inner.heights_at(places.rows))

    def slope_at(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
    ) -> Slope:
        """Return the slopes at places, given as for `Mesh.locate`, and NaN off the terrain."""
        places = Places(2, points, x, y)
        return Slope(*map(places.measured, self._inner.slopes_at(places.rows)))

    def contours(
        self, step: float | None = None, *, levels: ArrayLike | None = None, smooth: bool = False
    ) -> list[Contour]:
        """Trace contours, from the lowest level up.

        Parameters
        ----------
        step : float, optional
            Trace every multiple of this.
        levels : array_like, optional
            Or trace these levels.
        smooth : bool
            Follow a `Spline` through the vertices, and not the flat triangles.
        """
        if step is not None and levels is None:
            lines = self._inner.contours(step, bool(smooth))
        elif levels is not None and step is None:
            lines = self._inner.contours_at(packed(floats(levels, "levels").ravel()), bool(smooth))
        else:
            raise TypeError("give either step or levels")
        return [Contour(level, points) for level, points in lines]

    def grid(
        self,
        cell_size: float,
        *,
        corner: ArrayLike | None = None,
        shape: tuple[int, int] | None = None,
    ) -> Grid:
        """Sample the heights on square cells, of which there may be 250 million.

        Parameters
        ----------
        cell_size : float
        corner, shape : optional
            The lower left corner of the grid, and its numbers of rows and columns. By default it
            covers the terrain, and its lower left cell is centred on the least x and y.
        """
        if corner is None and shape is None:
            heights, origin = self._inner.grid(cell_size, None)
        elif corner is not None and shape is not None:
            rows, columns = (count(length, "a length of shape") for length in shape)
            extent = column(corner, "corner", 2, "coordinate").tolist(), rows, columns
            heights, origin = self._inner.grid(cell_size, extent)
        else:
            raise TypeError("give both corner and shape, or neither")
        return Grid(heights, origin, float(cell_size))

    def above(self, level: float) -> Earthwork:
        """Measure the ground above a level: what must be cut to bring it down to that."""
        return Earthwork(*self._inner.earthwork(level, True))

    def below(self, level: float) -> Earthwork:
        """Measure the ground below a level: what must be filled, or would be flooded."""
        return Earthwork(*self._inner.earthwork(level, False))

    def to_mesh(self) -> PlaneMesh:
        """Return the terrain from above, for searches and other kinds of interpolation.

        Its points are the `vertices`. It has all the `triangles`, and fills the rest of the hull.
        """
        return PlaneMesh._of(self._inner.mesh())

    def to_matplotlib(self) -> matplotlib.tri.Triangulation:
        """Return the triangles for ``tricontourf``, whose heights are ``vertices[:, 2]``."""
        return _pictures.for_matplotlib(self.vertices[:, :2], self.triangles, None)

    def to_bytes(self) -> bytes:
        """Return the terrain in the stored format, which every later release opens."""
        return self._inner.to_bytes()

    @classmethod
    def from_bytes(cls, data: bytes) -> Terrain:
        """Restore a terrain from `to_bytes`."""
        self = object.__new__(cls)
        self._inner = _native.Terrain.from_bytes(bytes(memoryview(data)))
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        counts = f"{len(self.vertices):,} vertices and {len(self.triangles):,} triangles"
        return f"<Terrain with {counts}>"

    def _repr_svg_(self) -> str | None:
        return _pictures.svg(self.vertices[:, :2], self.triangles, self.breakline_edges)
