//! Particular points that coincide, or are in line, only but for rounding.

use approx::assert_relative_eq;
use thiessen::terrain::Terrain;

use crate::support::inputs;
use crate::{lattice, lifted, rectangle};

#[test]
fn a_boundary_near_the_hull_or_along_a_row_of_points_changes_no_height() {
    let points = [[0.9, 0.0, 4.0], [0.1, 0.2, 3.0], [0.1, 0.8, 0.0], [0.2, 0.7, 8.0]];
    let builder = Terrain::builder().boundary(&[[0.8, 0.9], [0.3, 0.5], [0.0, 0.5]]);
    let height = builder.build(&points).unwrap().height_at([0.3, 0.55]).unwrap();
    assert_relative_eq!(height, 6.9643, epsilon = 5e-5);

    let x = [0.0, 0.9, 0.6, 0.5, 0.6, 0.4, 0.0, 0.9];
    let y = [0.0, 0.0, 0.2, 0.3, 0.3, 0.4, 0.9, 0.9];
    let z = [2.0, 6.0, 6.0, 0.0, 2.0, 5.0, 7.0, 2.0];
    let points: Vec<_> = (0..8).map(|i| [x[i], y[i], z[i]]).collect();
    let builder = Terrain::builder().boundary(&[[0.6, 0.2], [0.8, 0.3], [0.3, 0.5]]);
    let height = builder.build(&points).unwrap().height_at([0.52, 0.3]).unwrap();
    assert_relative_eq!(height, 0.4, epsilon = 1e-12);
}

#[test]
fn a_ring_that_overhangs_a_turned_grid_changes_no_height() {
    let on_map = |[x, y]: [f64; 2]| [500_000.0 + x, 6_000_000.0 + y];
    let places: Vec<_> = inputs::turned_grid(20, 30.0).into_iter().map(on_map).collect();
    let points = lifted(&places, |x, y| (0.9 * x).sin() + (0.7 * y).cos());
    let whole = Terrain::new(&points).unwrap();
    for seed in 0..20 {
        let spread = |[x, y]: [f64; 2]| on_map([40.0 * x - 16.0, 40.0 * y - 7.0]);
        let ring: Vec<_> = inputs::uniform(5, seed).into_iter().map(spread).collect();
        let cut = Terrain::builder().boundary(&ring).build(&points).unwrap();
        for corners in cut.triangles() {
            let mean =
                |axis: usize| corners.iter().map(|&v| cut.vertices()[v][axis]).sum::<f64>() / 3.0;
            assert_relative_eq!(
                whole.height_at([mean(0), mean(1)]).unwrap(),
                mean(2),
                epsilon = 1e-7
            );
        }
    }
}

#[test]
fn a_ring_that_crosses_itself_on_an_edge_changes_no_height() {
    let points = [[0.5, 0.4, 1.0], [0.2, 0.7, 2.0], [0.4, 0.4, 3.0], [0.7, 0.5, 1.0]];
    let whole = Terrain::new(&points).unwrap();
    for nudge in -9..9 {
        let x = 0.45 + 1e-16 * f64::from(nudge);
        let bow = [[x, 0.1], [x, 0.65], [0.0, 0.0], [0.65, 0.65]];
        let cut = Terrain::builder().boundary(&bow).build(&points).unwrap();
        for corners in cut.triangles() {
            let mean =
                |axis: usize| corners.iter().map(|&v| cut.vertices()[v][axis]).sum::<f64>() / 3.0;
            let [ours, theirs] = [&cut, &whole].map(|t| t.height_at([mean(0), mean(1)]).unwrap());
            assert_relative_eq!(ours, theirs, epsilon = 1e-12);
        }
    }
}

