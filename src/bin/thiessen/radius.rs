//! `--radius`: the size of the sphere, for areas in the user's own unit.

use thiessen::formats::read::Dataset;
use thiessen::mesh::EARTH_RADIUS_KM;

use crate::failure::{Failure, Result};

#[derive(clap::Args)]
pub struct Radius {
    /// The sphere's radius, for areas in the square of its unit; `earth` gives km² [default: 1,
    /// which gives steradians]
    #[arg(long, value_name = "R|earth", value_parser = parse)]
    radius: Option<f64>,
}

fn parse(text: &str) -> std::result::Result<f64, &'static str> {
    if text.eq_ignore_ascii_case("earth") {
        return Ok(EARTH_RADIUS_KM);
    }
    let radius = text.parse().ok().filter(|radius| (1e-100..=1e100).contains(radius));
    radius.ok_or("give a positive number, such as 6371000 for m², or `earth` for km²")
}

impl Radius {
    /// Refuses a radius for points in the plane.
    pub fn check(&self, data: &Dataset) -> Result {
        if self.radius.is_some() && !data.points.is_spherical() {
            let reason = "--radius is for points on the sphere; --sphere takes x and y as degrees";
            return Err(Failure::Usage(reason.into()));
        }
        Ok(())
    }

    /// The radius: 1 if none was given. An area in steradians is multiplied by its square.
    pub fn value(&self) -> f64 {
        self.radius.unwrap_or(1.0)
    }

    /// The unit of the areas on the sphere, for messages.
    pub fn area_unit(&self) -> &'static str {
        match self.radius {
            None => "steradians",
            Some(EARTH_RADIUS_KM) => "km²",
            Some(_) => "square units of the radius",
        }
    }
}
