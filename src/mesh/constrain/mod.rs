//! Segments that must stay in the mesh, and the regions that they bound.

mod carve;
mod crossing;
mod graze;
mod line;
mod order;
mod place;
mod region;
mod release;
mod rings;
mod table;
mod trace;
mod trim;

use std::ops::Range;

pub use carve::Carver;
pub(crate) use graze::grazes;
pub use region::Region;
pub(crate) use table::Constraints;
pub(crate) use trim::is_longer;

use super::read::Counted;
use super::store::Vertex;
use super::{Error, Mesh, Result, Surface};
use place::Placer;
use table::Segment;

/// What to do about a segment that crosses another where there is no vertex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crossings {
    /// Fail with [`Error::Crossing`].
    #[default]
    Reject,
    /// Lead both through a new vertex at the rounded crossing of the segments as they were given.
    /// If a vertex of one is on the other but for rounding, that is used instead.
    Split,
}

/// What [`Mesh::add_constraints`] added.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Added {
    /// The numbers of the segments, in the order given.
    pub segments: Range<usize>,
    /// The points that were made at crossings, in the order of their numbers.
    pub splits: Vec<Split>,
}

/// A point that was made where two segments cross. Others may pass through it as well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The number of the new point.
    pub point: usize,
    /// The numbers of the two segments, the earlier first.
    pub segments: [usize; 2],
}

impl<S: Surface> Mesh<S> {
    /// Makes the segment between two points a constraint, and returns its number.
    ///
    /// # Errors
    /// As for [`add_constraints`](Self::add_constraints) with [`Crossings::Reject`].
    pub fn add_constraint(&mut self, ends: [usize; 2]) -> Result<usize> {
        self.add_constraints(&[ends], Crossings::Reject).map(|added| added.segments.start)
    }

    /// Makes segments, given by the numbers of their ends, into constraints: all of them, or none.
    ///
    /// A constraint is an edge, or a chain of edges through the vertices that lie on it, and stays
    /// one whatever is inserted. Every other edge is Delaunay. On the sphere a segment is the
    /// shorter arc. Segments may overlap, repeat, and have both ends at one vertex. They are
    /// numbered from 0 in the order given, on from those of earlier calls.
    ///
    /// ```
    /// use thiessen::{PlaneMesh, mesh::Crossings};
    ///
    /// let mut mesh = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [0.0, 2.0]])?;
    /// let diagonals = [[0, 2], [1, 3]];
    /// let error = mesh.add_constraints(&diagonals, Crossings::Reject).unwrap_err();
    /// assert_eq!(error.to_string(), "the segment from point 0 to 2 crosses that from 1 to 3");
    ///
    /// let added = mesh.add_constraints(&diagonals, Crossings::Split)?;
    /// assert_eq!(mesh.point(added.splits[0].point), Some([2.0, 1.0]));
    /// assert!(mesh.constraint_path(1).eq([1, 4, 3]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchPoint`], [`Error::Antipodal`], and [`Error::Crossing`] or [`Error::Tangle`].
    /// The mesh is then unchanged.
    pub fn add_constraints(
        &mut self,
        segments: &[[usize; 2]],
        crossings: Crossings,
    ) -> Result<Added> {
        self.constrain_after(segments, crossings, |_| Ok(()))
    }

    /// Adds segments, in one transaction with an edit that comes before them.
    fn constrain_after(
        &mut self,
        segments: &[[usize; 2]],
        crossings: Crossings,
        edit: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Added> {
        let numbers = self.constraint_count()..self.constraint_count() + segments.len();
        if numbers.end >= Segment::MAX as usize {
            return Err(Error::TooManySegments);
        }
        let old_vertices = self.points.len() as Vertex;
        self.constraints.reserve(segments.len());
        let splits = self.transaction(|mesh| {
            edit(mesh)?;
            Placer::new(mesh, crossings).add_all(segments)
        })?;
        let noted = if self.has_grid() { segments.len() } else { 1 };
        for segment in numbers.clone().take(noted) {
            self.note_edit_at(self.constraints.ends(segment as Segment)[0]);
        }
        (old_vertices..self.points.len() as Vertex).for_each(|vertex| self.note_edit_at(vertex));
        Ok(Added { segments: numbers, splits })
    }

    /// Removes a segment, if it is still there. Others keep their numbers, and the vertices on it
    /// stay, also those that were made at crossings.
    ///
    /// # Errors
    /// If no segment has had this number.
    pub fn remove_constraint(&mut self, segment: usize) -> Result<()> {
        let segment = self.named_segment(segment)?;
        let Some([first, _]) = self.constraints.path(segment).next() else { return Ok(()) };
        self.release(segment);
        self.legalise();
        self.note_edit_at(first);
        Ok(())
    }

    /// How many segment numbers have been given out, to removed segments too.
    pub fn constraint_count(&self) -> usize {
        self.constraints.len()
    }

    /// The vertices on a segment, from its first end to its second. There are none if it has no
    /// length, was removed or never existed.
    pub fn constraint_path(&self, segment: usize) -> impl Iterator<Item = usize> + Clone {
        let known = self.named_segment(segment).ok().into_iter();
        let mut links = known.flat_map(|segment| self.constraints.path(segment));
        let vertices = links.next().into_iter().flatten().chain(links.map(|[_, to]| to));
        vertices.map(|vertex| self.numbering.number(vertex))
    }

    /// The segments that run along the edge between two points, in order.
    pub fn constraints_on(&self, ends: [usize; 2]) -> impl Iterator<Item = usize> {
        let edge = self.numbering.vertex(ends[0]).zip(self.numbering.vertex(ends[1]));
        let segments = edge.into_iter().flat_map(|(a, b)| self.constraints.on([a, b]));
        segments.map(|segment| segment as usize)
    }

    /// The ends of each constrained edge, once, in the order and direction of the segments.
    pub fn constrained_edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> + Clone {
        let constraints = &self.constraints;
        let owned = move |segment| {
            constraints.path(segment).filter(move |&edge| constraints.owner(edge) == Some(segment))
        };
        let edges = (0..constraints.len() as Segment).flat_map(owned);
        let edges = Counted::new(constraints.edge_count(), edges);
        edges.map(|edge| edge.map(|end| self.numbering.number(end)))
    }

    fn named_segment(&self, segment: usize) -> Result<Segment> {
        let known = segment < self.constraint_count();
        known.then_some(segment as Segment).ok_or(Error::NoSuchSegment { segment })
    }
}
