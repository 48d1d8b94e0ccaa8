//! Files of well-known text: bare geometries, or a table with a column of them.

use std::cmp::Reverse;

use super::wkt::{Cursor, starts_geometry};
use crate::formats::read::delimited::row_of_totals;
use crate::formats::read::error::{ReadError, Result, line_at, quoted};
use crate::formats::read::features::Features;
use crate::formats::read::number::Cell;
use crate::formats::read::pick::{Kind, are_headings};
use crate::formats::read::records::{Cells, Records, Separator};
use crate::formats::read::{Column, Decimal, Notes, Options, Texts, Values, limits};

/// How many lines may stand above the first geometry.
const HEAD_LINES: usize = 50;
const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// How the geometries of a text are arranged.
pub(in crate::formats::read) enum Layout {
    /// One after another from this offset, each on any number of lines.
    Bare(usize),
    Table(Table),
}

pub(in crate::formats::read) struct Table {
    separator: Separator,
    /// The place of the geometry in a row.
    column: usize,
    /// A name for each column; all are empty if there are no headings.
    names: Vec<String>,
    /// Where the data starts.
    start: usize,
}

impl Layout {
    /// None if there is no geometry near the start of `text`.
    pub fn find(text: &str) -> Option<Self> {
        let lines =
            text.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).take(HEAD_LINES);
        let mut lines = lines.filter(|line| !line.trim_start().starts_with(['#', '%', '!']));
        let offset_of = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
        let first = offset_of(lines.clone().next()?);
        let (line, at) = lines.find_map(|line| {
            let cells = line.split([',', ';', '\t', '|', '"']).take(limits::COLUMNS);
            let mut starts = cells.filter(|cell| !cell.trim().is_empty()).map(offset_of);
            Some((offset_of(line), starts.find(|&at| starts_geometry(&text[at..]))?))
        })?;

        let padding = [' ', '"'];
        let before = text[line..at].trim_end_matches(padding).chars().next_back();
        let mut cursor = Cursor::new(&text[at..]);
        let is_whole = cursor.add_feature(&mut Features::default()).is_ok();
        let end = text[..text.len() - cursor.rest.len()].trim_end().len();
        let after = text[end..].trim_start_matches(padding).chars().next().filter(|_| is_whole);
        let separator = before.into_iter().chain(after).find(|mark| SEPARATORS.contains(mark));
        if at == first && separator.is_none() {
            return Some(Self::Bare(at));
        }
        // A damaged geometry hides what follows it, so the first line has to show the separator.
        let first_line = text[first..at].split(['\n', '\r']).next().unwrap_or_default();
        let separator =
            separator.or_else(|| first_line.chars().find(|mark| SEPARATORS.contains(mark)));
        // A table of one column has no separator, and its commas belong to the geometry.
        Table::find(text, Separator::Byte(separator.unwrap_or('\t') as u8)).map(Self::Table)
    }

    pub fn read(self, text: &str, options: &Options, notes: &mut Notes) -> Result<Features> {
        let mut features = Features::default();
        features.file_bytes = text.len();
        match self {
            Self::Bare(start) => read_bare(text, start, &mut features)?,
            Self::Table(table) => table.read(text, &mut features, options, notes)?,
        }
        Ok(features)
    }
}

fn read_bare(text: &str, start: usize, features: &mut Features) -> Result<()> {
    let mut cursor = Cursor::new(&text[start..]);
    while !cursor.rest.is_empty() {
        if cursor.rest.starts_with(['#', '%', '!']) {
            cursor = Cursor::new(cursor.rest.trim_start_matches(|c| c != '\n' && c != '\r'));
        } else if let Err(error) = cursor.add_feature(features) {
            return Err(error.at(text, text.len() - cursor.rest.len()));
        }
    }
    Ok(())
}

