//! The lesson for any method, on points that have been made ready for it.

use super::error::Error;
use super::lesson::Lesson;
use super::{deleting, divide, linked, sloan, toms624, tribuild, tsai};
use crate::mesh::Crossings;
use crate::methods::{Input, Method};

/// The lesson on the method of an [`Input`], in double precision. Its points are numbered from 1, in the order of
/// [`Input::indices`]. Lines that cross are split.
///
/// # Errors
///
/// If the method is [`Method::Fast`], which has no lesson, if there are too many points, or if the port fails.
pub fn of(input: &Input<'_>) -> Result<Lesson, Error> {
    let pairs = &input.pairs();
    match input.method() {
        Method::Fast => Err(Error::NoLesson(Method::Fast)),
        Method::Sloan => sloan::sloan(pairs),
        Method::Stripack => linked::stripack(&input.points),
        Method::Tripack => linked::tripack(pairs),
        Method::Toms624 => toms624::toms624(pairs),
        Method::DivideConquer => divide::divide_and_conquer(pairs),
        Method::Tribuild => tribuild::tribuild(pairs),
        Method::Tsai => tsai::tsai(pairs, &input.features(Crossings::Split)),
    }
}

/// The lesson on STRIPACK's or TRIPACK's `DELNOD`, which deletes the caller's point `index`, counted from 0, from the
/// finished triangulation.
///
/// # Errors
///
/// If the method is another, if there is no such point or there are too many, or if the port fails.
pub fn of_deletion(input: &Input<'_>, index: usize) -> Result<Lesson, Error> {
    let k = input
        .number_of(index)
        .ok_or_else(|| Error::Unfit(format!("there is no point {index} to delete")))?;
    match input.method() {
        Method::Stripack => deleting::stripack(&input.points, k),
        Method::Tripack => deleting::tripack(&input.pairs(), k),
        other => Err(Error::CannotDelete(other)),
    }
}
