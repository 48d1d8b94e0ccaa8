//! VTK's legacy unstructured grid.

use std::io::{self, Write};

use super::Dataset;
use super::fields::Field;
use super::surface::Surface;
use super::text::rows;

const LINE: u32 = 3;
const TRIANGLE: u32 = 5;
const POLYGON: u32 = 7;

pub(super) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let surface = Surface::new(data);
    let (faces, edges) = (surface.face_count(), surface.edges.len());
    // The text form has no spelling for a gap or for an infinite area that every version of VTK reads.
    let mut values =
        surface.vertex_fields.iter().chain(&surface.face_fields).flat_map(|field| &field.values);
    let mut file = File { binary: values.any(|value| !value.is_finite()), out };
    let encoding = if file.binary { "BINARY" } else { "ASCII" };
    writeln!(
        file.out,
        "# vtk DataFile Version 4.2\nthiessen\n{encoding}\nDATASET UNSTRUCTURED_GRID"
    )?;
    writeln!(file.out, "POINTS {} double", surface.vertices.len())?;
    file.reals(surface.vertices.as_flattened(), 3)?;

    writeln!(file.out, "CELLS {} {}", faces + edges, faces + surface.corners.len() + 3 * edges)?;
    file.integers(faces + edges, |index| {
        let corners =
            if index < faces { surface.face(index) } else { &surface.edges[index - faces] };
        [corners.len() as u32].into_iter().chain(corners.iter().copied())
    })?;
    writeln!(file.out, "CELL_TYPES {}", faces + edges)?;
    let face_type = if surface.has_polygons() { POLYGON } else { TRIANGLE };
    file.integers(faces + edges, |index| [if index < faces { face_type } else { LINE }])?;

    file.fields("POINT_DATA", &surface.vertex_fields)?;
    file.fields("CELL_DATA", &surface.face_fields)
}

struct File<'a> {
    out: &'a mut dyn Write,
    binary: bool,
}

impl File<'_> {
    fn reals(&mut self, values: &[f64], in_a_row: usize) -> io::Result<()> {
        let binary = self.binary;
        rows(self.out, values.len() / in_a_row, |text, index| {
            match &values[index * in_a_row..][..in_a_row] {
                row if binary => text.join(row, "", |text, value| text.put(value.to_be_bytes())),
                row => text.reals(row, " ").put("\n"),
            }
        })?;
        self.end_section()
    }

    fn integers<I: IntoIterator<Item = u32>>(
        &mut self,
        count: usize,
        row: impl Fn(usize) -> I + Sync,
    ) -> io::Result<()> {
        let binary = self.binary;
        rows(self.out, count, |text, index| match row(index) {
            row if binary => text.join(row, "", |text, value| text.put(value.to_be_bytes())),
            row => text.integers(row, " ").put("\n"),
        })?;
        self.end_section()
    }

    fn end_section(&mut self) -> io::Result<()> {
        if self.binary { writeln!(self.out) } else { Ok(()) }
    }

    /// As a `FIELD`, because VTK's reader keeps only the first `SCALARS` unless told otherwise.
    fn fields(&mut self, section: &str, fields: &[Field]) -> io::Result<()> {
        let Some(count) = fields.first().map(|field| field.values.len()) else { return Ok(()) };
        writeln!(self.out, "{section} {count}\nFIELD FieldData {}", fields.len())?;
        for field in fields {
            writeln!(self.out, "{} 1 {count} double", field.name)?;
            self.reals(&field.values, 1)?;
        }
        Ok(())
    }
}
