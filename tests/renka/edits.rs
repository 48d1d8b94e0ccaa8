//! Long random sequences of ADDNOD, DELNOD and EDGE, judged by the exact checker.

use thiessen::mesh::{Checker, Report};

use crate::arrays::Arrays;
use crate::support::inputs::{region, uniform, uniform_sphere};

const STEPS: usize = 1500;
/// The most nodes at a time.
const ROOM: usize = 60;

fn edit_at_random<const D: usize>(
    mut supply: Vec<[f64; D]>,
    check: impl Fn(&[[f64; D]], Vec<[usize; 3]>, Option<[usize; 2]>) -> Report,
) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut arrays = Arrays::<f64>::new(&supply[..ROOM]);
    supply.drain(..ROOM);
    arrays.n = 30;
    arrays.trmesh().unwrap();
    for step in 0..STEPS {
        let (n, mut forced) = (arrays.n, None);
        let (a, b) = (random.i32(1..=n), random.i32(1..=n));
        // The mesh swells and shrinks, so that the sphere opens and closes.
        let grow = random.usize(..4) < if step / 150 % 2 == 0 { 1 } else { 3 };
        if random.usize(..4) == 0 && a != b {
            arrays.edge(a, b).unwrap();
            forced = Some([a as usize - 1, b as usize - 1]);
        } else if n == 4 || (grow && n < ROOM as i32) {
            let axes = [&mut arrays.x, &mut arrays.y, &mut arrays.z];
            axes.into_iter()
                .zip(supply.pop().unwrap())
                .for_each(|(axis, value)| axis[n as usize] = value);
            arrays.addnod(a).unwrap();
        } else {
            arrays.delnod(a).unwrap();
        }
        let report = check(&arrays.points(), arrays.triangles(), forced);
        assert!(report.is_valid(), "step {step}: {report}");
        let arcs = (3 * report.triangles + report.boundary_edges) / 2;
        assert_eq!(arrays.lnew as usize - 1, 2 * arcs, "step {step}: a slot is lost");
        if forced.is_some() {
            arrays.optim().unwrap();
        }
    }
}

#[test]
fn on_the_sphere_and_in_a_region() {
    for supply in [uniform_sphere(STEPS, 1), region(STEPS, 35.0, 2)] {
        edit_at_random(supply, |points, triangles, forced| {
            Checker::sphere(points).constraints(forced).check(triangles).unwrap()
        });
    }
}

#[test]
fn in_the_plane() {
    edit_at_random(uniform(STEPS, 3), |points, triangles, forced| {
        Checker::plane(points).constraints(forced).check(triangles).unwrap()
    });
}
