//! The routines that the released STRIPACK lacks, and the hidden state.

use approx::assert_abs_diff_eq;
use ndarray::s;
use thiessen::stripack::{self, circle, irand, projct, trlist2};
use thiessen::tripack;

use crate::arrays::{Arrays, table};
use crate::support::inputs::uniform_sphere;

#[test]
fn trlist2_gives_the_corners_of_trlist() {
    let arrays = Arrays::<f64>::built(&uniform_sphere(50, 1));
    let Arrays { list, lptr, lend, .. } = &arrays;
    let mut corners = table(3, 96);
    assert_eq!(trlist2(50, list, lptr, lend, corners.view_mut()), Ok(96));
    assert_eq!(corners, arrays.trlist(6).unwrap().1.slice(s![..3, ..96]));
    assert_eq!(trlist2(2, list, lptr, lend, corners.view_mut()).unwrap_err().ier(), Some(1));
}

#[test]
fn irand_is_wichmann_and_hill() {
    // 171/30269 + 344/30307 + 510/30323 = 0.0338…
    let [ix, iy, iz] = &mut [1, 2, 3];
    assert_eq!(irand::<f64>(1000, ix, iy, iz), 34);
    assert_eq!([*ix, *iy, *iz], [171, 344, 510]);
}

#[test]
fn circle_is_closed_and_even() {
    let (mut x, mut y) = ([9.0; 13], [9.0; 13]);
    circle(3, &mut x, &mut y).unwrap();
    for (place, (x, y)) in x.into_iter().zip(y).enumerate() {
        let angle = (30.0 * place as f64).to_radians();
        assert_abs_diff_eq!(x, angle.cos(), epsilon = 1e-15);
        assert_abs_diff_eq!(y, angle.sin(), epsilon = 1e-15);
    }
    assert_eq!([x[3], y[3], x[12], y[12]], [0.0, 1.0, 1.0, 0.0]);
    assert_eq!(circle(0, &mut x, &mut y).unwrap_err().ier(), Some(1));
    assert_eq!(circle(4, &mut x, &mut y).unwrap_err().to_string(), "XC(14) is outside the array");
}

#[test]
fn projct_shrinks_what_is_far() {
    let view =
        |p| projct(p, [0.0; 3], [0.0, 0.0, 4.0], [0.0, 3.0, 1.0]).map_err(|error| error.ier());
    assert_eq!(view([1.0, 2.0, 0.0]), Ok([1.0, 2.0, 0.0]));
    assert_eq!(view([1.0, 2.0, -4.0]), Ok([0.5, 1.0, 2.0]));
    assert_eq!(view([1.0, 2.0, 2.0]), Ok([2.0, 4.0, -4.0]));
    assert_eq!(view([1.0, 2.0, 4.0]), Err(Some(2)));
    let along = projct([1.0; 3], [0.0; 3], [0.0, 0.0, 4.0], [0.0, 0.0, 1.0]);
    assert_eq!(along.unwrap_err().ier(), Some(1));
}

#[test]
fn the_seeds_belong_to_the_thread_and_can_be_reset() {
    let Arrays { x, y, z, list, lptr, lend, .. } = &Arrays::<f64>::built(&uniform_sphere(50, 1));
    // The corner that comes first depends on the random start.
    let find = |_| stripack::trfind(0, [0.6, 0.0, 0.8], 50, x, y, z, list, lptr, lend).unwrap().1;
    let searches = || [0; 20].map(find);
    stripack::reset();
    let first = searches();
    assert_ne!(searches(), first);
    assert_eq!(std::thread::scope(|scope| scope.spawn(searches).join().unwrap()), first);
    stripack::reset();
    assert_eq!(searches(), first);
}

#[test]
fn the_tolerance_can_be_reset() {
    let points = [[0.0, 1e-5], [0.0, -3e-5], [-2e-5, 0.0], [2e-5, 0.0]];
    let Arrays { x, y, .. } = &Arrays::<f64>::built(&points);
    assert_eq!(tripack::swptst(2, 1, 4, 3, x, y), Ok(false));
    tripack::reset();
    assert_eq!(tripack::swptst(2, 1, 4, 3, x, y), Ok(true));
}

#[test]
fn a_flat_triangles_area_has_the_originals_sign() {
    // SA is (0 × −2 − 0 × 1) / 2 here, and (0 × 2 − 0 × −1) / 2 the other way round.
    assert_eq!(tripack::circum(0.0, 0.0, 0.0, 1.0, 0.0, 2.0, true), None);
    let sa =
        |[y1, y2, y3]: [f64; 3]| tripack::raw::signed_area(0.0, y1, 0.0, y2, 0.0, y3).to_bits();
    assert_eq!([sa([0.0, 1.0, 2.0]), sa([2.0, 1.0, 0.0])], [-0.0, 0.0].map(f64::to_bits));
}
