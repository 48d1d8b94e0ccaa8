//! A program's arrays, for either package: two axes make it TRIPACK's, and three STRIPACK's.

use ndarray::{Array2, ShapeBuilder};
use thiessen::fortran::{Real, Result};
use thiessen::{stripack, tripack};

#[derive(Clone, Debug, PartialEq)]
pub struct Arrays<R> {
    pub n: i32,
    pub x: Vec<R>,
    pub y: Vec<R>,
    /// Empty in the plane.
    pub z: Vec<R>,
    pub list: Vec<i32>,
    pub lptr: Vec<i32>,
    pub lend: Vec<i32>,
    pub lnew: i32,
    pub sphere: bool,
}

/// What CRLIST leaves.
pub struct Cells<R> {
    pub listc: Vec<i32>,
    pub lptr: Vec<i32>,
    pub centres: [Vec<R>; 3],
    pub nb: i32,
}

pub fn table(rows: usize, columns: usize) -> Array2<i32> {
    Array2::zeros((rows, columns).f())
}

impl<R: Real> Arrays<R> {
    /// The nodes and room for their lists, in a program that has just started.
    pub fn new<const D: usize>(points: &[[f64; D]]) -> Self {
        stripack::reset();
        tripack::reset();
        let axis = |axis: usize| {
            points.iter().filter_map(|p| p.get(axis)).map(|&v| R::from_f64(v)).collect()
        };
        let n = points.len();
        let [list, lptr, lend] = [6 * n - 12, 6 * n - 12, n].map(|length| vec![0; length]);
        Self {
            n: n as i32,
            x: axis(0),
            y: axis(1),
            z: axis(2),
            list,
            lptr,
            lend,
            lnew: 0,
            sphere: D == 3,
        }
    }

    pub fn built<const D: usize>(points: &[[f64; D]]) -> Self {
        let mut arrays = Self::new(points);
        arrays.trmesh().unwrap();
        arrays
    }

    pub fn points<const D: usize>(&self) -> Vec<[f64; D]> {
        let axes = [&self.x, &self.y, &self.z];
        (0..self.n as usize).map(|i| std::array::from_fn(|axis| axes[axis][i].to_f64())).collect()
    }

    pub fn neighbours(&self, node: i32) -> Vec<i32> {
        let last = self.lend[node as usize - 1];
        let next = |slot: i32| self.lptr[slot as usize - 1];
        let slots =
            std::iter::successors(Some(next(last)), |&slot| (slot != last).then(|| next(slot)));
        slots.map(|slot| self.list[slot as usize - 1].abs()).collect()
    }

    pub fn trmesh(&mut self) -> Result<()> {
        let Self { n, x, y, z, list, lptr, lend, lnew, sphere } = self;
        match sphere {
            true => {
                stripack::trmesh(*n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut [])
            }
            false => tripack::trmesh(*n, x, y, list, lptr, lend, lnew, &mut [], &mut [], &mut []),
        }
    }

    /// Adds the point that stands after the last node, searching from `start`.
    pub fn addnod(&mut self, start: i32) -> Result<()> {
        let Self { n, x, y, z, list, lptr, lend, lnew, sphere } = self;
        if *sphere {
            return stripack::addnod(start, *n + 1, x, y, z, list, lptr, lend, lnew)
                .map(|()| *n += 1);
        }
        let (xk, yk) = (x[*n as usize], y[*n as usize]);
        tripack::addnod(*n + 1, xk, yk, start, 0, &mut [], n, x, y, list, lptr, lend, lnew)
    }

    pub fn delnod(&mut self, k: i32) -> Result<()> {
        let Self { n, x, y, z, list, lptr, lend, lnew, sphere } = self;
        let (lwk, iwk) = (&mut (lend.len() as i32), &mut table(2, lend.len()));
        match sphere {
            true => stripack::delnod(k, n, x, y, z, list, lptr, lend, lnew, lwk, iwk.view_mut()),
            false => {
                tripack::delnod(k, 0, &mut [], n, x, y, list, lptr, lend, lnew, lwk, iwk.view_mut())
            }
        }
    }

    pub fn edge(&mut self, in1: i32, in2: i32) -> Result<()> {
        let Self { x, y, z, list, lptr, lend, sphere, .. } = self;
        let (lwk, iwk) = (&mut (lend.len() as i32), &mut table(2, lend.len()));
        match sphere {
            true => stripack::edge(in1, in2, x, y, z, lwk, iwk.view_mut(), list, lptr, lend),
            false => tripack::edge(in1, in2, x, y, lwk, iwk.view_mut(), list, lptr, lend),
        }
    }

