//! Codes and definitions of reference systems.

use thiessen::formats::{Crs, CrsError};

/// EPSG codes, each with the `.prj` text that GDAL writes for it. No such text holds a code.
const ESRI: &str = include_str!("files/esri-systems.tsv");
const UTM: &str = include_str!("files/dem.prj");

fn crs(text: &str) -> Crs {
    text.parse().unwrap()
}

#[test]
fn every_spelling_of_a_code_is_understood() {
    for text in [
        "EPSG:32632",
        "epsg:32632",
        "32632",
        "urn:ogc:def:crs:EPSG::32632",
        "urn:ogc:def:crs:EPSG:6.6:32632",
        "http://www.opengis.net/def/crs/EPSG/0/32632",
        "urn:ogc:def:crs,crs:EPSG::32632,crs:EPSG::5773",
        UTM,
    ] {
        assert_eq!(crs(text).epsg(), Some(32632), "{text}");
    }
    assert_eq!(crs("urn:ogc:def:crs:OGC:1.3:CRS84").epsg(), Some(4326));
    assert_eq!(
        (crs("EPSG:7415").epsg(), crs("EPSG:7415").height_epsg()),
        (Some(28992), Some(5709))
    );
    assert_eq!("EPSG:99999".parse::<Crs>(), Err(CrsError::UnknownCode(99999)));
    assert_eq!("EPSG:5703".parse::<Crs>(), Err(CrsError::UnknownCode(5703)));
    assert_eq!("EPSG:4326+4326".parse::<Crs>(), Err(CrsError::UnknownHeightCode(4326)));
    for text in ["", "UTM 32", "ESRI:102100", "PROJCS[\"cut", &"A[".repeat(100_000)] {
        assert_eq!(text.parse::<Crs>(), Err(CrsError::NotUnderstood));
    }
}

#[test]
fn the_table_tells_degrees_from_lengths() {
    for code in [4326, 4979, 6318, 4617, 4167, 9057] {
        assert!(Crs::from_epsg(code).unwrap().is_geographic(), "{code}");
    }
    // The last is in grads.
    for code in [32632, 4087, 4978, 4807] {
        assert!(!Crs::from_epsg(code).unwrap().is_geographic(), "{code}");
    }
    assert_eq!(crs("EPSG:2222").unit(), Some(("foot", 0.3048)));
}

#[test]
fn esri_definitions_are_identified_by_their_numbers() {
    for (code, text) in ESRI.lines().map(|line| line.split_once('\t').unwrap()) {
        let (found, known) = (crs(text), crs(code));
        assert_eq!(found.epsg(), known.epsg(), "{text}");
        assert_eq!(found.to_prj().as_deref(), Some(text));
        let without_code = known.to_prj().unwrap().replace("AUTHORITY", "REMARK");
        assert!(crs(&without_code).has_same_places(&known), "{without_code}");
    }
}

#[test]
fn a_familiar_name_does_not_hide_other_numbers() {
    let shifted = crs(&UTM.replace("500000.0", "400000.0"));
    assert_eq!(shifted.epsg(), None);
    assert!(shifted.has_same_places(&shifted) && !shifted.has_same_places(&crs("32632")));
    assert_eq!(crs(&UTM.replace(",9.0", ",15.0")).epsg(), Some(32633));
}

#[test]
fn systems_differ_by_zone_datum_or_unit_but_not_by_axes() {
    for (a, b, same) in [
        ("32632", "32633", false),
        ("28355", "7855", false),
        ("2263", "32118", false),
        ("4326", "4267", false),
        ("4326", "4979", true),
        ("25832", "3044", true),
        ("7415", "28992", true),
    ] {
        assert_eq!(crs(a).has_same_places(&crs(b)), same, "{a} and {b}");
    }
}
