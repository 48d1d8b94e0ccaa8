//! `TRLIST`: from rings to a list of triangles.
//!
//! The original finds each adjacent triangle by scanning the list so far. Here a triangle's number
//! is kept at its place in the ring of its lowest corner, so the time is in proportion to the output.

use super::Rings;
use super::index::Index;
use crate::fortran::{Error, Load, Matrix, Result, StoreCell};

/// Checks the arguments that both packages have.
pub(crate) fn check_arguments(n: i32, nrow: i32) -> Result<()> {
    if n < 3 || !matches!(nrow, 6 | 9) {
        let message = format_args!("N must be at least 3 and NROW 6 or 9, not {n} and {nrow}");
        return Err(Error::reported(1, message));
    }
    Ok(())
}

/// `TRLIST2`.
pub fn trlist2(n: i32, rings: &Rings<impl Load<i32>>, ltri: impl StoreCell<i32>) -> Result<i32> {
    check_arguments(n, 6)?;
    list_all(n, rings, 3, ltri)
}

/// Fills `nrow` rows of `ltri` with all the triangles, and returns their number.
pub(crate) fn list_all(
    n: i32,
    rings: &Rings<impl Load<i32>>,
    nrow: i32,
    ltri: impl StoreCell<i32>,
) -> Result<i32> {
    let mut ltri = Matrix::new("LTRI", ltri);
    let mut lister = Lister::new(rings, n, nrow, &mut ltri)?;
    lister.append(1..=n - 2, |_| Ok(true))?;
    Ok(lister.count)
}

/// A triangle list under way.
pub(crate) struct Lister<'a, T> {
    index: Index,
    /// For each position in the index, the number of the triangle that is listed from there, or 0.
    numbers: Vec<i32>,
    /// No triangle so far has a lowest corner above this.
    reached: i32,
    ltri: &'a mut Matrix<T>,
    nrow: i32,
    arcs: i32,
    /// The triangles so far.
    pub count: i32,
}

impl<'a, T: StoreCell<i32>> Lister<'a, T> {
    /// With `nrow` = 3 only the corners are listed.
    pub(crate) fn new(
        rings: &Rings<impl Load<i32>>,
        n: i32,
        nrow: i32,
        ltri: &'a mut Matrix<T>,
    ) -> Result<Self> {
        let index = Index::new(rings, n)?;
        Ok(Self { reached: 0, numbers: vec![0; index.len()], index, ltri, nrow, arcs: 0, count: 0 })
    }

    /// Appends the `wanted` triangles whose lowest corner is one of `nodes`.
    pub(crate) fn append(
        &mut self,
        nodes: impl Iterator<Item = i32>,
        wanted: impl Fn([i32; 3]) -> Result<bool>,
    ) -> Result<()> {
        for node in nodes {
            self.reached = self.reached.max(node);
            for position in self.index.ring(node) {
                if let Some(corners) = self.index.triangle(node, position)
                    && wanted(corners)?
                {
                    self.push(corners)?;
                    self.numbers[position] = self.count;
                }
            }
        }
        Ok(())
    }

    fn push(&mut self, corners @ [a, b, c]: [i32; 3]) -> Result<()> {
        self.count += 1;
        self.ltri.set_column(self.count, corners)?;
        for (row, u, v) in [(1, b, c), (2, c, a), (3, a, b)] {
            let Some(position) = self.index.find(v, u).next() else {
                let message =
                    format_args!("node {v} is a neighbour of node {u}, but not the reverse");
                return Err(Error::reported(2, message));
            };
            if self.nrow == 3 {
                continue;
            }
            let far = self.index.beyond(v, position);
            let earlier = if far == 0 { None } else { self.listed([far, v, u]) };
            self.ltri.set(row + 3, self.count, earlier.map_or(0, |(other, _)| other))?;
            if let Some((other, its_row)) = earlier {
                self.ltri.set(its_row + 3, other, self.count)?;
            }
            // An inner arc waits for the later of its two triangles.
            if self.nrow == 9 && (far == 0 || earlier.is_some()) {
                self.arcs += 1;
                self.ltri.set(row + 6, self.count, self.arcs)?;
                if let Some((other, its_row)) = earlier {
                    self.ltri.set(its_row + 6, other, self.arcs)?;
                }
            }
        }
        Ok(())
    }

    /// The number of this triangle, if it has been listed, and the row there of the corner `far`.
    fn listed(&self, [far, v, u]: [i32; 3]) -> Option<(i32, i32)> {
        let (row, [a, b, c]) = match (far < v && far < u, v < u) {
            (true, _) => (1, [far, v, u]),
            (false, true) => (3, [v, u, far]),
            (false, false) => (2, [u, far, v]),
        };
        if a > self.reached {
            return None;
        }
        let positions =
            self.index.find(a, b).filter(|&position| self.index.beyond(a, position) == c);
        let number = positions.map(|position| self.numbers[position]).max()?;
        (number > 0).then_some((number, row))
    }
}
