//! The recorded calls of TRIPACK.

use thiessen::fortran::Real;
use thiessen::tripack::*;

use crate::arrays::Element;
use crate::call::Call;
use crate::package::{Outcome, Package};

const PACKAGE: Package = Package {
    name: "tripack",
    routines: "ADDCST ADDNOD AREAP BDYADD BNODES CIRCUM CRTRI DELARC DELNB DELNOD EDGE GETNP INDXCC \
               INSERT INTADD INTSEC JRAND LEFT LSTPTR NBCNT NEARND OPTIM STORE SWAP SWPTST TRFIND \
               TRLIST TRLPRT TRMESH TRMSHR TRPLOT TRPRNT",
    tested_elsewhere: &[
        ("TRLPRT", "tests/renka/printers.rs"),
        ("TRPRNT", "tests/renka/printers.rs"),
        ("TRPLOT", "tests/renka/plotters.rs"),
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
        "ADDCST" => {
            let [ncc, lcc, n, x, y, lwk, iwk, list, lptr, lend, ier] = call.arguments();
            let (lcc, x, y) = &(lcc.ints(), x.reals(), y.reals());
            let [lwk, iwk, list, lptr, lend] =
                &mut [lwk, iwk, list, lptr, lend].map(|a| a.ints_mut());
            ier.report(addcst(ncc.int(), lcc, n.int(), x, y, &mut lwk[0], iwk, list, lptr, lend))?;
        }
        "ADDNOD" => {
            let [k, xk, yk, ist, ncc, lcc, n, x, y, list, lptr, lend, lnew, ier] = call.arguments();
            let ([k, ist, ncc], [xk, yk]) =
                ([k, ist, ncc].map(|a| a.int()), [xk, yk].map(|a| a.real()));
            let [x, y] = &mut [x, y].map(|a| a.reals_mut());
            let [lcc, n, list, lptr, lend, lnew] =
                &mut [lcc, n, list, lptr, lend, lnew].map(|a| a.ints_mut());
            let (n, lnew) = (&mut n[0], &mut lnew[0]);
            ier.report(addnod(k, xk, yk, ist, ncc, lcc, n, x, y, list, lptr, lend, lnew))?;
        }
        "DELNOD" => {
            let [k, ncc, lcc, n, x, y, list, lptr, lend, lnew, lwk, iwk, ier] = call.arguments();
            let [x, y] = &mut [x, y].map(|a| a.reals_mut());
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            let [lcc, n, lwk, iwk] = &mut [lcc, n, lwk, iwk].map(|a| a.ints_mut());
            let (n, lnew, lwk, iwk) = (&mut n[0], &mut lnew[0], &mut lwk[0], iwk.columns(2));
            ier.report(delnod(k.int(), ncc.int(), lcc, n, x, y, list, lptr, lend, lnew, lwk, iwk))?;
        }
        "EDGE" => {
            let [in1, in2, x, y, lwk, iwk, list, lptr, lend, ier] = call.arguments();
            let (in1, in2, x, y) = (in1.int(), in2.int(), &x.reals(), &y.reals());
            let [lwk, iwk, list, lptr, lend] =
                &mut [lwk, iwk, list, lptr, lend].map(|a| a.ints_mut());
            ier.report(edge(in1, in2, x, y, &mut lwk[0], iwk.columns(2), list, lptr, lend))?;
        }
        "OPTIM" => {
            let [x, y, na, list, lptr, lend, nit, iwk, ier] = call.arguments();
            let (x, y, na) = (&x.reals(), &y.reals(), na.int());
            let [list, lptr, lend, nit, iwk] =
                &mut [list, lptr, lend, nit, iwk].map(|a| a.ints_mut());
            ier.report(optim(x, y, na, list, lptr, lend, &mut nit[0], iwk.columns(2)))?;
        }
        "TRMESH" => {
            let [n, x, y, list, lptr, lend, lnew, _, _, _, ier] = call.arguments();
            let (n, x, y) = (n.int(), &x.reals(), &y.reals());
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            ier.report(trmesh(n, x, y, list, lptr, lend, &mut lnew[0], &mut [], &mut [], &mut []))?;
        }
        "TRMSHR" => {
            let [n, nx, x, y, nit, list, lptr, lend, lnew, ier] = call.arguments();
            let (n, nx, x, y) = (n.int(), nx.int(), &x.reals(), &y.reals());
            let [nit, list, lptr, lend, lnew] =
                &mut [nit, list, lptr, lend, lnew].map(|a| a.ints_mut());
            ier.report(trmshr(n, nx, x, y, &mut nit[0], list, lptr, lend, &mut lnew[0]))?;
        }
        _ => queries(call)?,
    }
    Ok(())
}

