//! Sorting points along a Hilbert curve, and merging repeats.
//!
//! The top byte of the key deals the points into buckets that fit the cache, and a radix sort
//! finishes each. Points that share a cell are sorted again on a curve of their own, so a tight
//! cluster is as well ordered as the rest.

use std::cmp::Ordering;

use super::CHUNK;
use super::hilbert::{Bounds, Curve};
use crate::mesh::threads::Threads;
use crate::mesh::{Duplicate, Surface, memory};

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
    let bucket_of = |point: S::Point| (curve.distance(S::flatten(point)) >> 24) as usize;
    let counts = threads.map(input.chunks(CHUNK), |points| {
        let mut counts = [0_u32; BUCKETS];
        points.iter().for_each(|&point| counts[bucket_of(point)] += 1);
        counts
    });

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
        for (number, &point) in ((job * CHUNK) as u32..).zip(points) {
            if let Some(place) = share[bucket_of(point)].next() {
                (*place.0, *place.1) = (point, number);
            }
        }
    });

    let size = |bucket: usize| counts.iter().map(|counts| counts[bucket] as usize).sum();
    let buckets = (0..BUCKETS).map(|bucket| output.split_off_front(size(bucket)));
    let duplicates = threads.map(buckets, |output| {
        let (points, numbers) = (output.points.to_vec(), output.numbers.to_vec());
        let keyed =
            points.iter().enumerate().map(|(place, &point)| entry::<S>(curve, point, place));
        let (mut entries, mut scratch) = (keyed.collect::<Vec<Entry>>(), vec![0; points.len()]);
        sort_by_bytes::<3>(&mut entries, &mut scratch);
        sort_shared_cells::<S>(&points, &mut entries, &mut scratch);
        output.fill(&points, |place| numbers[place], &entries)
    });
    duplicates.concat()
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
    for each in entries.iter_mut() {
        *each = entry::<S>(curve, point(*each), place(*each));
    }
    if entries.len() < BUCKETS / 4 {
        entries.sort_unstable();
    } else {
        sort_by_bytes::<4>(entries, &mut scratch[..entries.len()]);
    }
    // Each level narrows the bounds 2¹⁶ times, so the range of `f64` limits the depth.
    sort_shared_cells::<S>(input, entries, scratch);
}

fn sort_shared_cells<S: Surface>(input: &[S::Point], entries: &mut [Entry], scratch: &mut [Entry]) {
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
fn entry<S: Surface>(curve: Curve, point: S::Point, place: usize) -> Entry {
    Entry::from(curve.distance(S::flatten(point))) << 32 | place as Entry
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
