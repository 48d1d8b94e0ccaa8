"""The stand-in for stripy, without stripy."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from point_sets import (
    SPHERE,
    as_sets,
    decimal_grid,
    globe,
    hills,
    region,
    repeated,
    rms,
    scattered,
    turned_grid,
    unit_vectors,
    world_grid,
)

from thiessen.compat import stripy

FLAT = [scattered, decimal_grid, turned_grid]


@pytest.fixture(params=FLAT + SPHERE)
def mesh(request):
    kind = stripy.Triangulation if request.param in FLAT else stripy.sTriangulation
    return kind(*request.param(150).T)


def coordinates(mesh):
    return (mesh.lons, mesh.lats) if isinstance(mesh, stripy.sTriangulation) else (mesh.x, mesh.y)


def test_edges_neighbours_arcs_and_regions_agree_with_the_triangles(mesh):
    simplices, segments = mesh.simplices, mesh.identify_segments()
    neighbours, arcs = mesh.neighbour_and_arc_simplices()
    for k in range(3):
        sides = np.sort(np.delete(simplices, k, axis=1))
        assert_array_equal(segments[arcs[:, k]], sides)
        shared = (simplices[neighbours[:, k], :, None] == sides[:, None]).sum(axis=(1, 2))
        assert (shared[neighbours[:, k] >= 0] == 2).all()
    assert len(np.unique(arcs)) == len(segments)
    regions = mesh.voronoi_points_and_regions()[2]
    assert len(regions) == mesh.npoints
    for vertex in np.unique(simplices):
        fan = regions[vertex]
        assert_array_equal(np.sort(fan), mesh.identify_vertex_triangles(vertex))
        assert (neighbours[fan[:-1]] == fan[1:, None]).any(axis=1).all()
        assert set(mesh.identify_vertex_neighbours(vertex)) == set(simplices[fan].flat) - {vertex}


def test_each_slot_of_the_lists_has_the_tension_of_its_edge(mesh):
    sigma = mesh.get_spline_tension_factors(np.tanh(9 * (mesh.x - mesh.x.mean())))
    assert sigma.shape == mesh.lst.shape == mesh.lptr.shape == (6 * mesh.npoints - 12,)
    tensions = {}
    for vertex in np.unique(mesh.simplices):
        slot = mesh.lend[vertex]
        for _ in mesh.identify_vertex_neighbours(vertex):
            tensions[vertex, abs(mesh.lst[slot - 1]) - 1] = sigma[slot - 1]
            slot = mesh.lptr[slot - 1]
        assert slot == mesh.lend[vertex]
    assert as_sets(list(tensions)) == as_sets(mesh.identify_segments())
    assert sigma.max() > 0
    assert all(tensions[a, b] == tensions[b, a] for a, b in tensions)


def test_points_and_the_midpoints_of_edges_are_inside(mesh):
    places = np.hstack([coordinates(mesh), mesh.segment_midpoints()])
    weights, corners = mesh.containing_simplex_and_bcc(*places)
    assert_array_equal(corners, mesh.simplices[mesh.containing_triangle(*places)])
    values = hills(mesh.points)
    assert_allclose(
        mesh.interpolate(*places, values)[0], (weights * values[corners]).sum(1), atol=1e-9
    )
    for order in 0, 1, 3:
        found, codes = mesh.interpolate(*places, values, order)
        assert not codes.any()
        assert_allclose(found[: mesh.npoints], values, atol=1e-9)


def test_refining_a_turned_grid_halves_its_steps():
    mesh = stripy.Triangulation(*turned_grid(100).T)
    assert len(mesh.simplices) > 2 * 9 * 9
    assert len(mesh.uniformly_refine_triangulation(faces=True)[0]) == 100 + 2 * 9 * 9
    assert len(mesh.midpoint_refine_triangulation_by_vertices(range(100))[0]) == 19 * 19
    assert stripy.Triangulation(mesh.x, mesh.y, refinement_levels=2).npoints == 37 * 37


def test_a_pickle_gives_the_same_answers(mesh):
    copy, places = pickle.loads(pickle.dumps(mesh)), mesh.face_midpoints()
    assert_array_equal(copy.simplices, mesh.simplices)
    sigma = mesh.get_spline_tension_factors(hills(mesh.points))
    answers = (m.interpolate_cubic(*places, hills(m.points), sigma=sigma) for m in (mesh, copy))
    assert_array_equal(*answers)


def test_changing_an_array_leaves_the_mesh_alone(mesh):
    first = coordinates(mesh)[0].copy()
    for array in (*coordinates(mesh), mesh.points, mesh.simplices, mesh.areas()):
        array *= 0
    assert_array_equal(coordinates(mesh)[0], first)
    assert mesh.simplices.any()
    assert mesh.areas().any()


def test_values_that_are_changed_in_place_get_a_new_cubic(mesh):
    values, places = hills(mesh.points), mesh.face_midpoints()
    before = mesh.interpolate_cubic(*places, values)[0]
    values *= 2
    assert_allclose(mesh.interpolate_cubic(*places, values)[0], 2 * before)


def test_smoothing_meets_its_bound(mesh):
    truth, random = hills(mesh.points * 20), np.random.default_rng(1)
    noisy, weights = (
        truth + random.normal(0, 0.01, mesh.npoints),
        random.uniform(1, 2, mesh.npoints),
    )
    smooth, gradients, code = mesh.smoothing(noisy, weights, 1e-3, 0.01, 0.01)
    assert code == 0
    assert np.shape(gradients) == mesh.points.T.shape
    assert_allclose(
        (weights * (smooth - noisy) ** 2)[np.unique(mesh.simplices)].sum(), 1e-3, rtol=0.0021
    )


def test_repeats_are_merged_on_the_sphere_and_refused_in_the_plane():
    mesh = stripy.sTriangulation(*world_grid(49).T)
    assert (mesh.npoints, len(np.unique(mesh.simplices))) == (49, 5 * 6 + 2)
    assert_allclose(mesh.areas().sum(), 4 * np.pi)
    assert_array_equal(mesh.identify_vertex_triangles(3), mesh.identify_vertex_triangles(0))
    assert_allclose(mesh.gradient_xyz(mesh.x)[0][:7], 1, atol=0.1)
    with pytest.raises(ValueError, match="10"):
        stripy.Triangulation(*repeated(20).T)


def test_outside_a_regional_mesh():
    mesh = stripy.sTriangulation(*region(50).T)
    lons, lats, values = [3.1, 2.5, 0.0, np.nan], [0.3, 0.3, -0.3, 0], np.full(50, 7.0)
    for order in 1, 3:
        with pytest.warns(RuntimeWarning, match="place 2"):
            found, codes = mesh.interpolate(lons, lats, values, order)
        assert_allclose(found, [7, 7, np.nan, np.nan])
        assert codes.tolist() == [0, 1, -3, -3]
    assert mesh.interpolate_nearest(lons[:3], lats[:3], values)[1].tolist() == [0, 1, 1]
    with pytest.raises(ValueError, match="place 1 is outside"):
        mesh.containing_triangle(lons[:3], lats[:3])
    weights, corners = mesh.containing_simplex_and_bcc(2.5, 0.3)
    assert np.isnan(weights).all()
    assert (corners == mesh.nearest_vertex(2.5, 0.3)[0]).all()


def test_nearest_vertices_on_the_sphere_reach_along_the_chord():
    mesh = stripy.spherical_meshes.octahedral_mesh()
    angles, vertices = mesh.nearest_vertices(0, 0, k=7, max_distance=1.5)
    assert_allclose(angles, [[0, *4 * [np.pi / 2], np.inf, np.inf]])
    assert vertices.tolist() == [[0, 1, 2, 4, 5, 6, 6]]


def test_gradients_on_the_sphere():
    mesh = stripy.spherical_meshes.icosahedral_mesh(3)
    lons, lats, away = mesh.lons, mesh.lats, np.abs(mesh.lats) < 1.5
    east, north = mesh.gradient_lonlat(mesh.x)
    assert rms((east + np.sin(lons))[away]) < 2e-3
    assert rms(north + np.sin(lats) * np.cos(lons)) < 2e-3
    assert rms(mesh.derivatives_lonlat(mesh.x)[0] + mesh.y) < 2e-3


@pytest.mark.parametrize("make", FLAT)
@pytest.mark.parametrize("stretch", [1, 8])
def test_second_derivatives_of_a_cubic_are_exact(make, stretch):
    x, y = (make(150) * [stretch, 1]).T
    found = stripy.Triangulation(x, y).second_gradient_local(x**3 + x * y * y, np.arange(len(x)))
    assert_allclose(found, [3 * x * x + y * y, 2 * x * y, 6 * x, 2 * y, 2 * x], atol=1e-6)


def test_the_sides_of_a_triangle_are_in_order():
    mesh = stripy.Triangulation([0, 4, 4], [0, 0, 3])
    lengths = np.roll(np.ravel(mesh.edge_lengths()), mesh.simplices[0, 0])
    assert lengths.tolist() == [4, 3, 5]


def test_data_are_averaged_onto_the_nodes():
    mesh = stripy.Triangulation([0, 4, 0, 9], [0, 0, 4, 9])
    means, norm, count = stripy.weighted_average_to_nodes([1, 2, -5], [1, 0, 0], [3, 6, 99], mesh)
    assert_allclose([means, norm, count], [[4.5, 5, 3, 0], [1, 0.75, 0.25, 0], [2, 2, 1, 0]])


@pytest.mark.parametrize(
    ("name", "args", "count"),
    [
        ("icosahedral_mesh", [2], 162),
        ("icosahedral_mesh", [1, True], 122),
        ("icosahedral_mesh", [2, False, True], 492),
        ("octahedral_mesh", [1, True], 50),
        ("triangulated_cube_mesh", [2], 98),
        ("triangulated_soccerball_mesh", [], 92),
        ("uniform_ring_mesh", [9], 100),
        ("random_mesh", [300], 300),
    ],
)
def test_ready_made_meshes_cover_the_sphere(name, args, count):
    np.random.seed(1)  # noqa: NPY002
    mesh = pickle.loads(pickle.dumps(getattr(stripy.spherical_meshes, name)(*args)))
    assert (type(mesh).__name__, mesh.npoints, len(mesh.simplices)) == (name, count, 2 * count - 4)
    assert_allclose(unit_vectors(np.column_stack(coordinates(mesh))), mesh.points, atol=1e-14)


@pytest.mark.parametrize(
    ("name", "args", "count", "area"),
    [
        ("square_mesh", [[0, 2, 0, 1], 0.1, 0.25, 0.5], 105, 2),
        ("square_mesh", [[0, 2, 0, 1], 1, 1, 0, 1], 15, 2),
        ("square_border", [[0, 2, 0, 1], 0.1, 0.25], 48, 2),
        ("random_mesh", [[1, 2, 3, 5], 300], 300, 2),
        ("elliptical_mesh", [[0, 4, 0, 2], 0.1, 0.1], 239, 2.25 * np.pi),
        ("elliptical_equispaced_mesh", [2, 1, 0.24], 141, 2 * np.pi),
    ],
)
def test_ready_made_meshes_fill_their_shapes(name, args, count, area):
    np.random.seed(1)  # noqa: NPY002
    mesh = getattr(stripy.cartesian_meshes, name)(*args)
    assert mesh.npoints == count
    assert_allclose(mesh.areas().sum(), area, rtol=0.01)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda m, f: m.interpolate([1, 45], [0, 0], f), "radians.*entry 1"),
        (lambda m, f: m.interpolate(0, 0, f, order=2), "order"),
        (lambda m, f: m.interpolate(0, 0, f[1:]), "19 entries for 20"),
        (lambda m, f: m.interpolate([0, 1], 0, f), "same length"),
        (lambda m, f: m.interpolate_cubic(0, 0, f, grad=m.points), "grad"),
        (lambda m, f: m.interpolate_cubic(0, 0, f, sigma=f), "sigma"),
        (lambda m, f: m.gradient_xyz(f, sigma=-np.ones(108)), "entry 0 of sigma"),
        (lambda m, f: m.smoothing(f, f, -1, 0.1, 0.1), "sm"),
        (lambda m, f: m.nearest_vertex([0, np.nan], [0, 0]), "place 1"),
        (lambda m, f: stripy.sTriangulation([0, 1], [0, 1]), "three|3"),
        (lambda m, f: stripy.sTriangulation([0, 1, 2], [0, 0, 0]), "great circle"),
        (lambda m, f: stripy.sTriangulation([0, 1, 2, 3], [0, 1, 0, np.inf]), "3"),
    ],
)
def test_errors_name_the_cause(call, words):
    with pytest.raises(ValueError, match=words):
        call(stripy.sTriangulation(*globe(20).T), np.ones(20))


def test_a_masked_datum_is_not_averaged_in_as_a_number():
    mesh = stripy.Triangulation([0, 4, 0, 5], [0, 0, 4, 5])
    data = np.ma.array([7.0, 9.0], mask=[True, False])
    means, _, _ = stripy.weighted_average_to_nodes([1, 5], [1, 5], data, mesh)
    assert_array_equal(means, [np.nan, np.nan, np.nan, 9])
