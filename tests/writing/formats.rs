//! What each format says, to the letter.

use serde_json::{Value, json};
use thiessen::formats::write::{self, Cell, Dataset, Error, Format, Grid, Points, Subject};

use crate::samples::*;

#[test]
fn lists_use_the_callers_numbers() {
    let data = square().numbers(&NUMBERS);
    assert_eq!(written(Format::List, &square()), "1 2 3\n1 3 4\n");
    assert_eq!(written(Format::List, &data), "1 2 4\n1 4 7\n");
    assert_eq!(written(Format::Csv, &data), "a,b,c\n1,2,4\n1,4,7\n");
    assert_eq!(
        written(Format::List, &data.cells(&CELLS)),
        "1 0.5 0 0 1 0 0 1\n4 inf 1 0 2 0 2 1 0 1\n"
    );
    assert_eq!(
        written(Format::List, &data.contours(&CONTOURS)),
        "1.5 0 0 1 0.5\n2 0 0 1 0 1 1 0 0\n"
    );
}

#[test]
fn a_long_list_keeps_its_order() {
    let points = vec![[0.0; 2]; 140_003];
    let triangles: Vec<_> = (0..140_001).map(|first| [first, first + 1, first + 2]).collect();
    let expected: String =
        (1..140_002).map(|first| format!("{first} {} {}\n", first + 1, first + 2)).collect();
    assert!(
        written(Format::List, &Dataset::new(Points::Plane(&points)).triangles(&triangles))
            == expected
    );
}

#[test]
fn triangles_files_count_without_gaps_and_carry_the_callers_numbers() {
    let columns = columns();
    let data = square().numbers(&NUMBERS).heights(&HEIGHTS).columns(&columns);
    assert_eq!(written(Format::Ele, &data), "2 3 0\n1 1 2 3\n2 1 3 4\n");
    assert_eq!(
        written(Format::Node, &data),
        "4 2 3 0\n1 0 0 1 1 0.25\n2 2 0 2.5 2 1\n3 2 0.1 -3 4 -2\n4 -1e-7 1 4 7 1e30\n# Attributes: height point rain_mm\n"
    );
}

#[test]
fn cells_carry_the_other_columns() {
    let columns = columns();
    let data = square().numbers(&NUMBERS).columns(&columns).cells(&CELLS);
    assert_eq!(
        written(Format::Csv, &data),
        "point,x,y,area,name,rain (mm),area_3,WKT\n\
         1,0,0,0.5,\"Zoë \"\"Z\"\", Jr\",0.25,7,\"POLYGON ((0 0,1 0,0 1,0 0))\"\n\
         4,2,0.1,inf,'=1+1,-2,,\"POLYGON ((1 0,2 0,2 1,0 1,1 0))\"\n"
    );
    let file: Value = serde_json::from_str(&written(Format::GeoJson, &data)).unwrap();
    assert_eq!(file["features"][0]["properties"]["name"], "Zoë \"Z\", Jr");
    assert_eq!(
        file["features"][1]["properties"],
        json!({ "point": 4, "area": null, "name": "=1+1", "rain (mm)": -2, "area_3": null })
    );
}

#[test]
fn a_cell_in_pieces_is_still_one_cell() {
    let island = [[5.0, 0.0], [6.0, 0.0], [5.0, 1.0]];
    let (land, lake) = ([[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]], [[1.0, 1.0], [1.0, 2.0], [2.0, 1.0]]);
    let ring = |corners| Cell { site: 1, area: 8.0, corners: Points::Plane(corners) };
    let cells = [ring(&land), ring(&island), ring(&lake), Cell { site: 2, area: 0.0, ..ring(&[]) }];
    let data = square().cells(&cells);
    assert_eq!(
        written(Format::Csv, &data),
        "point,x,y,area,WKT\n\
         2,2,0,8,\"MULTIPOLYGON (((0 0,4 0,0 4,0 0),(1 1,1 2,2 1,1 1)),((5 0,6 0,5 1,5 0)))\"\n\
         3,2,0.1,0,POLYGON EMPTY\n"
    );
    assert_eq!(
        written(Format::List, &data),
        "2 8 0 0 4 0 0 4 0 0 5 0 6 0 5 1 5 0 0 0 1 1 1 2 2 1 1 1\n3 0\n"
    );
    assert!(written(Format::Obj, &data).ends_with("f 1 2 3 1 4 5 6 4\nf 7 8 9\n"));
    let file: Value = serde_json::from_str(&written(Format::GeoJson, &data)).unwrap();
    assert_eq!(
        file["features"][0]["geometry"]["coordinates"][0][1],
        json!([[1, 1], [1, 2], [2, 1], [1, 1]])
    );
}

