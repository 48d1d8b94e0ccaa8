//! Heights in a GeoTIFF file.

use std::io::Cursor;

use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

use crate::formats::Crs;
use crate::formats::crs::geokeys::GeoKeys;
use crate::formats::read::error::{ReadError, Result, refuse};
use crate::formats::read::grid::Grid;
use crate::formats::read::{Dataset, Notes, Options, Source, Values, limits};

/// The key that says whether the tie point is a cell's corner (1) or its centre (2).
const RASTER_KEY: u16 = 1025;
/// The tag in which GDAL keeps a band's scale and offset, as XML.
const GDAL_METADATA: u16 = 42112;
/// The bit of `NewSubfileType` that marks a mask.
const MASK: u32 = 4;

type Tiff<'a> = Decoder<Cursor<&'a [u8]>>;

/// For x and for y: the value at the centre of the first cell, and the steps along a row and down a column.
type Transform = [[f64; 3]; 2];

fn undecodable(error: TiffError) -> ReadError {
    ReadError::new(match error {
        TiffError::UnsupportedError(cause) => format!(
            "this kind of TIFF is not read ({cause}); rewrite it with gdal_translate -b 1 -co COMPRESS=DEFLATE FILE NEW.tif"
        ),
        cause => format!("the TIFF file is damaged or cut short: {cause}"),
    })
}

pub(in crate::formats::read) fn read(
    source: &Source,
    options: &Options,
    mut notes: Notes,
) -> Result<Dataset> {
    let mut limits = Limits::default();
    // The size of the picture is checked against the memory before it is decoded.
    (limits.decoding_buffer_size, limits.intermediate_buffer_size) =
        (isize::MAX as usize, isize::MAX as usize);
    let mut tiff = Decoder::new(Cursor::new(source.bytes())).map_err(undecodable)?;
    let keys = GeoKeys {
        directory: tiff.get_tag_u16_vec(Tag::GeoKeyDirectoryTag).unwrap_or_default(),
        numbers: tiff.get_tag_f64_vec(Tag::GeoDoubleParamsTag).unwrap_or_default(),
        text: tiff.get_tag_ascii_string(Tag::GeoAsciiParamsTag).unwrap_or_default(),
    };
    let crs = keys.crs();
    if crs.is_none() && keys.state_a_system() {
        notes.warnings.push(Crs::NOT_UNDERSTOOD.to_owned());
    }
    let (columns, rows) = tiff.dimensions().map_err(undecodable)?;
    let (columns, rows) = (columns as usize, rows as usize);
    let transform = match tagged_transform(&mut tiff, &keys)? {
        Some(transform) => transform,
        None => world_file(source)?.unwrap_or_else(|| {
            notes.warnings.push(
                "the file does not say where it lies, so its cells were set one unit apart"
                    .to_owned(),
            );
            [[0.0, 1.0, 0.0], [rows as f64 - 1.0, 0.0, -1.0]]
        }),
    };
    let marks = Marks::of(&mut tiff);
    let heights = first_band(tiff.with_limits(limits), [columns, rows], &marks, &mut notes)?;
    notes.assumptions.push(format!(
        "a GeoTIFF grid of {columns} by {rows}, with a point at the centre of each cell"
    ));

    // A grid of unit steps has each cell's column for x, and its row, counted from the bottom, for y.
    let mut table =
        Grid { columns, rows, origin: [0.0; 2], step: [1.0; 2], heights }.into_table(&mut notes)?;
    if let [xs, ys, ..] = &mut table.columns[..]
        && let (Values::Numbers(xs), Values::Numbers(ys)) = (&mut xs.values, &mut ys.values)
    {
        for (x, y) in xs.iter_mut().zip(ys) {
            let (column, row) = (*x, (rows - 1) as f64 - *y);
            [*x, *y] = transform.map(|[first, along, down]| first + column * along + row * down);
            if !x.is_finite() || !y.is_finite() {
                refuse!("the place or the size of the cells is not a usable number");
            }
        }
    }
    Ok(Dataset { crs, ..table.into_dataset(options, notes)? })
}

fn tagged_transform(tiff: &mut Tiff, keys: &GeoKeys) -> Result<Option<Transform>> {
    let tags = [Tag::ModelTransformationTag, Tag::ModelTiepointTag, Tag::ModelPixelScaleTag];
    let [matrix, ties, scale] = tags.map(|tag| tiff.get_tag_f64_vec(tag).unwrap_or_default());
    let from_corner = match (&matrix[..], &ties[..], &scale[..]) {
        (_, &[column, row, _, x, y, ..], &[dx, dy, ..]) => {
            [[x - column * dx, dx, 0.0], [y + row * dy, 0.0, -dy]]
        }
        (&[a, b, _, x, c, d, _, y, ..], ..) => [[x, a, b], [y, c, d]],
        (_, [], _) => return Ok(None),
        _ => refuse!(
            "the picture is placed by control points, not as a grid; make it one with gdalwarp FILE NEW.tif"
        ),
    };
    let shift = if keys.code(RASTER_KEY) == Some(2) { 0.0 } else { 0.5 };
    Ok(Some(from_corner.map(|[first, along, down]| [first + shift * (along + down), along, down])))
}

/// The six numbers of the `.tfw` file beside the picture.
fn world_file(source: &Source) -> Result<Option<Transform>> {
    let Some(bytes) = source.beside("tfw")? else { return Ok(None) };
    let text = String::from_utf8_lossy(&bytes).replace(',', ".");
    match text
        .split_whitespace()
        .map(|word| word.parse().ok())
        .collect::<Option<Vec<f64>>>()
        .as_deref()
    {
        Some(&[a, c, b, d, x, y]) => Ok(Some([[x, a, b], [y, c, d]])),
        _ => refuse!("the .tfw file beside it does not consist of six numbers"),
    }
}

