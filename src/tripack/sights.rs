//! `GETNP`'s sight test: whether an excluded region lies between two nodes.
//!
//! The original tries every curve arc. Here runs of arcs have boxes, and a box is passed over
//! where `INTSEC` is sure to find nothing in it.

use std::ops::Range;

use smallvec::SmallVec;

use super::curves::{Curve, Curves};
use super::shapes::intsec;
use crate::fortran::boxes::{bounds, doubt};
use crate::fortran::plane::{Point, cross, left, minus};
use crate::fortran::{Load, Real, Result, work};
use crate::rings::{Adjacency, Points};

/// A run of no more arcs than this is tried one by one.
const SHORT_RUN: usize = 16;

/// The low and high corners.
type Bounds<R> = [Point<R>; 2];

/// The curves' arcs, in boxes.
pub(super) struct Sights<R> {
    /// Each arc's curve, and the node that it leads to.
    arcs: Vec<(Curve, i32)>,
    /// Box 1 is round all the arcs, and the halves of box `i` are `2i` and `2i + 1`.
    boxes: Vec<Bounds<R>>,
}

impl<R: Real> Sights<R> {
    pub(super) fn new(nodes: &impl Points<R, 2>, curves: &Curves<impl Load<i32>>) -> Result<Self> {
        let mut arcs = Vec::new();
        for curve in curves.all() {
            let curve = curve?;
            // A wild N must not set the room that is taken.
            nodes.at(curve.last)?;
            arcs.extend((curve.first..=curve.last).map(|node| (curve, node)));
        }
        let count = arcs.len();
        let boxes = vec![[[R::ZERO; 2]; 2]; 2 * count.div_ceil(SHORT_RUN).next_power_of_two()];
        let mut sights = Self { arcs, boxes };
        sights.enclose(nodes, 1, 0..count)?;
        Ok(sights)
    }

    /// Whether no excluded region lies between `c` and `b`. Neighbours do not count: their arc does.
    pub(super) fn sees(
        &self,
        nodes: &impl Points<R, 2>,
        rings: &impl Adjacency,
        curves: &Curves<impl Load<i32>>,
        [c, b]: [i32; 2],
    ) -> Result<bool> {
        if rings.adjacent(c, b)? {
            return Ok(false);
        }
        let (from, to) = (nodes.at(c)?, nodes.at(b)?);
        if let Some(curve) = curves.of(c)?
            && curve.holds(c)
            && curve.holds(b)
        {
            let (p, q) = (nodes.at(curve.previous(c))?, nodes.at(curve.next(c))?);
            let (by_p, by_q) = (left(p, from, to), left(from, q, to));
            if if left(q, p, from) { by_p && by_q } else { by_p || by_q } {
                return Ok(false);
            }
        }
        let blocks = |curve: Curve, q| {
            work::count(1);
            let p = curve.previous(q);
            // A line between two other nodes crosses a curve twice, so one arc can be spared.
            let spared = q == curve.last && !curve.holds(c) && !curve.holds(b);
            let ([x1, y1], [x2, y2]) = (nodes.at(p)?, nodes.at(q)?);
            Ok(!spared
                && ![p, q].iter().any(|end| [c, b].contains(end))
                && intsec(x1, y1, x2, y2, from[0], from[1], to[0], to[1]))
        };
        Ok(!self.any_near([from, to], 1, 0..self.arcs.len(), &blocks)?)
    }

    /// Makes box `index`, round a `run` of arcs.
    fn enclose(
        &mut self,
        nodes: &impl Points<R, 2>,
        index: usize,
        run: Range<usize>,
    ) -> Result<Bounds<R>> {
        self.boxes[index] = if run.len() > SHORT_RUN {
            let [a, b] = halves(index, run).map(|(index, half)| self.enclose(nodes, index, half));
            bounds(a?.into_iter().chain(b?))
        } else {
            let ends = self.arcs[run].iter().flat_map(|&(curve, q)| [curve.previous(q), q]);
            let mut points = SmallVec::<[_; 2 * SHORT_RUN]>::new();
            for end in ends {
                points.push(nodes.at(end)?);
            }
            bounds(points.into_iter())
        };
        Ok(self.boxes[index])
    }

