//! The differential test: the same calls on one of our libraries and on Fortran.
//!
//! The calls are those of `thiessen relink` and `thiessen diff`, in `src/compare/sequence`.

#![forbid(unsafe_code)]

use std::path::{Path, PathBuf};

use thiessen::compare::raw::{Case, Comparison};
use thiessen::compare::{Edition, Findings, Host, Package, Precision, Remark, RemarkKind, Result};
use thiessen_foreign::STRIPACK_SYS;

/// Seeds take turns among the four listings and `stripack-sys`.
const TURNS: u64 = 5;

/// One of our libraries, and the Fortran that it must agree with.
pub struct Pairing {
    /// For the table of results.
    pub name: String,
    turn: u64,
    edition: Edition,
    ours: PathBuf,
    theirs: PathBuf,
}

/// How our library's run compares with the Fortran's.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every call gave the same values.
    Identical,
    /// They agree up to a call in which the Fortran hung, stopped, crashed, went outside an
    /// array or divided by zero, and ours said so.
    FortranFailed,
    /// The call and the element at which they first differ.
    Mismatch(String),
}

impl Pairing {
    /// Every pairing, of the libraries that `make libs listings` put under `target`.
    pub fn all(target: &Path) -> Vec<Self> {
        let pairing = |turn, edition: Edition, peer: &str, theirs: PathBuf| Self {
            name: format!("{}, {peer}", edition.library().replace("libthiessen_", "")),
            turn,
            edition,
            ours: target.join(format!("link/{}.so", edition.library())),
            theirs,
        };
        let mut pairings = Vec::new();
        for package in [Package::Sloan, Package::Stripack] {
            for precision in [Precision::Single, Precision::Double] {
                let edition = Edition::published(package, precision);
                let listing = format!("listings/{}.so", edition.library().replace("thiessen_", ""));
                pairings.push(pairing(
                    pairings.len() as u64,
                    edition,
                    "listing",
                    target.join(listing),
                ));
            }
        }
        for name in ["stripack", "stripack_burkardt"] {
            let edition = Edition::named(name, Precision::Double).expect("it is in the table");
            pairings.push(pairing(TURNS - 1, edition, STRIPACK_SYS, STRIPACK_SYS.into()));
        }
        pairings
    }

    /// Whether this seed's case is run on this pairing.
    pub fn takes(&self, seed: u64) -> bool {
        seed % TURNS == self.turn
    }

    /// Runs a case on both sides. If it `transcribes`, the findings hold the Fortran's results.
    pub fn compare(&self, host: &Host, case: Case, transcribes: bool) -> Result<Findings> {
        let left_out = match case {
            _ if self.is_across_editions() => vec!["TRPRNT".into(), "TRLPRT".into()],
            // The listing's TRLIST is quadratic, and takes too long on a large case.
            Case::Uniform(_) if self.is_listing() => vec!["TRLIST".into()],
            _ => Vec::new(),
        };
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

    /// Whether our published STRIPACK is set against Burkardt's. His has other printers and
    /// messages, stops at errors that the published one reports, and leaves some zeros unsigned.
    fn is_across_editions(&self) -> bool {
        !self.is_listing() && self.edition.is_published()
    }

    fn overlooks(&self, Remark { kind, what, .. }: &Remark) -> bool {
        match kind {
            // The listings leave out the original's error messages.
            RemarkKind::Message => self.is_listing() || self.is_across_editions(),
            // `stripack-sys` was compiled so.
            RemarkKind::VectorSines => !self.is_listing(),
            RemarkKind::SignOfZero => {
                self.is_across_editions() && ["INTRSC", "TRFIND"].contains(&what.routine.as_str())
            }
            _ => false,
        }
    }

    fn is_the_fortrans_failure(&self, remark: &Remark) -> bool {
        match remark.kind {
            RemarkKind::BothFail => true,
            // A listing checks its bounds, so it must stop where the original would go outside.
            // Nothing stops it where BSORT divides by zero.
            RemarkKind::Undefined => {
                !self.is_listing() || remark.what.how.contains("so the bins have no")
            }
            RemarkKind::BadInput => self.is_across_editions(),
            _ => false,
        }
    }
}
