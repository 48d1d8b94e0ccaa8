//! The filters on four points at a time, in both kinds of vector, against the exact signs.

use super::portable::Portable;
use super::{Task, with_vectors};
use crate::exact::{Four, Lattice, Sign};
use crate::mesh::{Plane, Sphere, Surface, unit_vector};

/// Every filter's answers about four quads, as bits.
struct Filters<S: Surface> {
    quads: [[S::Point; 4]; 4],
    lattice: Lattice,
    /// By the first filter and the second: inside. Then outside, by each. Then tied, by the second
    /// and by the lattice.
    circles: [u32; 6],
    on_sides: [u32; 3],
}

impl<S: Surface> Task for Filters<S> {
    fn run<V: Four>(&mut self) {
        let points =
            [0, 1, 2, 3].map(|i| S::gather::<V>(self.quads.each_ref().map(|quad| &quad[i])));
        let (first, second) = (S::estimate_four_circles(points), S::settle_four_circles(points));
        let inside = V::bits(first.value.exceeds(first.error));
        let outside = V::bits(first.is_certain()) & !inside;
        let tied = V::bits(self.lattice.proves_zero(first, 4));
        self.circles = [inside, second.inside, outside, second.outside, second.tied, tied];
        self.on_sides = S::four_on_sides(points, self.lattice);
    }
}

/// Checks each answer, and counts those of each kind.
fn check<S: Surface>(mut point: impl FnMut(usize) -> S::Point) -> [u32; 9] {
    use Sign::{Negative, Positive, Zero};
    let mut counts = [0; 9];
    for case in 0..5_000 {
        let quads = [(); 4].map(|()| [(); 4].map(|()| point(case)));
        let planar = S::planar(quads.as_flattened());
        let lattice = Lattice::guess(planar).unwrap_or_default();
        let new = || Filters::<S> { quads, lattice, circles: [0; 6], on_sides: [0; 3] };
        let (mut best, mut portable) = (new(), new());
        with_vectors(&mut best);
        portable.run::<Portable>();
        assert_eq!((best.circles, best.on_sides), (portable.circles, portable.on_sides));
        for (i, [a, b, c, d]) in quads.into_iter().enumerate() {
            let circle = S::in_circle(a, b, c, d);
            let sides = [[b, c], [c, a], [a, b]].map(|[from, to]| S::orientation(from, to, d));
            let circles =
                [Positive, Positive, Negative, Negative, Zero, Zero].map(|sign| circle == sign);
            let on = |side| (0..3).all(|k| sides[k] == if k == side { Zero } else { Positive });
            let claims = best.circles.into_iter().chain(best.on_sides);
            let truths = circles.into_iter().chain([0, 1, 2].map(on));
            for (kind, (claim, truth)) in claims.zip(truths).enumerate() {
                assert!(claim >> i & 1 == 0 || truth, "{kind}: {:?}", quads[i]);
                counts[kind] += claim >> i & 1;
            }
        }
    }
    counts
}

#[test]
fn planar_filters_claim_only_what_is_true_on_whole_decimal_and_turned_grids() {
    let mut random = fastrand::Rng::with_seed(1);
    let counts = check::<Plane>(|case| {
        let (spacing, offset) = ([1.0, 0.1, 0.25, 8191.0][case % 4], [0.0, 7.0, 1e9][case % 3]);
        let [x, y] = [(); 2].map(|()| (f64::from(random.i8(-2..3)) + offset) * spacing);
        if case % 5 == 0 { [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y] } else { [x, y] }
    });
    assert!([0, 2, 4, 5, 6, 7, 8].iter().all(|&kind| counts[kind] > 10), "{counts:?}");
}

#[test]
fn spherical_filters_claim_only_what_is_true_on_grids() {
    let mut random = fastrand::Rng::with_seed(2);
    let counts = check::<Sphere>(|case| {
        let (step, latitude) = ([10.0, 0.25, 0.1, 1e-6][case % 4], [0.0, 52.0, 69.0][case % 3]);
        unit_vector([
            step * f64::from(random.i8(0..6)),
            latitude + step * f64::from(random.i8(0..2)),
        ])
    });
    assert!(counts[..5].iter().all(|&count| count > 10), "{counts:?}");
}
