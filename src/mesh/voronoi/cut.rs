//! Cutting a region with a line.
//!
//! As in Sutherland and Hodgman's algorithm (1974), what lies beyond the line is replaced by
//! stretches along it. But here the k-th place along the line where a ring leaves is joined to the
//! k-th where one comes back. That parts the pieces, and since any pairing encloses the same area,
//! rounding cannot spoil it.

use crate::exact::plane::{cross, minus};
use crate::exact::power_of_two;

pub(super) type Point = [f64; 2];

/// Rings with the region on their left.
pub(super) type Piece = Vec<Vec<Corner>>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) at: Point,
    /// What the ring follows from here.
    pub(super) along: Along,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Along {
    /// An edge of the boundary.
    Edge(usize),
    /// A side of the cell.
    Side(usize),
    /// A side of a box round some cells.
    Box,
}

/// Keeps what is strictly on its left.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub(super) through: Point,
    pub(super) direction: Point,
    pub(super) name: Along,
}

impl Line {
    #[inline]
    fn height(self, point: Point) -> f64 {
        cross(self.direction, minus(point, self.through))
    }

    /// Where the line through two points meets this one. The same bits if this one is reversed.
    pub(super) fn meets(self, [a, b]: [Point; 2]) -> Point {
        let (from_a, from_b) = (self.height(a), self.height(b));
        let (a, b, share) = match from_a.abs() <= from_b.abs() {
            true => (a, b, from_a / (from_a - from_b)),
            false => (b, a, from_b / (from_b - from_a)),
        };
        [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
    }

    /// What is left of a piece. `known` may say where this line meets a named one, so that
    /// neighbouring cells agree to the bit whatever was cut off before.
    pub(super) fn cut(self, piece: &Piece, known: impl Fn(Along) -> Option<Point>) -> Piece {
        let crossing = |from: Corner, to: Corner| {
            let ends = [from.at, to.at];
            known(from.along).filter(|&at| is_between(at, ends)).unwrap_or_else(|| self.meets(ends))
        };
        let is_kept = |corner: &Corner| self.height(corner.at) > 0.0;
        let (mut rings, mut chains) = (Vec::new(), Vec::<Vec<Corner>>::new());
        for ring in piece {
            let Some(start) = ring.iter().position(|corner| !is_kept(corner)) else {
                rings.push(ring.clone());
                continue;
            };
            let (mut from, mut chain) = (ring[start], Vec::new());
            for &to in ring[start + 1..].iter().chain(&ring[..=start]) {
                match (!chain.is_empty(), is_kept(&to)) {
                    (false, false) => {}
                    (false, true) => chain.extend([Corner { at: crossing(from, to), ..from }, to]),
                    (true, true) => chain.push(to),
                    (true, false) => {
                        chain.push(Corner { at: crossing(from, to), along: self.name });
                        chains.push(std::mem::take(&mut chain));
                    }
                }
                from = to;
            }
        }
        self.join(chains, &mut rings);
        rings
    }

    /// Makes rings of chains that start and end on the line.
    fn join(self, mut chains: Vec<Vec<Corner>>, rings: &mut Piece) {
        let axis = usize::from(self.direction[1].abs() > self.direction[0].abs());
        let along = |corner: &Corner| corner.at[axis] * self.direction[axis].signum();
        chains.sort_by(|a, b| along(&a[a.len() - 1]).total_cmp(&along(&b[b.len() - 1])));
        let mut next: Vec<usize> = (0..chains.len()).collect();
        next.sort_by(|&a, &b| along(&chains[a][0]).total_cmp(&along(&chains[b][0])));
        for first in 0..chains.len() {
            let (mut ring, mut chain) = (std::mem::take(&mut chains[first]), next[first]);
            while !chains[chain].is_empty() {
                ring.append(&mut chains[chain]);
                chain = next[chain];
            }
            if !ring.is_empty() {
                rings.push(ring);
            }
        }
    }
}

/// Whether a point is in the box round a segment, but for rounding. Where two lines are nearly
/// parallel, their crossing may not be.
fn is_between(point: Point, [a, b]: [Point; 2]) -> bool {
    let slack = power_of_two(-44) * (a[0].abs() + a[1].abs() + b[0].abs() + b[1].abs());
    (0..2).all(|i| (a[i].min(b[i]) - slack..=a[i].max(b[i]) + slack).contains(&point[i]))
}
