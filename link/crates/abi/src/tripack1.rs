//! The first edition of TRIPACK, where its calls differ from the published ones.

#![deny(unsafe_code)]

use thiessen::fortran::{Real, Result};
use thiessen::tripack::raw;

use crate::boundary::Failure;
use crate::rings::located;
use crate::tripack;
use crate::views::set_all;

entry_points!("tripack1", bare);

fn frwrd<R: Real>(a: Frwrd<R>) -> Result<bool> {
    Ok(thiessen::editions::frwrd(a.xa, a.ya, a.xb, a.yb, a.xc, a.yc))
}

/// This edition's search is not told N, and has no use for it.
fn trfind<R: Real>(a: Trfind<R>) -> Result<()> {
    let found = raw::trfind(a.nst, a.px, a.py, 0, &raw::Nodes::new(a.x, a.y), &rings!(a));
    set_all([a.i1, a.i2, a.i3], located(found));
    Ok(())
}

fn trmesh<R: Real>(a: Trmesh<R>) -> Result<(), Failure> {
    a.lnew.set_by(|lnew| tripack::build(a.n, [a.x, a.y], [a.list, a.lptr, a.lend], lnew))
}
