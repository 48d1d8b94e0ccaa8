//! Lloyd's relaxation.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use thiessen::SphereMesh;
use thiessen::mesh::{Boundary, Error, Plane, Relaxer, Sphere, Surface, icosahedron, unit_vector};

use crate::support::inputs;
use crate::{length, minus};

/// A relaxation ends at a round that fails to lower the energy. So if all its rounds run, none did.
#[track_caller]
fn relaxed<S: Surface>(
    relaxer: &Relaxer<S>,
    points: &[S::Point],
    rounds: usize,
) -> (Vec<S::Point>, f64) {
    let relaxed = relaxer.run(points, rounds).unwrap();
    assert_eq!(relaxed.energies.len(), rounds + 1, "{:?}", relaxed.energies);
    assert!(relaxed.energies.is_sorted_by(|before, after| after < before));
    (relaxed.points, relaxed.energies[rounds])
}

/// The energy by brute force, from places that each stand for an area.
fn sampled<const N: usize>(
    points: &[[f64; N]],
    samples: impl Iterator<Item = ([f64; N], f64)>,
) -> f64 {
    let square = |a: &[f64; N], b: [f64; N]| (0..N).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>();
    let nearest = |place| points.iter().map(|point| square(point, place)).fold(f64::MAX, f64::min);
    samples.map(|(place, weight)| weight * nearest(place)).sum()
}

/// The unit square without its upper right quarter, and with a hole.
fn ell(offset: f64) -> Boundary<Plane> {
    let outer = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 0.5], [0.5, 0.5], [0.5, 1.0], [0.0, 1.0]];
    let hole = vec![[0.2, 0.2], [0.4, 0.2], [0.4, 0.4], [0.2, 0.4]];
    let moved =
        |ring: Vec<[f64; 2]>| ring.iter().map(|p| p.map(|x| x + offset)).collect::<Vec<_>>();
    Boundary::from_rings(&[moved(outer), moved(hole)]).unwrap()
}

#[test]
fn the_energy_in_the_plane_is_the_integral_and_falls() {
    let (region, points) = (ell(0.0), inputs::uniform(25, 1));
    let density = |[x, y]: [f64; 2]| 1.0 + 9.0 * x * y;
    let places =
        || inputs::grid(100, 100).into_iter().map(|place| place.map(|x| (x + 0.5) / 100.0));
    let inside = || places().filter(|&place| region.contains(place));

    let (even, energy) = relaxed(&Relaxer::within(&region), &points, 20);
    assert_relative_eq!(energy, sampled(&even, inside().map(|at| (at, 1e-4))), max_relative = 0.01);
    let (graded, energy) = relaxed(&Relaxer::within(&region).density(density), &points, 20);
    let samples = inside().map(|at| (at, 1e-4 * density(at)));
    assert_relative_eq!(energy, sampled(&graded, samples), max_relative = 0.01);
}

#[test]
fn the_energy_on_the_sphere_is_the_integral_and_falls() {
    let density = |[_, _, z]: [f64; 3]| 1.5 + z;
    let places = || inputs::fibonacci(8000).into_iter().map(|place| (place, PI / 2000.0));
    for count in [4, 40] {
        let points = inputs::uniform_sphere(count, 2);
        let (even, energy) = relaxed(&Relaxer::whole_sphere(), &points, 8);
        assert_relative_eq!(energy, sampled(&even, places()), max_relative = 0.01);
        let (graded, energy) = relaxed(&Relaxer::whole_sphere().density(density), &points, 8);
        let samples = places().map(|(at, area)| (at, area * density(at)));
        assert_relative_eq!(energy, sampled(&graded, samples), max_relative = 0.01);
    }
    let alone = Relaxer::whole_sphere().run(&[[0.0, 0.0, 1.0]], 3).unwrap();
    assert_eq!((alone.points, alone.energies), (vec![[0.0, 0.0, 1.0]], vec![8.0 * PI]));
}

#[test]
fn a_density_of_one_gives_the_closed_form() {
    let points = inputs::uniform_sphere(2000, 3);
    let (even, energy) = relaxed(&Relaxer::whole_sphere(), &points, 1);
    let (ones, same) = relaxed(&Relaxer::whole_sphere().density(|_| 1.0), &points, 1);
    assert_relative_eq!(energy, same, max_relative = 1e-6);
    assert!(even.into_iter().zip(ones).all(|(a, b)| length(minus(a, b)) < 1e-7));
}

