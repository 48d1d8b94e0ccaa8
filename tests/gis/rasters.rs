//! GeoTIFF, in and out. `external.rs` has the many kinds that GDAL writes.

use std::io::Cursor;

use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::{Gray32Float, RGB8};
use tiff::tags::Tag;

use crate::{Folder, assert_refused, code, pairs, try_read};

/// Two rows of two cells of 10 by 20, tied at (100, 900), with the last cell empty.
pub fn small(keys: &[u16]) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut bytes).unwrap();
    let mut image = encoder.new_image::<Gray32Float>(2, 2).unwrap();
    image.encoder().write_tag(Tag::ModelPixelScaleTag, &[10.0, 20.0, 0.0][..]).unwrap();
    image
        .encoder()
        .write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, 100.0, 900.0, 0.0][..])
        .unwrap();
    image.encoder().write_tag(Tag::GeoKeyDirectoryTag, keys).unwrap();
    image.encoder().write_tag(Tag::GdalNodata, "-99.9").unwrap();
    image.write_data(&[1.5, 2.0, 3.0, -99.9]).unwrap();
    bytes.into_inner()
}

#[test]
fn the_tie_point_is_a_corner_unless_the_file_says_centre() {
    let areas = try_read("t.tif", small(&[1, 1, 0, 1, 3072, 0, 1, 27700])).unwrap();
    assert_eq!(pairs(&areas), [[105.0, 890.0], [115.0, 890.0], [105.0, 870.0]]);
    assert_eq!((code(&areas), areas.heights), (Some(27700), Some(vec![1.5, 2.0, 3.0])));
    let points = try_read("t.tif", small(&[1, 1, 0, 1, 1025, 0, 1, 2])).unwrap();
    assert_eq!(pairs(&points), [[100.0, 900.0], [110.0, 900.0], [100.0, 880.0]]);
}

#[test]
fn our_geotiff_holds_the_same_grid_as_our_ascii_file() {
    let folder = Folder::new();
    folder.put("dem.prj", folder.text("dem.prj").replace(",9.0", ",9.5"));
    folder.run("terrain dem.asc --grid 4 -o a.asc");
    folder.run("terrain dem.asc --grid 4 -o b.tif");
    let [ascii, tiff] = ["a.asc", "b.tif"].map(|name| folder.points(name));
    assert_eq!(
        (&tiff.points, &tiff.heights, &tiff.numbers),
        (&ascii.points, &ascii.heights, &ascii.numbers)
    );
    assert_eq!((code(&tiff), tiff.crs.unwrap().to_prj()), (None, Some(folder.text("dem.prj"))));
}

#[test]
fn a_photograph_is_not_a_terrain() {
    let mut bytes = Cursor::new(Vec::new());
    TiffEncoder::new(&mut bytes).unwrap().write_image::<RGB8>(1, 1, &[1, 2, 3]).unwrap();
    assert_refused("t.tif", bytes.into_inner(), "colour");
    assert_refused("t.tif", &small(&[1, 1, 0, 0])[..40], "damaged");
}
