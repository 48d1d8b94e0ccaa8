//! `thiessen voronoi`.

use std::f64::consts::PI;

use approx::assert_relative_eq;

use serde_json::{Value, json};

use crate::{Run, run, run_on};

/// Four points around a fifth, whose cell is the square from (1, 1) to (3, 3).
const CROSS: &str = "x,y\n2,0\n4,2\n2,4\n0,2\n0,2\n2,2\n";

fn total_area(done: &Run) -> f64 {
    done.rows().iter().map(|row| row[1]).sum()
}

#[test]
fn a_line_is_a_number_an_area_and_corners() {
    let done = run("voronoi -", CROSS).ends(0, "4 are unbounded");
    assert!(done.output.starts_with("1 inf "));
    let rows = done.rows();
    assert_eq!(rows.iter().map(|row| row[0]).collect::<Vec<_>>(), [1.0, 2.0, 3.0, 4.0, 6.0]);
    assert_eq!(rows[4][1], 4.0);
    let mut corners = rows[4][2..].as_chunks::<2>().0.to_vec();
    let first = corners.iter().position(|&corner| corner == [1.0, 1.0]).unwrap();
    corners.rotate_left(first);
    assert_eq!(corners, [[1.0, 1.0], [3.0, 1.0], [3.0, 3.0], [1.0, 3.0]]);
}

#[test]
fn clipped_cells_fill_the_box_or_the_polygon() {
    assert_relative_eq!(
        total_area(&run("voronoi - --box -1,-1,5,6", CROSS)),
        42.0,
        epsilon = 1e-12
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    let holed = r#"{"type": "Polygon", "coordinates": [[[0,0],[4,0],[4,4],[0,4],[0,0]], [[2,2],[2,2.5],[2.5,2],[2,2]]]}"#;
    std::fs::write(&file, holed).unwrap();
    assert_relative_eq!(
        total_area(&run_on("voronoi - --clip", &[file.path()], CROSS)),
        15.875,
        epsilon = 1e-12
    );
    run("voronoi - --box 1.5,1.5,2.5,2.5", CROSS).ends(0, "nothing of 4 cells");
}

#[test]
fn cells_cover_the_sphere() {
    assert_relative_eq!(
        total_area(&run("voronoi examples/hotspots.csv", "")),
        4.0 * PI,
        epsilon = 1e-12
    );
    assert_relative_eq!(
        total_area(&run("voronoi - --sphere", "0 60\n120 60\n240 60\n0 90\n")),
        4.0 * PI,
        epsilon = 1e-12
    );
}

#[test]
fn columns_travel_with_their_cells() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cells.geojson");
    run_on("voronoi examples/gauges.csv -o", &[&path], "").ends(0, "cut off");
    let cells: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let cells = cells["features"].as_array().unwrap();
    assert_eq!((cells.len(), cells[1]["properties"]["gauge"].as_str()), (24, Some("Gauge B")));
    assert!(
        cells.iter().all(|cell| cell["geometry"]["coordinates"][0].as_array().unwrap().len() >= 4)
    );
}

const FILES: &str = "tests/command/cells";

fn areas(done: &Run) -> Vec<f64> {
    done.rows().iter().map(|row| row[1]).collect()
}

type Ring = Vec<[f64; 2]>;

/// The rings of each cell, as GeoJSON has them. An `@` stands for the folder of the files.
fn written_rings(words: &str) -> Vec<Vec<Ring>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cells.geojson");
    let words = words.replace('@', &format!("{FILES}/"));
    run_on(&format!("{words} -o"), &[&path], "").ends(0, "wrote");
    let file: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let rings = |feature: &Value| {
        let Value::Object(geometry) = &feature["geometry"] else { panic!("{feature}") };
        let coordinates = &geometry["coordinates"];
        let polygons =
            if geometry["type"] == "Polygon" { json!([coordinates]) } else { coordinates.clone() };
        serde_json::from_value::<Vec<Vec<Ring>>>(polygons).unwrap().concat()
    };
    file["features"].as_array().unwrap().iter().map(rings).collect()
}

fn ring_area(ring: &Ring) -> f64 {
    ring.array_windows().map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1]) / 2.0).sum()
}

#[test]
fn the_cells_of_a_fine_grid_cover_the_map_once() {
    let cells = written_rings("voronoi @fine-grid.csv");
    assert_relative_eq!(
        cells.concat().iter().map(ring_area).sum::<f64>(),
        64_800.0,
        epsilon = 1e-8
    );
    for site in 0..8 {
        let [x, y] = [10.0 + 0.05 * (site % 4) as f64, 50.0 + 0.05 * (site / 4) as f64];
        let is_above = |[a, b]: &&[[f64; 2]; 2]| {
            (a[0] > x) != (b[0] > x) && a[1] + (b[1] - a[1]) * (x - a[0]) / (b[0] - a[0]) > y
        };
        let holds = |&cell: &usize| {
            cells[cell].iter().flat_map(|ring| ring.array_windows()).filter(is_above).count() % 2
                == 1
        };
        assert_eq!((0..8).filter(holds).collect::<Vec<_>>(), [site]);
    }
}

