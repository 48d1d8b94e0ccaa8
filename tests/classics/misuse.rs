//! Short arrays, wild indices, NaN and damaged lists end in a value or an error, never in a panic
//! or a hang.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use ndarray::{Array2, ShapeBuilder, s};
use thiessen::fortran::Result;
use thiessen::{sloan, toms624};

use crate::common::{Sloan, Toms, uniform};

const NODES: i32 = 12;
const SEEDS: u64 = 20_000;

struct Vandal(Rng);

impl Vandal {
    /// Usually a node.
    fn index(&mut self) -> i32 {
        match self.0.u8(..16) {
            0 => self.0.choice([i32::MIN, i32::MIN + 1, -1, 0, i32::MAX - 1, i32::MAX]).unwrap(),
            1 => self.0.i32(-3..7 * NODES),
            _ => self.0.i32(1..=NODES),
        }
    }

    /// Usually `right`.
    fn count(&mut self, right: i32) -> i32 {
        if self.0.u8(..4) == 0 { self.index() } else { right }
    }

    fn real(&mut self) -> f32 {
        let odd = [f32::NAN, f32::INFINITY, f32::MIN, 1e-44, 0.0, 0.5];
        if self.0.bool() { self.0.choice(odd).unwrap() } else { 2.0 * self.0.f32() - 0.5 }
    }

    fn damage<T>(&mut self, array: &mut Vec<T>, value: fn(&mut Self) -> T) {
        match self.0.u8(..10) {
            0 => array.truncate(self.0.usize(..array.len())),
            1 | 2 => (0..self.0.u8(1..6)).for_each(|_| {
                let place = self.0.usize(..array.len());
                array[place] = value(self);
            }),
            _ => {}
        }
    }

    fn damage_table(&mut self, table: &mut Array2<i32>) {
        let mut cells = table.t().iter().copied().collect();
        self.damage(&mut cells, Self::index);
        let rows = table.nrows() - usize::from(self.0.u8(..20) == 0);
        *table = Array2::from_shape_fn((3, cells.len() / 3).f(), |(i, j)| cells[3 * j + i]);
        table.slice_collapse(s![..rows, ..]);
    }
}

