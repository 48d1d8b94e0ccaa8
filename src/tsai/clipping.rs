//! Phase 6: deleting what is inside an inner boundary or outside every outer one (section 4.6).
//!
//! The paper spreads from triangle to triangle, deleting, until a boundary stops it. That needs
//! each ring to be simple, counterclockwise and clear of the others. Here the spreading goes
//! everywhere, from the hull, and counts the boundaries that it enters and leaves. The result is
//! the same for such rings, and is also right for rings that touch, overlap or cross themselves.

use super::features::Line;
use super::{Boundary, Features, Step, Tin, Work};
use crate::exact::plane::{cross, minus};
use crate::lee_schachter::input::offset;
use crate::lee_schachter::network::{Network, Side};

/// How many inner and outer boundaries one enters by crossing `line` from right to left.
pub(super) fn entered_by(network: &Network, line: &Line<'_>) -> [i32; 2] {
    let from_start = |point| minus(network.point(point), network.point(line.points[0]));
    let area: f64 = line.segments().map(|[a, b]| cross(from_start(a), from_start(b))).sum();
    let sense = if area < 0.0 { -1 } else { 1 };
    [Boundary::Inner, Boundary::Outer].map(|kind| sense * i32::from(line.boundary == Some(kind)))
}

impl<O: FnMut(Step<'_>, &Tin)> Work<O> {
    pub(super) fn clip(&mut self, features: &Features<'_>) {
        let kinds =
            [Boundary::Inner, Boundary::Outer].map(|kind| features.has(kind).then_some(kind));
        let mut depths = if kinds == [None, None] { Vec::new() } else { depths(&self.tin) };
        for boundary in kinds.into_iter().flatten() {
            let is_kept = |&[inner, outer]: &[i32; 2]| match boundary {
                Boundary::Inner => inner == 0,
                Boundary::Outer => outer != 0,
            };
            let triangles = retain(&mut self.tin.network, depths.iter().map(is_kept));
            depths.retain(is_kept);
            self.report(Step::Clipped { boundary, triangles: &triangles });
        }
    }
}

/// For each triangle, how many times the inner boundaries wind round it, and the outer.
fn depths(tin: &Tin) -> Vec<[i32; 2]> {
    let network = &tin.network;
    let mut depths = vec![None; network.v.len()];
    let hull =
        (1..=network.last()).flat_map(Side::all).find(|&side| network.across(side).is_none());
    let mut entrances = Vec::from_iter(hull.map(|side| (side, [0, 0])));
    while let Some((side, [inner, outer])) = entrances.pop() {
        let known = &mut depths[offset(side.triangle)];
        if known.is_some() {
            continue;
        }
        let enters = tin.constraints.get(&network.ends(side)).map_or([0, 0], |edge| edge.enters);
        let depth = *known.insert([inner + enters[0], outer + enters[1]]);
        let onwards = [side.next(), side.previous()].map(|side| network.across(side));
        entrances.extend(onwards.into_iter().flatten().map(|side| (side, depth)));
    }
    depths.into_iter().map(Option::unwrap_or_default).collect()
}

/// Keeps the chosen triangles, numbers them afresh, and returns the vertices of the others.
fn retain(network: &mut Network, kept: impl Iterator<Item = bool>) -> Vec<[i32; 3]> {
    let (v, n) = (std::mem::take(&mut network.v), std::mem::take(&mut network.n));
    let (mut numbers, mut deleted) = (vec![0], Vec::new());
    for ((vertices, neighbours), keep) in v.into_iter().zip(n).zip(kept) {
        if keep {
            network.v.push(vertices);
            network.n.push(neighbours);
        } else {
            deleted.push(vertices);
        }
        numbers.push(if keep { network.last() } else { 0 });
    }
    for neighbour in network.n.as_flattened_mut() {
        *neighbour = numbers[*neighbour as usize];
    }
    deleted
}
