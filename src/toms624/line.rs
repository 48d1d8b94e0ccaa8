//! The collinear nodes that `TRMESH` may start with (Cline and Renka, Algorithm 2).
//!
//! The original passes along the line to place each one. A sorted map finds the same place, for as
//! long as neither coordinate turns back along the line and no two nodes are too close to tell.

use std::collections::BTreeMap;

use super::nodes::Nodes;
use crate::fortran::plane::{Point, cross, dot, minus};
use crate::fortran::{Load, Real, Result, work};

type Member<R> = (i32, Point<R>);

/// The first nodes, as many as are collinear, in order along their line. If another node follows,
/// it is on their right.
pub(super) fn collinear_start<R: Real>(
    n: i32,
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
) -> Result<Vec<i32>> {
    let mut line = Line::new([(1, nodes.at(1)?), (2, nodes.at(2)?)]);
    for k in 3..=n {
        let ([start, end], new) = (line.ends, nodes.at(k)?);
        let side = cross(minus(end, start), minus(new, start));
        // A NaN counts as being in line.
        if side.abs() > R::ZERO {
            let mut members = line.into_nodes();
            if side > R::ZERO {
                members.reverse();
            }
            return Ok(members);
        }
        line.add((k, new));
    }
    Ok(line.into_nodes())
}

struct Line<R> {
    ends: [Point<R>; 2],
    /// The axis along which the line runs most, and 1 or −1 for which way.
    axis: usize,
    sense: f64,
    /// The members by that coordinate, until one does not fit. Then they move to `plain`.
    sorted: BTreeMap<i64, Member<R>>,
    plain: Vec<Member<R>>,
}

impl<R: Real> Line<R> {
    fn new(members @ [(_, start), (_, end)]: [Member<R>; 2]) -> Self {
        let along = minus(end, start);
        let axis = usize::from(along[1].abs() > along[0].abs());
        let sense = along[axis].to_f64().signum();
        let mut line =
            Self { ends: [start, end], axis, sense, sorted: BTreeMap::new(), plain: Vec::new() };
        match line.apart(start, end) {
            true => line.sorted = members.map(|member| (line.key(member.1), member)).into(),
            false => line.plain = members.into(),
        }
        line
    }

    fn into_nodes(self) -> Vec<i32> {
        self.sorted.into_values().chain(self.plain).map(|(node, _)| node).collect()
    }

    fn add(&mut self, member @ (_, new): Member<R>) {
        let [start, end] = self.ends;
        let ahead = dot(minus(end, start), minus(new, start)) > R::ZERO;
        let is_past = |other| dot(minus(start, other), minus(new, other)) >= R::ZERO;
        if self.plain.is_empty() {
            let key = self.key(new);
            let before = self.sorted.range(..key).next_back().map(|(_, member)| member.1);
            let after = self.sorted.range(key..).next().map(|(_, member)| member.1);
            // Both products in `is_past` are then at most 0 up to `before`, and one is less.
            let fits = match (before, after) {
                (Some(before), Some(after)) => {
                    ahead && self.in_order([before, new, after]) && is_past(after)
                }
                (Some(_), None) => ahead && self.in_order([start, end, new]),
                (None, _) => !ahead && self.in_order([new, start, end]),
            };
            if fits {
                self.sorted.insert(key, member);
                self.ends = [before.map_or(new, |_| start), after.map_or(new, |_| end)];
                return;
            }
            self.plain.extend(std::mem::take(&mut self.sorted).into_values());
        }
        let line = &mut self.plain;
        work::count(line.len());
        let place = match ahead {
            true => (1..line.len()).find(|&place| is_past(line[place].1)).unwrap_or(line.len()),
            false => 0,
        };
        line.insert(place, member);
        self.ends = [line[0].1, line[line.len() - 1].1];
    }

    /// An integer that grows along the line.
    fn key(&self, point: Point<R>) -> i64 {
        let value = self.sense * point[self.axis].to_f64();
        let size = value.abs().to_bits() as i64;
        if value < 0.0 { -size } else { size }
    }

    /// Whether the square of the step from `a` to `b` does not round to 0.
    fn apart(&self, a: Point<R>, b: Point<R>) -> bool {
        let step = b[self.axis] - a[self.axis];
        step * step > R::ZERO
    }

    /// Whether points whose keys are in order are apart, and in order on the other axis too.
    fn in_order(&self, points @ [a, b, c]: [Point<R>; 3]) -> bool {
        let [u, v, w] = points.map(|point| point[1 - self.axis]);
        self.apart(a, b) && self.apart(b, c) && (u <= v && v <= w || u >= v && v >= w)
    }
}