    /// OPTIM on all the arcs.
    pub fn optim(&mut self) -> Result<()> {
        let arcs = |a| self.neighbours(a).into_iter().filter(move |&b| a < b).map(move |b| [a, b]);
        let mut iwk = Array2::from((1..=self.n).flat_map(arcs).collect::<Vec<_>>()).reversed_axes();
        let (na, nit) = (iwk.ncols() as i32, &mut 1000);
        let Self { x, y, z, list, lptr, lend, sphere, .. } = self;
        match sphere {
            true => stripack::optim(x, y, z, na, list, lptr, lend, nit, iwk.view_mut()),
            false => tripack::optim(x, y, na, list, lptr, lend, nit, iwk.view_mut()),
        }
    }

    pub fn addcst(&mut self, lcc: &[i32]) -> Result<()> {
        let Self { n, x, y, list, lptr, lend, .. } = self;
        let (lwk, iwk) = (&mut (2 * lend.len() as i32), &mut vec![0; 2 * lend.len()]);
        tripack::addcst(lcc.len() as i32, lcc, *n, x, y, lwk, iwk, list, lptr, lend)
    }

    /// The number of triangles, and their list.
    pub fn trlist(&self, nrow: i32) -> Result<(i32, Array2<i32>)> {
        let Self { n, list, lptr, lend, sphere, .. } = self;
        let mut ltri = table(9, 2 * lend.len());
        let nt = match sphere {
            true => stripack::trlist(*n, list, lptr, lend, nrow, ltri.view_mut()),
            false => tripack::trlist(0, &[], *n, list, lptr, lend, nrow, ltri.view_mut(), &mut []),
        };
        Ok((nt?, ltri))
    }

    /// The triangles, with corners counted from 0.
    pub fn triangles(&self) -> Vec<[usize; 3]> {
        let (nt, ltri) = self.trlist(6).unwrap();
        (0..nt as usize).map(|j| [0, 1, 2].map(|row| ltri[[row, j]] as usize - 1)).collect()
    }

    pub fn crlist(&self) -> Result<Cells<R>> {
        let Self { n, x, y, z, list, lend, .. } = self;
        let (mut lptr, mut lnew, mut listc, mut nb) =
            (self.lptr.clone(), self.lnew, vec![0; list.len()], 0);
        let (ncol, ltri) = (lend.len() as i32, &mut table(6, lend.len()));
        let mut centres = [0; 3].map(|_| vec![R::ZERO; 2 * lend.len()]);
        let ([xc, yc, zc], rc) = (&mut centres, &mut vec![R::ZERO; 2 * lend.len()]);
        let ltri = ltri.view_mut();
        stripack::crlist(
            *n, ncol, x, y, z, list, lend, &mut lptr, &mut lnew, ltri, &mut listc, &mut nb, xc, yc,
            zc, rc,
        )?;
        Ok(Cells { listc, lptr, centres, nb })
    }

    /// The corners of each node's Voronoi cell.
    pub fn cells(&self) -> Vec<Vec<[R; 3]>> {
        let Cells { listc, lptr, centres, .. } = self.crlist().unwrap();
        let rings = Self { list: listc, lptr, ..self.clone() };
        let corner = |vertex: i32| centres.each_ref().map(|axis| axis[vertex as usize - 1]);
        (1..=self.n).map(|node| rings.neighbours(node).into_iter().map(corner).collect()).collect()
    }
}

/// The area of a spherical cell, as a fan of triangles round its node.
pub fn cell_area(node: [f64; 3], cell: &[[f64; 3]]) -> f64 {
    cell.iter().zip(cell.iter().cycle().skip(1)).map(|(&a, &b)| stripack::areas(node, a, b)).sum()
}

/// The example of the TRIPACK printouts: a quadrilateral, whose nodes 5 to 7 are a hole.
pub fn holed() -> Arrays<f32> {
    let mut arrays = Arrays::built(&[
        [0.0, 0.0],
        [4.0, 0.0],
        [4.0, 3.0],
        [-0.5, 3.5],
        [1.0, 1.0],
        [3.0, 1.0],
        [2.0, 2.25],
    ]);
    arrays.addcst(&[5]).unwrap();
    arrays
}
