"""Turns what callers give into the arrays that the native module takes, and shapes the answers."""

from __future__ import annotations

import math
import operator
from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._errors import InputError

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]
Shape = tuple[int, ...]

_Array = TypeVar("_Array", bound=NDArray[Any])


def read_only(array: _Array) -> _Array:
    """Protect an array that is kept, and so handed to more than one caller."""
    array.flags.writeable = False
    return array


def packed(array: _Array) -> _Array:
    """Return the array in C order and aligned, copied only if it is not so already."""
    return array if array.flags.c_contiguous and array.flags.aligned else array.copy(order="C")


def refuse(faulty: NDArray[Any] | np.bool_, name: str, problem: str) -> None:
    """Raise an error that names the first row in which anything is faulty."""
    if faulty.any():
        row = int(np.nonzero(np.atleast_1d(faulty))[0][0])
        raise InputError(f"row {row} of {name} {problem}", [row])


def floats(given: ArrayLike, name: str) -> Floats:
    """Convert to float64, in any layout, with NaN for what is masked."""
    try:
        # NumPy would drop the masks of arrays that come in a list.
        if isinstance(given, list | tuple) and any(map(np.ma.isMaskedArray, given)):
            given = [floats(part, name) for part in given]
        array = np.asanyarray(given)
        if array.dtype.kind in "cmMV":
            raise TypeError(f"its dtype is {array.dtype}")
        # A table of pandas marks gaps with an object of its own, which is no number.
        if array.dtype == object and hasattr(given, "isna"):
            array = np.where(given.isna(), np.nan, array)
        if isinstance(array, np.ma.MaskedArray):
            array = np.ma.filled(array.astype(np.float64), np.nan)
        return np.asarray(array, dtype=np.float64)
    except TypeError as error:
        raise TypeError(f"{name} must be an array or a list of real numbers: {error}") from None
    except ValueError as error:
        row = _first_odd_row(given)
        if row is None:
            raise InputError(f"{name} is not an array of numbers: {error}") from None
        problem = "is not numbers, or not as many as the rows before it"
        raise InputError(f"row {row} of {name} {problem}", [row]) from None


def _first_odd_row(given: Any) -> int | None:
    if isinstance(given, str | bytes) or not isinstance(given, Sequence | np.ndarray):
        return None
    shapes = set()
    for row, item in enumerate(np.atleast_1d(given) if isinstance(given, np.ndarray) else given):
        try:
            shapes.add(np.asarray(item, dtype=np.float64).shape)
        except ValueError:
            return row
        if len(shapes) > 1:
            return row
    return None


def masked_rows(*columns: ArrayLike) -> Flags | None:
    """Return the rows in which any of the columns or tables is masked, if there are any."""
    masks = [np.ma.getmask(column) for column in columns if np.ma.is_masked(column)]
    rows = [np.reshape(mask, (np.shape(mask)[0], -1)).any(axis=1) for mask in masks]
    return np.asarray(np.any(rows, axis=0)) if rows else None


def table(given: ArrayLike, name: str, *widths: int, allow_masked: bool = False) -> Floats:
    """Convert to a packed table with one of these numbers of columns."""
    array = floats(given, name)
    if array.shape == (0,):
        array = array.reshape(0, widths[0])
    if array.ndim != 2 or array.shape[1] not in widths:
        wanted = " or ".join(f"(n, {width})" for width in widths)
        raise InputError(f"{name} must have the shape {wanted}, not {array.shape}")
    if not allow_masked and (masked := masked_rows(given)) is not None:
        refuse(masked, name, "is masked")
    return packed(array)


def column(given: ArrayLike, name: str, length: int, each: str) -> Floats:
    """Convert to a packed array with one number for each of something."""
    array = floats(given, name)
    if array.shape != (length,):
        raise InputError(
            f"{name} must have the shape ({length},), one for each {each}, not {array.shape}"
        )
    return packed(array)


def integers(given: ArrayLike, name: str, low: int, high: int) -> NDArray[Any]:
    """Check for whole numbers within bounds. They keep their dtype."""
    if np.ma.is_masked(given):
        refuse(np.asarray(np.ma.getmask(given)), name, "is masked")
    try:
        array = np.asarray(given)
    except ValueError:
        array = floats(given, name)
    if array.dtype.kind == "b":
        raise TypeError(f"{name} must be whole numbers, not booleans; see numpy.flatnonzero")
    if array.dtype.kind not in "iu":
        array = floats(array, name)
        refuse(array != np.floor(array), name, "is not a whole number")
    refuse(array < low, name, "is negative" if low == 0 else "is too small")
    refuse(array > high, name, "is too large")
    return array


def numbers(given: ArrayLike, name: str, width: int | None = None) -> NDArray[np.uintp]:
    """Convert the numbers of points or segments to a list, or to a table of this width."""
    array = integers(given, name, 0, 2**32 - 1)
    if width is None:
        if array.ndim > 1:
            raise InputError(f"{name} must be a number or a list, not of the shape {array.shape}")
    elif array.shape not in ((0,), (width,)) and array.shape[1:] != (width,):
        raise InputError(f"{name} must have the shape (n, {width}), not {array.shape}")
    return packed(array.astype(np.uintp).reshape(-1 if width is None else (-1, width)))


