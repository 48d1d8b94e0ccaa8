//! LAS and LAZ.

use std::io::Cursor;

use las::point::{Classification, Format};
use las::{Builder, Point, Writer};

use crate::{assert_refused, cells, pairs, read, try_read};

/// Points along a slope, alternately of classes 1 and 2. The last is withheld.
pub fn cloud(format: u8, is_compressed: bool, count: u32) -> Vec<u8> {
    let mut builder = Builder::from((1, if format < 6 { 2 } else { 4 }));
    builder.point_format = Format { is_compressed, ..Format::new(format).unwrap() };
    builder.transforms.x.offset = 85_000.0;
    let Format { has_gps_time, has_color, .. } = builder.point_format;
    let mut writer = Writer::new(Cursor::new(Vec::new()), builder.into_header().unwrap()).unwrap();
    for index in 0..count {
        let step = f64::from(index);
        let point = Point {
            x: 85_699.883 + step,
            y: step * 0.007,
            z: -step,
            classification: Classification::new(1 + index as u8 % 2).unwrap(),
            is_withheld: index + 1 == count,
            gps_time: has_gps_time.then_some(step),
            color: has_color.then(Default::default),
            ..Point::default()
        };
        writer.write_point(point).unwrap();
    }
    writer.into_inner().unwrap().into_inner()
}

#[test]
fn each_kind_gives_the_decimals_that_were_stored() {
    for (format, is_compressed) in [(0, false), (3, true), (6, false), (7, true)] {
        let bytes = cloud(format, is_compressed, 6);
        let ground = try_read("-", &bytes, |options| options.classes = vec![2]).unwrap();
        assert_eq!(pairs(&ground), [[85_700.883, 0.007], [85_702.883, 0.021]]);
        assert_eq!((ground.numbers, ground.heights), (vec![2, 4], Some(vec![-1.0, -3.0])));
        assert_eq!(cells(&read("-", &bytes), "class"), ["1.0", "2.0", "1.0", "2.0", "1.0"]);
        let none = try_read("-", &bytes, |options| options.classes = vec![9]);
        assert!(none.unwrap_err().contains("1 (3), 2 (2)"));
    }
}

#[test]
fn layers_are_followed_from_chunk_to_chunk() {
    assert_eq!(read("-", cloud(6, true, 50_010)).points.len(), 50_009);
}

#[test]
fn a_false_count_is_refused() {
    const LEGACY_COUNT: usize = 107;
    for is_compressed in [false, true] {
        for (count, words) in [(400_000_000u32, "damaged"), (1_000_000_000, "limit")] {
            let mut bytes = cloud(0, is_compressed, 6);
            bytes[LEGACY_COUNT..][..4].copy_from_slice(&count.to_le_bytes());
            assert_refused("-", bytes, words);
        }
    }
}

#[test]
fn no_run_of_ones_makes_the_decoder_recurse_for_ever() {
    for format in [1, 6] {
        let good = cloud(format, true, 20);
        let is_refused = |&start: &usize| {
            let mut bytes = good.clone();
            bytes[start..].iter_mut().take(40).for_each(|byte| *byte = 0xff);
            try_read("-", bytes, |_| {}).is_err()
        };
        assert!((good.len() - 150..good.len()).filter(is_refused).count() > 0);
    }
}
