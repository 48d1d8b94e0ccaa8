//! Laying rings over each other in the plane, to unite polygons and to clip cells.
//!
//! 1. All the sides become constraints of one mesh, with a new vertex wherever two cross. They cut
//!    the plane into *faces*.
//! 2. Going from face to face, each learns how often the rings of each *owner* wind round it.
//! 3. [`slivers`]: a triangle that is flat but for rounding joins the face beside it.
//! 4. [`trace`]: the caller says which *part* each face belongs to, and gets the parts' outlines.
//!
//! The outlines are edges of one exact triangulation. So whatever rounding did to the rings, the
//! result is valid: no ring crosses or touches itself, parts do not overlap, and neighbours have
//! the same corners. And since winding numbers are counted, not computed, rounding can move a
//! side a little but never give a whole face to the wrong owner.

mod slivers;
mod trace;

use rustc_hash::FxHashMap;
pub(super) use slivers::ROUNDING;
use smallvec::SmallVec;
pub(crate) use trace::Ring;

use super::measure::sides;
use super::shuffle::shuffled;
use super::store::{GHOST, Vertex};
use super::{Crossings, PlaneMesh, Result};
use crate::exact::{MAX_COORDINATE, MIN_COORDINATE, power_of_two};

type Point = [f64; 2];

/// Whatever the caller means by a set of rings: a polygon, or a cell.
pub(crate) type Owner = u32;

/// The owners whose rings wind round a face, each with how often, counterclockwise.
pub(crate) type Windings = SmallVec<[(Owner, i32); 2]>;

/// Rings that are waiting to be laid over each other.
#[derive(Default)]
pub(crate) struct Overlay {
    points: Vec<Point>,
    numbers: FxHashMap<[u64; 2], usize>,
    /// Each side, from its lower number to its higher, with what crossing it to the left adds. A
    /// side that two rings share is there once, so that rounding cannot bend them apart.
    sides: Vec<([usize; 2], Windings)>,
    places: FxHashMap<[usize; 2], usize>,
}

/// The faces of an [`Overlay`].
pub(crate) struct Faces {
    mesh: PlaneMesh,
    /// What the coordinates were multiplied by, to bring them into the mesh's range.
    scale: f64,
    windings: Vec<Windings>,
    /// For each triangle record, an index into `windings`.
    face_of: Vec<u32>,
    /// The places where two sides of one owner cross.
    pub(crate) self_crossings: Vec<(Owner, Point)>,
}

impl Overlay {
    /// The corners must be finite.
    pub(crate) fn add_ring(&mut self, owner: Owner, ring: impl IntoIterator<Item = Point>) {
        let numbers: Vec<usize> = ring.into_iter().map(|corner| self.number(corner)).collect();
        for [from, to] in sides(&numbers).filter(|[from, to]| from != to) {
            let ends = [from.min(to), from.max(to)];
            let place = *self.places.entry(ends).or_insert_with(|| {
                self.sides.push((ends, Windings::new()));
                self.sides.len() - 1
            });
            add(&mut self.sides[place].1, &[(owner, 1)], if from < to { 1 } else { -1 });
        }
    }

    fn number(&mut self, point: Point) -> usize {
        *self.numbers.entry(point.map(|x| (x + 0.0).to_bits())).or_insert_with(|| {
            self.points.push(point);
            self.points.len() - 1
        })
    }

    /// # Errors
    /// If all the corners are on one line.
    pub(crate) fn faces(self) -> Result<Faces> {
        let is_in_range = self.points.as_flattened().iter().all(|x| x.abs() <= MAX_COORDINATE);
        let scale = if is_in_range { 1.0 } else { power_of_two(-16) };
        let admitted = |x: f64| if (x * scale).abs() < MIN_COORDINATE { 0.0 } else { x * scale };
        let points: Vec<Point> = self.points.iter().map(|point| point.map(admitted)).collect();
        let mut mesh = PlaneMesh::new(&points)?;

        // In their own order, sides that run next to each other would each cross most triangles.
        let all = shuffled(self.sides.len()).into_iter().map(|side| &self.sides[side]);
        let (segments, steps): (Vec<[usize; 2]>, Vec<&Windings>) =
            all.filter(|(_, step)| !step.is_empty()).map(|(ends, step)| (*ends, step)).unzip();
        let splits = mesh.add_constraints(&segments, Crossings::Split)?.splits;

        let self_crossings = splits.iter().filter_map(|split| {
            let [one, other] = split.segments.map(|segment| steps[segment]);
            let &(owner, _) = one.iter().find(|a| other.iter().any(|b| a.0 == b.0))?;
            Some((owner, mesh.point(split.point)?.map(|x| x / scale)))
        });
        let self_crossings = self_crossings.collect();
        let (windings, face_of) = count_windings(&mesh, &steps);
        Ok(Faces { mesh, scale, windings, face_of, self_crossings })
    }
}

impl Faces {
    /// The windings of each face, some more than once.
    pub(crate) fn all(&self) -> impl Iterator<Item = &Windings> {
        let mut is_used = vec![false; self.windings.len()];
        self.face_of.iter().for_each(|&face| is_used[face as usize] = true);
        self.windings.iter().zip(is_used).filter_map(|(windings, used)| used.then_some(windings))
    }
}

/// Floods the mesh from outside. `steps` says what crossing each segment to the left adds.
fn count_windings(mesh: &PlaneMesh, steps: &[&Windings]) -> (Vec<Windings>, Vec<u32>) {
    let mut walls: FxHashMap<[Vertex; 2], Windings> = FxHashMap::default();
    for (segment, step) in steps.iter().enumerate() {
        let path = mesh.constraint_path(segment).map(|point| mesh.numbering.vertices[point]);
        for (from, to) in path.clone().zip(path.skip(1)) {
            let wall = walls.entry([from.min(to), from.max(to)]).or_default();
            add(wall, step, if from < to { 1 } else { -1 });
        }
    }
    let triangles = mesh.store.triangles();
    let (mut windings, mut face_of) = (vec![Windings::new()], vec![0; triangles.len() as usize]);
    let mut is_seen = vec![false; face_of.len()];
    let mut stack = vec![mesh.anchors[GHOST as usize].triangle()];
    is_seen[stack[0] as usize] = true;
    while let Some(triangle) = stack.pop() {
        for entry in triangles.twins(triangle) {
            if std::mem::replace(&mut is_seen[entry.triangle() as usize], true) {
                continue;
            }
            let (from, to) = (triangles.from(entry), triangles.to(entry));
            let mut face = face_of[triangle as usize];
            if let Some(wall) = walls.get(&[from.min(to), from.max(to)]) {
                let mut beyond = windings[face as usize].clone();
                add(&mut beyond, wall, if from < to { 1 } else { -1 });
                face = windings.len() as u32;
                windings.push(beyond);
            }
            face_of[entry.triangle() as usize] = face;
            stack.push(entry.triangle());
        }
    }
    (windings, face_of)
}

fn add(windings: &mut Windings, step: &[(Owner, i32)], sign: i32) {
    for &(owner, turns) in step {
        match windings.iter_mut().find(|entry| entry.0 == owner) {
            Some(entry) => entry.1 += sign * turns,
            None => windings.push((owner, sign * turns)),
        }
    }
    windings.retain(|entry| entry.1 != 0);
}
