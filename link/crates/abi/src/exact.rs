//! `DELTRI` and `TRMESH` by the exact mesh: always in exact mode, and otherwise where the original
//! would not come back.

use std::cell::RefCell;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use thiessen::fortran::raw::Array;
use thiessen::fortran::{self, Real};
use thiessen::mesh::{self, Duplicate, Mesh, Surface};

use crate::boundary::{Failure, explained, say_once};
use crate::views::Pointer;

const UNDECIDED: u8 = 0;
const OFF: u8 = 1;
const ON: u8 = 2;

/// Exported, so that two of the shared libraries in one program come to share it.
#[unsafe(export_name = "thiessen_exact_mode")]
static MODE: AtomicU8 = AtomicU8::new(UNDECIDED);

/// `CALL THIESSEN_EXACT(ON)`.
#[unsafe(no_mangle)]
extern "C" fn thiessen_exact_(on: &i32) {
    MODE.store(if *on == 0 { OFF } else { ON }, Relaxed);
}

fn is_on() -> bool {
    const VARIABLE: &str = "THIESSEN_EXACT";
    if MODE.load(Relaxed) == UNDECIDED {
        let value = std::env::var_os(VARIABLE).unwrap_or_default();
        if !["", "0", "1"].iter().any(|known| value == *known) {
            say_once(VARIABLE, format_args!("{value:?} is neither 0 nor 1, so exact mode is off"));
        }
        // A call from another thread may have decided meanwhile.
        let mode = if value == "1" { ON } else { OFF };
        let _ = MODE.compare_exchange(UNDECIDED, mode, Relaxed, Relaxed);
    }
    MODE.load(Relaxed) == ON
}

/// Builds by the `port` if that is wanted and comes back, and otherwise by the `exact` mesh.
pub fn build(
    routine: &'static str,
    port: impl FnOnce() -> fortran::Result<()>,
    exact: impl FnOnce() -> Result<(), Failure>,
) -> Result<(), Failure> {
    if is_on() {
        return exact();
    }
    match port() {
        // A failure that has an IER is the input's fault, even where an edition stops for it.
        Err(error) if error.ier().is_none() => {
            let outcome = exact();
            if !matches!(outcome, Err(Failure::Unanswered(_))) {
                say_once(routine, format_args!("{}; using the exact mesh", explained(&error)));
            }
            outcome
        }
        outcome => Ok(outcome?),
    }
}

/// The coordinates of the points with these numbers.
pub fn points<R: Real, const D: usize>(
    numbers: impl Iterator<Item = i32>,
    axes: [Pointer<R>; D],
) -> fortran::Result<Vec<[f64; D]>> {
    let mut points = Vec::with_capacity(numbers.size_hint().0);
    for number in numbers {
        let mut point = [0.0; D];
        for ((value, axis), name) in point.iter_mut().zip(axes).zip(["X", "Y", "Z"]) {
            *value = Array::new(name, axis).get::<R>(number)?.to_f64();
        }
        points.push(point);
    }
    Ok(points)
}

/// The mesh of some points, or none if they make no triangle. `number` gives the caller's number
/// for a point, for messages.
pub fn mesh<S: Surface>(
    points: &[S::Point],
    number: impl Fn(usize) -> usize,
) -> Result<Option<Mesh<S>>, Failure> {
    use mesh::Error::{Collinear, GreatCircle, TooFew};
    match Mesh::new(points) {
        Ok(mesh) => Ok(Some(mesh)),
        Err(Collinear | GreatCircle | TooFew { .. }) => Ok(None),
        Err(error) => Err(unanswered(error.renumbered(number))),
    }
}

fn unanswered(error: impl ToString) -> Failure {
    Failure::Unanswered(error.to_string())
}

/// STRIPACK's and TRIPACK's `TRMESH`, by [`build`]. `refuse` makes the edition's failure from an
/// `IER` and the node that could not be added, or 0.
///
/// As in the originals, a repeated node ends it, with the earlier copy as `IER` and the nodes before
/// it triangulated.
pub fn trmesh<S: Surface<Point = [f64; D]>, R: Real, const D: usize>(
    n: i32,
    axes: [Pointer<R>; D],
    arrays: [Pointer<i32>; 3],
    lnew: &mut i32,
    port: impl FnOnce(&mut i32) -> fortran::Result<()>,
    refuse: impl Fn(i32, i32) -> Failure,
) -> Result<(), Failure> {
    let lnew = RefCell::new(lnew);
    let exact = || {
        if n < 3 {
            return Err(refuse(-1, 0));
        }
        let points = points(1..=n, axes)?;
        let whole = mesh::<S>(&points, |index| index + 1)?.ok_or_else(|| refuse(-2, 0))?;
        let Some(&Duplicate { point, first, .. }) = whole.duplicates().first() else {
            return write_rings(&whole, arrays, &mut lnew.borrow_mut());
        };
        // The nodes before it may make no triangle, which leaves the lists alone.
        if let Some(before) = mesh::<S>(&points[..point], |index| index + 1)? {
            write_rings(&before, arrays, &mut lnew.borrow_mut())?;
        }
        Err(refuse(first as i32 + 1, point as i32 + 1))
    };
    build("TRMESH", || port(&mut lnew.borrow_mut()), exact)
}

fn write_rings<S: Surface>(
    mesh: &Mesh<S>,
    mut arrays: [Pointer<i32>; 3],
    lnew: &mut i32,
) -> Result<(), Failure> {
    // SAFETY: TRMESH writes all three, so none is a dummy. The mesh uses no view.
    let [list, lptr, lend] = unsafe { Pointer::whole(&mut arrays) }
        .ok_or_else(|| unanswered("two of LIST, LPTR and LEND overlap"))?;
    mesh.write_rings(list, lptr, lend).map(|next| *lnew = next).map_err(unanswered)
}

/// Algorithm 624's `TRMESH`, whose lists cannot leave a repeated node out.
pub fn adjacency(points: &[[f64; 2]], mut arrays: [Pointer<i32>; 2]) -> Result<(), Failure> {
    if points.len() < 3 {
        return Err(Failure::Code(1));
    }
    let mesh = mesh::<mesh::Plane>(points, |index| index + 1)?.ok_or(Failure::Code(2))?;
    if let Some(Duplicate { point, first, .. }) = mesh.duplicates().first() {
        return Err(unanswered(format_args!("node {} repeats node {}", point + 1, first + 1)));
    }
    // SAFETY: TRMESH writes both, so neither is a dummy. The mesh uses no view.
    let [iadj, iend] = unsafe { Pointer::whole(&mut arrays) }
        .ok_or_else(|| unanswered("IADJ and IEND overlap"))?;
    mesh.write_adjacency(iadj, iend).map(drop).map_err(unanswered)
}
