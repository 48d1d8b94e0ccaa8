//! Edges that must stay in the mesh.

use super::{Mesh, Surface};

#[derive(Clone, Debug, Default)]
pub(crate) struct Constraints {}

impl<S: Surface> Mesh<S> {
    /// The ends of each constrained edge.
    pub fn constrained_edges(&self) -> impl Iterator<Item = [usize; 2]> {
        std::iter::empty()
    }
}
