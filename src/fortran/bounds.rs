//! Catching the loops that the originals never leave.

/// [`Cycle`] looks at one state in this many. Most loops end before the first look.
const STRIDE: u64 = 16;

/// Notices when a deterministic loop comes back to a state that it has been in (Brent, 1980).
///
/// Such a loop is endless, so giving up on it loses nothing that the original would have
/// returned. The state is marked at intervals that double. A loop with `n` distinct states is
/// caught within `3 * n * STRIDE` steps, and no array length is needed.
pub(crate) struct Cycle<T> {
    mark: Option<T>,
    steps: u64,
    next_mark: u64,
}

impl<T: Clone + PartialEq> Cycle<T> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { mark: None, steps: 0, next_mark: STRIDE }
    }

    /// Takes a step. `state` must hold all that decides the steps after it.
    #[inline(always)]
    pub(crate) fn repeats(&mut self, state: &T) -> bool {
        self.steps += 1;
        if !self.steps.is_multiple_of(STRIDE) {
            return false;
        }
        std::hint::cold_path();
        let repeated = self.mark.as_ref() == Some(state);
        if self.steps == self.next_mark {
            self.mark = Some(state.clone());
            self.next_mark *= 2;
        }
        repeated
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn catches_every_cycle_and_nothing_else() {
        for (lead_in, period) in [(0, 1), (5, 3), (1000, 2), (3, 777)] {
            let mut cycle = Cycle::new();
            let state = |step| if step < lead_in { -1 - step } else { (step - lead_in) % period };
            let caught = (0..).find(|&step| cycle.repeats(&state(step))).unwrap();
            let states = lead_in + period;
            assert!((states..=3 * states * STRIDE as i32).contains(&caught));
        }
    }
}
