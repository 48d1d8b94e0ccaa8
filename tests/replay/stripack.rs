//! The recorded calls of STRIPACK.

pub mod rings;

use thiessen::fortran::Real;
use thiessen::stripack::*;

use crate::arrays::Element;
use crate::call::Call;
use crate::package::{Outcome, Package};

const PACKAGE: Package = Package {
    name: "stripack",
    routines: "ADDNOD AREAS BDYADD BNODES CIRCUM COVSPH CRLIST DELARC DELNB DELNOD EDGE GETNP INSERT \
               INSIDE INTADD INTRSC JRAND LEFT LSTPTR NBCNT NEARND OPTIM SCOORD STORE SWAP SWPTST \
               TRANS TRFIND TRLIST TRLPRT TRMESH TRPLOT TRPRNT VRPLOT TRLIST2 CIRCLE PROJCT IRAND",
    tested_elsewhere: &[
        ("TRLPRT", "tests/renka/printers.rs"),
        ("TRPRNT", "tests/renka/printers.rs"),
        ("TRPLOT", "tests/renka/plotters.rs"),
        ("VRPLOT", "tests/renka/plotters.rs"),
        ("TRLIST2", "tests/renka/extras.rs"),
        ("CIRCLE", "tests/renka/extras.rs"),
        ("PROJCT", "tests/renka/extras.rs"),
        ("IRAND", "tests/renka/extras.rs"),
    ],
};

#[test]
fn single_precision() {
    PACKAGE.replay::<f32>(changes);
}

#[test]
fn double_precision() {
    PACKAGE.replay::<f64>(changes);
}

#[test]
fn every_routine_is_tested() {
    PACKAGE.assert_every_routine_is_tested();
}

pub fn changes<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "ADDNOD" => {
            let [nst, k, x, y, z, list, lptr, lend, lnew, ier] = call.arguments();
            let [x, y, z] = &[x, y, z].map(|a| a.reals());
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            ier.report(addnod(nst.int(), k.int(), x, y, z, list, lptr, lend, &mut lnew[0]))?;
        }
        "COVSPH" => {
            let [kk, n0, list, lptr, lend, lnew] = call.arguments();
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            covsph(kk.int(), n0.int(), list, lptr, lend, &mut lnew[0])?;
        }
        "CRLIST" => {
            let [n, ncol, x, y, z, list, lend, lptr, lnew, ltri, listc, nb, xc, yc, zc, rc, ier] =
                call.arguments();
            let ([x, y, z], [list, lend]) =
                &([x, y, z].map(|a| a.reals()), [list, lend].map(|a| a.ints()));
            let [lptr, lnew, ltri, listc, nb] =
                &mut [lptr, lnew, ltri, listc, nb].map(|a| a.ints_mut());
            let [xc, yc, zc, rc] = &mut [xc, yc, zc, rc].map(|a| a.reals_mut());
            let (n, ncol, lnew, ltri, nb) =
                (n.int(), ncol.int(), &mut lnew[0], ltri.columns(6), &mut nb[0]);
            ier.report(crlist(
                n, ncol, x, y, z, list, lend, lptr, lnew, ltri, listc, nb, xc, yc, zc, rc,
            ))?;
        }
        "DELNOD" => {
            let [k, n, x, y, z, list, lptr, lend, lnew, lwk, iwk, ier] = call.arguments();
            let [x, y, z] = &mut [x, y, z].map(|a| a.reals_mut());
            let [n, list, lptr, lend, lnew, lwk, iwk] =
                &mut [n, list, lptr, lend, lnew, lwk, iwk].map(|a| a.ints_mut());
            let (n, lnew, lwk, iwk) = (&mut n[0], &mut lnew[0], &mut lwk[0], iwk.columns(2));
            ier.report(delnod(k.int(), n, x, y, z, list, lptr, lend, lnew, lwk, iwk))?;
        }
        "EDGE" => {
            let [in1, in2, x, y, z, lwk, iwk, list, lptr, lend, ier] = call.arguments();
            let [x, y, z] = &[x, y, z].map(|a| a.reals());
            let [lwk, iwk, list, lptr, lend] =
                &mut [lwk, iwk, list, lptr, lend].map(|a| a.ints_mut());
            let (lwk, iwk) = (&mut lwk[0], iwk.columns(2));
            ier.report(edge(in1.int(), in2.int(), x, y, z, lwk, iwk, list, lptr, lend))?;
        }
        "OPTIM" => {
            let [x, y, z, na, list, lptr, lend, nit, iwk, ier] = call.arguments();
            let [x, y, z] = &[x, y, z].map(|a| a.reals());
            let [list, lptr, lend, nit, iwk] =
                &mut [list, lptr, lend, nit, iwk].map(|a| a.ints_mut());
            ier.report(optim(x, y, z, na.int(), list, lptr, lend, &mut nit[0], iwk.columns(2)))?;
        }
        "TRMESH" => {
            let [n, x, y, z, list, lptr, lend, lnew, _, _, _, ier] = call.arguments();
            let [x, y, z] = &[x, y, z].map(|a| a.reals());
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            let (n, lnew) = (n.int(), &mut lnew[0]);
            ier.report(trmesh(n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut []))?;
        }
        _ => queries(call)?,
    }
    Ok(())
}