def count(given: int, name: str) -> int:
    """Check for a whole number that is not negative."""
    number = operator.index(given)
    if not 0 <= number < 2**63:
        raise InputError(
            f"{name} is {number}, which is {'negative' if number < 0 else 'too large'}"
        )
    return number


def flags(given: ArrayLike | None, name: str) -> Flags | None:
    """Check for a mask of triangles. Its length is checked against the mesh that it is used on."""
    if given is None:
        return None
    array = np.asarray(np.ma.filled(np.asanyarray(given), False))
    if array.dtype != np.bool_ or array.ndim != 1:
        raise InputError(f"{name} must be a boolean array with an entry for each triangle")
    # NumPy takes any byte but 0 as true, while Rust's `bool` must be 0 or 1.
    return np.asarray(array.view(np.uint8) != 0)


def require_same_axes(first: ArrayLike, second: ArrayLike, names: tuple[str, str]) -> None:
    """Refuse arrays of xarray whose axes NumPy would match wrongly, as it ignores their names."""
    axes = [tuple(getattr(array, "dims", ())) for array in (first, second)]
    if any(a != b for a, b in zip(axes[0][::-1], axes[1][::-1], strict=False)):
        raise InputError(
            f"{names[0]} and {names[1]} have the axes {axes[0]} and {axes[1]}; for a grid, see"
            " xarray.broadcast, and to pair them as they are, give their .values"
        )


def pairs(first: ArrayLike, second: ArrayLike, names: tuple[str, str]) -> Floats:
    """Broadcast two coordinates against each other, and stack them on a last axis."""
    require_same_axes(first, second, names)
    columns = floats(first, names[0]), floats(second, names[1])
    try:
        shape = np.broadcast_shapes(*(column.shape for column in columns))
    except ValueError:
        raise InputError(
            f"{names[0]} and {names[1]} have the shapes {columns[0].shape} and {columns[1].shape},"
            f" which do not broadcast; for a grid, give {names[1]}[:, None]"
        ) from None
    stacked = np.empty((*shape, 2))
    stacked[..., 0], stacked[..., 1] = columns
    return stacked


class Places:
    """Places of any shape, given in any of the ways that a search takes them."""

    def __init__(
        self,
        width: int,
        points: ArrayLike | None,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> None:
        given = [part for part in (points, x, y, lon, lat) if part is not None]
        if points is not None and len(given) == 1:
            array = floats(points, "points")
            if array.shape == (0,):
                array = array.reshape(0, width)
            if array.shape[-1:] != (width,):
                hint = "; for degrees, give lon= and lat=" if width == 3 else ""
                raise InputError(
                    f"points must have the shape (..., {width}), not {array.shape}{hint}"
                )
        elif width == 2 and x is not None and y is not None and len(given) == 2:
            array = pairs(x, y, ("x", "y"))
        elif width == 3 and lon is not None and lat is not None and len(given) == 2:
            array = pairs(lon, lat, ("lon", "lat"))
        else:
            both = "x= and y=" if width == 2 else "lon= and lat="
            raise TypeError(f"give either points, or {both}")
        rows = packed(array.reshape(-1, array.shape[-1]))
        self.rows: Floats = rows if lon is None else _native.unit_vectors(rows)
        self.shape: Shape = array.shape[:-1]
        self.masked = any(isinstance(part, np.ma.MaskedArray) for part in given)

    def shaped(self, answers: _Array) -> _Array:
        """Give answers, a row for each place, the places' shape. One place gets a scalar."""
        return answers.reshape(self.shape + answers.shape[1:])[()]  # type: ignore[return-value]

    def measured(self, answers: Floats) -> Floats:
        """Do the same, and mask what is NaN if the places came in a masked array."""
        return self.shaped(masking_nan(answers) if self.masked else answers)


class Fields:
    """Values with any number of axes, as a table with a row for each point."""

    def __init__(self, values: ArrayLike, point_count: int, axis: int) -> None:
        array = floats(values, "values")
        if not -array.ndim <= operator.index(axis) < array.ndim:
            raise InputError(f"values of the shape {array.shape} have no axis {axis}")
        if array.shape[axis] != point_count:
            raise InputError(
                f"values must have an entry for each of the {point_count} points along axis"
                f" {axis}, but have the shape {array.shape}"
            )
        self._axis = axis % array.ndim
        self._masked = isinstance(values, np.ma.MaskedArray)
        array = np.moveaxis(array, axis, 0)
        self._others: Shape = array.shape[1:]
        array = array.reshape(point_count, math.prod(self._others))
        self.table: Floats = array if array.flags.aligned else array.copy()

    def shaped(self, results: Floats, shape: Shape, *, masked: bool = False) -> Floats:
        """Put the axes of the places where the points' axis was."""
        axes = range(len(shape))
        results = results.reshape(shape + self._others)
        results = np.moveaxis(results, axes, [self._axis + axis for axis in axes])
        return (masking_nan(results) if masked or self._masked else results)[()]


def masking_nan(array: Floats) -> Floats:
    """Return a masked array that hides NaN."""
    return np.ma.MaskedArray(array, mask=np.isnan(array))
