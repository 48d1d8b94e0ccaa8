//! Segments that do not need splitting.

use thiessen::mesh::{Checker, Crossings, Error, Interpolation, Plane, Sphere, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{assert_valid, canonical, inputs};
use crate::{assert_fresh, constrained, path, refused, ring};

#[test]
fn a_segment_passes_through_the_vertices_on_it_and_may_overlap_others() {
    let mesh = constrained::<Plane>(&inputs::grid(7, 4), &[[0, 27], [18, 9], [0, 27], [5, 5]]);
    assert_eq!(
        [0, 1, 3, 4].map(|s| path(&mesh, s)),
        [vec![0, 9, 18, 27], vec![18, 9], vec![], vec![]]
    );
    assert!(mesh.constrained_edges().eq([[0, 9], [9, 18], [18, 27]]));
    assert!(mesh.constraints_on([9, 18]).eq([0, 1, 2]));
    assert_eq!(mesh.constraints_on([0, 1]).chain(mesh.constraints_on([0, 99])).count(), 0);
}

#[test]
fn an_edge_stays_until_its_last_segment_is_removed() {
    let points = inputs::uniform(200, 1);
    let mut mesh = constrained::<Plane>(&points, &[[0, 1], [1, 0]]);
    mesh.remove_constraint(0).unwrap();
    mesh.remove_constraint(0).unwrap();
    assert!(mesh.constrained_edges().eq([[1, 0]]));
    assert_valid(&mesh);
    mesh.remove_constraint(1).unwrap();
    assert_eq!(
        canonical(mesh.triangles()),
        canonical(PlaneMesh::new(&points).unwrap().triangles())
    );
    assert_eq!(mesh.remove_constraint(2), Err(Error::NoSuchSegment { segment: 2 }));
}

#[test]
fn a_constraint_survives_insertions_on_it_and_beside_it() {
    let mut mesh =
        constrained::<Plane>(&[[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]], &[[0, 1]]);
    for point in [inputs::uniform(300, 2), vec![[0.75, 0.75], [0.25, 0.25]]].concat() {
        mesh.insert(point).unwrap();
    }
    assert_eq!(path(&mesh, 0), [0, 305, 304, 1]);
    assert_fresh(&mesh);
}

#[test]
fn a_segment_goes_with_its_end_but_not_with_a_vertex_on_the_way() {
    let mut mesh = constrained::<Plane>(&inputs::grid(7, 4), &[[0, 27], [9, 21]]);
    mesh.remove(9).unwrap();
    assert_eq!([path(&mesh, 0), path(&mesh, 1)], [vec![0, 18, 27], vec![]]);
    assert_fresh(&mesh);
    mesh.remove(27).unwrap();
    assert_eq!(mesh.constrained_edges().count(), 0);
    assert_fresh(&mesh);
}

#[test]
fn the_vertex_where_two_segments_cross_must_stay() {
    let mut mesh = constrained::<Plane>(&inputs::grid(5, 5), &[[0, 24], [12, 2], [4, 20]]);
    let error = refused(&mut mesh, |mesh| mesh.remove(12));
    assert_eq!(error, Error::AtCrossing { point: 12, segments: [0, 2], ends: [[0, 24], [4, 20]] });
    assert_eq!(
        error.renumbered(|point| point + 1).to_string(),
        "without point 13, the segment from point 1 to 25 would cross that from 5 to 21"
    );
    mesh.remove_constraint(2).unwrap();
    mesh.remove(12).unwrap();
    assert_fresh(&mesh);
}

#[test]
fn an_edge_may_dangle_in_the_cavity() {
    // The segment crosses every triangle round point 2, whose edge up to point 3 is left hanging.
    let points = [[-9.0, 0.0], [9.0, 0.0], [0.0, 0.25], [0.0, 3.0], [-1.0, -0.25], [1.0, -0.25]];
    let points = [&points[..], &[[-6.0, -0.25], [6.0, -0.25]]].concat();
    let around = |mesh: &PlaneMesh| mesh.triangles().filter(|t| t.contains(&2)).collect::<Vec<_>>();
    let before = around(&PlaneMesh::new(&points).unwrap());
    assert!(before.iter().all(|corners| corners.iter().any(|&corner| corner >= 4)));
    for segments in [&[[0, 1]][..], &[[2, 3], [0, 1]]] {
        let mesh = constrained::<Plane>(&points, segments);
        assert_eq!(canonical(around(&mesh)), [[0, 1, 2], [0, 2, 3], [1, 3, 2]]);
    }
}

#[test]
fn a_batch_that_fails_at_its_end_adds_nothing() {
    let mut points = inputs::uniform(2000, 3);
    points.extend((0..40).flat_map(|i| [[0.0, f64::from(i) / 40.0], [1.0, f64::from(i) / 40.0]]));
    let rows: Vec<_> = (0..40).map(|i| [2000 + 2 * i, 2001 + 2 * i]).collect();
    let mut mesh = constrained::<Plane>(&points, &rows[..5]);
    let ending_in = |last| [&rows[5..], &[last]].concat();

    let error =
        refused(&mut mesh, |m| m.add_constraints(&ending_in([2020, 2025]), Crossings::Reject));
    assert_eq!(error, Error::Crossing { segments: [11, 40], ends: [[2022, 2023], [2020, 2025]] });
    let batch = [ending_in([2000, 2079]), vec![[0, 9999]]].concat();
    let error = refused(&mut mesh, |mesh| mesh.add_constraints(&batch, Crossings::Split));
    assert_eq!(error, Error::NoSuchPoint { point: 9999 });

    assert_eq!(mesh.add_constraints(&rows[5..], Crossings::Reject).unwrap().segments, 5..40);
    let report = Checker::plane(&points).constraints(rows).check(mesh.triangles()).unwrap();
    assert!(report.is_valid(), "{report}");
}

#[test]
fn every_spoke_of_a_wheel_is_found_from_either_end() {
    let points = [vec![[0.0, 0.0]], inputs::circle(500), inputs::uniform(50, 4)].concat();
    let spokes: Vec<_> = (1..=500).map(|i| if i % 2 == 0 { [0, i] } else { [i, 0] }).collect();
    let mut mesh = constrained::<Plane>(&points, &inputs::shuffled(&spokes, 5));
    assert_eq!(mesh.constrained_edges().count(), 500);
    mesh.remove(0).unwrap();
    assert_eq!(mesh.constrained_edges().count(), 0);
    assert_fresh(&mesh);
}

#[test]
fn touching_contour_rings_keep_every_segment() {
    let outer = [[0.0, 0.0], [8.0, 0.0], [8.0, 8.0], [0.0, 8.0], [0.0, 0.0]];
    let inner = [[4.0, 0.0], [6.0, 5.0], [2.0, 5.0], [4.0, 0.0]];
    let mesh =
        constrained::<Plane>(&[&outer[..], &inner].concat(), &[ring(0..5), ring(5..9)].concat());
    assert_eq!(path(&mesh, 0), [0, 5, 1]);
    assert_eq!([path(&mesh, 3), path(&mesh, 7)], [[3, 0], [7, 5]]);
    assert_eq!(mesh.constrained_edges().count(), 8);
}

#[test]
fn a_ditch_keeps_its_height_all_along() {
    let banks = (0..=20).flat_map(|x| [[f64::from(x), 1.0], [f64::from(x), -1.0]]);
    let points: Vec<_> = [[0.0, 0.0], [20.0, 0.0]].into_iter().chain(banks).collect();
    let mesh = constrained::<Plane>(&points, &[[0, 1]]);
    let heights: Vec<_> = points.iter().map(|[_, y]| 10.0 * y.abs()).collect();
    for x in (0..=200).map(|i| f64::from(i) / 10.0) {
        assert_eq!(mesh.interpolate(Interpolation::Linear, &heights, [x, 0.0]), Ok(Some(0.0)));
    }
}

#[test]
fn an_arc_takes_the_short_way_and_antipodes_have_none() {
    let mut mesh = SphereMesh::from_lon_lat(&inputs::lon_lat_grid(30.0)).unwrap();
    let on_equator = |degrees: i32| 39 + (degrees + 180) as usize / 30;
    let segment = mesh.add_constraint([120, -120].map(on_equator)).unwrap();
    assert_eq!(path(&mesh, segment), [120, 150, -180, -150, -120].map(on_equator));
    let ends = [-30, 150].map(on_equator);
    assert_eq!(refused(&mut mesh, |mesh| mesh.add_constraint(ends)), Error::Antipodal { ends });
}

#[test]
fn an_arc_may_reach_almost_round_to_the_antipode() {
    let ends = [[0.0, 0.0], [180.0, 1e-9]].map(unit_vector);
    assert_fresh(&constrained::<Sphere>(
        &[&ends[..], &inputs::uniform_sphere(500, 6)].concat(),
        &[[0, 1]],
    ));
}

#[test]
fn an_edge_that_an_earlier_segment_of_the_same_call_takes_away_is_a_crossing() {
    let mut mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [2.0, 1.0], [2.0, -1.0]]).unwrap();
    let segments = [vec![[0, 1], [2, 3]], vec![[0, 2]; 40]].concat();
    let error = refused(&mut mesh, |mesh| mesh.add_constraints(&segments, Crossings::Reject));
    assert_eq!(error, Error::Crossing { segments: [0, 1], ends: [[0, 1], [2, 3]] });
    assert_eq!(mesh.add_constraints(&segments, Crossings::Split).unwrap().splits.len(), 1);
    assert_fresh(&mesh);
}
