//! Signs on the sphere, for vectors exactly as given.

use super::twofold::Twofold;
use super::{Estimate, Float, Number, ROUNDOFF, Sign, power_of_two};

type Vector<T = f64> = [T; 3];

/// How far the computed square of a "unit" vector's length may be from 1. With the 3u of that
/// computation, the length itself is within 10u of 1.
pub(crate) const UNIT_TOLERANCE: f64 = 16.0 * ROUNDOFF;

/// The square of the distance, 2⁻²³, below which unit vectors are *crowded*.
// A point of a flat triangle that is r or more from each corner lies about r²/2 or more below the
// sphere. Lengths differ by at most 20u, so no vector sinks below three others if r² > 40u.
const CROWDED_SQUARE: f64 = power_of_two(-46);

/// Positive if `a`, `b`, `c` turn counterclockwise as seen from outside the sphere, zero if they
/// are on one great circle. The lengths of the vectors do not matter.
pub fn sphere_orientation(a: Vector, b: Vector, c: Vector) -> Sign {
    // Differences from `a` keep the filter sharp for small triangles.
    Sign::of(robust::orient3d(coord(c), coord(b), coord([0.0; 3]), coord(a)))
}

/// Positive if `d` is above the plane through the counterclockwise `a`, `b`, `c`, zero if it is in
/// it. For unit vectors, above the plane is inside the circle.
pub fn sphere_in_circle(a: Vector, b: Vector, c: Vector, d: Vector) -> Sign {
    Sign::of(robust::orient3d(coord(b), coord(c), coord(d), coord(a)))
}

/// [`sphere_in_circle`] for unit vectors, certain only if the sign would be the same with their
/// lengths made exactly 1, and if `d` is not crowded by the others.
#[inline(always)]
pub(crate) fn estimate_in_circle<T: Float>(
    a: Vector<T>,
    b: Vector<T>,
    c: Vector<T>,
    d: Vector<T>,
) -> Estimate<T> {
    let (u, v, w) = (minus(a, d), minus(b, d), minus(c, d));
    let (uu, vv, ww) = (dot(u, u), dot(v, v), dot(w, w));
    let least = |x: f64, y: f64| if x < y { x } else { y };
    let nearest = uu.combine(vv, least).combine(ww, least);
    // Let s = uu + vv + ww. Rounding costs (7 + 56u)u times the determinant with every product
    // made positive (Shewchuk), which is at most √3·|u||v||w| ≤ 2s/√3: under 9us. Each length's
    // error of 10u is multiplied by the orientation of the other three, and those sum to 2s.
    let bound = T::splat(32.0 * ROUNDOFF) * (uu + vv + ww);
    let error =
        nearest.combine(
            bound,
            |nearest, bound| if nearest < CROWDED_SQUARE { f64::INFINITY } else { bound },
        );
    Estimate { value: dot(u, cross(w, v)), error }
}

/// The second stage of [`sphere_in_circle`] for unit vectors, as they are. The determinant, whether
/// its sign is certain, and whether it is plainly zero. Neither holds if `d` is crowded.
#[inline(always)]
pub(crate) fn settle_in_circle<T: Float>(
    a: Vector<T>,
    b: Vector<T>,
    c: Vector<T>,
    d: Vector<T>,
) -> (T, T::Truth, T::Truth) {
    let (u, v, w) = (minus(a, d), minus(b, d), minus(c, d));
    let (uu, vv, ww) = (dot(u, u), dot(v, v), dot(w, w));
    let crowded = T::splat(CROWDED_SQUARE);
    let apart = uu.exceeds(crowded) & vv.exceeds(crowded) & ww.exceeds(crowded);
    // Rounding costs at most (7 + 56u)u·√3·|u||v||w|, as above, which is under 13u·|u||v||w|.
    let (value, bound) = (dot(u, cross(w, v)), T::splat(169.0 * ROUNDOFF * ROUNDOFF));
    let certain = (value * value).exceeds(bound * (uu * vv * ww));
    let on_one_parallel = a[2].equals(d[2]) & b[2].equals(d[2]) & c[2].equals(d[2]);
    (value, apart & certain, apart & on_one_parallel)
}