#[test]
fn no_formula_is_born_in_a_spreadsheet() {
    for (text, field) in [
        ("=SUM(A1)", "'=SUM(A1)"),
        ("+A1", "'+A1"),
        ("-2+3", "'-2+3"),
        ("@cmd", "'@cmd"),
        ("  =A1", "'  =A1"),
        ("\t=A1", "\"\t'=A1\""),
        ("a;=A1", "\"a;'=A1\""),
        ("-inf", "'-inf"),
        ("-2.5", "-2.5"),
        ("-", "-"),
        ("a=b", "a=b"),
    ] {
        let columns = [text_column(text, [text; 4])];
        let file = written(Format::Csv, &square().columns(&columns).cells(&CELLS[..1]));
        assert!(
            file.starts_with(&format!("point,x,y,area,{field},WKT\n1,0,0,0.5,{field},")),
            "{file}"
        );
    }
}

#[test]
fn a_grids_mark_for_gaps_is_no_height() {
    assert_eq!(
        written(Format::EsriGrid, &square().grid(GRID)),
        "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 0.5\nNODATA_value -99999\n1 -99999 3\n4 5.5 -9999\n"
    );
    assert!(
        written(Format::Csv, &square().grid(GRID))
            .starts_with("x,y,height\n10.25,20.75,1\n11.25,20.75,3\n")
    );
}

#[test]
fn the_extension_picks_the_format_or_says_what_would_do() {
    assert_eq!(Format::for_path("A.GeoJSON", Subject::Cells).unwrap(), Format::GeoJson);
    assert_eq!(Format::for_path("folder.d/plain", Subject::Triangles).unwrap(), Format::List);
    assert_eq!(
        Format::for_path("a.msh", Subject::Grid).unwrap_err().to_string(),
        "a `.msh` file cannot hold a height grid; use .csv, .npy, .asc, .tif, .tiff, .svg or .png"
    );
    let unknown = Format::for_path("a.xlsx", Subject::Contours).unwrap_err().to_string();
    assert!(
        unknown.starts_with("`.xlsx` is not a known format; contours can be written as .txt, "),
        "{unknown}"
    );
}

#[test]
fn parts_that_do_not_fit_are_refused_before_anything_is_written() {
    let on_sphere = Dataset::new(Points::LonLat(&SQUARE));
    for (data, message) in [
        (square().triangles(&[[0, 1, 4]]), "index 4 is out of range for 4 points"),
        (square().constraints(&[[9, 1]]), "index 9 is out of range for 4 points"),
        (square().heights(&[1.0]), "there are 4 points, but `heights` has 1 entries"),
        (
            square().numbers(&NUMBERS).heights(&[0.0, 0.0, f64::NAN, 0.0]),
            "point 4 has a coordinate or height",
        ),
        (on_sphere.cells(&CELLS), "point 1 and its cell are not both"),
        (square().grid(Grid { columns: 0, ..GRID }), "6 heights do not fill rows of 0 cells"),
        (square().grid(Grid { cell_size: 0.0, ..GRID }), "a grid needs"),
    ] {
        let mut bytes = Vec::new();
        let error = write::to_stream(&mut bytes, Format::Csv, &data).unwrap_err();
        assert!(
            matches!(&error, Error::Inconsistent(text) if text.starts_with(message)),
            "{error}"
        );
        assert!(bytes.is_empty());
    }
}
