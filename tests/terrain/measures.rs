//! Heights, slopes, volumes and grids, where the answers are known.

use approx::assert_relative_eq;
use thiessen::mesh;
use thiessen::terrain::{Clashes, Error, Source, Terrain};

use crate::support::inputs;
use crate::{hills, lattice, lifted};

/// z = 3x + 4y over the square from 0 to 8, on irregular points that are exact in binary.
fn tilted_plane(offset: [f64; 2]) -> Terrain {
    let inner = inputs::uniform(200, 1).into_iter().map(|p| p.map(|v| (v * 512.0).round() / 64.0));
    let places: Vec<_> = crate::rectangle([0.0; 2], [8.0; 2]).into_iter().chain(inner).collect();
    let points = lifted(&places, |x, y| 3.0 * x + 4.0 * y);
    Terrain::new(
        &points.iter().map(|&[x, y, z]| [x + offset[0], y + offset[1], z]).collect::<Vec<_>>(),
    )
    .unwrap()
}

#[test]
fn a_tilted_plane_has_its_exact_slope_volume_and_straight_contours() {
    for offset @ [east, north] in [[0.0, 0.0], [500_000.0, 6_000_000.0]] {
        let terrain = tilted_plane(offset);
        assert!(terrain.slopes().all(|slope| slope.gradient == [3.0, 4.0] && slope.grade() == 5.0));
        let slope = terrain.slope_at([east + 1.0, north + 2.0]).unwrap();
        assert_relative_eq!(slope.degrees(), 78.69006752597979, max_relative = 1e-15);
        assert_relative_eq!(slope.aspect().unwrap(), 216.86989764584402, max_relative = 1e-15);
        assert_eq!(terrain.height_at([east + 2.5, north + 7.25]), Some(36.5));

        let all = terrain.above(0.0).unwrap();
        assert_eq!([terrain.area(), all.area, all.volume], [64.0, 64.0, 64.0 * 28.0]);
        assert_relative_eq!(all.surface_area, 64.0 * 26_f64.sqrt(), max_relative = 1e-14);
        // Below 12 lies the corner with legs 4 and 3.
        let corner = terrain.below(12.0).unwrap();
        assert_relative_eq!(corner.area, 6.0, max_relative = 1e-14);
        assert_relative_eq!(corner.volume, 24.0, max_relative = 1e-14);

        let contours = terrain.contours(5.0).unwrap();
        assert!(contours.iter().map(|line| line.level).eq((1..=11).map(|k| f64::from(5 * k))));
        for line in contours {
            let off_the_line =
                |&[x, y]: &[f64; 2]| (3.0 * (x - east) + 4.0 * (y - north) - line.level).abs();
            assert!(line.points.iter().map(off_the_line).all(|off| off <= 1e-14 + 1e-15 * north));
            assert!(line.points.is_sorted_by(|a, b| a[0] < b[0]), "uphill is not on the left");
        }
    }
}

#[test]
fn aspect_is_the_bearing_downhill() {
    let aspect = |east: f64, north: f64| {
        Terrain::new(&lattice(1, |x, y| -east * x - north * y))
            .unwrap()
            .slope_at([0.2, 0.3])
            .unwrap()
            .aspect()
    };
    let bearings = [aspect(0.0, 1.0), aspect(1.0, 0.0), aspect(0.0, -1.0), aspect(-1.0, 0.0)];
    assert_eq!(bearings, [0.0, 90.0, 180.0, 270.0].map(Some));
    assert_eq!(aspect(0.0, 0.0), None);
}

#[test]
fn the_surface_passes_through_its_points_and_stops_at_the_hull() {
    let points = hills(300, 2);
    let terrain = Terrain::new(&points).unwrap();
    assert!(points.iter().all(|&[x, y, z]| terrain.height_at([x, y]) == Some(z)));
    assert!(terrain.height_at([1.0, 0.5]).is_some());
    for outside in [[1.0_f64.next_up(), 0.5], [f64::NAN, 0.5], [0.5, f64::INFINITY]] {
        assert_eq!((terrain.height_at(outside), terrain.slope_at(outside)), (None, None));
    }
}

