//! `thiessen check`.

use crate::{Run, run, run_on};

/// A kite whose short diagonal is the Delaunay one, in rows 2 to 5.
const KITE: &str = "x,y\n,0\n0,0\n2,-1\n4,0\n2,1\n";

fn check(options: &str, triangles: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, triangles).unwrap();
    run_on(&format!("check {options} -"), &[file.path()], KITE)
}

#[test]
fn faults_are_named_in_the_files_numbers() {
    assert!(
        check("", "2 3 5\n3 4 5\n")
            .ends(0, "")
            .output
            .starts_with("valid: 2 triangles of 4 points")
    );
    for (triangles, fault) in [
        ("2 3 4\n2 4 5\n", "is inside the circle of triangle"),
        ("2 5 3\n3 4 5\n", "is clockwise"),
        ("2 3 5\n", "point 4 is in no triangle"),
    ] {
        let done = check("", triangles).ends(1, "the check found");
        assert!(done.output.contains(fault), "{}", done.output);
    }
    check("", "1 3 5\n").ends(1, "triangle 1 names point 1");
    check("", "2 3 6\n").ends(1, "names point 6");
    check("", "0 1 2\n").ends(1, "--zero-based");
}

#[test]
fn other_conventions_are_options() {
    check("--zero-based", "1 2 4\n2 3 4\n").ends(0, "");
    check("--either-winding", "2 5 3\n3 4 5\n").ends(0, "");
    check("--partial", "2 3 5\n").ends(0, "");
}

#[test]
fn what_the_command_writes_passes() {
    let folder = tempfile::tempdir().unwrap();
    for input in ["examples/hotspots.csv", "examples/bracket.poly"] {
        for name in ["t.txt", "t.csv", "t.ele", "t.npy"] {
            let path = folder.path().join(name);
            run_on(&format!("triangulate {input} -o"), &[&path], "").ends(0, name);
            run_on(&format!("check {input}"), &[&path], "").ends(0, "");
        }
    }
}

#[test]
fn a_region_must_be_filled_and_no_more() {
    let inside = run("triangulate examples/bracket.poly", "").output;
    let hull = run("triangulate examples/bracket.poly --keep-hull", "").output;
    run("check examples/bracket.poly -", inside.split_once('\n').unwrap().1).ends(1, "fault");
    run("check examples/bracket.poly -", &hull).ends(1, "fault");
    run("check examples/bracket.poly - --keep-hull", &hull).ends(0, "");
    run("check examples/bracket.poly - --keep-hull", &inside).ends(1, "fault");
}

#[test]
fn a_triangle_in_a_hole_does_not_make_up_for_a_missing_one() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "2 4 3\n").unwrap();
    let half_a_kite = "4 2 0 0\n1 0 0\n2 2 -1\n3 2 1\n4 4 0\n3\n1 1 2\n2 2 3\n3 3 1\n0\n";
    let done = run_on("check -", &[file.path()], half_a_kite).ends(1, "1 fault");
    assert!(done.output.contains("where the region does not"), "{}", done.output);
}
