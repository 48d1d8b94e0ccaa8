//! Inputs that are known to break triangulators, each of which has a triangulation.

use std::path::Path;

use super::inputs::{circle, clusters, grid, parabola, shuffled, turned_grid, uniform};

/// Points on multiples of 1/1024, moved by `offset` both ways.
pub fn moved_lattice(offset: f64) -> Vec<[f64; 2]> {
    let snap = |x: f64| (x * 1024.0).floor() / 1024.0 + offset;
    uniform(300, 17).into_iter().map(|point| point.map(snap)).collect()
}

/// A point at height `d` above the base of a triangle.
pub fn sliver(d: f64) -> Vec<[f64; 2]> {
    vec![[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.5, d]]
}

/// Named planar inputs. Some have repeated points.
pub fn planar() -> Vec<(String, Vec<[f64; 2]>)> {
    let line_and_one = (0..200).map(|i| [f64::from(i), 2.0 * f64::from(i)]).chain([[3.0, 7.0]]);
    let mut inputs = vec![
        ("repeats".into(), [uniform(200, 1), uniform(40, 1)].concat()),
        ("grid".into(), grid(5, 5)),
        ("shuffled grid".into(), shuffled(&grid(5, 5), 2)),
        ("circle".into(), circle(300)),
        ("parabola".into(), parabola(300, 3)),
        ("clusters".into(), clusters(1000, 4)),
        ("a line and one more".into(), line_and_one.collect()),
    ];
    inputs.extend([17, 23, 33].map(|e| (format!("moved by 2^{e}"), moved_lattice(2f64.powi(e)))));
    inputs.extend((1..90).map(|a| (format!("grid turned {a}°"), turned_grid(10, f64::from(a)))));
    inputs.extend((1..=12).map(|e| (format!("sliver 1e-{e}"), sliver(10f64.powi(-e)))));
    inputs
}

/// The recorded inputs on which the published Fortran fails, whose file names start with `prefix`.
/// Those recorded in single precision are rounded to it.
pub fn failures<const N: usize>(prefix: &str) -> Vec<(String, Vec<[f64; N]>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("legacy-reference/records/failures");
    let mut inputs = Vec::new();
    for file in folder.read_dir().expect("the records") {
        let path = file.expect("a record").path();
        let name = path.file_name().expect("a name").to_string_lossy().into_owned();
        if name.starts_with(prefix) {
            let round = |x: f64| if name.contains("-r4-") { f64::from(x as f32) } else { x };
            let rows = super::data::rows::<N>(&std::fs::read_to_string(path).expect("text"));
            let points = rows.into_iter().map(|row| row.map(round)).collect();
            inputs.push((name, points));
        }
    }
    assert!(!inputs.is_empty(), "no record starts with {prefix}");
    inputs
}
