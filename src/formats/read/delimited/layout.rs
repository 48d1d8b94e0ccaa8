//! What stands above the data: titles, a count, headings and units.
//!
//! The danger is to take a damaged first row for a heading, so a line is passed over only if it
//! has no number where the data has its first two, or if sure headings follow it.

use super::sample::{Row, Sample};
use crate::formats::read::error::{counted, line_at, quoted};
use crate::formats::read::heading::{Heading, Role};
use crate::formats::read::number::{Cell, is_digits};
use crate::formats::read::pick::{Kind, are_headings};
use crate::formats::read::records::{Cells, Records, Separator};
use crate::formats::read::{Notes, Options};

/// How many lines of numbers may stand above the headings, as an origin or a date might.
const NUMERIC_TITLES: usize = 3;

/// A line that says how many rows follow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Count {
    pub offset: usize,
    pub rows: usize,
}

pub(super) struct Layout {
    /// A name for each column; all are empty if there are no headings.
    pub names: Vec<String>,
    pub kinds: Vec<Kind>,
    /// Where the data starts.
    pub start: usize,
    pub count: Option<Count>,
    /// A line above the data that puts y before x, but could not be matched with the columns.
    pub unused_heading: Option<String>,
}

impl Layout {
    pub fn is_headed(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }
}

struct Survey<'a> {
    text: &'a str,
    sample: &'a Sample<'a>,
    options: &'a Options,
    kinds: Vec<Kind>,
    /// The first two numeric columns.
    anchors: Vec<usize>,
}

pub(super) fn find(text: &str, sample: &Sample, options: &Options, notes: &mut Notes) -> Layout {
    let widest = sample.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let kinds = sample.kinds(widest);
    let first_two = |test: fn(Kind) -> bool| -> Vec<_> {
        (0..widest).filter(|&column| test(kinds[column])).take(2).collect()
    };
    let anchors = Some(first_two(Kind::is_numeric)).filter(|anchors| anchors.len() == 2);
    let anchors =
        anchors.unwrap_or_else(|| first_two(|kind| kind.is_numeric() || kind == Kind::MaybeAngles));
    let survey = Survey { text, sample, options, kinds, anchors };
    let rows = &sample.rows;

    let first_whole = rows.iter().position(|row| survey.is_whole(row)).unwrap_or(0);
    let heading = survey.sure_heading().or_else(|| survey.likely_heading(first_whole));
    let above = &rows[..heading.as_ref().map_or(first_whole, |(index, _)| *index)];
    let mut count = above.iter().enumerate().rev().find_map(|(index, row)| {
        Some((index, Count { offset: row.start, rows: survey.count_in(row)? }))
    });
    if heading.is_none() && count.is_none() {
        count = survey.dimension_and_count().map(|count| (0, count));
    }
    let (mut names, mut first, titles) = match heading {
        Some((index, names)) => (names, index + 1, index),
        None => {
            let after_count = count.map_or(0, |(index, _)| index + 1);
            let first = (after_count..first_whole).find(|&index| survey.is_partial(&rows[index]));
            let first = first.unwrap_or(first_whole.max(after_count));
            (survey.commented_heading(first), first, first)
        }
    };
    survey.report_titles(titles, count.map(|(index, _)| index), notes);
    if !names.is_empty() && rows.get(first).is_some_and(|row| survey.is_units(row)) {
        let line = line_at(text, rows[first].start);
        notes.assumptions.push(format!("line {line} gives units"));
        let units = names.iter_mut().zip(&rows[first].cells);
        units.filter(|(_, unit)| unit.contains("rad")).for_each(|(name, _)| *name += " (rad)");
        first += 1;
    }
    let unused_heading = survey.line_with_y_first(first).filter(|_| names.is_empty());
    if names.is_empty() {
        // Some programs leave out the empty cells at the end of a row.
        let is_spaced = sample.separator == Separator::Spaces;
        names.resize(
            if is_spaced { sample.width } else { survey.widest_labelled(first) },
            String::new(),
        );
    }
    let mut kinds = survey.kinds;
    kinds.resize(names.len(), Kind::Empty);
    let start = rows.get(first).map_or_else(|| rows[first - 1].end, |row| row.start);
    Layout { names, kinds, start, count: count.map(|(_, count)| count), unused_heading }
}

