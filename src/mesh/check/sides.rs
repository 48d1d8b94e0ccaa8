//! The directed edges of a list of triangles, by the point that they leave.

/// An edge out of some point, and the corner on its left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Side {
    pub(super) to: u32,
    pub(super) apex: u32,
}

pub(super) struct Sides {
    starts: Vec<usize>,
    sides: Vec<Side>,
}

impl Sides {
    pub(super) fn new(points: usize, triangles: &[[u32; 3]]) -> Sides {
        let mut starts = vec![0; points + 1];
        triangles.as_flattened().iter().for_each(|&corner| starts[corner as usize + 1] += 1);
        (0..points).for_each(|point| starts[point + 1] += starts[point]);
        let mut next = starts.clone();
        let mut sides = vec![Side::default(); 3 * triangles.len()];
        for &[a, b, c] in triangles {
            for [from, to, apex] in [[a, b, c], [b, c, a], [c, a, b]] {
                sides[next[from as usize]] = Side { to, apex };
                next[from as usize] += 1;
            }
        }
        starts.windows(2).for_each(|range| sides[range[0]..range[1]].sort_unstable());
        Sides { starts, sides }
    }

    /// In the order of their ends.
    pub(super) fn out_of(&self, from: u32) -> &[Side] {
        &self.sides[self.starts[from as usize]..self.starts[from as usize + 1]]
    }

    /// The corner left of an edge, if there is a triangle there.
    pub(super) fn apex(&self, from: u32, to: u32) -> Option<u32> {
        let sides = self.out_of(from);
        sides.binary_search_by_key(&to, |side| side.to).ok().map(|at| sides[at].apex)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = (u32, Side)> {
        let points = 0..self.starts.len() as u32 - 1;
        points.flat_map(|from| self.out_of(from).iter().map(move |&side| (from, side)))
    }
}
