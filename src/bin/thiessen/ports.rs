//! Triangulates a file by a port, and reports on its answer.

use thiessen::formats::read::Dataset;
use thiessen::mesh::Crossings;
use thiessen::methods::{self, Error, Input};

use crate::added::{self, AddedPoint};
use crate::exact::Triangulation;
use crate::failure::{Failure, Result, number};
use crate::messages::{self, counted};
use crate::method::{Method, Precision};
use crate::sites::Sites;
use crate::{breaklines, distinct};

/// Appends to `data` the points that Tsai's method adds along the segments.
pub fn triangulate(
    data: &mut Dataset,
    method: Method,
    precision: Precision,
    crossings: Crossings,
    keep_hull: bool,
) -> Result<Triangulation> {
    let sites = Sites::of(data);
    let mut input = distinct::input(&sites, data, method, precision)?.crossings(crossings);
    if !data.segments.is_empty() {
        input = breaklines::add(input, data, keep_hull)?;
    }
    let answer = messages::progress(&format!("triangulating by {method}"), || input.triangulate());
    let answer = answer.map_err(|error| failure(error, &input, data))?;

    let added = answer.added_points.iter().enumerate().map(|(place, point)| AddedPoint {
        coordinates: point.to_vec(),
        height: answer.added_heights.get(place).copied().unwrap_or(0.0),
    });
    added::append(data, &added.collect::<Vec<_>>(), "along the segments");
    if method == Method::Tribuild && answer.left_out > 0 {
        let dropped = counted(answer.left_out, "triangle");
        messages::note(format_args!("dropped {dropped} on the corners that tribuild had to add"));
    }
    warn_of_faults(&answer, method, data);
    Ok(Triangulation {
        vertices: answer.vertex_count,
        triangles: answer.triangles.iter().map(|corners| corners.map(|c| c as u32)).collect(),
        constraints: answer.constrained_edges.iter().map(|ends| ends.map(|e| e as u32)).collect(),
        carved: if method == Method::Tsai { answer.left_out } else { 0 },
    })
}

fn warn_of_faults(answer: &methods::Triangulation, method: Method, data: &Dataset) {
    let [fault, others @ ..] = &answer.faults[..] else { return };
    let fault = fault.clone().renumbered(|index| number(data, index));
    let more = match others.len() {
        0 => String::new(),
        more => format!(", and {}", counted(more, "more fault")),
    };
    let lacking = match answer.missing {
        0 => String::new(),
        lacking => {
            format!("; it lacks {lacking} of {} triangles", lacking + answer.triangles.len())
        }
    };
    messages::warning(format_args!(
        "the answer of {method} fails the check: {fault}{more}{lacking}; --method fast is exact"
    ));
}

/// The failure of a port, with what to try instead.
pub fn failure(error: Error, input: &Input, data: &Dataset) -> Failure {
    let remedy = match error {
        Error::Points(error) => return Failure::of_mesh(error, data),
        Error::Tangled(_) => return Failure::Data(format!("{error}; --method fast is exact")),
        Error::Crossing(_) => "--split-crossings adds a point there",
        _ => "try --method fast",
    };
    let is_as_in_file =
        input.indices().iter().zip(1..).all(|(&index, place)| number(data, index) == place);
    let numbering =
        if is_as_in_file { "" } else { " (numbers there count the distinct points, as passed)" };
    let method = input.method();
    Failure::Data(format!("{method} cannot triangulate these points: {error}{numbering}; {remedy}"))
}
