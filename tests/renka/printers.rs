//! The printers against real printouts, byte for byte.

use thiessen::fortran::{Edition, ErrorKind, Real};
use thiessen::{stripack, tripack};

use crate::arrays::{Arrays, holed, table};
use crate::support::data::rows;
use crate::support::inputs::uniform_sphere;

pub fn recorded(name: &str) -> String {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/legacy-reference/records/print");
    std::fs::read_to_string(format!("{folder}/{name}.txt")).unwrap()
}

fn text(page: Vec<u8>) -> String {
    String::from_utf8(page).unwrap()
}

/// What TRPRNT and TRLPRT print.
fn stripack_pages<R: Real>(arrays: &Arrays<R>, iflag: i32, nrow: i32) -> [String; 2] {
    let Arrays { n, x, y, z, list, lptr, lend, .. } = arrays;
    // The coordinates that are not shown are not read.
    let [x, y, z] = [(x, iflag >= 0), (y, iflag >= 0), (z, iflag == 0)]
        .map(|(a, shown)| if shown { &a[..] } else { &[] });
    let (nt, ltri) = arrays.trlist(nrow).unwrap();
    let [mut rings, mut triangles] = [Vec::new(), Vec::new()];
    stripack::trprnt(*n, x, y, z, iflag, list, lptr, lend, &mut rings).unwrap();
    stripack::trlprt(*n, x, y, z, iflag, nrow, nt, ltri.view(), &mut triangles).unwrap();
    [rings, triangles].map(text)
}

#[test]
fn stripack_prints_the_same_bytes() {
    assert_stripack_prints::<f32>("stripack");
    Edition::StripackBurkardt.run(|| assert_stripack_prints::<f64>("stripack_burkardt"));
}

fn assert_stripack_prints<R: Real>(edition: &str) {
    let arrays = Arrays::<R>::built(&rows::<3>(&recorded("stripack-nodes")));
    for (iflag, nrow) in [(-1, 6), (0, 9), (1, 6)] {
        let [rings, triangles] = stripack_pages(&arrays, iflag, nrow);
        assert_eq!(rings, recorded(&format!("{edition}-trprnt-iflag{iflag}")));
        assert_eq!(triangles, recorded(&format!("{edition}-trlprt-iflag{iflag}")));
    }
}

#[test]
fn tripack_prints_the_same_bytes() {
    assert_tripack_prints("tripack");
    Edition::Tripack1.run(|| assert_tripack_prints("tripack1"));
    Edition::TripackBurkardt.run(|| assert_tripack_prints("tripack_burkardt"));
}

fn assert_tripack_prints(edition: &str) {
    let Arrays { x, y, list, lptr, lend, .. } = &holed();
    let mut page = Vec::new();
    tripack::trprnt(1, &[5], 7, x, y, list, lptr, lend, &mut page, true).unwrap();
    tripack::trprnt::<f32>(1, &[5], 7, &[], &[], list, lptr, lend, &mut page, false).unwrap();
    tripack::trprnt(0, &[], 2, x, y, list, lptr, lend, &mut page, true).unwrap_err();
    assert_eq!(text(page), recorded(&format!("{edition}-trprnt")));

    let (mut page, mut ltri, mut lct) = (Vec::new(), table(9, 8), [0]);
    for (nrow, prntx) in [(9, true), (6, false)] {
        let nt =
            tripack::trlist(1, &[5], 7, list, lptr, lend, nrow, ltri.view_mut(), &mut lct).unwrap();
        tripack::trlprt(1, &lct, 7, x, y, nrow, nt, ltri.view(), &mut page, prntx).unwrap();
    }
    tripack::trlprt(0, &lct, 7, x, y, 7, 8, ltri.view(), &mut page, false).unwrap_err();
    assert_eq!(text(page), recorded(&format!("{edition}-trlprt")));
}

#[test]
fn fields_widen_past_9999_nodes() {
    let Arrays { n, list, lptr, lend, lnew, .. } = Arrays::<f64>::built(&uniform_sphere(10_001, 1));
    let arrays: Arrays<f32> =
        Arrays { n, x: vec![], y: vec![], z: vec![], list, lptr, lend, lnew, sphere: true };
    let [rings, triangles] = stripack_pages(&arrays, -1, 9);
    for page in [&rings, &triangles] {
        assert!(page.ends_with(
            " NB =     0 Boundary Nodes     NA =  29997 Arcs     NT =  19998 Triangles\n"
        ));
        assert!(!page.contains('*'));
    }
    let last_row = rings.lines().rfind(|line| line.starts_with(" 10001 ")).unwrap();
    let numbers: Vec<i32> = last_row.split_whitespace().map(|word| word.parse().unwrap()).collect();
    assert_eq!(numbers[1..], arrays.neighbours(10_001));
}

#[test]
fn a_failed_write_is_an_error() {
    let Arrays { x, y, list, lptr, lend, .. } = &holed();
    let outcome = tripack::trprnt(0, &[], 7, x, y, list, lptr, lend, &mut [0; 200][..], true);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Write);
}
