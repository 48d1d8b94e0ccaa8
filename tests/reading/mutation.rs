//! Damages good files at random. Each must give an error or a dataset that keeps its promises.
//!
//! `THIESSEN_MUTATIONS=100000 cargo test --test reading mutation` runs it for longer.

use std::panic::catch_unwind;

use fastrand::Rng;
use thiessen::formats::read::{Dataset, Options, Points, Source, Surface, Values};

use crate::{json, lidar, numpy, outlines};

const FRAGMENTS: [&str; 32] = [
    "\"",
    "'",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "#",
    "-",
    ".",
    "e",
    "0",
    "1",
    "2",
    "[",
    "]",
    "{",
    "}",
    "null",
    "NaN",
    "1e999",
    "é",
    "\u{2212}",
    "°",
    "lat",
    "x",
    "sep=",
    "\0",
    "4294967295",
    "18446744073709551615",
    "\n3\n",
];

fn samples() -> Vec<(&'static str, Vec<u8>)> {
    let texts = [
        (
            "t.csv",
            "Title\n# note\nname,Lat (deg),lon,z\n,deg,deg,m\n\"a, b\",1.5,2,3\nc,4°30'N,5,\nTotal,5,7,3\n",
        ),
        ("t.csv", "sep=;\nid;u;v\n1;1,5;2\n2;1.234,5;3\n3;4;4\n4;0;1\n5;7;2\n"),
        ("t.txt", "2 rbox\n3\n# x y\n1.5D+01 2 'a b'\n3 4 c\n5 6 d\n"),
        ("t.txt", "1 2\n3 4\n"),
        ("t.txt", outlines::OUTLINE),
        ("-", &format!("{}{}", outlines::NODES, outlines::SEGMENTS)),
        ("t.poly", &format!("{}{}", outlines::NODES, outlines::SEGMENTS)),
        ("t.ele", outlines::ELEMENTS),
        ("t.asc", json::GRID),
        ("t.json", json::POLYGON),
        ("t.json", r#"[[1, 2, 3], [4, 5, 6], null]"#),
        ("t.json", r#"{"points": [{"x": 1, "y": "2"}, {"x": 3, "y": 4, "z": NaN},]}"#),
        ("t.json", r#"{"width": 2, "height": 1, "values": [1, 2]}"#),
    ];
    let binaries = [
        "\u{feff}x\ty\n1\t2\n".encode_utf16().flat_map(u16::to_le_bytes).collect(),
        numpy::array("'<f8'", false, "(3, 3)", numpy::doubles(&[1.0; 9])),
        lidar::cloud(0, false, 4),
        lidar::cloud(3, true, 20),
        lidar::cloud(7, true, 20),
    ];
    let texts = texts.map(|(name, text)| (name, text.into()));
    texts.into_iter().chain(binaries.map(|bytes| ("-", bytes))).collect()
}

fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=bytes.len());
    let span = start..(start + random.usize(..12)).min(bytes.len());
    let fragment = FRAGMENTS[random.usize(..FRAGMENTS.len())].bytes();
    match random.u8(..8) {
        0 => drop(bytes.drain(span)),
        1 => drop(bytes.splice(start..start, bytes[span].repeat(random.usize(1..4)))),
        2 => drop(bytes.splice(span, fragment)),
        3 | 4 => drop(bytes.splice(start..start, fragment)),
        5 => bytes[span].fill([0, 0xff][random.usize(..2)]),
        6 => bytes[span].iter_mut().take(1).for_each(|byte| *byte = random.u8(..)),
        _ => bytes[span].iter_mut().take(1).for_each(|byte| *byte ^= 1 << random.u8(..8)),
    }
}

fn random_options(random: &mut Rng) -> Options {
    let mut options = Options::default();
    if random.bool() {
        options.need_heights = random.bool();
        options.surface = random
            .choice([None, Some(Surface::Plane), Some(Surface::LonLat), Some(Surface::Vectors)])
            .flatten();
        let columns = ["", "", "2,1", "1,2,3", "x,y", "lat,lon,z"][random.usize(..6)];
        options.columns = columns.split_terminator(',').map(String::from).collect();
    }
    options
}

fn assert_sound(data: &Dataset) {
    let count = data.points.len();
    let coordinates = match &data.points {
        Points::Plane(pairs) | Points::LonLat(pairs) => pairs.as_flattened(),
        Points::Vectors(vectors) => vectors.as_flattened(),
    };
    assert!(coordinates.iter().chain(data.heights.iter().flatten()).all(|value| value.is_finite()));
    assert!(
        data.numbers.len() == count
            && data.numbers[0] >= 1
            && data.numbers.is_sorted_by(|a, b| a < b)
    );
    assert!(data.heights.as_ref().is_none_or(|heights| heights.len() == count));
    assert!(data.segments.as_flattened().iter().all(|&end| end < count));
    assert!(data.columns.iter().all(|column| match &column.values {
        Values::Numbers(numbers) =>
            numbers.len() == count && !numbers.iter().any(|number| number.is_infinite()),
        Values::Text(texts) => texts.len() == count,
    }));
}

#[test]
fn no_damage_makes_a_reader_panic_or_break_a_promise() {
    let rounds = std::env::var("THIESSEN_MUTATIONS").map_or(200, |rounds| rounds.parse().unwrap());
    let samples = samples();
    let (mut accepted, mut refused) = (0, 0);
    for seed in 0..rounds * samples.len() {
        let mut random = Rng::with_seed(seed as u64);
        let (name, mut bytes) = samples[seed % samples.len()].clone();
        (0..random.u8(1..5)).for_each(|_| mutate(&mut bytes, &mut random));
        let options = random_options(&mut random);
        let source = Source::new(bytes.clone(), name);
        let outcome = catch_unwind(|| {
            if let Ok(shapes) = source.clone().shapes() {
                assert!(shapes.lines.iter().all(|line| line.points.len() >= 2));
                assert!(shapes.rings().iter().flatten().all(|ring| ring.len() >= 3));
            }
            assert!(
                source.clone().triangles().iter().all(|triangles| !triangles.corners.is_empty())
            );
            source.points(&options).inspect(assert_sound).is_ok()
        });
        match outcome {
            Ok(true) => accepted += 1,
            Ok(false) => refused += 1,
            Err(_) => panic!("seed {seed}: {name} with {options:?}: {}", bytes.escape_ascii()),
        }
    }
    assert!(accepted > rounds && refused > rounds, "{accepted} accepted, {refused} refused");
}
