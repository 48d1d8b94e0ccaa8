//! `thiessen voronoi`: points in, cells out.

use std::path::{Path, PathBuf};

use clap::ValueHint;
use thiessen::formats::read::Dataset;
use thiessen::formats::write::{self, Cell, Format, Points, Subject};
use thiessen::mesh::{self, Boundary, Plane, Sphere, Surface, Voronoi};

use crate::failure::{Failure, Result};
use crate::input::{self, Input};
use crate::messages::{self, counted, describe};
use crate::output::Destination;
use crate::radius::Radius;
use crate::relaxation::{Moved, Relax};
use crate::sites::Sites;
use crate::threads::Threads;
use crate::{region, repeats};

const EXAMPLES: &str = "\
Examples:
  thiessen voronoi gauges.csv                              one cell a line
  thiessen voronoi gauges.csv --box 0,0,40,30 -o cells.svg
  thiessen voronoi gauges.csv --clip basin.geojson -o weights.csv
  thiessen voronoi gauges.csv --box 0,0,40,30 --relax 50 -o even.csv
  thiessen voronoi hotspots.csv -o cells.geojson           headings lat and lon imply the sphere
  thiessen voronoi hotspots.csv --box 160,-50,-140,30 --radius earth";

const BOX_ORDER: &str = "XMIN must be less than XMAX, and YMIN than YMAX";

/// How far the frame around unbounded cells stands from the points, as a share of their extent.
const MARGIN: f64 = 0.1;

/// Find the Voronoi cell of each point, in the plane or on the sphere
///
/// Without -o, prints one cell a line: the point's number, the cell's area (inf if it is
/// unbounded), then its corners, counterclockwise. Areas on the sphere are in steradians,
/// unless --radius is given.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Clip the cells to this box; on the sphere it is WEST,SOUTH,EAST,NORTH in degrees, and may
    /// cross the date line
    #[arg(long = "box", value_name = "XMIN,YMIN,XMAX,YMAX", value_parser = corners, allow_hyphen_values = true)]
    clip_box: Option<[[f64; 2]; 2]>,
    /// Clip the cells to the union of the polygons in a file; on the sphere their sides are
    /// straight in longitude and latitude
    #[arg(long, value_name = "F", conflicts_with = "clip_box", value_hint = ValueHint::FilePath)]
    clip: Option<PathBuf>,
    #[command(flatten)]
    relax: Relax,
    #[command(flatten)]
    radius: Radius,
    #[command(flatten)]
    threads: Threads,
    /// The file to write: .txt .csv .geojson .shp .vtk .obj .ply .svg .png
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: Input,
}

pub fn corners(text: &str) -> std::result::Result<[[f64; 2]; 2], &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    match text.split(',').map(number).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[west, south, east, north]) if west != east && south < north => {
            Ok([[west, south], [east, north]])
        }
        Some([_, _, _, _]) => Err(BOX_ORDER),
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
    args.radius.check(&data)?;
    args.relax.check_output(destination.format);
    let job = Job { args, data: &data, destination: &destination };
    match Sites::of(&data) {
        Sites::Plane(points) => job.in_plane(&points),
        Sites::Sphere(vectors) => job.on_sphere(&vectors),
    }
}

#[derive(Clone, Copy)]
struct Job<'a> {
    args: &'a Args,
    data: &'a Dataset,
    destination: &'a Destination,
}

