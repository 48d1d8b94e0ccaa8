//! TRIPACK, but for the routines in [`rings`](crate::rings).

#![deny(unsafe_code)]

use thiessen::fortran::{Real, Result};
use thiessen::mesh::Plane;
use thiessen::tripack::{self, raw};

use crate::boundary::Failure;
use crate::exact;
use crate::rings::{listed, located, nearest, plotter, printer};
use crate::views::{Pointer, set_all};

entry_points!("tripack", bare);

macro_rules! nodes {
    ($arguments:ident) => {
        raw::Nodes::new($arguments.x, $arguments.y)
    };
}

fn addcst<R: Real>(mut a: Addcst<R>) -> Result<()> {
    raw::addcst(a.ncc, a.lcc, a.n, &nodes!(a), &mut a.lwk, a.iwk, &mut rings!(a))
}

fn addnod<R: Real>(mut a: Addnod<R>) -> Result<()> {
    let (nodes, rings) = (&mut nodes!(a), &mut rings!(a));
    raw::addnod(a.k, a.xk, a.yk, a.ist, a.ncc, a.lcc, &mut a.n, nodes, rings, &mut a.lnew)
}

fn areap<R: Real>(a: Areap<R>) -> Result<R> {
    raw::areap(&nodes!(a), a.nb, a.nodes)
}

fn bnodes<R>(a: Bnodes<R>) -> Result<()> {
    let counts = raw::bnodes(a.n, &rings!(a), a.nodes)?;
    set_all([a.nb, a.na, a.nt], [counts.nb, counts.na, counts.nt]);
    Ok(())
}

fn circum<R: Real>(a: Circum<R>) -> Result<()> {
    let circle = tripack::circum(a.x1, a.y1, a.x2, a.y2, a.x3, a.y3, a.ratio);
    a.sa.set(raw::signed_area(a.x1, a.y1, a.x2, a.y2, a.x3, a.y3));
    if let Some(circle) = circle {
        set_all([a.xc, a.yc, a.cr], [circle.xc, circle.yc, circle.cr]);
    }
    if a.ratio {
        a.ar.set(circle.and_then(|circle| circle.ar).unwrap_or(R::ZERO));
    }
    Ok(())
}

fn crtri<R>(a: Crtri<R>) -> Result<bool> {
    raw::crtri(a.ncc, a.lcc, a.i1, a.i2, a.i3)
}

fn delnod<R: Real>(mut a: Delnod<R>) -> Result<()> {
    let (nodes, rings) = (&mut nodes!(a), &mut rings!(a));
    raw::delnod(a.k, a.ncc, a.lcc, &mut a.n, nodes, rings, &mut a.lnew, &mut a.lwk, a.iwk, |_| {})
}

fn edge<R: Real>(mut a: Edge<R>) -> Result<()> {
    raw::edge(a.in1, a.in2, &nodes!(a), &mut a.lwk, a.iwk, &mut rings!(a))
}

fn getnp<R: Real>(a: Getnp<R>) -> Result<()> {
    raw::getnp(a.ncc, a.lcc, a.n, &nodes!(a), &rings!(a), a.l, a.npts, a.ds)
}

fn indxcc<R>(a: Indxcc<R>) -> Result<i32> {
    raw::indxcc(a.ncc, a.lcc, a.n, a.list, a.lend)
}

fn intsec<R: Real>(a: Intsec<R>) -> Result<bool> {
    Ok(tripack::intsec(a.x1, a.y1, a.x2, a.y2, a.x3, a.y3, a.x4, a.y4))
}

fn left<R: Real>(a: Left<R>) -> Result<bool> {
    Ok(tripack::left(a.x1, a.y1, a.x2, a.y2, a.x0, a.y0))
}

pub fn nearnd<R: Real>(a: Nearnd<R>) -> Result<i32> {
    Ok(nearest(raw::nearnd(a.xp, a.yp, a.ist, a.n, &nodes!(a), &rings!(a)), a.dsq))
}

fn optim<R: Real>(mut a: Optim<R>) -> Result<()> {
    raw::optim(&nodes!(a), a.na, &mut rings!(a), &mut a.nit, a.iwk)
}

fn swptst<R: Real>(a: Swptst<R>) -> Result<bool> {
    raw::swptst(a.in1, a.in2, a.io1, a.io2, &nodes!(a))
}

fn trfind<R: Real>(a: Trfind<R>) -> Result<()> {
    let found = raw::trfind(a.nst, a.px, a.py, a.n, &nodes!(a), &rings!(a));
    set_all([a.i1, a.i2, a.i3], located(found));
    Ok(())
}

fn trlist<R>(a: Trlist<R>) -> Result<()> {
    listed(raw::trlist(a.ncc, a.lcc, a.n, &rings!(a), a.nrow, a.ltri, a.lct), a.nt)
}

fn trlprt<R: Real>(a: Trlprt<R>) -> Result<()> {
    raw::trlprt(a.ncc, a.lct, a.n, &nodes!(a), a.nrow, a.nt, a.ltri, &mut printer(a.lout), a.prntx)
}

fn trmesh<R: Real>(a: Trmesh<R>) -> Result<(), Failure> {
    a.lnew.set_by(|lnew| build(a.n, [a.x, a.y], [a.list, a.lptr, a.lend], lnew))
}

/// `TRMESH`, whatever arguments an edition gives it.
pub fn build<R: Real>(
    n: i32,
    axes @ [x, y]: [Pointer<R>; 2],
    arrays @ [list, lptr, lend]: [Pointer<i32>; 3],
    lnew: &mut i32,
) -> Result<(), Failure> {
    // Later calls count on the SWTOL that TRMESH leaves, in exact mode too.
    if n >= 3 {
        raw::set_tolerance::<R>();
    }
    let (nodes, rings) = (&raw::Nodes::new(x, y), &mut raw::Rings::new(list, lptr, lend));
    let port = |lnew: &mut i32| raw::trmesh(n, nodes, rings, lnew);
    exact::trmesh::<Plane, R, 2>(n, axes, arrays, lnew, port, |ier, _| Failure::Code(ier))
}

fn trmshr<R: Real>(mut a: Trmshr<R>) -> Result<()> {
    a.lnew.set_by(|lnew| raw::trmshr(a.n, a.nx, &nodes!(a), &mut a.nit, &mut rings!(a), lnew))
}

fn trplot<R: Real>(a: Trplot<R>) -> Result<(), Failure> {
    let Trplot { pltsiz, wx1, wx2, wy1, wy2, ncc, lcc, n, ref title, numbr, .. } = a;
    let (out, nodes, rings) = (&mut plotter(a.lun)?, &nodes!(a), &rings!(a));
    Ok(raw::trplot(out, pltsiz, wx1, wx2, wy1, wy2, ncc, lcc, n, nodes, rings, title, numbr)?)
}

fn trprnt<R: Real>(a: Trprnt<R>) -> Result<()> {
    raw::trprnt(a.ncc, a.lcc, a.n, &nodes!(a), &rings!(a), &mut printer(a.lout), a.prntx)
}
