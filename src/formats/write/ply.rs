//! The Stanford polygon format, as text.

use std::io::{self, Write};

use super::Dataset;
use super::fields::Field;
use super::surface::Surface;
use super::text::{Text, lines};

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let surface = Surface::new(data);
    let faces = surface.face_count();
    // Some readers know no other type of count than a byte.
    let count_type =
        if (0..faces).all(|index| surface.face(index).len() < 256) { "uchar" } else { "int" };
    writeln!(out, "ply\nformat ascii 1.0\nelement vertex {}", surface.vertices.len())?;
    writeln!(out, "property double x\nproperty double y\nproperty double z")?;
    declare(out, &surface.vertex_fields)?;
    writeln!(out, "element face {faces}\nproperty list {count_type} int vertex_indices")?;
    declare(out, &surface.face_fields)?;
    writeln!(out, "end_header")?;
    lines(out, surface.vertices.len(), |text, index| {
        values(text.reals(&surface.vertices[index], " "), &surface.vertex_fields, index)
    })?;
    lines(out, faces, |text, index| {
        let face = surface.face(index);
        values(
            text.integer(face.len()).put(" ").integers(face.iter().copied(), " "),
            &surface.face_fields,
            index,
        )
    })
}

fn declare(out: &mut dyn Write, fields: &[Field]) -> io::Result<()> {
    fields.iter().try_for_each(|field| writeln!(out, "property double {}", field.name))
}

fn values<'t>(text: &'t mut Text, fields: &[Field], index: usize) -> &'t mut Text {
    text.join(fields, "", |text, field| text.put(" ").real(field.values[index]))
}
