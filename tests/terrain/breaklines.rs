//! Breaklines, with heights and without.

use approx::assert_relative_eq;
use thiessen::terrain::{Clashes, Source, Terrain};

use crate::{lattice, lifted, rectangle};

fn ring(low: [f64; 2], high: [f64; 2], height: f64) -> Vec<[f64; 3]> {
    let corners = rectangle(low, high);
    lifted(&[&corners[..], &corners[..1]].concat(), |_, _| height)
}

#[test]
fn a_ditch_has_height_zero_all_along() {
    let banks: Vec<_> =
        (0..=40).flat_map(|x| [-1.0, 1.0].map(|y| [f64::from(x), y, 10.0])).collect();
    let ditch = [[0.0, 0.0, 0.0], [40.0, 0.0, 0.0]];
    assert_eq!(
        Terrain::new(&[&banks[..], &ditch].concat()).unwrap().height_at([20.0, 0.0]),
        Some(10.0)
    );
    for builder in [Terrain::builder(), Terrain::builder().tolerance(0.5)] {
        let terrain = builder.breakline(&ditch).build(&banks).unwrap();
        assert!(
            (0..=400).all(|step| terrain.height_at([f64::from(step) / 10.0, 0.0]) == Some(0.0))
        );
        assert_eq!((terrain.breakline_edges().len(), terrain.report().clashes.len()), (1, 0));
    }
}

#[test]
fn a_breakline_overrules_the_points_on_it() {
    let ditch = [[0.0, 2.0, 0.0], [4.0, 2.0, 0.0]];
    let builder = Terrain::builder().clashes(Clashes::Highest).breakline(&ditch);
    let terrain = builder.build(&lattice(4, |_, _| 10.0)).unwrap();
    assert!((0..=8).all(|step| terrain.height_at([f64::from(step) / 2.0, 2.0]) == Some(0.0)));
    let clashes = &terrain.report().clashes;
    assert_eq!(clashes.len(), 5);
    assert_eq!(clashes[1].to_string(), "at (1, 2): point 11 has 10, breakline 0 has 0");
}

#[test]
fn contour_rings_that_touch_keep_every_segment_and_report_the_clash() {
    let rings = [
        ring([0.0; 2], [9.0; 2], 10.0),
        ring([1.0; 2], [4.0; 2], 20.0),
        ring([4.0; 2], [7.0; 2], 30.0),
    ];
    let terrain =
        rings.iter().fold(Terrain::builder(), |b, ring| b.breakline(ring)).build(&[]).unwrap();
    let place = |[x, y, _]: [f64; 3]| [x, y];
    let edges: Vec<_> =
        terrain.breakline_edges().iter().map(|e| e.map(|v| place(terrain.vertices()[v]))).collect();
    assert_eq!((terrain.vertices().len(), edges.len()), (11, 12));
    for [a, b] in rings.iter().flat_map(|ring| ring.array_windows()).map(|ends| ends.map(place)) {
        assert!(edges.contains(&[a, b]) || edges.contains(&[b, a]));
    }
    let [clash] = &terrain.report().clashes[..] else { panic!("{:?}", terrain.report()) };
    let claims: Vec<_> = clash.claims.iter().map(|claim| (claim.source, claim.height)).collect();
    assert_eq!(claims, [(Source::Breakline(1), 20.0), (Source::Breakline(2), 30.0)]);
    assert_eq!((clash.at, clash.kept), ([4.0; 2], 20.0));
}

#[test]
fn crossing_breaklines_get_a_vertex_and_their_heights_are_compared() {
    let builder = Terrain::builder()
        .breakline(&[[0.0, 0.0, 0.0], [4.0, 4.0, 8.0]])
        .breakline(&[[0.0, 2.0, 5.0], [2.0, 0.0, 7.0]]);
    for (policy, height) in [(Clashes::First, 2.0), (Clashes::Mean, 4.0), (Clashes::Highest, 6.0)] {
        let terrain = builder.clone().clashes(policy).build(&[]).unwrap();
        let report = terrain.report();
        assert_eq!((report.crossings[0].at, report.crossings[0].lines), ([1.0; 2], [0, 1]));
        assert_eq!((report.clashes.len(), terrain.height_at([1.0; 2])), (1, Some(height)));
    }
}

#[test]
fn rounding_at_a_crossing_is_no_clash() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut end = || {
        let [x, y] = [(); 2].map(|()| f64::from(random.u16(..)) / 64.0);
        [x + 500_000.0, y + 6_000_000.0, 3.0 * x - y]
    };
    let builder = (0..30).fold(Terrain::builder(), |builder, _| builder.breakline(&[end(), end()]));
    let terrain = builder.clashes(Clashes::Reject).build(&[]).unwrap();
    assert!(terrain.report().crossings.len() > 50);
}

#[test]
fn a_draped_breakline_joins_the_points_of_a_ridge() {
    let points = [[0.0, 0.0, 10.0], [8.0, 0.0, 10.0], [4.0, 1.0, 0.0], [4.0, -1.0, 0.0]];
    assert_eq!(Terrain::new(&points).unwrap().height_at([4.0, 0.0]), Some(0.0));
    let terrain =
        Terrain::builder().draped_breakline(&[[0.0, 0.0], [8.0, 0.0]]).build(&points).unwrap();
    assert_eq!((terrain.height_at([4.0, 0.0]), terrain.vertices()), (Some(10.0), &points[..]));
}

#[test]
fn a_draped_breakline_takes_its_heights_from_the_surface_and_ends_with_it() {
    let terrain = Terrain::builder()
        .breakline(&[[0.0, 1.5, 4.5], [4.0, 1.5, 8.5]])
        .draped_breakline(&[[0.3, 0.7], [2.2, 3.1], [9.0, 4.0]])
        .build(&lattice(4, |x, y| x + 3.0 * y))
        .unwrap();
    assert_eq!((&terrain.report().cut_short[..], terrain.report().crossings.len()), (&[1][..], 1));
    assert_eq!(
        (terrain.bounds(), terrain.height_at([5.0, 3.5])),
        ([[0.0; 3], [4.0, 4.0, 16.0]], None)
    );
    for &[x, y, z] in terrain.vertices() {
        assert_relative_eq!(z, x + 3.0 * y, epsilon = 1e-14);
    }
    assert_eq!((terrain.source_of(24), terrain.source_of(25)), (Some(24), None));
}
