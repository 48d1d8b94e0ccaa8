//! The guide's chapter on Lee and Schachter: a merge, step by step, and the lists that it leaves.

use thiessen::fortran::Result;
use thiessen::lee_schachter::{DivideStep, TribuildOptions, divide_and_conquer_observed, tribuild};

/// Prints what the guide shows.
pub fn main() -> Result<()> {
    let five = [[0.0, 0.0], [7.0, 1.0], [8.0, 5.0], [2.0, 6.0], [4.0, 2.0]];
    let lists = divide_and_conquer_observed(&five, |step, _| match step {
        DivideStep::Split { left, right } => println!("split into {left:?} and {right:?}"),
        DivideStep::Hull { tangent, line, found: true } => println!("{tangent:?} tangent {line:?}"),
        DivideStep::Insert { edge } => println!("INSERT {edge:?}"),
        DivideStep::Delete { edge } => println!("DELETE {edge:?}"),
        _ => {}
    })?;
    for v in 1..=5 {
        println!("list of {v}: {:?}", lists.neighbours(v));
    }

    let network = tribuild(&five, TribuildOptions::default())?;
    println!("TRIBUILD adds the corners {:?}", network.added_corners());
    println!("and makes {} triangles", network.v().len());
    Ok(())
}
