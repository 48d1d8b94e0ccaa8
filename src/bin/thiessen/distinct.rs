//! The points as a careful caller hands them to a port.

use std::collections::HashSet;

use thiessen::formats::read::Dataset;
use thiessen::mesh::{Mesh, Plane, Sphere, Surface};

use crate::failure::{Failure, Result, number};
use crate::messages::{self, counted, first_few};
use crate::method::Precision;
use crate::sites::{self, Sites};

/// At least three distinct points, not all on one line, in the order of the file.
pub struct Distinct {
    /// Unit vectors on the sphere, and `[x, y, 1]` in the plane; rounded to the precision.
    pub points: Vec<[f64; 3]>,
    /// The index in the dataset of each.
    pub indices: Vec<usize>,
    /// How many triangles an exact method makes of the points, before they were rounded.
    pub triangle_count: usize,
    is_spherical: bool,
    pub precision: Precision,
}

impl Distinct {
    /// Merges repeats, those that rounding makes too, and tells the user.
    pub fn new(data: &Dataset, precision: Precision) -> Result<Self> {
        // The mesh finds the repeats, and the reason if there is no triangle, faster than any port.
        let mut distinct = match Sites::of(data) {
            Sites::Plane(points) => {
                Self::of(&sites::mesh::<Plane>(&points, data)?, data, precision)
            }
            Sites::Sphere(vectors) => {
                Self::of(&sites::mesh::<Sphere>(&vectors, data)?, data, precision)
            }
        };
        if precision == Precision::Single {
            distinct.merge_rounded(data)?;
        }
        Ok(distinct)
    }

    fn of<S: Surface>(mesh: &Mesh<S>, data: &Dataset, precision: Precision) -> Self {
        let indices: Vec<_> =
            (0..mesh.point_count()).filter(|&index| mesh.vertex_of(index) == Some(index)).collect();
        let rounded = |point: S::Point| {
            [0, 1, 2]
                .map(|axis| point.as_ref().get(axis).map_or(1.0, |&value| precision.round(value)))
        };
        let points = indices.iter().filter_map(|&index| mesh.point(index)).map(rounded).collect();
        let is_spherical = data.points.is_spherical();
        Self { points, indices, triangle_count: mesh.triangle_count(), is_spherical, precision }
    }

    fn merge_rounded(&mut self, data: &Dataset) -> Result {
        if let Some(at) =
            self.points.iter().position(|point| point.iter().any(|value| value.is_infinite()))
        {
            let point = number(data, self.indices[at]);
            return Err(Failure::Data(format!(
                "point {point} is too far out for single precision"
            )));
        }
        let mut seen = HashSet::new();
        let all = self.points.drain(..).zip(self.indices.drain(..));
        let (kept, lost): (Vec<_>, Vec<_>) =
            all.partition(|(point, _)| seen.insert(point.map(|value| (value + 0.0).to_bits())));
        (self.points, self.indices) = kept.into_iter().unzip();
        if !lost.is_empty() {
            messages::warning(format_args!(
                "left out {} that single precision cannot tell from earlier ones: {}",
                counted(lost.len(), "point"),
                first_few(lost.iter().map(|&(_, index)| number(data, index).to_string()))
            ));
        }
        if self.points.len() < 3 {
            return Err(Failure::Data(
                "in single precision there are fewer than three distinct points".into(),
            ));
        }
        Ok(())
    }

    /// `[x, y]` of each point.
    pub fn pairs(&self) -> Vec<[f64; 2]> {
        self.points.iter().map(|&[x, y, _]| [x, y]).collect()
    }

    /// Moves points forward until the first three make a triangle beyond doubt, as STRIPACK and
    /// TRIPACK need, and tells the user. Does nothing if they do so already, or no point helps.
    pub fn lead_with_triangle(&mut self, data: &Dataset) {
        // The second point is passed over only if it is opposite the first on the sphere.
        let mut triples = (1..3)
            .flat_map(|second| (second + 1..self.points.len()).map(move |third| [second, third]));
        let Some([second, third]) =
            triples.find(|&[second, third]| self.is_clear_triangle([0, second, third]))
        else {
            return;
        };
        for (place, found) in [(1, second), (2, third)] {
            self.points[place..=found].rotate_right(1);
            self.indices[place..=found].rotate_right(1);
        }
        if third > 2 {
            let [a, b, c] = [0, 1, 2].map(|place| number(data, self.indices[place]));
            messages::note(format_args!(
                "the first three points are collinear, so {a}, {b} and {c} went first"
            ));
        }
    }

    /// Whether the determinant of the three stands clear of the port's rounding.
    fn is_clear_triangle(&self, corners: [usize; 3]) -> bool {
        let [a, mut b, mut c] = corners.map(|corner| self.points[corner]);
        let terms = if self.is_spherical {
            [0, 1, 2].map(|i| {
                [a[i] * b[(i + 1) % 3] * c[(i + 2) % 3], a[i] * b[(i + 2) % 3] * c[(i + 1) % 3]]
            })
        } else {
            [b, c] = [b, c].map(|point| [point[0] - a[0], point[1] - a[1], 0.0]);
            [[b[0] * c[1], b[1] * c[0]], [0.0; 2], [0.0; 2]]
        };
        let determinant: f64 = terms.iter().map(|[plus, minus]| plus - minus).sum();
        let size: f64 = terms.as_flattened().iter().map(|term| term.abs()).sum();
        determinant.abs() > 4.0 * self.precision.epsilon() * size
    }
}
