//! `thiessen terrain`, as a user runs it.

use std::fs;

use tempfile::TempDir;

const PYRAMID: &str = "x,y,z,name\n0,0,0,a\n6,0,0,b\n6,6,0,c\n0,6,0,d\n3,3,3,top\n";

struct Run {
    status: i32,
    out: String,
    messages: String,
}

/// A folder that holds the pyramid, a ditch across it and a boundary round its west half.
fn site() -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in [
        ("pyramid.csv", PYRAMID),
        ("ditch.geojson", r#"{"type":"LineString","coordinates":[[0,3,-1],[6,3,-1]]}"#),
        (
            "west.geojson",
            r#"{"type":"Polygon","coordinates":[[[-1,-1],[3,-1],[3,7],[-1,7],[-1,-1]]]}"#,
        ),
    ] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn run(folder: &TempDir, arguments: &str) -> Run {
    let mut command = assert_cmd::cargo::cargo_bin_cmd!("thiessen");
    let output =
        command.current_dir(folder).arg("terrain").args(arguments.split(' ')).output().unwrap();
    let [out, messages] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, messages }
}

/// Runs on the pyramid, and returns the file that `-o` names.
fn written(options: &str, file: &str) -> String {
    let folder = site();
    let done = run(&folder, &format!("pyramid.csv {options} -o {file}"));
    assert!(done.status == 0 && done.out.is_empty(), "{}", done.messages);
    String::from_utf8_lossy(&fs::read(folder.path().join(file)).unwrap()).into_owned()
}

#[test]
fn the_tin_is_printed_by_row_numbers() {
    let done = run(&site(), "pyramid.csv");
    assert!(done.out.lines().count() == 4 && done.out.lines().all(|line| line.contains('5')));
    assert!(
        done.messages.ends_with("5 points and 4 triangles, at heights from 0 to 3\n"),
        "{}",
        done.messages
    );
}

#[test]
fn volumes_and_heights_are_printed_as_tables() {
    let done = run(
        &site(),
        "pyramid.csv --boundary west.geojson --volume 0 --volume -1 --at 1,3 --at -1,3",
    );
    let tables = "level area_above volume_above area_below volume_below\n0 18 18 0 0\n-1 18 36 0 0\n\
                  x y height slope_degrees aspect_degrees\n1 3 1 45 270\n-1 3 nan nan nan\n";
    assert_eq!(done.out, tables, "{}", done.messages);
    assert!(done.messages.contains("does not cover 1 place"));
}

#[test]
fn contours_go_to_geojson_and_pictures() {
    let contours: serde_json::Value =
        serde_json::from_str(&written("--contours 1", "c.geojson")).unwrap();
    let lines = contours["features"].as_array().unwrap();
    assert_eq!(
        (lines.len(), lines[0]["geometry"]["coordinates"].as_array().unwrap().len()),
        (2, 5)
    );
    assert!(written("--levels -1,0.5", "c.svg").contains("<path"));
    assert!(written("--contours 1", "c.png").contains("PNG"));
}

#[test]
fn a_grid_goes_to_an_esri_file_with_or_without_a_cell_size() {
    let grid = written("--grid 3 --breaklines ditch.geojson", "g.asc");
    let heights =
        grid.lines().skip(6).flat_map(str::split_whitespace).map(|z| z.parse::<f64>().unwrap());
    assert!(heights.eq([0.0, 0.0, 0.0, -1.0, -1.0, -1.0, 0.0, 0.0, 0.0]), "{grid}");
    assert!(
        written("--quiet", "g.asc").split_whitespace().take(4).eq(["ncols", "4", "nrows", "4"])
    );
}

#[test]
fn a_fitted_tin_holds_only_the_points_in_use() {
    let vertices = |dz| {
        written(&format!("--tolerance {dz}"), "t.obj")
            .lines()
            .filter(|l| l.starts_with("v "))
            .count()
    };
    assert_eq!([vertices(3), vertices(2)], [4, 5]);
}

#[test]
fn a_clash_is_a_warning_or_on_request_an_error() {
    let clash = "heights disagree at (3, 3): point 5 has 3, breakline 1 has -1";
    for (rule, status) in [("first", 0), ("reject", 1)] {
        let done =
            run(&site(), &format!("pyramid.csv --breaklines ditch.geojson --clashes {rule}"));
        assert!(done.status == status && done.messages.contains(clash), "{}", done.messages);
    }
}

