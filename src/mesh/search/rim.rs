//! The hull vertex nearest to a point, without going round the hull: a strip tree (Ballard, 1981).

use super::flood::blurred_for_edges;
use crate::mesh::measure::{Vector, compare_distances, distance_to_segment, minus, square};
use crate::mesh::store::Vertex;
use crate::mesh::{Mesh, Surface};

/// A stretch this short is searched from end to end.
const SHORT: usize = 8;

#[derive(Debug)]
pub(super) struct Rim {
    /// The hull's vertices in order, with their numbers and places.
    stops: Vec<(Vertex, usize, Vector)>,
    /// At the middle of each stretch that halving gives: how far it strays from its chord, at most.
    bulges: Vec<f64>,
}

/// A search so far, in squared distances.
struct Best {
    stop: usize,
    away: f64,
    runner_up: f64,
}

impl Rim {
    pub(super) fn new<S: Surface>(mesh: &Mesh<S>) -> Rim {
        let stop = |v: Vertex| (v, mesh.numbering.number(v), S::widen(mesh.points[v as usize]));
        let starts = mesh.hull_edges().map(|edge| mesh.store.triangles().from(edge));
        let stops: Vec<_> = starts.map(stop).collect();
        let mut rim = Rim { bulges: vec![0.0; stops.len()], stops };
        rim.measure(0, rim.stops.len().saturating_sub(1));
        rim
    }

    /// Exactly the nearest, and of equals the lowest number; and whether all others are clearly
    /// further. There must be a hull.
    pub(super) fn nearest<S: Surface>(&self, point: S::Point) -> (Vertex, bool) {
        let point = S::widen(point);
        let away = square(minus(self.stops[0].2, point));
        let mut best = Best { stop: 0, away, runner_up: f64::INFINITY };
        self.search::<S>(point, 0, self.stops.len() - 1, &mut best);
        (self.stops[best.stop].0, best.runner_up > blurred_for_edges::<S>(best.away))
    }

    fn measure(&mut self, first: usize, last: usize) -> f64 {
        if last - first < 2 {
            return 0.0;
        }
        let middle = first.midpoint(last);
        let (distance, error) = distance_to_segment(self.stops[middle].2, self.chord(first, last));
        let halves = self.measure(first, middle).max(self.measure(middle, last));
        self.bulges[middle] = distance + error + halves;
        self.bulges[middle]
    }

    fn search<S: Surface>(&self, point: Vector, first: usize, last: usize, best: &mut Best) {
        if last - first <= SHORT {
            for (stop, &(_, number, place)) in (first..).zip(&self.stops[first..=last]) {
                let away = square(minus(place, point));
                if stop == best.stop || away > blurred_for_edges::<S>(best.away) {
                    continue;
                }
                let (_, best_number, best_place) = self.stops[best.stop];
                if compare_distances(point, place, best_place)
                    .then(number.cmp(&best_number))
                    .is_lt()
                {
                    *best = Best { stop, away, runner_up: best.away };
                } else {
                    best.runner_up = best.runner_up.min(away);
                }
            }
            return;
        }
        let middle = first.midpoint(last);
        let mut halves = [(first, middle), (middle, last)].map(|(first, last)| {
            let (distance, error) = distance_to_segment(point, self.chord(first, last));
            ((distance - error - self.bulges[first.midpoint(last)]).max(0.0), first, last)
        });
        if halves[1].0 < halves[0].0 {
            halves.swap(0, 1);
        }
        for (at_least, first, last) in halves {
            if at_least * at_least <= blurred_for_edges::<S>(best.away) {
                self.search::<S>(point, first, last, best);
            }
        }
    }

    fn chord(&self, first: usize, last: usize) -> [Vector; 2] {
        [self.stops[first].2, self.stops[last].2]
    }
}
