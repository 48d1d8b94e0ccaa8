//! Each setting of a refinement, and what the result tells.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use thiessen::mesh::{Error, Plane, Region, Shortfall};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{assert_valid, inputs};
use crate::{angle, area, assert_refines, assert_sound, constrained, length, minus, ring, vector};

/// A plate of 10 by 6 with a sloping wall across it, and a triangular hole in its left part.
fn plate() -> (PlaneMesh, Region) {
    let rim = [[0.0, 0.0], [6.0, 0.0], [10.0, 0.0], [10.0, 6.0], [7.0, 6.0], [0.0, 6.0]];
    let points = [&rim[..], &[[1.0, 1.0], [4.0, 2.0], [2.0, 4.0]]].concat();
    let segments: Vec<_> = ring(0..6).chain(ring(6..9)).chain([[1, 4]]).collect();
    let mesh = constrained::<Plane>(&points, &segments);
    let region = mesh.carve().holes(&[[2.0, 2.0]]).unwrap();
    (mesh, region)
}

fn unit_square() -> PlaneMesh {
    PlaneMesh::new(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]).unwrap()
}

#[test]
fn an_area_is_met_and_the_hole_stays_empty() {
    let (mesh, region) = plate();
    for degrees in [0.0, 30.0] {
        let refined =
            mesh.refine().within(&region).min_angle(degrees).max_area(0.05).run().unwrap();
        assert_sound(&mesh, Some(&region), &refined);
        assert!(refined.triangles().all(|corners| area(refined.mesh(), corners) <= 0.05));
        assert_eq!(refined.shortfall(), Shortfall::default());
        assert!(refined.triangle_count() < 2 * (56.0 / 0.05) as usize);
        let used: std::collections::HashSet<_> = refined.triangles().flatten().collect();
        assert_eq!(used.len(), refined.mesh().vertex_count());
    }
}

#[test]
fn an_area_is_met_on_the_whole_sphere() {
    let mesh = SphereMesh::new(&inputs::fibonacci(5)).unwrap();
    let refined = mesh.refine().min_angle(30.0).max_area(0.01).run().unwrap();
    assert_sound(&mesh, None, &refined);
    let quality = refined.quality();
    assert!(quality.min_angle >= 30.0 && quality.max_area <= 0.01);
    assert_relative_eq!(quality.with_radius(2.0).total_area, 16.0 * PI, max_relative = 1e-12);
}

#[test]
fn an_exact_hemisphere_keeps_its_rim() {
    let places = [[0.0, 0.0], [100.0, 0.0], [170.0, 0.0], [270.0, 0.0], [20.0, 3.0]];
    let refined = assert_refines(&SphereMesh::from_lon_lat(&places).unwrap(), None, 30.0);
    assert!(refined.quality().min_angle >= 30.0);
}

#[test]
fn sides_follow_a_function_of_place() {
    let size = |[x, _]: [f64; 2]| 0.02 + 0.3 * x;
    let mesh = unit_square();
    let refined = mesh.refine().min_angle(25.0).max_edge_at(size).run().unwrap();
    assert_sound(&mesh, None, &refined);
    for corners in refined.triangles() {
        let [a, b, c] = corners.map(|corner| vector(refined.mesh(), corner));
        let longest =
            [minus(a, b), minus(b, c), minus(c, a)].map(length).into_iter().fold(0.0, f64::max);
        assert!(longest <= size([(a[0] + b[0] + c[0]) / 3.0, 0.0]));
    }
    // Equilateral triangles of just that size would number 360.
    assert!(refined.triangle_count() < 1000, "{refined:?}");
}

#[test]
fn zones_have_their_own_areas_and_the_later_seed_counts() {
    let (mesh, region) = plate();
    let refiner = mesh.refine().within(&region).max_area(1.0);
    let refiner = refiner.zone([9.0, 1.0], Some(1e-4)).zone([2.0, 2.0], Some(1e-4));
    let refined = refiner.zone([9.0, 5.0], Some(0.1)).run().unwrap();
    let mut totals = [0.0; 2];
    for (corners, zone) in refined.triangles().zip(refined.zones()) {
        let area = area(refined.mesh(), corners);
        assert!(matches!((zone, area), (None, ..=1.0) | (Some(2), 0.001..=0.1)), "{zone:?} {area}");
        totals[usize::from(zone.is_some())] += area;
    }
    assert_relative_eq!(totals[0], 35.0, max_relative = 1e-12);
    assert_relative_eq!(totals[1], 21.0, max_relative = 1e-12);

    let zones = mesh.zones(&[[9.0, 1.0], [2.0, 2.0], [-1.0, 0.0]]).unwrap();
    let area_of = |zone| mesh.triangle_areas().zip(&zones).filter(move |pair| *pair.1 == zone);
    let areas = [Some(0), Some(1), None].map(|zone| area_of(zone).map(|pair| pair.0).sum::<f64>());
    assert_eq!(areas, [21.0, 4.0, 35.0]);
}

