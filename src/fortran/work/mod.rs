//! Counting steps, so that tests can tell how a routine's cost grows without timing it.

#[cfg(test)]
mod tests;

/// Notes some steps of an inner loop. Outside the tests it does nothing.
#[inline(always)]
pub(crate) fn count(_steps: usize) {
    #[cfg(test)]
    tests::STEPS.set(tests::STEPS.get() + _steps);
}
