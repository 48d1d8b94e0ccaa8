"""The same calls on the stand-ins and on SciPy agree as docs/stand-ins.md says."""

import inspect

import numpy as np
import pytest
import scipy.interpolate
import scipy.spatial
from numpy.testing import assert_allclose, assert_array_equal
from point_sets import (
    PLANE,
    around,
    as_cycle,
    as_sets,
    globe,
    hills,
    in_order,
    region,
    repeated,
    rms,
    scattered,
    turned_grid,
    unit_vectors,
    world_grid,
)

from thiessen.compat import scipy as ours

INTERPOLATORS = ["LinearNDInterpolator", "CloughTocher2DInterpolator", "NearestNDInterpolator"]


def pair(name):
    return getattr(ours, name), getattr(scipy.spatial, name, None) or getattr(
        scipy.interpolate, name
    )


def both(name, *args, **options):
    return [make(*args, **options) for make in pair(name)]


def matching(our, their):
    """For each of their triangles, the number of ours with the same corners."""
    numbers = {as_cycle(row): i for i, row in enumerate(our.simplices.tolist())}
    assert len(numbers) == len(their.simplices)
    return np.array([numbers[as_cycle(row)] for row in their.simplices.tolist()])


@pytest.mark.parametrize("name", ["Delaunay", "SphericalVoronoi", "griddata", *INTERPOLATORS])
def test_arguments_have_the_same_names_and_defaults(name):
    our, their = (
        [(p.name, repr(p.default)) for p in inspect.signature(f).parameters.values()]
        for f in pair(name)
    )
    assert our == their


def test_every_attribute_is_there_with_its_shape_and_type():
    points = repeated(50)
    objects = [both("Delaunay", points), both("SphericalVoronoi", unit_vectors(globe(50)))]
    objects += [
        both(name, points, np.ones((len(points), 2, 3)), rescale=True) for name in INTERPOLATORS
    ]
    for our, their in objects:
        for name in {name for name in dir(their) if name[0] != "_"} - {"tree"}:
            mine, theirs = getattr(our, name), getattr(their, name)
            if isinstance(theirs, np.ndarray):
                assert (mine.shape, mine.dtype) == (theirs.shape, theirs.dtype), name


@pytest.mark.parametrize("incremental", [False, True])
def test_delaunay_differs_only_in_order(count, incremental):
    points = scattered(count) * [3, 2] - 0.5
    if incremental:
        our, their = both("Delaunay", points[:20], incremental=True)
        for triangulation in our, their:
            assert len(triangulation.transform) == triangulation.nsimplex
            triangulation.add_points(points[20:60])
            triangulation.add_points(points[60:], restart=True)
    else:
        our, their = both("Delaunay", points)
    numbers = matching(our, their)
    renumbered = np.append(numbers, -1)
    assert_array_equal(np.sort(our.neighbors[numbers]), np.sort(renumbered[their.neighbors]))
    assert as_sets(our.convex_hull) == as_sets(their.convex_hull)
    for name in "points", "npoints", "ndim", "nsimplex", "min_bound", "max_bound", "good":
        assert_array_equal(getattr(our, name), getattr(their, name))
    (starts, others), (their_starts, their_others) = (
        t.vertex_neighbor_vertices for t in (our, their)
    )
    assert_array_equal(starts, their_starts)
    for mine, theirs in zip(np.split(others, starts), np.split(their_others, starts), strict=True):
        assert sorted(mine) == sorted(theirs)
    places = around(points, 5 * count)
    assert_array_equal(our.find_simplex(places), renumbered[their.find_simplex(places)])
    assert_allclose(our.lift_points(places), their.lift_points(places), atol=1e-12)
    assert_allclose(our.equations[numbers], their.equations, atol=1e-7)
    distances = our.plane_distance(places[:3])[:, numbers]
    assert_allclose(distances, their.plane_distance(places[:3]), atol=1e-6)


def test_repeats_are_coplanar(count):
    points = repeated(count)
    our, their = both("Delaunay", points)
    assert_array_equal(in_order(points[our.coplanar[:, 0]]), in_order(points[their.coplanar[:, 0]]))
    assert our.nsimplex == their.nsimplex


def test_a_tolerance_takes_in_the_same_places():
    square = np.array([[0, 0], [1, 0], [1, 1], [0, 1], [0.5, 0.5]])
    places = [[0.5, -gap] for gap in (0, 1e-16, 1e-12, 1e-7, 1e-3)]
    for tol in None, 1e-9, 1e-5:
        assert_array_equal(*(t.find_simplex(places, tol=tol) < 0 for t in both("Delaunay", square)))


@pytest.mark.parametrize("make", PLANE)
@pytest.mark.parametrize("rescale", [False, True])
def test_linear_and_nearest_values_are_the_same(make, rescale, count):
    points = make(count) * [1, 30]
    # SciPy misses some of the points on the rim of a turned grid.
    places = np.vstack([around(points, 5 * count), points[: 0 if make is turned_grid else None]])
    # Either diagonal of a tie gives a plane, but nothing else need be the same.
    values = hills(points) if make in (scattered, repeated) else points @ [2.0, -0.1]
    for method in "linear", "nearest":
        assert_allclose(*both("griddata", points, values, places, method, -9, rescale), atol=1e-9)


@pytest.mark.parametrize("make", PLANE)
def test_cubics_agree_to_the_error_of_interpolation(make, count):
    points = make(count) / np.ptp(make(count))
    places = around(points, 5 * count)
    our, their = both("griddata", points, hills(points), places, "cubic")
    assert_array_equal(np.isnan(our), np.isnan(their))
    inside = ~np.isnan(our)
    assert rms((our - hills(places))[inside]) < 2 * rms((their - hills(places))[inside])


