//! Surveyors' tables: point numbers, northings first, angles in parts, and which column is the ground.

use thiessen::formats::read::{Dataset, Format, NoData, Options, Points};

use crate::{assert_refused, assert_warns, pairs, read, read_columns, try_read};

const SITE: [[f64; 3]; 5] = [
    [1000.125, 5000.25, 101.5],
    [1100.5, 5010.75, 102.25],
    [1090.25, 5200.5, 105.75],
    [990.75, 5190.125, 104.5],
    [1040.5, 5100.25, 110.125],
];

/// A row for each point of the site, with its values for `{e}`, `{n}` and `{z}`, and for `{i}` one of `ids`.
fn table(heading: &str, row: &str, ids: [&str; 5]) -> String {
    let rows = SITE.iter().zip(ids).map(|([e, n, z], id)| {
        let values = [("{e}", e.to_string()), ("{n}", n.to_string()), ("{z}", z.to_string())];
        values.iter().fold(row.replace("{i}", id), |row, (key, value)| row.replace(key, value))
            + "\n"
    });
    format!("{heading}\n{}", rows.collect::<String>())
}

const RISING: [&str; 5] = ["1", "2", "3", "4", "5"];
const UNSORTED: [&str; 5] = ["1001", "1002", "1004", "1003", "1"];
const MIXED: [&str; 5] = ["CP1", "100", "101", "102", "7"];
const NAMES: [&str; 5] = ["A1", "A2", "A3", "A4", "A5"];

