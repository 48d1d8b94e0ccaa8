"""Pictures, Matplotlib, and the package's own documentation."""

import doctest
import inspect
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal

import thiessen


def strokes(thing):
    """How many lines the picture has of edges, and how many of constraints."""
    paths = ElementTree.fromstring(thing._repr_svg_()).findall("{*}path[@stroke]")
    assert not any(re.search("nan|inf", path.get("d")) for path in paths)
    return [path.get("d").count("M") for path in paths]


def test_the_picture_has_each_edge(plane, globe, rng):
    plane.add_constraints([0, 2])
    plane.remove(9)
    assert strokes(plane) == [len(plane.edges), 1]
    assert 0.4 < strokes(globe)[0] / len(globe.edges) < 0.7
    assert strokes(thiessen.SphereMesh.from_lon_lat([0, 120, 240], [80, 80, 80])) == [3, 0]
    assert strokes(thiessen.Terrain(np.eye(3))) == [3, 0]
    assert strokes(plane.refine(within=np.arange(plane.triangle_count) == 0))[0] == 3
    assert thiessen.PlaneMesh(rng.random((11_000, 2)))._repr_svg_() is None


def test_matplotlib_draws_a_mesh_with_a_removed_point(plane):
    plane.remove(9)
    within = plane.triangle_areas < 0.01
    triangulation, axes = plane.to_matplotlib(within), Figure().subplots()
    assert_array_equal(triangulation.get_masked_triangles(), plane.triangles[within])
    axes.tricontourf(triangulation, plane.points[:, 0])
    assert_allclose(axes.get_xlim(), [0, 1], atol=0.1)


@pytest.mark.parametrize("centre", [0, 180])
def test_no_triangle_spans_the_map(globe, centre):
    triangulation = globe.to_matplotlib(central_longitude=centre)
    shown = triangulation.get_masked_triangles()
    assert 0.8 * globe.triangle_count < len(shown) < globe.triangle_count
    assert np.ptp(triangulation.x[shown], axis=1).max() < 180
    assert abs(triangulation.x - centre).max() <= 180


@pytest.mark.parametrize("centre", [0, 180, -75])
def test_a_pole_is_joined_to_both_halves_of_the_map(centre):
    globe = thiessen.SphereMesh.from_lon_lat(*np.meshgrid(np.arange(1, 360, 10), [90, 45, -45]))
    shown = globe.to_matplotlib(central_longitude=centre).get_masked_triangles()
    # Of the pole's 36 triangles, one crosses the edge of the map.
    assert (shown == 0).sum() == 35


def test_docstrings_are_there_and_their_examples_hold():
    things = [thing for name in thiessen.__all__ if callable(thing := getattr(thiessen, name))]
    things += [
        member
        for thing in things
        for name, member in vars(thing).items()
        if not name.startswith("_") and (inspect.isroutine(member) or isinstance(member, property))
    ]
    runner, parser = doctest.DocTestRunner(), doctest.DocTestParser()
    for thing in [thiessen, *things]:
        assert thing.__doc__, thing
        runner.run(parser.get_doctest(inspect.getdoc(thing), {}, str(thing), None, None))
    assert runner.failures == 0
    assert runner.tries > 20


def test_only_numpy_is_imported():
    code = "import sys, thiessen; print(*{'scipy', 'matplotlib', 'shapely'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
