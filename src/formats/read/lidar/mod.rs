//! LAS and LAZ point clouds.

pub(super) mod system;
mod vet;

use std::panic::{AssertUnwindSafe, catch_unwind};

use las::{PointData, PointDataBuilder, Reader, Transform};

use super::error::{ReadError, Result, counted, listed, refuse};
use super::table::Table;
use super::{Column, Notes, limits};

pub(super) const MAGIC: &[u8] = b"LASF";

/// How many bytes of records are decoded at a time.
const BATCH_BYTES: u64 = 1 << 20;

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the LAS file is damaged or cut short: {cause}"))
}

/// The points of the given classes, or of all, numbered by their records.
pub(super) fn read(mut bytes: Vec<u8>, classes: &[u8], notes: &mut Notes) -> Result<Table> {
    vet::make_safe(&mut bytes)?;
    // The decompressor indexes its tables by what it decodes, so damage can make it panic.
    let decoded = catch_unwind(AssertUnwindSafe(|| decode(bytes, classes)));
    let cloud = decoded.unwrap_or_else(|_| Err(damaged("its points cannot be decoded")))?;

    if cloud.withheld > 0 {
        notes
            .assumptions
            .push(format!("left out {} marked as withheld", counted(cloud.withheld, "point")));
    }
    let present = (0..256).filter(|&class| cloud.per_class[class] > 0);
    let census =
        listed(present.clone().map(|class| format!("{class} ({})", cloud.per_class[class])), 12);
    if classes.is_empty() && present.count() > 1 {
        notes.assumptions.push(format!(
            "kept every class, with these counts: {census}; --class 2 keeps only the ground"
        ));
    } else if !classes.is_empty() {
        let wanted = listed(classes, 12);
        if cloud.numbers.is_empty() {
            refuse!("no point has class {wanted}; the classes, with their counts, are {census}");
        }
        notes.assumptions.push(format!("kept only class {wanted}"));
    }
    if !cloud.columns.iter().flatten().all(|value| value.is_finite()) {
        return Err(damaged("its scale or offset is not a usable number"));
    }
    let columns = ["x", "y", "z", "class", "intensity"].into_iter().zip(cloud.columns);
    let columns = columns.map(|(name, values)| Column::of_numbers(name, values)).collect();
    Ok(Table { numbers: Some(cloud.numbers), ..Table::fixed(columns) })
}

struct Cloud {
    /// x, y, z, class and intensity.
    columns: [Vec<f64>; 5],
    numbers: Vec<u32>,
    per_class: [usize; 256],
    withheld: usize,
}

fn decode(bytes: Vec<u8>, classes: &[u8]) -> Result<Cloud> {
    let mut reader = Reader::new(vet::Shallow::new(bytes)).map_err(damaged)?;
    let mut batch = PointDataBuilder::new().for_header(reader.header()).build();
    let batch_points = BATCH_BYTES / batch.record_len() as u64;
    let mut cloud = Cloud {
        columns: Default::default(),
        numbers: Vec::new(),
        per_class: [0; 256],
        withheld: 0,
    };
    let mut done = 0;
    while reader.fill_points(batch_points, &mut batch).map_err(damaged)? > 0 {
        cloud.add(&batch, done, classes);
        done += batch.len() as u32;
        limits::check_memory(64 * cloud.numbers.len())?;
    }
    Ok(cloud)
}

impl Cloud {
    fn add(&mut self, batch: &PointData, done: u32, classes: &[u8]) {
        let transforms = batch.transforms();
        let [to_x, to_y, to_z] = [transforms.x, transforms.y, transforms.z].map(scaler);
        let withheld_bit = if batch.format().is_extended { 0x04 } else { 0x80 };
        let flags = batch.raw_bytes().chunks_exact(batch.record_len()).map(|record| record[15]);
        let places = batch.x_raw().zip(batch.y_raw()).zip(batch.z_raw());
        let labels = batch.classification().zip(batch.intensity()).zip(flags);
        for ((((x, y), z), ((class, intensity), flags)), number) in
            places.zip(labels).zip(done + 1..)
        {
            if flags & withheld_bit != 0 {
                self.withheld += 1;
                continue;
            }
            self.per_class[usize::from(class)] += 1;
            if classes.is_empty() || classes.contains(&class) {
                let values = [to_x(x), to_y(y), to_z(z), class.into(), intensity.into()];
                self.columns.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
                self.numbers.push(number);
            }
        }
    }
}

/// Where the scale is like 0.001, divides by 1000 instead. That rounds once, and so gives the
/// number that an export as text would.
fn scaler(transform: Transform) -> impl Fn(i32) -> f64 {
    let Transform { scale, offset } = transform;
    let per_unit = (1.0 / scale).round();
    let steps = (offset * per_unit).round();
    let is_decimal = 1.0 / per_unit == scale && steps / per_unit == offset;
    move |raw| match is_decimal {
        true => (f64::from(raw) + steps) / per_unit,
        false => f64::from(raw) * scale + offset,
    }
}
