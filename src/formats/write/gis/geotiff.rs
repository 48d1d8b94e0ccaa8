//! A grid as a GeoTIFF: one band of doubles, with NaN where there is no height.

use std::io::{self, Cursor, Write};

use tiff::TiffResult;
use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::Gray64Float;
use tiff::tags::Tag;

use crate::formats::Crs;
use crate::formats::crs::geokeys::GeoKeys;
use crate::formats::write::Grid;

pub(in crate::formats::write) fn write(
    out: &mut dyn Write,
    grid: &Grid,
    crs: Option<&Crs>,
) -> io::Result<()> {
    // The encoder goes back to fill in offsets, which a stream does not allow.
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size_of_val(grid.heights) + (1 << 20))?;
    encode(&mut bytes, grid, crs).map_err(io::Error::other)?;
    out.write_all(&bytes)
}

fn encode(bytes: &mut Vec<u8>, grid: &Grid, crs: Option<&Crs>) -> TiffResult<()> {
    let Grid { corner: [west, south], cell_size, columns, heights } = *grid;
    let north = south + grid.rows() as f64 * cell_size;
    let mut encoder = TiffEncoder::new(Cursor::new(bytes))?;
    let mut image =
        encoder.new_image::<Gray64Float>(columns.try_into()?, grid.rows().try_into()?)?;
    let tags = image.encoder();
    tags.write_tag(Tag::ModelPixelScaleTag, &[cell_size, cell_size, 0.0][..])?;
    tags.write_tag(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, west, north, 0.0][..])?;
    tags.write_tag(Tag::GdalNodata, "nan")?;
    if let Some(keys) = crs.map(GeoKeys::of) {
        tags.write_tag(Tag::GeoKeyDirectoryTag, &keys.directory[..])?;
        if !keys.text.is_empty() {
            tags.write_tag(Tag::GeoAsciiParamsTag, keys.text.as_str())?;
        }
    }
    image.write_data(heights)
}
