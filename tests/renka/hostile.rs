//! Short arrays, wild indices, NaN and damaged lists never make a routine panic or hang.

use std::collections::BTreeMap;
use std::io::sink;

use fastrand::Rng;
use thiessen::fortran::{Edition, ErrorKind, Result};
use thiessen::{editions, stripack, tripack};

use crate::arrays::{Arrays, table};
use crate::support::inputs::{grid, region, uniform, uniform_sphere};

/// The cases for each package. `THIESSEN_CASES` asks for more.
const CASES: u64 = 4000;
const NODES: usize = 16;

/// Arguments that are mostly plausible.
struct Dice(Rng);

impl Dice {
    fn int(&mut self) -> i32 {
        let wild = [i32::MIN, i32::MIN + 1, -1, 0, 17, 85, 1 << 30, i32::MAX - 1, i32::MAX];
        match self.0.u8(..10) {
            0 => wild[self.0.usize(..wild.len())],
            1 => self.0.i32(-20..90),
            _ => self.0.i32(1..=NODES as i32),
        }
    }

    fn usually(&mut self, value: i32) -> i32 {
        if self.0.u8(..6) == 0 { self.int() } else { value }
    }

    fn real(&mut self) -> f64 {
        let wild = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, 0.0, 1e-300];
        if self.0.u8(..4) == 0 { wild[self.0.usize(..wild.len())] } else { self.0.f64() }
    }

    fn length(&mut self, enough: usize) -> usize {
        if self.0.u8(..6) == 0 { self.0.usize(..enough) } else { enough }
    }

    fn ints(&mut self, enough: usize) -> Vec<i32> {
        (0..self.length(enough)).map(|_| self.int()).collect()
    }

    fn damage(&mut self, arrays: &mut Arrays<f64>) {
        for _ in 0..self.0.u8(..4) {
            let Arrays { x, y, z, list, lptr, lend, .. } = arrays;
            let (ints, reals) =
                (self.0.choice([list, lptr, lend]).unwrap(), self.0.choice([x, y, z]).unwrap());
            let (int, real) = (self.0.usize(..=ints.len()), self.0.usize(..=reals.len()));
            match self.0.u8(..10) {
                0 => ints.truncate(int),
                1 => reals.truncate(real),
                2 | 3 if real < reals.len() => reals[real] = self.real(),
                4 | 5 if int < ints.len() => ints[int] = ints[int].wrapping_neg(),
                6 | 7 if int < ints.len() => ints[int] = ints[self.0.usize(..ints.len())],
                _ if int < ints.len() => ints[int] = self.int(),
                _ => {}
            }
        }
        (arrays.n, arrays.lnew) = (self.usually(arrays.n), self.usually(arrays.lnew));
    }
}

type Routine = fn(&mut Arrays<f64>, &mut Dice) -> Result<()>;

/// Names each call, in which the fields of [`Arrays`] and the dice are in scope.
macro_rules! routines {
    (|$fields:pat_param, $dice:ident| $($name:literal => $call:expr,)*) => {
        [$(($name, (|arrays, #[allow(unused_variables)] $dice| {
            #[allow(unused_variables)]
            let $fields = arrays;
            $call.map(drop)
        }) as Routine)),*]
    };
}

fn exercise(meshes: &[Arrays<f64>], routines: &[(&str, Routine)]) {
    let cases = std::env::var("THIESSEN_CASES").map_or(CASES, |count| count.parse().unwrap());
    // By routine: whether it has ever succeeded, and ever caught a bad index.
    let mut seen = BTreeMap::new();
    for seed in 0..cases {
        let mut dice = Dice(Rng::with_seed(seed));
        let mut arrays = meshes[dice.0.usize(..meshes.len())].clone();
        dice.damage(&mut arrays);
        // Later calls meet what the earlier ones have left.
        for _ in 0..4 {
            let (name, routine) = routines[dice.0.usize(..routines.len())];
            let call = std::panic::AssertUnwindSafe(|| routine(&mut arrays, &mut dice));
            let outcome =
                std::panic::catch_unwind(call).unwrap_or_else(|_| panic!("{name}, seed {seed}"));
            let [succeeded, caught] = seen.entry(name).or_insert([false; 2]);
            *succeeded |= outcome.is_ok();
            *caught |= outcome.is_err_and(|error| error.kind() == ErrorKind::OutOfBounds);
        }
    }
    seen.retain(|_, outcomes| *outcomes != [true; 2]);
    assert!(seen.is_empty(), "[succeeded, caught]: {seen:?}");
}

/// The mesh of all but the last two points, so that there is room to add.
fn with_room<const D: usize>(points: &[[f64; D]]) -> Arrays<f64> {
    let mut arrays = Arrays { n: points.len() as i32 - 2, ..Arrays::new(points) };
    arrays.trmesh().unwrap();
    arrays
}

