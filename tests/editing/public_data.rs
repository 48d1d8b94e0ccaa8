//! Other people's outlines, and the coasts of the world.

use thiessen::exact::{Sign, in_circle};
use thiessen::mesh::{Checker, Crossings, Error, Plane, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{assert_valid, canonical, data};
use crate::{assert_fresh, constrained, path, refused};

/// The numbers on each line that has any.
fn lines(name: &str) -> Vec<Vec<f64>> {
    let numbers = |line: &str| -> Vec<f64> {
        let words = line.split('#').next().unwrap().split_whitespace();
        words.map(|word| word.parse().unwrap()).collect()
    };
    let text = data::text(&format!("outlines/{name}"));
    text.lines().map(numbers).filter(|line| !line.is_empty()).collect()
}

/// The points and segments of one of the CDT library's files.
fn outline(name: &str) -> (Vec<[f64; 2]>, Vec<[usize; 2]>) {
    let numbers = lines(&format!("{name}.txt")).concat();
    let (&[points, segments], rest) = numbers.as_chunks().0.split_first().unwrap();
    let (points, rest) = rest.split_at(points as usize);
    (
        points.to_vec(),
        rest[..segments as usize].iter().map(|ends| ends.map(|i| i as usize)).collect(),
    )
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn poly_files_give_triangles_own_answers() {
    for (name, in_hull, inside) in [("A", 48, 29), ("face", 44, 36), ("double_hex", 118, 98)] {
        let mut rows = lines(&format!("{name}.poly")).into_iter();
        let [points, segments, holes] = [(); 3].map(|()| {
            let count = rows.next().unwrap()[0] as usize;
            rows.by_ref().take(count).map(|row| [row[1], row[2]]).collect::<Vec<_>>()
        });
        let segments: Vec<_> = segments.iter().map(|ends| ends.map(|i| i as usize - 1)).collect();
        let mesh = constrained::<Plane>(&points, &segments);
        let region = mesh.carve().holes(&holes).unwrap();
        assert_eq!((mesh.triangle_count(), region.triangle_count()), (in_hull, inside), "{name}");

        let answer = lines(&format!("{name}.1.ele"));
        let theirs = answer[1..].iter().map(|row| [1, 2, 3].map(|i| row[i] as usize - 1));
        let ours = canonical(region.triangles());
        for corners in canonical(theirs).into_iter().filter(|corners| !ours.contains(corners)) {
            let [a, b, c] = corners.map(|corner| points[corner]);
            let on_circle = |&&d: &&[f64; 2]| in_circle(a, b, c, d) == Sign::Zero;
            assert!(points.iter().filter(on_circle).count() > 3, "{name}: {corners:?} is no tie");
        }
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn outlines_give_their_counts() {
    for (name, in_hull, inside) in [
        ("Capital_A", 48, Some(29)),
        ("cdt", 179, Some(97)),
        ("square_with_crack", 6, Some(5)),
        ("Constrained_Sweden", 5204, None),
        ("debug2", 19045, None),
        ("Hanging", 6, None),
        ("Hanging2", 19, None),
        ("triple-hanging", 9, None),
        ("issue-142-double-hanging-edge", 12, None),
        ("points_on_constraint_edge", 12, None),
        ("issue-42-hole-overlaps-bondary", 8, Some(6)),
        ("duplicates", 2, None),
    ] {
        let (points, segments) = outline(name);
        let mesh = constrained::<Plane>(&points, &segments);
        let report = Checker::plane(&points).constraints(segments).check(mesh.triangles()).unwrap();
        assert!(report.is_valid(), "{name}: {report}");
        assert_eq!(mesh.triangle_count(), in_hull, "{name}");
        let nested = mesh.carve().nested().unwrap().triangle_count();
        assert!(inside.is_none_or(|inside| inside == nested), "{name}: {nested}");
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn crossing_outlines_are_refused_or_split() {
    for (name, count) in
        [("crossing-edges", 4), ("issue-148-crossing-edges", 8), ("corner_cases", 20)]
    {
        let (points, segments) = outline(name);
        let mut mesh = PlaneMesh::new(&points).unwrap();
        let error = refused(&mut mesh, |mesh| mesh.add_constraints(&segments, Crossings::Reject));
        assert!(matches!(error, Error::Crossing { .. }), "{name}: {error}");
        mesh.add_constraints(&segments, Crossings::Split).unwrap();
        assert_eq!(mesh.triangle_count(), count, "{name}");
        assert_fresh(&mesh);
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_coasts_and_borders_of_the_world_go_onto_a_sphere() {
    let data::World { places, segments, coasts } = data::world();
    let mut mesh = SphereMesh::from_lon_lat(&places).unwrap();
    let added = mesh.add_constraints(&segments, Crossings::Split).unwrap();
    assert_valid(&mesh);
    for (number, ends) in added.segments.zip(&segments) {
        let (path, [first, last]) = (path(&mesh, number), ends.map(|end| mesh.vertex_of(end)));
        assert!(first == last || [path.first(), path.last()] == [first.as_ref(), last.as_ref()]);
    }
    assert_eq!(mesh.triangle_count(), 2 * mesh.vertex_count() - 4);

    let carver = mesh.carve().boundaries(coasts);
    let land = carver.nested().unwrap();
    let area = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(|corner| mesh.point(corner).unwrap());
        let dot = |u: [f64; 3], v: [f64; 3]| (0..3).map(|i| u[i] * v[i]).sum::<f64>();
        let normal = [(1, 2), (2, 0), (0, 1)].map(|(i, j)| b[i] * c[j] - b[j] * c[i]);
        2.0 * dot(a, normal).atan2(1.0 + dot(a, b) + dot(b, c) + dot(c, a))
    };
    let share = land.triangles().map(area).sum::<f64>() / (4.0 * std::f64::consts::PI);
    assert!((0.28..0.30).contains(&share), "{share} of the Earth is land");

    let without_australia = carver.holes(&[unit_vector([134.0, -25.0])]).unwrap();
    let lost = land.triangles().filter(|&corners| !without_australia.contains(corners));
    let million_square_km = lost.map(area).sum::<f64>() * 6.371 * 6.371;
    assert!((7.4..7.8).contains(&million_square_km), "{million_square_km}");
}
