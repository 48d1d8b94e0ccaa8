//! Delimited text: separators, encodings, numbers, and what stands around the data.

use thiessen::formats::read::{Decimal, Points};

use crate::{assert_refused, assert_warns, cells, pairs, read, try_read};

const POINTS: [[f64; 2]; 3] = [[1.5, -2.25], [1500.0, 4.0], [0.0, 7.5]];

#[test]
fn every_dialect_gives_the_same_points() {
    for text in [
        "1.5,-2.25\n1500,4\n0,7.5\n",
        "1.5, -2.25\r\n1500, 4\r\n0, 7.5",
        "x,y\r1.5,-2.25\r1500,4\r0,7.5\r",
        "\u{feff}X;Y\n1,5;-2,25\n1500;4\n0;7,5\n;\n;\n",
        "x;y\n1,5;-2,25\n1.500,0;4\n0;7,5\n",
        "x\ty\n1,5\t\u{2212}2,25\n1\u{a0}500\t4\n0\t7,5\n",
        "1,5 -2,25\n1500 4\n0 7,5\n",
        "\"1,5\",\"-2,25\"\n1500,4\n0,\"7,5\"\n",
        "x,y\n1.5,-2.25\n\"1,500.0\",4\n0,7.5\n",
        "x | y\n1.5 | -2.25\n1500 | 4\n0 | 7.5\n",
        "sep=:\nx:y\n1.5:-2.25\n1500:4\n0:7.5\n",
        "  0.15D+01  -0.225D+01\n  1.5d3\t\t4.\n  0.0E0    .75E+01\n\x1a",
        "3\n1.5 -2.25\n1500 4\n0 7.5\n",
        "    3   points\n1.5 -2.25\n1500 4\n0 7.5\n",
        "2 rbox 3 D2\n3\n1.5 -2.25\n1500 4\n0 7.5\n",
        "2 3\n1.5 -2.25\n1500 4\n0 7.5\n",
        "Survey of 2019, north field\n\nEasting (m),Northing (m)\n1.5,-2.25\n1500,4\n0,7.5\n",
        "Survey of the north field\n1.5 -2.25\n1500 4\n0 7.5\n",
        "Exported,2024-01-05\nRows,3\n,\nx,y\n1.5,-2.25\n1500,4\n0,7.5\n",
        "Place,\nx,y\nm,m\n1.5,-2.25\n1500,4\n0,7.5\n",
        "# one\n% two\n1.5 -2.25 # three\n\n   \n// 9 9\n1500 4\n!8 8\n0 7.5\n",
        "```csv\nx,y,\n1.5,-2.25,\n1500,4,\n0,7.5,\n```\n",
        "y,x\n-2.25,1.5\n4,1500\n7.5,0\n",
        "# y x\n-2.25 1.5\n4 1500\n7.5 0\n",
        "name, x, y\n\"a, \"\"b\"\"\", 1.5, -2.25\n \"c\n1,2\" , 1500, 4\n\"Big\" Lake, 0, 7.5\n",
        "'New York' 1.5 -2.25\n\"St John's\" 1500 4\n's-Hertogenbosch 0 7.5\n",
        "1.5 -2.25 Rome\n1500 4 New York\n0 7.5 Oslo\n",
    ] {
        let data =
            try_read("t.txt", text, |_| {}).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(data.points, Points::Plane(POINTS.into()), "{text:?}");
        assert_eq!(data.numbers, [1, 2, 3], "{text:?}");
        assert!(data.notes.warnings.is_empty(), "{text:?}: {:?}", data.notes);
    }
}

#[test]
fn encodings_give_the_same_names() {
    let text = "name\tx\ty\r\nRéunion\t1\t2\r\n";
    for mark in ["\u{feff}", ""] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> =
                format!("{mark}{text}").encode_utf16().flat_map(to_bytes).collect();
            assert_eq!(read("t.txt", bytes), read("t.txt", text));
        }
    }
    let western = read("t.csv", b"name,x,y\nR\xe9union,1,2\n");
    assert_eq!(cells(&western, "name"), ["Réunion"]);
    assert_warns(&western, "--encoding");
    // The second byte of this letter is the separator.
    let japanese = try_read("t.txt", b"name|x|y\n\x83\x7c|1|2\n", |options| {
        options.encoding = Some("cp932".into())
    });
    assert_eq!(cells(&japanese.unwrap(), "name"), ["ポ"]);
    assert_refused("t.txt", b"name|x|y\na|3|4\nb|5|6\n\x83\x7c|1|2\n", "line 4");
}

#[test]
fn rows_without_coordinates_keep_their_numbers() {
    let data = read("t.csv", "name,x,y\na,,\n,,\nb,1,2\n# note\nc,3,NA\n#N/A,5,6\n");
    assert_eq!(data.numbers, [2, 4]);
    assert_eq!(cells(&data, "name"), ["b", "#N/A"]);
    assert_eq!([data.index_of(4), data.index_of(3), data.index_of(0)], [Some(1), None, None]);
    assert_warns(&data, "skipped 2 rows without coordinates: row 1, 3");
    assert_eq!(read("t.csv", "5,\n1,2\n3,4\n").numbers, [2, 3]);
    assert_eq!(read("t.csv", "NA,NA\n1,2\n3,4\n").numbers, [2, 3]);
}

