//! Runs a package's records, and checks that none of its routines goes untested.

use std::collections::HashMap;
use std::error::Error;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;

use crate::arrays::{Element, Expectation};
use crate::call::{Argument, Call};
use crate::record::{Case, Record, Statement, read_from_repository};

/// What a dispatcher returns. An error that the original reports in IER belongs in that argument;
/// one returned here fails the case.
pub type Outcome = Result<(), Box<dyn Error>>;

type Dispatch<'a, R> = &'a (dyn Fn(&Call<R>) -> Outcome + Sync);

pub struct Package {
    /// As in the names of its records.
    pub name: &'static str,
    /// Every routine, in capitals, with spaces between.
    pub routines: &'static str,
    /// The routines that no record calls, each with the file of the test that does.
    pub tested_elsewhere: &'static [(&'static str, &'static str)],
}

impl Package {
    /// Replays every case in the precision of `R`, and lists those that fail.
    pub fn replay<R: Element>(&self, dispatch: fn(&Call<R>) -> Outcome) {
        replay(self.name, &[], &dispatch);
    }

    pub fn assert_every_routine_is_tested(&self) {
        let untested = self.untested_routines();
        assert!(untested.is_empty(), "{} has no test of {untested:?}", self.name);
    }

    fn untested_routines(&self) -> Vec<&str> {
        let records = [4, 8].map(|real_bytes| Record::read(self.name, real_bytes));
        let cases = records.each_ref().map(Record::cases);
        let recorded = |name: &str| {
            cases.iter().all(|cases| {
                cases.iter().flat_map(|case| &case.lines).any(|line| {
                    matches!(line.statement, Statement::Call { routine, .. } if routine == name)
                })
            })
        };
        let tested_elsewhere = |name: &str| {
            self.tested_elsewhere.iter().any(|&(routine, path)| {
                routine == name && {
                    let (source, name) = (read_from_repository(path), name.to_lowercase());
                    let calls = ["(", "::<"].iter().any(|s| source.contains(&format!("{name}{s}")));
                    calls && source.contains("#[test]")
                }
            })
        };
        let routines = self.routines.split_whitespace();
        routines.filter(|name| !recorded(name) && !tested_elsewhere(name)).collect()
    }
}

/// Replays the record of this name in the precision of `R`, but for the cases that are `left_out`.
pub fn replay<R: Element>(name: &str, left_out: &[&str], dispatch: Dispatch<R>) {
    let record = Record::read(name, size_of::<R>());
    let mut cases = record.cases();
    cases.retain(|case| !left_out.contains(&case.name));
    assert!(!cases.is_empty(), "{} has no cases", record.path);
    if let Ok(only) = std::env::var("REPLAY_CASE") {
        cases.retain(|case| case.name == only);
        assert!(!cases.is_empty(), "{} has no case `{only}`", record.path);
    }
    // Hidden state is per thread, so a new thread is a fresh program.
    let run_afresh = |case| thread::scope(|s| s.spawn(|| run(case, dispatch)).join().unwrap());
    let faults: Vec<String> = (cases.iter().filter_map(|case| run_afresh(case).err()))
        .map(|fault| format!("{}:{fault}", record.path))
        .collect();
    let (failed, all) = (faults.len(), cases.len());
    assert!(faults.is_empty(), "{failed} of {all} cases fail:\n{}", faults.join("\n"));
}

/// Runs a case as far as its first fault.
fn run<R: Element>(case: &Case, dispatch: Dispatch<R>) -> Result<(), String> {
    let mut arrays = HashMap::new();
    let mut last_call = "";
    for line in &case.lines {
        if matches!(line.statement, Statement::Call { .. }) {
            last_call = line.text;
        }
        catch_unwind(AssertUnwindSafe(|| execute(&line.statement, &mut arrays, dispatch)))
            .unwrap_or_else(|_| Err("panicked".into()))
            .map_err(|fault| {
                format!("{}: case {}: `{last_call}`: {fault}", line.number, case.name)
            })?;
    }
    Ok(())
}

fn execute<'a, R: Element>(
    statement: &Statement<'a>,
    arrays: &mut HashMap<&'a str, Argument<R>>,
    dispatch: Dispatch<R>,
) -> Outcome {
    match *statement {
        Statement::Ints { name, ref values } => {
            arrays.insert(name, Argument::parse_ints(values));
        }
        Statement::Reals { name, ref values } => {
            arrays.insert(name, Argument::parse_reals(values));
        }
        Statement::Call { result, routine, ref arguments } => {
            dispatch(&Call::new(routine, arguments, result, arrays))?;
        }
        Statement::Want { name, ref values } => {
            arrays[name].check(name, &Expectation::Exactly(values))?;
        }
        Statement::Near { name, ref values } => {
            arrays[name].check(name, &Expectation::Nearly(values))?;
        }
        Statement::Hash { name, count, digest } => {
            arrays[name].check(name, &Expectation::Hash { count, digest })?;
        }
    }
    Ok(())
}

#[test]
fn a_routine_without_a_test_is_noticed() {
    let tested_elsewhere = &[("TRPLOT", "tests/replay/arrays.rs")];
    let package = Package { name: "sloan", routines: "DELTRI TRMESH TRPLOT", tested_elsewhere };
    assert_eq!(package.untested_routines(), ["TRMESH", "TRPLOT"]);
}

#[test]
#[should_panic(expected = "`call DELTRI 4 4 X Y LIST BIN V E NUMTRI`: NUMTRI(1) is")]
fn a_port_that_does_nothing_fails() {
    Package { name: "sloan", routines: "", tested_elsewhere: &[] }.replay::<f32>(|_| Ok(()));
}
