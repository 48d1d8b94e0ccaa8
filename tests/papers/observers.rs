//! The steps that an observer is told are the whole story: replaying them gives the result.

use std::collections::BTreeSet;

use thiessen::lee_schachter::{
    DivideStep, TribuildOptions, TribuildStep, divide_and_conquer_observed, tribuild_observed,
};
use thiessen::tsai::{Boundary, Features, Phase, Step, convex_hull_insertion_observed};

use crate::common::assert_neighbours;
use crate::support::inputs::uniform;

fn sorted([a, b]: [i32; 2]) -> [i32; 2] {
    [a.min(b), a.max(b)]
}

fn edges_of(triangles: &[[i32; 3]]) -> BTreeSet<[i32; 2]> {
    triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]].map(sorted)).collect()
}

#[test]
fn divide_and_conquer_tells_of_every_edge() {
    let (mut edges, mut tangents) = (BTreeSet::new(), Vec::new());
    let lists = divide_and_conquer_observed(&uniform(60, 1), |step, lists| {
        let edges_at = |v| lists.neighbours(v).into_iter().map(move |w| sorted([v, w]));
        match step {
            DivideStep::Base { points } => edges.extend(points.iter().copied().flat_map(edges_at)),
            DivideStep::Insert { edge } => assert!(edges.insert(sorted(edge))),
            DivideStep::Delete { edge } => assert!(edges.remove(&sorted(edge))),
            DivideStep::Hull { line, found: true, .. } => tangents.push(sorted(line)),
            DivideStep::Merged { .. } => assert!(tangents.drain(..).all(|t| edges.contains(&t))),
            _ => {}
        }
        assert_eq!((1..=60).flat_map(edges_at).collect::<BTreeSet<_>>(), edges);
        assert!(edges_of(&lists.triangles()).is_subset(&edges));
    })
    .unwrap();
    assert_eq!(edges_of(&lists.triangles()), edges);
}

#[test]
fn tribuild_tells_of_every_swap() {
    let (mut edges, mut due) = (BTreeSet::new(), None);
    tribuild_observed(&uniform(60, 2), TribuildOptions::default(), |step, network| {
        match step {
            TribuildStep::Rectangle { .. } | TribuildStep::Connect { .. } => {
                edges = edges_of(network.v());
            }
            TribuildStep::Test { circle: [a, b, c], point, inside } => {
                assert_eq!(due, None);
                due = inside.then_some(([a, b], [point, c]));
            }
            TribuildStep::Swap { old, new } => {
                assert_eq!(due.take(), Some((old, new)));
                assert!(edges.remove(&sorted(old)) && edges.insert(sorted(new)));
            }
            _ => {}
        }
        assert_eq!(edges_of(network.v()), edges);
        assert_neighbours(network.v(), network.n());
    })
    .unwrap();
}

#[test]
fn tsai_tells_of_every_phase_and_triangle() {
    let points = uniform(60, 3);
    let features = Features::default().boundary(Boundary::Inner, &[1, 2, 3]);
    let (mut phases, mut on_hull, mut triangles) = (Vec::new(), 0, 0);
    let tin = convex_hull_insertion_observed(&points, &features, |step, tin| {
        match step {
            Step::Begin(phase) => phases.push(phase),
            Step::Cells { shape, first, next, .. } => {
                assert_eq!((shape, first.len()), ([4, 4], 16));
                let listed: BTreeSet<_> = first.iter().chain(next).copied().collect();
                assert_eq!(listed, (0..=60).collect());
            }
            Step::Extremes { points: found } | Step::Convex { found, .. } => on_hull += found.len(),
            Step::HullTriangle { .. } => triangles += 1,
            Step::Inserted { .. } | Step::Virtual { .. } => triangles += 2,
            Step::Clipped { triangles: deleted, .. } => triangles -= deleted.len(),
            _ => {}
        }
        assert_eq!((tin.hull().len(), tin.triangles().len()), (on_hull, triangles));
        assert_neighbours(tin.triangles(), tin.adjacent());
    })
    .unwrap();
    assert!(!tin.virtual_points().is_empty());
    use Phase::*;
    assert_eq!(
        phases,
        [Partition, ConvexHull, HullTriangulation, Insertion, Constraints, Clipping]
    );
}
