//! Settles the reference system of a file, and whether two files can be used together.

use super::error::{Result, refuse};
use super::{Dataset, Notes, Options, Points, Shapes, Surface};
use crate::formats::Crs;

/// The options, with the surface that their system implies.
pub(super) fn with_surface(options: &Options) -> Options {
    let of = |crs: &Crs| if crs.is_geographic() { Surface::LonLat } else { Surface::Plane };
    Options { surface: options.surface.or(options.crs.as_ref().map(of)), ..options.clone() }
}

/// Gives the points the system of the options or else keeps the file's, and puts them on the sphere
/// if that is geographic.
pub(super) fn settle(data: &mut Dataset, options: &Options) {
    let Notes { assumptions, warnings, .. } = &mut data.notes;
    if let (Some(given), Some(stated)) = (&options.crs, &data.crs)
        && !can_mix(given, stated)
    {
        warnings.push(format!(
            "the file says {stated}, but its coordinates were taken as {given} as they stand, without reprojecting"
        ));
    }
    let crs = match (options.crs.clone(), data.crs.take()) {
        (Some(given), Some(stated)) => given.or_heights_of(stated),
        (Some(crs), None) | (None, Some(crs)) => crs,
        (None, None) => return,
    };
    let fits_degrees = bounds(pairs(&data.points)).is_some_and(could_be_degrees);
    match &mut data.points {
        Points::Plane(pairs)
            if crs.is_geographic() && options.surface.is_none() && fits_degrees =>
        {
            assumptions.push(format!("{crs} is geographic, which implies the sphere"));
            data.points = Points::LonLat(std::mem::take(pairs));
        }
        Points::Plane(_) if crs.is_geographic() && !fits_degrees => {
            return warnings
                .push(format!("the coordinates cannot be degrees, so {crs} was left out"));
        }
        Points::LonLat(_) | Points::Vectors(_) if !crs.is_geographic() => {
            return warnings.push(format!("the points are on the sphere, so {crs} was left out"));
        }
        Points::Plane(_) if options.crs.is_some() && crs.unit().is_some() && fits_degrees => {
            warnings.push(format!(
                "the coordinates are small enough to be degrees, but were taken as {crs} as they stand, without reprojecting"
            ));
        }
        Points::Plane(_) if options.crs.is_none() && !crs.is_geographic() => {
            assumptions.push(format!("the coordinates are in {crs}, in the plane"));
        }
        _ => {}
    }
    data.crs = Some(crs);
}

/// A local system says only what the unit is.
fn can_mix(a: &Crs, b: &Crs) -> bool {
    let have_same_unit =
        || a.unit().zip(b.unit()).is_some_and(|(a, b)| (a.1 / b.1 - 1.0).abs() < 1e-8);
    a.has_same_places(b) || ((a.is_local() || b.is_local()) && have_same_unit())
}

/// Where a file's coordinates lie and what they mean: enough to tell whether another file fits it.
///
/// ```
/// use thiessen::formats::read::{Footprint, Options, Source};
///
/// let mut options = Options::default();
/// options.crs = Some("EPSG:32632".parse()?);
/// let survey = Source::new("501000,5205000\n501100,5205200", "survey.csv").points(&options)?;
/// let kerb = r#"{"type": "LineString", "coordinates": [[9.013, 46.998], [9.014, 46.999]]}"#;
/// let kerb = Source::new(kerb, "kerb.geojson").shapes()?;
/// assert!(Footprint::from(&survey).check(&Footprint::from(&kerb)).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Footprint {
    meaning: Meaning,
    bounds: Option<[[f64; 2]; 2]>,
    has_heights: bool,
}

#[derive(Clone, Debug)]
enum Meaning {
    Stated(Crs),
    /// Longitude and latitude, on a datum that is not stated.
    Degrees,
    /// GeoJSON without a system is in degrees by its standard, but many put other numbers in it.
    DegreesByDefault,
    Unknown,
}

impl From<&Dataset> for Footprint {
    fn from(data: &Dataset) -> Self {
        let unstated = if data.points.is_spherical() { Meaning::Degrees } else { Meaning::Unknown };
        Self {
            meaning: data.crs.clone().map_or(unstated, Meaning::Stated),
            bounds: bounds(pairs(&data.points)),
            has_heights: data.heights.is_some(),
        }
    }
}

