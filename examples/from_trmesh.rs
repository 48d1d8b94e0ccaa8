//! Moving a STRIPACK program to the mesh, one call at a time. It triangulates some nodes, lists the
//! triangles, and finds the node nearest to a point. Each stage gives the same answers.
//!
//! `cargo run --example from_trmesh`

use ndarray::{Array2, ShapeBuilder, s};
use thiessen::mesh::{Rings, triangles_in_columns, triangles_in_rings, unit_vector};
use thiessen::{SphereMesh, stripack};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const N: usize = 1000;
const NORTH_POLE: [f64; 3] = [0.0, 0.0, 1.0];

/// `X`, `Y` and `Z`.
type Nodes = [Vec<f64>; 3];

/// The triangles and the nearest node, numbered from 0.
type Answers = (Vec<[usize; 3]>, Option<usize>);

fn main() -> Result<()> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut anywhere = || unit_vector([360.0 * random.f64(), 180.0 * random.f64() - 90.0]);
    let vectors: Vec<[f64; 3]> = (0..N).map(|_| anywhere()).collect();
    let nodes = [0, 1, 2].map(|axis| vectors.iter().map(|vector| vector[axis]).collect());

    let original = in_order(as_it_was(&nodes)?);
    println!("TRMESH, TRLIST, NEARND: {} triangles", original.0.len());
    for (stage, answers) in [
        ("TRMESH, then the mesh", new_queries_on_old_arrays(&nodes)?),
        ("the mesh, then TRLIST, NEARND", old_queries_on_a_new_mesh(&nodes)?),
        ("the mesh alone", with_the_mesh_alone(&nodes)?),
    ] {
        assert_eq!(in_order(answers), original);
        println!("{stage}: the same");
    }
    Ok(())
}

fn as_it_was(nodes: &Nodes) -> Result<Answers> {
    let [list, lptr, lend] = trmesh(nodes)?;
    old_queries(nodes, &list, &lptr, &lend)
}

/// One way to begin: keep `TRMESH` and its triangles, and replace the calls after it.
fn new_queries_on_old_arrays(nodes @ [x, y, z]: &Nodes) -> Result<Answers> {
    let [list, lptr, lend] = trmesh(nodes)?;
    let triangles = triangles_in_rings(&list, &lptr, &lend)?;
    Ok(new_queries(&SphereMesh::from_triangles((x, y, z), &triangles)?))
}

/// The other: replace `TRMESH`, which takes most of the time, and give the rest their arrays.
fn old_queries_on_a_new_mesh(nodes @ [x, y, z]: &Nodes) -> Result<Answers> {
    let Rings { list, lptr, lend, .. } = SphereMesh::from_coordinates((x, y, z))?.to_rings()?;
    old_queries(nodes, &list, &lptr, &lend)
}

fn with_the_mesh_alone([x, y, z]: &Nodes) -> Result<Answers> {
    Ok(new_queries(&SphereMesh::from_coordinates((x, y, z))?))
}

fn trmesh([x, y, z]: &Nodes) -> Result<[Vec<i32>; 3]> {
    let [mut list, mut lptr, mut lend] = [6 * N - 12, 6 * N - 12, N].map(|length| vec![0; length]);
    let (lnew, near, next, dist) = (&mut 0, &mut [0; N], &mut [0; N], &mut [0.0; N]);
    stripack::trmesh(N as i32, x, y, z, &mut list, &mut lptr, &mut lend, lnew, near, next, dist)?;
    Ok([list, lptr, lend])
}

fn old_queries([x, y, z]: &Nodes, list: &[i32], lptr: &[i32], lend: &[i32]) -> Result<Answers> {
    let mut ltri = Array2::zeros((6, 2 * N - 4).f());
    let nt = stripack::trlist(N as i32, list, lptr, lend, 6, ltri.view_mut())?;
    let nearest = stripack::nearnd(NORTH_POLE, 1, N as i32, x, y, z, list, lptr, lend)?;
    let triangles = triangles_in_columns(ltri.slice(s![.., ..nt]))?;
    Ok((triangles, nearest.map(|(node, _)| node as usize - 1)))
}

fn new_queries(mesh: &SphereMesh) -> Answers {
    (mesh.triangles().collect(), mesh.nearest(NORTH_POLE).map(|nearest| nearest.vertex))
}

/// The stages list the triangles, and their corners, in different orders.
fn in_order((mut triangles, nearest): Answers) -> Answers {
    triangles.iter_mut().for_each(|corners| corners.sort_unstable());
    triangles.sort_unstable();
    (triangles, nearest)
}
