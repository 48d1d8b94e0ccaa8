//! Makes a file's points ready for a port, and tells the user what that took.

use thiessen::formats::read::Dataset;
use thiessen::methods::{Error, Input};

use crate::failure::{Failure, Result, number};
use crate::messages::{self, counted, first_few};
use crate::method::{Method, Precision};
use crate::repeats;
use crate::sites::Sites;

pub fn input<'a>(
    sites: &'a Sites,
    data: &Dataset,
    method: Method,
    precision: Precision,
) -> Result<Input<'a>> {
    let input = Input::new(sites.points(), method.into(), precision.into());
    let input = input.map_err(|error| match error {
        Error::Points(error) => Failure::of_mesh(error, data),
        Error::TooLarge(index) => Failure::Data(Error::TooLarge(number(data, index)).to_string()),
        _ => Failure::Data(error.to_string()),
    })?;

    repeats::report(data, input.duplicates());
    if let lost @ [_, ..] = input.merged_by_rounding() {
        messages::warning(format_args!(
            "left out {} that single precision cannot tell from earlier ones: {}",
            counted(lost.len(), "point"),
            first_few(lost.iter().map(|&index| number(data, index).to_string()))
        ));
    }
    if input.is_reordered() {
        let [a, b, c] = [0, 1, 2].map(|place| number(data, input.indices()[place]));
        messages::note(format_args!(
            "the first three points are collinear, so {a}, {b} and {c} went first"
        ));
    }
    Ok(input)
}
