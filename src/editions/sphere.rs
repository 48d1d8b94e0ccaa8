//! The small routines that Burkardt's edition and stripy's add to STRIPACK.

use std::collections::BTreeMap;
use std::io::Write;

use ndarray::ArrayView2;

use crate::fortran::print::{Printer, fill};
use crate::fortran::{Array, Load, LoadCell, Matrix, Real, Result, Store, Trig};
use crate::stripack::raw::{Nodes, Rings, areas};
use crate::stripack::sphere::{angle, normalised};

/// The arc cosine of `c`, which is first clamped to [−1, 1].
///
/// Fortran: `ARC_COSINE(C)`
pub fn arc_cosine<R: Real>(c: R) -> R {
    angle(c, Trig::Portable)
}

/// Scales each of `n` vectors to unit length. One whose length rounds to zero is left alone.
///
/// Fortran: `R83VEC_NORMALIZE(N, X, Y, Z)`, earlier `D3VEC_NORMALIZE` and `R3VEC_NORMALIZE`
pub fn r83vec_normalize<R: Real>(n: i32, x: &mut [R], y: &mut [R], z: &mut [R]) -> Result<()> {
    raw_r83vec_normalize(n, &mut Nodes::new(x, y, z))
}

/// [`r83vec_normalize`] on any storage.
pub fn raw_r83vec_normalize<R: Real>(n: i32, nodes: &mut Nodes<impl Store<R>>) -> Result<()> {
    for node in 1..=n {
        if let Some(unit) = normalised(nodes.at(node)?) {
            nodes.set(node, unit)?;
        }
    }
    Ok(())
}

/// Gives `area` the [`areas`](crate::stripack::areas) of the `nt` triangles whose corners are in `ltri`.
///
/// Fortran: `TRIAREAS(N, X, Y, Z, NT, LTRI, AREA)`
pub fn triareas<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    nt: i32,
    ltri: ArrayView2<i32>,
    area: &mut [R],
) -> Result<()> {
    let _ = n;
    raw_triareas(&Nodes::new(x, y, z), nt, ltri, area, Trig::Portable)
}

/// [`triareas`] on any storage.
pub fn raw_triareas<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    nt: i32,
    ltri: impl LoadCell<i32>,
    area: impl Store<R>,
    trig: Trig,
) -> Result<()> {
    let (ltri, mut area) = (Matrix::new("LTRI", ltri), Array::new("AREA", area));
    for triangle in 1..=nt {
        let [a, b, c] = ltri.column(triangle)?;
        area.set(triangle, areas(nodes.at(a)?, nodes.at(b)?, nodes.at(c)?, trig))?;
    }
    Ok(())
}

/// Prints Euler's counts for the Voronoi diagram of [`crlist`](crate::stripack::crlist), and how many cells
/// have each number of sides. Those with more than 20 are counted under 20.
///
/// Fortran: `VORONOI_POLY_COUNT(N, LEND, LPTR, LISTC)`, which writes to standard output
pub fn voronoi_poly_count(
    n: i32,
    lend: &[i32],
    lptr: &[i32],
    listc: &[i32],
    mut out: impl Write,
) -> Result<()> {
    raw_voronoi_poly_count(n, &Rings::new(listc, lptr, lend), &mut out)
}

/// [`voronoi_poly_count`] on any storage. `cells` has `LISTC` in the place of `LIST`.
pub fn raw_voronoi_poly_count(
    n: i32,
    cells: &Rings<impl Load<i32>>,
    out: &mut dyn Write,
) -> Result<()> {
    let (mut vertices, mut sides, mut tally) = (0, 0, BTreeMap::new());
    for node in 1..=n {
        let corners = cells.neighbours(node)?;
        vertices = corners.iter().copied().fold(vertices, i32::max);
        sides += corners.len();
        *tally.entry(corners.len().min(20) as i32).or_insert(0) += 1;
    }
    let edges = (sides / 2) as i32;
    let excess = n.wrapping_add(vertices).wrapping_sub(edges).wrapping_sub(2);

    let head = " \nVORONOI_POLY_COUNT:\n \n  Check Euler's formula:\n \n  \
                Faces =    ########\n  Vertices = ########\n  Edges =    ########\n \n  \
                F+V-E-2 =  ########\n \n  \
                Count the polygons having a given number of sides.\n \n     Sides    Number\n ";
    let mut printer = Printer::new(out, "");
    printer.line(fill(head, &[n, vertices, edges, excess], 0))?;
    tally
        .into_iter()
        .try_for_each(|row| printer.line(fill("  ########  ########", &<[i32; 2]>::from(row), 0)))
}
