//! `thiessen interpolate`, and the smooth contours of `thiessen terrain`.

use std::fs;

use tempfile::TempDir;

use crate::support::inputs::{grid, lon_lat_grid, uniform};
use crate::{Run, run, run_on, text};

fn bowl([x, y]: [f64; 2]) -> f64 {
    x * x + 2.0 * y * y
}

/// The bowl over the unit square.
fn samples() -> String {
    let points = [grid(2, 2), uniform(60, 1)].concat();
    text(&points.iter().map(|&at @ [x, y]| [x, y, bowl(at)]).collect::<Vec<_>>())
}

fn at(words: &str, data: &str, targets: &str) -> Run {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("targets.csv");
    fs::write(&path, targets).unwrap();
    run_on(&format!("interpolate - {words} --at"), &[&path], data)
}

/// The six numbers of an ESRI grid's heading, and its cells.
fn gridded(words: &str, data: &str) -> (Vec<f64>, Vec<f64>) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("grid.asc");
    run_on(&format!("interpolate - {words} -o"), &[&path], data).ends(0, "cells of");
    let text = fs::read_to_string(path).unwrap();
    let mut numbers: Vec<f64> = text.split_whitespace().filter_map(|w| w.parse().ok()).collect();
    let cells = numbers.split_off(6);
    (numbers, cells)
}

#[test]
fn each_method_prints_a_value_a_line() {
    let methods =
        [("", 0.03), ("nearest", 0.3), ("linear", 0.03), ("natural", 0.04), ("smooth", 1e-12)];
    for (method, bound) in methods {
        let words = if method.is_empty() { String::new() } else { format!("--method {method}") };
        let done = at(&words, &samples(), "0.5,0.25\n3,3\n1,1\n").ends(0, "no value at 1 place");
        assert!((done.rows()[0][0] - bowl([0.5, 0.25])).abs() < bound, "{done:?}");
        assert!(done.output.ends_with("\nnan\n3\n"));
        let beyond = at(&format!("{words} --extrapolate"), &samples(), "3,3\n").rows()[0][0];
        assert!((beyond - if method == "smooth" { 15.0 } else { 3.0 }).abs() < 1e-9);
    }
}

const MONTHS: &str =
    "id,x,y,may,june,elevation\n1,0,0,0,0,9\n2,4,0,4,8,7\n3,0,4,0,0,8\n4,1,1,7,,6\n";

#[test]
fn the_values_are_the_third_column_or_those_that_are_named() {
    assert_eq!(run("interpolate - --at 1,1", MONTHS).ends(0, "took \"may\"").output, "7\n");
    let both = at("--values may,june", MONTHS, "x,y\n1,1\n3,\n2,0\n").ends(0, "left 1 point");
    assert_eq!(both.output, "7 2\nnan nan\n2 4\n");
    run("interpolate - --at 1,1 --values july", MONTHS).ends(1, "no column \"july\"");
    run("interpolate - --at 1,1", "0 0\n1 0\n0 1\n").ends(1, "no third column");
}

#[test]
fn files_hold_the_places_with_their_values() {
    let folder = TempDir::new().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("farms.csv"), "name,x,y\nMill,1,1\nFar,9,9\n").unwrap();
    let write = |name: &str| {
        let (farms, output) = (path("farms.csv"), path(name));
        run_on("interpolate - --values may,june --at", &[&farms, "-o".as_ref(), &output], MONTHS)
    };
    write("rain.csv").ends(0, "2 places");
    let table = fs::read_to_string(path("rain.csv")).unwrap();
    assert_eq!(table, "x,y,name,may,june\n1,1,Mill,7,2\n9,9,Far,,\n");
    write("rain.geojson").ends(0, "wrote");
    let json: serde_json::Value =
        serde_json::from_slice(&fs::read(path("rain.geojson")).unwrap()).unwrap();
    assert_eq!(json["features"][0]["properties"]["june"], 2);
    assert_eq!(json["features"][1]["geometry"]["coordinates"][0], 9);
    write("rain.npy").ends(0, "wrote");
    assert_eq!(
        fs::read(path("rain.npy")).unwrap()[128..144],
        [7.0, 2.0].map(f64::to_le_bytes).concat()
    );
    write("farms.csv").ends(2, "write over the input");
    write("rain.asc").ends(2, ".csv");

    run_on("interpolate - --values may,june --grid 1 -o", &[&path("rain.asc")], MONTHS)
        .ends(0, "5 by 5");
    assert!(fs::read_to_string(path("rain-june.asc")).unwrap().ends_with("0 2 4 6 8\n"));
}

