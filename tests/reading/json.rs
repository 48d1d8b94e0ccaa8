//! JSON, GeoJSON and grids of heights.

use thiessen::formats::read::{Points, Region, Source};

use crate::{assert_refused, cells, pairs, read, try_read};

pub const POLYGON: &str = r#"{"type": "FeatureCollection",
  "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::28992"}},
  "features": [{"type": "Feature", "properties": {"name": "field"}, "geometry": {"type": "Polygon",
    "coordinates": [[[0,0,1], [9,0,2], [9,9,3], [0,9,4], [0,0,1]], [[2,2], [2,4], [4,2], [2,2]]]}}]}"#;

pub const GRID: &str = "NCOLS 3\nnrows 2\nxllcorner 100\nyllcorner 200\ncellsize 10\nNODATA_value -1\n1 2 3\n4 -1 6.5\n";

#[test]
fn every_arrangement_gives_the_same_points() {
    for text in [
        "[[0.1, 2], [3, -4e0]]",
        "// exported\n[[0.1, 2], [3, -4],]",
        r#"[["0.1", "2"], ["3", "-4"]]"#,
        r#"[["y", "x"], [2, 0.1], [-4, 3]]"#,
        r#"[{"y": 2, "x": 0.1}, {"x": 3, "y": -4, "note": NaN}]"#,
        "{\"x\": 0.1, \"y\": 2}\n{\"x\": 3, \"y\": -4}\n",
        r#"{"y": [2, -4], "x": [0.1, 3]}"#,
        r#"{"title": "two", "points": [[0.1, 2], [3, -4]]}"#,
    ] {
        assert_eq!(read("-", text).points, Points::Plane(vec![[0.1, 2.0], [3.0, -4.0]]), "{text}");
    }
}

#[test]
fn numbers_are_read_to_the_last_bit() {
    let mut random = fastrand::Rng::with_seed(1);
    let points: Vec<_> = (0..1000).map(|_| [random.f64() * 1e3, random.f64() * 1e-7]).collect();
    assert_eq!(pairs(&read("t.json", format!("{points:?}"))), points);
}

#[test]
fn damage_is_refused_with_its_place() {
    for (text, words) in [
        ("[[1, 2], [NaN, 4]]", "row 2: x is \"NaN\""),
        ("[[1, 2], [3]]", "row 2"),
        ("[[1, 2], [3, true], [5, 6]]", "row 2"),
        ("[1, 2, 3, 4]", "pairs"),
        ("[[1, 2], [3, 4]", "not valid JSON"),
        (r#"{"type": "Topology", "arcs": []}"#, "TopoJSON"),
        (r#"{"type": "Point", "coordinates": [500000, 4100000]}"#, "--plane"),
        (r#"{"width": 2, "height": 2, "values": [1, 2, 3]}"#, "has 3 values"),
    ] {
        assert_refused("t.json", text, words);
    }
}

#[test]
fn features_are_points_on_the_sphere() {
    let feature = |geometry: &str, height: u8| {
        format!(
            r#"{{"type": "Feature", "geometry": {geometry}, "properties": {{"name": "n{height}", "elev": {height}}}}}"#
        )
    };
    let features = [
        feature(r#"{"type": "Point", "coordinates": [10, 20]}"#, 5),
        feature("null", 6),
        feature(r#"{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}"#, 7),
    ];
    let text = format!(r#"{{"type": "FeatureCollection", "features": [{}]}}"#, features.join(","));
    let data = try_read("t.geojson", text, |options| options.need_heights = true).unwrap();
    assert_eq!(data.points, Points::LonLat(vec![[10.0, 20.0], [1.0, 2.0], [3.0, 4.0]]));
    assert_eq!(data.numbers, [1, 3, 4]);
    assert_eq!(cells(&data, "name"), ["n5", "n7", "n7"]);
    assert_eq!(data.heights, Some(vec![5.0, 7.0, 7.0]));
    assert_eq!((data.segments, data.region), (vec![[1, 2]], Region::Hull));
}

#[test]
fn a_projected_polygon_is_an_outline_in_the_plane() {
    let data = read("t.geojson", POLYGON);
    assert!(!data.points.is_spherical());
    assert_eq!(data.segments, [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 4]]);
    assert_eq!(data.region, Region::Nested);

    let shapes = Source::new(POLYGON, "t.geojson").shapes().unwrap();
    assert_eq!(shapes.lines[0].heights, Some(vec![1.0, 2.0, 3.0, 4.0]));
    assert_eq!(shapes.lines[1].heights, None);
    assert_eq!(shapes.rings().unwrap()[1], [[2.0, 2.0], [2.0, 4.0], [4.0, 2.0]]);
    assert_eq!(shapes.polygons().unwrap()[0], shapes.rings().unwrap()[..2]);
}

#[test]
fn grids_have_their_first_row_in_the_north() {
    let data = read("t.asc", GRID);
    assert_eq!(
        pairs(&data),
        [[105.0, 215.0], [115.0, 215.0], [125.0, 215.0], [105.0, 205.0], [125.0, 205.0]]
    );
    assert_eq!(data.heights, Some(vec![1.0, 2.0, 3.0, 4.0, 6.5]));
    assert_eq!(data.numbers, [1, 2, 3, 4, 6]);
    assert_eq!(read("-", GRID.replace("corner 100", "center 105").replace('.', ",")), data);
    assert_refused("t.asc", GRID.replace("6.5", "6.5 7"), "has 7 values");
    assert_refused("t.asc", GRID.replace("6.5", "six"), "line 8");

    let data = read("t.json", r#"{"width": 2, "height": 2, "values": [1, null, 3, 4]}"#);
    assert_eq!(pairs(&data), [[0.0, 1.0], [0.0, 0.0], [1.0, 0.0]]);
    assert_eq!(data.heights, Some(vec![1.0, 3.0, 4.0]));
}
