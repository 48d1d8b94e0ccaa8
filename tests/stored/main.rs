//! The stored format: round trips, the samples of each version, and bad bytes.

#![cfg(feature = "stored")]

mod bad_bytes;
mod round_trips;
mod samples;
#[path = "../support/mod.rs"]
mod support;

use fastrand::Rng;
use thiessen::mesh::{Crossings, Interpolation, Mesh, Position, Spline, Surface};
use thiessen::terrain::Terrain;

/// Numbers print in full, so equal text means equal bits, but for those of a NaN.
macro_rules! text {
    ($($answer:expr),* $(,)?) => { vec![$(format!("{:?}", $answer)),*] };
}

fn all<T>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect()
}

/// What a mesh says of itself, and of some places, in the order said.
fn mesh_answers<S: Surface>(mesh: &Mesh<S>, places: &[S::Point]) -> Vec<String> {
    let weights = mesh.extrapolating_weights(Interpolation::NaturalNeighbour, places).unwrap();
    text![
        all((0..mesh.point_count()).map(|point| (mesh.point(point), mesh.vertex_of(point)))),
        mesh.duplicates(),
        all(mesh.triangles()),
        all(mesh.triangle_neighbours()),
        all(mesh.edges()),
        all(mesh.hull()),
        all(mesh.vertices().map(|point| all(mesh.neighbours(point)))),
        all((0..mesh.constraint_count()).map(|segment| all(mesh.constraint_path(segment)))),
        all(mesh.constrained_edges().map(|edge| (edge, all(mesh.constraints_on(edge))))),
        all(mesh.voronoi().cells().map(|cell| (cell.area(), cell.corners().to_vec()))),
        mesh.locate_all(places),
        mesh.nearest_all(places),
        all((0..weights.len()).map(|row| all(weights.row(row)))),
    ]
}

fn spline_answers<S: Surface>(spline: &Spline<S>, places: &[S::Point]) -> Vec<String> {
    text![
        spline.values(places),
        spline.values_and_gradients(places),
        all((0..spline.mesh().point_count()).map(|point| spline.at_vertex(point))),
        spline.tensions(),
        spline.misfit(),
    ]
}

fn terrain_answers(terrain: &Terrain, places: &[[f64; 2]]) -> Vec<String> {
    let [low, high] = terrain.bounds();
    let levels = [0.25, 0.5].map(|share| low[2] + share * (high[2] - low[2]));
    text![
        terrain.vertices(),
        terrain.triangles(),
        terrain.breakline_edges(),
        terrain.report(),
        all((0..terrain.vertices().len()).map(|vertex| terrain.source_of(vertex))),
        all(places.iter().map(|&place| (terrain.height_at(place), terrain.slope_at(place)))),
        all(terrain.slopes()),
        terrain.above(levels[1]),
        terrain.contours_at(&levels),
        terrain.smooth_contours_at(&levels),
        all(terrain.mesh().triangles()),
    ]
}

/// Makes an edit that `seed` chooses, and tells how it went. It may well fail.
fn edit<S: Surface>(mesh: &mut Mesh<S>, places: &[S::Point], seed: u64) -> Result<String, String>
where
    S::Point: Position<S::Point>,
{
    let mut random = Rng::with_seed(seed);
    let [a, b, c, d] = [(); 4].map(|()| random.usize(..mesh.point_count()));
    let corners = [(); 3].map(|()| places[random.usize(..places.len())]);
    let outcome = match random.usize(..40) {
        0..12 => mesh.insert(corners[0]).map(|point| text![point]),
        12..20 => mesh.remove(a).map(|()| text![]),
        20..26 => mesh.move_point(a, corners[0]).map(|()| text![]),
        26..30 => mesh.add_constraints(&[[a, b], [c, d]], Crossings::Split).map(|new| text![new]),
        30..34 => mesh.add_constraints(&[[a, b], [c, d]], Crossings::Reject).map(|new| text![new]),
        34..38 => mesh.remove_constraint(a % mesh.constraint_count().max(1)).map(|()| text![]),
        38 => mesh.add_rings([corners], Crossings::Split).map(|new| text![new]),
        _ => Ok(text![mesh.compact()]),
    };
    outcome.map(|text| text.concat()).map_err(|error| error.to_string())
}
