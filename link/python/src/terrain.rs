//! Heights on a triangulated irregular network.

use std::sync::Arc;

use pyo3::prelude::*;
use rayon::prelude::*;
use thiessen::terrain::{self, Clashes, Contour, MAX_CELLS, Slope};

use crate::arrays::{In, Ints, Out, each_flat, flat, or_minus_one, or_nan, rows};
use crate::failure::{Result, choose, require_room};
use crate::mesh::Mesh;
use crate::surface::Either;
use crate::threads::work;

const SMALLEST_JOB: usize = 1 << 12;

const CLASHES: [(&str, Clashes); 5] = [
    ("first", Clashes::First),
    ("mean", Clashes::Mean),
    ("lowest", Clashes::Lowest),
    ("highest", Clashes::Highest),
    ("raise", Clashes::Reject),
];

/// The fields of `thiessen.TerrainReport`.
type Report = (Ints, Vec<String>, Out, Ints, Ints, f64);

/// A grid's lower left corner, and its numbers of rows and columns.
type Extent = ([f64; 2], usize, usize);

#[pyclass(frozen, module = "thiessen._native")]
pub struct Terrain(terrain::Terrain);

#[pymethods]
impl Terrain {
    /// The lines are the breaklines, the draped ones, and the rings of the boundary.
    #[new]
    fn new(
        points: In,
        lines: [Vec<In>; 3],
        trim: Option<f64>,
        tolerance: Option<f64>,
        clashes: &str,
    ) -> Result<Terrain> {
        let mut builder =
            terrain::Terrain::builder().clashes(choose("clashes", clashes, &CLASHES)?);
        for line in each_flat(&lines[0])? {
            builder = builder.breakline(rows(line)?);
        }
        for line in each_flat(&lines[1])? {
            builder = builder.draped_breakline(rows(line)?);
        }
        for ring in each_flat(&lines[2])? {
            builder = builder.boundary(rows(ring)?);
        }
        if let Some(length) = trim {
            builder = builder.trim(length);
        }
        if let Some(height) = tolerance {
            builder = builder.tolerance(height);
        }
        let (py, points) = (points.py(), rows(flat(&points)?)?);
        require_room(points.len(), 200)?;
        work(py, || Ok(Terrain(builder.build(points)?)))
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: &[u8]) -> Result<Terrain> {
        work(py, || Ok(Terrain(terrain::Terrain::from_bytes(data)?)))
    }

    fn to_bytes(&self, py: Python<'_>) -> Result<Vec<u8>> {
        work(py, || Ok(self.0.to_bytes()))
    }

    fn vertices(&self, py: Python<'_>) -> Result<Out> {
        work(py, || Ok(Out::table(self.0.vertices().to_vec())))
    }

    fn sources(&self, py: Python<'_>) -> Result<Ints> {
        let sources = (0..self.0.vertices().len()).map(|vertex| self.0.source_of(vertex));
        work(py, || Ok(Out::list(sources.map(or_minus_one))))
    }

    fn triangles(&self, py: Python<'_>) -> Result<Ints> {
        work(py, || Ok(Out::table(self.0.triangles().to_vec())))
    }

    fn breakline_edges(&self, py: Python<'_>) -> Result<Ints> {
        work(py, || Ok(Out::table(self.0.breakline_edges().to_vec())))
    }

    fn area(&self, py: Python<'_>) -> Result<f64> {
        work(py, || Ok(self.0.area()))
    }

    fn report(&self) -> Report {
        let report = self.0.report();
        (
            Out::duplicates(&report.duplicates),
            report.clashes.iter().map(ToString::to_string).collect(),
            Out::table(report.crossings.iter().map(|crossing| crossing.at)),
            Out::numbers(report.cut_short.clone()),
            Out::numbers(report.stranded.clone()),
            report.worst_error,
        )
    }

