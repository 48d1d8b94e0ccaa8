"""The ports, their arrays, and the checker."""

from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import thiessen

FAILURES = Path(__file__).parents[3] / "legacy-reference/records/failures"


def as_set(rows):
    return {tuple(sorted(row)) for row in rows.tolist()}


@pytest.mark.parametrize("precision", ["single", "double"])
@pytest.mark.parametrize(
    "method",
    ["fast", "sloan", "stripack", "tripack", "toms624", "divide-conquer", "tribuild", "tsai"],
)
def test_each_method_gives_the_meshs_triangles(rng, globe, method, precision):
    # With few points, and none near the hull, no original goes wrong.
    plane = thiessen.PlaneMesh([[0, 0], [1, 0], [1, 1], [0, 1], *rng.uniform(0.2, 0.8, (30, 2))])
    mesh = globe if method == "stripack" else plane
    points = np.vstack([mesh.points, mesh.points[9]])
    result = thiessen.triangulate(points, method, precision=precision)
    assert as_set(result.triangles) == as_set(mesh.triangles)
    assert result.duplicates.tolist() == [[mesh.point_count, 9]]


def test_tsais_lines(square):
    options = {"heights": square.points[:, 0], "breaklines": [[0, 2], [1, 3]]}
    result = thiessen.triangulate(square.points, "tsai", split_crossings=True, **options)
    assert pytest.approx([2, 1.5]) in result.added_points.tolist()
    assert result.added_heights == pytest.approx(result.added_points[:, 0])
    inner = thiessen.triangulate(square.points, "tsai", inner_boundaries=[[0, 1, 4]])
    outer = thiessen.triangulate(square.points, "tsai", outer_boundaries=[[0, 1, 4]])
    assert (len(inner.triangles), len(outer.triangles)) == (3, 1)
    with pytest.raises(thiessen.InputError, match="sloan takes no breaklines"):
        thiessen.triangulate(square.points, "sloan", breaklines=[[0, 2]])


def test_the_failures_of_an_original_are_reported():
    with pytest.raises(thiessen.PortError):
        thiessen.triangulate(np.loadtxt(FAILURES / "tripack-r8-turned-grid-hangs.txt"), "tripack")
    points = np.loadtxt(FAILURES / "tripack-r8-turned-grid-inverted.txt")
    with pytest.warns(RuntimeWarning, match="no Delaunay triangulation"):
        assert thiessen.triangulate(points, "tripack").faults


def test_legacy_arrays_there_and_back(mesh):
    lists, (v, e), ltri = mesh.to_linked_lists(), mesh.to_v_e(), mesh.to_ltri()
    assert lists.lnew == 2 * len(mesh.edges) + 1
    assert_array_equal(v.T - 1, mesh.triangles)
    assert_array_equal(e.T - 1, mesh.triangle_neighbours[:, [2, 0, 1]])
    assert ltri.shape == (9, mesh.triangle_count)
    assert all(table.flags.f_contiguous and table.dtype == np.int32 for table in (v, e, ltri))
    for triangles in (
        thiessen.triangles_in_linked_lists(*lists[:3]),
        thiessen.triangles_in_adjacency(*mesh.to_adjacency()),
        thiessen.triangles_in_columns(ltri),
    ):
        assert as_set(triangles) == as_set(mesh.triangles)
    lists.lptr[4] = 10**6
    with pytest.raises(thiessen.InputError, match=r"LPTR\(5\)"):
        thiessen.triangles_in_linked_lists(*lists[:3])


def test_triangles_that_are_not_delaunay():
    points, triangles = [[0, 0], [5, -1], [10, 0], [5, 1]], [[0, 1, 2], [0, 2, 3]]
    assert "inside the circle" in thiessen.check(points, triangles)[0]
    assert thiessen.check(points, triangles, constraints=[[0, 2]]) == []
    assert thiessen.check(points, triangles[:1], whole_hull=False) == []
    mesh = thiessen.PlaneMesh.from_triangles(points, triangles)
    assert as_set(mesh.constrained_edges) == {(0, 2)}
