"""Ready-made triangulations in the plane.

An `extent` is [xmin, xmax, ymin, ymax]. `numpy.random.seed` makes the random ones repeatable.
"""

# Scripts for stripy seed NumPy's global generator, so that is the one to draw from.
# ruff: noqa: NPY002

from collections.abc import Sequence

import numpy as np

from .._types import Flags, Floats, Pair
from .cartesian import Triangulation

__all__ = [
    "elliptical_base_mesh_points",
    "elliptical_equispaced_mesh",
    "elliptical_mesh",
    "random_mesh",
    "square_border",
    "square_mesh",
]


def _ticks(extent: Sequence[float], spacing_x: float, spacing_y: float) -> Pair:
    """The lines of a grid. As in stripy, the last may lie up to one step beyond the extent."""
    xmin, xmax, ymin, ymax = extent
    return (
        np.arange(xmin, xmax + spacing_x, spacing_x, dtype=float),
        np.arange(ymin, ymax + spacing_y, spacing_y, dtype=float),
    )


def _border(extent: Sequence[float], xs: Floats, ys: Floats) -> Floats:
    """The x and the y of a grid's corners, and of the places where its lines cross the extent."""
    corners = [(x, y) for x in xs[[0, -1]] for y in ys[[0, -1]]]
    level = [(x, y) for y in extent[2:] for x in xs[1:-1]]
    upright = [(x, y) for x in extent[:2] for y in ys[1:-1]]
    # Rounding can put a line that is not the last on the extent's own side.
    return np.array(list(dict.fromkeys(corners + level + upright)), dtype=float).T


def _shake(inner: Floats, reach: float) -> None:
    """Moves each coordinate at random, by up to half of `reach`."""
    if reach:
        inner += reach * (0.5 - np.random.random(inner.shape))


class square_mesh(Triangulation):
    """A grid, row by row. Inner points are moved at random by up to `random_scale` half steps."""

    def __init__(
        self,
        extent: Sequence[float],
        spacingX: float,
        spacingY: float,
        random_scale: float = 0.0,
        refinement_levels: int = 0,
        tree: bool = False,
    ) -> None:
        x, y = np.meshgrid(*_ticks(extent, spacingX, spacingY))
        _shake(x[1:-1, 1:-1], random_scale * spacingX)
        _shake(y[1:-1, 1:-1], random_scale * spacingY)
        super().__init__(x, y, refinement_levels, tree=tree)


class square_border(Triangulation):
    """Points round the sides of a rectangle."""

    def __init__(
        self,
        extent: Sequence[float],
        spacingX: float,
        spacingY: float,
        refinement_levels: int = 0,
        tree: bool = False,
    ) -> None:
        x, y = _border(extent, *_ticks(extent, spacingX, spacingY))
        super().__init__(x, y, refinement_levels, permute=True, tree=tree)


class random_mesh(Triangulation):
    """Evenly spaced points round a rectangle, and then random ones inside it."""

    def __init__(
        self, extent: Sequence[float], number_of_points: int = 5000, tree: bool = False
    ) -> None:
        xmin, xmax, ymin, ymax = extent
        side, aspect = np.sqrt(number_of_points), (xmax - xmin) / (ymax - ymin)
        xs = np.linspace(xmin, xmax, max(int(side * aspect), 1) + 1)
        ys = np.linspace(ymin, ymax, max(int(side / aspect), 1) + 1)
        border = _border(extent, xs, ys)
        count = number_of_points - border.shape[1]
        if count < 0:
            raise ValueError(f"number_of_points is less than the {border.shape[1]} of the border")
        inner = [np.random.uniform(t[:2].mean(), t[-2:].mean(), count) for t in (xs, ys)]
        x, y = np.hstack([border, inner])
        super().__init__(x, y, permute=True, tree=tree)


class elliptical_mesh(Triangulation):
    """Rings round the middle of the extent, of its proportions, from the innermost out.

    As in stripy, the rings are hypot(spacingX, spacingY) apart along x, and go on for half the
    extent's diagonal. All but the last are moved at random by up to `random_scale` half spacings.
    """

    def __init__(
        self,
        extent: Sequence[float],
        spacingX: float,
        spacingY: float,
        random_scale: float = 0.0,
        refinement_levels: int = 0,
        tree: bool = False,
    ) -> None:
        xmin, xmax, ymin, ymax = extent
        width, height, step = xmax - xmin, ymax - ymin, np.hypot(spacingX, spacingY)
        radii = np.arange(step, np.hypot(width / 2, height / 2), step)
        if not radii.size:
            raise ValueError("the spacing is too large for one ring to fit in the extent")
        counts = np.maximum((2 * radii / step).astype(int), 3)
        angles = np.concatenate([2 * np.pi * np.arange(count) / count for count in counts])
        x = (xmin + xmax) / 2 + np.repeat(radii, counts) * np.cos(angles)
        y = (ymin + ymax) / 2 + np.repeat(radii, counts) * np.sin(angles) * height / width
        _shake(x[: -counts[-1]], random_scale * spacingX)
        _shake(y[: -counts[-1]], random_scale * spacingY)
        super().__init__(x, y, refinement_levels, tree=tree)


def _round_ellipse(axis_x: float, axis_y: float, spacing: float) -> Floats:
    """The x and the y of points round an ellipse, from an end of its shorter axis."""
    angles = np.linspace(0, 2 * np.pi, 16_001)
    halfway = np.sin((angles[:-1] + angles[1:]) / 2) ** 2

    def lengths(parameter: float) -> Floats:
        """The elliptic integral of the second kind, up to each angle."""
        return np.append(0, np.cumsum(np.sqrt(1 - parameter * halfway)) * angles[1])

    shorter, longer = sorted((axis_x, axis_y))
    eccentricity = np.sqrt(1 - (shorter / longer) ** 2) if longer else 0.0
    count = int(longer * lengths(eccentricity**2)[-1] / spacing)
    # Even spacing would take the square again. stripy's points are a little wider at the tips.
    along = lengths(eccentricity)
    turns = np.interp(np.linspace(0, along[-1], count, endpoint=False), along, angles)
    x, y = (np.sin(turns), np.cos(turns)) if axis_x > axis_y else (np.cos(turns), np.sin(turns))
    return np.array([axis_x * x, axis_y * y])


def elliptical_base_mesh_points(
    axisX: float, axisY: float, spacing: float, remove_artifacts: bool = True
) -> tuple[Floats, Floats, Flags]:
    """Rings of points that fill an ellipse round the origin: x, y, and whether each is inner.

    The axes are half the width and half the height. `remove_artifacts` has no effect, and was not
    seen to have any in stripy.
    """
    if not min(axisX, axisY, spacing) > 0:
        raise ValueError("axisX, axisY and spacing must be positive")
    rings = []
    while min(axisX, axisY) >= 0:
        rings.append(_round_ellipse(axisX, axisY, spacing))
        axisX, axisY = axisX - spacing, axisY - spacing
    x, y = np.hstack(rings)
    return x, y, np.arange(len(x)) >= rings[0].shape[1]


class elliptical_equispaced_mesh(Triangulation):
    """The triangulation of `elliptical_base_mesh_points`."""

    def __init__(
        self,
        axisX: float,
        axisY: float,
        spacing: float,
        refinement_levels: int = 0,
        tree: bool = False,
        remove_artifacts: bool = True,
    ) -> None:
        x, y, _ = elliptical_base_mesh_points(axisX, axisY, spacing, remove_artifacts)
        super().__init__(x, y, refinement_levels, tree=tree)