fn queries<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "BNODES" => {
            let [n, list, lptr, lend, nodes, nb, na, nt] = call.arguments();
            let [list, lptr, lend] = &[list, lptr, lend].map(|a| a.ints());
            let counts = bnodes(n.int(), list, lptr, lend, &mut nodes.ints_mut())?;
            nb.set_int(counts.nb);
            na.set_int(counts.na);
            nt.set_int(counts.nt);
        }
        "GETNP" => {
            let [x, y, z, list, lptr, lend, l, npts, df, ier] = call.arguments();
            let ([x, y, z], [list, lptr, lend]) =
                &([x, y, z].map(|a| a.reals()), [list, lptr, lend].map(|a| a.ints()));
            let outcome = getnp(x, y, z, list, lptr, lend, l.int(), &mut npts.ints_mut());
            ier.report(outcome)?.inspect(|&value| df.set_real(value));
        }
        "NEARND" => {
            let [p, ist, n, x, y, z, list, lptr, lend, al] = call.arguments();
            let ([x, y, z], [list, lptr, lend]) =
                &([x, y, z].map(|a| a.reals()), [list, lptr, lend].map(|a| a.ints()));
            let found = nearnd(p.vector(), ist.int(), n.int(), x, y, z, list, lptr, lend)?;
            let (node, angle) = found.unwrap_or((0, al.real()));
            call.result().set_int(node);
            al.set_real(angle);
        }
        "TRFIND" => {
            let [nst, p, n, x, y, z, list, lptr, lend, b1, b2, b3, i1, i2, i3] = call.arguments();
            let ([x, y, z], [list, lptr, lend]) =
                &([x, y, z].map(|a| a.reals()), [list, lptr, lend].map(|a| a.ints()));
            let (b, i) = trfind(nst.int(), p.vector(), n.int(), x, y, z, list, lptr, lend)?;
            [b1, b2, b3].iter().zip(b).for_each(|(argument, value)| argument.set_real(value));
            [i1, i2, i3].iter().zip(i).for_each(|(argument, value)| argument.set_int(value));
        }
        "TRLIST" => {
            let [n, list, lptr, lend, nrow, nt, ltri, ier] = call.arguments();
            let [list, lptr, lend] = &[list, lptr, lend].map(|a| a.ints());
            let (nrow, ltri) = (nrow.int(), &mut ltri.ints_mut());
            let outcome = trlist(n.int(), list, lptr, lend, nrow, ltri.columns(nrow as usize));
            nt.set_int(ier.report(outcome)?.unwrap_or(0));
        }
        _ => geometry(call)?,
    }
    Ok(())
}

fn geometry<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "AREAS" => {
            let [v1, v2, v3] = call.arguments().each_ref().map(|a| a.vector());
            call.result().set_real(areas(v1, v2, v3));
        }
        routine @ ("CIRCUM" | "INTRSC") => {
            let [v1, v2, v3, result, ier] = call.arguments();
            let routine = if routine == "CIRCUM" { circum } else { intrsc };
            let point = ier.report(routine(v1.vector(), v2.vector(), v3.vector()))?;
            point.inspect(|point| result.reals_mut()[..3].copy_from_slice(point));
        }
        "INSIDE" => {
            let [p, lv, xv, yv, zv, nv, listv, ier] = call.arguments();
            let [xv, yv, zv] = &[xv, yv, zv].map(|a| a.reals());
            let outcome = inside(p.vector(), lv.int(), xv, yv, zv, nv.int(), &listv.ints());
            call.result().set_int(ier.report(outcome)?.unwrap_or(false));
        }
        "LEFT" => {
            let [x1, y1, z1, x2, y2, z2, x0, y0, z0] =
                call.arguments().each_ref().map(|a| a.real());
            call.result().set_int(left(x1, y1, z1, x2, y2, z2, x0, y0, z0));
        }
        "SCOORD" => {
            let [px, py, pz, plat, plon, pnrm] = call.arguments();
            let values = scoord(px.real(), py.real(), pz.real());
            [plat, plon, pnrm]
                .iter()
                .zip(values)
                .for_each(|(argument, value)| argument.set_real(value));
        }
        "SWPTST" => {
            let [n1, n2, n3, n4, x, y, z] = call.arguments();
            let [x, y, z] = &[x, y, z].map(|a| a.reals());
            call.result().set_int(swptst(n1.int(), n2.int(), n3.int(), n4.int(), x, y, z)?);
        }
        "TRANS" => {
            let [n, rlat, rlon, x, y, z] = call.arguments();
            let [rlat, rlon] = &[rlat, rlon].map(|a| a.reals());
            let [x, y, z] = &mut [x, y, z].map(|a| a.reals_mut());
            trans(n.int(), rlat, rlon, x, y, z)?;
        }
        _ => rings::dispatch(call)?,
    }
    Ok(())
}
