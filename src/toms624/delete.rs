//! `DELETE`: removing a boundary arc.

use super::lists::{Lists, ListsMut, Place, require_distinct};
use super::packed::Packed;
use crate::fortran::{Array, Error, ErrorKind, Result, Store};

/// Removes the boundary arc `nout1`–`nout2`, and its triangle, from a mesh of `nn` nodes.
///
/// `nout2` is the next boundary node clockwise from `nout1`. The mesh is then no longer convex, so
/// [`trfind`](super::trfind()), [`adnode`](super::adnode()) and [`edge`](super::edge()) no longer apply.
///
/// Fortran: `DELETE(NN, NOUT1, NOUT2, IADJ, IEND, IER)`
///
/// # Errors
///
/// With nothing changed: IER = 1 if either node is inside; 2 if either has only two neighbours; 3 if
/// `nout2` does not follow `nout1` clockwise; 4 if the triangle's third corner is on the boundary.
pub fn delete(nn: i32, nout1: i32, nout2: i32, iadj: &mut [i32], iend: &mut [i32]) -> Result<()> {
    raw_delete(nn, nout1, nout2, &mut Array::new("IADJ", iadj), &mut Array::new("IEND", iend))
}

/// [`delete`] on any storage.
pub fn raw_delete(
    nn: i32,
    nout1: i32,
    nout2: i32,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    let mut lists = Packed { iadj, iend };
    let apex = exposed_node(&lists, nout1, nout2)?;
    require_distinct([nout1, nout2, apex])?;
    let highest = nout1.max(nout2).max(apex);
    if highest > nn {
        return Err(Error::new(
            ErrorKind::OutOfBounds,
            format!("node {highest} is above NN, {nn}"),
        ));
    }
    lists.list(nn)?;
    let (loss1, loss2) = (lists.list(nout1)?.place_of(nout2)?, lists.list(nout2)?.place_of(nout1)?);

    // The apex joins the boundary, so its list must now start at `nout1` and end with a 0.
    let list = lists.list(apex)?;
    let (end, mut entries) = (list.end(), list.entries().collect::<Vec<_>>());
    entries.rotate_left(list.place_of(nout1)?.position);
    for (position, entry) in entries.into_iter().enumerate() {
        lists.replace(Place { node: apex, position }, entry)?;
    }
    lists.transfer(loss1, end, 0)?;
    lists.remove(loss2, nn)
}

/// The third corner of the arc's triangle, if the arc may go.
fn exposed_node(lists: &impl Lists, nout1: i32, nout2: i32) -> Result<i32> {
    let ends = [(nout1, lists.list(nout1)?), (nout2, lists.list(nout2)?)];
    if let Some((node, _)) = ends.iter().find(|(_, list)| !list.on_boundary()) {
        return Err(Error::reported(1, format!("node {node} is not on the boundary")));
    }
    if let Some((node, _)) = ends.iter().find(|(_, list)| list.neighbours().count() <= 2) {
        return Err(Error::reported(2, format!("node {node} has only two neighbours")));
    }
    let [(_, list), _] = ends;
    if list.last() != nout2 {
        let message = format!("node {nout2} is not the next clockwise from node {nout1}");
        return Err(Error::reported(3, message));
    }
    let apex = list.before(nout2)?;
    if lists.list(apex)?.on_boundary() {
        return Err(Error::reported(4, format!("the third corner, {apex}, is on the boundary")));
    }
    Ok(apex)
}