impl Table {
    fn find(text: &str, separator: Separator) -> Option<Self> {
        let mut records = Records::new(text, 0, separator);
        let (mut above, mut cells) = (Vec::new(), Vec::new());
        let column = loop {
            (above.len() < HEAD_LINES && records.next_row(&mut cells).ok()?).then_some(())?;
            match cells.iter().position(|cell| starts_geometry(cell)) {
                Some(column) => break column,
                None => above.push((records.at, cells.clone())),
            }
        };
        // The headings are the first of the fullest rows that have a word over the geometry. Titles
        // have fewer cells, and a row with numbers is more likely data whose geometry is damaged.
        let has_word = |row: &Cells| row.get(column).is_some_and(|cell| !is_missing(cell));
        let rank = |row: &Cells| {
            let has_numbers = row.iter().any(|cell| Cell::parse_either(cell).is_numeric());
            (Reverse(row.iter().filter(|cell| !cell.is_empty()).count()), has_numbers)
        };
        let headed = above.iter().filter(|(_, row)| has_word(row));
        Some(match headed.min_by_key(|(_, row)| rank(row)) {
            Some((end, row)) => {
                let names = row.iter().map(|name| name.trim().to_owned()).collect();
                Self { separator, column, names, start: *end }
            }
            None => Self { separator, column, names: vec![String::new(); cells.len()], start: 0 },
        })
    }

    /// Whether the options, or else the headings, name other columns as the coordinates.
    pub fn has_coordinates(&self, options: &Options) -> bool {
        let is_other = |asked: &String| match asked.parse::<usize>() {
            Ok(number) => number != self.column + 1 && number <= self.names.len(),
            Err(_) => self.names.iter().any(|name| name.eq_ignore_ascii_case(asked)),
        };
        match options.columns.get(..2) {
            Some(asked) => asked.iter().all(is_other),
            None => are_headings(&self.names, &vec![Kind::Numbers; self.names.len()], options),
        }
    }

    fn read(
        mut self,
        text: &str,
        features: &mut Features,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<()> {
        let mut columns = vec![Texts::default(); self.names.len()];
        let totals =
            row_of_totals(text, self.start, self.separator).filter(|&at| !text[at..].contains('('));
        if let Some(offset) = totals {
            let line = line_at(text, offset);
            notes
                .warnings
                .push(format!("skipped line {line}, which looks like totals or an end mark"));
        }
        let mut records =
            Records::new(&text[..totals.unwrap_or(text.len())], self.start, self.separator);
        let mut cells = Vec::new();
        while records.next_row(&mut cells)? {
            let added = add_cell(features, cells.get(self.column).map_or("", |cell| cell));
            added.map_err(|error| records.locate(error))?;
            if cells.iter().skip(columns.len()).any(|cell| !cell.is_empty()) {
                return Err(records.error("the row has more cells than the table; a cell that holds the separator needs quotes"));
            }
            limits::check_table(features.len(), columns.len(), text.len())?;
            limits::check_growth(features.len(), records.at + 24 * features.len() * columns.len())?;
            for (at, column) in columns.iter_mut().enumerate().filter(|&(at, _)| at != self.column)
            {
                column.push(cells.get(at).map_or("", |cell| cell));
            }
        }
        columns.remove(self.column);
        notes.assumptions.push(match self.names.remove(self.column).as_str() {
            "" => format!("the geometry is in column {}", self.column + 1),
            name => format!("the geometry is in {}", quoted(name)),
        });
        // A separator at the end of each row makes a column that is not one.
        let named = self.names.into_iter().zip(columns);
        let named = named
            .filter(|(name, texts)| !name.is_empty() || texts.iter().any(|cell| !cell.is_empty()));
        let has_semicolons = self.separator == Separator::Byte(b';');
        let column = |(name, texts): (String, Texts)| {
            let has_commas = has_semicolons && texts.iter().any(|cell| cell.contains(','));
            let usual = if has_commas { Decimal::Comma } else { Decimal::Point };
            let (values, spellings) = Values::infer(texts, options.decimal.unwrap_or(usual));
            (Column { name, values }, spellings)
        };
        features.columns = named.map(column).collect();
        Ok(())
    }
}

fn is_missing(cell: &str) -> bool {
    Cell::parse_either(cell) == Cell::Missing
}

fn add_cell(features: &mut Features, cell: &str) -> Result<()> {
    if is_missing(cell) {
        return features.end_feature(false);
    }
    let mut cursor = Cursor::new(cell);
    match cursor.add_feature(features) {
        Err(error) if cursor.rest.is_empty() => {
            Err(ReadError::new(format!("{error}; a cell that holds the separator needs quotes")))
        }
        Ok(()) if !cursor.rest.is_empty() => Err(cursor.unexpected("ended")),
        outcome => outcome,
    }
}
