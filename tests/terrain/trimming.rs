//! Trimming, alone and with the other options.

use approx::assert_relative_eq;
use thiessen::terrain::{Error, Terrain};

use crate::{lattice, rectangle};

/// z = x on a square of side 8 with a notch, 4 wide and 6 deep, in its northern side.
fn horseshoe() -> Vec<[f64; 3]> {
    let mut points = lattice(8, |x, _| x);
    points.retain(|&[x, y, _]| x <= 2.0 || x >= 6.0 || y <= 2.0);
    points
}

#[test]
fn the_notch_stays_empty_whatever_else_is_asked() {
    let trimmed = Terrain::builder().trim(1.0);
    let across = [[0.5, 5.5], [7.5, 5.5]];
    for (builder, area) in [
        (trimmed.clone(), 40.0),
        (trimmed.clone().tolerance(0.1), 40.0),
        (trimmed.clone().draped_breakline(&across).tolerance(0.1), 40.0),
        (trimmed.clone().boundary(&rectangle([-1.0; 2], [9.0, 6.5])), 34.0),
    ] {
        let terrain = builder.build(&horseshoe()).unwrap();
        assert_relative_eq!(terrain.area(), area, epsilon = 1e-12);
        assert_relative_eq!(terrain.above(0.0).unwrap().volume, 4.0 * area, epsilon = 1e-12);
        assert_eq!([4.0, 6.0].map(|x| terrain.height_at([x, 5.5])), [None, Some(6.0)]);
        let ends = &terrain.contours_at(&[3.5]).unwrap()[0].points;
        assert_eq!([ends[0], ends[ends.len() - 1]], [[3.5, 2.0], [3.5, 0.0]]);
    }
    assert_eq!(trimmed.tolerance(0.1).build(&horseshoe()).unwrap().vertices().len(), 8);
}

#[test]
fn a_breakline_with_heights_stops_the_peeling() {
    let dam = [[2.0, 6.0, 2.0], [6.0, 6.0, 6.0]];
    assert_eq!(
        Terrain::builder().trim(1.0).breakline(&dam).build(&horseshoe()).unwrap().area(),
        56.0
    );
}

#[test]
fn stray_points_are_reported_and_bad_lengths_refused() {
    let points = [&[[30.0, 4.0, 99.0]], &horseshoe()[..]].concat();
    let terrain = Terrain::builder().trim(1.5).tolerance(0.1).build(&points).unwrap();
    assert_eq!((&terrain.report().stranded[..], terrain.bounds()[1]), (&[0][..], [8.0; 3]));
    let error = |length| Terrain::builder().trim(length).build(&points).unwrap_err();
    assert_eq!(error(0.5), Error::AllTrimmed { length: 0.5 });
    assert!(
        [0.0, f64::NAN].into_iter().all(|length| matches!(error(length), Error::Parameter { .. }))
    );
}
