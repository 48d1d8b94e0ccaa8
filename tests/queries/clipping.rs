use fastrand::Rng;
use thiessen::PlaneMesh;
use thiessen::mesh::{Cell, Error};

use crate::scenes::planar;
use crate::support::inputs::{circle, grid, uniform};
use crate::voronoi::{assert_nearest_to_their_sites, total_area, unshared_sides};

type Ring = Vec<[f64; 2]>;

fn area(ring: &[[f64; 2]]) -> f64 {
    let from_first = |p: [f64; 2]| [p[0] - ring[0][0], p[1] - ring[0][1]];
    let twice = |([ax, ay], [bx, by]): ([f64; 2], [f64; 2])| ax * by - ay * bx;
    ring.windows(2).map(|pair| twice((from_first(pair[0]), from_first(pair[1])))).sum::<f64>() / 2.0
}

fn rectangle([left, bottom]: [f64; 2], [right, top]: [f64; 2]) -> Ring {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// A ragged ring round the origin, between two radii.
fn star(corners: usize, [inner, outer]: [f64; 2]) -> Ring {
    let radii = uniform(corners, 3).into_iter().map(|[x, _]| inner + x * (outer - inner));
    circle(corners).into_iter().zip(radii).map(|(way, radius)| way.map(|x| x * radius)).collect()
}

#[test]
fn clipped_cells_fill_a_box_and_a_ragged_ring_with_a_hole() {
    for (name, mesh) in planar() {
        let points = mesh.vertices().map(|vertex| mesh.point(vertex).unwrap());
        let low = points.clone().fold([f64::MAX; 2], |a, b| [a[0].min(b[0]), a[1].min(b[1])]);
        let high = points.fold([f64::MIN; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])]);
        let size = [high[0] - low[0], high[1] - low[1]];
        let fit = |ring: Ring| -> Ring {
            ring.iter().map(|p| [0, 1].map(|i| low[i] + size[i] * (0.5 + 0.6 * p[i]))).collect()
        };
        let (outer, hole) = (fit(star(90, [0.5, 1.5])), fit(star(20, [0.1, 0.4])));
        let cases = [
            (mesh.voronoi_in_box(low, high).unwrap(), size[0] * size[1]),
            (mesh.voronoi_in_rings(&[&hole, &outer]).unwrap(), area(&outer) - area(&hole)),
        ];
        for (voronoi, expected) in cases {
            let allowed = 1e-11 + 1e-14 * low[0].abs() / size[0];
            let share = total_area(&voronoi) / expected;
            assert!((share - 1.0).abs() < allowed, "{name}: {share}");
            if name != "doubling" {
                assert_nearest_to_their_sites(&name, &mesh, &voronoi);
            }
        }
    }
}

#[test]
fn neighbours_agree_to_the_bit_on_where_the_boundary_cuts_them() {
    let mesh = PlaneMesh::new(&uniform(9000, 1)).unwrap();
    let ring: Ring = star(400, [0.3, 0.7]).iter().map(|p| p.map(|x| x + 0.5)).collect();
    let length = |[a, b]: [[f64; 2]; 2]| (a[0] - b[0]).hypot(a[1] - b[1]);
    let perimeter: f64 = (0..400).map(|i| length([ring[i], ring[(i + 1) % 400]])).sum();
    let voronoi = mesh.voronoi_in_polygon(&ring).unwrap();
    let unshared: f64 = unshared_sides(&voronoi).into_iter().map(length).sum();
    assert!((unshared - perimeter).abs() < 1e-10, "{unshared} for {perimeter}");
}

/// The boundary runs along the cells' sides and through their corners, and touches itself.
#[test]
fn any_set_of_half_squares_is_shared_out_exactly() {
    let mesh = PlaneMesh::new(&grid(4, 4)).unwrap();
    for seed in 0..60 {
        let mut random = Rng::with_seed(seed);
        let corners = grid(10, 10).into_iter().map(|p| p.map(|x| x / 2.0 - 1.0));
        let chosen: Vec<_> = corners.filter(|_| random.u64(..5) <= seed % 4).collect();
        let squares: Vec<_> =
            chosen.iter().map(|&low| rectangle(low, low.map(|x| x + 0.5))).collect();
        let mut expected = [0.0; 16];
        for low in chosen {
            expected[mesh.nearest(low.map(|x| x + 0.25)).unwrap().vertex] += 0.25;
        }
        let voronoi = mesh.voronoi_in_rings(&squares).unwrap();
        assert!(voronoi.cells().map(Cell::area).eq(expected), "seed {seed}");
        assert!(voronoi.cells().flat_map(Cell::rings).all(|ring| area(ring).abs() >= 0.25));
    }
}

#[test]
fn a_cell_may_be_in_pieces_have_a_hole_or_be_gone() {
    let mesh = PlaneMesh::new(&[[0.0, 0.0], [0.0, 10.0], [100.0, 0.0]]).unwrap();
    let horseshoe = [[0, 0], [0, 9], [1, 9], [1, 1], [4, 1], [4, 9], [6, 9], [6, 0], [0, 0]];
    let horseshoe = horseshoe.map(|corner| corner.map(f64::from)).to_vec();
    let pond = rectangle([4.5, 2.0], [5.5, 4.0]);
    let voronoi = mesh.voronoi_in_rings(&[horseshoe, pond]).unwrap();
    let rings = |site| voronoi.cell(site).unwrap().rings().map(area).collect::<Vec<_>>();
    assert_eq!([rings(0), rings(1), rings(2)], [vec![18.0, -2.0], vec![8.0, 4.0], vec![]]);
    assert!(voronoi.cells().map(Cell::area).eq([16.0, 12.0, 0.0]));
    assert!(voronoi.cells().skip(1).map(Cell::centroid).eq([Some([3.5, 7.0]), None]));
    assert_eq!(voronoi.cell(1).unwrap().corners().len(), 4);
}

#[test]
fn a_vast_box_leaves_the_inner_corners_alone() {
    let mesh = PlaneMesh::new(&uniform(100, 1)).unwrap();
    let (whole, boxed) = (mesh.voronoi(), mesh.voronoi_in_box([1e12; 2], [-1e12; 2]).unwrap());
    for (whole, boxed) in whole.cells().zip(boxed.cells()) {
        assert!(whole.corners().iter().all(|corner| boxed.corners().contains(corner)), "{boxed:?}");
    }
}

#[test]
fn a_bad_boundary_is_an_error() {
    let mesh = PlaneMesh::new(&grid(3, 3)).unwrap();
    let cause = |result: Result<_, Error>| match result {
        Err(Error::Boundary(cause)) => *cause,
        other => panic!("{other:?}"),
    };
    assert_eq!(cause(mesh.voronoi_in_box([0.0, 1.0], [5.0, 1.0])), Error::TooFew { distinct: 2 });
    assert!(matches!(
        cause(mesh.voronoi_in_box([0.0; 2], [f64::NAN, 1.0])),
        Error::NotFinite { .. }
    ));
    assert_eq!(cause(mesh.voronoi_in_rings(&[] as &[Ring])), Error::TooFew { distinct: 0 });
    let bow_tie = [[0.0, 0.0], [2.0, 2.0], [2.0, 0.0], [0.0, 2.0]];
    assert!(matches!(
        cause(mesh.voronoi_in_polygon(bow_tie)),
        Error::Crossing { segments: [0, 2], .. }
    ));
}
