//! Whether a table has decimal points or decimal commas.

use super::sample::Sample;
use crate::formats::read::error::{ReadError, Result, quoted};
use crate::formats::read::number::Cell;
use crate::formats::read::pick::Pick;
use crate::formats::read::records::{Records, Separator};
use crate::formats::read::{Decimal, Notes, Surface};

/// What one cell shows.
enum Evidence {
    None,
    For(Decimal),
    /// `1.234` or `1,234`, with the mark that it has.
    Either(Decimal),
}

fn evidence(cell: &str) -> Evidence {
    match [Decimal::Point, Decimal::Comma].map(|decimal| Cell::parse(cell, decimal)) {
        [point, comma] if point == comma => Evidence::None,
        [_, Cell::Text] => Evidence::For(Decimal::Point),
        [Cell::Text, _] => Evidence::For(Decimal::Comma),
        _ if cell.contains(',') => Evidence::Either(Decimal::Comma),
        _ => Evidence::Either(Decimal::Point),
    }
}

/// Goes by the first coordinate that can be read in one way only, and failing that by the other
/// columns and the separator. The data starts at `start`.
pub(super) fn find(
    text: &str,
    start: usize,
    sample: &Sample,
    pick: &Pick,
    notes: &mut Notes,
) -> Result<Decimal> {
    let telltale = if sample.separator == Separator::Byte(b',') { b'"' } else { b',' };
    // Spreadsheets write semicolons where the decimal mark is a comma, so there a point is in doubt too.
    let has_semicolons = sample.separator == Separator::Byte(b';');
    let other = if has_semicolons { b'.' } else { telltale };
    if memchr::memchr2(telltale, other, &text.as_bytes()[start..]).is_none() {
        return Ok(Decimal::Point);
    }
    let axes = pick.required();
    let mut records = Records::new(text, start, sample.separator);
    let mut cells = Vec::new();
    let (mut with_point, mut with_comma) = (None, None);
    // A row that cannot be split is reported later, with its number.
    while records.next_row(&mut cells).unwrap_or(false) {
        for cell in axes.iter().filter_map(|&(column, _)| cells.get(column)) {
            let doubtful = match evidence(cell) {
                Evidence::None => continue,
                Evidence::For(decimal) => return Ok(decimal),
                Evidence::Either(Decimal::Point) => &mut with_point,
                Evidence::Either(Decimal::Comma) => &mut with_comma,
            };
            doubtful.get_or_insert_with(|| (records.start, quoted(cell)));
        }
    }

    let data = sample.rows.iter().filter(|row| row.start >= start);
    let elsewhere = data.flat_map(|row| &row.cells).find_map(|cell| match evidence(cell) {
        Evidence::For(decimal) => Some(decimal),
        _ => None,
    });
    let are_angles = pick.surface == Surface::LonLat && !pick.needs_z;
    let (offset, cell) = match (with_point, with_comma, elsewhere) {
        (None, None, _) => return Ok(elsewhere.unwrap_or(Decimal::Point)),
        // No angle is in the thousands.
        (Some(_), None, _) if are_angles => return Ok(Decimal::Point),
        (None, Some(_), _) if are_angles => return Ok(Decimal::Comma),
        (Some(doubtful), None, Some(Decimal::Comma)) if has_semicolons => doubtful,
        (Some((_, cell)), None, None) if has_semicolons => {
            notes.warnings.push(format!(
                "read {cell} and its like as having three decimals; \
                 give --decimal comma if the point marks thousands, or --decimal point if not"
            ));
            return Ok(Decimal::Point);
        }
        (Some(_), None, _) => return Ok(Decimal::Point),
        (None, Some(_), Some(Decimal::Comma)) => return Ok(Decimal::Comma),
        (None, Some(_), None) if has_semicolons => return Ok(Decimal::Comma),
        (_, Some(doubtful), _) => doubtful,
    };
    let reason = format!(
        "{cell} may have a fraction or be in the thousands; give --decimal point or --decimal comma"
    );
    Err(ReadError::new(reason).at(text, offset))
}
