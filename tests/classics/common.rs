//! Each package's arrays in one piece.

use ndarray::{Array2, ShapeBuilder};
use robust::Coord;
use thiessen::fortran::{Real, Result};
use thiessen::{sloan, toms624};

pub use crate::support::inputs::{circle, grid, shuffled, turned_grid, uniform};

fn axis<R: Real>(points: &[[f64; 2]], axis: usize) -> Vec<R> {
    points.iter().map(|point| R::from_f64(point[axis])).collect()
}

/// A node, for the exact tests of `robust`.
pub fn exact<R: Real>(x: &[R], y: &[R], node: i32) -> Coord<f64> {
    Coord { x: x[node as usize - 1].to_f64(), y: y[node as usize - 1].to_f64() }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sloan<R> {
    pub n: i32,
    pub x: Vec<R>,
    pub y: Vec<R>,
    pub list: Vec<i32>,
    pub bin: Vec<i32>,
    pub v: Array2<i32>,
    pub e: Array2<i32>,
}

impl<R: Real> Sloan<R> {
    pub fn new(points: &[[f64; 2]]) -> Self {
        let n = points.len();
        let [x, y] = [0, 1].map(|i| [axis(points, i), vec![R::ZERO; 3]].concat());
        let v = Array2::zeros((3, 2 * n + 1).f());
        Self { n: n as i32, x, y, list: (1..=n as i32).collect(), bin: vec![0; n], e: v.clone(), v }
    }

    pub fn deltri(&mut self) -> Result<i32> {
        let Self { n, x, y, list, bin, v, e } = self;
        sloan::deltri(*n, *n, x, y, list, bin, v.view_mut(), e.view_mut())
    }

    pub fn watch(&mut self, observer: impl FnMut(sloan::Step, sloan::Arrays<R>)) -> Result<i32> {
        let Self { n, x, y, list, bin, v, e } = self;
        sloan::deltri_observed(*n, *n, x, y, list, bin, v.view_mut(), e.view_mut(), observer)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Toms<R> {
    pub n: i32,
    pub x: Vec<R>,
    pub y: Vec<R>,
    pub iadj: Vec<i32>,
    pub iend: Vec<i32>,
}

impl<R: Real> Toms<R> {
    pub fn new(points: &[[f64; 2]]) -> Self {
        let (n, x, y) = (points.len(), axis(points, 0), axis(points, 1));
        Self { n: n as i32, x, y, iadj: vec![0; 6 * n - 9], iend: vec![0; n] }
    }

    pub fn built(points: &[[f64; 2]]) -> Result<Self> {
        let mut mesh = Self::new(points);
        toms624::trmesh(mesh.n, &mesh.x, &mesh.y, &mut mesh.iadj, &mut mesh.iend)?;
        Ok(mesh)
    }

    pub fn adnode(&mut self, kk: i32) -> Result<()> {
        toms624::adnode(kk, &self.x, &self.y, &mut self.iadj, &mut self.iend)
    }

    pub fn edge(&mut self, in1: i32, in2: i32) -> Result<()> {
        let Self { n, x, y, iadj, iend } = self;
        let mut iwk = Array2::zeros((2, *n as usize * 3).f());
        toms624::edge(in1, in2, x, y, &mut (*n * 3), iwk.view_mut(), iadj, iend)
    }

    pub fn list(&self, node: i32) -> &[i32] {
        let end = |node: i32| if node == 0 { 0 } else { self.iend[node as usize - 1] as usize };
        &self.iadj[end(node - 1)..end(node)]
    }

    /// Each triangle among the first `n` nodes, once from each corner.
    pub fn triangles(&self, n: i32) -> Vec<[i32; 3]> {
        let about = |node| {
            let list = self.list(node);
            (0..list.len()).map(move |i| [node, list[i], list[(i + 1) % list.len()]])
        };
        (1..=n).flat_map(about).filter(|corners| !corners.contains(&0)).collect()
    }

    pub fn orientation(&self, corners: [i32; 3]) -> f64 {
        let [a, b, c] = corners.map(|node| exact(&self.x, &self.y, node));
        robust::orient2d(a, b, c)
    }
}
