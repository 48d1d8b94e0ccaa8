//! Inserting a vertex.

use std::iter::successors;

use crate::exact::Sign;
use crate::mesh::kernel::Place;
use crate::mesh::store::{Edge, Vertex};
use crate::mesh::{Duplicate, Error, MAX_POINTS, Mesh, Result, Surface};

impl<S: Surface> Mesh<S> {
    /// Adds a point, and returns the number of its vertex.
    ///
    /// The mesh becomes what it would be had the point come at the end of the input. So the point
    /// always takes the next number, [`point_count`](Self::point_count). If there is a vertex at
    /// its place already, it is merged into that, whose number is returned. A constraint that the
    /// point lies on now passes through it.
    ///
    /// ```
    /// let mut mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// assert_eq!(mesh.insert([1.0, 1.0])?, 3);
    /// assert_eq!(mesh.insert([4.0, 0.0])?, 1);
    /// assert_eq!((mesh.point_count(), mesh.triangle_count()), (5, 3));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the point is not valid on the surface, or [`MAX_POINTS`] numbers have been given out.
    pub fn insert(&mut self, point: S::Point) -> Result<usize> {
        let point = S::admit(point, self.point_count())?;
        self.insert_at(point, self.place_to_insert(point))
    }

    /// [`insert`](Self::insert), with the search starting at the point numbered `near`.
    ///
    /// # Errors
    /// As for `insert`, and if the mesh has no point `near`.
    pub fn insert_near(&mut self, point: S::Point, near: usize) -> Result<usize> {
        let start = self.anchors[self.named_vertex(near)? as usize].triangle();
        let point = S::admit(point, self.point_count())?;
        self.insert_at(point, self.kernel().locate(point, start))
    }

    /// Where an admitted point lies. Of the edges that could name that place, this gives the least.
    /// So the order of the new triangles does not depend on what the search index remembers.
    pub(in crate::mesh) fn place_to_insert(&self, point: S::Point) -> Place {
        let triangles = self.store.triangles();
        match self.place_of(point) {
            Place::OnEdge(edge) if triangles.is_real(triangles.twin(edge).triangle()) => {
                Place::OnEdge(edge.min(triangles.twin(edge)))
            }
            Place::Outside(found) => {
                let faces_point = |edge: &Edge| {
                    let [from, to] = self.ends_of(*edge);
                    *edge != found && S::orientation(from, to, point) == Sign::Positive
                };
                let along_hull = |step: fn(Edge) -> Edge| {
                    let next = move |&edge: &Edge| Some(step(triangles.twin(step(edge))));
                    successors(Some(found), next).skip(1).take_while(faces_point)
                };
                let facing = along_hull(Edge::next).chain(along_hull(Edge::previous));
                Place::Outside(facing.fold(found, Edge::min))
            }
            place => place,
        }
    }

    fn insert_at(&mut self, point: S::Point, place: Place) -> Result<usize> {
        let vertex = self.vertex_at(point, place)?;
        if !matches!(place, Place::AtVertex(_)) {
            self.note_edit_at(vertex);
        }
        Ok(self.numbering.number(vertex))
    }

    /// Gives an admitted point the next number, and a vertex: the one at `place`, or a new one.
    pub(in crate::mesh) fn vertex_at(&mut self, point: S::Point, place: Place) -> Result<Vertex> {
        let Place::AtVertex(edge) = place else { return self.add_vertex(point, place) };
        let (number, vertex) = (self.next_number()?, self.store.triangles().from(edge));
        let first = self.numbering.number(vertex);
        self.numbering.vertices.push(vertex);
        self.numbering.duplicates.push(Duplicate { point: number, first });
        Ok(vertex)
    }

    /// Gives an admitted point the next number, and links it in at `place`, which is no vertex.
    pub(in crate::mesh) fn add_vertex(&mut self, point: S::Point, place: Place) -> Result<Vertex> {
        let vertex = self.take_vertex(point, self.next_number()?);
        self.numbering.vertices.push(vertex);
        self.link_vertex(vertex, place);
        Ok(vertex)
    }

    /// Links a vertex into the triangles at `place`, which is no vertex.
    pub(super) fn link_vertex(&mut self, vertex: Vertex, place: Place) {
        self.save(place.triangle());
        if let Place::OnEdge(edge) = place {
            let triangles = self.store.triangles();
            self.constraints.split([triangles.from(edge), triangles.to(edge)], vertex);
            self.save(triangles.twin(edge).triangle());
        }
        let records = [self.take_record(), self.take_record()];
        let (kernel, stack, mut keeper) = self.kept_kernel();
        kernel.insert(vertex, place, records, stack, &mut keeper);
    }

    fn next_number(&self) -> Result<usize> {
        Some(self.point_count()).filter(|&number| number < MAX_POINTS).ok_or(Error::TooMany)
    }

    /// A vertex that is in no triangle yet, and that no number leads to.
    pub(super) fn take_vertex(&mut self, point: S::Point, number: usize) -> Vertex {
        let number = number as u32;
        // A transaction only appends, so that it can be taken back by truncating.
        let may_reuse = !self.workspace.journal.is_open;
        let vertex = self.workspace.spare.pop_if(|_| may_reuse).unwrap_or_else(|| {
            self.points.push(point);
            self.anchors.push(Edge::NONE);
            self.numbering.numbers.push(number);
            self.points.len() as Vertex - 1
        });
        self.points[vertex as usize] = point;
        self.numbering.numbers[vertex as usize] = number;
        vertex
    }
}
