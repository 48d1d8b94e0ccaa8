//! Contours of the smooth surface through a terrain's vertices.
//!
//! Each triangle is divided into small ones whose corners lie on a [`Spline`], and those are traced
//! as any others are. Being the contours of one continuous surface, the lines cannot cross.

use rustc_hash::{FxHashMap, FxHashSet};

use super::contour::Tracer;
use super::facet::plan;
use super::{Contour, Result, Terrain};
use crate::mesh::Spline;
use crate::mesh::threads::Threads;

/// Each edge is divided into as many parts as keep the small triangles below this number, within
/// these limits.
const MOST_TRIANGLES: usize = 4_000_000;
const FEWEST_PARTS: usize = 2;
const MOST_PARTS: usize = 12;

impl Terrain {
    /// [`contours`](Self::contours) of the [`Spline`] through the vertices. They are curved, but
    /// still turn sharply at a breakline, and still never cross.
    ///
    /// # Errors
    /// As for that function.
    #[inline]
    pub fn smooth_contours(&self, step: f64) -> Result<Vec<Contour>> {
        self.subdivided()?.tracer(self).contours(step)
    }

    /// [`contours_at`](Self::contours_at) for the surface of
    /// [`smooth_contours`](Self::smooth_contours).
    ///
    /// # Errors
    /// As for that function.
    #[inline]
    pub fn smooth_contours_at(&self, levels: &[f64]) -> Result<Vec<Contour>> {
        self.subdivided()?.tracer(self).contours_at(levels)
    }

    // The spline is slow to compile. Being inline, this is compiled only in programs that call it.
    #[inline]
    fn subdivided(&self) -> Result<Subdivision> {
        let ground = self.uncut.as_ref().unwrap_or(&self.ground);
        let mut mesh = ground.mesh.clone();
        self.rim_segments.iter().try_for_each(|&segment| mesh.remove_constraint(segment))?;
        let spline = Spline::new(mesh, &ground.heights)?;
        let parts = (MOST_TRIANGLES / self.triangles.len().max(1)).isqrt();
        let mut small = Subdivision {
            parts: parts.clamp(FEWEST_PARTS, MOST_PARTS),
            vertices: self.vertices.clone(),
            ..Subdivision::default()
        };
        self.triangles.iter().for_each(|&corners| small.add_triangle(corners));
        for &edge in &self.rim {
            let chain: Vec<usize> = (0..=small.parts).map(|step| small.along(edge, step)).collect();
            small.rim.extend(chain.array_windows::<2>());
        }
        // Rounding can put a place on the rim off the spline. It keeps the flat triangle's height.
        Threads::Pool.update(&mut small.vertices, |_, vertex| {
            vertex[2] = spline.value(plan(*vertex)).unwrap_or(vertex[2]);
        });
        Ok(small)
    }
}

#[derive(Default)]
struct Subdivision {
    /// How many parts each edge is divided into.
    parts: usize,
    /// The terrain's own, and then the new ones.
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[usize; 3]>,
    rim: FxHashSet<[usize; 2]>,
    /// The first of the new vertices on each edge, which run on from its lower-numbered end.
    on_edges: FxHashMap<[usize; 2], usize>,
}

impl Subdivision {
    fn tracer(&self, terrain: &Terrain) -> Tracer<'_> {
        let Subdivision { vertices, triangles, rim, .. } = self;
        Tracer { vertices, triangles, rim, rounding: terrain.ground.rounding }
    }

    /// Divides a triangle row by row, from corner `a` to the opposite side.
    fn add_triangle(&mut self, [a, b, c]: [usize; 3]) {
        let mut above = vec![a];
        for step in 1..=self.parts {
            let ends = [self.along([a, b], step), self.along([a, c], step)];
            let vertex = |place: usize| match place {
                _ if step == self.parts => self.along([b, c], place),
                0 => ends[0],
                _ if place == step => ends[1],
                _ => self.add_vertex(ends, place as f64 / step as f64),
            };
            let row: Vec<usize> = (0..=step).map(vertex).collect();
            self.triangles.extend((0..step).map(|i| [above[i], row[i], row[i + 1]]));
            self.triangles.extend((1..step).map(|i| [above[i - 1], row[i], above[i]]));
            above = row;
        }
    }

    /// The vertex that is some steps along one of the terrain's edges.
    fn along(&mut self, [from, to]: [usize; 2], step: usize) -> usize {
        if from > to {
            return self.along([to, from], self.parts - step);
        } else if step == 0 || step == self.parts {
            return if step == 0 { from } else { to };
        }
        let first = *self.on_edges.entry([from, to]).or_insert(self.vertices.len());
        if first == self.vertices.len() {
            for step in 1..self.parts {
                self.add_vertex([from, to], step as f64 / self.parts as f64);
            }
        }
        first + step - 1
    }

    fn add_vertex(&mut self, ends: [usize; 2], share: f64) -> usize {
        let [from, to] = ends.map(|end| self.vertices[end]);
        self.vertices.push([0, 1, 2].map(|axis| from[axis] + share * (to[axis] - from[axis])));
        self.vertices.len() - 1
    }
}
