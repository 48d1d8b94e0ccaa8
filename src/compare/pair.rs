//! One call on both libraries, and the ways in which their answers can differ.
//!
//! Both sides are given the same arguments, and the variables then take what ours left in them. So
//! whatever a sequence of calls reads comes from our library, however the other one misbehaves.

use std::collections::HashMap;

use super::child::{Answer, Ending, Process};
use super::comparison::{Comparison, Difference, Findings, Remark, RemarkKind};
use super::variables::{Array, Call, Variables};
use super::{Edition, Error, Package};

/// The routines that exist to print.
const PRINTERS: [&str; 3] = ["TRPRNT", "TRLPRT", "VORONOI_POLY_COUNT"];
/// How our libraries begin a line that says that the original would fail.
const NOTICE: &str = "thiessen: ";

/// Why a sequence of calls does not go on.
pub enum Halt {
    /// One side lacks the routine. The sequence passes over the step that needs it.
    Skip,
    /// The case cannot go further, and the findings say why.
    End,
    /// The comparison itself failed.
    Error(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub type Step<T = ()> = Result<T, Halt>;

/// Our library and theirs, each in a fresh process.
pub struct Pair<'a> {
    pub variables: Variables,
    pub comparison: &'a Comparison<'a>,
    ours: Process,
    theirs: Process,
    /// Whether both have a routine, for those that have been asked about.
    shared: &'a mut HashMap<String, bool>,
    findings: &'a mut Findings,
    /// The latest call, and what theirs made of it.
    latest: Option<(Call, Answer)>,
}

impl<'a> Pair<'a> {
    pub fn new(
        comparison: &'a Comparison<'a>,
        [ours, theirs]: [Process; 2],
        shared: &'a mut HashMap<String, bool>,
        findings: &'a mut Findings,
    ) -> Self {
        let variables = Variables::new(comparison.edition.precision());
        Self { variables, comparison, ours, theirs, shared, findings, latest: None }
    }

    pub fn edition(&self) -> Edition {
        self.comparison.edition
    }

    /// Makes a call on both sides. Each variable that has a `>` before it is compared, whole.
    pub fn call(&mut self, statement: &str) -> Step {
        let call = self.variables.call(statement);
        if !self.both_take(&call) {
            return Err(Halt::Skip);
        }
        let ours = self.ours.call(&call, self.comparison.limit)?;
        let notice = ours.printed.lines().find(|line| line.starts_with(NOTICE));
        // Where ours says that the original hangs, theirs is not waited on for long.
        let limit = notice.map_or(self.comparison.limit, |_| self.comparison.limit_for_hangs);
        let theirs = self.theirs.call(&call, limit)?;
        if let Some(transcript) = &mut self.findings.transcript {
            transcript.push(format!("call {call}: theirs {}", theirs.describe()));
        }

        let verdict = match notice {
            Some(notice) => Some(after_notice(notice, &theirs)),
            None => judge_endings(&call, &ours, &theirs),
        };
        let goes_on = notice.is_none() && ours.returned() && theirs.returned();
        if notice.is_none() {
            *self.findings.calls.entry(call.routine.clone()).or_default() += 1;
        }
        self.latest = Some((call, theirs));
        match verdict {
            Some(Ok((kind, how))) => self.remark(kind, how),
            Some(Err(how)) => return Err(self.differ(how)),
            None => {}
        }
        if !goes_on {
            return Err(Halt::End);
        }
        ours.outputs.into_iter().for_each(|(name, array)| self.variables.set(name, array));
        let mut marked = statement.split(' ').filter_map(|word| word.strip_prefix('>'));
        marked.try_for_each(|name| self.compare(name, i32::MAX))
    }

    /// Makes a call that has an `IER`, compares that, and tells whether it is 0.
    pub fn succeeds(&mut self, statement: &str) -> Step<bool> {
        self.call(statement)?;
        self.compare("IER", 1)?;
        Ok(self.variables.integer("IER") == 0)
    }

    /// Compares the first `count` elements of each of the `names`, as the latest call left them.
    pub fn compare(&mut self, names: &str, count: i32) -> Step {
        for name in names.split(' ') {
            let Some((call, answer)) = &self.latest else { break };
            let Some(theirs) = answer.output(name) else { continue };
            let count = count.max(0) as usize;
            if let Some(transcript) = &mut self.findings.transcript {
                transcript.push(format!("  {name} = {:?}", theirs.widened(count)));
            }
            let Some(unequal) = self.variables.get(name).compare(theirs, name, count) else {
                continue;
            };
            let edition = self.edition();
            if unequal.greatest == 0.0 {
                if !edition.facts.unsigned_zeros.contains(&(&call.routine, name)) {
                    self.remark(RemarkKind::SignOfZero, unequal.how);
                }
            } else if call.routine == "TRANS"
                && unequal.greatest < 8.0 * edition.precision().epsilon()
            {
                self.remark(RemarkKind::VectorSines, unequal.how);
            } else {
                return Err(self.differ(unequal.how));
            }
        }
        Ok(())
    }

    /// Compares the triangulation that the latest call left, and tells whether there is one.
    pub fn compare_mesh(&mut self) -> Step<bool> {
        let arrays = self.variables.mesh_arrays(self.edition().package());
        arrays.iter().try_for_each(|&(name, count)| self.compare(name, count))?;
        Ok(arrays.len() > 1)
    }

