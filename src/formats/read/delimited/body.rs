//! The data rows of a table, read in parallel.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::layout::Layout;
use crate::formats::read::error::{ReadError, Result, counted, refuse};
use crate::formats::read::number::{self, Axis, Cell};
use crate::formats::read::pick::Kind;
use crate::formats::read::records::{Cells, Line, Records, Separator};
use crate::formats::read::table::Table;
use crate::formats::read::{Column, Decimal, Surface, Texts, Values, limits};
use crate::mesh::threads::Threads;

const CHUNK_BYTES: usize = 1 << 20;

/// How to read the rows.
pub(super) struct Body<'a> {
    pub text: &'a str,
    pub layout: &'a Layout,
    pub separator: Separator,
    pub decimal: Decimal,
    pub surface: Surface,
    /// The columns that hold coordinates.
    pub axes: Vec<(usize, Axis)>,
}

/// How often something odd was seen, and the offset of the first line with it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub count: usize,
    pub first: usize,
}

impl Tally {
    fn add(&mut self, count: usize, first: usize) {
        if self.count == 0 {
            self.first = first;
        }
        self.count += count;
    }
}

/// Rows that have been read.
#[derive(Debug, Default)]
pub(super) struct Rows {
    pub count: usize,
    /// The values of each of the body's axes.
    axes: Vec<Vec<f64>>,
    /// The cells of each column; none for an axis.
    others: Vec<Texts>,
    pub short: Tally,
    /// Comments that would be good rows if their mark were part of a name.
    pub commented: Tally,
}

