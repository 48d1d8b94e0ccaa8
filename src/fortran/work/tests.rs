//! The ports on the inputs that make the originals quadratic.

use std::cell::Cell;
use std::f64::consts::{PI, TAU};

use crate::fortran::Result;
use crate::{stripack, toms624, tripack};

thread_local!(pub static STEPS: Cell<usize> = const { Cell::new(0) });

type Axes = [Vec<f64>; 3];

/// Four times the nodes take 16 times the steps if the cost is quadratic, and 8 times for N^1.5.
fn assert_growth(
    most: usize,
    n: usize,
    node: fn(usize, usize) -> [f64; 3],
    run: fn(&Axes) -> Result<()>,
) {
    let [few, many] = [n, 4 * n].map(|n| {
        STEPS.set(0);
        run(&[0, 1, 2].map(|axis| (0..n).map(|i| node(i, n)[axis]).collect())).unwrap();
        STEPS.get()
    });
    assert!(many < most * few, "{few} steps, then {many}");
}

fn arrays(n: usize) -> [Vec<i32>; 3] {
    [6 * n, 6 * n, n].map(|length| vec![0; length])
}

fn stripack([x, y, z]: &Axes) -> Result<()> {
    let ([list, lptr, lend], n) = (&mut arrays(x.len()), x.len() as i32);
    stripack::trmesh(n, x, y, z, list, lptr, lend, &mut 0, &mut [], &mut [], &mut [])
}

fn tripack([x, y, _]: &Axes) -> Result<()> {
    let ([list, lptr, lend], n) = (&mut arrays(x.len()), x.len() as i32);
    tripack::trmesh(n, x, y, list, lptr, lend, &mut 0, &mut [], &mut [], &mut [])
}

fn toms624([x, y, _]: &Axes) -> Result<()> {
    let [iadj, _, iend] = &mut arrays(x.len());
    toms624::trmesh(x.len() as i32, x, y, iadj, iend)
}

fn on_sphere(longitude: f64, latitude: f64) -> [f64; 3] {
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

/// A square grid in row order, but for a node that keeps the first three out of line.
fn grid(i: usize, n: usize) -> [f64; 3] {
    if i == 0 { [0.0, -1.0, 0.0] } else { [(i % n.isqrt()) as f64, (i / n.isqrt()) as f64, 0.0] }
}

/// A hub, then a rim whose nodes halve the gaps again and again.
fn wheel(i: usize, _: usize) -> [f64; 3] {
    let angle = TAU * f64::from((i as u32).reverse_bits()) / 2f64.powi(32) + 0.1;
    if i == 0 { [0.0, 1.0, 0.0] } else { [1e3 * angle.cos(), 1e3 * angle.sin(), 0.0] }
}

#[test]
fn nodes_from_left_to_right() {
    let node = |i, n| [i as f64, fastrand::Rng::with_seed(i as u64).f64() * n as f64, 0.0];
    assert_growth(11, 4096, node, tripack);
}

#[test]
fn a_spiral_from_pole_to_pole() {
    let node = |i, n| {
        on_sphere(PI * (3.0 - 5f64.sqrt()) * i as f64, (1.0 - (2 * i + 1) as f64 / n as f64).asin())
    };
    assert_growth(11, 4096, node, stripack);
}

#[test]
fn grids_in_row_order() {
    let parallels = |i: usize, n: usize| {
        let side = n.isqrt();
        let [column, row] = [i % side, i / side].map(|place| (place as f64 + 0.5) / side as f64);
        on_sphere(TAU * column, PI * (row - 0.5))
    };
    assert_growth(11, 80 * 80, parallels, stripack);
    assert_growth(11, 80 * 80, grid, tripack);
    assert_growth(11, 130 * 130, grid, toms624);
}

#[test]
fn a_hub() {
    assert_growth(6, 2048, wheel, tripack);
    // Each node of the line is next to the last, so that the search does not cross the spokes.
    let fan = |i, n| if i == 0 { [0.0, 1e3 * n as f64, 0.0] } else { [i as f64, 0.0, 0.0] };
    assert_growth(6, 2048, fan, toms624);
    let mirrored = |i, n| if i == 0 { [0.0, 1e3 * n as f64, 0.0] } else { [-(i as f64), 0.0, 0.0] };
    assert_growth(6, 2048, mirrored, toms624);
}

#[test]
fn a_start_of_collinear_nodes() {
    let node = |i: usize, n: usize| {
        let along = (i * 1237 % n) as f64;
        [along, 2.0 * along + f64::from(u8::from(i == n - 1)), 0.0]
    };
    assert_growth(6, 2048, node, toms624);
}

#[test]
fn a_path_round_a_long_wall() {
    // The free nodes lie on both sides of a thin ellipse, which has a fifth of the nodes.
    let node = |i: usize, n: usize| {
        let (mut random, free) = (fastrand::Rng::with_seed(i as u64), n / 5 * 4);
        let angle = TAU * (i as f64 - free as f64) / (n - free) as f64;
        let [along, across] = match i {
            0 => [0.0, -2e2],
            _ if i < free => {
                [2e3 * random.f64() - 1e3, (30.0 + 1e3 * random.f64()) * [1.0, -1.0][i % 2]]
            }
            _ => [6e2 * angle.cos(), 20.0 * angle.sin()],
        };
        [along - across, along + across, 0.0]
    };
    assert_growth(11, 250, node, |[x, y, _]| {
        let ([list, lptr, lend], n) = (&mut arrays(x.len()), x.len() as i32);
        let (lcc, iwk) = (&[n / 5 * 4 + 1], &mut vec![0; 2 * x.len()]);
        tripack::trmesh(n, x, y, list, lptr, lend, &mut 0, &mut [], &mut [], &mut [])?;
        tripack::addcst(1, lcc, n, x, y, &mut (2 * n), iwk, list, lptr, lend)?;
        let (npts, ds) = (&mut vec![1; x.len()], &mut vec![0.0; x.len()]);
        // Only the last call counts.
        (2..=n / 5 * 3).try_for_each(|l| {
            STEPS.set(0);
            tripack::getnp(1, lcc, n, x, y, list, lptr, lend, l, npts, ds)
        })
    });
}
