//! Points, lines and polygons with attributes: what GeoJSON, WKT and Shapefiles all hold.

use std::ops::Range;

use super::error::{ReadError, Result, counted, quoted, refuse};
use super::heading::Heading;
use super::table::Table;
use super::{Column, Dataset, Notes, Options, Region, Texts, Values, limits};
use crate::formats::Crs;

/// A line or a ring.
#[derive(Debug)]
pub(super) struct Path {
    /// Its vertices. A ring's first is not repeated.
    pub vertices: Range<usize>,
    pub is_closed: bool,
    /// Whether it is part of a polygon's boundary.
    pub is_boundary: bool,
    /// The index of the first path of its polygon, or of its list of lines.
    pub group: usize,
}

/// Every position of a file, in order.
#[derive(Debug, Default)]
pub(super) struct Features {
    /// NaN for what is missing.
    pub positions: Vec<[f64; 3]>,
    pub paths: Vec<Path>,
    /// Segments between positions, besides the sides of the paths.
    pub segments: Vec<[usize; 2]>,
    /// Whether the lines play no part in a boundary, since the rings of polygons state it.
    pub rings_alone_bound: bool,
    /// For each feature, how many positions there are up to its last.
    ends: Vec<usize>,
    /// A cell for each feature but perhaps the last ones, with the spellings that [`Dataset`] keeps.
    pub columns: Vec<(Column, Texts)>,
    /// The name of the column that holds GeoJSON's identifiers.
    pub id_column: Option<String>,
    /// The system that the file states.
    pub crs: Option<Crs>,
    /// Whether the format promises longitude and latitude where it states no system.
    pub implies_degrees: bool,
    /// The size of the file, to which the table must keep in proportion.
    pub file_bytes: usize,
}

impl Features {
    pub fn push(&mut self, position: [f64; 3]) -> Result<()> {
        if position.iter().any(|value| value.is_infinite()) {
            refuse!("a coordinate is not a finite number");
        }
        self.positions.push(position);
        limits::check_table(self.positions.len(), 0, 0)?;
        limits::check_growth(self.positions.len(), 64 * self.positions.len())
    }

    /// Makes a path of the positions from `start` on. Paths with the same `group` are one polygon.
    pub fn end_path(&mut self, start: usize, group: usize, is_boundary: bool) -> Result<()> {
        if self.positions[start..].iter().any(|[x, y, _]| x.is_nan() || y.is_nan()) {
            refuse!("a vertex of a line has no coordinates");
        }
        let returns =
            matches!(&self.positions[start..], [first, _, _, .., last] if first[..2] == last[..2]);
        if returns {
            self.positions.pop();
        }
        let vertices = start..self.positions.len();
        if vertices.len() >= 2 {
            let is_closed = (returns || is_boundary) && vertices.len() >= 3;
            self.paths.push(Path { vertices, is_closed, is_boundary, group });
        }
        Ok(())
    }

    /// Ends a feature. One without a geometry still takes a row, which is skipped with a warning.
    pub fn end_feature(&mut self, has_geometry: bool) -> Result<()> {
        if !has_geometry {
            self.push([f64::NAN; 3])?;
        }
        self.ends.push(self.positions.len());
        Ok(())
    }

    /// Takes note of a system that a feature states, which must be that of all the others.
    pub fn state(&mut self, crs: Crs) -> Result<()> {
        if let Some(earlier) = self.crs.as_ref().filter(|earlier| !earlier.has_same_places(&crs)) {
            refuse!("this is in {crs}, but what comes before it is in {earlier}");
        }
        self.crs.get_or_insert(crs);
        Ok(())
    }

    /// How many features have been ended.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The feature that a position belongs to.
    pub fn owner(&self, position: usize) -> usize {
        self.ends.partition_point(|&end| end <= position)
    }

    /// Places an error at the position that is being read.
    pub fn locate(&self, error: ReadError) -> ReadError {
        error.in_row(self.positions.len() + 1)
    }