#[test]
fn a_grid_fills_the_box_or_stops_where_it_is_trimmed() {
    let (heading, cells) = gridded("--method smooth --grid 0.25 --box 0,0.5,0.5,1", &samples());
    assert_eq!(heading[..5], [2.0, 2.0, 0.0, 0.5, 0.25]);
    assert!((cells[1] - bowl([0.375, 0.875])).abs() < 1e-12);

    let bend = grid(5, 5).into_iter().filter(|[x, y]| x.min(*y) < 2.0).map(|[x, y]| [x, y, 1.0]);
    let bend = text(&bend.collect::<Vec<_>>());
    let filled = |words| gridded(words, &bend).1.iter().filter(|&&cell| cell > 0.0).count();
    assert_eq!(
        ["--grid 1", "--grid 1 --trim 1.5", "--grid 1 --extrapolate"].map(filled),
        [19, 16, 25]
    );
}

#[test]
fn a_grid_on_the_sphere_wraps_round_the_date_line() {
    let field = |place| thiessen::mesh::unit_vector(place)[1];
    let places = lon_lat_grid(10.0).into_iter().map(|at @ [lon, lat]| [lon, lat, field(at)]);
    let data = format!("lon,lat,t\n{}", text(&places.collect::<Vec<_>>()));
    let (heading, cells) = gridded("--method smooth --grid 4", &data);
    assert_eq!(heading[..5], [90.0, 45.0, -180.0, -90.0, 4.0]);
    for (cell, [column, row]) in cells.iter().zip(grid(90, 45)) {
        assert!((cell - field([4.0 * column - 178.0, 88.0 - 4.0 * row])).abs() < 1e-3);
    }
    let (heading, cells) = gridded("--method smooth --grid 10 --box 170,-5,-170,5", &data);
    assert_eq!(heading[..3], [2.0, 1.0, 170.0]);
    assert!((cells[1] - field([-175.0, 0.0])).abs() < 1e-3);
    assert!((at("", &data, "lat,lon\n0,90\n").rows()[0][0] - 1.0).abs() < 1e-12);
}

#[test]
fn tension_and_smoothing_imply_the_smooth_method() {
    let corner = |words: &str| run(&format!("interpolate - --at 1,1 {words}"), &samples());
    assert_eq!(corner("--tension auto").rows(), [[3.0]]);
    assert!(corner("--smooth 0.05").rows()[0][0] < 2.99);
    corner("--method linear --tension 3").ends(2, "--method smooth");
    corner("--tension -1").ends(2, "or auto");
    corner("--grid 1").ends(2, "cannot be used");
    run("interpolate - --grid 1", &samples()).ends(2, "a grid needs a file");
}

#[test]
fn smooth_contours_follow_the_smooth_surface() {
    let line = &run("terrain - --levels 0.5 --smooth-contours", &samples()).rows()[0];
    assert!(line[1..].chunks(2).all(|at| (bowl([at[0], at[1]]) - 0.5).abs() < 5e-3));
    run("terrain - --smooth-contours", &samples()).ends(2, "--contours");
}

#[test]
fn a_pictures_key_names_the_column() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("rain.svg");
    let gauges = "x,y,rain<mm\n0,0,1\n4,0,2\n0,4,3\n4,4,5\n";
    run_on("interpolate - --values rain<mm --grid 1 -o", &[&path], gauges);
    assert!(fs::read_to_string(path).unwrap().contains(">rain&lt;mm</text>"));
}
