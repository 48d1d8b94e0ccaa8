//! `thiessen check`: are these triangles a Delaunay triangulation of those points?

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::ValueHint;
use thiessen::exact::{Sign, orientation, sphere_orientation};
use thiessen::formats::read::{Dataset, Region, Triangles};
use thiessen::mesh::Fault;

use crate::exact;
use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::messages::{self, counted, describe};
use crate::method::Precision;
use crate::sites::{self, Sites};

const EXAMPLES: &str = "\
Examples:
  thiessen check points.csv triangles.txt
  thiessen check part.poly part.1.ele                      segments and holes are checked too
  thiessen check cells.txt faces.txt --sphere --xyz --either-winding
  my-program | thiessen check points.csv - --zero-based";

/// How many faults are listed without `--all`.
const SHOWN: usize = 20;

/// Check that triangles are a Delaunay triangulation of points
///
/// Tests orientation, overlaps, Euler's count, the hull, empty circles and segments, with exact
/// arithmetic. Either diagonal of four points on a circle passes. Prints the faults and a verdict,
/// and exits with 1 if there are any.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("file", |file| file.value_name("POINTS").index(1)))]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The triangles: three point numbers a row, .ele, JSON or .npy; `-` is standard input
    #[arg(index = 2, value_hint = ValueHint::FilePath)]
    triangles: PathBuf,
    /// The triangles number the points from 0, as .npy always does
    #[arg(long)]
    zero_based: bool,
    /// Accept clockwise triangles too
    #[arg(long)]
    either_winding: bool,
    /// Expect triangles in the holes and outside the segments too
    #[arg(long)]
    keep_hull: bool,
    /// Accept holes, dents and unused points
    #[arg(long, conflicts_with = "keep_hull")]
    partial: bool,
    /// List every fault, not just the first 20
    #[arg(long)]
    all: bool,
}

pub fn run(args: &Args) -> Result {
    if input::is_standard_stream(&args.input.file) && input::is_standard_stream(&args.triangles) {
        return Err(Failure::Usage(
            "the points and the triangles cannot both be standard input".into(),
        ));
    }
    let mut data = args.input.read()?;
    let source = input::open(&args.triangles)?;
    let file = messages::progress("reading the triangles", || source.triangles())?;
    messages::notes(&file.notes);
    let mut triangles = indices(&file, &data, args)?;
    if args.either_winding {
        turn_counterclockwise(&mut triangles, &data);
    }

    let is_carved = !args.keep_hull
        && !args.partial
        && !data.segments.is_empty()
        && data.region != Region::Hull;
    let report = sites::check(&data, &triangles, !is_carved && !args.partial)?;
    let mut faults: Vec<_> = report
        .faults
        .iter()
        .take(if args.all { usize::MAX } else { SHOWN })
        .map(Fault::to_string)
        .collect();
    if is_carved && report.is_valid() {
        faults.extend(fault_of_region(&triangles, &mut data)?);
    }

    let count = report.faults.len().max(faults.len());
    let subject =
        format!("{} of {}", counted(triangles.len(), "triangle"), describe(&data, report.vertices));
    if count > faults.len() {
        faults.push(format!("and {} more (--all lists them)", count - faults.len()));
    }
    let verdict = if count == 0 { "valid" } else { "failed" };
    let printed = faults
        .iter()
        .chain([&format!("{verdict}: {subject}")])
        .try_for_each(|line| writeln!(io::stdout(), "{line}"));
    if count == 0 {
        return Ok(printed?);
    }
    let is_winding = report.faults.iter().any(|fault| matches!(fault, Fault::Clockwise { .. }));
    let hint = if is_winding && !args.either_winding {
        "; if the winding does not matter, give --either-winding"
    } else {
        ""
    };
    Err(Failure::Data(format!("the check found {}{hint}", counted(count, "fault"))))
}

/// Counterclockwise triangles fill the file's region if they have its boundary, and use all its
/// points if there are also as many of them as the exact mesh has there.
fn fault_of_region(triangles: &[[u32; 3]], data: &mut Dataset) -> Result<Option<String>> {
    let expected =
        exact::triangulate(data, Precision::Double, exact::Options::default())?.0.triangles;
    if expected.len() != triangles.len() {
        return Ok(Some(format!(
            "there are {} triangles, where the region has {}",
            triangles.len(),
            expected.len()
        )));
    }
    // By coordinates, since a triangle may name any copy of a repeated point.
    let sites = Sites::of(data);
    let place = |corner: u32| match &sites {
        Sites::Plane(points) => [points[corner as usize][0], points[corner as usize][1], 0.0],
        Sites::Sphere(vectors) => vectors[corner as usize],
    };
    let key = |ends: [u32; 2]| ends.map(|end| place(end).map(|value| (value + 0.0).to_bits()));
    let boundary = |triangles: &[[u32; 3]]| {
        let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let all: HashSet<_> = sides.clone().map(key).collect();
        sides.filter(|&[a, b]| !all.contains(&key([b, a]))).collect::<Vec<_>>()
    };
    let proper: HashSet<_> = boundary(&expected).into_iter().map(key).collect();
    Ok(boundary(triangles).into_iter().find(|&ends| !proper.contains(&key(ends))).map(|ends| {
        let [a, b] = ends.map(|end| data.numbers[end as usize]);
        format!("the triangles end at edge {a} {b}, where the region does not")
    }))
}

/// The corners as indices into the dataset.
fn indices(file: &Triangles, data: &Dataset, args: &Args) -> Result<Vec<[u32; 3]>> {
    let first = if args.zero_based { 0 } else { file.first.unwrap_or(1) };
    // An `.ele` file with numbers beyond the last point can only mean data rows.
    let counts_points = file.counts_points
        && (file.corners.as_flattened().iter())
            .all(|&number| (number as usize) < data.points.len() + first as usize);
    let index_of = |number: u32| match counts_points {
        true => number.checked_sub(first).map(|index| index as usize),
        false => data.index_of(number.saturating_add(1 - first)),
    };
    let convert = |(row, corners): (usize, &[u32; 3])| {
        let index = |number: u32| match index_of(number) {
            Some(index) => Ok(index as u32),
            None => {
                let hint = if number == 0 {
                    "; if the points are numbered from 0, give --zero-based"
                } else {
                    ""
                };
                Err(Failure::Data(format!(
                    "triangle {} names point {number}, but there is no such point{hint}",
                    row + 1
                )))
            }
        };
        Ok([index(corners[0])?, index(corners[1])?, index(corners[2])?])
    };
    if first == 0 {
        messages::note("the triangles number the points from 0; messages number them from 1");
    }
    file.corners.iter().enumerate().map(convert).collect()
}

fn turn_counterclockwise(triangles: &mut [[u32; 3]], data: &Dataset) {
    let sites = Sites::of(data);
    for corners in triangles {
        let [a, b, c] = corners.map(|corner| corner as usize);
        let sign = match &sites {
            Sites::Plane(points) => orientation(points[a], points[b], points[c]),
            Sites::Sphere(vectors) => sphere_orientation(vectors[a], vectors[b], vectors[c]),
        };
        if sign == Sign::Negative {
            corners.swap(1, 2);
        }
    }
}
