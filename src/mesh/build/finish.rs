//! From a full store to a mesh that can be searched and edited.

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

/// A vertex's anchor is in the last record that has it, however the work is shared out.
fn anchors_and_free_records(
    triangles: Triangles<'_>,
    vertices: usize,
    threads: Threads,
) -> (Vec<Edge>, Vec<Triangle>) {
    let mut anchors: Vec<u32> = memory::zeroed(vertices);
    let out_of_corners = |triangle| [2, 0, 1].map(|side| Edge::new(triangle, side).0);
    // A job reads the records of its own vertices, whose corners are nearly all its own as well.
    let size = if threads == Threads::One { vertices } else { CHUNK };
    let leftovers = threads.map(anchors.chunks_mut(size).enumerate(), |(job, anchors)| {
        let first = (job * size) as Vertex;
        let records = records_of(first)[0].max(1)..records_of(first + anchors.len() as Vertex)[0];
        let mut records = records.clone().zip(triangles.corners_of(records));
        let mut leftovers = Vec::new();
        // The push is outside the inner loop, which can then keep all that it needs in registers.
        while let Some((leftover, _)) = records.find(|&(triangle, corners)| {
            let own = corners.map(|vertex| vertex.wrapping_sub(first) as usize);
            let Ok([a, b, c]) = anchors.get_disjoint_mut(own) else { return true };
            [*a, *b, *c] = out_of_corners(triangle);
            false
        }) {
            leftovers.push(leftover);
        }
        leftovers
    });
    let mut free = Vec::new();
    for triangle in leftovers.into_iter().flatten() {
        if triangles.is_free(triangle) {
            free.push(triangle);
        } else {
            for (vertex, edge) in
                triangles.corners(triangle).into_iter().zip(out_of_corners(triangle))
            {
                anchors[vertex as usize] = anchors[vertex as usize].max(edge);
            }
        }
    }
    (anchors.into_iter().map(Edge).collect(), free)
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
