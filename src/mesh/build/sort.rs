//! Sorting points along a Hilbert curve, and merging repeats; or round a centre.
//!
//! The top byte of the key deals the points into buckets that fit the cache, and a radix sort
//! finishes each. Points that share a cell are sorted again on a curve of their own, so a tight
//! cluster is as well ordered as the rest.

use std::cmp::Ordering;
use std::slice;

use super::CHUNK;
use super::hilbert::Curve;
use crate::exact::plane;
use crate::mesh::bounds::Bounds;
use crate::mesh::store::Vertex;
use crate::mesh::threads::Threads;
use crate::mesh::{Duplicate, Surface, machine, memory};

const BUCKETS: usize = 256;

/// Up to this many points in one cell are ordered by their coordinates.
const FEW: usize = 8;

/// A key above a point's place in its array, so that sorting by one moves the other.
type Entry = u64;

/// The distinct points in curve order, after one entry for the ghost.
pub(crate) struct Sorted<P> {
    pub(crate) points: Vec<P>,
    pub(crate) numbers: Vec<u32>,
    /// In no particular order.
    pub(crate) duplicates: Vec<Duplicate>,
}

/// Sorts admitted points.
pub(crate) fn along_curve<S: Surface>(input: &[S::Point], threads: Threads) -> Sorted<S::Point> {
    let mut points: Vec<S::Point> = memory::zeroed(input.len() + 1);
    let mut numbers: Vec<u32> = memory::zeroed(input.len() + 1);
    points[0] = S::NOWHERE;
    let output = Output { points: &mut points[1..], numbers: &mut numbers[1..] };

    let bounds_of = |chunk: &[S::Point]| Bounds::of(chunk.iter().map(|&point| S::flatten(point)));
    let curve =
        || Curve::over(Bounds::union(threads.map(input.chunks(CHUNK), bounds_of).into_iter()));
    let duplicates = match (input.len() > CHUNK / 2).then(curve).flatten() {
        Some(curve) => sort_in_buckets::<S>(input, curve, output, threads),
        None => {
            let mut entries: Vec<Entry> = (0..input.len() as Entry).collect();
            sort_cell::<S>(input, &mut entries, &mut vec![0; input.len()]);
            output.fill(input, |place| place as u32, &entries)
        }
    };

    if !duplicates.is_empty() {
        let mut kept = 1;
        for i in 1..points.len() {
            let distinct = points[i] != points[kept - 1];
            (points[kept], numbers[kept]) = (points[i], numbers[i]);
            kept += usize::from(distinct);
        }
        points.truncate(kept);
        numbers.truncate(kept);
    }
    Sorted { points, numbers, duplicates }
}

fn sort_in_buckets<S: Surface>(
    input: &[S::Point],
    curve: Curve,
    mut output: Output<'_, S::Point>,
    threads: Threads,
) -> Vec<Duplicate> {
    let bucket_of = |&point: &S::Point| (curve.distance(S::flatten(point)) >> 24) as u8;
    let counted = threads.map(input.chunks(CHUNK), |points| {
        let buckets: Vec<u8> = points.iter().map(bucket_of).collect();
        let mut counts = [0_u32; BUCKETS];
        buckets.iter().for_each(|&bucket| counts[usize::from(bucket)] += 1);
        (buckets, counts)
    });
    let (buckets, counts): (Vec<_>, Vec<_>) = counted.into_iter().unzip();

    // Each bucket has a stretch of the output, and within it each job has one.
    let mut shares: Vec<Vec<_>> = counts.iter().map(|_| Vec::with_capacity(BUCKETS)).collect();
    let mut rest = Output { points: &mut *output.points, numbers: &mut *output.numbers };
    for bucket in 0..BUCKETS {
        for (share, counts) in shares.iter_mut().zip(&counts) {
            let Output { points, numbers } = rest.split_off_front(counts[bucket] as usize);
            share.push(points.iter_mut().zip(numbers));
        }
    }
    threads.map(input.chunks(CHUNK).zip(shares).enumerate(), |(job, (points, mut share))| {
        let share = &mut share[..BUCKETS];
        for ((number, &point), &bucket) in ((job * CHUNK) as u32..).zip(points).zip(&buckets[job]) {
            if let Some(place) = share[usize::from(bucket)].next() {
                (*place.0, *place.1) = (point, number);
                // The processor cannot follow this many streams by itself.
                machine::prefetch(slice::from_ref(place.0), 6);
                machine::prefetch(slice::from_ref(place.1), 16);
            }
        }
    });

    let size = |bucket: usize| counts.iter().map(|counts| counts[bucket] as usize).sum();
    let buckets = (0..BUCKETS).map(|bucket| output.split_off_front(size(bucket)));
    let duplicates = threads.map(buckets, |output| {
        let (points, numbers) = (output.points.to_vec(), output.numbers.to_vec());
        let mut entries: Vec<Entry> = (0..points.len() as Entry).collect();
        sort_on_curve::<S, 1>(&points, curve, &mut entries, &mut vec![0; points.len()]);
        output.fill(&points, |place| numbers[place], &entries)
    });
    duplicates.concat()
}

