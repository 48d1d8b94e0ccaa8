//! lee_schachter.
