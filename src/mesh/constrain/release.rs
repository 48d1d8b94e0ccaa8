//! Taking segments, and vertices on them, out of the mesh.

use super::Crossings;
use super::place::{Link, Placer};
use super::table::Segment;
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Error, Mesh, Result, Surface};

impl<S: Surface> Mesh<S> {
    /// The edge between two vertices, either way round, in time bounded by the lesser degree.
    pub(in crate::mesh) fn edge_between(&self, [a, b]: [Vertex; 2]) -> Option<Edge> {
        let triangles = self.store.triangles();
        let [here, there] = [a, b].map(|end| triangles.fan(self.anchors[end as usize]));
        let mut spokes = here.zip(there).flat_map(|(here, there)| [(here, b), (there, a)]);
        spokes.find(|&(spoke, end)| triangles.to(spoke) == end).map(|(spoke, _)| spoke)
    }

    /// Empties a segment's path, and stacks its edges for flipping.
    pub(super) fn release(&mut self, segment: Segment) {
        for link in self.constraints.path(segment).collect::<Vec<_>>() {
            self.constraints.uncover(link, segment);
            self.constraints.link(segment, link[0], GHOST);
            let edge = self.edge_between(link);
            self.workspace.stack.extend(edge);
        }
    }

    /// Takes a vertex out of the triangles, with the segments that end at it, and joins up those
    /// that pass through. Or else changes nothing.
    pub(in crate::mesh) fn unlink_constrained(&mut self, vertex: Vertex) -> Result<()> {
        let (constraints, triangles) = (&self.constraints, self.store.triangles());
        let (mut ending, mut passing) = (Vec::new(), Vec::new());
        for from in triangles.fan(self.anchors[vertex as usize]).map(|spoke| triangles.to(spoke)) {
            for segment in constraints.on([from, vertex]) {
                if constraints.ends(segment).contains(&vertex) {
                    ending.push(segment);
                } else if let Some(to) = constraints.next(segment, vertex).filter(|&to| to != from)
                {
                    passing.push(Link { segment, ends: [from, to] });
                }
            }
        }
        let point = self.numbering.number(vertex);
        let outcome = self.transaction(|mesh| {
            ending.into_iter().for_each(|segment| mesh.release(segment));
            mesh.legalise();
            for &Link { segment, ends: ends @ [from, to] } in &passing {
                ends.into_iter().for_each(|end| mesh.constraints.uncover([end, vertex], segment));
                mesh.constraints.link(segment, vertex, GHOST);
                mesh.constraints.link(segment, from, to);
            }
            mesh.unlink(vertex, !passing.is_empty())?;
            let mut placer = Placer::new(mesh, Crossings::Reject);
            passing.into_iter().try_for_each(|link| placer.place(link))
        });
        match outcome {
            Ok(()) => self.constraints.forget(vertex),
            Err(Error::Crossing { segments, ends } | Error::Tangle { segments, ends }) => {
                return Err(Error::AtCrossing { point, segments, ends });
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }
}
