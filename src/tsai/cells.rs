//! Phase 1: a list of the points in each cell of a grid (section 4.1).
//!
//! The paper has √(N/k) rows and as many columns. Here there are as many cells, but they are kept
//! square when the points' rectangle is not.

use std::iter::successors;

use super::Step;
use crate::exact::plane::{cross, minus};
use crate::fortran::boxes::bounds;
use crate::lee_schachter::bins::Bins;
use crate::lee_schachter::input::{Point, offset};

/// The paper's k.
pub(super) const POINTS_PER_CELL: f64 = 4.0;

pub(super) struct Cells {
    grid: Bins,
    first: Vec<i32>,
    next: Vec<i32>,
}

impl Cells {
    pub(super) fn new(points: &[Point]) -> Self {
        let grid = Bins::new(bounds(points.iter().copied()), points.len() as f64 / POINTS_PER_CELL);
        let (mut first, mut next) = (vec![0; grid.count()], vec![0; points.len()]);
        for (index, &point) in points.iter().enumerate().rev() {
            let [column, row] = grid.bin(point);
            let cell = &mut first[row * grid.shape[0] + column];
            next[index] = std::mem::replace(cell, index as i32 + 1);
        }
        Self { grid, first, next }
    }

    pub(super) fn step(&self) -> Step<'_> {
        let Bins { rectangle, shape, .. } = self.grid;
        Step::Cells { rectangle, shape, first: &self.first, next: &self.next }
    }

    /// The points of every cell that the line from `i` to `j` meets or has on its right.
    pub(super) fn on_or_right_of(&self, i: Point, j: Point) -> Vec<i32> {
        let [columns, rows] = self.grid.shape;
        let from = self.grid.place(i);
        let along = minus(self.grid.place(j), from);
        // How far a cell's centre may be to the left while a corner is not, with room for rounding.
        let slack = 32.0 * f64::EPSILON * ((columns + rows) as f64).powi(2);
        let reach = (along[0].abs() + along[1].abs()) / 2.0 + slack;
        let mut points = Vec::new();
        for (row, cells) in self.first.chunks(columns).enumerate() {
            for (column, &first) in cells.iter().enumerate() {
                if cross(along, minus([column as f64 + 0.5, row as f64 + 0.5], from)) <= reach {
                    let list = successors(Some(first), |&p| self.next.get(offset(p)).copied());
                    points.extend(list.take_while(|&point| point != 0));
                }
            }
        }
        points
    }
}
