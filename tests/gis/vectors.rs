//! WKT, Shapefiles, GeoJSON's properties, gzip, and the formats that are refused.

use std::io::Write;

use serde_json::Value;
use thiessen::formats::read::{self, Points, Source};

use crate::{Folder, HEIGHTS, SITE, assert_refused, cells, code, pairs, sample, try_read};

const SQUARE: &str = "x,y,z\n0,0,0\n200,0,0\n200,200,0\n0,200,0\n";

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn wkt_gives_its_points_bare_or_as_a_column() {
    let column = try_read("t.csv", sample("wkt-column.csv")).unwrap();
    assert_eq!(pairs(&column), SITE);
    assert_eq!(cells(&column, "rain"), HEIGHTS.map(|rain| rain.to_string()));
    let bare = try_read("t.wkt", sample("points.wkt")).unwrap();
    assert_eq!(pairs(&bare), [[1.0, 2.0], [5.0, 2.5], [3.0, 7.0], [9.0, 9.0]]);
    assert_eq!(bare.heights, Some(vec![30.0, 31.0, 35.0, 32.0]));

    for text in [
        "POINT(1 2 3)\r\nPOINT(4 -5e0 6)",
        "# two\npoint z (1 2 3) PointZ (4 -5 6)\n# done\n",
        "MULTIPOINT Z (1 2 3,\n  4 -5 6)",
        "MULTIPOINT ((1 2 3), EMPTY, (4 -5 6))",
        "GEOMETRYCOLLECTION (POINT ZM (1 2 3 9), GEOMETRYCOLLECTION (POINT Z (4 -5 6)))",
        "WKT\n\"POINT Z (1 2 3)\"\n\"POINT Z (4 -5 6)\"\n",
        "Survey of 2020\nName;Geometrie;Regen\nPoint (north);POINT (1 2 3);1,5\nb;POINT (4 -5 6);2\n",
        "name,g\na,POINT (1 2 3)\nsum,POINT (4 -5 6)\n",
        "g,rain\nPOINT (1 2 3),1\nPOINT (4 -5 6),2\nTotal,3\n",
        "7\tLINESTRING (1 2 3, 4 -5 6)\n",
        "id,shape\n7,\"SRID=25832;LINESTRING(1 2 3,4 -5 6)\"\n",
    ] {
        let data = try_read("-", text).unwrap();
        assert_eq!(data.points, Points::Plane(vec![[1.0, 2.0], [4.0, -5.0]]), "{text}");
        assert_eq!(data.heights, Some(vec![3.0, 6.0]), "{text}");
    }
    assert_eq!(try_read("-", "POINT M (1 2 3)").unwrap().heights, None);
    assert!(try_read("-", "SRID=4326;POINT(1 2)").unwrap().points.is_spherical());
    assert_eq!(try_read("-", "a,g\n1,\n2,POINT EMPTY\n3,POINT (1 2)").unwrap().numbers, [3]);
}

#[test]
fn damaged_wkt_is_refused_with_its_line() {
    for (text, words) in [
        ("POINT (1 2)\nPOINT (3 four)", "line 2"),
        ("POINT (1 2)\nPOINT (3 4", "ends where"),
        ("POINT (1 2)\n3 4\n", "line 2"),
        ("POINT (1 2)\nPOINT (1e999 4)", "finite"),
        ("g,n\nPOINT (1 2) 5,a\n", "line 2"),
        ("n,g\na,LINESTRING (1 2, 3 4)\n", "needs quotes"),
        ("g,rain\nPIONT (1 2),5\nPOINT (3 4),6\n", "line 2"),
        ("g,rain\n\"POINT (1 2)\nmore\",5\n", "should have ended"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)", "CONVERT_TO_LINEAR"),
        ("SRID=4326;POINT(1 2)\nSRID=3857;POINT(1 2)", "EPSG:3857"),
        (&"GEOMETRYCOLLECTION (".repeat(100_000), "limit of 32"),
    ] {
        assert_refused("t.wkt", text, words);
    }
}

#[test]
fn our_cells_read_back_as_their_sites_and_as_polygons() {
    let folder = Folder::new();
    folder.run("voronoi wkt-column.csv --box 900,4900,1200,5300 -o cells.csv");
    assert_eq!(pairs(&folder.points("cells.csv")), SITE);
    assert_eq!(read::shapes(folder.path("cells.csv")).unwrap().polygons().unwrap().len(), 6);
}