#[test]
fn grids_far_from_the_origin_and_small_regions_of_the_sphere_relax() {
    let grid = inputs::turned_grid(8, 17.0);
    let points: Vec<_> = grid.iter().map(|point| point.map(|x| 0.1 * x + 5_000_000.3)).collect();
    relaxed(&Relaxer::within(&ell(5e6)), &points, 15);

    for degrees in [40.0, 0.001] {
        let region =
            Boundary::<Sphere>::from_box([179.9995, 10.0], [179.9995 + degrees, 10.0 + degrees])
                .unwrap();
        let place = |[x, y]: [f64; 2]| unit_vector([179.9995 + degrees * x, 10.0 + degrees * y]);
        let points: Vec<_> = inputs::uniform(20, 4).into_iter().map(place).collect();
        let (points, _) = relaxed(&Relaxer::within(&region), &points, 10);
        assert!(points.into_iter().all(|point| region.contains(point)));
    }
}

#[test]
fn fixed_points_stay_repeats_move_together_and_none_leaves_the_region() {
    let (region, mut points) = (ell(0.0), inputs::uniform(12, 5));
    points.retain(|&point| region.contains(point));
    points.extend([points[1], [50.0, 50.0]]);
    let (moved, _) = relaxed(&Relaxer::within(&region).fixed([0, 2]), &points, 10);
    let [.., repeat, far] = moved[..] else { unreachable!() };
    assert_eq!([moved[0], moved[2], repeat, far], [points[0], points[2], moved[1], [50.0, 50.0]]);
    assert_ne!(moved[1], points[1]);

    // The centroid of the whole region is in the hole.
    let alone = Relaxer::within(&region).run(&[[0.05, 0.05]], 20).unwrap().points[0];
    assert!(region.contains(alone) && alone[0] > 0.15);
}

#[test]
fn it_ends_early_once_the_points_are_centroids() {
    let field = Boundary::<Plane>::from_box([0.0, 0.0], [2.0, 2.0]).unwrap();
    let points = [[0.4, 0.6], [1.6, 0.3], [0.2, 1.4], [1.7, 1.8]];
    let relaxed = Relaxer::within(&field).run(&points, usize::MAX).unwrap();
    let centres = [[0.5, 0.5], [1.5, 0.5], [0.5, 1.5], [1.5, 1.5]];
    assert_relative_eq!(relaxed.points.as_flattened(), centres.as_flattened(), epsilon = 1e-6);
    assert_relative_eq!(*relaxed.energies.last().unwrap(), 4.0 / 6.0, epsilon = 1e-12);
}

#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let points = inputs::uniform_sphere(9000, 6);
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Relaxer::whole_sphere().run(&points, 1).unwrap())
    });
    assert!(one == three);
}

#[test]
fn each_level_of_the_icosahedron_starts_with_the_one_before() {
    let levels = [0, 1, 2, 3].map(|level| icosahedron(level).unwrap());
    assert_eq!(levels.each_ref().map(Vec::len), [12, 42, 162, 642]);
    assert!(levels.is_sorted_by(|coarse, fine| fine.starts_with(coarse)));
    let regular = SphereMesh::new(&levels[0]).unwrap().quality();
    assert_relative_eq!([regular.min_angle, regular.max_angle][..], [72.0; 2], epsilon = 1e-12);
    let mesh = SphereMesh::new(&levels[3]).unwrap();
    assert!(mesh.vertices().all(|v| mesh.neighbours(v).count() == if v < 12 { 5 } else { 6 }));
    assert_eq!(icosahedron(13).unwrap_err().to_string(), "the level is 13, but must be at most 12");
}

#[test]
fn bad_input_is_named() {
    let (region, points) = (ell(0.0), inputs::uniform(5, 7));
    let relaxer = || Relaxer::within(&region);
    assert_eq!(relaxer().fixed([5]).run(&points, 1), Err(Error::NoSuchPoint { point: 5 }));
    assert_eq!(relaxer().run(&[], 1), Err(Error::NoSites));
    let error = relaxer().run(&[[0.0, 0.0], [f64::NAN, 0.0]], 1).unwrap_err();
    assert!(matches!(error, Error::NotFinite { point: 1, .. }));
    let error = relaxer().density(|_| -1.0).run(&points, 1).unwrap_err();
    assert_eq!(error.to_string(), "the density is -1, but must be finite and not negative");
    assert_eq!(relaxer().density(|_| 0.0).run(&points, 1).unwrap().points, points);
}
