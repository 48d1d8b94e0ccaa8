//! Tables of text, as spreadsheets, loggers and Fortran programs write them.
//!
//! A sample of the first rows gives the separator and the layout. These give the columns of the
//! coordinates, those give the decimal mark, and then the body is read under fixed rules.

mod body;
mod decimal;
mod layout;
mod sample;
mod touching;

use super::error::{ReadError, Result, counted, line_at, quoted};
use super::pick::{Candidates, Order, Pick, Profile};
use super::records::{Records, Separator};
use super::{Dataset, Decimal, Notes, Options, Values};
use body::{Body, Rows};
use layout::Layout;
use sample::Sample;
use touching::{Fields, is_run_together};

/// `is_xyz` says that the file's name promises x in the first column.
pub(super) fn read(
    text: &str,
    is_xyz: bool,
    options: &Options,
    mut notes: Notes,
) -> Result<Dataset> {
    let order = if is_xyz { Order::Suggested } else { Order::Unknown };
    let as_it_is = read_table(text, order, options, notes.clone());
    let is_suspect = |fields: &Fields| match as_it_is {
        Ok(_) => {
            fields.touch_early()
                && !Sample::new(text, options).is_ok_and(|it| it.is_headed(options))
        }
        Err(_) => true,
    };
    let Some(separated) = Fields::find(text).filter(is_suspect).and_then(|it| it.separated())
    else {
        return as_it_is;
    };
    notes.assumptions.push("numbers that touch were parted where their fields end".to_owned());
    read_table(&separated, order, options, notes)
}

fn read_table(text: &str, order: Order, options: &Options, mut notes: Notes) -> Result<Dataset> {
    let sample = Sample::new(text, options)?;
    let layout = layout::find(text, &sample, options, &mut notes);
    let pick = choose(text, &sample, &layout, order, options, &mut notes)?;
    let axes = pick.required();

    let decimal = match options.decimal {
        Some(decimal) => decimal,
        None => decimal::find(text, layout.start, &sample, &pick, &mut notes)?,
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

    let options = Options { decimal: Some(decimal), ..options.clone() };
    let mut dataset = body.table(rows).assemble(&pick, &options, notes)?;
    // A separator at the end of each row makes a column that is not one.
    let last = format!("column {}", layout.names.len());
    dataset.columns.pop_if(|column| {
        column.name == last
            && matches!(&column.values, Values::Text(texts) if texts.iter().all(str::is_empty))
    });
    Ok(dataset)
}

/// Has the columns chosen by the first rows of data.
fn choose(
    text: &str,
    sample: &Sample,
    layout: &Layout,
    order: Order,
    options: &Options,
    notes: &mut Notes,
) -> Result<Pick> {
    let rows = || sample.rows.iter().filter(|row| row.start >= layout.start);
    let profile = |(column, &kind)| Profile::new(kind, rows().map(|row| row.cell(column)));
    let profiles: Vec<_> = layout.kinds.iter().enumerate().map(profile).collect();
    let pick = Candidates::new(&layout.names, &profiles, order, options).pick(notes)?;
    if layout.is_headed() || !options.columns.is_empty() {
        return Ok(pick);
    }
    let last = pick.z.unwrap_or(pick.x.max(pick.y));
    if let Some(row) = rows().next().filter(|_| sample.separator == Separator::Spaces)
        && let Some(cell) = row.cells.iter().take(last).find(|cell| is_run_together(cell))
    {
        let reason = format!(
            "{} looks like numbers that touch; put spaces between them, or give {} if it is a label",
            quoted(cell),
            pick.as_option()
        );
        return Err(ReadError::new(reason).at(text, row.start));
    }
    notes.warnings.extend(layout.unused_heading.as_ref().map(|line| {
        format!(
            "{line} does not line up with the columns, so it was not used as headings; \
             give {} if the northing or latitude comes first, or {} if not",
            pick.swapped(),
            pick.as_option()
        )
    }));
    Ok(pick)
}

/// The offset of the last row, if it is a spreadsheet's row of sums, or says `END`.
pub(super) fn row_of_totals(text: &str, start: usize, separator: Separator) -> Option<usize> {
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
