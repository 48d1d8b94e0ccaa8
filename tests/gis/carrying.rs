//! The reference system goes from the input to every output that has room, and systems are not mixed.

use approx::assert_relative_eq;
use thiessen::formats::read::Points;

use crate::{Folder, code, sample, try_read};

const SQUARE: &str = "x,y,z\n0,0,1\n1000,0,2\n1000,1000,3\n0,1000,4\n";

#[test]
fn every_source_reaches_every_output() {
    let folder = Folder::new();
    folder.put("plain.csv", SQUARE);
    let sources = [
        "utm.geojson",
        "utm.las",
        "dem.asc",
        "plain.csv --crs EPSG:32632",
        "plain.csv --crs dem.prj",
    ];
    let results =
        ["terrain", "terrain --contours 1", "terrain --grid 10", "voronoi", "triangulate"];
    let formats =
        ["geojson shp xml", "geojson shp csv", "asc tif csv", "geojson shp csv", "geojson shp xml"];
    for (turn, (result, formats)) in results.into_iter().zip(formats).enumerate() {
        for (shift, extension) in formats.split(' ').enumerate() {
            let name = format!("out-{turn}-{shift}.{extension}");
            folder.run(&format!("{result} {} -o {name}", sources[(turn + shift) % sources.len()]));
            assert_eq!(code(&folder.points(&name)), Some(32632), "{result} to {name}");
        }
    }
    assert!(folder.text("out-0-0.geojson").contains(r#""name":"urn:ogc:def:crs:EPSG::32632""#));
}

#[test]
fn nothing_is_claimed_that_was_not_known() {
    let folder = Folder::new();
    folder.put("plain.csv", SQUARE);
    folder.run("voronoi plain.csv -o cells.shp");
    folder.run("voronoi properties.geojson --plane -o flat.shp");
    assert!(!folder.path("cells.prj").exists() && !folder.path("flat.prj").exists());
    // GeoJSON is in WGS 84 unless it says otherwise, so it need not say so again.
    folder.run("voronoi properties.geojson -o round.shp");
    folder.run("voronoi properties.geojson -o round.geojson");
    assert_eq!(code(&folder.points("round.shp")), Some(4326));
    assert!(!folder.text("round.geojson").contains("crs"));
}

#[test]
fn inputs_in_different_systems_are_refused() {
    let folder = Folder::new();
    let run = folder.ends("terrain utm.geojson --breaklines kerb-degrees.geojson", 1, "EPSG:4326");
    assert!(run.messages.contains("but the points are in EPSG:32632"));

    let ring = "POLYGON ((501010 5205020, 501080 5205020, 501080 5205120, 501010 5205120, 501010 5205020))";
    folder.put("next-zone.wkt", format!("SRID=32633;{ring}"));
    folder.ends("voronoi utm.las --clip next-zone.wkt", 1, "EPSG:32633");
    folder.ends("terrain utm.las --boundary next-zone.wkt", 1, "EPSG:32633");
    folder.put("unstated.wkt", ring);
    folder.ends("terrain nad83.geojson --boundary unstated.wkt", 1, "too large for degrees");
    folder.put("same.wkt", ring);
    folder.put("same.prj", sample("dem.prj"));
    let corners =
        "[[501010,5205020],[501080,5205020],[501080,5205120],[501010,5205120],[501010,5205020]]";
    folder.put("unstated.geojson", format!(r#"{{"type":"Polygon","coordinates":[{corners}]}}"#));
    for file in ["unstated.wkt", "same.wkt", "unstated.geojson"] {
        let run = folder.run(&format!("terrain utm.geojson --boundary {file} --volume 0"));
        assert_relative_eq!(run.figure(1), 7000.0, max_relative = 1e-9);
    }
    folder.put("plain.csv", "x,y,z\n500,500,1\n900,500,2\n900,900,3\n");
    folder.ends("terrain plain.csv --breaklines kerb-degrees.geojson", 0, "seems to be in degrees");
}

#[test]
fn every_geographic_system_is_on_the_sphere() {
    let folder = Folder::new();
    for (file, system) in [("nad83.geojson", 6318), ("degrees.las", 4326)] {
        let data = folder.points(file);
        assert!(matches!(data.points, Points::LonLat(_)));
        assert_eq!(code(&data), Some(system));
    }
    folder.ends("terrain degrees.las --volume 0", 2, "not longitude and latitude");
    folder.put("plain.txt", "10 50\n11 50\n11 51\n");
    folder.ends("triangulate plain.txt --crs EPSG:4258", 0, "on the sphere");
    folder.ends("triangulate nad83.geojson --plane", 0, "in the plane");
}

#[test]
fn slopes_and_volumes_allow_for_heights_in_another_unit() {
    let folder = Folder::new();
    let data = folder.points("feet-and-metres.las");
    assert_eq!((code(&data), data.crs.unwrap().height_epsg()), (Some(2263), Some(5703)));
    // The ground rises by 30.48 m, which is 100 ft, in 100 ft.
    folder.put("ramp.csv", "x,y,z\n0,0,0\n100,0,30.48\n100,100,30.48\n0,100,0\n");
    let ask = |question: &str| {
        folder.ends(&format!("terrain ramp.csv --crs EPSG:2222+5703 {question}"), 0, "metre")
    };
    assert_relative_eq!(ask("--at 50,50").figure(3), 45.0, max_relative = 1e-9);
    assert_relative_eq!(ask("--volume 0").figure(2), 500_000.0, max_relative = 1e-9);
    // The file's heights stay in metres when only the system of x and y is given.
    let slope =
        |options: &str| folder.run(&format!("terrain feet-and-metres.las{options}")).figure(3);
    let bare = folder.run("terrain utm.las --at 501040,5205090").figure(3).to_radians().tan();
    for options in [" --at 501040,5205090", " --at 501040,5205090 --crs EPSG:2263"] {
        assert_relative_eq!(
            slope(options).to_radians().tan(),
            bare * 3937.0 / 1200.0,
            max_relative = 1e-9
        );
    }
    for name in ["out.geojson", "out.shp", "out.tif"] {
        folder.run(&format!("terrain feet-and-metres.las -o {name}"));
        assert_eq!(folder.points(name).crs.unwrap().height_epsg(), Some(5703), "{name}");
    }
}

#[test]
fn a_system_that_cannot_be_right_is_not_passed_in_silence() {
    let folder = Folder::new();
    folder.ends("triangulate utm.geojson --crs EPSG:25832 -q", 0, "without reprojecting");
    folder.put("places.csv", "lon,lat\n9,47\n9.1,47\n9.1,47.1\n");
    folder.ends("triangulate places.csv --crs EPSG:32632 -q", 0, "without reprojecting");
    folder.put("places.prj", sample("dem.prj"));
    folder.ends("triangulate places.csv -q", 0, "was left out");
    folder.put("dem.prj", "Projection UTM\nZone 32\n");
    folder.ends("terrain dem.asc -q", 0, "could not be understood");
    folder.ends("terrain dem.asc --crs EPSG:99999", 2, "EPSG:99999 is not");
}

#[test]
fn a_system_that_is_not_in_the_table_keeps_its_name() {
    let folder = Folder::new();
    for name in ["urn:ogc:def:crs:EPSG::900913", "ESRI:102100"] {
        folder.put(
            "odd.geojson",
            folder.text("utm.geojson").replace("urn:ogc:def:crs:EPSG::32632", name),
        );
        folder.ends("triangulate odd.geojson -o out.geojson", 0, "in the plane");
        assert!(folder.text("out.geojson").contains(name));
    }
}

#[test]
fn a_prj_file_that_another_file_needs_is_kept() {
    let folder = Folder::new();
    folder.run("terrain dem.asc --contours 5 -o dem.shp");
    folder.ends("terrain dem.asc --crs EPSG:25832 -o dem.shp", 2, "dem.prj");
    folder.ends(
        "terrain feet-and-metres.las -o dem.shp",
        2,
        "another reference system for dem.asc",
    );
    folder.ends(
        "terrain wkt-column.csv --columns x,y,rain -o dem.shp",
        0,
        "will take the one in dem.prj",
    );
    assert_eq!(folder.text("dem.prj").as_bytes(), sample("dem.prj"));
    // A result's own is replaced with it.
    folder.run("terrain utm.las -o out.shp");
    folder.run("terrain feet-and-metres.las -o out.shp");
    assert_eq!(code(&folder.points("out.shp")), Some(2263));
    folder.ends("triangulate out.shp --points-only -o out.shp", 2, "write over the input");
}

/// A LAS file of version 1.2 with these keys, each with its value.
fn with_keys(keys: &[[u16; 2]]) -> Vec<u8> {
    let entries = keys.iter().flat_map(|&[key, value]| [key, 0, 1, value]);
    let data = [1, 1, 0, keys.len() as u16]
        .into_iter()
        .chain(entries)
        .flat_map(u16::to_le_bytes)
        .collect();
    let mut header = las::Builder::from((1, 2));
    header.vlrs.push(las::Vlr {
        user_id: "LASF_Projection".into(),
        record_id: 34735,
        description: String::new(),
        data,
    });
    let mut writer =
        las::Writer::new(std::io::Cursor::new(Vec::new()), header.into_header().unwrap()).unwrap();
    writer.write_point(las::Point { x: 1000.0, ..Default::default() }).unwrap();
    writer.into_inner().unwrap().into_inner()
}

#[test]
fn older_las_files_state_their_system_by_keys() {
    let crs = |keys: &[[u16; 2]]| try_read("t.las", with_keys(keys)).unwrap().crs.unwrap();
    assert_eq!(
        crs(&[[1024, 1], [3072, 26910], [4096, 5703]]).to_string(),
        "EPSG:26910+5703 (NAD83 / UTM zone 10N + NAVD88 height)"
    );
    assert_eq!(
        crs(&[[1024, 1], [2048, 4326], [3072, 32767], [3074, 16132], [3076, 9001]]).epsg(),
        Some(32732)
    );
    // The code is that of Long Island in metres, but the keys say feet.
    let feet = crs(&[[1024, 1], [3072, 32118], [3076, 9003], [4099, 9001]]);
    assert_eq!(feet.epsg(), Some(2263));
    assert_relative_eq!(feet.height_scale(), 3937.0 / 1200.0, max_relative = 1e-12);
}