impl Body<'_> {
    /// Reads the rows up to offset `end`.
    ///
    /// The chunks are cut at line ends in the hope that none is inside quotes. If one is, the chunk
    /// before it ends in an unclosed quote. After any error the text is read again in one piece,
    /// which settles that, and gives a real error its row number.
    pub fn read(&self, end: usize) -> Result<Rows> {
        let bytes = &self.text.as_bytes()[..end];
        let cuts = std::iter::successors(Some(self.layout.start), |&cut| {
            let after = bytes.get(cut + CHUNK_BYTES..)?;
            Some(cut + CHUNK_BYTES + memchr::memchr2(b'\n', b'\r', after)?)
        });
        let cuts: Vec<usize> = cuts.chain([end]).collect();
        if cuts.len() > 2 {
            let has_failed = AtomicBool::new(false);
            let chunks = Threads::Pool.map(cuts.windows(2), |cut| {
                if has_failed.load(Relaxed) {
                    return None;
                }
                self.read_chunk(cut[0], cut[1])
                    .inspect_err(|_| has_failed.store(true, Relaxed))
                    .ok()
            });
            if let Some(chunks) = chunks.into_iter().collect::<Option<Vec<_>>>() {
                let rows = join(&chunks);
                limits::check_table(rows.count, self.layout.names.len(), end)?;
                return Ok(rows);
            }
        }
        self.read_chunk(self.layout.start, end)
    }

    fn read_chunk(&self, start: usize, end: usize) -> Result<Rows> {
        let width = self.layout.names.len();
        let mut rows = Rows {
            axes: vec![Vec::new(); self.axes.len()],
            others: vec![Texts::default(); width],
            ..Rows::default()
        };
        let others: Vec<_> = (0..width).filter(|&column| !self.is_axis(column)).collect();
        let mut records = Records::new(&self.text[..end], start, self.separator);
        let mut cells = Vec::new();
        while let Some(line) = records.next_line(&mut cells)? {
            if let Line::Comment(comment) = line {
                rows.commented.add(usize::from(self.could_be_row(comment)), records.start);
                continue;
            }
            rows.count += 1;
            if rows.count.is_multiple_of(256) {
                limits::check_table(rows.count, width, records.at - start)?;
            }
            let locate = |error: ReadError| records.locate(error).in_row(rows.count);
            if cells.len() != width {
                rows.short.add(usize::from(self.is_short(&cells)), records.start);
                self.fit(&mut cells).map_err(locate)?;
            }
            for (&(column, axis), values) in self.axes.iter().zip(&mut rows.axes) {
                let value = number::coordinate(&cells[column], axis, self.surface, self.decimal);
                values.push(value.map_err(locate)?);
            }
            others.iter().for_each(|&column| rows.others[column].push(&cells[column]));
        }
        Ok(rows)
    }

    fn is_axis(&self, column: usize) -> bool {
        self.axes.iter().any(|&(axis, _)| axis == column)
    }

    /// Whether cells are lacking, other than a last column that is empty and unnamed, or a
    /// description after the numbers, which spaces cannot leave empty.
    fn is_short(&self, cells: &Cells) -> bool {
        let Layout { names, kinds, .. } = self.layout;
        let is_description = |at: usize| {
            self.separator == Separator::Spaces && at + 1 == names.len() && kinds[at] == Kind::Text
        };
        let is_void = |at: usize| names[at].is_empty() && kinds[at] == Kind::Empty;
        (cells.len()..names.len()).any(|at| !is_void(at) && !is_description(at))
    }

    /// Gives a row the table's width, if that can be done without moving a coordinate.
    fn fit(&self, cells: &mut Cells) -> Result<()> {
        let width = self.layout.names.len();
        let extra = cells.get(width..).unwrap_or(&[]);
        let found = counted(cells.len(), "cell");
        if self.separator != Separator::Spaces {
            if extra.iter().any(|cell| !cell.is_empty()) {
                refuse!(
                    "the row has {found} where the table has {width}; \
                     a cell that holds the separator needs quotes"
                );
            }
        } else {
            let kinds = &self.layout.kinds;
            let is_text = |at: usize| {
                cells.get(at).is_some_and(|cell| Cell::parse_either(cell) == Cell::Text)
            };
            let axes_lead = (0..self.axes.len()).all(|column| self.is_axis(column));
            let ends_in_text = kinds[width - 1] == Kind::Text;
            let is_safe = match (extra.is_empty(), ends_in_text) {
                (true, _) if axes_lead => cells.len() >= self.axes.len(),
                (true, _) => {
                    ends_in_text
                        && cells.len() == width - 1
                        && kinds[width - 2].is_numeric()
                        && !is_text(width - 2)
                }
                (false, false) => is_text(width),
                // A name of two words further left would have pushed a number into the last column.
                (false, true) => {
                    axes_lead
                        || !kinds[..width - 1].contains(&Kind::Text)
                        || (is_text(width - 1) && kinds[width - 2].is_numeric())
                }
            };
            if !is_safe {
                refuse!(
                    "the row has {found} where the table has {width}; \
                     between spaces, a name with spaces needs quotes and an empty cell needs NA"
                );
            }
            if ends_in_text && !extra.is_empty() {
                cells[width - 1] = cells[width - 1..].join(" ").into();
            }
        }
        cells.resize(width, "".into());
        Ok(())
    }

    fn could_be_row(&self, comment: &str) -> bool {
        let mut cells = Vec::new();
        self.layout.kinds[0] == Kind::Text
            && Records::new(comment, 0, self.separator).next_row(&mut cells) == Ok(true)
            && cells.len() == self.layout.names.len()
            && self.axes.iter().all(|&(column, _)| Cell::parse_either(&cells[column]).is_numeric())
    }

    pub fn table(&self, rows: Rows) -> Table {
        let column = |(texts, name): (Texts, &String)| {
            let (values, spellings) = Values::infer(texts, self.decimal);
            (Column { name: name.clone(), values }, spellings)
        };
        let columns = Threads::Pool.map(rows.others.into_iter().zip(&self.layout.names), column);
        let (mut columns, spellings): (Vec<_>, _) = columns.into_iter().unzip();
        for (&(column, _), values) in self.axes.iter().zip(rows.axes) {
            columns[column].values = Values::Numbers(values);
        }
        Table { columns, spellings, ..Table::default() }
    }
}

fn join(chunks: &[Rows]) -> Rows {
    let mut rows = Rows::default();
    for chunk in chunks {
        rows.count += chunk.count;
        rows.short.add(chunk.short.count, chunk.short.first);
        rows.commented.add(chunk.commented.count, chunk.commented.first);
    }
    let axis =
        |axis: usize| chunks.iter().map(|chunk| &chunk.axes[axis][..]).collect::<Vec<_>>().concat();
    let other = |column: usize| {
        let mut texts = Texts::default();
        chunks.iter().for_each(|chunk| texts.append(&chunk.others[column]));
        texts
    };
    rows.axes = Threads::Pool.map(0..chunks[0].axes.len(), axis);
    rows.others = Threads::Pool.map(0..chunks[0].others.len(), other);
    rows
}
