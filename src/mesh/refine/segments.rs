//! Leading a segment through another vertex.
//!
//! A point on a sloping segment must be rounded, and so lies a little to one side. The segment then
//! bends through it, and the sliver between the old edge and the new ones passes to the other side.

use super::goal::Flaw;
use super::labels::OUTSIDE;
use super::shape::{bisector, cosine_of_view, is_too_short, rounding};
use super::work::Work;
use crate::exact::Sign;
use crate::mesh::kernel::Place;
use crate::mesh::measure::{on_surface, plus, scaled};
use crate::mesh::store::{Edge, Triangle, Vertex};
use crate::mesh::{Result, Surface};

/// A vertex is on a segment but for rounding if it is within so many roundings of it.
const GRAZE: f64 = 32.0;

/// Steps to the left, in roundings, to try for a point that lands in neither triangle of its edge.
const NUDGES: [f64; 7] = [0.0, 1.0, -1.0, 2.0, -2.0, 4.0, -4.0];

/// How far from a split vertices are removed, in lengths of the bad triangle's shortest side. Any
/// further would throw away finished parts of the mesh beside a long segment.
const REACH: f64 = 2.0;

impl<S: Surface> Work<'_, S> {
    /// Leads the segments from the number `first` on through each vertex of the region that is on
    /// them but for rounding, as along the side of a turned grid. No point could mend the flat
    /// triangle between the two.
    pub(super) fn join_grazed_vertices(&mut self, first: usize) {
        let vertex = |number| self.mesh.numbering.vertices[number];
        let mut pending: Vec<_> = self.mesh.constrained_edges().map(|e| e.map(vertex)).collect();
        while let Some(ends @ [a, b]) = pending.pop() {
            let may_bend = self.mesh.constraints.owner(ends).is_some_and(|s| s as usize >= first);
            let Some(edge) = self.mesh.edge_between(ends).filter(|_| may_bend) else { continue };
            let twin = self.mesh.store.triangles().twin(edge);
            for (near, far) in [(edge, twin), (twin, edge)] {
                if self.grazes_apex(near) {
                    let apex = self.mesh.store.triangles().apex(near);
                    self.labels[near.triangle() as usize] = self.labels[far.triangle() as usize];
                    self.mesh.constraints.split(ends, apex);
                    self.mesh.workspace.stack.push(near);
                    self.mesh.legalise();
                    pending.extend([[a, apex], [apex, b]]);
                    break;
                }
            }
        }
    }

    fn grazes_apex(&self, edge: Edge) -> bool {
        let (mesh, ends) = (&self.mesh, self.mesh.vertices_of(edge));
        let apex = mesh.store.triangles().apex(edge);
        let (points @ [a, b], point) = (mesh.points_of(ends), mesh.points[apex as usize]);
        self.labels[edge.triangle() as usize] != OUTSIDE
            && cosine_of_view::<S>(point, points) < 0.0
            && S::determinant([a, b, point]) <= GRAZE * rounding::<S>(points) * S::distance(a, b)
            && !mesh.constraints.on(ends).any(|segment| mesh.constraints.visits(segment, apex))
    }

    /// Splits an edge of a segment that keeps a triangle on its left from being mended. False if
    /// rounding leaves no room for a point.
    pub(super) fn split(&mut self, edge: Edge, flaw: Flaw) -> Result<bool> {
        let Some((point, place)) = self.room_on(edge) else { return Ok(false) };
        let ends @ [from, to] = self.mesh.vertices_of(edge);
        let twin = self.mesh.store.triangles().twin(edge);
        let [left, right] = [edge, twin].map(|side| self.labels[side.triangle() as usize]);
        self.mesh.points[self.candidate as usize] = point;
        let (vertex, free) = self.accept_candidate();

        let triangles = self.mesh.store.triangles();
        match place {
            Place::OnEdge(edge) => _ = triangles.split_edge(edge, vertex, free),
            place => _ = triangles.split(place.triangle(), vertex, free),
        }
        let mut onward = Edge::new(free[0], 2);
        while triangles.to(onward) != to {
            onward = triangles.turn(onward);
        }
        let mut label = left;
        for spoke in triangles.fan(onward) {
            label = if triangles.to(spoke) == from { right } else { label };
            self.labels[spoke.triangle() as usize] = label;
            self.mesh.anchors[triangles.to(spoke) as usize] = spoke.next();
        }
        self.mesh.anchors[vertex as usize] = onward;
        self.mesh.constraints.split(ends, vertex);
        self.wedges.spans.insert(vertex, self.wedges.span_of(ends));
        self.legalise_round(vertex);

        let reach = REACH * flaw.shortest_square.sqrt();
        self.clear_circle(vertex, self.mesh.points_of(ends), reach)?;
        self.assess_round(vertex).map(|()| true)
    }

    /// The point at which to split an edge, and its place: on the edge, or in a triangle beside it.
    fn room_on(&self, edge: Edge) -> Option<(S::Point, Place)> {
        let (kernel, triangles) = (self.mesh.kernel(), self.mesh.store.triangles());
        let ends @ [a, b] = self.mesh.points_of(self.mesh.vertices_of(edge));
        if is_too_short::<S>(ends) {
            return None;
        }
        let (wanted, [_, left]) = (self.split_point(edge), bisector::<S>(ends));
        let step = scaled(left, rounding::<S>(ends) / S::distance(a, b));
        NUDGES.into_iter().find_map(|steps| {
            let point = on_surface::<S>(plus(wanted, scaled(step, steps)))?;
            let is_right = S::orientation(a, b, point) == Sign::Negative;
            let side = if is_right { triangles.twin(edge) } else { edge };
            if !triangles.is_real(side.triangle()) {
                return Some((point, Place::Outside(side)));
            }
            let signs = kernel.sides(side.triangle(), point);
            let fits = (0..3).all(|i| i == side.side() || signs[i] == Sign::Positive);
            fits.then(|| (point, Place::within(side.triangle(), signs)))
        })
    }

    /// Removes the added vertices, other than those on segments, that are within `reach` of a split
    /// at `centre` and in the circle on the split edge. They would make edges shorter than any that
    /// led to the split (Chew).
    fn clear_circle(&mut self, centre: Vertex, diameter: [S::Point; 2], reach: f64) -> Result<()> {
        loop {
            let (mesh, triangles) = (&self.mesh, self.mesh.store.triangles());
            let is_in_the_way = |&vertex: &Vertex| {
                let [point, split] = mesh.points_of([vertex, centre]);
                vertex >= self.first_added
                    && !self.wedges.spans.contains_key(&vertex)
                    && S::distance(point, split) < reach
                    && cosine_of_view::<S>(point, diameter) < 0.0
            };
            let spokes = triangles.fan(mesh.anchors[centre as usize]);
            let Some(vertex) = spokes.map(|spoke| triangles.to(spoke)).find(is_in_the_way) else {
                return Ok(());
            };
            let star: Vec<Triangle> =
                triangles.fan(mesh.anchors[vertex as usize]).map(Edge::triangle).collect();
            self.mesh.unlink(vertex, false)?;
            self.spare.push(vertex);
            for triangle in star {
                if self.mesh.store.triangles().is_free(triangle) {
                    self.labels[triangle as usize] = OUTSIDE;
                }
                self.assess(triangle)?;
            }
        }
    }
}
