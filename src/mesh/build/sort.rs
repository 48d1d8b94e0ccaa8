//! Sorting points along a Hilbert curve, and merging repeats.
//!
//! The top byte of the key deals the points into buckets that fit the cache, and a radix sort
//! finishes each. Points that share a cell are sorted again on a curve of their own, so a tight
//! cluster is as well ordered as the rest.

use std::cmp::Ordering;

use super::CHUNK;
use super::hilbert::{Bounds, Curve};
use crate::mesh::threads::Threads;
use crate::mesh::{Duplicate, Surface, machine, memory};

const BUCKETS: usize = 256;

/// Up to this many points in one cell are ordered by their coordinates.
const FEW: usize = 8;

/// A key above a point's number, so that sorting by one moves the other.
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
    let duplicates = match (input.len() > CHUNK / 4).then(curve).flatten() {
        Some(curve) => sort_in_buckets::<S>(input, curve, output, threads),
        None => {
            let mut entries: Vec<Entry> = (0..input.len() as Entry).collect();
            sort_cell::<S>(input, &mut entries, &mut vec![0; input.len()]);
            output.fill(input, &entries)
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
    let mut dealt: Vec<Entry> = memory::zeroed(input.len());
    let jobs = input.chunks(CHUNK).zip(dealt.chunks_mut(CHUNK)).enumerate();
    let starts = threads.map(jobs, |(job, (points, dealt))| {
        let numbered = points.iter().enumerate();
        let keyed = numbered.map(|(i, &point)| entry::<S>(curve, point, job * CHUNK + i));
        deal_by_byte(&keyed.collect::<Vec<Entry>>(), dealt, 56)
    });
    let pieces = |bucket: usize| {
        let chunks = dealt.chunks(CHUNK).zip(&starts);
        chunks.map(move |(chunk, at)| &chunk[at[bucket] as usize..at[bucket + 1] as usize])
    };
    let outputs = (0..BUCKETS)
        .map(|bucket| (bucket, output.split_off_front(pieces(bucket).map(<[Entry]>::len).sum())));
    let duplicates = threads.map(outputs, |(bucket, output)| {
        let mut scratch = Vec::with_capacity(output.points.len());
        pieces(bucket).for_each(|piece| scratch.extend_from_slice(piece));
        let mut entries = vec![0; scratch.len()];
        deal_by_byte(&scratch, &mut entries, 32);
        deal_by_byte(&entries, &mut scratch, 40);
        deal_by_byte(&scratch, &mut entries, 48);
        sort_shared_cells::<S>(input, &mut entries, &mut scratch);
        output.fill(input, &entries)
    });
    duplicates.concat()
}

/// Sorts the entries on a curve over just their points.
fn sort_cell<S: Surface>(input: &[S::Point], entries: &mut [Entry], scratch: &mut [Entry]) {
    let point = |entry: Entry| input[number(entry)];
    let curve = || Curve::over(Bounds::of(entries.iter().map(|&entry| S::flatten(point(entry)))));
    let Some(curve) = (entries.len() > FEW).then(curve).flatten() else {
        return entries.sort_unstable_by(|&a, &b| {
            point(a).partial_cmp(&point(b)).unwrap_or(Ordering::Equal).then(a.cmp(&b))
        });
    };
    for each in entries.iter_mut() {
        *each = entry::<S>(curve, point(*each), number(*each));
    }
    if entries.len() < BUCKETS {
        entries.sort_unstable();
    } else {
        for shift in [32, 48] {
            deal_by_byte(entries, &mut scratch[..entries.len()], shift);
            deal_by_byte(&scratch[..entries.len()], entries, shift + 8);
        }
    }
    // Each level narrows the bounds 2¹⁶ times, so the range of `f64` limits the depth.
    sort_shared_cells::<S>(input, entries, scratch);
}

fn sort_shared_cells<S: Surface>(input: &[S::Point], entries: &mut [Entry], scratch: &mut [Entry]) {
    for cell in entries.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|cell| cell.len() > 1) {
        sort_cell::<S>(input, cell, scratch);
    }
}

/// One stable pass of a radix sort. Returns where each value of the byte starts, and the end.
fn deal_by_byte(from: &[Entry], to: &mut [Entry], shift: u32) -> [u32; BUCKETS + 1] {
    let byte = |entry: Entry| usize::from((entry >> shift) as u8);
    let mut starts = [0_u32; BUCKETS + 1];
    from.iter().for_each(|&entry| starts[byte(entry) + 1] += 1);
    (0..BUCKETS).for_each(|value| starts[value + 1] += starts[value]);
    let mut next = starts;
    for &entry in from {
        to[next[byte(entry)] as usize] = entry;
        next[byte(entry)] += 1;
    }
    starts
}

#[inline(always)]
fn entry<S: Surface>(curve: Curve, point: S::Point, number: usize) -> Entry {
    Entry::from(curve.distance(S::flatten(point))) << 32 | number as Entry
}

#[inline(always)]
fn number(entry: Entry) -> usize {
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
    fn fill(self, input: &[P], entries: &[Entry]) -> Vec<Duplicate> {
        let outputs = self.points.iter_mut().zip(self.numbers);
        for (i, ((point, to), &entry)) in outputs.zip(entries).enumerate() {
            machine::prefetch(input, entries.get(i + 32).map_or(0, |&ahead| number(ahead)));
            (*point, *to) = (input[number(entry)], entry as u32);
        }
        let mut duplicates = Vec::new();
        let mut first = 0;
        for i in 1..entries.len() {
            if entries[i] >> 32 == entries[first] >> 32 && self.points[i] == self.points[first] {
                duplicates
                    .push(Duplicate { point: number(entries[i]), first: number(entries[first]) });
            } else {
                first = i;
            }
        }
        duplicates
    }
}
