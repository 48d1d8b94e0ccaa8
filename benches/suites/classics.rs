//! Lee and Schachter's divide and conquer, and Tsai's Convex Hull Insertion, beside `delaunator`.
//!
//! From 100,000 to a million uniform points, each should grow no faster than N^1.2 and take at
//! most three times as long as `delaunator`. Each time is from points to a list of triangles.

use thiessen::lee_schachter::divide_and_conquer;
use thiessen::tsai::{Features, convex_hull_insertion};
use thiessen_benches::{Table, inputs, race, seconds, time, wanted};

type Input = fn() -> Vec<[f64; 2]>;

const METHODS: [&str; 3] = ["delaunator", "divide-conquer", "tsai"];

fn times(points: &[[f64; 2]], turns: usize) -> [f64; 3] {
    let theirs: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
    race(
        turns,
        [
            &mut || time(|| delaunator::triangulate(&theirs)),
            &mut || time(|| divide_and_conquer(points).expect("distinct points").triangles()),
            &mut || time(|| convex_hull_insertion(points, &Features::default()).expect("the same")),
        ],
    )
}

fn cells(times: [f64; 3]) -> [String; 3] {
    times.map(|time| format!("{} ({:.2})", seconds(time), time / times[0]))
}

fn main() {
    let title = "The classic algorithms: time, and in brackets its ratio to delaunator's";
    let mut table = Table::new(title, &[&["Points"], &METHODS[..]].concat());
    if wanted("uniform") {
        let small = times(&inputs::uniform(100_000, 1), 7);
        let large = times(&inputs::uniform(1_000_000, 1), 3);
        table.row("100,000 uniform", cells(small));
        table.row("1,000,000 uniform", cells(large));
        let growth = |(large, small): (f64, f64)| format!("N^{:.2}", (large / small).log10());
        table.row("growth between the two", large.into_iter().zip(small).map(growth));
    }

    let others: [(&str, Input); 4] = [
        ("250,000 in clusters", || inputs::clusters(250_000, 2)),
        ("250,000 on a grid", || inputs::grid(500, 500)),
        ("250,000 on a turned grid", || inputs::turned_grid(500, 30.0)),
        ("250,000 on scan lines", || inputs::scan_lines(250_000, 3)),
    ];
    for (name, points) in others.into_iter().filter(|(name, _)| wanted(name)) {
        table.row(name, cells(times(&points(), 2)));
    }
}
