//! Refinement and relaxation from the shell.

use std::collections::BTreeMap;

use approx::assert_relative_eq;

use crate::{FIVE, run, run_on};

/// A plate of 4 by 2 in two materials. Its points have an attribute, 10x + y, and a marker.
const PLATE: &str = "\
6 2 1 1
1 0 0 0 5
2 2 0 20 5
3 4 0 40 5
4 4 2 42 6
5 2 2 22 6
6 0 2 2 6
7 1
1 1 2 11
2 2 3 11
3 3 4 12
4 4 5 0
5 5 6 0
6 6 1 14
7 2 5 0
0
2
1 1 1 7 0.02
2 3 1 9 -1
";

/// An arrowhead, whose notch has an area of 8, with a triangular hole of area 1.
const ARROWHEAD: &str = "7 2 0 0\n1 0 0\n2 4 2\n3 8 0\n4 4 8\n5 3 3\n6 5 3\n7 4 4\n\
    7 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 5 6\n6 6 7\n7 7 5\n1\n1 4 3.5\n";

/// Runs the command with `-o` and a file of this name, and gives its messages and that file.
#[track_caller]
fn written(words: &str, name: &str, input: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let messages = run_on(&format!("{words} -o"), &[&path], input).ends(0, "wrote").messages;
    (messages, std::fs::read_to_string(path).unwrap())
}

/// The lines that are nothing but so many numbers.
fn rows<const N: usize>(text: &str) -> Vec<[f64; N]> {
    let numbers =
        |line: &str| line.split(' ').map(|word| word.parse().ok()).collect::<Option<Vec<_>>>();
    text.lines().filter_map(|line| numbers(line)?.try_into().ok()).collect()
}

/// The areas of the triangles in each physical group, and the total length of the edges in each.
fn groups(msh: &str) -> (BTreeMap<i32, Vec<f64>>, BTreeMap<i32, f64>) {
    let (nodes, mut areas, mut lengths) = (rows::<4>(msh), BTreeMap::new(), BTreeMap::new());
    let side = |a: f64, b: f64| [1, 2].map(|i| nodes[b as usize - 1][i] - nodes[a as usize - 1][i]);
    for [_, _, _, group, _, a, b, c] in rows(msh) {
        let (u, v) = (side(a, b), side(a, c));
        areas.entry(group as i32).or_insert_with(Vec::new).push(0.5 * (u[0] * v[1] - u[1] * v[0]));
    }
    for [_, _, _, group, _, a, b] in rows(msh) {
        *lengths.entry(group as i32).or_default() += side(a, b)[0].hypot(side(a, b)[1]);
    }
    (areas, lengths)
}

#[test]
fn regions_keep_their_areas_and_become_groups_with_the_markers() {
    let (messages, msh) =
        written("triangulate - --min-angle 30 --max-area 0.5", "plate.msh", PLATE);
    assert!(messages.contains("angles from 3") && !messages.contains("warning"), "{messages}");
    let (areas, lengths) = groups(&msh);
    assert!(areas.keys().eq(&[7, 9]));
    assert!(
        areas[&7].iter().all(|&area| area <= 0.02) && areas[&9].iter().all(|&area| area <= 0.5)
    );
    assert!(areas[&9].iter().any(|&area| area > 0.1));
    areas
        .values()
        .for_each(|areas| assert_relative_eq!(areas.iter().sum::<f64>(), 4.0, epsilon = 1e-12));
    assert_eq!(lengths, BTreeMap::from([(0, 6.0), (11, 4.0), (12, 2.0), (14, 2.0)]));

    let (messages, msh) = written("triangulate -", "plate.msh", PLATE);
    assert!(messages.contains("areas apply only with"), "{messages}");
    assert_eq!(groups(&msh).0, BTreeMap::from([(7, vec![2.0; 2]), (9, vec![2.0; 2])]));
}

#[test]
fn added_points_get_attributes_and_markers() {
    let (_, node) = written("triangulate - --max-area 0.1", "plate.node", PLATE);
    let added = &rows::<5>(&node)[6..];
    assert!(added.len() > 100);
    for &[_, x, y, attribute, marker] in added {
        assert_relative_eq!(attribute, 10.0 * x + y, epsilon = 1e-12);
        let expected = [(y == 0.0, 11.0), (x == 4.0, 12.0), (y == 2.0, 6.0), (x == 0.0, 14.0)];
        assert_eq!(marker, expected.iter().find(|case| case.0).map_or(0.0, |case| case.1));
    }
    let (_, obj) = written(
        "triangulate - --max-area 0.3",
        "slope.obj",
        "x,y,z,name\n0,0,0,a\n2,0,4,b\n0,2,0,c\n",
    );
    let vertices = rows::<3>(
        &obj.lines().filter_map(|line| line.strip_prefix("v ")).collect::<Vec<_>>().join("\n"),
    );
    assert!(vertices.len() > 6 && vertices.iter().all(|[x, _, z]| (z - 2.0 * x).abs() < 1e-12));
}

