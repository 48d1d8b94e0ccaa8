//! How the time of the ports' `TRMESH` grows, on the inputs that make the originals quadratic.

use std::collections::HashSet;

use thiessen::mesh::unit_vector;
use thiessen::{stripack, toms624, tripack};
use thiessen_benches::{Table, inputs, race, seconds, time, wanted};

const SIZES: [usize; 3] = [25_000, 100_000, 400_000];

type Axes = [Vec<f64>; 3];
type Input = fn(usize) -> Axes;
type Package = fn(&Axes, &mut [Vec<i32>; 3]);

fn axes<const D: usize>(points: Vec<[f64; D]>) -> Axes {
    [0, 1, 2].map(|axis| points.iter().filter_map(|point| point.get(axis).copied()).collect())
}

fn stripack([x, y, z]: &Axes, [list, lptr, lend]: &mut [Vec<i32>; 3]) {
    let n = x.len() as i32;
    stripack::trmesh(n, x, y, z, list, lptr, lend, &mut 0, &mut [], &mut [], &mut [])
        .expect("TRMESH");
}

fn tripack([x, y, _]: &Axes, [list, lptr, lend]: &mut [Vec<i32>; 3]) {
    let n = x.len() as i32;
    tripack::trmesh(n, x, y, list, lptr, lend, &mut 0, &mut [], &mut [], &mut []).expect("TRMESH");
}

fn toms624([x, y, _]: &Axes, [iadj, _, iend]: &mut [Vec<i32>; 3]) {
    toms624::trmesh(x.len() as i32, x, y, iadj, iend).expect("TRMESH");
}

/// Twice as many meridians as parallels, and no poles.
fn parallels(count: usize) -> Axes {
    let rows = (count / 2).isqrt();
    let step = 180.0 / rows as f64;
    let place = |[i, j]: [f64; 2]| unit_vector([step * i, step * (j + 0.5) - 90.0]);
    axes(inputs::grid(2 * rows, rows).into_iter().map(place).collect())
}

fn sorted(count: usize) -> Axes {
    let mut points = inputs::uniform(count, 1);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    axes(points)
}

/// Without the few points that the scanner repeats as it turns.
fn scan_lines(count: usize) -> Axes {
    let (mut points, mut seen) = (inputs::scan_lines(count, 1), HashSet::new());
    points.retain(|point| seen.insert(point.map(f64::to_bits)));
    axes(points)
}

/// Large enough for TRIPACK's tolerance not to matter.
fn wheel(count: usize) -> Axes {
    let rim = inputs::circle(count - 1).into_iter().map(|point| point.map(|value| 1e3 * value));
    axes([[0.0; 2]].into_iter().chain(rim).collect())
}

fn main() {
    let rows: [(&str, Package, Input); 8] = [
        ("STRIPACK, spiral", stripack, |count| axes(inputs::fibonacci(count))),
        ("STRIPACK, longitude–latitude grid", stripack, parallels),
        ("TRIPACK, sorted by x", tripack, sorted),
        ("TRIPACK, scan lines", tripack, scan_lines),
        ("TRIPACK, hub and rim", tripack, wheel),
        ("Algorithm 624, unsorted", toms624, |count| axes(inputs::uniform(count, 1))),
        ("Algorithm 624, grid", toms624, |count| axes(inputs::grid(count.isqrt(), count.isqrt()))),
        ("Algorithm 624, one row and an apex", toms624, |count| {
            axes([inputs::grid(count - 1, 1), vec![[0.0, 1.0]]].concat())
        }),
    ];
    let heads = ["Nodes", "25,000", "100,000", "400,000", "Growth"];
    let mut table = Table::new("TRMESH with the same bits, on awkward input", &heads);
    for (name, package, input) in rows.into_iter().filter(|(name, ..)| wanted(name)) {
        let [few, more, many] = &mut SIZES.map(|count| {
            let nodes = input(count);
            move || time(|| package(&nodes, &mut [6, 6, 1].map(|each| vec![0; each * count])))
        });
        let times = race(2, [few, more, many]);
        let power = (times[2] / times[0]).log((SIZES[2] / SIZES[0]) as f64);
        table.row(name, times.map(seconds).into_iter().chain([format!("N^{power:.2}")]));
    }
}
