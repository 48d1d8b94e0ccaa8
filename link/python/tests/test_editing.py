"""Edits, constraints, regions, refinement and relaxation."""

import copy

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import thiessen
from thiessen import InputError


def as_set(rows):
    return {tuple(sorted(row)) for row in rows.tolist()}


@pytest.fixture
def plate():
    """A triangle of area 40.5 with a hole of area 4.5."""
    mesh = thiessen.PlaneMesh([[0, 0], [9, 0], [0, 9]])
    mesh.add_constraints([[0, 1], [1, 2], [2, 0]])
    assert mesh.add_rings([[[1, 1], [4, 1], [1, 4]]]).segments == range(3, 6)
    return mesh


def test_edits_give_the_triangles_of_a_new_mesh(mesh, places):
    expected = np.vstack([mesh.points, places[:50]])
    assert_array_equal(mesh.insert(places[:50]), np.arange(200, 250))
    mesh.move(np.arange(20, 30), places[50:])
    expected[20:30] = places[50:]
    mesh.remove([5, 6, 210])
    expected[[5, 6, 210]] = np.nan
    assert_array_equal(mesh.points, expected)
    assert as_set(mesh.triangles) == as_set(type(mesh)(np.ma.masked_invalid(expected)).triangles)
    old = mesh.compact()
    assert_array_equal(mesh.points, expected[old])


def test_single_edits(square, globe):
    assert square.insert([1, 2]) == 5
    assert square.insert(x=4, y=0) == 1
    square.move(5, [1, 1.5])
    square.remove(4)
    assert square.vertex_of.tolist() == [0, 1, 2, 3, -1, 5, 1]
    globe.move(globe.insert(lon=10, lat=20), lon=30, lat=40)
    assert_allclose([globe.lon[200], globe.lat[200]], [30, 40])


@pytest.mark.parametrize(
    "edit",
    [
        lambda mesh: mesh.insert([[1, 2], [np.nan, 0]]),
        lambda mesh: mesh.remove([4, 3, 2]),
        lambda mesh: mesh.remove([4, 9]),
        lambda mesh: mesh.move([4, 3], [[1, 1], [0, 0]]),
        lambda mesh: mesh.add_constraints([[0, 4], [0, 2], [1, 3]]),
        lambda mesh: mesh.remove_constraints([0, 1]),
    ],
)
def test_an_edit_that_fails_changes_nothing(square, edit):
    square.add_constraints([0, 1])
    before = square.to_bytes()
    with pytest.raises(InputError):
        edit(square)
    assert square.to_bytes() == before


def test_what_was_made_before_an_edit_stays_as_it_was(square):
    triangles, cells = square.triangles, square.voronoi((0, 0, 4, 3))
    spline = thiessen.Spline(square, [0, 0, 0, 0, 6])
    copies = [square.copy(), copy.copy(square), copy.deepcopy(square)]
    square.remove(4)
    assert (len(square.triangles), len(triangles)) == (2, 4)
    assert [other.triangle_count for other in copies] == [4, 4, 4]
    assert spline([2, 1]) == 6
    assert cells.areas[4] > 0


def test_constraints_that_cross(square):
    with pytest.raises(InputError, match="0 to 2 crosses that from 1 to 3"):
        square.add_constraints([[0, 2], [1, 3]])
    added = square.add_constraints([[0, 2], [1, 3]], split_crossings=True)
    assert added.crossing_segments.tolist() == [[0, 1]]
    assert square.points[added.crossing_points].tolist() == [[2, 1.5]]
    square.remove_constraints(0)
    assert square.constraint_paths.tolist() == [[], [1, 5, 3]]
    assert square.narrowest_gap() == (1, 3, 5)


def test_regions(plate):
    def area(**options):
        return plate.triangle_areas[plate.carve(**options)].sum()

    assert area() == area(holes=[[2, 2]]) == 36
    assert area(holes=[]) == area(boundaries=[0, 1, 2]) == 40.5
    assert area(boundaries=[3, 4, 5]) == 4.5
    assert area(boundaries=[3, 4, 5], holes=[2, 2], up_to_hull=True) == 36
    assert_array_equal(plate.zones([[2, 2]]) == -1, plate.carve())
    values = plate.interpolate(np.ones(6), [[2, 2], [6, 1]], within=plate.carve())
    assert_allclose(values, [np.nan, 1])


