//! `thiessen triangulate`: points in, triangles out.

use std::path::PathBuf;

use clap::ValueHint;
use thiessen::formats::write::{self, Subject};
use thiessen::mesh::Crossings;

use crate::failure::{Failure, Result};
use crate::input::Input;
use crate::messages::{self, counted, describe};
use crate::method::{Method, Precision};
use crate::output::Destination;
use crate::refinement::{self, Refinement};
use crate::threads::Threads;
use crate::{exact, ports};

const EXAMPLES: &str = "\
Examples:
  thiessen triangulate points.csv                          one triangle a line, by row numbers
  thiessen triangulate hotspots.csv -o globe.svg           headings lat and lon imply the sphere
  thiessen triangulate wells.csv --columns east,north -o mesh.vtk
  thiessen triangulate site.csv --trim 25 -o site.svg      no long triangles across the bays
  thiessen triangulate part.poly -o mesh.ele               segments are kept and holes removed
  thiessen triangulate part.poly --min-angle 30 --max-area 2 -o mesh.msh
  thiessen triangulate cells.txt --sphere --xyz --method stripack --precision single
  gunzip -c scan.xyz.gz | thiessen triangulate - -o scan.ply";

/// Triangulate points in the plane or on the sphere
///
/// Without -o, prints one triangle a line: three point numbers, counterclockwise. A point's number
/// is that of its data row, from 1. A repeated point is merged into its first row.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The algorithm
    #[arg(long, value_name = "M", default_value = "fast", ignore_case = true)]
    method: Method,
    /// The REAL of the Fortran ports; for the exact methods, single only rounds the coordinates
    #[arg(
        long,
        value_name = "single|double",
        default_value = "double",
        hide_possible_values = true
    )]
    precision: Precision,
    #[command(flatten)]
    threads: Threads,
    /// Keep the triangles in holes and outside the segments
    #[arg(long)]
    keep_hull: bool,
    /// Let the convex hull bound the region, and still cut the holes, as Triangle's -c does
    #[arg(long, conflicts_with_all = ["keep_hull", "trim"])]
    hull_boundary: bool,
    /// A place that is outside the region; for an ocean within its coasts, any place on land
    #[arg(long, value_name = "X,Y", value_parser = refinement::place, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["keep_hull", "hull_boundary", "points_only"])]
    outside: Option<[f64; 2]>,
    /// Peel triangles from the rim while their outer edge is longer than this (degrees on the sphere)
    #[arg(long, value_name = "LENGTH", value_parser = crate::terrain::positive)]
    #[arg(allow_negative_numbers = true)]
    trim: Option<f64>,
    /// Add a point wherever two segments cross, instead of failing
    #[arg(long)]
    split_crossings: bool,
    /// Ignore the file's segments and holes
    #[arg(long, conflicts_with = "split_crossings")]
    points_only: bool,
    /// The file to write: .txt .csv .geojson .shp .xml .ele .msh .vtk .obj .ply .npy .svg .png
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    refinement: Refinement,
}

pub fn run(args: &Args) -> Result {
    let destination =
        Destination::new(args.output.as_deref(), Subject::Triangles, &[&args.input.file])?;
    args.threads.start()?;
    let mut data = args.input.read()?;
    args.method.check_surface(&data.points)?;
    if args.points_only {
        data.segments.clear();
        data.subregions.clear();
    }

    let crossings = if args.split_crossings { Crossings::Split } else { Crossings::Reject };
    let (given, mut groups) = (data.points.len(), None);
    let only_fast = [
        ("--trim", args.trim.is_some()),
        ("--hull-boundary", args.hull_boundary),
        ("--outside", args.outside.is_some()),
        ("refinement", args.refinement.is_wanted()),
    ];
    let mesh = match args.method {
        Method::Fast => {
            let Args { keep_hull, hull_boundary, outside, trim, .. } = *args;
            let refinement = Some(&args.refinement);
            let options =
                exact::Options { crossings, keep_hull, hull_boundary, outside, trim, refinement };
            let mesh;
            (mesh, groups) = exact::triangulate(&mut data, args.precision, options)?;
            mesh
        }
        _ if let Some((option, _)) = only_fast.iter().find(|(_, is_given)| *is_given) => {
            return Err(Failure::Usage(format!("{option} needs the method fast")));
        }
        method if method == Method::Tsai || data.segments.is_empty() => {
            ports::triangulate(&mut data, method, args.precision, crossings, args.keep_hull)?
        }
        _ => {
            return Err(Failure::Usage(format!(
                "the file has {}, which only the methods fast and tsai keep; --points-only ignores them",
                counted(data.segments.len(), "segment")
            )));
        }
    };
    if mesh.carved > 0 {
        let carved = counted(mesh.carved, "triangle");
        messages::note(format_args!(
            "left out {carved} in holes or outside; --keep-hull keeps them"
        ));
    }

    if args.refinement.is_wanted() {
        refinement::check_output(destination.format, data.points.len() - given);
    }

    let result =
        write::Dataset::from(&data).triangles(&mesh.triangles).constraints(&mesh.constraints);
    destination.write(&groups.as_deref().map_or(result, |groups| result.regions(groups)))?;
    let edges = match mesh.constraints.len() {
        0 => String::new(),
        count => format!(" with {}", counted(count, "constrained edge")),
    };
    messages::summary(format_args!(
        "{}: {}{edges} by {}{}{}",
        describe(&data, mesh.vertices),
        counted(mesh.triangles.len(), "triangle"),
        if args.method == Method::Fast {
            "the exact mesh".to_owned()
        } else {
            args.method.to_string()
        },
        if args.precision == Precision::Single { " in single precision" } else { "" },
        destination.written()
    ));
    Ok(())
}
