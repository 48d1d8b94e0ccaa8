//! Telling the inside from the holes and the outside.
//!
//! The boundaries cut the surface into *pieces*. Ghost triangles take part like any others, so all
//! that is beyond the hull, with whatever is open to it, is one piece.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Region;
use crate::mesh::edit::Marks;
use crate::mesh::kernel::Place;
use crate::mesh::store::{Edge, GHOST, Triangle};
use crate::mesh::{Error, Mesh, Result, Surface};

/// Picks out the triangles within boundaries. Made by [`Mesh::carve`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Carver<'a, S: Surface> {
    mesh: &'a Mesh<S>,
    /// None for all segments.
    boundaries: Option<Marks>,
    unknown_segment: Option<Error>,
    outside: Option<S::Point>,
    up_to_hull: bool,
}

impl<S: Surface> Mesh<S> {
    /// Picks out the triangles within the constraints, by [nesting](Carver::nested) or by
    /// [seed points](Carver::holes). The mesh itself always covers its whole hull.
    ///
    /// ```
    /// use thiessen::{PlaneMesh, mesh::Crossings};
    ///
    /// let points = [[0.0, 0.0], [9.0, 0.0], [0.0, 9.0], [1.0, 1.0], [4.0, 1.0], [1.0, 4.0]];
    /// let mut mesh = PlaneMesh::new(&points)?;
    /// mesh.add_constraints(&[[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3]], Crossings::Reject)?;
    /// assert_eq!(mesh.carve().nested()?.triangle_count(), 6);
    /// assert!(!mesh.carve().holes(&[[2.0, 2.0]])?.contains([3, 4, 5]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn carve(&self) -> Carver<'_, S> {
        Carver {
            mesh: self,
            boundaries: None,
            unknown_segment: None,
            outside: None,
            up_to_hull: false,
        }
    }
}

impl<S: Surface> Carver<'_, S> {
    /// The numbers of the segments that are boundaries, if not all are. Others, such as breaklines,
    /// then part nothing.
    pub fn boundaries(mut self, segments: impl IntoIterator<Item = usize>) -> Self {
        let mut boundaries = Marks::default();
        let mark = |number| self.mesh.named_segment(number).map(|s| _ = boundaries.insert(s));
        self.unknown_segment = segments.into_iter().try_for_each(mark).err();
        Carver { boundaries: Some(boundaries), ..self }
    }

    /// A place that is outside. By default the outside is what lies beyond the hull, and on a
    /// covered sphere the piece with the largest area.
    pub fn outside_at(self, place: S::Point) -> Self {
        Carver { outside: Some(place), ..self }
    }

    /// Keeps the outside too, as far as the hull, so that only holes are cut. This is the `-c` of
    /// Triangle.
    pub fn up_to_hull(self) -> Self {
        Carver { up_to_hull: true, ..self }
    }

    /// The triangles behind an odd number of boundaries, by the way from the outside that crosses
    /// fewest. An edge counts once for each segment on it, so rings may share edges.
    ///
    /// # Errors
    /// If a boundary is no segment, or the place outside is not valid or on a boundary.
    pub fn nested(&self) -> Result<Region> {
        let (mut seen, mut kept) = (Marks::default(), Marks::default());
        let mut doors = BinaryHeap::from([Reverse((0, self.outside()?))]);
        while let Some(Reverse((depth, start))) = doors.pop() {
            let is_kept = depth % 2 == 1 || (depth == 0 && self.up_to_hull);
            let visit = |triangle| _ = is_kept && kept.insert(triangle);
            let door = |beyond, walls| doors.push(Reverse((depth + walls, beyond)));
            self.flood(start, &mut seen, visit, door);
        }
        Ok(self.mesh.region_of_records(|triangle| kept.contains(triangle)))
    }

    /// All but the outside and the pieces that hold one of `seeds`, as in Triangle's `.poly` files.
    ///
    /// # Errors
    /// As for [`nested`](Self::nested), and if a seed is not valid or on a boundary.
    pub fn holes(&self, seeds: &[S::Point]) -> Result<Region> {
        let (mut gone, outside) = (Marks::default(), self.outside()?);
        if self.up_to_hull {
            let ghosts = self.mesh.store.triangles().fan(self.mesh.anchors[GHOST as usize]);
            ghosts.for_each(|spoke| _ = gone.insert(spoke.triangle()));
        } else {
            self.flood(outside, &mut gone, |_| {}, |_, _| {});
        }
        for (number, &seed) in seeds.iter().enumerate() {
            self.flood(self.triangle_at(seed, Some(number))?, &mut gone, |_| {}, |_, _| {});
        }
        Ok(self.mesh.region_of_records(|triangle| !gone.contains(triangle)))
    }

    /// How many boundaries run along an edge.
    fn walls(&self, edge: Edge) -> usize {
        let triangles = self.mesh.store.triangles();
        let segments = self.mesh.constraints.on([triangles.from(edge), triangles.to(edge)]);
        segments.filter(|&s| self.boundaries.as_ref().is_none_or(|marks| marks.contains(s))).count()
    }

    /// Visits the piece round `start`, unless it was seen, and tells `door` of each unseen triangle
    /// behind its walls.
    fn flood(
        &self,
        start: Triangle,
        seen: &mut Marks,
        mut visit: impl FnMut(Triangle),
        mut door: impl FnMut(Triangle, usize),
    ) {
        let mut stack = Vec::from_iter(seen.insert(start).then_some(start));
        while let Some(triangle) = stack.pop() {
            visit(triangle);
            for twin in self.mesh.store.triangles().twins(triangle) {
                if seen.contains(twin.triangle()) {
                    continue;
                }
                match self.walls(twin) {
                    0 => {
                        seen.insert(twin.triangle());
                        stack.push(twin.triangle());
                    }
                    walls => door(twin.triangle(), walls),
                }
            }
        }
    }

    /// A triangle of the outside, if the options are sound.
    fn outside(&self) -> Result<Triangle> {
        match (&self.unknown_segment, self.outside, self.mesh.anchors[GHOST as usize]) {
            (Some(error), ..) => Err(error.clone()),
            (None, Some(place), _) => self.triangle_at(place, None),
            (None, None, Edge::NONE) => Ok(self.largest_piece()),
            (None, None, hull) => Ok(hull.triangle()),
        }
    }

    fn largest_piece(&self) -> Triangle {
        let (mut seen, mut largest) = (Marks::default(), (-1.0, 0));
        for start in self.mesh.real_records() {
            let mut area = 0.0;
            let add = |t| area += S::area(self.mesh.corner_points(t));
            self.flood(start, &mut seen, add, |_, _| {});
            if area > largest.0 {
                largest = (area, start);
            }
        }
        largest.1
    }

    /// A triangle of the one piece that holds a place. `seed` is for the error.
    fn triangle_at(&self, place: S::Point, seed: Option<usize>) -> Result<Triangle> {
        let point = S::admit(place, 0).map_err(|_| Error::BadSeed { seed })?;
        let (triangles, place) = (self.mesh.store.triangles(), self.mesh.place_of(point));
        let on_boundary = match place {
            Place::OnEdge(edge) => self.walls(edge) > 0,
            Place::AtVertex(edge) => triangles.fan(edge).any(|spoke| self.walls(spoke) > 0),
            Place::Inside(_) | Place::Outside(_) => false,
        };
        if on_boundary { Err(Error::SeedOnBoundary { seed }) } else { Ok(place.triangle()) }
    }
}
