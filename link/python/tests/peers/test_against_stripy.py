"""The same calls on the stand-ins and on stripy agree as docs/stand-ins.md says.

stripy works in single precision for cubics, and for linear values in the plane.
"""

import inspect

import numpy as np
import pytest
import stripy as theirs
from numpy.testing import assert_allclose, assert_array_equal
from point_sets import (
    around,
    as_cycle,
    as_sets,
    decimal_grid,
    globe,
    graticule,
    hills,
    in_order,
    region,
    rms,
    scattered,
    turned_grid,
    unit_vectors,
)

from thiessen.compat import stripy as ours

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
SPARSE = 400
MODULES = ["spherical", "cartesian", "spherical_meshes", "cartesian_meshes", "hybrid_st_meshes"]


class Case:
    """Both triangulations of some points, with a field on them and places inside them."""

    def __init__(self, make, count):
        self.points, self.on_sphere = make(count), make is not scattered
        self.is_closed = make is globe
        name = "sTriangulation" if self.on_sphere else "Triangulation"
        self.meshes = [getattr(m, name)(*self.points.T.copy(), tree=True) for m in (ours, theirs)]
        self.our, self.their = self.meshes
        self.values = self.field(self.points)
        self.places = globe(count, seed=2) if self.is_closed else around(self.points, count, -0.2)
        numbers = {as_cycle(row): i for i, row in enumerate(self.our.simplices.tolist())}
        self.numbers = np.array([numbers[as_cycle(row)] for row in self.their.simplices.tolist()])

    def embedded(self, places):
        return unit_vectors(places) if self.on_sphere else places

    def field(self, places):
        return hills(self.embedded(places))

    def both(self, method, *args, **options):
        return [getattr(mesh, method)(*args, **options) for mesh in self.meshes]

    def assert_same_points(self, our, their):
        assert_allclose(
            *(in_order(self.embedded(np.column_stack(p))) for p in (our, their)), atol=1e-12
        )


@pytest.fixture(scope="module", params=[globe, region, scattered])
def case(request, count):
    return Case(request.param, count)


@pytest.fixture(scope="module", params=[globe, region, scattered])
def sparse(request):
    """Few points, at any `--points`: stripy's splines take those 0.0003 apart to be repeats."""
    return Case(request.param, SPARSE)


def public(owner):
    return [name for name in dir(owner) if name[0] != "_" and name not in ("np", "cpu_count")]


