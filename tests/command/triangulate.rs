//! Numbering, messages and output files.

use std::fs;

use crate::support::inputs;
use crate::{FIVE, FIVE_TRIANGLES, run, run_on, text};

#[test]
fn triangles_go_to_standard_output_and_the_rest_does_not() {
    let done = run("triangulate -", FIVE).ends(0, "5 points in the plane: 4 triangles");
    assert_eq!(done.triangles(), FIVE_TRIANGLES);
    let quiet = run("triangulate - -q -o -", FIVE);
    assert_eq!((quiet.output, quiet.messages.as_str()), (done.output, ""));
}

#[test]
fn numbers_are_those_of_data_rows() {
    let file = "x,y\n0,0\n\n# note\n0,0\n,7\n4,0\n0,4\n";
    let done = run("triangulate -", file).ends(0, "2 into 1").ends(0, "skipped 1 row");
    assert_eq!(done.triangles(), [[1, 4, 5]]);
}

#[test]
fn bad_data_names_its_cause() {
    run("triangulate -", "x,y\n0,0\n1,0\nNaN,1\n").ends(1, "row 3 (line 4)");
    run("triangulate -", "x,y\n0,0\n,1\n1,0\n1e300,1\n").ends(1, "point 4");
    run("triangulate -", "0,0\n1,1\n2,2\n").ends(1, "one line");
    run("triangulate -", "0,0\n1,1\n0,0\n").ends(1, "three distinct points");
    run("triangulate no-such-file.csv", "").ends(1, "no-such-file.csv: there is no such file");
}

#[test]
fn headings_imply_the_sphere_and_the_summary_says_so() {
    let done = run("triangulate examples/hotspots.csv", "").ends(0, "imply the sphere");
    assert_eq!(done.triangles().len(), 2 * 53 - 4);
    run("triangulate examples/hotspots.csv --plane", "").ends(0, "53 points in the plane");
}

#[test]
fn values_that_disagree_at_a_pole_get_the_policy() {
    let grid = inputs::lon_lat_grid(30.0);
    let with = |value: fn([f64; 2]) -> f64| {
        let rows: Vec<_> = grid.iter().map(|&[lon, lat]| [lon, lat, value([lon, lat])]).collect();
        run("triangulate -", &format!("lon,lat,wind\n{}", text(&rows)))
            .ends(0, "62 distinct points")
    };
    let clash = with(|[lon, lat]| if lat == 90.0 { lon } else { 0.0 });
    assert_eq!(
        clash
            .ends(0, "disagree in \"wind\"")
            .ends(0, "first row's values are kept")
            .triangles()
            .len(),
        120
    );
    assert!(!with(|[_, lat]| lat).messages.contains("disagree"));
}

#[test]
fn threads_do_not_change_the_output() {
    let points = text(&inputs::uniform(40_000, 1));
    let [one, three] =
        [1, 3].map(|threads| run(&format!("triangulate - --threads {threads}"), &points));
    assert!(one.ends(0, "40000 points").output == three.output);
}

#[test]
fn the_extension_picks_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in
        [("a.csv", "a,b,c"), ("a.OBJ", "v 0 0 0"), ("a.ele", "4 3"), ("a.vtk", "# vtk")]
    {
        let path = folder.path().join(name);
        assert_eq!(run_on("triangulate - -o", &[&path], FIVE).ends(0, name).output, "");
        assert!(fs::read_to_string(&path).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn no_failure_harms_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let [node, ele] = ["a.node", "a.ele"].map(|name| folder.path().join(name));
    run_on("triangulate - -o", &[&node], FIVE).ends(0, "a.ele");
    let before = [&node, &ele].map(|path| fs::read(path).unwrap());
    run_on("triangulate - -o", &[&node], "0 0\n1 1\n2 2\n").ends(1, "one line");
    run_on("triangulate -o", &[&ele, &node], "").ends(2, "write over the input");
    assert_eq!([&node, &ele].map(|path| fs::read(path).unwrap()), before);
}
