//! The `.dbf` file that holds a Shapefile's attributes, in UTF-8.
//!
//! The `dbase` crate is not used for this, because it rounds every number of a field to the same
//! count of decimals.

use std::collections::HashSet;

use crate::formats::read::Texts;
use crate::formats::write::Error;

const LONGEST_NAME: usize = 10;
const LONGEST_TEXT: usize = 254;
/// The size of the file's heading, and of the description of each field.
const BLOCK: usize = 32;

/// A column, with each cell as it is stored.
pub(super) struct Field {
    name: String,
    /// `N` for numbers, `L` for true and false, `C` for text.
    kind: u8,
    cells: Texts,
    decimals: usize,
}

impl Field {
    /// Whole numbers stay whole. A number that is not finite is left blank.
    pub fn of_numbers(name: &str, numbers: impl Iterator<Item = f64> + Clone) -> Self {
        let is_whole = |number: f64| number.fract() == 0.0 && number.abs() < 1e15;
        let field = Self::of_reals(name, numbers.clone());
        match numbers.filter(|number| number.is_finite()).all(is_whole) {
            true => Self {
                cells: field.cells.iter().map(|cell| cell.trim_end_matches(".0")).collect(),
                decimals: 0,
                ..field
            },
            false => field,
        }
    }

    /// Each number has the fewest digits that read back exactly.
    pub fn of_reals(name: &str, numbers: impl Iterator<Item = f64>) -> Self {
        let (mut cells, mut buffer) = (Texts::default(), ryu::Buffer::new());
        numbers.for_each(|number| {
            cells.push(if number.is_finite() { buffer.format_finite(number) } else { "" })
        });
        Self { name: name.to_owned(), kind: b'N', cells, decimals: 15 }
    }

    /// Text beyond the format's limit is cut off.
    pub fn of_texts<'a>(name: &str, texts: impl Iterator<Item = &'a str>) -> Self {
        let cells = texts.map(|text| &text[..text.floor_char_boundary(LONGEST_TEXT)]).collect();
        Self { name: name.to_owned(), kind: b'C', cells, decimals: 0 }
    }

    /// From JSON's `true`, `false` and `null`.
    pub fn of_truths<'a>(name: &str, literals: impl Iterator<Item = &'a str>) -> Self {
        let mark = |literal| match literal {
            "true" => "T",
            "false" => "F",
            _ => "?",
        };
        Self { name: name.to_owned(), kind: b'L', cells: literals.map(mark).collect(), decimals: 0 }
    }

    fn width(&self) -> usize {
        // With 15 decimals, GDAL's own width leaves programs that copy the field room for large numbers.
        let least = if self.decimals > 0 { 24 } else { 1 };
        self.cells.iter().map(str::len).fold(least, usize::max)
    }
}

pub(super) fn encode(fields: &[Field], rows: usize) -> Result<Vec<u8>, Error> {
    let widths: Vec<usize> = fields.iter().map(Field::width).collect();
    let sizes =
        [BLOCK * (fields.len() + 1) + 1, 1 + widths.iter().sum::<usize>()].map(u16::try_from);
    let [Ok(heading_size), Ok(record_size)] = sizes else {
        return Err(Error::Inconsistent(format!(
            "a Shapefile has no room for these {} columns",
            fields.len()
        )));
    };
    // dBASE III, and a date, which is fixed so that the same input gives the same bytes.
    let mut bytes = vec![3, 70, 1, 1];
    bytes.extend((rows as u32).to_le_bytes());
    bytes.extend([heading_size, record_size].map(u16::to_le_bytes).concat());
    bytes.resize(BLOCK, 0);
    let mut taken = HashSet::new();
    for (field, &width) in fields.iter().zip(&widths) {
        let mut description = [0; BLOCK];
        let name = short_name(&field.name, &mut taken);
        description[..name.len()].copy_from_slice(name.as_bytes());
        (description[11], description[16], description[17]) =
            (field.kind, width as u8, field.decimals as u8);
        bytes.extend(description);
    }
    bytes.push(0x0d);
    for row in 0..rows {
        bytes.push(b' ');
        for (field, &width) in fields.iter().zip(&widths) {
            let (cell, start) = (field.cells.get(row), bytes.len());
            bytes.resize(start + width, b' ');
            let indent = if field.kind == b'N' { width - cell.len() } else { 0 };
            bytes[start + indent..][..cell.len()].copy_from_slice(cell.as_bytes());
        }
    }
    bytes.push(0x1a);
    Ok(bytes)
}

/// The name cut to the format's limit, and numbered if that makes it the same as an earlier one.
fn short_name(name: &str, taken: &mut HashSet<String>) -> String {
    let suffixes = std::iter::once(String::new()).chain((1..).map(|number| format!("_{number}")));
    let mut names = suffixes.map(|suffix| {
        format!(
            "{}{suffix}",
            name[..name.floor_char_boundary(LONGEST_NAME - suffix.len())].trim_end()
        )
    });
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}