fn queries<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "BNODES" => {
            let [n, list, lptr, lend, nodes, nb, na, nt] = call.arguments();
            let Counts { nb: b, na: a, nt: t } =
                bnodes(n.int(), &list.ints(), &lptr.ints(), &lend.ints(), &mut nodes.ints_mut())?;
            [(nb, b), (na, a), (nt, t)]
                .iter()
                .for_each(|(argument, count)| argument.set_int(*count));
        }
        "CRTRI" => {
            let [ncc, lcc, i1, i2, i3] = call.arguments();
            call.result().set_int(crtri(ncc.int(), &lcc.ints(), i1.int(), i2.int(), i3.int())?);
        }
        "GETNP" => {
            let [ncc, lcc, n, x, y, list, lptr, lend, l, npts, ds, ier] = call.arguments();
            let [lcc, list, lptr, lend] = &[lcc, list, lptr, lend].map(|a| a.ints());
            let (x, y, npts, ds) = &mut (x.reals(), y.reals(), npts.ints_mut(), ds.reals_mut());
            ier.report(getnp(ncc.int(), lcc, n.int(), x, y, list, lptr, lend, l.int(), npts, ds))?;
        }
        "INDXCC" => {
            let [ncc, lcc, n, list, lend] = call.arguments().each_ref().map(|a| a.ints());
            call.result().set_int(indxcc(ncc[0], &lcc, n[0], &list, &lend)?);
        }
        "NEARND" => {
            let [xp, yp, ist, n, x, y, list, lptr, lend, dsq] = call.arguments();
            let ([x, y], [list, lptr, lend]) =
                &([x, y].map(|a| a.reals()), [list, lptr, lend].map(|a| a.ints()));
            let found = nearnd(xp.real(), yp.real(), ist.int(), n.int(), x, y, list, lptr, lend)?;
            let (node, squared) = found.unwrap_or((0, dsq.real()));
            call.result().set_int(node);
            dsq.set_real(squared);
        }
        "TRFIND" => {
            let [nst, px, py, n, x, y, list, lptr, lend, i1, i2, i3] = call.arguments();
            let ([x, y], [list, lptr, lend]) =
                &([x, y].map(|a| a.reals()), [list, lptr, lend].map(|a| a.ints()));
            let found = trfind(nst.int(), px.real(), py.real(), n.int(), x, y, list, lptr, lend)?;
            [i1, i2, i3].iter().zip(found).for_each(|(argument, value)| argument.set_int(value));
        }
        "TRLIST" => {
            let [ncc, lcc, n, list, lptr, lend, nrow, nt, ltri, lct, ier] = call.arguments();
            let [lcc, list, lptr, lend] = &[lcc, list, lptr, lend].map(|a| a.ints());
            let (nrow, ltri, lct) = (nrow.int(), &mut ltri.ints_mut(), &mut lct.ints_mut());
            let ltri = ltri.columns(nrow as usize);
            let outcome = trlist(ncc.int(), lcc, n.int(), list, lptr, lend, nrow, ltri, lct);
            nt.set_int(ier.report(outcome)?.unwrap_or(0));
        }
        _ => geometry(call)?,
    }
    Ok(())
}

fn geometry<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "AREAP" => {
            let [x, y, nb, nodes] = call.arguments();
            call.result().set_real(areap(&x.reals(), &y.reals(), nb.int(), &nodes.ints())?);
        }
        "CIRCUM" => {
            let [x1, y1, x2, y2, x3, y3, ratio, xc, yc, cr, sa, ar] = call.arguments();
            let [x1, y1, x2, y2, x3, y3] = [x1, y1, x2, y2, x3, y3].map(|a| a.real());
            let ratio = ratio.int() != 0;
            let found = circum(x1, y1, x2, y2, x3, y3, ratio).unwrap_or(Circumcircle {
                xc: xc.real(),
                yc: yc.real(),
                cr: cr.real(),
                sa: R::ZERO,
                ar: ratio.then_some(R::ZERO),
            });
            let values = [found.xc, found.yc, found.cr, found.sa, found.ar.unwrap_or(ar.real())];
            [xc, yc, cr, sa, ar]
                .iter()
                .zip(values)
                .for_each(|(argument, value)| argument.set_real(value));
        }
        "INTSEC" => {
            let [x1, y1, x2, y2, x3, y3, x4, y4] = call.arguments().each_ref().map(|a| a.real());
            call.result().set_int(intsec(x1, y1, x2, y2, x3, y3, x4, y4));
        }
        "LEFT" => {
            let [x1, y1, x2, y2, x0, y0] = call.arguments().each_ref().map(|a| a.real());
            call.result().set_int(left(x1, y1, x2, y2, x0, y0));
        }
        "SWPTST" => {
            let [in1, in2, io1, io2, x, y] = call.arguments();
            let [in1, in2, io1, io2] = [in1, in2, io1, io2].map(|a| a.int());
            call.result().set_int(swptst(in1, in2, io1, io2, &x.reals(), &y.reals())?);
        }
        _ => crate::stripack::rings::dispatch(call)?,
    }
    Ok(())
}