    fn slopes(&self, py: Python<'_>) -> Result<(Out, Out, Out)> {
        work(py, || Ok(slope_arrays(self.0.slopes().map(Some).collect())))
    }

    fn slopes_at(&self, py: Python<'_>, places: In) -> Result<(Out, Out, Out)> {
        let places = flat(&places)?;
        require_room(places.len(), 28)?;
        work(py, || Ok(slope_arrays(self.at_each(rows(places)?, terrain::Terrain::slope_at))))
    }

    fn heights_at(&self, py: Python<'_>, places: In) -> Result<Out> {
        let places = flat(&places)?;
        require_room(places.len(), 4)?;
        let height = |terrain: &terrain::Terrain, place| or_nan(terrain.height_at(place));
        work(py, || Ok(Out::list(self.at_each(rows(places)?, height))))
    }

    fn contours(&self, py: Python<'_>, step: f64, smooth: bool) -> Result<Vec<(f64, Out)>> {
        work(py, || {
            Ok(lines(if smooth { self.0.smooth_contours(step) } else { self.0.contours(step) }?))
        })
    }

    fn contours_at(&self, py: Python<'_>, levels: In, smooth: bool) -> Result<Vec<(f64, Out)>> {
        let levels = flat(&levels)?;
        work(py, || {
            Ok(lines(match smooth {
                true => self.0.smooth_contours_at(levels)?,
                false => self.0.contours_at(levels)?,
            }))
        })
    }

    fn grid(
        &self,
        py: Python<'_>,
        cell_size: f64,
        extent: Option<Extent>,
    ) -> Result<(Out, (f64, f64))> {
        work(py, || {
            let [low, high] = self.0.bounds();
            let along = |axis: usize| ((high[axis] - low[axis]) / cell_size) as usize;
            let (rows, columns) = extent.map_or((along(1), along(0)), |(_, r, c)| (r, c));
            // The library refuses a larger grid before it allocates anything.
            if let Some(cells) = rows.checked_mul(columns).filter(|&cells| cells <= MAX_CELLS) {
                require_room(cells, 24)?;
            }
            let grid = match extent {
                Some((corner, ..)) => self.0.grid_at(corner, cell_size, columns, rows)?,
                None => self.0.grid(cell_size)?,
            };
            Ok((Out::shaped(grid.heights, [grid.rows, grid.columns]), grid.corner.into()))
        })
    }

    fn earthwork(&self, py: Python<'_>, level: f64, above: bool) -> Result<(f64, f64, f64)> {
        work(py, || {
            let ground = if above { self.0.above(level) } else { self.0.below(level) }?;
            Ok((ground.area, ground.surface_area, ground.volume))
        })
    }

    fn mesh(&self, py: Python<'_>) -> Result<Mesh> {
        work(py, || Ok(Mesh::of(Either::Plane(Arc::new(self.0.mesh().clone())))))
    }
}

impl Terrain {
    fn at_each<T: Send>(
        &self,
        places: &[[f64; 2]],
        ask: fn(&terrain::Terrain, [f64; 2]) -> T,
    ) -> Vec<T> {
        // A first search makes the index, which must be ready before threads share it.
        _ = self.0.height_at([self.0.vertices()[0][0], self.0.vertices()[0][1]]);
        places.par_iter().with_min_len(SMALLEST_JOB).map(|&place| ask(&self.0, place)).collect()
    }
}

fn slope_arrays(slopes: Vec<Option<Slope>>) -> (Out, Out, Out) {
    (
        Out::table(slopes.iter().map(|slope| or_nan(slope.map(|slope| slope.gradient)))),
        Out::list(slopes.iter().map(|slope| or_nan(slope.map(Slope::degrees)))),
        Out::list(slopes.iter().map(|slope| or_nan(slope.and_then(Slope::aspect)))),
    )
}

fn lines(contours: Vec<Contour>) -> Vec<(f64, Out)> {
    contours.into_iter().map(|contour| (contour.level, Out::table(contour.points))).collect()
}
