//! The plotters.

use std::io::Write;

use super::coordinates::unit_vector;
use super::raw::{Nodes, Rings};
use super::sphere::{Vector, cross, dot};
use crate::fortran::postscript::{Frame, Plot, Stroke};
use crate::fortran::{Error, Load, Real, Result, Trig};

/// Draws the triangulation as Encapsulated PostScript, `pltsiz` inches across on a letter page.
///
/// The view is orthographic, north up, from above latitude `elat` and longitude `elon`, and shows
/// `a` degrees round that point. Arcs are straight lines. `numbr` asks for the node numbers. One
/// pair of parentheses round `title` is not shown; whatever else it holds is shown as text.
///
/// Fortran: `TRPLOT(LUN, PLTSIZ, ELAT, ELON, A, N, X, Y, Z, LIST, LPTR, LEND, TITLE, NUMBR, IER)`
///
/// # Errors
///
/// 1: `pltsiz` is not from 1 to 8.5, or `n < 3`. 2: `|elat| > 90`, `|elon| > 180` or `a > 90`.
/// 3: writing failed.
pub fn trplot<R: Real>(
    mut lun: impl Write,
    pltsiz: R,
    elat: R,
    elon: R,
    a: R,
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    title: &str,
    numbr: bool,
) -> Result<()> {
    let (nodes, rings) = (Nodes::new(x, y, z), Rings::new(list, lptr, lend));
    raw_trplot(&mut lun, pltsiz, elat, elon, a, n, &nodes, &rings, title, numbr)
}

/// The body of [`trplot`].
pub fn raw_trplot<R: Real>(
    lun: &mut dyn Write,
    pltsiz: R,
    elat: R,
    elon: R,
    a: R,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    title: &str,
    numbr: bool,
) -> Result<()> {
    let mut globe = Globe::begin(lun, [pltsiz, elat, elon, a].map(R::to_f64), n)?;
    for node in 1..=n {
        for neighbour in rings.neighbours(node)?.into_iter().filter(|&other| other > node) {
            globe.arc(nodes.at(node)?, nodes.at(neighbour)?)?;
        }
    }
    globe.finish(if numbr { n } else { 0 }, nodes, title)
}

/// Draws the Voronoi diagram of [`crlist`](super::crlist), as [`trplot`] draws a triangulation.
///
/// Fortran: `VRPLOT(LUN, PLTSIZ, ELAT, ELON, A, N, X, Y, Z, NT, LISTC, LPTR, LEND, XC, YC, ZC,
/// TITLE, NUMBR, IER)`
///
/// # Errors
///
/// As for [`trplot`], and 1 also unless `nt = 2n − 4`.
pub fn vrplot<R: Real>(
    mut lun: impl Write,
    pltsiz: R,
    elat: R,
    elon: R,
    a: R,
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    nt: i32,
    listc: &[i32],
    lptr: &[i32],
    lend: &[i32],
    xc: &[R],
    yc: &[R],
    zc: &[R],
    title: &str,
    numbr: bool,
) -> Result<()> {
    let (nodes, centres) = (Nodes::new(x, y, z), Nodes::named(["XC", "YC", "ZC"], [xc, yc, zc]));
    let cells = Rings::new(listc, lptr, lend);
    raw_vrplot(&mut lun, pltsiz, elat, elon, a, n, &nodes, nt, &cells, &centres, title, numbr)
}

/// The body of [`vrplot`]. `cells` has `LISTC` in the place of `LIST`.
pub fn raw_vrplot<R: Real>(
    lun: &mut dyn Write,
    pltsiz: R,
    elat: R,
    elon: R,
    a: R,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    nt: i32,
    cells: &Rings<impl Load<i32>>,
    centres: &Nodes<impl Load<R>>,
    title: &str,
    numbr: bool,
) -> Result<()> {
    if i64::from(nt) != 2 * i64::from(n) - 4 {
        return Err(Error::reported(
            1,
            format_args!("NT must be 2N − 4, and they are {nt} and {n}"),
        ));
    }
    let mut globe = Globe::begin(lun, [pltsiz, elat, elon, a].map(R::to_f64), n)?;
    for node in 1..=n {
        let cell = cells.neighbours(node)?;
        // The cell across an edge goes along it the other way.
        for (&from, &to) in
            cell.iter().zip(cell.iter().cycle().skip(1)).filter(|(from, to)| from < to)
        {
            globe.arc(centres.at(from)?, centres.at(to)?)?;
        }
    }
    globe.finish(if numbr { n } else { 0 }, nodes, title)
}

/// A plot of the sphere.
struct Globe<'a> {
    plot: Plot<'a>,
    /// Rightwards, upwards, and towards the viewer.
    axes: [Vector<f64>; 3],
    caption: [String; 2],
}

impl<'a> Globe<'a> {
    fn begin(out: &'a mut dyn Write, [pltsiz, elat, elon, a]: [f64; 4], n: i32) -> Result<Self> {
        if !(1.0..=8.5).contains(&pltsiz) || n < 3 {
            let message =
                format_args!("PLTSIZ must be from 1 to 8.5 and N at least 3, not {pltsiz} and {n}");
            return Err(Error::reported(1, message));
        }
        if !(elat.abs() <= 90.0 && elon.abs() <= 180.0 && a <= 90.0) {
            let message = format_args!("ELAT = {elat}, ELON = {elon} or A = {a} is out of range");
            return Err(Error::reported(2, message));
        }
        let towards = unit_vector(elat.to_radians(), elon.to_radians(), Trig::Portable);
        let east = unit_vector(0.0, (elon + 90.0).to_radians(), Trig::Portable);
        Ok(Self {
            plot: Plot::begin(out, pltsiz, Frame::Disc { radius: libm::sin(a.to_radians()) })?,
            axes: [east, cross(towards, east), towards],
            caption: [
                format!("Window center:  latitude {elat:.2}°, longitude {elon:.2}°"),
                format!("Angular extent:  {a:.2}°"),
            ],
        })
    }

    fn view<R: Real>(&self, point: Vector<R>) -> Vector<f64> {
        self.axes.map(|axis| dot(axis, point.map(R::to_f64)))
    }

    /// Draws an arc as far as the horizon.
    fn arc<R: Real>(&mut self, from: Vector<R>, to: Vector<R>) -> Result<()> {
        let (from, to) = (self.view(from), self.view(to));
        let (near, far) = if from[2] >= to[2] { (from, to) } else { (to, from) };
        if near[2] < 0.0 {
            return Ok(());
        }
        let mut end = [far[0], far[1]];
        if far[2] < 0.0 {
            let [x, y] = [0, 1].map(|axis| near[2] * far[axis] - far[2] * near[axis]);
            end = [x, y].map(|value| value / libm::hypot(x, y));
        }
        self.plot.segment([near[0], near[1]], end, Stroke::Solid)
    }

    /// Numbers the first `labels` nodes, and ends the plot.
    fn finish<R: Real>(
        mut self,
        labels: i32,
        nodes: &Nodes<impl Load<R>>,
        title: &str,
    ) -> Result<()> {
        for node in 1..=labels {
            let [x, y, height] = self.view(nodes.at(node)?);
            if height >= 0.0 {
                self.plot.label(node, [x, y]);
            }
        }
        self.plot.finish(title, &self.caption)
    }
}
