//! Closed rings as constraints, and lines that fail to close.

use rustc_hash::FxHashMap;

use super::{Added, Crossings};
use crate::mesh::measure::sides;
use crate::mesh::{Mesh, Position, Result, Surface};

impl<S: Surface> Mesh<S> {
    /// Inserts the corners of rings, and makes their sides constraints: all of them, or none.
    ///
    /// The corners take the next point numbers, in order, and each starts one segment. A ring
    /// closes by itself, and may repeat its first corner at the end.
    ///
    /// ```
    /// use thiessen::{PlaneMesh, mesh::Crossings};
    ///
    /// let mut mesh = PlaneMesh::new(&[[3.0, 1.0], [5.0, 1.0], [1.0, 5.0]])?;
    /// let field = [[0.0, 0.0], [8.0, 0.0], [0.0, 8.0]];
    /// let pond = [[1.0, 1.0], [2.0, 1.0], [1.0, 2.0]];
    /// mesh.add_rings([field, pond], Crossings::Reject)?;
    /// assert_eq!(mesh.carve().nested()?.area(), 31.5);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`insert`](Self::insert) and [`add_constraints`](Self::add_constraints), with the
    /// corners under the numbers that they would have taken. The mesh is then unchanged.
    pub fn add_rings(
        &mut self,
        rings: impl IntoIterator<Item: IntoIterator<Item: Position<S::Point>>>,
        crossings: Crossings,
    ) -> Result<Added> {
        // Each corner, with a record to walk from if it is the first of its ring.
        let (mut corners, mut segments) = (Vec::new(), Vec::new());
        for ring in rings {
            let mut numbers = Vec::new();
            for corner in ring {
                let number = self.point_count() + corners.len();
                let corner = S::admit(corner.position(), number)?;
                let start = numbers.is_empty().then(|| self.place_to_insert(corner).triangle());
                corners.push((corner, start));
                numbers.push(number);
            }
            segments.extend(sides(&numbers));
        }
        self.constrain_after(&segments, crossings, |mesh| {
            let mut previous = 0;
            for (corner, start) in corners {
                let place = mesh.kernel().locate(corner, start.unwrap_or(previous));
                let vertex = mesh.vertex_at(corner, place)?;
                previous = mesh.anchors[vertex as usize].triangle();
            }
            Ok(())
        })
    }

    /// The two loose ends that are closest together, and their distance. A loose end is a vertex
    /// with just one constrained edge, so this finds where a ring has failed to close.
    pub fn narrowest_gap(&self) -> Option<([usize; 2], f64)> {
        let mut edges_at = FxHashMap::<usize, usize>::default();
        self.constrained_edges().flatten().for_each(|end| *edges_at.entry(end).or_default() += 1);
        let loose = edges_at.into_iter().filter(|&(_, edges)| edges == 1);
        let mut ends: Vec<usize> = loose.map(|(end, _)| end).collect();
        ends.sort_unstable();
        let places: Vec<S::Point> = ends.iter().filter_map(|&end| self.point(end)).collect();
        // The closest pair is an edge of their own mesh. If they are in line, it comes together
        // when they are sorted.
        let pairs: Vec<[usize; 2]> = match Mesh::<S>::new(&places) {
            Ok(mesh) => mesh.edges().collect(),
            Err(_) => {
                let mut order: Vec<usize> = (0..ends.len()).collect();
                order.sort_by(|&a, &b| places[a].partial_cmp(&places[b]).unwrap_or(a.cmp(&b)));
                order.array_windows().map(|&[a, b]| [a.min(b), a.max(b)]).collect()
            }
        };
        let gap = |[a, b]: [usize; 2]| ([ends[a], ends[b]], S::distance(places[a], places[b]));
        pairs.into_iter().map(gap).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}
