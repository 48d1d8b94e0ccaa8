//! `TRPRNT`: the adjacency lists as a table.

use std::io::Write;

use super::lists::Lists;
use super::nodes::Nodes;
use super::packed::Packed;
use crate::fortran::print::{AdjacencyLayout, Blanks, Int, Printer, widening};
use crate::fortran::{Array, Load, Real, Result};
use crate::rings::boundary::Counts;

const LINES_ON_A_PAGE: usize = 60;
const LINES_OF_HEADING: usize = 6;

/// Prints each node's list, with its coordinates if `iflag` is 0. If not, `x` and `y` may be empty.
///
/// The bytes are the original's, down to the `1` that starts a new page on a line printer. Above
/// 9,999 nodes, which the original refuses, the fields widen.
///
/// Fortran: `TRPRNT(N, LUNIT, X, Y, IADJ, IEND, IFLAG)`
///
/// # Errors
///
/// [`Write`](crate::fortran::ErrorKind::Write) if `lunit` fails.
pub fn trprnt<R: Real>(
    n: i32,
    mut lunit: impl Write,
    x: &[R],
    y: &[R],
    iadj: &[i32],
    iend: &[i32],
    iflag: i32,
) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    raw_trprnt(n, &mut lunit, &x, &y, &Array::new("IADJ", iadj), &Array::new("IEND", iend), iflag)
}

/// [`trprnt`] on any storage.
pub fn raw_trprnt<R: Real>(
    n: i32,
    lunit: &mut dyn Write,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &Array<impl Load<i32>>,
    iend: &Array<impl Load<i32>>,
    iflag: i32,
) -> Result<()> {
    let (nodes, lists) = (Nodes::new(x, y), Packed { iadj, iend });
    let (mut printer, wider) = (Printer::new(lunit, "1"), widening(n));
    printer.line(format_args!(
        "1{}ADJACENCY SETS,    N = {}\n\n",
        Blanks(26),
        Int(n, 5 + wider)
    ))?;
    if n < 3 {
        return printer.line(format_args!("{}*** N IS OUT OF RANGE ***", Blanks(11)));
    }
    let (columns, per_line) = match iflag {
        0 => (format!("{}X(NODE){}Y(NODE){}", Blanks(5), Blanks(8), Blanks(20)), 8),
        _ => (Blanks(32).to_string(), 14),
    };
    printer.line(format_args!("{}NODE{columns}NEIGHBORS OF NODE\n\n", Blanks(1 + wider)))?;
    printer.count = LINES_OF_HEADING;

    let layout = AdjacencyLayout {
        gap: 5,
        per_line,
        widening: wider,
        separator: " ",
        page: LINES_ON_A_PAGE,
    };
    let mut nb = 0;
    for node in 1..=n {
        let list = lists.list(node)?;
        nb += i32::from(list.on_boundary());
        let coordinates: &[R] = if iflag == 0 { &nodes.at(node)? } else { &[] };
        printer.adjacency(&layout, node, coordinates, &list.entries().collect::<Vec<_>>())?;
    }
    let Counts { na, nt, .. } = Counts::of(n, nb);
    let (nb, na, nt) = (Int(nb, 4 + wider), Int(na, 5 + wider), Int(nt, 5 + wider));
    let gap = Blanks(10);
    printer.line(format_args!(
        "\n NB = {nb} BOUNDARY NODES{gap}NA = {na} ARCS{gap}NT = {nt} TRIANGLES"
    ))
}
