//! `GETNP`: the nodes in order of their distance from one of them (Cline and Renka 1984,
//! Algorithm 7).

use super::raw::{Nodes, Rings};
use super::sphere::Sphere;
use crate::fortran::{Array, Error, ErrorKind, Load, Marks, Real, Result, Store};
use crate::rings::Surface;

/// Given the `l − 1` nodes nearest `NPTS(1)`, itself first, sets `NPTS(l)` to the next nearest.
///
/// Returns `DF`, minus the cosine of the angle to it.
///
/// Fortran: `GETNP(X, Y, Z, LIST, LPTR, LEND, L, NPTS, DF, IER)`
///
/// # Errors
///
/// 1: `l < 2`. There is no code for having listed every node already.
pub fn getnp<R: Real>(
    x: &[R],
    y: &[R],
    z: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    l: i32,
    npts: &mut [i32],
) -> Result<R> {
    raw_getnp(&Nodes::new(x, y, z), &Rings::new(list, lptr, lend), l, npts)
}

/// The body of [`getnp`].
pub fn raw_getnp<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    l: i32,
    npts: impl Store<i32>,
) -> Result<R> {
    if l < 2 {
        return Err(Error::reported(1, format_args!("L must be at least 2, not {l}")));
    }
    let mut npts = Array::new("NPTS", npts);
    let listed = Marks::on(&npts, l - 1)?;
    let origin = nodes.at(npts.get(1)?)?;
    // The next nearest is a neighbour of one that is listed. Of equals, the first seen wins.
    let (mut nearest, mut least) = (0, R::ZERO);
    for place in 1..l {
        rings.visit_from_last(npts.get(place)?, |link| {
            let distance = Sphere::distance(nodes.at(link.node())?, origin);
            // One branch for both tests is mispredicted less often than one for each.
            if !listed.contains(link.node()) & (nearest == 0 || distance < least) {
                (nearest, least) = (link.node(), distance);
            }
            Ok(())
        })?;
    }
    if nearest == 0 {
        return Err(Error::new(ErrorKind::Undefined, "NPTS holds every node already"));
    }
    // The next call starts on this node's ring, and need not wait for memory if it is read now.
    std::hint::black_box(rings.last_link(nearest).ok());
    npts.set(l, nearest)?;
    Ok(least)
}
