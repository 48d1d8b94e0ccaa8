//! Everything at once on small lattices, where lines overlap, touch and cross at every turn.

use thiessen::exact::{Sign, orientation};
use thiessen::terrain::{Error, Terrain};

use crate::lifted;

#[test]
fn lines_on_a_plane_leave_the_plane() {
    let mut built = 0;
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        // Tenths are not exact, so their crossings come a hair from other vertices and lines.
        let (unit, fit, rings) = ([1.0, 0.1][seed as usize % 2], random.bool(), random.usize(..3));
        let mut places = |count, reach: i8| -> Vec<[f64; 2]> {
            (0..count)
                .map(|_| [(); 2].map(|()| unit * f64::from(random.i8(-reach..=reach))))
                .collect()
        };
        let plane = |x: f64, y: f64| 2.0 * x - 3.0 * y;
        let mut builder = Terrain::builder();
        for _ in 0..2 {
            builder =
                builder.breakline(&lifted(&places(3, 3), plane)).draped_breakline(&places(3, 4));
        }
        builder = (0..rings).fold(builder, |builder, _| builder.boundary(&places(5, 5)));
        builder = if fit { builder.tolerance(1e-9) } else { builder };
        let terrain = match builder.build(&lifted(&places(12, 3), plane)) {
            Err(Error::NothingInside) => continue,
            outcome => outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}")),
        };
        built += 1;
        assert_eq!(terrain.report().clashes, [], "seed {seed}");
        for &[x, y, z] in terrain.vertices() {
            assert!((z - plane(x, y)).abs() < 1e-12, "seed {seed}: {z} at ({x}, {y})");
            assert_eq!(terrain.height_at([x, y]), Some(z), "seed {seed}");
        }
        for corners in terrain.triangles() {
            let [a, b, c] =
                corners.map(|vertex| terrain.vertices()[vertex]).map(|[x, y, _]| [x, y]);
            assert_eq!(orientation(a, b, c), Sign::Positive, "seed {seed}");
        }
        assert!(terrain.above(0.0).unwrap().surface_area.is_finite(), "seed {seed}");
        for line in terrain.contours(unit).unwrap() {
            assert!(line.points.iter().all(|&[x, y]| (plane(x, y) - line.level).abs() < 1e-11));
        }
    }
    assert!(built > 450, "{built}");
}
