//! Starting from no points.

use std::collections::BTreeMap;

use crate::exact::Sign;
use crate::mesh::{Error, MAX_POINTS, Mesh, Result, Surface};

/// Takes points one at a time, from none, and has a [`Mesh`] as soon as they make a triangle.
///
/// ```
/// use thiessen::mesh::{Incremental, Plane};
///
/// let mut points = Incremental::<Plane>::new();
/// for x in [0.0, 1.0, 2.0] {
///     points.insert([x, 0.0])?;
/// }
/// assert!(points.mesh().is_none(), "they are in line");
/// assert_eq!(points.insert([1.0, 1.0])?, 3);
/// assert_eq!(points.into_mesh()?.triangle_count(), 2);
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Incremental<S: Surface> {
    mesh: Option<Mesh<S>>,
    /// The points, while they are all on one line or great circle.
    waiting: Vec<S::Point>,
    /// The first number at each of their places, by the bits of its coordinates.
    firsts: BTreeMap<[u64; 3], usize>,
    /// A point that fixes that line, together with the first.
    second: Option<S::Point>,
}

impl<S: Surface> Default for Incremental<S> {
    fn default() -> Self {
        Incremental { mesh: None, waiting: Vec::new(), firsts: BTreeMap::new(), second: None }
    }
}

impl<S: Surface> Incremental<S> {
    /// No points yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a point, and returns the number of its vertex, just as [`Mesh::insert`] does.
    ///
    /// # Errors
    /// As for that function. The point then takes no number.
    pub fn insert(&mut self, point: S::Point) -> Result<usize> {
        if let Some(mesh) = &mut self.mesh {
            return mesh.insert(point);
        }
        let number = self.waiting.len();
        if number >= MAX_POINTS {
            return Err(Error::TooMany);
        }
        let point = S::admit(point, number)?;
        let first = self.waiting.first().copied().unwrap_or(point);
        match self.second {
            Some(second) if S::orientation(first, second, point) != Sign::Zero => {
                let mesh = Mesh::new(&[&self.waiting[..], &[point]].concat())?;
                *self = Incremental { mesh: Some(mesh), ..Self::default() };
                return Ok(number);
            }
            None if S::span_a_line(first, point) => self.second = Some(point),
            _ => {}
        }
        self.waiting.push(point);
        // Adding zero turns −0 into 0.
        let bits = S::widen(point).map(|value| (value + 0.0).to_bits());
        Ok(*self.firsts.entry(bits).or_insert(number))
    }

    /// How many point numbers have been given out.
    pub fn point_count(&self) -> usize {
        self.mesh.as_ref().map_or(self.waiting.len(), Mesh::point_count)
    }

    /// The mesh, once the points make a triangle.
    pub fn mesh(&self) -> Option<&Mesh<S>> {
        self.mesh.as_ref()
    }

    /// The same, for editing.
    pub fn mesh_mut(&mut self) -> Option<&mut Mesh<S>> {
        self.mesh.as_mut()
    }

    /// The mesh, for good.
    ///
    /// # Errors
    /// What [`Mesh::new`] says of points that make no triangle.
    pub fn into_mesh(self) -> Result<Mesh<S>> {
        self.mesh.map_or_else(|| Mesh::new(&self.waiting), Ok)
    }
}
