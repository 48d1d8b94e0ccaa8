//! Terrain models: the library and `thiessen terrain`.

#[path = "../support/mod.rs"]
mod support;

mod boundary;
mod breaklines;
#[cfg(feature = "cli")]
mod command;
mod contours;
mod fitting;
mod invariants;
mod measures;
mod properties;
mod public_data;
mod scene;
mod shapes;
mod slivers;
mod trimming;

use support::inputs;

fn lifted(places: &[[f64; 2]], height: impl Fn(f64, f64) -> f64) -> Vec<[f64; 3]> {
    places.iter().map(|&[x, y]| [x, y, height(x, y)]).collect()
}

/// The whole numbers from 0 to `side` along both axes.
fn lattice(side: usize, height: impl Fn(f64, f64) -> f64) -> Vec<[f64; 3]> {
    lifted(&inputs::grid(side + 1, side + 1), height)
}

/// Rolling ground over the unit square, corners included.
fn hills(count: usize, seed: u64) -> Vec<[f64; 3]> {
    let places = [inputs::grid(2, 2), inputs::uniform(count, seed)].concat();
    lifted(&places, |x, y| (9.0 * x).sin() * (7.0 * y).cos() + x)
}

fn rectangle([left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> [[f64; 2]; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// The area that a closed line encloses, positive if it runs counterclockwise.
fn enclosed(line: &[[f64; 2]]) -> f64 {
    line.array_windows().map(|[a, b]| (a[0] - b[0]) * (a[1] + b[1]) / 2.0).sum()
}
