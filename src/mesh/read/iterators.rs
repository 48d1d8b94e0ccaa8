//! Vertices, edges, neighbours and the hull.

use super::{Counted, TriangleNumbers};
use crate::mesh::store::{Edge, GHOST, Triangle, Vertex};
use crate::mesh::{Mesh, Surface};

impl<S: Surface> Mesh<S> {
    /// The numbers of the vertices, in ascending order. Merged and removed points are left out.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        let every_point_is_a_vertex = self.vertex_count() == self.point_count();
        let numbers = 0..self.point_count();
        let is_vertex = move |&n: &usize| every_point_is_a_vertex || self.vertex_of(n) == Some(n);
        Counted::new(self.vertex_count(), numbers.filter(is_vertex))
    }

    /// One of the [`triangles`](Self::triangles), by its place in their order, which is also what
    /// [`triangle_at`](Self::triangle_at) gives. An edit may change that order.
    pub fn triangle(&self, number: usize) -> Option<[usize; 3]> {
        let record = self.triangle_numbers().record(number);
        let triangles = self.store.triangles();
        let corners = triangles.corners(record.filter(|&record| record < triangles.len())?);
        Some(corners.map(|vertex| self.numbering.number(vertex)))
    }

    /// The number of edges. Takes time in proportion to the size of the hull.
    pub fn edge_count(&self) -> usize {
        (3 * self.triangle_count() + self.hull_edges().count()) / 2
    }

    /// The two ends of each edge, the lower number first.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = [usize; 2]> + Clone {
        let triangles = self.store.triangles();
        let sides = (0..triangles.len()).flat_map(move |triangle| {
            let [a, b, c] = triangles.corners(triangle);
            [[a, b], [b, c], [c, a]]
        });
        let edges = sides.filter(|&[from, to]| from != GHOST && from < to);
        Counted::new(self.edge_count(), edges).map(|ends| {
            let [a, b] = ends.map(|vertex| self.numbering.number(vertex));
            [a.min(b), a.max(b)]
        })
    }

    /// The length of each of the [`edges`](Self::edges). On the sphere it is in radians.
    pub fn edge_lengths(&self) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.edges().map(|ends| {
            let [a, b] = ends.map(|end| self.points[self.numbering.vertices[end] as usize]);
            S::distance(a, b)
        })
    }

    /// The vertices that share an edge with a point, counterclockwise. On the hull they run from
    /// the next hull vertex to the one before. There are none if the mesh has no such point.
    ///
    /// ```
    /// let mesh = thiessen::PlaneMesh::new(&[[0., 0.], [4., 0.], [4., 3.], [0., 3.], [2., 1.]])?;
    /// assert!(mesh.neighbours(0).eq([1, 4, 3]));
    /// assert!(mesh.hull().eq([0, 1, 2, 3]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn neighbours(&self, point: usize) -> impl Iterator<Item = usize> + Clone {
        let triangles = self.store.triangles();
        let first = self.numbering.vertex(point).map_or(Edge::NONE, |v| self.first_spoke(v));
        let ring = triangles.fan(first).map(move |spoke| triangles.to(spoke));
        ring.filter(|&vertex| vertex != GHOST).map(|vertex| self.numbering.number(vertex))
    }

    /// The vertices on the boundary of the convex hull, counterclockwise from the lowest number,
    /// with those along its straight stretches. There are none on a covered sphere.
    pub fn hull(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<S> {
        let starts = self.hull_edges().map(|edge| self.store.triangles().from(edge));
        let mut hull: Vec<usize> = starts.map(|vertex| self.numbering.number(vertex)).collect();
        let lowest = (0..hull.len()).min_by_key(|&i| hull[i]).unwrap_or(0);
        hull.rotate_left(lowest);
        hull.into_iter()
    }

    /// Whether a point is one of the [`hull`](Self::hull).
    pub fn is_on_hull(&self, point: usize) -> bool {
        let triangles = self.store.triangles();
        self.numbering.vertex(point).is_some_and(|vertex| {
            triangles.fan(self.anchors[vertex as usize]).any(|spoke| triangles.to(spoke) == GHOST)
        })
    }

    /// For each of the [`triangles`](Self::triangles), the one opposite each corner, by its place
    /// in that order. `None` is the outside.
    pub fn triangle_neighbours(&self) -> impl ExactSizeIterator<Item = [Option<usize>; 3]> + Clone {
        let (triangles, numbers) = (self.store.triangles(), self.triangle_numbers());
        let twins = self.real_records().map(move |triangle| triangles.twins(triangle));
        twins.map(|twins| twins.map(|twin| numbers.of(twin.triangle())))
    }

    /// The area of each of the [`triangles`](Self::triangles), to twelve digits however small or
    /// thin it is. On the sphere it is in steradians.
    pub fn triangle_areas(&self) -> impl ExactSizeIterator<Item = f64> + Clone {
        self.real_records().map(|triangle| S::area(self.corner_points(triangle)))
    }

    /// The centre of the circle through each of the [`triangles`](Self::triangles). Without
    /// constraints these are vertices of the Voronoi diagram.
    pub fn circumcentres(&self) -> impl ExactSizeIterator<Item = S::Point> + Clone {
        self.real_records().map(|triangle| S::circumcentre(self.corner_points(triangle)))
    }

    pub(in crate::mesh) fn real_records(&self) -> impl ExactSizeIterator<Item = Triangle> + Clone {
        let triangles = self.store.triangles();
        let real = (0..triangles.len()).filter(move |&triangle| triangles.is_real(triangle));
        Counted::new(self.triangle_count(), real)
    }

    #[inline]
    pub(in crate::mesh) fn corner_points(&self, triangle: Triangle) -> [S::Point; 3] {
        self.kernel().corner_points(self.store.triangles().corners(triangle))
    }

    /// The edges of the hull, counterclockwise, each in its real triangle.
    pub(in crate::mesh) fn hull_edges(&self) -> impl Iterator<Item = Edge> + Clone {
        let (triangles, first) = (self.store.triangles(), self.anchors[GHOST as usize]);
        let clockwise =
            move |&spoke: &Edge| Some(triangles.twin(spoke).next()).filter(|&e| e != first);
        let spokes = std::iter::successors(Some(first).filter(|&e| e != Edge::NONE), clockwise);
        spokes.map(move |spoke| triangles.twin(spoke.next()))
    }

    /// An edge out of a vertex, in a real triangle. On the hull it is the edge to the next vertex.
    #[inline]
    pub(in crate::mesh) fn first_spoke(&self, vertex: Vertex) -> Edge {
        let (triangles, anchor) = (self.store.triangles(), self.anchors[vertex as usize]);
        let outwards = triangles.fan(anchor).find(|&spoke| triangles.to(spoke) == GHOST);
        outwards.map_or(anchor, |spoke| triangles.turn(spoke))
    }

    pub(in crate::mesh) fn triangle_numbers(&self) -> &TriangleNumbers {
        let new = || TriangleNumbers::new(self.store.triangles(), self.ghosts_and_free_records());
        self.index.triangle_numbers.get_or_init(new)
    }

    /// The records that are no real triangle, but for record 0.
    pub(super) fn ghosts_and_free_records(&self) -> impl Iterator<Item = Triangle> {
        let ghosts = self.store.triangles().fan(self.anchors[GHOST as usize]).map(Edge::triangle);
        ghosts.chain(self.free.iter().copied())
    }
}
