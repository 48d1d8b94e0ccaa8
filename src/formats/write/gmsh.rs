//! Gmsh's MSH format, version 2.2, which more solvers read than any later one.

use std::collections::BTreeSet;
use std::io::{self, Write};

use super::surface::Surface;
use super::text::lines;
use super::{Dataset, markers};

/// The physical groups of triangles and of edges, where the data gives them none.
const PLAIN_GROUPS: [i32; 2] = [1, 2];

/// The physical group of each element of one dimension.
struct Groups<'a> {
    /// Empty if all are in the same group.
    of_elements: &'a [i32],
    /// The distinct groups in rising order, each with its two tags as they are written.
    tags: Vec<(i32, String)>,
}

impl<'a> Groups<'a> {
    /// Gmsh puts whole entities into groups, so each group gets an entity of its own.
    fn new(of_elements: &'a [i32], plain: i32) -> Self {
        let is_plain = of_elements.iter().all(|&group| group == 0);
        let of_elements = if is_plain { &[] } else { of_elements };
        let groups: BTreeSet<_> =
            of_elements.iter().copied().chain(is_plain.then_some(plain)).collect();
        let tags = groups
            .into_iter()
            .zip(1..)
            .map(|(group, entity)| (group, format!("{group} {entity} ")));
        Self { of_elements, tags: tags.collect() }
    }

    fn tags(&self, element: usize) -> &str {
        let place = |group: &i32| self.tags.partition_point(|(other, _)| other < group);
        &self.tags[self.of_elements.get(element).map_or(0, place)].1
    }
}

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let surface = Surface::new(data);
    let (nodes, edges, faces) = (surface.vertices.len(), surface.edges.len(), surface.face_count());
    writeln!(out, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{nodes}")?;
    lines(out, nodes, |text, index| {
        text.integer(index + 1).put(" ").reals(&surface.vertices[index], " ")
    })?;
    writeln!(out, "$EndNodes\n$Elements\n{}", faces + edges)?;
    let markers = if data.segments.is_empty() { Vec::new() } else { markers::of_constraints(data) };
    let face_groups = Groups::new(data.regions.unwrap_or_default(), PLAIN_GROUPS[0]);
    let edge_groups = Groups::new(&markers, PLAIN_GROUPS[1]);
    // After its number an element has its type, then two tags: its physical group and its entity.
    lines(out, faces + edges, |text, index| {
        let (kind, tags, corners) = match index.checked_sub(faces) {
            None => (" 2 2 ", face_groups.tags(index), surface.face(index)),
            Some(edge) => (" 1 2 ", edge_groups.tags(edge), &surface.edges[edge][..]),
        };
        text.integer(index + 1)
            .put(kind)
            .put(tags)
            .integers(corners.iter().map(|corner| corner + 1), " ")
    })?;
    writeln!(out, "$EndElements")?;
    for field in &surface.vertex_fields {
        // One name; one time, 0; three integers: the time step, the components and the nodes.
        writeln!(out, "$NodeData\n1\n\"{}\"\n1\n0\n3\n0\n1\n{nodes}", field.name)?;
        lines(out, nodes, |text, index| {
            text.integer(index + 1).put(" ").real(field.values[index])
        })?;
        writeln!(out, "$EndNodeData")?;
    }
    Ok(())
}