/// What GDAL's tags say about the stored values.
struct Marks {
    no_data: f64,
    scale: f64,
    offset: f64,
}

impl Marks {
    fn of(tiff: &mut Tiff) -> Self {
        let [no_data, metadata] = [Tag::GdalNodata, Tag::Unknown(GDAL_METADATA)]
            .map(|tag| tiff.get_tag_ascii_string(tag).unwrap_or_default());
        let item = |role: &str| {
            let mut items = metadata.split("<Item").filter_map(|item| item.split_once('>'));
            let (_, rest) =
                items.find(|(tag, _)| tag.contains(role) && tag.contains("sample=\"0\""))?;
            rest.split('<').next()?.trim().parse().ok()
        };
        Self {
            no_data: no_data.trim().parse().unwrap_or(f64::NAN),
            scale: item("role=\"scale\"").unwrap_or(1.0),
            offset: item("role=\"offset\"").unwrap_or(0.0),
        }
    }
}

/// The heights, row by row, with NaN where there is none.
fn first_band(
    mut tiff: Tiff,
    [columns, rows]: [usize; 2],
    marks: &Marks,
    notes: &mut Notes,
) -> Result<Vec<f64>> {
    let bands = match tiff.colortype().map_err(undecodable)? {
        ColorType::Gray(8 | 16 | 32 | 64) => 1,
        ColorType::Multiband { bit_depth: 8 | 16 | 32 | 64, num_samples } => {
            usize::from(num_samples)
        }
        ColorType::Gray(bits) => refuse!(
            "values of {bits} bits are not read; rewrite it with gdal_translate -ot Float32 FILE NEW.tif"
        ),
        _ => refuse!("this is a picture in colour, not a grid of heights"),
    };
    if bands > 1 {
        notes.warnings.push(format!("the heights were taken from the first of {bands} bands"));
    }
    let cells = columns.saturating_mul(rows);
    limits::check_table(cells, 0, 0)?;
    limits::check_memory(cells.saturating_mul(56 + 8 * bands))?;

    // A sparse file has no bytes for a block without data.
    let sizes = tiff
        .get_tag_u64_vec(Tag::TileByteCounts)
        .or_else(|_| tiff.get_tag_u64_vec(Tag::StripByteCounts));
    let sizes = sizes.map_err(undecodable)?;
    let (width, height) = tiff.chunk_dimensions();
    let (width, height) = (width.max(1) as usize, height.max(1) as usize);
    limits::check_memory(width.saturating_mul(height.min(rows)).saturating_mul(16 * bands))?;
    let across = columns.div_ceil(width);
    // With a plane for each band, the first blocks are the first band's, and hold it alone.
    let is_planar = tiff.get_tag_u32(Tag::PlanarConfiguration).is_ok_and(|layout| layout == 2);
    let step = if is_planar { 1 } else { bands.max(1) };
    let mut heights = vec![f64::NAN; cells];
    for block in (0..across * rows.div_ceil(height)).filter(|&block| sizes.get(block) != Some(&0)) {
        let values = widen(tiff.read_chunk(block as u32).map_err(undecodable)?, marks.no_data);
        let (left, top) = (block % across * width, block / across * height);
        let filled = width.min(columns - left);
        for (line, row) in values.chunks(filled * step).zip(top..rows.min(top + height)) {
            let places = &mut heights[row * columns + left..][..filled];
            for (place, value) in places.iter_mut().zip(line.iter().step_by(step)) {
                let height = value * marks.scale + marks.offset;
                *place = if height.is_finite() { height } else { f64::NAN };
            }
        }
    }
    if tiff.more_images() && has_mask(&mut tiff) {
        refuse!(
            "a mask marks the cells without data; give them a value with gdalwarp -dstnodata -9999 FILE NEW.tif"
        );
    }
    Ok(heights)
}

/// GDAL puts the mask straight after the picture. Few decoders know masks, so a failure counts as one.
fn has_mask(tiff: &mut Tiff) -> bool {
    tiff.next_image().is_err()
        || tiff.get_tag_u32(Tag::NewSubfileType).is_ok_and(|kind| kind & MASK != 0)
}

/// The values as doubles, with NaN for `no_data`, which is compared in the precision of the file.
fn widen(values: DecodingResult, no_data: f64) -> Vec<f64> {
    fn each<T>(values: Vec<T>, no_data: f64, to: impl Fn(T) -> f64) -> Vec<f64> {
        values
            .into_iter()
            .map(to)
            .map(|value| if value == no_data { f64::NAN } else { value })
            .collect()
    }
    match values {
        DecodingResult::U8(values) => each(values, no_data, f64::from),
        DecodingResult::U16(values) => each(values, no_data, f64::from),
        DecodingResult::U32(values) => each(values, no_data, f64::from),
        DecodingResult::U64(values) => each(values, no_data, |value| value as f64),
        DecodingResult::I8(values) => each(values, no_data, f64::from),
        DecodingResult::I16(values) => each(values, no_data, f64::from),
        DecodingResult::I32(values) => each(values, no_data, f64::from),
        DecodingResult::I64(values) => each(values, no_data, |value| value as f64),
        DecodingResult::F16(values) => each(values, no_data, f64::from),
        DecodingResult::F32(values) => each(values, f64::from(no_data as f32), f64::from),
        DecodingResult::F64(values) => each(values, no_data, f64::from),
    }
}
