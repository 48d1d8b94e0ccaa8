//! What must hold of every terrain, on the sites of [`crate::scene`].
//!
//! `THIESSEN_CASES` sets how many sites each test tries.

use thiessen::terrain::{Builder, Error, Terrain};

use crate::scene::{Place, Scene, area_within, cross, distance_to, height_among, hull};

fn for_each_scene(test: impl Fn(u64, Scene)) {
    let cases = std::env::var("THIESSEN_CASES").map_or(400, |cases| cases.parse().unwrap());
    (0..cases).for_each(|seed| test(seed, Scene::new(seed)));
}

#[track_caller]
fn assert_near(found: impl Into<Option<f64>>, expected: f64, margin: f64, seed: u64) {
    let found = found.into();
    assert!(
        found.is_some_and(|v| (v - expected).abs() <= margin),
        "seed {seed}: {found:?} for {expected}"
    );
}

/// None if the boundary holds no ground.
#[track_caller]
fn built(builder: &Builder, points: &[[f64; 3]], seed: u64) -> Option<Terrain> {
    match builder.build(points) {
        Err(Error::NothingInside) => None,
        outcome => Some(outcome.unwrap_or_else(|error| panic!("seed {seed}: {error}"))),
    }
}

/// Up to two breaklines with random heights.
fn with_breaklines(scene: &mut Scene) -> Builder {
    (0..scene.random.usize(..4).saturating_sub(1)).fold(Terrain::builder(), |builder, _| {
        let line = scene.line(2, 0);
        builder.breakline(&scene.rough(&line))
    })
}

#[test]
fn a_boundary_changes_no_height_and_adjoining_plots_add_up() {
    for_each_scene(|seed, mut scene| {
        let (nodes, corners) = (scene.nodes(), scene.random.usize(3..6));
        let (points, ring) = (scene.rough(&nodes), scene.line(corners, 1));
        let builder = with_breaklines(&mut scene);
        let whole = builder.build(&points).unwrap();
        let inside = builder.boundary(&scene.flat(&ring));
        let all_round = scene.flat(&crate::rectangle([-2.0; 2], [9.0; 2]));
        let plots =
            [&inside, &inside.clone().boundary(&all_round)].map(|b| built(b, &points, seed));

        let (surface, margin) = (scene.facets(&whole), scene.margin());
        for plot in plots.iter().flatten() {
            for [a, b, c] in scene.facets(plot) {
                let middle = [0, 1, 2].map(|axis| (a[axis] + b[axis] + c[axis]) / 3.0);
                for [i, j, height] in [a, b, c, middle] {
                    assert_near(height, height_among(&surface, [i, j]), margin, seed);
                    assert_near(
                        plot.height_at(scene.on_map([i, j])).unwrap_or(height),
                        height,
                        margin,
                        seed,
                    );
                }
            }
        }
        let square = scene.step * scene.step;
        let volume = |terrain: &Terrain| terrain.above(2.5).unwrap().volume / square;
        assert_near(plots.iter().flatten().map(volume).sum::<f64>(), volume(&whole), margin, seed);
        let area = plots.iter().flatten().map(Terrain::area).sum::<f64>();
        assert_near(area / square, whole.area() / square, margin, seed);
    });
}

#[test]
fn draped_lines_keep_every_point_and_take_the_heights_of_the_surface() {
    for_each_scene(|seed, mut scene| {
        let nodes = scene.nodes();
        let (points, lines) = (scene.rough(&nodes), [scene.line(3, 1), scene.line(2, 0)]);
        let drape =
            |builder: Builder, line: &Vec<Place>| builder.draped_breakline(&scene.flat(line));
        let terrain = lines.iter().fold(Terrain::builder(), drape).build(&points).unwrap();
        let (surface, sides) = (scene.facets(&Terrain::new(&points).unwrap()), hull(&nodes));

        for &[x, y, z] in &points {
            assert_eq!(terrain.height_at([x, y]), Some(z), "seed {seed}");
        }
        for [i, j, height] in scene.facets(&terrain).into_iter().flatten() {
            assert_near(height, height_among(&surface, [i, j]), scene.margin(), seed);
        }
        let area = terrain.area() / (scene.step * scene.step);
        assert_near(area, area_within(&sides), scene.margin(), seed);
        let is_outside = |&place: &Place| sides.iter().any(|&[a, b]| cross(a, b, place) < 0.0);
        let leaving = (0..2).filter(|&line| lines[line].iter().any(is_outside));
        assert_eq!(terrain.report().cut_short, Vec::from_iter(leaving), "seed {seed}");
    });
}

