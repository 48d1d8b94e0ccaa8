//! STRIPACK, but for the routines in [`rings`](crate::rings).

#![deny(unsafe_code)]

use thiessen::fortran::raw::Trig::Platform;
use thiessen::fortran::{Real, Result};
use thiessen::mesh::Sphere;
use thiessen::stripack::{self, raw};

use crate::boundary::Failure;
use crate::exact;
use crate::rings::{listed, located, nearest, plotter, printer};
use crate::views::{Pointer, set_all};

entry_points!("stripack", bare);

macro_rules! nodes {
    ($arguments:ident) => {
        raw::Nodes::new($arguments.x, $arguments.y, $arguments.z)
    };
}

pub fn addnod<R: Real>(mut a: Addnod<R>) -> Result<()> {
    raw::addnod(a.nst, a.k, &nodes!(a), &mut rings!(a), &mut a.lnew)
}

fn areas<R: Real>(a: Areas<R>) -> Result<R> {
    Ok(raw::areas(a.v1, a.v2, a.v3, Platform))
}

fn bnodes<R>(a: Bnodes<R>) -> Result<()> {
    raw::bnodes(a.n, &rings!(a), a.nodes)
        .map(|counts| set_all([a.nb, a.na, a.nt], [counts.nb, counts.na, counts.nt]))
}

fn circle<R: Real>(a: Circle<R>) -> Result<()> {
    raw::circle(a.k, a.xc, a.yc, Platform)
}

fn circum<R: Real>(a: Circum<R>) -> Result<()> {
    stripack::circum(a.v1, a.v2, a.v3).map(|centre| a.c.set(centre))
}

fn covsph<R>(mut a: Covsph<R>) -> Result<()> {
    raw::covsph(a.kk, a.n0, &mut rings!(a), &mut a.lnew)
}

fn crlist<R: Real>(mut a: Crlist<R>) -> Result<()> {
    let voronoi = raw::Voronoi { listc: a.listc, xc: a.xc, yc: a.yc, zc: a.zc, rc: a.rc };
    let (nodes, rings, lnew, mut nb) = (&nodes!(a), &mut rings!(a), &mut a.lnew, 0);
    let done =
        raw::crlist(a.n, a.ncol, nodes, rings, lnew, a.ltri, &mut nb, voronoi, Platform, |_| {});
    a.nb.set(nb);
    done
}

fn delnod<R: Real>(mut a: Delnod<R>) -> Result<()> {
    raw::delnod(
        a.k,
        &mut a.n,
        &mut nodes!(a),
        &mut rings!(a),
        &mut a.lnew,
        &mut a.lwk,
        a.iwk,
        |_| {},
    )
}

fn edge<R: Real>(mut a: Edge<R>) -> Result<()> {
    raw::edge(a.in1, a.in2, &nodes!(a), &mut a.lwk, a.iwk, &mut rings!(a))
}

fn getnp<R: Real>(a: Getnp<R>) -> Result<()> {
    raw::getnp(&nodes!(a), &rings!(a), a.l, a.npts).map(|df| a.df.set(df))
}

fn inside<R: Real>(a: Inside<R>) -> Result<bool> {
    let vertices = raw::Nodes::named(["XV", "YV", "ZV"], [a.xv, a.yv, a.zv]);
    raw::inside(a.p, a.lv, &vertices, a.nv, a.listv)
}

fn intrsc<R: Real>(a: Intrsc<R>) -> Result<()> {
    stripack::intrsc(a.p1, a.p2, a.cn).map(|crossing| a.p.set(crossing))
}

fn irand<R: Real>(mut a: Irand<R>) -> Result<i32> {
    Ok(stripack::irand::<R>(a.n, &mut a.ix, &mut a.iy, &mut a.iz))
}

fn left<R: Real>(a: Left<R>) -> Result<bool> {
    Ok(stripack::left(a.x1, a.y1, a.z1, a.x2, a.y2, a.z2, a.x0, a.y0, a.z0))
}

pub fn nearnd<R: Real>(a: Nearnd<R>) -> Result<i32> {
    Ok(nearest(raw::nearnd(a.p, a.ist, a.n, &nodes!(a), &rings!(a), Platform), a.al))
}

