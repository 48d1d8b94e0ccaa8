//! `INTADD` and `BDYADD`: linking a new node in, without swaps (Algorithm 4).

use super::lists::{ListsMut, Place, require_distinct};
use super::packed::Packed;
use crate::fortran::{Array, Cycle, Error, ErrorKind, Result, Store};

/// Adds node `kk` to the mesh of the nodes below it, inside the counterclockwise triangle
/// `(i1, i2, i3)`.
///
/// Fortran: `INTADD(KK, I1, I2, I3, IADJ, IEND)`
pub fn intadd(
    kk: i32,
    i1: i32,
    i2: i32,
    i3: i32,
    iadj: &mut [i32],
    iend: &mut [i32],
) -> Result<()> {
    raw_intadd(kk, i1, i2, i3, &mut Array::new("IADJ", iadj), &mut Array::new("IEND", iend))
}

/// Adds node `kk` outside the mesh of the nodes below it, joined to the boundary nodes that it
/// sees: from `i1` on its right to `i2` on its left.
///
/// Fortran: `BDYADD(KK, I1, I2, IADJ, IEND)`
pub fn bdyadd(kk: i32, i1: i32, i2: i32, iadj: &mut [i32], iend: &mut [i32]) -> Result<()> {
    raw_bdyadd(kk, i1, i2, &mut Array::new("IADJ", iadj), &mut Array::new("IEND", iend))
}

/// [`intadd`] on any storage.
pub fn raw_intadd(
    kk: i32,
    i1: i32,
    i2: i32,
    i3: i32,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    iend.get::<i32>(kk)?;
    intadd_body(&mut Packed { iadj, iend }, kk, [i1, i2, i3])
}

/// [`bdyadd`] on any storage.
pub fn raw_bdyadd(
    kk: i32,
    i1: i32,
    i2: i32,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    iend.get::<i32>(kk)?;
    bdyadd_body(&mut Packed { iadj, iend }, kk, i1, i2)
}

pub(super) fn intadd_body(lists: &mut impl ListsMut, kk: i32, corners: [i32; 3]) -> Result<()> {
    require_distinct(corners)?;
    let [i1, i2, i3] = corners;
    let after = |owner, neighbour| {
        require_in_mesh(owner, kk)?;
        lists.list(owner)?.place_after(neighbour)
    };
    for place in [after(i1, i2)?, after(i2, i3)?, after(i3, i1)?] {
        lists.insert(place, kk, kk - 1)?;
    }
    lists.append(kk, &corners)
}

pub(super) fn bdyadd_body(lists: &mut impl ListsMut, kk: i32, i1: i32, i2: i32) -> Result<()> {
    require_distinct([i1, i2])?;
    // Where each node that `kk` sees has its 0, clockwise from `i1`.
    let (mut zeros, mut node, mut seen) = (Vec::new(), i1, Cycle::new());
    loop {
        require_in_mesh(node, kk)?;
        let list = lists.list(node)?;
        if !list.on_boundary() {
            let message = format!("node {node} is not on the boundary");
            return Err(Error::new(ErrorKind::Undefined, message));
        }
        zeros.push(list.end());
        if node == i2 {
            break;
        }
        node = list.last();
        if seen.repeats(&node) {
            return Err(Error::endless(format!("the boundary from node {i1} never comes to {i2}")));
        }
    }
    for &enclosed in &zeros[1..zeros.len() - 1] {
        lists.replace(enclosed, kk)?;
    }
    lists.insert(zeros[0], kk, kk - 1)?;
    lists.insert(Place { node: i2, position: 0 }, kk, kk - 1)?;
    let list: Vec<i32> = zeros.iter().map(|place| place.node).chain([0]).collect();
    lists.append(kk, &list)
}

fn require_in_mesh(node: i32, kk: i32) -> Result<()> {
    if node >= kk {
        let message = format!("node {node} is not in the mesh yet, as node {kk} is being added");
        return Err(Error::new(ErrorKind::Undefined, message));
    }
    Ok(())
}
