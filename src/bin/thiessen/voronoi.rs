//! `thiessen voronoi`: points in, cells out.

use std::path::PathBuf;

use clap::ValueHint;
use thiessen::formats::read::Dataset;
use thiessen::formats::write::{self, Cell, Points, Subject};
use thiessen::mesh::{self, Plane, Sphere, Surface, Voronoi};

use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::messages::{self, counted, describe};
use crate::output::Destination;
use crate::sites::{self, Sites};
use crate::threads::Threads;

const EXAMPLES: &str = "\
Examples:
  thiessen voronoi gauges.csv                              one cell a line
  thiessen voronoi gauges.csv --box 0,0,40,30 -o cells.svg
  thiessen voronoi gauges.csv --clip basin.geojson -o weights.csv
  thiessen voronoi hotspots.csv -o cells.geojson           headings lat and lon imply the sphere";

/// How far the frame around unbounded cells stands from the points, as a share of their extent.
const MARGIN: f64 = 0.1;

/// Find the Voronoi cell of each point, in the plane or on the sphere
///
/// Without -o, prints one cell a line: the point's number, the cell's area (inf if it is
/// unbounded), then its corners, counterclockwise. Areas on the sphere are in steradians.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Clip the cells to this box (plane)
    #[arg(long = "box", value_name = "XMIN,YMIN,XMAX,YMAX", value_parser = corners, allow_hyphen_values = true)]
    clip_box: Option<[[f64; 2]; 2]>,
    /// Clip the cells to the polygons of a GeoJSON or .poly file (plane)
    #[arg(long, value_name = "F", conflicts_with = "clip_box", value_hint = ValueHint::FilePath)]
    clip: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
    /// The file to write: .txt .csv .geojson .vtk .obj .ply .svg .png
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

fn corners(text: &str) -> std::result::Result<[[f64; 2]; 2], &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    match text.split(',').map(number).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[west, south, east, north]) if west < east && south < north => {
            Ok([[west, south], [east, north]])
        }
        Some([_, _, _, _]) => Err("XMIN must be less than XMAX, and YMIN than YMAX"),
        _ => Err("give four numbers with commas between, as in 0,0,40,30"),
    }
}

pub fn run(args: &Args) -> Result {
    let inputs: Vec<_> =
        [&args.input.file].into_iter().chain(&args.clip).map(PathBuf::as_path).collect();
    let destination = Destination::new(args.output.as_deref(), Subject::Cells, &inputs)?;
    args.threads.start()?;
    let data = args.input.read()?;
    if !data.segments.is_empty() {
        messages::note("the file's segments have no effect on the cells; --clip takes a boundary");
    }
    match Sites::of(&data) {
        Sites::Plane(points) => in_plane(args, &points, &data, &destination),
        Sites::Sphere(_) if args.clip_box.is_some() || args.clip.is_some() => Err(Failure::Usage(
            "cells are clipped only in the plane; --plane takes the degrees as x and y".into(),
        )),
        Sites::Sphere(vectors) => {
            let mesh = sites::mesh::<Sphere>(&vectors, &data)?;
            let diagram = messages::progress("finding the cells", || mesh.voronoi());
            finish(&cells(&diagram, &diagram, Points::Vectors), &data, &destination)
        }
    }
}

fn in_plane(args: &Args, points: &[[f64; 2]], data: &Dataset, destination: &Destination) -> Result {
    let rings = args
        .clip
        .as_deref()
        .map(|path| Ok::<_, Failure>(input::shapes(path)?.rings()?))
        .transpose()?;
    let mesh = sites::mesh::<Plane>(points, data)?;
    let clipping = |error| match error {
        mesh::Error::Boundary(cause) => Failure::Data(format!(
            "cannot clip to that boundary: {}",
            cause.renumbered(|corner| corner + 1)
        )),
        error => Failure::of_mesh(error, data),
    };
    let diagram = messages::progress("finding the cells", || match (&rings, args.clip_box) {
        (Some(rings), _) => mesh.voronoi_in_rings(rings),
        (_, Some([low, high])) => mesh.voronoi_in_box(low, high),
        _ => Ok(mesh.voronoi()),
    });
    let diagram = diagram.map_err(clipping)?;
    let is_clipped = rings.is_some() || args.clip_box.is_some();
    if is_clipped {
        report_clipping(&diagram);
    }
    let mut framed = None;
    if !is_clipped && destination.format.needs_closed_cells() {
        let [low, high] = frame(points);
        framed = Some(
            messages::progress("framing the cells", || mesh.voronoi_in_box(low, high))
                .map_err(clipping)?,
        );
        messages::note(
            "the outlines are cut off a little beyond the points, but the areas are whole; --box or --clip cuts both",
        );
    }
    let cells = cells(&diagram, framed.as_ref().unwrap_or(&diagram), Points::Plane);
    finish(&cells, data, destination)
}

/// The areas of `diagram` with the outlines of `shapes`: an entry for each ring of each cell.
fn cells<'a, S: Surface>(
    diagram: &Voronoi<S>,
    shapes: &'a Voronoi<S>,
    points: fn(&'a [S::Point]) -> Points<'a>,
) -> Vec<Cell<'a>> {
    let mut cells = Vec::new();
    for (cell, shape) in diagram.cells().zip(shapes.cells()) {
        let entry =
            |ring| Cell { site: cell.site() as u32, area: cell.area(), corners: points(ring) };
        match shape.rings().count() {
            0 | 1 => cells.push(entry(shape.corners())),
            _ => cells.extend(shape.rings().map(entry)),
        }
    }
    cells
}

/// A box a little larger than the points.
fn frame(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    let extreme = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0))
    };
    let (low, high) = (extreme(f64::min), extreme(f64::max));
    let margin = MARGIN * (high[0] - low[0]).max(high[1] - low[1]);
    [low.map(|value| value - margin), high.map(|value| value + margin)]
}

fn report_clipping(diagram: &Voronoi<Plane>) {
    let empty = diagram.cells().filter(|cell| cell.corners().is_empty()).count();
    if empty > 0 {
        let (empty, all) = (counted(empty, "cell"), diagram.cells().count());
        messages::warning(format_args!(
            "clipping left nothing of {empty} out of {all}; such a cell has area 0"
        ));
    }
}

fn finish(cells: &[Cell], data: &Dataset, destination: &Destination) -> Result {
    destination.write(&write::Dataset::from(data).cells(cells))?;
    let areas: Vec<_> =
        cells.chunk_by(|a, b| a.site == b.site).map(|rings| rings[0].area).collect();
    let extent = match areas.iter().filter(|area| area.is_infinite()).count() {
        0 if data.points.is_spherical() => "with areas in steradians".to_owned(),
        0 => format!("of area {} in all", areas.iter().sum::<f64>() as f32),
        unbounded => format!("of which {unbounded} are unbounded"),
    };
    let (sites, count) = (describe(data, areas.len()), counted(areas.len(), "cell"));
    messages::summary(format_args!("{sites}: {count}, {extent}{}", destination.written()));
    Ok(())
}
