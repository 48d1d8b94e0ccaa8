//! Choosing an edition of a package.

use std::cell::Cell;

/// An edition of one of the packages: a copy in wide use that differs from the published source.
///
/// The ports follow the published source unless they are called inside [`Edition::run`]. They keep
/// the published argument lists in every edition.
///
/// ```
/// use thiessen::fortran::Edition;
/// use thiessen::tripack::trmesh;
///
/// // Four nodes so close together that the tolerance of the swap test decides the diagonal.
/// let x = [0.0, 4.0, 1.0, 2.0].map(|x| x / 8192.0);
/// let y = [0.0, 0.0, 1.0, -2.0].map(|y| y / 8192.0);
/// let first_entry = || {
///     let (mut list, mut lptr, mut lend, mut lnew) = ([0; 12], [0; 12], [0; 4], 0);
///     trmesh(4, &x, &y, &mut list, &mut lptr, &mut lend, &mut lnew, &mut [], &mut [], &mut [])
///         .map(|()| list[0])
/// };
/// assert_eq!(first_entry()?, 4);
/// assert_eq!(Edition::TripackBurkardt.run(first_entry)?, 2);
/// # Ok::<(), thiessen::fortran::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Edition {
    /// Every package as its author published it.
    #[default]
    Published,
    /// Sloan's routines as CalculiX has them, with a larger supertriangle.
    SloanCalculix,
    /// Burkardt's Fortran 90 STRIPACK, whose `TRMESH` and `ADDNOD` stop the program on bad input.
    StripackBurkardt,
    /// The STRIPACK in stripy, whose `TRMESH` has eight arguments.
    StripackShort,
    /// The first TRIPACK, as in ACM Algorithm 761 (`f32`) and in R's akima (`f64`).
    Tripack1,
    /// Burkardt's Fortran 90 TRIPACK, with twice the tolerance in the swap test.
    TripackBurkardt,
}

thread_local! {
    static CURRENT: Cell<Edition> = const { Cell::new(Edition::Published) };
}

impl Edition {
    /// Does `work`, during which the ports that it calls on this thread follow this edition.
    ///
    /// An edition changes only its own package, which for TRIPACK includes the `swap`, `delnb` and
    /// `delarc` that it shares with STRIPACK. The others are as published, even if an outer `run`
    /// chose otherwise. Threads that `work` starts need a `run` of their own.
    #[inline]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        /// Puts the outer edition back, even if `work` panics.
        struct Restore(Edition);
        impl Drop for Restore {
            #[inline]
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _outer = Restore(CURRENT.replace(self));
        work()
    }

    #[inline]
    pub(crate) fn current() -> Self {
        CURRENT.get()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_outer_edition_comes_back_even_after_a_panic() {
        Edition::Tripack1.run(|| {
            assert_eq!(Edition::StripackShort.run(Edition::current), Edition::StripackShort);
            assert!(std::panic::catch_unwind(|| Edition::Published.run(|| panic!())).is_err());
            assert_eq!(Edition::current(), Edition::Tripack1);
            assert_eq!(std::thread::spawn(Edition::current).join().unwrap(), Edition::Published);
        });
        assert_eq!(Edition::current(), Edition::Published);
    }
}
