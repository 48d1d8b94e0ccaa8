"""Reads what `external.rs` wrote into a folder: read_back.py formats|maps FOLDER."""

import csv
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np
import shapely
from numpy.testing import assert_allclose, assert_array_equal
from shapely.geometry import shape

POINTS = np.array([[0, 0, 1], [2, 0, 2.5], [2, 0.1, -3], [-1e-7, 1, 4]])
TRIANGLES = np.array([[0, 1, 2], [0, 2, 3]])
NUMBERS = np.array([1, 2, 4, 7])
RAIN = [0.25, 1, -2, 1e30]
CELLS = [[[0, 0], [1, 0], [0, 1]], [[1, 0], [2, 0], [2, 1], [0, 1]]]
HEIGHTS = [[1, np.nan, 3], [4, 5.5, -9999]]


def features(path):
    found = json.loads(path.read_text(encoding="utf-8"))["features"]
    return [feature["properties"] for feature in found], [shape(feature["geometry"]) for feature in found]


def rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def check_triangles(folder):
    for extension in ["msh", "vtk", "obj", "ply"]:
        bare, mesh = (meshio.read(folder / f"{name}.{extension}") for name in ["bare", "mesh"])
        assert_array_equal(bare.points, POINTS * [1, 1, 0])
        assert_array_equal(bare.cells_dict["triangle"], TRIANGLES)
        assert_array_equal(mesh.points, POINTS)
        assert_array_equal(mesh.cells_dict["triangle"], TRIANGLES)
        if extension != "obj":
            assert_array_equal(mesh.point_data["point"].ravel(), NUMBERS)
            assert_array_equal(mesh.point_data["rain_mm"].ravel(), RAIN)
            assert_array_equal(mesh.point_data["area"].ravel(), [7, 8, np.nan, 9])
        if extension in ["msh", "vtk"]:
            assert_array_equal(mesh.cells_dict["line"], [[0, 2]])
    assert_array_equal(np.load(folder / "mesh.npy"), NUMBERS[TRIANGLES] - 1)
    assert_array_equal(np.loadtxt(folder / "mesh.txt"), NUMBERS[TRIANGLES])
    assert_array_equal(np.loadtxt(folder / "mesh.csv", delimiter=",", skiprows=1), NUMBERS[TRIANGLES])
    assert_array_equal(np.loadtxt(folder / "mesh.node", skiprows=1)[:, 1:], np.c_[POINTS, NUMBERS, RAIN])
    assert_array_equal(np.loadtxt(folder / "mesh.ele", skiprows=1)[:, 1:], TRIANGLES + 1)
    properties, polygons = features(folder / "mesh.geojson")
    assert properties == [{"a": 1, "b": 2, "c": 4}, {"a": 1, "b": 4, "c": 7}]
    assert_array_equal([polygon.exterior.coords[:3] for polygon in polygons], POINTS[TRIANGLES])


def check_cells(folder):
    for extension in ["vtk", "obj", "ply"]:
        mesh = meshio.read(folder / f"cells.{extension}")
        assert len(mesh.points) == 5
        assert [mesh.points[face, :2].tolist() for block in mesh.cells for face in block.data] == CELLS
    # meshio drops the fields of polygons in a VTK file, so the areas are looked for in PLY.
    assert_array_equal(np.hstack(meshio.read(folder / "cells.ply").cell_data["area"]), [0.5, np.inf])
    table = rows(folder / "cells.csv")
    assert [row["name"] for row in table] == ['Zoë "Z", Jr', "'=1+1"]
    expected = [shapely.Polygon(cell) for cell in CELLS]
    assert [shapely.from_wkt(row["WKT"]) for row in table] == expected == features(folder / "cells.geojson")[1]
    triangles, cells = (meshio.read(folder / f"sphere-{kind}.ply") for kind in ["triangles", "cells"])
    assert len(triangles.cells_dict["triangle"]) == len(cells.points) == 8
    assert_allclose(np.linalg.norm(np.r_[triangles.points, cells.points], axis=1), 1)
    assert_allclose(np.hstack(cells.cell_data["area"]).sum(), 4 * np.pi)


def check_terrain(folder):
    properties, lines = features(folder / "contours.geojson")
    assert properties == [{"level": 1.5}, {"level": 2}] and [line.is_ring for line in lines] == [False, True]
    assert [row["line"] for row in rows(folder / "contours.csv")] == list("112222")
    mesh = meshio.read(folder / "contours.vtk")
    assert_array_equal(mesh.points[mesh.cells_dict["line"], 2], [[1.5] * 2] + [[2] * 2] * 3)
    assert_array_equal(np.load(folder / "grid.npy"), HEIGHTS)
    header = dict(line.split() for line in (folder / "grid.asc").read_text().splitlines()[:6])
    grid = np.loadtxt(folder / "grid.asc", skiprows=6)
    assert_array_equal(np.where(grid == float(header["NODATA_value"]), np.nan, grid), HEIGHTS)


def formats(folder):
    check_triangles(folder)
    check_cells(folder)
    check_terrain(folder)
    for name in ["mesh", "cells", "contours", "grid"]:
        assert ElementTree.parse(folder / f"{name}.svg").getroot().tag == "{http://www.w3.org/2000/svg}svg"


def maps(folder):
    paths = sorted(folder.glob("*.geojson"))
    assert paths
    for path in paths:
        properties, shapes = features(path)
        for which, reason in zip(properties, shapely.is_valid_reason(shapes)):
            assert reason == "Valid Geometry", (path.name, which, reason)
        assert shapely.is_ccw(shapely.get_exterior_ring(shapely.get_parts(shapes))).all(), path.name
        union = shapely.union_all(shapes)
        # Slivers, which lie along the hull, may overlap by the 0.01 degrees that a side may stray. Allow a tenth.
        allowed = 1e-3 * union.length if "triangles" in path.name else 1e-9 * union.area
        assert shapely.area(shapes).sum() - union.area < allowed, f"overlaps in {path.name}"
        if path.stem.endswith("whole"):
            assert_allclose(union.area, 360 * 180, rtol=1e-6, err_msg=f"gaps in {path.name}")


{"formats": formats, "maps": maps}[sys.argv[1]](Path(sys.argv[2]))
