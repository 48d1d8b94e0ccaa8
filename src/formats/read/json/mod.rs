//! Points in JSON: pairs, records, columns, or a grid of heights. GeoJSON has its own reader.

mod frames;
pub(super) mod geo;
mod parse;
mod raw;

use std::collections::HashSet;

use serde_json::{Map, Value};

use super::error::{ReadError, Result, listed, quoted, refuse};
use super::grid::Grid;
use super::number::{self, Axis};
use super::table::Table;
use super::{Column, Dataset, Decimal, Notes, Options, Surface, Values, limits};
pub(super) use parse::parse;

/// Whether a text starts as JSON does, and not as a title in brackets.
pub(super) fn is_likely(text: &str) -> bool {
    let lines = text.split(['\n', '\r']).map(str::trim_start);
    let lines = lines.filter(|line| !line.starts_with("//") && !line.starts_with("```"));
    let mut marks = lines.flat_map(str::chars).filter(|c| !c.is_whitespace());
    matches!(
        [marks.next(), marks.next()],
        [Some('{'), Some('"' | '}')] | [Some('['), Some('[' | '{' | ']' | '-' | '0'..='9')]
    )
}

pub(super) fn read(text: &str, options: &Options, mut notes: Notes) -> Result<Dataset> {
    // The commonest and largest files need no tree of values.
    if let Ok(pairs) = serde_json::from_str::<Vec<[f64; 2]>>(text) {
        limits::check_table(pairs.len(), 2, text.len())?;
        let axis =
            |axis: usize| Column::of_numbers("", pairs.iter().map(|pair| pair[axis]).collect());
        return Table::fixed(vec![axis(0), axis(1)]).into_dataset(options, notes);
    }
    let value = parse(text)?;
    let table = match &value {
        Value::Array(rows) => from_rows(rows, text.len())?,
        Value::Object(object) if object.contains_key("width") && object.contains_key("values") => {
            grid(object, &mut notes)?
        }
        Value::Object(object) if let Some(rows) = frames::records(object, options) => {
            from_rows(&rows, text.len())?
        }
        Value::Object(object) => from_members(object, text.len(), &mut notes)?,
        _ => refuse!("there are no points: the JSON is a single value"),
    };
    table.into_dataset(options, notes)
}

/// `[[x, y], …]` or `[{"x": …, "y": …}, …]`.
fn from_rows(rows: &[Value], bytes: usize) -> Result<Table> {
    let Some(first) = rows.iter().find(|row| !row.is_null()) else {
        refuse!("there are no points");
    };
    if !first.is_array() && !first.is_object() {
        refuse!("the JSON is a flat list; points need to be pairs, as in [[0, 0], [1, 0], [0, 1]]");
    }
    let width = |row: &Value| row.as_array().map(Vec::len);
    let is_like_first = |row: &Value| {
        row.is_null() || (row.is_object() == first.is_object() && width(row) == width(first))
    };
    if let Some(index) = rows.iter().position(|row| !is_like_first(row)) {
        let [found, first] = [&rows[index], first].map(|row| quoted(&row.to_string()));
        return Err(ReadError::new(format!("{found} is not of the same shape as {first}"))
            .in_row(index + 1));
    }
    let columns = match width(first) {
        None => record_columns(rows, bytes)?,
        Some(width) => {
            limits::check_table(rows.len(), width, bytes)?;
            let is_name =
                |name: &str| name.starts_with(char::is_alphabetic) && name.parse::<f64>().is_err();
            let is_headed = (0..width).all(|at| rows[0][at].as_str().is_some_and(is_name));
            let name = |at: usize| rows[0][at].as_str().filter(|_| is_headed).unwrap_or("");
            let rows = &rows[usize::from(is_headed)..];
            (0..width).map(|at| column(name(at), rows.iter().map(|row| &row[at]))).collect()
        }
    };
    Ok(Table { columns, ..Table::default() })
}

