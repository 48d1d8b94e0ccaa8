//! Some of a mesh's triangles.

use std::fmt;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

/// The triangles that [`Mesh::carve`](crate::mesh::Mesh::carve) left. It does not follow later
/// edits of the mesh.
#[derive(Clone)]
pub struct Region {
    triangles: Vec<[u32; 3]>,
    /// The same with their corners sorted, made when first needed.
    set: OnceLock<FxHashSet<[u32; 3]>>,
}

impl Region {
    pub(in crate::mesh) fn new(triangles: Vec<[u32; 3]>) -> Region {
        Region { triangles, set: OnceLock::new() }
    }

    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.triangles.len()
    }

    /// The point numbers of each triangle, counterclockwise, in the mesh's order.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.triangles.iter().map(|corners| corners.map(|corner| corner as usize))
    }

    /// Whether the triangle with these corners, in any order, is among them.
    pub fn contains(&self, corners: [usize; 3]) -> bool {
        let set = self.set.get_or_init(|| self.triangles.iter().copied().map(sorted).collect());
        set.contains(&sorted(corners.map(|corner| u32::try_from(corner).unwrap_or(u32::MAX))))
    }
}

fn sorted(mut corners: [u32; 3]) -> [u32; 3] {
    corners.sort_unstable();
    corners
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Region").field("triangles", &self.triangle_count()).finish_non_exhaustive()
    }
}
