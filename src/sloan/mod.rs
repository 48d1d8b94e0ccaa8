//! sloan.
