//! Tables of text, as spreadsheets, loggers and Fortran programs write them.
//!
//! A sample of the first rows gives the separator and the layout. These give the columns of the
//! coordinates, those give the decimal mark, and then the body is read under fixed rules.

mod body;
mod decimal;
mod layout;
mod sample;

use super::error::{ReadError, Result, counted, line_at};
use super::pick::{Candidates, Kind};
use super::records::{Records, Separator};
use super::{Dataset, Decimal, Notes, Options, Values};
use body::{Body, Rows};
use layout::Layout;
use sample::Sample;

/// `is_xyz` says that the file's name promises x in the first column.
pub(super) fn read(
    text: &str,
    is_xyz: bool,
    options: &Options,
    mut notes: Notes,
) -> Result<Dataset> {
    let sample = Sample::new(text)?;
    let mut layout = layout::find(text, &sample, options, &mut notes);
    if is_xyz && layout.kinds[0] == Kind::Counter && layout.kinds.len() == 3 {
        layout.kinds[0] = Kind::Numbers;
    }
    let pick = Candidates::new(&layout.names, &layout.kinds, false).pick(options, &mut notes)?;
    let axes = pick.required();

    let decimal = match options.decimal {
        Some(decimal) => decimal,
        None => decimal::find(text, layout.start, &sample, &pick)?,
    };
    if decimal == Decimal::Comma && options.decimal.is_none() {
        notes.assumptions.push("commas are decimal marks".to_owned());
    }

    let separator = sample.separator;
    let totals = row_of_totals(text, layout.start, separator);
    let body = Body { text, layout: &layout, separator, decimal, surface: pick.surface, axes };
    let rows = body.read(totals.unwrap_or(text.len()))?;
    check_count(text, &layout, rows.count, &mut notes)?;
    report_oddities(text, &rows, totals, &mut notes);

    let mut dataset = body.table(rows).assemble(&pick, options, notes)?;
    // A separator at the end of each row makes a column that is not one.
    let last = format!("column {}", layout.names.len());
    dataset.columns.pop_if(|column| {
        column.name == last
            && matches!(&column.values, Values::Text(texts) if texts.iter().all(str::is_empty))
    });
    Ok(dataset)
}

/// The offset of the last row, if it is a spreadsheet's row of sums, or says `END`.
fn row_of_totals(text: &str, start: usize, separator: Separator) -> Option<usize> {
    let filled = text.trim_end_matches(|c: char| !c.is_alphanumeric());
    let offset = filled.rfind(['\n', '\r']).filter(|&offset| offset > start)? + 1;
    let mut cells = Vec::new();
    Records::new(text, offset, separator).next_row(&mut cells).ok()?;
    let words = ["total", "totals", "grand total", "sum", "summe", "gesamt", "mean", "average"];
    let says_total =
        |cell: &str| words.iter().any(|word| cell.trim_end_matches(':').eq_ignore_ascii_case(word));
    let says_end = matches!(&cells[..], [word] if ["END", "EOF"].contains(&&*word.to_uppercase()));
    (says_end || cells.iter().any(|cell| says_total(cell))).then_some(offset)
}

fn check_count(text: &str, layout: &Layout, found: usize, notes: &mut Notes) -> Result<()> {
    let Some(count) = layout.count else { return Ok(()) };
    let line = line_at(text, count.offset);
    if count.rows == found {
        notes.assumptions.push(format!("line {line} counts the points"));
    } else if layout.is_headed() {
        notes.warnings.push(format!("line {line} says {}, but there are {found} rows", count.rows));
    } else {
        let reason = format!(
            "this line announces {}, but {found} follow; correct it, or put # before it if it is not a count",
            counted(count.rows, "point")
        );
        return Err(ReadError::new(reason).at(text, count.offset));
    }
    Ok(())
}

fn report_oddities(text: &str, rows: &Rows, totals: Option<usize>, notes: &mut Notes) {
    if rows.short.count > 0 {
        notes.warnings.push(format!(
            "cells are lacking in {}, first on line {}; they were taken to be the last ones",
            counted(rows.short.count, "row"),
            line_at(text, rows.short.first)
        ));
    }
    if rows.commented.count > 0 {
        notes.warnings.push(format!(
            "passed over {} that could be data, first on line {}; a name that starts with #, % or ! needs quotes",
            counted(rows.commented.count, "comment"),
            line_at(text, rows.commented.first)
        ));
    }
    if let Some(offset) = totals {
        let line = line_at(text, offset);
        notes.warnings.push(format!("skipped line {line}, which looks like totals or an end mark"));
    }
}
