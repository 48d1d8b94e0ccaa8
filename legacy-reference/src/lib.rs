//! The differential test: the same calls on one of our libraries and on Fortran.
//!
//! The calls are those of `thiessen relink` and `thiessen diff`, in `src/compare/sequence`.

#![forbid(unsafe_code)]

use std::path::{Path, PathBuf};

use thiessen::compare::raw::{Case, Comparison};
use thiessen::compare::{Edition, Findings, Host, Package, Precision, Remark, RemarkKind, Result};
use thiessen_foreign::STRIPACK_SYS;

/// One of our libraries, and the Fortran that it must agree with.
pub struct Pairing {
    /// For the table of results.
    pub name: String,
    edition: Edition,
    ours: PathBuf,
    theirs: PathBuf,
}

/// How our library's run compares with the Fortran's.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every call gave the same values.
    Identical,
    /// They agree up to a call in which the Fortran hung, stopped, crashed or went outside an
    /// array, and ours said so.
    FortranFailed,
    /// The call and the element at which they first differ.
    Mismatch(String),
}

impl Pairing {
    /// Every pairing, of the libraries that `make libs listings` put under `target`.
    pub fn all(target: &Path) -> Vec<Self> {
        let pairing = |edition: Edition, peer: &str, theirs: PathBuf| Self {
            name: format!("{}, {peer}", edition.library().replace("libthiessen_", "")),
            edition,
            ours: target.join(format!("link/{}.so", edition.library())),
            theirs,
        };
        let mut pairings = Vec::new();
        for package in [Package::Sloan, Package::Stripack] {
            for precision in [Precision::Single, Precision::Double] {
                let edition = Edition::published(package, precision);
                let listing = format!("listings/{}.so", edition.library().replace("thiessen_", ""));
                pairings.push(pairing(edition, "listing", target.join(listing)));
            }
        }
        let stripack = Edition::published(Package::Stripack, Precision::Double);
        pairings.push(pairing(stripack, STRIPACK_SYS, STRIPACK_SYS.into()));
        pairings
    }

    /// Runs a case on both sides. If it `transcribes`, the findings hold the Fortran's results.
    pub fn compare(&self, host: &Host, case: Case, transcribes: bool) -> Result<Findings> {
        // The listing's TRLIST is quadratic, and takes too long on a large case.
        let is_slow = self.is_listing() && matches!(case, Case::Uniform(_));
        let left_out = Vec::from_iter(is_slow.then(|| "TRLIST".to_owned()));
        let mut comparison = Comparison::new(host, self.edition, &self.ours, &self.theirs);
        comparison.continues_on_damaged_lists = true;
        comparison.left_out = &left_out;
        comparison.transcribes = transcribes;
        comparison.run([case])
    }

    /// What the findings of a case come to.
    pub fn judge(&self, findings: &Findings) -> Verdict {
        if let Some(difference) = &findings.difference {
            return Verdict::Mismatch(difference.to_string());
        }
        let remarks = || findings.remarks.iter().filter(|remark| !self.overlooks(remark));
        match remarks().find(|remark| !self.is_the_fortrans_failure(remark)) {
            Some(remark) => Verdict::Mismatch(remark.what.to_string()),
            None if remarks().next().is_some() => Verdict::FortranFailed,
            None => Verdict::Identical,
        }
    }

    fn is_listing(&self) -> bool {
        !self.theirs.ends_with(STRIPACK_SYS)
    }

    /// The listings leave out the original's error messages, and Burkardt's edition words them
    /// otherwise. His also does not fix the sign of a zero from INTRSC or TRFIND, and
    /// `stripack-sys` was compiled with vector sines.
    fn overlooks(&self, Remark { kind, what, .. }: &Remark) -> bool {
        match kind {
            RemarkKind::Message | RemarkKind::Printout => true,
            RemarkKind::VectorSines => !self.is_listing(),
            RemarkKind::SignOfZero => {
                !self.is_listing() && ["INTRSC", "TRFIND"].contains(&what.routine.as_str())
            }
            _ => false,
        }
    }

    /// A listing checks its bounds, so it must stop where ours says that the original goes outside
    /// an array. `stripack-sys` does not, and it stops at errors that the original only reports.
    fn is_the_fortrans_failure(&self, remark: &Remark) -> bool {
        match remark.kind {
            RemarkKind::BothFail => true,
            RemarkKind::Undefined | RemarkKind::BadInput => !self.is_listing(),
            _ => false,
        }
    }
}