def arguments(function):
    return [(p.name, p.default) for p in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize("module", MODULES)
def test_every_function_and_class_is_there_with_the_same_arguments(module):
    our, their = getattr(ours, module), getattr(theirs, module)
    names = [name for name in public(their) if callable(getattr(their, name))]
    assert names
    for name in names:
        assert arguments(getattr(our, name)) == arguments(getattr(their, name)), name


def test_every_method_and_attribute_is_there(case):
    for name in public(case.their):
        our, their = getattr(case.our, name), getattr(case.their, name)
        if callable(their):
            assert arguments(our) == arguments(their), name
        elif name in ("simplices", "lst", "lptr", "lend"):
            assert (our.shape, our.dtype) == (their.shape, their.dtype), name
        else:
            assert_allclose(our, their, atol=1e-12, err_msg=name)


def slots(mesh):
    """For each point, the slots of its ring in `lst`, from 0 and from its lowest neighbour."""
    lst, lptr, found = mesh.lst, mesh.lptr, []
    for last in mesh.lend - 1:
        ring = [last]
        while lptr[ring[-1]] - 1 != last:
            ring.append(lptr[ring[-1]] - 1)
        found.append(np.roll(ring, -lst[ring].argmin()))
    return found


def rings(mesh):
    return [mesh.lst[ring].tolist() for ring in slots(mesh)]


def test_the_triangulation_differs_only_in_order(case):
    numbers = case.numbers
    assert rings(case.our) == rings(case.their)
    our, their = case.both("areas")
    assert_allclose(our[numbers], their, atol=1e-9)
    our, their = case.both("neighbour_simplices")
    assert_array_equal(np.sort(our[numbers]), np.sort(np.append(numbers, -1)[their]))
    our, their = (arcs for _, arcs in case.both("neighbour_and_arc_simplices"))
    assert_array_equal(np.sort(our, axis=None)[[0, -1]], np.sort(their, axis=None)[[0, -1]])
    our, their = case.both("identify_vertex_triangles", [3, 8])
    assert_array_equal(our, np.sort(numbers[their]))
    our, their = (np.column_stack(answer) for answer in case.both("voronoi_points", True))
    assert_allclose(our[numbers], their, rtol=1e-6, atol=1e-7)
    our, their = (answer[2] for answer in case.both("voronoi_points_and_regions"))
    for mine, other, ring in zip(our, their, rings(case.our), strict=True):
        assert sorted(mine) == sorted(numbers[other])
        # On the sphere and on the hull, stripy's regions are not always in order.
        assert case.on_sphere or ring[0] < 0 or as_cycle(mine) == as_cycle(numbers[other])


def test_what_stripy_gets_right_only_on_the_whole_sphere_or_only_in_the_plane(count):
    sphere, plane = Case(globe, count), Case(scattered, count)
    for case in sphere, plane:
        assert as_sets(case.our.identify_segments()) == as_sets(case.their.identify_segments())
        case.assert_same_points(*case.both("segment_midpoints"))
        case.assert_same_points(*case.both("segment_tripoints", 0.2))
        case.assert_same_points(*case.both("uniformly_refine_triangulation", trisect=True))
    our, their = (np.sort(np.column_stack(lengths)) for lengths in sphere.both("edge_lengths"))
    assert_allclose(our[sphere.numbers], their, atol=1e-9)
    plane.assert_same_points(*plane.both("uniformly_refine_triangulation"))
    assert_array_equal(*plane.both("convex_hull"))
    our, their = plane.both("identify_vertex_neighbours", 5)
    assert our == their
    plane.assert_same_points(*plane.both("segment_midpoints_by_vertices", [2, 5]))
    plane.assert_same_points(*plane.both("midpoint_refine_triangulation_by_vertices", [2, 5]))
    our, their = (np.column_stack(a) for a in plane.both("voronoi_points", True, True, True))
    assert_allclose(our[plane.numbers], their, rtol=1e-6)


def test_refinements_add_the_same_points(case):
    case.assert_same_points(*case.both("face_midpoints"))
    case.assert_same_points(*case.both("face_midpoints", case.their.simplices[:9]))
    case.assert_same_points(*case.both("segment_midpoints", case.their.simplices[:1, :2]))
    case.assert_same_points(*case.both("uniformly_refine_triangulation", faces=True))
    for kind in "edge", "centroid":
        case.assert_same_points(*case.both(f"{kind}_refine_triangulation_by_vertices", [2, 5]))
        name = f"{kind}_refine_triangulation_by_triangles"
        case.assert_same_points(
            getattr(case.our, name)(case.numbers[:4]), getattr(case.their, name)([0, 1, 2, 3])
        )
    columns = np.vstack([case.points[:5], case.places[:5]]).T.copy()
    for unique in False, True:
        assert_allclose(*(m.join(type(m)(*columns), unique) for m in case.meshes), atol=1e-12)


def test_searches_find_the_same(case):
    places, wider = case.places.T.copy(), around(case.points, 99, 0).T.copy()
    our, their = case.both("containing_triangle", *places[:, :99])
    assert_array_equal(our, case.numbers[their])
    answers = case.both("containing_simplex_and_bcc", *places)
    assert_array_equal(*(np.sort(corners) for _, corners in answers))
    assert_allclose(*(np.take_along_axis(w, np.argsort(c), 1) for w, c in answers), atol=1e-8)
    calls = [("nearest_vertex", {}), ("nearest_vertices", {}), ("nearest_vertices", {"k": 4})]
    calls += [] if case.on_sphere else [("nearest_vertices", {"k": 4, "max_distance": 0.05})]
    for method, options in calls:
        for where in wider, places[:, 0]:
            for our, their in zip(*case.both(method, *where, **options), strict=True):
                assert (our.shape, our.dtype) == (their.shape, their.dtype)
                assert_allclose(our, their, atol=1e-9)


def test_linear_values_and_codes_are_the_same_inside_and_outside(case):
    places = case.places if case.is_closed else around(case.points, 999, 0.2)
    (our, our_codes), (their, their_codes) = case.both("interpolate", *places.T.copy(), case.values)
    assert_array_equal(our_codes, their_codes)
    assert our_codes.dtype == their_codes.dtype
    assert_allclose(our, their, atol=1e-9 if case.is_closed else 1e-5)
    for order in 0, 1, 3:
        for where in case.places[0], case.places[:1].T:
            our, their = case.both("interpolate", *where, case.values, order)
            assert [np.shape(part) for part in our] == [np.shape(part) for part in their]


def test_nearest_values_are_those_of_stripys_nearest_vertex(case):
    places = around(case.points, 999, 0).T.copy()
    our, our_codes = case.our.interpolate_nearest(*places, case.values)
    # With order 0, stripy takes a few places outside the hull to be inside.
    their_codes = np.sign(case.their.interpolate_linear(*places, case.values)[1])
    assert_array_equal(our, case.values[case.their.nearest_vertex(*places)[0]])
    assert_array_equal(our_codes, their_codes)


def test_cubics_agree_to_the_error_of_interpolation(sparse):
    def assert_as_good(our, their, truth):
        assert np.shape(our) == np.shape(their)
        assert rms(our - truth) < 2 * rms(their - truth) + 1e-6

    places, truth = sparse.places.T.copy(), sparse.field(sparse.places)
    assert_as_good(*(a[0] for a in sparse.both("interpolate_cubic", *places, sparse.values)), truth)
    sigmas = sparse.both("get_spline_tension_factors", sparse.values)
    tense = [
        m.interpolate_cubic(*places, sparse.values, sigma=s)[0]
        for m, s in zip(sparse.meshes, sigmas, strict=True)
    ]
    assert_as_good(*tense, truth)
    xs, ys = np.sort(places[0, :7]), np.sort(places[1, :5])
    truth = sparse.field(np.column_stack([a.ravel() for a in np.meshgrid(xs, ys)])).reshape(5, 7)
    assert_as_good(*sparse.both("interpolate_to_grid", xs, ys, sparse.values), truth)


def test_gradients_are_those_to_which_stripy_converges(sparse):
    names = (
        ["gradient_xyz", "gradient_lonlat", "derivatives_lonlat"]
        if sparse.on_sphere
        else ["gradient"]
    )
    for name in names:
        our, their = sparse.both(name, sparse.values, nit=200, tol=0)
        assert type(our) is type(their)
        assert np.shape(our) == np.shape(their)
        assert np.median(np.abs(np.subtract(our, their))) < 1e-3


def test_given_gradients_give_the_same_tensions_and_values(sparse):
    steps = np.tanh((sparse.values - sparse.values.mean()) / sparse.values.std())
    grad = np.array(
        (sparse.their.gradient_xyz if sparse.on_sphere else sparse.their.gradient)(steps), float
    )
    sigmas = sparse.both("get_spline_tension_factors", steps, grad=grad)
    assert sigmas[1].max() > 1
    our, their = (
        sigma[np.concatenate(slots(m))] for m, sigma in zip(sparse.meshes, sigmas, strict=True)
    )
    # A tension depends on second differences, which single precision can spoil.
    assert np.quantile(np.abs(our - their), 0.9) < 0.05
    for pair in sigmas, [None, None]:
        answers = [
            m.interpolate_cubic(*sparse.places.T.copy(), steps, grad, s)
            for m, s in zip(sparse.meshes, pair, strict=True)
        ]
        assert np.median(np.abs(answers[0][0] - answers[1][0])) < 1e-4


def test_local_gradients_of_a_quadratic_are_the_same():
    case = Case(scattered, SPARSE)
    x, y = case.points.T
    for name in "gradient_local", "second_gradient_local":
        for index in 3, np.arange(20):
            our, their = case.both(name, x * x + 3 * x * y - 5 * y * y, index)
            assert np.shape(our) == np.shape(their)
            assert_allclose(our, their, atol=0.05)


def test_smoothing_removes_as_much_noise(sparse):
    count = len(sparse.values)
    noisy = sparse.values + 0.05 * np.random.default_rng(3).standard_normal(count)
    weights, bound = np.full(count, 400.0), 0.8 * count
    our, their = sparse.both("smoothing", noisy, weights, bound, 0.01, 1e-4)
    assert (np.shape(our[1]), our[2]) == (np.shape(their[1]), their[2])
    assert rms(our[0] - sparse.values) < 1.5 * rms(their[0] - sparse.values)
    with pytest.warns(UserWarning, match="not reached|not active"):
        our, their = sparse.both("smoothing", noisy, weights, 1e9, 0.01, 1e-4)
    assert our[2] == their[2] == 1
    assert_allclose(our[0], their[0], atol=1e-3)


@pytest.mark.parametrize("make", [decimal_grid, turned_grid, graticule])
def test_grids_agree_whichever_way_ties_fall(make):
    name = "sTriangulation" if make is graticule else "Triangulation"
    points = np.random.default_rng(5).permutation(make(100))
    our, their = (getattr(m, name)(*points.T.copy()) for m in (ours, theirs))
    assert_allclose(our.areas().sum(), their.areas().sum(), atol=1e-6)
    places, values = around(points, 200, -0.25).T.copy(), points @ [1.0, 2.0]
    assert_allclose(*(m.interpolate(*places, values) for m in (our, their)), atol=1e-5)


def test_the_helpers_give_the_same():
    (lon, lat), vectors = globe(9).T.copy(), 2 * unit_vectors(globe(9, seed=2)).T
    poles = theirs.spherical.lonlat2xyz([1.0, 2.0], [np.pi / 2, -np.pi / 2])
    for name, args in [
        ("lonlat2xyz", (lon, lat)),
        ("lonlat2xyz", (1, 0.5)),
        ("xyz2lonlat", vectors),
        ("xyz2lonlat", (1, 1, 1)),
        ("angular_separation", (0.1, 0.2, lon, lat)),
        ("great_circle_Npoints", ((0, 0.3), (2, 1), 7)),
        ("dxyz2dlonlat", (*(vectors / 2), lon, lat, lon * lat)),
        ("dxyz2dlonlat", (*poles, 1, 2, 3)),
        ("remove_duplicate_lonlat", (lon.round(), lat.round())),
    ]:
        our, their = (getattr(m.spherical, name)(*args) for m in (ours, theirs))
        assert np.shape(our) == np.shape(their), name
        assert_allclose(our, their, atol=1e-12, err_msg=name)
    assert_array_equal(
        *(m.cartesian.remove_duplicates((lon.round(), lat.round())) for m in (ours, theirs))
    )
    case = Case(globe, 20)
    corners = case.points[case.their.simplices[0]].T
    assert_allclose(case.our.tri_area(*corners), case.their.areas()[0])
    assert_allclose(*case.both("lons_map_to_wrapped", 3 * lon))


@pytest.mark.parametrize(
    ("module", "name", "args", "in_same_order"),
    [
        ("spherical_meshes", "icosahedral_mesh", [], True),
        ("spherical_meshes", "icosahedral_mesh", [3], False),
        ("spherical_meshes", "icosahedral_mesh", [2, True], False),
        ("spherical_meshes", "icosahedral_mesh", [1, False, True], False),
        ("spherical_meshes", "octahedral_mesh", [], True),
        ("spherical_meshes", "octahedral_mesh", [2], False),
        ("spherical_meshes", "octahedral_mesh", [1, True], False),
        ("spherical_meshes", "triangulated_cube_mesh", [], True),
        ("spherical_meshes", "triangulated_cube_mesh", [1], False),
        ("spherical_meshes", "triangulated_soccerball_mesh", [1], False),
        ("spherical_meshes", "uniform_ring_mesh", [9], False),
        ("spherical_meshes", "uniform_ring_mesh", [12], False),
        ("cartesian_meshes", "square_mesh", [[1.0, 2, 3, 5], 0.3, 0.5], False),
        ("cartesian_meshes", "square_border", [[1.0, 2, 3, 5], 0.3, 0.5], False),
        ("cartesian_meshes", "elliptical_mesh", [[0.0, 4, 0, 2], 0.1, 0.1], True),
        ("cartesian_meshes", "elliptical_mesh", [[0.0, 1, 0, 1], 0.05, 0.03, 0.5], True),
        ("cartesian_meshes", "elliptical_equispaced_mesh", [2, 1, 0.24], True),
        ("cartesian_meshes", "elliptical_equispaced_mesh", [1, 1, 0.13], True),
        ("cartesian_meshes", "elliptical_equispaced_mesh", [1, 2, 0.7], True),
        ("hybrid_st_meshes", "warped_xy_mesh_sphere", [5, 4], True),
    ],
)
def test_ready_made_meshes_have_the_same_points(module, name, args, in_same_order, monkeypatch):
    # stripy's ellipses use a name that NumPy 1.24 dropped.
    monkeypatch.setitem(vars(np), "bool", bool)
    found = []
    for package in ours, theirs:
        np.random.seed(5)  # noqa: NPY002
        points = getattr(getattr(package, module), name)(*args).points
        found.append(points if in_same_order else in_order(points))
    assert_allclose(*found, atol=1e-6)
