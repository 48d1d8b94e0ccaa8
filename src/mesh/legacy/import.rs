//! A mesh that keeps triangles made elsewhere.

use rustc_hash::FxHashMap;

use crate::exact::Sign;
use crate::mesh::store::Vertex;
use crate::mesh::{Coordinates, Crossings, Error, Fault, Mesh, Result, Surface};

type Apexes = FxHashMap<[Vertex; 2], Vertex>;

impl<S: Surface> Mesh<S> {
    /// A mesh of `points` that has every one of these counterclockwise triangles, such as those of
    /// [`triangles_in_rings`](super::triangles_in_rings) and its relatives.
    ///
    /// An edge that the mesh would flip becomes a constraint, whether it was forced, came of
    /// rounding, or broke a tie the other way. Whatever the triangles leave of the convex hull is
    /// filled. To keep only the points, use [`Mesh::new`].
    ///
    /// ```
    /// use thiessen::{PlaneMesh, mesh::triangles_in_columns};
    ///
    /// let kite = [[0.0, 0.0], [2.0, -1.0], [4.0, 0.0], [2.0, 1.0]];
    /// let (v, numtri) = (ndarray::array![[1, 1, 0], [2, 3, 0], [3, 4, 0]], 2);
    /// let triangles = triangles_in_columns(v.slice(ndarray::s![.., ..numtri]))?;
    /// let mesh = PlaneMesh::from_triangles(&kite, &triangles)?;
    /// assert!(mesh.constrained_edges().eq([[0, 2]]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Mesh::from_coordinates`], and [`Error::Triangles`] if a triangle names no point, is
    /// flat or clockwise, or overlaps another or a point.
    pub fn from_triangles(
        points: impl Coordinates<S::Point>,
        triangles: &[[usize; 3]],
    ) -> Result<Mesh<S>> {
        let mut mesh = Mesh::from_coordinates(points)?;
        let apexes = mesh.apexes(triangles).map_err(Error::Triangles)?;
        let missing = mesh.missing_sides(&apexes);
        if missing.is_empty() {
            return Ok(mesh);
        }
        // The constrained triangulation of the edges that are not locally Delaunay has the rest.
        let must_be_forced = |&[a, b]: &[Vertex; 2]| match apexes.get(&[b, a]) {
            Some(&far) => a < b && mesh.kernel().should_flip([apexes[&[a, b]], a, b, far]),
            None => {
                let store = mesh.store.triangles();
                store.fan(mesh.anchors[a as usize]).all(|spoke| store.to(spoke) != b)
            }
        };
        let forced = missing.into_iter().filter(must_be_forced);
        let mut forced: Vec<_> =
            forced.map(|ends| ends.map(|v| mesh.numbering.number(v))).collect();
        forced.iter_mut().for_each(|ends| ends.sort_unstable());
        forced.sort_unstable();
        let overlap = || Error::Triangles(Fault::Overlap);
        mesh.add_constraints(&forced, Crossings::Reject).map_err(|_| overlap())?;
        if mesh.missing_sides(&apexes).is_empty() { Ok(mesh) } else { Err(overlap()) }
    }

    /// The corner on the left of each side of some triangles.
    fn apexes(&self, triangles: &[[usize; 3]]) -> Result<Apexes, Fault> {
        let mut apexes = Apexes::default();
        apexes.reserve(3 * triangles.len());
        for &corners in triangles {
            let vertex = |point| self.numbering.vertex(point).ok_or(Fault::UnknownPoint { point });
            let [a, b, c] = [vertex(corners[0])?, vertex(corners[1])?, vertex(corners[2])?];
            let [pa, pb, pc] = self.kernel().corner_points([a, b, c]);
            match S::orientation(pa, pb, pc) {
                Sign::Positive => {}
                Sign::Zero => return Err(Fault::Flat { corners }),
                Sign::Negative => return Err(Fault::Clockwise { corners }),
            }
            for (side, apex) in [([a, b], c), ([b, c], a), ([c, a], b)] {
                if apexes.insert(side, apex).is_some() {
                    return Err(Fault::SharedSide { ends: side.map(|v| self.numbering.number(v)) });
                }
            }
        }
        Ok(apexes)
    }

    /// The sides of the triangles that the mesh lacks, in order.
    fn missing_sides(&self, apexes: &Apexes) -> Vec<[Vertex; 2]> {
        let mut missing = apexes.clone();
        for [a, b, c] in self.real_records().map(|record| self.store.triangles().corners(record)) {
            if apexes.get(&[a, b]) == Some(&c) && apexes.get(&[b, c]) == Some(&a) {
                for side in [[a, b], [b, c], [c, a]] {
                    missing.remove(&side);
                }
            }
        }
        let mut missing: Vec<_> = missing.into_keys().collect();
        missing.sort_unstable();
        missing
    }
}