/// A column for each key that any of the records has.
fn record_columns(records: &[Value], bytes: usize) -> Result<Vec<Column>> {
    let mut seen = HashSet::new();
    let keys: Vec<_> = records
        .iter()
        .filter_map(Value::as_object)
        .flat_map(Map::keys)
        .filter(|key| seen.insert(*key))
        .collect();
    limits::check_table(records.len(), keys.len(), bytes)?;
    Ok(keys.iter().map(|key| column(key, records.iter().map(|record| &record[key]))).collect())
}

fn column<'a>(name: &str, cells: impl Iterator<Item = &'a Value> + Clone) -> Column {
    let number = |cell: &Value| match cell {
        Value::Null => Some(f64::NAN),
        // A long whole number is an identifier, which rounding would spoil.
        Value::Number(number) => {
            number.as_f64().filter(|value| number.is_f64() || value.abs() < 1e15)
        }
        _ => None,
    };
    let text = |cell: &Value| match cell {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let values = match cells.clone().map(number).collect() {
        Some(numbers) => Values::Numbers(numbers),
        None => Values::Text(cells.map(text).collect()),
    };
    Column { name: name.to_owned(), values }
}

/// `{"points": [[x, y], …]}` or `{"x": […], "y": […]}`.
fn from_members(object: &Map<String, Value>, bytes: usize, notes: &mut Notes) -> Result<Table> {
    let arrays = || object.iter().filter_map(|(key, value)| Some((key, value.as_array()?)));
    let has_rows =
        |rows: &[Value]| rows.first().is_some_and(|row| row.is_array() || row.is_object());
    let mut tables: Vec<_> = arrays().filter(|(_, rows)| has_rows(rows)).collect();
    if tables.len() > 1 {
        tables.retain(|(key, _)| {
            ["points", "vertices", "nodes", "coordinates"].contains(&key.as_str())
        });
    }
    if let [(key, rows)] = tables[..] {
        notes.assumptions.push(format!("the points are under {}", quoted(key)));
        return from_rows(rows, bytes);
    }
    let lengths: HashSet<_> = arrays().map(|(_, cells)| cells.len()).collect();
    if lengths.len() != 1 || arrays().count() < 2 || arrays().any(|(_, cells)| has_rows(cells)) {
        refuse!(
            "the JSON has neither one list of points nor columns of one length; its keys are {}",
            listed(object.keys().map(|key| quoted(key)), 10)
        );
    }
    limits::check_table(lengths.into_iter().sum(), arrays().count(), bytes)?;
    let columns = arrays().map(|(key, cells)| column(key, cells.iter())).collect();
    Ok(Table { columns, ..Table::default() })
}

/// `{"width": 87, "height": 61, "values": […]}`, as Vega and D3 keep a raster.
fn grid(object: &Map<String, Value>, notes: &mut Notes) -> Result<Table> {
    let size = |key: &str| {
        let size = number_in(object.get(key)?, Axis::X).ok()?;
        (size >= 1.0 && size.fract() == 0.0).then_some(size as usize)
    };
    let (Some(columns), Some(rows), Some(values)) =
        (size("width"), size("height"), object["values"].as_array())
    else {
        refuse!("a grid needs a whole \"width\" and \"height\", and a list of \"values\"");
    };
    let height = |(index, value)| {
        number_in(value, Axis::Z).map_err(|error: ReadError| error.in_row(index + 1))
    };
    let heights = values.iter().enumerate().map(height).collect::<Result<_>>()?;
    notes.assumptions.push(format!(
        "a grid of {columns} by {rows}, one unit apart, with its first row at the top"
    ));
    if object.contains_key("scale") || object.contains_key("translate") {
        notes.warnings.push("the grid's \"scale\" and \"translate\" were not applied".to_owned());
    }
    Grid { columns, rows, origin: [0.0; 2], step: [1.0; 2], heights }.into_table(notes)
}

/// A finite number, perhaps in quotes, or NaN for `null`.
fn number_in(value: &Value, axis: Axis) -> Result<f64> {
    match (value.as_f64(), value) {
        (Some(number), _) => Ok(number),
        (_, Value::String(text)) if !text.contains(',') => {
            number::coordinate(text, axis, Surface::Plane, Decimal::Point)
        }
        (_, Value::Null) => Ok(f64::NAN),
        _ => refuse!("{} is not a number", quoted(&value.to_string())),
    }
}
