//! Segments, holes and crossings.

use crate::{run, run_on};

/// The corners of a square with heights, and its two diagonals.
const CROSS: &str = "4 3 0 0\n1 0 0 0\n2 4 0 10\n3 4 4 4\n4 0 4 10\n2 0\n1 1 3\n2 2 4\n0\n";

#[test]
fn holes_and_the_outside_go_unless_the_hull_is_kept() {
    // 35 corners and 3 holes make 35 + 2·3 − 2 triangles; 7 corners are on the hull.
    assert_eq!(
        run("triangulate examples/bracket.poly", "").ends(0, "--keep-hull").triangles().len(),
        39
    );
    assert_eq!(
        run("triangulate examples/bracket.poly --keep-hull", "").triangles().len(),
        2 * 35 - 2 - 7
    );
}

#[test]
fn a_port_does_not_drop_segments_unasked() {
    run("triangulate examples/bracket.poly --method tripack", "").ends(2, "--points-only");
    assert_eq!(
        run("triangulate examples/bracket.poly --method toms624 --points-only", "")
            .triangles()
            .len(),
        61
    );
}

#[test]
fn crossings_are_named_or_split() {
    run("triangulate -", CROSS).ends(1, "--split-crossings");
    run("triangulate - --method tsai --keep-hull", CROSS).ends(1, "--split-crossings");
    let done = run("triangulate - --split-crossings", CROSS)
        .ends(0, "5 at [2.0, 2.0]")
        .ends(0, "enclose nothing");
    assert_eq!(done.triangles(), crate::FIVE_TRIANGLES);

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("cross.obj");
    run_on("triangulate - --split-crossings -o", &[&path], CROSS).ends(0, "cross.obj");
    assert!(std::fs::read_to_string(path).unwrap().contains("v 2 2 6\n"));
}

#[test]
fn polygons_side_by_side_share_their_corners() {
    let squares = r#"{"type": "MultiPolygon", "coordinates":
        [[[[0,0], [1,0], [1,1], [0,1], [0,0]]], [[[1,0], [2,0], [2,1], [1,1], [1,0]]]]}"#;
    for surface in ["--plane", "--sphere"] {
        let done = run(&format!("triangulate - {surface}"), squares).ends(0, "6 distinct points");
        assert_eq!(done.triangles().len(), 4, "{surface}");
    }
}

#[test]
fn tsai_takes_breaklines_and_boundaries() {
    let done = run("triangulate examples/bracket.poly --method tsai", "").ends(0, "--keep-hull");
    assert!(!done.messages.contains("warning"), "{}", done.messages);
    let triangles = done.triangles();
    let points = triangles.as_flattened().iter().max().unwrap();
    assert_eq!(triangles.len(), points + 2 * 3 - 2);

    let ditch = "4 2 0 0\n1 0 0\n2 8 0\n3 4 1\n4 4 -1\n1 0\n1 1 2\n0\n";
    run("triangulate - --method tsai", ditch).ends(1, "closed rings");
    let done = run("triangulate - --method tsai --keep-hull", ditch).ends(0, "5 at [4.0, 0.0]");
    assert_eq!(done.triangles(), [[1, 4, 5], [1, 5, 3], [2, 3, 5], [2, 5, 4]]);
}
