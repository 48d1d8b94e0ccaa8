//! The hull vertex nearest to a point, without going round the hull: a strip tree (Ballard, 1981).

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

impl Rim {
    pub(super) fn new<S: Surface>(mesh: &Mesh<S>) -> Rim {
        let stop = |v: Vertex| (v, mesh.numbering.number(v), S::widen(mesh.points[v as usize]));
        let starts = mesh.hull_edges().map(|edge| mesh.store.triangles().from(edge));
        let stops: Vec<_> = starts.map(stop).collect();
        let mut rim = Rim { bulges: vec![0.0; stops.len()], stops };
        rim.measure(0, rim.stops.len().saturating_sub(1));
        rim
    }

    /// Exactly the nearest, and of equals the lowest number. There must be a hull.
    pub(super) fn nearest(&self, point: Vector) -> Vertex {
        let mut best = (0, square(minus(self.stops[0].2, point)));
        self.search(point, 0, self.stops.len() - 1, &mut best);
        self.stops[best.0].0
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

    /// `best` is a stop and the square of its distance.
    fn search(&self, point: Vector, first: usize, last: usize, best: &mut (usize, f64)) {
        // Far more than the rounding of a square.
        const MARGIN: f64 = 1.0 + 1e-14;
        if last - first <= SHORT {
            for (i, &(_, number, place)) in (first..).zip(&self.stops[first..=last]) {
                let away = square(minus(place, point));
                let (_, best_number, best_place) = self.stops[best.0];
                let order = || compare_distances(point, place, best_place);
                if i != best.0
                    && away <= MARGIN * best.1
                    && order().then(number.cmp(&best_number)).is_lt()
                {
                    *best = (i, away);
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
            if at_least * at_least <= MARGIN * best.1 {
                self.search(point, first, last, best);
            }
        }
    }

    fn chord(&self, first: usize, last: usize) -> [Vector; 2] {
        [self.stops[first].2, self.stops[last].2]
    }
}
