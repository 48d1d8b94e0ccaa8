//! The recorded calls of Algorithm 624.

use std::cell::Cell;

use thiessen::fortran::Real;
use thiessen::fortran::raw::{Array, Load, Store};
use thiessen::toms624::*;

use crate::arrays::Element;
use crate::call::Call;
use crate::package::{Outcome, Package};

const PACKAGE: Package = Package {
    name: "toms624",
    routines: "ADNODE AREA BDYADD BNODES DELETE EDGE GETNP INDEX INTADD PERMUT QSORT REORDR SHIFTD \
               SWAP SWPTST TRFIND TRMESH TRPLOT TRPRNT",
    tested_elsewhere: &[
        ("TRPLOT", "tests/classics/toms624_output.rs"),
        ("TRPRNT", "tests/classics/toms624_output.rs"),
    ],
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
        "INDEX" => {
            let [nvertx, nabor, iadj, iend] = call.arguments();
            call.result().set_int(index(nvertx.int(), nabor.int(), &iadj.ints(), &iend.ints())?);
        }
        "SHIFTD" => {
            let [nfrst, nlast, kk, iarr] = call.arguments();
            shiftd(nfrst.int(), nlast.int(), kk.int(), &mut iarr.ints_mut())?;
        }
        "SWPTST" => {
            let [a, b, c, d, x, y] = call.arguments();
            let verdict = swptst(a.int(), b.int(), c.int(), d.int(), &x.reals(), &y.reals())?;
            call.result().set_int(verdict);
        }
        "SWAP" => {
            let [a, b, c, d, iadj, iend] = call.arguments();
            swap(a.int(), b.int(), c.int(), d.int(), &mut iadj.ints_mut(), &mut iend.ints_mut())?;
        }
        "INTADD" => {
            let [k, a, b, c, iadj, iend] = call.arguments();
            intadd(k.int(), a.int(), b.int(), c.int(), &mut iadj.ints_mut(), &mut iend.ints_mut())?;
        }
        "BDYADD" => {
            let [kk, i1, i2, iadj, iend] = call.arguments();
            bdyadd(kk.int(), i1.int(), i2.int(), &mut iadj.ints_mut(), &mut iend.ints_mut())?;
        }
        "TRFIND" => {
            let [nst, px, py, x, y, iadj, iend, i1, i2, i3] = call.arguments();
            let (x, y, iadj, iend) = (x.reals(), y.reals(), iadj.ints(), iend.ints());
            let found = trfind(nst.int(), px.real(), py.real(), &x, &y, &iadj, &iend)?;
            [i1, i2, i3].iter().zip(found).for_each(|(argument, node)| argument.set_int(node));
        }
        "ADNODE" | "TRMESH" => {
            let routine = if call.routine == "ADNODE" { adnode } else { trmesh };
            let [n, x, y, iadj, iend, ier] = call.arguments();
            let (iadj, iend) = (&mut iadj.ints_mut(), &mut iend.ints_mut());
            ier.report(routine(n.int(), &x.reals(), &y.reals(), iadj, iend))?;
        }
        "EDGE" => {
            let [in1, in2, x, y, lwk, iwk, iadj, iend, ier] = call.arguments();
            let [lwk, iwk, iadj, iend] = &mut [lwk, iwk, iadj, iend].map(|array| array.ints_mut());
            let (in1, in2, x, y) = (in1.int(), in2.int(), x.reals(), y.reals());
            ier.report(edge(in1, in2, &x, &y, &mut lwk[0], iwk.columns(2), iadj, iend))?;
        }
        "DELETE" => {
            let [nn, nout1, nout2, iadj, iend, ier] = call.arguments();
            let (iadj, iend) = (&mut iadj.ints_mut(), &mut iend.ints_mut());
            ier.report(delete(nn.int(), nout1.int(), nout2.int(), iadj, iend))?;
        }
        "BNODES" => {
            let [n, iadj, iend, nb, na, nt, nodes] = call.arguments();
            let counts = bnodes(n.int(), &iadj.ints(), &iend.ints(), &mut nodes.ints_mut())?;
            nb.set_int(counts.nb);
            na.set_int(counts.na);
            nt.set_int(counts.nt);
        }
        "AREA" => {
            let [x, y, nb, nodes] = call.arguments();
            call.result().set_real(area(&x.reals(), &y.reals(), nb.int(), &nodes.ints())?);
        }
        "GETNP" => {
            let [x, y, iadj, iend, l, npts, ds, ier] = call.arguments();
            let (x, y, iadj, iend) = (x.reals(), y.reals(), iadj.ints(), iend.ints());
            let outcome = getnp(&x, &y, &iadj, &iend, l.int(), &mut npts.ints_mut());
            if let Some(distance) = ier.report(outcome)? {
                ds.set_real(distance);
            }
        }
        "QSORT" => {
            let [n, x, ind] = call.arguments();
            qsort(n.int(), &x.reals(), &mut ind.ints_mut())?;
        }
        "PERMUT" => {
            let [nn, ip, a] = call.arguments();
            permut(nn.int(), &ip.ints(), &mut a.reals_mut())?;
        }
        "REORDR" => dispatch_reordr(call)?,
        other => return Err(format!("Algorithm 624 has no routine {other}").into()),
    }
    Ok(())
}

/// Slices cannot overlap, so a call that passes one array twice goes the way of the link libraries.
fn dispatch_reordr<R: Real + Element>(call: &Call<R>) -> Outcome {
    let [n, iflag, a, b, c, ind] = call.arguments();
    let (n, iflag, ind) = (n.int(), iflag.int(), &mut ind.ints_mut());
    if !c.is(a) && !c.is(b) {
        return Ok(reordr(
            n,
            iflag,
            &mut a.reals_mut(),
            &mut b.reals_mut(),
            &mut c.reals_mut(),
            ind,
        )?);
    }
    // The copy of `a` is dropped last, so it is the one that stays if `b` is the same array.
    let mut first = a.reals_mut();
    let mut second = b.reals_mut();
    let [first, second] = [&mut first, &mut second].map(|lent| Cell::from_mut(&mut lent[..]));
    let [a, b, c] = &mut [a, b, c]
        .map(|array| Array::new("A", Aliased(if array.is(a) { first } else { second })));
    Ok(raw::reordr(n, iflag, a, b, c, &mut Array::new("IND", &mut ind[..]))?)
}

struct Aliased<'a, R>(&'a Cell<[R]>);

impl<R: Copy> Load<R> for Aliased<'_, R> {
    fn load(&self, offset: usize) -> Option<R> {
        self.0.as_slice_of_cells().get(offset).map(Cell::get)
    }
}

impl<R: Copy> Store<R> for Aliased<'_, R> {
    fn store(&mut self, offset: usize, value: R) -> Option<()> {
        self.0.as_slice_of_cells().get(offset).map(|cell| cell.set(value))
    }
}
