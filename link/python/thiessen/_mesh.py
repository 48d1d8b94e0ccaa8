"""The exact Delaunay mesh, in the plane and on the sphere."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _pictures
from ._arrays import (
    Fields,
    Flags,
    Floats,
    Ints,
    Places,
    column,
    count,
    flags,
    floats,
    masked_rows,
    numbers,
    pairs,
    read_only,
    require_same_axes,
    table,
)
from ._boundary import Clip
from ._cells import Cells
from ._errors import InputError
from ._legacy import Adjacency, LinkedLists
from ._refine import Quality, Refinement, Shortfall
from ._results import Constraints, Location, Nearest, Ragged
from ._sphere import lon_lat
from ._spline import Gradients, Tension, spline_options
from ._weights import Weights

if TYPE_CHECKING:
    import matplotlib.tri
    from typing_extensions import Self

_T = TypeVar("_T")
Duplicates = Literal["merge", "raise"]


class Mesh:
    """What `PlaneMesh` and `SphereMesh` share: a Delaunay triangulation of a whole convex hull.

    Points keep the numbers of their rows, from 0. A *vertex* is a point that is a corner of
    triangles, which all are unless they repeat an earlier point, were masked, or were removed.
    The triangles are the same for any order of the points and any number of threads.

    On the sphere, counterclockwise is as seen from outside, distances are in radians, and areas
    are in steradians.

    The arrays that are attributes are made on first use, and are read-only. An edit leaves those
    that you hold as they were. Any number of threads may use one mesh.
    """

    _WIDTH: ClassVar[int]
    _inner: _native.Mesh
    _cache: dict[str, Any]
    # An entry for each edit that is under way. Threads can add to a list without a lock.
    _edits: list[None]

    def __init__(self, points: ArrayLike, *, duplicates: Duplicates = "merge") -> None:
        rows = table(points, "points", self._width(), allow_masked=True)
        self._inner = _native.Mesh(rows, masked_rows(points), duplicates)
        self._cache, self._edits = {}, []

    @classmethod
    def _width(cls) -> int:
        if not hasattr(cls, "_WIDTH"):
            raise TypeError("make a PlaneMesh or a SphereMesh")
        return cls._WIDTH

    @classmethod
    def _of(cls, native: _native.Mesh) -> Self:
        self = object.__new__(cls)
        self._inner, self._cache, self._edits = native, {}, []
        return self

    @classmethod
    def from_triangles(cls, points: ArrayLike, triangles: ArrayLike) -> Self:
        """Make a mesh that has every one of some triangles.

        An edge that is not Delaunay becomes a constraint, and the rest of the hull is filled.

        Parameters
        ----------
        points : (n, 2) or (n, 3) array_like
        triangles : (t, 3) array_like of int
            The corners, counterclockwise, numbered from 0.
        """
        rows, corners = table(points, "points", cls._width()), numbers(triangles, "triangles", 3)
        return cls._of(_native.Mesh.from_triangles(rows, corners))

    def _kept(self, name: str, make: Callable[[], _T]) -> _T:
        # The native mesh changes some time before its edit drops the cache. Meanwhile the cache
        # would give another thread old points to go with new triangles.
        cache = {} if self._edits else self._cache
        if name not in cache:
            made = make()
            cache[name] = read_only(made) if isinstance(made, np.ndarray) else made
        kept: _T = cache[name]
        return kept

    @contextmanager
    def _editing(self) -> Iterator[_native.Mesh]:
        self._edits.append(None)
        try:
            yield self._inner
        finally:
            self._cache = {}
            self._edits.pop()

    # Reading

    @property
    def point_count(self) -> int:
        """How many points have a number. Merged, masked and removed ones count."""
        return self._kept("point_count", self._inner.point_count)

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return self._inner.vertex_count()

    @property
    def triangle_count(self) -> int:
        """The number of triangles."""
        return self._inner.triangle_count()

    @property
    def points(self) -> Floats:
        """The coordinates, with shape (n, 2) or (n, 3). A masked or removed point has NaN."""
        return self._kept("points", self._inner.points)

    @property
    def vertices(self) -> Ints:
        """The numbers of the points that are vertices, in ascending order."""
        return self._kept("vertices", self._inner.vertices)

    @property
    def vertex_of(self) -> Ints:
        """The number that each point goes by in the triangles, with shape (n,).

        That is its own, or that of the first point at its place, or -1 if it is not in the mesh.
        """
        return self._kept("vertex_of", self._inner.vertex_of)

    @property
    def duplicates(self) -> Ints:
        """Each point that was merged into an earlier one, and that one, with shape (d, 2)."""
        return self._kept("duplicates", self._inner.duplicates)

    @property
    def triangles(self) -> Ints:
        """The corners of each triangle, counterclockwise, with shape (t, 3).

        An edit may change their order.
        """
        return self._kept("triangles", self._inner.triangles)

    @property
    def triangle_neighbours(self) -> Ints:
        """The triangle opposite each corner of each triangle, or -1, with shape (t, 3)."""
        return self._kept("triangle_neighbours", self._inner.triangle_neighbours)

    @property
    def triangle_areas(self) -> Floats:
        """The area of each triangle."""
        return self._kept("triangle_areas", self._inner.triangle_areas)

    @property
    def circumcentres(self) -> Floats:
        """The centre of the circle through each triangle, with shape (t, 2) or (t, 3)."""
        return self._kept("circumcentres", self._inner.circumcentres)

    @property
    def edges(self) -> Ints:
        """The two ends of each edge, the lower number first, with shape (e, 2)."""
        return self._kept("edges", self._inner.edges)

    @property
    def edge_lengths(self) -> Floats:
        """The length of each of the `edges`."""
        return self._kept("edge_lengths", self._inner.edge_lengths)

    @property
    def hull(self) -> Ints:
        """The vertices on the boundary, counterclockwise. It is empty on a covered sphere."""
        return self._kept("hull", self._inner.hull)

    @property
    def vertex_neighbours(self) -> Ragged:
        """The vertices that share an edge with each point, counterclockwise.

        On the hull they run from the next vertex of the hull to the one before. A point that is no
        vertex has none.
        """
        return self._kept(
            "vertex_neighbours", lambda: Ragged(*map(read_only, self._inner.vertex_neighbours()))
        )

    def quality(self) -> Quality:
        """Return the range of the triangles' angles and areas."""
        return Quality(*self._inner.quality())

    def check(self) -> list[str]:
        """Put the mesh through an independent, exact check, and list what is wrong: nothing."""
        return self._inner.check()

    # Searching

    def locate(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> Location:
        """Find the triangle that holds each place, and the place's barycentric weights in it.

        The boundary of the hull is inside. A place that is NaN or masked is outside.

        Parameters
        ----------
        points : (..., 2) or (..., 3) array_like, optional
            The places. On the sphere they are vectors of any length.
        x, y : array_like, optional
            In the plane, in place of `points`. They are broadcast against each other, so
            ``x=xs, y=ys[:, None]`` is a grid.
        lon, lat : array_like, optional
            The same on the sphere, in degrees.
        """
        places = Places(self._WIDTH, points, x, y, lon, lat)
        triangle, corners, weights = self._inner.locate(places.rows)
        return Location(places.shaped(triangle), places.shaped(corners), places.measured(weights))

    def nearest(
        self,
        points: ArrayLike | None = None,
        *,
        k: int | None = None,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> Nearest:
        """Find the nearest vertex to each place, inside the hull or outside.

        Of vertices that are equally near, the lowest number comes first.

        Parameters
        ----------
        points, x, y, lon, lat : array_like, optional
            The places, as for `locate`.
        k : int, optional
            Find this many, in order, along a new last axis.
        """
        places = Places(self._WIDTH, points, x, y, lon, lat)
        if k is None:
            vertex, distance = self._inner.nearest(places.rows)
        else:
            vertex, distance = self._inner.k_nearest(places.rows, count(k, "k"))
        return Nearest(places.shaped(vertex), places.measured(distance))

    def within_distance(
        self,
        points: ArrayLike | None = None,
        *,
        distance: float,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> Ragged:
        """Find the vertices that are at most so far from each place, from the nearest on.

        Parameters
        ----------
        points, x, y, lon, lat : array_like, optional
            The places, as for `locate`. The result has a row for each, in C order.
        distance : float
            On the sphere, in radians.
        """
        if not distance >= 0:
            raise InputError(f"distance is {distance}, but must be at least 0")
        places = Places(self._WIDTH, points, x, y, lon, lat)
        return Ragged(*self._inner.within_distance(places.rows, distance))

    # Interpolating

    def interpolate(
        self,
        values: ArrayLike,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
        method: Literal["nearest", "linear", "natural", "smooth"] = "linear",
        axis: int = 0,
        extrapolate: bool = False,
        skip_missing: bool = False,
        within: ArrayLike | None = None,
        gradients: Gradients | None = None,
        tension: Tension | None = None,
        smoothing: float | None = None,
    ) -> Floats:
        """Interpolate values from the mesh's points to other places.

        For fields that come one after another, `weights` saves the searches. For gradients, or to
        ask one smooth surface again and again, make a `Spline`.

        Parameters
        ----------
        values : array_like
            A value for each point along `axis`. Other axes, such as time and level, are kept. One
            that is NaN or masked is *missing*. Of points at one place, the first one's is used.
        points, x, y, lon, lat : array_like, optional
            The places, as for `locate`.
        method : {"linear", "nearest", "natural", "smooth"}
            Flat triangles; the nearest vertex; Sibson's natural neighbours, which is rounded and
            stays within the values; or a `Spline`, whose slope is continuous.
        axis : int
            The axis of `values` that runs over the points.
        extrapolate : bool
            Whether there are values outside the hull. "linear" and "natural" give that of the
            nearest place on the hull, and "smooth" carries on from there with its slope.
        skip_missing : bool
            Whether a point whose value is missing is left out of that field's triangles, so that
            its neighbours fill the gap. If not, there is no value round it.
        within : (t,) array_like of bool, optional
            Give values only in these triangles, such as those of `trim` or `carve`.
        gradients, tension, smoothing : optional
            For "smooth", as for `Spline`.

        Returns
        -------
        ndarray
            The shape of `values`, with that of the places in place of `axis`. It is NaN where
            there is no value, and masked there if the values or the places are masked arrays.
        """
        native = self._inner.copy()
        places = Places(self._WIDTH, points, x, y, lon, lat)
        fields = Fields(values, native.point_count(), axis)
        how: str | _native.SplineOptions = method
        if method == "smooth":
            if not isinstance(gradients, str | None) and fields.table.shape[1] > 1:
                raise InputError("gradients can be given for only one field at a time")
            how = spline_options(
                native,
                "local" if gradients is None else gradients,
                0.0 if tension is None else tension,
                smoothing or 0.0,
                None,
            )
        elif method not in ("nearest", "linear", "natural"):
            choices = "'nearest', 'linear', 'natural', 'smooth'"
            raise InputError(f"method cannot be {method!r}; try {choices}")
        elif any(option is not None for option in (gradients, tension, smoothing)):
            raise InputError('gradients, tension and smoothing need method="smooth"')
        region = flags(within, "within")
        results = native.regrid(
            fields.table, places.rows, how, bool(extrapolate), bool(skip_missing), region
        )
        return fields.shaped(results, places.shape, masked=places.masked)

    def weights(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
        method: Literal["nearest", "linear", "natural"] = "linear",
        extrapolate: bool = False,
    ) -> Weights:
        """Find the weights of `interpolate` once, to apply them to any number of fields.

        Examples
        --------
        >>> import thiessen
        >>> weights = thiessen.PlaneMesh([[0, 0], [4, 0], [0, 4]]).weights([[1, 1], [2, 2]])
        >>> weights([2, 6, 2]).tolist()
        [3.0, 4.0]
        """
        places = Places(self._WIDTH, points, x, y, lon, lat)
        native = self._inner.weights(places.rows, method, bool(extrapolate))
        return Weights._of(native, places.shape)

    # Cells

    def voronoi(self, clip: Clip | None = None) -> Cells:
        """Return the Voronoi cell of each point. Constraints make no difference to them.

        Parameters
        ----------
        clip : optional
            The region to clip the cells to: a box ``(xmin, ymin, xmax, ymax)``; the corners of a
            polygon, with shape (m, 2); or the union of polygons from Shapely, GeoPandas or GeoJSON.

            On the sphere it is in degrees, and its sides are straight in longitude and latitude.
            A box crosses the date line if its east is less than its west.

            Without it, the cells of the hull are unbounded in the plane, and on the sphere the
            cells cover all of it.
        """
        return Cells._of(self.copy(), clip)

    # Editing

    def insert(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> Ints:
        """Add one point or many, given as for `locate`: all of them or, on an error, none.

        They take the next numbers, as if they had come at the end of the input. For very many, a
        new mesh is quicker.

        Returns
        -------
        ndarray of int
            The vertex of each: its own number, or that of an earlier point at its place.
        """
        places = Places(self._WIDTH, points, x, y, lon, lat)
        with self._editing() as native:
            return places.shaped(native.insert(places.rows))

    def remove(self, numbers: ArrayLike) -> None:
        """Remove one vertex or many: all of them or, on an error, none.

        Points that were merged with one go too, and so does a constraint that ends at one. Other
        points keep their numbers.
        """
        with self._editing() as native:
            native.remove(_numbers(numbers, "numbers"))

    def move(
        self,
        numbers: ArrayLike,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> None:
        """Move one vertex or many, in turn: all of them or, on an error, none.

        They keep their numbers, and a constraint that ends at one follows it. None may move onto
        another vertex.

        Parameters
        ----------
        numbers : int or array_like of int
        points, x, y, lon, lat : array_like, optional
            A new place for each, as for `locate`.
        """
        moved, places = _numbers(numbers, "numbers"), Places(self._WIDTH, points, x, y, lon, lat)
        if len(moved) != len(places.rows):
            raise InputError(f"there are {len(places.rows)} places for {len(moved)} points")
        with self._editing() as native:
            native.move_points(moved, places.rows)

    def compact(self) -> Ints:
        """Number the vertices from 0 without gaps, and forget the points that are not vertices.

        Returns
        -------
        ndarray of int
            The old number of each, so that ``values[old]`` keeps your arrays in step.
        """
        with self._editing() as native:
            return native.compact()

    def copy(self) -> Self:
        """Return a mesh that can be edited apart from this one. They share memory until then."""
        return self._of(self._inner.copy())

    # Constraints

    def add_constraints(self, segments: ArrayLike, *, split_crossings: bool = False) -> Constraints:
        """Force segments to be edges, through later edits too: all of them or, on an error, none.

        Segments are numbered from 0 in the order given, on from one call to the next.

        Parameters
        ----------
        segments : (s, 2) array_like of int
            The points at their ends. On the sphere a segment is the shorter arc.
        split_crossings : bool
            Whether a point is added where two cross. If not, that is an error.
        """
        ends = numbers(segments, "segments", 2)
        with self._editing() as native:
            return _constraints(*native.add_constraints(ends, bool(split_crossings)))

    def add_rings(
        self, rings: Iterable[ArrayLike], *, split_crossings: bool = False
    ) -> Constraints:
        """Insert the corners of closed rings, and make their sides constraints.

        Parameters
        ----------
        rings : iterable of (m, 2) or (m, 3) array_like
            The coordinates of the corners, which take the next point numbers. On the sphere they
            are vectors, as from `unit_vectors`.
        split_crossings : bool
            As for `add_constraints`.
        """
        corners = [table(ring, f"ring {n}", self._WIDTH) for n, ring in enumerate(rings)]
        with self._editing() as native:
            return _constraints(*native.add_rings(corners, bool(split_crossings)))

    def remove_constraints(self, segments: ArrayLike) -> None:
        """Remove one segment or many, by their numbers. The vertices on them stay."""
        with self._editing() as native:
            native.remove_constraints(numbers(segments, "segments"))

    @property
    def constrained_edges(self) -> Ints:
        """The ends of each edge that lies on a segment, with shape (c, 2)."""
        return self._kept("constrained_edges", self._inner.constrained_edges)

    @property
    def constraint_paths(self) -> Ragged:
        """The vertices on each segment, from its first end to its second; none once removed."""
        return self._kept(
            "constraint_paths", lambda: Ragged(*map(read_only, self._inner.constraint_paths()))
        )

    def narrowest_gap(self) -> tuple[int, int, float] | None:
        """Find where a ring fails to close: the two closest loose ends, and their distance.

        A *loose end* is a vertex with just one constrained edge.
        """
        return self._inner.narrowest_gap()

    # Regions

    def carve(
        self,
        *,
        holes: ArrayLike | None = None,
        boundaries: ArrayLike | None = None,
        outside: ArrayLike | None = None,
        up_to_hull: bool = False,
    ) -> Flags:
        """Pick out the triangles that the constraints enclose. The mesh is unchanged.

        Parameters
        ----------
        holes : (h, 2) or (h, 3) array_like, optional
            A place in each hole, as in Triangle's files. Without it, the triangles behind an odd
            number of boundaries are kept: land, not its lakes, but their islands.
        boundaries : array_like of int, optional
            The segments that are boundaries, if not all are.
        outside : (2,) or (3,) array_like, optional
            A place that is outside. By default the outside is what lies beyond the hull, and on a
            covered sphere the largest piece.
        up_to_hull : bool
            Keep the outside too, so that only holes are cut.

        Returns
        -------
        (t,) ndarray of bool
            Which of the `triangles` are inside. It holds until the next edit.
        """
        return self._inner.carve(
            None if holes is None else Places(self._WIDTH, holes).rows,
            None if boundaries is None else numbers(boundaries, "boundaries"),
            None if outside is None else column(outside, "outside", self._WIDTH, "coordinate"),
            bool(up_to_hull),
        )

    def trim(self, length: float) -> Flags:
        """Peel long triangles from the rim, such as those that span a bay. The mesh is unchanged.

        Parameters
        ----------
        length : float
            A triangle goes if its edge on the rim is longer than this, and is no constraint. On
            the sphere it is in radians. Try two or three times the spacing of the points.

        Returns
        -------
        (t,) ndarray of bool
            Which of the `triangles` are left. It holds until the next edit.
        """
        if not length >= 0:
            raise InputError(f"length is {length}, but must be at least 0")
        # The library takes degrees on the sphere, but here every length is in radians.
        return self._inner.trim(math.degrees(length) if self._WIDTH == 3 else length)

    def zones(self, seeds: ArrayLike) -> Ints:
        """For each triangle, find the seed that it can reach without crossing a constraint.

        Parameters
        ----------
        seeds : (z, 2) or (z, 3) array_like

        Returns
        -------
        (t,) ndarray of int
            The row of the seed: the last if there are several, and -1 if there is none.
        """
        return self._inner.zones(Places(self._WIDTH, seeds).rows)

    def refine(
        self,
        *,
        min_angle: float = 0.0,
        max_area: float | None = None,
        max_edge: float | Callable[..., float] | None = None,
        within: ArrayLike | None = None,
        zones: Iterable[tuple[ArrayLike, float | None]] = (),
        split_segments: bool = True,
        max_added: int = _native.DEFAULT_MAX_ADDED,
    ) -> Refinement:
        """Make a finer copy of the mesh, whose triangles are neither too thin nor too large.

        Parameters
        ----------
        min_angle : float
            The least angle, in degrees. Up to 33 is reached in practice.
        max_area : float, optional
            The greatest area of a triangle.
        max_edge : float or callable, optional
            The greatest length of a side, or a function ``max_edge(x, y)`` or ``max_edge(x, y, z)``
            that gives it for a triangle's centroid. On the sphere it is in radians.
        within : (t,) array_like of bool, optional
            Refine only these triangles, such as those of `carve`.
        zones : iterable of (seed, max_area)
            A *zone* is all that can be reached from its seed without crossing a constraint. Its
            greatest area may be None.
        split_segments : bool
            Whether points may be added on constraints and on the boundary.
        max_added : int
            The most points to add. There must be memory for that many.

        Warns
        -----
        RuntimeWarning
            If `max_added` ends the work. The result is still a valid mesh.
        """
        seeded = [
            (column(seed, f"the seed of zone {n}", self._WIDTH, "coordinate").tolist(), area)
            for n, (seed, area) in enumerate(zones)
        ]
        bounds = min_angle, max_area, max_edge
        limit = count(max_added, "max_added")
        refined = self._inner.refine(
            bounds, flags(within, "within"), seeded, bool(split_segments), limit
        )
        native, inside, zone_of, added, segment_of, weights, quality, shortfall = refined
        mesh = self._of(native)
        result = Refinement(
            mesh=mesh,
            inside=inside,
            triangles=mesh.triangles[inside],
            zones=zone_of,
            added=range(*added),
            segment_of=segment_of,
            weights=Weights._of(weights, (mesh.point_count,)),
            quality=Quality(*quality),
            shortfall=Shortfall(*shortfall),
        )
        if result.shortfall.stopped_short:
            message = f"the refinement stopped short of its bounds, at max_added={limit}"
            warnings.warn(message, RuntimeWarning, stacklevel=2)
        return result

    # The arrays of the Fortran packages

    def to_linked_lists(self) -> LinkedLists:
        """Return ``LIST``, ``LPTR``, ``LEND`` and ``LNEW`` of STRIPACK and TRIPACK.

        Point i is node i + 1. Every point must be a vertex: see `compact`.
        """
        return LinkedLists(*self._inner.to_rings())

    def to_adjacency(self) -> Adjacency:
        """Return ``IADJ`` and ``IEND`` of Algorithm 624, on the terms of `to_linked_lists`."""
        return Adjacency(*self._inner.to_adjacency())

    def to_v_e(self) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """Return ``V`` and ``E`` of DELTRI, with shape (3, t), in Fortran's order and from 1."""
        return self._inner.to_v_e()

    def to_ltri(self) -> NDArray[np.int32]:
        """Return ``LTRI`` of TRLIST, with shape (9, t), in Fortran's order and from 1."""
        return self._inner.to_ltri()

    # Storing and showing

    def to_bytes(self) -> bytes:
        """Return the mesh in the stored format, which every later release opens."""
        return self._inner.to_bytes()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Restore a mesh from `to_bytes`, with its numbers, edits and constraints."""
        return cls._of(_native.Mesh.from_bytes(bytes(memoryview(data)), cls._width()))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_bytes, (self.to_bytes(),)

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self.copy()

    def __repr__(self) -> str:
        counts = f"{self.vertex_count:,} vertices and {self.triangle_count:,} triangles"
        return f"<{type(self).__name__} with {counts}>"

    def _repr_svg_(self) -> str | None:
        return self._svg(self.triangles) if self.triangle_count <= _pictures.MOST else None

    def _svg(self, triangles: Ints) -> str | None:
        return _pictures.svg(self.points, triangles, self.constrained_edges)


# Some methods have an argument of this name.
_numbers = numbers


def _constraints(segments: tuple[int, int], points: Ints, crossing: Ints) -> Constraints:
    return Constraints(range(*segments), points, crossing)


class PlaneMesh(Mesh):
    """The exact Delaunay triangulation of points in the plane. `Mesh` has the methods.

    Parameters
    ----------
    points : (n, 2) array_like
        A masked row keeps its number, but is left out of the triangles.
    duplicates : {"merge", "raise"}
        What to do about a point at the same place as an earlier one.

    Raises
    ------
    InputError
        If a coordinate is NaN or infinite, or its magnitude is neither 0 nor from 1e-51 to 1e72.
    DegenerateError
        If the points make no triangle.

    Examples
    --------
    >>> import thiessen
    >>> mesh = thiessen.PlaneMesh([[0, 0], [4, 0], [4, 3], [0, 3], [2, 1]])
    >>> mesh
    <PlaneMesh with 5 vertices and 4 triangles>
    >>> mesh.hull.tolist()
    [0, 1, 2, 3]
    """

    _WIDTH = 2

    @classmethod
    def from_xy(cls, x: ArrayLike, y: ArrayLike, *, duplicates: Duplicates = "merge") -> Self:
        """Triangulate points whose coordinates are in two arrays of one shape.

        Arrays with several axes are flattened in C order, as ``values.ravel()`` is.
        """
        rows, masked = _from_columns(x, y, ("x", "y"))
        return cls._of(_native.Mesh(rows, masked, duplicates))

    def to_matplotlib(self, within: ArrayLike | None = None) -> matplotlib.tri.Triangulation:
        """Return the triangles for ``triplot``, ``tripcolor`` and ``tricontourf``.

        Parameters
        ----------
        within : (t,) array_like of bool, optional
            Show only these triangles, such as those of `trim` or `carve`.
        """
        return _pictures.for_matplotlib(self.points, self.triangles, flags(within, "within"))


class SphereMesh(Mesh):
    """The exact Delaunay triangulation of points on the sphere. `Mesh` has the methods.

    The mesh has a hull while its points lie in one hemisphere. Otherwise it *covers* the sphere.

    Parameters
    ----------
    points : (n, 3) array_like
        Vectors of any length but 0. For degrees, use `from_lon_lat`. A masked row keeps its number,
        but is left out of the triangles.
    duplicates : {"merge", "raise"}
        What to do about a point at the same place as an earlier one.

    Raises
    ------
    InputError
        If a coordinate is NaN or infinite, or a vector is zero.
    DegenerateError
        If the points make no triangle.

    Examples
    --------
    >>> import thiessen
    >>> globe = thiessen.SphereMesh.from_lon_lat([0, 0, 120, 240], [90, -20, -20, -20])
    >>> globe
    <SphereMesh with 4 vertices and 4 triangles>
    >>> globe.nearest(lon=-100, lat=0).vertex.item()
    3
    """

    _WIDTH = 3

    @classmethod
    def from_lon_lat(
        cls, lon: ArrayLike, lat: ArrayLike, *, duplicates: Duplicates = "merge"
    ) -> Self:
        """Triangulate places whose longitudes and latitudes, in degrees, have one shape.

        Arrays with several axes are flattened in C order, as ``values.ravel()`` is. Longitudes 360
        apart are one place, as are all longitudes at a pole.
        """
        rows, masked = _from_columns(lon, lat, ("lon", "lat"))
        return cls._of(_native.Mesh(_native.unit_vectors(rows), masked, duplicates))

    @property
    def lon(self) -> Floats:
        """The longitude of each of the `points`, in degrees from -180 to 180."""
        return self._kept("lon", lambda: lon_lat(self.points)[0])

    @property
    def lat(self) -> Floats:
        """The latitude of each of the `points`, in degrees."""
        return self._kept("lat", lambda: lon_lat(self.points)[1])

    def to_matplotlib(
        self, within: ArrayLike | None = None, *, central_longitude: float = 0.0
    ) -> matplotlib.tri.Triangulation:
        """Return the triangles in degrees, for ``triplot``, ``tripcolor`` and ``tricontourf``.

        Those that cross the edge of the map, or have a pole inside them, are masked.

        Parameters
        ----------
        within : (t,) array_like of bool, optional
            Show only these triangles, such as those of `trim` or `carve`.
        central_longitude : float
            The map reaches 180° to either side of this.
        """
        west = central_longitude - 180
        # A pole has every longitude. From the middle one its triangles reach both halves.
        lon = np.where(np.abs(self.lat) == 90, central_longitude, (self.lon - west) % 360 + west)
        places = np.column_stack([lon, self.lat])
        shown = flags(within, "within")
        return _pictures.for_matplotlib(places, self.triangles, shown, widest=180)


def _from_columns(
    first: ArrayLike, second: ArrayLike, names: tuple[str, str]
) -> tuple[Floats, Flags | None]:
    require_same_axes(first, second, names)
    columns = floats(first, names[0]), floats(second, names[1])
    if columns[0].shape != columns[1].shape:
        raise InputError(
            f"{names[0]} and {names[1]} must have one shape, not {columns[0].shape} and"
            f" {columns[1].shape}; for a grid, see numpy.meshgrid"
        )
    masked = masked_rows(*(np.ma.ravel(c) for c in (first, second) if np.ma.is_masked(c)))
    return pairs(*columns, names).reshape(-1, 2), masked
