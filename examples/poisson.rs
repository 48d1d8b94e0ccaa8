//! Poisson's equation −∇²u = 1 on the bracket, with u = 0 on its edges, by linear finite elements.
//! This is the temperature of a plate that is heated evenly and cooled along its edges.
//!
//! `cargo run --example poisson -- heat.png`, or any other file that holds triangles and heights.

use ndarray::Array1;
use thiessen::PlaneMesh;
use thiessen::formats::{read, write};
use thiessen::mesh::Crossings;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/bracket.poly");
    let mut file = read::points(path, &read::Options::default())?;
    let (read::Points::Plane(corners), read::Region::HolesAt(holes)) = (&file.points, &file.region)
    else {
        return Err("the file is no outline in the plane".into());
    };
    let mut coarse = PlaneMesh::new(corners)?;
    coarse.add_constraints(&file.segments, Crossings::Reject)?;
    let region = coarse.carve().holes(holes)?;
    let refined = coarse.refine().within(&region).min_angle(30.0).max_area(2.0).run()?;
    let (mesh, points) = (refined.mesh(), refined.mesh().point_array());

    // Each triangle adds to the stiffness between its corners, and to their loads.
    let (mut stiffness, mut load) = (Vec::new(), Array1::zeros(mesh.point_count()));
    for [a, b, c] in refined.triangles() {
        let side = |from, to| &points.row(to) - &points.row(from);
        let opposite = [(a, side(b, c)), (b, side(c, a)), (c, side(a, b))];
        let area =
            0.5 * (opposite[0].1[0] * opposite[1].1[1] - opposite[0].1[1] * opposite[1].1[0]);
        for (row, u) in &opposite {
            load[*row] += area / 3.0;
            stiffness.extend(
                opposite.iter().map(|(column, v)| (*row, *column, u.dot(v) / (4.0 * area))),
            );
        }
    }
    // A point on an edge has no equation, and so keeps the value 0.
    let mut is_free = Array1::ones(mesh.point_count());
    mesh.constrained_edges().flatten().for_each(|point| is_free[point] = 0.0);

    // Conjugate gradients.
    let (mut u, mut residual): (Array1<f64>, Array1<f64>) = (0.0 * &load, &load * &is_free);
    let (mut direction, mut error) = (residual.clone(), residual.dot(&residual));
    while error > 1e-20 * load.dot(&load) {
        let mut image = Array1::zeros(u.len());
        stiffness.iter().for_each(|&(i, j, value)| image[i] += is_free[i] * value * direction[j]);
        let step = error / direction.dot(&image);
        u.scaled_add(step, &direction);
        residual.scaled_add(-step, &image);
        let before = std::mem::replace(&mut error, residual.dot(&residual));
        direction = &residual + error / before * direction;
    }
    let (most, mean) = (u.fold(0.0, |most, &x| x.max(most)), u.dot(&load) / region.area());
    println!(
        "{} triangles: u is at most {most:.2}, and {mean:.2} on average",
        refined.triangle_count()
    );

    if let Some(output) = std::env::args().nth(1) {
        file.append_refined(&refined)?;
        file.heights = Some(u.to_vec());
        let triangles: Vec<_> =
            refined.triangles().map(|corners| corners.map(|i| i as u32)).collect();
        thiessen::draw::save(output, &write::Dataset::from(&file).triangles(&triangles))?;
    }
    Ok(())
}