#[test]
fn the_hull_can_bound_the_region_while_holes_are_cut() {
    for (options, area) in [("", 23.0), ("--hull-boundary", 31.0), ("--keep-hull", 32.0)] {
        for bound in ["", "--min-angle 25"] {
            let (_, msh) = written(&format!("triangulate - {options} {bound}"), "a.msh", ARROWHEAD);
            assert_relative_eq!(groups(&msh).0[&1].iter().sum::<f64>(), area, epsilon = 1e-12);
        }
    }
    run("triangulate - --hull-boundary", ARROWHEAD).ends(0, "with 8 constrained edges");
}

#[test]
fn an_ocean_is_the_other_side_of_its_coasts_and_its_areas_follow_the_radius() {
    let island = |lon: i32, lat: i32| {
        format!("[[[{lon},{lat}],[{},{lat}],[{lon},{}],[{lon},{lat}]]]", lon + 30, lat + 30)
    };
    let islands = [island(0, -60), island(120, -10), island(-120, 0), island(0, 40)].join(",");
    let land = format!(r#"{{"type":"MultiPolygon","coordinates":[{islands}]}}"#);
    let total = |options: &str| {
        let words = format!("triangulate - --min-angle 25 --max-area 10 --radius 10 {options}");
        let messages = run(&words, &land).ends(0, "areas from").messages;
        let words: Vec<_> = messages
            .lines()
            .find(|line| line.starts_with("areas"))
            .unwrap()
            .split([' ', ','])
            .collect();
        assert!((5.0..=10.0).contains(&words[4].parse::<f64>().unwrap()), "{messages}");
        words[6].parse::<f64>().unwrap()
    };
    let (land, sea) = (total(""), total("--outside 125,-5"));
    assert!(sea > 10.0 * land);
    assert_relative_eq!(land + sea, 400.0 * std::f64::consts::PI, max_relative = 1e-6);
}

#[test]
fn what_is_left_undone_is_said() {
    run("triangulate - --max-area 1", FIVE).ends(0, "warning: this output has only point numbers");
    run("triangulate - --max-area 0.01 --max-added 5", FIVE)
        .ends(0, "stopped short at 5 added points");
    run("triangulate - --min-angle 30", "0 0\n9 0\n9 1\n")
        .ends(0, "the input has 1 corner below 30°");
    let strip = "0 0\n9 0\n9 1\n0 1\n";
    let kept = run("triangulate - --min-angle 30 --keep-segments", strip);
    assert_eq!(kept.ends(0, "left 2 triangles too thin: --keep-segments").triangles().len(), 2);
}

#[test]
fn senseless_options_are_refused() {
    for (words, reason) in [
        ("triangulate - --min-angle 60", "from 0 to below 60"),
        ("triangulate - --max-area -1", "positive"),
        ("triangulate - --max-area nan", "positive"),
        ("triangulate - --keep-segments", "--min-angle"),
        ("triangulate - --min-angle 20 --method sloan", "the method fast"),
        ("triangulate - --max-area 1 --radius earth", "on the sphere"),
        ("voronoi - --relax 3", "needs --box or --clip"),
        ("icosahedron 13", "13"),
    ] {
        run(words, FIVE).ends(2, reason);
    }
    let on_the_wall = PLATE.replace("2 3 1 9", "2 2 1 9");
    run("triangulate - --min-angle 20", &on_the_wall).ends(1, "region 2 lies on a segment");
    run("triangulate -", &on_the_wall).ends(0, "the regions are left out");
}

#[test]
fn relaxed_points_are_written_with_their_cells() {
    let words = "voronoi - --box 0,0,4,2 --relax 500";
    let (messages, csv) = written(words, "cells.csv", "x,y,name\n0.1,0.5,west\n0.2,0.5,east\n");
    assert!(messages.contains("another would not lower it"), "{messages}");
    for (line, x) in csv.lines().skip(1).zip([1.0, 3.0]) {
        let numbers: Vec<f64> =
            line.split(',').skip(1).take(3).map(|cell| cell.parse().unwrap()).collect();
        assert_relative_eq!(numbers[..], [x, 1.0, 4.0], epsilon = 1e-6);
    }
    assert!(csv.contains("west") && csv.lines().count() == 3);

    let start = run("icosahedron 2", "").ends(0, "").output;
    let cells =
        run("voronoi - --relax 5", &start).ends(0, "5 rounds of relaxation took the energy");
    assert!(cells.messages.contains("not where the points went"));
    assert_eq!(cells.rows().len(), 162);
}
