"""stripy's interpolation, gradients, tension and smoothing."""

import warnings
from abc import abstractmethod
from typing import Any, ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import Spline
from .._rim import is_outside
from .._types import Floats
from ._columns import flat
from ._searches import Searches

Threads = int | str
# Values, and a code for each.
Interpolated = tuple[NDArray[Any], NDArray[np.int32]]

_NO_VALUE = -3


class Fields(Searches):
    """`grad` has a row for each coordinate. `sigma` has a tension for each slot of `lst`."""

    # The gradients of a cubic when none are given.
    _GRADIENTS: ClassVar[Literal["local", "global"]]

    # The values and the kind of gradients of the latest `_plain_spline`, and that spline.
    _latest: tuple[NDArray[Any], str, Spline] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {name: part for name, part in vars(self).items() if name != "_latest"}

    @abstractmethod
    def _outside_code(self, order: int) -> int:
        """The code that goes with an extrapolated value."""

    def _field(self, data: ArrayLike, name: str = "the data") -> NDArray[Any]:
        if np.size(data) != self.npoints:
            raise ValueError(f"{name} have {np.size(data)} entries for {self.npoints} points")
        return flat(data) if isinstance(data, np.ma.MaskedArray) else np.ravel(data)

    def _given_gradients(self, grad: ArrayLike) -> Floats:
        shape = self._mesh.points.shape[::-1]
        if np.shape(grad) != shape:
            raise ValueError(f"grad must have the shape {shape}, not {np.shape(grad)}")
        return np.asarray(grad, dtype=float).T

    def _edge_tensions(self, sigma: ArrayLike | None) -> Floats | float:
        if sigma is None:
            return 0.0
        if np.shape(sigma) != (slots := 6 * self.npoints - 12,):
            raise ValueError(f"sigma must have the shape ({slots},), not {np.shape(sigma)}")
        given, edges = np.asarray(sigma, dtype=float), self._slot_edges()
        if (faulty := np.flatnonzero(~(given >= 0))).size:
            raise ValueError(f"entry {faulty[0]} of sigma is negative or NaN")
        tensions = np.zeros(len(self._mesh.edges))
        # An edge has two slots, and takes the greater of their tensions.
        np.maximum.at(tensions, edges, given[: len(edges)])
        return tensions

    def _plain_spline(self, data: ArrayLike, gradients: Literal["local", "global"]) -> Spline:
        """A spline with no tension. It is kept, since scripts often ask for one point at a time."""
        values, latest = self._field(data), self._latest
        if not (latest and latest[1] == gradients and np.array_equal(latest[0], values)):
            spline = Spline(self._mesh, values, gradients=gradients, extrapolate=True)
            self._latest = latest = values.copy(), gradients, spline
        return latest[2]

    def _cubic(self, data: ArrayLike, grad: ArrayLike | None, sigma: ArrayLike | None) -> Spline:
        if grad is None and sigma is None:
            return self._plain_spline(data, self._GRADIENTS)
        return Spline(
            self._mesh,
            self._field(data),
            gradients=self._GRADIENTS if grad is None else self._given_gradients(grad),
            tension=self._edge_tensions(sigma),
            extrapolate=True,
        )

    def _interpolate(
        self,
        coordinates: tuple[ArrayLike, ArrayLike],
        data: ArrayLike,
        order: int,
        grad: ArrayLike | None,
        sigma: ArrayLike | None,
        threads: Threads,
    ) -> Interpolated:
        if threads == 0:
            raise ValueError("threads must not be 0")
        places = self._embed(*coordinates)
        if order == 0:
            nearest = self._mesh.nearest(places).vertex
            values = self._field(data)[nearest]
            if (nearest < 0).any():
                values = np.where(nearest < 0, np.nan, values)
        elif order == 1:
            values = self._mesh.interpolate(self._field(data), places, extrapolate=True)
        elif order == 3:
            values = self._cubic(data, grad, sigma)(places)
        else:
            raise ValueError(f"order is {order}, but must be 0, 1 or 3")
        outside = is_outside(self._mesh, places)
        codes = np.where(outside, self._outside_code(order), 0).astype(np.int32)
        if (lost := outside & np.isnan(values)).any():
            codes[lost] = _NO_VALUE
            message = f"place {lost.argmax()} has no value; the code of each such is {_NO_VALUE}"
            warnings.warn(message, RuntimeWarning, stacklevel=3)
        return values.reshape(np.shape(coordinates[0])), codes.reshape(np.shape(coordinates[0]))

    def _to_grid(
        self,
        coordinates: tuple[ArrayLike, ArrayLike],
        data: ArrayLike,
        grad: ArrayLike | None,
        sigma: ArrayLike | None,
    ) -> Floats:
        first, second = np.meshgrid(np.ravel(coordinates[0]), np.ravel(coordinates[1]))
        return self._cubic(data, grad, sigma)(self._embed(first, second)).reshape(first.shape)

    def _gradients(self, data: ArrayLike, sigma: ArrayLike | None) -> list[Floats]:
        tension = self._edge_tensions(sigma)
        spline = Spline(self._mesh, self._field(data), gradients="global", tension=tension)
        return list(spline.gradients.T.copy())

    def get_spline_tension_factors(
        self, zdata: ArrayLike, tol: float = 0.001, grad: ArrayLike | None = None
    ) -> Floats:
        """The least tensions, up to 85, that keep each edge convex or monotone where its data are.

        Pass the result as `sigma`. They are found in full, whatever `tol` is.
        """
        gradients = self._given_gradients(self._gradients(zdata, None) if grad is None else grad)
        spline = Spline(self._mesh, self._field(zdata), gradients=gradients, tension="auto")
        tensions = spline.tensions[self._slot_edges()]
        return np.pad(tensions, (0, 6 * self.npoints - 12 - len(tensions)))

    def update_tension_factors(
        self, zdata: ArrayLike, tol: float = 0.001, grad: ArrayLike | None = None
    ) -> Floats:
        """The old name of `get_spline_tension_factors`. As in stripy 2, it stores nothing."""
        message = "use get_spline_tension_factors, and pass its result as sigma"
        warnings.warn(message, DeprecationWarning, stacklevel=2)
        return self.get_spline_tension_factors(zdata, tol, grad)

    def smoothing(
        self,
        f: ArrayLike,
        w: ArrayLike,
        sm: float,
        smtol: float,
        gstol: float,
        sigma: ArrayLike | None = None,
    ) -> tuple[Floats, list[Floats], int]:
        """The least bent surface whose squared misses of `f`, times the weights `w`, sum to `sm`.

        The sum is met to 0.2 %, whatever `smtol` and `gstol` are. Returns the values at the points,
        a list of the gradients' components, and a code: 0, or 1 if a flat surface misses by less.
        """
        weights = self._field(w, "the weights").astype(float)
        total = weights[self._mesh.vertices].sum()
        if not (sm > 0 and total > 0):
            raise ValueError("sm and the weights must be positive")
        error, tension = float(np.sqrt(sm / total)), self._edge_tensions(sigma)
        spline = Spline(
            self._mesh, self._field(f), tension=tension, smoothing=error, weights=weights
        )
        if is_flat := spline.misfit < 0.998 * error:
            message = "the bound sm is not reached: even a flat surface misses the data by less"
            warnings.warn(message, UserWarning, stacklevel=2)
        return spline.values.copy(), list(spline.gradients.T.copy()), int(is_flat)
