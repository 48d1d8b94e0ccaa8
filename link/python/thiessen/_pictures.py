"""Shows triangles in a notebook, and hands them to Matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from ._arrays import Flags, Floats, Ints
from ._errors import InputError

if TYPE_CHECKING:
    import matplotlib.tri

MOST = 20_000
"""More triangles than this would be a blur, and would swell the notebook."""

_SIZE, _MARGIN = 400, 6
_TINT, _INK, _RED, _GLOBE = "#e8eff6", "#2f4b68", "#c8372d", "#a9b4bf"


def for_matplotlib(
    places: Floats, triangles: Ints, shown: Flags | None, widest: float | None = None
) -> matplotlib.tri.Triangulation:
    """Mask the triangles that are not to be shown, and those that are too wide."""
    from matplotlib.tri import Triangulation

    if shown is not None and len(shown) != len(triangles):
        raise InputError(f"within has {len(shown)} entries, for {len(triangles)} triangles")
    # A point that is not in the mesh is NaN, which would spoil the limits of the axes.
    x, y = np.where(np.isnan(places), places[triangles[0, 0]], places).T
    hidden = np.zeros(len(triangles), dtype=np.bool_) if shown is None else ~shown
    if widest is not None:
        hidden |= np.ptp(x[triangles], axis=1) >= widest
    return Triangulation(x, y, triangles, hidden if hidden.any() else None)


def svg(points: Floats, triangles: Ints, constraints: Ints) -> str | None:
    """Draw a small picture. That of a sphere shows the side on which most of the points are."""
    if not 0 < len(triangles) <= MOST:
        return None
    sides = np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    edges, used = np.unique(sides, axis=0), points[np.unique(triangles)]
    lines = [points[edges], points[constraints]]
    is_whole_globe = False
    if points.shape[1] == 3:
        axes = _axes_facing(used)
        used = used @ axes
        is_whole_globe = bool(used[:, 2].min() < 0.3)
        lines = [_arcs(ends @ axes) for ends in lines]

    frame = np.array([[-1.0, -1.0], [1.0, 1.0]]) if is_whole_globe else lines[0].reshape(-1, 2)
    low, high = np.nanmin(frame, axis=0), np.nanmax(frame, axis=0)
    scale = _SIZE / (high - low).max()
    width, height = np.ceil((high - low) * scale) + 2 * _MARGIN

    def path(chains: Floats) -> str:
        pixels = (chains - [low[0], high[1]]) * [scale, -scale] + _MARGIN
        visible = (chain[~np.isnan(chain[:, 0])] for chain in pixels)
        return "".join(
            "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in chain.tolist())
            for chain in visible
            if len(chain) > 1
        )

    marks = [f'<rect width="{width:g}" height="{height:g}" fill="white"/>']
    if is_whole_globe:
        centre = f'cx="{width / 2:g}" cy="{height / 2:g}"'
        marks.append(f'<circle {centre} r="{_SIZE / 2:g}" fill="{_TINT}" stroke="{_GLOBE}"/>')
    elif points.shape[1] == 2:
        marks.append(f'<path d="{path(points[triangles])}" fill="{_TINT}"/>')
    thickness = min(0.9, max(0.25, 30 / len(triangles) ** 0.5))
    for chains, colour, stroke in zip(lines, (_INK, _RED), (thickness, 1.8), strict=True):
        style = f'fill="none" stroke="{colour}" stroke-width="{stroke:.2f}" stroke-linecap="round"'
        marks.append(f'<path d="{path(chains)}" {style}/>')
    size = f'width="{width:g}" height="{height:g}" viewBox="0 0 {width:g} {height:g}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{"".join(marks)}</svg>'


def _axes_facing(vectors: Floats) -> Floats:
    """Return east, north and up, as columns, at the middle of the vectors."""
    up = vectors.mean(axis=0)
    if np.linalg.norm(up) < 0.1:
        up = np.array([0.9, 0.2, 0.4])
    east = np.array([-up[1], up[0], 0.0]) if up[:2].any() else np.array([0.0, 1.0, 0.0])
    axes = np.column_stack([east, np.cross(up, east), up])
    return np.asarray(axes / np.linalg.norm(axes, axis=0))


def _arcs(ends: Floats) -> Floats:
    """Return places along great circles, seen from above. Those round the back are NaN."""
    steps = np.linspace(0, 1, max(2, min(33, 30_000 // max(1, len(ends)))))[:, None]
    along = ends[:, :1] * (1 - steps) + ends[:, 1:] * steps
    along /= np.linalg.norm(along, axis=2, keepdims=True)
    return np.where(along[..., 2:] >= 0, along[..., :2], np.nan)