#[test]
fn mistakes_are_explained_and_spoil_no_file() {
    let folder = site();
    fs::write(folder.path().join("flat.csv"), "x,y\n0,0\n1,0\n0,1\n").unwrap();
    fs::write(folder.path().join("old.asc"), "old").unwrap();
    for (arguments, status, hint) in [
        ("flat.csv -o old.asc", 1, "height"),
        ("pyramid.csv --boundary ditch.geojson -o old.asc", 1, "closed rings"),
        ("pyramid.csv --grid 1e-9 -o old.asc", 2, "make them larger"),
        ("pyramid.csv --contours 1 -o old.asc", 2, "contours"),
        ("pyramid.csv --contours 1e-9", 2, "space them more widely"),
        ("pyramid.csv --contours 0", 2, "above zero"),
        ("pyramid.csv --tolerance -1", 2, "zero or more"),
        ("pyramid.csv --at 3", 2, "two numbers"),
        ("pyramid.csv --grid 1", 2, "needs a file"),
        ("pyramid.csv --contours 1 --volume 0", 2, "-o"),
        ("pyramid.csv --sphere --volume 0", 2, "project"),
        ("pyramid.csv --boundary west.geojson -o west.geojson", 2, "write over"),
    ] {
        let done = run(&folder, arguments);
        assert!(
            done.status == status && done.messages.contains(hint),
            "{arguments}: {}",
            done.messages
        );
    }
    assert_eq!(fs::read_to_string(folder.path().join("old.asc")).unwrap(), "old");
}

#[test]
fn trimming_empties_a_bay_and_names_the_points_that_it_leaves_out() {
    let folder = site();
    let bend = "x,y,z\n0,0,1\n1,0,1\n2,0,1\n2,1,1\n1,1,1\n1,2,1\n0,2,1\n0,1,1\n9,9,1\n";
    fs::write(folder.path().join("bend.csv"), bend).unwrap();
    let done = run(&folder, "bend.csv --trim 1.2 --volume 0");
    assert!(done.out.ends_with("0 3 3 0 0\n") && done.messages.contains("in no triangle: 9"));
    let done = run(&folder, "bend.csv --trim 0.5");
    assert!(done.status == 1 && done.messages.contains("leaves no triangle"), "{}", done.messages);
}

#[test]
fn a_site_across_the_date_line_does_not_span_the_globe() {
    let folder = site();
    let fiji = "lon,lat,z\n178,-17,1\n-178,-16,2\n-179,-19,3\n179,-19,4\n179.9,-17.5,5\n";
    fs::write(folder.path().join("fiji.csv"), fiji).unwrap();
    let world =
        r#"{"type":"Polygon","coordinates":[[[-180,-90],[180,-90],[180,0],[-180,0],[-180,-90]]]}"#;
    fs::write(folder.path().join("south.geojson"), world).unwrap();
    for options in ["", " --boundary south.geojson"] {
        let done =
            run(&folder, &format!("fiji.csv --at 0,-17.5 --at -179,-19 --at 179.5,-19{options}"));
        let heights = done.out.lines().skip(1).map(|line| line.split(' ').nth(2).unwrap());
        assert!(heights.eq(["nan", "3", "3.75"]), "{}{}", done.out, done.messages);
    }
}

#[test]
fn separate_features_of_a_boundary_unite() {
    let folder = site();
    let square = "x,y,z\n0,0,100\n100,0,100\n100,100,100\n0,100,100\n";
    fs::write(folder.path().join("square.csv"), square).unwrap();
    for (boxes, area, warns) in [
        (&[[0, 0, 60, 100], [40, 0, 100, 100]][..], 10_000, false),
        (&[[0, 0, 50, 100], [50, 0, 100, 30], [50, 30, 100, 100]], 10_000, false),
        (&[[0, 0, 90, 90], [20, 20, 40, 40]], 8_100, true),
    ] {
        let feature = |&[w, s, e, n]: &[i32; 4]| {
            let rings = [[[w, s], [e, s], [e, n], [w, n], [w, s]]];
            serde_json::json!({"type": "Feature", "geometry": {"type": "Polygon", "coordinates": rings}})
        };
        let features: Vec<_> = boxes.iter().map(feature).collect();
        let plots = serde_json::json!({"type": "FeatureCollection", "features": features});
        fs::write(folder.path().join("plots.geojson"), plots.to_string()).unwrap();
        let done = run(&folder, "square.csv --boundary plots.geojson --volume 99");
        assert!(
            done.out.ends_with(&format!("99 {area} {area} 0 0\n")),
            "{}{}",
            done.out,
            done.messages
        );
        assert_eq!(done.messages.contains("wholly inside"), warns);
    }
}

mod public_data {
    use super::*;
    use crate::support::data::path;

    #[test]
    #[ignore = "needs the public data sets in THIESSEN_DATA"]
    fn the_terrain_files_are_read_as_they_are() {
        for (file, options, counts) in [
            ("small.laz", &[][..], "39232 points and 78430 triangles"),
            ("small.xyzc", &[], "39232 points and 78430 triangles"),
            ("topo.xyz", &[], "52 points and 87 triangles"),
            ("volcano.json", &[], "5307 points and 10320 triangles"),
            (
                "HeatFlowSEAustralia.csv",
                &["--plane", "--columns", "4,5,6"],
                "294 points and 574 triangles",
            ),
        ] {
            let folder = site();
            fs::copy(path(&format!("terrain/{file}")), folder.path().join(file)).unwrap();
            let done = run(&folder, &[&[file], options].concat().join(" "));
            assert!(
                done.status == 0 && done.messages.contains(counts),
                "{file}: {}",
                done.messages
            );
        }
    }
}