    /// The same, for lists that ours has left damaged, as the original does. A copy that damages
    /// them otherwise is not for that another edition, so a difference is only remarked on.
    pub fn compare_damaged_mesh(&mut self) -> Step {
        let outcome = self.compare_mesh().map(drop);
        if let Some(difference) = self.findings.difference.take() {
            self.remark(RemarkKind::OtherFailure, difference.how);
        }
        outcome
    }

    /// Notes a difference in a real scalar that matters only to a call with bad arguments.
    pub fn compare_after_bad_input(&mut self, name: &str) {
        let theirs = self.latest.as_ref().and_then(|(_, answer)| answer.output(name));
        if let Some(unequal) = theirs.and_then(|it| self.variables.get(name).compare(it, name, 1)) {
            self.remark(RemarkKind::BadInput, unequal.how);
        }
    }

    /// Whether both sides have the routine, with the arguments of this call.
    fn both_take(&mut self, call: &Call) -> bool {
        let routine = &call.routine;
        let ask = || {
            let is_wanted = !self.comparison.left_out.contains(routine);
            is_wanted && self.ours.has(routine) && self.theirs.has(routine)
        };
        if !*self.shared.entry(routine.clone()).or_insert_with(ask) {
            return false;
        }
        let Some(how) = self.comparison.misfit.and_then(|misfit| misfit(call)) else { return true };
        self.findings.other_arguments.insert(routine.clone(), how);
        false
    }

    fn difference(&self, how: String) -> Difference {
        let call = self.latest.as_ref().map(|(call, _)| (call.routine.clone(), call.to_string()));
        let (routine, call) = call.unwrap_or_default();
        Difference { routine, call, how }
    }

    fn differ(&mut self, how: String) -> Halt {
        self.findings.difference = Some(self.difference(how));
        Halt::End
    }

    /// Only the first remark of each kind on a routine is kept.
    fn remark(&mut self, kind: RemarkKind, how: String) {
        let difference = self.difference(how);
        let is_like = |old: &Remark| (old.kind, &old.what.routine) == (kind, &difference.routine);
        if !self.findings.remarks.iter().any(is_like) {
            self.findings.remarks.push(Remark { kind, what: difference });
        }
    }
}

/// A remark, or else a difference that counts against the edition.
type Verdict = Result<(RemarkKind, String), String>;

/// Ours has said that the original would hang, stop or go wrong in this call.
fn after_notice(notice: &str, theirs: &Answer) -> Verdict {
    let why = notice.splitn(3, ": ").last().unwrap_or(notice);
    // A copy that calls one of our libraries gives the same notice.
    let kind = if !theirs.returned() || theirs.printed.contains(notice) {
        RemarkKind::BothFail
    } else if why.contains("go outside an array") || why.contains("undefined values") {
        RemarkKind::Undefined
    } else {
        RemarkKind::OtherFailure
    };
    Ok((kind, format!("theirs {}, and ours says that {why}", theirs.describe())))
}

/// Compares how two calls ended and what they printed. There is nothing to say if that is the same.
fn judge_endings(call: &Call, ours: &Answer, theirs: &Answer) -> Option<Verdict> {
    let is_printer = PRINTERS.contains(&call.routine.as_str());
    let error = |answer: &Answer| match answer.output("IER").map(Array::integers) {
        Some(&[ier]) if ier != 0 => Some(ier),
        _ => None,
    };
    let both = || format!("ours {}, and theirs {}", ours.describe(), theirs.describe());
    let remark = match (ours.ending, theirs.ending) {
        (Ending::Hung(_) | Ending::Crashed(_), _) => return Some(Err(both())),
        (Ending::Returned(_), Ending::Returned(_)) => {
            let how = first_unlike_line(&ours.printed, &theirs.printed)?;
            match error(ours) {
                Some(_) => (RemarkKind::Message, how),
                None if Package::ALL.iter().any(|it| it.builder() == call.routine) => {
                    return Some(Err(how));
                }
                None => (RemarkKind::Printout, how),
            }
        }
        (Ending::Stopped(a), Ending::Stopped(b)) if a == b => {
            (RemarkKind::Message, first_unlike_line(&ours.printed, &theirs.printed)?)
        }
        _ if is_printer => (RemarkKind::Printout, both()),
        (Ending::Stopped(_), Ending::Stopped(_) | Ending::Crashed(_)) => {
            (RemarkKind::Message, both())
        }
        (Ending::Stopped(_), Ending::Returned(_)) if let Some(ier) = error(theirs) => (
            RemarkKind::BadInput,
            format!("theirs returns IER = {ier}, and ours stops the program"),
        ),
        (_, Ending::Stopped(_) | Ending::Crashed(_)) if let Some(ier) = error(ours) => {
            let how = format!("ours returns IER = {ier}, and theirs {}", theirs.describe());
            (RemarkKind::BadInput, how)
        }
        _ => return Some(Err(both())),
    };
    Some(Ok(remark))
}

fn first_unlike_line(ours: &str, theirs: &str) -> Option<String> {
    if ours == theirs {
        return None;
    }
    let mut lines = [ours, theirs].map(|text| text.lines().filter(|line| !line.trim().is_empty()));
    let unlike = std::iter::repeat_with(|| lines.each_mut().map(Iterator::next))
        .find(|[ours, theirs]| ours != theirs || ours.is_none());
    let Some(lines @ ([Some(_), _] | [_, Some(_)])) = unlike else {
        return Some("the printed text has other empty lines".into());
    };
    let [ours, theirs] = lines.map(|line| match line {
        Some(line) => format!("{:?}", String::from_iter(line.chars().take(200))),
        None => "nothing".into(),
    });
    Some(format!("ours prints {ours} where theirs prints {theirs}"))
}
