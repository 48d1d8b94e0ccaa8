//! What the records of the other editions cannot hold: stops, hangs and the signs of zeros.

use thiessen::fortran::{Edition, ErrorKind};
use thiessen::{editions, tripack};

use crate::arrays::Arrays;
use crate::printers::recorded;

const REPEAT: [[f64; 3]; 4] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0, 1.0, 0.0]];

#[test]
fn a_stop_is_an_error_that_keeps_the_published_code() {
    let build =
        |edition: Edition| edition.run(|| Arrays::<f64>::new(&REPEAT).trmesh().unwrap_err());
    let stop = build(Edition::StripackBurkardt);
    assert_eq!(
        (stop.kind(), stop.ier(), stop.exit_status()),
        (ErrorKind::Stopped, Some(2), Some(0))
    );
    assert_eq!(stop.printed().unwrap().lines().count(), 3);
    assert!(recorded("stripack_burkardt-stops").ends_with(stop.printed().unwrap()));

    let short = build(Edition::StripackShort);
    assert_eq!((short.kind(), short.exit_status()), (ErrorKind::Reported, None));
    for other in [Edition::Published, Edition::Tripack1] {
        assert_eq!((build(other).kind(), build(other).printed()), (ErrorKind::Reported, None));
    }
}

#[test]
fn the_first_tripack_gives_up_where_its_search_circles() {
    let points = [[1.4, 0.2], [0.7, 1.9], [0.9, 1.5], [0.3, 0.7], [0.1, 0.1], [0.9, 2.5]];
    let build = || Arrays::<f64>::new(&points).trmesh().map_err(|error| error.kind());
    assert_eq!(build(), Ok(()));
    assert_eq!(Edition::Tripack1.run(build), Err(ErrorKind::Endless));
}

#[test]
fn burkardts_tripack_has_two_zeros_of_the_other_sign() {
    let negative = || {
        let centre = tripack::circum(-1.0, 0.0, 1.0, 0.0, 0.0, 1.0, false).unwrap().xc;
        [tripack::areap::<f64>(&[], &[], 0, &[]).unwrap(), centre].map(f64::is_sign_negative)
    };
    assert_eq!(negative(), [true, false]);
    assert_eq!(Edition::TripackBurkardt.run(negative), [false, true]);
}

#[test]
fn trmtst_returns_whatever_one_entry_of_the_lists_is() {
    let sound = Arrays::<f64>::built(&[[0.0, 0.0], [9.0, 0.0], [0.0, 9.0], [2.0, 2.0], [7.0, 8.0]]);
    let verdict = |a: &Arrays<f64>| {
        editions::trmtst(a.n, &a.x, &a.y, &a.list, &a.lptr, &a.lend, a.lnew, 0.0, &mut 0.0)
    };
    assert_eq!(verdict(&sound), Ok(()));
    let mut endless = 0;
    for slot in 0..sound.lnew as usize - 1 {
        for wild in [i32::MIN, 0, sound.lnew, i32::MAX] {
            let (mut entry, mut link) = (sound.clone(), sound.clone());
            (entry.list[slot], link.lptr[slot]) = (wild, wild);
            assert_eq!([&entry, &link].map(|a| verdict(a).unwrap_err().ier()), [Some(2), Some(3)]);
        }
        let mut looped = sound.clone();
        looped.lptr[slot] = slot as i32 + 1;
        endless += usize::from(verdict(&looped).unwrap_err().kind() == ErrorKind::Endless);
    }
    assert_eq!(endless, sound.lnew as usize - 1 - sound.lend.len());
}
