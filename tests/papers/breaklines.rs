//! Tsai's phase 5.

use approx::assert_abs_diff_eq;
use fastrand::Rng;
use thiessen::exact::{Sign, orientation};
use thiessen::tsai::{Features, Step, Tin, convex_hull_insertion, convex_hull_insertion_observed};

use crate::common::{Point, assert_constrained, chain};
use crate::support::inputs::{grid, turned_grid, uniform};

fn with_segments<'a>(segments: &'a [[i32; 2]], features: Features<'a>) -> Features<'a> {
    segments.iter().fold(features, |features, segment| features.breakline(segment))
}

/// Builds the TIN, checks it, and follows each segment through it.
#[track_caller]
fn build(points: &[Point], segments: &[[i32; 2]], features: Features<'_>) -> Tin {
    let tin = convex_hull_insertion(points, &with_segments(segments, features)).unwrap();
    assert_constrained(&tin, true);
    for &segment in segments {
        chain(&tin, segment);
    }
    tin
}

#[test]
fn a_ditch_keeps_its_height() {
    let banks = grid(10, 2).into_iter().map(|[x, y]| [x + 0.3 * y, 2.0 * y - 1.0]);
    let points: Vec<_> = [[-1.0, 0.0], [10.0, 0.1]].into_iter().chain(banks).collect();
    let heights = [vec![0.0; 2], vec![10.0; 20]].concat();
    let tin = build(&points, &[[1, 2]], Features::default().heights(&heights));
    assert_eq!(chain(&tin, [1, 2]).len(), 2 + 19);
    assert_eq!(tin.heights()[22..], [0.0; 19]);
}

#[test]
fn heights_are_interpolated_along_the_segment() {
    let points = uniform(400, 1);
    let mut heights = vec![-50.0; 400];
    let slope = |[x, y]: Point| 3.0 * x - 2.0 * y;
    (0..3).for_each(|i| heights[i] = slope(points[i]));
    let tin = build(&points, &[[1, 2], [2, 3]], Features::default().heights(&heights));
    assert!(tin.virtual_points().len() > 10);
    for (&point, &height) in tin.virtual_points().iter().zip(&tin.heights()[400..]) {
        assert_abs_diff_eq!(height, slope(point), epsilon = 1e-14);
    }
    assert!(build(&points, &[[1, 2]], Features::default()).heights().is_empty());
}

#[test]
fn segments_go_through_points_that_they_touch() {
    for degrees in 0..90 {
        let points = turned_grid(7, f64::from(degrees));
        let tin = build(&points, &[[1, 7], [1, 43], [1, 49], [1, 28]], Features::default());
        assert_eq!(chain(&tin, [1, 7]), [1, 2, 3, 4, 5, 6, 7]);
        let given = chain(&tin, [1, 28]).into_iter().filter(|&point| point <= 49);
        assert_eq!(given.collect::<Vec<_>>(), [1, 10, 19, 28]);
    }
}

#[test]
fn overlapping_segments_share_their_chain() {
    let on_a_line = [0.1, 0.37, 0.62, 0.9].map(|x| [x, 0.2 + 0.7 * x]);
    let points = [on_a_line.to_vec(), uniform(300, 2)].concat();
    let once = build(&points, &[[1, 4]], Features::default());
    let often = build(&points, &[[1, 4], [3, 1], [2, 4], [4, 1]], Features::default());
    assert_eq!(often.constraint_edges(), once.constraint_edges());
    assert!(chain(&once, [1, 4]).contains(&2));
}

#[test]
fn a_short_segment_may_lie_along_a_long_one() {
    let on_a_line = [-1e6, 0.1, 0.9, 3e6].map(|x| [x, 0.2 + 0.7 * x]);
    let points = [on_a_line.to_vec(), uniform(300, 2)].concat();
    let both =
        convex_hull_insertion(&points, &with_segments(&[[1, 4], [3, 2]], Features::default()));
    assert_eq!(both.unwrap().points(), build(&points, &[[1, 4]], Features::default()).points());
}

