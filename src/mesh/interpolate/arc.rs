//! The shortest way between two points: a straight line, or an arc of a great circle.

use crate::mesh::Surface;
use crate::mesh::measure::{Vector, chord, dot, minus, normalised, scaled};

#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub(super) length: f64,
    /// The direction of travel at the start and at the end, each times the length.
    pub(super) tangents: [Vector; 2],
}

impl Arc {
    #[inline]
    pub(super) fn between<S: Surface>(start: S::Point, end: S::Point) -> Arc {
        let (length, straight) = (S::distance(start, end), offset::<S>(start, end));
        if !S::CLOSED {
            return Arc { length, tangents: [straight; 2] };
        }
        let tangent = |at: S::Point| {
            normalised(tangent_part::<S>(straight, at)).map_or([0.0; 3], |t| scaled(t, length))
        };
        Arc { length, tangents: [tangent(start), tangent(end)] }
    }

    /// The rate of change at each end, per whole length, of a surface with these gradients there.
    #[inline]
    pub(super) fn slopes(&self, gradients: [Vector; 2]) -> [f64; 2] {
        [dot(gradients[0], self.tangents[0]), dot(gradients[1], self.tangents[1])]
    }
}

/// The straight way from one point to another, with an error relative to itself.
#[inline(always)]
pub(super) fn offset<S: Surface>(from: S::Point, to: S::Point) -> Vector {
    let (from, to) = (S::widen(from), S::widen(to));
    if S::CLOSED { chord(from, to) } else { minus(to, from) }
}

/// The unit vector at right angles to the surface.
#[inline(always)]
pub(super) fn normal<S: Surface>(at: S::Point) -> Vector {
    if S::CLOSED { S::widen(at) } else { [0.0, 0.0, 1.0] }
}

/// The part of a vector that lies along the surface at a point.
#[inline(always)]
pub(super) fn tangent_part<S: Surface>(vector: Vector, at: S::Point) -> Vector {
    let normal = normal::<S>(at);
    minus(vector, scaled(normal, dot(vector, normal)))
}

/// Two directions at right angles along the surface. On the sphere they are Renka's, since a
/// damped fit depends on them.
#[inline]
pub(super) fn axes<S: Surface>(at: S::Point) -> [Vector; 2] {
    let [x, y, z] = normal::<S>(at);
    let radius = (y * y + z * z).sqrt();
    let (cos, sin) = if radius > 0.0 { (z / radius, y / radius) } else { (1.0, 0.0) };
    [[radius, -sin * x, -cos * x], [0.0, cos, -sin]]
}

/// The vector with these components along the [`axes`].
#[inline]
pub(super) fn from_axes([first, second]: [Vector; 2], [x, y]: [f64; 2]) -> Vector {
    [0, 1, 2].map(|i| x * first[i] + y * second[i])
}
