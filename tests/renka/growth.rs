//! TRLIST, DELARC and DELNOD do not scan the lists as the originals do. Their reads are counted.

use std::cell::Cell;

use thiessen::fortran::raw::{Load, Store};
use thiessen::stripack::raw::{self, Nodes, Rings};

use crate::arrays::{Arrays, table};
use crate::support::inputs::{circle, region, uniform_sphere};

struct Counted<'a>(&'a mut [i32], &'a Cell<usize>);

impl Load<i32> for Counted<'_> {
    fn load(&self, offset: usize) -> Option<i32> {
        self.1.update(|reads| reads + 1);
        self.0.load(offset)
    }
}

impl Store<i32> for Counted<'_> {
    fn store(&mut self, offset: usize, value: i32) -> Option<()> {
        self.0.store(offset, value)
    }
}

fn reads(arrays: &Arrays<f64>, work: impl FnOnce(&mut Rings<Counted>, &mut i32)) -> usize {
    let (Arrays { list, lptr, lend, lnew, .. }, count) = (&mut arrays.clone(), Cell::new(0));
    let [list, lptr, lend] = [list, lptr, lend].map(|array| Counted(array, &count));
    work(&mut Rings::new(list, lptr, lend), lnew);
    count.get()
}

#[test]
fn trlist_reads_each_slot_a_few_times_even_round_a_hub() {
    let wheel = [vec![[0.0; 2]], circle(999)].concat();
    for arrays in [Arrays::built(&uniform_sphere(1000, 1)), Arrays::built(&wheel)] {
        let list = |rings: &mut Rings<Counted>, _: &mut i32| {
            raw::trlist(1000, rings, 9, table(9, 2000).view_mut()).unwrap();
        };
        // Walking the hub's ring for each side would take millions.
        assert!(reads(&arrays, list) < 30 * 1000);
    }
}

#[test]
fn delarc_reads_only_the_rings_nearby() {
    let arrays = Arrays::built(&region(5000, 30.0, 1));
    let on_boundary = |node: &i32| arrays.list[arrays.lend[*node as usize - 1] as usize - 1] < 0;
    for node in (1..=5000).filter(on_boundary) {
        let successor = arrays.neighbours(node)[0];
        let count = reads(&arrays, |rings, lnew| {
            let outcome = raw::delarc(raw::facts(), 5000, node, successor, rings, lnew);
            assert!(matches!(outcome.map_err(|error| error.ier()), Ok(()) | Err(Some(3))));
        });
        assert!(count < 500, "{count} reads at node {node}");
    }
}

#[test]
fn delnod_makes_one_pass_to_renumber_and_no_other() {
    let arrays = Arrays::built(&uniform_sphere(5000, 1));
    for k in [1, 2500, 4999, 5000] {
        let Arrays { x, y, z, .. } = arrays.clone();
        let count = reads(&arrays, |rings, lnew| {
            let (nodes, iwk) = (&mut Nodes::new(x, y, z), &mut table(2, 20));
            raw::delnod(k, &mut 5000, nodes, rings, lnew, &mut 20, iwk.view_mut(), |_| {}).unwrap();
        });
        assert!(count < 9 * 5000, "{count} reads for node {k}");
    }
}
