//! Splines, smoothing, extrapolation and regridding.

mod accuracy;
mod awkward;
mod calls;
mod contours;
mod functions;
mod records;
mod regridding;
mod smoothing;
#[path = "../support/mod.rs"]
mod support;
mod surfaces;
