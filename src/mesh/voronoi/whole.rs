//! Cells that are not clipped.

use super::diagram::{BLOCK, Block, Size, Voronoi};
use super::dual::{Dual, Side};
use crate::mesh::measure::{dot, minus, normalised};
use crate::mesh::store::Vertex;
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface, measure};

pub(super) fn diagram<S: Surface>(mesh: &Mesh<S>, dual: &Dual<'_, S>) -> Voronoi<S> {
    let blocks = Threads::Pool.map(mesh.points.chunks(BLOCK).enumerate(), |(job, sites)| {
        let (mut block, mut sides) = (Block::new((job * BLOCK) as Vertex, sites), Vec::new());
        for vertex in block.vertices() {
            dual.sides(vertex, &mut sides);
            add_cell(dual, &mut block, vertex, &sides);
        }
        block
    });
    Voronoi { numbering: mesh.numbering.clone(), blocks }
}

fn add_cell<S: Surface>(
    dual: &Dual<'_, S>,
    block: &mut Block<S>,
    vertex: Vertex,
    sides: &[Side<S::Point>],
) {
    /// The cosine of a side so long that its ends hardly say which way it runs.
    const NEARLY_OPPOSITE: f64 = -0.999;
    let rays = dual.rays(vertex, sides);
    for side in &sides[usize::from(rays.is_some())..] {
        block.add_corner(side.start);
        let (start, end) = (S::widen(side.start), S::widen(side.end));
        if S::CLOSED && dot(start, end) < NEARLY_OPPOSITE {
            let [site, other] = [vertex, side.neighbour].map(|v| S::widen(dual.site(v)));
            let middle = normalised(measure::cross(minus(end, start), measure::chord(other, site)));
            middle.into_iter().for_each(|middle| block.add_corner(S::narrow(middle)));
        }
    }
    let size = match rays {
        Some(rays) => Size::Unbounded(rays),
        None if S::CLOSED => Size::OfRings,
        None => {
            // Each side's length by its distance: true even if a corner is too far off to be placed
            // well.
            let site = S::widen(dual.site(vertex));
            let fourfold = |side: &Side<S::Point>| {
                let along = minus(S::widen(side.end), S::widen(side.start));
                measure::cross(minus(S::widen(dual.site(side.neighbour)), site), along)[2]
            };
            Size::Area(0.25 * sides.iter().map(fourfold).sum::<f64>())
        }
    };
    block.finish_cell(vertex, size);
}
