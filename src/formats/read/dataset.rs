//! What a file of points holds, whatever its format.

use super::{Column, Texts};
use crate::formats::Crs;

/// The coordinates of the points, in the order of the file. All are finite.
#[derive(Clone, Debug, PartialEq)]
pub enum Points {
    /// `[x, y]` in the plane.
    Plane(Vec<[f64; 2]>),
    /// `[longitude, latitude]` in degrees.
    LonLat(Vec<[f64; 2]>),
    /// Directions from the centre of the sphere, of any length but zero.
    Vectors(Vec<[f64; 3]>),
}

impl Points {
    /// How many points there are, repeats included.
    pub fn len(&self) -> usize {
        match self {
            Self::Plane(pairs) | Self::LonLat(pairs) => pairs.len(),
            Self::Vectors(vectors) => vectors.len(),
        }
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the points lie on the sphere.
    pub fn is_spherical(&self) -> bool {
        !matches!(self, Self::Plane(_))
    }
}

/// Which part of the hull a file asks to have triangulated.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Region {
    /// All of it.
    #[default]
    Hull,
    /// What the segments enclose, less each compartment that holds one of these points.
    HolesAt(Vec<[f64; 2]>),
    /// What lies inside an odd number of the rings that the segments form.
    Nested,
}

/// A region of a `.poly` file: the compartment between the segments that holds a given point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Subregion {
    /// A point inside it.
    pub seed: [f64; 2],
    /// The number that its triangles are to carry, such as that of a material.
    pub attribute: f64,
    /// The greatest area that a triangle in it should have.
    pub max_area: Option<f64>,
}

/// What a reader has to tell the user, in whole sentences without the final stop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notes {
    /// What the file left open, and how it was settled.
    pub assumptions: Vec<String>,
    /// What was left out or looks wrong.
    pub warnings: Vec<String>,
}

/// The points of a file and all that came with them.
///
/// `numbers`, `heights` and each column have one entry for each point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dataset {
    /// The coordinates. Repeats are still there.
    pub points: Points,
    /// The data row of each point, from 1 and rising. A skipped row leaves a gap.
    pub numbers: Vec<u32>,
    /// Finite heights, if every point has one.
    pub heights: Option<Vec<f64>>,
    /// The columns that are neither coordinates nor `heights`.
    pub columns: Vec<Column>,
    /// Edges that the triangulation must have, as indices into `points` from 0.
    pub segments: Vec<[usize; 2]>,
    /// The boundary marker of each segment, where 0 is none. Empty if the file has no markers.
    pub segment_markers: Vec<i32>,
    /// The part to keep.
    pub region: Region,
    /// The regions that a `.poly` file lists after its holes.
    pub subregions: Vec<Subregion>,
    /// For each of `columns`, its numbers as the file spells them, where printing would change that.
    /// In a column of text, it has the JSON of each cell that was not a string.
    pub(crate) spellings: Vec<Texts>,
    /// The name of the column that holds the identifiers of GeoJSON's features.
    pub(crate) id_column: Option<String>,
    /// The reference system, if the file, the `.prj` file beside it or the options state one.
    pub crs: Option<Crs>,
    /// The names of all the surfaces of a LandXML file, of which only one was read.
    pub layers: Vec<String>,
    /// What was assumed, and what looks wrong.
    pub notes: Notes,
}

impl Dataset {
    /// Bare points, numbered from 1.
    pub fn new(points: Points) -> Self {
        Self {
            numbers: (1..=u32::MAX).take(points.len()).collect(),
            points,
            heights: None,
            columns: Vec::new(),
            segments: Vec::new(),
            segment_markers: Vec::new(),
            region: Region::Hull,
            subregions: Vec::new(),
            spellings: Vec::new(),
            id_column: None,
            crs: None,
            layers: Vec::new(),
            notes: Notes::default(),
        }
    }

    /// The index in `points` of the point in data row `number`, if that row holds one.
    pub fn index_of(&self, number: u32) -> Option<usize> {
        let without_gaps = (number as usize).checked_sub(1)?;
        if self.numbers.get(without_gaps) == Some(&number) {
            return Some(without_gaps);
        }
        self.numbers.binary_search(&number).ok()
    }
}
