//! `TRPLOT`: a picture of the mesh.
//!
//! The original is a template that each site filled with calls to its own plotter. This one
//! writes Encapsulated PostScript.

use std::io::Write;

use super::lists::Lists;
use super::nodes::Nodes;
use super::packed::Packed;
use crate::fortran::postscript::{Frame, Plot, Stroke};
use crate::fortran::{Array, Error, Load, Real, Result};

const LONGEST_TITLE: i32 = 40;
const INCHES: f64 = 7.5;

/// The room between the nodes' box and the frame, as a share of the box's longer side.
const MARGIN: f64 = 0.04;

/// Draws every arc on a letter page, as Encapsulated PostScript, with both axes to one scale.
///
/// The first `nc` characters of `ititle` stand above the picture and the limits of the coordinates
/// below it. The nodes are numbered unless `numbr` is 0.
///
/// Fortran: `TRPLOT(N, X, Y, IADJ, IEND, ITITLE, NC, NUMBR, IER)`, which has no `out`.
///
/// # Errors
///
/// With nothing written: IER = 1 if `n < 3` or `nc` is outside 0 to 40; IER = 2 if the nodes' box
/// has no width or no height. [`Write`](crate::fortran::ErrorKind::Write) if `out` fails.
pub fn trplot<R: Real>(
    mut out: impl Write,
    n: i32,
    x: &[R],
    y: &[R],
    iadj: &[i32],
    iend: &[i32],
    ititle: &str,
    nc: i32,
    numbr: i32,
) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    let (iadj, iend) = (Array::new("IADJ", iadj), Array::new("IEND", iend));
    raw_trplot(&mut out, n, &x, &y, &iadj, &iend, ititle, nc, numbr)
}

/// [`trplot`] on any storage.
pub fn raw_trplot<R: Real>(
    out: &mut dyn Write,
    n: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &Array<impl Load<i32>>,
    iend: &Array<impl Load<i32>>,
    ititle: &str,
    nc: i32,
    numbr: i32,
) -> Result<()> {
    if n < 3 {
        return Err(Error::reported(1, format!("a triangulation needs 3 nodes, and N is {n}")));
    }
    if !(0..=LONGEST_TITLE).contains(&nc) {
        return Err(Error::reported(1, format!("NC must be 0 to {LONGEST_TITLE}, and is {nc}")));
    }
    let (nodes, lists) = (Nodes::new(x, y), Packed { iadj, iend });
    let place = |node| nodes.at(node).map(|point| point.map(R::to_f64));
    let places = (1..=n).map(place).collect::<Result<Vec<_>>>()?;
    let limits @ [[left, right], [bottom, top]] = [0, 1].map(|axis| {
        let values = places.iter().map(|place| place[axis]);
        [values.clone().fold(f64::INFINITY, f64::min), values.fold(f64::NEG_INFINITY, f64::max)]
    });
    if left >= right || bottom >= top {
        return Err(Error::reported(2, "the nodes' box has no width or no height"));
    }

    let margin = MARGIN * (right - left).max(top - bottom);
    let [x, y] = limits.map(|[low, high]| [low - margin, high + margin]);
    let mut plot = Plot::begin(out, INCHES, Frame::Window { x, y })?;
    for (node, &from) in (1..).zip(&places) {
        for neighbour in lists.list(node)?.neighbours().filter(|&neighbour| neighbour > node) {
            plot.segment(from, place(neighbour)?, Stroke::Solid)?;
        }
        if numbr != 0 {
            plot.label(node, from);
        }
    }
    // The writer drops one pair of parentheses, which Renka's later titles come in.
    let title = format!("({})", ititle.chars().take(nc as usize).collect::<String>());
    let [x, y] = limits.map(|ends| ends.map(|end| end as f32));
    let caption =
        [format!("{:?} <= X <= {:?}", x[0], x[1]), format!("{:?} <= Y <= {:?}", y[0], y[1])];
    plot.finish(&title, &caption)
}
