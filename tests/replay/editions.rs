//! The recorded calls of the other editions. A call that an edition makes in its own way is
//! translated here, and the rest go to the published package's dispatcher.

use thiessen::fortran::{Edition, Real};
use thiessen::{editions, tripack};

use crate::arrays::Element;
use crate::call::{Argument, Call};
use crate::package::{Outcome, replay};

/// Cases of routines that only the link libraries have, and of the printers. `make replay` runs
/// them, and `tests/renka/editions.rs` has the printers' text.
const LEFT_OUT: &[&str] = &[
    "timestamp",
    "older-extras",
    "r3vec-normalize",
    "print-trlprt",
    "print-trprnt",
    "print-printers",
    "print-poly-count",
];

fn replay_edition<R: Element>(name: &str, edition: Edition, dispatch: fn(&Call<R>) -> Outcome) {
    replay(&format!("editions/{name}"), LEFT_OUT, &|call| edition.run(|| dispatch(call)));
}

#[test]
fn sloan_in_calculix() {
    replay_edition::<f64>("sloan_calculix", Edition::SloanCalculix, crate::sloan::dispatch);
}

#[test]
fn burkardts_stripack() {
    replay_edition("stripack_burkardt", Edition::StripackBurkardt, stripack_burkardt);
}

#[test]
fn stripack_with_a_short_trmesh() {
    replay_edition("stripack_short", Edition::StripackShort, stripack_short);
}

#[test]
fn the_first_tripack() {
    replay_edition::<f32>("tripack1", Edition::Tripack1, tripack1);
    replay_edition::<f64>("tripack1", Edition::Tripack1, tripack1);
}

#[test]
fn burkardts_tripack() {
    replay_edition("tripack_burkardt", Edition::TripackBurkardt, tripack_burkardt);
}

#[test]
#[should_panic(expected = "case identify")]
fn the_published_port_does_not_pass_for_an_edition() {
    replay_edition("tripack_burkardt", Edition::Published, tripack_burkardt);
}

/// Integers that stand in for arguments which an edition lacks.
fn zeros<R: Element, const N: usize>() -> [Argument<R>; N] {
    std::array::from_fn(|_| Argument::parse_ints(&["0"]))
}

/// `NEARND`, which gives `distance` where the Rust function gives `None`.
fn nearnd(call: &Call<f64>, published: fn(&Call<f64>) -> Outcome, distance: f64) -> Outcome {
    call.arguments::<10>()[9].set_real(distance);
    published(call)
}

fn trlist2(call: &Call<f64>) -> Outcome {
    let [n, list, lptr, lend, nt, ltri, ier] = call.arguments();
    let ([list, lptr, lend], mut ltri) = (&[list, lptr, lend].map(|a| a.ints()), ltri.ints_mut());
    let outcome = tripack::trlist2(n.int(), list, lptr, lend, ltri.columns(3));
    nt.set_int(ier.report(outcome)?.unwrap_or(0));
    Ok(())
}

fn stripack_burkardt(call: &Call<f64>) -> Outcome {
    match call.routine {
        "ARC_COSINE" => {
            call.result().set_real(editions::arc_cosine(call.arguments::<1>()[0].real()))
        }
        "D3VEC_NORMALIZE" | "R83VEC_NORMALIZE" => {
            let [n, x, y, z] = call.arguments();
            let [x, y, z] = &mut [x, y, z].map(|a| a.reals_mut());
            editions::r83vec_normalize(n.int(), x, y, z)?;
        }
        "NEARND" => nearnd(call, crate::stripack::changes, 0.0)?,
        "TRLIST2" => trlist2(call)?,
        _ => crate::stripack::changes(call)?,
    }
    Ok(())
}

fn stripack_short(call: &Call<f64>) -> Outcome {
    match call.routine {
        "TRIAREAS" => {
            let [n, x, y, z, nt, ltri, area] = call.arguments();
            let ([x, y, z], ltri) = (&[x, y, z].map(|a| a.reals()), ltri.columns(3));
            Ok(editions::triareas(n.int(), x, y, z, nt.int(), ltri.view(), &mut area.reals_mut())?)
        }
        "TRMESH" => stripack_burkardt(&call.with(7, &zeros::<_, 4>())),
        _ => stripack_burkardt(call),
    }
}

fn tripack1<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "FRWRD" => {
            let [xa, ya, xb, yb, xc, yc] = call.arguments().each_ref().map(|a| a.real());
            call.result().set_int(editions::frwrd(xa, ya, xb, yb, xc, yc));
            Ok(())
        }
        "PERMUT" | "QSORT" | "REORDR" => crate::toms624::dispatch(call),
        "TRFIND" => crate::tripack::changes(&call.with(3, &zeros::<_, 1>())),
        "TRMESH" => crate::tripack::changes(&call.with(7, &zeros::<_, 3>())),
        _ => crate::tripack::changes(call),
    }
}

fn tripack_burkardt(call: &Call<f64>) -> Outcome {
    match call.routine {
        "NEARND" => nearnd(call, crate::tripack::changes, -1.0)?,
        "NEARNDS" => {
            let [l, xp, yp, ist, n, x, y, list, lptr, lend, dsqs, ier] = call.arguments();
            let [xp, yp, x, y] = &[xp, yp, x, y].map(|a| a.reals());
            let [list, lptr, lend] = &[list, lptr, lend].map(|a| a.ints());
            let (ist, dsqs, ier) = &mut (ist.ints_mut(), dsqs.reals_mut(), ier.ints_mut());
            editions::nearnds(l.int(), xp, yp, ist, n.int(), x, y, list, lptr, lend, dsqs, ier)?;
        }
        "TRLIST2" => trlist2(call)?,
        "TRMTST" => {
            let [n, x, y, list, lptr, lend, lnew, tol, armax, ier] = call.arguments();
            let (n, lnew, tol, x, y) = (n.int(), lnew.int(), tol.real(), &x.reals(), &y.reals());
            let [list, lptr, lend] = &[list, lptr, lend].map(|a| a.ints());
            let armax = &mut armax.reals_mut()[0];
            ier.report(editions::trmtst(n, x, y, list, lptr, lend, lnew, tol, armax))?;
        }
        _ => crate::tripack::changes(call)?,
    }
    Ok(())
}
