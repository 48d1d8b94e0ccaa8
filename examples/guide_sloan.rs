//! The guide's chapter on Sloan: `V` and `E` for five points, and two ways to lose a triangle.

use ndarray::{Array2, ShapeBuilder};
use thiessen::fortran::Result;
use thiessen::mesh::Checker;
use thiessen::sloan::deltri;

/// The columns of `V` and of `E`, side by side.
fn triangulate(points: &[[f32; 2]]) -> Result<Vec<[[i32; 3]; 2]>> {
    let n = points.len();
    // X and Y have three spare places, for the corners of the supertriangle.
    let axis = |i: usize| points.iter().map(|p| p[i]).chain([0.0; 3]).collect::<Vec<_>>();
    let (mut x, mut y, mut bin) = (axis(0), axis(1), vec![0; n]);
    let (mut v, mut e) = (Array2::zeros((3, 2 * n + 1).f()), Array2::zeros((3, 2 * n + 1).f()));
    let n = n as i32;
    let mut list: Vec<_> = (1..=n).collect();
    let numtri = deltri(n, n, &mut x, &mut y, &mut list, &mut bin, v.view_mut(), e.view_mut())?;
    let column = |table: &Array2<i32>, t| [0, 1, 2].map(|row| table[[row, t]]);
    Ok((0..numtri as usize).map(|t| [column(&v, t), column(&e, t)]).collect())
}

/// Prints what the guide shows.
pub fn main() -> Result<(), Box<dyn std::error::Error>> {
    let five = [[0.0, 0.0], [7.0, 1.0], [8.0, 5.0], [2.0, 6.0], [4.0, 2.0]];
    for (t, [v, e]) in (1..).zip(triangulate(&five)?) {
        println!("triangle {t}: V = {v:?}, E = {e:?}");
    }

    let sliver = vec![[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.5, 0.0001]];
    let twins = [&five[..], &[[-100.0, 3.0], [4.0_f32.next_up(), 2.0]]].concat();
    for (name, points) in [("a sliver on the hull", sliver), ("near twins", twins)] {
        let from_zero = |[v, _]: [[i32; 3]; 2]| v.map(|point| point as usize - 1);
        let exact: Vec<_> = points.iter().map(|p| p.map(f64::from)).collect();
        let report =
            Checker::plane(&exact).check(triangulate(&points)?.into_iter().map(from_zero))?;
        if let Some(fault) = report.faults.into_iter().next() {
            println!("{name}: {}", fault.renumbered(|point| point + 1));
        }
    }
    Ok(())
}
