"""Pickles, of today and of earlier releases.

The samples in `pickles/` never change. If pickles do, run this file to write a new one beside them.
"""

import dataclasses
import io
import pickle
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import thiessen

SAMPLES = Path(__file__).parent / "pickles"
PLACES = {2: [[1.0, 1.5], [3.0, 0.5], [9.0, 9.0]], 3: [[1.0, 2.0, 3.0], [-1.0, 0.5, 0.0]]}


def things():
    """One of everything that pickles."""
    points = [[0, 0], [4, 0], [4, 3], [0, 3], [2, 1], [0, 0], [1, 2]]
    plane, globe = thiessen.PlaneMesh(points), thiessen.SphereMesh(thiessen.icosahedron())
    added = plane.add_constraints([[0, 2], [1, 3]], split_crossings=True)
    plane.remove(6)
    globe.move(3, lon=60, lat=20)
    terrain = thiessen.Terrain(np.column_stack([points, range(7)]))
    cells = plane.voronoi([[0, 0], [4, 0], [0, 3]])
    return {
        "plane": plane,
        "globe": globe,
        "weights": plane.weights(x=[1, 2, 9], y=[[1], [2]], method="natural"),
        "spline": thiessen.Spline(plane, np.arange(8.0) ** 2, tension=2, extrapolate=True),
        "spline on the sphere": thiessen.Spline(globe, np.arange(12.0)),
        "terrain": terrain,
        "cells": cells,
        "cell": cells[4],
        "cells of points": thiessen.voronoi([[1, 1], [2, 1]], (0, 0, 4, 3)),
        "cells on the sphere": globe.voronoi(),
        "constraints": added,
        "neighbours": plane.vertex_neighbours,
        "location": plane.locate(PLACES[2]),
        "nearest": plane.nearest(PLACES[2]),
        "refinement": plane.refine(max_area=1),
        "relaxation": thiessen.relax(globe.points, 1),
        "triangulation": thiessen.triangulate(points, "sloan"),
        "linked lists": globe.to_linked_lists(),
        "adjacency": globe.to_adjacency(),
        "contours": terrain.contours(levels=[3.5]),
        "grid": terrain.grid(1),
        "slopes": terrain.slopes,
        "earthwork": terrain.above(2),
        "report": terrain.report,
    }


def answers(thing):
    """What a user can see of a thing, as arrays."""
    if isinstance(thing, thiessen.Mesh):
        parts = thing.points, thing.triangles, thing.vertex_of, thing.constraint_paths
    elif isinstance(thing, thiessen.Weights):
        parts = thing.target_shape, thing(np.arange(thing.point_count) ** 2)
    elif isinstance(thing, thiessen.Spline):
        parts = thing.values, thing(PLACES[thing.gradients.shape[1]])
    elif isinstance(thing, thiessen.Terrain):
        parts = thing.vertices, thing.triangles, thing.height_at(PLACES[2])
    elif isinstance(thing, thiessen.Cells):
        parts = thing.areas, thing.centroids
    elif isinstance(thing, thiessen.Cell):
        parts = thing.point, thing.area
    elif dataclasses.is_dataclass(thing):
        parts = [getattr(thing, field.name) for field in dataclasses.fields(thing)]
    elif isinstance(thing, tuple | list):
        parts = thing
    else:
        return [np.array(len(thing) if isinstance(thing, str) else thing, dtype=float)]
    return [array for part in parts for array in answers(part)]


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_everything_comes_back_to_the_bit(protocol):
    for thing in things().values():
        opened = pickle.loads(pickle.dumps(thing, protocol))
        assert type(opened) is type(thing)
        for ours, theirs in zip(answers(opened), answers(thing), strict=True):
            assert_array_equal(ours, theirs)


def test_an_opened_mesh_takes_edits_as_the_original_does():
    mesh = things()["plane"]
    opened = pickle.loads(pickle.dumps(mesh))
    for each in (mesh, opened):
        each.insert([[1, 0.75], [5, 5]])
        each.remove_constraints(1)
    assert opened.constraint_paths.tolist() == [[0, 8, 7, 2], []]
    assert opened.to_bytes() == mesh.to_bytes()


def test_the_sample_of_version_1_opens():
    # It holds each thing beside the answers that it gave then.
    sample = pickle.loads((SAMPLES / "version1.pickle").read_bytes())
    assert len(sample) == 24
    for thing, recorded in sample.values():
        for ours, theirs in zip(answers(thing), recorded, strict=True):
            assert_allclose(ours, theirs, rtol=1e-12, atol=1e-12)


def test_pickles_name_only_what_is_public():
    names = set()

    class Unpickler(pickle.Unpickler):
        def find_class(self, module, name):
            names.add((module, name))
            return super().find_class(module, name)

    Unpickler(io.BytesIO(pickle.dumps(things()))).load()
    ours = {(module, name) for module, name in names if module.startswith("thiessen")}
    assert ("thiessen", "PlaneMesh") in ours
    assert ours <= {("thiessen", name) for name in thiessen.__all__}


def test_an_error_keeps_its_rows():
    with pytest.raises(thiessen.InputError) as caught:
        thiessen.PlaneMesh([[0, 0], [np.nan, 0], [0, 1]])
    opened = pickle.loads(pickle.dumps(caught.value))
    assert (str(opened), opened.rows) == (str(caught.value), (1,))


def test_bad_bytes_are_refused(square):
    data = square.to_bytes()
    with pytest.raises(thiessen.InputError, match="damaged"):
        thiessen.PlaneMesh.from_bytes(data[:40] + bytes([data[40] ^ 1]) + data[41:])
    for kind in (thiessen.SphereMesh, thiessen.Spline, thiessen.Weights, thiessen.Terrain):
        with pytest.raises(thiessen.InputError, match="the bytes hold"):
            kind.from_bytes(data)
    with pytest.raises(thiessen.InputError, match="for 1 places"):
        thiessen.Weights.from_bytes(square.weights([1, 1]).to_bytes(), (2, 2))


if __name__ == "__main__":
    with open(sys.argv[1], "xb") as file:
        pickle.dump({name: (thing, answers(thing)) for name, thing in things().items()}, file, 4)
