//! Contours of the smooth surface through a terrain.

use thiessen::exact::{Sign, orientation};
use thiessen::terrain::{Contour, Terrain};

use crate::functions::noise;
use crate::support::inputs::{grid, turned_grid, uniform};

fn terrain(points: &[[f64; 2]], height: impl Fn(usize, [f64; 2]) -> f64) -> Vec<[f64; 3]> {
    points.iter().enumerate().map(|(i, &at @ [x, y])| [x, y, height(i, at)]).collect()
}

/// How far the contours' points are from their levels on the true surface, at most.
fn greatest_miss(contours: &[Contour], height: impl Fn([f64; 2]) -> f64) -> f64 {
    assert!(!contours.is_empty());
    let misses =
        contours.iter().flat_map(|line| line.points.iter().map(|&at| height(at) - line.level));
    misses.fold(0.0, |most, miss| miss.abs().max(most))
}

#[test]
fn those_of_a_dome_are_circles() {
    let dome = |[x, y]: [f64; 2]| 1.0 - (x - 0.5).powi(2) - (y - 0.5).powi(2);
    let points = [grid(2, 2), uniform(60, 1)].concat();
    let terrain = Terrain::new(&terrain(&points, |_, at| dome(at))).unwrap();
    let levels = [0.88, 0.92, 0.96];
    let (flat, smooth) =
        (terrain.contours_at(&levels), terrain.smooth_contours_at(&levels).unwrap());
    assert!(smooth.len() == 3 && smooth.iter().all(Contour::is_closed));
    assert!(greatest_miss(&smooth, dome) < greatest_miss(&flat.unwrap(), dome) / 50.0);

    let half = Terrain::builder().boundary(&[[0.1, 0.1], [0.9, 0.1], [0.9, 0.9]]);
    let cut = half.build(terrain.vertices()).unwrap().smooth_contours_at(&levels).unwrap();
    assert!(greatest_miss(&cut, dome) < 1.5 * greatest_miss(&smooth, dome));
}

#[test]
fn they_turn_at_a_breakline_and_end_at_the_boundary() {
    let valley = |[x, y]: [f64; 2]| (x - 0.5).abs() + 0.2 * y;
    let points = terrain(&[grid(2, 2), uniform(100, 1)].concat(), |_, at| valley(at));
    let terrain = Terrain::builder()
        .breakline(&[[0.5, 0.0, 0.0], [0.5, 1.0, 0.2]])
        .boundary(&[[0.1, 0.1], [0.9, 0.2], [0.8, 0.9], [0.2, 0.8]])
        .build(&points)
        .unwrap();
    let contours = terrain.smooth_contours(0.05).unwrap();
    assert!(greatest_miss(&contours, valley) < 1e-9);
    assert_eq!(contours.len(), terrain.contours(0.05).unwrap().len());
    assert!(
        contours.iter().flat_map(|line| &line.points).all(|&at| terrain.height_at(at).is_some())
    );
}

#[test]
fn they_never_cross() {
    for points in [uniform(25, 1), turned_grid(5, 30.0)] {
        let heights = noise(25, 2);
        let terrain = Terrain::new(&terrain(&points, |i, _| (2.0 * heights[i]).round())).unwrap();
        let contours = terrain.smooth_contours(1.0).unwrap();
        let pieces: Vec<&[[f64; 2]; 2]> =
            contours.iter().flat_map(|line| line.points.array_windows()).collect();
        let parts = |&[a, b]: &[[f64; 2]; 2], ends: &[[f64; 2]; 2]| {
            let sides = ends.map(|end| orientation(a, b, end));
            sides.contains(&Sign::Positive) && sides.contains(&Sign::Negative)
        };
        assert!(pieces.len() > 500);
        for (i, one) in pieces.iter().enumerate() {
            assert!(!pieces[..i].iter().any(|other| parts(one, other) && parts(other, one)));
        }
    }
}