/// Runs `call` on every seed, and checks that each routine both succeeded and failed.
fn exercise(routines: usize, call: impl Fn(&mut Vandal) -> (&'static str, Result<()>)) {
    let mut outcomes: BTreeMap<&str, BTreeSet<bool>> = BTreeMap::new();
    for seed in 0..SEEDS {
        let attempt = std::panic::AssertUnwindSafe(|| call(&mut Vandal(Rng::with_seed(seed))));
        let (routine, outcome) =
            std::panic::catch_unwind(attempt).unwrap_or_else(|_| panic!("seed {seed}"));
        outcomes.entry(routine).or_default().insert(outcome.is_ok());
    }
    outcomes.retain(|_, seen| seen.len() == 2);
    assert_eq!(outcomes.len(), routines, "{outcomes:?}");
}

#[test]
fn sloan_survives() {
    use sloan::*;
    let mut sound = Sloan::<f32>::new(&uniform(NODES as usize, 1));
    let numtri = sound.deltri().unwrap();
    exercise(8, |vandal| {
        let Sloan { n, x, y, list, bin, v, e } = &mut sound.clone();
        [&mut *x, y].into_iter().for_each(|array| vandal.damage(array, Vandal::real));
        [&mut *list, bin].into_iter().for_each(|array| vandal.damage(array, Vandal::index));
        [&mut *v, e].into_iter().for_each(|table| vandal.damage_table(table));
        let [numpts, n, numtri] = [*n, *n, numtri].map(|right| vandal.count(right));
        let ([i, j], [a, b]) = ([(); 2].map(|()| vandal.index()), [(); 2].map(|()| vandal.real()));
        let (v, e) = (v.view_mut(), e.view_mut());
        match vandal.0.u8(..8) {
            0 => ("DELTRI", deltri(numpts, n, x, y, list, bin, v, e).map(drop)),
            1 => ("DELAUN", delaun(numpts, n, x, y, list, bin, v, e).map(drop)),
            2 => ("BSORT", bsort(n, x, y, 0.0, a, 0.0, 1.0, b, bin, list)),
            3 => ("QSORTI", qsorti(n, list, bin)),
            4 => ("TRILOC", triloc(a, b, x, y, v.view(), e.view(), numtri).map(drop)),
            5 => ("EDG", edg(i, j, e.view()).map(drop)),
            6 => ("PUSH", push(i, n, &mut { j }, bin)),
            _ => ("POP", pop(&mut { j }, bin).map(drop)),
        }
    });
}

#[test]
fn algorithm_624_survives() {
    use toms624::*;
    let mut sound = Toms::<f32>::new(&uniform(NODES as usize, 2));
    trmesh(NODES - 1, &sound.x, &sound.y, &mut sound.iadj, &mut sound.iend).unwrap();
    exercise(19, |vandal| {
        let Toms { x, y, iadj, iend, .. } = &mut sound.clone();
        let nodes = &mut (1..=NODES).collect();
        [&mut *x, y].into_iter().for_each(|array| vandal.damage(array, Vandal::real));
        [&mut *iadj, iend, nodes].into_iter().for_each(|array| vandal.damage(array, Vandal::index));
        let [n, kk] = [NODES - 1, NODES].map(|right| vandal.count(right));
        // Often a true arc `i`–`j` with the corners on its two sides, so that calls get far.
        let i = vandal.0.i32(1..NODES);
        let list = sound.list(i);
        let first = vandal.0.usize(..list.len());
        let [l, j, k] = [0, 1, 2].map(|step| list[(first + step) % list.len()]);
        let [i, j, k, l] = [i, j, k, l].map(|right| vandal.count(right));
        let (other, mut iwk) = (vandal.index(), Array2::zeros((2, vandal.0.usize(..12)).f()));
        match vandal.0.u8(..19) {
            0 => ("TRMESH", trmesh(kk, x, y, iadj, iend)),
            1 => ("ADNODE", adnode(kk, x, y, iadj, iend)),
            2 => ("TRFIND", trfind(i, vandal.real(), vandal.real(), x, y, iadj, iend).map(drop)),
            3 => ("INTADD", intadd(kk, i, j, k, iadj, iend)),
            4 => ("BDYADD", bdyadd(kk, i, other, iadj, iend)),
            5 => ("SWAP", swap(k, l, i, j, iadj, iend)),
            6 => ("SWPTST", swptst(k, l, i, j, x, y).map(drop)),
            7 => ("EDGE", edge(i, other, x, y, &mut { n }, iwk.view_mut(), iadj, iend)),
            8 => ("DELETE", delete(n, i, j, iadj, iend)),
            9 => ("INDEX", index(i, j, iadj, iend).map(drop)),
            10 => ("SHIFTD", shiftd(i, other, vandal.index().wrapping_sub(6), iadj)),
            11 => ("BNODES", bnodes(n, iadj, iend, nodes).map(drop)),
            12 => ("AREA", area(x, y, n, nodes).map(drop)),
            13 => ("GETNP", getnp(x, y, iadj, iend, i, nodes).map(drop)),
            14 => ("QSORT", qsort(kk, x, nodes)),
            15 => ("PERMUT", permut(kk, nodes, x)),
            16 => ("REORDR", reordr(kk, other, x, y, &mut [0.0; 12], nodes)),
            17 => ("TRPRNT", trprnt(n, std::io::sink(), x, y, iadj, iend, other % 2)),
            _ => ("TRPLOT", trplot(std::io::sink(), n, x, y, iadj, iend, "Title", i, j)),
        }
    });
}

/// Small integer coordinates: repeats, lines and circles at every turn.
#[test]
fn crowded_lattices_end() {
    exercise(2, |vandal| {
        let side = vandal.0.u8(2..7);
        let mut point = || [(); 2].map(|()| 0.1 * f64::from(vandal.0.u8(..side)));
        let points: Vec<_> = (0..14).map(|_| point()).collect();
        if vandal.0.bool() {
            return ("DELTRI", Sloan::<f32>::new(&points).deltri().map(drop));
        }
        let forced = Toms::<f32>::built(&points).and_then(|mut mesh| {
            (0..4).try_for_each(|_| mesh.edge(vandal.index(), vandal.index()))
        });
        ("TRMESH and EDGE", forced)
    });
}

#[test]
fn a_table_the_wrong_way_round_is_told_the_shape_that_is_wanted() {
    let (mut x, mut y) = ([0.0, 4.0, 0.0, 1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 4.0, 1.0, 0.0, 0.0, 0.0]);
    let (mut v, mut e) = (Array2::zeros((9, 3)), Array2::zeros((9, 3)));
    let (list, bin) = (&mut [1, 2, 3, 4], &mut [0; 4]);
    let error = sloan::deltri(4, 4, &mut x, &mut y, list, bin, v.view_mut(), e.view_mut());
    let wanted = "whose shape is (9, 3); the shape wanted is (3, 2 * n + 1) for n points";
    assert!(error.as_ref().is_err_and(|error| error.to_string().ends_with(wanted)), "{error:?}");
}
