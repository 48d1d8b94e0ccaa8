"""Reads the region that cells are clipped to."""

from __future__ import annotations

import warnings
from collections.abc import Collection, Iterator, Mapping
from typing import Any, Protocol

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, floats, table
from ._errors import InputError


class Geometry(Protocol):
    """A shape of Shapely, GeoPandas or the like."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


Clip = ArrayLike | Geometry | Mapping[str, Any]

# A box, or a GeoJSON MultiPolygon whose rings are arrays of our own. It is a valid `Clip` again.
Outline = tuple[float, ...] | dict[str, Any]


def outline_of(clip: Clip) -> Outline:
    """Bring a region into one of two plain forms, which share nothing with the caller's."""
    shape: Any = getattr(clip, "__geo_interface__", clip)
    if isinstance(shape, Mapping):
        polygons = list(_polygons_in(shape))
    elif _holds_shapes(shape):
        polygons = [polygon for part in shape for polygon in _polygons_in(part)]
    elif (array := floats(shape, "clip")).shape == (4,):
        return tuple(array.tolist())
    elif array.ndim == 2 and len(array) > 2:
        polygons = [[array]]
    else:
        raise InputError(
            "clip must be a box (xmin, ymin, xmax, ymax), the corners of a polygon with the shape"
            f" (n, 2), or polygons with a __geo_interface__, but has the shape {array.shape}"
        )
    rings = [[_ring(ring) for ring in polygon] for polygon in polygons]
    return {"type": "MultiPolygon", "coordinates": rings}


def boundary_of(outline: Outline, width: int, *, stacklevel: int) -> _native.Boundary:
    """Make the native boundary, with a warning if a polygon crosses itself."""
    if isinstance(outline, tuple):
        return _native.Boundary.from_box(width, outline)
    boundary = _native.Boundary.from_polygons(width, outline["coordinates"])
    if crossing := boundary.first_self_crossing():
        polygon, place = crossing
        message = f"polygon {polygon} of clip crosses itself at {tuple(place)}"
        warnings.warn(message, RuntimeWarning, stacklevel=stacklevel + 1)
    return boundary


def _holds_shapes(given: object) -> bool:
    if not isinstance(given, Collection) or getattr(given, "ndim", 1) != 1:
        return False
    return any(isinstance(getattr(item, "__geo_interface__", item), Mapping) for item in given)


def _ring(corners: ArrayLike) -> Floats:
    # GeoJSON may give each corner a height.
    return table(corners, "a ring of clip", 2, 3)[:, :2].copy()


def _polygons_in(shape: Any) -> Iterator[Any]:
    shape = getattr(shape, "__geo_interface__", shape)
    if shape is None:
        return
    kind = shape.get("type") if isinstance(shape, Mapping) else type(shape).__name__
    if kind == "Polygon":
        yield shape["coordinates"]
    elif kind == "MultiPolygon":
        yield from shape["coordinates"]
    elif kind == "Feature":
        yield from _polygons_in(shape["geometry"])
    elif kind in ("FeatureCollection", "GeometryCollection"):
        for part in shape["features" if kind == "FeatureCollection" else "geometries"]:
            yield from _polygons_in(part)
    else:
        raise InputError(f"clip must be made of polygons, but has a {kind}")
