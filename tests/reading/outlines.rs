//! Triangle's files, outlines, and lists of triangles.

use thiessen::formats::read::{self, Format, Options, Region, Source};

use crate::{assert_refused, assert_warns, cells, pairs, read, try_read};

pub const NODES: &str =
    "# a square\n4 2 1 1\n0 0 0 5 1\n1 4 0 6 1\n2 4 4 7 0 # a corner\n3 0 4 8 0\n";
pub const SEGMENTS: &str = "4 0\n0 0 1\n1 1 2\n2 3 2\n3 3 0\n1\n0 9 9\n";
pub const OUTLINE: &str = "3 3\n0 0\n4 0\n0 4\n0 1\n1 2\n2 0";
pub const ELEMENTS: &str = "2 3 0\n0 0 1 2\n1 0 2 3\n# made by Triangle\n";

#[test]
fn a_poly_file_is_known_with_or_without_its_name() {
    for name in ["t.poly", "-"] {
        let data = read(name, format!("{NODES}{SEGMENTS}"));
        assert_eq!(pairs(&data), [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]]);
        assert_eq!(data.segments, [[0, 1], [1, 2], [3, 2], [3, 0]]);
        assert_eq!(data.region, Region::HolesAt(vec![[9.0, 9.0]]));
        assert_eq!(cells(&data, "boundary marker"), ["1.0", "1.0", "0.0", "0.0"]);
    }
    let data = try_read("t.node", NODES, |options| options.need_heights = true).unwrap();
    assert_eq!((data.heights, data.region), (Some(vec![5.0, 6.0, 7.0, 8.0]), Region::Hull));
}

#[test]
fn a_poly_file_may_leave_its_points_to_a_node_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.poly");
    std::fs::write(&path, format!("0 2 0 0\n{SEGMENTS}")).unwrap();
    assert!(read::points(&path, &Options::default()).unwrap_err().to_string().contains(".node"));
    std::fs::write(path.with_extension("node"), NODES).unwrap();
    assert_eq!(
        read::points(&path, &Options::default()).unwrap(),
        read("t.poly", format!("{NODES}{SEGMENTS}"))
    );
}

#[test]
fn wrong_counts_and_numbers_are_refused() {
    let whole = format!("{NODES}{SEGMENTS}");
    for (from, to, words) in [
        ("4 2 1 1", "3 2 1 1", "more points than the 3"),
        ("4 2 1 1", "5 2 1 1", "point 5 of 5"),
        ("2 4 4 7", "2 four 4 7", "point 3 of 4 needs 3 numbers"),
        ("1 4 0 6", "1 nan 0 6", "row 2 (line 4)"),
        ("2 3 2", "2 4 2", "there is no point 4"),
        ("\n4 0\n", "\n3 0\n", "more segments"),
        ("1\n0 9 9", "2\n0 9 9", "ends after 1"),
    ] {
        assert_refused("t.poly", whole.replace(from, to), words);
    }
}

