//! Phase 5: breaklines and boundaries, by virtual points (section 4.5).
//!
//! Find the edges that cross a segment. Put a virtual point at each crossing, with its height taken
//! from the segment. The segment becomes the chain of short edges through them.
//!
//! A virtual point is rounded, so it is not quite on the segment. Hence these departures:
//!
//! - A chain goes through any point that is on its segment but for rounding.
//! - A virtual point splits the edge that it is on, which is sure to make the chain, and swaps
//!   follow. They do not stop at the crossed triangles as the paper's refinement does, so the
//!   result is a constrained Delaunay triangulation.
//! - An edge gets no virtual point if a sliver leaves no room for one, or if it would only breed
//!   more (see [`SPARE_POINTS`]). It is swapped out of the way instead, as in section 3.4.

use std::collections::{BTreeSet, VecDeque};

use super::clipping::entered_by;
use super::criterion::encloses;
use super::segment::Segment;
use super::tin::Constraint;
use super::trace::{Homes, Trace};
use super::{Features, Step, Tin, Work};
use crate::exact::{self, Sign};
use crate::fortran::{Error, Result};
use crate::lee_schachter::input::{self, MAX_POINTS, offset, refused};
use crate::lee_schachter::network::Side;

use crate::lee_schachter::trifind::side_of;

/// Once the virtual points outnumber the given ones by this many, only edges between given points
/// get more.
///
/// A segment that runs between two chains crosses as many edges as both have points. So the counts
/// can grow like Fibonacci's numbers, and a few dozen breaklines would fill any memory.
const SPARE_POINTS: usize = 1024;

impl<O: FnMut(Step<'_>, &Tin)> Work<O> {
    pub(super) fn insert_constraints(&mut self, features: &Features<'_>) -> Result<()> {
        if features.lines.is_empty() {
            return Ok(());
        }
        let homes = Homes::new(&self.tin.network);
        let split_crossings = features.split_crossings;
        let mut chains = Chains { work: self, homes, changed: Vec::new(), split_crossings };
        for line in &features.lines {
            let enters = entered_by(&chains.work.tin.network, line);
            for ends in line.segments() {
                chains.insert(Constraint { segment: ends, enters })?;
            }
        }
        Ok(())
    }
}

struct Chains<'a, O> {
    work: &'a mut Work<O>,
    homes: Homes,
    /// The triangles whose sides may need swapping.
    changed: Vec<i32>,
    split_crossings: bool,
}

