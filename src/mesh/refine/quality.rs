//! A report on the angles and areas of some triangles.

use std::fmt;

use super::shape::angle;
use crate::mesh::{Mesh, Surface};

/// The angles and areas of some triangles. It prints as a summary and a histogram.
///
/// Angles are in degrees, and areas on the sphere in steradians. Without any triangles the least
/// values are infinite and the greatest are 0.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// How many triangles there are.
    pub triangles: usize,
    /// The least angle.
    pub min_angle: f64,
    /// The greatest angle.
    pub max_angle: f64,
    /// The least area.
    pub min_area: f64,
    /// The greatest area.
    pub max_area: f64,
    /// The sum of the areas.
    pub total_area: f64,
    /// How many angles are from 0° up to 10°, from 10° up to 20°, and so on to 180°.
    pub histogram: [usize; 18],
}

impl<S: Surface> Mesh<S> {
    /// The angles and areas of all the mesh's triangles.
    pub fn quality(&self) -> Quality {
        Quality::of::<S>(self.real_records().map(|triangle| self.corner_points(triangle)))
    }
}

impl Quality {
    pub(super) fn of<S: Surface>(triangles: impl Iterator<Item = [S::Point; 3]>) -> Quality {
        let mut quality = Quality {
            triangles: 0,
            min_angle: f64::INFINITY,
            max_angle: 0.0,
            min_area: f64::INFINITY,
            max_area: 0.0,
            total_area: 0.0,
            histogram: [0; 18],
        };
        for [a, b, c] in triangles {
            let area = S::area([a, b, c]);
            quality.triangles += 1;
            quality.min_area = quality.min_area.min(area);
            quality.max_area = quality.max_area.max(area);
            quality.total_area += area;
            for degrees in [[a, b, c], [b, c, a], [c, a, b]].map(angle::<S>) {
                quality.min_angle = quality.min_angle.min(degrees);
                quality.max_angle = quality.max_angle.max(degrees);
                // A right angle that was rounded down still counts as 90.
                quality.histogram[(((degrees + 1e-9) / 10.0) as usize).min(17)] += 1;
            }
        }
        quality
    }

    /// The same with the areas of a sphere of this radius, in the square of its unit.
    #[must_use]
    pub fn with_radius(self, radius: f64) -> Quality {
        let [min_area, max_area, total_area] =
            [self.min_area, self.max_area, self.total_area].map(|area| area * radius * radius);
        Quality { min_area, max_area, total_area, ..self }
    }
}

impl fmt::Display for Quality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BAR: usize = 40;
        if self.triangles == 0 {
            return write!(f, "there are no triangles");
        }
        let Quality { min_angle, max_angle, min_area, max_area, total_area, .. } = self;
        writeln!(f, "angles from {min_angle:.2}° to {max_angle:.2}°")?;
        write!(f, "areas from {min_area:.3e} to {max_area:.3e}, {total_area:.6e} in all")?;
        let most = self.histogram.into_iter().max().unwrap_or(0).max(1);
        let (width, bins) = (most.to_string().len(), self.histogram.into_iter().enumerate());
        let end = self.histogram.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1);
        for (bin, count) in bins.take(end).skip_while(|&(_, count)| count == 0) {
            let bar = "#".repeat((count * BAR).div_ceil(most));
            let row = format!("{:>3}° to {:>3}°  {count:>width$} {bar}", 10 * bin, 10 * bin + 10);
            write!(f, "\n{}", row.trim_end())?;
        }
        Ok(())
    }
}