#[test]
fn what_triangle_reads_is_read() {
    for (text, warning) in [
        ("4 2 0 0# c\n1 0 0#a\n2 1 0 # b\n3 1 1\n4 0 1\n", None),
        (
            "Vertices:\n4 2 0 0 vertices\n1 0 0 corner\n2 1 0\n3 1 1\n4 0 1\n1 0 segments\n1 1 2\nholes 0\n",
            None,
        ),
        ("4 2 0 0\n1 0 0\n2 1 0\n4 1 1\n5 0 1\n", Some("point 4 stands where point 3 should")),
        (
            "4 2 1 1\n1 0 0 5 1\n2 1 0\n3 1 1 2\n4 0 1 3 0\n",
            Some("lacking for 1 point, first point 2"),
        ),
    ] {
        let data = read("t.poly", text);
        assert_eq!(pairs(&data), [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
        assert_eq!(data.notes.warnings.len(), usize::from(warning.is_some()), "{text}");
        warning.inspect(|words| assert_warns(&data, words));
    }
}

#[test]
fn markers_and_regions_are_kept() {
    let text = format!("{NODES}2 1\n0 0 1 -7\n1 1 2\n0\n3\n0 1 2 7 0.5\n1 3 1 8 -1\n2 2 3 9\n");
    let data = read("t.poly", &text);
    assert_eq!(data.segment_markers, [-7, 0]);
    let regions = data.subregions.iter().map(|part| (part.seed, part.attribute, part.max_area));
    assert_eq!(
        regions.collect::<Vec<_>>(),
        [([1.0, 2.0], 7.0, Some(0.5)), ([3.0, 1.0], 8.0, None), ([2.0, 3.0], 9.0, Some(9.0))]
    );
    assert_warns(&read("t.poly", text.replace("\n3\n", "\n4\n")), "left out the regions");
}

#[test]
fn an_outline_must_fit_to_its_last_line() {
    let data = read("t.txt", OUTLINE);
    assert_eq!((data.points.len(), data.segments.len(), data.region), (3, 3, Region::Nested));
    let as_text = try_read("t.txt", OUTLINE, |options| options.format = Some(Format::Text));
    assert_eq!(as_text.unwrap().points.len(), 7);
    assert_warns(&read("t.txt", "3 1\n0 0\n4 0\n0 4\n0 2\n"), "read as a point");
    assert_eq!(read("t.txt", "4 0\n0 0\n0 4\n4 4\n2 2\n").points.len(), 5);
}

#[test]
fn segments_join_into_lines() {
    let shapes = Source::new(format!("{NODES}{SEGMENTS}"), "t.poly").shapes().unwrap();
    assert_eq!(shapes.rings().unwrap(), [[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]]]);
    assert_eq!(shapes.lines[0].heights, Some(vec![5.0, 6.0, 7.0, 8.0]));

    let open = Source::new(format!("{NODES}2 0\n0 1 2\n1 1 0\n0\n"), "t.poly").shapes().unwrap();
    assert_eq!(open.lines[0].points, [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0]]);
    assert!(
        open.rings().unwrap_err().to_string().contains("t.poly: a boundary needs closed rings")
    );
}

#[test]
fn an_inner_ring_is_a_hole_only_with_its_point() {
    let rings = "6 2\n1 0 0\n2 9 0\n3 0 9\n4 1 1\n5 4 1\n6 1 4\n6\n1 1 2\n2 2 3\n3 3 1\n4 4 5\n5 5 6\n6 6 4\n";
    let rings = |holes: &str| {
        Source::new(format!("{rings}{holes}"), "t.poly").shapes().unwrap().rings().unwrap()
    };
    assert_eq!(rings("1\n1 2 2\n").len(), 2);
    assert_eq!(rings("0\n"), [[[0.0, 0.0], [9.0, 0.0], [0.0, 9.0]]]);
}

#[test]
fn triangles_come_in_many_forms() {
    let triangles = |text: &str| Source::new(text, "-").triangles();
    for text in [
        "1 2 3\n1 3 4\n",
        "a,b,c\r\n1,2,3\r\n1,3,4\r\n",
        "2\n1 2 3\n1 3 4\n",
        "1.0e0 2.0e0 3.0e0 0.25\n1 3 4 0.5\n",
        "2 3 0\n1 1 2 3\n2 1 3 4\n",
        "[[1, 2, 3], [1, 3, 4]]",
        "[1, 2, 3, 1, 3, 4]",
    ] {
        assert_eq!(triangles(text).unwrap().corners, [[1, 2, 3], [1, 3, 4]], "{text}");
    }
    assert_eq!(triangles(ELEMENTS).unwrap().first, Some(0));
    for text in ["1 2\n", "1 2 3\n1 2.5 3\n", "1 2 -3\n", "3\n1 2 3\n", "[1, 2, 3, 4]", ""] {
        assert!(triangles(text).is_err(), "{text}");
    }
}
