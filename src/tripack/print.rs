//! The printers.

use std::io::Write;

use ndarray::ArrayView2;

use super::raw::{Nodes, Rings};
use crate::fortran::print::{Blanks, Int};
use crate::fortran::{Array, ErrorKind, Load, LoadCell, Matrix, Real, Result};
use crate::rings::boundary::Counts;
use crate::rings::facts;
use crate::rings::tables::Tables;

/// The lines on a page.
const PAGE: usize = 60;

/// Prints each node's neighbours to `lout`, with a 0 after those of a boundary node, and then `lcc`.
///
/// `prntx` asks for the coordinates, which may otherwise be empty. Past 9,999 nodes the fields widen.
///
/// Fortran: `TRPRNT(NCC, LCC, N, X, Y, LIST, LPTR, LEND, LOUT, PRNTX)`
///
/// # Errors
///
/// If `n < 3`, the original's complaint is printed, and returned without a code.
pub fn trprnt<R: Real>(
    ncc: i32,
    lcc: &[i32],
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    mut lout: impl Write,
    prntx: bool,
) -> Result<()> {
    raw_trprnt(ncc, lcc, n, &Nodes::new(x, y), &Rings::new(list, lptr, lend), &mut lout, prntx)
}

/// The body of [`trprnt`].
pub fn raw_trprnt<R: Real>(
    ncc: i32,
    lcc: impl Load<i32>,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    lout: &mut dyn Write,
    prntx: bool,
) -> Result<()> {
    let wording = &facts::tripack::<R>().wording;
    let mut tables = Tables::new(lout, wording, &wording.trprnt, PAGE, n);
    let outcome = tables.rings(5, n, if prntx { &nodes.0 } else { &[] }, rings);
    end_with_curves(tables, outcome, ncc, Array::new("LCC", lcc))
}

/// Prints the triangle list of [`trlist`](super::trlist) to `lout`, and then `lct`.
///
/// Fortran: `TRLPRT(NCC, LCT, N, X, Y, NROW, NT, LTRI, LOUT, PRNTX)`
///
/// # Errors
///
/// If `n < 3`, `nt < 1` or `nrow` is neither 6 nor 9, the original's complaint is printed, and
/// returned without a code.
pub fn trlprt<R: Real>(
    ncc: i32,
    lct: &[i32],
    n: i32,
    x: &[R],
    y: &[R],
    nrow: i32,
    nt: i32,
    ltri: ArrayView2<i32>,
    mut lout: impl Write,
    prntx: bool,
) -> Result<()> {
    raw_trlprt(ncc, lct, n, &Nodes::new(x, y), nrow, nt, ltri, &mut lout, prntx)
}

/// The body of [`trlprt`].
pub fn raw_trlprt<R: Real>(
    ncc: i32,
    lct: impl Load<i32>,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    nrow: i32,
    nt: i32,
    ltri: impl LoadCell<i32>,
    lout: &mut dyn Write,
    prntx: bool,
) -> Result<()> {
    let wording = &facts::tripack::<R>().wording;
    let mut tables = Tables::new(lout, wording, &wording.trlprt, PAGE, n.max(nt));
    let outcome = tables.begin_list(n, nrow, nt).and_then(|()| {
        tables.printer.count = 1;
        if prntx {
            tables.nodes(n, &nodes.0)?;
        }
        tables.triangles(nrow, Counts::with_triangles(n, nt), &Matrix::new("LTRI", ltri))
    });
    end_with_curves(tables, outcome, ncc, Array::new("LCT", lct))
}

/// Prints where each curve starts, which the original does even after a complaint.
fn end_with_curves(
    mut tables: Tables,
    outcome: Result<()>,
    ncc: i32,
    starts: Array<impl Load<i32>>,
) -> Result<()> {
    if outcome.as_ref().is_err_and(|error| error.kind() != ErrorKind::Reported) {
        return outcome;
    }
    let end = if ncc > 0 { "" } else { tables.text.no_curves };
    tables.line(&[tables.text.curves, end].concat(), &[ncc])?;
    for first in (1..=ncc).step_by(14) {
        let fields = (first..=ncc)
            .take(14)
            .map(|j| Ok(Int(starts.get(j)?, 5 + tables.widening).to_string()));
        let fields = fields.collect::<Result<String>>()?;
        tables.printer.line(format_args!("{}{fields}", Blanks(10)))?;
    }
    outcome
}