/// The later stages of [`sphere_in_circle`], for coordinates that are in range. The cells of a grid
/// of longitudes and latitudes need them: only rounding keeps their corners off one circle.
#[inline(never)]
pub(crate) fn exact_in_circle(a: Vector, b: Vector, c: Vector, d: Vector) -> Sign {
    let (u, v, w) = (minus(a, d), minus(b, d), minus(c, d));
    let terms = |i: usize, j: usize| (w[i] * v[j]).abs() + (w[j] * v[i]).abs();
    let positive = u[0].abs() * terms(1, 2) + u[1].abs() * terms(2, 0) + u[2].abs() * terms(0, 1);
    let value = dot(u, cross(w, v));
    // Shewchuk's bound is (7 + 56u)u times the determinant with every product made positive.
    if value.abs() > 8.0 * ROUNDOFF * positive {
        return Sign::of(value);
    }
    // In twice the precision the differences are exact. A cross product costs 13u², its product 9u²
    // and the last two sums 8u². This allows 64u² for those 30u².
    let twofold = |[x, y, z]: Vector| [Twofold::new(x), Twofold::new(y), Twofold::new(z)];
    let from_d = |point: Vector| minus(twofold(point), twofold(d));
    let value = dot(from_d(a), cross(from_d(c), from_d(b))).rounded();
    let is_certain = value.abs() > 64.0 * ROUNDOFF * ROUNDOFF * positive;
    if is_certain { Sign::of(value) } else { sphere_in_circle(a, b, c, d) }
}

/// The orientation of `p` with the side opposite each corner, and one error bound for all three.
/// Two triangles get exactly opposite values for the side that they share.
#[inline(always)]
pub(crate) fn estimate_sides<T: Number>([a, b, c]: [Vector<T>; 3], p: Vector<T>) -> ([T; 3], T) {
    let (u, v, w) = (minus(a, p), minus(b, p), minus(c, p));
    // Shewchuk's (7 + 56u)u, times at most √3·|u||v| ≤ (uu + vv)·√3/2.
    let error = T::splat(7.0 * ROUNDOFF) * (dot(u, u) + dot(v, v) + dot(w, w));
    ([dot(p, cross(v, w)), dot(p, cross(w, u)), dot(p, cross(u, v))], error)
}

/// Whether two unit vectors are so close that rounding may sink one below its neighbours.
pub(crate) fn is_crowded(a: Vector, b: Vector) -> bool {
    let between = minus(a, b);
    dot(between, between) < CROWDED_SQUARE
}

fn coord([x, y, z]: Vector) -> robust::Coord3D<f64> {
    robust::Coord3D { x, y, z }
}

#[inline(always)]
pub(crate) fn minus<T: Number>(a: Vector<T>, b: Vector<T>) -> Vector<T> {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

#[inline(always)]
pub(crate) fn dot<T: Number>(u: Vector<T>, v: Vector<T>) -> T {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

#[inline(always)]
pub(crate) fn cross<T: Number>(u: Vector<T>, v: Vector<T>) -> Vector<T> {
    [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]]
}

#[cfg(test)]
mod tests {
    use super::*;

    const X: Vector = [1.0, 0.0, 0.0];
    const Y: Vector = [0.0, 1.0, 0.0];
    const Z: Vector = [0.0, 0.0, 1.0];

    #[test]
    fn the_first_octant_is_counterclockwise_and_its_circle_holds_its_middle() {
        assert_eq!(sphere_orientation(X, Y, Z), Sign::Positive);
        assert_eq!(sphere_orientation(X, Y, [-1.0, 0.0, 0.0]), Sign::Zero);
        let middle = [3.0_f64.sqrt().recip(); 3];
        assert_eq!(sphere_in_circle(X, Y, Z, middle), Sign::Positive);
        let estimate = estimate_in_circle(X, Y, Z, middle);
        assert!(estimate.is_certain() && estimate.value > 0.0);
    }

    #[test]
    fn the_cells_of_a_grid_get_the_adaptive_sign() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut signs = Vec::new();
        for _ in 0..50_000 {
            let step = [30.0, 0.25, 0.1, 1e-6][random.usize(..4)];
            let [west, east, south, north] = [(); 4].map(|()| f64::from(random.i8(-3..4)) * step);
            let latitude = [0.0, 52.0, 89.0][random.usize(..3)];
            let cell = [[west, south], [east, south], [east, north], [west, north]];
            let [a, b, c, d] = cell.map(|[x, y]| crate::mesh::unit_vector([x, y + latitude]));
            signs.push(exact_in_circle(a, b, c, d));
            assert_eq!(signs.last(), Some(&sphere_in_circle(a, b, c, d)), "{cell:?}");
        }
        assert!([Sign::Negative, Sign::Zero, Sign::Positive].iter().all(|s| signs.contains(s)));
    }

    #[test]
    fn a_crowded_point_is_never_certain() {
        assert!(!estimate_in_circle(X, Y, Z, [1.0, 1e-8, 1e-8]).is_certain());
        assert_eq!(sphere_in_circle(X, Y, Z, [1.0, 1e-8, 1e-8]), Sign::Positive);
    }
}
