//! Finding one's way from a point: to an edge, or along a line.

use std::iter::successors;

use crate::exact::{self, Sign};
use crate::lee_schachter::input::offset;
use crate::lee_schachter::network::{Network, Side};

/// For each point, a triangle that has it as a vertex.
pub(super) struct Homes(Vec<i32>);

/// The way along a line, as far as the first point that is exactly on it.
pub(super) struct Trace {
    /// The edges that cross the line, in order, each from its right to its left.
    pub crossed: Vec<[i32; 2]>,
    pub reached: i32,
}

impl Homes {
    pub(super) fn new(network: &Network) -> Self {
        let mut homes = Self(Vec::new());
        homes.update(network, 1..=network.last());
        homes
    }

    /// Takes note of triangles that are new or have changed.
    pub(super) fn update(&mut self, network: &Network, triangles: impl IntoIterator<Item = i32>) {
        self.0.resize(network.points.len(), 0);
        for side in triangles.into_iter().flat_map(Side::all) {
            self.0[offset(network.start(side))] = side.triangle;
        }
    }

    /// The edge from `a` to `b`, which is not on the hull, as sides of its left and right triangles.
    pub(super) fn sides(&self, network: &Network, [a, b]: [i32; 2]) -> [Side; 2] {
        let near = self.star(network, a).find(|&side| network.start(side.next()) == b);
        let both = near.and_then(|near| Some([near, network.across(near)?]));
        both.expect("an edge that crosses a segment has a triangle on each side")
    }

    /// The points joined to `point`, each more than once.
    pub(super) fn neighbours(&self, network: &Network, point: i32) -> impl Iterator<Item = i32> {
        self.star(network, point).flat_map(|side| network.ends(side.next()))
    }

    /// Follows the line from the point `from` towards the point `to`.
    pub(super) fn trace(&self, network: &Network, from: i32, to: i32) -> Trace {
        let (a, b) = (network.point(from), network.point(to));
        let turn = |point| exact::orientation(a, b, network.point(point));
        let is_ahead =
            |&point: &i32| turn(point) == Sign::Zero && (a < network.point(point)) == (a < b);
        let mut exit = None;
        for side in self.star(network, from).map(Side::next) {
            let ends @ [right, left] = network.ends(side);
            if let Some(reached) = ends.into_iter().find(is_ahead) {
                return Trace { crossed: Vec::new(), reached };
            }
            if turn(right) == Sign::Negative && turn(left) == Sign::Positive {
                exit = Some(side);
                break;
            }
        }
        let mut crossed = Vec::new();
        loop {
            let entry = exit.and_then(|side| network.across(side));
            let entry = entry.expect("a line between two points stays within their convex hull");
            crossed.push([network.start(entry.next()), network.start(entry)]);
            let reached = network.apex(entry);
            exit = match turn(reached) {
                Sign::Zero => return Trace { crossed, reached },
                Sign::Positive => Some(entry.next()),
                Sign::Negative => Some(entry.previous()),
            };
        }
    }

    /// Every side that starts at `point`, some perhaps twice: counterclockwise, then clockwise.
    fn star(&self, network: &Network, point: i32) -> impl Iterator<Item = Side> {
        let sides = Side::all(self.0[offset(point)]);
        let start = sides.into_iter().find(|&side| network.start(side) == point);
        let is_new = move |side: &Side| Some(*side) != start;
        let onwards = successors(start, move |side| network.across(side.previous()).filter(is_new));
        let back =
            successors(start, move |&side| network.across(side).map(Side::next).filter(is_new));
        onwards.chain(back.skip(1))
    }
}
