//! The port's DELTRI or TRMESH, called in this process, so that comparing a build needs none of
//! the link libraries.

use ndarray::Array2;

use super::variables::Variables;
use super::{Edition, Package};
use crate::fortran::{ErrorKind, Result};
use crate::methods::Method;
use crate::methods::arrays::Arrays;

/// The variables as the original would leave them, or an error if it would not return.
pub fn build(edition: Edition, points: &[[f64; 3]]) -> Result<Variables> {
    let method = match edition.package() {
        Package::Sloan => Method::Sloan,
        Package::Stripack => Method::Stripack,
        Package::Tripack => Method::Tripack,
        Package::Toms624 => Method::Toms624,
    };
    // A new thread has the hidden state of a new program, and leaves the caller's alone.
    let arrays = std::thread::scope(|scope| {
        let thread = scope
            .spawn(|| edition.port().run(|| Arrays::build(method, edition.precision(), points)));
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });

    let mut variables = Variables::for_building(edition, points, 0);
    let by_columns = |table: Array2<i32>| table.t().iter().copied().collect();
    let integers = match arrays {
        Ok(Arrays::Deltri { numtri, list, v, e, x, y }) => {
            variables.set_reals("X", x);
            variables.set_reals("Y", y);
            vec![
                ("NUMTRI", vec![numtri]),
                ("LIST", list),
                ("V", by_columns(v)),
                ("E", by_columns(e)),
            ]
        }
        Ok(Arrays::Linked { list, lptr, lend, lnew }) => {
            vec![
                ("IER", vec![0]),
                ("LNEW", vec![lnew]),
                ("LIST", list),
                ("LPTR", lptr),
                ("LEND", lend),
            ]
        }
        Ok(Arrays::Adjacency { iadj, iend }) => {
            vec![("IER", vec![0]), ("IEND", iend), ("IADJ", iadj)]
        }
        Err(error) => match (error.kind(), error.ier()) {
            (ErrorKind::Reported, Some(ier)) => vec![("IER", vec![ier])],
            _ => return Err(error),
        },
    };
    integers.into_iter().for_each(|(name, values)| variables.set_integers(name, values));
    Ok(variables)
}
