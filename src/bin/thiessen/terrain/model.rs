//! From files to a terrain, with a word on all that was merged, overruled or cut.

use std::path::Path;

use thiessen::formats::read::{Dataset, Line, Points, Region};
use thiessen::mesh::Plane;
use thiessen::terrain::{Builder, Longitudes, Report, Terrain};

use super::Args;
use super::answers::figure;
use crate::failure::{Failure, Result, number};
use crate::messages::{self, counted, first_few};
use crate::{input, outline, region};

type Rings = Vec<Vec<[f64; 2]>>;

/// How longitudes count on across the site, if it lies across the date line.
pub fn longitudes(data: &Dataset) -> Option<Longitudes> {
    let Points::LonLat(places) = &data.points else { return None };
    let site = Longitudes::across_seam(places.iter().map(|&[longitude, _]| longitude))?;
    let [west, east] = site.range().map(figure);
    messages::note(format_args!(
        "counted the longitudes on across the site, from {west} to {east}"
    ));
    Some(site)
}

pub fn build(args: &Args, data: &Dataset, longitudes: Option<Longitudes>) -> Result<Terrain> {
    let (Points::Plane(places) | Points::LonLat(places), Some(heights)) =
        (&data.points, &data.heights)
    else {
        return Err(Failure::Usage(
            "terrain needs x, y and a height, not vectors; leave out --xyz".into(),
        ));
    };
    if data.points.is_spherical() {
        messages::note(
            "took longitude and latitude as x and y; slopes and volumes need projected coordinates",
        );
    }
    let on_site = |place: [f64; 2]| longitudes.map_or(place, |site| site.place(place));
    let mut builder = Terrain::builder().clashes(args.clashes.into());
    for path in &args.breaklines {
        builder = input::shapes(path)?
            .lines
            .iter()
            .fold(builder, |builder, line| with_breakline(builder, line, longitudes));
    }
    if !data.segments.is_empty() {
        messages::note(format_args!(
            "took the file's {} as breaklines",
            counted(data.segments.len(), "segment")
        ));
        let ends = data.segments.iter().map(|ends| ends.map(|end| on_site(places[end])));
        builder = ends.fold(builder, |builder, ends| builder.draped_breakline(&ends));
    }
    if let Some(path) = &args.boundary {
        let shapes = input::shapes(path)?;
        if shapes.lines.iter().any(|line| line.heights.is_some()) && !args.breaklines.contains(path)
        {
            messages::note(
                "the boundary's heights are not used unless it is also given as --breaklines",
            );
        }
        let rings = outlines(shapes.polygons()?, path, longitudes)?;
        builder = rings.iter().fold(builder, |builder, ring| builder.boundary(ring));
    } else if matches!(&data.region, Region::HolesAt(holes) if !holes.is_empty()) {
        messages::note("the file's holes are not cut out unless it is also given as --boundary");
    }
    if let Some(length) = args.trim {
        builder = builder.trim(length);
    }
    if let Some(dz) = args.tolerance {
        builder = builder.tolerance(dz);
    }

    let points: Vec<[f64; 3]> =
        places.iter().copied().map(on_site).zip(heights).map(|([x, y], &z)| [x, y, z]).collect();
    let terrain =
        messages::progress("building the terrain", || builder.build(&points)).map_err(|error| {
            Failure::Data(error.renumbered(|index| number(data, index)).to_string())
        })?;
    report(terrain.report(), data);
    if args.tolerance.is_some() {
        let kept = (0..).map_while(|vertex| terrain.source_of(vertex)).count();
        let (all, worst) = (counted(points.len(), "point"), figure(terrain.report().worst_error));
        messages::note(format_args!(
            "kept {kept} of {all}; the others are within {worst} in height"
        ));
    }
    Ok(terrain)
}

/// The rings round the union of a file's polygons.
fn outlines(
    mut polygons: Vec<Rings>,
    path: &Path,
    longitudes: Option<Longitudes>,
) -> Result<Rings> {
    if let Some(site) = longitudes {
        let on_site = |rings: &Rings| rings.iter().flat_map(|ring| site.rings(ring)).collect();
        polygons = polygons.iter().map(on_site).collect();
    }
    if polygons.len() == 1 {
        return Ok(polygons.swap_remove(0));
    }
    let union = region::unite::<Plane>(&polygons, path)?;
    // No ring at all would mean no boundary, where an empty one is refused.
    Ok(union.rings().map(<[_]>::to_vec).chain([Vec::new()]).collect())
}

fn with_breakline(builder: Builder, line: &Line, longitudes: Option<Longitudes>) -> Builder {
    let places = longitudes.map_or_else(|| line.points.clone(), |site| site.line(&line.points));
    let closing = line.closed.then_some(0);
    let vertices = (0..line.points.len()).chain(closing).map(|i| (places[i], i));
    match &line.heights {
        Some(z) => builder.breakline(&vertices.map(|([x, y], i)| [x, y, z[i]]).collect::<Vec<_>>()),
        None => builder.draped_breakline(&vertices.map(|(place, _)| place).collect::<Vec<_>>()),
    }
}

fn report(report: &Report, data: &Dataset) {
    let Report { duplicates, clashes, crossings, cut_short, stranded, .. } = report;
    outline::warn_of_stranded(stranded, data);
    let row = |index| number(data, index);
    if !duplicates.is_empty() {
        let pairs = duplicates
            .iter()
            .map(|repeat| format!("{} into {}", row(repeat.point), row(repeat.first)));
        let count = counted(duplicates.len(), "repeated point");
        messages::warning(format_args!("merged {count}: {}", first_few(pairs)));
    }
    for clash in clashes.iter().take(3) {
        let shown = clash.clone().renumbered(row);
        messages::warning(format_args!(
            "heights disagree {shown}; took {} (see --clashes)",
            clash.kept
        ));
    }
    if clashes.len() > 3 {
        messages::warning(format_args!(
            "heights disagree at {}",
            counted(clashes.len() - 3, "more place")
        ));
    }
    if !crossings.is_empty() {
        let places = crossings.iter().map(|crossing| {
            let ([a, b], [x, y]) = (crossing.lines.map(|line| line + 1), crossing.at.map(figure));
            format!("{a} and {b} at ({x}, {y})")
        });
        let count = counted(crossings.len(), "point");
        messages::note(format_args!("added {count} where breaklines cross: {}", first_few(places)));
    }
    if !cut_short.is_empty() {
        let lines = first_few(cut_short.iter().map(|line| (line + 1).to_string()));
        let count = counted(cut_short.len(), "breakline");
        messages::warning(format_args!(
            "cut off {count} without heights where the points end: {lines}"
        ));
    }
}
