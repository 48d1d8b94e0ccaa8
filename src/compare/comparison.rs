//! Cases run on one of our libraries and on another, and what they find.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::child::{Host, Process};
use super::pair::{Halt, Pair};
use super::sequence::{self, Case};
use super::variables::Call;
use super::{Edition, Error, Result};

/// Says how a routine's own arguments differ from those of a call to it, if they do.
pub(crate) type Misfit<'a> = &'a dyn Fn(&Call) -> Option<String>;

/// One of our libraries, and the Fortran that should agree with it.
pub struct Comparison<'a> {
    host: &'a Host,
    ours: PathBuf,
    theirs: PathBuf,
    pub(super) edition: Edition,
    /// The Fortran module that holds their routines, if one does.
    pub(crate) module: Option<&'a str>,
    pub(crate) misfit: Option<Misfit<'a>>,
    /// Routines that are not to be called.
    pub left_out: &'a [String],
    /// How long a call may take.
    pub limit: Duration,
    /// How long theirs is given for a call in which ours says that the original fails.
    pub limit_for_hangs: Duration,
    /// Whether to go on after an edit has left lists that describe no triangulation. The port is
    /// faithful even there, but a user's copy need not be.
    pub continues_on_damaged_lists: bool,
    /// Whether to keep a [`Findings::transcript`].
    pub transcribes: bool,
}

/// A call in which two libraries do not do the same.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The routine's name, in capitals.
    pub routine: String,
    /// The call, with its arguments.
    pub call: String,
    /// What differs first, such as `LIST(2) is 4 in ours, 3 in theirs`.
    pub how: String,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.call, self.how)
    }
}

/// A difference that does not show the copy to be another edition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// What sort of thing it is.
    pub kind: RemarkKind,
    /// Where it was first seen.
    pub what: Difference,
}

/// The sorts of [`Remark`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RemarkKind {
    /// One gives 0 where the other gives −0.
    SignOfZero,
    /// TRANS differs in its last bits. An optimising compiler takes its sines and cosines from a
    /// vector library, which rounds less carefully.
    VectorSines,
    /// A routine that succeeds, such as TRPRNT, prints other text.
    Printout,
    /// A routine that fails prints another message, or stops with another status.
    Message,
    /// On bad input one stops the program and the other returns, or they leave different values.
    BadInput,
    /// The original hangs, stops or damages its lists here, and theirs does something else.
    OtherFailure,
    /// Ours says that the original hangs, stops or goes wrong here, and theirs fails too.
    BothFail,
    /// Ours says that the original goes outside an array or uses an unset value here. Theirs
    /// returned, with whatever the memory held.
    Undefined,
}

impl RemarkKind {
    /// Whether theirs did something that the original would not have.
    pub fn is_a_departure(self) -> bool {
        !matches!(self, Self::BothFail | Self::Undefined)
    }
}

/// What running the same calls on two libraries showed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// How many calls of each routine were compared.
    pub calls: BTreeMap<String, usize>,
    /// The first difference in a result, which ended the comparison.
    pub difference: Option<Difference>,
    /// Lesser differences: the first of each kind for each routine.
    pub remarks: Vec<Remark>,
    /// How many cases ended with no difference.
    pub(crate) cases_agreed: usize,
    /// The routines that were not called because theirs has other arguments, and how those differ.
    pub(crate) other_arguments: BTreeMap<String, String>,
    /// Each call, and what theirs left in the arrays that were compared.
    #[doc(hidden)]
    pub transcript: Option<Vec<String>>,
}

impl Findings {
    /// Every way in which theirs did what the original would not: the remarks, then the difference.
    pub fn departures(&self) -> impl Iterator<Item = &Difference> {
        let remarks = self.remarks.iter().filter(|remark| remark.kind.is_a_departure());
        remarks.map(|remark| &remark.what).chain(&self.difference)
    }

    /// How many calls were compared in all.
    pub fn call_count(&self) -> usize {
        self.calls.values().sum()
    }
}

impl<'a> Comparison<'a> {
    /// Compares the shared library `ours`, which is our library for `edition`, with `theirs`.
    pub fn new(host: &'a Host, edition: Edition, ours: &Path, theirs: &Path) -> Self {
        Self {
            host,
            ours: ours.into(),
            theirs: theirs.into(),
            edition,
            module: None,
            misfit: None,
            left_out: &[],
            limit: Duration::from_secs(10),
            limit_for_hangs: Duration::from_millis(40),
            continues_on_damaged_lists: false,
            transcribes: false,
        }
    }

    /// Runs the cases in turn, each in fresh processes, until one shows a difference.
    pub fn run<'c>(&self, cases: impl IntoIterator<Item = Case<'c>>) -> Result<Findings> {
        // Whatever files the routines write are thrown away.
        let folder = tempfile::tempdir().map_err(Error::Child)?;
        let start = |library| Process::start(self.host, library, Some(folder.path()));
        let transcript = self.transcribes.then(Vec::new);
        let (mut findings, mut shared) =
            (Findings { transcript, ..Findings::default() }, HashMap::new());
        for case in cases {
            let processes = [start(&self.ours)?, start(&self.theirs)?.within(self.module)];
            let pair = Pair::new(self, processes, &mut shared, &mut findings);
            if let Err(Halt::Error(error)) = sequence::run(pair, case) {
                return Err(error);
            }
            if findings.difference.is_some() {
                break;
            }
            findings.cases_agreed += 1;
        }
        Ok(findings)
    }
}
