//! The originals' known faults, as the reference pages give them. The ports keep the wrong
//! answers, and turn the endless runs into errors.

use thiessen::fortran::{ErrorKind, Real, Result};
use thiessen::mesh::{Checker, unit_vector};
use thiessen::{stripack, tripack};

use crate::arrays::{Arrays, table};
use crate::support::hard::failures;
use crate::support::inputs::{circle, grid, uniform};

#[track_caller]
fn assert_endless(outcome: Result<()>) {
    assert_eq!(outcome.map_err(|error| error.kind()), Err(ErrorKind::Endless));
}

/// Checks each recorded failure of one package and precision.
fn replay_failures<R: Real, const D: usize>(prefix: &str, inverted: fn([[f64; D]; 3]) -> bool) {
    for (name, points) in failures::<D>(prefix) {
        let mut arrays = Arrays::<R>::new(&points);
        let outcome = arrays.trmesh();
        if name.contains("hangs") {
            assert!(outcome.clone().unwrap_err().to_string().starts_with("node "), "{name}");
            assert_endless(outcome);
        } else {
            let mut triangles = arrays.triangles().into_iter();
            assert!(outcome.is_ok() && triangles.any(|t| inverted(t.map(|i| points[i]))), "{name}");
        }
    }
}

#[test]
fn the_recorded_failures() {
    use thiessen::exact::{Sign, orientation, sphere_orientation};
    let on_sphere = |[a, b, c]: [[f64; 3]; 3]| sphere_orientation(a, b, c) == Sign::Negative;
    let in_plane = |[a, b, c]: [[f64; 2]; 3]| orientation(a, b, c) == Sign::Negative;
    replay_failures::<f32, 3>("stripack-r4", on_sphere);
    replay_failures::<f64, 3>("stripack-r8", on_sphere);
    replay_failures::<f32, 2>("tripack-r4", in_plane);
    replay_failures::<f64, 2>("tripack-r8", in_plane);
}

#[test]
fn four_nodes_in_line_hang_tripack() {
    assert_endless(
        Arrays::<f64>::new(&[[0.3, 0.19], [0.8, 0.34], [0.7, 0.31], [0.2, 0.16]]).trmesh(),
    );
}

#[test]
fn edge_hangs_on_a_grid() {
    let nodes: Vec<_> =
        grid(5, 5).iter().map(|[i, j]| unit_vector([10.0 * i, 10.0 + 10.0 * j])).collect();
    assert_endless(Arrays::<f64>::built(&nodes).edge(2, 22));
}

#[test]
fn a_curve_without_its_arcs_hangs_getnp_and_trplot() {
    // Nodes 1 to 4 cut node 5 off from nodes 6 and 7.
    let points =
        [[0.0, -1.0], [0.0, -9.0], [0.1, 9.0], [0.0, 1.0], [-5.0, 0.0], [5.0, -1.0], [5.0, 1.0]];
    let Arrays { x, y, list, lptr, lend, .. } = &Arrays::<f64>::built(&points);
    assert_endless(tripack::getnp(
        1,
        &[5],
        7,
        x,
        y,
        list,
        lptr,
        lend,
        2,
        &mut [5, 0],
        &mut [0.0; 2],
    ));
    let page = Vec::new();
    assert_endless(tripack::trplot(
        page,
        5.0,
        0.0,
        1.0,
        0.0,
        1.0,
        1,
        &[5],
        7,
        x,
        y,
        list,
        lptr,
        lend,
        "",
        false,
    ));
}

#[test]
fn nearnd_misses_the_nearest_node() {
    let Arrays { x, y, list, lptr, lend, .. } = &Arrays::<f64>::built(&circle(70));
    let found = tripack::nearnd(0.1, 0.2, 1, 70, x, y, list, lptr, lend).unwrap();
    assert_ne!(found.unwrap().0, 13);

    let parallel: Vec<_> = (0..72).map(|k| unit_vector([5.0 * f64::from(k), 60.0])).collect();
    let Arrays { x, y, z, list, lptr, lend, .. } = &Arrays::<f64>::built(&parallel);
    let found =
        stripack::nearnd(unit_vector([90.0, 88.0]), 1, 72, x, y, z, list, lptr, lend).unwrap();
    assert_ne!(found.unwrap().0, 19);
}

#[test]
fn areas_and_centres_lose_their_digits() {
    assert_eq!(stripack::areas([0.0, 0.0, 1.0], [1e-9, 0.0, 1.0], [0.0, 1e-9, 1.0]), 0.0);
    let found = tripack::circum(1e4_f32, 1e4, 10_001.0, 1e4, 1e4, 10_001.0, false);
    assert_eq!(found.unwrap().cr, 0.0);
    assert_eq!(
        tripack::areap(&[0.0_f32, 1.0, 0.0], &[1e7, 1e7, 10_000_001.0], 3, &[1, 2, 3]),
        Ok(0.0)
    );
}

