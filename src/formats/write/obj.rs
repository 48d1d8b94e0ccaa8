//! Wavefront OBJ.

use std::io::{self, Write};

use super::Dataset;
use super::surface::Surface;
use super::text::lines;

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let surface = Surface::new(&Dataset { columns: &[], ..*data });
    lines(out, surface.vertices.len(), |text, index| {
        text.put("v ").reals(&surface.vertices[index], " ")
    })?;
    lines(out, surface.face_count(), |text, index| {
        text.put("f ").integers(surface.face(index).iter().map(|corner| corner + 1), " ")
    })?;
    lines(out, surface.edges.len(), |text, index| {
        text.put("l ").integers(surface.edges[index].map(|end| end + 1), " ")
    })
}
