//! Gmsh's MSH format, version 2.2, which more solvers read than any later one.

use std::io::{self, Write};

use super::Dataset;
use super::surface::Surface;
use super::text::lines;

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let surface = Surface::new(data);
    let (nodes, edges, faces) = (surface.vertices.len(), surface.edges.len(), surface.face_count());
    writeln!(out, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{nodes}")?;
    lines(out, nodes, |text, index| {
        text.integer(index + 1).put(" ").reals(&surface.vertices[index], " ")
    })?;
    writeln!(out, "$EndNodes\n$Elements\n{}", faces + edges)?;
    // After its number an element has its type, then two tags: its physical group and its entity.
    lines(out, faces + edges, |text, index| {
        let (kind, corners) = match index.checked_sub(faces) {
            None => (" 2 2 1 1 ", surface.face(index)),
            Some(edge) => (" 1 2 2 1 ", &surface.edges[edge][..]),
        };
        text.integer(index + 1).put(kind).integers(corners.iter().map(|corner| corner + 1), " ")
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
