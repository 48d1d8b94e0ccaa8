"""Voronoi cells."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Ints, read_only, table
from ._boundary import Clip, Outline, boundary_of, outline_of
from ._errors import InputError
from ._results import Ragged

if TYPE_CHECKING:
    from ._mesh import Mesh

_WORLD = (-180.0, -90.0, 180.0, 90.0)


def voronoi(points: ArrayLike, clip: Clip | None = None) -> Cells:
    """Return the Voronoi cells of any points, even of one or two, or of points all in line.

    If you have a mesh of the points, `Mesh.voronoi` is quicker.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array_like
        Points in the plane, or vectors on the sphere, as from `unit_vectors`.
    clip : optional
        The region to clip the cells to, as for `Mesh.voronoi`.
    """
    return Cells._of(table(points, "points", 2, 3).copy(), clip)


class Cells:
    """The Voronoi cell of each point: all that is nearer to it than to any other.

    `Mesh.voronoi` and `voronoi` make them. Each array has a row for each point, and ``cells[i]`` is
    a `Cell`. A point that was merged into an earlier one, or removed, has an empty cell, so the
    areas always sum to that of the region. The cells do not follow later edits of the mesh.

    ``geopandas.GeoDataFrame.from_features(cells)`` reads them.
    """

    _sites: Mesh | Floats
    _outline: Outline | None
    _inner: _native.Cells

    def __init__(self) -> None:
        raise TypeError("cells are made by Mesh.voronoi and thiessen.voronoi")

    @classmethod
    def _of(cls, sites: Mesh | Floats, clip: Clip | None) -> Cells:
        self = object.__new__(cls)
        self._sites, self._outline = sites, None if clip is None else outline_of(clip)
        width = sites.shape[1] if isinstance(sites, np.ndarray) else sites._WIDTH
        boundary = (
            None if self._outline is None else boundary_of(self._outline, width, stacklevel=3)
        )
        if isinstance(sites, np.ndarray):
            self._inner = _native.Cells.of_points(sites, boundary)
        else:
            self._inner = _native.Cells.of_mesh(sites._inner, boundary)
        return self

    @cached_property
    def areas(self) -> Floats:
        """The area of each cell: in steradians on the sphere, and infinite if it is unbounded."""
        return read_only(self._inner.areas())

    @cached_property
    def centroids(self) -> Floats:
        """The centre of area of each cell. It is NaN if the cell is empty or unbounded."""
        return read_only(self._inner.centroids())

    @cached_property
    def rays(self) -> Floats:
        """The directions in which an unbounded cell runs off from its first corner and its last.

        The shape is (n, 2, 2), or (n, 2, 3) on the sphere. Other cells have NaN.
        """
        return read_only(self._inner.rays().reshape(len(self), 2, -1))

    @property
    def vertices(self) -> Floats:
        """The corners that `regions` names, each once, with shape (v, 2) or (v, 3)."""
        return self._indexed[0]

    @property
    def regions(self) -> Ragged:
        """The corners of each cell, counterclockwise, as rows of `vertices`.

        An unbounded cell has only its finite corners. If clipping has left a cell with several
        rings, this is the largest; `Cell.rings` and `to_ragged_array` have them all.
        """
        return self._indexed[1]

    @cached_property
    def _indexed(self) -> tuple[Floats, Ragged]:
        vertices, indptr, indices = self._inner.indexed()
        return read_only(vertices), Ragged(read_only(indptr), read_only(indices))

    def to_ragged_array(self) -> tuple[Floats, tuple[Ints, Ints, Ints]]:
        """Return the cells as multipolygons, in the layout of GeoArrow.

        ``shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, *cells.to_ragged_array())``
        makes shapes of them with no loop in Python.

        Returns
        -------
        coordinates : (c, 2) ndarray
            The corners of closed rings. On the sphere they are longitudes and latitudes, and cells
            are cut at the date line.
        offsets : tuple of three ndarrays
            Where each ring starts among the corners, each polygon among the rings, and each cell
            among the polygons.

        Raises
        ------
        InputError
            If the cells are in the plane and were not clipped, since some are then unbounded.
        """
        if self._outline is None and self._inner.width() == 2:
            self._require_bounded(int(np.argmax(self.areas)))
        return self._polygons

    @cached_property
    def _polygons(self) -> tuple[Floats, tuple[Ints, Ints, Ints]]:
        if self._outline is None and self._inner.width() == 3:
            return Cells._of(self._sites, _WORLD)._polygons
        corners, rings, polygons, cells = self._inner.polygons()
        return read_only(corners), (read_only(rings), read_only(polygons), read_only(cells))

    def _require_bounded(self, point: int) -> None:
        if np.isinf(self.areas[point]):
            message = f"the cell of point {point} is unbounded, so it is no polygon; give clip="
            raise InputError(message, [point])

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON FeatureCollection, with each cell's `point` and `area` as its properties."""
        features = [
            {
                "type": "Feature",
                "id": cell.point,
                "properties": {"point": cell.point, "area": cell.area},
                "geometry": cell.__geo_interface__,
            }
            for cell in self
        ]
        return {"type": "FeatureCollection", "features": features}

    def __len__(self) -> int:
        return len(self.areas)

    def __getitem__(self, point: int) -> Cell:
        return Cell(self, range(len(self))[operator.index(point)])

    def __iter__(self) -> Iterator[Cell]:
        return (Cell(self, point) for point in range(len(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._sites, np.ndarray):
            return voronoi, (self._sites, self._outline)
        return self._sites.voronoi, (self._outline,)

    def __repr__(self) -> str:
        surface = "in the plane" if self._inner.width() == 2 else "on the sphere"
        clipped = "" if self._outline is None else ", clipped"
        return f"<Cells of {len(self):,} points {surface}{clipped}>"


class Cell:
    """One of some `Cells`. ``shapely.geometry.shape(cell)`` reads it."""

    __slots__ = ("_cells", "_point")

    def __init__(self, cells: Cells, point: int) -> None:
        self._cells, self._point = cells, point

    @property
    def point(self) -> int:
        """The number of its point."""
        return self._point

    @property
    def area(self) -> float:
        """Its area: in steradians on the sphere, and infinite if it is unbounded."""
        return float(self._cells.areas[self._point])

    @property
    def centroid(self) -> Floats:
        """Its centre of area, or NaN if it is empty or unbounded."""
        centroid: Floats = self._cells.centroids[self._point]
        return centroid

    @property
    def rings(self) -> list[Floats]:
        """Its outlines, with the first corner not repeated. On the sphere they are unit vectors.

        There is one, unless the cell was clipped. Then the pieces run counterclockwise, from the
        largest down, and after them the holes run clockwise.
        """
        return self._cells._inner.rings(self._point)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        """A GeoJSON Polygon or MultiPolygon. On the sphere it is in degrees."""
        self._cells._require_bounded(self._point)
        corners, (rings, polygons, cells) = self._cells._polygons
        pieces = [
            [corners[rings[r] : rings[r + 1]].tolist() for r in range(polygons[p], polygons[p + 1])]
            for p in range(cells[self._point], cells[self._point + 1])
        ]
        if len(pieces) == 1:
            return {"type": "Polygon", "coordinates": pieces[0]}
        return {"type": "MultiPolygon", "coordinates": pieces}

    def __reduce__(self) -> tuple[Any, ...]:
        return Cell, (self._cells, self._point)

    def __repr__(self) -> str:
        return f"<Cell of point {self._point}, with area {self.area:g}>"
