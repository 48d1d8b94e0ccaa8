"""Terrain."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from shapely.geometry import shape

import thiessen
from thiessen import Terrain

PYRAMID = [[0, 0, 0], [2, 0, 0], [2, 2, 0], [0, 2, 0], [1, 1, 1]]


def test_heights_slopes_and_volumes():
    terrain = Terrain(PYRAMID)
    assert_allclose(terrain.height_at(x=[0.5, 1, 3], y=1), [0.5, 1, np.nan])
    gradient, degrees, aspect = terrain.slope_at([0.5, 1])
    assert_allclose([*gradient, degrees, aspect], [1, 0, 45, 270])
    assert_allclose(sorted(terrain.slopes.aspect), [0, 90, 180, 270])
    assert_allclose(terrain.above(0), [4, 4 * 2**0.5, 4 / 3])
    assert_allclose([terrain.area, terrain.below(1).volume], [4, 8 / 3])
    assert terrain.to_mesh().nearest([1, 0.9]).vertex == 4


def test_contours():
    terrain = Terrain(PYRAMID)
    (line,) = terrain.contours(levels=0.5)
    assert line.is_closed
    assert shape(line).length == 4
    assert [line.level for line in terrain.contours(0.4)] == [0.4, 0.8]
    assert len(terrain.contours(levels=[0.5], smooth=True)[0].points) > len(line.points)


def test_grids_know_their_coordinates():
    terrain = Terrain([[x, y, x + 10 * y] for x in (0, 4) for y in (0, 2)])
    grids = [terrain.grid(1), terrain.grid(0.5, corner=(1, 0.5), shape=(2, 3))]
    assert [grid.heights.shape for grid in grids] == [(3, 5), (2, 3)]
    for grid in grids:
        assert_allclose(grid.heights, grid.x + 10 * grid.y[:, None], atol=1e-12)


def test_lines():
    terrain = Terrain(
        PYRAMID,
        breaklines=[[[0.2, 0.5, 7], [1.8, 0.5, 7]]],
        draped_breaklines=[[[0.7, 0.2], [0.7, 9]]],
        boundary=[[[0, 0], [2, 0], [2, 1.5], [0, 1.5]]],
    )
    assert_allclose([terrain.area, terrain.height_at([1, 0.5])], [3, 7])
    assert_allclose(terrain.report.crossings, [[0.7, 0.5]])
    assert terrain.report.cut_short.tolist() == [1]
    assert terrain.sources[terrain.sources >= 0].tolist() == [0, 1, 4]
    assert len(terrain.breakline_edges) > 2


def test_clashes_tolerance_and_trim():
    twice = [*PYRAMID, [1, 1, 3]]
    terrain = Terrain(twice, clashes="mean")
    assert terrain.height_at([1, 1]) == 2
    assert (terrain.report.duplicates.tolist(), len(terrain.report.clashes)) == ([[5, 4]], 1)
    with pytest.raises(thiessen.InputError, match="disagree"):
        Terrain(twice, clashes="raise")
    assert Terrain(PYRAMID, tolerance=1.5).report.worst_error == 1
    assert Terrain([*PYRAMID, [9, 1, 0]], trim=3).report.stranded.tolist() == [5]
