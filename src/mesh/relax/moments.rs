//! The centroid of a cell, and its share of the energy.
//!
//! Both are sums over a fan of triangles, one on each side of the cell. The triangles count with
//! their signs, so the cell may be concave or have holes, and need not hold the fan's apex.

use crate::mesh::measure::{Vector, arc_over_sine_less_one, chord, cross, dot, minus, normalised};
use crate::mesh::measure::{on_surface, plus, scaled, sides, square, square_between};
use crate::mesh::{Cell, Error, Result, Surface};

pub(super) type Density<'a, S> = dyn Fn(<S as Surface>::Point) -> f64 + Sync + 'a;

/// Radon's rule, exact to the fifth degree. A sample has one barycentric coordinate twice; each row
/// has that, and the weight. The first is the centre, which is taken three times like the others.
const RULE: [(f64, f64); 3] = [
    (1.0 / 3.0, 0.075),
    (0.101_286_507_323_456_34, 0.125_939_180_544_827_14),
    (0.470_142_064_105_115_1, 0.132_394_152_788_506_2),
];

/// On the sphere, a triangle is halved until the squares of its sides are below this.
const LONGEST_SQUARE: f64 = 1.0 / 16.0;

pub(super) struct Moments<P> {
    /// None for a cell without mass.
    pub(super) centroid: Option<P>,
    pub(super) energy: f64,
}

impl<P: Copy> Moments<P> {
    /// For a density of 1, in closed form.
    #[inline]
    pub(super) fn even<S: Surface<Point = P>>(cell: Cell<'_, S>, site: P) -> Self {
        let origin = S::widen(site);
        let up = if S::CLOSED { origin } else { [0.0, 0.0, 1.0] };
        let offset = |corner| if S::CLOSED { chord(origin, corner) } else { minus(corner, origin) };
        let (mut moment, mut energy, mut furthest) = ([0.0; 3], 0.0, 0.0);
        for ring in cell.rings() {
            let mut a = S::widen(ring[ring.len() - 1]);
            let mut u = offset(a);
            for b in ring.iter().map(|&corner| S::widen(corner)) {
                let v = offset(b);
                let (side, normal) = (minus(v, u), cross(u, v));
                let (legs, base, determinant) =
                    (square(u) + square(v), square(side), dot(up, normal));
                if S::CLOSED {
                    // Twice the moment, by Stokes's theorem as in `Measure::centroid`. Finding it
                    // in the same pass as the energy keeps a round close to the diagram's cost.
                    let bulge = arc_over_sine_less_one([a, b], base);
                    moment = plus(moment, plus(normal, scaled(cross(a, side), bulge)));
                    energy += spherical_energy(determinant, legs + base, bulge);
                } else {
                    moment = plus(moment, scaled(plus(u, v), determinant));
                    energy += determinant * (3.0 * legs - base) / 24.0;
                }
                furthest = if legs > furthest { legs } else { furthest };
                (a, u) = (b, v);
            }
        }
        let is_large = S::CLOSED && (cell.area() > 1.0 || furthest > 0.01);
        if is_large {
            // The square of the distance from the site to x is 2 − 2 site·x.
            energy = 2.0 * cell.area() - dot(origin, moment);
        }
        let in_plane = || plus(origin, scaled(moment, 1.0 / (6.0 * cell.area())));
        let centroid = on_surface::<S>(if S::CLOSED { moment } else { in_plane() });
        // Rounding can tangle the ring of a very thin cell, and throw the result far off.
        let is_near = |&centroid: &P| is_large || square_between::<S>(site, centroid) <= furthest;
        Moments { centroid: centroid.filter(is_near), energy }
    }

    /// For any density, by sampling it.
    pub(super) fn weighted<S: Surface<Point = P>>(
        cell: Cell<'_, S>,
        site: P,
        density: &Density<'_, S>,
    ) -> Result<Self> {
        let mut sums =
            Sums::<S> { density, site: S::widen(site), mass: 0.0, moment: [0.0; 3], energy: 0.0 };
        if let Some(apex) = cell.centroid() {
            cell.rings().flat_map(sides).try_for_each(|[a, b]| sums.add([apex, a, b]))?;
        }
        let centroid = on_surface::<S>(plus(sums.site, scaled(sums.moment, 1.0 / sums.mass)));
        Ok(Moments { centroid: centroid.filter(|_| sums.mass > 0.0), energy: sums.energy })
    }
}

/// The energy of a small spherical triangle about its first corner. `squares` is the sum of those
/// of its straight sides, and `bulge` belongs to the opposite side.
///
/// It is twice the area less `determinant·(1 + bulge)`, and by Van Oosterom and Strackee's formula
/// the area is 2 atan t. The terms that would cancel are taken out beforehand.
#[inline(always)]
fn spherical_energy(determinant: f64, squares: f64, bulge: f64) -> f64 {
    let t = determinant / (4.0 - 0.5 * squares);
    let t_less_atan = t * t * t * (1.0 / 3.0 - t * t * (0.2 - t * t / 7.0));
    0.5 * t * squares - determinant * bulge - 4.0 * t_less_atan
}

/// The integrals of the density times 1, the offset from the site, and the square of that.
struct Sums<'a, S: Surface> {
    density: &'a Density<'a, S>,
    site: Vector,
    mass: f64,
    moment: Vector,
    energy: f64,
}

impl<S: Surface> Sums<'_, S> {
    fn add(&mut self, corners: [S::Point; 3]) -> Result<()> {
        let vectors = corners.map(S::widen);
        let side = |i: usize| square(minus(vectors[(i + 1) % 3], vectors[i]));
        let longest = (0..3).max_by(|&i, &j| side(i).total_cmp(&side(j))).unwrap_or(0);
        if S::CLOSED && side(longest) > LONGEST_SQUARE {
            let [a, b, c] = [0, 1, 2].map(|i| corners[(longest + i) % 3]);
            let Some(middle) = normalised(plus(S::widen(a), S::widen(b))) else { return Ok(()) };
            self.add([a, S::narrow(middle), c])?;
            return self.add([S::narrow(middle), b, c]);
        }
        let half_determinant = 0.5 * S::determinant(corners);
        for (twice, weight) in RULE {
            for first in 0..3 {
                let [a, b, c] = [0, 1, 2].map(|i| vectors[(first + i) % 3]);
                let flat = plus(a, scaled(plus(minus(b, a), minus(c, a)), twice));
                // The flat triangle is projected onto the sphere from its centre.
                let shrink = if S::CLOSED { square(flat).sqrt().recip() } else { 1.0 };
                self.sample(scaled(flat, shrink), half_determinant * weight * shrink.powi(3))?;
            }
        }
        Ok(())
    }

    fn sample(&mut self, place: Vector, area: f64) -> Result<()> {
        let value = (self.density)(S::narrow(place));
        if !(0.0..f64::INFINITY).contains(&value) {
            return Err(Error::Setting {
                name: "the density",
                value,
                allowed: "finite and not negative",
            });
        }
        let (mass, offset) = (value * area, minus(place, self.site));
        self.mass += mass;
        self.moment = plus(self.moment, scaled(offset, mass));
        self.energy += mass * square(offset);
        Ok(())
    }
}
