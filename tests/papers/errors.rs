//! Bad input gets an error that says what is wrong, and where.

use thiessen::lee_schachter::{TribuildOptions, divide_and_conquer, tribuild};
use thiessen::tsai::{Boundary, Features, convex_hull_insertion};

use crate::common::Point;
use crate::support::inputs::{grid, uniform};

#[track_caller]
fn assert_all_refuse(points: &[Point], words: &str) {
    for error in [
        divide_and_conquer(points).unwrap_err(),
        tribuild(points, TribuildOptions::default()).unwrap_err(),
        convex_hull_insertion(points, &Features::default()).unwrap_err(),
    ] {
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn too_few_or_collinear() {
    for count in 0..3 {
        assert_all_refuse(&uniform(count, 1), &format!("at least 3 points, not {count}"));
    }
    assert_all_refuse(&grid(9, 1), "all 9 points are collinear");
    assert_all_refuse(&grid(1, 3), "all 3 points are collinear");
}

#[test]
fn bad_coordinates() {
    let finite = [(f64::NAN, "(0.5, NaN), is not finite"), (f64::INFINITY, "(0.5, inf), is not")];
    let range = [(1e300, "(0.5, 1e300), is out of range"), (1e-300, "(0.5, 1e-300), is out of")];
    for (y, words) in finite.into_iter().chain(range) {
        let mut points = uniform(10, 2);
        points[6] = [0.5, y];
        assert_all_refuse(&points, &format!("point 7, {words}"));
    }
}

#[test]
fn a_repeat_anywhere() {
    for points in [grid(4, 3), uniform(12, 3)] {
        for (number, &copy) in (1..).zip(&points) {
            let with_copy = [&points[..], &[copy]].concat();
            assert_all_refuse(&with_copy, &format!("point 13 repeats point {number}"));
        }
    }
    assert_all_refuse(&[[1.0, 2.0]; 5], "point 2 repeats point 1");
    assert_all_refuse(&[grid(2, 2), vec![[-0.0, 1.0]]].concat(), "point 5 repeats point 3");
    assert_all_refuse(&[grid(2, 2), vec![[0.5, 0.5]; 5000]].concat(), "repeats point");
}

#[test]
fn bad_rectangles() {
    let message = |low, high| {
        let options = TribuildOptions::default().rectangle(low, high);
        tribuild(&grid(3, 2), options).unwrap_err().to_string()
    };
    assert_eq!(message([0.0, 0.0], [2.0, 0.5]), "point 4 is outside the rectangle");
    assert!(message([2.0, 0.0], [0.0, 1.0]).contains("is not below and to the left of"));
    assert!(message([0.0, 0.0], [f64::NAN, 1.0]).contains("upper right corner, (NaN, 1.0)"));
}

#[test]
fn bad_features() {
    let none = Features::default;
    for (features, message) in [
        (none().heights(&[1.0]), "4 points have 1 heights"),
        (none().heights(&[0.0, f64::NAN, 0.0, 0.0]), "the height of point 2, NaN, is not finite"),
        (none().breakline(&[1, 5]), "breakline 1 names point 5, but the points are 1 to 4"),
        (none().breakline(&[1, 2]).breakline(&[0, 1]), "breakline 2 names point 0"),
        (none().breakline(&[i32::MIN, 1]), "breakline 1 names point -2147483648"),
        (none().breakline(&[]), "breakline 1 needs at least 2 points"),
        (none().breakline(&[3]), "breakline 1 needs at least 2 points"),
        (none().boundary(Boundary::Outer, &[1, 2]), "boundary 1 needs at least 3 points"),
        (none().breakline(&[1, 4]).breakline(&[2, 3]), "segment 2-3 crosses segment 1-4"),
        (none().boundary(Boundary::Inner, &[1, 4, 2, 3]), "segment 2-3 crosses segment 1-4"),
    ] {
        let error = convex_hull_insertion(&grid(2, 2), &features).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
    }
}
