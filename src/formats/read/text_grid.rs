//! Grids of heights as text: those of ESRI, GRASS and Surfer, and a bare matrix.

use std::iter::Peekable;
use std::str::SplitAsciiWhitespace;

use super::error::{ReadError, Result, counted, quoted, refuse};
use super::grid::Grid;
use super::no_data::is_mark;
use super::number::{self, Axis, Cell};
use super::records::{Records, Separator};
use super::table::Table;
use super::{Decimal, Notes, Surface};

const ESRI_KEYS: [&str; 10] = [
    "ncols",
    "nrows",
    "xllcorner",
    "yllcorner",
    "xllcenter",
    "yllcenter",
    "cellsize",
    "dx",
    "dy",
    "nodata_value",
];
const GRASS_KEYS: [&str; 11] = [
    "north",
    "south",
    "east",
    "west",
    "rows",
    "cols",
    "multiplier",
    "null",
    "type",
    "proj",
    "zone",
];

/// The value for cells without data, where an ESRI header names none.
const ESRI_NO_DATA: f64 = -9999.0;

/// Surfer takes this and anything above it for a cell without data.
const SURFER_BLANK: f64 = 1.70141e38;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Esri,
    Grass,
    Surfer,
}

fn place_of(word: &str, keys: &[&str]) -> Option<usize> {
    keys.iter().position(|key| word.eq_ignore_ascii_case(key))
}

fn dialect(text: &str) -> Option<Dialect> {
    let mut words = text.split_ascii_whitespace();
    let (first, second) = (words.next()?, words.next()?);
    let grass_keys = text
        .split(['\n', '\r'])
        .filter(|line| !line.is_empty())
        .take(8)
        .filter_map(|line| place_of(line.split_once(':')?.0.trim(), &GRASS_KEYS[..6]));
    match place_of(first, &ESRI_KEYS[..7]) {
        Some(0 | 1) => Some(Dialect::Esri),
        Some(_) if Cell::parse_either(second).is_numeric() => Some(Dialect::Esri),
        _ if first == "DSAA" => Some(Dialect::Surfer),
        _ => (grass_keys.count() == 6).then_some(Dialect::Grass),
    }
}

/// Whether the text starts with the header of a grid.
pub(super) fn is_likely(text: &str) -> bool {
    dialect(text).is_some()
}

/// Reads a grid by its header, or as a bare matrix if it has none.
pub(super) fn read(text: &str, notes: &mut Notes) -> Result<Table> {
    // ArcGIS writes the decimal mark of the machine that it runs on.
    let decimal = if text.contains('.') { Decimal::Point } else { Decimal::Comma };
    let reader = Reader { text, decimal, words: text.split_ascii_whitespace().peekable() };
    let (grid, name, places) = match dialect(text) {
        Some(Dialect::Esri) => {
            (reader.esri()?, "an ESRI grid", "with a point at the centre of each cell")
        }
        Some(Dialect::Grass) => {
            (reader.grass()?, "a GRASS grid", "with a point at the centre of each cell")
        }
        Some(Dialect::Surfer) => (reader.surfer()?, "a Surfer grid", "with a point at each node"),
        None => (matrix(text)?, "a grid", "one unit apart, with its first row at the top"),
    };
    notes.assumptions.push(format!("{name} of {} by {}, {places}", grid.columns, grid.rows));
    grid.into_table(notes)
}

/// A value of a header, which must be there and make sense.
fn need(value: Option<f64>, key: &str, is_fit: fn(f64) -> bool) -> Result<f64> {
    match value {
        Some(value) if value.is_finite() && is_fit(value) => Ok(value),
        Some(value) => refuse!("{key} cannot be {value:?}"),
        None => refuse!("the header of the grid needs {key}"),
    }
}

fn count(value: Option<f64>, key: &str) -> Result<usize> {
    Ok(need(value, key, |value| value >= 1.0 && value.fract() == 0.0)? as usize)
}

fn step(value: Option<f64>, key: &str) -> Result<f64> {
    need(value, key, |step| step > 0.0)
}

struct Reader<'a> {
    text: &'a str,
    decimal: Decimal,
    words: Peekable<SplitAsciiWhitespace<'a>>,
}

