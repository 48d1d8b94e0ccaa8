//! Which segments there are, which vertices each passes through, and which edges they cover.
//!
//! Edges go by their ends, so flips need not know of any of this. A segment's *path* is a linked
//! list of distinct vertices. Between edits every link is an edge that the segment covers.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;
use std::iter::successors;

use rustc_hash::FxHashMap;

use crate::mesh::edit::Marks;
use crate::mesh::store::{GHOST, Vertex};

/// A segment by its number.
pub(super) type Segment = u32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Constraints {
    segments: Vec<Ends>,
    /// The next vertex of a path, after one that is not its first.
    links: FxHashMap<(Segment, Vertex), Vertex>,
    /// The earliest segment on each edge, by [`key`].
    owners: FxHashMap<[Vertex; 2], Segment>,
    /// The later ones.
    sharers: BTreeSet<([Vertex; 2], Segment)>,
    /// Every end of a covered edge, and some that once were. It spares most look-ups.
    touched: Marks,
    /// What the open transaction has done to the segments that were there before it. Those that it
    /// added are taken back whole, and need no entries.
    log: Vec<(Segment, Change)>,
    /// How many segments there were before the open transaction. Outside one it is 0.
    logged: Segment,
}

#[derive(Clone, Copy, Debug)]
struct Ends {
    first: Vertex,
    /// The ghost, if the path is empty: the segment has no length, or was removed.
    second: Vertex,
    last: Vertex,
}

#[derive(Clone, Copy, Debug)]
enum Change {
    Moved { old: Ends },
    Linked { from: Vertex, old: Vertex },
    Covered([Vertex; 2]),
    Uncovered([Vertex; 2]),
}

fn key([a, b]: [Vertex; 2]) -> [Vertex; 2] {
    [a.min(b), a.max(b)]
}

impl Constraints {
    pub(super) fn len(&self) -> usize {
        self.segments.len()
    }

    /// The number of constrained edges.
    pub(crate) fn edge_count(&self) -> usize {
        self.owners.len()
    }

    /// Whether no edge is constrained.
    pub(crate) fn is_empty(&self) -> bool {
        self.owners.is_empty()
    }

    /// False only if no constraint touches the vertex.
    #[inline]
    pub(crate) fn may_touch(&self, vertex: Vertex) -> bool {
        self.touched.contains(vertex)
    }

    /// Whether an edge is constrained.
    #[inline]
    pub(crate) fn covers(&self, edge: [Vertex; 2]) -> bool {
        self.owner(edge).is_some()
    }

    /// The earliest segment on an edge.
    #[inline]
    pub(crate) fn owner(&self, edge @ [a, b]: [Vertex; 2]) -> Option<Segment> {
        if self.may_touch(a) && self.may_touch(b) {
            self.owners.get(&key(edge)).copied()
        } else {
            None
        }
    }

    /// The segments on an edge, in order.
    #[inline]
    pub(crate) fn on(&self, edge: [Vertex; 2]) -> impl Iterator<Item = Segment> {
        successors(self.owner(edge), move |&segment| self.sharer_after(key(edge), segment))
    }

    fn sharer_after(&self, edge: [Vertex; 2], segment: Segment) -> Option<Segment> {
        self.sharers.range((edge, segment + 1)..=(edge, Segment::MAX)).next().map(|found| found.1)
    }

    pub(super) fn ends(&self, segment: Segment) -> [Vertex; 2] {
        let Ends { first, last, .. } = self.segments[segment as usize];
        [first, last]
    }

    /// The vertex after `from` on a path.
    pub(super) fn next(&self, segment: Segment, from: Vertex) -> Option<Vertex> {
        let Ends { first, second, .. } = self.segments[segment as usize];
        if from == first {
            Some(second).filter(|&second| second != GHOST)
        } else {
            self.links.get(&(segment, from)).copied()
        }
    }

    /// The links of a path, in order.
    pub(super) fn path(&self, segment: Segment) -> impl Iterator<Item = [Vertex; 2]> + Clone {
        let [first, last] = self.ends(segment);
        let link = move |from| self.next(segment, from).map(|to| [from, to]);
        successors(link(first), move |&[_, to]| if to == last { None } else { link(to) })
    }

    pub(crate) fn visits(&self, segment: Segment, vertex: Vertex) -> bool {
        vertex == self.ends(segment)[1] || self.next(segment, vertex).is_some()
    }

    /// An edge of a path, in the path's direction.
    pub(super) fn directed(&self, segment: Segment, [a, b]: [Vertex; 2]) -> [Vertex; 2] {
        if self.next(segment, a) == Some(b) { [a, b] } else { [b, a] }
    }

    pub(super) fn reserve(&mut self, segments: usize) {
        self.segments.reserve(segments);
        self.owners.reserve(segments);
    }

    /// Adds a segment, whose one link is not covered yet.
    pub(super) fn add(&mut self, [first, last]: [Vertex; 2]) -> Segment {
        self.segments.push(Ends { first, second: if first == last { GHOST } else { last }, last });
        self.segments.len() as Segment - 1
    }