def test_the_outside_on_a_sphere(globe):
    globe.add_rings([thiessen.unit_vectors([0, 90, 0], [0, 0, 90])], split_crossings=True)
    assert_allclose(globe.triangle_areas[globe.carve()].sum(), np.pi / 2)
    assert_allclose(globe.triangle_areas[globe.carve(outside=[1, 1, 1])].sum(), 3.5 * np.pi)


def test_trim_on_the_sphere_takes_radians():
    lon, lat = np.meshgrid(np.arange(10.0), np.arange(40.0, 50.0))
    region = thiessen.SphereMesh.from_lon_lat(lon.ravel(), lat.ravel())
    # A cell's diagonal is under 1.26°, and two steps along a parallel are over 1.31°.
    assert region.trim(np.radians(1.28)).sum() == 2 * 9 * 9


def test_trim():
    ell = thiessen.PlaneMesh([(x, y) for x in range(6) for y in range(6) if min(x, y) < 2])
    assert ell.triangle_areas[ell.trim(1.1)].sum() == 9


def test_refine(plate):
    fine = plate.refine(within=plate.carve(), min_angle=30, max_area=0.5)
    assert plate.point_count == 6
    assert fine.added == range(6, fine.mesh.point_count)
    assert not fine.shortfall
    assert fine.quality.min_angle >= 30
    assert fine.quality.triangle_count == len(fine.triangles)
    areas = fine.mesh.triangle_areas[fine.inside]
    assert areas.max() <= 0.5
    assert_allclose(areas.sum(), 36)
    assert_allclose(fine.weights(plate.points), fine.mesh.points, atol=1e-12)
    assert set(fine.mesh.points[fine.segment_of == 0, 1]) == {0}


def test_refine_by_zone_and_by_length(plate, globe):
    fine = plate.refine(zones=[([2, 2], 0.1), ([6, 1], None)])
    areas = fine.mesh.triangle_areas
    assert areas[fine.zones == 0].max() <= 0.1 < areas[fine.zones == 1].max()
    even = plate.refine(max_edge=1)
    corners = even.mesh.points[even.triangles]
    assert np.linalg.norm(corners - corners[:, [1, 2, 0]], axis=2).max() <= 1
    graded = globe.refine(max_edge=lambda x, y, z: 0.1 if z > 0.8 else np.inf).mesh
    assert graded.edge_lengths[(graded.points[graded.edges, 2] > 0.9).all(axis=1)].max() <= 0.1
    assert (graded.lat < 0).sum() == (globe.lat < 0).sum()


def test_refinement_that_stops_short_warns(plate):
    with pytest.warns(RuntimeWarning, match="max_added=10"):
        fine = plate.refine(max_area=1e-9, max_added=10)
    assert fine.shortfall.stopped_short
    assert len(fine.added) == 10


def test_relax(rng):
    start = rng.random((30, 2))
    points, energies = thiessen.relax(start, 20, clip=(0, 0, 1, 1), fixed=[3])
    assert (np.diff(energies) < 0).all()
    assert_array_equal(points[3], start[3])
    before, after = (thiessen.voronoi(p, (0, 0, 1, 1)).areas.std() for p in (start, points))
    assert after < before / 2
    north = thiessen.relax(thiessen.icosahedron(1), 3, density=lambda x, y, z: 9**z)
    assert north.points[:, 2].mean() > 0.01
    with pytest.raises(InputError, match="clip"):
        thiessen.relax(start, 1)


def test_the_exception_of_a_callback_comes_through(plate):
    with pytest.raises(ZeroDivisionError):
        plate.refine(max_edge=lambda x, y: 1 / 0)
    with pytest.raises(TypeError, match="str"):
        thiessen.relax(thiessen.icosahedron(), 1, density=lambda x, y, z: "dense")


def test_a_callback_may_use_the_mesh(plate):
    fine = plate.refine(max_edge=lambda x, y: 1 + plate.nearest([x, y]).distance)
    assert len(fine.added) > 0
