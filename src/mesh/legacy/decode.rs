//! The triangles in legacy arrays. Nothing here sees a coordinate, or trusts an entry.

use ndarray::ArrayView2;

use crate::mesh::read::long_enough;
use crate::mesh::{Error, Result};

/// The triangles in `LIST`, `LPTR` and `LEND`, numbered from 0, in the order of `TRLIST`. There are
/// as many nodes as `lend` has entries.
///
/// # Errors
/// [`Error::Corrupt`] if an entry is out of range, a ring does not close, or two rings disagree.
pub fn triangles_in_rings(list: &[i32], lptr: &[i32], lend: &[i32]) -> Result<Vec<[usize; 3]>> {
    let slots = list.len().min(lptr.len());
    let mut taken = vec![false; slots];
    let mut wedges = Wedges::new("LIST", lend.len());
    let mut ring = Vec::new();
    for (node, &last) in lend.iter().enumerate() {
        let last = index(last, slots, "LEND", node, "is not a slot")?;
        let mut slot = last;
        ring.clear();
        while ring.is_empty() || slot != last {
            let next = index(lptr[slot], slots, "LPTR", slot, "is not a slot")?;
            if std::mem::replace(&mut taken[next], true) {
                return Err(corrupt("LPTR", slot, "leads to a slot that is taken already"));
            }
            slot = next;
            let entry = if slot == last { list[slot].saturating_abs() } else { list[slot] };
            ring.push((wedges.neighbour(node, entry, slot)?, slot));
        }
        wedges.add(node, &ring, list[last] < 0);
    }
    wedges.into_triangles()
}

/// The triangles in `IADJ` and `IEND`, numbered from 0, by their lowest corners. There are as many
/// nodes as `iend` has entries.
///
/// # Errors
/// [`Error::Corrupt`] if an entry is out of range, or two lists disagree.
pub fn triangles_in_adjacency(iadj: &[i32], iend: &[i32]) -> Result<Vec<[usize; 3]>> {
    let mut wedges = Wedges::new("IADJ", iend.len());
    let (mut first, mut ring) = (0, Vec::new());
    for (node, &last) in iend.iter().enumerate() {
        let last = index(last, iadj.len(), "IEND", node, "is not a place in IADJ")?;
        if last < first {
            return Err(corrupt("IEND", node, "is not above the entry before it"));
        }
        let on_boundary = iadj[last] == 0;
        ring.clear();
        for (slot, &entry) in (first..).zip(&iadj[first..last + usize::from(!on_boundary)]) {
            ring.push((wedges.neighbour(node, entry, slot)?, slot));
        }
        wedges.add(node, &ring, on_boundary);
        first = last + 1;
    }
    wedges.into_triangles()
}

/// The triangles in the first three rows of `V` or `LTRI`, numbered from 0. Every column counts.
///
/// **Slice the table first.** `DELTRI` and `TRLIST` fill only the first `NUMTRI` or `NT` columns,
/// and the rest may hold old triangles that look as good as any.
///
/// ```
/// use thiessen::{mesh::triangles_in_columns, ndarray::{array, s}};
///
/// let (v, numtri) = (array![[1, 1, 2], [2, 3, 3], [3, 4, 4]], 2);
/// assert_eq!(triangles_in_columns(v.slice(s![.., ..numtri]))?, [[0, 1, 2], [0, 2, 3]]);
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
///
/// # Errors
/// [`Error::Length`] if there are fewer than three rows, and [`Error::Corrupt`] for a corner below
/// 1.
pub fn triangles_in_columns(table: ArrayView2<'_, i32>) -> Result<Vec<[usize; 3]>> {
    long_enough("a column of triangles", table.nrows(), 3)?;
    let triangle = |column: usize| {
        let corner = |row| {
            index(table[[row, column]], usize::MAX, "triangle", column, "has a corner below 1")
        };
        Ok([corner(0)?, corner(1)?, corner(2)?])
    };
    (0..table.ncols()).map(triangle).collect()
}

/// The triangles as each of their corners sees them: between two neighbours in a row.
struct Wedges {
    array: &'static str,
    nodes: usize,
    /// The corners from the lowest, and the slot that told of them.
    all: Vec<([usize; 3], usize)>,
    triangles: Vec<[usize; 3]>,
}

impl Wedges {
    fn new(array: &'static str, nodes: usize) -> Wedges {
        Wedges { array, nodes, all: Vec::new(), triangles: Vec::new() }
    }

    fn neighbour(&self, node: usize, entry: i32, slot: usize) -> Result<usize> {
        match index(entry, self.nodes, self.array, slot, "is not a node")? {
            same if same == node => {
                Err(corrupt(self.array, slot, "makes a node its own neighbour"))
            }
            other => Ok(other),
        }
    }

    /// `ring` has each neighbour with its slot.
    fn add(&mut self, node: usize, ring: &[(usize, usize)], on_boundary: bool) {
        let following = ring.iter().skip(1).chain(ring.first().filter(|_| !on_boundary));
        for (&(b, slot), &(c, _)) in ring.iter().zip(following) {
            let corners = [node, b, c].min([b, c, node]).min([c, node, b]);
            self.all.push((corners, slot));
            if corners[0] == node {
                self.triangles.push(corners);
            }
        }
    }

    fn into_triangles(mut self) -> Result<Vec<[usize; 3]>> {
        self.all.sort_unstable();
        match self.all.chunk_by(|a, b| a.0 == b.0).find(|same| same.len() != 3) {
            Some(same) => {
                let problem = "starts a triangle on which its three corners do not agree";
                Err(corrupt(self.array, same[0].1, problem))
            }
            None => Ok(self.triangles),
        }
    }
}

/// The index from 0 that the entry at `place` stands for, if it is from 1 to `count`.
fn index(
    entry: i32,
    count: usize,
    array: &'static str,
    place: usize,
    problem: &'static str,
) -> Result<usize> {
    let index = usize::try_from(entry).ok().and_then(|entry| entry.checked_sub(1));
    index.filter(|&index| index < count).ok_or_else(|| corrupt(array, place, problem))
}

fn corrupt(array: &'static str, index: usize, problem: &'static str) -> Error {
    Error::Corrupt { array, place: index + 1, problem }
}
