//! The printers.

use std::io::Write;

use ndarray::ArrayView2;

use super::raw::{Nodes, Rings};
use crate::fortran::{Load, LoadCell, Matrix, Real, Result};
use crate::rings::boundary::Counts;
use crate::rings::facts;
use crate::rings::tables::Tables;

/// The lines on a page.
const PAGE: usize = 58;

/// Prints each node's neighbours to `lout`, with a 0 after those of a boundary node.
///
/// `iflag` = 0 shows `x`, `y` and `z`; above 0, `x` and `y` as longitude and latitude; below 0,
/// no coordinates. The arrays that are not shown may be empty. Past 9,999 nodes the fields widen.
///
/// Fortran: `TRPRNT(N, X, Y, Z, IFLAG, LIST, LPTR, LEND, LOUT)`
///
/// # Errors
///
/// If `n < 3`, the original's complaint is printed, and returned without a code.
pub fn trprnt<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    iflag: i32,
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    mut lout: impl Write,
) -> Result<()> {
    raw_trprnt(n, &Nodes::new(x, y, z), iflag, &Rings::new(list, lptr, lend), &mut lout)
}

/// The body of [`trprnt`].
pub fn raw_trprnt<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    iflag: i32,
    rings: &Rings<impl Load<i32>>,
    lout: &mut dyn Write,
) -> Result<()> {
    let wording = &facts::stripack().wording;
    Tables::new(lout, wording, &wording.trprnt, PAGE, n).rings(4, n, &nodes.0[..axes(iflag)], rings)
}

/// How many coordinates `iflag` asks for.
fn axes(iflag: i32) -> usize {
    match iflag {
        ..0 => 0,
        0 => 3,
        1.. => 2,
    }
}

/// Prints the triangle list of [`trlist`](super::trlist) to `lout`. `iflag` is as for [`trprnt`].
///
/// Fortran: `TRLPRT(N, X, Y, Z, IFLAG, NROW, NT, LTRI, LOUT)`
///
/// # Errors
///
/// If `n < 3`, `nt < 1` or `nrow` is neither 6 nor 9, the original's complaint is printed, and
/// returned without a code.
pub fn trlprt<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    iflag: i32,
    nrow: i32,
    nt: i32,
    ltri: ArrayView2<i32>,
    mut lout: impl Write,
) -> Result<()> {
    raw_trlprt(n, &Nodes::new(x, y, z), iflag, nrow, nt, ltri, &mut lout)
}

/// The body of [`trlprt`].
pub fn raw_trlprt<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    iflag: i32,
    nrow: i32,
    nt: i32,
    ltri: impl LoadCell<i32>,
    lout: &mut dyn Write,
) -> Result<()> {
    let wording = &facts::stripack().wording;
    let mut tables = Tables::new(lout, wording, &wording.trlprt, PAGE, n.max(nt));
    tables.begin_list(n, nrow, nt)?;
    match axes(iflag) {
        0 => tables.printer.count = 3,
        shown => tables.nodes(n, &nodes.0[..shown])?,
    }
    // Euler's formula gives two boundary nodes for the whole sphere.
    let counts = match Counts::with_triangles(n, nt) {
        Counts { nb: ..3, .. } => Counts { nt, ..Counts::of(n, 0) },
        counts => counts,
    };
    tables.triangles(nrow, counts, &Matrix::new("LTRI", ltri))
}
