//! The columns that are to be interpolated.

use std::path::{Path, PathBuf};

use ndarray::Array2;
use thiessen::formats::read::{Dataset, Points, Values};

use super::Args;
use crate::failure::{Failure, Result};
use crate::messages::{self, counted, first_few};

pub struct Fields {
    pub names: Vec<String>,
    /// A row for each point and a column for each name. NaN where a value is missing.
    pub table: Array2<f64>,
}

/// Reads the points, with the columns of `--values` or else the third.
pub fn read(args: &Args) -> Result<(Dataset, Fields)> {
    let (data, options) = args.input.read_measures(args.values.is_empty())?;
    let mut names = args.values.clone();
    if names.is_empty() && matches!(data.points, Points::Vectors(_)) {
        let first = data.columns.iter().find(|column| matches!(column.values, Values::Numbers(_)));
        names.extend(first.map(|column| column.name.clone()));
    }
    let mut columns = Vec::new();
    for name in &names {
        let (values, notes) = data
            .measures(name, &options)
            .map_err(|error| Failure::Data(format!("{}: {error}", args.input.file.display())))?;
        messages::notes(&notes);
        let missing = || values.iter().zip(&data.numbers).filter(|(value, _)| value.is_nan());
        if missing().next().is_some() {
            messages::warning(format_args!(
                "left {} without a value out of {name:?}: row {}",
                counted(missing().count(), "point"),
                first_few(missing().map(|(_, row)| row.to_string()))
            ));
        }
        columns.push(values);
    }
    if names.is_empty() {
        let none = || Failure::Data("there is no column of numbers for the values".into());
        columns.push(data.heights.clone().ok_or_else(none)?);
        names.push("value".into());
    }
    let shape = (data.points.len(), columns.len());
    let table = Array2::from_shape_fn(shape, |(point, column)| columns[column][point]);
    Ok((data, Fields { names, table }))
}

/// The file for each field's grid: `path` itself for one, and `STEM-NAME.EXTENSION` for several.
pub fn paths(path: &Path, names: &[String]) -> Result<Vec<PathBuf>> {
    if names.len() < 2 {
        return Ok(vec![path.to_owned()]);
    }
    let words: Vec<_> =
        names.iter().map(|name| name.replace(|c: char| !c.is_alphanumeric(), "_")).collect();
    let is_repeat = |&at: &usize| words[..at].iter().any(|w| w.eq_ignore_ascii_case(&words[at]));
    if let Some(at) = (0..words.len()).find(is_repeat) {
        let name = &names[at];
        return Err(Failure::Usage(format!("the grid of {name:?} would share another's file")));
    }
    let named = |word: &String| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{word}"));
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    };
    Ok(words.iter().map(named).collect())
}
