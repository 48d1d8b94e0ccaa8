//! Burkardt's Fortran 90 TRIPACK, where its calls differ from the published ones.

#![deny(unsafe_code)]

use thiessen::editions::raw as extras;
use thiessen::fortran::{Real, Result};
use thiessen::tripack::raw;

use crate::boundary::Failure;
use crate::timestamp::{self, DateOrder};
use crate::tripack::{self, generated as published};
use crate::units::{Unit, print};

entry_points!("tripack_burkardt", bare);

fn nearnd<R: Real>(a: published::Nearnd<R>) -> Result<i32> {
    let dsq = a.dsq;
    tripack::nearnd(a).inspect(|&node| dsq.set_if(node == 0, -R::ONE))
}

fn nearnds<R: Real>(a: Nearnds<R>) -> Result<()> {
    let (nodes, rings) = (&raw::Nodes::new(a.x, a.y), &rings!(a));
    if let Err(error) = extras::nearnds(a.l, a.xp, a.yp, a.ist, a.n, nodes, rings, a.dsqs, a.ier)? {
        Failure::from(error).code("NEARNDS", "IST", 0);
    }
    Ok(())
}

fn timestamp<R>(_: Timestamp<R>) -> Result<()> {
    print(&timestamp::now(DateOrder::DayFirst));
    Ok(())
}

fn trlprt<R: Real>(a: Trlprt<R>) -> Result<()> {
    let (nodes, out) = (&raw::Nodes::new(a.x, a.y), &mut Unit::standard());
    raw::trlprt(a.ncc, a.lct, a.n, nodes, a.nrow, a.nt, a.ltri, out, a.prntx)
}

fn trmtst<R: Real>(a: Trmtst<R>) -> Result<()> {
    let (nodes, mut armax) = (&raw::Nodes::new(a.x, a.y), R::ZERO);
    let verdict = extras::trmtst(a.n, nodes, &rings!(a), a.lnew, a.tol, &mut armax);
    a.armax.set(armax);
    verdict
}

fn trprnt<R: Real>(a: Trprnt<R>) -> Result<()> {
    let (nodes, out) = (&raw::Nodes::new(a.x, a.y), &mut Unit::standard());
    raw::trprnt(a.ncc, a.lcc, a.n, nodes, &rings!(a), out, a.prntx)
}
