//! One triangle in space.

use crate::exact::plane::{minus, square};
use crate::mesh::Plane;
use crate::mesh::measure::Measure;

/// How a triangle is tilted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slope {
    /// The rise for a unit step along x, and along y.
    pub gradient: [f64; 2],
}

impl Slope {
    /// Rise over run, straight uphill. A hundred times this is the slope in percent.
    pub fn grade(self) -> f64 {
        libm::hypot(self.gradient[0], self.gradient[1])
    }

    /// The angle from the horizontal, in degrees.
    pub fn degrees(self) -> f64 {
        libm::atan(self.grade()).to_degrees()
    }

    /// The bearing straight downhill, in degrees clockwise from north, below 360. Level ground has none.
    pub fn aspect(self) -> Option<f64> {
        let [east, north] = self.gradient;
        let uphill = libm::atan2(east, north).to_degrees();
        (self.gradient != [0.0; 2]).then_some((uphill + 180.0) % 360.0)
    }
}

/// Three corners `[x, y, z]`, strictly counterclockwise from above.
pub(super) struct Facet(pub [[f64; 3]; 3]);

impl Facet {
    /// The area on the map.
    pub(super) fn area(&self) -> f64 {
        let [a, b, c] = self.0.map(plan);
        twice_area(a, b, c) / 2.0
    }

    pub(super) fn centre(&self) -> [f64; 2] {
        let [a, b, c] = self.0;
        [0, 1].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0)
    }

    /// The distance on the map from the longest side to the corner opposite.
    pub(super) fn width(&self) -> f64 {
        let squares = self.sides().map(|[from, to]| square(minus(plan(from), plan(to))));
        2.0 * self.area() / squares.into_iter().fold(0.0, f64::max).sqrt()
    }

    /// Whether a point is in the triangle or on its sides.
    pub(super) fn holds(&self, point: [f64; 2]) -> bool {
        self.sides().iter().all(|&[from, to]| twice_area(plan(from), plan(to), point) >= 0.0)
    }

    /// What [`nearest_on_segment`] gives for each side.
    pub(super) fn nearest_on_sides(&self, point: [f64; 2]) -> [(f64, f64); 3] {
        self.sides().map(|[from, to]| nearest_on_segment(from, to, point))
    }

    /// The side opposite each corner.
    fn sides(&self) -> [[[f64; 3]; 2]; 3] {
        let [a, b, c] = self.0;
        [[b, c], [c, a], [a, b]]
    }

    pub(super) fn slope(&self) -> Slope {
        let [a, b, c] = self.0;
        let [u, v] = [b, c].map(|corner| [0, 1, 2].map(|axis| corner[axis] - a[axis]));
        let twice_area = 2.0 * self.area();
        let normal = [u[2] * v[1] - v[2] * u[1], v[2] * u[0] - u[2] * v[0]];
        Slope { gradient: normal.map(|part| part / twice_area) }
    }

    /// The height at a point of the triangle. It is exact at a corner, on a level edge and on a
    /// level triangle, and stays between the corners' heights however thin the triangle is.
    pub(super) fn height_at(&self, point: [f64; 2]) -> f64 {
        let shares = self.sides().map(|[from, to]| twice_area(plan(from), plan(to), point));
        let nearest = (0..3).fold(0, |best, i| if shares[i] > shares[best] { i } else { best });
        let base = self.0[nearest][2];
        let rise: f64 = (0..3).map(|i| shares[i] * (self.0[i][2] - base)).sum();
        base + rise / shares.iter().sum::<f64>()
    }
}

/// A point's place on the map.
pub(super) fn plan([x, y, _]: [f64; 3]) -> [f64; 2] {
    [x, y]
}

/// The height of the segment `from`–`to` where it is nearest to `point`, and the squared distance.
pub(super) fn nearest_on_segment(from: [f64; 3], to: [f64; 3], point: [f64; 2]) -> (f64, f64) {
    let (along, offset) = (minus(plan(to), plan(from)), minus(point, plan(from)));
    let share = ((along[0] * offset[0] + along[1] * offset[1]) / square(along)).clamp(0.0, 1.0);
    (from[2] + share * (to[2] - from[2]), square(minus(offset, along.map(|step| share * step))))
}

/// Its sign is exact, and it has twelve digits however thin the triangle is.
fn twice_area(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> f64 {
    Plane::determinant([a, b, c])
}
