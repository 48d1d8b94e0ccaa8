//! The STRIPACK port against Burkardt's edition of the Fortran, built by gfortran at `-O2`.
//!
//! Every row also checks that the two leave the same arrays.

use ndarray::{ArrayViewMut2, ShapeBuilder};
use stripack_sys::ffi;
use thiessen::stripack;
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};

/// How many nodes the DELNOD row deletes.
const DELETIONS: usize = 200;
/// Room for the arcs that one deletion makes.
const ARCS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Fortran,
    Port,
}

/// A triangulation in STRIPACK's arrays.
#[derive(Clone, PartialEq)]
struct Arrays {
    n: i32,
    axes: [Vec<f64>; 3],
    list: Vec<i32>,
    lptr: Vec<i32>,
    lend: Vec<i32>,
    lnew: i32,
}

impl Arrays {
    fn new(nodes: &[[f64; 3]]) -> Self {
        let n = nodes.len();
        let axes = [0, 1, 2].map(|axis| nodes.iter().map(|node| node[axis]).collect());
        let [list, lptr, lend] = [6 * n, 6 * n, n].map(|length| vec![0; length]);
        Self { n: n as i32, axes, list, lptr, lend, lnew: 0 }
    }

    fn trmesh(&mut self, side: Side) {
        let Self { n, axes: [x, y, z], list, lptr, lend, lnew } = self;
        if side == Side::Port {
            let built =
                stripack::trmesh(*n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut []);
            return built.expect("TRMESH");
        }
        let (mut near, mut next, mut dist) = (lend.clone(), lend.clone(), x.clone());
        let [x, y, z] = [x, y, z].map(|axis| axis.as_ptr());
        let [list, lptr, lend, near, next] =
            [list, lptr, lend, &mut near, &mut next].map(|a| a.as_mut_ptr());
        let mut ier = 0;
        // SAFETY: the arrays have the lengths that TRMESH asks for.
        unsafe {
            ffi::trmesh(n, x, y, z, list, lptr, lend, lnew, near, next, dist.as_mut_ptr(), &mut ier)
        };
        assert_eq!(ier, 0);
    }

    fn trlist(&self, side: Side) -> Vec<i32> {
        let Self { n, list, lptr, lend, .. } = self;
        let columns = 2 * *n as usize;
        let mut ltri = vec![0; 9 * columns];
        if side == Side::Port {
            let view = ArrayViewMut2::from_shape((9, columns).f(), &mut ltri).expect("a shape");
            stripack::trlist(*n, list, lptr, lend, 9, view).expect("TRLIST");
            return ltri;
        }
        let [list, lptr, lend] = [list, lptr, lend].map(|a| a.as_ptr());
        let (mut nt, mut ier) = (0, 0);
        // SAFETY: the lists come from TRMESH, and LTRI has room for 2N columns.
        unsafe { ffi::trlist(n, list, lptr, lend, &9, &mut nt, ltri.as_mut_ptr(), &mut ier) };
        assert_eq!(ier, 0);
        ltri
    }

    fn delnod(&mut self, side: Side, k: i32) {
        let Self { n, axes: [x, y, z], list, lptr, lend, lnew } = self;
        let (mut lwk, mut iwk, mut ier) = (ARCS as i32, [0; 2 * ARCS], 0);
        if side == Side::Port {
            let iwk = ArrayViewMut2::from_shape((2, ARCS).f(), &mut iwk).expect("a shape");
            return stripack::delnod(k, n, x, y, z, list, lptr, lend, lnew, &mut lwk, iwk)
                .expect("DELNOD");
        }
        // The binding declares N, X, Y and Z constant, but DELNOD writes them.
        let (n, [x, y, z]) = (std::ptr::from_mut(n), [x, y, z].map(|axis| axis.as_mut_ptr()));
        let [list, lptr, lend] = [list, lptr, lend].map(|a| a.as_mut_ptr());
        // SAFETY: the lists come from TRMESH, and IWK has LWK columns.
        unsafe {
            ffi::delnod(
                &k,
                n,
                x,
                y,
                z,
                list,
                lptr,
                lend,
                lnew,
                &mut lwk,
                iwk.as_mut_ptr(),
                &mut ier,
            )
        };
        assert_eq!(ier, 0);
    }

    /// Without what lies beyond the nodes and slots in use.
    fn trimmed(mut self) -> Self {
        self.axes.iter_mut().for_each(|axis| axis.truncate(self.n as usize));
        self.lend.truncate(self.n as usize);
        self.list.truncate(self.lnew as usize - 1);
        self.lptr.truncate(self.lnew as usize - 1);
        self
    }
}

/// Prints one row, if it is wanted. `work` is timed on copies of what `start` makes.
fn compare<T: PartialEq>(
    table: &mut Table,
    name: &str,
    turns: usize,
    start: impl Fn() -> Arrays,
    work: impl Fn(&mut Arrays, Side) -> T,
) {
    if !wanted(name) {
        return;
    }
    let start = start();
    let run = |side, outcome: &mut Option<(Arrays, Option<T>)>| {
        let (mut arrays, mut result) = (start.clone(), None);
        let taken = time(|| result = Some(work(&mut arrays, side)));
        *outcome = Some((arrays.trimmed(), result));
        taken
    };
    let (mut theirs, mut ours) = (None, None);
    let [fortran, port] =
        race(turns, [&mut || run(Side::Fortran, &mut theirs), &mut || run(Side::Port, &mut ours)]);
    assert!(theirs == ours, "{name}: the arrays differ");
    table.row(name, [seconds(fortran), seconds(port), ratio(fortran, port)]);
}

fn main() {
    let title = "STRIPACK, with the same bits";
    let table = &mut Table::new(title, &["Work", "`stripack-sys`", "Port", "Ratio"]);
    let uniform = |count| Arrays::new(&inputs::uniform_sphere(count, 1));
    let mesh = || {
        let mut arrays = uniform(100_000);
        arrays.trmesh(Side::Port);
        arrays
    };
    // The grid's ends and poles would repeat nodes.
    let grid = || {
        let places = inputs::lon_lat_grid(1.0)
            .into_iter()
            .filter(|[lon, lat]| *lon < 180.0 && lat.abs() < 90.0);
        Arrays::new(&places.map(thiessen::mesh::unit_vector).collect::<Vec<_>>())
    };
    let delete = |arrays: &mut Arrays, side| {
        let mut random = fastrand::Rng::with_seed(1);
        (0..DELETIONS).for_each(|_| arrays.delnod(side, random.i32(1..=arrays.n)));
    };

    compare(table, "TRMESH, 1,000 uniform nodes", 50, || uniform(1000), Arrays::trmesh);
    compare(table, "TRMESH, 100,000 uniform nodes", 3, || uniform(100_000), Arrays::trmesh);
    compare(table, "TRMESH, a million uniform nodes", 1, || uniform(1_000_000), Arrays::trmesh);
    compare(table, "TRMESH, 1° grid in row order", 1, grid, Arrays::trmesh);
    let spiral = || Arrays::new(&inputs::fibonacci(100_000));
    compare(table, "TRMESH, spiral of 100,000 in order", 1, spiral, Arrays::trmesh);
    compare(table, "TRLIST, 100,000 nodes", 1, mesh, |arrays, side| arrays.trlist(side));
    compare(table, &format!("DELNOD, {DELETIONS} of 100,000 nodes"), 2, mesh, delete);
}
