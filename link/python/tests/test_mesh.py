"""Building, reading and searching."""

import numpy as np
import pytest
import scipy.spatial
from numpy.testing import assert_allclose, assert_array_equal

import thiessen


def as_set(rows):
    return {tuple(sorted(row)) for row in np.asarray(rows).tolist()}


def distances(a, b):
    chords = np.linalg.norm(a - b, axis=-1)
    return chords if a.shape[-1] == 2 else 2 * np.arcsin(np.minimum(chords / 2, 1))


def test_triangles_are_those_of_qhull(plane, globe):
    assert as_set(plane.triangles) == as_set(scipy.spatial.Delaunay(plane.points).simplices)
    assert as_set(globe.triangles) == as_set(scipy.spatial.ConvexHull(globe.points).simplices)
    assert (np.linalg.det(globe.points[globe.triangles]) > 0).all()
    assert plane.hull.tolist() == [0, 1, 2, 3]
    assert globe.hull.shape == (0,)


def test_arrays_agree_with_each_other(mesh):
    triangles, points = mesh.triangles, mesh.points
    assert triangles.dtype == np.intp
    assert triangles.shape == (mesh.triangle_count, 3)
    assert as_set(mesh.edges) == as_set(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
    assert_allclose(mesh.edge_lengths, distances(*points[mesh.edges.T]))
    assert_allclose(mesh.triangle_areas.sum(), 1 if len(mesh.hull) else 4 * np.pi)
    assert_allclose(mesh.quality().total_area, mesh.triangle_areas.sum())
    radii = distances(points[triangles], mesh.circumcentres[:, None])
    assert_allclose(radii, radii[:, [1, 2, 0]])
    assert mesh.check() == []

    assert (mesh.triangle_neighbours == -1).sum() == len(mesh.hull)
    for corners, neighbours in zip(triangles, mesh.triangle_neighbours, strict=True):
        for corner, other in zip(corners, neighbours, strict=True):
            assert other == -1 or set(corners) - set(triangles[other]) == {corner}
    spokes = [(point, other) for point, row in enumerate(mesh.vertex_neighbours) for other in row]
    assert len(spokes) == 2 * len(mesh.edges)
    assert as_set(spokes) == as_set(mesh.edges)


def test_repeated_points_are_merged():
    points = [[0, 0], [4, 0], [0, 0], [0, 4]]
    mesh = thiessen.PlaneMesh(points)
    assert (mesh.point_count, mesh.vertex_count) == (4, 3)
    assert mesh.duplicates.tolist() == [[2, 0]]
    assert mesh.vertex_of.tolist() == [0, 1, 0, 3]
    assert mesh.vertices.tolist() == [0, 1, 3]
    assert mesh.vertex_neighbours.tolist() == [[1, 3], [3, 0], [], [0, 1]]
    assert mesh.vertex_neighbours[-1].tolist() == [0, 1]
    with pytest.raises(thiessen.InputError, match="point 2 repeats point 0"):
        thiessen.PlaneMesh(points, duplicates="raise")


def test_a_grid_of_longitudes_and_latitudes():
    lon, lat = np.meshgrid(np.arange(0, 361, 30), np.arange(-90, 91, 30))
    globe = thiessen.SphereMesh.from_lon_lat(lon, lat)
    assert globe.vertex_count == 12 * 5 + 2
    assert_allclose(globe.lat, lat.ravel(), atol=1e-12)
    assert_array_equal(globe.points, thiessen.unit_vectors(lon, lat).reshape(-1, 3))
    assert_allclose(thiessen.lon_lat(thiessen.unit_vectors(200, 10)), [-160, 10])


def test_kept_arrays_cannot_be_changed(square):
    assert square.triangles is square.triangles
    for array in (square.triangles, square.points, square.vertex_neighbours.indices):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


def test_locate(mesh, places):
    triangle, corners, weights = mesh.locate(places)
    assert_array_equal(mesh.triangles[triangle], corners)
    assert (weights >= 0).all()
    found = np.einsum("pc,pcx->px", weights, mesh.points[corners])
    if isinstance(mesh, thiessen.SphereMesh):
        found /= np.linalg.norm(found, axis=1, keepdims=True)
    assert_allclose(found, places, atol=1e-13)


def test_nearest_against_brute_force(mesh, places):
    table = distances(places[:, None], mesh.points[None])
    order = table.argsort(axis=1)
    assert_array_equal(mesh.nearest(places).vertex, order[:, 0])
    vertex, distance = mesh.nearest(places, k=5)
    assert_array_equal(vertex, order[:, :5])
    assert_allclose(distance, np.sort(table)[:, :5])
    near = [row[lengths[row] <= 0.2].tolist() for row, lengths in zip(order, table, strict=True)]
    assert mesh.within_distance(places, distance=0.2).tolist() == near


def test_places_that_find_nothing(square, globe):
    found = square.locate([[9, 9], [np.nan, 0], [1, 1]])
    assert (found.triangle >= 0).tolist() == [False, False, True]
    assert (found.corners[:2] == -1).all()
    assert np.isnan(found.weights[:2]).all()
    assert square.nearest([[9, 9], [np.inf, 0]], k=2).vertex.tolist() == [[2, 1], [-1, -1]]
    assert globe.nearest(lon=[np.nan, np.inf], lat=0).vertex.tolist() == [-1, -1]


@pytest.mark.parametrize("shape", [(), (0,), (3,), (2, 0), (2, 3)])
def test_answers_have_the_shape_of_the_places(square, shape):
    places = np.ones((*shape, 2))
    assert np.shape(square.locate(places).triangle) == shape
    assert square.locate(places).weights.shape == (*shape, 3)
    assert square.nearest(places, k=2).distance.shape == (*shape, 2)
    assert np.shape(square.interpolate(np.arange(5), places, method="smooth")) == shape
    assert square.weights(places)(np.ones((5, 4))).shape == (*shape, 4)


def test_icosahedron():
    assert thiessen.SphereMesh(thiessen.icosahedron(2)).triangle_count == 320