#[test]
fn a_plane_stays_a_plane_with_its_slope() {
    for_each_scene(|seed, mut scene| {
        let plane = |[i, j]: Place| 0.3 * i - 0.4 * j;
        let (nodes, mut builder) = (scene.nodes(), Terrain::builder());
        for _ in 0..scene.random.usize(..3) {
            let (with_heights, without) = (scene.line(3, 0), scene.line(3, 1));
            builder = builder.breakline(&scene.lifted(&with_heights, plane));
            builder = builder.draped_breakline(&scene.flat(&without));
        }
        let (rings, margin) = (scene.random.usize(..3), scene.margin());
        for _ in 0..rings {
            let ring = scene.line(4, 1);
            builder = builder.boundary(&scene.flat(&ring));
        }
        builder = if scene.random.bool() { builder.tolerance(1e-3) } else { builder };
        let points = scene.lifted(&nodes, plane);
        let Some(terrain) = built(&builder, &points, seed) else { return assert!(rings > 0) };

        assert_eq!(terrain.report().clashes, [], "seed {seed}");
        for &vertex @ [x, y, z] in terrain.vertices() {
            assert_near(z, plane(scene.in_steps(&vertex)), margin, seed);
            assert_eq!(terrain.height_at([x, y]), Some(z), "seed {seed}");
        }
        for &[x, y, z] in points.iter().filter(|_| rings == 0) {
            assert_near(terrain.height_at([x, y]), z, margin, seed);
        }
        // Three lines that nearly meet make a small triangle, whose slope has fewer digits.
        let at_vertices =
            terrain.vertices().iter().map(|v| terrain.slope_at([v[0], v[1]]).unwrap());
        for slope in at_vertices.chain(terrain.slopes()) {
            assert_near(slope.grade() * scene.step, 0.5, 1e3 * margin, seed);
        }
    });
}

#[test]
fn a_fit_holds_its_tolerance_up_to_the_rim() {
    for_each_scene(|seed, mut scene| {
        let (nodes, dz) = (scene.nodes(), f64::from(scene.random.u8(..6)));
        let points = scene.rough(&nodes);
        let terrain = Terrain::builder().tolerance(dz).build(&points).unwrap();
        let surface = scene.facets(&terrain);
        for (&node, &[x, y, z]) in nodes.iter().zip(&points) {
            assert_near(terrain.height_at([x, y]), z, dz + scene.margin(), seed);
            assert_near(height_among(&surface, node), z, dz + scene.margin(), seed);
        }
    });
}

#[test]
fn contours_of_different_levels_never_meet_and_none_runs_twice_or_along_the_rim() {
    for_each_scene(|seed, mut scene| {
        let nodes = scene.nodes();
        let (points, margin) = (scene.rough(&nodes), scene.margin() / 100.0);
        let terrain = with_breaklines(&mut scene).build(&points).unwrap();
        let corners = terrain.vertices().iter().map(|vertex| scene.in_steps(vertex));
        let halves = corners.map(|place| place.map(|steps| (2.0 * steps).round() / 2.0));
        let given = halves.zip(terrain.vertices()).filter(|(half, vertex)| {
            let [i, j] = scene.in_steps(&vertex[..]);
            (i - half[0]).hypot(j - half[1]) < margin
        });
        let rim = hull(&given.map(|(half, _)| half).collect::<Vec<_>>());

        let mut earlier: Vec<(f64, [Place; 2])> = Vec::new();
        for line in terrain.contours_at(&[2.0, 4.5, 5.0, 9.0]).unwrap() {
            for ends in line.points.array_windows() {
                let piece @ [a, b] = ends.map(|end| scene.in_steps(&end));
                if (a[0] - b[0]).hypot(a[1] - b[1]) < margin {
                    continue;
                }
                let holds = |side: [Place; 2]| piece.map(|end| distance_to(side, end) < margin);
                assert!(
                    rim.iter().all(|&side| holds(side) != [true; 2]),
                    "seed {seed}: on the rim"
                );
                for &(level, other @ [c, d]) in &earlier {
                    let straddle = |p, q, r, s| cross(p, q, r) * cross(p, q, s) < -margin;
                    let meet = holds(other).contains(&true)
                        || straddle(a, b, c, d) && straddle(c, d, a, b);
                    assert!(level == line.level || !meet, "seed {seed}: levels meet");
                    assert!(holds(other) != [true; 2], "seed {seed}: drawn twice");
                }
                earlier.push((line.level, piece));
            }
        }
    });
}
