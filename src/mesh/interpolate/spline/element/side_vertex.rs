//! Nielson's side-vertex element (1979), under tension as in Renka's FVAL.
//!
//! Each side carries a tension spline. From each corner a *ray* runs through the place to the
//! opposite side, and carries another, which meets the side with the side's value and gradient.
//! The result is a weighted mean of the three rays' values.

use super::super::super::arc::{Arc, normal};
use super::super::curve::Curve;
use super::super::real::Real;
use super::{Element, TURNS};
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, cross, dot, scaled, square};

/// What a side has at the place where a ray meets it.
struct Meeting<R> {
    value: R,
    /// The slope along the ray, if the gradient varied linearly along the side.
    plain_slope: R,
    /// What the side's own spline adds to that.
    added_slope: R,
}

impl<S: Surface> Element<S> {
    /// `thinness` is, for a side that is very short, how many times it fits into the longest.
    pub(super) fn side_vertex<R: Real>(
        &self,
        sides: [Vector; 3],
        thinness: [Option<f64>; 3],
        weights: [R; 3],
    ) -> R {
        let (mut sum, mut whole) = (R::from(0.0), R::from(0.0));
        for turn @ [i, j, k] in TURNS {
            let t = weights[j] + weights[k];
            let share = weights[k] / t;
            let between = |start: f64, end: f64| share * (end - start) + start;
            let Meeting { value, plain_slope, added_slope } = self.meeting(turn, sides, share);
            let end_slope = match thinness[i] {
                _ if self.creases[i] => plain_slope,
                // Two close points with different values have a cliff between them. Its slope must
                // die away as quickly, and not be carried the whole length of the ray.
                Some(thinness) => {
                    let away = weights[i] * thinness + 1.0;
                    plain_slope + added_slope / (away * away)
                }
                None => plain_slope + added_slope,
            };
            let gradient = self.gradients[i];
            let ray = Curve {
                values: [R::from(self.values[i]), value],
                slopes: [between(dot(gradient, sides[k]), -dot(gradient, sides[j])), end_slope],
                tension: between(self.tensions[k], self.tensions[j]),
            };
            // Sums of differences keep their digits where the values are far from zero.
            sum = sum + weights[j] * weights[k] * (ray.at(t)[0] - self.values[0]);
            whole = whole + weights[j] * weights[k];
        }
        sum / whole + self.values[0]
    }

    /// Where the ray from corner `i` meets the opposite side, a `share` of the way along its chord.
    #[inline]
    fn meeting<R: Real>(&self, [i, j, k]: [usize; 3], sides: [Vector; 3], share: R) -> Meeting<R> {
        let arc = Arc::between::<S>(self.corners[j], self.corners[k]);
        let per_length = arc.length.recip();
        let directions = arc.tangents.map(|tangent| scaled(tangent, per_length));
        let across = cross(normal::<S>(self.corners[j]), directions[0]);
        let mix = |at: R, start: R, end: R| start + at * (end - start);
        // The ray's component in a direction, from the corner all the way to the chord.
        let ray = |direction| share * dot(sides[i], direction) + dot(sides[k], direction);

        // On the sphere the chord runs below the arc, which makes a ray's end move faster.
        let (t, speed) = if S::CLOSED {
            let sag = 0.5 * square(sides[i]);
            let (x, y) = (-share * sag + 1.0, share * libm::sin(arc.length));
            (R::angle(y, x) * per_length, R::from(1.0) / (x * x + y * y).root())
        } else {
            (share, R::from(1.0))
        };
        let along = mix(share, ray(directions[0]), ray(directions[1])) * speed * speed * per_length;

        let gradients = [self.gradients[j], self.gradients[k]];
        let side = Curve {
            values: [self.values[j], self.values[k]].map(R::from),
            slopes: arc.slopes(gradients).map(R::from),
            tension: R::from(self.tensions[i]),
        };
        let [value, slope] = side.at(t);
        let linear_slope = mix(t, side.slopes[0], side.slopes[1]);
        let [start_across, end_across] = gradients.map(|gradient| R::from(dot(gradient, across)));
        Meeting {
            // The two sides of a crease have different gradients, and agree on a straight line.
            value: if self.creases[i] { mix(t, side.values[0], side.values[1]) } else { value },
            plain_slope: linear_slope * along
                + mix(t, start_across, end_across) * speed * dot(sides[k], across),
            added_slope: (slope - linear_slope) * along,
        }
    }
}
