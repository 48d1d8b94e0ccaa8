//! The exact Delaunay mesh, in the plane and on the sphere.
//!
//! ```
//! let points = [[0.0, 0.0], [4.0, 0.0], [4.0, 3.0], [0.0, 3.0], [2.0, 1.0]];
//! let mesh = thiessen::PlaneMesh::new(&points)?;
//! assert_eq!(mesh.triangle_count(), 4);
//! assert!(mesh.triangles().all(|corners| corners.contains(&4)));
//! # Ok::<(), thiessen::mesh::Error>(())
//! ```

mod bounds;
mod build;
mod check;
mod constrain;
mod edit;
mod error;
mod interpolate;
mod kernel;
mod legacy;
mod machine;
pub(crate) mod map;
mod masked;
pub(crate) mod measure;
mod memory;
mod numbering;
pub(crate) mod overlay;
mod queue;
mod read;
mod refine;
mod relax;
mod scan;
mod search;
mod shuffle;
mod store;
#[cfg(feature = "stored")]
mod stored;
mod surface;
pub(crate) mod threads;
mod voronoi;
mod worklist;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

pub use build::{Builder, Duplicates};
pub use check::{Checker, Fault, Report};
pub use constrain::*;
pub use edit::Incremental;
pub use error::{Error, Result};
pub use interpolate::*;
pub use legacy::*;
pub use map::stray_from_arc;
pub use numbering::Duplicate;
pub use read::*;
pub use refine::*;
pub use relax::*;
pub use search::*;
pub(crate) use shuffle::scrambled;
pub use store::MAX_POINTS;
pub use surface::{Plane, Sphere, Surface, lon_lat, unit_vector};
pub use voronoi::*;

use kernel::Kernel;
use numbering::Numbering;
use store::{Edge, GHOST, Store, Triangle};

/// A Delaunay triangulation of points `[x, y]` in the plane.
pub type PlaneMesh = Mesh<Plane>;

/// A Delaunay triangulation of unit vectors `[x, y, z]` on the sphere.
pub type SphereMesh = Mesh<Sphere>;

/// A Delaunay triangulation of the whole convex hull of some points: a [`PlaneMesh`] or a
/// [`SphereMesh`].
///
/// - Vertices keep the caller's numbers, from 0. A repeated point is merged into the first.
/// - Every sign is exact, and every triangle is strictly counterclockwise.
/// - Of four points on one circle, the one whose coordinates sort last counts as just outside. So
///   the triangles are the same for any input order, thread count and platform.
///
/// On the sphere an edge is Delaunay if its two triangles fold outwards, as faces of the convex
/// hull of the vectors do. Rounded unit vectors less than 2⁻²³ radians apart (76 cm on the Earth)
/// need not be in convex position. Each still becomes a vertex, and an edge among them may fold
/// inwards only if flipping it would turn a triangle over.
pub struct Mesh<S: Surface> {
    /// The coordinates of each vertex.
    points: Vec<S::Point>,
    store: Store,
    /// An edge out of each vertex. [`Edge::NONE`] for a vertex that is not in the mesh, and for
    /// the ghost of a covered sphere.
    anchors: Vec<Edge>,
    /// The free records of the store, but for record 0.
    free: Vec<Triangle>,
    numbering: Numbering,
    crowded: AtomicBool,
    constraints: constrain::Constraints,
    workspace: edit::Workspace,
    index: search::Index,
}

impl<S: Surface> Mesh<S> {
    /// Triangulates `points`, on the current `rayon` pool if there are many.
    ///
    /// # Errors
    /// If a point is not valid for the [`Plane`] or [`Sphere`], or the points make no triangle.
    pub fn new(points: &[S::Point]) -> Result<Mesh<S>> {
        Mesh::builder().build(points)
    }

    /// Options for building a mesh.
    pub fn builder() -> Builder<S> {
        Builder::default()
    }

    /// The number of vertices. Merged points do not count.
    pub fn vertex_count(&self) -> usize {
        // By Euler's formula, v vertices (the ghost among them) make 2v − 4 records.
        let ghosts = usize::from(self.anchors[GHOST as usize] != Edge::NONE);
        self.records_in_use() / 2 + 2 - ghosts
    }

    /// The number of triangles. Takes time in proportion to the size of the hull.
    pub fn triangle_count(&self) -> usize {
        self.records_in_use() - self.store.triangles().fan(self.anchors[GHOST as usize]).count()
    }

    /// The three point numbers of each triangle, counterclockwise.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        let triangles = self.store.triangles();
        let records = (0..triangles.len()).map(move |triangle| triangles.corners(triangle));
        let real = records.filter(|corners| !corners.contains(&GHOST));
        let real = read::Counted::new(self.triangle_count(), real);
        real.map(|corners| corners.map(|vertex| self.numbering.number(vertex)))
    }

    /// How many point numbers have been given out, to merged and removed points too.
    pub fn point_count(&self) -> usize {
        self.numbering.vertices.len()
    }

    /// The coordinates that the mesh uses for a point, if it has that point.
    pub fn point(&self, number: usize) -> Option<S::Point> {
        self.numbering.vertex(number).map(|vertex| self.points[vertex as usize])
    }

    /// The number that a point goes by in the triangles: its own, unless it was merged.
    pub fn vertex_of(&self, number: usize) -> Option<usize> {
        self.numbering.vertex(number).map(|vertex| self.numbering.number(vertex))
    }

    /// The points that were merged into earlier ones, in order.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.numbering.duplicates
    }

    fn records_in_use(&self) -> usize {
        self.store.triangles().len() as usize - 1 - self.free.len()
    }

    #[inline]
    fn kernel(&self) -> Kernel<'_, S> {
        Kernel { triangles: self.store.triangles(), points: &self.points, crowded: &self.crowded }
    }
}

impl<S: Surface> Clone for Mesh<S> {
    fn clone(&self) -> Mesh<S> {
        Mesh {
            points: self.points.clone(),
            store: self.store.clone(),
            anchors: self.anchors.clone(),
            free: self.free.clone(),
            numbering: self.numbering.clone(),
            crowded: AtomicBool::new(self.crowded.load(Relaxed)),
            constraints: self.constraints.clone(),
            workspace: self.workspace.clone(),
            index: self.index.clone(),
        }
    }
}

impl<S: Surface> std::fmt::Debug for Mesh<S> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Mesh")
            .field("vertices", &self.vertex_count())
            .field("triangles", &self.triangle_count())
            .finish_non_exhaustive()
    }
}