#[test]
fn a_draped_line_at_the_hull_bends_no_plane_and_loses_no_point() {
    let draped = |places: [[f64; 2]; 5], line: [[f64; 2]; 2]| {
        Terrain::builder().draped_breakline(&line).build(&lifted(&places, |x, _| 10.0 * x)).unwrap()
    };
    let places = [[0.2, 0.5], [0.6, 0.3], [0.8, 0.1], [0.1, 0.0], [0.4, 0.5]];
    let terrain = draped(places, [[0.5, 0.4], [0.2, 0.0]]);
    assert_relative_eq!(terrain.height_at([0.5, 0.4]).unwrap(), 5.0, epsilon = 1e-14);
    let places = [[0.7, 0.4], [0.0, 0.1], [0.6, 0.5], [0.6, 0.2], [0.3, 0.3]];
    assert_eq!(draped(places, [[0.1, 0.6], [0.7, 0.3]]).height_at([0.3, 0.3]), Some(3.0));
}

#[test]
fn a_plane_on_a_turned_grid_has_its_slope_at_every_node() {
    let places: Vec<_> = inputs::turned_grid(20, 30.0).iter().map(|p| p.map(|v| 0.1 * v)).collect();
    let terrain = Terrain::new(&lifted(&places, |x, _| 100.0 + 0.1 * x)).unwrap();
    assert_eq!(terrain.triangles().len(), 2 * 19 * 19);
    for slope in
        places.iter().map(|&place| terrain.slope_at(place).unwrap()).chain(terrain.slopes())
    {
        assert_relative_eq!(slope.degrees(), 5.710_593_137, epsilon = 1e-8);
    }
}

#[test]
fn a_breakline_overrules_the_nodes_of_a_turned_grid_as_it_does_a_straight_one() {
    let points = lifted(&inputs::turned_grid(9, 30.0), |_, _| 10.0);
    let ditch = [points[36], points[44]].map(|[x, y, _]| [x, y, 0.0]);
    let terrain = Terrain::builder().breakline(&ditch).build(&points).unwrap();
    assert_eq!((terrain.report().clashes.len(), terrain.breakline_edges().len()), (9, 8));
    assert_relative_eq!(terrain.below(10.0).unwrap().volume, 80.0, epsilon = 1e-11);
}

#[test]
fn points_a_rounding_apart_are_one_unless_the_site_is_that_small() {
    let mut points = lifted(&rectangle([0.0; 2], [0.3; 2]), |_, _| 1.0);
    points.push([0.1 + 0.2, 0.3, 2.0]);
    let terrain = Terrain::new(&points).unwrap();
    assert_eq!((terrain.vertices().len(), terrain.report().clashes.len()), (4, 1));
    assert_eq!(terrain.height_at([0.1 + 0.2, 0.3]), Some(1.0));

    let far: Vec<_> =
        lattice(3, |x, _| x).iter().map(|&[x, y, z]| [x + 1e15, y + 1e15, z]).collect();
    assert_eq!(Terrain::new(&far).unwrap().triangles().len(), 18);
    let with_outlier = [&lattice(3, |x, _| x)[..], &[[-3e38, -3e38, 0.0]]].concat();
    assert_eq!(Terrain::new(&with_outlier).unwrap().vertices().len(), 17);
}

#[test]
fn contours_end_where_they_reach_a_rim_of_points_in_line() {
    let points = [[0.0, 0.0, 10.0], [10.0, 1.1, 14.0], [30.0, 3.3, 10.0], [5.0, 20.0, 14.0]];
    let contours = Terrain::new(&points).unwrap().contours(1.0).unwrap();
    let levels: Vec<_> = contours.iter().map(|line| (line.level, line.points.len())).collect();
    assert_eq!(levels, [11.0, 11.0, 12.0, 12.0, 13.0, 13.0].map(|level| (level, 2)));
}

#[test]
fn a_ridge_on_the_level_gives_no_line_even_from_rim_to_rim_or_between_hills() {
    let roof = Terrain::new(&lattice(2, |x, _| if x == 1.0 { 14.0 } else { 10.0 })).unwrap();
    assert_eq!(roof.contours_at(&[14.0]), Ok(Vec::new()));
    let along = [0.0, 2.0, 1.0, 1.0, 1.0, 2.0, 0.0];
    let hills = lattice(6, |x, y| if y == 3.0 { along[x as usize] } else { 0.0 });
    let loops = Terrain::new(&hills).unwrap().contours_at(&[1.0]).unwrap();
    assert!(loops.len() == 2 && loops.iter().all(|line| line.is_closed()), "{loops:?}");
}
