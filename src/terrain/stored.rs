//! A terrain as bytes, and back.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use super::draft::undirected_sides;
use super::facet::plan;
use super::ground::Ground;
use super::rounding::Rounding;
use super::{Claim, Clash, Crossing, Report, Source, Terrain};
use crate::mesh::PlaneMesh;
use crate::stored::{self, Kind, Reader, Result, Value, Writer, require};

impl Terrain {
    /// The terrain, with its report, in the [`stored`] format.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut used = vec![0; self.vertices.len()];
        let corners = self.ground.triangles().flatten().zip(self.triangles.as_flattened());
        corners.for_each(|(number, &vertex)| used[vertex] = number);
        stored::write(Kind::Terrain, |writer| {
            self.ground.write(writer);
            writer.put(&used);
            writer.put(&self.sources);
            writer.put(&self.breakline_edges);
            writer.put(&self.extent);
            writer.put(&self.uncut.is_some());
            self.uncut.iter().for_each(|ground| ground.write(writer));
            writer.put(&self.rim_segments);
            self.report.write(writer);
        })
    }

    /// Opens what [`to_bytes`](Self::to_bytes) gave, in this release or an earlier one.
    ///
    /// # Errors
    /// If the bytes are damaged, are of another kind or a later version, or hold no valid terrain.
    pub fn from_bytes(bytes: &[u8]) -> Result<Terrain> {
        stored::read(bytes, Kind::Terrain, |reader| {
            let ground = Ground::read(reader)?;
            let used: Vec<usize> = reader.take()?;
            let (is_corner, mut sorted) = (ground.corners(), used.clone());
            sorted.sort_unstable();
            let corners = (0..is_corner.len()).filter(|&number| is_corner[number]);
            require(corners.eq(sorted), "the terrain's vertices are not its corners")?;
            let vertex_of = ground.places_among(&used);
            let terrain = Terrain {
                vertices: used.iter().map(|&number| ground.point(number)).collect(),
                triangles: ground.triangles().map(|t| t.map(|n| vertex_of[n])).collect(),
                rim: ground.rim().into_iter().map(|ends| ends.map(|n| vertex_of[n])).collect(),
                ground,
                sources: reader.take()?,
                breakline_edges: reader.take()?,
                extent: reader.take()?,
                uncut: if reader.take()? { Some(Ground::read(reader)?) } else { None },
                rim_segments: reader.take()?,
                report: Report::read(reader)?,
                mesh: OnceLock::new(),
            };
            terrain.require_consistent().map(|()| terrain)
        })
    }

    fn require_consistent(&self) -> Result<()> {
        let are_sources =
            self.sources.len() <= self.vertices.len() && self.sources.is_sorted_by(|a, b| a < b);
        require(are_sources, "the vertices' sources are wrong")?;
        let in_extent = self.extent.as_flattened().iter().all(|bound| bound.is_finite())
            && self.vertices.iter().all(|&vertex| self.is_in_extent(plan(vertex)));
        require(in_extent, "a vertex is outside the terrain's extent")?;
        let mut unmet: FxHashSet<_> =
            self.breakline_edges.iter().map(|&[a, b]| [a.min(b), a.max(b)]).collect();
        for side in self.triangles.iter().copied().flat_map(undirected_sides) {
            unmet.remove(&side);
        }
        require(unmet.is_empty(), "a breakline does not run along edges")?;
        let segments = self.uncut.as_ref().unwrap_or(&self.ground).mesh.constraint_count();
        require(self.rim_segments.iter().all(|&s| s < segments), "the rim names no segment")
    }
}

impl Ground {
    fn write(&self, writer: &mut Writer) {
        self.mesh.write(writer);
        writer.put(&self.heights);
        writer.put(&self.covered);
        let Rounding { typical, width, relief } = self.rounding;
        writer.put(&[typical, width, relief]);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Ground> {
        let (mesh, heights, covered) = (PlaneMesh::read(reader)?, reader.take()?, reader.take()?);
        let scales @ [typical, width, relief]: [f64; 3] = reader.take()?;
        let are_scales = scales.iter().all(|scale| (0.0..f64::INFINITY).contains(scale));
        require(are_scales && typical > 0.0 && width > 0.0, "the ground's scales are wrong")?;
        let rounding = Rounding { typical, width, relief };
        let ground = Ground { mesh, heights, covered, rounding };
        let fits = ground.heights.len() == ground.mesh.point_count()
            && ground.covered.len() == ground.mesh.triangle_count();
        require(fits && ground.covered.contains(&true), "the ground does not fit its mesh")?;
        let has_heights = ground.triangles().flatten().all(|n| ground.heights[n].is_finite());
        require(has_heights, "a height is not finite").map(|()| ground)
    }
}

impl Report {
    fn write(&self, writer: &mut Writer) {
        writer.put(&self.duplicates);
        writer.put(&self.clashes);
        writer.put_list(self.crossings.iter().map(|crossing| (crossing.at, crossing.lines)));
        writer.put(&self.cut_short);
        writer.put(&self.stranded);
        writer.put(&self.worst_error);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Report> {
        let crossing = |(at, lines)| Crossing { at, lines };
        Ok(Report {
            duplicates: reader.take()?,
            clashes: reader.take()?,
            crossings: reader.take::<Vec<_>>()?.into_iter().map(crossing).collect(),
            cut_short: reader.take()?,
            stranded: reader.take()?,
            worst_error: reader.take()?,
        })
    }
}

impl Value for Clash {
    const FEWEST_BYTES: usize = <([f64; 3], Vec<Claim>)>::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        writer.put(&(self.at, self.kept));
        writer.put(&self.claims);
    }

    fn read(reader: &mut Reader<'_>) -> Result<Clash> {
        Ok(Clash { at: reader.take()?, kept: reader.take()?, claims: reader.take()? })
    }
}

impl Value for Claim {
    const FEWEST_BYTES: usize = <((bool, usize), f64)>::FEWEST_BYTES;

    fn write(&self, writer: &mut Writer) {
        let source = match self.source {
            Source::Point(point) => (false, point),
            Source::Breakline(line) => (true, line),
        };
        writer.put(&(source, self.height));
    }

    fn read(reader: &mut Reader<'_>) -> Result<Claim> {
        let ((is_breakline, number), height) = reader.take()?;
        let source = if is_breakline { Source::Breakline(number) } else { Source::Point(number) };
        Ok(Claim { source, height })
    }
}
