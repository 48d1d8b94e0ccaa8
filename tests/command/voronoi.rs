//! `thiessen voronoi`.

use std::f64::consts::PI;

use approx::assert_relative_eq;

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
