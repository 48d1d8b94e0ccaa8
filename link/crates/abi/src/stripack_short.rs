//! STRIPACK with an 8-argument `TRMESH`, where its calls differ from the published ones.

#![deny(unsafe_code)]

use thiessen::editions::raw as extras;
use thiessen::fortran::raw::Trig::Platform;
use thiessen::fortran::{Real, Result};
use thiessen::stripack::raw;

use crate::boundary::Failure;
use crate::stripack;

entry_points!("stripack_short", bare);

fn triareas<R: Real>(a: Triareas<R>) -> Result<()> {
    extras::triareas(&raw::Nodes::new(a.x, a.y, a.z), a.nt, a.ltri, a.area, Platform)
}

fn trmesh<R: Real>(a: Trmesh<R>) -> Result<(), Failure> {
    stripack::build(a.n, [a.x, a.y, a.z], [a.list, a.lptr, a.lend], &mut 0)
}
