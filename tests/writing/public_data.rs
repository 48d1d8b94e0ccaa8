//! Real places on the map.

use thiessen::formats::read::{self, Points};

use crate::support::data;
use crate::world_map::assert_covers_at_most_once;

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn airports_and_earthquakes_go_onto_the_map() {
    for (name, covers) in [("sphere/airports.csv", false), ("sphere/EQ-M5.5-IRIS-ALL.txt", true)] {
        let file = read::points(data::path(name), &read::Options::default()).unwrap();
        let Points::LonLat(places) = &file.points else { panic!("{name} is on the sphere") };
        assert_covers_at_most_once(name, places, covers);
    }
}
