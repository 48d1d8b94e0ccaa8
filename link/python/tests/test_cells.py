"""Voronoi cells."""

import json

import numpy as np
import pytest
import scipy.spatial
import shapely
from numpy.testing import assert_allclose, assert_array_equal
from shapely.geometry import mapping, shape

import thiessen

RING = [[0.1, 0.1], [0.9, 0.1], [0.9, 0.9], [0.1, 0.9]]
BOX = shapely.Polygon(RING)


def test_cells_on_the_sphere_are_scipys(globe):
    cells, theirs = globe.voronoi(), scipy.spatial.SphericalVoronoi(globe.points)
    assert_allclose(cells.areas, theirs.calculate_areas())
    assert cells.vertices.shape == theirs.vertices.shape
    for ours, region in zip(cells.regions, theirs.regions, strict=True):
        assert_allclose(cells.vertices[ours].sum(0), theirs.vertices[region].sum(0), atol=1e-9)
    assert_array_equal(cells[7].rings[0], cells.vertices[cells.regions[7]])


def test_unbounded_cells(square):
    cells = square.voronoi()
    assert np.isinf(cells.areas).tolist() == [True] * 4 + [False]
    assert np.isnan(cells.centroids[:4]).all()
    assert sorted(cells.rays[0].tolist()) == [[-1, 0], [0, -1]]
    assert np.isnan(cells.rays[4]).all()
    assert shape(cells[4]).area == pytest.approx(cells[4].area)
    for read in (cells.to_ragged_array, lambda: cells.__geo_interface__):
        with pytest.raises(thiessen.InputError, match="point 0 is unbounded"):
            read()


@pytest.mark.parametrize(
    "clip",
    [
        BOX.bounds,
        RING,
        BOX,
        shapely.force_3d(BOX),
        [shapely.box(0.1, 0.1, 0.6, 0.9), shapely.box(0.4, 0.1, 0.9, 0.9)],
        {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": mapping(BOX)}]},
    ],
)
def test_each_way_to_give_a_region(plane, clip):
    assert_allclose(plane.voronoi(clip).areas, plane.voronoi(BOX.bounds).areas, atol=1e-14)
    assert_allclose(plane.voronoi(clip).areas.sum(), 0.64)


@pytest.mark.parametrize(
    "clip", [(0, 0, 0, 1), (0, 0, 1), [[0, 0], [1, 1]], shapely.Point(0, 0), shapely.Polygon(), {}]
)
def test_what_is_no_region(plane, clip):
    with pytest.raises(thiessen.InputError, match=r"clip|boundary"):
        plane.voronoi(clip)


def test_a_region_that_crosses_itself_warns(square):
    with pytest.warns(RuntimeWarning, match=r"crosses itself at \(1.0, 1.0\)"):
        assert square.voronoi([[0, 0], [2, 2], [2, 0], [0, 2]]).areas.sum() == pytest.approx(2)


def test_pieces_and_holes():
    lake = shapely.box(1, 1, 4, 4) - (shapely.box(2, 2, 3, 3) - shapely.box(2.2, 2.2, 2.8, 2.8))
    region = shapely.box(0, 0, 10, 5) - lake
    cells = thiessen.voronoi([[1, 2], [9, 2]], region)
    halves = [region & shapely.box(0, 0, 5, 5), shapely.box(5, 0, 10, 5)]
    flat = shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, *cells.to_ragged_array())
    for cell, other, half in zip(cells, flat, halves, strict=True):
        assert shape(cell).is_valid
        assert shape(cell).equals(half)
        assert other.equals(half)
        assert_allclose(cell.centroid, half.centroid.coords[0])
    assert [len(cell.rings) for cell in cells] == [4, 1]
    assert len(json.loads(json.dumps(cells.__geo_interface__))["features"]) == 2


def test_cells_of_the_sphere_fill_the_map(globe):
    shapes = [shape(cell) for cell in globe.voronoi()]
    assert all(cell.is_valid for cell in shapes)
    assert_allclose(shapely.area(shapes).sum(), 360 * 180)
    assert shapely.contains_xy(shapes, globe.lon, globe.lat).all()
    assert_allclose(globe.voronoi((170, 0, -170, 90)).areas.sum(), 2 * np.pi / 18)


def test_a_repeated_point_has_an_empty_cell():
    cells = thiessen.voronoi([[1, 5], [4, 5], [1, 5], [8, 5]], (0, 0, 10, 10))
    assert cells.areas.tolist() == [25, 35, 0, 40]
    assert shape(cells[2]).is_empty
    assert len(cells.regions[2]) == 0
    assert cells[-1].point == 3


@pytest.mark.parametrize(
    "call",
    [
        lambda mesh, clip: mesh.voronoi(clip),
        lambda mesh, clip: thiessen.voronoi(mesh.points, clip),
        lambda mesh, clip: thiessen.relax(mesh.points, 1, clip=clip),
    ],
)
def test_the_warning_of_a_crossed_polygon_names_the_callers_line(square, call):
    with pytest.warns(RuntimeWarning, match="crosses itself") as caught:
        call(square, [[0, 0], [4, 3], [4, 0], [0, 3]])
    assert caught[0].lineno == call.__code__.co_firstlineno
