//! Many edits as one: all of them, or none.

use crate::mesh::{Error, MAX_POINTS, Mesh, Result, Surface};

impl<S: Surface> Mesh<S> {
    /// [`insert`](Self::insert) for each point in turn: all of them, or none.
    ///
    /// ```
    /// let mut mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// assert_eq!(mesh.insert_all(&[[1.0, 1.0], [4.0, 0.0]])?, [3, 1]);
    /// assert!(mesh.insert_all(&[[2.0, 1.0], [f64::NAN, 0.0]]).is_err());
    /// assert_eq!(mesh.point_count(), 5);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for that function, but a point that is not valid is named by its place in `points`.
    pub fn insert_all(&mut self, points: &[S::Point]) -> Result<Vec<usize>> {
        if points.len() > MAX_POINTS - self.point_count() {
            return Err(Error::TooMany);
        }
        points.iter().zip(0..).try_for_each(|(&point, row)| S::admit(point, row).map(drop))?;
        points.iter().map(|&point| self.insert(point)).collect()
    }

    /// [`remove`](Self::remove) for each point: all of them, or none. Several of the points may
    /// stand for one vertex. For more than one, the mesh is copied first.
    ///
    /// ```
    /// let points = [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [1.0, 1.0], [2.0, 1.0]];
    /// let mut mesh = thiessen::PlaneMesh::new(&points)?;
    /// assert!(mesh.remove_all(&[4, 3, 2]).is_err() && mesh.vertex_count() == 5);
    /// mesh.remove_all(&[4, 3, 4])?;
    /// assert_eq!(mesh.triangle_count(), 1);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for that function.
    pub fn remove_all(&mut self, points: &[usize]) -> Result<()> {
        points.iter().try_for_each(|&point| self.named_vertex(point).map(drop))?;
        self.all_or_none(points.len(), |mesh, index| match mesh.vertex_of(points[index]) {
            Some(point) => mesh.remove(point),
            None => Ok(()),
        })
    }

    /// [`move_point`](Self::move_point) for each point in turn: all of them, or none. For more than
    /// one, the mesh is copied first.
    ///
    /// ```
    /// let mut mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// assert!(mesh.move_all(&[0, 1], &[[1.0, 1.0], [0.0, 4.0]]).is_err(), "point 2 is there");
    /// assert_eq!(mesh.point(0), Some([0.0, 0.0]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for that function, and [`Error::Length`] unless there is a place for each point.
    pub fn move_all(&mut self, points: &[usize], to: &[S::Point]) -> Result<()> {
        if to.len() != points.len() {
            let (found, expected) = (to.len(), points.len());
            return Err(Error::Length { name: "the list of places", found, expected });
        }
        self.all_or_none(points.len(), |mesh, index| mesh.move_point(points[index], to[index]))
    }

    /// A single edit that fails changes nothing by itself.
    fn all_or_none(
        &mut self,
        count: usize,
        edit: impl Fn(&mut Self, usize) -> Result<()>,
    ) -> Result<()> {
        let before = (count > 1).then(|| self.clone());
        let outcome = (0..count).try_for_each(|index| edit(self, index));
        if let (Err(_), Some(before)) = (&outcome, before) {
            *self = before;
        }
        outcome
    }
}