/// The `vertices` in order of their angle about `centre`. Those at nearly one angle keep their order.
pub(super) fn by_angle<S: Surface>(
    points: &[S::Point],
    vertices: &[Vertex],
    centre: [f64; 2],
) -> Vec<Vertex> {
    let keyed = vertices.iter().map(|&vertex| {
        let [x, y] = plane::minus(S::flatten(points[vertex as usize]), centre);
        // This grows with the angle, from 0 to 4, and is quicker to work out.
        let turn = 2.0 + (1.0 - x / (x.abs() + y.abs())).copysign(y);
        entry((turn * f64::from(1 << 22)) as u32, vertex as usize)
    });
    let mut entries: Vec<Entry> = keyed.collect();
    sort_by_bytes::<3>(&mut entries, &mut vec![0; vertices.len()]);
    entries.iter().map(|&entry| place(entry) as Vertex).collect()
}

/// Sorts the entries on a curve over just their points.
fn sort_cell<S: Surface>(input: &[S::Point], entries: &mut [Entry], scratch: &mut [Entry]) {
    let point = |entry: Entry| input[place(entry)];
    let curve = || Curve::over(Bounds::of(entries.iter().map(|&entry| S::flatten(point(entry)))));
    let Some(curve) = (entries.len() > FEW).then(curve).flatten() else {
        return entries.sort_unstable_by(|&a, &b| {
            point(a).partial_cmp(&point(b)).unwrap_or(Ordering::Equal).then(a.cmp(&b))
        });
    };
    sort_on_curve::<S, 0>(input, curve, entries, scratch);
}

/// Sorts entries whose distances along the `curve` agree in the first `SAME` bytes.
fn sort_on_curve<S: Surface, const SAME: u32>(
    input: &[S::Point],
    curve: Curve,
    entries: &mut [Entry],
    scratch: &mut [Entry],
) {
    let distance = |entry: Entry| curve.distance(S::flatten(input[place(entry)])) << (8 * SAME);
    // Two bytes tell nearly all of a few thousand points apart.
    if entries.len() <= 20 * BUCKETS {
        entries.iter_mut().for_each(|each| *each = entry(distance(*each) >> 16, place(*each)));
        sort_by_bytes::<2>(entries, &mut scratch[..entries.len()]);
    } else {
        entries.iter_mut().for_each(|each| *each = entry(distance(*each) >> 8, place(*each)));
        sort_by_bytes::<3>(entries, &mut scratch[..entries.len()]);
    }
    // Each level narrows the bounds 2⁸ times or more, so the range of `f64` limits the depth.
    for cell in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|cell| cell.len() > 1) {
        sort_cell::<S>(input, cell, scratch);
    }
}

/// A stable radix sort by the lowest `N` bytes of the key.
fn sort_by_bytes<const N: usize>(entries: &mut [Entry], scratch: &mut [Entry]) {
    let byte = |entry: Entry, pass: usize| usize::from((entry >> (32 + 8 * pass)) as u8);
    let mut next = [[0_u32; BUCKETS]; N];
    for &entry in &*entries {
        (0..N).for_each(|pass| next[pass][byte(entry, pass)] += 1);
    }
    let (mut from, mut to) = (entries, scratch);
    for (pass, next) in next.iter_mut().enumerate() {
        next.iter_mut().fold(0, |start, next| start + std::mem::replace(next, start));
        for &entry in &*from {
            let place = &mut next[byte(entry, pass)];
            to[*place as usize] = entry;
            *place += 1;
        }
        (from, to) = (to, from);
    }
    if N % 2 == 1 {
        to.copy_from_slice(from);
    }
}

#[inline(always)]
fn entry(key: u32, place: usize) -> Entry {
    Entry::from(key) << 32 | place as Entry
}

#[inline(always)]
fn place(entry: Entry) -> usize {
    entry as u32 as usize
}

/// The stretch of the result that one job fills.
struct Output<'a, P> {
    points: &'a mut [P],
    numbers: &'a mut [u32],
}

impl<'a, P: Copy + PartialEq> Output<'a, P> {
    fn split_off_front(&mut self, len: usize) -> Output<'a, P> {
        let points = self.points.split_off_mut(..len).unwrap_or_default();
        Output { points, numbers: self.numbers.split_off_mut(..len).unwrap_or_default() }
    }

    /// Copies the points of sorted entries, and lists those that repeat the one before.
    fn fill(self, input: &[P], number: impl Fn(usize) -> u32, entries: &[Entry]) -> Vec<Duplicate> {
        for ((point, to), &entry) in self.points.iter_mut().zip(&mut *self.numbers).zip(entries) {
            (*point, *to) = (input[place(entry)], number(place(entry)));
        }
        let mut duplicates = Vec::new();
        let mut first = 0;
        for i in 1..entries.len() {
            if entries[i] >> 32 == entries[first] >> 32 && self.points[i] == self.points[first] {
                let (point, first) = (self.numbers[i] as usize, self.numbers[first] as usize);
                duplicates.push(Duplicate { point, first });
            } else {
                first = i;
            }
        }
        duplicates
    }
}
