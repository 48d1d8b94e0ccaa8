//! A column for each triangle: Sloan's `V` and `E`, and `LTRI`.

use ndarray::Array2;

use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Mesh, Surface, memory};

impl<S: Surface> Mesh<S> {
    /// `V` and `E` as `DELTRI` leaves them: three rows, and a column for each of the
    /// [`triangles`](Self::triangles), in column-major order. Point `i` is `i + 1` in `V`.
    ///
    /// `E(i, t)` is the triangle across the side from corner `i` to the next, or 0.
    pub fn to_v_e(&self) -> [Array2<i32>; 2] {
        let v = self.triangles().map(|corners| corners.map(|corner| corner as i32 + 1));
        let across = |neighbour: Option<usize>| neighbour.map_or(0, |t| t as i32 + 1);
        let e = self.triangle_neighbours().map(|[a, b, c]| [c, a, b].map(across));
        [columns(v.collect()), columns(e.collect())]
    }

    /// `LTRI` with nine rows, in column-major order, just as `TRLIST` makes it of
    /// [`to_rings`](Self::to_rings). Point `i` is node `i + 1`.
    ///
    /// A column holds three corners, the triangles opposite them or 0, and the arcs opposite them.
    /// The first six rows are `LTRI` for `NROW = 6`.
    pub fn to_ltri(&self) -> Array2<i32> {
        let triangles = self.store.triangles();
        let listed = self.triangles_by_lowest_corner();
        // For each record: its column, and the side that is opposite that column's first corner.
        let mut places: Vec<[u32; 2]> = memory::zeroed(triangles.len() as usize);
        for (column, &(_, edge)) in (1..).zip(&listed) {
            places[edge.triangle() as usize] = [column, edge.side() as u32];
        }
        let mut ltri: Vec<[i32; 9]> = memory::zeroed(listed.len());
        let mut arcs = 0;
        for (column, &(_, edge)) in listed.iter().enumerate() {
            for (row, side) in [edge, edge.next(), edge.previous()].into_iter().enumerate() {
                let twin = triangles.twin(side);
                let [other, first_side] = places[twin.triangle() as usize].map(|n| n as usize);
                ltri[column][row] = self.numbering.number(triangles.apex(side)) as i32 + 1;
                ltri[column][3 + row] = other as i32;
                // An arc gets its number from the later of its triangles.
                if other <= column {
                    arcs += 1;
                    ltri[column][6 + row] = arcs;
                    if let Some(earlier) = other.checked_sub(1) {
                        ltri[earlier][6 + (3 + twin.side() - first_side) % 3] = arcs;
                    }
                }
            }
        }
        columns(ltri)
    }

    /// The lowest number in each triangle and the side opposite it, in the order of the rings.
    fn triangles_by_lowest_corner(&self) -> Vec<(u32, Edge)> {
        let (triangles, numbers) = (self.store.triangles(), &self.numbering.numbers);
        let mut listed = Vec::with_capacity(triangles.len() as usize);
        for vertex in 1..self.anchors.len() as Vertex {
            let own = numbers[vertex as usize];
            let is_higher = |other: Vertex| other != GHOST && numbers[other as usize] > own;
            let rim = triangles.fan(self.first_spoke(vertex)).map(Edge::next);
            let owned = rim.filter(|&e| is_higher(triangles.from(e)) && is_higher(triangles.to(e)));
            listed.extend(owned.map(|edge| (own, edge)));
        }
        listed.sort_by_key(|&(number, _)| number);
        listed
    }
}

fn columns<const ROWS: usize>(columns: Vec<[i32; ROWS]>) -> Array2<i32> {
    Array2::from(columns).reversed_axes()
}
