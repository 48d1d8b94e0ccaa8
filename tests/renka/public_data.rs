//! STRIPACK against a mesh of the MPAS climate model.

use approx::assert_abs_diff_eq;

use crate::arrays::{Arrays, cell_area};
use crate::support::canonical;
use crate::support::data::{mpas_cells, mpas_triangles, rows, text};

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn trmesh_gives_the_triangles_of_mpas() {
    let expected = canonical(mpas_triangles());
    assert_eq!(canonical(Arrays::<f64>::built(&mpas_cells()).triangles()), expected);
    assert_eq!(canonical(Arrays::<f32>::built(&mpas_cells()).triangles()), expected);
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn crlist_gives_the_cells_of_mpas() {
    let nodes = mpas_cells();
    let cells = Arrays::<f64>::built(&nodes).cells();
    let triangles = rows::<6>(&text("sphere/mpas_x1.2562_triangles.txt"));
    assert_eq!(cells.iter().map(Vec::len).sum::<usize>(), 3 * triangles.len());
    for [a, b, c, vertex @ ..] in triangles {
        for node in [a, b, c] {
            let is_vertex =
                |corner: &[f64; 3]| (0..3).all(|axis| (corner[axis] - vertex[axis]).abs() < 1e-9);
            assert!(cells[node as usize - 1].iter().any(is_vertex), "node {node} lacks {vertex:?}");
        }
    }
    let areas = rows::<6>(&text("sphere/mpas_x1.2562_cells.txt")).into_iter().map(|row| row[5]);
    for ((node, cell), area) in nodes.into_iter().zip(cells).zip(areas) {
        assert_abs_diff_eq!(cell_area(node, &cell), area, epsilon = 1e-9);
    }
}
