//! The region that the polygons of a file cover.

use std::path::Path;

use thiessen::formats::read::Shapes;
use thiessen::mesh::{self, Boundary, Surface};

use crate::failure::{Failure, Result};
use crate::messages::{self, first_few};

/// Unites the polygons of the file at `path`, and warns of one that lies inside another.
pub fn united<S: Surface>(shapes: &Shapes, path: &Path) -> Result<Boundary<S>> {
    unite(&shapes.polygons()?, path)
}

/// [`united`], for polygons that have been taken out of the file already.
pub fn unite<S: Surface>(polygons: &[Vec<Vec<[f64; 2]>>], path: &Path) -> Result<Boundary<S>> {
    let name = path.display();
    let boundary = Boundary::from_polygons(polygons).map_err(|error| match error {
        mesh::Error::Boundary(cause) => {
            let cause = cause.renumbered(|corner| corner + 1);
            Failure::Data(format!("{name}: the boundary is no polygon: {cause}"))
        }
        error => Failure::Data(format!("{name}: {error}")),
    })?;
    if !boundary.enclosed().is_empty() {
        let pair = |[inner, outer]: &[usize; 2]| format!("{} inside {}", inner + 1, outer + 1);
        messages::warning(format_args!(
            "{name}: a polygon that lies wholly inside another adds nothing ({}); a hole has to be an inner ring of its polygon",
            first_few(boundary.enclosed().iter().map(pair))
        ));
    }
    Ok(boundary)
}
