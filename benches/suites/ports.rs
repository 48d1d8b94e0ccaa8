//! The STRIPACK port against Burkardt's edition of the Fortran, as `stripack-sys` ships it.
//!
//! Every row also checks that the two leave the same arrays.

use ndarray::{ArrayViewMut2, ShapeBuilder};
use thiessen::stripack;
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};
use thiessen_foreign::{Arrays, DELNOD_ARCS, Original};

/// How many nodes the DELNOD row deletes.
const DELETIONS: usize = 200;

type Nodes = Vec<[f64; 3]>;

#[derive(Clone, Copy)]
enum Work {
    Trmesh,
    Trlist,
    Delnod,
}

/// The seconds, the arrays that are left, and any `LTRI`.
type Outcome = (f64, Arrays, Vec<i32>);

/// Times `work` with one side's routines.
fn run<T>(
    work: Work,
    nodes: &[[f64; 3]],
    trmesh: fn(&[[f64; 3]]) -> T,
    trlist: fn(&T) -> Vec<i32>,
    delnod: fn(&mut T, i32),
    into_arrays: fn(T) -> Arrays,
) -> Outcome {
    let (mut mesh, mut ltri) = (None, Vec::new());
    let building = time(|| mesh = Some(trmesh(nodes)));
    let (mut mesh, mut random) = (mesh.expect("built"), fastrand::Rng::with_seed(1));
    let counts = (1..=nodes.len() as i32).rev().take(DELETIONS);
    let taken = match work {
        Work::Trmesh => building,
        Work::Trlist => time(|| ltri = trlist(&mesh)),
        Work::Delnod => time(|| counts.for_each(|n| delnod(&mut mesh, random.i32(1..=n)))),
    };
    (taken, trimmed(into_arrays(mesh)), ltri)
}

fn trmesh(nodes: &[[f64; 3]]) -> Arrays {
    let mut arrays = Arrays::new(nodes);
    let Arrays { n, axes: [x, y, z], list, lptr, lend, lnew } = &mut arrays;
    stripack::trmesh(*n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut [])
        .expect("TRMESH");
    arrays
}

fn trlist(Arrays { n, list, lptr, lend, .. }: &Arrays) -> Vec<i32> {
    let columns = 2 * *n as usize;
    let mut ltri = vec![0; 9 * columns];
    let view = ArrayViewMut2::from_shape((9, columns).f(), &mut ltri).expect("a shape");
    stripack::trlist(*n, list, lptr, lend, 9, view).expect("TRLIST");
    ltri
}

fn delnod(Arrays { n, axes: [x, y, z], list, lptr, lend, lnew }: &mut Arrays, k: i32) {
    let (mut lwk, mut iwk) = (DELNOD_ARCS as i32, [0; 2 * DELNOD_ARCS]);
    let iwk = ArrayViewMut2::from_shape((2, DELNOD_ARCS).f(), &mut iwk).expect("a shape");
    stripack::delnod(k, n, x, y, z, list, lptr, lend, lnew, &mut lwk, iwk).expect("DELNOD");
}

/// Without what lies beyond the nodes and slots in use.
fn trimmed(mut arrays: Arrays) -> Arrays {
    let (nodes, slots) = (arrays.n as usize, arrays.lnew as usize - 1);
    arrays.axes.iter_mut().for_each(|axis| axis.truncate(nodes));
    arrays.lend.truncate(nodes);
    arrays.list.truncate(slots);
    arrays.lptr.truncate(slots);
    arrays
}

/// Prints one row, if it is wanted.
fn compare(table: &mut Table, name: &str, turns: usize, nodes: impl Fn() -> Nodes, work: Work) {
    if !wanted(name) {
        return;
    }
    let nodes = &nodes();
    let fortran = || {
        use Original as O;
        run(work, nodes, O::trmesh, O::trlist, O::delnod, O::into_arrays)
    };
    let port = || run(work, nodes, trmesh, trlist, delnod, |arrays| arrays);
    let (mut theirs, mut ours) = (None, None);
    let keep = |kept: &mut Option<_>, (taken, arrays, ltri): Outcome| {
        *kept = Some((arrays, ltri));
        taken
    };
    let [fortran, port] =
        race(turns, [&mut || keep(&mut theirs, fortran()), &mut || keep(&mut ours, port())]);
    assert!(theirs == ours, "{name}: the arrays differ");
    table.row(name, [seconds(fortran), seconds(port), ratio(fortran, port)]);
}

fn main() {
    use Work::{Delnod, Trlist, Trmesh};
    let title = "STRIPACK, with the same bits";
    let table = &mut Table::new(title, &["Work", "`stripack-sys`", "Port", "Ratio"]);
    let uniform = |count| move || inputs::uniform_sphere(count, 1);
    // The grid's ends and poles would repeat nodes.
    let grid = || {
        let places = inputs::lon_lat_grid(1.0).into_iter();
        let places = places.filter(|[lon, lat]| *lon < 180.0 && lat.abs() < 90.0);
        places.map(thiessen::mesh::unit_vector).collect()
    };
    let spiral = || inputs::fibonacci(100_000);

    compare(table, "TRMESH, 1,000 uniform nodes", 50, uniform(1000), Trmesh);
    compare(table, "TRMESH, 100,000 uniform nodes", 5, uniform(100_000), Trmesh);
    compare(table, "TRMESH, a million uniform nodes", 2, uniform(1_000_000), Trmesh);
    compare(table, "TRMESH, 1° grid in row order", 2, grid, Trmesh);
    compare(table, "TRMESH, spiral of 100,000 in order", 2, spiral, Trmesh);
    compare(table, "TRLIST, 100,000 nodes", 2, uniform(100_000), Trlist);
    compare(table, &format!("DELNOD, {DELETIONS} of 100,000 nodes"), 3, uniform(100_000), Delnod);
}
