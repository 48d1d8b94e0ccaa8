//! Building a mesh of only some of the caller's points, under the numbers that they have there.

use super::store::GHOST;
use super::{Builder, Error, MAX_POINTS, Mesh, Result, Surface};

impl<S: Surface> Builder<S> {
    /// Triangulates the points that are not `masked`. The others keep their numbers, as if they had
    /// been [removed](Mesh::remove), and their coordinates are not looked at.
    ///
    /// ```
    /// let points = [[0.0, 0.0], [f64::NAN, 0.0], [4.0, 0.0], [0.0, 4.0]];
    /// let builder = thiessen::PlaneMesh::builder();
    /// let mesh = builder.build_masked(&points, &[false, true, false, false])?;
    /// assert!(mesh.hull().eq([0, 2, 3]) && mesh.point(1).is_none());
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`build`](Self::build), and [`Error::Length`] unless the mask has an entry for each
    /// point.
    pub fn build_masked(&self, points: &[S::Point], masked: &[bool]) -> Result<Mesh<S>> {
        if masked.len() != points.len() {
            let (found, expected) = (masked.len(), points.len());
            return Err(Error::Length { name: "the mask", found, expected });
        }
        if points.len() > MAX_POINTS {
            return Err(Error::TooMany);
        }
        let rows: Vec<usize> = (0..points.len()).filter(|&row| !masked[row]).collect();
        let present: Vec<S::Point> = rows.iter().map(|&row| points[row]).collect();
        let mut mesh = self.build(&present).map_err(|error| error.renumbered(|n| rows[n]))?;

        let numbering = &mut mesh.numbering;
        let mut vertices = vec![GHOST; points.len()];
        // Backwards, so that a vertex ends up with the number of the first point at its place.
        for (&row, &vertex) in rows.iter().zip(&numbering.vertices).rev() {
            vertices[row] = vertex;
            numbering.numbers[vertex as usize] = row as u32;
        }
        numbering.vertices = vertices;
        for duplicate in &mut numbering.duplicates {
            (duplicate.point, duplicate.first) = (rows[duplicate.point], rows[duplicate.first]);
        }
        Ok(mesh)
    }
}