/// Without splitting, a pair is refused just when it crosses, whatever virtual points it meets.
#[test]
fn crossings_are_refused_otherwise() {
    let points = grid(5, 5);
    let separates = |line: [i32; 2], ends: [i32; 2]| {
        let at = |number: i32| points[number as usize - 1];
        let [p, q] = ends.map(|end| orientation(at(line[0]), at(line[1]), at(end)));
        p != Sign::Zero && p == -q
    };
    let mut random = Rng::with_seed(1);
    for _ in 0..3000 {
        let pair @ [first, second] = [0; 2].map(|_| [0; 2].map(|_| random.i32(1..=25)));
        let meet_at_a_point = (1..=25).any(|p| {
            let at = |number: i32| points[number as usize - 1];
            pair.iter().all(|&[a, b]| orientation(at(a), at(b), at(p)) == Sign::Zero)
        });
        let cross = separates(first, second) && separates(second, first) && !meet_at_a_point;
        let result = convex_hull_insertion(&points, &with_segments(&pair, Features::default()));
        assert_eq!(result.is_err(), cross, "{pair:?}");
    }
}

#[test]
fn crossings_are_split_on_request() {
    let features = Features::default().heights(&[0.0, 4.0, 8.0, 0.0]).split_crossings();
    let tin = build(&grid(2, 2), &[[1, 4], [2, 3]], features);
    assert_eq!((tin.virtual_points(), tin.heights()[4]), (&[[0.5, 0.5]][..], 6.0));
    assert_eq!(tin.constraint_edges(), [[1, 5], [2, 5], [3, 5], [4, 5]]);

    for power in 1..20 {
        let gap = 10f64.powi(-power);
        let near_an_end = [[0.0, 0.0], [1.0, 0.3], [gap, -1.0], [gap, 1.0]];
        build(&near_an_end, &[[1, 2], [3, 4]], Features::default().split_crossings());
    }
}

/// On a turned grid, segments overlap, meet in threes and graze points, all but for rounding.
#[test]
fn random_segments() {
    for seed in 0..1500 {
        let mut random = Rng::with_seed(seed);
        let points = match seed % 3 {
            0 => uniform(36, seed),
            1 => grid(6, 6),
            _ => turned_grid(6, 90.0 * random.f64()),
        };
        let mut segments: Vec<_> = (0..8).map(|_| [0; 2].map(|_| random.i32(1..=36))).collect();
        segments.retain(|[a, b]| a != b);
        println!("seed {seed}");
        build(&points, &segments, Features::default().split_crossings());
    }
}

/// Twins one rounding apart make needles, with no room for a virtual point on each long side.
#[test]
fn slivers_are_swapped_out() {
    let mut left_out = 0;
    for seed in 0..200 {
        let twins = uniform(30, seed).into_iter().flat_map(|[x, y]| [[x, y], [x, y.next_up()]]);
        let points: Vec<_> = [[0.4, -0.1], [0.6, 1.1]].into_iter().chain(twins).collect();
        build(&points, &[[1, 2]], Features::default());
        let features = Features::default().breakline(&[1, 2]);
        convex_hull_insertion_observed(&points, &features, |step, _| match step {
            Step::Segment { crossed, .. } => left_out += crossed.len(),
            Step::Virtual { .. } => left_out -= 1,
            _ => {}
        })
        .unwrap();
    }
    assert!(left_out > 0);
}

/// Each line lies between the two before it, which is the order that breeds most.
#[test]
fn virtual_points_do_not_run_away() {
    const LINES: i32 = 80;
    let ends = (0..LINES).flat_map(|k| [-1.0, 1.0].map(|side| [side * 1e4, f64::from(k)]));
    let points: Vec<_> =
        ends.chain([[0.0, -0.5], [7.0, 79.5], [900.0, -0.5], [700.0, 79.5]]).collect();
    let inwards = (0..LINES / 2).flat_map(|k| [k, LINES - 1 - k]).map(|k| [2 * k + 1, 2 * k + 2]);
    let tin = build(&points, &inwards.collect::<Vec<_>>(), Features::default());
    assert!((1024..2048).contains(&tin.virtual_points().len()));
}
