//! tsai.
