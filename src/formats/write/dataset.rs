//! What there is to write: points, and layers that refer to them.

use std::fmt;

use super::{Error, Points};
use crate::formats::Crs;
use crate::formats::read::{self, Column, Texts, Values};

/// What a file is to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Subject {
    /// A triangulation.
    Triangles,
    /// Voronoi cells.
    Cells,
    /// Contour lines.
    Contours,
    /// A grid of heights.
    Grid,
    /// Values at the points.
    Values,
}

impl fmt::Display for Subject {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Triangles => "triangles",
            Self::Cells => "Voronoi cells",
            Self::Contours => "contours",
            Self::Grid => "a height grid",
            Self::Values => "values at points",
        })
    }
}

/// The Voronoi cell of one point.
///
/// A cell that clipping has cut into several rings is given as several of these in a row, each with the same site
/// and the whole area. The rings of holes run clockwise.
#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    /// The index of the point, from 0.
    pub site: u32,
    /// The area; infinite for an unbounded cell.
    pub area: f64,
    /// The corners, counterclockwise, the first not repeated. On the sphere the cell is convex and
    /// its sides are shorter than half a great circle, unless these are [`Points::Map`].
    pub corners: Points<'a>,
}

/// One contour line.
#[derive(Clone, Copy, Debug)]
pub struct Contour<'a> {
    /// Its height.
    pub level: f64,
    /// Its course, as longitude and latitude if the data lie on the sphere. A closed line repeats its first point.
    pub points: &'a [[f64; 2]],
}

/// Heights at the centres of square cells.
#[derive(Clone, Copy, Debug, Default)]
pub struct Grid<'a> {
    /// The lower left corner of the lower left cell.
    pub corner: [f64; 2],
    /// The side of a cell.
    pub cell_size: f64,
    /// The number of cells in a row.
    pub columns: usize,
    /// The rows, from north to south; NaN where there is no height.
    pub heights: &'a [f64],
}

impl Grid<'_> {
    pub(crate) fn rows(&self) -> usize {
        self.heights.len() / self.columns
    }

    /// The centre of the cell that holds `heights[index]`.
    pub(crate) fn centre(&self, index: usize) -> [f64; 2] {
        let (row, column) = (self.rows() - 1 - index / self.columns, index % self.columns);
        [
            self.corner[0] + (column as f64 + 0.5) * self.cell_size,
            self.corner[1] + (row as f64 + 0.5) * self.cell_size,
        ]
    }
}

/// Points, and whatever was computed from them.
///
/// A data file holds one layer: the last that is present of triangles, cells, contours and grid. A picture shows all.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Dataset<'a> {
    pub(crate) points: Points<'a>,
    pub(crate) heights: Option<&'a [f64]>,
    #[cfg_attr(not(feature = "draw"), allow(dead_code, reason = "only pictures need it"))]
    pub(crate) height_name: &'a str,
    pub(crate) numbers: Option<&'a [u32]>,
    pub(crate) columns: &'a [Column],
    pub(super) spellings: &'a [Texts],
    pub(super) id_column: Option<&'a str>,
    pub(super) crs: Option<&'a Crs>,
    pub(crate) triangles: &'a [[u32; 3]],
    pub(super) regions: Option<&'a [i32]>,
    pub(super) segments: &'a [[usize; 2]],
    pub(super) segment_markers: &'a [i32],
    pub(crate) constraints: &'a [[u32; 2]],
    pub(crate) cells: Option<&'a [Cell<'a>]>,
    #[cfg_attr(not(feature = "draw"), allow(dead_code, reason = "only pictures need it"))]
    pub(crate) radius: f64,
    pub(crate) contours: Option<&'a [Contour<'a>]>,
    pub(crate) grid: Option<Grid<'a>>,
    pub(super) results: Option<usize>,
}

/// The points of a file, with their numbers, heights, other columns, segments' markers and
/// reference system.
impl<'a> From<&'a read::Dataset> for Dataset<'a> {
    fn from(file: &'a read::Dataset) -> Self {
        Self {
            heights: file.heights.as_deref(),
            spellings: &file.spellings,
            id_column: file.id_column.as_deref(),
            crs: file.crs.as_ref(),
            ..Self::new((&file.points).into())
        }
        .numbers(&file.numbers)
        .columns(&file.columns)
        .marked_segments(&file.segments, &file.segment_markers)
    }
}

