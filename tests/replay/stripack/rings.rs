//! The recorded calls of the routines that STRIPACK and TRIPACK share.

use thiessen::fortran::Real;
use thiessen::stripack::{
    bdyadd, delarc, delnb, insert, intadd, jrand, lstptr, nbcnt, store, swap,
};

use crate::arrays::Element;
use crate::call::Call;
use crate::package::Outcome;

pub fn dispatch<R: Real + Element>(call: &Call<R>) -> Outcome {
    match call.routine {
        "BDYADD" => {
            let [kk, i1, i2, list, lptr, lend, lnew] = call.arguments();
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            bdyadd(kk.int(), i1.int(), i2.int(), list, lptr, lend, &mut lnew[0])?;
        }
        "DELARC" => {
            let [n, io1, io2, list, lptr, lend, lnew, ier] = call.arguments();
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            ier.report(delarc(n.int(), io1.int(), io2.int(), list, lptr, lend, &mut lnew[0]))?;
        }
        "DELNB" => {
            let [n0, nb, n, list, lptr, lend, lnew, lph] = call.arguments();
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            let outcome = delnb(n0.int(), nb.int(), n.int(), list, lptr, lend, &mut lnew[0]);
            if let Some(slot) = lph.report(outcome)? {
                lph.set_int(slot);
            }
        }
        "INSERT" => {
            let [k, lp, list, lptr, lnew] = call.arguments();
            let [list, lptr, lnew] = &mut [list, lptr, lnew].map(|a| a.ints_mut());
            insert(k.int(), lp.int(), list, lptr, &mut lnew[0])?;
        }
        "INTADD" => {
            let [kk, i1, i2, i3, list, lptr, lend, lnew] = call.arguments();
            let [list, lptr, lend, lnew] = &mut [list, lptr, lend, lnew].map(|a| a.ints_mut());
            intadd(kk.int(), i1.int(), i2.int(), i3.int(), list, lptr, lend, &mut lnew[0])?;
        }
        "JRAND" => {
            let [n, ix, iy, iz] = call.arguments();
            let [ix, iy, iz] = &mut [ix, iy, iz].map(|a| a.ints_mut());
            call.result().set_int(jrand::<R>(n.int(), &mut ix[0], &mut iy[0], &mut iz[0]));
        }
        "LSTPTR" => {
            let [lpl, nb, list, lptr] = call.arguments();
            call.result().set_int(lstptr(lpl.int(), nb.int(), &list.ints(), &lptr.ints())?);
        }
        "NBCNT" => {
            let [lpl, lptr] = call.arguments();
            call.result().set_int(nbcnt(lpl.int(), &lptr.ints())?);
        }
        "STORE" => {
            let [x] = call.arguments();
            call.result().set_real(store(x.real()));
        }
        "SWAP" => {
            let [in1, in2, io1, io2, list, lptr, lend, lp21] = call.arguments();
            let [list, lptr, lend] = &mut [list, lptr, lend].map(|a| a.ints_mut());
            lp21.set_int(swap(in1.int(), in2.int(), io1.int(), io2.int(), list, lptr, lend)?);
        }
        other => return Err(format!("no routine {other}").into()),
    }
    Ok(())
}
