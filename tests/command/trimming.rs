//! `triangulate --trim`, and outlines that do not close.

use crate::support::inputs;
use crate::{run, text};

/// An L of unit squares, and a point far from it.
const SITE: &str = "0 0\n1 0\n2 0\n2 1\n1 1\n1 2\n0 2\n0 1\n9 9\n";

#[test]
fn trimming_empties_a_bay_and_names_the_points_that_it_leaves_out() {
    let done = run("triangulate - --trim 1.2", SITE).ends(0, "left 1 point in no triangle: 9");
    assert_eq!(done.triangles().len(), 6);
    run("triangulate - --trim 0.5", SITE).ends(1, "leaves no triangle");
    run("triangulate - --trim -1", SITE).ends(2, "above zero");
    run("triangulate - --trim 2 --method sloan", SITE).ends(2, "method fast");
}

#[test]
fn on_the_sphere_the_length_is_in_degrees() {
    let grid = inputs::grid(19, 19).into_iter();
    let places: Vec<_> = grid.map(|[i, j]| [10.0 + 10.0 * i, 10.0 * j - 90.0]).collect();
    let done = run("triangulate - --sphere --trim 15", &text(&places));
    assert_eq!(done.triangles().len(), 18 * (2 * 16 + 2));
}

#[test]
fn a_ring_that_is_open_by_a_hair_is_named() {
    let poly = "9 2 0 0\n1 0 0\n2 9 0\n3 9 9\n4 0 9\n5 3 3\n6 6 3\n7 6 6\n8 3 6\n\
                9 3 3.0000000000000004\n\
                8 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 5 6\n6 6 7\n7 7 8\n8 8 9\n1\n1 4.5 4.5\n";
    run("triangulate - --input-format poly", poly)
        .ends(1, "points 5 and 9 are loose ends, with a gap of 4.4e-16");
}
