//! Splitting segments that cross, where rounding is at its worst.

use fastrand::Rng;
use thiessen::PlaneMesh;
use thiessen::mesh::{Added, Crossings, Error, Mesh, Plane, Sphere, Surface, unit_vector};

use crate::support::{assert_valid, inputs, shapes};
use crate::{assert_fresh, constrained, path, refused, ring};

const SEEDS: u64 = 30;

/// From each even point to the next.
fn pairs(count: usize) -> Vec<[usize; 2]> {
    (0..count).map(|i| [2 * i, 2 * i + 1]).collect()
}

fn random_segments(count: usize, points: usize, seed: u64) -> Vec<[usize; 2]> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(|_| [random.usize(..points), random.usize(..points)]).collect()
}

/// How far `point` is from the line or great circle through `a` and `b`.
fn stray(a: &[f64], b: &[f64], point: &[f64]) -> f64 {
    let from_a = |p: &[f64]| [0, 1, 2].map(|i| p.get(i).map_or(0.0, |x| x - a[i]));
    let (along, off) = (from_a(b), from_a(point));
    let up = if a.len() == 3 { [a[0], a[1], a[2]] } else { [0.0, 0.0, 1.0] };
    let left = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| up[i] * along[j] - up[j] * along[i]);
    (0..3).map(|i| left[i] * off[i]).sum::<f64>().abs()
        / left.iter().map(|x| x * x).sum::<f64>().sqrt()
}

/// Splits, and sees that each path joins its segment's ends and keeps within rounding of it.
#[track_caller]
fn split<S: Surface>(points: &[S::Point], segments: &[[usize; 2]]) -> (Mesh<S>, Added) {
    let mut mesh = Mesh::<S>::new(points).unwrap();
    let added = mesh.add_constraints(segments, Crossings::Split).unwrap();
    assert_valid(&mesh);
    let scale = points.iter().flat_map(AsRef::as_ref).fold(0.0, |most, x| x.abs().max(most));
    for (segment, ends) in segments.iter().enumerate() {
        let (path, [first, last]) = (path(&mesh, segment), ends.map(|end| mesh.vertex_of(end)));
        if first != last {
            assert_eq!([path.first().copied(), path.last().copied()], [first, last]);
        }
        for &vertex in &path {
            let [a, b, point] = [ends[0], ends[1], vertex].map(|i| mesh.point(i).unwrap());
            let stray = stray(a.as_ref(), b.as_ref(), point.as_ref()) / scale / f64::EPSILON;
            assert!(stray <= 64.0, "segment {segment} strays by {stray} roundings");
        }
    }
    assert!(added.splits.iter().map(|split| split.point).eq(points.len()..mesh.point_count()));
    for split in &added.splits {
        assert!(split.segments.iter().all(|&segment| path(&mesh, segment).contains(&split.point)));
    }
    (mesh, added)
}

#[test]
fn a_bow_tie_is_refused_by_name_or_split_in_two() {
    let points = [[0.0, 0.0], [3.0, 1.0], [3.0, 0.0], [0.0, 2.0]];
    let mut mesh = PlaneMesh::new(&points).unwrap();
    let error = refused(&mut mesh, |mesh| mesh.add_constraints(&ring(0..4), Crossings::Reject));
    assert_eq!(error, Error::Crossing { segments: [0, 2], ends: [[0, 1], [2, 3]] });
    let (mesh, added) = split::<Plane>(&points, &ring(0..4));
    assert_eq!((mesh.point(4), added.splits[0].segments), (Some([2.0, 2.0 / 3.0]), [0, 2]));
    assert_eq!(mesh.carve().nested().unwrap().triangle_count(), 2);
}

#[test]
fn crossings_come_from_the_original_segments_and_are_correctly_rounded() {
    let uprights = (1..70).flat_map(|x| [[f64::from(x), -1.0], [f64::from(x), 2.0]]);
    let points: Vec<_> = [[0.0, 0.0], [70.0, 1.0]].into_iter().chain(uprights).collect();
    let (mesh, _) = split::<Plane>(&points, &inputs::shuffled(&pairs(70), 1));
    let mut made: Vec<_> = (140..mesh.point_count()).map(|i| mesh.point(i).unwrap()).collect();
    made.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert!(made.into_iter().eq((1..70).map(|x| [f64::from(x), f64::from(x) / 70.0])));
}

#[test]
fn the_order_and_direction_of_segments_in_general_position_do_not_matter() {
    fn both_ways<S: Surface>(points: &[S::Point]) {
        let backwards: Vec<_> = pairs(40).into_iter().rev().map(|[a, b]| [b, a]).collect();
        let (mesh, added) = split::<S>(points, &pairs(40));
        assert!(added.splits.len() > 50);
        assert!(shapes(&mesh) == shapes(&split::<S>(points, &backwards).0));
        assert_fresh(&mesh);
    }
    both_ways::<Plane>(&inputs::uniform(300, 2));
    both_ways::<Sphere>(&inputs::uniform_sphere(300, 3));
}

#[test]
fn a_crossing_very_near_an_end_is_split_or_falls_on_that_end() {
    for exponent in 1..=40 {
        let beyond = 10f64.powi(-exponent);
        let points = [[-0.7, -0.7], [1.3, 1.3], [0.9, -0.4], [0.0, beyond]];
        let mut mesh = PlaneMesh::new(&points).unwrap();
        let error = refused(&mut mesh, |mesh| mesh.add_constraints(&pairs(2), Crossings::Reject));
        assert!(matches!(error, Error::Crossing { segments: [0, 1], .. }));
        for segments in [[[0, 1], [2, 3]], [[3, 2], [0, 1]]] {
            assert_eq!(
                split::<Plane>(&points, &segments).1.splits.len(),
                usize::from(exponent < 15)
            );
        }
    }
}

