//! Numbers that stand for a missing height.

use super::error::{counted, listed};
use super::{NoData, Notes};

/// The marks that are taken for missing heights when they lie far from the others.
const USUAL: [f64; 6] = [-9999.0, -9999.9, -99_999.0, -999_999.0, -32_767.0, -32_768.0];

/// So is anything beyond this: ±3.4e38, Surfer's 1.7e38 and NetCDF's 9.97e36.
const HUGE: f64 = 1e36;

/// Marks that are real heights or depths as often, and only get a warning.
const RARER: [f64; 5] = [-999.0, -999.25, -999.9, 9999.0, 99_999.0];

/// Most heights lie here, and need no further look.
const BETWEEN_MARKS: std::ops::Range<f64> = -998.0..9998.0;

/// A mark is far from the heights if the gap is more than this, and more than half their range.
const LEAST_GAP: f64 = 500.0;

/// Whether `value` is `mark`, as far as a file of single precision can tell. GDAL compares so too.
pub(super) fn is_mark(value: f64, mark: f64) -> bool {
    // The largest numbers are printed with as few as six digits.
    value as f32 == mark as f32 || (mark.abs() > 1e30 && (value / mark - 1.0).abs() < 1e-5)
}

fn is_usual(value: f64) -> bool {
    value.abs() > HUGE || USUAL.iter().any(|&mark| is_mark(value, mark))
}

fn is_suspect(value: f64) -> bool {
    !BETWEEN_MARKS.contains(&value)
        && (is_usual(value) || RARER.iter().any(|&mark| is_mark(value, mark)))
}

/// Makes NaN of the heights that mean "no data", and says whether there were any.
pub(super) fn blank(heights: &mut [f64], no_data: NoData, notes: &mut Notes) -> bool {
    let mut erase = |heights: &mut [f64], mark: f64, is_doubted: bool| {
        let marked = heights.iter_mut().filter(|height| is_mark(**height, mark));
        let count = marked.map(|height| *height = f64::NAN).count();
        if is_doubted && count > 0 {
            let [mark, rows] = [shown(mark), counted(count, "row")];
            notes.warnings.push(format!(
                "took the height {mark}, in {rows}, to mean no data; \
                 give --no-data {mark} if it does, or --no-data none if it is a height"
            ));
        }
        count > 0
    };
    let mut has_gaps = match no_data {
        NoData::Never => return false,
        NoData::Value(mark) => erase(heights, mark, false),
        _ => false,
    };
    if !heights.iter().any(|&height| is_suspect(height)) {
        return has_gaps;
    }
    let (mut marks, mut low, mut high) = (Vec::new(), f64::NAN, f64::NAN);
    for &height in heights.iter() {
        if !is_suspect(height) {
            (low, high) = (low.min(height), high.max(height));
        } else if marks.len() < 16 && !marks.iter().any(|&mark| is_mark(height, mark)) {
            marks.push(height);
        }
    }
    let gap = |mark: f64| (low - mark).max(mark - high);
    let is_far = |mark: f64| gap(mark) > LEAST_GAP.max((high - low) / 2.0);
    let (missing, mut kept): (Vec<_>, Vec<_>) =
        marks.into_iter().partition(|&mark| is_usual(mark) && is_far(mark));
    for mark in missing {
        has_gaps |= erase(heights, mark, true);
    }
    kept.retain(|&mark| is_far(mark) || (is_usual(mark) && gap(mark) > 0.0));
    if let Some(&first) = kept.first() {
        notes.warnings.push(format!(
            "kept the height {}, which may mean no data; \
             give --no-data {} if it does, or --no-data none if it is a height",
            listed(kept.iter().map(|&mark| shown(mark)), 3),
            shown(first)
        ));
    }
    has_gaps
}

fn shown(mark: f64) -> String {
    if mark.abs() > HUGE { format!("{mark:e}") } else { mark.to_string() }
}
