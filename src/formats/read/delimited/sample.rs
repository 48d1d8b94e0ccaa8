//! The first rows of a table, from which its separator and the kinds of its columns are judged.

use std::cmp::Reverse;

use crate::formats::read::Options;
use crate::formats::read::error::{ReadError, Result, quoted, refuse};
use crate::formats::read::number::Cell;
use crate::formats::read::pick::{Kind, are_headings};
use crate::formats::read::records::{Cells, Line, Records, Separator};

/// In order of preference, where two serve equally well. Spaces come after them all.
const SEPARATORS: [u8; 4] = *b"\t;|,";

const DATA_ROWS: usize = 100;
const ALL_ROWS: usize = 5000;
const BYTES: usize = 1 << 20;
const COMMENTS: usize = 20;
const HEADING_ROWS: usize = 10;

pub(super) struct Row<'a> {
    pub start: usize,
    pub end: usize,
    pub cells: Cells<'a>,
    pub parsed: Vec<Cell>,
    /// The last comments since the row before.
    pub comments: Vec<&'a str>,
}

impl Row<'_> {
    pub fn numbers(&self) -> usize {
        self.parsed.iter().filter(|cell| cell.is_numeric()).count()
    }

    pub fn could_be_data(&self) -> bool {
        self.numbers() >= 2
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn parsed(&self, column: usize) -> Cell {
        self.parsed.get(column).copied().unwrap_or(Cell::Missing)
    }
}

pub(super) struct Sample<'a> {
    pub separator: Separator,
    pub rows: Vec<Row<'a>>,
    /// The commonest number of cells in a row that could be data. Zero if there is no such row.
    pub width: usize,
    /// What ended the sample early.
    error: Option<ReadError>,
}

impl<'a> Sample<'a> {
    /// Samples with the separator that a `sep=` line names, or else with the one that fits best.
    pub fn new(text: &'a str, options: &Options) -> Result<Self> {
        let mut samples = match declared_separator(text) {
            Some((separator, after)) => vec![Self::with(text, after, separator)],
            None => Self::with_each_separator(text),
        };
        // A separator that finds data in few rows reads further, which must not count for it.
        let whole = samples.iter().filter(|sample| sample.width > 0 && sample.error.is_none());
        let end =
            whole.filter_map(|sample| Some(sample.rows.last()?.end)).min().unwrap_or(text.len());
        samples.sort_by_cached_key(|sample| Reverse(sample.fit(end, options)));
        if samples[0].width > 0 {
            let mut sample = samples.swap_remove(0);
            sample.join_descriptions(options);
            return Ok(sample);
        }
        if let Some(error) = samples.iter_mut().find_map(|sample| sample.error.take()) {
            return Err(error);
        }
        let Some(row) = samples[0].rows.get(1).or(samples[0].rows.first()) else {
            refuse!("there are no points: the file is empty, or has only comments");
        };
        let line = quoted(&text[row.start..row.end]);
        let reason = format!("there are no points: no row has two numbers, and this one is {line}");
        Err(ReadError::new(reason).at(text, row.start))
    }

    /// A separator that is not in the rows that spaces were tried on cannot fit them better.
    fn with_each_separator(text: &'a str) -> Vec<Self> {
        let spaced = Self::with(text, 0, Separator::Spaces);
        let last = spaced.rows.last().filter(|_| spaced.error.is_none());
        let head = &text.as_bytes()[..last.map_or(text.len(), |row| row.end)];
        let present = SEPARATORS.into_iter().filter(|&byte| memchr::memchr(byte, head).is_some());
        present.map(|byte| Self::with(text, 0, Separator::Byte(byte))).chain([spaced]).collect()
    }

    fn with(text: &'a str, start: usize, separator: Separator) -> Self {
        let mut records = Records::new(text, start, separator);
        let (mut rows, mut comments, mut cells) = (Vec::new(), Vec::new(), Vec::new());
        let (mut data_rows, mut bytes, mut error) = (0, 0, None);
        while data_rows < DATA_ROWS && rows.len() < ALL_ROWS && (bytes < BYTES || rows.len() < 5) {
            match records.next_line(&mut cells) {
                Ok(Some(Line::Comment(comment))) => {
                    comments.drain(..comments.len().saturating_sub(COMMENTS));
                    comments.push(comment);
                }
                Ok(Some(Line::Row)) => {
                    let row = Row {
                        start: records.start,
                        end: records.at,
                        parsed: cells.iter().map(|cell| Cell::parse_either(cell)).collect(),
                        cells: std::mem::take(&mut cells),
                        comments: std::mem::take(&mut comments),
                    };
                    data_rows += usize::from(row.could_be_data());
                    bytes += row.end - row.start;
                    rows.push(row);
                }
                end => {
                    error = end.err();
                    break;
                }
            }
        }
        Self { separator, width: commonest_width(&rows), rows, error }
    }