#[test]
fn separate_features_unite() {
    for file in ["overlap", "t-junction"] {
        let done = run(&format!("voronoi {FILES}/square.csv --clip {FILES}/{file}.geojson"), "");
        assert_relative_eq!(areas(&done)[..], [2500.0; 4][..], epsilon = 1e-10);
        assert!(!done.messages.contains("wholly inside"), "{}", done.messages);
    }
    let cells = written_rings("voronoi @square.csv --clip @t-junction.geojson");
    assert!(cells.iter().all(|rings| rings.len() == 1), "{cells:?}");
}

#[test]
fn a_polygon_inside_another_draws_a_warning_and_one_that_crosses_itself_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let clip = |polygons: Value| {
        let text = json!({ "type": "MultiPolygon", "coordinates": polygons }).to_string();
        std::fs::write(&file, text).unwrap();
        run_on("voronoi - --clip", &[file.path()], CROSS)
    };
    let nested = json!([[[[0, 0], [4, 0], [0, 4], [0, 0]]], [[[1, 1], [2, 1], [1, 2], [1, 1]]]]);
    assert_eq!(total_area(&clip(nested).ends(0, "(2 inside 1)")), 8.0);
    clip(json!([[[[0, 0], [4, 4], [4, 0], [0, 4], [0, 0]]]])).ends(1, "crosses itself at 2,2");
}

#[test]
fn a_hole_that_touches_the_outline_is_a_ring_of_its_own() {
    let cells = written_rings("voronoi @touch-sites.csv --clip @touch.geojson");
    let [shell, hole] = &cells[0][..] else { panic!("{:?}", cells[0]) };
    assert_eq!(ring_area(hole), -2.0);
    assert_eq!(shell[1..].iter().filter(|&&corner| corner == [0.0, 2.0]).count(), 1);
}

#[test]
fn neighbours_both_have_a_corner_of_the_boundary_that_is_on_their_side() {
    let cells = written_rings("voronoi @step-sites.csv --clip @step.geojson");
    assert!(cells[..2].iter().all(|rings| rings[0].contains(&[2.0, 1.0])), "{cells:?}");
}

#[test]
fn sites_need_not_make_a_triangle() {
    let of = |words: &str| areas(&run(&format!("voronoi {FILES}/{words}"), ""));
    assert_eq!(of("two-sites.csv --box 0,0,10,10"), [40.0, 60.0]);
    assert_eq!(of("sites-in-line.csv --box 0,0,10,10"), [25.0, 35.0, 40.0]);
    assert_relative_eq!(of("two-places.csv")[..], [2.0 * PI; 2][..], epsilon = 1e-14);
    assert_eq!(run("voronoi -", "x,y\n1,2\n").ends(0, "unbounded").output, "1 inf\n");
    assert_eq!(written_rings("voronoi @sites-in-line.csv").concat().len(), 3);
}

#[test]
fn gauges_in_degrees_get_their_true_shares_in_any_unit() {
    let words = format!("voronoi {FILES}/northern-gauges.csv --box 9.9,59.9,10.5,60.4");
    let [south, north] = [59.9, 60.4].map(|latitude: f64| latitude.to_radians().sin());
    let steradians = 0.6_f64.to_radians() * (north - south);
    for (option, radius, unit) in [
        ("", 1.0, "steradians"),
        ("--radius earth", 6371.0072, "km²"),
        ("--radius 3", 3.0, "radius"),
    ] {
        let done = run(&format!("{words} {option}"), "").ends(0, unit);
        assert_relative_eq!(total_area(&done), steradians * radius * radius, max_relative = 1e-12);
        let shares = areas(&done).into_iter().map(|area| (1e3 * area / total_area(&done)).round());
        assert_eq!(shares.collect::<Vec<_>>(), [238.0, 386.0, 376.0]);
    }
    run(&format!("{words} --radius 0"), "").ends(2, "positive");
}

#[test]
fn the_sides_of_a_region_on_the_sphere_are_straight_on_the_map() {
    let done = run(&format!("voronoi examples/hotspots.csv --clip {FILES}/wide.geojson"), "");
    let expected = 340_f64.to_radians() * 3_f64.sqrt();
    assert_relative_eq!(total_area(&done.ends(0, "long way round")), expected, epsilon = 1e-12);
    let across = run("voronoi examples/hotspots.csv --box 170,-30,-170,30", "");
    assert_relative_eq!(total_area(&across), 20_f64.to_radians(), epsilon = 1e-12);
}

#[test]
fn triangulating_warns_of_sides_that_great_circles_change() {
    run(&format!("triangulate {FILES}/parallel-side.geojson"), "").ends(0, "up to 4.03° away");
    run(&format!("triangulate {FILES}/wide.geojson"), "").ends(0, "other side of the globe");
    let small = r#"{"type": "Polygon", "coordinates": [[[9,49],[10,49],[10,50],[9,49]]]}"#;
    assert!(!run("triangulate -", small).ends(0, "1 triangle").messages.contains("warning"));
}
