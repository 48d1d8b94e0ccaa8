//! From a full store to a mesh that can be searched and edited.

use std::hint::cold_path;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use super::inserter::Coincident;
use super::sort::Sorted;
use super::{CHUNK, records_of};
use crate::mesh::kernel::Kernel;
use crate::mesh::numbering::Numbering;
use crate::mesh::scan::failing_edges;
use crate::mesh::store::{Edge, Store, Triangle, Triangles, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Duplicate, Mesh, Surface, memory};

pub(super) fn mesh<S: Surface>(
    mut sorted: Sorted<S::Point>,
    store: Store,
    crowded: AtomicBool,
    coincident: Vec<Coincident>,
    threads: Threads,
) -> Mesh<S> {
    for &Coincident { left_out, kept } in &coincident {
        let (left_out, kept) = (left_out as usize, kept as usize);
        if sorted.numbers[left_out] < sorted.numbers[kept] {
            sorted.numbers.swap(left_out, kept);
            sorted.points.swap(left_out, kept);
            crowded.store(true, Relaxed);
        }
    }
    let Sorted { points, numbers, duplicates } = sorted;
    let triangles = store.triangles();
    if crowded.load(Relaxed) {
        // Among crowded points an edge may need a flip although no insertion has tested it.
        let kernel = Kernel::<S> { triangles, points: &points, crowded: &crowded };
        kernel.legalise(&mut failing_edges(kernel, threads), &mut ());
    }
    let (anchors, free) = anchors_and_free_records(triangles, points.len(), threads);
    let numbering = numbering(numbers, duplicates, &coincident, threads);
    let (constraints, workspace, index) = Default::default();
    Mesh { points, store, anchors, free, numbering, crowded, constraints, workspace, index }
}

fn anchors_and_free_records(
    triangles: Triangles<'_>,
    vertices: usize,
    threads: Threads,
) -> (Vec<Edge>, Vec<Triangle>) {
    let mut anchors: Vec<u32> = memory::zeroed(vertices);
    // A job reads the records of its own vertices, whose corners are nearly all its own as well.
    let leftovers = threads.map(anchors.chunks_mut(CHUNK).enumerate(), |(job, anchors)| {
        let first = (job * CHUNK) as Vertex;
        let (mut strays, mut free) = (Vec::new(), Vec::new());
        for triangle in records_of(first)[0].max(1)..records_of(first + anchors.len() as Vertex)[0]
        {
            let [a, b, c] = triangles.corners(triangle);
            if a == b {
                cold_path();
                free.push(triangle);
                continue;
            }
            for (vertex, side) in [(a, 2), (b, 0), (c, 1)] {
                let edge = Edge::new(triangle, side);
                match anchors.get_mut(vertex.wrapping_sub(first) as usize) {
                    Some(anchor) => *anchor = edge.0,
                    None => {
                        cold_path();
                        strays.push((vertex, edge));
                    }
                }
            }
        }
        (strays, free)
    });
    let mut all_free = Vec::new();
    for (strays, free) in leftovers {
        strays.into_iter().for_each(|(vertex, edge)| anchors[vertex as usize] = edge.0);
        all_free.extend(free);
    }
    (anchors.into_iter().map(Edge).collect(), all_free)
}

fn numbering(
    numbers: Vec<u32>,
    mut duplicates: Vec<Duplicate>,
    coincident: &[Coincident],
    threads: Threads,
) -> Numbering {
    let vertices: Vec<AtomicU32> = memory::zeroed(numbers.len() - 1 + duplicates.len());
    threads.map(numbers[1..].chunks(CHUNK).enumerate(), |(job, numbers)| {
        for (vertex, &number) in (1 + (job * CHUNK) as Vertex..).zip(numbers) {
            vertices[number as usize].store(vertex, Relaxed);
        }
    });
    let mut vertices: Vec<Vertex> = vertices.into_iter().map(AtomicU32::into_inner).collect();
    for &Coincident { left_out, kept } in coincident {
        let point = numbers[left_out as usize] as usize;
        vertices[point] = kept;
        duplicates.push(Duplicate { point, first: point });
    }
    for Duplicate { point, first } in &mut duplicates {
        vertices[*point] = vertices[*first];
        *first = numbers[vertices[*point] as usize] as usize;
    }
    duplicates.sort_unstable();
    Numbering { numbers, vertices, duplicates }
}
