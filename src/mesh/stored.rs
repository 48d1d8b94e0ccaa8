//! A mesh as bytes, and back.
//!
//! The order of the vertices and the records is stored, since the order of every answer follows
//! from it. Twins are found again, and whatever is read is checked before anything relies on it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::constrain::Constraints;
use super::edit::Marks;
use super::numbering::Numbering;
use super::store::{Edge, GHOST, Store, Triangle, Triangles, Vertex};
use super::{Duplicate, MAX_POINTS, Mesh, Surface};
use crate::stored::{self, Error, Kind, Reader, Result, Value, Writer, require};

/// An [`Edge`] has 30 bits for its record.
const MOST_RECORDS: usize = 1 << 30;

impl<S: Surface> Mesh<S> {
    const KIND: Kind = if S::CLOSED { Kind::SphereMesh } else { Kind::PlaneMesh };

    /// The mesh, with its edits and constraints, in the [`stored`] format.
    pub fn to_bytes(&self) -> Vec<u8> {
        stored::write(Self::KIND, |writer| self.write(writer))
    }

    /// Opens what [`to_bytes`](Self::to_bytes) gave, in this release or an earlier one. The mesh has
    /// the original's numbers and order, and takes further edits as that would.
    ///
    /// # Errors
    /// If the bytes are damaged, are of another kind or a later version, or hold no valid mesh.
    pub fn from_bytes(bytes: &[u8]) -> Result<Mesh<S>> {
        stored::read(bytes, Self::KIND, Mesh::read)
    }

    pub(crate) fn write(&self, writer: &mut Writer) {
        let (triangles, numbering) = (self.store.triangles(), &self.numbering);
        writer.put_list(bytemuck::cast_slice::<_, f64>(&self.points[1..]).iter().copied());
        writer.put_list((1..triangles.len()).map(|triangle| triangles.corners(triangle)));
        writer.put_list(self.anchors.iter().map(|anchor| anchor.triangle()));
        writer.put(&numbering.vertices);
        writer.put(&numbering.duplicates);
        let segments = 0..self.constraint_count();
        writer.put_list(segments.map(|segment| self.constraints.vertices_on(segment)));
        writer.put(&self.free);
        writer.put(&self.workspace.spare);
        writer.put(&self.crowded.load(Relaxed));
    }

    pub(crate) fn read(reader: &mut Reader<'_>) -> Result<Mesh<S>> {
        let points = points::<S>(&reader.take::<Vec<f64>>()?)?;
        let store = store(&reader.take::<Vec<_>>()?, points.len())?;
        let anchors = anchors(&reader.take::<Vec<_>>()?, store.triangles(), points.len())?;
        let numbering = numbering(reader.take()?, reader.take()?, &anchors)?;
        let constraints = constraints::<S>(&reader.take::<Vec<_>>()?, &points)?;
        let (free, spare) = (reader.take()?, reader.take()?);
        let crowded = AtomicBool::new(reader.take()?);
        let (workspace, index) = Default::default();
        let mut mesh = Mesh {
            points,
            store,
            anchors,
            free,
            numbering,
            crowded,
            constraints,
            workspace,
            index,
        };
        mesh.workspace.spare = spare;
        mesh.require_unused_places()?;
        mesh.require_triangulation()?;
        Ok(mesh)
    }

    /// What the mesh would give to new triangles and vertices must not be in use.
    fn require_unused_places(&self) -> Result<()> {
        let triangles = self.store.triangles();
        let mut free = self.free.clone();
        free.sort_unstable();
        let empty = (1..triangles.len()).filter(|&triangle| triangles.is_free(triangle));
        require(empty.eq(free), "the list of free triangles is wrong")?;
        let mut seen = Marks::default();
        let is_spare = |&vertex: &Vertex| {
            let is_unused = self.anchors.get(vertex as usize) == Some(&Edge::NONE);
            is_unused && vertex != GHOST && seen.insert(vertex)
        };
        require(self.workspace.spare.iter().all(is_spare), "the list of spare vertices is wrong")
    }

    fn require_triangulation(&self) -> Result<()> {
        let (kernel, triangles) = (self.kernel(), self.store.triangles());
        let (mut ghosts, mut constrained) = (0, Vec::new());
        for triangle in (1..triangles.len()).filter(|&triangle| !triangles.is_free(triangle)) {
            ghosts += usize::from(!triangles.is_real(triangle));
            for side in sides(triangle) {
                let quad @ [_, from, to, _] = triangles.quad(side);
                require(self.anchors[from as usize] != Edge::NONE, "a corner has no anchor")?;
                if from < to && self.constraints.covers([from, to]) {
                    constrained.push([from, to]);
                } else if from < to && S::CLOSED {
                    // The test notes crowded points, in case the stored flag fails to.
                    kernel.should_flip(quad);
                }
            }
        }
        let are_edges = constrained.len() == self.constraints.edge_count();
        require(are_edges, "a segment does not run along edges")?;
        let report = self.check_by_vertex(&constrained);
        if let Some(fault) = report.faults.into_iter().next() {
            return Err(Error::invalid(fault.renumbered(|v| self.numbering.number(v as Vertex))));
        }
        require(ghosts == report.boundary_edges, "the ghost triangles do not follow the hull")
    }
}

fn sides(triangle: Triangle) -> [Edge; 3] {
    [0, 1, 2].map(|side| Edge::new(triangle, side))
}