#[test]
fn cut_and_fill_balance_and_level_ground_is_neither() {
    let terrain = Terrain::new(&hills(300, 3)).unwrap();
    let mean = terrain.above(-5.0).unwrap().volume - 5.0;
    for level in [-0.5, 0.3, 1.7] {
        let (cut, fill) = (terrain.above(level).unwrap(), terrain.below(level).unwrap());
        assert_relative_eq!(cut.area + fill.area, 1.0, epsilon = 1e-13);
        assert_relative_eq!(cut.volume - fill.volume, mean - level, epsilon = 1e-13);
    }
    let terrace = Terrain::new(&lattice(4, |x, _| (x - 3.0).max(0.0))).unwrap();
    assert_eq!([terrace.above(0.0), terrace.below(0.0)].map(|part| part.unwrap().area), [4.0, 0.0]);
}

#[test]
fn repeated_points_follow_the_policy_and_are_reported() {
    let mut points = lattice(2, |_, _| 1.0);
    points.extend([[1.0, 1.0, 8.0], [0.0, 0.0, 1.0], [1.0, 1.0, 0.0]]);
    let built = |policy| Terrain::builder().clashes(policy).build(&points);
    for (policy, height) in [
        (Clashes::First, 1.0),
        (Clashes::Mean, 3.0),
        (Clashes::Lowest, 0.0),
        (Clashes::Highest, 8.0),
    ] {
        let terrain = built(policy).unwrap();
        assert_eq!((terrain.height_at([1.0, 1.0]), terrain.vertices().len()), (Some(height), 9));
        let [clash] = &terrain.report().clashes[..] else { panic!("{:?}", terrain.report()) };
        assert_eq!(
            (clash.at, clash.kept, terrain.report().duplicates.len()),
            ([1.0, 1.0], height, 3)
        );
        assert!(clash.claims.iter().map(|claim| claim.source).eq([4, 9, 11].map(Source::Point)));
    }
    let error = built(Clashes::Reject).unwrap_err().renumbered(|point| point + 1);
    assert_eq!(error.to_string(), "heights disagree at (1, 1): point 10 has 8, point 12 has 0");
}

#[test]
fn points_from_a_grid_give_it_back() {
    let places: Vec<_> = inputs::grid(7, 4).iter().map(|p| p.map(|v| 0.3 + 0.1 * v)).collect();
    let points = lifted(&places, |x, y| (x * 31.0).sin() + y);
    let grid = Terrain::new(&points).unwrap().grid(0.1).unwrap();
    assert_eq!((grid.columns, grid.rows, grid.corner), (7, 4, [0.25, 0.25]));
    for (sampled, given) in grid.heights.iter().zip(points.chunks(7).rev().flatten()) {
        assert_relative_eq!(*sampled, given[2], epsilon = 1e-13);
    }
    let beyond = Terrain::new(&lattice(1, |x, _| x)).unwrap().grid_at([0.0; 2], 1.0, 2, 1).unwrap();
    assert!(beyond.heights[0] == 0.5 && beyond.heights[1].is_nan());
}

#[test]
fn bad_values_are_refused_by_name() {
    let square = lattice(1, |x, _| x);
    let message = |outcome: Result<Terrain, Error>| outcome.unwrap_err().to_string();
    let with = |point| [&square[..], &[point]].concat();
    assert!(
        message(Terrain::new(&with([0.5, 0.5, f64::NAN])))
            .starts_with("point 4 has the height NaN")
    );
    assert!(
        message(Terrain::new(&with([f64::NAN, 0.5, 0.0]))).starts_with("point 4 has a coordinate")
    );
    assert_eq!(Terrain::new(&[]).unwrap_err(), mesh::Error::TooFew { distinct: 0 }.into());
    let lines =
        Terrain::builder().draped_breakline(&[[0.0; 2]]).breakline(&[[0.0; 3], [1.0, 1.0, 1e300]]);
    assert!(message(lines.build(&square)).starts_with("vertex 1 of breakline 1"));
    let ring = Terrain::builder().boundary(&[[0.0, 0.0], [1.0, 0.0], [f64::INFINITY, 1.0]]);
    assert!(message(ring.build(&square)).starts_with("vertex 2 of boundary ring 0"));

    let terrain = Terrain::new(&square).unwrap();
    for value in [-1.0, f64::NAN] {
        assert!(message(Terrain::builder().tolerance(value).build(&square)).contains("tolerance"));
    }
    for value in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(terrain.contours(value), Err(Error::Parameter { .. })));
        assert!(matches!(terrain.grid(value), Err(Error::Parameter { .. })));
    }
    assert!(terrain.above(f64::NAN).is_err() && terrain.contours_at(&[f64::NAN]).is_err());
    for tiny in [1e-9, 5e-324] {
        assert_eq!(terrain.contours(tiny), Err(Error::TooManyContours));
        assert_eq!(terrain.grid(tiny), Err(Error::TooManyCells));
    }
}
