//! `--method` and `--precision`.

use std::fmt;

use clap::ValueEnum;
use thiessen::formats::read::Points;
use thiessen::methods;

use crate::failure::{Failure, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Method {
    /// The exact mesh: plane or sphere, any input, with constraints
    Fast,
    /// Sloan's DELTRI (plane)
    Sloan,
    /// Renka's STRIPACK (sphere)
    Stripack,
    /// Renka's TRIPACK (plane)
    Tripack,
    /// Renka's Algorithm 624 (plane)
    Toms624,
    /// Lee and Schachter's divide and conquer (plane)
    DivideConquer,
    /// Lee and Schachter's TRIBUILD, in the points' bounding rectangle (plane)
    Tribuild,
    /// Tsai's convex hull insertion (plane)
    Tsai,
}

impl Method {
    /// Refuses points on a surface that the method does not know.
    pub fn check_surface(self, points: &Points) -> Result {
        let reason = match (self, points) {
            (Self::Fast, _) | (Self::Stripack, Points::LonLat(_) | Points::Vectors(_)) => {
                return Ok(());
            }
            (Self::Stripack, Points::Plane(_)) => {
                "works on the sphere, but the points were read as x and y; give --sphere if they \
                 are longitudes and latitudes, or --sphere --xyz if they are vectors"
            }
            (_, Points::Plane(_)) => return Ok(()),
            (_, Points::LonLat(_)) => {
                "works in the plane, but the points are on the sphere; use stripack, or give \
                 --plane to take the degrees as x and y"
            }
            (_, Points::Vectors(_)) => {
                "works in the plane, but the points are on the sphere; use stripack"
            }
        };
        Err(Failure::Usage(format!("{self} {reason}")))
    }
}

impl From<Method> for methods::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Fast => Self::Fast,
            Method::Sloan => Self::Sloan,
            Method::Stripack => Self::Stripack,
            Method::Tripack => Self::Tripack,
            Method::Toms624 => Self::Toms624,
            Method::DivideConquer => Self::DivideConquer,
            Method::Tribuild => Self::Tribuild,
            Method::Tsai => Self::Tsai,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        methods::Method::from(*self).fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Precision {
    Single,
    Double,
}

impl From<Precision> for methods::Precision {
    fn from(precision: Precision) -> Self {
        match precision {
            Precision::Single => Self::Single,
            Precision::Double => Self::Double,
        }
    }
}

impl Precision {
    pub fn round(self, value: f64) -> f64 {
        methods::Precision::from(self).round(value)
    }
}