#[test]
fn separate_polygons_stay_separate_and_holes_stay_with_theirs() {
    let text = "POLYGON ((0 0, 60 0, 60 100, 0 100, 0 0), (10 10, 20 10, 20 20, 10 20, 10 10))\n\
                MULTIPOLYGON (((40 0, 100 0, 100 100, 40 100, 40 0)), ((150 0, 160 0, 160 10, 150 0)))";
    let polygons = Source::new(text, "t.wkt").shapes().unwrap().polygons().unwrap();
    assert_eq!(polygons.iter().map(Vec::len).collect::<Vec<_>>(), [2, 1, 1]);

    let folder = Folder::new();
    folder.put("square.csv", SQUARE);
    folder.put("holed.wkt", text.lines().next().unwrap());
    folder.run("voronoi square.csv --clip holed.wkt -o cells.shp");
    // Three of the four cells are empty, and keep their records.
    let shapes = read::shapes(folder.path("cells.shp")).unwrap();
    assert_eq!(shapes.polygons().unwrap().iter().map(Vec::len).collect::<Vec<_>>(), [2]);
    assert_eq!(folder.run("terrain square.csv --boundary cells.shp --volume -1").figure(1), 5900.0);
}

#[test]
fn lines_take_their_heights_from_an_attribute() {
    let folder = Folder::new();
    folder.put("square.csv", "x,y,z\n0,0,100\n100,0,100\n100,100,100\n0,100,100\n");
    let volume = |file: &str, message: &str| {
        folder
            .ends(&format!("terrain square.csv --breaklines {file} --volume 100"), 0, message)
            .figure(2)
    };
    let ring = "\"LINESTRING (40 40 0, 60 40 0, 60 60 0, 40 60 0, 40 40 0)\"";
    folder.put("zeros.csv", format!("id,WKT,Elevation\n1,{ring},110\n"));
    folder.run("terrain square.csv --breaklines zeros.csv --levels 105 -o ours.shp");
    for file in ["contour-elev.geojson", "zeros.csv"] {
        assert_eq!(volume(file, "heights are in").round(), 41333.0);
    }
    // The frustum between squares of 100 and 60 that is 5 high.
    assert_eq!(volume("ours.shp", "level").round(), 32667.0);
    folder.put("wall.geojson", folder.text("contour-elev.geojson").replace("ELEV", "height"));
    assert_eq!(volume("wall.geojson", "was not taken"), 0.0);
}

#[test]
fn a_shapefile_keeps_its_attributes() {
    let folder = Folder::new();
    let rows = "x,y,Straße,rainfall_in_2020,rainfall_in_2021,zip\n0,0,Ñandú,0.1,1e-30,00501\n9,0,東京,,3,7\n0,9,,-2.5,4,8\n";
    folder.put("sites.csv", rows);
    folder.run("voronoi sites.csv --box 0,0,9,9 -o CELLS.SHP");
    let data = folder.points("CELLS.SHP");
    let distinct = |name: &str| {
        let mut cells = cells(&data, name);
        cells.dedup();
        cells
    };
    assert_eq!(distinct("Straße"), ["Ñandú", "東京", ""]);
    assert_eq!(distinct("rainfall_i"), ["0.1", "NaN", "-2.5"]);
    assert_eq!(distinct("rainfall_1")[0].parse(), Ok(1e-30));
    assert_eq!(distinct("zip"), ["00501", "7", "8"]);
    assert_eq!(distinct("area"), ["20.25", "30.375"]);

    folder.ends("triangulate CELLS.DBF", 1, "name the .shp file");
    folder.run("triangulate sites.csv -o one.shp");
    std::fs::copy(folder.path("one.dbf"), folder.path("CELLS.DBF")).unwrap();
    folder.ends("triangulate CELLS.SHP", 1, "3 shapes, but the .dbf file has 1 record");
}

#[test]
fn a_failed_shapefile_leaves_all_the_old_parts() {
    let folder = Folder::new();
    folder.run("triangulate utm.geojson -o out.shp");
    let parts = || {
        ["shp", "shx", "prj"].map(|part| std::fs::read(folder.path(format!("out.{part}"))).unwrap())
    };
    let before = parts();
    std::fs::remove_file(folder.path("out.dbf")).unwrap();
    std::fs::create_dir(folder.path("out.dbf")).unwrap();
    folder.ends("voronoi nad83.geojson -o out.shp", 1, "out.dbf");
    assert_eq!(parts(), before);
}

