//! Each node's ring of neighbours: `LIST`, `LPTR`, `LEND` and `IADJ`, `IEND`.

use crate::mesh::read::long_enough;
use crate::mesh::store::{GHOST, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Error, Mesh, Result, Surface, memory};

/// The vertices that one job takes.
const CHUNK: usize = 1 << 15;

/// A triangulation as STRIPACK and TRIPACK keep it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rings {
    /// `LIST`: the neighbours of each node, counterclockwise. A boundary node's last is negated.
    pub list: Vec<i32>,
    /// `LPTR`: the slot of the next neighbour.
    pub lptr: Vec<i32>,
    /// `LEND`: the slot of each node's last neighbour.
    pub lend: Vec<i32>,
    /// `LNEW`: the first free slot.
    pub lnew: i32,
}

/// A triangulation as Algorithm 624 keeps it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Adjacency {
    /// `IADJ`: the neighbours of each node in turn, counterclockwise, then 0 for a boundary node.
    pub iadj: Vec<i32>,
    /// `IEND`: where each node's list ends.
    pub iend: Vec<i32>,
}

impl<S: Surface> Mesh<S> {
    /// The arrays of `TRMESH`, at their full length of 6N − 12. Point `i` is node `i + 1`.
    ///
    /// ```
    /// use thiessen::{SphereMesh, mesh::triangles_in_rings};
    ///
    /// let mesh = SphereMesh::from_lon_lat(&[[0.0, 0.0], [90.0, 0.0], [0.0, 90.0]])?;
    /// let rings = mesh.to_rings()?;
    /// assert_eq!(rings.list[rings.lend[0] as usize - 1], -3);
    /// assert_eq!(triangles_in_rings(&rings.list, &rings.lptr, &rings.lend)?, [[0, 1, 2]]);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Gap`] if a point was merged or removed, since every node needs a ring: see
    /// [`compact`](Self::compact). [`Error::TooMany`] if the slots do not fit 32 bits.
    pub fn to_rings(&self) -> Result<Rings> {
        let nodes = self.nodes()?;
        let [mut list, mut lptr, mut lend] =
            [6 * nodes - 12, 6 * nodes - 12, nodes].map(memory::zeroed);
        let lnew = self.write_rings(&mut list, &mut lptr, &mut lend)?;
        Ok(Rings { list, lptr, lend, lnew })
    }

    /// [`to_rings`](Self::to_rings) into the caller's arrays. Returns `LNEW`.
    ///
    /// # Errors
    /// As for that function, and [`Error::Length`] if an array is too short. Nothing is written
    /// then.
    pub fn write_rings(&self, list: &mut [i32], lptr: &mut [i32], lend: &mut [i32]) -> Result<i32> {
        let (nodes, slots) = (self.nodes()?, 2 * self.edge_count());
        long_enough("LIST", list.len(), slots)?;
        long_enough("LPTR", lptr.len(), slots)?;
        long_enough("LEND", lend.len(), nodes)?;
        let ends = self.ring_ends(false);
        let jobs = pieces(&ends, list).zip(pieces(&ends, lptr));
        Threads::Pool.map(jobs, |((vertices, list), (_, lptr))| {
            let offset = ends[vertices.start - 1];
            lptr.iter_mut().zip(offset as i32 + 2..).for_each(|(link, next)| *link = next);
            for vertex in vertices {
                let slots = (ends[vertex - 1] - offset) as usize..(ends[vertex] - offset) as usize;
                if let Some(last) = lptr[slots.clone()].last_mut() {
                    *last = ends[vertex - 1] as i32 + 1;
                    self.fill_ring(vertex as Vertex, &mut list[slots]);
                }
            }
        });
        let jobs = lend[..nodes].chunks_mut(CHUNK).zip(self.numbering.vertices.chunks(CHUNK));
        Threads::Pool.map(jobs, |(lend, vertices)| {
            lend.iter_mut().zip(vertices).for_each(|(end, &v)| *end = ends[v as usize] as i32);
        });
        Ok(slots as i32 + 1)
    }

    /// The arrays of Algorithm 624, `IADJ` at its full length of 6N − 9. Point `i` is node `i + 1`.
    ///
    /// # Errors
    /// As for [`to_rings`](Self::to_rings).
    pub fn to_adjacency(&self) -> Result<Adjacency> {
        let nodes = self.nodes()?;
        let [mut iadj, mut iend] = [6 * nodes - 9, nodes].map(memory::zeroed);
        self.write_adjacency(&mut iadj, &mut iend)?;
        Ok(Adjacency { iadj, iend })
    }

