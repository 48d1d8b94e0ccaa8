//! Exported arrays in the hands of the ports, and the ports' arrays in the mesh's.

use ndarray::{Array2, ShapeBuilder, s};
use thiessen::mesh::{Mesh, Plane, Rings, Sphere, Surface};
use thiessen::mesh::{triangles_in_adjacency, triangles_in_columns, triangles_in_rings};
use thiessen::{PlaneMesh, SphereMesh, sloan, stripack, toms624, tripack};

use crate::scenes::distance;
use crate::support::canonical;
use crate::support::inputs::{region, uniform, uniform_sphere};

const N: usize = 200;

fn columns<const D: usize>(points: &[[f64; D]]) -> [Vec<f64>; D] {
    std::array::from_fn(|axis| points.iter().map(|point| point[axis]).collect())
}

fn table(rows: usize, columns: usize) -> Array2<i32> {
    Array2::zeros((rows, columns).f())
}

/// A covered sphere, and one with a hull.
fn spheres() -> [Vec<[f64; 3]>; 2] {
    [uniform_sphere(N, 1), region(N, 30.0, 2)]
}

#[test]
fn trlist_makes_the_meshs_ltri_of_its_rings() {
    for vectors in spheres() {
        let mesh = SphereMesh::new(&vectors).unwrap();
        let (Rings { list, lptr, lend, .. }, mut ltri) =
            (mesh.to_rings().unwrap(), table(9, 2 * N));
        let nt = stripack::trlist(N as i32, &list, &lptr, &lend, 9, ltri.view_mut()).unwrap();
        assert_eq!(ltri.slice(s![.., ..nt]), mesh.to_ltri());
    }
    let mesh = PlaneMesh::new(&uniform(N, 1)).unwrap();
    let (Rings { list, lptr, lend, .. }, mut ltri) = (mesh.to_rings().unwrap(), table(9, 2 * N));
    let nt = tripack::trlist(0, &[], N as i32, &list, &lptr, &lend, 9, ltri.view_mut(), &mut []);
    assert_eq!(ltri.slice(s![.., ..nt.unwrap()]), mesh.to_ltri());
}

/// Removes points, every third on the hull, from a mesh and by `delnod` from its exported rings.
fn remove_from_both<S: Surface>(points: &[S::Point], mut delnod: impl FnMut(i32, &mut Rings)) {
    let mut mesh = Mesh::<S>::new(points).unwrap();
    let mut rings = mesh.to_rings().unwrap();
    for turn in 0..60 {
        let point = mesh.hull().next().filter(|_| turn % 3 == 0).unwrap_or(turn);
        delnod(point as i32 + 1, &mut rings);
        mesh.remove(point).unwrap();
        mesh.compact();
        let left = triangles_in_rings(&rings.list, &rings.lptr, &rings.lend[..mesh.point_count()]);
        assert_eq!(canonical(left.unwrap()), canonical(mesh.triangles()));
    }
}

#[test]
fn delnod_removes_from_exported_rings_what_the_mesh_removes() {
    let mut iwk = table(2, N);
    for vectors in spheres() {
        let (n, [x, y, z]) = (&mut (N as i32), &mut columns(&vectors));
        remove_from_both::<Sphere>(&vectors, |k, Rings { list, lptr, lend, lnew, .. }| {
            stripack::delnod(k, n, x, y, z, list, lptr, lend, lnew, &mut 99, iwk.view_mut())
                .unwrap();
        });
    }
    let (n, [x, y]) = (&mut (N as i32), &mut columns(&uniform(N, 1)));
    remove_from_both::<Plane>(&uniform(N, 1), |k, Rings { list, lptr, lend, lnew, .. }| {
        let (lwk, iwk) = (&mut 99, iwk.view_mut());
        tripack::delnod(k, 0, &mut [], n, x, y, list, lptr, lend, lnew, lwk, iwk).unwrap();
    });
}

