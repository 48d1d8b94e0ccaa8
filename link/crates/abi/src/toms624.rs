//! Algorithm 624.

#![deny(unsafe_code)]

use std::io::sink;

use thiessen::fortran::{Real, Result};
use thiessen::toms624::raw;

use crate::boundary::Failure;
use crate::exact;
use crate::rings::located;
use crate::units::Unit;
use crate::views::set_all;

entry_points!("toms624", named);

fn adnode<R: Real>(mut a: Adnode<R>) -> Result<()> {
    raw::adnode(a.kk, &a.x, &a.y, &mut a.iadj, &mut a.iend)
}

fn area<R: Real>(a: Area<R>) -> Result<R> {
    raw::area(&a.x, &a.y, a.nb, &a.nodes)
}

fn bdyadd<R>(mut a: Bdyadd<R>) -> Result<()> {
    raw::bdyadd(a.kk, a.i1, a.i2, &mut a.iadj, &mut a.iend)
}

fn bnodes<R>(mut a: Bnodes<R>) -> Result<()> {
    raw::bnodes(a.n, &a.iadj, &a.iend, &mut a.nodes)
        .map(|counts| set_all([a.nb, a.na, a.nt], [counts.nb, counts.na, counts.nt]))
}

fn delete<R>(mut a: Delete<R>) -> Result<()> {
    raw::delete(a.nn, a.nout1, a.nout2, &mut a.iadj, &mut a.iend)
}

fn edge<R: Real>(mut a: Edge<R>) -> Result<()> {
    raw::edge(a.in1, a.in2, &a.x, &a.y, &mut a.lwk, &mut a.iwk, &mut a.iadj, &mut a.iend)
}

fn getnp<R: Real>(mut a: Getnp<R>) -> Result<()> {
    raw::getnp(&a.x, &a.y, &a.iadj, &a.iend, a.l, &mut a.npts).map(|ds| a.ds.set(ds))
}

fn index<R>(a: Index<R>) -> Result<i32> {
    raw::index(a.nvertx, a.nabor, &a.iadj, &a.iend)
}

fn intadd<R>(mut a: Intadd<R>) -> Result<()> {
    raw::intadd(a.kk, a.i1, a.i2, a.i3, &mut a.iadj, &mut a.iend)
}

fn permut<R: Real>(mut a: Permut<R>) -> Result<()> {
    raw::permut(a.nn, &a.ip, &mut a.a)
}

fn qsort<R: Real>(mut a: Qsort<R>) -> Result<()> {
    raw::qsort(a.n, &a.x, &mut a.ind)
}

fn reordr<R: Real>(mut a: Reordr<R>) -> Result<()> {
    raw::reordr(a.n, a.iflag, &mut a.a, &mut a.b, &mut a.c, &mut a.ind)
}

fn shiftd<R>(mut a: Shiftd<R>) -> Result<()> {
    raw::shiftd(a.nfrst, a.nlast, a.kk, &mut a.iarr)
}

fn swap<R>(mut a: Swap<R>) -> Result<()> {
    raw::swap(a.nin1, a.nin2, a.nout1, a.nout2, &mut a.iadj, &mut a.iend)
}

fn swptst<R: Real>(a: Swptst<R>) -> Result<bool> {
    raw::swptst(a.in1, a.in2, a.io1, a.io2, &a.x, &a.y)
}

fn trfind<R: Real>(a: Trfind<R>) -> Result<()> {
    let found = raw::trfind(a.nst, a.px, a.py, &a.x, &a.y, &a.iadj, &a.iend);
    set_all([a.i1, a.i2, a.i3], located(found));
    Ok(())
}

fn trmesh<R: Real>(a: Trmesh<R>) -> Result<(), Failure> {
    let Trmesh { n, x, y, mut iadj, mut iend, .. } = a;
    exact::build(
        "TRMESH",
        || raw::trmesh(n, &x, &y, &mut iadj, &mut iend),
        || {
            let points = exact::points(1..=n, [*x.storage(), *y.storage()])?;
            exact::adjacency(&points, [*a.iadj.storage(), *a.iend.storage()])
        },
    )
}

/// The published routine has no unit, and only sets `IER`.
fn trplot<R: Real>(a: Trplot<R>) -> Result<()> {
    raw::trplot(&mut sink(), a.n, &a.x, &a.y, &a.iadj, &a.iend, "", a.nc, a.numbr)
}

fn trprnt<R: Real>(a: Trprnt<R>) -> Result<()> {
    let mut out = Unit::or_standard(a.lunit, 1..=99);
    raw::trprnt(a.n, &mut out, &a.x, &a.y, &a.iadj, &a.iend, a.iflag)
}
