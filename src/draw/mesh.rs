//! Draws triangles, constrained edges and points.

use rayon::prelude::*;
use tiny_skia::PathBuilder;

use super::mark::Mark;
use super::{Color, Scene, Style};
use crate::formats::write::vectors::{Vector, minus, norm};
use crate::mesh::measure::sides;

/// One huge path is slow to paint, and too long an attribute for some XML parsers.
const MOST_POINTS_IN_A_PATH: usize = 2000;

/// Lines come in this many widths, each √2 times the next.
const WIDTHS: usize = 8;

/// Points whose edges are shorter than this many pixels get no dot.
const DOTTED_SPACING: f64 = 7.0;

/// The edges of some triangles, each once.
pub(super) struct Edges {
    pub(super) inner: Vec<[u32; 2]>,
    /// Those with a triangle on one side only.
    pub(super) outer: Vec<[u32; 2]>,
}

impl Edges {
    pub(super) fn of(triangles: &[[u32; 3]]) -> Self {
        let all = triangles.iter().flat_map(|corners| sides(corners));
        let mut keys: Vec<u64> =
            all.map(|[a, b]| u64::from(a.min(b)) << 32 | u64::from(a.max(b))).collect();
        keys.par_sort_unstable();
        let mut edges = Self { inner: Vec::new(), outer: Vec::new() };
        for copies in keys.chunk_by(u64::eq) {
            let list = if copies.len() == 1 { &mut edges.outer } else { &mut edges.inner };
            list.push([(copies[0] >> 32) as u32, copies[0] as u32]);
        }
        edges
    }
}

/// Tints the triangles, so that holes and the outside can be told from them.
pub(super) fn tint(scene: &mut Scene, places: &[Vector], triangles: &[[u32; 3]]) {
    const TINT: Color = Color::hex(0xe4eef7);
    for batch in triangles.chunks(MOST_POINTS_IN_A_PATH / 3) {
        let mut path = PathBuilder::new();
        for corners in batch {
            super::mark::add_ring(
                &mut path,
                &scene.view.polygon(corners.iter().map(|&corner| places[corner as usize])),
            );
        }
        scene.shape(path, Style::fill(TINT));
    }
}

/// Draws edges up to `width` pixels wide. Those shorter than `full_length` pixels are thinner, so that a dense part
/// of the mesh comes out as a tone and not as a blot.
pub(super) fn edges(
    scene: &mut Scene,
    places: &[Vector],
    edges: &[[u32; 2]],
    color: Color,
    width: f64,
    full_length: f64,
) {
    let style = |class: usize| Style::stroke(color, width * libm::exp2(-0.5 * class as f64));
    let mut paths: [PathBuilder; WIDTHS] = Default::default();
    for ends in edges.iter().map(|edge| edge.map(|end| places[end as usize])) {
        let length = norm(minus(ends[0], ends[1])) * scene.view.scale;
        let class = ((0.9 * libm::log2(full_length / length) + 0.5) as usize).min(WIDTHS - 1);
        scene.view.edge(&mut paths[class], ends);
        if paths[class].len() >= MOST_POINTS_IN_A_PATH {
            scene.shape(std::mem::take(&mut paths[class]), style(class));
        }
    }
    paths.into_iter().enumerate().for_each(|(class, path)| scene.shape(path, style(class)));
}

/// Draws a dot at each place, of a size that suits the usual `spacing` between them in pixels.
pub(super) fn dots(scene: &mut Scene, places: impl Iterator<Item = Vector>, spacing: f64) {
    if spacing >= DOTTED_SPACING {
        let centres = places.filter_map(|place| scene.view.pixel(place)).collect();
        let radius = (0.36 * spacing.sqrt()).min(3.0);
        scene.marks.push(Mark::Dots { centres, radius, style: Style::fill(Color::INK) });
    }
}

/// The length that a third of the values fall short of, from a sample.
pub(super) fn usual(lengths: impl ExactSizeIterator<Item = f64>) -> Option<f64> {
    let stride = lengths.len() / 1000 + 1;
    let mut sample: Vec<_> = lengths.step_by(stride).collect();
    sample.sort_unstable_by(f64::total_cmp);
    sample.get(sample.len() / 3).copied()
}