fn optim<R: Real>(mut a: Optim<R>) -> Result<()> {
    raw::optim(&nodes!(a), a.na, &mut rings!(a), &mut a.nit, a.iwk)
}

fn projct<R: Real>(a: Projct<R>) -> Result<()> {
    stripack::projct(a.p, a.o, a.e, a.v).map(|image| a.q.set(image))
}

fn scoord<R: Real>(a: Scoord<R>) -> Result<()> {
    set_all([a.plat, a.plon, a.pnrm], raw::scoord(a.px, a.py, a.pz, Platform));
    Ok(())
}

fn swptst<R: Real>(a: Swptst<R>) -> Result<bool> {
    raw::swptst(a.n1, a.n2, a.n3, a.n4, &nodes!(a))
}

fn trans<R: Real>(a: Trans<R>) -> Result<()> {
    raw::trans(a.n, a.rlat, a.rlon, &mut nodes!(a), Platform)
}

fn trfind<R: Real>(a: Trfind<R>) -> Result<()> {
    let found = raw::trfind(a.nst, a.p, a.n, &nodes!(a), &rings!(a)).map(|(weights, corners)| {
        set_all([a.b1, a.b2, a.b3], weights);
        corners
    });
    set_all([a.i1, a.i2, a.i3], located(found));
    Ok(())
}

fn trlist<R>(a: Trlist<R>) -> Result<()> {
    listed(raw::trlist(a.n, &rings!(a), a.nrow, a.ltri), a.nt)
}

fn trlist2<R>(a: Trlist2<R>) -> Result<()> {
    listed(raw::trlist2(a.n, &rings!(a), a.ltri), a.nt)
}

fn trlprt<R: Real>(a: Trlprt<R>) -> Result<()> {
    raw::trlprt(a.n, &nodes!(a), a.iflag, a.nrow, a.nt, a.ltri, &mut printer(a.lout))
}

pub fn trmesh<R: Real>(a: Trmesh<R>) -> Result<(), Failure> {
    a.lnew.set_by(|lnew| build(a.n, [a.x, a.y, a.z], [a.list, a.lptr, a.lend], lnew))
}

/// `TRMESH`, whatever arguments an edition gives it.
pub fn build<R: Real>(
    n: i32,
    axes @ [x, y, z]: [Pointer<R>; 3],
    arrays @ [list, lptr, lend]: [Pointer<i32>; 3],
    lnew: &mut i32,
) -> Result<(), Failure> {
    let (nodes, rings) = (&raw::Nodes::new(x, y, z), &mut raw::Rings::new(list, lptr, lend));
    let port = |lnew: &mut i32| raw::trmesh(n, nodes, rings, lnew);
    let refuse = |ier, k| raw::trmesh_error(ier, k).into();
    exact::trmesh::<Sphere, R, 3>(n, axes, arrays, lnew, port, refuse)
}

pub fn trplot<R: Real>(a: Trplot<R>) -> Result<(), Failure> {
    let (out, nodes, rings) = (&mut plotter(a.lun)?, &nodes!(a), &rings!(a));
    Ok(raw::trplot(out, a.pltsiz, a.elat, a.elon, a.a, a.n, nodes, rings, &a.title, a.numbr)?)
}

fn trprnt<R: Real>(a: Trprnt<R>) -> Result<()> {
    raw::trprnt(a.n, &nodes!(a), a.iflag, &rings!(a), &mut printer(a.lout))
}

pub fn vrplot<R: Real>(a: Vrplot<R>) -> Result<(), Failure> {
    let Vrplot { pltsiz, elat, elon, n, nt, ref title, numbr, .. } = a;
    let (out, nodes) = (&mut plotter(a.lun)?, &nodes!(a));
    let cells = &raw::Rings::new(a.listc, a.lptr, a.lend);
    let centres = &raw::Nodes::named(["XC", "YC", "ZC"], [a.xc, a.yc, a.zc]);
    Ok(raw::vrplot(out, pltsiz, elat, elon, a.a, n, nodes, nt, cells, centres, title, numbr)?)
}
