//! Burkardt's Fortran 90 STRIPACK, where its calls differ from the published ones.

#![deny(unsafe_code)]

use thiessen::editions::raw as extras;
use thiessen::fortran::raw::Trig::Platform;
use thiessen::fortran::{Real, Result};
use thiessen::stripack::raw;

use crate::boundary::{Failure, stop};
use crate::stripack::{self, generated as published};
use crate::timestamp::{self, DateOrder};
use crate::units::{Unit, print};

entry_points!("stripack_burkardt", bare);

/// Callers of this edition's `TRMESH` and `ADDNOD` never look at `IER`, so a failure for which the
/// original has no message must stop the program too.
fn succeed_or_stop(routine: &str, outcome: Result<(), Failure>) -> Result<(), Failure> {
    match outcome {
        Err(Failure::Unanswered(why)) => stop(routine, why),
        outcome => outcome,
    }
}

fn addnod<R: Real>(a: published::Addnod<R>) -> Result<(), Failure> {
    succeed_or_stop("ADDNOD", stripack::addnod(a).map_err(Failure::from))
}

fn trmesh<R: Real>(a: published::Trmesh<R>) -> Result<(), Failure> {
    succeed_or_stop("TRMESH", stripack::trmesh(a))
}

fn nearnd<R: Real>(a: published::Nearnd<R>) -> Result<i32> {
    let al = a.al;
    stripack::nearnd(a).inspect(|&node| al.set_if(node == 0, R::ZERO))
}

/// The plotters have no `IER` = 3. A failed write is an error of the run-time library.
fn written_or_stop(routine: &str, outcome: Result<(), Failure>) -> Result<(), Failure> {
    match outcome {
        Err(Failure::Code(3)) => stop(routine, "the plot could not be written"),
        outcome => succeed_or_stop(routine, outcome),
    }
}

fn trplot<R: Real>(a: published::Trplot<R>) -> Result<(), Failure> {
    let [pltsiz, elat, elon, extent] = [a.pltsiz, a.elat, a.elon, a.a].map(R::to_f64);
    let faults = [
        (a.lun < 0, "LUN < 0"),
        (99 < a.lun, "99 < LUN"),
        (pltsiz < 1.0, "PLTSIZ < 1.0"),
        (8.5 < pltsiz, "8.5 < PLTSIZ"),
        (a.n < 3, "N < 3"),
        (90.0 < elat.abs(), "90 < |ELAT|"),
        (180.0 < elon.abs(), "180 < |ELON|"),
        (90.0 < extent, "90.0 < A"),
    ];
    if let Some((_, fault)) = faults.iter().find(|(holds, _)| *holds) {
        print(&format!(" \nTRPLOT - Fatal error!\n  {fault}!\n"));
    }
    written_or_stop("TRPLOT", stripack::trplot(a))
}

fn vrplot<R: Real>(a: published::Vrplot<R>) -> Result<(), Failure> {
    written_or_stop("VRPLOT", stripack::vrplot(a))
}

fn trlprt<R: Real>(a: Trlprt<R>) -> Result<()> {
    let nodes = &raw::Nodes::new(a.x, a.y, a.z);
    raw::trlprt(a.n, nodes, a.iflag, a.nrow, a.nt, a.ltri, &mut Unit::standard())
}

fn trprnt<R: Real>(a: Trprnt<R>) -> Result<()> {
    raw::trprnt(a.n, &raw::Nodes::new(a.x, a.y, a.z), a.iflag, &rings!(a), &mut Unit::standard())
}

fn voronoi_poly_count<R>(a: VoronoiPolyCount<R>) -> Result<()> {
    extras::voronoi_poly_count(
        a.n,
        &raw::Rings::new(a.listc, a.lptr, a.lend),
        &mut Unit::standard(),
    )
}

fn arc_cosine<R: Real>(a: ArcCosine<R>) -> Result<R> {
    Ok(extras::arc_cosine(a.c, Platform))
}

fn r83vec_normalize<R: Real>(a: R83vecNormalize<R>) -> Result<()> {
    extras::r83vec_normalize(a.n, &mut raw::Nodes::new(a.x, a.y, a.z))
}

fn d3vec_normalize<R: Real>(a: D3vecNormalize<R>) -> Result<()> {
    extras::r83vec_normalize(a.n, &mut raw::Nodes::new(a.x, a.y, a.z))
}

fn r3vec_normalize<R>(a: R3vecNormalize<R>) -> Result<()> {
    extras::r83vec_normalize::<f32>(a.n, &mut raw::Nodes::new(a.x, a.y, a.z))
}

fn d_pi<R: Real>(_: DPi<R>) -> Result<R> {
    Ok(R::from_f64(std::f64::consts::PI))
}

fn r_pi<R>(_: RPi<R>) -> Result<f32> {
    Ok(std::f32::consts::PI)
}

fn i_swap<R>(mut a: ISwap<R>) -> Result<()> {
    std::mem::swap(&mut *a.i, &mut *a.j);
    Ok(())
}

fn timestamp<R>(_: Timestamp<R>) -> Result<()> {
    print(&timestamp::now(DateOrder::MonthFirst));
    Ok(())
}
