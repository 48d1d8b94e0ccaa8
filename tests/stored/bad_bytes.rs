//! Bytes that are cut short, damaged, or wrong under a right checksum.

use fastrand::Rng;
use thiessen::mesh::{Mesh, Plane, Position, Region, Sphere, Spline, Surface, Weights};
use thiessen::stored::{Error, VERSION};
use thiessen::terrain::Terrain;
use thiessen::{PlaneMesh, SphereMesh};

use crate::samples::VERSION_1;
use crate::support::{assert_valid, inputs};
use crate::{all, edit, mesh_answers, spline_answers, terrain_answers};

const HEADER: usize = 24;

fn use_mesh<S: Surface>(mut mesh: Mesh<S>, places: &[S::Point])
where
    S::Point: Position<S::Point>,
{
    assert_valid(&mesh);
    mesh_answers(&mesh, places);
    (0..12).for_each(|seed| _ = edit(&mut mesh, places, seed));
    assert_valid(&mesh);
}

/// Opens bytes as the type of one of the samples, and puts what they hold to use.
fn open_and_use(sample: usize, bytes: &[u8]) -> Result<(), Error> {
    let plane = || all(inputs::uniform(8, 1).into_iter().map(|p| p.map(|x| 6.0 * x - 1.0)));
    let sphere = || inputs::uniform_sphere(8, 1);
    match sample {
        0 => use_mesh(PlaneMesh::from_bytes(bytes)?, &plane()),
        1 => use_mesh(SphereMesh::from_bytes(bytes)?, &sphere()),
        2 => _ = Region::from_bytes(bytes)?.contains([0, 1, 2]),
        3 => _ = Weights::from_bytes(bytes)?.apply(&[1.0; 20]),
        4 => _ = spline_answers(&Spline::<Plane>::from_bytes(bytes)?, &plane()),
        5 => _ = spline_answers(&Spline::<Sphere>::from_bytes(bytes)?, &sphere()),
        _ => _ = terrain_answers(&Terrain::from_bytes(bytes)?, &plane()),
    }
    Ok(())
}

/// The bytes with the length and the checksum that a writer would give them.
fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    let length = bytes.len();
    bytes[16..HEADER].copy_from_slice(&(length as u64).to_le_bytes());
    let (summed, checksum) = bytes.split_at_mut(length - 4);
    checksum.copy_from_slice(&crc32fast::hash(summed).to_le_bytes());
    bytes
}

#[test]
fn every_cut_and_every_changed_byte_is_refused() {
    for (sample, bytes) in VERSION_1.into_iter().enumerate() {
        open_and_use(sample, bytes).unwrap();
        assert!(open_and_use(sample, &[bytes, &[0]].concat()).is_err());
        for at in 0..bytes.len() {
            assert!(open_and_use(sample, &bytes[..at]).is_err());
            let mut changed = bytes.to_vec();
            changed[at] ^= 1 << (at % 8);
            assert!(open_and_use(sample, &changed).is_err());
            if at >= HEADER + 4 {
                let error = open_and_use(sample, &resealed(bytes[..at].to_vec())).unwrap_err();
                assert!(matches!(error, Error::Invalid { .. }), "{error}");
            }
        }
    }
}

#[test]
fn errors_say_what_is_wrong() {
    let bytes = VERSION_1[0];
    let message = |bytes: &[u8]| PlaneMesh::from_bytes(bytes).unwrap_err().to_string();
    let with = |at: usize, new: &[u8]| [&bytes[..at], new, &bytes[at + new.len()..]].concat();
    assert_eq!(message(b"x,y\n1,2\n"), "the bytes are not in thiessen's stored format");
    assert_eq!(message(VERSION_1[6]), "the bytes hold a terrain, not a mesh in the plane");
    let length = bytes.len();
    assert_eq!(message(&bytes[..99]), format!("there are 99 bytes, but {length} were stored"));
    assert_eq!(
        message(&with(40, &[7])),
        "the bytes are damaged: their checksum is wrong or missing"
    );

    let later = with(8, &(VERSION + 1).to_le_bytes());
    let error = PlaneMesh::from_bytes(&later[..12]).unwrap_err();
    assert_eq!(error, Error::LaterVersion { version: VERSION + 1 });
    assert!(error.to_string().ends_with("use a later release of thiessen"));

    let huge_list = resealed(with(HEADER, &(1_u64 << 31).to_le_bytes()));
    assert_eq!(message(&huge_list), "the stored content is not valid: it ends too early");
    let moved_vertex = resealed(with(HEADER + 8, &99.0_f64.to_le_bytes()));
    assert!(message(&moved_vertex).contains("triangle"), "{}", message(&moved_vertex));
}

#[test]
fn wrong_content_is_refused_or_is_valid_all_the_same() {
    let rounds = std::env::var("THIESSEN_MUTATIONS").map_or(500, |count| count.parse().unwrap());
    let numbers = [0.0, -1.0, 2.0, 0.5, 1e-300, 1e30, 1e308, f64::INFINITY, f64::NAN];
    for (sample, bytes) in VERSION_1.into_iter().enumerate() {
        let mut opened = 0;
        for seed in 0..rounds {
            let (mut random, mut bytes) = (Rng::with_seed(seed), bytes.to_vec());
            for _ in 0..random.usize(1..3) {
                let [at, other] = [(); 2].map(|()| random.usize(HEADER..bytes.len() - 8));
                // Most numbers start at a multiple of four bytes.
                let [at, other] = [at, other].map(|at| if seed % 4 == 0 { at } else { at & !3 });
                match random.usize(..5) {
                    0 => bytes[at] = random.u8(..16),
                    1 => bytes[at] ^= 1 << random.usize(..8),
                    2 => bytes[at..at + 4].fill(random.choice([0, 255]).unwrap()),
                    3 => (0..4).for_each(|i| bytes.swap(at + i, other + i)),
                    _ => bytes[at..at + 8]
                        .copy_from_slice(&random.choice(numbers).unwrap().to_le_bytes()),
                }
            }
            opened += u64::from(open_and_use(sample, &resealed(bytes)).is_ok());
        }
        assert!(0 < opened && opened < rounds, "sample {sample}: {opened} opened");
    }
}