#[test]
fn crlist_makes_the_meshs_cells_of_its_rings() {
    for vectors in spheres() {
        let mesh = SphereMesh::new(&vectors).unwrap();
        let Rings { list, mut lptr, lend, mut lnew, .. } = mesh.to_rings().unwrap();
        let ([x, y, z], mut listc, mut nb) = (columns(&vectors), vec![0; 6 * N - 12], 0);
        let (n, mut ltri) = (N as i32, table(6, N));
        let [xc, yc, zc, rc] = &mut [(); 4].map(|()| vec![0.0; 2 * N - 4]);
        stripack::crlist(
            n,
            n,
            &x,
            &y,
            &z,
            &list,
            &lend,
            &mut lptr,
            &mut lnew,
            ltri.view_mut(),
            &mut listc,
            &mut nb,
            xc,
            yc,
            zc,
            rc,
        )
        .unwrap();
        assert_eq!(nb as usize, mesh.hull().len());

        for (cell, &last) in mesh.voronoi().cells().zip(&lend) {
            let next = |&slot: &i32| Some(lptr[slot as usize - 1]).filter(|&next| next != last);
            let ring = std::iter::successors(Some(last), next).map(|slot| listc[slot as usize - 1]);
            let mut theirs: Vec<_> =
                ring.map(|t| [&xc, &yc, &zc].map(|c| c[t as usize - 1])).collect();
            let is_near = |(a, b): (&[f64; 3], &[f64; 3])| distance(a, b) < 1e-10;
            let first = theirs.iter().position(|corner| is_near((corner, &cell.corners()[0])));
            theirs.rotate_left(first.unwrap());
            assert_eq!(theirs.len(), cell.corners().len());
            assert!(theirs.iter().zip(cell.corners()).all(is_near));
        }
    }
}

#[test]
fn triloc_walks_in_exported_v_and_e_and_algorithm_624_in_iadj() {
    let (mesh, [x, y]) = (PlaneMesh::new(&uniform(N, 1)).unwrap(), columns(&uniform(N, 1)));
    let ([v, e], lists) = (mesh.to_v_e(), mesh.to_adjacency().unwrap());
    for point @ [px, py] in uniform(100, 2).into_iter().map(|p| p.map(|x| 0.2 + 0.6 * x)) {
        let triangle = sloan::triloc(px, py, &x, &y, v.view(), e.view(), v.ncols() as i32).unwrap();
        assert_eq!(Some(triangle as usize - 1), mesh.triangle_at(point));
        let nodes = toms624::trfind(1, px, py, &x, &y, &lists.iadj, &lists.iend).unwrap();
        let corners = nodes.map(|node| node as usize - 1);
        assert_eq!(canonical([corners]), canonical([mesh.locate(point).unwrap().corners]));
    }
}

#[test]
fn the_ports_own_arrays_come_in_without_constraints() {
    let (points, n) = (uniform(N, 1), N as i32);
    let [mut x, mut y] = columns(&points);
    let [list, lptr, iadj] = &mut [(); 3].map(|()| vec![0; 6 * N]);
    let [lend, near, next, iend] = &mut [[0; N]; 4];
    tripack::trmesh(n, &x, &y, list, lptr, lend, &mut 0, near, next, &mut [0.0; N]).unwrap();
    toms624::trmesh(n, &x, &y, iadj, iend).unwrap();
    let (mut v, mut e) = (table(3, 2 * N + 1), table(3, 2 * N + 1));
    [&mut x, &mut y].into_iter().for_each(|column| column.resize(N + 3, 0.0));
    let numbers = &mut (1..=n).collect::<Vec<_>>();
    let numtri = sloan::deltri(n, n, &mut x, &mut y, numbers, near, v.view_mut(), e.view_mut());

    let expected = canonical(PlaneMesh::new(&points).unwrap().triangles());
    for triangles in [
        triangles_in_rings(list, lptr, lend),
        triangles_in_adjacency(iadj, iend),
        triangles_in_columns(v.slice(s![.., ..numtri.unwrap()])),
    ] {
        let mesh = PlaneMesh::from_triangles(&points, &triangles.unwrap()).unwrap();
        assert_eq!(canonical(mesh.triangles()), expected);
        assert_eq!(mesh.constrained_edges().count(), 0);
    }
}
