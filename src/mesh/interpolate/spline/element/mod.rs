//! The surface over one triangle.

mod clough_tocher;
mod side_vertex;

use super::super::arc::{normal, offset, tangent_part};
use super::CLOSE;
use super::real::{Dual, Real};
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, cross, minus, normalised, plus, scaled, square};

/// Closer to a corner than this share of the triangle, rounding spoils the element's derivatives.
/// They are the corner's own to as many digits.
const AT_CORNER: f64 = 1e-8;

/// A triangle with all that decides the surface over it. Side `i` is opposite corner `i`.
pub(super) struct Element<S: Surface> {
    pub(super) corners: [S::Point; 3],
    pub(super) values: [f64; 3],
    pub(super) gradients: [Vector; 3],
    pub(super) tensions: [f64; 3],
    pub(super) creases: [bool; 3],
}

impl<S: Surface> Element<S> {
    /// The value at the place with these barycentric weights.
    #[inline]
    pub(super) fn value(&self, weights: [f64; 3]) -> f64 {
        match weights.iter().position(|&weight| weight == 1.0) {
            Some(corner) => self.values[corner],
            None => self.evaluate(weights),
        }
    }

    pub(super) fn gradient(&self, weights: [f64; 3]) -> Vector {
        if let Some(corner) = weights.iter().position(|&weight| weight > 1.0 - AT_CORNER) {
            return self.gradients[corner];
        }
        // The two variables are the shares of the way from corner 0 to each of the others.
        let rates = [[-1.0, -1.0], [1.0, 0.0], [0.0, 1.0]];
        let variables = [0, 1, 2].map(|i| Dual { value: weights[i], derivatives: rates[i] });
        let [to_second, to_third] = self.evaluate(variables).derivatives;
        let [_, back, ahead] = self.sides();
        // On the sphere the place is in the flat triangle, and so less than 1 from the centre.
        let up = blend(self.corners.map(normal::<S>), weights);
        let rises = minus(scaled(back, -to_second), scaled(ahead, to_third));
        let gradient = cross(rises, up);
        let gradient = scaled(gradient, square(up).sqrt() / S::determinant(self.corners));
        normalised(up).map_or(gradient, |up| tangent_part::<S>(gradient, S::narrow(up)))
    }

    /// The corners' gradients, weighted. Across a side this is the surface's gradient.
    pub(super) fn blended_gradient(&self, weights: [f64; 3]) -> Vector {
        blend(self.gradients, weights)
    }

    /// Without tension the two kinds of element have the same values and slopes along their sides,
    /// so they can be mixed. The polynomial one is the faster.
    #[inline]
    fn evaluate<R: Real>(&self, weights: [R; 3]) -> R {
        let sides = self.sides();
        let squares = sides.map(square);
        let longest = squares[0].max(squares[1]).max(squares[2]);
        let is_short = squares.map(|squared| squared < CLOSE * CLOSE * longest);
        let is_plain = self.tensions == [0.0; 3] && self.creases == [false; 3];
        if !S::CLOSED && is_plain && is_short == [false; 3] {
            return self.clough_tocher(sides, weights);
        }
        let thinness = [0, 1, 2].map(|i| is_short[i].then(|| (longest / squares[i]).sqrt()));
        self.side_vertex(sides, thinness, weights)
    }

    /// The chord of each side, counterclockwise.
    #[inline(always)]
    fn sides(&self) -> [Vector; 3] {
        let [a, b, c] = self.corners;
        [offset::<S>(b, c), offset::<S>(c, a), offset::<S>(a, b)]
    }
}

fn blend(vectors: [Vector; 3], weights: [f64; 3]) -> Vector {
    (0..3).map(|i| scaled(vectors[i], weights[i])).fold([0.0; 3], plus)
}

/// Each corner with the two that follow it.
const TURNS: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];
