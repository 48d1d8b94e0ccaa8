//! The pseudo-triangles that cover the outside (Renka 1997, section 3).
//!
//! They triangulate the boundary nodes, seen from the far side of the sphere. Their centres are
//! the Voronoi vertices that no true triangle gives (Theorem 3.5). The paper adds the nodes one at a
//! time. The released routine, which this follows, starts from a fan and sweeps over its arcs with
//! the test of Theorem 3.6, until all are locally optimal (Theorem 3.8).

use ndarray::ArrayView2;

use super::raw::Nodes;
use super::sphere::Sphere;
use crate::fortran::{Cycle, Error, Load, Real, Result};
use crate::rings::Surface;
use crate::rings::step::Step;

/// The sweeps allowed for each pseudo-triangle. Exact tests need about one; rounded ones can
/// wander without end among nodes on one circle.
const SWEEPS_PER_COLUMN: usize = 256;

/// Three corners, then the pseudo-triangles opposite them, counted from 1, or 0 for the boundary.
pub(super) type Column = [i32; 6];

/// Triangulates the boundary, which is given by predecessors and has three nodes or more.
pub(super) fn triangulate_boundary<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    boundary: &[i32],
    observer: &mut impl FnMut(Step<'_>),
) -> Result<Vec<Column>> {
    let (hub, count) = (boundary[boundary.len() - 1], boundary.len() as i32 - 2);
    let fan = (1..=count).zip(boundary.windows(2));
    let mut columns: Vec<Column> = fan
        .map(|(j, arc)| [arc[0], arc[1], hub, if j < count { j + 1 } else { 0 }, j - 1, 0])
        .collect();
    observer(Step::Fan { ltri: view(&columns) });

    let mut cycle = Cycle::new();
    for _ in 0..SWEEPS_PER_COLUMN * columns.len() {
        if !sweep(nodes, &mut columns, observer)? {
            return Ok(columns);
        }
        if cycle.repeats(&columns) {
            break;
        }
    }
    Err(Error::endless(
        "the swaps outside the boundary never end: its nodes are nearly on one circle",
    ))
}

/// Tests each inner arc from the lower of its two columns. Returns whether any was swapped.
fn sweep<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    columns: &mut [Column],
    observer: &mut impl FnMut(Step<'_>),
) -> Result<bool> {
    let mut swapped = false;
    for j in 1..=columns.len() as i32 {
        for row in 0..3 {
            let [c, a, b, k, opposite_a, opposite_b] = turned(columns[at(j)], row);
            if k <= j {
                continue;
            }
            let [d, _, _, _, far_b, far_a] =
                turned(columns[at(k)], row_of(&columns[at(k)][3..], j));
            // The swap test with the diagonals exchanged: a circle must have no node outside it.
            let four = [a, b, c, d];
            let swap = Sphere.swptst(nodes, four)?;
            observer(Step::PseudoTested { nodes: four, swap, ltri: view(columns) });
            if swap {
                columns[at(j)] = [d, c, a, opposite_b, far_b, k];
                columns[at(k)] = [c, d, b, far_a, opposite_a, j];
                for (other, from, to) in [(far_b, k, j), (opposite_a, j, k)] {
                    if other != 0 {
                        let opposites = &mut columns[at(other)][3..];
                        opposites[row_of(opposites, from)] = to;
                    }
                }
                swapped = true;
                observer(Step::PseudoSwapped { nodes: four, ltri: view(columns) });
            }
        }
    }
    Ok(swapped)
}

/// Each boundary node, by successors, with its pseudo-triangles from its predecessor's side on.
pub(super) fn fans(columns: &[Column]) -> Vec<(i32, Vec<i32>)> {
    let Some((mut j, first)) = (1..).zip(columns).find(|(_, column)| column[3..].contains(&0))
    else {
        return Vec::new();
    };
    let mut node = turned(*first, row_of(&first[3..], 0))[1];
    let mut next_fan = || {
        let (centre, mut fan) = (node, vec![j]);
        loop {
            let column = columns[at(j)];
            match turned(column, row_of(&column[..3], centre)) {
                [_, _, successor, _, 0, _] => {
                    node = successor;
                    return (centre, fan);
                }
                [_, _, _, _, next, _] => j = next,
            }
            fan.push(j);
        }
    };
    (0..columns.len() + 2).map(|_| next_fan()).collect()
}

fn at(column: i32) -> usize {
    column as usize - 1
}

fn row_of(three: &[i32], value: i32) -> usize {
    three.iter().position(|&other| other == value).unwrap_or(2)
}

/// The same column, beginning with the corner in `row`.
fn turned(column: Column, row: usize) -> Column {
    std::array::from_fn(|place| column[place / 3 * 3 + (place + row) % 3])
}

fn view(columns: &[Column]) -> ArrayView2<'_, i32> {
    ArrayView2::from(columns).reversed_axes()
}
