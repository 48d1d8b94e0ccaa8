//! Files beyond the stated limits, and counts that are not to be believed.

use thiessen::formats::read::{Source, limits};

use crate::assert_refused;

#[test]
fn a_billion_announced_points_are_not_believed() {
    assert_refused("t.node", "1000000000 2 0 0\n1 0 0\n", "ends after 1");
    assert_refused("t.node", "3 2 1000000000 0\n1 0 0\n", "limit");
    assert_refused("t.txt", "1000000000\n1 2\n3 4\n", "but 2 follow");
    let grid = "ncols 1000000000\nnrows 1e18\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2";
    assert_refused("t.asc", grid, "has 2 values");
    assert!(Source::new("1000000000 3 0\n1 1 2 3\n", "t.ele").triangles().is_err());
}

#[test]
fn each_limit_is_named() {
    assert_refused(
        "t.csv",
        format!("1,2\n3,{}\n", "4".repeat(limits::ROW_BYTES)),
        "longer than the limit",
    );
    assert_refused(
        "t.csv",
        format!("1,2\n{}\n", "3,".repeat(limits::COLUMNS)),
        "limit of 16384 cells",
    );
    assert_refused("t.json", "[".repeat(100_000), "128 levels");
    let hollow = format!("x,y{}\n{}", ",a".repeat(5000), "1,2\n".repeat(5000));
    assert_refused("t.csv", hollow, "columns are empty");
    let records = (0..2000).map(|key| format!("{{\"x\":1,\"y\":2,\"k{key}\":3}}\n"));
    assert_refused("t.json", records.collect::<String>(), "columns are empty");
}

#[test]
fn endless_binary_input_is_refused_at_its_start() {
    let error = Source::from_reader(std::io::repeat(0), "zeros").unwrap_err();
    assert!(error.to_string().contains("binary"));
}
