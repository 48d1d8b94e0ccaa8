//! The STRIPACK port against Burkardt's edition of the Fortran, as `stripack-sys` ships it.
//!
//! Every row also checks that the two leave the same arrays.

use ndarray::{Array2, ArrayViewMut2, ShapeBuilder};
use thiessen::stripack;
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};
use thiessen_foreign::{Arrays, DELNOD_ARCS, Original};

/// How many nodes the DELNOD row deletes.
const DELETIONS: usize = 200;
/// How many nodes the GETNP row lists for each node, itself included.
const NEAREST: usize = 12;
/// How many points the TRFIND row locates.
const SEARCHES: usize = 20_000;

type Nodes = Vec<[f64; 3]>;

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Trmesh,
    Addnod,
    Trfind,
    Getnp,
    Crlist,
    Trlist,
    Delnod,
}

/// The seconds, the arrays that are left, and whatever else the routine returned.
type Outcome = (f64, Arrays, Vec<i32>);

/// Times `work` with the routines of one side, `Original` or `Port`, which have the same methods.
macro_rules! run {
    ($side:ty, $work:expr, $nodes:expr) => {{
        let (work, nodes, mut mesh) = ($work, $nodes, None);
        let count = if work == Work::Addnod { 3 } else { nodes.len() };
        let building = time(|| mesh = Some(<$side>::trmesh(nodes, count)));
        let (mut mesh, mut results) = (mesh.expect("built"), Vec::new());
        let (n, mut random) = (nodes.len() as i32, fastrand::Rng::with_seed(1));
        let taken = match work {
            Work::Trmesh => building,
            Work::Addnod => time(|| (4..=n).for_each(|_| mesh.addnod())),
            Work::Trfind => {
                let points = inputs::uniform_sphere(SEARCHES, 2);
                time(|| {
                    results.extend(points.iter().flat_map(|&p| mesh.trfind(random.i32(1..=n), p)))
                })
            }
            Work::Getnp => time(|| results.extend((1..=n).flat_map(|k| mesh.getnp::<NEAREST>(k)))),
            // The results' arrays are filled first, so that the system's work on fresh memory is not timed.
            Work::Crlist => {
                let centres = &mut [(); 4].map(|()| vec![-1.0; 2 * nodes.len()]);
                results = vec![-1; 6 * nodes.len()];
                time(|| mesh.crlist(&mut results, centres))
            }
            Work::Trlist => {
 results = vec![-1; 9 * 2 * nodes.len()];
 time(|| mesh.trlist(&mut results))
}
            Work::Delnod => {
                time(|| (1..=n).rev().take(DELETIONS).for_each(|n| mesh.delnod(random.i32(1..=n))))
            }
        };
        (taken, trimmed(mesh.into_arrays()), results)
    }};
}

/// The port, called as [`Original`] calls the Fortran.
struct Port(Arrays);

impl Port {
    fn trmesh(nodes: &[[f64; 3]], count: usize) -> Self {
        let mut arrays = Arrays { n: count as i32, ..Arrays::new(nodes) };
        let Arrays { n, axes: [x, y, z], list, lptr, lend, lnew } = &mut arrays;
        stripack::trmesh(*n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut [])
            .expect("TRMESH");
        Self(arrays)
    }

    fn addnod(&mut self) {
        let Arrays { n, axes: [x, y, z], list, lptr, lend, lnew } = &mut self.0;
        *n += 1;
        stripack::addnod(0, *n, x, y, z, list, lptr, lend, lnew).expect("ADDNOD");
    }

    fn trfind(&self, nst: i32, p: [f64; 3]) -> [i32; 3] {
        let Arrays { n, axes: [x, y, z], list, lptr, lend, .. } = &self.0;
        stripack::trfind(nst, p, *n, x, y, z, list, lptr, lend).expect("TRFIND").1
    }

    fn getnp<const L: usize>(&self, node: i32) -> [i32; L] {
        let Arrays { axes: [x, y, z], list, lptr, lend, .. } = &self.0;
        let mut npts = [node; L];
        for l in 2..=L as i32 {
            stripack::getnp(x, y, z, list, lptr, lend, l, &mut npts).expect("GETNP");
        }
        npts
    }

    fn crlist(&mut self, listc: &mut [i32], [xc, yc, zc, rc]: &mut [Vec<f64>; 4]) {
        let Arrays { n, axes: [x, y, z], list, lptr, lend, lnew } = &mut self.0;
        let mut ltri = Array2::zeros((6, 0));
        let (ltri, nb) = (ltri.view_mut(), &mut 0);
        stripack::crlist(*n, 0, x, y, z, list, lend, lptr, lnew, ltri, listc, nb, xc, yc, zc, rc)
            .expect("CRLIST");
    }

    fn trlist(&self, ltri: &mut [i32]) {
        let Arrays { n, list, lptr, lend, .. } = &self.0;
        let ltri = ArrayViewMut2::from_shape((9, ltri.len() / 9).f(), ltri).expect("a shape");
        stripack::trlist(*n, list, lptr, lend, 9, ltri).expect("TRLIST");
    }

    fn delnod(&mut self, k: i32) {
        let Arrays { n, axes: [x, y, z], list, lptr, lend, lnew } = &mut self.0;
        let (mut lwk, mut iwk) = (DELNOD_ARCS as i32, [0; 2 * DELNOD_ARCS]);
        let iwk = ArrayViewMut2::from_shape((2, DELNOD_ARCS).f(), &mut iwk).expect("a shape");
        stripack::delnod(k, n, x, y, z, list, lptr, lend, lnew, &mut lwk, iwk).expect("DELNOD");
    }

    fn into_arrays(self) -> Arrays {
        self.0
    }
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
    let (fortran, port) = (|| run!(Original, work, nodes), || run!(Port, work, nodes));
    let (mut theirs, mut ours) = (None, None);
    let keep = |kept: &mut Option<_>, (taken, arrays, results): Outcome| {
        *kept = Some((arrays, results));
        taken
    };
    let [fortran, port] =
        race(turns, [&mut || keep(&mut theirs, fortran()), &mut || keep(&mut ours, port())]);
    assert!(theirs == ours, "{name}: the arrays differ");
    table.row(name, [seconds(fortran), seconds(port), ratio(fortran, port)]);
}

fn main() {
    use Work::{Addnod, Crlist, Delnod, Getnp, Trfind, Trlist, Trmesh};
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
    compare(table, "TRMESH, 10,000 uniform nodes", 20, uniform(10_000), Trmesh);
    compare(table, "TRMESH, 100,000 uniform nodes", 5, uniform(100_000), Trmesh);
    compare(table, "TRMESH, a million uniform nodes", 2, uniform(1_000_000), Trmesh);
    compare(table, "TRMESH, 1° grid in row order", 2, grid, Trmesh);
    compare(table, "TRMESH, spiral of 100,000 in order", 2, spiral, Trmesh);
    compare(table, "ADDNOD, 20,000 nodes one by one", 5, uniform(20_000), Addnod);
    compare(table, "TRFIND, 20,000 points among 50,000 nodes", 5, uniform(50_000), Trfind);
    compare(table, "GETNP, 11 calls for each of 50,000 nodes", 5, uniform(50_000), Getnp);
    compare(table, "CRLIST, 100,000 nodes", 5, uniform(100_000), Crlist);
    compare(table, "TRLIST, 100,000 nodes", 2, uniform(100_000), Trlist);
    compare(table, &format!("DELNOD, {DELETIONS} of 100,000 nodes"), 3, uniform(100_000), Delnod);
}
