//! Showing the linked lists of STRIPACK and TRIPACK.

use super::adding::Teacher;
use super::lesson::{Holds, entry};
use crate::rings::step::Lists;

pub(super) const LISTS: [(&str, Holds, &str); 4] = [
    (
        "LIST",
        Holds::Points,
        "Neighbours, in any place. A minus sign marks the last neighbour of a boundary node.",
    ),
    (
        "LPTR",
        Holds::Other,
        "Where in LIST the next neighbour is, counterclockwise. Each list is a ring.",
    ),
    ("LEND", Holds::PerPoint, "Where in LIST each node’s last neighbour is."),
    ("Rings", Holds::Neighbours, "What one reads by following LPTR from LEND."),
];

/// The arrays of a triangulation.
pub(super) struct Triangulation {
    pub(super) list: Vec<i32>,
    pub(super) lptr: Vec<i32>,
    pub(super) lend: Vec<i32>,
    pub(super) lnew: i32,
}

impl Triangulation {
    pub(super) fn with_room(n: usize) -> Self {
        Self { list: vec![0; 6 * n], lptr: vec![0; 6 * n], lend: vec![0; n], lnew: 0 }
    }
}

/// Shows the lists of the first `nodes` nodes from the next step on.
pub(super) fn show(teacher: &mut Teacher, Lists { list, lptr, lend, lnew, .. }: Lists, nodes: i32) {
    let used = lnew as usize - 1;
    let rings: Vec<_> = (1..=nodes).map(|node| ring(list, lptr, entry(lend, node))).collect();
    teacher.lesson.array("LIST", list.iter().take(used));
    teacher.lesson.array("LPTR", lptr.iter().take(used));
    teacher.lesson.array("LEND", lend.iter().take(nodes as usize));
    teacher.lesson.array("Rings", &rings);
    let unsigned = |ring: &Vec<i32>| {
        ring.iter()
            .map(|other| other.abs())
            .chain(ring.last().filter(|&&last| last < 0).map(|_| 0))
            .collect()
    };
    teacher.show(rings.iter().map(unsigned).collect());
}

/// The entries of `list` on the ring that ends at the place `last`.
pub(super) fn ring(list: &[i32], lptr: &[i32], last: i32) -> Vec<i32> {
    let places = std::iter::successors(Some(entry(lptr, last)), |&place| {
        (place != last).then(|| entry(lptr, place))
    });
    places.take(list.len()).map(|place| entry(list, place)).collect()
}
