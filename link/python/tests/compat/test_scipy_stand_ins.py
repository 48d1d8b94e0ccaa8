"""The stand-ins for SciPy, without SciPy."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from point_sets import (
    PLANE,
    around,
    as_sets,
    globe,
    graticule,
    hills,
    region,
    repeated,
    scattered,
    turned_grid,
    unit_vectors,
)

from thiessen import icosahedron
from thiessen.compat.scipy import (
    CloughTocher2DInterpolator,
    Delaunay,
    LinearNDInterpolator,
    NearestNDInterpolator,
    QhullError,
    SphericalVoronoi,
    griddata,
    tsearch,
)

ON_TRIANGLES = [LinearNDInterpolator, CloughTocher2DInterpolator]


@pytest.mark.parametrize("make", PLANE)
def test_the_tables_of_a_triangulation_agree_with_each_other(make):
    points = make(150)
    tri = Delaunay(points)
    edges = set()
    for corners, neighbours in zip(tri.simplices, tri.neighbors, strict=True):
        for k in range(3):
            side = frozenset(np.delete(corners, k).tolist())
            edges.add(side)
            if neighbours[k] < 0:
                assert side in as_sets(tri.convex_hull)
            else:
                assert side < set(tri.simplices[neighbours[k]].tolist())
    starts, others = tri.vertex_neighbor_vertices
    owners = np.repeat(np.arange(tri.npoints), np.diff(starts))
    assert as_sets(np.column_stack([owners, others])) == edges
    assert len(others) == 2 * len(edges)
    at_corner = (points[tri.simplices[tri.vertex_to_simplex]] == points[:, None]).all(axis=2)
    assert at_corner.any(axis=1).all()
    assert len(tri.coplanar) == len(points) - len(np.unique(points, axis=0))
    assert_array_equal(points[tri.coplanar[:, 0]], points[tri.coplanar[:, 2]])
    assert tri.plane_distance(points).max() < 1e-12


@pytest.mark.parametrize("make", PLANE)
@pytest.mark.parametrize("shift", [0, 5e6])
def test_the_usual_recipe_for_weights_works_up_to_the_rim(make, shift):
    points = 100 * make(150) + shift
    tri = Delaunay(points)
    ends = points[tri.convex_hull]
    places = np.vstack([points, ends.mean(axis=1), 0.3 * ends[:, 0] + 0.7 * ends[:, 1]])
    found = tsearch(tri, places)
    assert found.min() >= 0
    tables = tri.transform[found]
    two = np.einsum("tij,tj->ti", tables[:, :2], places - tables[:, 2])
    weights = np.column_stack([two, 1 - two.sum(axis=1)])
    assert weights.min() > -1e-6
    rebuilt = np.einsum("ti,tij->tj", weights, points[tri.simplices[found]])
    assert_allclose(rebuilt, places, rtol=0, atol=1e-6)
    outside = places[len(points) :] + 1e-6 * (places[len(points) :] - points.mean(axis=0))
    assert (tri.find_simplex([*outside, [np.nan, 0], [np.inf, 0]]) == -1).all()


def test_points_can_be_added_until_it_is_closed():
    points = repeated(100)
    tri = Delaunay(points[:10], incremental=True)
    before = LinearNDInterpolator(tri, points[:10, 0])
    assert len(tri.simplices) == len(tri.transform)
    with pytest.raises(ValueError, match=r"NaN|finite"):
        tri.add_points([[0.5, 0.5], [np.nan, 0]])
    tri = pickle.loads(pickle.dumps(tri))
    tri.add_points(points[10:])
    whole = Delaunay(points)
    assert as_sets(tri.simplices) == as_sets(whole.simplices)
    assert_array_equal(tri.coplanar[:, [0, 2]], whole.coplanar[:, [0, 2]])
    assert len(tri.transform) == whole.nsimplex
    assert_allclose(before(points[:10]), points[:10, 0])
    tri.close()
    for closed in tri, whole:
        with pytest.raises(RuntimeError, match="incremental"):
            closed.add_points([[2, 2]])


@pytest.mark.parametrize("make", PLANE)
@pytest.mark.parametrize("kind", ON_TRIANGLES)
@pytest.mark.parametrize("rescale", [False, True])
def test_complex_planes_with_further_axes_are_reproduced(make, kind, rescale):
    points = make(150) * [1, 5]
    slopes = np.arange(12).reshape(2, 2, 3) * (1 - 2j)
    interpolator = kind(points, np.tensordot(points, slopes, 1), fill_value=7j, rescale=rescale)
    places = np.vstack([points, around(points, 300)])
    inside = Delaunay(points).find_simplex(places) >= 0
    for copy in interpolator, pickle.loads(pickle.dumps(interpolator)):
        found = copy(places)
        assert_allclose(found[inside], np.tensordot(places[inside], slopes, 1), atol=1e-5)
        assert (~inside).any()
        assert (found[~inside] == 7j).all()


@pytest.mark.parametrize("kind", ON_TRIANGLES)
def test_a_missing_value_is_not_filled(kind):
    points = turned_grid(100)
    values = np.ma.masked_array(points[:, 0], np.arange(100) == 55)
    found = kind(points, values, fill_value=-1)([points[55], points[11], [9, 9]])
    assert_allclose(found, [np.nan, points[11, 0], -1])


@pytest.mark.parametrize("kind", [*ON_TRIANGLES, NearestNDInterpolator])
def test_new_values_can_be_assigned(kind):
    points = scattered(50)
    interpolator = kind(points, np.zeros(50))
    interpolator.values = hills(points).reshape(interpolator.values.shape)
    assert_allclose(interpolator(points), hills(points))


@pytest.mark.parametrize(
    "points", [repeated(50), scattered(1), scattered(2), np.outer([3, 0, 7, 3, 1], [-0.125, 0.25])]
)
def test_nearest_takes_any_points(points):
    places = scattered(200, seed=2) * 3 - 1
    expected = np.linalg.norm(places[:, None] - points, axis=2).argmin(axis=1)
    assert_array_equal(griddata(points, np.arange(len(points)), places, "nearest"), expected)


@pytest.mark.parametrize("make", [globe, region, graticule])
def test_spherical_regions_are_the_nearest_places_counterclockwise(make):
    vectors, centre = unit_vectors(make(100)), np.array([1, 2, 3])
    diagram = pickle.loads(pickle.dumps(SphericalVoronoi(5 * vectors + centre, 5, centre)))
    assert_allclose(diagram.calculate_areas().sum(), 100 * np.pi)
    diagram.regions[0].reverse()
    diagram.sort_vertices_of_regions()
    for site, numbers in zip(vectors, diagram.regions, strict=True):
        corners = (diagram.vertices[numbers] - centre) / 5
        assert_allclose(corners @ site, (corners @ vectors.T).max(axis=1), atol=1e-12)
        assert (np.cross(corners, np.roll(corners, -1, axis=0)) @ site).min() > -1e-12


POINTS = scattered(9)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Delaunay(np.eye(4)[:, :3]),
        lambda: Delaunay(POINTS, furthest_site=True),
        lambda: Delaunay(POINTS, qhull_options="Qt QbB"),
        lambda: Delaunay(repeated(20), qhull_options="QJ"),
        lambda: SphericalVoronoi([[1, 0], [0, 1], [-1, 0]]),
        lambda: griddata(POINTS[:, 0], POINTS[:, 1], [0.5]),
        lambda: griddata(np.eye(4)[:, :3], np.ones(4), [0, 0, 0], "nearest"),
        lambda: NearestNDInterpolator(POINTS, np.ones(9), tree_options={"boxsize": 1}),
        lambda: NearestNDInterpolator(POINTS, np.ones(9))(POINTS, p=1),
    ],
)
def test_what_is_not_supported_says_so(call):
    with pytest.raises(NotImplementedError, match="supported"):
        call()


def test_errors_name_the_cause():
    assert Delaunay(POINTS, qhull_options="QJ Pp").nsimplex == Delaunay(POINTS).nsimplex
    with pytest.raises(QhullError, match="line"):
        Delaunay(POINTS * [1, 0])
    with pytest.raises(ValueError, match="9"):
        Delaunay([*POINTS, [np.nan, 0]])
    vectors = unit_vectors(globe(9))
    with pytest.raises(ValueError, match="points 4 and 9"):
        SphericalVoronoi([*vectors, vectors[4] + 1e-8])
    with pytest.raises(ValueError, match="point 9 is not on the sphere"):
        SphericalVoronoi([*vectors, [0, 0, 2]])


@pytest.mark.parametrize("kind", [*ON_TRIANGLES, NearestNDInterpolator])
def test_real_values_cannot_become_complex(kind):
    interpolator = kind([[0, 0], [1, 0], [0, 1]], [1, 2, 3])

    def assign_and_call():
        interpolator.values = interpolator.values * 1j
        interpolator(0.2, 0.2)

    with pytest.raises(ValueError, match="complex"):
        assign_and_call()


def test_the_nearest_values_may_be_given_more_columns():
    interpolator = NearestNDInterpolator([[0, 0], [1, 0], [0, 1]], [1, 2, 3])
    interpolator.values = np.array([[1, 4], [2, 5], [3, 6]])
    assert_array_equal(interpolator([[0.9, 0], [0, 0.9]]), [[2, 5], [3, 6]])


@pytest.mark.parametrize("threshold", [1e-9, 1e-6, 1e-3])
@pytest.mark.parametrize("level", [0, 3])
def test_the_threshold_parts_duplicates_from_near_points(threshold, level):
    rng, vectors = np.random.default_rng(0), icosahedron(level)
    for vector in vectors[:10]:
        aside = np.cross(vector, rng.normal(size=3))
        aside *= threshold / np.linalg.norm(aside)
        near = (vector + 0.9 * aside) * (1 + 0.9 * threshold)
        with pytest.raises(ValueError, match="duplicates"):
            SphericalVoronoi([*vectors, near], threshold=threshold)
        diagram = SphericalVoronoi([*vectors, vector + 1.1 * aside], threshold=threshold)
        assert diagram.calculate_areas().sum() == pytest.approx(4 * np.pi)


def test_only_the_last_point_need_be_off_the_plane_of_the_others():
    angles = np.linspace(0, 6, 200)
    equator = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    with pytest.raises(ValueError, match="one plane"):
        SphericalVoronoi(equator)
    areas = SphericalVoronoi([*equator, [0, 0, 1]]).calculate_areas()
    assert areas.sum() == pytest.approx(4 * np.pi)