#[test]
fn diameters_that_meet_but_for_rounding_make_one_vertex() {
    let rim = inputs::circle(14).into_iter().map(|[x, y]| [x + 10.1, y + 7.3]);
    let diameters = [0, 3, 1, 5, 2, 6, 4].map(|i| [i, i + 7]);
    assert_eq!(split::<Plane>(&rim.collect::<Vec<_>>(), &diameters).1.splits.len(), 1);
}

#[test]
fn bundles_through_almost_one_point_are_split() {
    for (seed, spread) in (0..).zip([0.0, 1e-16, 1e-15, 1e-14, 1e-13].repeat(4)) {
        let ends = inputs::uniform(30, seed).into_iter().zip(inputs::gaussian(30, seed));
        let points = ends.flat_map(|([x, y], [dx, dy])| {
            [[x, y], [0.7 - x + spread * dx, 0.9 - y + spread * dy]]
        });
        assert_fresh(&split::<Plane>(&points.collect::<Vec<_>>(), &pairs(30)).0);
    }
}

#[test]
fn segments_that_overlap_but_for_rounding_share_their_edges() {
    let along: Vec<_> = inputs::uniform(60, 4).into_iter().map(|[t, _]| t).collect();
    let line = along.iter().map(|t| [0.1 + 0.7 * t, 0.2 + 0.3 * t]);
    let points: Vec<_> = line.chain([[0.0, 1.0], [1.0, 0.0]]).collect();
    assert_eq!(split::<Plane>(&points, &pairs(30)).1.splits, []);
    let meridian = along.iter().map(|t| [37.0, 120.0 * t - 60.0]);
    let points: Vec<_> = meridian.chain([[0.0, 0.0], [90.0, 0.0]]).map(unit_vector).collect();
    assert_eq!(split::<Sphere>(&points, &pairs(30)).1.splits, []);
}

#[test]
fn segments_between_the_points_of_a_rounded_grid_are_split() {
    for seed in 0..SEEDS {
        let points = inputs::turned_grid(6, 1.0 + seed as f64);
        assert_fresh(&split::<Plane>(&points, &random_segments(30, 36, seed)).0);
        let places =
            inputs::grid(6, 6).into_iter().map(|[i, j]| [20.0 * i + seed as f64, 20.0 * j - 40.0]);
        split::<Sphere>(
            &places.map(unit_vector).collect::<Vec<_>>(),
            &random_segments(30, 36, seed),
        );
    }
}

#[test]
fn segments_among_neighbouring_numbers_are_split() {
    for seed in 0..SEEDS {
        for steps in [4.0, 12.0, 50.0, 300.0] {
            let coarse = |point: [f64; 2]| point.map(|x| 1.0 + x * steps * f64::EPSILON);
            let mut points: Vec<_> = inputs::uniform(40, seed).into_iter().map(coarse).collect();
            points.extend(inputs::gaussian(4 * (seed as usize % 2), seed));
            split::<Plane>(&points, &random_segments(30, points.len(), seed));
            split::<Sphere>(
                &inputs::region(40, steps * 1e-14, seed),
                &random_segments(30, 40, seed),
            );
        }
    }
}

#[test]
fn segments_of_wildly_different_lengths_are_split() {
    for seed in 0..10 * SEEDS {
        let points = inputs::gaussian(20, seed).into_iter().zip(0..);
        let points: Vec<_> = points.map(|(point, i)| point.map(|x| x * 10f64.powi(-i))).collect();
        split::<Plane>(&points, &random_segments(20, 20, seed));
    }
}

#[test]
fn the_ends_of_the_range_of_coordinates_are_no_obstacle() {
    for [width, height] in [[1e72, 1e72], [1e-45, 1e-45], [1e70, 1e-45]] {
        let unit = inputs::uniform(30, 5);
        let points: Vec<_> = unit.iter().map(|[x, y]| [x * width, y * height]).collect();
        let [scaled, unscaled] =
            [&points, &unit].map(|p| split::<Plane>(p, &pairs(15)).1.splits.len());
        assert_eq!(scaled, unscaled);
    }
}

#[test]
fn a_split_vertex_can_go_once_one_of_its_segments_has() {
    let (mut mesh, added) = split::<Plane>(&inputs::uniform(100, 6), &pairs(10));
    (1..10).for_each(|segment| mesh.remove_constraint(segment).unwrap());
    added.splits.iter().for_each(|split| mesh.remove(split.point).unwrap());
    assert!(mesh.constrained_edges().eq([[0, 1]]));
    assert_fresh(&mesh);
}

#[test]
fn a_failed_batch_takes_back_segments_that_split_and_share_older_ones() {
    let mut mesh = constrained::<Plane>(&inputs::grid(7, 7), &[[0, 48], [7, 13]]);
    let mut batch = vec![[48, 0], [1, 42], [8, 12], [1, 42], [0, 24], [3, 44], [2, 20]];
    // It is long enough for the start that is no point to be fetched ahead.
    batch.resize(31, [5, 5]);
    batch.push([99, 0]);
    let error = refused(&mut mesh, |mesh| mesh.add_constraints(&batch, Crossings::Split));
    assert_eq!(error, Error::NoSuchPoint { point: 99 });
    assert!(mesh.constraints_on([0, 8]).eq([0]) && mesh.constraints_on([8, 9]).eq([1]));
    assert!(mesh.add_constraints(&batch[..31], Crossings::Split).unwrap().splits.len() > 2);
    assert_fresh(&mesh);
}
