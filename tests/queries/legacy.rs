use fastrand::Rng;
use thiessen::PlaneMesh;
use thiessen::mesh::{Error, Fault, Mesh, Surface};
use thiessen::mesh::{triangles_in_adjacency, triangles_in_columns, triangles_in_rings};

use crate::scenes::{planar, spherical};
use crate::support::inputs::{grid, uniform};
use crate::support::{assert_valid, canonical, shapes};

fn round_trips<S: Surface>(name: &str, mut mesh: Mesh<S>) {
    let (before, vertices) = (shapes(&mesh), mesh.vertices().collect::<Vec<_>>());
    assert_eq!(mesh.compact(), vertices);
    assert!(shapes(&mesh) == before && mesh.vertices().eq(0..mesh.point_count()), "{name}");

    let (rings, adjacency) = (mesh.to_rings().unwrap(), mesh.to_adjacency().unwrap());
    assert_eq!(rings.lnew as usize, 2 * mesh.edge_count() + 1);
    let layouts = [
        triangles_in_rings(&rings.list, &rings.lptr, &rings.lend),
        triangles_in_adjacency(&adjacency.iadj, &adjacency.iend),
        triangles_in_columns(mesh.to_v_e()[0].view()),
        triangles_in_columns(mesh.to_ltri().view()),
    ];
    let expected = canonical(mesh.triangles());
    layouts.into_iter().for_each(|found| assert_eq!(canonical(found.unwrap()), expected, "{name}"));

    let points: Vec<_> = mesh.vertices().map(|vertex| mesh.point(vertex).unwrap()).collect();
    let back = Mesh::<S>::from_triangles(&points, &expected).unwrap();
    assert_eq!(canonical(back.triangles()), expected, "{name}");
    let undirected = |mesh: &Mesh<S>| {
        mesh.constrained_edges().map(|[a, b]| [a.min(b), a.max(b)]).collect::<Vec<_>>()
    };
    assert!(undirected(&back).iter().all(|edge| undirected(&mesh).contains(edge)), "{name}");
}

#[test]
fn every_layout_leads_back_to_the_same_mesh() {
    planar().into_iter().for_each(|(name, mesh)| round_trips(&name, mesh));
    spherical().into_iter().for_each(|(name, mesh)| round_trips(&name, mesh));
}

#[test]
fn rings_are_whole_across_the_jobs_of_a_large_mesh() {
    let mesh = PlaneMesh::new(&uniform(34_000, 1)).unwrap();
    let (rings, adjacency) = (mesh.to_rings().unwrap(), mesh.to_adjacency().unwrap());
    let triangles = triangles_in_rings(&rings.list, &rings.lptr, &rings.lend).unwrap();
    assert!(triangles == triangles_in_adjacency(&adjacency.iadj, &adjacency.iend).unwrap());
    assert_eq!(triangles.len(), mesh.triangle_count());
}

#[test]
fn rings_need_room_and_a_vertex_for_every_node() {
    let mut mesh = PlaneMesh::new(&[uniform(2, 1), uniform(9, 1)].concat()).unwrap();
    assert_eq!(mesh.to_rings(), Err(Error::Gap { point: 2 }));
    assert_eq!(mesh.to_adjacency(), Err(Error::Gap { point: 2 }));
    mesh.compact();
    let (mut list, mut lptr, mut lend) = ([7; 42], [7; 42], [7; 8]);
    let error = mesh.write_rings(&mut list, &mut lptr, &mut lend).unwrap_err();
    assert_eq!(error.to_string(), "LEND has 8 entries, where 9 are needed");
    assert!(mesh.write_adjacency(&mut list[..20], &mut lptr).is_err());
    assert_eq!((list, lptr), ([7; 42], [7; 42]));
}

#[test]
fn any_one_wrong_entry_is_an_error() {
    let mesh = PlaneMesh::new(&uniform(12, 1)).unwrap();
    let (rings, adjacency) = (mesh.to_rings().unwrap(), mesh.to_adjacency().unwrap());
    let sound = [rings.list, rings.lptr, rings.lend, adjacency.iadj, adjacency.iend];
    let slots = rings.lnew as usize - 1;
    let used = [slots, slots, 12, sound[4][11] as usize, 12];
    let decode = |arrays: &[Vec<i32>; 5]| {
        let from_rings = triangles_in_rings(&arrays[0], &arrays[1], &arrays[2]);
        Ok::<_, Error>(
            [from_rings?, triangles_in_adjacency(&arrays[3], &arrays[4])?].map(canonical),
        )
    };
    let mut random = Rng::with_seed(1);
    for _ in 0..5000 {
        let (mut arrays, which) = (sound.clone(), random.usize(..5));
        let place = random.usize(..used[which]);
        arrays[which][place] =
            [i32::MIN, i32::MAX, 0, random.i32(-13..70)][random.usize(..12).min(3)];
        match decode(&arrays) {
            Err(error) => assert!(matches!(error, Error::Corrupt { .. })),
            // An inner node's ring may end at any of its slots.
            same => assert_eq!(same, decode(&sound), "array {which} at {place}"),
        }
    }
    let error = triangles_in_rings(&[2, 3], &[2, 9], &[2, 1, 1]).unwrap_err();
    assert_eq!(error.to_string(), "LPTR(2) is not a slot");
    assert!(triangles_in_columns(ndarray::array![[1], [0], [2]].view()).is_err());
    assert!(triangles_in_columns(ndarray::array![[1], [2]].view()).is_err());
}

#[test]
fn other_diagonals_are_kept_and_what_is_missing_is_filled() {
    let cells = grid(5, 5).into_iter().map(|[x, y]| (x + 6.0 * y) as usize).filter(|at| at % 7 > 0);
    let halves = |at: usize| match at % 2 {
        0 => [[at, at + 1, at + 7], [at, at + 7, at + 6]],
        _ => [[at, at + 1, at + 6], [at + 1, at + 7, at + 6]],
    };
    let given: Vec<_> = cells.flat_map(halves).collect();
    let mesh = PlaneMesh::from_triangles(grid(6, 6), &given).unwrap();
    assert_valid(&mesh);
    let all = canonical(mesh.triangles());
    assert!(all.len() == 50 && given.iter().all(|triangle| all.contains(triangle)));
}

#[test]
fn triangles_that_cannot_be_kept_are_an_error() {
    let fault = |triangles: &[[usize; 3]]| match PlaneMesh::from_triangles(grid(3, 3), triangles) {
        Err(Error::Triangles(fault)) => fault,
        other => panic!("{other:?}"),
    };
    assert_eq!(fault(&[[0, 1, 9]]), Fault::UnknownPoint { point: 9 });
    assert_eq!(fault(&[[0, 3, 1]]), Fault::Clockwise { corners: [0, 3, 1] });
    assert_eq!(fault(&[[0, 1, 1]]), Fault::Flat { corners: [0, 1, 1] });
    assert_eq!(fault(&[[0, 1, 3], [0, 1, 4]]), Fault::SharedSide { ends: [0, 1] });
    assert_eq!(fault(&[[0, 1, 3], [0, 4, 3]]), Fault::SharedSide { ends: [3, 0] });
    assert_eq!(fault(&[[0, 1, 4], [1, 6, 3]]), Fault::Overlap);
    assert_eq!(fault(&[[0, 5, 7]]), Fault::Overlap);
}
