"""Surfaces with a continuous slope."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from . import _native
from ._arrays import Floats, Places, column, floats, read_only, table
from ._errors import InputError

if TYPE_CHECKING:
    from ._mesh import Mesh

Gradients = Literal["local", "global"] | ArrayLike
Tension = Literal["auto"] | ArrayLike


def spline_options(
    mesh: _native.Mesh,
    gradients: Gradients,
    tension: Tension,
    smoothing: float,
    weights: ArrayLike | None,
) -> _native.SplineOptions:
    """Check the options of a spline against its mesh."""
    points = mesh.point_count()
    slopes: str | Floats
    if isinstance(gradients, str):
        slopes = gradients
    else:
        slopes = table(gradients, "gradients", mesh.width(), allow_masked=True)
        if len(slopes) != points:
            raise InputError(f"there are {len(slopes)} gradients for {points} points")
    pull: str | float | Floats
    if isinstance(tension, str):
        pull = tension
    elif (given := floats(tension, "tension")).ndim == 0:
        pull = float(given)
    else:
        pull = column(given, "tension", mesh.edge_count(), "edge")
    shares = None if weights is None else column(weights, "weights", points, "point")
    return slopes, pull, smoothing, shares


class Spline:
    """A surface with a continuous slope through values at the points of a mesh.

    Call it with places. The method is that of Renka's SRFPACK and SSRFPACK. A constraint is a
    crease. The surface does not follow later edits of the mesh.

    Parameters
    ----------
    mesh : PlaneMesh or SphereMesh
    values : (n,) array_like
        A value for each point. There is no surface in the triangles round one that is NaN or
        masked. For many fields at once, use ``mesh.interpolate(..., method="smooth")``.
    gradients : {"local", "global"} or (n, 2) or (n, 3) array_like
        The gradients at the points. "local" fits a quadratic to the values round each, and suits
        smooth data. "global" makes the edges bend as little as possible, and suits rough or sparse
        data. Or give your own: on the sphere, vectors in space, per radian.
    tension : float or "auto" or (e,) array_like
        How tightly the edges are pulled. At 0 an edge is a cubic curve, and at 100 nearly straight.
        "auto" gives each enough not to overshoot. An array has a tension for each of `Mesh.edges`.
    smoothing : float
        If positive, the surface is the least bent one that misses the values by this root mean
        square. The standard deviation of the noise is a good choice.
    weights : (n,) array_like, optional
        The weights in that mean. The reciprocals of the values' variances are best.
    extrapolate : bool
        Whether the surface carries on outside the hull, with the slope that it has there.

    Examples
    --------
    >>> import numpy as np, thiessen
    >>> points = np.random.default_rng(0).random((50, 2))
    >>> spline = thiessen.Spline(thiessen.PlaneMesh(points), points[:, 0] ** 2)
    >>> spline.gradient([0.5, 0.5])[0].round(6).item()
    1.0
    """

    def __init__(
        self,
        mesh: Mesh,
        values: ArrayLike,
        *,
        gradients: Gradients = "local",
        tension: Tension = 0.0,
        smoothing: float = 0.0,
        weights: ArrayLike | None = None,
        extrapolate: bool = False,
    ) -> None:
        if not isinstance(getattr(mesh, "_inner", None), _native.Mesh):
            raise TypeError(f"mesh must be a PlaneMesh or a SphereMesh, not {type(mesh).__name__}")
        native = mesh._inner.copy()
        field = column(values, "values", native.point_count(), "point")
        options = spline_options(native, gradients, tension, smoothing, weights)
        self._inner = _native.Spline(native, field, options, bool(extrapolate))

    def __call__(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> Floats:
        """Return the values at places, given as for `Mesh.locate`, and NaN where there is none."""
        places = Places(self._inner.width(), points, x, y, lon, lat)
        return places.measured(self._inner.values_at(places.rows))

    def gradient(
        self,
        points: ArrayLike | None = None,
        *,
        x: ArrayLike | None = None,
        y: ArrayLike | None = None,
        lon: ArrayLike | None = None,
        lat: ArrayLike | None = None,
    ) -> Floats:
        """Return the gradients at places, given as for `Mesh.locate`.

        Returns
        -------
        (..., 2) or (..., 3) ndarray
            On the sphere, vectors along the surface, per radian. They are NaN outside the hull,
            even if the values are extrapolated.
        """
        places = Places(self._inner.width(), points, x, y, lon, lat)
        return places.measured(self._inner.gradients_at(places.rows))

    @cached_property
    def values(self) -> Floats:
        """The value at each point of the mesh: as given, unless it was smoothed."""
        return read_only(self._inner.values())

    @cached_property
    def gradients(self) -> Floats:
        """The gradient at each point of the mesh, with shape (n, 2) or (n, 3)."""
        return read_only(self._inner.gradients())

    @cached_property
    def tensions(self) -> Floats:
        """The tension on each of `Mesh.edges`."""
        return read_only(self._inner.tensions())

    @property
    def misfit(self) -> float:
        """The weighted root mean square by which smoothing has moved the values."""
        return self._inner.misfit()

    def to_bytes(self) -> bytes:
        """Return the surface and its mesh in the stored format, which every later release opens."""
        return self._inner.to_bytes()

    @classmethod
    def from_bytes(cls, data: bytes) -> Spline:
        """Restore a surface from `to_bytes`."""
        self = object.__new__(cls)
        self._inner = _native.Spline.from_bytes(bytes(memoryview(data)))
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        surface = "in the plane" if self._inner.width() == 2 else "on the sphere"
        return f"<Spline through {len(self.values):,} points {surface}>"
