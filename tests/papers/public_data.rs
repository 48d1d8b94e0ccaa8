//! Other people's awkward points and outlines.

use thiessen::tsai::{Features, convex_hull_insertion};

use crate::common::{assert_all_delaunay, assert_constrained, distinct};
use crate::support::data;

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn points() {
    for (name, vertices, triangles) in data::PLANE {
        let points = distinct(&data::plane_points(name));
        assert_eq!((points.len(), assert_all_delaunay(name, &points)), (vertices, triangles));
    }
    let lidar = distinct(&data::rows(&data::text("terrain/small.xyzc")));
    assert_eq!(assert_all_delaunay("LiDAR", &lidar), 78_430);
}

/// Each virtual point adds two triangles to those of the constrained triangulation.
#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn outlines() {
    for (name, triangles) in [
        ("Capital_A", 48),
        ("cdt", 179),
        ("square_with_crack", 6),
        ("Constrained_Sweden", 5204),
        ("debug2", 19_045),
        ("Hanging", 6),
        ("Hanging2", 19),
        ("triple-hanging", 9),
        ("issue-142-double-hanging-edge", 12),
        ("points_on_constraint_edge", 12),
        ("issue-42-hole-overlaps-bondary", 8),
    ] {
        let rows = data::rows::<2>(&data::text(&format!("outlines/{name}.txt")));
        let (points, edges) = rows[1..].split_at(rows[0][0] as usize);
        let edges: Vec<_> = edges.iter().map(|edge| edge.map(|end| end as i32 + 1)).collect();
        let features = edges.iter().fold(Features::default(), |all, edge| all.breakline(edge));
        let tin =
            convex_hull_insertion(points, &features).unwrap_or_else(|e| panic!("{name}: {e}"));
        assert_constrained(&tin, true);
        assert_eq!(tin.triangles().len(), triangles + 2 * tin.virtual_points().len(), "{name}");
    }
}