impl Reader<'_> {
    fn error(&self, word: &str, what: &str) -> ReadError {
        let offset = word.as_ptr().addr() - self.text.as_ptr().addr();
        ReadError::new(format!("{} is not {what}", quoted(word))).at(self.text, offset)
    }

    fn number(&self, word: &str) -> Result<f64> {
        let number =
            number::plain(word, Decimal::Point).or_else(|| number::plain(word, self.decimal));
        number.ok_or_else(|| self.error(word, "a number"))
    }

    fn next_number(&mut self) -> Result<Option<f64>> {
        self.words.next().map(|word| self.number(word)).transpose()
    }

    /// The remaining words, with NaN for the word `blank` and for the numbers that `is_blank`.
    fn heights(self, blank: &str, is_blank: impl Fn(f64) -> bool) -> Result<Vec<f64>> {
        let height = |word: &str| match if word == blank { f64::NAN } else { self.number(word)? } {
            value if is_blank(value) => Ok(f64::NAN),
            value if value.is_infinite() => Err(self.error(word, "a finite height")),
            value => Ok(value),
        };
        self.words.clone().map(height).collect()
    }

    fn esri(mut self) -> Result<Grid> {
        let mut header = [None; ESRI_KEYS.len()];
        while let Some(key) = self.words.peek().and_then(|word| place_of(word, &ESRI_KEYS)) {
            self.words.next();
            header[key] = self.next_number()?;
        }
        let [columns, rows, x_corner, y_corner, x_centre, y_centre, size, dx, dy, no_data] = header;
        let (columns, rows) = (count(columns, "ncols")?, count(rows, "nrows")?);
        let step = [step(dx.or(size), "cellsize")?, step(dy.or(size), "cellsize")?];
        let origin = [
            need(x_centre.or(x_corner.map(|x| x + step[0] / 2.0)), "xllcorner", |_| true)?,
            need(y_centre.or(y_corner.map(|y| y + step[1] / 2.0)), "yllcorner", |_| true)?,
        ];
        let heights = self.heights("", |value| is_mark(value, no_data.unwrap_or(ESRI_NO_DATA)))?;
        Ok(Grid { columns, rows, origin, step, heights })
    }

    fn grass(mut self) -> Result<Grid> {
        let mut header = [None; GRASS_KEYS.len()];
        while let Some(&word) = self.words.peek()
            && let Some(key) = place_of(word.split(':').next().unwrap_or(word), &GRASS_KEYS)
        {
            self.words.next();
            // The colon may touch the key, the value, both or neither.
            let rest =
                [&word[GRASS_KEYS[key].len()..]].into_iter().chain(self.words.by_ref().take(2));
            header[key] =
                rest.map(|word| word.trim_start_matches(':')).find(|word| !word.is_empty());
        }
        // The edges may be angles, as in `45:30N`.
        let value = |word: &str| match Cell::parse(
            word.trim_end_matches(['N', 'S', 'E', 'W']),
            self.decimal,
        ) {
            Cell::Number(value) | Cell::MaybeAngle(value, _) => {
                Ok(if word.ends_with(['S', 'W']) { -value } else { value })
            }
            _ => Err(self.error(word, "a number")),
        };
        let get = |key: usize| header[key].map(value).transpose();
        let edge = |key: usize| need(get(key)?, GRASS_KEYS[key], |_| true);
        let [north, south, east, west] = [edge(0)?, edge(1)?, edge(2)?, edge(3)?];
        let (rows, columns) = (count(get(4)?, "rows")?, count(get(5)?, "cols")?);
        let step = [
            step(Some((east - west) / columns as f64), "the width of a cell")?,
            step(Some((north - south) / rows as f64), "the height of a cell")?,
        ];
        let (multiplier, null) = (get(6)?.unwrap_or(1.0), header[7].unwrap_or("*"));
        let mark = number::plain(null, self.decimal).or(null.parse().ok()).unwrap_or(f64::NAN);
        let mut heights = self.heights(null, |value| is_mark(value, mark))?;
        heights.iter_mut().for_each(|height| *height *= multiplier);
        if heights.iter().any(|height| height.is_infinite()) {
            refuse!("the multiplier takes a height beyond the largest number");
        }
        let origin = [west + step[0] / 2.0, south + step[1] / 2.0];
        Ok(Grid { columns, rows, origin, step, heights })
    }

    /// After `DSAA` come the counts, the ranges of x, y and z, and the rows from south to north.
    fn surfer(mut self) -> Result<Grid> {
        self.words.next();
        let mut header = [None; 8];
        for value in &mut header {
            *value = self.next_number()?;
        }
        let [columns, rows, west, east, south, north, ..] = header;
        let (columns, rows) =
            (count(columns, "a count of columns")?, count(rows, "a count of rows")?);
        let origin = [need(west, "a least x", |_| true)?, need(south, "a least y", |_| true)?];
        let step = [
            step(east.map(|east| (east - origin[0]) / (columns - 1) as f64), "the spacing in x")?,
            step(north.map(|north| (north - origin[1]) / (rows - 1) as f64), "the spacing in y")?,
        ];
        let heights = self.heights("", |value| value >= SURFER_BLANK)?;
        let heights = heights.rchunks(columns).flatten().copied().collect();
        Ok(Grid { columns, rows, origin, step, heights })
    }
}

/// Rows of heights and nothing else.
fn matrix(text: &str) -> Result<Grid> {
    let mut cells = Vec::new();
    let mut splits = |separator: &Separator| {
        Records::new(text, 0, *separator).next_row(&mut cells) == Ok(true)
            && cells.len() > 1
            && cells.iter().all(|cell| Cell::parse_either(cell) != Cell::Text)
    };
    let separator = b"\t;,".map(Separator::Byte).into_iter().find(&mut splits);
    let has_commas = separator != Some(Separator::Byte(b',')) && !text.contains('.');
    let decimal = if has_commas { Decimal::Comma } else { Decimal::Point };
    let mut records = Records::new(text, 0, separator.unwrap_or(Separator::Spaces));
    let (mut heights, mut columns, mut rows) = (Vec::new(), 0, 0);
    while records.next_row(&mut cells)? {
        columns = if rows == 0 { cells.len() } else { columns };
        if cells.len() != columns {
            let found = counted(cells.len(), "cell");
            return Err(records.error(format!("the row has {found} where the grid has {columns}")));
        }
        for cell in &cells {
            let height = number::coordinate(cell, Axis::Z, Surface::Plane, decimal);
            heights.push(height.map_err(|error| records.locate(error))?);
        }
        rows += 1;
    }
    Ok(Grid { columns, rows, origin: [0.0; 2], step: [1.0; 2], heights })
}
