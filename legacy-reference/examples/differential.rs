//! Runs seeded cases on our libraries and on Fortran, and fails if any differs.
//! `make differential CASES=100000 SEED=0` builds what it needs and runs it.

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;

use thiessen::compare::Host;
use thiessen::compare::raw::Case;
use thiessen_legacy_reference::{Pairing, Verdict};

/// The run ends early at this many mismatches.
const ENOUGH: usize = 10;
/// Besides the seeded cases, which are small, each pairing has one of this many nodes.
const LARGE: usize = 25_000;

#[derive(Clone, Default)]
struct Tally {
    identical: usize,
    fortran_failed: usize,
    mismatches: usize,
    calls: usize,
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    // SAFETY: nothing has been done yet.
    unsafe { thiessen_foreign::serve_if_asked() };
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [target, cases, first_seed] = &arguments[..] else {
        return Err("usage: differential TARGET_FOLDER CASES FIRST_SEED".into());
    };
    let (host, pairings) = (thiessen_foreign::host()?, Pairing::all(Path::new(target)));
    let mut tallies = vec![Tally::default(); pairings.len()];
    let (mut mismatches, is_alone) = (0, cases == "1");

    for seed in (first_seed.parse::<u64>()?..).take(cases.parse()?) {
        for (pairing, tally) in pairings.iter().zip(&mut tallies).filter(|(it, _)| it.takes(seed)) {
            let findings = pairing.compare(&host, Case::Seeded(seed), is_alone)?;
            findings.transcript.iter().flatten().for_each(|line| println!("{line}"));
            tally.calls += findings.call_count();
            match pairing.judge(&findings) {
                Verdict::Identical => tally.identical += 1,
                Verdict::FortranFailed => tally.fortran_failed += 1,
                Verdict::Mismatch(how) => {
                    println!("seed {seed} ({}): {how}", pairing.name);
                    tally.mismatches += 1;
                    mismatches += 1;
                }
            }
        }
        if mismatches >= ENOUGH {
            break;
        }
    }

    println!("{:36}identical  Fortran failed  mismatches  calls compared", "");
    for (Pairing { name, .. }, tally) in pairings.iter().zip(tallies) {
        let Tally { identical, fortran_failed, mismatches, calls } = tally;
        println!("{name:36}{identical:9}{fortran_failed:16}{mismatches:12}{calls:16}");
    }
    if mismatches > 0 {
        println!("To see one in full: make differential CASES=1 SEED=<its seed>");
    }
    let passed = mismatches == 0 && (is_alone || large_cases_agree(&host, &pairings)?);
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Here the Fortran must not fail either, or nothing would have been compared.
fn large_cases_agree(host: &Host, pairings: &[Pairing]) -> Result<bool, Box<dyn Error>> {
    let mut all_agree = true;
    for pairing in pairings {
        let findings = pairing.compare(host, Case::Uniform(LARGE), false)?;
        let (verdict, routines) = (pairing.judge(&findings), findings.calls.len());
        println!("{:36}{LARGE} nodes, {routines} routines: {verdict:?}", pairing.name);
        all_agree &= verdict == Verdict::Identical && routines >= 9;
    }
    Ok(all_agree)
}
