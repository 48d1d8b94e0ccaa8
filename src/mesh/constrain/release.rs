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

    /// Takes a vertex out of the triangles, within a transaction. The segments that pass through it
    /// are joined up. Those that end at it end at the `successor` instead, or else are removed.
    pub(in crate::mesh) fn detach(
        &mut self,
        vertex: Vertex,
        successor: Option<Vertex>,
    ) -> Result<()> {
        if !self.constraints.may_touch(vertex) {
            return self.unlink(vertex, false);
        }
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
        for &Link { ends, .. } in &passing {
            self.require_line(ends, ends.map(|end| self.numbering.number(end)))?;
        }
        ending.iter().for_each(|&segment| self.release(segment));
        self.legalise();
        for &Link { segment, ends: ends @ [from, to] } in &passing {
            ends.into_iter().for_each(|end| self.constraints.uncover([end, vertex], segment));
            self.constraints.link(segment, vertex, GHOST);
            self.constraints.link(segment, from, to);
        }
        self.unlink(vertex, !passing.is_empty())?;

        let point = self.numbering.number(vertex);
        let mut placer = Placer::new(self, Crossings::Reject);
        passing.into_iter().try_for_each(|link| placer.place(link.segment, link.ends)).map_err(
            |error| match error {
                Error::Crossing { segments, ends } | Error::Tangle { segments, ends } => {
                    Error::AtCrossing { point, segments, ends }
                }
                other => other,
            },
        )?;
        let Some(successor) = successor else { return Ok(()) };
        for segment in ending {
            let ends = placer.mesh.constraints.ends(segment);
            let ends = ends.map(|end| if end == vertex { successor } else { end });
            placer.mesh.require_line(ends, ends.map(|end| placer.mesh.numbering.number(end)))?;
            placer.mesh.constraints.move_ends(segment, ends);
            placer.place(segment, ends)?;
        }
        Ok(())
    }
}
