//! `GETNP`: the nodes in order of distance from one of them (Cline and Renka, Algorithm 7).

use super::lists::Lists;
use super::nodes::Nodes;
use super::packed::Packed;
use crate::fortran::plane::squared_distance;
use crate::fortran::{Array, Error, Load, Marks, Real, Result, Store};

/// Sets `npts(l)` to the next nearest node to `npts(1)`, and returns its squared distance.
///
/// `npts(1..l)` holds the nodes found so far. In a Delaunay triangulation the next is a neighbour
/// of one of them. When no node is left, `npts(l)` and the distance are 0.
///
/// Fortran: `GETNP(X, Y, IADJ, IEND, L, NPTS, DS, IER)`
///
/// # Errors
///
/// IER = 1 if `l < 2`.
pub fn getnp<R: Real>(
    x: &[R],
    y: &[R],
    iadj: &[i32],
    iend: &[i32],
    l: i32,
    npts: &mut [i32],
) -> Result<R> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    let (iadj, iend) = (Array::new("IADJ", iadj), Array::new("IEND", iend));
    raw_getnp(&x, &y, &iadj, &iend, l, &mut Array::new("NPTS", npts))
}

/// [`getnp`] on any storage.
pub fn raw_getnp<R: Real>(
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &Array<impl Load<i32>>,
    iend: &Array<impl Load<i32>>,
    l: i32,
    npts: &mut Array<impl Store<i32>>,
) -> Result<R> {
    if l < 2 {
        return Err(Error::reported(1, format!("L must be at least 2, and is {l}")));
    }
    let (nodes, lists) = (Nodes::new(x, y), Packed { iadj, iend });
    let listed = Marks::on(npts, l - 1)?;
    let centre = nodes.at(npts.get(1)?)?;
    let (mut nearest, mut least) = (0, R::ZERO);
    for i in 1..l {
        let list = lists.list(npts.get(i)?)?;
        for candidate in list.neighbours().filter(|&node| !listed.contains(node)) {
            let distance = squared_distance(nodes.at(candidate)?, centre);
            if nearest == 0 || distance < least {
                (nearest, least) = (candidate, distance);
            }
        }
    }
    npts.set(l, nearest)?;
    Ok(least)
}