#[track_caller]
fn terrain(text: &str, set: impl FnOnce(&mut Options)) -> Dataset {
    let data = try_read("t.txt", text, |options| {
        (options.need_heights, options.prefer_projected) = (true, true);
        set(options);
    });
    data.unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[track_caller]
fn assert_site(data: &Dataset, text: &str) {
    assert_eq!(data.points, Points::Plane(SITE.map(|[x, y, _]| [x, y]).into()), "{text}");
    assert_eq!(data.heights, Some(SITE.map(|[.., z]| z).into()), "{text}");
}

#[test]
fn headings_in_many_languages_give_the_site_in_silence() {
    for heading in [
        "Name,Grid N,Grid E,Elev",
        "Pt,N (m),E (m),Ortho Ht",
        "Point,Local_N,Local_E,RL",
        "id,UTM_N,UTM_E,elev_m",
        "Punto,Norte,Este,Cota",
        "Ponto,Coordenada Norte,Coordenada Leste,Elevação",
        "N°,Nord,Est,Altitude",
        "N,NORD,EST,QUOTA",
        "Pkt,Hoch,Rechts,Ho\u{308}he",
        "Punt,Noord,Oost,Hoogte",
        "Punkt,Nord,Øst,Høyde",
        "Nr,Północ,Wschód,Wysokość",
        "Точка,Север,Восток,Отметка",
        "点号,北坐标,东坐标,高程",
        "n,POINT_Y,POINT_X,POINT_Z",
    ] {
        for ids in [RISING, UNSORTED, NAMES] {
            let text = table(heading, "{i},{n},{e},{z}", ids);
            let data = terrain(&text, |_| {});
            assert_site(&data, &text);
            assert_eq!(data.notes.warnings, [""; 0], "{text}");
        }
    }
    let text = table("Point No  Grid N  Grid E  Ortho Ht", "{i} {n} {e} {z}", UNSORTED);
    assert_site(&terrain(&text, |_| {}), &text);
}

#[test]
fn a_point_number_is_never_x() {
    for row in [
        "{i},{n},{e},{z},GND",
        "{i} {n} {e} {z}",
        "{i};{n};{e};{z};12",
        "{i}\t{n}\t{e}\t{z}\tIP FND",
    ] {
        for ids in [RISING, UNSORTED, MIXED] {
            let text = table("", row, ids);
            assert_refused(
                "t.txt",
                &text,
                "--columns 3,2,4 if the northing comes first, as it usually does",
            );
            assert_refused("t.xyz", &text, "--columns 2,3,4 if the easting does");
            assert_site(&read_columns("t.txt", &text, "3,2,4").unwrap(), &text);
        }
        assert_warns(
            &read("t.txt", table("", row, NAMES)),
            "--columns 3,2,4 if the northing comes first",
        );
    }
    assert_refused("t.txt", table("Piste,A,B", "{i},{n},{e}", UNSORTED), "--columns 3,2");
    assert_warns(&read("t.txt", table("", "{i},{n},{e}", UNSORTED)), "--columns 3,2");
    let json = format!("[{}]", table("", "[{i},{n},{e},{z}],", UNSORTED));
    assert_refused("t.json", json, "--columns 3,2,4");
}

#[test]
fn plain_tables_need_no_warning() {
    for row in ["{e} {n}", "{e},{n},{z}", "{e} {n} {z} {i} 255", "{e},{n},{z},GND"] {
        let data = read("t.txt", table("", row, RISING));
        assert_eq!((pairs(&data)[0], data.notes.warnings.len()), ([1000.125, 5000.25], 0), "{row}");
    }
}

#[test]
fn a_last_column_of_text_may_hold_spaces() {
    let descriptions = ["GND", "EDGE OF ROAD", "TREE 12 OAK", "", "IP FND"];
    for heading in ["", "Pt Northing Easting Elev Description"] {
        for ids in [RISING, MIXED, NAMES] {
            let rows = table("", "{i} {n} {e} {z} ", ids);
            let rows =
                rows.lines().skip(1).zip(descriptions).map(|(row, text)| format!("{row}{text}\n"));
            let text = format!("{heading}\n{}", rows.collect::<String>());
            let data = read_columns("t.txt", &text, "3,2,4")
                .unwrap_or_else(|error| panic!("{text}{error}"));
            assert_site(&data, &text);
            assert_eq!(crate::cells(&data, &data.columns[1].name), descriptions);
            assert_eq!(data.notes.warnings, [""; 0]);
        }
    }
    let shifted = "A 1.5 2.5 GND\nCP 1 3.5 4.5 GND\nB 5.5 6.5 GND\nC 7.5 8.5 GND\n";
    assert_refused("t.txt", shifted, "row 2");
}

#[test]
fn the_ground_is_not_the_antenna() {
    for (headings, row) in [
        ("Ortho Ht,Antenna Height", "{z},2.0"),
        ("Rod Height,Elevation", "2.0,{z}"),
        ("Altura Antena,Altura", "2.0,{z}"),
        ("Target Height,Zg", "2.0,{z}"),
        ("Elev SD,Elev (m)", "0.02,{z}"),
        ("Elevation,Latitude,Longitude", "{z},37.7,-122.4"),
    ] {
        let text =
            table(&format!("Easting,Northing,{headings}"), &format!("{{e}},{{n}},{row}"), RISING);
        let data = terrain(&text, |_| {});
        assert_site(&data, &text);
        assert_eq!(data.notes.warnings, [""; 0], "{text}");
    }
    let text = table("x,y,Tree Height,Zg", "{e},{n},{z},7.5", RISING);
    assert_warns(&terrain(&text, |_| {}), "--columns 1,2,4 for \"Zg\"");
}

#[test]
fn a_z_of_zero_gives_way_to_an_elevation() {
    let feature = r#"{"type": "Feature", "properties": {"ELEV": {z}}, "geometry": {"type": "Point", "coordinates": [{e}, {n}, Z]}},"#;
    let collection = |z: &str| {
        let crs = r#""crs": {"type": "name", "properties": {"name": "EPSG:32632"}}"#;
        let features = table("", &feature.replace('Z', z), RISING);
        format!(
            r#"{{"type": "FeatureCollection", {crs}, "features": [{}]}}"#,
            features.trim_end_matches([',', '\n'])
        )
    };
    for text in [collection("0"), table("X,Y,Z,elevation", "{e},{n},0,{z}", RISING)] {
        let data = terrain(&text, |_| {});
        assert_site(&data, &text);
        assert_warns(&data, "--columns 1,2,3");
    }
    assert_eq!(terrain(&collection("{z}"), |_| {}).notes.warnings, [""; 0]);
}

#[test]
fn marks_for_no_data_are_not_heights() {
    let with = |mark: &str| table(&format!("x y z\n7 7 {mark}"), "{e} {n} {z}", RISING);
    for mark in [
        "-9999",
        "-9999.0",
        "-99999",
        "-32768",
        "-3.4028235e38",
        "3.40282e+38",
        "NaN",
        "-nan",
        "-1.#IND",
    ] {
        let data = terrain(&with(mark), |_| {});
        assert_site(&data, mark);
        assert_warns(&data, "skipped 1 row");
        assert_eq!(read("t.txt", with(mark)).heights, None);
    }
    assert_warns(&terrain(&with("-999"), |_| {}), "--no-data -999 ");
    assert_site(&terrain(&with("-1"), |options| options.no_data = NoData::Value(-1.0)), "-1");
    let kept = terrain(&with("-9999"), |options| options.no_data = NoData::Never);
    assert_eq!((kept.heights.unwrap()[0], kept.notes.warnings.len()), (-9999.0, 0));
    let trench = terrain("0 0 -10900\n1 0 -9999\n0 1 -6000\n", |_| {});
    assert_eq!((trench.points.len(), trench.notes.warnings.len()), (3, 0));
}

#[test]
fn angles_come_in_many_forms() {
    for text in [
        "name,lat,NS,lon,EW\nA,33.9,S,151.2,E\nB,0.5,N,0.1,W\n",
        "lat,lon,N/S,E/W\n33.9,151.2,South,East\n0.5,0.1,North,West\n",
        "h1;Latitud;h2;Longitud\nS;33,9;E;151,2\nN;0,5;O;0,1\n",
        "A,33.9,S,151.2,E\nB,0.5,N,0.1,W\n",
        "7 33 54 00 S 151 12 00 E\n9 0 30 00 N 0 06 00 W\n",
        "name,Lat,Min,Sec,Lon,Min,Sec\nA,-33,53,60.0,151,12,0\nB,0,30,0,-0,06,0\n",
        "lat_deg,lat_min,lat_dir,lon_deg,lon_min,lon_dir\n33,54,S,151,12,E\n0,30,N,0,6,W\n",
        "LatD,LatM,LatS,LonD,LonM,LonS\n-33,54,0,151,12,0\n0,30,0,0,-6,0\n",
        "Sec,Min,Lon,Sec,Min,Lat\n0,12,151,0,54,-33\n0,6,-0,0,30,0\n",
        "lat,lon,lat_min,lon_min\n-33,151,54,12\n0,-0,30,6\n",
        "lat,d,lon\n33.9,S,151.2\n0.5,N,-0.1\n",
        "S33.9 E151.2\nN0.5 W0.1\n",
        "name, lat, lon\nS0, -33:54:0.0, 151:12:0.0\nS1, 0:30:0.0, -0:06:0.0\n",
        "Breite;Minuten;Länge;Minuten\n-33;54,0;151;12,0\n0;30,0;-0;6,0\n",
        "name,lat,lon\nA,S33°53'60.0\",E151°12'0.0\"\nB,N0°30'0\",W0°6'0\"\n",
        "name,lat,lon\nA,-33:53:60.0,151:12:0.0\nB,0:30:00,-0:06:00\n",
        "lat,lon,rain,snow\n-33:54,151:12,1.5,2.5\n0:30,-0:06,3.5,4.5\n",
        "lat,lon\n-33 54 00,151 12 00\n0 30 00,-0 06 00\n",
        "33 54.0 S,151 12.0 E\n0 30.0 N,0 6.0 W\n",
    ] {
        let data = try_read("t.txt", text, |_| {}).unwrap_or_else(|error| panic!("{text}{error}"));
        assert_eq!(data.points, Points::LonLat(vec![[151.2, -33.9], [-0.1, 0.5]]), "{text}");
        assert_eq!((data.notes.warnings.len(), data.heights), (0, None), "{text}");
    }
    assert_refused("t.txt", "lat,NS,lon,EW\n1.5,S,2.5,O\n", "write E or W");
    assert_refused("t.txt", "lat,min,lon,min\n1,75,2,5\n", "no angle");
    // These only look like parts of angles.
    for text in
        ["lat,lon,min,max\n1,2,3,4\n", "lat,flag,lon\n1,S,2\n", "time,lat,lon\n12:30:45,1,2\n"]
    {
        assert_eq!(pairs(&read("t.txt", text)), [[2.0, 1.0]], "{text}");
    }
    for text in
        ["12:30:45 1.5 2.5\n", "E1.1,1.5,2.5\n", "Pole Y,Pole X\n2.5,1.5\n", "x,y\n1.5E,2.5N\n"]
    {
        assert_eq!(read("t.txt", text).points, Points::Plane(vec![[1.5, 2.5]]), "{text}");
    }
    assert_refused("t.txt", "x,y\n12:30,14:45\n", "--sphere");
    assert_warns(&read("t.txt", "lat,min,lon,min\n1,,2,5\n"), "missing minutes");
}

#[test]
fn fields_that_touch_are_parted() {
    let points = [[10.5, -120.25], [12.5, 1121.25], [11.5, -25.25], [-115.5, -122.25]];
    for (heading, label) in [("", ""), ("X Y Z\n", ""), ("Run of 1.5 hours\n", ""), ("", "ST ")] {
        let rows = points.map(|[x, y]| format!("{label}{x:8.3}{y:8.3}{:8.3}\n", 5.0));
        let data = read("t.dat", heading.to_owned() + &rows.concat());
        assert_eq!((pairs(&data), &data.heights), (&points[..], &Some(vec![5.0; 4])), "{heading}");
    }
    let late = "  10.500 -20.250\n".repeat(300) + "  10.500-120.250\n";
    assert_eq!(pairs(&read("t.dat", late))[300], points[0]);
    assert_refused("t.dat", "1010.5001120.250   5.000   1.000\n".repeat(3), "numbers that touch");
    assert_eq!(pairs(&read("t.dat", "depth x y\n10.50-12.50 1.5 2.5\n")), [[1.5, 2.5]]);
}

#[test]
fn points_between_semicolons_may_mark_thousands() {
    assert_warns(&read("t.csv", "x;y;z\n501.000;405.000;101\n"), "--decimal comma");
    assert_eq!(pairs(&read("t.csv", "x;y\n501.000;5.405.000\n")), [[501_000.0, 5_405_000.0]]);
    assert_eq!(read("t.csv", "x;y;z\n501.000;405.000;101.5\n").notes.warnings, [""; 0]);
}

#[test]
fn rasters_are_grids() {
    for text in [
        "north: 220\rsouth: 200\reast: 130\rwest: 100\rrows: 2\rcols: 3\r1 2 3\r4 * 6.5",
        "north: 220\nsouth: 200\neast: 130\nwest: 100\nrows: 2\ncols: 3\n1 2 3\n4 * 6.5\n",
        "ROWS:2\nCOLS : 3\nNORTH:220\nSOUTH:200\nEAST:130\nWEST:100\nnull: -1\nmultiplier: 0.5\n2 4 6 8 -1 13\n",
        "DSAA\n3 2\n105 125\n205 215\n1 6.5\n4 1.70141e+038 6.5\n\n1 2 3\n",
        "xllcorner 100\nyllcorner 200\nncols 3\nnrows 2\ncellsize 10\nNODATA_value -99.8999999999996362\n1 2 3\n4 -99.90000153 6.5\n",
    ] {
        let data = read("t.txt", text);
        let places =
            [[105.0, 215.0], [115.0, 215.0], [125.0, 215.0], [105.0, 205.0], [125.0, 205.0]];
        assert_eq!(
            (pairs(&data), &data.heights),
            (&places[..], &Some(vec![1.0, 2.0, 3.0, 4.0, 6.5])),
            "{text}"
        );
    }
    assert_warns(&read("t.txt", "1 2 3 4 5 6 7 8 9\n".repeat(9)), "--columns 1,2,3");
    for separator in [" ", ",", "\t"] {
        let matrix = "1.5 2.5 3.5 2.5 1.5\n3.5 1.5 2.5 1.5 4.5\n".replace(' ', separator);
        assert_warns(&read("t.txt", &matrix), "--input-format grid");
        let data =
            try_read("t.txt", matrix, |options| options.format = Some(Format::Grid)).unwrap();
        assert_eq!((pairs(&data)[9], data.heights.as_ref().unwrap()[9]), ([4.0, 0.0], 4.5));
    }
}

#[test]
fn every_orientation_of_a_data_frame_is_read() {
    for text in [
        r#"{"y": {"0": 2, "1": 4}, "x": {"0": 1, "1": 3}}"#,
        r#"{"y": {"a": 2, "b": 4}, "x": {"a": 1, "b": 3}}"#,
        r#"{"0": {"y": 2, "x": 1}, "1": {"y": 4, "x": 3}}"#,
        r#"{"a": {"y": 2, "x": 1}, "b": {"y": 4, "x": 3}}"#,
        r#"{"columns": ["y", "x"], "index": [0, 1], "data": [[2, 1], [4, 3]]}"#,
        r#"{"schema": {"fields": []}, "data": [{"index": 0, "y": 2, "x": 1}, {"index": 1, "y": 4, "x": 3}]}"#,
    ] {
        assert_eq!(pairs(&read("t.json", text)), [[1.0, 2.0], [3.0, 4.0]], "{text}");
    }
}
