//! Every option that a warning or a refusal offers is run, and must settle the matter.

use crate::run;

const ROWS: [[&str; 4]; 5] = [
    ["1001", "50.25", "10.125", "101.5"],
    ["1002", "51.75", "11.5", "102.25"],
    ["1004", "52.5", "10.25", "105.75"],
    ["1003", "51.125", "9.75", "104.5"],
    ["1", "51.25", "10.5", "110.125"],
];

/// `row` for each of the rows, with its number for `I`, and its values for `A`, `B` and `C`.
fn table(heading: &str, row: &str) -> String {
    let fill = |cells: [&str; 4]| {
        "IABC"
            .chars()
            .zip(cells)
            .fold(format!("{row}\n"), |row, (key, cell)| row.replace(key, cell))
    };
    format!("{heading}\n{}", ROWS.map(fill).concat())
}

/// Runs `command` with `options`, and again with each option that it offers in their place.
#[track_caller]
fn follow(command: &str, options: &str, input: &str, expected: &[&str]) {
    let messages = run(&format!("{command} - -q {options}"), input).messages;
    let words: Vec<_> = messages.split_whitespace().collect();
    let offers = words.windows(2).filter(|pair| pair[0].starts_with("--"));
    let offers: Vec<_> =
        offers.map(|pair| pair.join(" ").trim_end_matches([',', ';']).to_owned()).collect();
    assert_eq!(offers, expected, "{input}{messages}");
    for offer in offers {
        let done = run(&format!("{command} - -q {offer}"), input).ends(0, "");
        assert!(
            !done.messages.contains("--") && !done.output.is_empty(),
            "{offer}: {}",
            done.messages
        );
    }
}

#[test]
fn offers_of_columns_work() {
    let survey = ["3,2,4", "2,3,4", "1,2,3"];
    for (command, heading, row, offers) in [
        ("triangulate", "", "I,A,B,C,gnd", &survey[..]),
        ("terrain", "", "I A B C edge of road", &survey),
        ("terrain", "", "pI,A,B,C", &survey[..2]),
        ("terrain", "", "C A B A", &survey),
        ("triangulate", "", "I,A,B", &["3,2", "2,3", "1,2,3"]),
        ("triangulate", "u,v", "A,B", &["1,2", "2,1"]),
        ("terrain", "u,v,elev", "A,B,C", &["1,2,3", "2,1,3"]),
        ("triangulate", "p,q,r,s", "I,A,B,C", &["1,2", "2,1", "2,3", "3,2"]),
        ("terrain", "x1,y1,x2,y2,z", "A,B,B,A,C", &["1,2,5", "3,4,5"]),
        ("triangulate", "x,y,lat,lon", "I,C,A,B", &["4,3", "1,2"]),
        ("triangulate", "p,q,V_e,V_n", "I,C,A,B", &["3,4", "1,2"]),
        ("triangulate", "id,code,rain", "I,A,B", &["2,3"]),
        ("terrain", "x,y,rain,snow", "A,B,C,I", &["1,2,3", "1,2,4"]),
        ("terrain", "x,y,z,elevation", "A,B,0,C", &["1,2,4", "1,2,3"]),
        ("terrain", "x,y,antenna height", "A,B,C", &["1,2,3"]),
        ("triangulate", "# northing and easting of wells", "A B", &["2,1", "1,2"]),
    ] {
        let offers: Vec<_> = offers.iter().map(|columns| format!("--columns {columns}")).collect();
        follow(
            command,
            "",
            &table(heading, row),
            &offers.iter().map(String::as_str).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn other_offers_work() {
    let gap = table("7,7,-9999", "A,B,C");
    follow("terrain", "", &gap, &["--no-data -9999", "--no-data none"]);
    follow(
        "terrain",
        "",
        &gap.replace("9999", "3.4028235e38"),
        &["--no-data -3.4028235e38", "--no-data none"],
    );
    let thousands = "x;y\n501.000;405.000\n501.100;405.010\n501.090;405.200\n";
    follow("triangulate", "", thousands, &["--decimal comma", "--decimal point"]);
    follow(
        "terrain",
        "",
        "1.5 4.5 2.5 3.5 1.5\n3.5 1.5 4.5 1.5 2.5\n2.5 2.5 1.5 4.5 3.5\n",
        &["--columns 1,2,3", "--input-format grid"],
    );
    follow("triangulate", "--columns 1,2", &table("", "AN BE"), &["--columns 2,1"]);
}

#[test]
fn a_latitude_that_comes_first_is_put_right() {
    let places = "1,A,-6.1,145.4\n2,B,-5.2,145.8\n3,C,-5.8,144.3\n4,D,-9.4,147.2\n";
    run("triangulate - --sphere --columns 3,4", places).ends(1, "give --columns 4,3;");
    run("triangulate - --sphere --columns 4,3", places).ends(0, "4 points on the sphere");
}

#[test]
fn volumes_leave_out_what_is_not_ground() {
    let volume = |input: &str| run("terrain - --volume 100", input).ends(0, "").output;
    let expected = volume(&table("x,y,z", "B,A,C"));
    assert_eq!(volume(&table("x,y,z\n10.3,51,-9999", "B,A,C")), expected);
    assert_eq!(
        volume(&table("Easting,Northing,Elevation,Latitude,Longitude", "B,A,C,A,B")),
        expected
    );
}