#[test]
fn stripack_survives() {
    use stripack::*;
    let meshes =
        [uniform_sphere(NODES + 2, 1), region(NODES + 2, 30.0, 1)].map(|points| with_room(&points));
    let routines = routines!(|Arrays { n, x, y, z, list, lptr, lend, lnew, .. }, d|
        "ADDNOD" => addnod(d.int(), d.usually(17), x, y, z, list, lptr, lend, lnew),
        "BDYADD" => bdyadd(d.usually(17), d.int(), d.int(), list, lptr, lend, lnew),
        "BNODES" => bnodes(*n, list, lptr, lend, &mut d.ints(NODES)),
        "CIRCLE" => circle(d.int(), x, y),
        "COVSPH" => covsph(d.usually(17), d.int(), list, lptr, lend, lnew),
        "CRLIST" => {
            let [xc, yc, zc, rc] = &mut [0; 4].map(|_| vec![0.0; d.length(30)]);
            let (ncol, ltri, listc) = (d.usually(16), &mut table(d.length(6), d.length(16)), &mut d.ints(96));
            crlist(*n, ncol, x, y, z, list, lend, lptr, lnew, ltri.view_mut(), listc, &mut 0, xc, yc, zc, rc)
        },
        "DELARC" => delarc(*n, d.int(), d.int(), list, lptr, lend, lnew),
        "DELNB" => delnb(d.int(), d.int(), *n, list, lptr, lend, lnew),
        "DELNOD" => {
            delnod(d.int(), n, x, y, z, list, lptr, lend, lnew, &mut d.usually(16),
                table(2, d.length(16)).view_mut())
        },
        "EDGE" => {
            edge(d.int(), d.int(), x, y, z, &mut d.usually(16), table(2, d.length(16)).view_mut(),
                list, lptr, lend)
        },
        "GETNP" => getnp(x, y, z, list, lptr, lend, d.int(), &mut d.ints(NODES)),
        "INSERT" => insert(d.int(), d.int(), list, lptr, lnew),
        "INSIDE" => inside([d.real(), d.real(), d.real()], *n, x, y, z, d.int(), &d.ints(NODES)),
        "INTADD" => intadd(d.usually(17), d.int(), d.int(), d.int(), list, lptr, lend, lnew),
        "LSTPTR" => lstptr(d.int(), d.int(), list, lptr),
        "NBCNT" => nbcnt(d.int(), lptr),
        "NEARND" => nearnd([d.real(), d.real(), d.real()], d.int(), *n, x, y, z, list, lptr, lend),
        "OPTIM" => {
            optim(x, y, z, d.usually(1), list, lptr, lend, &mut d.int().min(99),
                table(2, d.length(4)).map(|_| d.int()).view_mut())
        },
        "SWAP" => swap(d.int(), d.int(), d.int(), d.int(), list, lptr, lend),
        "SWPTST" => swptst(d.int(), d.int(), d.int(), d.int(), x, y, z),
        "TRANS" => trans(*n, &[d.real(); NODES], &[d.real(); NODES], x, y, z),
        "TRIAREAS" => {
            let ltri = table(d.length(3), 2).map(|_| d.int());
            editions::triareas(*n, x, y, z, d.usually(2), ltri.view(), &mut [0.0; 2])
        },
        "R83VEC_NORMALIZE" => editions::r83vec_normalize(*n, x, y, z),
        "VORONOI_POLY_COUNT" => editions::voronoi_poly_count(*n, lend, lptr, list, sink()),
        "TRFIND" => trfind(d.int(), [d.real(), d.real(), d.real()], *n, x, y, z, list, lptr, lend),
        "TRLIST" => {
            trlist(*n, list, lptr, lend, d.usually(9), table(d.length(9), d.length(32)).view_mut())
        },
        "TRLIST2" => trlist2(*n, list, lptr, lend, table(d.length(3), d.length(32)).view_mut()),
        "TRLPRT" => {
            trlprt(*n, x, y, z, d.usually(0), d.usually(9), d.int(),
                table(9, d.length(16)).map(|_| d.int()).view(), sink())
        },
        "TRMESH" => trmesh(*n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut []),
        "TRPLOT" => {
            trplot(sink(), 5.0, d.real(), d.real(), 90.0 * d.real(), *n, x, y, z, list, lptr, lend,
                "", true)
        },
        "TRPRNT" => trprnt(*n, x, y, z, d.usually(0), list, lptr, lend, sink()),
        "VRPLOT" => {
            vrplot(sink(), 5.0, d.real(), d.real(), d.real(), *n, x, y, z, d.usually(28), list,
                lptr, lend, x, y, z, "", true)
        },
    );
    exercise(&meshes, &routines);
}

