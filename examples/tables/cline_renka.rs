//! Cline and Renka 1984, Tables 1 and 2: storage, and the worth of presorting.
//!
//! Our TRMESH routines improve on the paper's method, so the nodes are added here one at a time, as
//! the paper has it: in place, and searching from the node before.

use thiessen::fortran::Result;
use thiessen::toms624::{self, adnode, reordr};
use thiessen::tripack::{self, addnod};

use crate::measure::{exponent, heading, medians, time, uniform};

/// Builds a structure, and returns the words that it takes.
type Method = fn(&mut [f64], &mut [f64]) -> Result<i32>;

fn adjacency_array(x: &mut [f64], y: &mut [f64]) -> Result<i32> {
    let n = x.len();
    let (mut iadj, mut iend) = (vec![0; 6 * n], vec![0; n]);
    toms624::trmesh(3, x, y, &mut iadj, &mut iend)?;
    (4..=n as i32).try_for_each(|k| adnode(k, x, y, &mut iadj, &mut iend))?;
    Ok(iend[n - 1] + n as i32)
}

fn linked_list(x: &mut [f64], y: &mut [f64]) -> Result<i32> {
    let [list, lptr, lend] = &mut [6, 6, 1].map(|words| vec![0; words * x.len()]);
    let (mut n, mut lnew) = (3, 0);
    tripack::trmesh(n, x, y, list, lptr, lend, &mut lnew, &mut [], &mut [], &mut [])?;
    for k in 3..x.len() {
        addnod(n + 1, x[k], y[k], n, 0, &mut [], &mut n, x, y, list, lptr, lend, &mut lnew)?;
    }
    Ok(2 * (lnew - 1) + n)
}

pub fn storage() -> Result<()> {
    heading("Cline and Renka: words a node", "Structure | Their bound | Ours, used at N = 2000");
    let [x, y] = &mut uniform(2000, 0);
    println!("| Adjacency array | 7 | {:.2} |", f64::from(adjacency_array(x, y)?) / 2000.0);
    println!("| Linked list | 13 | {:.2} |", f64::from(linked_list(x, y)?) / 2000.0);
    Ok(())
}

pub fn presorting() -> Result<()> {
    const SIZES: [usize; 2] = [1000, 2000];
    // With their seconds on an IBM 3033, for the unit square.
    let rows: [(&str, Method, bool, [f64; 2]); 4] = [
        ("Adjacency array, presorted", adjacency_array, true, [1.03, 2.43]),
        ("Adjacency array", adjacency_array, false, [3.35, 9.11]),
        ("Linked list, presorted", linked_list, true, [0.79, 1.78]),
        ("Linked list", linked_list, false, [1.30, 2.76]),
    ];
    let ours = medians(&SIZES, |n, seed| {
        let mut times = [0.0; 4];
        for ((_, method, presort, _), seconds) in rows.into_iter().zip(&mut times) {
            let [x, y] = &mut uniform(n, seed);
            *seconds = time(|| {
                if presort {
                    reordr(n as i32, 2, x, y, &mut [], &mut vec![0; n])?;
                }
                method(x, y)
            })?;
        }
        Ok(times)
    })?;

    heading(
        "Cline and Renka: N from 1000 to 2000",
        "Method | Exponent, theirs | Exponent, ours | Relative time at 2000, theirs \
         | Relative time, ours",
    );
    for ((name, _, _, theirs), times) in rows.into_iter().zip(&ours) {
        println!(
            "| {name} | {:.2} | {:.2} | {:.2} | {:.2} |",
            exponent(&SIZES, &theirs),
            exponent(&SIZES, times),
            theirs[1] / rows[0].3[1],
            times[1] / ours[0][1],
        );
    }
    Ok(())
}
