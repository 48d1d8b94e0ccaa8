//! The port's DELTRI or TRMESH, called in this process, so that comparing a build needs none of
//! the link libraries.

use ndarray::{ArrayViewMut2, ShapeBuilder};

use super::variables::Variables;
use super::{Edition, Package, Precision};
use crate::fortran::{ErrorKind, Real, Result};
use crate::{sloan, stripack, toms624, tripack};

/// The variables as the original would leave them, or an error if it would not return.
pub fn build(edition: Edition, points: &[[f64; 3]]) -> Result<Variables> {
    let mut variables = Variables::for_building(edition, points, 0);
    // A new thread has the hidden state of a new program, and leaves the caller's alone.
    let outputs = std::thread::scope(|scope| {
        let thread = scope.spawn(|| match edition.precision() {
            Precision::Single => build_in::<f32>(edition, points),
            Precision::Double => build_in::<f64>(edition, points),
        });
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    let Outputs { integers, reals } =
        outputs.or_else(|error| match (error.kind(), error.ier()) {
            (ErrorKind::Reported, Some(ier)) => Ok(Outputs::of([("IER", vec![ier])])),
            _ => Err(error),
        })?;
    integers.into_iter().for_each(|(name, values)| variables.set_integers(name, values));
    reals.into_iter().for_each(|(name, values)| variables.set_reals(name, values));
    Ok(variables)
}

struct Outputs {
    integers: Vec<(&'static str, Vec<i32>)>,
    reals: Vec<(&'static str, Vec<f64>)>,
}

impl Outputs {
    fn of(integers: impl Into<Vec<(&'static str, Vec<i32>)>>) -> Self {
        Self { integers: integers.into(), reals: Vec::new() }
    }
}

fn build_in<R: Real>(edition: Edition, points: &[[f64; 3]]) -> Result<Outputs> {
    let n = i32::try_from(points.len()).unwrap_or(i32::MAX);
    let [x, y, z] =
        [0, 1, 2].map(|axis| Vec::from_iter(points.iter().map(|p| R::from_f64(p[axis]))));
    let [mut list, mut lptr, mut lend] = [6, 6, 1].map(|each| vec![0; each * points.len()]);
    let mut lnew = 0;
    let (near, next, dist) = (&mut [], &mut [], &mut []);
    match edition.package() {
        Package::Sloan => return deltri(n, x, y),
        Package::Toms624 => {
            let (mut iadj, mut iend) = (list, lend);
            toms624::trmesh(n, &x, &y, &mut iadj, &mut iend)?;
            return Ok(Outputs::of([("IER", vec![0]), ("IEND", iend), ("IADJ", iadj)]));
        }
        Package::Stripack => stripack::trmesh(
            n, &x, &y, &z, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist,
        )?,
        Package::Tripack => tripack::trmesh(
            n, &x, &y, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist,
        )?,
    }
    let scalars = [("IER", vec![0]), ("LNEW", vec![lnew])];
    Ok(Outputs::of([&scalars[..], &[("LIST", list), ("LPTR", lptr), ("LEND", lend)]].concat()))
}

fn deltri<R: Real>(n: i32, mut x: Vec<R>, mut y: Vec<R>) -> Result<Outputs> {
    let (mut list, mut bin) = (Vec::from_iter(1..=n), vec![0; x.len()]);
    let mut tables = [(); 2].map(|()| vec![0; 3 * (2 * x.len() + 1)]);
    x.extend([R::ZERO; 3]);
    y.extend([R::ZERO; 3]);
    let [v, e] = tables.each_mut().map(|cells| {
        ArrayViewMut2::from_shape((3, cells.len() / 3).f(), cells).expect("whole columns")
    });
    let numtri = sloan::deltri(n, n, &mut x, &mut y, &mut list, &mut bin, v, e)?;
    let [v, e] = tables;
    let [x, y] = [x, y].map(|axis| axis.into_iter().map(R::to_f64).collect());
    Ok(Outputs {
        integers: vec![("NUMTRI", vec![numtri]), ("LIST", list), ("V", v), ("E", e)],
        reals: vec![("X", x), ("Y", y)],
    })
}
