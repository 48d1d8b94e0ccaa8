//! Other people's files, read as they are.

use crate::support::{canonical, data};
use crate::{Run, run_on};

fn triangulate(name: &str, options: &str) -> Run {
    run_on(&format!("triangulate {options}"), &[&data::path(name)], "")
}

fn check(points: &str, triangles: &str, options: &str) {
    run_on(&format!("check {options}"), &[&data::path(points), &data::path(triangles)], "")
        .ends(0, "");
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn files_of_points_give_their_counts() {
    let planar = data::PLANE.map(|(name, distinct, triangles)| (name, "", distinct, triangles));
    let others = [
        ("sphere/EQ-M5.5-IRIS-ALL.txt", "", 12_939, 25_874),
        ("sphere/HeatFlowGlobal2010.csv", "", 54_005, 108_006),
        ("sphere/mpas_x1.2562_cells.txt", "--sphere --xyz", 2562, 5120),
        ("terrain/small.laz", "", 39_232, 78_430),
        ("terrain/small.xyzc", "", 39_232, 78_430),
        ("terrain/topo.xyz", "", 52, 87),
        ("terrain/volcano.json", "", 5307, 10_320),
        ("terrain/HeatFlowSEAustralia.csv", "--plane", 294, 574),
    ];
    for (name, options, distinct, triangles) in planar.into_iter().chain(others) {
        let done = triangulate(name, options).ends(0, "");
        assert!(
            done.messages.lines().last().unwrap().starts_with(&format!("{distinct} ")),
            "{name}: {}",
            done.messages
        );
        assert_eq!(done.output.lines().count(), triangles, "{name}");
    }
    triangulate("sphere/airports.csv", "").ends(0, "3376 points on the sphere");
    triangulate("sphere/zipcodes.csv", "").ends(0, "33455 distinct points on the sphere");
    triangulate("terrain/HeatFlowSEAustralia.csv", "").ends(1, "--plane");
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn lidar_gives_the_mesh_of_its_text() {
    assert!(
        triangulate("terrain/small.laz", "").triangles()
            == triangulate("terrain/small.xyzc", "").triangles()
    );
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn both_spherical_methods_give_the_triangles_of_mpas() {
    let theirs = data::mpas_triangles().into_iter().map(|corners| corners.map(|corner| corner + 1));
    let theirs = canonical(theirs);
    for options in ["", "--method stripack", "--method stripack --precision single"] {
        let done =
            triangulate("sphere/mpas_x1.2562_cells.txt", &format!("--sphere --xyz {options}"));
        assert!(!done.messages.contains("warning"), "{}", done.messages);
        assert!(done.triangles() == theirs, "{options}");
    }
    check(
        "sphere/mpas_x1.2562_cells.txt",
        "sphere/mpas_x1.2562_triangles.txt",
        "--sphere --xyz --either-winding",
    );
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn outlines_give_their_counts() {
    for (name, in_hull, inside) in [
        ("A.poly", 48, Some(29)),
        ("face.poly", 44, Some(36)),
        ("double_hex.poly", 118, Some(98)),
        ("Capital_A.txt", 48, Some(29)),
        ("cdt.txt", 179, Some(97)),
        ("square_with_crack.txt", 6, Some(5)),
        ("Constrained_Sweden.txt", 5204, None),
        ("debug2.txt", 19_045, None),
        ("Hanging.txt", 6, None),
        ("Hanging2.txt", 19, None),
        ("triple-hanging.txt", 9, None),
        ("issue-142-double-hanging-edge.txt", 12, None),
        ("points_on_constraint_edge.txt", 12, None),
        ("issue-42-hole-overlaps-bondary.txt", 8, Some(6)),
        ("duplicates.txt", 2, None),
        ("crossing-edges.txt", 4, None),
        ("issue-148-crossing-edges.txt", 8, None),
        ("corner_cases.txt", 20, None),
    ] {
        let count = |options| triangulate(&format!("outlines/{name}"), options).triangles().len();
        assert_eq!(count("--keep-hull --split-crossings"), in_hull, "{name}");
        assert_eq!(inside.map(|_| count("")), inside, "{name}");
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_answers_of_triangle_pass_the_check() {
    check("plane/spiral.node", "plane/spiral.1.ele", "");
    for name in ["A", "face", "double_hex"] {
        check(&format!("outlines/{name}.poly"), &format!("outlines/{name}.1.ele"), "");
    }
}
