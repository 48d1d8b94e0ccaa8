//! Lists of triangles, by the numbers of their points.

use super::error::{ReadError, Result, quoted, refuse};
use super::lists::Lists;
use super::npy::Array;
use super::number::{Cell, is_digits};
use super::records::{Records, Separator};
use super::{Notes, json};

/// The triangles of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Triangles {
    /// The numbers of the corners, as the file has them.
    pub corners: Vec<[u32; 3]>,
    /// The number of the first point, where the format settles it: 0 or 1.
    pub first: Option<u32>,
    /// Whether the numbers count the points, as those of an `.ele` file count the rows of its `.node`
    /// file. Otherwise they are those of data rows, among which a skipped row leaves a gap.
    pub counts_points: bool,
    /// What was assumed, and what looks wrong.
    pub notes: Notes,
}

fn corner(value: f64, row: usize) -> Result<u32> {
    if value.fract() == 0.0 && (0.0..=f64::from(u32::MAX)).contains(&value) {
        return Ok(value as u32);
    }
    Err(ReadError::new(format!("{value:?} is not the number of a point")).in_row(row))
}

fn triple(row: usize, value: impl Fn(usize) -> f64) -> Result<[u32; 3]> {
    Ok([corner(value(0), row + 1)?, corner(value(1), row + 1)?, corner(value(2), row + 1)?])
}

pub(super) fn from_npy(bytes: &[u8]) -> Result<Triangles> {
    let array = Array::new(bytes)?;
    let [rows, 3] = array.shape else {
        refuse!("the array's shape is {:?}; triangles need three columns", array.shape);
    };
    let corners =
        (0..rows).map(|row| triple(row, |column| array.get(row, column))).collect::<Result<_>>()?;
    Ok(Triangles { corners, first: Some(0), counts_points: false, notes: Notes::default() })
}

pub(super) fn from_text(text: &str, is_ele: bool, notes: Notes) -> Result<Triangles> {
    let (corners, first) = match () {
        () if json::is_likely(text) => (from_json(text)?, None),
        () if is_ele => from_ele(text)?,
        () => match from_ele(text) {
            Ok(ele) if !ele.0.is_empty() => ele,
            _ => (from_table(text)?, None),
        },
    };
    if corners.is_empty() {
        refuse!("there are no triangles");
    }
    Ok(Triangles { corners, first, counts_points: first.is_some(), notes })
}

/// `[[a, b, c], …]`, or Delaunator's `[a, b, c, …]`.
fn from_json(text: &str) -> Result<Vec<[u32; 3]>> {
    let value = json::parse(text)?;
    let Some(items) = value.get("triangles").unwrap_or(&value).as_array() else {
        refuse!("the JSON is not a list of triangles");
    };
    let rows: Vec<&[_]> =
        match items.iter().map(|item| item.as_array().map(Vec::as_slice)).collect() {
            Some(rows) => rows,
            None => items.chunks(3).collect(),
        };
    let read_row =
        |(index, row): (usize, &&[serde_json::Value])| match row.len() {
            3 => triple(index, |corner| row[corner].as_f64().unwrap_or(f64::NAN)),
            found => Err(ReadError::new(format!("a triangle has three corners, not {found}"))
                .in_row(index + 1)),
        };
    rows.iter().enumerate().map(read_row).collect()
}

/// Triangle numbers its triangles from the same number as its points.
fn from_ele(text: &str) -> Result<(Vec<[u32; 3]>, Option<u32>)> {
    let mut lists = Lists::new(text);
    lists.item("line", 0, 1, 1)?;
    let count = lists.whole(0, "the count of triangles")?;
    if lists.whole_or(1, "the count of corners", 3)? != 3 || lists.width() > 3 {
        return Err(lists.error("the first line should be: triangles, 3, attributes"));
    }
    let (mut corners, mut first) = (Vec::new(), None);
    for index in 0..count {
        lists.item("triangle", index, count, 4)?;
        let whole = |column| lists.whole(column, "a number in a triangle's row");
        first.get_or_insert(whole(0)?.min(1) as u32);
        let numbers = [whole(1)?, whole(2)?, whole(3)?];
        corners.push(triple(index, |corner| numbers[corner] as f64)?);
    }
    if lists.advance()? {
        return Err(lists.error(format!("there are more triangles than the {count} announced")));
    }
    Ok((corners, first))
}

/// The first three cells of each row, below headings or a count if there are any.
fn from_table(text: &str) -> Result<Vec<[u32; 3]>> {
    let mut cells = Vec::new();
    let mut splits = |separator: &Separator| {
        let mut records = Records::new(text, 0, *separator);
        (0..2).any(|_| records.next_row(&mut cells) == Ok(true) && cells.len() >= 3)
    };
    let separator = [b',', b';', b'|'].map(Separator::Byte).into_iter().find(&mut splits);
    let mut records = Records::new(text, 0, separator.unwrap_or(Separator::Spaces));
    let (mut corners, mut count, mut is_first) = (Vec::new(), None, true);
    while records.next_row(&mut cells)? {
        let parsed = |column: usize| cells.get(column).map(|cell| Cell::parse_either(cell));
        match [parsed(0), parsed(1), parsed(2)] {
            [Some(Cell::Number(a)), Some(Cell::Number(b)), Some(Cell::Number(c))] => {
                corners.push(
                    triple(corners.len(), |corner| [a, b, c][corner])
                        .map_err(|error| records.locate(error))?,
                );
            }
            [Some(Cell::Text), Some(Cell::Text), Some(Cell::Text)] if is_first => {}
            [_, None, None] if is_first && is_digits(&cells[0]) => {
                count = cells[0].parse::<usize>().ok()
            }
            _ => {
                let line = quoted(&text[records.start..records.at]);
                return Err(records.error(format!("a triangle is three point numbers, not {line}")));
            }
        }
        is_first = false;
    }
    match count {
        Some(count) if count != corners.len() => {
            refuse!("the first line announces {count} triangles, but {} follow", corners.len())
        }
        _ => Ok(corners),
    }
}
