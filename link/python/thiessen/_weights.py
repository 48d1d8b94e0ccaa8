"""Interpolation weights that are found once and applied to many fields."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Fields, Floats, Ints, Shape, count
from ._errors import InputError

if TYPE_CHECKING:
    from scipy.sparse import csr_array


class Weights:
    """A sparse matrix that carries values from a mesh's points to other places.

    `Mesh.weights` makes it. Call it with values. It does not follow later edits of the mesh.
    """

    _inner: _native.Weights
    _shape: Shape

    def __init__(self) -> None:
        raise TypeError("weights are made by Mesh.weights")

    @classmethod
    def _of(cls, native: _native.Weights, shape: Shape) -> Weights:
        self = object.__new__(cls)
        self._inner, self._shape = native, shape
        return self

    @property
    def point_count(self) -> int:
        """The number of points that values are taken from: the columns of the matrix."""
        return self._inner.point_count()

    @property
    def target_shape(self) -> Shape:
        """The shape of the places. Flattened in C order, they are the rows of the matrix."""
        return self._shape

    def __call__(self, values: ArrayLike, *, axis: int = 0) -> Floats:
        """Interpolate values.

        Parameters
        ----------
        values : array_like
            A value for each point along `axis`. Other axes, such as time, are kept.
        axis : int
            The axis that runs over the points.

        Returns
        -------
        ndarray
            The shape of `values`, with `target_shape` in place of `axis`. It is NaN outside the
            hull and where a missing value has a weight, and masked there if `values` is masked.
        """
        fields = Fields(values, self.point_count, axis)
        return fields.shaped(self._inner.apply(fields.table), self._shape)

    def to_csr(self) -> tuple[Floats, Ints, Ints]:
        """Return ``(data, indices, indptr)``: the matrix in compressed sparse rows."""
        return self._inner.to_csr()

    def to_scipy(self) -> csr_array:
        """Return the matrix as a `scipy.sparse.csr_array`. This needs SciPy.

        The row of a place outside the hull is empty, so a product has 0 there and not NaN.
        """
        from scipy.sparse import csr_array

        matrix = csr_array(self.to_csr(), shape=(math.prod(self._shape), self.point_count))
        matrix.sort_indices()
        return matrix

    def to_bytes(self) -> bytes:
        """Return the matrix in the stored format, which every later release opens."""
        return self._inner.to_bytes()

    @classmethod
    def from_bytes(cls, data: bytes, target_shape: Shape | None = None) -> Weights:
        """Restore weights from `to_bytes`. The places form a list, unless given a shape."""
        native = _native.Weights.from_bytes(bytes(memoryview(data)))
        rows = native.row_count()
        shape = (rows,) if target_shape is None else target_shape
        shape = tuple(count(length, "a length of target_shape") for length in shape)
        if math.prod(shape) != rows:
            raise InputError(f"the weights are for {rows} places, not for the shape {shape}")
        return cls._of(native, shape)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_bytes, (self.to_bytes(), self._shape)

    def __repr__(self) -> str:
        return f"<Weights from {self.point_count:,} points to places of the shape {self._shape}>"
