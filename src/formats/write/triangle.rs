//! The `.node` and `.ele` files of Shewchuk's Triangle.

use std::io::{self, Write};

use super::text::lines;
use super::{Dataset, fields};

pub(super) fn write_node(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    let mut attributes = fields::of_points(data);
    // Triangle skips whatever is not a number, so a gap would shift the rest of its line.
    attributes.retain(|field| field.values.iter().all(|value| value.is_finite()));
    writeln!(out, "{} {} {} 0", data.points.len(), data.points.headings().len(), attributes.len())?;
    lines(out, data.points.len(), |text, index| {
        text.integer(index + 1).put(" ").reals(data.points.given(index), " ");
        text.join(&attributes, "", |text, field| text.put(" ").real(field.values[index]))
    })?;
    if !attributes.is_empty() {
        let names: Vec<_> = attributes.iter().map(|field| field.name.as_str()).collect();
        writeln!(out, "# Attributes: {}", names.join(" "))?;
    }
    Ok(())
}

pub(super) fn write_ele(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    writeln!(out, "{} 3 0", data.triangles.len())?;
    lines(out, data.triangles.len(), |text, index| {
        text.integer(index + 1)
            .put(" ")
            .integers(data.triangles[index].map(|corner| corner + 1), " ")
    })
}
