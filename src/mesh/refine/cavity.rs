//! Adding a point inside the region, by the method of Bowyer and Watson.
//!
//! The triangles whose circles hold the point form its *cavity*, which is filled with a fan round
//! the point. The result is that of the kernel's flips, and the tests are the same. But the cavity
//! is known before anything changes, so a point that comes too near a segment can be turned down.

use super::shape::cosine_of_view;
use super::work::Work;
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::Place;
use crate::mesh::measure::square_between;
use crate::mesh::store::{Edge, Triangle, Vertex};

#[derive(Default)]
pub(super) struct Cavity {
    records: Vec<Triangle>,
    /// The edges round the cavity, counterclockwise: the ends of each, and its twin outside.
    rim: Vec<([Vertex; 2], Edge)>,
    /// Edges that are still to be tested, each as seen from inside.
    stack: Vec<Edge>,
}

/// Whether a point may be added.
#[derive(Clone, Copy)]
pub(super) enum Prospect {
    /// It may, and the cavity is known.
    Clear,
    /// The cavity is known, but the point is too near this edge of a segment.
    Encroaching(Edge),
    /// The point is on this edge of a segment, or beyond it.
    Hidden(Edge),
    /// Rounding has put the point where it is of no use.
    Useless,
}

impl<S: Surface> Work<'_, S> {
    /// Finds the cavity of the candidate, which is meant to destroy the triangle `bad`.
    #[inline]
    pub(super) fn explore(&mut self, bad: Triangle) -> Prospect {
        let place = match self.walk_to_candidate(bad) {
            Ok(place) => place,
            Err(prospect) => return prospect,
        };
        let (mesh, Cavity { records, rim, stack }) = (&self.mesh, &mut self.cavity);
        let (kernel, triangles) = (mesh.kernel(), mesh.store.triangles());
        records.clear();
        rim.clear();
        records.push(place.triangle());
        match place {
            Place::Inside(triangle) => stack.extend([2, 1, 0].map(|i| Edge::new(triangle, i))),
            Place::OnEdge(edge) if mesh.is_on_segment(edge) => return Prospect::Hidden(edge),
            Place::OnEdge(edge) => {
                let twin = triangles.twin(edge);
                records.push(twin.triangle());
                stack.extend([twin.previous(), twin.next(), edge.previous(), edge.next()]);
            }
            Place::AtVertex(_) | Place::Outside(_) => return Prospect::Useless,
        }
        let (mut prospect, mut worst) = (Prospect::Clear, self.goal.encroaching_cosine);
        while let Some(edge) = stack.pop() {
            let ([_, from, to, far], twin) = (triangles.quad(edge), triangles.twin(edge));
            if mesh.constraints.covers([from, to]) {
                let ends = [kernel.point(from), kernel.point(to)];
                let cosine = cosine_of_view::<S>(kernel.point(self.candidate), ends);
                if cosine < worst {
                    (prospect, worst) = (Prospect::Encroaching(edge), cosine);
                }
            } else if kernel.should_flip([self.candidate, from, to, far]) {
                records.push(twin.triangle());
                stack.extend([twin.previous(), twin.next()]);
                continue;
            }
            rim.push(([from, to], twin));
        }
        if records.contains(&bad) { prospect } else { Prospect::Useless }
    }

    /// Every triangle on the way has the candidate in its circle, and so beyond just one side.
    #[inline]
    fn walk_to_candidate(&self, start: Triangle) -> Result<Place, Prospect> {
        let (kernel, triangles) = (self.mesh.kernel(), self.mesh.store.triangles());
        let mut triangle = start;
        // The bound is for crowded points on the sphere, among which a walk can go in circles.
        for _ in 0..triangles.len() {
            let signs = kernel.sides(triangle, kernel.point(self.candidate));
            let Some(side) = signs.iter().position(|&sign| sign == Sign::Negative) else {
                return Ok(Place::within(triangle, signs));
            };
            let exit = Edge::new(triangle, side);
            if self.mesh.is_on_segment(exit) {
                return Err(Prospect::Hidden(exit));
            }
            triangle = triangles.twin(exit).triangle();
        }
        Err(Prospect::Useless)
    }

    /// The square of the straight distance from the candidate to the nearest vertex of its cavity.
    pub(super) fn square_to_rim(&self) -> f64 {
        let spokes = self.cavity.rim.iter().map(|&([from, _], _)| [self.candidate, from]);
        let ends = spokes.map(|spoke| self.mesh.points_of(spoke));
        ends.map(|[a, b]| square_between::<S>(a, b)).fold(f64::INFINITY, f64::min)
    }

    /// Makes the candidate a vertex, in the cavity that was just explored.
    #[inline]
    pub(super) fn fill_cavity(&mut self) -> Vertex {
        let (vertex, free) = self.accept_candidate();
        let Cavity { records, rim, .. } = &mut self.cavity;
        let (triangles, label) = (self.mesh.store.triangles(), self.labels[records[0] as usize]);
        records.extend(free);
        let mut before = free[1];
        for (i, (&triangle, &([from, to], outer))) in records.iter().zip(&*rim).enumerate() {
            let after = *records.get(i + 1).unwrap_or(&records[0]);
            let twins = [outer, Edge::new(after, 2), Edge::new(before, 1)];
            triangles.write(triangle, [vertex, from, to], twins);
            triangles.set_twin(outer, Edge::new(triangle, 0));
            self.mesh.anchors[from as usize] = Edge::new(triangle, 0);
            self.labels[triangle as usize] = label;
            before = triangle;
        }
        self.mesh.anchors[vertex as usize] = Edge::new(before, 2);
        vertex
    }
}
