//! TRMESH's NEAR, NEXT and DIST against the plain rule: ADDNOD from each node's nearest so far, here
//! called its home, with the waiting nodes tried one by one.

use thiessen::fortran::{Real, Result};
use thiessen::mesh::unit_vector;

use crate::arrays::Arrays;
use crate::support::inputs::*;

fn by_the_plain_rule<R: Real>(arrays: &mut Arrays<R>) -> Result<()> {
    let Arrays { n, x, y, z, sphere, .. } = arrays.clone();
    let measure = |a: usize, b: usize| match (a - 1, b - 1) {
        (a, b) if sphere => -(x[a] * x[b] + y[a] * y[b] + z[a] * z[b]),
        (a, b) => (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]),
    };
    let (n, count) = (n as usize, n);
    let (mut home, mut waiting) = (vec![1; n + 1], vec![Vec::new(); n + 1]);
    waiting[1] = (4..=n).collect();
    arrays.n = 3;
    let outcome = arrays.trmesh().and_then(|()| {
        for k in 2..=n {
            if k > 3 {
                arrays.addnod(home[k] as i32)?;
            }
            for old in arrays
                .neighbours(k as i32)
                .into_iter()
                .map(|old| old as usize)
                .filter(|&old| old < k)
            {
                for node in std::mem::take(&mut waiting[old]).into_iter().filter(|&node| node > k) {
                    home[node] = if measure(node, k) < measure(node, old) { k } else { old };
                    waiting[home[node]].push(node);
                }
            }
        }
        Ok(())
    });
    arrays.n = count;
    outcome
}

/// Returns whether there was a triangulation to compare, as rounding may defeat both sides.
fn compare<R: Real, const D: usize>(name: &str, points: &[[f64; D]]) -> bool {
    let mut plain = Arrays::<R>::new(points);
    let expected = by_the_plain_rule(&mut plain);
    let mut built = Arrays::<R>::new(points);
    assert_eq!(built.trmesh(), expected, "{name}");
    assert!(expected.is_err() || built == plain, "{name}, with {} bytes", size_of::<R>());
    expected.is_ok()
}

fn compare_in_three_orders<const D: usize>(name: &str, points: Vec<[f64; D]>) {
    // The first three stay, so that they are not in line.
    let mut sorted = shuffled(&points, 1);
    sorted[3..].sort_by(|a, b| a[0].total_cmp(&b[0]));
    for points in [sorted, shuffled(&points, 2), points] {
        compare::<f32, D>(name, &points);
        compare::<f64, D>(name, &points);
    }
}

#[test]
fn on_the_sphere() {
    let parallels =
        grid(36, 17).iter().map(|[i, j]| unit_vector([10.0 * i, 10.0 * j - 80.0])).collect();
    compare_in_three_orders("parallels", parallels);
    compare_in_three_orders("spiral", fibonacci(1500));
    for degrees in [30.0, 1.0, 1e-4] {
        compare_in_three_orders("region", region(600, degrees, 1));
    }
    assert!(compare::<f64, 3>("many", &uniform_sphere(5000, 1)));
}

#[test]
fn with_many_nodes_in_order() {
    let mut swept = uniform(3000, 1);
    swept.sort_by(|a, b| a[0].total_cmp(&b[0]));
    compare::<f32, 2>("swept", &swept);
    assert!(compare::<f64, 2>("swept", &swept));
    compare::<f32, 3>("spiral", &fibonacci(3000));
    assert!(compare::<f64, 3>("spiral", &fibonacci(3000)));
}

#[test]
fn with_long_rings() {
    let wheel = [vec![[0.0, 0.01]], circle(500)].concat();
    assert!(compare::<f64, 2>("wheel", &wheel));
    compare_in_three_orders("wheel", wheel);
    compare_in_three_orders("parabola", parabola(300, 1));
    // Rounding damages the lists of some of these.
    for degrees in 0..30 {
        let mut rows = turned_grid(40, f64::from(degrees))[..160].to_vec();
        rows.swap(2, 100);
        compare_in_three_orders("rows", rows);
    }
}

#[test]
fn in_the_plane() {
    compare_in_three_orders("grid", grid(30, 30));
    compare_in_three_orders("turned grid", turned_grid(20, 30.0));
    compare_in_three_orders("clusters", clusters(800, 1));
    compare_in_three_orders("scan lines", scan_lines(800, 1));
    // Squares underflow and overflow at the ends of this range.
    for scale in [1e-160, 1e-21, 1.0, 2e19, 1e154] {
        compare_in_three_orders(
            "scaled",
            uniform(600, 1).iter().map(|p| p.map(|v| scale * v)).collect(),
        );
    }
    (3..80).for_each(|count| assert!(compare::<f64, 2>("few", &uniform(count, 1))));
}
