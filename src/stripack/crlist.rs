//! `CRLIST`: the Voronoi diagram (Renka 1997, sections 3 and 5.2).
//!
//! 1. If there is a boundary, *pseudo-triangles* on the boundary nodes cover the outside.
//! 2. The circumcentre of each pseudo-triangle is a Voronoi vertex (Theorem 3.5).
//! 3. So is that of each triangle (Theorem 3.2). `LISTC` gets its number at each of its corners.
//! 4. The boundary nodes' rings are extended with their pseudo-triangles.

use ndarray::ArrayViewMut2;

use super::circum::circum;
use super::pseudo::{fans, triangulate_boundary};
use super::raw::{Nodes, Rings};
use super::sphere::{angle, dot};
use crate::fortran::{Array, Error, ErrorKind, Load, Matrix, Real, Result, Store, StoreCell, Trig};
use crate::rings::step::Step;

/// Builds the Voronoi diagram, which always covers the sphere and has `2n − 4` vertices.
///
/// `xc`, `yc` and `zc` receive the vertices, and `rc` the angle from each to its nearest nodes.
/// `listc`, of `6n − 12` entries, becomes a second `list`: with `lptr` and `lend` it gives each
/// node's vertices, counterclockwise.
///
/// `nb` receives the number of boundary nodes. If there are any, the first `nb − 2` vertices belong
/// to *pseudo-triangles* that cover the outside. `ltri`, of 6 rows and `ncol` columns, receives
/// their corners and neighbours, and `lptr` and `lnew` are changed so that they **no longer
/// describe the triangulation**: pass copies if that is still needed.
///
/// Fortran: `CRLIST(N, NCOL, X, Y, Z, LIST, LEND, LPTR, LNEW, LTRI, LISTC, NB, XC, YC, ZC, RC, IER)`
///
/// # Errors
///
/// 1: `n < 3`. 2: `ncol < nb − 2`. 3: a triangle has no centre.
pub fn crlist<R: Real>(
    n: i32,
    ncol: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &[i32],
    lend: &[i32],
    lptr: &mut [i32],
    lnew: &mut i32,
    ltri: ArrayViewMut2<i32>,
    listc: &mut [i32],
    nb: &mut i32,
    xc: &mut [R],
    yc: &mut [R],
    zc: &mut [R],
    rc: &mut [R],
) -> Result<()> {
    crlist_observed(
        n,
        ncol,
        x,
        y,
        z,
        list,
        lend,
        lptr,
        lnew,
        ltri,
        listc,
        nb,
        xc,
        yc,
        zc,
        rc,
        |_| {},
    )
}

/// [`crlist`], telling `observer` of each step.
pub fn crlist_observed<R: Real>(
    n: i32,
    ncol: i32,
    x: &[R],
    y: &[R],
    z: &[R],
    list: &[i32],
    lend: &[i32],
    lptr: &mut [i32],
    lnew: &mut i32,
    ltri: ArrayViewMut2<i32>,
    listc: &mut [i32],
    nb: &mut i32,
    xc: &mut [R],
    yc: &mut [R],
    zc: &mut [R],
    rc: &mut [R],
    observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let (rings, voronoi) = (&mut Rings::new(list, lptr, lend), Voronoi { listc, xc, yc, zc, rc });
    raw_crlist(
        n,
        ncol,
        &Nodes::new(x, y, z),
        rings,
        lnew,
        ltri,
        nb,
        voronoi,
        Trig::Portable,
        observer,
    )
}

/// The arrays of these names that [`crlist`] fills.
#[allow(missing_docs)]
pub struct Voronoi<I, S> {
    pub listc: I,
    pub xc: S,
    pub yc: S,
    pub zc: S,
    pub rc: S,
}

/// The body of [`crlist`].
pub fn raw_crlist<R: Real>(
    n: i32,
    ncol: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Load<i32>, impl Store<i32>, impl Load<i32>>,
    lnew: &mut i32,
    ltri: impl StoreCell<i32>,
    nb: &mut i32,
    voronoi: Voronoi<impl Store<i32>, impl Store<R>>,
    trig: Trig,
    mut observer: impl FnMut(Step<'_>),
) -> Result<()> {
    *nb = 0;
    if n < 3 {
        return Err(Error::reported(1, format_args!("N must be at least 3, not {n}")));
    }

    // 1. The pseudo-triangles.
    let mut pseudo = Vec::new();
    if let Some(start) = rings.lowest_boundary_node(n)? {
        let mut boundary = rings.boundary_chain(start, start, usize::MAX)?;
        boundary.pop();
        *nb = boundary.len() as i32;
        if *nb < 3 {
            let message = "the lists are damaged: the boundary has under three nodes";
            return Err(Error::new(ErrorKind::Undefined, message));
        }
        if ncol < *nb - 2 {
            let message = format_args!("NCOL must be at least {}, not {ncol}", *nb - 2);
            return Err(Error::reported(2, message));
        }
        pseudo = triangulate_boundary(nodes, &boundary, &mut observer)?;
    }
    let mut ltri = Matrix::new("LTRI", ltri);
    (1..).zip(&pseudo).try_for_each(|(j, &column)| ltri.set_column(j, column))?;

    let Voronoi { listc, xc, yc, zc, rc } = voronoi;
    let (mut listc, mut rc) = (Array::new("LISTC", listc), Array::new("RC", rc));
    let mut centres = Nodes::named(["XC", "YC", "ZC"], [xc, yc, zc]);
    let mut vertex = 0;
    let mut add_vertex = |corners @ [a, b, c]: [i32; 3]| {
        let first = nodes.at(a)?;
        let centre = circum(first, nodes.at(b)?, nodes.at(c)?)
            .map_err(|error| error.during(format_args!("triangle {a}, {b}, {c}")).with_ier(3))?;
        vertex += 1;
        centres.set(vertex, centre)?;
        rc.set(vertex, angle(dot(first, centre), trig))?;
        observer(Step::Centre { vertex, corners, centre: centre.map(R::to_f64) });
        Ok::<_, Error>(vertex)
    };

    // 2. Their centres are the first NB − 2 vertices.
    for &[a, b, c, ..] in &pseudo {
        add_vertex([a, b, c])?;
    }

    // 3. Each triangle is taken at its lowest corner, starting with the last and first neighbours.
    for a in 1..=n - 2 {
        rings.visit_from_last(a, |link| {
            let b = link.entry;
            if b >= a
                && let c = rings.after(link.slot)?.node()
                && c >= a
            {
                let (last_b, last_c) = (rings.last(b)?, rings.last(c)?);
                let vertex = add_vertex([a, b, c])?;
                listc.set(link.slot, vertex)?;
                listc.set(rings.lstptr(last_b, c)?.slot, vertex)?;
                listc.set(rings.lstptr(last_c, a)?.slot, vertex)?;
            }
            Ok(())
        })?;
    }

    // 4. A boundary node's last slot has no triangle, so it takes the first pseudo-triangle. Each
    // of the others takes a fresh slot.
    for (node, fan) in fans(&pseudo) {
        let mut slot = rings.last(node)?;
        listc.set(slot, fan[0])?;
        for &vertex in &fan[1..] {
            listc.set(*lnew, vertex)?;
            rings.lptr.set(*lnew, rings.next(slot)?)?;
            rings.lptr.set(slot, *lnew)?;
            (slot, *lnew) = (*lnew, lnew.wrapping_add(1));
        }
    }
    Ok(())
}