#[test]
fn properties_and_identifiers_go_out_as_they_came() {
    let folder = Folder::new();
    let odd =
        folder.text("properties.geojson").replace("\"st1\"", "7").replace(", \"id\": \"st2\"", "");
    folder.put("odd.geojson", odd.replace("\"n\": \"x\"", "\"id\": 1.10, \"n\": \"true\""));
    for file in ["properties.geojson", "odd.geojson"] {
        folder.run(&format!("voronoi {file} -o cells.geojson"));
        let [sites, cells] =
            [file, "cells.geojson"].map(|name| folder.text(name).parse::<Value>().unwrap());
        assert_eq!(cells["features"].as_array().unwrap().len(), 5);
        for (index, site) in sites["features"].as_array().unwrap().iter().enumerate() {
            let cell = &cells["features"][index];
            assert_eq!(cell.get("id"), site.get("id"));
            for (key, value) in site["properties"].as_object().unwrap() {
                assert_eq!(cell["properties"].get(key), Some(value), "{key}");
            }
        }
    }
}

#[test]
fn members_may_come_in_any_order() {
    let text = r#"{"features": [{"properties": {"a\u00df": NaN,}, "geometry": {"coordinates": [500, "600"],
        "type": "Point"}, "type": "Feature"}], "crs": {"type": "EPSG", "properties": {"code": 27700}},
        "type": "FeatureCollection"}"#;
    let data = try_read("-", text).unwrap();
    assert_eq!((pairs(&data), code(&data)), (&[[500.0, 600.0]][..], Some(27700)));
    assert_eq!(cells(&data, "aß"), ["NaN"]);
    let shift_jis =
        b"{\"type\": \"Point\", \"name\": \"\x95\x5c\x8e\xa6\", \"coordinates\": [1, 2]}";
    assert_refused("t.json", shift_jis, "not UTF-8");
    let deep = r#"{"type": "GeometryCollection", "geometries": ["#.repeat(200) + &"]}".repeat(200);
    assert_refused("t.json", deep, "128 levels");
}

#[test]
fn gzip_goes_round_any_format() {
    let folder = Folder::new();
    for name in ["utm.geojson", "dem.asc", "wkt-column.csv", "land.xml", "utm.las"] {
        let bytes = sample(name);
        let (front, back) = bytes.split_at(bytes.len() / 2);
        folder.put(&format!("{name}.gz"), [gzip(front), gzip(back)].concat());
        assert_eq!(folder.points(&format!("{name}.gz")), folder.points(name));
    }
    let packed = gzip(SQUARE.as_bytes());
    assert_refused("t.csv.gz", &packed[..packed.len() - 6], "cannot be read");
    assert_refused("t.gz", gzip(&packed), "twice");
    assert_refused("t.gz", gzip(&[0; 100_000]), "binary");
    assert_eq!(Source::new(gzip(b"1 2 3\n"), "-").triangles().unwrap().corners, [[1, 2, 3]]);
}

#[test]
fn other_formats_are_named() {
    for (start, name) in [
        (&b"999\r\nmade by hand\r\n  0\r\nSECTION\r\n  2\r\nHEADER\r\n"[..], "DXF"),
        (b"AC1032\0\0\0", "DWG"),
        (b"SQLite format 3\0", "GeoPackage"),
        (b"PK\x03\x04\x14\0[Content_Types].xml", "workbook"),
        (b"PK\x03\x04\x14\0doc.kml", "KMZ"),
        (b"PK\x03\x04\x14\0roads.shp", "zip"),
        (b"CDF\x01\0\0", "NetCDF"),
        (b"<kml xmlns=\"http://www.opengis.net/kml/2.2\">", "KML"),
        (b"\xef\xbb\xbf<?xml version=\"1.0\"?>\n<!-- a > b -->\n<gpx>", "GPX"),
    ] {
        assert_refused("-", start, name);
    }
    assert_eq!(try_read("-", "AC1032,1,2\nAC1033,3,4\n").unwrap().points.len(), 2);
}
