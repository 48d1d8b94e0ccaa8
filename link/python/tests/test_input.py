"""What is accepted, and what is said of the rest."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import thiessen
from thiessen import InputError, PlaneMesh, SphereMesh

POINTS = np.array([[0, 0], [4, 0], [4, 3], [0, 3], [2, 1]], dtype=float)


def misaligned(array):
    return np.frombuffer(b"\0" + array.tobytes(), offset=1).reshape(array.shape)


def in_records(array):
    records = np.zeros(array.shape, dtype=[("flag", "u1"), ("value", "f8")])
    records["value"] = array
    return records["value"]


LAYOUTS = {
    "list": np.ndarray.tolist,
    "fortran": np.asfortranarray,
    "strided": lambda array: np.repeat(array, 3, axis=1)[:, ::3],
    "reversed": lambda array: array[::-1, ::-1].copy()[::-1, ::-1],
    "misaligned": misaligned,
    "records": in_records,
    "masked": np.ma.array,
} | {
    kind: lambda array, kind=kind: array.astype(kind)
    for kind in ["u1", "i8", "f2", "f4", ">f8", "longdouble", "object"]
}


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_any_dtype_order_or_stride(square, layout):
    mesh = PlaneMesh(layout(POINTS))
    assert_array_equal(mesh.points, POINTS)
    assert_array_equal(mesh.interpolate(layout(POINTS), layout(POINTS)), POINTS)
    assert_array_equal(mesh.weights(POINTS)(layout(POINTS.T), axis=1), POINTS.T)
    mesh.add_constraints(layout(np.array([[0.0, 2.0]])))
    assert mesh.constrained_edges.tolist() == [[0, 2]]


def test_broadcast_values(square):
    assert square.interpolate(np.broadcast_to(7.0, (5, 2)), [1, 1]).tolist() == [7, 7]


def test_masked_points_keep_their_numbers():
    x = np.ma.masked_equal([0, -999, 4, 0, 0, 1], -999)
    mesh = PlaneMesh.from_xy(x, [0, 0, 0, 4, 4, 1])
    assert mesh.vertex_of.tolist() == [0, -1, 2, 3, 3, 5]
    assert mesh.duplicates.tolist() == [[4, 3]]
    assert np.isnan(mesh.points[1]).all()
    assert mesh.interpolate([0, 99, 4, 0, 0, 1], [2, 1]) == pytest.approx(2)
    assert mesh.voronoi((0, 0, 4, 4)).areas[1] == 0
    assert PlaneMesh.from_bytes(mesh.to_bytes()).vertex_of.tolist() == mesh.vertex_of.tolist()
    mesh.remove(4)
    assert mesh.insert([3, 3]) == 6
    assert mesh.vertex_of.tolist() == [0, -1, 2, -1, -1, 5, 6]
    assert mesh.check() == []

    lat = np.ma.masked_greater([[90, 1e20], [0, 0]], 90)
    assert SphereMesh.from_lon_lat([[0, 0], [0, 90]], lat).vertices.tolist() == [0, 2, 3]


def test_masked_values_and_places(square):
    values = np.ma.masked_equal([0, 4, 4, -999, 2], -999)
    places = [[3, 1], [0.5, 2], [9, 9]]
    for result in (square.interpolate(values, places), square.weights(places)(values)):
        assert result.tolist() == [3, None, None]
    assert square.interpolate(values, [1, 0.6], skip_missing=True) == pytest.approx(1)
    assert np.isnan(square.interpolate([values, values], [0.5, 2], axis=1)).all()
    x = np.ma.array([1, 2], mask=[True, False])
    assert square.interpolate(POINTS[:, 0], x=x, y=1).tolist() == [None, 2]


def spoilt(value, width=2):
    points = np.random.default_rng(0).random((9, width))
    points[7, -1] = value
    return points


NAMES_ROW_7 = {
    "nan": lambda _: PlaneMesh(spoilt(np.nan)),
    "huge": lambda _: PlaneMesh(spoilt(1e300)),
    "after a masked row": lambda _: PlaneMesh(np.ma.array(spoilt(np.inf), mask=np.eye(9, 2))),
    "ragged": lambda _: PlaneMesh([[0, 0]] * 7 + [[1]]),
    "text": lambda _: PlaneMesh([[0, 0]] * 7 + [[1, "north"]]),
    "zero vector": lambda _: SphereMesh([[1, 0, 0]] * 7 + [[0, 0, 0]]),
    "no direction": lambda _: thiessen.lon_lat([[1, 0, 0]] * 7 + [[0, 0, 0]]),
    "latitude": lambda _: SphereMesh.from_lon_lat(*spoilt(91).T),
    "latitude of a place": lambda _: thiessen.unit_vectors(*spoilt(-91).T),
    "longitude": lambda _: SphereMesh.from_lon_lat(*spoilt(np.inf).T[::-1]),
    "insert": lambda mesh: mesh.insert(spoilt(np.nan)),
    "negative": lambda mesh: mesh.add_constraints([[0, 1]] * 7 + [[0, -1]]),
    "fraction": lambda mesh: mesh.remove([0] * 7 + [0.5]),
    "too large": lambda mesh: mesh.remove([0] * 7 + [2**70]),
    "value": lambda mesh: thiessen.Spline(mesh, [0] * 7 + [np.inf] + [0] * 192),
    "hole": lambda mesh: mesh.carve(holes=spoilt(np.nan)),
    "height": lambda _: thiessen.Terrain(spoilt(np.nan, 3)),
    "masked height": lambda _: thiessen.Terrain(np.ma.masked_equal(spoilt(-9, 3), -9)),
    "tsai": lambda _: thiessen.triangulate(spoilt(0), "tsai", heights=spoilt(np.nan)[:, 1]),
    "site": lambda _: thiessen.voronoi(spoilt(np.nan)),
    "single": lambda _: thiessen.triangulate(spoilt(1e50), "sloan", precision="single"),
}


@pytest.mark.parametrize("call", NAMES_ROW_7.values(), ids=NAMES_ROW_7)
def test_errors_name_the_row(plane, call):
    with pytest.raises(InputError, match=r"(point|row|seed) 7\b") as caught:
        call(plane)
    assert caught.value.rows == (7,)


@pytest.mark.parametrize("points", [[], [[0, 0], [1, 1], [0, 0]], [[0, 0], [1, 1], [2, 2]]])
def test_points_that_make_no_triangle(points):
    with pytest.raises(thiessen.DegenerateError, match="triangle"):
        PlaneMesh(points)


ONES = np.ones(5)
REFUSED = {
    r"shape \(n, 2\), not \(2, 5\)": lambda _: PlaneMesh(POINTS.T),
    "meshgrid": lambda _: PlaneMesh.from_xy([0, 1, 2], [0, 1]),
    r"y\[:, None\]": lambda mesh: mesh.locate(x=[0, 1, 2], y=[0, 1]),
    "give lon= and lat=": lambda _: SphereMesh(np.eye(3)).locate([[10, 20]]),
    "each of the 5 points along axis 0": lambda mesh: mesh.interpolate(np.ones(6), [1, 1]),
    "no axis 1": lambda mesh: mesh.interpolate(ONES, [1, 1], axis=1),
    "'cubic'.*'smooth'": lambda mesh: mesh.interpolate(ONES, [1, 1], method="cubic"),
    "cannot be 'smooth'": lambda mesh: mesh.weights([1, 1], method="smooth"),
    'need method="smooth"': lambda mesh: mesh.interpolate(ONES, [1, 1], tension=1),
    "tension is -1": lambda mesh: thiessen.Spline(mesh, ONES, tension=-1),
    "one for each edge": lambda mesh: thiessen.Spline(mesh, ONES, tension=ONES),
    "1 entries, for 4 triangles": lambda mesh: mesh.refine(within=[True]),
    "boolean": lambda mesh: mesh.interpolate(ONES, [1, 1], within=[0, 1, 2, 3]),
    "k is 0": lambda mesh: mesh.nearest([1, 1], k=0),
    "k is 1000000000000": lambda mesh: mesh.nearest([1, 1], k=10**12),
    "level": lambda _: thiessen.icosahedron(2**40),
    "cells": lambda _: thiessen.Terrain(np.eye(3)).grid(1e-6),
    "more than": lambda _: thiessen.Terrain(np.eye(3)).grid(1, corner=(0, 0), shape=(2**40, 2**40)),
    "no array": lambda _: thiessen.Terrain(np.eye(3)).grid(1, corner=(0, 0), shape=(2**62, 0)),
    "levels": lambda _: thiessen.Terrain(np.eye(3)).contours(1e-15),
    "threads": lambda _: thiessen.set_threads(10**6),
}


@pytest.mark.parametrize(("message", "call"), REFUSED.items(), ids=list(REFUSED))
def test_errors_name_the_cause(square, message, call):
    with pytest.raises(InputError, match=message):
        call(square)


@pytest.mark.parametrize(
    "call",
    [
        lambda _: PlaneMesh(POINTS * 1j),
        lambda _: thiessen.Mesh(POINTS),
        lambda _: thiessen.Mesh.from_triangles(POINTS, [[0, 1, 2]]),
        lambda mesh: thiessen.Mesh.from_bytes(mesh.to_bytes()),
        lambda _: PlaneMesh.from_bytes(10**12),
        lambda mesh: mesh.locate(),
        lambda mesh: mesh.locate(lon=1, lat=1),
        lambda mesh: mesh.locate([1, 1], x=1, y=1),
        lambda mesh: mesh.remove(np.ones(5, dtype=bool)),
        lambda _: thiessen.Spline(POINTS, ONES),
    ],
)
def test_arguments_of_the_wrong_kind(square, call):
    with pytest.raises(TypeError):
        call(square)


def test_answers_too_large_for_any_memory(square):
    # Each of these would take more than the address space, so that no system grants it.
    fields, places = np.broadcast_to(1.0, (5, 10**13)), np.ones((1000, 2))
    with pytest.raises(MemoryError, match="GB"):
        square.interpolate(fields, places)
    with pytest.raises(MemoryError, match="GB"):
        square.interpolate(fields, [], method="smooth")
    with pytest.raises(MemoryError, match="GB"):
        square.weights(places)(fields)
    with pytest.raises(MemoryError):
        PlaneMesh(np.broadcast_to(1.0, (10**16, 2)))
    with pytest.raises(MemoryError):
        square.locate(x=np.broadcast_to(1.0, 10**8), y=np.broadcast_to(1.0, (10**8, 1)))


def test_what_is_no_array_is_named(square):
    with pytest.raises(TypeError, match=r"points must be an array.*'zip'"):
        PlaneMesh(zip(*POINTS.T, strict=True))
    with pytest.raises(TypeError, match=r"values must be an array.*complex"):
        square.interpolate(ONES * 1j, [1, 1])
    with pytest.raises(InputError, match="clip must be a box"):
        square.voronoi(np.array(3.0))