impl Survey<'_> {
    fn is_spaced(&self) -> bool {
        self.sample.separator == Separator::Spaces
    }

    fn is_aligned(&self, row: &Row) -> bool {
        !self.is_spaced() || row.cells.len() == self.sample.width
    }

    /// Whether the row has numbers where the data has its first two.
    fn is_whole(&self, row: &Row) -> bool {
        row.could_be_data()
            && self.anchors.iter().all(|&column| row.parsed(column).is_numeric())
            && (self.is_aligned(row) || self.anchors == [0, 1])
    }

    /// Whether the row is data with something wrong or missing, and not a title.
    fn is_partial(&self, row: &Row) -> bool {
        let is_value =
            |&column: &usize| !row.cell(column).is_empty() && row.parsed(column) != Cell::Text;
        let starts_with_fraction = |column: &usize| {
            let parts = row.cell(*column).trim_start_matches(['-', '+']).split_once('.');
            parts.is_some_and(|(whole, rest)| {
                is_digits(whole) && rest.starts_with(|c: char| c.is_ascii_digit())
            })
        };
        let starts_like_data = self.anchors.first().is_some_and(starts_with_fraction);
        let is_number = |cell: Cell| cell.is_numeric() && !matches!(cell, Cell::MaybeAngle(..));
        let ends_like_data = row.parsed.iter().rev().take(2).all(|&cell| is_number(cell));
        (self.is_aligned(row) && self.anchors.iter().any(is_value))
            || starts_like_data
            || ends_like_data
    }

    /// The usual width, or more if longer rows only add text.
    fn widest_labelled(&self, first: usize) -> usize {
        let extra = self.kinds.iter().skip(self.sample.width).take_while(|kind| !kind.is_numeric());
        let widest = self.sample.rows[first.min(self.sample.rows.len())..]
            .iter()
            .map(|row| row.cells.len())
            .max();
        (self.sample.width + extra.count()).min(widest.unwrap_or(0)).max(self.sample.width)
    }

    /// The cells as names for the columns, if there is one for each.
    fn names_from(&self, cells: &Cells) -> Option<Vec<String>> {
        let mut names: Vec<String> = Vec::new();
        for cell in cells {
            match names.last_mut() {
                Some(name) if self.is_spaced() && cell.starts_with(['(', '[']) => {
                    *name += &format!(" {cell}");
                }
                _ => names.push(cell.trim().to_owned()),
            }
        }
        // R and pandas write no heading over the row numbers.
        let width = self.sample.width;
        let starts_with_numbering = self.kinds[0] == Kind::Counter
            && names.first().is_some_and(|name| !Heading::new(name).mentions(Role::Label));
        if names.len() + 1 == width && starts_with_numbering && self.kinds[width - 1] != Kind::Empty
        {
            names.insert(0, String::new());
        }
        let fits = if self.is_spaced() { names.len() == width } else { names.len() >= 2 };
        fits.then_some(names)
    }

    fn sure_names_from(&self, cells: &Cells) -> Option<Vec<String>> {
        let names = self.names_from(cells)?;
        are_headings(&names, &self.kinds, self.options).then_some(names)
    }

    /// Between spaces, headings such as `Point No  Grid N  Grid E` stand apart by more than one.
    fn sure_names_in(&self, row: &Row) -> Option<Vec<String>> {
        self.sure_names_from(&row.cells).or_else(|| {
            let line = (self.is_spaced() && !row.could_be_data())
                .then(|| &self.text[row.start..row.end])?;
            let cells = line.split('\t').flat_map(|part| part.split("  ")).map(str::trim);
            self.sure_names_from(&cells.filter(|cell| !cell.is_empty()).map(Into::into).collect())
        })
    }

    /// The row that names the coordinates. `degrees_east` below it is a unit, not another name.
    fn sure_heading(&self) -> Option<(usize, Vec<String>)> {
        let mut numeric = 0;
        let mut found = None;
        for (index, row) in self.sample.rows.iter().enumerate() {
            let is_whole = self.is_whole(row);
            if let Some(names) = self.sure_names_in(row)
                && !(found.is_some() && names.iter().any(|name| name.starts_with("degree")))
            {
                found = Some((index, names));
            } else if is_whole && (found.is_some() || numeric == NUMERIC_TITLES) {
                break;
            }
            numeric += usize::from(is_whole);
        }
        found
    }

    /// The last row above the data with a word over each of its first two numbers.
    fn likely_heading(&self, first_whole: usize) -> Option<(usize, Vec<String>)> {
        let names = |index: usize| {
            let names = self.names_from(&self.sample.rows[index].cells)?;
            let is_word = |&column: &usize| match names.get(column).map(String::as_str) {
                Some("") => self.kinds[column] == Kind::Counter,
                name => name.is_some_and(|name| {
                    Cell::parse_either(name) == Cell::Text && name.starts_with(char::is_alphabetic)
                }),
            };
            self.anchors.iter().all(is_word).then_some((index, names))
        };
        (0..first_whole).rev().find_map(names)
    }

    /// Row `first` and the few above it, going upwards.
    fn upwards(&self, first: usize) -> impl Iterator<Item = &Row<'_>> {
        self.sample.rows.iter().take(first + 1).rev().take(5)
    }

    fn comments_above(&self, first: usize) -> impl Iterator<Item = &str> {
        self.upwards(first).flat_map(|row| row.comments.iter().rev().copied())
    }

    /// Headings in a comment above row `first`, as in `# lon lat` or `# columns: lon lat`.
    fn commented_heading(&self, first: usize) -> Vec<String> {
        let names = |comment: &str| {
            let comment = comment.trim_start_matches(['#', '%', '!']);
            let after_label = comment.split_once(':').map(|(_, rest)| rest);
            let readings = after_label.into_iter().chain([comment]);
            let separators = [self.sample.separator, Separator::Byte(b','), Separator::Spaces];
            readings.flat_map(|text| separators.map(|separator| (text, separator))).find_map(
                |(text, separator)| {
                    let mut cells = Vec::new();
                    Records::new(text, 0, separator).next_row(&mut cells).ok()?;
                    self.sure_names_from(&cells).filter(|names| names.len() == self.sample.width)
                },
            )
        };
        self.comments_above(first).find_map(names).unwrap_or_default()
    }

    fn line_with_y_first(&self, first: usize) -> Option<String> {
        let titles = self.upwards(first).skip(1).map(|row| &self.text[row.start..row.end]);
        let line = self.comments_above(first).chain(titles).find(|line| puts_y_first(line))?;
        Some(quoted(line.trim()))
    }

    fn is_units(&self, row: &Row) -> bool {
        let is_unit = |column: usize| match (row.cell(column), row.parsed(column)) {
            ("-", _) => (0..row.cells.len())
                .all(|at| self.kinds[at] != Kind::Text || row.cell(at).is_empty()),
            (unit, cell) => {
                cell == Cell::Text && !unit.starts_with('#') && !unit.contains(char::is_numeric)
            }
        };
        let numeric = || (0..row.cells.len()).filter(|&column| self.kinds[column].is_numeric());
        row.numbers() == 0 && numeric().filter(|&column| is_unit(column)).count() >= 2
    }

    /// A whole number alone on its line, or followed by words such as `points`.
    fn count_in(&self, row: &Row) -> Option<usize> {
        let mut words = self.text[row.start..row.end]
            .split([' ', '\t', ',', ';'])
            .filter(|word| !word.is_empty());
        let count = words.next().filter(|word| is_digits(word))?.parse().ok()?;
        let is_noun = |word: &str| {
            let nouns = ["n", "points", "nodes", "vertices", "sites", "rows", "number"];
            word.starts_with(['#', '!', '='])
                || nouns.iter().any(|noun| word.eq_ignore_ascii_case(noun))
        };
        // `5,` in a table of two columns is a point without its y.
        let is_alone = self.is_spaced() || row.cells.len() == 1;
        (is_alone && words.next().is_none_or(is_noun)).then_some(count)
    }

    /// Qhull's `2 100`, told from a point by standing above exactly 100 rows that have fractions.
    fn dimension_and_count(&self) -> Option<Count> {
        let [first, second, ..] = &self.sample.rows[..] else { return None };
        let [dimension, count] = &first.cells[..] else { return None };
        let rows: usize = count.parse().ok()?;
        if dimension.parse() != Ok(self.sample.width) || !self.is_spaced() {
            return None;
        }
        let mut records = Records::new(self.text, first.end, Separator::Spaces);
        let mut cells = Vec::new();
        let found = std::iter::from_fn(|| records.next_row(&mut cells).ok().filter(|&more| more));
        let is_count =
            self.sample.width > 2 || (second.cell(0).contains('.') && found.count() == rows);
        is_count.then_some(Count { offset: first.start, rows })
    }

    fn report_titles(&self, titles: usize, count: Option<usize>, notes: &mut Notes) {
        let rows = self.sample.rows[..titles].iter().enumerate();
        let skipped: Vec<_> = rows.filter(|(index, _)| Some(*index) != count).collect();
        let Some((_, first)) = skipped.first() else { return };
        let has_numbers = skipped.iter().any(|(_, row)| self.is_whole(row));
        let list = if has_numbers { &mut notes.warnings } else { &mut notes.assumptions };
        list.push(format!(
            "passed over {} above the table, from {}",
            counted(skipped.len(), "line"),
            quoted(&self.text[first.start..first.end])
        ));
    }
}

fn puts_y_first(line: &str) -> bool {
    let heading = Heading::new(line);
    [[Role::Latitude, Role::Longitude], [Role::Y, Role::X]].iter().any(
        |roles| matches!(roles.map(|role| heading.position(role)), [Some(y), Some(x)] if y < x),
    )
}