    /// Whether an arc of the `run` in box `index` `blocks` the line of sight.
    fn any_near(
        &self,
        sight: [Point<R>; 2],
        index: usize,
        run: Range<usize>,
        blocks: &impl Fn(Curve, i32) -> Result<bool>,
    ) -> Result<bool> {
        work::count(1);
        if is_clear(self.boxes[index], sight) {
            return Ok(false);
        }
        if run.len() > SHORT_RUN {
            let [(a, first), (b, second)] = halves(index, run);
            return Ok(self.any_near(sight, a, first, blocks)?
                || self.any_near(sight, b, second, blocks)?);
        }
        self.arcs[run].iter().try_fold(false, |any, &(curve, q)| Ok(any || blocks(curve, q)?))
    }
}

fn halves(index: usize, run: Range<usize>) -> [(usize, Range<usize>); 2] {
    let middle = run.start.midpoint(run.end);
    [(2 * index, run.start..middle), (2 * index + 1, middle..run.end)]
}

/// Whether a box is apart from the segment along an axis, or to one side of it beyond any rounding.
fn is_clear<R: Real>([low, high]: Bounds<R>, [from, to]: [Point<R>; 2]) -> bool {
    let apart = |axis: usize| {
        let ends = [from[axis], to[axis]];
        ends.iter().all(|&end| high[axis] < end) || ends.iter().all(|&end| end < low[axis])
    };
    let (along, [a, b]) = (minus(to, from), [low, high].map(|corner| minus(corner, from)));
    let sides = [a, b, [a[0], b[1]], [b[0], a[1]]].map(|corner| cross(along, corner));
    let size =
        along[0].abs() * (a[1].abs() + b[1].abs()) + along[1].abs() * (a[0].abs() + b[0].abs());
    // `size` bounds every cross product in `INTSEC` and here, and so their rounding. If one could
    // overflow then so does the doubt, and no side is beyond it.
    let doubt = doubt(size);
    apart(0)
        || apart(1)
        || sides.iter().all(|&side| side > doubt)
        || sides.iter().all(|&side| side < -doubt)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tripack::raw::Nodes;

    /// Arcs all but in line with the sight, where `INTSEC` errs most.
    fn cleared_arcs_never_intersect<R: Real>() {
        let (mut random, mut cleared) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..100_000 {
            let scale = random.choice([1e-160, 1e-21, 1.0, 1.0, 2e19, 1e154]).unwrap();
            let (slope, noise) = (random.f64(), 10f64.powi(-random.i32(0..18)));
            let [p, q, from, to] = [0; 4].map(|_| {
                let x = random.f64();
                [x, slope * x + noise * random.f64()].map(|value| R::from_f64(scale * value))
            });
            // Half of them come from far to one side, and stop within rounding of the sight.
            let aside = [-1.0, 1.0].map(|way| R::from_f64(way * scale * random.f64()));
            let p = if random.bool() { p } else { minus(q, aside) };
            let corner = |low: bool| [0, 1].map(|i| if (p[i] < q[i]) == low { p[i] } else { q[i] });
            if is_clear([corner(true), corner(false)], [from, to]) {
                assert!(!intsec(p[0], p[1], q[0], q[1], from[0], from[1], to[0], to[1]));
                cleared += 1;
            }
        }
        assert!(cleared > 30_000, "{cleared}");
    }

    #[test]
    fn every_arc_that_crosses_the_sight_is_reached() {
        let (mut random, mut crossings) = (fastrand::Rng::with_seed(1), 0);
        for n in (20..300).step_by(7) {
            let mut walk =
                |at: &mut f64, _| Some(std::mem::replace(at, *at + f64::from(random.i8(-2..=2))));
            let [x, y] = [0; 2].map(|_| (0..n).scan(0.0, &mut walk).collect::<Vec<f64>>());
            let nodes = Nodes::new(&x[..], &y[..]);
            let curves = Curves::checked(2, vec![4, n / 2], n, -1).unwrap();
            let sights = Sights::new(&nodes, &curves).unwrap();
            let sight @ [[x3, y3], [x4, y4]] = [1, n].map(|node| nodes.at(node).unwrap());
            for arc @ (curve, q) in sights.arcs.iter().copied() {
                let [[x1, y1], [x2, y2]] =
                    [curve.previous(q), q].map(|node| nodes.at(node).unwrap());
                if intsec(x1, y1, x2, y2, x3, y3, x4, y4) {
                    let is_it = |curve, q| Ok((curve, q) == arc);
                    assert_eq!(sights.any_near(sight, 1, 0..sights.arcs.len(), &is_it), Ok(true));
                    crossings += 1;
                }
            }
        }
        assert!(crossings > 100, "{crossings}");
    }

    #[test]
    fn a_box_is_clear_only_if_intsec_finds_nothing_in_it() {
        cleared_arcs_never_intersect::<f32>();
        cleared_arcs_never_intersect::<f64>();
    }
}