    /// [`to_adjacency`](Self::to_adjacency) into the caller's arrays.
    ///
    /// # Errors
    /// As for [`write_rings`](Self::write_rings).
    pub fn write_adjacency(&self, iadj: &mut [i32], iend: &mut [i32]) -> Result<()> {
        let (nodes, ends) = (self.nodes()?, self.ring_ends(true));
        let entries = ends[ends.len() - 1] as usize;
        long_enough("IADJ", iadj.len(), entries)?;
        long_enough("IEND", iend.len(), nodes)?;
        // Going round the vertices in the mesh's own order, and then copying, spares the cache.
        let mut rings: Vec<i32> = memory::zeroed(entries);
        Threads::Pool.map(pieces(&ends, &mut rings), |(vertices, mut rest)| {
            for vertex in vertices.filter(|&vertex| ends[vertex] > ends[vertex - 1]) {
                let length = (ends[vertex] - ends[vertex - 1]) as usize;
                self.fill_ring(vertex as Vertex, rest.split_off_mut(..length).unwrap_or_default());
            }
        });
        let mut filled = 0;
        for (end, &vertex) in iend.iter_mut().zip(&self.numbering.vertices) {
            let ring = &rings[ends[vertex as usize - 1] as usize..ends[vertex as usize] as usize];
            iadj[filled..][..ring.len()].iter_mut().zip(ring).for_each(|(to, n)| *to = n.abs());
            filled += ring.len();
            *end = filled as i32;
        }
        Ok(())
    }

    /// Renumbers the vertices from 0 in their present order, forgetting merged and removed points.
    /// Returns the old number of each.
    pub fn compact(&mut self) -> Vec<usize> {
        let old: Vec<usize> = self.vertices().collect();
        let numbering = &mut self.numbering;
        numbering.vertices = old.iter().map(|&number| numbering.vertices[number]).collect();
        for (number, &vertex) in (0..).zip(&numbering.vertices) {
            numbering.numbers[vertex as usize] = number;
        }
        numbering.duplicates.clear();
        self.workspace.forget_numbers();
        old
    }

    /// The number of nodes, if every point is one and their slots can be numbered.
    fn nodes(&self) -> Result<usize> {
        let nodes = self.point_count();
        if nodes != self.vertex_count() {
            let point = (0..nodes).find(|&n| self.vertex_of(n) != Some(n)).unwrap_or(nodes);
            return Err(Error::Gap { point });
        }
        if nodes > i32::MAX as usize / 6 { Err(Error::TooMany) } else { Ok(nodes) }
    }

    /// Where the ring of each vertex ends, if they follow each other in the mesh's own order.
    fn ring_ends(&self, with_ghost: bool) -> Vec<u32> {
        let triangles = self.store.triangles();
        let mut ends: Vec<u32> = memory::zeroed(self.anchors.len());
        for triangle in 0..triangles.len() {
            triangles.corners(triangle).into_iter().for_each(|corner| ends[corner as usize] += 1);
        }
        ends[GHOST as usize] = 0;
        if !with_ghost {
            self.hull_edges().for_each(|edge| ends[triangles.from(edge) as usize] -= 1);
        }
        (1..ends.len()).for_each(|vertex| ends[vertex] += ends[vertex - 1]);
        ends
    }

    /// Writes the neighbours as `LIST` has them. A slot to spare, for the ghost, gets 0.
    #[inline]
    fn fill_ring(&self, vertex: Vertex, ring: &mut [i32]) {
        let triangles = self.store.triangles();
        let fill = |first, ring: &mut [i32]| {
            let (mut spoke, mut met_ghost) = (first, false);
            for slot in ring {
                let neighbour = triangles.to(spoke);
                met_ghost |= neighbour == GHOST;
                *slot = self.numbering.number(neighbour) as i32 + 1;
                spoke = triangles.turn(spoke);
            }
            met_ghost || spoke != first
        };
        if fill(self.anchors[vertex as usize], ring) {
            let first = self.first_spoke(vertex);
            let (neighbours, spare) = ring.split_at_mut(triangles.fan(first).count() - 1);
            fill(first, neighbours);
            neighbours[neighbours.len() - 1] *= -1;
            spare.fill(0);
        }
    }
}

/// For each job, its vertices and the stretch of `slots` that their rings take.
fn pieces<'a>(
    ends: &[u32],
    mut slots: &'a mut [i32],
) -> impl Iterator<Item = (std::ops::Range<usize>, &'a mut [i32])> {
    (1..ends.len()).step_by(CHUNK).map(move |first| {
        let vertices = first..ends.len().min(first + CHUNK);
        let length = (ends[vertices.end - 1] - ends[first - 1]) as usize;
        (vertices, slots.split_off_mut(..length).unwrap_or_default())
    })
}