impl<'a> Dataset<'a> {
    /// Points alone.
    pub fn new(points: Points<'a>) -> Self {
        Self {
            points,
            heights: None,
            height_name: "Height",
            numbers: None,
            columns: &[],
            spellings: &[],
            id_column: None,
            crs: None,
            triangles: &[],
            regions: None,
            segments: &[],
            segment_markers: &[],
            constraints: &[],
            cells: None,
            radius: 1.0,
            contours: None,
            grid: None,
            results: None,
        }
    }

    /// Gives each point a height.
    pub fn heights(self, heights: &'a [f64]) -> Self {
        Self { heights: Some(heights), ..self }
    }

    /// Says what the heights stand for, such as rain, for the key of a picture.
    pub fn height_name(self, name: &'a str) -> Self {
        Self { height_name: name, ..self }
    }

    /// Gives each point the number by which its owner knows it. Otherwise they count from 1.
    pub fn numbers(self, numbers: &'a [u32]) -> Self {
        Self { numbers: Some(numbers), ..self }
    }

    /// Adds other columns, a row to a point, to be written where the format has room.
    pub fn columns(self, columns: &'a [Column]) -> Self {
        Self { columns, ..self }
    }

    /// States the reference system of the coordinates, to be written where the format has room.
    pub fn crs(self, crs: &'a Crs) -> Self {
        Self { crs: Some(crs), ..self }
    }

    /// Adds counterclockwise triangles, as indices of points from 0.
    pub fn triangles(self, triangles: &'a [[u32; 3]]) -> Self {
        Self { triangles, ..self }
    }

    /// Adds constrained edges, as indices of points from 0.
    pub fn constraints(self, constraints: &'a [[u32; 2]]) -> Self {
        Self { constraints, ..self }
    }

    /// Gives each triangle the number of its region, which becomes its physical group in Gmsh.
    pub fn regions(self, regions: &'a [i32]) -> Self {
        Self { regions: Some(regions), ..self }
    }

    /// Gives markers to segments, whose ends are indices of points from 0. The constrained edges
    /// along a segment, however many it was split into, become that physical group in Gmsh.
    pub fn marked_segments(self, segments: &'a [[usize; 2]], markers: &'a [i32]) -> Self {
        Self {
            segments: &segments[..markers.len().min(segments.len())],
            segment_markers: markers,
            ..self
        }
    }

