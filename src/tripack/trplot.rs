//! The plotter.

use std::io::Write;

use super::curves::Curves;
use super::raw::{Nodes, Rings};
use crate::fortran::postscript::{Frame, Plot, Stroke};
use crate::fortran::print::Exp;
use crate::fortran::{Error, Load, Real, Result};

/// Draws the triangulation as Encapsulated PostScript, `pltsiz` inches across on a letter page.
///
/// It shows the window from `wx1` to `wx2` and from `wy1` to `wy2`. Arcs along a curve or in an
/// excluded region are dashed. `numbr` asks for the node numbers. One pair of parentheses round
/// `title` is not shown; whatever else it holds is shown as text.
///
/// Fortran: `TRPLOT(LUN, PLTSIZ, WX1, WX2, WY1, WY2, NCC, LCC, N, X, Y, LIST, LPTR, LEND, TITLE,
/// NUMBR, IER)`
///
/// # Errors
///
/// 1: `pltsiz` is not from 1 to 8.5, `ncc < 0` or `n < 3`. 2: the window is empty. 3: writing failed.
pub fn trplot<R: Real>(
    mut lun: impl Write,
    pltsiz: R,
    wx1: R,
    wx2: R,
    wy1: R,
    wy2: R,
    ncc: i32,
    lcc: &[i32],
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    title: &str,
    numbr: bool,
) -> Result<()> {
    let (nodes, rings) = (Nodes::new(x, y), Rings::new(list, lptr, lend));
    raw_trplot(&mut lun, pltsiz, wx1, wx2, wy1, wy2, ncc, lcc, n, &nodes, &rings, title, numbr)
}

/// The body of [`trplot`].
pub fn raw_trplot<R: Real>(
    lun: &mut dyn Write,
    pltsiz: R,
    wx1: R,
    wx2: R,
    wy1: R,
    wy2: R,
    ncc: i32,
    lcc: impl Load<i32>,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    title: &str,
    numbr: bool,
) -> Result<()> {
    if !(1.0..=8.5).contains(&pltsiz.to_f64()) || ncc < 0 || n < 3 {
        let message = format_args!(
            "PLTSIZ = {pltsiz} must be from 1 to 8.5, NCC = {ncc} at least 0 and N = {n} at least 3"
        );
        return Err(Error::reported(1, message));
    }
    if !(wx1 < wx2 && wy1 < wy2) {
        let message = format_args!("the window from ({wx1}, {wy1}) to ({wx2}, {wy2}) is empty");
        return Err(Error::reported(2, message));
    }
    let [x, y] = [[wx1, wx2], [wy1, wy2]].map(|limits| limits.map(R::to_f64));
    let mut plot = Plot::begin(lun, pltsiz.to_f64(), Frame::Window { x, y })?;
    let curves = Curves::unchecked(ncc, lcc, n);
    for node in 1..=n {
        let (from, curve) = (nodes.at(node)?.map(R::to_f64), curves.of(node)?);
        for (other, hidden) in
            curves.neighbours(rings, node)?.into_iter().filter(|&(other, _)| other > node)
        {
            let along = curve
                .is_some_and(|curve| [curve.next(node), curve.previous(node)].contains(&other));
            let stroke = if hidden || along { Stroke::Dashed } else { Stroke::Solid };
            plot.segment(from, nodes.at(other)?.map(R::to_f64), stroke)?;
        }
        if numbr {
            plot.label(node, from);
        }
    }
    let caption = [("x", x), ("y", y)]
        .map(|(axis, [low, high])| format!("{axis} from {} to {}", Exp(low, 0), Exp(high, 0)));
    plot.finish(title, &caption)
}
