//! Sloan's routines.

#![deny(unsafe_code)]

use thiessen::fortran::{Real, Result};
use thiessen::mesh::Plane;
use thiessen::sloan::raw;

use crate::boundary::Failure;
use crate::exact;

entry_points!("sloan", named);

fn bsort<R: Real>(mut a: Bsort<R>) -> Result<()> {
    raw::bsort(a.n, &a.x, &a.y, a.xmin, a.xmax, a.ymin, a.ymax, a.dmax, &mut a.bin, &mut a.list)
}

fn delaun<R: Real>(a: Delaun<R>) -> Result<()> {
    let Delaun { numpts, n, mut x, mut y, list, mut stack, mut v, mut e, .. } = a;
    raw::delaun(numpts, n, &mut x, &mut y, &list, &mut stack, &mut v, &mut e)
        .map(|numtri| a.numtri.set(numtri))
}

fn deltri<R: Real>(a: Deltri<R>) -> Result<(), Failure> {
    let Deltri { numpts, n, mut x, mut y, mut list, mut bin, mut v, mut e, .. } = a;
    let port = || {
        raw::deltri(numpts, n, &mut x, &mut y, &mut list, &mut bin, &mut v, &mut e)
            .map(|numtri| a.numtri.set(numtri))
    };
    exact::build("DELTRI", port, || exact_deltri(&a))
}

/// A repeated point is left out. X, Y and LIST stay as given, but for the enclosing triangle.
fn exact_deltri<R: Real>(a: &Deltri<R>) -> Result<(), Failure> {
    let Deltri { numpts, n, mut x, mut y, list, mut v, mut e, .. } = *a;
    let numbers = (1..=n).map(|i| list.get(i)).collect::<Result<Vec<i32>>>()?;
    if let Some(stray) = numbers.iter().find(|number| !(1..=numpts).contains(number)) {
        return Err(Failure::Unanswered(format!("LIST holds {stray}, and NUMPTS is {numpts}")));
    }
    let points = exact::points(numbers.iter().copied(), [*x.storage(), *y.storage()])?;
    let mut numtri = 0;
    if let Some(mesh) = exact::mesh::<Plane>(&points, |index| numbers[index] as usize)? {
        let [corners, neighbours] = mesh.to_v_e();
        for (corners, neighbours) in corners.columns().into_iter().zip(neighbours.columns()) {
            numtri += 1;
            v.set_column(numtri, [0, 1, 2].map(|i| numbers[corners[i] as usize - 1]))?;
            e.set_column(numtri, [0, 1, 2].map(|i| neighbours[i]))?;
        }
    }
    for (extra, [across, up]) in (1..).zip(raw::supertriangle()) {
        x.set(numpts + extra, R::from_i32(across))?;
        y.set(numpts + extra, R::from_i32(up))?;
    }
    a.numtri.set(numtri);
    Ok(())
}

fn edg<R>(a: Edg<R>) -> Result<i32> {
    raw::edg(a.l, a.k, &a.e)
}

fn pop<R>(mut a: Pop<R>) -> Result<i32> {
    raw::pop(&mut a.topstk, &a.stack)
}

fn push<R>(mut a: Push<R>) -> Result<()> {
    raw::push(a.item, a.maxstk, &mut a.topstk, &mut a.stack)
}

fn qsorti<R>(mut a: Qsorti<R>) -> Result<()> {
    raw::qsorti(a.n, &mut a.list, &a.key)
}

fn swap<R: Real>(a: Swap<R>) -> Result<bool> {
    Ok(raw::swap(a.x1, a.y1, a.x2, a.y2, a.x3, a.y3, a.xp, a.yp))
}

fn triloc<R: Real>(a: Triloc<R>) -> Result<i32> {
    raw::triloc(a.xp, a.yp, &a.x, &a.y, &a.v, &a.e, a.numtri)
}