#[test]
fn added_points_get_values_and_their_segment() {
    let (mesh, region) = plate();
    let refined = mesh.refine().within(&region).min_angle(30.0).max_area(0.2).run().unwrap();
    let slope = |[x, y]: [f64; 2]| 3.0 * x - 2.0 * y + 7.0;
    let heights: Vec<_> = (0..9).map(|point| slope(mesh.point(point).unwrap())).collect();
    let extended = refined.extend(&heights).unwrap();
    assert_eq!((&extended[..9], extended.len()), (&heights[..], refined.added().end));
    assert!(refined.extend(&[0.1; 9]).unwrap().iter().all(|&value| value == 0.1));
    assert!(matches!(refined.extend(&[0.0; 8]), Err(Error::Length { .. })));

    let fine = refined.mesh();
    for point in refined.added() {
        assert_relative_eq!(extended[point], slope(fine.point(point).unwrap()), epsilon = 1e-12);
        let segment = (0..10).find(|&segment| fine.constraint_path(segment).any(|p| p == point));
        assert_eq!(refined.segment_of(point), segment);
        assert!(segment.is_none() || refined.sources(point).count() == 2);
    }
    assert!(refined.added().any(|point| refined.segment_of(point) == Some(9)));
    assert_eq!((refined.segment_of(0), refined.sources(usize::MAX).count()), (None, 0));
}

#[test]
fn the_limit_ends_an_angle_that_cannot_be_reached() {
    let (mesh, region) = plate();
    for limit in [0, 1, 3000] {
        let refined = mesh.refine().within(&region).min_angle(55.0).max_added(limit).run().unwrap();
        assert_sound(&mesh, Some(&region), &refined);
        assert_eq!(refined.added().len(), limit);
        assert!(refined.shortfall().stopped_short && refined.shortfall().thin_elsewhere > 0);
    }
    let refined = unit_square().refine().max_area(1e-3).max_added(10).run().unwrap();
    assert!(refined.shortfall().stopped_short && refined.shortfall().too_large > 0);
}

#[test]
fn an_area_is_met_with_segments_unsplit() {
    let points = inputs::circle(40);
    let mesh = constrained::<Plane>(&points, &ring(0..40).collect::<Vec<_>>());
    let area = mesh.quality().total_area / 400.0;
    let refined = mesh.refine().min_angle(25.0).max_area(area).split_segments(false).run().unwrap();
    assert_sound(&mesh, None, &refined);
    assert_eq!(refined.mesh().constrained_edges().count(), 40);
    assert!(refined.quality().max_area <= area);
}

#[test]
fn the_refined_mesh_can_be_searched_edited_and_refined_again() {
    let mut mesh = PlaneMesh::new(&inputs::uniform(200, 1)).unwrap();
    (0..20).for_each(|point| mesh.remove(3 * point).unwrap());
    mesh.insert(mesh.point(1).unwrap()).unwrap();
    let first = assert_refines(&mesh, None, 20.0);
    let second = first.mesh().refine().within(&first.region()).max_area(1e-3).run().unwrap();
    assert_sound(first.mesh(), Some(&first.region()), &second);

    let inner = second.added().find(|&point| second.segment_of(point).is_none()).unwrap();
    let mut fine = second.into_mesh();
    assert!(fine.vertices().all(|v| fine.nearest(fine.point(v).unwrap()).unwrap().vertex == v));
    fine.remove(inner).unwrap();
    assert_eq!(fine.insert([0.5, 0.5]).unwrap(), fine.point_count() - 1);
    fine.compact();
    assert_valid(&fine);
}

#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    let points = inputs::uniform(40_000, 2);
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let mesh = PlaneMesh::new(&points).unwrap();
            let refined = mesh.refine().min_angle(10.0).run().unwrap();
            (refined.triangles().collect::<Vec<_>>(), refined.mesh().point_array())
        })
    });
    assert!(one == three && one.1.nrows() > points.len());
}

#[test]
fn the_report_has_the_angles_the_areas_and_a_histogram() {
    let mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0]]).unwrap();
    let expected = "\
angles from 36.87° to 90.00°
areas from 6.000e0 to 6.000e0, 1.200000e1 in all
 30° to  40°  2 ########################################
 40° to  50°  0
 50° to  60°  2 ########################################
 60° to  70°  0
 70° to  80°  0
 80° to  90°  0
 90° to 100°  2 ########################################";
    assert_eq!(mesh.quality().to_string(), expected);

    let octant = SphereMesh::from_lon_lat(&[[0.0, 0.0], [40.0, 0.0], [0.0, 90.0]]).unwrap();
    assert_relative_eq!(octant.quality().min_angle, angle(&octant, [2, 0, 1]), epsilon = 1e-12);
    assert_relative_eq!(octant.quality().min_angle, 40.0, epsilon = 1e-12);
    assert_relative_eq!(octant.quality().max_angle, 90.0, epsilon = 1e-12);
}

#[test]
fn bad_settings_are_named() {
    let (mesh, region) = plate();
    for (refiner, message) in [
        (mesh.refine().min_angle(60.0), "the least angle is 60, but must be at least 0 and less"),
        (mesh.refine().min_angle(f64::NAN), "the least angle is NaN"),
        (mesh.refine().max_area(0.0), "the greatest area is 0, but must be positive"),
        (mesh.refine().zone([1.0, 5.0], Some(-1.0)), "the greatest area of a zone is -1"),
        (mesh.refine().max_edge_at(|_| f64::NAN), "the greatest length of a side is NaN"),
        (mesh.refine().zone([1.0, 5.0], None).zone([6.5, 3.0], None), "the seed of zone 1 lies on"),
        (mesh.refine().zone([f64::NAN, 5.0], None), "the seed of zone 0 is not finite"),
    ] {
        let error = refiner.run().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    assert_eq!(unit_square().refine().within(&region).run().unwrap_err(), Error::ForeignRegion);
}