#[test]
fn tripack_survives() {
    use tripack::*;
    /// No curves, or the last four nodes, or anything.
    fn curves(d: &mut Dice) -> (i32, Vec<i32>) {
        let ncc = d.0.i32(0..2);
        (d.usually(ncc), vec![d.usually(13), d.int()])
    }
    let rows: Vec<_> =
        grid(4, 5).iter().map(|[x, y]| [*x, 0.1 * x * x - y]).take(NODES + 2).collect();
    let meshes = [uniform(NODES + 2, 1), [&grid(6, 3)[5..], &grid(5, 1)].concat(), rows]
        .map(|points| with_room(&points));
    let routines = routines!(|Arrays { n, x, y, list, lptr, lend, lnew, .. }, d|
        "ADDCST" => {
            let (ncc, lcc) = curves(d);
            addcst(ncc, &lcc, *n, x, y, &mut d.usually(32), &mut d.ints(32), list, lptr, lend)
        },
        "ADDNOD" => {
            let (ncc, mut lcc) = curves(d);
            addnod(d.int(), d.real(), d.real(), d.int(), ncc, &mut lcc, n, x, y, list, lptr, lend,
                lnew)
        },
        "AREAP" => areap(x, y, d.int(), &d.ints(NODES)),
        "BNODES" => bnodes(*n, list, lptr, lend, &mut d.ints(NODES)),
        "CRTRI" => crtri(d.int(), &d.ints(4), d.int(), d.int(), d.int()),
        "DELNOD" => {
            let (ncc, mut lcc) = curves(d);
            delnod(d.int(), ncc, &mut lcc, n, x, y, list, lptr, lend, lnew, &mut d.usually(16),
                table(2, d.length(16)).view_mut())
        },
        "EDGE" => {
            edge(d.int(), d.int(), x, y, &mut d.usually(16), table(2, d.length(16)).view_mut(),
                list, lptr, lend)
        },
        "GETNP" => {
            let (ncc, lcc) = curves(d);
            getnp(ncc, &lcc, *n, x, y, list, lptr, lend, d.int(), &mut d.ints(NODES),
                &mut [d.real(); NODES])
        },
        "INDXCC" => { let (ncc, lcc) = curves(d); indxcc(ncc, &lcc, *n, list, lend) },
        "NEARND" => nearnd(d.real(), d.real(), d.int(), *n, x, y, list, lptr, lend),
        "OPTIM" => {
            optim(x, y, d.usually(1), list, lptr, lend, &mut d.int().min(99),
                table(2, d.length(4)).map(|_| d.int()).view_mut())
        },
        "SWPTST" => swptst(d.int(), d.int(), d.int(), d.int(), x, y),
        "TRFIND" => trfind(d.int(), d.real(), d.real(), *n, x, y, list, lptr, lend),
        "TRLIST" => {
            let (ncc, lcc) = curves(d);
            trlist(ncc, &lcc, *n, list, lptr, lend, d.usually(9),
                table(9, d.length(32)).view_mut(), &mut d.ints(2))
        },
        "TRLPRT" => {
            let (ncc, lct) = curves(d);
            trlprt(ncc, &lct, *n, x, y, d.usually(6), d.int(), table(9, d.length(16)).view(),
                sink(), true)
        },
        "TRMESH" => trmesh(*n, x, y, list, lptr, lend, lnew, &mut [], &mut [], &mut []),
        "TRMSHR" => trmshr(*n, d.usually(4), x, y, &mut d.int().min(99), list, lptr, lend, lnew),
        "TRPLOT" => {
            let (ncc, lcc) = curves(d);
            trplot(sink(), 5.0, -d.real(), d.real(), -d.real(), d.real(), ncc, &lcc, *n, x, y,
                list, lptr, lend, "", true)
        },
        "TRPRNT" => {
            let (ncc, lcc) = curves(d);
            trprnt(ncc, &lcc, *n, x, y, list, lptr, lend, sink(), true)
        },
        "NEARNDS" => {
            editions::nearnds(d.usually(2), &[d.real(); 2], &[d.real(); 2], &mut d.ints(2), *n, x, y,
                list, lptr, lend, &mut [0.0; 2], &mut d.ints(2))
        },
        "TRMTST" => editions::trmtst(*n, x, y, list, lptr, lend, *lnew, d.real(), &mut 0.0),
    );
    exercise(&meshes, &routines);
    Edition::Tripack1.run(|| exercise(&meshes, &routines));
}

#[test]
fn the_routines_without_arrays_survive() {
    let d = &mut Dice(Rng::with_seed(1));
    for _ in 0..CASES {
        let [a, b, c, e] = [0; 4].map(|_| [d.real(), d.real(), d.real()]);
        let area = stripack::areas(a, b, c);
        assert!(area.is_nan() || (0.0..=std::f64::consts::TAU).contains(&area));
        let _ =
            (stripack::circum(a, b, c), stripack::intrsc(a, b, c), stripack::projct(a, b, c, e));
        let _ = (
            stripack::scoord(a[0], a[1], a[2]),
            tripack::circum(a[0], a[1], b[0], b[1], c[0], c[1], true),
        );
        tripack::intsec(a[0], a[1], b[0], b[1], c[0], c[1], e[0], e[1]);
        stripack::jrand::<f32>(d.int(), &mut d.int(), &mut d.int(), &mut d.int());
    }
}
