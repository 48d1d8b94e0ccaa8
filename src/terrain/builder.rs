//! What a terrain is made from, and the order in which it is made.

use super::draft::{Draft, Line, Role};
use super::error::{is_height, require_positive};
use super::{Clashes, Error, Result, Terrain};
use crate::exact::in_range;

/// Breaklines, a boundary and other options for a [`Terrain`].
///
/// ```
/// use thiessen::terrain::Terrain;
///
/// let banks = [[0.0, -1.0, 10.0], [9.0, -1.0, 10.0], [4.0, 1.0, 10.0], [5.0, -1.0, 10.0]];
/// let terrain = Terrain::builder().breakline(&[[0.0, 0.0, 0.0], [9.0, 0.0, 0.0]]).build(&banks)?;
/// assert_eq!(terrain.height_at([4.5, 0.0]), Some(0.0)); // no triangle bridges the ditch
/// # Ok::<(), thiessen::terrain::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    with_heights: Vec<Line<3>>,
    draped: Vec<Line<2>>,
    rings: Vec<Line<2>>,
    clashes: Clashes,
    tolerance: Option<f64>,
    trim: Option<f64>,
}

impl Builder {
    /// Adds a line that no triangle may cross, and that sets the height all along it.
    ///
    /// Repeat the first vertex to close it. Breaklines of both kinds are numbered from 0 in the
    /// order added. Where two cross, a vertex is added.
    pub fn breakline(mut self, vertices: &[[f64; 3]]) -> Self {
        self.with_heights.push(Line { number: self.breaklines(), vertices: vertices.to_vec() });
        self
    }

    /// Adds a breakline without heights. Its vertices take theirs from the surface that the points
    /// and the breaklines with heights make, and it is cut off where that surface ends.
    pub fn draped_breakline(mut self, vertices: &[[f64; 2]]) -> Self {
        self.draped.push(Line { number: self.breaklines(), vertices: vertices.to_vec() });
        self
    }

    /// Adds a ring to the boundary. The terrain keeps what lies inside an odd number of rings, so a
    /// ring within a ring is a hole. Either winding serves, and the ring closes by itself.
    ///
    /// The boundary cuts the triangles without changing the surface, and may reach beyond it.
    pub fn boundary(mut self, ring: &[[f64; 2]]) -> Self {
        let vertices = ring.iter().chain(ring.first()).copied().collect();
        self.rings.push(Line { number: self.rings.len(), vertices });
        self
    }

    /// Peels triangles from the rim while their outer edge is longer than `length`, as
    /// [`Mesh::trim`](crate::mesh::Mesh::trim) does. A breakline with heights stops the peeling.
    /// Draped breaklines, the tolerance and the boundary then work on what is left.
    pub fn trim(mut self, length: f64) -> Self {
        self.trim = Some(length);
        self
    }

    /// Says what to do when one place is given different heights.
    pub fn clashes(mut self, policy: Clashes) -> Self {
        self.clashes = policy;
        self
    }

    /// Uses only as many points as keep the surface within `dz`, vertically, of all the others.
    /// The rim's corners and the breaklines always stay.
    pub fn tolerance(mut self, dz: f64) -> Self {
        self.tolerance = Some(dz);
        self
    }

    /// Builds the terrain. There may be no `points` if the breaklines have heights.
    ///
    /// # Errors
    /// If a value is not finite, the points make no triangle, or trimming or the boundary leaves
    /// none.
    pub fn build(&self, points: &[[f64; 3]]) -> Result<Terrain> {
        self.validate(points)?;
        let mut draft = Draft::new(points, &self.with_heights, self.clashes, self.trim)?;
        draft.drape(&self.draped)?;
        if let Some(tolerance) = self.tolerance {
            draft = draft.fit(tolerance)?;
        }
        let uncut = (!self.rings.is_empty()).then(|| draft.ground.clone());
        let rim_segments = draft.segments_with(Role::Rim).collect();
        draft.cut_along(&self.rings)?;
        Ok(Terrain { uncut, rim_segments, ..draft.finish(points) })
    }

    fn breaklines(&self) -> usize {
        self.with_heights.len() + self.draped.len()
    }

    fn validate(&self, points: &[[f64; 3]]) -> Result<()> {
        if let Some(value) = self.tolerance.filter(|dz| dz.is_nan() || *dz < 0.0) {
            return Err(Error::Parameter { name: "tolerance", needed: "zero or more", value });
        }
        self.trim.map_or(Ok(()), |length| require_positive("length to trim to", length))?;
        if let Some(point) = points.iter().position(|point| !is_height(point[2])) {
            return Err(Error::Height { point, value: points[point][2] });
        }
        if let Some((line, vertex, value)) = fault(&self.with_heights).or(fault(&self.draped)) {
            return Err(Error::Breakline { line, vertex, value });
        }
        fault(&self.rings)
            .map_or(Ok(()), |(ring, vertex, value)| Err(Error::Boundary { ring, vertex, value }))
    }
}

/// The first line, vertex and value that is out of range.
fn fault<const N: usize>(lines: &[Line<N>]) -> Option<(usize, usize, f64)> {
    let is_valid = |axis, value| if axis < 2 { in_range(value) } else { is_height(value) };
    lines.iter().find_map(|line| {
        let mut values = line.vertices.as_flattened().iter().enumerate();
        let (place, &value) = values.find(|&(place, &value)| !is_valid(place % N, value))?;
        Some((line.number, place / N, value))
    })
}