    /// The height of each feature, if the usual rule for columns finds one among the attributes, as
    /// it does in contours. It is NaN for a feature that has none.
    pub fn levels(&self, notes: &mut Notes) -> Option<Vec<f64>> {
        let axes = ["x", "y"].map(|name| Column::of_numbers(name, vec![0.0]));
        let named =
            self.columns.iter().map(|(column, _)| column).filter(|column| !column.name.is_empty());
        let table = Table::fixed(axes.into_iter().chain(named.cloned()).collect());
        let pick = table.pick(&Options::default(), &mut Notes::default()).ok()?;
        // A level may be a storey, unless it is all that is said of a line, as of our own contours.
        let is_level =
            matches!(&table.columns[2..], [only] if Heading::new(&only.name).has("level contour"));
        let Column { name, values } = &table.columns[pick.z.or(is_level.then_some(2))?];
        // The height of a wall or a building is measured from the ground.
        if Heading::new(name).has("height h") {
            notes.warnings.push(format!(
                "{} was not taken as the lines' elevation; if it is that, rename it to elevation",
                quoted(name)
            ));
            return None;
        }
        notes.assumptions.push(format!("the lines' heights are in {}", quoted(name)));
        Some(match values {
            Values::Numbers(numbers) => numbers.clone(),
            Values::Text(texts) => {
                let number = |text: &str| text.trim().parse().ok().filter(|z: &f64| z.is_finite());
                texts.iter().map(|text| number(text).unwrap_or(f64::NAN)).collect()
            }
        })
    }

    /// Every vertex is a point and every side a segment. Polygons alone also bound the region.
    pub fn into_dataset(mut self, options: &Options, mut notes: Notes) -> Result<Dataset> {
        limits::check_memory(64 * self.positions.len())?;
        let is_geographic = self.crs.as_ref().map_or(self.implies_degrees, Crs::is_geographic);
        let names = if is_geographic { ["longitude", "latitude", "z"] } else { ["x", "y", "z"] };
        let has_heights = self.positions.iter().any(|position| !position[2].is_nan());
        let axis = |axis: usize| {
            Column::of_numbers(names[axis], self.positions.iter().map(|at| at[axis]).collect())
        };
        let mut table = Table::fixed((0..2 + usize::from(has_heights)).map(axis).collect());
        table.spellings.resize(table.columns.len(), Texts::default());
        for (column, spellings) in self.take_columns_for_positions(&mut notes)? {
            table.columns.push(column);
            table.spellings.push(spellings);
        }
        self.positions = Vec::new();
        table.segments = self.segments;

        for Path { vertices, is_closed, .. } in &self.paths {
            table.segments.extend(vertices.clone().skip(1).map(|end| [end - 1, end]));
            table.segments.extend(is_closed.then_some([vertices.end - 1, vertices.start]));
        }
        let rings = self.paths.iter().filter(|path| path.is_boundary).count();
        if rings > 0 && rings == self.paths.len() {
            table.region = Region::Nested;
        } else if rings > 0 {
            let rings = counted(rings, "ring");
            notes.assumptions.push(format!(
                "there are lines beside the {rings} of polygons, so the whole hull is kept"
            ));
        }

        let mut data = table.into_dataset(options, notes)?;
        let is_implied =
            self.implies_degrees && data.points.is_spherical() && options.crs.is_none();
        data.crs = self.crs.or_else(|| is_implied.then(Crs::wgs84));
        data.id_column = self.id_column;
        Ok(data)
    }

    /// Each vertex gets a copy of its feature's attributes, which must not dwarf the file.
    fn take_columns_for_positions(&mut self, notes: &mut Notes) -> Result<Vec<(Column, Texts)>> {
        let columns = std::mem::take(&mut self.columns);
        let count = self.positions.len();
        let is_full = |(column, _): &(Column, Texts)| match &column.values {
            Values::Numbers(numbers) => numbers.len() == count,
            Values::Text(texts) => texts.len() == count,
        };
        if self.ends.iter().copied().eq(1..=count) && columns.iter().all(is_full) {
            return Ok(columns);
        }
        let owners: Vec<usize> = (0..count).map(|position| self.owner(position)).collect();
        let cell_bytes = |(column, _): &(Column, Texts)| match &column.values {
            Values::Numbers(_) => 8 * count,
            Values::Text(texts) => owners.iter().map(|&owner| 8 + texts.get(owner).len()).sum(),
        };
        let mut copied = 0;
        for column in &columns {
            copied += cell_bytes(column);
            if copied > 32 * self.file_bytes {
                let warning =
                    "the properties are too large to copy to every vertex, and were left out";
                notes.warnings.push(warning.to_owned());
                return Ok(Vec::new());
            }
        }
        limits::check_memory(3 * copied)?;
        let spread = |texts: &Texts| match texts.is_empty() {
            true => Texts::default(),
            false => owners.iter().map(|&owner| texts.get(owner)).collect(),
        };
        let copy = |(Column { name, values }, spellings): (Column, Texts)| {
            let values = match values {
                Values::Numbers(numbers) => Values::Numbers(
                    owners.iter().map(|&at| numbers.get(at).copied().unwrap_or(f64::NAN)).collect(),
                ),
                Values::Text(texts) => Values::Text(spread(&texts)),
            };
            (Column { name, values }, spread(&spellings))
        };
        Ok(columns.into_iter().map(copy).collect())
    }
}