    /// Adds Voronoi cells.
    pub fn cells(self, cells: &'a [Cell<'a>]) -> Self {
        Self { cells: Some(cells), ..self }
    }

    /// Says that the areas of the cells are those on a sphere of this radius, and not steradians.
    pub fn radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    /// Adds contour lines.
    pub fn contours(self, contours: &'a [Contour<'a>]) -> Self {
        Self { contours: Some(contours), ..self }
    }

    /// Adds a grid of heights.
    pub fn grid(self, grid: Grid<'a>) -> Self {
        Self { grid: Some(grid), ..self }
    }

    /// Says that the last `count` of the [`columns`](Self::columns) were worked out for the points,
    /// and are what a file is to hold. A list or an array has only those, and a table has all.
    pub fn results(self, count: usize) -> Self {
        Self { results: Some(count), ..self }
    }

    /// The layer that a data file holds.
    pub fn subject(&self) -> Subject {
        match self.layer() {
            Layer::Triangles => Subject::Triangles,
            Layer::Cells(_) => Subject::Cells,
            Layer::Contours(_) => Subject::Contours,
            Layer::Grid(_) => Subject::Grid,
            Layer::Values(_) => Subject::Values,
        }
    }

    pub(super) fn layer(&self) -> Layer<'a> {
        let last = |count: usize| &self.columns[self.columns.len().saturating_sub(count)..];
        (self.grid.map(Layer::Grid))
            .or(self.contours.map(Layer::Contours))
            .or(self.cells.map(Layer::Cells))
            .or(self.results.map(last).map(Layer::Values))
            .unwrap_or(Layer::Triangles)
    }

    pub(super) fn number(&self, index: u32) -> u32 {
        self.numbers.map_or(index + 1, |numbers| numbers[index as usize])
    }

    /// The number of rows up to the last point's, with those that hold no point.
    pub(super) fn row_count(&self) -> usize {
        self.numbers.map_or(self.points.len(), |all| all.last().map_or(0, |&last| last as usize))
    }

    /// The number in a column at a row from 0, or NaN if it has none. So results stay in line with
    /// the rows of a file, though some of those were skipped.
    pub(super) fn in_row(&self, column: &Column, row: usize) -> f64 {
        let index = self.numbers.map_or(Ok(row), |all| all.binary_search(&(row as u32 + 1)));
        match (&column.values, index) {
            (Values::Numbers(numbers), Ok(index)) => numbers[index],
            _ => f64::NAN,
        }
    }

    /// A number of a column as its file spelled it, such as `1.10`, unless it has been changed since.
    pub(super) fn spelling(&self, column: usize, index: usize, value: f64) -> Option<&'a str> {
        Some(self.spellings.get(column)?.get(index)).filter(|text| text.parse() == Ok(value))
    }

    /// The JSON of a cell of text that was not a string in its file, such as `false` or `null`.
    pub(super) fn literal(&self, column: usize, index: usize, text: &str) -> Option<&'a str> {
        let literal = self.spellings.get(column)?.get(index);
        (literal == if text.is_empty() { "null" } else { text }).then_some(literal)
    }

    /// Makes sure that the writers can index freely and meet only finite coordinates.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let fault = self.fault_in_points().or_else(|| self.fault_in_layers());
        fault.map_or(Ok(()), |fault| Err(Error::Inconsistent(fault)))
    }

    fn fault_in_points(&self) -> Option<String> {
        let count = self.points.len();
        let columns = self.columns.iter().map(|column| match &column.values {
            Values::Numbers(values) => (column.name.as_str(), values.len()),
            Values::Text(texts) => (column.name.as_str(), texts.len()),
        });
        let mut lengths = columns
            .chain(self.heights.map(|heights| ("heights", heights.len())))
            .chain(self.numbers.map(|numbers| ("numbers", numbers.len())));
        if let Some((name, length)) = lengths.find(|&(_, length)| length != count) {
            return Some(format!("there are {count} points, but `{name}` has {length} entries"));
        }
        let index = self
            .points
            .first_not_finite()
            .or_else(|| self.heights?.iter().position(|z| !z.is_finite()))?;
        Some(format!(
            "point {} has a coordinate or height that is not finite",
            self.number(index as u32)
        ))
    }

    fn fault_in_layers(&self) -> Option<String> {
        let count = self.points.len();
        let cells = self.cells.unwrap_or_default();
        let ends = self.triangles.as_flattened().iter().chain(self.constraints.as_flattened());
        if let Some(index) =
            ends.chain(cells.iter().map(|cell| &cell.site)).find(|&&index| index as usize >= count)
        {
            return Some(format!("index {index} is out of range for {count} points"));
        }
        if let Some(end) = self.segments.as_flattened().iter().find(|&&end| end >= count) {
            return Some(format!("a segment's end {end} is out of range for {count} points"));
        }
        if let Some(regions) = self.regions.filter(|regions| regions.len() != self.triangles.len())
        {
            let [triangles, regions] = [self.triangles.len(), regions.len()];
            return Some(format!("there are {triangles} triangles, but {regions} region numbers"));
        }
        for cell in cells {
            let number = self.number(cell.site);
            if cell.corners.on_sphere() != self.points.on_sphere() {
                return Some(format!(
                    "point {number} and its cell are not both in the plane or both on the sphere"
                ));
            }
            if cell.corners.first_not_finite().is_some() {
                return Some(format!("the cell of point {number} has a corner that is not finite"));
            }
        }
        let broken = |line: &Contour| {
            !line.level.is_finite() || Points::Plane(line.points).first_not_finite().is_some()
        };
        if let Some(index) = self.contours.unwrap_or_default().iter().position(broken) {
            return Some(format!(
                "contour {} has a level or a point that is not finite",
                index + 1
            ));
        }
        let Grid { corner: [x, y], cell_size, columns, heights } = self.grid?;
        if heights.is_empty() || !heights.len().is_multiple_of(columns) {
            return Some(format!("{} heights do not fill rows of {columns} cells", heights.len()));
        }
        let placed = cell_size > 0.0 && (x + y + cell_size).is_finite();
        (!placed).then(|| "a grid needs a finite corner and a positive cell size".to_owned())
    }
}

/// The layer that a data file holds.
pub(super) enum Layer<'a> {
    Triangles,
    Cells(&'a [Cell<'a>]),
    Contours(&'a [Contour<'a>]),
    Grid(Grid<'a>),
    Values(&'a [Column]),
}
