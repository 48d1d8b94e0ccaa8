//! The options of `thiessen triangulate` that make a mesh fit to compute on.

use thiessen::formats::read::Dataset;
use thiessen::formats::write::Format;
use thiessen::mesh::{self, DEFAULT_MAX_ADDED, Mesh, Refined, Region, Surface};

use crate::failure::{Failure, Result};
use crate::messages::{self, counted};
use crate::radius::Radius;

/// Turns the two coordinates that a file or an option gives for a place into a point.
pub type Place<S> = fn([f64; 2]) -> <S as Surface>::Point;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("bounds").multiple(true))]
pub struct Refinement {
    /// Add points until no angle is below this; up to 33 can be reached
    #[arg(long, value_name = "DEG", value_parser = angle, group = "bounds")]
    #[arg(allow_negative_numbers = true, help_heading = "Refinement")]
    min_angle: Option<f64>,
    /// Add points until no triangle is larger (on the sphere in steradians, or see --radius)
    #[arg(long, value_name = "A", value_parser = area, group = "bounds")]
    #[arg(allow_negative_numbers = true, help_heading = "Refinement")]
    max_area: Option<f64>,
    /// Add no points on segments or on the boundary, so that the mesh fits a neighbour's
    #[arg(long, requires = "bounds", help_heading = "Refinement")]
    keep_segments: bool,
    /// Stop after adding so many points
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_ADDED)]
    #[arg(requires = "bounds", help_heading = "Refinement")]
    max_added: usize,
    #[command(flatten)]
    radius: Radius,
}

fn angle(text: &str) -> std::result::Result<f64, &'static str> {
    let angle = text.parse().ok().filter(|angle| (0.0..60.0).contains(angle));
    angle.ok_or("give degrees from 0 to below 60; up to 33 can be reached")
}

fn area(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|&area| area > 0.0).ok_or("give a positive number")
}

/// Reads `X,Y`.
pub fn place(text: &str) -> std::result::Result<[f64; 2], &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|value: &f64| value.is_finite());
    let place = text.split_once(',').and_then(|(x, y)| Some([number(x)?, number(y)?]));
    place.ok_or("give two numbers with a comma between: x and y, or longitude and latitude")
}

impl Refinement {
    pub fn is_wanted(&self) -> bool {
        self.min_angle.is_some() || self.max_area.is_some()
    }

    /// Refines the mesh of `data`, if that is wanted, and appends the added points to `data`.
    pub fn run<S: Surface>(
        &self,
        mesh: &Mesh<S>,
        region: Option<&Region>,
        data: &mut Dataset,
        place: Place<S>,
    ) -> Result<Option<Refined<S>>> {
        self.radius.check(data)?;
        if !self.is_wanted() {
            if data.subregions.iter().any(|part| part.max_area.is_some()) {
                messages::note("the regions' areas apply only with --min-angle or --max-area");
            }
            return Ok(None);
        }
        let on_unit_sphere = |area: f64| area / self.radius.value().powi(2);
        let mut refiner = (mesh.refine().min_angle(self.min_angle.unwrap_or(0.0)))
            .max_area(self.max_area.map_or(f64::INFINITY, on_unit_sphere))
            .split_segments(!self.keep_segments)
            .max_added(self.max_added);
        if let Some(region) = region {
            refiner = refiner.within(region);
        }
        for part in &data.subregions {
            refiner = refiner.zone(place(part.seed), part.max_area.map(on_unit_sphere));
        }
        let failure = |error| Failure::Data(reason(error));
        let refined = messages::progress("refining", || refiner.run()).map_err(failure)?;
        data.append_refined(&refined).map_err(failure)?;
        self.report(&refined);
        Ok(Some(refined))
    }

    fn report<S: Surface>(&self, refined: &Refined<S>) {
        let (shortfall, degrees) = (refined.shortfall(), self.min_angle.unwrap_or(0.0));
        if shortfall.thin_at_small_angles > 0 {
            messages::note(format_args!(
                "left {} below {degrees}° between segments that meet at less than 60°; the input has {} below {degrees}°",
                counted(shortfall.thin_at_small_angles, "triangle"),
                counted(shortfall.small_angles, "corner"),
            ));
        }
        let left = [(shortfall.thin_elsewhere, "thin"), (shortfall.too_large, "large")];
        let left = left.iter().filter(|(count, _)| *count > 0);
        let left: Vec<_> =
            left.map(|(count, how)| format!("{} too {how}", counted(*count, "triangle"))).collect();
        let cause = if shortfall.stopped_short {
            let hint =
                if degrees > 33.0 { ", but an angle above 33° may never be reached" } else { "" };
            let limit = counted(self.max_added, "added point");
            format!("refinement stopped short at {limit}; --max-added raises that limit{hint}")
        } else if self.keep_segments {
            "--keep-segments allows no points on the segments beside them".into()
        } else {
            "they are too small for the precision of their coordinates".into()
        };
        if !left.is_empty() {
            messages::warning(format_args!("left {}: {cause}", left.join(" and ")));
        }
        let quality = refined.quality().with_radius(self.radius.value());
        let added = counted(refined.added().len(), "point");
        messages::summary(format_args!("refinement added {added}\n{quality}"));
    }
}

/// Warns if the output will name added points without saying where they are.
pub fn check_output(format: Format, added: usize) {
    if added > 0 && matches!(format, Format::List | Format::Csv | Format::Npy) {
        messages::warning(format_args!(
            "this output has only point numbers, and so lacks the places of the {}; -o with .node, .msh, .vtk, .obj, .ply or .geojson has them",
            counted(added, "added point")
        ));
    }
}

/// The [`groups`] of a mesh that is not refined. It can do without them, so a bad seed is no error.
pub fn groups_of_coarse<S: Surface>(
    mesh: &Mesh<S>,
    region: Option<&Region>,
    data: &Dataset,
    place: Place<S>,
) -> Option<Vec<i32>> {
    let seeds: Vec<_> = data.subregions.iter().map(|part| place(part.seed)).collect();
    let warn =
        |error| messages::warning(format_args!("the regions are left out: {}", reason(error)));
    let zones = (0..).zip(mesh.zones(&seeds).map_err(warn).ok()?);
    let kept = zones.filter(|&(triangle, _)| region.is_none_or(|kept| kept.has_triangle(triangle)));
    Some(groups(data, kept.map(|(_, zone)| zone)))
}

/// The physical group of each triangle: the attribute of its region, or 0 if it is in none.
pub fn groups(data: &Dataset, zones: impl Iterator<Item = Option<usize>>) -> Vec<i32> {
    let mut groups: Vec<_> = data.subregions.iter().map(|part| part.attribute as i32).collect();
    if data.subregions.iter().zip(&groups).any(|(part, &group)| part.attribute != f64::from(group))
    {
        messages::note(
            "the regions' attributes are not whole numbers, so Gmsh's groups count the regions from 1",
        );
        groups = (1..).take(groups.len()).collect();
    }
    zones.map(|zone| zone.map_or(0, |zone| groups[zone])).collect()
}

fn reason(error: mesh::Error) -> String {
    match error {
        mesh::Error::ZoneSeed { zone, problem } => {
            format!("the point of region {} {problem}", zone + 1)
        }
        error => error.to_string(),
    }
}
