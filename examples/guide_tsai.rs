//! The guide's chapter on Tsai: the records of a TIN, and a breakline through it.

use thiessen::exact::orientation;
use thiessen::fortran::Result;
use thiessen::tsai::{Features, convex_hull_insertion};

/// Prints what the guide shows.
pub fn main() -> Result<()> {
    let five = [[0.0, 0.0], [7.0, 1.0], [8.0, 5.0], [2.0, 6.0], [4.0, 2.0]];
    let tin = convex_hull_insertion(&five, &Features::default())?;
    let edges = tin.edges();
    for (edge, (vt, lr)) in (1..).zip(edges.vt.iter().zip(&edges.lr)) {
        println!("edge {edge}: vt = {vt:?}, lr = {lr:?}");
    }
    for (triangle, (ed, at)) in (1..).zip(edges.ed.iter().zip(tin.adjacent())) {
        println!("triangle {triangle}: ed = {ed:?}, at = {at:?}");
    }

    // A ridge runs from point 2 up to point 4.
    let ridge = Features::default().heights(&[0.0, 10.0, 0.0, 20.0, 0.0]).breakline(&[2, 4]);
    let tin = convex_hull_insertion(&five, &ridge)?;
    let point = tin.virtual_points()[0];
    println!("virtual point 6 is at {point:?}, height {:.2}", tin.heights()[5]);
    println!("the ridge is now {:?}", tin.constraint_edges());
    println!("the turn from 2 to 6 to 4 is {:?}", orientation(five[1], point, five[3]));
    Ok(())
}
