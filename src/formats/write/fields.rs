//! The values that travel with the points, under names that a format accepts.

use std::collections::HashSet;

use super::Dataset;
use crate::formats::read::{Column, Values};

/// A number for each point or face; NaN where there is none.
pub(super) struct Field {
    pub(super) name: String,
    pub(super) values: Vec<f64>,
}

/// The user's columns, each named as it was unless an earlier one or the format's `own` has that name.
pub(super) fn columns<'a>(data: &Dataset<'a>, own: &[&str]) -> Vec<(String, &'a Values)> {
    renamed(data.columns, own, str::to_owned)
}

fn renamed<'a>(
    columns: &'a [Column],
    own: &[&str],
    spell: impl Fn(&str) -> String,
) -> Vec<(String, &'a Values)> {
    let mut taken: HashSet<_> = own.iter().map(|name| name.to_lowercase()).collect();
    let rename = |(column, place): (&'a Column, usize)| {
        let mut name = Some(spell(&column.name))
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| "column".to_owned());
        while !taken.insert(name.to_lowercase()) {
            name = format!("{name}_{place}");
        }
        (name, &column.values)
    };
    columns.iter().zip(1..).map(rename).collect()
}

/// What formats without text carry for each point, under one-word names: its height, its number where the place in
/// the file does not tell it, and the numeric columns.
pub(super) fn of_points(data: &Dataset) -> Vec<Field> {
    let mut fields = Vec::new();
    if let Some(heights) = data.heights {
        fields.push(Field { name: "height".to_owned(), values: heights.to_vec() });
    }
    let indices = 0..data.points.len() as u32;
    if data.cells.is_some() || indices.clone().any(|index| data.number(index) != index + 1) {
        fields.push(Field {
            name: "point".to_owned(),
            values: indices.map(|index| data.number(index).into()).collect(),
        });
    }
    let mut own = vec!["x", "y", "z", "vertex_indices"];
    own.extend(fields.iter().map(|field| field.name.as_str()));
    own.extend(data.cells.map(|_| "area"));
    for (name, values) in renamed(data.columns, &own, one_word) {
        if let Values::Numbers(values) = values {
            fields.push(Field { name, values: values.clone() });
        }
    }
    fields
}

fn one_word(heading: &str) -> String {
    let words = heading
        .split(|letter: char| !letter.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("_")
}
