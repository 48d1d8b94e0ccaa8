//! Races against other triangulators.
