//! The recorded calls of Sloan's routines.

use thiessen::fortran::Real;
use thiessen::sloan::*;

use crate::arrays::Element;
use crate::call::Call;
use crate::package::{Outcome, Package};

const PACKAGE: Package = Package {
    name: "sloan",
    routines: "BSORT DELAUN DELTRI EDG POP PUSH QSORTI SWAP TRILOC",
    tested_elsewhere: &[],
};

#[test]
fn single_precision() {
    PACKAGE.replay::<f32>(dispatch);
}

#[test]
fn double_precision() {
    PACKAGE.replay::<f64>(dispatch);
}

#[test]
fn every_routine_is_tested() {
    PACKAGE.assert_every_routine_is_tested();
}

pub fn dispatch<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "DELTRI" | "DELAUN" => {
            let [numpts, n, x, y, list, bin, v, e, numtri] = call.arguments();
            let (numpts, n, x, y) = (numpts.int(), n.int(), &mut x.reals_mut(), &mut y.reals_mut());
            let [list, bin, v, e] = &mut [list, bin, v, e].map(|array| array.ints_mut());
            numtri.set_int(match call.routine {
                "DELTRI" => deltri(numpts, n, x, y, list, bin, v.columns(3), e.columns(3))?,
                _ => delaun(numpts, n, x, y, list, bin, v.columns(3), e.columns(3))?,
            });
        }
        "BSORT" => {
            let [n, x, y, xmin, xmax, ymin, ymax, dmax, bin, list] = call.arguments();
            let [xmin, xmax, ymin, ymax, dmax] = [xmin, xmax, ymin, ymax, dmax].map(|a| a.real());
            let (bin, list) = (&mut bin.ints_mut(), &mut list.ints_mut());
            bsort(n.int(), &x.reals(), &y.reals(), xmin, xmax, ymin, ymax, dmax, bin, list)?;
        }
        "QSORTI" => {
            let [n, list, key] = call.arguments();
            qsorti(n.int(), &mut list.ints_mut(), &key.ints())?;
        }
        "PUSH" => {
            let [item, maxstk, topstk, stack] = call.arguments();
            push(item.int(), maxstk.int(), &mut topstk.ints_mut()[0], &mut stack.ints_mut())?;
        }
        "POP" => {
            let [topstk, stack] = call.arguments();
            call.result().set_int(pop(&mut topstk.ints_mut()[0], &stack.ints())?);
        }
        "EDG" => {
            let [l, k, e] = call.arguments();
            call.result().set_int(edg(l.int(), k.int(), e.columns(3).view())?);
        }
        "TRILOC" => {
            let [xp, yp, x, y, v, e, numtri] = call.arguments();
            let (x, y, v, e) = (x.reals(), y.reals(), v.columns(3), e.columns(3));
            let t = triloc(xp.real(), yp.real(), &x, &y, v.view(), e.view(), numtri.int())?;
            call.result().set_int(t);
        }
        "SWAP" => {
            let [x1, y1, x2, y2, x3, y3, xp, yp] = call.arguments().each_ref().map(|a| a.real());
            call.result().set_int(swap(x1, y1, x2, y2, x3, y3, xp, yp));
        }
        other => return Err(format!("Sloan has no routine {other}").into()),
    }
    Ok(())
}
