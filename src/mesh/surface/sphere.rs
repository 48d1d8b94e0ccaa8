//! The unit sphere.

use super::{Circle, Circles, Geometry, Surface, finite};
use crate::exact::sphere::{self, UNIT_TOLERANCE, dot};
use crate::exact::{self, Estimate, Four, Sign};
use crate::mesh::{Builder, Error, Mesh, Result};

type Vector = [f64; 3];

/// The unit sphere, with points `[x, y, z]`.
///
/// A vector whose squared length is within 2⁻⁴⁹ of 1 is used exactly as given, and any other is
/// normalised. A component below [`exact::MIN_COORDINATE`] in magnitude then counts as zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sphere;

impl Surface for Sphere {
    type Point = Vector;
}

#[inline]
fn is_unit(vector: Vector) -> bool {
    (dot(vector, vector) - 1.0).abs() <= UNIT_TOLERANCE
}

impl Geometry<Vector> for Sphere {
    type Coordinates<V: Four> = [V; 3];

    const CLOSED: bool = true;
    const FLAT: Error = Error::GreatCircle;
    const NOWHERE: Vector = [f64::NAN; 3];

    #[inline]
    fn is_admitted(vector @ [x, y, z]: Vector) -> bool {
        is_unit(vector) & exact::in_range(x) & exact::in_range(y) & exact::in_range(z)
    }

    fn admit(mut vector: Vector, number: usize) -> Result<Vector> {
        finite(&vector, number)?;
        if !is_unit(vector) {
            let largest = vector.iter().fold(0.0, |most, x| x.abs().max(most));
            if largest == 0.0 {
                return Err(Error::ZeroVector { point: number });
            }
            // Dividing first avoids overflow, and gives exact multiples of a vector one result.
            let scaled = vector.map(|x| x / largest);
            let length = dot(scaled, scaled).sqrt();
            vector = scaled.map(|x| x / length);
        }
        Ok(vector.map(|x| if exact::in_range(x) { x } else { 0.0 }))
    }

    /// The octahedral map: the northern half is a diamond, and the southern fills the corners.
    #[inline(always)]
    fn flatten([x, y, z]: Vector) -> [f64; 2] {
        let scale = (x.abs() + y.abs() + z.abs()).recip();
        let fold = (z.abs() - z) * 0.5;
        [(x + fold.copysign(x + 0.0)) * scale, (y + fold.copysign(y + 0.0)) * scale]
    }

    fn span_a_line(a: Vector, b: Vector) -> bool {
        let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        axes.into_iter().any(|axis| exact::sphere_orientation(a, b, axis) != Sign::Zero)
    }

    #[inline]
    fn orientation(a: Vector, b: Vector, c: Vector) -> Sign {
        exact::sphere_orientation(a, b, c)
    }

    #[inline]
    fn in_circle(a: Vector, b: Vector, c: Vector, d: Vector) -> Sign {
        exact::sphere_in_circle(a, b, c, d)
    }

    #[inline(always)]
    fn estimate_in_circle(a: Vector, b: Vector, c: Vector, d: Vector) -> Estimate {
        sphere::estimate_in_circle(a, b, c, d)
    }

    #[inline(always)]
    fn gather<V: Four>([a, b, c, d]: [&Vector; 4]) -> [V; 3] {
        #[inline(always)]
        fn pair(vector: &Vector, first: usize) -> &[f64; 2] {
            &vector[first..].as_chunks().0[0]
        }
        let [x, y] = V::unzip([pair(a, 0), pair(b, 0), pair(c, 0), pair(d, 0)]);
        let [_, z] = V::unzip([pair(a, 1), pair(b, 1), pair(c, 1), pair(d, 1)]);
        [x, y, z]
    }

    #[inline(always)]
    fn estimate_four_circles<V: Four>([a, b, c, d]: [[V; 3]; 4]) -> Estimate<V> {
        sphere::estimate_in_circle(a, b, c, d)
    }

    #[inline(always)]
    fn settle_four_circles<V: Four>([a, b, c, d]: [[V; 3]; 4]) -> Circles {
        let (value, certain, tied) = sphere::settle_in_circle(a, b, c, d);
        let ([left, right, _], error) = sphere::estimate_sides([a, b, c], d);
        let (convex, zero) = (left.exceeds(error) & right.exceeds(error), V::splat(0.0));
        Circles {
            inside: V::bits(certain & value.exceeds(zero) & convex),
            outside: V::bits(certain & zero.exceeds(value)),
            tied: V::bits(tied & convex),
        }
    }

    fn settle_in_circle(a: Vector, b: Vector, c: Vector, d: Vector) -> Circle {
        Circle {
            sign: sphere::exact_in_circle(a, b, c, d),
            needs_convexity_test: true,
            crowded: [a, b, c].into_iter().any(|corner| sphere::is_crowded(corner, d)),
        }
    }

    #[inline(always)]
    fn estimate_sides(corners: [Vector; 3], point: Vector) -> ([f64; 3], f64) {
        sphere::estimate_sides(corners, point)
    }

    #[inline(always)]
    fn estimate_four_sides<V: Four>([a, b, c, point]: [[V; 3]; 4]) -> ([V; 3], V) {
        sphere::estimate_sides([a, b, c], point)
    }

    fn build(builder: &Builder<Sphere>, points: &[Vector]) -> Result<Mesh<Sphere>> {
        builder.run(points)
    }
}
