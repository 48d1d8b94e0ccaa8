//! The mesh as a spline sees it, cut open along its creases.
//!
//! A *crease* is a constrained edge. The creases at a vertex divide the triangles round it into
//! sectors, and each sector has a gradient of its own. A *node* is such a sector, so most vertices
//! have just one. A *link* joins two nodes along an edge, and no link leads across a crease.

use rustc_hash::FxHashMap;

use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface};

/// A vertex's first node has the vertex's own number. Further nodes come after all of those.
pub(super) type Node = usize;

/// Which node each corner of a triangle belongs to.
#[derive(Clone, Debug, Default)]
pub(in crate::mesh::interpolate) struct Sectors {
    /// The corners that belong to a further node, each named by the triangle's side out of it.
    further: FxHashMap<Edge, u32>,
}

impl Sectors {
    /// The node at which a side of a real triangle starts, given the vertex there.
    #[inline]
    pub(super) fn node(&self, side: Edge, vertex: Vertex) -> Node {
        let further = if self.further.is_empty() { None } else { self.further.get(&side) };
        further.map_or(vertex, |&node| node) as Node
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    to: u32,
    /// The side of a triangle that the link runs along, in either direction.
    pub(super) edge: Edge,
}

impl Link {
    #[inline(always)]
    pub(super) fn to(self) -> Node {
        self.to as Node
    }
}

pub(in crate::mesh::interpolate) struct Graph<'a, S: Surface> {
    pub(super) mesh: &'a Mesh<S>,
    pub(in crate::mesh::interpolate) sectors: Sectors,
    /// The vertex of each further node.
    further_vertices: Vec<Vertex>,
    /// Where each node's links start, and where the last node's end.
    starts: Vec<usize>,
    links: Vec<Link>,
}

impl<'a, S: Surface> Graph<'a, S> {
    pub(in crate::mesh::interpolate) fn new(mesh: &'a Mesh<S>) -> Self {
        let (sectors, further_vertices) = split_at_creases(mesh);
        let mut starts = vec![0; mesh.points.len() + further_vertices.len() + 1];
        for_each_link(mesh, &sectors, |from, _| starts[from] += 1);
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut links = vec![Link { to: 0, edge: Edge::NONE }; starts[starts.len() - 1]];
        for_each_link(mesh, &sectors, |from, link| {
            starts[from] -= 1;
            links[starts[from]] = link;
        });
        Graph { mesh, sectors, further_vertices, starts, links }
    }

    /// The number of nodes. It includes the ghost and removed vertices, which have no links.
    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn vertex(&self, node: Node) -> usize {
        let further = node.checked_sub(self.mesh.points.len());
        further.map_or(node, |further| self.further_vertices[further] as usize)
    }

    /// The caller's number for a node's point, if it is in the mesh.
    pub(super) fn number(&self, node: Node) -> Option<usize> {
        let is_in_mesh = self.starts[node] < self.starts[node + 1];
        is_in_mesh.then(|| self.mesh.numbering.number(self.vertex(node) as Vertex))
    }

    #[inline]
    pub(super) fn point(&self, node: Node) -> S::Point {
        self.mesh.points[self.vertex(node)]
    }

    /// The links from a node that join two `values`. A missing value is NaN.
    #[inline]
    pub(super) fn links(&self, node: Node, values: &[f64]) -> impl Iterator<Item = Link> + Clone {
        let end = self.starts[node + usize::from(!values[node].is_nan())];
        let links = self.links[self.starts[node]..end].iter().copied();
        links.filter(|link| !values[link.to()].is_nan())
    }

    /// Something of each node, worked out on the current pool. Each job has a work space `W`.
    pub(super) fn map<T: Clone + Default + Send, W: Default>(
        &self,
        work: impl Fn(Node, &mut W) -> T + Send + Sync,
    ) -> Vec<T> {
        let mut results = vec![T::default(); self.len()];
        Threads::Pool.map(results.chunks_mut(JOB).enumerate(), |(job, results)| {
            let mut space = W::default();
            (job * JOB..).zip(results).for_each(|(node, result)| *result = work(node, &mut space));
        });
        results
    }
}

/// The number of nodes that one thread takes at a time.
pub(super) const JOB: usize = 1 << 12;

/// Whether a side of a triangle lies on a constraint.
#[inline]
pub(super) fn is_crease<S: Surface>(mesh: &Mesh<S>, side: Edge) -> bool {
    let triangles = mesh.store.triangles();
    !mesh.constraints.is_empty()
        && mesh.constraints.covers([triangles.from(side), triangles.to(side)])
}

/// The same edge in the next triangle, unless the hull or a crease is in the way.
#[inline]
pub(super) fn smooth_twin<S: Surface>(mesh: &Mesh<S>, side: Edge) -> Option<Edge> {
    let twin = mesh.store.triangles().twin(side);
    (mesh.store.triangles().apex(twin) != GHOST && !is_crease(mesh, side)).then_some(twin)
}

/// The sectors, and the vertex of each further node.
pub(super) fn split_at_creases<S: Surface>(mesh: &Mesh<S>) -> (Sectors, Vec<Vertex>) {
    let (triangles, count) = (mesh.store.triangles(), mesh.points.len() as Vertex);
    let (mut sectors, mut vertices) = (Sectors::default(), Vec::new());
    for vertex in (1..count).filter(|&vertex| mesh.constraints.may_touch(vertex)) {
        let spokes = triangles.fan(mesh.anchors[vertex as usize]);
        let starts_sector = |&spoke: &Edge| {
            triangles.is_real(spoke.triangle()) && smooth_twin(mesh, spoke).is_none()
        };
        for first in spokes.filter(starts_sector).skip(1) {
            let node = count + vertices.len() as u32;
            vertices.push(vertex);
            let next = |spoke: &Edge| smooth_twin(mesh, spoke.previous());
            let spokes = std::iter::successors(Some(first), next);
            sectors.further.extend(spokes.map(|spoke| (spoke, node)));
        }
    }
    (sectors, vertices)
}

/// Tells of each link in both directions, with the node that it starts from.
fn for_each_link<S: Surface>(mesh: &Mesh<S>, sectors: &Sectors, mut tell: impl FnMut(Node, Link)) {
    let triangles = mesh.store.triangles();
    for triangle in mesh.real_records() {
        for edge in (0..3).map(|side| Edge::new(triangle, side)) {
            let [from, to] = [edge, edge.next()].map(|e| sectors.node(e, triangles.from(e)));
            tell(from, Link { to: to as u32, edge });
            if smooth_twin(mesh, edge).is_none() {
                tell(to, Link { to: from as u32, edge });
            }
        }
    }
}
