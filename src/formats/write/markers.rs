//! Carries the markers of segments over to the edges that the segments became.

use std::collections::HashMap;

use super::Dataset;
use super::vectors::{Vector, cross, dot, minus, norm};

/// The marker of each constrained edge: that of the first marked segment along it, or else 0.
///
/// A segment is several edges if points lie on it or were added to it. So each is followed from one
/// end to the other, by the edge that keeps closest to its direction.
pub(super) fn of_constraints(data: &Dataset) -> Vec<i32> {
    // By place, since a segment may name any copy of a repeated point.
    let place = |point: usize| data.points.in_space(point);
    let key = |place: Vector| place.map(|value| (value + 0.0).to_bits());
    let mut edges_at: HashMap<_, Vec<(usize, Vector)>> = HashMap::new();
    let mut edge_between = HashMap::new();
    for (edge, ends) in data.constraints.iter().enumerate() {
        let [a, b] = ends.map(|end| place(end as usize));
        for (from, to) in [(a, b), (b, a)] {
            edges_at.entry(key(from)).or_default().push((edge, to));
            edge_between.insert([key(from), key(to)], edge);
        }
    }
    let step = |from: Vector, goal: Vector| {
        if let Some(&edge) = edge_between.get(&[key(from), key(goal)]) {
            return Some((edge, goal));
        }
        // On the sphere, the normal of a great circle stands for the direction along it.
        let direction = |to: Vector| match data.points.on_sphere() {
            true => cross(from, minus(to, from)),
            false => minus(to, from),
        };
        let ahead = direction(goal);
        let turn = |to: Vector| norm(cross(direction(to), ahead)).atan2(dot(direction(to), ahead));
        let nearer = edges_at.get(&key(from))?.iter().copied();
        let nearer = nearer.filter(|&(_, to)| norm(minus(goal, to)) < norm(minus(goal, from)));
        nearer.min_by(|a, b| turn(a.1).total_cmp(&turn(b.1)))
    };

    let mut markers = vec![0; data.constraints.len()];
    for (ends, &marker) in data.segments.iter().zip(data.segment_markers) {
        let [mut at, goal] = ends.map(place);
        while let Some((edge, next)) = step(at, goal) {
            if markers[edge] == 0 {
                markers[edge] = marker;
            }
            at = next;
        }
    }
    markers
}
