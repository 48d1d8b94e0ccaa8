//! Some of a mesh's triangles.

use std::fmt;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::mesh::edit::Marks;
use crate::mesh::store::Triangle;
use crate::mesh::{Error, Mesh, Result, Surface};
#[cfg(feature = "stored")]
use crate::stored::{self, Kind, require};

/// The triangles that [`Mesh::carve`] or [`Mesh::trim`] left. It does not follow later edits of the
/// mesh.
#[derive(Clone)]
pub struct Region {
    triangles: Vec<[u32; 3]>,
    /// Their places among the mesh's triangles.
    numbers: Marks,
    area: f64,
    /// The same with their corners sorted, made when first needed.
    set: OnceLock<FxHashSet<[u32; 3]>>,
}

impl Region {
    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.triangles.len()
    }

    /// The point numbers of each triangle, counterclockwise, in the mesh's order.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [usize; 3]> + Clone {
        self.triangles.iter().map(|corners| corners.map(|corner| corner as usize))
    }

    /// The area of all the triangles. On the sphere it is in steradians.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// Whether the triangle with these corners, in any order, is among them.
    pub fn contains(&self, corners: [usize; 3]) -> bool {
        let set = self.set.get_or_init(|| self.triangles.iter().copied().map(sorted).collect());
        set.contains(&sorted(corners.map(|corner| u32::try_from(corner).unwrap_or(u32::MAX))))
    }

    /// Whether a triangle is among them, by its number as [`Mesh::triangle_at`] gives it.
    pub fn has_triangle(&self, triangle: usize) -> bool {
        u32::try_from(triangle).is_ok_and(|triangle| self.numbers.contains(triangle))
    }
}

#[cfg(feature = "stored")]
impl Region {
    /// The region, without its mesh, in the [`stored`] format.
    pub fn to_bytes(&self) -> Vec<u8> {
        let numbers = (0..).filter(|&number| self.numbers.contains(number));
        let end = numbers.take(self.triangles.len()).last().map_or(0, |last| last + 1);
        stored::write(Kind::Region, |writer| {
            writer.put(&self.triangles);
            writer.put_list((0..end).map(|number| self.numbers.contains(number)));
            writer.put(&self.area);
        })
    }

    /// Opens what [`to_bytes`](Self::to_bytes) gave, in this release or an earlier one. The region
    /// serves the original mesh, and one that was stored and opened, alike.
    ///
    /// # Errors
    /// If the bytes are damaged, are of another kind or a later version, or hold no valid region.
    pub fn from_bytes(bytes: &[u8]) -> stored::Result<Region> {
        stored::read(bytes, Kind::Region, |reader| {
            let (triangles, is_kept): (Vec<[u32; 3]>, Vec<bool>) = reader.take()?;
            let area: f64 = reader.take()?;
            let is_point = |&corner: &u32| (corner as usize) < crate::mesh::MAX_POINTS;
            require(triangles.as_flattened().iter().all(is_point), "a corner is not a point")?;
            let mut numbers = Marks::default();
            let kept = (0..u32::MAX).zip(is_kept).filter(|&(n, is)| is && numbers.insert(n));
            require(kept.count() == triangles.len(), "the region's two lists disagree")?;
            require((0.0..f64::INFINITY).contains(&area), "the area is out of range")?;
            Ok(Region { triangles, numbers, area, set: OnceLock::new() })
        })
    }
}

impl<S: Surface> Mesh<S> {
    /// The region of those [`triangles`](Self::triangles) whose entry in `is_kept` is true.
    ///
    /// # Errors
    /// [`Error::Length`] unless there is an entry for each triangle.
    pub fn region(&self, is_kept: &[bool]) -> Result<Region> {
        let (found, expected) = (is_kept.len(), self.triangle_count());
        if found != expected {
            return Err(Error::Length { name: "the mask of triangles", found, expected });
        }
        let numbers = self.triangle_numbers();
        Ok(self.region_of_records(|record| numbers.of(record).is_some_and(|n| is_kept[n])))
    }

    /// The vertices that are corners of none of a region's triangles, in ascending order.
    pub fn vertices_outside(&self, region: &Region) -> Vec<usize> {
        let mut used = Marks::default();
        region.triangles.as_flattened().iter().for_each(|&corner| _ = used.insert(corner));
        self.vertices().filter(|&vertex| !used.contains(vertex as u32)).collect()
    }

    /// The edges round the triangles that are kept, each with those on its left. `is_kept` has an
    /// entry for each triangle.
    pub(crate) fn outline(&self, is_kept: &[bool]) -> Vec<[usize; 2]> {
        let (triangles, numbers) = (self.store.triangles(), self.triangle_numbers());
        // Mostly there are far fewer triangles outside than inside.
        let outside = self.real_records().zip(is_kept).filter(|(_, is_kept)| !**is_kept);
        let edges =
            outside.flat_map(|(record, _)| triangles.twins(record)).chain(self.hull_edges());
        let kept = edges.filter(|edge| numbers.of(edge.triangle()).is_some_and(|n| is_kept[n]));
        let ends = kept.map(|edge| [triangles.from(edge), triangles.to(edge)]);
        ends.map(|ends| ends.map(|end| self.numbering.number(end))).collect()
    }

    /// The real triangles whose records are kept.
    pub(in crate::mesh) fn region_of_records(&self, is_kept: impl Fn(Triangle) -> bool) -> Region {
        let (triangles, numbers, area, set) = Default::default();
        let mut region = Region { triangles, numbers, area, set };
        for (number, record) in (0..).zip(self.real_records()).filter(|found| is_kept(found.1)) {
            let corners = self.store.triangles().corners(record);
            region.triangles.push(corners.map(|vertex| self.numbering.number(vertex) as u32));
            region.numbers.insert(number);
            region.area += S::area(self.corner_points(record));
        }
        region
    }
}

fn sorted(mut corners: [u32; 3]) -> [u32; 3] {
    corners.sort_unstable();
    corners
}

impl fmt::Debug for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Region").field("triangles", &self.triangle_count()).finish_non_exhaustive()
    }
}