    /// Whether a row near the top names the coordinates, and has a cell for each column.
    pub fn is_headed(&self, options: &Options) -> bool {
        let kinds = vec![Kind::Numbers; self.width];
        let rows = self.rows.iter().take_while(|row| !row.could_be_data());
        rows.filter(|row| row.cells.len() == self.width).take(HEADING_ROWS).any(|row| {
            are_headings(
                &row.cells.iter().map(|cell| cell.to_string()).collect::<Vec<_>>(),
                &kinds,
                options,
            )
        })
    }

    /// Between spaces, makes one cell of the words after the numbers, as in `7 50.5 10.5 EDGE OF ROAD`.
    fn join_descriptions(&mut self, options: &Options) {
        let data: Vec<_> = self.rows.iter().filter(|row| row.could_be_data()).collect();
        if self.separator != Separator::Spaces
            || data.iter().all(|row| row.cells.len() == self.width)
            || self.is_headed(options)
        {
            return;
        }
        let count =
            |column: usize| data.iter().filter(|row| row.parsed(column).is_numeric()).count();
        let Some(last) = (0..self.width).rfind(|&at| 2 * count(at) > data.len()) else { return };
        let first = last + 1;
        if Kind::of_cells(data.iter().map(|row| row.cell(first))) != Kind::Text {
            return;
        }
        for row in
            self.rows.iter_mut().filter(|row| row.could_be_data() && row.cells.len() > first + 1)
        {
            row.cells[first] = row.cells[first..].join(" ").into();
            row.cells.truncate(first + 1);
            row.parsed.truncate(first);
            row.parsed.push(Cell::Text);
        }
        // A row without a description has an empty one.
        for row in self
            .rows
            .iter_mut()
            .filter(|row| row.parsed(last).is_numeric() && row.cells.len() == first)
        {
            row.cells.push("".into());
        }
        self.width = commonest_width(&self.rows);
    }

    /// Greater is better: any data at all, then headings that fit, then rows of one width up to
    /// offset `end`, then data in those rows, and then few cells of text.
    ///
    /// So `1,5 2,5` is two numbers with decimal commas, and not `1`, `5 2` and `5`.
    fn fit(&self, end: usize, options: &Options) -> impl Ord + use<> {
        let rows = || self.rows.iter().take_while(|row| row.start < end);
        let regular = || rows().filter(|row| row.cells.len() == self.width);
        let cells = self.data().take_while(|row| row.start < end).flat_map(|row| &row.parsed);
        let texts = cells.filter(|cell| matches!(cell, Cell::Text | Cell::MaybeAngle(..))).count();
        let data = regular().filter(|row| row.could_be_data()).count();
        (self.width > 0, self.is_headed(options), regular().count(), data, Reverse(texts))
    }

    fn data(&self) -> impl Iterator<Item = &Row<'a>> {
        // Among spaces, a row of another width has its cells in other columns.
        let is_aligned =
            |row: &Row| self.separator != Separator::Spaces || row.cells.len() == self.width;
        self.rows.iter().filter(move |row| row.could_be_data() && is_aligned(row))
    }

    /// The kinds of the first `width` columns.
    pub fn kinds(&self, width: usize) -> Vec<Kind> {
        let data: Vec<_> = self.data().collect();
        let counts_from = |column: usize, first: usize| {
            data.iter().zip(first..).all(|(row, number)| row.cell(column).parse() == Ok(number))
        };
        // Along the first row of a grid x counts too, but y stands still.
        let varies =
            |column: usize| data.iter().any(|row| row.cell(column) != data[0].cell(column));
        // A surveyor's point numbers start anywhere and have gaps.
        let labels_fractions = |column: usize| {
            let numbers: Option<Vec<u64>> =
                data.iter().map(|row| row.cell(column).parse().ok()).collect();
            let has_fractions =
                |column: usize| data.iter().any(|row| row.cell(column).contains(['.', ',']));
            numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
                && has_fractions(column + 1)
                && has_fractions(column + 2)
        };
        let kind = |column: usize| {
            let counts =
                || counts_from(column, 0) || counts_from(column, 1) || labels_fractions(column);
            if data.len() >= 4 && counts() && varies(column + 1) {
                return Kind::Counter;
            }
            Kind::of_cells(data.iter().map(|row| row.cell(column)))
        };
        (0..width).map(kind).collect()
    }
}

fn commonest_width(rows: &[Row]) -> usize {
    let data = rows.iter().filter(|row| row.could_be_data());
    let mut widths: Vec<usize> = data.map(|row| row.cells.len()).collect();
    widths.sort_unstable();
    widths.chunk_by(usize::eq).max_by_key(|same| same.len()).map_or(0, |same| same[0])
}

/// Excel's `sep=;`, and the offset after it.
fn declared_separator(text: &str) -> Option<(Separator, usize)> {
    let line = text.split(['\n', '\r']).next()?;
    let (key, value) = line.trim_start_matches('"').split_at_checked(4)?;
    let separator = match value.bytes().next().filter(|_| key.eq_ignore_ascii_case("sep="))? {
        b' ' => Separator::Spaces,
        byte if byte.is_ascii() && byte != b'"' => Separator::Byte(byte),
        _ => return None,
    };
    Some((separator, line.len()))
}
