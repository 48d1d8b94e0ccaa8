//! Heights on a regular grid: ESRI's ASCII format, and what it shares with the JSON one.

use super::error::{ReadError, Result, counted, quoted, refuse};
use super::number;
use super::table::Table;
use super::{Column, Decimal, Notes, limits};

/// A grid whose rows run from north to south.
pub(super) struct Grid {
    pub columns: usize,
    pub rows: usize,
    /// The centre of the south-western cell.
    pub origin: [f64; 2],
    pub step: [f64; 2],
    /// NaN where there is no height.
    pub heights: Vec<f64>,
}

impl Grid {
    /// A point at the centre of each cell that has a height, numbered by its cell.
    pub fn into_table(self, notes: &mut Notes) -> Result<Table> {
        let Self { columns, rows, origin, step, mut heights } = self;
        let cells = heights.len();
        if columns.checked_mul(rows) != Some(cells) {
            refuse!(
                "the grid is said to be {columns} by {rows}, but has {}",
                counted(cells, "value")
            );
        }
        limits::check_table(cells, 0, 0)?;
        let filled = || (0..cells).filter(|&cell| !heights[cell].is_nan());
        let numbers: Vec<u32> = filled().map(|cell| cell as u32 + 1).collect();
        let xs: Vec<_> =
            filled().map(|cell| origin[0] + (cell % columns) as f64 * step[0]).collect();
        let ys: Vec<_> =
            filled().map(|cell| origin[1] + (rows - 1 - cell / columns) as f64 * step[1]).collect();
        if !xs.iter().chain(&ys).all(|value| value.is_finite()) {
            refuse!("the grid reaches beyond the largest number");
        }
        heights.retain(|height| !height.is_nan());
        if heights.len() < cells {
            let empty = counted(cells - heights.len(), "cell");
            notes.assumptions.push(format!("left out {empty} without data"));
        }
        let columns = [("x", xs), ("y", ys), ("z", heights)];
        let columns = columns.map(|(name, values)| Column::of_numbers(name, values));
        Ok(Table { numbers: Some(numbers), ..Table::fixed(columns.into()) })
    }
}

const KEYS: [&str; 10] = [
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

/// The value for cells without data, where the header names none.
const NO_DATA: f64 = -9999.0;

pub(super) fn is_esri(text: &str) -> bool {
    let first = text.split_ascii_whitespace().next().unwrap_or("");
    KEYS[..2].iter().any(|key| first.eq_ignore_ascii_case(key))
}

pub(super) fn read_esri(text: &str, notes: &mut Notes) -> Result<Table> {
    let error_at = |word: &str, reason: String| {
        ReadError::new(reason).at(text, word.as_ptr().addr() - text.as_ptr().addr())
    };
    // ArcGIS writes the decimal mark of the machine that it runs on.
    let decimal = if text.contains('.') { Decimal::Point } else { Decimal::Comma };
    let number = |word: &str| match number::plain(word, Decimal::Point)
        .or_else(|| number::plain(word, decimal))
    {
        Some(value) => Ok(value),
        None => Err(error_at(word, format!("{} is not a number", quoted(word)))),
    };

    let mut words = text.split_ascii_whitespace().peekable();
    let mut header = [None; KEYS.len()];
    while let Some(key) =
        words.peek().and_then(|word| KEYS.iter().position(|key| word.eq_ignore_ascii_case(key)))
    {
        header[key] = words.nth(1).map(number).transpose()?;
    }
    let [columns, rows, x_corner, y_corner, x_centre, y_centre, size, dx, dy, no_data] = header;
    let need = |value: Option<f64>, key: &str, is_fit: fn(f64) -> bool| match value {
        Some(value) if value.is_finite() && is_fit(value) => Ok(value),
        Some(value) => refuse!("{key} cannot be {value:?}"),
        None => refuse!("the header of an ESRI grid needs {key}"),
    };
    let is_count = |value: f64| value >= 1.0 && value.fract() == 0.0;
    let columns = need(columns, "ncols", is_count)? as usize;
    let rows = need(rows, "nrows", is_count)? as usize;
    let step = |along: Option<f64>| need(along.or(size), "cellsize", |step| step > 0.0);
    let step = [step(dx)?, step(dy)?];
    let origin = [
        need(x_centre.or(x_corner.map(|x| x + step[0] / 2.0)), "xllcorner", |_| true)?,
        need(y_centre.or(y_corner.map(|y| y + step[1] / 2.0)), "yllcorner", |_| true)?,
    ];

    // Grids of single precision print the same value with different digits in header and body.
    let no_data = no_data.unwrap_or(NO_DATA);
    let is_no_data = |value: f64| {
        value == no_data || (no_data.abs() > 1e30 && (value / no_data - 1.0).abs() < 1e-5)
    };
    let height = |word: &str| match number(word)? {
        value if is_no_data(value) => Ok(f64::NAN),
        value if value.is_infinite() => {
            Err(error_at(word, format!("{} is not a finite height", quoted(word))))
        }
        value => Ok(value),
    };
    let heights = words.map(height).collect::<Result<_>>()?;
    notes.assumptions.push(format!(
        "an ESRI grid of {columns} by {rows}, with a point at the centre of each cell"
    ));
    Grid { columns, rows, origin, step, heights }.into_table(notes)
}
