//! Square cells to sample a surface on.

use std::array::from_fn;

use super::error::{InterpolationError, Result};
use crate::mesh::measure::{cross, dot, sides};
use crate::mesh::{PlaneMesh, SphereMesh, lon_lat};

/// The most cells that a grid may have: 2 GB of values.
pub(crate) const MAX_CELLS: usize = 250_000_000;

/// A centre that rounding has put outside the data's box by this share of a cell is moved onto it.
const SNAP: f64 = 1e-6;

type Corners = [[f64; 2]; 2];

/// Square cells in rows from the north, each from the west, as in an ESRI ASCII grid.
///
/// On the sphere they are in degrees, and [`LonLat`](crate::mesh::LonLat) makes points of their
/// centres. Longitudes then count on past 180.
///
/// ```
/// use thiessen::{PlaneMesh, mesh::Raster};
///
/// let mesh = PlaneMesh::new(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]])?;
/// let raster = Raster::over_plane(&mesh, 2.0)?;
/// assert_eq!(raster.centres(), [[0.0, 2.0], [2.0, 2.0], [0.0, 0.0], [2.0, 0.0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Raster {
    corner: [f64; 2],
    cell_size: f64,
    /// The number of columns and of rows.
    counts: [usize; 2],
    /// The box that centres are snapped onto.
    data: Corners,
}

impl Raster {
    /// Cells that fill a box, from its lower left corner. The last column and row may reach beyond.
    ///
    /// # Errors
    /// If the box is empty, `cell_size` is not positive, or there would be over 250 million cells.
    pub fn in_box(low: [f64; 2], high: [f64; 2], cell_size: f64) -> Result<Raster> {
        let sizes = [high[0] - low[0], high[1] - low[1]];
        require_positive("box's width", sizes[0])?;
        require_positive("box's height", sizes[1])?;
        let counts = sizes.map(|size| ((size / cell_size - SNAP).ceil() as usize).max(1));
        Raster::new(low, cell_size, counts, [low, high])
    }

    /// Cells over a whole mesh. The lower left one is centred on the least x and y, so values that
    /// came from such a grid give it back.
    ///
    /// # Errors
    /// If `cell_size` is not positive, or there would be over 250 million cells.
    pub fn over_plane(mesh: &PlaneMesh, cell_size: f64) -> Result<Raster> {
        Raster::centred(bounds(mesh.hull().filter_map(|point| mesh.point(point))), cell_size)
    }

    /// Cells over a whole mesh, as in the plane. If it holds a pole they start at the date line and
    /// go all the way round, and if it covers the sphere they fill the world.
    ///
    /// # Errors
    /// If `cell_size` is not positive, or there would be over 250 million cells.
    pub fn over_sphere(mesh: &SphereMesh, cell_size: f64) -> Result<Raster> {
        require_positive("cell size", cell_size)?;
        let hull: Vec<[f64; 3]> = mesh.hull().filter_map(|point| mesh.point(point)).collect();
        // The hull cannot span half a turn unless it holds a pole, so none of it is that far from
        // its first corner. The rounding gives back the degrees that a file held.
        let first = hull.first().map_or(0.0, |&corner| lon_lat(corner)[0]);
        let place = |corner: [f64; 3]| {
            let [longitude, latitude] = lon_lat(corner);
            let longitude = longitude - 360.0 * ((longitude - first) / 360.0).round();
            [longitude, latitude].map(|degrees| (degrees * 1e12).round() / 1e12)
        };
        let [[west, least], [east, greatest]] = bounds(hull.iter().copied().map(place));
        let turning = sides(&hull).filter_map(turning_latitude);
        let (south, north) = turning.fold((least, greatest), |(s, n), at| (s.min(at), n.max(at)));
        match [-1.0, 1.0].map(|z| mesh.locate([0.0, 0.0, z]).is_some()) {
            [false, false] => {
                let turn = if west < -180.0 { 360.0 } else { 0.0 };
                let south = least - cell_size * ((least - south) / cell_size).floor();
                Raster::centred([[west + turn, south], [east + turn, north]], cell_size)
            }
            [true, true] => Raster::in_box([-180.0, -90.0], [180.0, 90.0], cell_size),
            [true, false] => Raster::in_box([-180.0, -90.0], [180.0, north], cell_size),
            [false, true] => {
                let south = 90.0 - cell_size * ((90.0 - south) / cell_size - SNAP).ceil();
                Raster::in_box([-180.0, south], [180.0, 90.0], cell_size)
            }
        }
    }

    /// Cells whose centres start at the lower left corner of the data's box, and stay within it.
    pub(crate) fn centred(data @ [low, high]: Corners, cell_size: f64) -> Result<Raster> {
        let counts =
            [0, 1].map(|axis| ((high[axis] - low[axis]) / cell_size + SNAP + 1.0) as usize);
        Raster::new(low.map(|least| least - cell_size / 2.0), cell_size, counts, data)
    }

    pub(crate) fn new(
        corner: [f64; 2],
        cell_size: f64,
        counts: [usize; 2],
        data: Corners,
    ) -> Result<Raster> {
        require_positive("cell size", cell_size)?;
        match counts[0].checked_mul(counts[1]) {
            Some(..=MAX_CELLS) => Ok(Raster { corner, cell_size, counts, data }),
            _ => Err(InterpolationError::TooManyCells),
        }
    }

    /// The lower left corner of the lower left cell.
    pub fn corner(&self) -> [f64; 2] {
        self.corner
    }

    /// The side of a cell.
    pub fn cell_size(&self) -> f64 {
        self.cell_size
    }

    /// The number of cells in a row.
    pub fn columns(&self) -> usize {
        self.counts[0]
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.counts[1]
    }

    /// The centre of each cell.
    pub fn centres(&self) -> Vec<[f64; 2]> {
        (0..self.columns() * self.rows()).map(|cell| self.centre(cell)).collect()
    }

    pub(crate) fn centre(&self, cell: usize) -> [f64; 2] {
        let steps = [cell % self.columns(), self.rows() - 1 - cell / self.columns()];
        [0, 1].map(|axis| {
            let centre = self.corner[axis] + (steps[axis] as f64 + 0.5) * self.cell_size;
            let within = centre.max(self.data[0][axis]).min(self.data[1][axis]);
            if (centre - within).abs() <= SNAP * self.cell_size { within } else { centre }
        })
    }
}

/// The latitude at which an arc is nearest to a pole, if that is between its ends.
fn turning_latitude([from, to]: [[f64; 3]; 2]) -> Option<f64> {
    let pole @ [x, y, z] = cross(from, to);
    let [climb, last_climb] = [from, to].map(|end| dot(cross(pole, end), [0.0, 0.0, 1.0]));
    let tilt = libm::atan2(libm::hypot(x, y), z.abs()).to_degrees();
    (climb * last_climb < 0.0).then_some(tilt.copysign(climb))
}

/// The corners of the box round some points.
pub(super) fn bounds<const N: usize>(points: impl Iterator<Item = [f64; N]>) -> [[f64; N]; 2] {
    points.fold([[f64::NAN; N]; 2], |[low, high], point| {
        [from_fn(|i| low[i].min(point[i])), from_fn(|i| high[i].max(point[i]))]
    })
}

fn require_positive(name: &'static str, value: f64) -> Result<()> {
    if value > 0.0 && value.is_finite() {
        return Ok(());
    }
    Err(InterpolationError::Option { name, value, need: "a finite number above zero" })
}
