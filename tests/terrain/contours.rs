//! Contours: joined, directed, and sound where a level meets vertices.

use approx::assert_relative_eq;
use thiessen::terrain::{Contour, Terrain};

use crate::{enclosed, hills, lattice, rectangle};

/// Square rings about the middle of a lattice of side 8, with a height for each distance from it.
fn terraces(heights: [f64; 5]) -> Terrain {
    let rings = (1..=4).map(|r| rectangle([f64::from(4 - r); 2], [f64::from(4 + r); 2]));
    let builder = rings.fold(Terrain::builder(), |builder, [a, b, c, d]| {
        builder
            .draped_breakline(&[a, b, c, d, a])
            .draped_breakline(&[a, c])
            .draped_breakline(&[b, d])
    });
    builder
        .build(&lattice(8, |x, y| heights[(x - 4.0).abs().max((y - 4.0).abs()) as usize]))
        .unwrap()
}

fn areas(terrain: &Terrain, level: f64) -> Vec<f64> {
    let contours = terrain.contours_at(&[level]).unwrap();
    assert!(contours.iter().all(Contour::is_closed));
    let mut areas: Vec<f64> = contours.iter().map(|line| enclosed(&line.points)).collect();
    areas.sort_by(f64::total_cmp);
    areas
}

#[test]
fn lines_run_counterclockwise_round_hills_and_clockwise_round_hollows() {
    assert_eq!(areas(&terraces([0.0, 0.0, 2.0, 2.0, 0.0]), 1.0), [-9.0, 49.0]);
}

#[test]
fn a_level_through_vertices_gives_one_clean_line() {
    let pyramid = terraces([4.0, 3.0, 2.0, 1.0, 0.0]);
    assert_eq!(areas(&pyramid, 2.0), [16.0]);
    assert_eq!(pyramid.contours_at(&[2.0]).unwrap()[0].points.len(), 17);
}

#[test]
fn a_plateau_is_outlined_and_what_only_touches_a_level_is_not() {
    assert_eq!(areas(&terraces([2.0, 2.0, 2.0, 1.0, 0.0]), 2.0), [16.0]);
    assert!(areas(&terraces([2.0, 1.0, 1.0, 1.0, 0.0]), 2.0).is_empty());
    assert!(areas(&terraces([0.0, 1.0, 1.0, 1.0, 2.0]), 0.0).is_empty());
    let ridge =
        Terrain::new(&lattice(6, |x, y| f64::from(y == 3.0 && x > 0.0 && x < 6.0))).unwrap();
    assert!(areas(&ridge, 1.0).is_empty());
    assert_eq!(Terrain::new(&lattice(3, |_, _| 5.0)).unwrap().contours(1.0), Ok(Vec::new()));
}

#[test]
fn on_whole_number_heights_the_lines_enclose_the_ground_at_or_above() {
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut points = lattice(7, |_, _| 0.0);
        let inner = points.iter_mut().filter(|p| p[..2].iter().all(|v| (1.0..7.0).contains(v)));
        inner.for_each(|point| point[2] = random.u8(..4).into());
        let terrain = Terrain::new(&points).unwrap();
        for level in [1.0, 1.5, 2.0, 3.0] {
            let at_or_above = 49.0 - terrain.below(level).unwrap().area;
            assert_relative_eq!(
                areas(&terrain, level).iter().sum::<f64>(),
                at_or_above,
                epsilon = 1e-11
            );
        }
        for Contour { points, .. } in terrain.contours(1.0).unwrap() {
            let twice_round = [&points[1..], &points[1..]].concat();
            assert!(twice_round.array_windows().all(|[a, b, c]| a != b && a != c), "seed {seed}");
        }
    }
}

#[test]
fn open_lines_end_on_the_rim_and_all_keep_their_level() {
    let builder = Terrain::builder().boundary(&rectangle([0.0; 2], [1.0; 2]));
    let terrain = builder.boundary(&rectangle([0.25; 2], [0.75; 2])).build(&hills(800, 1)).unwrap();
    let contours = terrain.contours(0.1).unwrap();
    assert!(
        contours.is_sorted_by_key(|line| line.level)
            && contours.iter().any(|line| line.level == 0.3)
    );
    assert!(contours.iter().any(Contour::is_closed) && !contours.iter().all(Contour::is_closed));
    for line in contours {
        for end in [line.points[0], line.points[line.points.len() - 1]] {
            let from_middle = (end[0] - 0.5).abs().max((end[1] - 0.5).abs());
            assert!(line.is_closed() || from_middle == 0.5 || from_middle == 0.25, "{end:?}");
        }
        for [a, b] in line.points.array_windows() {
            let middle = [a[0].midpoint(b[0]), a[1].midpoint(b[1])];
            assert_relative_eq!(terrain.height_at(middle).unwrap(), line.level, epsilon = 1e-11);
            let [east, north] = terrain.slope_at(middle).unwrap().gradient;
            assert!((b[0] - a[0]) * north > (b[1] - a[1]) * east, "uphill is not on the left");
        }
    }
}
