//! Reads files that are counted lists of rows of numbers, as Triangle's are.

use super::error::{ReadError, Result, counted, quoted};
use super::number::{self, Axis, Cell};
use super::records::{Cells, Records, Separator};
use super::{Decimal, Surface};

/// A cursor whose errors name the line.
pub(super) struct Lists<'a> {
    records: Records<'a>,
    cells: Cells<'a>,
    skips_words: bool,
}

impl<'a> Lists<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            records: Records::new(text, 0, Separator::Spaces),
            cells: Vec::new(),
            skips_words: false,
        }
    }

    /// As Triangle reads: words before and after the numbers of a row are passed over, and a comment
    /// may touch a number.
    pub fn without_words(text: &'a str) -> Self {
        Self { skips_words: true, ..Self::new(text) }
    }

    pub fn bytes_read(&self) -> usize {
        self.records.at
    }

    /// Moves to the next row. False at the end.
    pub fn advance(&mut self) -> Result<bool> {
        while self.records.next_row(&mut self.cells)? {
            if self.skips_words {
                self.drop_words();
            }
            if !self.cells.is_empty() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A word between numbers ends the row, so that no number moves into another's place.
    fn drop_words(&mut self) {
        let cells = &mut self.cells;
        if let Some((last, mark)) =
            cells.iter().enumerate().find_map(|(at, cell)| Some((at, cell.find('#')?)))
        {
            cells.truncate(last + 1);
            cells[last].to_mut().truncate(mark);
        }
        let is_word = |cell: &str| {
            cell.is_empty()
                || (!cell.starts_with(|c: char| c.is_ascii_digit() || "+-.".contains(c))
                    && Cell::parse(cell, Decimal::Point) == Cell::Text)
        };
        cells.drain(..cells.iter().take_while(|cell| is_word(cell)).count());
        cells.truncate(cells.iter().take_while(|cell| !is_word(cell)).count());
    }

    /// Moves to item `index`, from 0, of `count`, which must have at least `width` cells.
    pub fn item(&mut self, noun: &str, index: usize, count: usize, width: usize) -> Result<()> {
        if !self.advance()? {
            let reason =
                format!("the file announces {}, but ends after {index}", counted(count, noun));
            return Err(ReadError::new(reason));
        }
        if self.width() < width {
            let (number, found) = (index + 1, self.width());
            return Err(self.error(format!(
                "{noun} {number} of {count} needs {width} numbers, but has {found}"
            )));
        }
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    pub fn error(&self, reason: impl Into<String>) -> ReadError {
        self.records.error(reason)
    }

    /// Triangle allows a comma after a number.
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell.trim_end_matches(','))
    }

    /// A whole number that is not negative. `what` names it in an error.
    pub fn whole(&self, column: usize, what: &str) -> Result<usize> {
        let cell = self.cell(column);
        let reason = || format!("{what} should be a whole number, but is {}", quoted(cell));
        cell.parse().map_err(|_| self.error(reason()))
    }

    /// As [`Self::whole`], for a number that may be left out at the end of the row.
    pub fn whole_or(&self, column: usize, what: &str, default: usize) -> Result<usize> {
        if column < self.width() { self.whole(column, what) } else { Ok(default) }
    }

    /// A coordinate of the point in data row `row`.
    pub fn coordinate(&self, column: usize, axis: Axis, row: usize) -> Result<f64> {
        let cell = self.cell(column);
        let value = match number::coordinate(cell, axis, Surface::Vectors, Decimal::Point) {
            Ok(value) if value.is_nan() || cell.contains(',') => {
                Err(ReadError::new(format!("{} is not a coordinate", quoted(cell))))
            }
            value => value,
        };
        value.map_err(|error| self.records.locate(error).in_row(row))
    }

    /// A number that may be missing, which is NaN.
    pub fn attribute(&self, column: usize) -> Result<f64> {
        match Cell::parse(self.cell(column), Decimal::Point) {
            Cell::Number(value) => Ok(value),
            Cell::Missing | Cell::NotFinite => Ok(f64::NAN),
            _ => Err(self.error(format!("{} is not a number", quoted(self.cell(column))))),
        }
    }

    /// The index, from 0, of one of `count` points that the file numbers from `first`.
    pub fn point(&self, column: usize, first: usize, count: usize) -> Result<usize> {
        let number = self.whole(column, "a point's number")?;
        number.checked_sub(first).filter(|&index| index < count).ok_or_else(|| {
            let last = (first + count).saturating_sub(1);
            self.error(format!("there is no point {number}: the points are {first} to {last}"))
        })
    }
}
