//! Runs seeded cases on our libraries and on Fortran, and fails if any differs.
//! `make differential CASES=100000 SEED=0` builds what it needs and runs it.

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use thiessen_legacy_reference::{Pairing, Verdict};

/// The run ends early at this many mismatches.
const ENOUGH: usize = 10;

#[derive(Clone, Default)]
struct Tally {
    identical: usize,
    fortran_failed: usize,
    mismatches: usize,
    calls: usize,
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [target, cases, first_seed] = &arguments[..] else {
        return Err("usage: differential TARGET_FOLDER CASES FIRST_SEED".into());
    };
    let pairings = Pairing::all(Path::new(target))?;
    let mut tallies = vec![Tally::default(); pairings.len()];
    let mut mismatches = 0;

    for seed in (first_seed.parse::<u64>()?..).take(cases.parse()?) {
        let turn = (seed % pairings.len() as u64) as usize;
        if cases == "1" {
            println!("{}", pairings[turn].transcript(seed)?);
        }
        let tally = &mut tallies[turn];
        match pairings[turn].compare(seed)? {
            Verdict::Identical { calls } => {
                tally.identical += 1;
                tally.calls += calls;
            }
            Verdict::FortranFailed { calls } => {
                tally.fortran_failed += 1;
                tally.calls += calls;
            }
            Verdict::Mismatch(how) => {
                println!("seed {seed} ({}): {how}", pairings[turn].name);
                tally.mismatches += 1;
                mismatches += 1;
            }
        }
        if mismatches == ENOUGH {
            break;
        }
    }

    println!("{:28}identical  Fortran failed  mismatches  calls compared", "");
    for (Pairing { name, .. }, tally) in pairings.iter().zip(tallies) {
        let Tally { identical, fortran_failed, mismatches, calls } = tally;
        println!("{name:28}{identical:9}{fortran_failed:16}{mismatches:12}{calls:16}");
    }
    if mismatches > 0 {
        println!("To see one in full: make differential CASES=1 SEED=<its seed>");
    }
    Ok(if mismatches == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
