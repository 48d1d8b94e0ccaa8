//! Measures on the unit sphere.
//!
//! They belong to the directions of the vectors. Rounding leaves a length up to 10⁻¹⁵ from 1, which
//! is more than the sphere bulges over 10⁻⁸ radians, so the formulas must not see the lengths.

use super::{CANCELLED, Frame, Measure, Vector, from_widest_corner, sides};
use super::{cross, dot, minus, plus, scaled, square};
use crate::exact::{ExactSum, power_of_two};
use crate::mesh::Sphere;
use crate::mesh::surface::Geometry;

impl Measure<Vector> for Sphere {
    #[inline(always)]
    fn widen(point: Vector) -> Vector {
        point
    }

    #[inline(always)]
    fn narrow(vector: Vector) -> Vector {
        vector
    }

    #[inline]
    fn distance(a: Vector, b: Vector) -> f64 {
        2.0 * angle(square(minus(a, b)).sqrt(), square(plus(a, b)).sqrt())
    }

    #[inline]
    fn least_square_to_edge(point: Vector, [a, b]: [Vector; 2]) -> f64 {
        /// Several times what rounding and the vectors' lengths can do, up to a quarter turn.
        const MARGIN: f64 = power_of_two(-46);
        let (along, from_a, from_b) = (minus(b, a), minus(point, a), minus(point, b));
        if square(along) > 2.0 {
            return 0.0;
        }
        let pole = cross(a, along);
        let is_abreast = dot(from_a, cross(pole, a)) > 0.0 && dot(from_b, cross(pole, b)) < 0.0;
        let squared = if is_abreast {
            let height = dot(from_a, pole);
            let sine_squared = height * height / square(pole);
            2.0 * sine_squared / (1.0 + (1.0 + MARGIN - sine_squared).sqrt())
        } else {
            square(from_a).min(square(from_b))
        };
        let least = (squared.sqrt() - MARGIN).max(0.0);
        least * least
    }

    #[inline]
    fn determinant(corners @ [a, b, c]: [Vector; 3]) -> f64 {
        let (u, v) = (minus(b, a), minus(c, a));
        let value = dot(a, cross(u, v));
        if value * value >= CANCELLED * CANCELLED * square(u) * square(v) {
            return value;
        }
        exact_determinant(corners)
    }

    /// Van Oosterom and Strackee's formula (1983), which keeps its digits in a tiny triangle.
    #[inline]
    fn area(corners @ [a, b, c]: [Vector; 3]) -> f64 {
        let divisor = dot(plus(a, b), plus(a, c));
        let divisor = if divisor.abs() > CANCELLED { divisor } else { small_divisor(corners) };
        2.0 * angle(Sphere::determinant(corners), divisor)
    }

    #[inline]
    fn circumcentre(corners: [Vector; 3]) -> Vector {
        let [a, b, c] = from_widest_corner::<Sphere>(corners);
        normalised(cross(chord(a, b), chord(a, c))).unwrap_or(a)
    }

