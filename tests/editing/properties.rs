//! Random mixtures of edits on small grids, where ties, repeats and straight lines are the rule.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use thiessen::mesh::{Checker, Crossings, Error, Mesh, Plane, Sphere, Surface, unit_vector};

use crate::support::{assert_valid, shapes};
use crate::{assert_fresh, path, rebuilt, state};

#[derive(Clone, Debug)]
enum Edit {
    Insert([i8; 2]),
    Remove(Index),
    Constrain(Vec<[Index; 2]>),
    Unconstrain(Index),
}

fn place() -> impl Strategy<Value = [i8; 2]> {
    [0..120_i8, 0..120]
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let edit = prop_oneof![
        4 => place().prop_map(Edit::Insert),
        4 => any::<Index>().prop_map(Edit::Remove),
        4 => vec(any::<[Index; 2]>(), 1..4).prop_map(Edit::Constrain),
        1 => any::<Index>().prop_map(Edit::Unconstrain),
    ];
    vec(edit, 0..40)
}

/// Makes the edits, beside a plain list of the segments that ought to be there.
///
/// A case in which no edit is accepted is rejected, and too many of those fail the test.
fn run<S: Surface>(
    start: &[[i8; 2]],
    edits: &[Edit],
    point: impl Fn([i8; 2]) -> S::Point,
    crossings: Crossings,
    has_one_answer: bool,
) -> Result<(), TestCaseError> {
    let points: Vec<_> = start.iter().map(|&place| point(place)).collect();
    let Ok(mut mesh) = Mesh::<S>::new(&points) else {
        return Err(TestCaseError::reject("no triangle"));
    };
    let mut accepted = 0;
    let mut segments: Vec<Option<[usize; 2]>> = Vec::new();
    for edit in edits {
        let before = state(&mesh);
        let live: Vec<_> = (0..mesh.point_count()).filter(|&i| mesh.point(i).is_some()).collect();
        let outcome = match edit {
            Edit::Insert(place) => mesh.insert(point(*place)).map(drop),
            Edit::Remove(which) => mesh.remove(*which.get(&live)),
            Edit::Constrain(batch) => {
                let batch: Vec<_> =
                    batch.iter().map(|ends| ends.map(|end| *end.get(&live))).collect();
                let added = mesh.add_constraints(&batch, crossings);
                added.map(|_| segments.extend(batch.into_iter().map(Some)))
            }
            Edit::Unconstrain(_) if segments.is_empty() => continue,
            Edit::Unconstrain(which) => {
                *which.get_mut(&mut segments) = None;
                mesh.remove_constraint(which.index(segments.len()))
            }
        };
        match outcome {
            Ok(()) => accepted += 1,
            Err(error @ Error::Tangle { .. }) => panic!("{error}"),
            Err(error) => assert!(state(&mesh) == before, "{error}"),
        }
        for (number, segment) in segments.iter_mut().enumerate() {
            segment.take_if(|ends| ends.iter().any(|&end| mesh.point(end).is_none()));
            let ends = segment.map(|ends| ends.map(|end| mesh.vertex_of(end).unwrap()));
            let path = path(&mesh, number);
            assert_eq!(
                path.first().map(|&a| [a, path[path.len() - 1]]),
                ends.filter(|[a, b]| a != b)
            );
        }
        assert_valid(&mesh);
        assert_searchable(&mesh);
        if crossings == Crossings::Reject {
            assert_straight(&mesh, &segments);
        }
        if has_one_answer && crossings == Crossings::Reject {
            assert!(shapes(&mesh) == shapes(&rebuilt(&mesh, segments.iter().flatten().copied())));
        } else if has_one_answer {
            assert_fresh(&mesh);
        }
    }
    prop_assume!(accepted > 0);
    Ok(())
}

/// Checks against the segments as they were given, and not the mesh's own account of them.
fn assert_straight<S: Surface>(mesh: &Mesh<S>, segments: &[Option<[usize; 2]>]) {
    // A removed point stands in as a copy of one that is left.
    let all = || (0..mesh.point_count()).map(|number| mesh.point(number));
    let points: Vec<_> = all().filter_map(|point| point.or(all().flatten().next())).collect();
    let checker = Checker::<S>::new(&points).constraints(segments.iter().flatten().copied());
    let report = checker.check(mesh.triangles()).unwrap();
    assert!(report.is_valid(), "{report}");
}

/// Sees that what searches remember has kept up with the edits.
fn assert_searchable<S: Surface>(mesh: &Mesh<S>) {
    let triangles: Vec<_> = mesh.triangles().collect();
    for vertex in mesh.vertices() {
        let triangle = mesh.triangle_at(mesh.point(vertex).unwrap()).unwrap();
        assert!(triangles[triangle].contains(&vertex));
    }
}

fn crossings() -> impl Strategy<Value = Crossings> {
    prop_oneof![Just(Crossings::Reject), Just(Crossings::Split)]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        max_global_rejects: 100,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn in_the_plane(
        side in 3..12_i8,
        start in prop_oneof![vec(place(), 3..8), vec(place(), 8..60)],
        edits in edits(),
        crossings in crossings(),
    ) {
        run::<Plane>(&start, &edits, |place| place.map(|i| f64::from(i % side)), crossings, true)?;
    }

    #[test]
    fn on_the_sphere(
        quarter in 1..5_i8,
        start in prop_oneof![vec(place(), 3..8), vec(place(), 8..40)],
        edits in edits(),
        crossings in crossings(),
    ) {
        let step = 90.0 / f64::from(quarter);
        let point = |[i, j]: [i8; 2]| {
            unit_vector([i, j % (2 * quarter + 1) - quarter].map(|steps| f64::from(steps) * step))
        };
        // Rounded crossings may crowd, and then the triangles depend on the order.
        run::<Sphere>(&start, &edits, point, crossings, crossings == Crossings::Reject)?;
    }

    #[test]
    fn among_crowded_points_on_the_sphere(
        exponent in 6..15_i32,
        start in vec(place(), 3..40),
        edits in edits(),
        crossings in crossings(),
    ) {
        let point = |place @ [i, j]: [i8; 2]| match place.map(f64::from) {
            [x, y] if (i ^ j) % 8 == 0 => unit_vector([3.0 * x, 1.5 * y - 90.0]),
            near => unit_vector(near.map(|x| 40.0 + x % 12.0 * 10f64.powi(-exponent))),
        };
        run::<Sphere>(&start, &edits, point, crossings, false)?;
    }
}
