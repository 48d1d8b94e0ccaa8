//! The papers' own examples.

use ndarray::{Array2, ShapeBuilder};
use thiessen::lee_schachter::{
    TribuildOptions, TribuildStep, divide_and_conquer, tribuild, tribuild_observed, trifind,
};
use thiessen::sloan;

use crate::common::{assert_neighbours, tsai};
use crate::support::canonical;
use crate::support::inputs::{grid, uniform};

/// The table runs counterclockwise with y downwards, so y is negated here.
#[test]
fn lee_and_schachters_appendix_b() {
    let points = [[1., -1.], [1., -31.], [18., -17.], [31., -31.], [31., -1.]];
    let v = [[1, 2, 3], [3, 5, 1], [4, 5, 3], [2, 4, 3]];
    let n = [[2, 0, 4], [1, 3, 0], [4, 0, 2], [1, 0, 3]];
    let network = tribuild(&points, TribuildOptions::default()).unwrap();
    assert!(network.added_corners().is_empty());
    assert_eq!(canonical(network.v().to_vec()), canonical(v));

    // One rule gives the paper's N from its V, and ours from ours.
    assert_neighbours(&v, &n);
    assert_neighbours(network.v(), network.n());

    let triangle = trifind(&network, [2.0, -16.0]).unwrap();
    assert_eq!(canonical([network.v()[triangle as usize - 1]]), [[1, 2, 3]]);
    assert_eq!(canonical(divide_and_conquer(&points).unwrap().triangles()), canonical(v));
    assert_eq!(canonical(tsai(&points).triangles().to_vec()), canonical(v));
}

/// Coming down y = x²/2, each point takes over all the diagonals of the one before.
#[test]
fn lee_and_schachters_appendix_a() {
    for count in [10, 40] {
        let points: Vec<_> = (1..=count).rev().map(f64::from).map(|x| [x, x * x / 2.0]).collect();
        let options = TribuildOptions::default().rectangle([-1e9; 2], [1e9; 2]).without_bins();
        let mut removed = vec![Vec::new(); count as usize + 1];
        let network = tribuild_observed(&points, options, |step, _| match step {
            TribuildStep::Swap { old: [a, b], new: [point, _] } if a.max(b) <= count => {
                removed[point as usize].push([a.min(b), a.max(b)]);
            }
            _ => {}
        })
        .unwrap();
        for point in 4..=count {
            removed[point as usize].sort_unstable();
            let diagonals: Vec<_> = (1..=point - 3).map(|other| [other, point - 1]).collect();
            assert_eq!(removed[point as usize], diagonals);
        }
        assert_eq!(removed.concat().len() as i32, (count - 2) * (count - 3) / 2);
        let fan = network.triangles_on_given_points();
        assert_eq!(fan.len() as i32, count - 2);
        assert!(fan.iter().all(|triangle| triangle.contains(&count)));
    }
}

#[test]
fn tsais_hull_counts_for_grids() {
    for (columns, rows, on_hull) in [
        (25, 40, 126),
        (40, 50, 176),
        (50, 60, 216),
        (50, 80, 256),
        (50, 100, 296),
        (100, 100, 396),
        (100, 200, 596),
        (150, 200, 696),
        (200, 200, 796),
        (200, 250, 896),
    ] {
        let tin = tsai(&grid(columns, rows));
        assert_eq!(tin.hull().len(), on_hull);
        assert_eq!(tin.triangles().len(), 2 * columns * rows - 2 - on_hull);
    }
}

/// A point is born with three edges and has six on average. Sorting into bins costs some more.
#[test]
fn sloans_three_swaps_a_point() {
    const N: usize = 10_000;
    let points = uniform(N, 7);
    let mut swaps = [0; 2];
    let options = TribuildOptions::default().without_bins();
    tribuild_observed(&points, options, |step, _| {
        swaps[0] += i32::from(matches!(step, TribuildStep::Swap { .. }));
    })
    .unwrap();

    let column = |axis: usize| points.iter().map(|p| p[axis]).chain([0.0; 3]).collect::<Vec<_>>();
    let (n, table) = (N as i32, || Array2::zeros((3, 2 * N + 1).f()));
    let (list, mut stack): (Vec<_>, _) = ((1..=n).collect(), vec![0; N]);
    let (mut x, mut y, mut v, mut e) = (column(0), column(1), table(), table());
    sloan::delaun_observed(
        n,
        n,
        &mut x,
        &mut y,
        &list,
        &mut stack,
        v.view_mut(),
        e.view_mut(),
        |step, _| {
            swaps[1] += i32::from(matches!(step, sloan::Step::Swapped { .. }));
        },
    )
    .unwrap();
    for count in swaps {
        approx::assert_abs_diff_eq!(f64::from(count) / f64::from(n), 3.0, epsilon = 0.05);
    }
}
