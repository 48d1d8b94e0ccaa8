//! Sloan's bins, walk and tables.

use ndarray::{Array2, ShapeBuilder};
use thiessen::draw::{Color, Scene, Style};
use thiessen::sloan::{Arrays, Step, delaun_observed, deltri_observed};

use crate::Result;
use crate::sketch::{FAINT, FIVE, PLAIN, Point, SHADED, Sketch, axis, edges_of, scatter};

fn run(points: &[Point], bins: bool, observer: impl FnMut(Step, Arrays<'_, f64>)) -> Result<i32> {
    let [mut x, mut y] = [0, 1].map(|i| [axis(points, i), vec![0.0; 3]].concat());
    let [mut v, mut e] = [(); 2].map(|()| Array2::zeros((3, 2 * points.len() + 1).f()));
    let (v, e, n) = (v.view_mut(), e.view_mut(), points.len() as i32);
    let (mut list, mut bin) = (Vec::from_iter(1..=n), vec![0; points.len()]);
    Ok(match bins {
        true => deltri_observed(n, n, &mut x, &mut y, &mut list, &mut bin, v, e, observer)?,
        false => delaun_observed(n, n, &mut x, &mut y, &list, &mut bin, v, e, observer)?,
    })
}

fn triangles(arrays: Arrays<'_, f64>) -> Vec<[i32; 3]> {
    arrays.v().columns().into_iter().map(|v| [v[0], v[1], v[2]]).collect()
}

pub fn bins() -> Result<Vec<Scene>> {
    // The last two points are far apart, and the box is the unit square.
    let mut points = scatter(60, 4);
    let ends = [[0.0, 0.0], [1.0, 1.0], [0.8, 0.85], [0.2, 0.25]];
    points.retain(|p| ends.iter().all(|q| (p[0] - q[0]).hypot(p[1] - q[1]) > 0.08));
    points.extend(ends);
    let mut order = Sketch::square(&points);
    run(&points, true, |step, arrays| {
        if let Step::Sorted { ndiv } = step {
            order.grid([[0.0; 2], [1.01; 2]], [ndiv as usize; 2]);
            order.path(&arrays.list(), Style::stroke(Color::BLUE, 1.0));
        }
    })?;
    let order = order.dotted("the order of the bin sort");
    Ok(vec![
        last_walk(&points, false, "without bins")?,
        order,
        last_walk(&points, true, "with bins")?,
    ])
}

fn last_walk(points: &[Point], bins: bool, caption: &str) -> Result<Scene> {
    let (mut sketch, count) = (Sketch::square(points), points.len() as i32);
    let (mut walk, mut mesh, mut goal) = (Vec::new(), Vec::new(), 0);
    run(points, bins, |step, arrays| match step {
        Step::Visited { p, t } if arrays.list().last() == Some(&p) => {
            (mesh, goal) = (triangles(arrays), p);
            walk.push(mesh[t as usize - 1]);
        }
        _ => {}
    })?;
    let is_real = |corners: &[i32; 3]| corners.iter().all(|&corner| corner <= count);
    mesh.retain(is_real);
    walk.into_iter().filter(is_real).for_each(|triangle| sketch.triangle(triangle, SHADED));
    sketch.edges(&edges_of(&mesh), FAINT);
    sketch.mark(goal, Color::RED);
    Ok(sketch.dotted(&format!("the last walk, {caption}")))
}

pub fn five() -> Result<Vec<Scene>> {
    let mut sketch = Sketch::five(&FIVE);
    run(&FIVE, true, |step, arrays| {
        if step == Step::Trimmed {
            sketch.edges(&edges_of(&triangles(arrays)), PLAIN);
            sketch.name_triangles(&triangles(arrays));
        }
    })?;
    Ok(vec![sketch.numbered("DELTRI's triangles")])
}
