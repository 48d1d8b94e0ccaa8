//! The attributes of features, gathered a row at a time from formats whose cells have types.

use std::collections::HashMap;

use super::error::Result;
use super::{Column, Texts, Values, limits};

/// A cell of a row.
#[derive(Clone, Copy, Debug)]
pub(super) enum Value<'a> {
    Text(&'a str),
    /// Anything but a string, as JSON writes it: a number, `true`, `null`, a list or an object.
    Literal(&'a str),
}

impl Value<'_> {
    pub const NULL: Self = Self::Literal("null");
}

/// A column under construction.
#[derive(Debug, Default)]
pub(super) struct Attribute {
    name: String,
    cells: Texts,
    is_literal: Vec<bool>,
}

impl Attribute {
    /// Sets the cell of `row`, unless it has one. The rows that were passed over get `null`.
    pub fn set(&mut self, row: usize, value: Value) {
        while self.cells.len() <= row {
            let cell = if self.cells.len() == row { value } else { Value::NULL };
            let (Value::Text(text) | Value::Literal(text)) = cell;
            self.cells.push(text);
            self.is_literal.push(matches!(cell, Value::Literal(_)));
        }
    }

    pub fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    fn cells(&self) -> impl Iterator<Item = (&str, bool)> {
        self.cells.iter().zip(self.is_literal.iter().copied())
    }

    /// The column, and how JSON spells those of its cells that are not strings.
    fn finish(mut self, rows: usize) -> (Column, Texts) {
        if let Some(last) = rows.checked_sub(1) {
            self.set(last, Value::NULL);
        }
        let number = |(text, is_literal): (&str, bool)| match text {
            _ if !is_literal => None,
            "null" => Some(f64::NAN),
            // A long whole number is an identifier, which rounding would spoil.
            _ => (fast_float2::parse(text).ok()).filter(|value: &f64| {
                value.abs() < 1e15 || (value.is_finite() && text.contains(['.', 'e', 'E']))
            }),
        };
        match self.cells().map(number).collect() {
            Some(numbers) => {
                (Column { name: self.name, values: Values::Numbers(numbers) }, self.cells)
            }
            None => {
                let name = std::mem::take(&mut self.name);
                self.into_text(name)
            }
        }
    }

    /// As [`Self::finish`], but text even if every cell is a number.
    pub fn into_text(self, name: String) -> (Column, Texts) {
        if !self.is_literal.contains(&true) {
            return (Column { name, values: Values::Text(self.cells) }, Texts::default());
        }
        let texts = self.cells().map(|cell| if cell == ("null", true) { "" } else { cell.0 });
        let literals = self.cells().map(|(text, is_literal)| if is_literal { text } else { "" });
        (Column { name, values: Values::Text(texts.collect()) }, literals.collect())
    }
}

/// A column for each name that any row has.
#[derive(Debug, Default)]
pub(super) struct Attributes {
    columns: Vec<Attribute>,
    places: HashMap<String, usize>,
    rows: usize,
    /// The size of the file, to which the table must keep in proportion.
    file_bytes: usize,
    text_bytes: usize,
}

impl Attributes {
    pub fn new(file_bytes: usize) -> Self {
        Self { file_bytes, ..Self::default() }
    }

    /// Sets a cell of the row that has not been ended yet.
    pub fn set(&mut self, name: &str, value: Value) -> Result<()> {
        let place = match self.places.get(name) {
            Some(&place) => place,
            None => {
                limits::check_table(self.rows + 1, self.columns.len() + 1, self.file_bytes)?;
                self.columns.push(Attribute { name: name.to_owned(), ..Attribute::default() });
                *self.places.entry(name.to_owned()).or_insert(self.columns.len() - 1)
            }
        };
        let (Value::Text(text) | Value::Literal(text)) = value;
        self.text_bytes += text.len();
        self.columns[place].set(self.rows, value);
        Ok(())
    }

    pub fn end_row(&mut self) -> Result<()> {
        self.rows += 1;
        limits::check_table(self.rows, self.columns.len(), self.file_bytes)?;
        limits::check_growth(self.rows, self.text_bytes + 24 * self.rows * self.columns.len())
    }

    pub fn finish(self) -> Vec<(Column, Texts)> {
        self.columns.into_iter().map(|column| column.finish(self.rows)).collect()
    }
}
