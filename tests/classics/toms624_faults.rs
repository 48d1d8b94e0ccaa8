//! The inputs on which Algorithm 624 never returns, or returns nonsense.

use thiessen::fortran::{ErrorKind, Real};
use thiessen::toms624::{delete, permut, qsort};

use crate::common::{Toms, circle, grid, shuffled, turned_grid, uniform};

#[test]
fn turned_grids_end_in_a_mesh_or_an_error() {
    fn outcomes<R: Real>() -> Vec<Option<ErrorKind>> {
        let outcome = |degrees: u32| {
            let grid = shuffled(&turned_grid(10, degrees.into()), degrees.into());
            let error = Toms::<R>::built(&grid).err()?;
            assert!(error.to_string().starts_with("adding node "), "{error}");
            Some(error.kind())
        };
        (1..90).map(outcome).collect()
    }
    for outcomes in [outcomes::<f32>(), outcomes::<f64>()] {
        assert!(outcomes.contains(&Some(ErrorKind::Endless)));
        assert!(outcomes.iter().filter(|outcome| outcome.is_none()).count() > 60);
    }
}

#[test]
fn the_documented_grids_fail_as_documented() {
    let kind = |degrees| Toms::<f64>::built(&turned_grid(10, degrees)).unwrap_err().kind();
    assert_eq!([kind(24.0), kind(4.0)], [ErrorKind::Endless, ErrorKind::Undefined]);
}

#[test]
fn a_nan_is_named_unless_it_looks_collinear() {
    for node in 1..=20 {
        let mut points = uniform(20, node as u64);
        points[node - 1][node % 2] = f64::NAN;
        let error = Toms::<f64>::built(&points).unwrap_err();
        let named = error.to_string().starts_with(&format!("node {node} is not finite"));
        assert!(named || error.ier() == Some(2), "{error}");
    }
}

#[test]
fn edge_on_cocircular_nodes_ends() {
    fn endless_calls<R: Real>() -> usize {
        let mesh = Toms::<R>::built(&circle(15)).unwrap();
        let pairs = (1..=15).flat_map(|a| (1..=15).map(move |b| (a, b))).filter(|(a, b)| a != b);
        let errors = pairs.filter_map(|(a, b)| mesh.clone().edge(a, b).err());
        errors.inspect(|error| assert_eq!(error.kind(), ErrorKind::Endless)).count()
    }
    assert!(endless_calls::<f32>() > 0 && endless_calls::<f64>() > 0);
}

#[test]
fn edge_through_a_node_leaves_flat_triangles_as_in_the_original() {
    let grid = grid(5, 3);
    let (mut flat, mut refused) = (Vec::new(), Vec::new());
    for (a, b) in (1..=15).flat_map(|a| (1..=15).map(move |b| (a, b))).filter(|(a, b)| a != b) {
        let mut mesh = Toms::<f64>::built(&grid).unwrap();
        match mesh.edge(a, b).map_err(|error| error.ier()) {
            Ok(()) if mesh.triangles(15).iter().all(|&t| mesh.orientation(t) > 0.0) => {}
            Ok(()) => flat.push((a, b)),
            Err(ier) => refused.push((a, b, ier)),
        }
    }
    assert_eq!((flat.len(), refused.len()), (56, 6));
    assert!(flat.contains(&(1, 3)) && refused.contains(&(1, 4, Some(3))));
}

#[test]
fn a_repeated_node_goes_unnoticed_as_in_the_original() {
    let mesh = Toms::<f64>::built(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [1.0, 1.0], [1.0, 1.0]]);
    let mesh = mesh.unwrap();
    assert!(mesh.triangles(5).iter().any(|&corners| mesh.orientation(corners) == 0.0));
}

#[test]
fn a_refused_call_changes_nothing() {
    let before = Toms::<f64>::built(&uniform(12, 1)).unwrap();
    for (a, b) in (1..=12).flat_map(|a| (1..=12).map(move |b| (a, b))) {
        let mut mesh = before.clone();
        if let Err(error) = delete(12, a, b, &mut mesh.iadj, &mut mesh.iend) {
            assert_eq!((error.kind(), &mesh), (ErrorKind::Reported, &before));
        }
    }
    let mut a = [1.0, 2.0, 3.0];
    let error = permut(3, &[2, 3, 2], &mut a).unwrap_err();
    assert_eq!(error.to_string(), "IP is not a permutation of 1 to 3: IP(3) is 2");
    assert_eq!(a, [1.0, 2.0, 3.0]);
    let error = qsort(2, &[0.0, f32::NAN], &mut [0; 2]).unwrap_err();
    assert_eq!(error.to_string(), "key 2 is not a number");
}