#[test]
fn damage_is_refused_with_its_place() {
    for (text, words) in [
        ("x,y\n1,2\n\nNaN,4\n", "row 2 (line 4): x is \"NaN\""),
        ("nan,nan\n1,2\n3,4\n", "row 1: x is \"nan\""),
        ("1 2\r3 -inf\r", "row 2: y is \"-inf\""),
        ("1,2\n3,1e999\n", "not a finite number"),
        ("1.5,abc\n1,2\n3,4\n", "row 1: y is \"abc\""),
        ("1.5x,2.5x\n1,2\n3,4\n", "row 1"),
        ("x,y\n1,2\n#DIV/0!,4\n", "row 2 (line 3)"),
        ("x,y\n1,5,2,5\n3,5,4,5\n", "4 cells where the table has 2"),
        ("name,x,y\nParis, Texas,1,2\nRome,3,4\nOslo,5,6\n", "needs quotes"),
        ("name,x,y\n\"Rome,1,2\nOslo,3,4\nBern,5,6\n", "line 2: a quote opens"),
        ("name,x,y\nBern,5,6\n\"Rome,1,2\n\"Oslo\",3,4\n", "line 3: a quote opens"),
        ("Route 66 1 2\nRome 3 4\nOslo 5 6\n", "row 1"),
        ("-12.5-130.25\n1.5 2.5\n3.5 4.5\n", "row 1"),
        ("1 2\n3 4\n5 6 7 8\n", "row 3"),
        ("1,2\n3,4\n5,6,7\n", "row 3"),
        ("4\n1 2\n3 4\n5 7\n", "announces 4 points, but 3 follow"),
        ("x;y\n1,5;2\n2.5;3\n", "--decimal"),
        ("x\ty\n1,234\t5,678\n", "--decimal"),
        ("x;y;w\n1.234;5.678;0,5\n", "--decimal"),
        ("x,y\n", "no points"),
        ("", "empty"),
        ("PK\x03\x04", "save the sheet as CSV"),
    ] {
        assert_refused("t.txt", text, words);
    }
}

#[test]
fn the_option_settles_the_decimal_mark() {
    for (decimal, point) in [(Decimal::Point, [1234.0, 5678.0]), (Decimal::Comma, [1.234, 5.678])] {
        let data = try_read("t.tsv", "1,234\t5,678\n", |options| options.decimal = Some(decimal));
        assert_eq!(pairs(&data.unwrap()), [point]);
    }
}

#[test]
fn no_angle_is_in_the_thousands() {
    assert_eq!(pairs(&read("t.tsv", "lon\tlat\n1,234\t5,678\n")), [[1.234, 5.678]]);
}

#[test]
fn a_decimal_comma_is_found_far_down() {
    let text = "7;7\n".repeat(500) + "1,5;2\n";
    assert_eq!(pairs(&read("t.csv", text))[500], [1.5, 2.0]);
}

#[test]
fn doubtful_lines_are_left_out_with_a_warning() {
    for (text, words) in [
        ("name,x,y\na,1,2\nb,3,4\nTotal,4,6\n", "totals"),
        ("1 2\n3 4\nEOF\n", "end mark"),
        ("name,x,y\na,1,2\n#3 Well,9,9\nb,3,4\n", "could be data"),
        ("origin,100,200\nname,x,y\na,1,2\nb,3,4\n", "above the table"),
    ] {
        let data = read("t.csv", text);
        assert_eq!(pairs(&data), [[1.0, 2.0], [3.0, 4.0]]);
        assert_warns(&data, words);
    }
}

#[test]
fn other_columns_keep_their_meaning() {
    let data =
        read("t.csv", "zip;x;y;rain;serial;\n00501;1,5;2;0,5;12345678901234567;\n10001;3;4;;1;\n");
    assert_eq!(cells(&data, "zip"), ["00501", "10001"]);
    assert_eq!(cells(&data, "rain"), ["0.5", "NaN"]);
    assert_eq!(cells(&data, "serial"), ["12345678901234567", "1"]);
    assert_eq!(data.columns.len(), 3);
}

#[test]
fn a_large_file_is_the_same_in_chunks() {
    const ROWS: usize = 60_000;
    // In the second, nearly every line end is inside quotes, and the lines there look like rows.
    for name in [
        "a name that is long enough to fill the file",
        "\"\n7,7,7\n7,7,7\n7,7,7\n7,7,7\n7,7,7\n7,7,7\n\"",
    ] {
        let rows = (0..ROWS).map(|row| format!("{name},{row}.5,-{row}\n"));
        let text = "name,x,y\n".to_owned() + &rows.collect::<String>();
        let data = read("t.csv", &text);
        assert!(
            pairs(&data).iter().copied().eq((0..ROWS).map(|row| [row as f64 + 0.5, -(row as f64)]))
        );
        assert_eq!(cells(&data, "name"), vec![name.trim_matches('"'); ROWS]);
        assert_refused("t.csv", text + "z,1,oops\n", &format!("row {} (line", ROWS + 1));
    }
}

#[test]
fn other_columns_may_mark_thousands() {
    let data = read(
        "t.csv",
        "x,y,z,rain,doubt\n1.5,2,\"1,200\",\"1,043\",\"1,234\"\n3,4,\"1,300\",\u{2212}812,\n",
    );
    assert_eq!(data.heights, Some(vec![1200.0, 1300.0]));
    assert_eq!(cells(&data, "rain"), ["1043.0", "-812.0"]);
    assert_eq!(cells(&data, "doubt"), ["1,234", ""]);
}

#[test]
fn a_space_after_each_comma_is_not_the_separator() {
    // Between spaces, `990.750,` is a number with a decimal comma.
    let rows = "A, 1000.5, 5000.25, 101.5\n".repeat(9) + "B, 990.750, 5190.125, 104.5\n";
    for copies in [1, 100] {
        let data = read("t.csv", "name, x, y, z\n".to_owned() + &rows.repeat(copies));
        assert_eq!(pairs(&data)[8..10], [[1000.5, 5000.25], [990.75, 5190.125]]);
    }
}
