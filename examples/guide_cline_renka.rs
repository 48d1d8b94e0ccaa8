//! The guide's chapter on Cline and Renka: the adjacency array, and the two swap tests.

use thiessen::exact::{Sign, orientation};
use thiessen::fortran::Result;
use thiessen::toms624::{swptst, swptst_6a, trmesh};

/// Prints what the guide shows.
pub fn main() -> Result<()> {
    let x = [0.0, 7.0, 8.0, 2.0, 4.0];
    let y = [0.0, 1.0, 5.0, 6.0, 2.0];
    let (mut iadj, mut iend) = ([0; 6 * 5 - 9], [0; 5]);
    trmesh(5, &x, &y, &mut iadj, &mut iend)?;
    println!("IADJ = {:?}", &iadj[..iend[4] as usize]);
    println!("IEND = {iend:?}");

    // Nodes 1 to 4 follow one another along a line, but for rounding. To swap the arc 2-3 for 1-4
    // would lay the new arc over nodes 2 and 3.
    let (mut cases, mut swaps) = (0, [0; 2]);
    for slope in (1..=1000_i16).map(|i| f32::from(i) / 1000.0) {
        let x = [-1.1, 0.1, 0.7, 2.3];
        let y = x.map(|x| slope * x);
        // The tests assume that the arc has a triangle on each side.
        let [a, b, c, d] = [0, 1, 2, 3].map(|i| [x[i], y[i]].map(f64::from));
        if orientation(a, b, c) != Sign::Positive || orientation(d, c, b) != Sign::Positive {
            continue;
        }
        cases += 1;
        swaps[0] += i32::from(swptst_6a(1, 4, 2, 3, &x, &y)?);
        swaps[1] += i32::from(swptst(1, 4, 2, 3, &x, &y)?);
    }
    println!("ruinous swaps in {cases} cases: {} by test 6a, {} by test 6b", swaps[0], swaps[1]);
    Ok(())
}