/// The place of each vertex, the ghost's first.
fn points<S: Surface>(coordinates: &[f64]) -> Result<Vec<S::Point>> {
    let points: &[S::Point] = bytemuck::try_cast_slice(coordinates)
        .map_err(|_| Error::invalid("the last vertex lacks a coordinate"))?;
    require(points.len() < MOST_RECORDS, "there are too many vertices")?;
    require(points.iter().all(|&point| S::is_admitted(point)), "a vertex is not on the surface")?;
    Ok([&[S::NOWHERE], points].concat())
}

/// Records with these corners, each side joined to its twin.
fn store(corners: &[[Vertex; 3]], vertices: usize) -> Result<Store> {
    require(corners.len() < MOST_RECORDS, "there are too many triangles")?;
    let is_vertex = |&corner: &Vertex| (corner as usize) < vertices;
    require(corners.as_flattened().iter().all(is_vertex), "a corner is not a vertex")?;
    let store = Store::new(corners.len() + 1);
    let triangles = store.triangles();
    // Sorted by their ends, the sides that run up and those that run down are twins in turn.
    let [mut up, mut down] = [(); 2].map(|()| Vec::with_capacity(3 * corners.len() / 2));
    for (triangle, &corners) in (1..).zip(corners).filter(|found| *found.1 != [GHOST; 3]) {
        triangles.write(triangle, corners, [Edge::NONE; 3]);
        for side in sides(triangle) {
            let [from, to] = [triangles.from(side), triangles.to(side)].map(u64::from);
            let list = if from < to { &mut up } else { &mut down };
            list.push((from.min(to) << 32 | from.max(to), side));
        }
    }
    [&mut up, &mut down].into_iter().for_each(|list| list.sort_unstable_by_key(|side| side.0));
    let are_twins = up.iter().map(|side| side.0).eq(down.iter().map(|side| side.0));
    let are_distinct = up.is_sorted_by(|a, b| a.0 < b.0);
    require(are_twins && are_distinct, "an edge does not have one triangle on each side")?;
    up.iter().zip(&down).for_each(|(up, down)| triangles.join(up.1, down.1));
    Ok(store)
}

/// The edge out of each vertex in its `homes` record. Record 0 stands for none.
fn anchors(homes: &[Triangle], triangles: Triangles<'_>, vertices: usize) -> Result<Vec<Edge>> {
    require(homes.len() == vertices, "the anchors are not as many as the vertices")?;
    let anchor = |(vertex, &home): (Vertex, &Triangle)| match home {
        0 => Some(Edge::NONE),
        _ if home >= triangles.len() || triangles.is_free(home) => None,
        _ => sides(home).into_iter().find(|&side| triangles.from(side) == vertex),
    };
    let anchors: Option<_> = (0..).zip(homes).map(anchor).collect();
    anchors.ok_or_else(|| Error::invalid("a vertex is not a corner of its anchor"))
}

/// A vertex has the number of the first point at it, and the later ones are its duplicates.
fn numbering(
    vertices: Vec<Vertex>,
    duplicates: Vec<Duplicate>,
    anchors: &[Edge],
) -> Result<Numbering> {
    const NONE: u32 = u32::MAX;
    const BAD_DUPLICATES: &str = "the list of merged points is wrong";
    require(vertices.len() <= MAX_POINTS, "there are too many points")?;
    let mut numbers = vec![NONE; anchors.len()];
    let mut listed = duplicates.iter().peekable();
    for (point, &vertex) in vertices.iter().enumerate() {
        let number = numbers.get_mut(vertex as usize);
        let number = number.ok_or_else(|| Error::invalid("a point is not at a vertex"))?;
        let agrees = match listed.next_if(|duplicate| duplicate.point == point) {
            Some(&Duplicate { first, .. }) => {
                let is_together = first < point && vertices[first] == vertex;
                is_together && (vertex == GHOST || *number as usize == first)
            }
            None => vertex == GHOST || std::mem::replace(number, point as u32) == NONE,
        };
        require(agrees, BAD_DUPLICATES)?;
    }
    require(listed.next().is_none(), BAD_DUPLICATES)?;
    let agrees = |(&number, &anchor): (&u32, &Edge)| (number == NONE) == (anchor == Edge::NONE);
    let all_agree = numbers.iter().zip(anchors).skip(1).all(agrees);
    require(all_agree, "the vertices with points are not those with anchors")?;
    numbers.iter_mut().filter(|number| **number == NONE).for_each(|number| *number = 0);
    Ok(Numbering { numbers, vertices, duplicates })
}

fn constraints<S: Surface>(paths: &[Vec<Vertex>], points: &[S::Point]) -> Result<Constraints> {
    let mut constraints = Constraints::default();
    for path in paths {
        let is_vertex = |&vertex: &Vertex| vertex != GHOST && (vertex as usize) < points.len();
        require(path.iter().all(is_vertex), "a segment passes through what is not a vertex")?;
        if let Some((&first, &last)) = path.first().zip(path.last()) {
            let has_line = S::span_a_line(points[first as usize], points[last as usize]);
            require(has_line, "a segment's ends do not fix a line")?;
        }
        require(constraints.add_path(path), "a segment passes through a vertex twice")?;
    }
    Ok(constraints)
}

impl Value for Duplicate {
    const FEWEST_BYTES: usize = <[u32; 2]>::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        writer.put(&[self.point as u32, self.first as u32]);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Self> {
        let [point, first] = reader.take::<[u32; 2]>()?.map(|number| number as usize);
        Ok(Duplicate { point, first })
    }
}
