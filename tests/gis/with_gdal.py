"""GDAL writes files for thiessen to read, and reads back what thiessen writes.

Usage: with_gdal.py CHECK THIESSEN, in a scratch folder that holds the sample files.
"""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pyogrio
import rasterio
import shapely
from rasterio.crs import CRS
from rasterio.transform import Affine

SITES = np.array(
    [
        [501000.125, 5205000.25, 101.5],
        [501100.5, 5205010.75, 102.25],
        [501090.25, 5205200.5, 105.75],
        [500990.75, 5205190.125, 104.5],
        [501040.5, 5205100.25, 110.125],
    ]
)


def thiessen(words):
    command = [sys.argv[2], *words.split()]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    assert run.returncode == 0, f"{words}: {run.stderr}"
    return run


def write(name, shapes, fields=None, **options):
    fields = fields or {"n": np.arange(len(shapes))}
    kind = shapes[0].geom_type + (" Z" if shapes[0].has_z else "")
    options.setdefault("crs", "EPSG:32632")
    wkb, columns = shapely.to_wkb(shapes), list(fields.values())
    pyogrio.raw.write(name, wkb, columns, list(fields), geometry_type=kind, **options)


def read(name):
    about, _, wkb, columns = pyogrio.raw.read(name)
    return about["crs"], shapely.from_wkb(wkb), dict(zip(about["fields"], columns))


def vertices(name):
    """The points that thiessen finds in a file, and its messages."""
    run = thiessen(f"triangulate {name} -o points.obj")
    lines = Path("points.obj").read_text().splitlines()
    rows = [line.split()[1:] for line in lines if line.startswith("v ")]
    return np.array(rows, dtype=float), run.stderr


def vectors():
    fields = {
        "name": np.array(["Волга", "b, c", None, "d", "e"], dtype=object),
        "rain": np.array([0.1, np.nan, -2.5, 1234567.125, 3.0]),
        "count": np.array([1, 2, 3, 4, 123456789012]),
        "wet": np.array([True, False, True, True, False]),
    }
    points = shapely.points(SITES)
    write("utf8.shp", points, fields)
    write("cyrillic.shp", points, fields, encoding="cp1251")
    write("sites.geojson", points, fields)
    for source in ["utf8.shp", "cyrillic.shp", "sites.geojson"]:
        assert np.array_equal(vertices(source)[0], SITES)
        for result in ["cells.shp", "cells.geojson"]:
            thiessen(
                f"voronoi {source} --box 500900,5204900,501200,5205300 -o {result}"
            )
            crs, cells, found = read(result)
            assert crs == "EPSG:32632"
            assert (
                shapely.is_valid(cells).all() and shapely.contains(cells, points).all()
            )
            assert np.allclose(shapely.area(cells), found["area"], rtol=1e-9)
            assert np.array_equal(found["height"], SITES[:, 2])
            for name, values in fields.items():
                np.testing.assert_equal(list(found[name]), list(values), name)
    write("sites.csv", points, fields, layer_options={"GEOMETRY": "AS_WKT"})
    write("many.shp", [shapely.multipoints(SITES)])
    for source in ["sites.csv", "many.shp"]:
        assert np.array_equal(vertices(source)[0], SITES)

    thiessen("terrain utf8.shp -o tin.shp")
    _, triangles, found = read("tin.shp")
    assert len(triangles) == 4
    for triangle, *corners in zip(triangles, found["a"], found["b"], found["c"]):
        assert not triangle.exterior.is_ccw
        assert set(triangle.exterior.coords) == {tuple(SITES[c - 1]) for c in corners}
    for result in ["lines.shp", "lines.geojson"]:
        thiessen(f"terrain utf8.shp --levels 103,107 -o {result}")
    (_, lines, found), (_, same, _) = read("lines.shp"), read("lines.geojson")
    assert list(found["level"]) == [103, 107]
    assert shapely.equals_exact(lines, same, 0).all()

    hole = shapely.box(501030, 5205050, 501040, 5205060)
    field = shapely.box(501020, 5205040, 501060, 5205080).difference(hole)
    write("field.shp", [field])
    write(
        "kerb.shp", [shapely.LineString([[501030, 5205030, 90], [501070, 5205030, 94]])]
    )
    answer = thiessen("terrain utf8.shp --boundary field.shp --volume 0").stdout
    assert np.isclose(float(answer.split()[-4]), 1500)
    answer = thiessen(
        "terrain utf8.shp --breaklines kerb.shp --at 501050,5205030"
    ).stdout
    assert np.isclose(float(answer.split()[-3]), 92)
    thiessen("voronoi utf8.shp --clip field.shp -o clipped.shp")
    _, cells, found = read("clipped.shp")
    assert len(cells) == 5 and (found["area"] == 0).any()
    assert np.allclose(np.nan_to_num(shapely.area(cells)), found["area"], rtol=1e-9)
    assert shapely.union_all(cells).symmetric_difference(field).area < 1e-6