impl<O: FnMut(Step<'_>, &Tin)> Chains<'_, O> {
    fn insert(&mut self, constraint: Constraint) -> Result<()> {
        let segment = Segment::new(&self.work.tin.network, constraint.segment);
        let mut at = segment.ends[0];
        for stop in self.stops(&segment) {
            while at != stop {
                let Trace { crossed, reached } = self.homes.trace(&self.work.tin.network, at, stop);
                if !self.split_crossings {
                    self.refuse_crossing(&segment, &crossed)?;
                }
                self.work.report(Step::Segment { ends: [at, reached], crossed: &crossed });
                let chain = crossed.into_iter().filter_map(|edge| self.add_virtual(&segment, edge));
                for next in chain.chain([reached]).collect::<Vec<_>>() {
                    self.connect(&segment, constraint, at, next)?;
                    at = next;
                }
            }
        }
        self.optimise();
        Ok(())
    }

    /// The points that the segment touches, in order, and last its far end.
    fn stops(&self, segment: &Segment) -> Vec<i32> {
        let network = &self.work.tin.network;
        let [start, end] = segment.ends;
        let mut near = vec![start];
        while let Some(&at) = near.last().filter(|&&at| at != end) {
            let Trace { crossed, reached } = self.homes.trace(network, at, end);
            near.extend(crossed.into_iter().flatten().chain([reached]));
        }
        // A sliver can hide a touching point from the segment, but not from the next such point.
        near.extend(segment.ends.iter().flat_map(|&point| self.homes.neighbours(network, point)));
        let (mut stops, mut seen) = (Vec::new(), BTreeSet::from(segment.ends));
        while let Some(point) = near.pop() {
            if let Some(fraction) = segment.touched_by(network.point(point), self.owner(point))
                && seen.insert(point)
            {
                stops.push((fraction, point));
                near.extend(self.homes.neighbours(network, point));
            }
        }
        stops.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        stops.into_iter().map(|(_, point)| point).chain([end]).collect()
    }

    /// The segment that a virtual point lies on.
    fn owner(&self, point: i32) -> Option<Segment> {
        let Tin { network, constraints, .. } = &self.work.tin;
        let mut edges = constraints.range([point, 0]..[point + 1, 0]);
        let (_, constraint) = edges.next().filter(|_| offset(point) >= network.given)?;
        Some(Segment::new(network, constraint.segment))
    }

    /// To come to another chain's virtual point, other than along that chain, is to cross it.
    fn arrive(&mut self, segment: &Segment, edge @ [_, point]: [i32; 2]) -> Result<()> {
        let Some(other) = self.owner(point) else { return Ok(()) };
        let tin = &mut self.work.tin;
        if !self.split_crossings && !tin.constraints.contains_key(&edge) {
            return Err(crossing(other.ends, segment.ends, false));
        }
        if let Some(height) =
            segment.height_at(segment.fraction(tin.network.point(point)), &tin.heights)
        {
            tin.heights[offset(point)] = height;
        }
        Ok(())
    }

    fn refuse_crossing(&self, segment: &Segment, crossed: &[[i32; 2]]) -> Result<()> {
        let other = crossed.iter().find_map(|edge| self.work.tin.constraints.get(edge));
        other.map_or(Ok(()), |other| {
            Err(crossing(other.segment, segment.ends, self.split_crossings))
        })
    }

    /// Puts a virtual point where the segment crosses `edge`, if that can and should have one.
    fn add_virtual(&mut self, segment: &Segment, edge: [i32; 2]) -> Option<i32> {
        let tin = &mut self.work.tin;
        let network = &mut tin.network;
        let is_wanted = network.points.len() < 2 * network.given + SPARE_POINTS
            || edge.iter().all(|&end| offset(end) < network.given)
            || tin.constraints.contains_key(&edge);
        if !is_wanted || network.points.len() >= MAX_POINTS {
            return None;
        }
        let [near, far] = self.homes.sides(network, edge);
        let fraction = segment.crossed_by(network.point(edge[0]), network.point(edge[1]));
        let place = segment.point_at(fraction);
        let rim = [near.next(), near.previous(), far.next(), far.previous()];
        let is_inside = |side| side_of(network, side, place) == Sign::Positive;
        if !input::in_range(place) || !rim.into_iter().all(is_inside) {
            return None;
        }

        let (point, made) = (network.add_point(place), self.changed.len());
        network.split_side(near, point, &mut self.changed);
        self.homes.update(network, self.changed[made..].iter().copied());
        tin.heights.extend(segment.height_at(fraction, &tin.heights));
        tin.split_constraint(edge, point);
        self.work.report(Step::Virtual { point, edge });
        Some(point)
    }

    /// Makes one link of the chain. Unless a virtual point was left out, the edge is there already.
    fn connect(
        &mut self,
        segment: &Segment,
        constraint: Constraint,
        mut at: i32,
        to: i32,
    ) -> Result<()> {
        while at != to {
            let Trace { crossed, reached } = self.homes.trace(&self.work.tin.network, at, to);
            self.refuse_crossing(segment, &crossed)?;
            self.swap_out([at, reached], crossed);
            self.arrive(segment, [at, reached])?;
            self.work.tin.constrain([at, reached], constraint);
            at = reached;
        }
        Ok(())
    }

    /// Swaps the `crossed` edges until none crosses `line`. One of them always can be swapped.
    fn swap_out(&mut self, line: [i32; 2], crossed: Vec<[i32; 2]>) {
        let mut crossed = VecDeque::from(crossed);
        while let Some(edge) = crossed.pop_front() {
            let network = &self.work.tin.network;
            let separates = |[a, b]: [i32; 2], ends: [i32; 2]| {
                let at = |number| network.point(number);
                let [p, q] = ends.map(|end| exact::orientation(at(a), at(b), at(end)));
                p != Sign::Zero && p == -q
            };
            let [near, far] = self.homes.sides(network, edge);
            let other = [network.apex(near), network.apex(far)];
            if !separates(other, edge) {
                crossed.push_back(edge);
                continue;
            }
            crossed.extend(separates(line, other).then_some(other));
            self.swap(near, far);
        }
    }

    /// The constrained form of Lawson's local optimisation (section 2.2).
    fn optimise(&mut self) {
        while let Some(triangle) = self.changed.pop() {
            let Tin { network, constraints, .. } = &self.work.tin;
            let wrong = Side::all(triangle).into_iter().find_map(|near| {
                let far = network.across(near)?;
                let circle = network.vertices(near).map(|vertex| network.point(vertex));
                let stays = !encloses(circle, network.point(network.apex(far)))
                    || constraints.contains_key(&network.ends(near));
                (!stays).then_some((near, far))
            });
            if let Some((near, far)) = wrong {
                self.swap(near, far);
            }
        }
    }

    fn swap(&mut self, near: Side, far: Side) {
        let network = &mut self.work.tin.network;
        let (old, new) = (network.ends(near), [network.apex(near), network.apex(far)]);
        let triangles = network.swap(near, far);
        self.homes.update(network, triangles);
        self.changed.extend(triangles);
        self.work.report(Step::Swap { old, new });
    }
}

fn crossing([a, b]: [i32; 2], [c, d]: [i32; 2], split: bool) -> Error {
    let why = if split { ", where there is no room for a point between the others" } else { "" };
    refused(format_args!("segment {c}-{d} crosses segment {a}-{b}{why}"))
}