    /// Gives a segment whose path is empty other ends, and one link that is not covered yet.
    pub(super) fn move_ends(&mut self, segment: Segment, [first, last]: [Vertex; 2]) {
        let ends = Ends { first, second: last, last };
        let old = std::mem::replace(&mut self.segments[segment as usize], ends);
        self.note(segment, Change::Moved { old });
    }

    /// Sets the vertex after `from`. The ghost stands for none.
    pub(super) fn link(&mut self, segment: Segment, from: Vertex, to: Vertex) {
        let ends = &mut self.segments[segment as usize];
        let old = if from == ends.first {
            std::mem::replace(&mut ends.second, to)
        } else if to == GHOST {
            self.links.remove(&(segment, from)).unwrap_or(GHOST)
        } else {
            self.links.insert((segment, from), to).unwrap_or(GHOST)
        };
        self.note(segment, Change::Linked { from, old });
    }

    /// Makes two links of one, through a vertex that the path does not visit.
    pub(super) fn thread(&mut self, segment: Segment, [from, to]: [Vertex; 2], through: Vertex) {
        self.link(segment, from, through);
        self.link(segment, through, to);
    }

    pub(super) fn cover(&mut self, edge: [Vertex; 2], segment: Segment) {
        match self.owners.entry(key(edge)) {
            Entry::Vacant(entry) => _ = entry.insert(segment),
            Entry::Occupied(mut entry) => {
                let other = entry.insert(segment.min(*entry.get()));
                self.sharers.insert((key(edge), segment.max(other)));
            }
        }
        edge.into_iter().for_each(|end| _ = self.touched.insert(end));
        self.note(segment, Change::Covered(edge));
    }

    pub(super) fn uncover(&mut self, edge: [Vertex; 2], segment: Segment) {
        let edge = key(edge);
        if !self.sharers.remove(&(edge, segment)) {
            self.owners.remove(&edge);
            if let Some(heir) = self.sharer_after(edge, segment) {
                self.sharers.remove(&(edge, heir));
                self.owners.insert(edge, heir);
            }
        }
        self.note(segment, Change::Uncovered(edge));
    }

    /// Leads every segment on an edge through a new vertex that splits it.
    pub(crate) fn split(&mut self, edge: [Vertex; 2], vertex: Vertex) {
        while let Some(segment) = self.owner(edge) {
            self.uncover(edge, segment);
            self.thread(segment, self.directed(segment, edge), vertex);
            edge.into_iter().for_each(|end| self.cover([end, vertex], segment));
        }
    }

    /// Notes that a vertex has left the mesh.
    pub(crate) fn forget(&mut self, vertex: Vertex) {
        self.touched.remove(vertex);
    }

    fn note(&mut self, segment: Segment, change: Change) {
        if segment < self.logged {
            self.log.push((segment, change));
        }
    }

    pub(crate) fn begin(&mut self) {
        self.logged = self.segments.len() as Segment;
    }

    pub(crate) fn commit(&mut self) {
        (self.log, self.logged) = Default::default();
    }

    pub(crate) fn roll_back(&mut self) {
        let kept = std::mem::take(&mut self.logged);
        for segment in kept..self.segments.len() as Segment {
            for link in self.path(segment).collect::<Vec<_>>() {
                if self.owner(link) == Some(segment) || self.sharers.contains(&(key(link), segment))
                {
                    self.uncover(link, segment);
                }
                self.link(segment, link[0], GHOST);
            }
        }
        self.segments.truncate(kept as usize);
        for (segment, change) in std::mem::take(&mut self.log).into_iter().rev() {
            match change {
                Change::Moved { old } => self.segments[segment as usize] = old,
                Change::Linked { from, old } => self.link(segment, from, old),
                Change::Covered(edge) => self.uncover(edge, segment),
                Change::Uncovered(edge) => self.cover(edge, segment),
            }
        }
    }
}

#[cfg(feature = "stored")]
impl Constraints {
    /// The vertices of a path, in order.
    pub(crate) fn vertices_on(&self, segment: usize) -> Vec<Vertex> {
        let mut links = self.path(segment as Segment);
        links.next().into_iter().flatten().chain(links.map(|[_, to]| to)).collect()
    }

    /// Adds a segment that covers the edges between these vertices. Returns whether they are
    /// distinct. If not, the table is of no further use.
    pub(crate) fn add_path(&mut self, path: &[Vertex]) -> bool {
        let ends @ [_, last] = [path.first(), path.last()].map(|end| *end.unwrap_or(&GHOST));
        let segment = self.add(ends);
        for &[from, to] in path.array_windows().take(path.len().saturating_sub(2)) {
            if self.visits(segment, to) {
                return false;
            }
            self.thread(segment, [from, last], to);
        }
        path.array_windows().for_each(|&edge| self.cover(edge, segment));
        true
    }
}
