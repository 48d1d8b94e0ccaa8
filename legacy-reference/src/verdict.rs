//! When two runs of one script count as agreeing.

use thiessen_foreign::{Ending, Observation, Run, Values, first_difference};

/// How our library's run compares with the Fortran's.
#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Both finished, and every call gave the same values.
    Identical {
        /// How many calls there were.
        calls: usize,
    },
    /// They agree up to a call in which the Fortran hung, stopped, crashed or went outside an
    /// array, and ours said so.
    FortranFailed {
        /// How many calls came before that one.
        calls: usize,
    },
    /// The call and the element at which they first differ.
    Mismatch(String),
}

impl Verdict {
    /// `bounds_checked` says whether the Fortran stops when it goes outside an array.
    pub(crate) fn of(ours: &Run, theirs: &Run, bounds_checked: bool) -> Self {
        let difference = first_difference(&ours.report, &theirs.report);
        let shared = ours.report.len().min(theirs.report.len());
        let agreed = &ours.report[..difference.as_ref().map_or(shared, |(place, _)| *place)];
        let begun = || agreed.iter().filter(|seen| matches!(seen.values, Values::Call));
        let (calls, statement) =
            (begun().count(), begun().next_back().map_or("", |call| &call.name));
        let mismatch = |how: &str| {
            Self::Mismatch(
                format!("call {calls}, {statement}: {how}\n{}", ours.messages).trim_end().into(),
            )
        };

        let routine = statement.rsplit(" = ").next().and_then(|call| call.split(' ').next());
        let subject = format!("thiessen: {}:", routine.unwrap_or_default());
        let notice = ours.messages.lines().find(|line| line.starts_with(&subject));
        // Without checks it carries on with whatever memory held, which no port can match.
        if !bounds_checked && notice.is_some_and(|line| line.contains("go outside an array")) {
            return Self::FortranFailed { calls: calls - 1 };
        }
        if let Some((_, how)) = &difference {
            return mismatch(how);
        }
        let endings = || mismatch(&format!("ours {:?}, theirs {:?}", ours.ending, theirs.ending));
        match (ours.ending, theirs.ending) {
            (Ending::Hung | Ending::Crashed, _) => endings(),
            _ if ours.report.len() < theirs.report.len() => endings(),
            (Ending::Finished, Ending::Finished) => Self::Identical { calls },
            (_, Ending::Finished) => endings(),
            _ if notice.is_some() => Self::FortranFailed { calls: calls - 1 },
            // Burkardt's edition stops the program at errors that the original only reports.
            (_, Ending::Stopped) if reports_error(&ours.report[shared..]) => {
                Self::FortranFailed { calls: calls - 1 }
            }
            _ => endings(),
        }
    }
}

fn reports_error(rest: &[Observation]) -> bool {
    Observation::integers(&rest[..rest.len().min(1)], "IER").iter().any(|&ier| ier != 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(list: Option<[i32; 2]>, ending: Ending, messages: &str) -> Run {
        let call = Observation { name: "TRMESH N".into(), values: Values::Call };
        let list = list
            .map(|list| Observation { name: "LIST".into(), values: Values::Integers(list.into()) });
        Run { report: [call].into_iter().chain(list).collect(), ending, messages: messages.into() }
    }

    #[test]
    fn a_mismatch_names_the_call_and_the_element() {
        let ours = run(Some([1, 2]), Ending::Finished, "");
        assert_eq!(Verdict::of(&ours, &ours, true), Verdict::Identical { calls: 1 });
        assert_eq!(
            Verdict::of(&ours, &run(Some([1, 3]), Ending::Finished, ""), true),
            Verdict::Mismatch("call 1, TRMESH N: LIST(2) is 2 in ours, 3 in theirs".into())
        );
    }

    #[test]
    fn a_hang_is_excused_only_in_the_fortran_and_only_if_ours_saw_it() {
        let hung = run(None, Ending::Hung, "");
        let silent = run(Some([1, 2]), Ending::Finished, "");
        let rescued =
            run(Some([1, 2]), Ending::Finished, "thiessen: TRMESH: it would never return");
        assert_eq!(Verdict::of(&rescued, &hung, true), Verdict::FortranFailed { calls: 0 });
        for (ours, theirs) in [(&silent, &hung), (&hung, &hung), (&hung, &silent)] {
            assert!(matches!(Verdict::of(ours, theirs, true), Verdict::Mismatch(_)));
        }
    }

    #[test]
    fn a_stray_read_is_excused_only_where_no_bounds_check_could_confirm_it() {
        let ours =
            run(Some([0, 0]), Ending::Finished, "thiessen: TRMESH: it would go outside an array");
        let theirs = run(Some([1, 2]), Ending::Finished, "");
        assert_eq!(Verdict::of(&ours, &theirs, false), Verdict::FortranFailed { calls: 0 });
        assert!(matches!(Verdict::of(&ours, &theirs, true), Verdict::Mismatch(_)));
    }
}
