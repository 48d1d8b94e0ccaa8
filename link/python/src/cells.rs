//! Voronoi cells, and the regions that they are clipped to.

use pyo3::prelude::*;
use rustc_hash::FxHashMap;
use thiessen::mesh::{self, Cell, Plane, Sites, Sphere, Surface, Voronoi, polygons_of_rings};

use crate::arrays::{In, Ints, Out, each_flat, flat, or_nan, rows, width_of};
use crate::failure::{Failure, Result, require_room};
use crate::mesh::Mesh;
use crate::surface::{Either, by_width, map_either, on_either};
use crate::threads::work;

#[pyclass(frozen, module = "thiessen._native")]
pub struct Boundary(pub Either<mesh::Boundary<Plane>, mesh::Boundary<Sphere>>);

#[pymethods]
impl Boundary {
    #[staticmethod]
    fn from_box(py: Python<'_>, width: usize, bounds: [f64; 4]) -> Result<Boundary> {
        let [low, high] = bytemuck::cast(bounds);
        work(py, || Ok(Boundary(by_width!(width, S => mesh::Boundary::<S>::from_box(low, high)?))))
    }

    #[staticmethod]
    fn from_polygons(py: Python<'_>, width: usize, polygons: Vec<Vec<In>>) -> Result<Boundary> {
        let rings = |polygon| each_flat(polygon)?.into_iter().map(rows).collect();
        let polygons = polygons.iter().map(Vec::as_slice).map(rings);
        let polygons: Vec<Vec<&[[f64; 2]]>> = polygons.collect::<Result<_>>()?;
        work(py, || {
            Ok(Boundary(by_width!(width, S => mesh::Boundary::<S>::from_polygons(&polygons)?)))
        })
    }

    fn first_self_crossing(&self) -> Option<(usize, [f64; 2])> {
        on_either!(&self.0, boundary => boundary.self_crossings().first().copied())
    }
}

#[pyclass(frozen, module = "thiessen._native")]
pub struct Cells {
    voronoi: Either<Voronoi<Plane>, Voronoi<Sphere>>,
    point_count: usize,
}

/// The cells of a mesh or of sites, which have the same methods.
macro_rules! voronoi {
    ($sites:expr, $boundary:expr) => {
        match (&$sites, $boundary.map(|boundary| &boundary.0)) {
            (sites, None) => map_either!(sites, sites => sites.voronoi()),
            (Either::Plane(sites), Some(Either::Plane(boundary))) => {
                Either::Plane(sites.voronoi_in(boundary)?)
            }
            (Either::Sphere(sites), Some(Either::Sphere(boundary))) => {
                Either::Sphere(sites.voronoi_in(boundary)?)
            }
            _ => return Err(Failure::input("the boundary is for the other surface")),
        }
    };
}

/// Evaluates an expression on the cell of each point, on a pool and without the GIL.
macro_rules! read {
    ($py:expr, $self:expr, $cells:ident => $body:expr) => {
        work($py, || Ok(on_either!(&$self.voronoi, voronoi => {
            let $cells = (0..$self.point_count).map(|point| own_cell(voronoi, point));
            $body
        })))
    };
}

#[pymethods]
impl Cells {
    #[staticmethod]
    fn of_mesh(py: Python<'_>, mesh: &Mesh, boundary: Option<&Boundary>) -> Result<Cells> {
        work(py, || {
            let mesh = mesh.snapshot();
            let point_count = on_either!(&mesh, mesh => mesh.point_count());
            require_room(point_count, 150)?;
            Ok(Cells { voronoi: voronoi!(mesh, boundary), point_count })
        })
    }

    #[staticmethod]
    fn of_points(py: Python<'_>, points: In, boundary: Option<&Boundary>) -> Result<Cells> {
        let (width, points) = (width_of(&points), flat(&points)?);
        require_room(points.len(), 120)?;
        work(py, || {
            let sites = by_width!(width, S => Sites::<S>::new(rows(points)?)?);
            Ok(Cells { voronoi: voronoi!(sites, boundary), point_count: points.len() / width })
        })
    }

    fn width(&self) -> usize {
        self.voronoi.width()
    }

    fn areas(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, cells => Out::list(cells.map(|cell| cell.map_or(0.0, Cell::area))))
    }

    fn centroids(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, cells => Out::table(cells.map(|cell| or_nan(cell.and_then(Cell::centroid)))))
    }

    fn rays(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, cells => Out::table(cells.map(|cell| or_nan(cell.and_then(Cell::rays)))))
    }

    fn rings(&self, point: usize) -> Vec<Out> {
        on_either!(&self.voronoi, voronoi => {
            let rings = own_cell(voronoi, point).into_iter().flat_map(Cell::rings);
            rings.map(|ring| Out::table(ring.iter().copied())).collect()
        })
    }

    /// The corners, each once, and which of them each cell has. Cells that share a corner give it
    /// the same bits.
    fn indexed(&self, py: Python<'_>) -> Result<(Out, Ints, Ints)> {
        read!(py, self, cells => {
            let (mut numbers, mut corners) = (FxHashMap::default(), Vec::new());
            numbers.reserve(2 * self.point_count);
            let (mut starts, mut indices) = (vec![0], Vec::new());
            for cell in cells {
                for &corner in cell.map(Cell::corners).unwrap_or_default() {
                    indices.push(*numbers.entry(corner.map(f64::to_bits)).or_insert_with(|| {
                        corners.push(corner);
                        corners.len() - 1
                    }));
                }
                starts.push(indices.len());
            }
            (Out::table(corners), Out::numbers(starts), Out::numbers(indices))
        })
    }

    /// The corners of closed rings, and where each ring, polygon and cell starts.
    fn polygons(&self, py: Python<'_>) -> Result<(Out, Ints, Ints, Ints)> {
        work(py, || {
            let (mut corners, [mut rings, mut polygons, mut cells]) =
                (Vec::new(), [vec![0], vec![0], vec![0]]);
            for point in 0..self.point_count {
                let outlines = self.flat_rings(point);
                for polygon in polygons_of_rings(&outlines) {
                    for ring in polygon.into_iter().map(|ring| outlines[ring]) {
                        corners.extend(ring.iter().chain(ring.first()).copied());
                        rings.push(corners.len());
                    }
                    polygons.push(rings.len() - 1);
                }
                cells.push(polygons.len() - 1);
            }
            let [rings, polygons, cells] = [rings, polygons, cells].map(Out::numbers);
            Ok((Out::table(corners), rings, polygons, cells))
        })
    }
}

impl Cells {
    fn flat_rings(&self, point: usize) -> Vec<&[[f64; 2]]> {
        match &self.voronoi {
            Either::Plane(all) => own_cell(all, point).into_iter().flat_map(Cell::rings).collect(),
            Either::Sphere(all) => {
                own_cell(all, point).into_iter().flat_map(Cell::lon_lat_rings).collect()
            }
        }
    }
}

/// A merged point has none, so that no area is counted twice.
fn own_cell<S: Surface>(voronoi: &Voronoi<S>, point: usize) -> Option<Cell<'_, S>> {
    voronoi.cell(point).filter(|cell| cell.site() == point)
}
