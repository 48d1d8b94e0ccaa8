"""Interpolation, weights and splines."""

import numpy as np
import pytest
import scipy.interpolate
from numpy.testing import assert_allclose, assert_array_equal

import thiessen
from thiessen import Spline

WEIGHTED = ["nearest", "linear", "natural"]


def wave(points):
    return np.sin(2 * points[..., 0]) + points[..., 1] ** 2


@pytest.mark.parametrize("method", ["nearest", "linear"])
def test_values_are_scipys(plane, rng, method):
    values, places = wave(plane.points), rng.random((100, 2))
    theirs = scipy.interpolate.griddata(plane.points, values, places, method)
    assert_allclose(plane.interpolate(values, places, method=method), theirs, atol=1e-12)


def test_each_method_is_better_than_the_one_before(mesh, places):
    errors = [
        abs(mesh.interpolate(wave(mesh.points), places, method=method) - wave(places)).mean()
        for method in ["nearest", "linear", "smooth"]
    ]
    assert errors[0] > 2 * errors[1] > 4 * errors[2]


@pytest.mark.parametrize("method", [*WEIGHTED, "smooth"])
@pytest.mark.parametrize("axis", [0, 1, -1])
def test_further_axes(mesh, places, rng, method, axis):
    fields, grid = rng.random((2, 3, 200)), places.reshape(6, 10, -1)
    result = mesh.interpolate(np.moveaxis(fields, 2, axis), grid, method=method, axis=axis)
    assert result.shape == {0: (6, 10, 2, 3), 1: (2, 6, 10, 3), -1: (2, 3, 6, 10)}[axis]
    one = {0: np.s_[:, :, 1, 2], 1: np.s_[1, :, :, 2], -1: np.s_[1, 2]}[axis]
    assert_array_equal(result[one], mesh.interpolate(fields[1, 2], grid, method=method))


@pytest.mark.parametrize("method", WEIGHTED)
@pytest.mark.parametrize("extrapolate", [False, True])
def test_weights_give_what_interpolate_does(plane, rng, method, extrapolate):
    values, x = rng.random((200, 3)), np.array([-0.5, 0, 0.3, 0.7, np.nextafter(1, 2)])
    options = {"x": x, "y": x[:, None], "method": method, "extrapolate": extrapolate}
    expected, weights = plane.interpolate(values, **options), plane.weights(**options)
    assert np.isnan(expected[..., 0]).sum() == (0 if extrapolate else 9)
    assert_array_equal(weights(values), expected)
    assert (weights.point_count, weights.target_shape) == (200, (5, 5))
    assert_allclose(weights.to_scipy() @ values, np.nan_to_num(expected).reshape(25, 3))


def test_degrees_are_vectors(globe):
    lon, lat, values = np.arange(0, 720, 50), np.array([[-90], [20]]), wave(globe.points)
    expected = globe.interpolate(values, thiessen.unit_vectors(lon, lat), method="smooth")
    assert_array_equal(globe.interpolate(values, lon=lon, lat=lat, method="smooth"), expected)
    assert_array_equal(Spline(globe, values)(lon=lon, lat=lat), expected)


def test_a_spline_reproduces_a_quadratic(plane, rng):
    (x, y), places = plane.points.T, rng.uniform(0.2, 0.8, (20, 2))
    slopes = np.column_stack([2 * x, np.ones(200)])
    for spline in (Spline(plane, x * x + y), Spline(plane, x * x + y, gradients=slopes)):
        assert_allclose(spline(places), places[:, 0] ** 2 + places[:, 1])
        assert_allclose(spline.gradient(places)[:, 0], 2 * places[:, 0])
        assert_allclose(spline.gradients, slopes, atol=1e-9)
        assert_array_equal(spline.values, x * x + y)
        assert np.isnan(spline([2, 0.5]))
    assert Spline(plane, x, extrapolate=True)([2, 0.5]) == pytest.approx(2)


@pytest.mark.parametrize(
    "options", [{"gradients": "global"}, {"tension": 5}, {"tension": "auto"}, {"smoothing": 0.1}]
)
def test_options_reach_the_spline(mesh, places, rng, options):
    values = rng.random(200)
    result = mesh.interpolate(values, places, method="smooth", **options)
    assert_array_equal(result, Spline(mesh, values, **options)(places))
    assert abs(result - Spline(mesh, values)(places)).max() > 1e-3


def test_tension_by_edge(mesh, rng):
    tensions = rng.uniform(1, 9, len(mesh.edges))
    spline = Spline(mesh, rng.random(200), gradients=0 * mesh.points, tension=tensions)
    assert_array_equal(spline.tensions, tensions)


def test_smoothing_with_weights(mesh, rng):
    noisy, weights = wave(mesh.points) + rng.normal(0, 0.1, 200), rng.uniform(1, 4, 200)
    spline = Spline(mesh, noisy, smoothing=0.1, weights=weights)
    assert spline.misfit == pytest.approx(0.1, rel=1e-3)
    assert_allclose(np.average((spline.values - noisy) ** 2, weights=weights), spline.misfit**2)