    fn area_within<'a>(rings: impl Iterator<Item = &'a [Vector]> + Clone, near: Vector) -> f64 {
        // A triangle with a side of nearly half a turn has no accurate area.
        let close = rings.clone().flatten().all(|&corner| dot(corner, near) > 0.0);
        let apex = if close { near } else { Sphere::centroid(rings.clone(), near) };
        rings.flat_map(sides).map(|[a, b]| Sphere::area([apex, a, b])).sum()
    }

    /// By Stokes's theorem the moment is half the sum of each side's pole times its length. That is
    /// split into the flat polygon's share and the rest, so that nothing cancels in a tiny cell.
    fn centroid<'a>(rings: impl Iterator<Item = &'a [Vector]>, near: Vector) -> Vector {
        let share = |[a, b]: [Vector; 2]| {
            let (side, pole) = (chord(a, b), cross(a, minus(b, a)));
            let bulge = arc_over_sine_less_one([a, b], square(side));
            plus(cross(chord(near, a), side), scaled(pole, bulge))
        };
        normalised(rings.flat_map(sides).map(share).fold([0.0; 3], plus)).unwrap_or(near)
    }

    /// After Duff and others, "Building an orthonormal basis, revisited" (2017).
    #[inline]
    fn frame(origin @ [x, y, z]: Vector) -> Frame {
        let sign = 1.0_f64.copysign(z);
        let a = -1.0 / (sign + z);
        let b = x * y * a;
        let axes = [[1.0 + sign * x * x * a, sign * b, -sign * x], [b, sign + y * y * a, -y]];
        Frame { origin, axes }
    }

    #[inline(always)]
    fn lift(frame: &Frame, point: Vector) -> Vector {
        let offset = minus(point, frame.origin);
        let (x, y) = (dot(offset, frame.axes[0]), dot(offset, frame.axes[1]));
        [x, y, 0.5 * square(chord(frame.origin, point))]
    }

    #[inline(always)]
    fn chart(&Frame { origin, axes }: &Frame, point: Vector) -> [f64; 2] {
        Sphere::flatten([dot(point, axes[0]), dot(point, axes[1]), dot(point, origin)])
    }

    fn unchart(&Frame { origin, axes }: &Frame, place: [f64; 2]) -> Vector {
        let height = 1.0 - place[0].abs() - place[1].abs();
        let [x, y] = place.map(|along| along - (-height).max(0.0).copysign(along));
        let vector = plus(plus(scaled(axes[0], x), scaled(axes[1], y)), scaled(origin, height));
        normalised(vector).unwrap_or(origin)
    }
}

/// The divisor in the formula for the area, where two corners may be opposite but for rounding.
/// Their sum is then as small as the errors in their lengths, which must be left out of it.
#[cold]
fn small_divisor(corners: [Vector; 3]) -> f64 {
    let apart = |i: usize| square(minus(corners[(i + 1) % 3], corners[(i + 2) % 3]));
    let first = (0..3).min_by(|&i, &j| apart(i).total_cmp(&apart(j))).unwrap_or(0);
    let [a, b, c] = [0, 1, 2].map(|i| corners[(first + i) % 3]);
    let sum_with = |other| match dot(a, other) < 0.0 {
        true => chord(scaled(a, -1.0), other),
        false => plus(a, other),
    };
    dot(sum_with(b), sum_with(c))
}

/// The length of an arc over its sine, less 1. `length` is the square of its chord.
#[inline(always)]
pub(in crate::mesh) fn arc_over_sine_less_one([a, b]: [Vector; 2], length: f64) -> f64 {
    if length < 1e-4 {
        length * (1.0 / 6.0 + length * (1.0 / 30.0 + length / 140.0))
    } else {
        Sphere::distance(a, b) / square(cross(a, minus(b, a))).sqrt() - 1.0
    }
}

/// `b − a` as it would be if both were of length exactly 1, with an error relative to itself.
#[inline(always)]
pub(in crate::mesh) fn chord(a: Vector, b: Vector) -> Vector {
    let (difference, sum) = (minus(b, a), plus(a, b));
    minus(difference, scaled(sum, 0.25 * dot(difference, sum)))
}

/// The unit vector in a direction, if it is one.
#[inline]
pub(in crate::mesh) fn normalised(vector: Vector) -> Option<Vector> {
    let length = square(vector).sqrt();
    (length > 0.0 && length.is_finite()).then(|| vector.map(|x| x / length))
}

/// `atan2`, by its series for the small angles that a fine mesh is made of.
#[inline]
fn angle(y: f64, x: f64) -> f64 {
    if y.abs() < 0.002 * x {
        let tangent = y / x;
        let squared = tangent * tangent;
        tangent - tangent * squared * (1.0 / 3.0 - 0.2 * squared)
    } else {
        libm::atan2(y, x)
    }
}

#[cold]
fn exact_determinant([a, b, c]: [Vector; 3]) -> f64 {
    let mut sum = ExactSum::default();
    for [i, j, k] in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
        sum.add_triple(a[i], b[j], c[k]);
        sum.add_triple(-a[i], b[k], c[j]);
    }
    sum.value()
}