impl Job<'_> {
    fn in_plane(&self, points: &[[f64; 2]]) -> Result {
        if self.args.clip_box.is_some_and(|[low, high]| low[0] > high[0]) {
            return Err(Failure::Usage(format!("--box: in the plane, {BOX_ORDER}")));
        }
        let boundary = self.boundary::<Plane>()?;
        let moved = self.args.relax.in_plane(points, boundary.as_ref(), self.data)?;
        let (job, sites) = self.after(&moved, points)?;
        let diagram = self.diagram(&sites, boundary.as_ref())?;
        let mut framed = None;
        if boundary.is_none() && self.destination.format.needs_closed_cells() {
            framed = Some(self.within(&sites, &in_box(frame(points))?)?);
            messages::note(
                "the outlines are cut off a little beyond the points, but the areas are whole; --box or --clip cuts both",
            );
        }
        let shapes = framed.as_ref().unwrap_or(&diagram);
        job.finish(&diagram, shapes.cells().map(|cell| cell.rings().map(Points::Plane)))
    }

    fn on_sphere(&self, vectors: &[[f64; 3]]) -> Result {
        let boundary = self.boundary::<Sphere>()?;
        let moved = self.args.relax.on_sphere(vectors, boundary.as_ref(), self.data)?;
        let (job, sites) = self.after(&moved, vectors)?;
        let diagram = self.diagram(&sites, boundary.as_ref())?;
        let format = self.destination.format;
        let is_in_space = matches!(format, Format::List | Format::Vtk | Format::Obj | Format::Ply);
        if is_in_space || format.is_picture() && boundary.is_none() {
            let rings = diagram.cells().map(|cell| cell.rings().map(Points::Vectors));
            return job.finish(&diagram, rings);
        }
        let world = || self.within(&sites, &in_box([[-180.0, -90.0], [180.0, 90.0]])?);
        let on_map = boundary.is_none().then(world).transpose()?;
        let shapes = on_map.as_ref().unwrap_or(&diagram);
        job.finish(&diagram, shapes.cells().map(|cell| cell.lon_lat_rings().map(Points::Map)))
    }

    /// The job and its sites, once relaxation has had its turn.
    fn after<'m, S: Surface>(
        &'m self,
        moved: &'m Moved<S>,
        points: &[S::Point],
    ) -> Result<(Job<'m>, mesh::Sites<S>)> {
        Ok(match moved {
            Some((points, data)) => (Job { data, ..*self }, self.sites(points)?),
            None => (*self, self.sites(points)?),
        })
    }

    fn boundary<S: Surface>(&self) -> Result<Option<Boundary<S>>> {
        match &self.args.clip {
            Some(path) => self.polygons(path).map(Some),
            None => self.args.clip_box.map(in_box).transpose(),
        }
    }

    fn polygons<S: Surface>(&self, path: &Path) -> Result<Boundary<S>> {
        let shapes = input::shapes(path)?;
        let (boundary, name) = (region::united(&shapes, path)?, path.display());
        if let Some((polygon, [x, y])) = boundary.self_crossings().first() {
            return Err(Failure::Data(format!(
                "{name}: cannot clip to that boundary: polygon {} crosses itself at {x},{y}",
                polygon + 1
            )));
        }
        let mut sides = shapes.lines.iter().flat_map(|line| line.points.array_windows());
        let is_long = |[a, b]: &&[[f64; 2]; 2]| (180.001..359.999).contains(&(a[0] - b[0]).abs());
        if let Some([a, b]) = sides.find(is_long).filter(|_| self.data.points.is_spherical()) {
            messages::warning(format_args!(
                "{name}: the side from longitude {} to {} goes the long way round, since sides are straight on the map; to cross the date line, count on beyond 180",
                a[0], b[0]
            ));
        }
        Ok(boundary)
    }

    fn sites<S: Surface>(&self, points: &[S::Point]) -> Result<mesh::Sites<S>> {
        let sites = messages::progress("triangulating", || mesh::Sites::new(points));
        let sites = sites.map_err(|error| Failure::of_mesh(error, self.data))?;
        repeats::report(self.data, sites.duplicates());
        Ok(sites)
    }

    fn diagram<S: Surface>(
        &self,
        sites: &mesh::Sites<S>,
        boundary: Option<&Boundary<S>>,
    ) -> Result<Voronoi<S>> {
        let Some(boundary) = boundary else {
            return Ok(messages::progress("finding the cells", || sites.voronoi()));
        };
        let diagram = self.within(sites, boundary)?;
        let empty = diagram.cells().filter(|cell| cell.corners().is_empty()).count();
        if empty > 0 {
            let (empty, all) = (counted(empty, "cell"), diagram.cells().count());
            messages::warning(format_args!(
                "clipping left nothing of {empty} out of {all}; such a cell has area 0"
            ));
        }
        Ok(diagram)
    }

    fn within<S: Surface>(
        &self,
        sites: &mesh::Sites<S>,
        boundary: &Boundary<S>,
    ) -> Result<Voronoi<S>> {
        let diagram = messages::progress("clipping the cells", || sites.voronoi_in(boundary));
        diagram.map_err(|error| Failure::Data(format!("cannot clip the cells: {error}")))
    }

    /// Writes the areas of `diagram`, with these rings for each of its cells.
    fn finish<'r, S: Surface>(
        &self,
        diagram: &Voronoi<S>,
        rings: impl Iterator<Item = impl Iterator<Item = Points<'r>>>,
    ) -> Result {
        let Job { args, data, destination } = *self;
        let (radius, is_spherical) = (args.radius.value(), data.points.is_spherical());
        let areas: Vec<f64> = diagram.cells().map(|cell| cell.area() * radius * radius).collect();
        let nothing = if is_spherical { Points::Vectors(&[]) } else { Points::Plane(&[]) };
        let mut cells = Vec::new();
        for ((cell, &area), mut rings) in diagram.cells().zip(&areas).zip(rings) {
            let rings = [rings.next().unwrap_or(nothing)].into_iter().chain(rings);
            cells.extend(rings.map(|corners| Cell { site: cell.site() as u32, area, corners }));
        }
        destination.write(&write::Dataset::from(data).cells(&cells).radius(radius))?;

        let (total, unit) = (areas.iter().sum::<f64>() as f32, args.radius.area_unit());
        let is_clipped = args.clip.is_some() || args.clip_box.is_some();
        let extent = match areas.iter().filter(|area| area.is_infinite()).count() {
            0 if is_spherical && is_clipped => format!("of {total} {unit} in all"),
            0 if is_spherical => format!("with areas in {unit}"),
            0 => format!("of area {total} in all"),
            1 => "which is unbounded".to_owned(),
            unbounded => format!("of which {unbounded} are unbounded"),
        };
        let (sites, count) = (describe(data, areas.len()), counted(areas.len(), "cell"));
        messages::summary(format_args!("{sites}: {count}, {extent}{}", destination.written()));
        Ok(())
    }
}

fn in_box<S: Surface>([low, high]: [[f64; 2]; 2]) -> Result<Boundary<S>> {
    Boundary::from_box(low, high).map_err(|error| {
        let cause = match error {
            mesh::Error::Boundary(cause) => cause.renumbered(|corner| corner + 1),
            error => error,
        };
        Failure::Data(format!("cannot clip to that box: {cause}"))
    })
}

/// A box a little larger than the points.
fn frame(points: &[[f64; 2]]) -> [[f64; 2]; 2] {
    let extreme = |pick: fn(f64, f64) -> f64| {
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0))
    };
    let (low, high) = (extreme(f64::min), extreme(f64::max));
    let size = (high[0] - low[0]).max(high[1] - low[1]);
    let least = 1e-12 * (low[0].abs() + low[1].abs());
    let margin = if size > 0.0 { MARGIN * size } else { 1.0 }.max(least);
    [low.map(|value| value - margin), high.map(|value| value + margin)]
}