impl From<&Shapes> for Footprint {
    fn from(shapes: &Shapes) -> Self {
        let bounds = bounds(shapes.lines.iter().flat_map(|line| &line.points));
        let unstated = match shapes.implies_degrees && bounds.is_some_and(could_be_degrees) {
            true => Meaning::DegreesByDefault,
            false => Meaning::Unknown,
        };
        Self {
            meaning: shapes.crs.clone().map_or(unstated, Meaning::Stated),
            bounds,
            has_heights: shapes.lines.iter().any(|line| line.heights.is_some()),
        }
    }
}

impl Footprint {
    /// The system that the file states.
    pub fn crs(&self) -> Option<&Crs> {
        match &self.meaning {
            Meaning::Stated(crs) => Some(crs),
            _ => None,
        }
    }

    /// Checks that `other` can be used with these points. The notes have a warning if that is in doubt.
    ///
    /// # Errors
    /// If the two are in different systems. The message names both.
    pub fn check(&self, other: &Self) -> Result<Notes> {
        let are_apart =
            self.bounds.zip(other.bounds).is_some_and(|([low, high], [least, most])| {
                (0..2).any(|axis| high[axis] < least[axis] || most[axis] < low[axis])
            });
        let mut notes = Notes::default();
        let differ = match (&self.meaning, &other.meaning) {
            (Meaning::Stated(ours), Meaning::Stated(theirs)) => {
                let heights_matter = self.has_heights && other.has_heights;
                !can_mix(ours, theirs) || (heights_matter && !ours.has_same_heights(theirs))
            }
            (_, Meaning::DegreesByDefault) if self.is_in_degrees() => false,
            (Meaning::Stated(_), Meaning::DegreesByDefault) => are_apart,
            (_, Meaning::DegreesByDefault) => {
                if are_apart && self.is_in_lengths() {
                    let doubt =
                        "this seems to be in degrees, and lies far from the points, which are not";
                    notes.warnings.push(doubt.to_owned());
                }
                false
            }
            _ => {
                (self.is_in_degrees() && other.is_in_lengths())
                    || (self.is_in_lengths() && other.is_in_degrees())
            }
        };
        if differ {
            let target = match (self.crs().and_then(Crs::epsg), self.is_in_degrees()) {
                (Some(code), _) => format!("EPSG:{code}"),
                (None, true) => "EPSG:4326".to_owned(),
                (None, false) => "SYSTEM".to_owned(),
            };
            refuse!(
                "this is in {}, but the points are in {}; coordinates are never reprojected, \
                 so convert it first, as with ogr2ogr -t_srs {target} NEW.geojson FILE",
                other.describe(),
                self.describe()
            );
        }
        Ok(notes)
    }

    fn is_in_degrees(&self) -> bool {
        matches!(self.meaning, Meaning::Degrees) || self.crs().is_some_and(Crs::is_geographic)
    }

    fn is_in_lengths(&self) -> bool {
        match self.crs() {
            Some(crs) => !crs.is_geographic(),
            None => self.bounds.is_some_and(|bounds| !could_be_degrees(bounds)),
        }
    }

    fn describe(&self) -> String {
        match &self.meaning {
            Meaning::Stated(crs) => crs.to_string(),
            Meaning::Degrees => "longitude and latitude".to_owned(),
            Meaning::DegreesByDefault => {
                format!("{}, as GeoJSON is that names no system", Crs::wgs84())
            }
            Meaning::Unknown => "coordinates that are too large for degrees".to_owned(),
        }
    }
}

fn pairs(points: &Points) -> &[[f64; 2]] {
    match points {
        Points::Plane(pairs) | Points::LonLat(pairs) => pairs,
        Points::Vectors(_) => &[],
    }
}

fn bounds<'a>(points: impl IntoIterator<Item = &'a [f64; 2]>) -> Option<[[f64; 2]; 2]> {
    points.into_iter().map(|&point| [point; 2]).reduce(|[low, high], [[x, y], _]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

fn could_be_degrees(corners: [[f64; 2]; 2]) -> bool {
    corners.iter().all(|[lon, lat]| lon.abs() <= 720.0 && lat.abs() <= 90.0)
}
