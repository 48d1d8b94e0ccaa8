//! A file's segments and holes as Tsai's breaklines and exclusion boundaries.

use thiessen::formats::read::{Dataset, Region, Shapes};
use thiessen::methods::{self, Input};
use thiessen::tsai::Boundary;

use crate::failure::{Failure, Result};

/// Every segment is a breakline. Unless the hull is to be kept, rings are boundaries too.
pub fn add<'a>(mut input: Input<'a>, data: &Dataset, keep_hull: bool) -> Result<Input<'a>> {
    let failure = |error: methods::Error| Failure::Data(error.to_string());
    if let Some(heights) = &data.heights {
        input = input.heights(heights).map_err(failure)?;
    }
    for ends in &data.segments {
        input = input.breakline(ends).map_err(failure)?;
    }
    if keep_hull || data.region == Region::Hull || data.segments.is_empty() {
        return Ok(input);
    }
    let beyond = || {
        let reason = "tsai clips only to closed rings, with no island in a hole; give --keep-hull, or use --method fast";
        Failure::Data(reason.into())
    };
    for (ring, depth) in Shapes::from_segments(data)?.rings_with_depths().map_err(|_| beyond())? {
        let kind = *[Boundary::Outer, Boundary::Inner].get(depth).ok_or_else(beyond)?;
        let ring: Option<Vec<_>> = ring.iter().map(|corner| input.index_at(corner)).collect();
        input = input.boundary(kind, &ring.ok_or_else(beyond)?).map_err(failure)?;
    }
    Ok(input)
}