#[test]
fn optim_swaps_to_and_fro_at_large_scales() {
    let delete_hub = |spokes| {
        let rim = circle(spokes).into_iter().map(|p| p.map(|value| 1000.0 * value));
        Arrays::<f64>::built(&[[0.0; 2]].into_iter().chain(rim).collect::<Vec<_>>()).delnod(1).err()
    };
    let error = (14..40).find_map(delete_hub).unwrap();
    assert_eq!(error.ier(), Some(5));
    let printed = error.printed().unwrap();
    assert!(
        printed.starts_with("\n\n     *** Error in OPTIM:  NIT =  ")
            && printed.ends_with(", IER = 1 ***\n\n")
    );
}

#[test]
fn delnod_goes_wrong_after_a_refused_swap() {
    let mut arrays =
        Arrays::<f64>::built(&[[0.0, 0.0], [3.0, 0.0], [1.0, 2.0], [2.0, 1.0], [1.0, 0.0]]);
    arrays.delnod(5).unwrap();
    let in_rings: usize = (1..=4).map(|node| arrays.neighbours(node).len()).sum();
    assert_eq!(arrays.lnew as usize - 1, in_rings + 1);

    let points =
        [[0.0, 2.0], [0.0, 1.0], [1.0, 1.0], [2.0, 1.0], [2.0, 2.0], [1.0, 2.0], [0.0, 0.0]];
    assert_eq!(Arrays::<f64>::built(&points).delnod(3).unwrap_err().kind(), ErrorKind::Undefined);
}

#[test]
fn the_tolerance_spoils_small_meshes() {
    let points = [[-0.02, 0.0], [0.02, 0.0], [0.0, 0.01], [0.0, -0.03]];
    let delaunay = |points: &[[f64; 2]]| {
        let arrays = Arrays::<f32>::built(points);
        Checker::plane(&arrays.points()).check(arrays.triangles()).unwrap().is_valid()
    };
    assert!(!delaunay(&points) && delaunay(&points.map(|p| p.map(|value| 100.0 * value))));
    assert!(!delaunay(&uniform(1000, 1)));
}

#[test]
fn a_node_on_a_boundary_arc_makes_a_flat_triangle() {
    let arrays = Arrays::<f64>::built(&[[0.0, 0.0], [2.0, 0.0], [1.0, 1.0], [1.0, 0.0]]);
    assert_eq!(arrays.triangles(), [[0, 1, 3], [0, 3, 2], [1, 2, 3]]);
}

#[test]
fn edge_through_a_node_wrecks_the_lists() {
    let points = [[0.0, 3.0], [2.0, 0.0], [1.0, 0.0], [0.0, 0.0], [0.0, 2.0], [0.0, 1.0]];
    let mut arrays = Arrays::<f64>::built(&points);
    arrays.edge(4, 2).unwrap();
    let one_sided = |a| arrays.neighbours(a).iter().any(|&b| !arrays.neighbours(b).contains(&a));
    assert!((1..=6).any(one_sided));
}

#[test]
fn trmshr_without_rounds_gives_invalid_lists() {
    let Arrays { x, y, list, lptr, lend, lnew, .. } =
        &mut Arrays::<f64>::new(&[[0.0, 1.0], [1.0, 1.0], [0.0, 0.0], [1.0, 0.0]]);
    tripack::trmshr(4, 2, x, y, &mut 0, list, lptr, lend, lnew).unwrap();
    let listed = tripack::trlist(0, &[], 4, list, lptr, lend, 6, table(6, 8).view_mut(), &mut []);
    assert_eq!(listed.unwrap_err().ier(), Some(2));
    let no_columns = tripack::trmshr(4, 0, x, y, &mut 1, list, lptr, lend, lnew);
    assert_eq!(no_columns.unwrap_err().ier(), Some(-1));
}

#[test]
fn edge_fails_along_a_straight_boundary_and_says_so() {
    let mut arrays =
        Arrays::<f64>::built(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [2.0, 0.0], [3.0, 0.0]]);
    let text = "\n\n     *** Error in EDGE:  Invalid triangulation or null triangles on boundary\n         \
                IN1 =   1, IN2=   5\n\n";
    assert_eq!(arrays.edge(1, 5).unwrap_err().printed(), Some(text));
}

#[test]
fn a_boundary_that_leads_inside_is_an_error() {
    let Arrays { x, y, list, lptr, lend, lnew, .. } = &mut crate::arrays::holed();
    // Node 1's predecessor, node 4, loses its sign.
    list[lend[0] as usize - 1] = 4;
    let searched = tripack::trfind(2, 2.0, -1.0, 7, x, y, list, lptr, lend);
    assert_eq!(searched.unwrap_err().to_string(), "X(-4) is outside the array");
    let linked = tripack::bdyadd(7, 2, 4, list, lptr, lend, lnew);
    assert_eq!(linked.unwrap_err().to_string(), "LEND(-4) is outside the array");
}

#[test]
fn delarc_stores_the_new_predecessor_even_if_it_was_missing() {
    let Arrays { list, lptr, lend, lnew, .. } = &mut crate::arrays::holed();
    // Node 5 is opposite the arc 1–2.
    let slot = tripack::lstptr(lend[4], 1, list, lptr).unwrap();
    list[slot as usize - 1] = 3;
    tripack::delarc(7, 1, 2, list, lptr, lend, lnew).unwrap();
    assert_eq!(list[lend[4] as usize - 1], -1);
}
