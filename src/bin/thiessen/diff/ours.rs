//! The port's answer, in the order in which the loader reports the library's.

use ndarray::{ArrayViewMut2, ShapeBuilder};
use thiessen::fortran::{ErrorKind, Real, Result};
use thiessen::{sloan, stripack, toms624, tripack};

use super::Package;
use super::job::{Answer, Job};
use super::loader::{Observation, Values};
use crate::method::Precision;

pub fn answer(job: Job) -> Answer {
    let arrays = match job.precision {
        Precision::Single => build::<f32>(job),
        Precision::Double => build::<f64>(job),
    };
    arrays.map_or_else(
        |error| match (error.kind(), error.ier()) {
            (ErrorKind::Reported, Some(ier)) => Answer::Arrays(vec![integers("IER", &[ier])]),
            _ => Answer::None(format!(
                "the original fails here ({error}); a relinked program would get the exact mesh"
            )),
        },
        Answer::Arrays,
    )
}

fn integers(name: &str, values: &[i32]) -> Observation {
    Observation { name: name.into(), values: Values::Integers(values.to_vec()) }
}

fn build<R: Real + Into<f64>>(job: Job) -> Result<Vec<Observation>> {
    let count = job.points.len();
    let n = i32::try_from(count).unwrap_or(i32::MAX);
    let [x, y, z] =
        [0, 1, 2].map(|axis| Vec::from_iter(job.points.iter().map(|p| R::from_f64(p[axis]))));
    let [mut list, mut lptr, mut lend] = [6, 6, 1].map(|each| vec![0; each * count]);
    let mut lnew = 0;
    let (near, next, dist) = (&mut [], &mut [], &mut []);

    // The library starts afresh at each call, so the hidden state here must too.
    stripack::reset();
    tripack::reset();
    match job.package {
        Package::Sloan => return deltri(n, x, y),
        Package::Toms624 => {
            let (mut iadj, mut iend) = (list, lend);
            toms624::trmesh(n, &x, &y, &mut iadj, &mut iend)?;
            iadj.truncate(iend[count - 1] as usize);
            return Ok(vec![
                integers("IER", &[0]),
                integers("IEND", &iend),
                integers("IADJ", &iadj),
            ]);
        }
        Package::Stripack => stripack::trmesh(
            n, &x, &y, &z, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist,
        )?,
        Package::Tripack => tripack::trmesh(
            n, &x, &y, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist,
        )?,
    }
    let used = ..lnew as usize - 1;
    Ok(vec![
        integers("IER", &[0]),
        integers("LNEW", &[lnew]),
        integers("LIST", &list[used]),
        integers("LPTR", &lptr[used]),
        integers("LEND", &lend),
    ])
}

fn deltri<R: Real + Into<f64>>(n: i32, mut x: Vec<R>, mut y: Vec<R>) -> Result<Vec<Observation>> {
    let (mut list, mut bin) = (Vec::from_iter(1..=n), vec![0; x.len()]);
    let mut tables = [(); 2].map(|()| vec![0; 3 * (2 * x.len() + 1)]);
    x.extend([R::ZERO; 3]);
    y.extend([R::ZERO; 3]);
    let [v, e] = tables.each_mut().map(|cells| {
        ArrayViewMut2::from_shape((3, cells.len() / 3).f(), cells).expect("whole columns")
    });
    let numtri = sloan::deltri(n, n, &mut x, &mut y, &mut list, &mut bin, v, e)?;
    let used = ..3 * numtri as usize;
    Ok(vec![
        integers("NUMTRI", &[numtri]),
        integers("LIST", &list),
        integers("V", &tables[0][used]),
        integers("E", &tables[1][used]),
        Observation { name: "X".into(), values: Values::reals(&x) },
        Observation { name: "Y".into(), values: Values::reals(&y) },
    ])
}