def rasters():
    heights = np.random.default_rng(1).integers(1, 120, (21, 37))
    heights[:16, :16] = 0
    north_up = Affine(10, 0, 500000, 0, -20, 5200000)
    tiles = {"tiled": True, "blockxsize": 16, "blockysize": 16}
    for kind, options in [
        ("uint8", {"compress": "packbits"}),
        ("int16", {"compress": "lzw", "predictor": 2, "blockysize": 4}),
        ("int32", {"endianness": "big", "bigtiff": "yes"}),
        ("float32", {"compress": "deflate", "predictor": 3, **tiles}),
        ("float32", {"compress": "lzw", "sparse_ok": True, **tiles}),
        ("float64", {"transform": north_up * Affine.rotation(30)}),
        ("float64", {"transform": Affine(10, 0, 500000, 0, 20, 5200000)}),
        ("float32", {"count": 2, "interleave": "pixel", **tiles}),
        ("float32", {"count": 3, "interleave": "band", **tiles}),
        ("uint16", {"scale": 0.25}),
        ("float32", {"tags": {"AREA_OR_POINT": "Point"}}),
        ("float32", {"profile": "baseline", "tfw": "yes", "nodata": None}),
    ]:
        case = f"{kind} {options}"
        scale, tags = options.pop("scale", 1), options.pop("tags", {})
        options = {"count": 1, "transform": north_up, "nodata": 0, **options}
        size = {"width": 37, "height": 21, "dtype": kind, "crs": "EPSG:32632"}
        with rasterio.open("in.tif", "w", **size, **options) as file:
            file.write(heights.astype(kind), 1)
            file.update_tags(**tags)
            if scale != 1:
                file.scales, file.offsets = [scale], [scale]
        rows, columns = np.nonzero(heights != options["nodata"])
        x, y = options["transform"] * (columns + 0.5, rows + 0.5)
        z = (heights[rows, columns] + (scale != 1)) * scale
        found, messages = vertices("in.tif")
        assert np.allclose(found, np.stack([x, y, z], 1), rtol=0, atol=1e-8), case
        assert ("EPSG:32632" in messages) != ("tfw" in options), case
        assert ("warning" in messages) == (options["count"] > 1), case

    Path("ramp.csv").write_text("x,y,z\n1000,2000,0\n1100,2000,100\n1000,2050,100\n")
    for result in ["out.tif", "out.asc"]:
        thiessen(f"terrain ramp.csv --grid 4 -o {result}")
        with rasterio.open(result) as file:
            grid = file.read(1, masked=True)
            rows, columns = np.nonzero(~grid.mask)
            x, y = file.transform * (columns + 0.5, rows + 0.5)
        assert grid.mask.any() and len(rows) > 100
        assert np.allclose(grid[rows, columns], (x - 1000) + 2 * (y - 2000))


def system_of(name):
    if name.endswith(("tif", "asc")):
        with rasterio.open(name) as file:
            return file.crs
    return CRS.from_user_input(pyogrio.read_info(name)["crs"])


def systems():
    Path("plain.csv").write_text("x,y,z\n1000,2000,0\n1100,2000,10\n1000,2050,10\n")
    Path("round.csv").write_text("x,y,z\n10,50,0\n11,50,10\n10,51,10\n")
    cases = [(name, 32632) for name in ["utm.geojson", "utm.las", "dem.asc"]]
    codes = [27700, 2154, 2263, 3857, 31467, 2056, 3035, 5070, 3031, 28992, 5514]
    cases += [(f"plain.csv --crs EPSG:{code}", code) for code in codes]
    cases += [(f"round.csv --crs EPSG:{code}", code) for code in [4326, 6318]]
    for source, code in cases:
        for result in ["a.geojson", "b.shp", "c.tif", "d.asc"]:
            thiessen(f"terrain {source} -o {result}")
            # 4979 is WGS 84 with heights, which GDAL assumes for GeoJSON that has them.
            wanted = 4979 if (code, result) == (4326, "a.geojson") else code
            assert system_of(result).to_epsg() == wanted, (source, result)
    thiessen("voronoi utm.las -o e.csv")
    assert system_of("e.csv").to_epsg() == 32632

    for result in ["a.geojson", "b.shp", "c.tif"]:
        thiessen(f"terrain feet-and-metres.las -o {result}")
        text = system_of(result).to_wkt()
        assert "Long Island" in text and "NAVD88" in text, (result, text)

    # A projection that has no code goes from GDAL's keys to ours, and into the other formats.
    own = "+proj=aea +lat_0=20 +lon_0=-90 +lat_1=25 +lat_2=40 +x_0=7 +datum=NAD83 +units=us-ft"
    size = {"width": 2, "height": 2, "count": 1, "dtype": "float32"}
    place = {"crs": own, "transform": Affine(10, 0, 5000, 0, -10, 5000)}
    with rasterio.open("own.tif", "w", **size, **place) as file:
        file.write(np.ones((1, 2, 2), "float32"))
    for result in ["a.geojson", "b.shp", "c.tif", "d.asc"]:
        thiessen(f"terrain own.tif -o {result}")
        found, wanted = system_of(result).to_dict(), CRS.from_string(own).to_dict()
        assert np.isclose(found.pop("x_0"), wanted.pop("x_0")) and found == wanted, (
            result,
            found,
        )


{"vectors": vectors, "rasters": rasters, "systems": systems}[sys.argv[1]]()