def test_gradients_agree_to_the_error_of_interpolation(count):
    points = scattered(count)
    x, y = points.T
    truth = np.column_stack([2 * np.cos(2 * x) * np.cos(y), 1 - np.sin(2 * x) * np.sin(y)])
    our, their = both("CloughTocher2DInterpolator", points, hills(points))
    assert rms(our.grad[:, 0] - truth) < 2 * rms(their.grad[:, 0] - truth)


@pytest.mark.parametrize("name", INTERPOLATORS)
def test_every_form_of_argument_gives_the_same_shape_and_type(name):
    points, ticks = scattered(30), np.linspace(-0.1, 0.9, 4)
    plane = points @ [1.0, 2.0]
    fields = [plane, plane * (1 + 2j), plane[:, None], np.multiply.outer(plane, np.ones((2, 3)))]
    fields += [list(plane), np.ones(30, int), np.ones(30, "f4"), np.ma.masked_less(plane, -1)]
    calls = [
        (0.5, 0.4),
        ([0.5, 0.4],),
        ((0.5, 0.4),),
        ([0.5, 0.4, 0.3, 0.6],),
        (ticks, ticks[:, None]),
    ]
    calls += [((ticks, 0.5),), (np.full((2, 3, 2), 0.5),), (np.zeros((0, 2)),)]
    for values in fields:
        for source in points, tuple(points.T), points.tolist():
            interpolators = both(name, source, values)
            for call in calls:
                our, their = (interpolator(*call) for interpolator in interpolators)
                assert (our.shape, our.dtype) == (their.shape, their.dtype)
                assert_allclose(our, their, atol=1e-5)


def test_either_triangulation_can_be_passed_to_an_interpolator():
    points, places = scattered(50), scattered(99, seed=2)
    expected = scipy.interpolate.LinearNDInterpolator(points, hills(points))(places)
    for triangulation in both("Delaunay", points):
        assert_allclose(ours.LinearNDInterpolator(triangulation, hills(points))(places), expected)


def test_nearest_within_a_distance():
    points, places = scattered(50), scattered(99, seed=2)
    interpolators = both("NearestNDInterpolator", points, hills(points))
    assert_array_equal(*(f(places, distance_upper_bound=0.07, workers=2) for f in interpolators))


@pytest.mark.parametrize("make", [globe, region])
def test_spherical_voronoi_differs_only_in_order(make, count):
    centre = np.array([1.0, -2.0, 3.0])
    our, their = both("SphericalVoronoi", 7 * unit_vectors(make(count)) + centre, 7, centre)
    assert_allclose(our.calculate_areas(), their.calculate_areas(), rtol=1e-6)
    for diagram in our, their:
        diagram.sort_vertices_of_regions()
    distances, numbers = scipy.spatial.KDTree(our.vertices).query(their.vertices)
    assert distances.max() < 1e-6
    for mine, theirs in zip(our.regions, their.regions, strict=True):
        # A side of nearly half a turn has a corner of ours at its middle.
        theirs = numbers[theirs].tolist()
        mine = [corner for corner in mine if make is globe or corner in theirs]
        assert as_cycle(mine) in (as_cycle(theirs), as_cycle(theirs[::-1]))


def test_cells_of_a_grid_have_the_same_areas(count):
    places = world_grid(count)
    places = places[(np.abs(places[:, 1]) < 1.5) & (places[:, 0] < np.pi)]
    areas = [
        diagram.calculate_areas() for diagram in both("SphericalVoronoi", unit_vectors(places))
    ]
    assert_allclose(*areas, rtol=1e-6)


POINTS, VECTORS = scattered(9), unit_vectors(globe(9))


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("Delaunay", [POINTS[:0]]),
        ("Delaunay", [POINTS[:2]]),
        ("Delaunay", [POINTS[:, 0]]),
        ("Delaunay", [POINTS[:, :1]]),
        ("Delaunay", [POINTS * [1, 0]]),
        ("Delaunay", [POINTS * [1, np.nan]]),
        ("Delaunay", [np.ma.array(POINTS)]),
        ("SphericalVoronoi", [2 * VECTORS]),
        ("SphericalVoronoi", [VECTORS, None]),
        ("SphericalVoronoi", [VECTORS[:3]]),
        ("SphericalVoronoi", [np.vstack([VECTORS, VECTORS[0]])]),
        ("SphericalVoronoi", [np.vstack([VECTORS, VECTORS[0] + 1e-7])]),
        ("SphericalVoronoi", [unit_vectors(globe(9) * [1, 0] + [0, 0.5])]),
        ("LinearNDInterpolator", [POINTS, np.ones(8)]),
        ("LinearNDInterpolator", [POINTS, np.ones(9), 1j]),
        ("griddata", [POINTS, np.ones(9), np.ones((2, 3))]),
        ("griddata", [POINTS, np.ones(9), POINTS, "quintic"]),
        ("griddata", [POINTS, np.ones(9), POINTS * np.nan, "nearest"]),
    ],
)
def test_bad_input_raises_the_same_kind_of_error(name, args):
    kinds = []
    for make in pair(name):
        with pytest.raises((ValueError, TypeError, RuntimeError)) as caught:
            make(*args)
        kinds.append(caught.type)
    assert kinds[1].__name__ in [kind.__name__ for kind in kinds[0].__mro__]
