//! The routines that are the same in STRIPACK and TRIPACK, and what their others share.

#![deny(unsafe_code)]

use thiessen::fortran::{Real, Result};
use thiessen::stripack::{self, raw};

use crate::boundary::Failure;
use crate::units::Unit;
use crate::views::Output;

entry_points!("rings", bare);

fn bdyadd<R>(mut a: Bdyadd<R>) -> Result<()> {
    raw::bdyadd(a.kk, a.i1, a.i2, &mut rings!(a), &mut a.lnew)
}

fn delarc<R>(mut a: Delarc<R>) -> Result<()> {
    raw::delarc(raw::facts(), a.n, a.io1, a.io2, &mut rings!(a), &mut a.lnew)
}

fn delnb<R>(mut a: Delnb<R>) -> Result<()> {
    let lph = raw::delnb(raw::facts(), a.n0, a.nb, a.n, &mut rings!(a), &mut a.lnew);
    a.lph.set(lph.unwrap_or_else(|error| Failure::from(error).code("DELNB", "LPH", -2)));
    Ok(())
}

fn insert<R>(mut a: Insert<R>) -> Result<()> {
    raw::insert(a.k, a.lp, a.list, a.lptr, &mut a.lnew)
}

fn intadd<R>(mut a: Intadd<R>) -> Result<()> {
    raw::intadd(a.kk, a.i1, a.i2, a.i3, &mut rings!(a), &mut a.lnew)
}

fn jrand<R: Real>(mut a: Jrand<R>) -> Result<i32> {
    Ok(stripack::jrand::<R>(a.n, &mut a.ix, &mut a.iy, &mut a.iz))
}

fn lstptr<R>(a: Lstptr<R>) -> Result<i32> {
    raw::lstptr(a.lpl, a.nb, a.list, a.lptr)
}

fn nbcnt<R>(a: Nbcnt<R>) -> Result<i32> {
    raw::nbcnt(a.lpl, a.lptr)
}

fn store<R: Real>(a: Store<R>) -> Result<R> {
    Ok(stripack::store(a.x))
}

fn swap<R>(a: Swap<R>) -> Result<()> {
    raw::swap(raw::facts(), a.in1, a.in2, a.io1, a.io2, &mut rings!(a))
        .map(|slot| a.lp21.set(slot.unwrap_or(0)))
}

/// The result of a `TRFIND`. A search that fails gives the three zeros of collinear nodes.
pub fn located(found: Result<[i32; 3]>) -> [i32; 3] {
    found.unwrap_or_else(|error| [Failure::from(error).code("TRFIND", "I1 = I2 = I3", 0); 3])
}

/// The result of a `NEARND`, which is 0 if it finds no node.
pub fn nearest<R>(found: Result<Option<(i32, R)>>, distance: Output<R>) -> i32 {
    match found {
        Ok(Some((node, how_far))) => {
            distance.set(how_far);
            node
        }
        Ok(None) => 0,
        Err(error) => Failure::from(error).code("NEARND", "NEARND", 0),
    }
}

/// Sets the `NT` of a `TRLIST`, which is 0 after an error.
pub fn listed(count: Result<i32>, nt: Output<i32>) -> Result<()> {
    nt.set(*count.as_ref().unwrap_or(&0));
    count.map(drop)
}

const UNITS: std::ops::RangeInclusive<i32> = 0..=99;

/// The unit `LOUT` of a printer.
pub fn printer(lout: i32) -> Unit {
    Unit::or_standard(lout, UNITS)
}

/// The unit `LUN` of a plotter.
pub fn plotter(lun: i32) -> Result<Unit, Failure> {
    UNITS.contains(&lun).then(|| Unit::new(lun)).ok_or(Failure::Code(1))
}
