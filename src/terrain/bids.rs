//! Gathering the heights that each vertex is given, by points and by breaklines.

use super::clash::Bid;
use super::draft::{Line, Role, Segment};
use super::facet::{nearest_on_segment, plan};
use super::network::Network;
use super::{Claim, Clash, Clashes, Error, Result, Source};
use crate::exact::plane::{minus, square};

/// The height of each of the network's points, and the clashes among them. The network has the
/// `points`, then the vertices of the `lines`, and their `segments`.
pub(super) fn settle_heights(
    network: &Network,
    points: &[[f64; 3]],
    lines: &[Line<3>],
    segments: &[Segment],
    policy: Clashes,
) -> Result<(Vec<f64>, Vec<Clash>)> {
    let on_lines: Vec<[f64; 3]> = lines.iter().flat_map(|line| &line.vertices).copied().collect();
    let mut heights: Vec<f64> = points.iter().chain(&on_lines).map(|point| point[2]).collect();
    heights.resize(network.mesh.point_count(), f64::NAN);

    let given = Given { network, points, on_lines };
    let mut bids = given.bids_of_lines(lines, segments);
    given.add_bids_of_points(&mut bids);
    bids.sort_by_key(|bid| (bid.vertex, bid.claim.source));
    bids.dedup_by_key(|bid| (bid.vertex, bid.claim));

    let mut clashes = Vec::new();
    for rivals in bids.chunk_by(|a, b| a.vertex == b.vertex) {
        let vertex = rivals[0].vertex;
        let (height, clash) = policy.settle(given.place(vertex), rivals);
        heights[vertex] = height;
        match clash {
            Some(clash) if policy == Clashes::Reject => return Err(Error::Clash(clash)),
            clash => clashes.extend(clash),
        }
    }
    Ok((heights, clashes))
}

struct Given<'a> {
    network: &'a Network,
    points: &'a [[f64; 3]],
    on_lines: Vec<[f64; 3]>,
}

impl Given<'_> {
    /// The heights that the lines give to their own vertices, and to others that they run through.
    fn bids_of_lines(&self, lines: &[Line<3>], segments: &[Segment]) -> Vec<Bid> {
        let sources = lines.iter().flat_map(|l| l.vertices.iter().map(|_| l.number));
        let own = (self.points.len()..).zip(sources.map(Source::Breakline));
        let own = own.map(|(number, source)| self.own_bid(number, source));

        let on_paths = (0..segments.len()).flat_map(|s| self.network.path(s).map(move |n| (n, s)));
        let crossings = self.network.crossings.iter().flat_map(|&(n, pair)| pair.map(|s| (n, s)));
        let passed = on_paths.chain(crossings).filter_map(|(vertex, segment)| {
            let (ends, Role::Breakline(line)) = segments[segment] else { return None };
            let ([from, to], place) = (ends.map(|end| self.point(end)), self.place(vertex));
            ends.iter().all(|&end| self.place(end) != place).then(|| {
                let (height, _) = nearest_on_segment(from, to, place);
                let rise = (to[2] - from[2]).abs();
                let grade = rise / square(minus(plan(to), plan(from))).sqrt();
                let (rounding, size) = (self.network.rounding, from[2].abs().max(to[2].abs()));
                let slack =
                    grade * rounding.reach(place) + rounding.slack([place[0], place[1], size]);
                Bid { vertex, claim: Claim { source: Source::Breakline(line), height }, slack }
            })
        });
        own.chain(passed).collect()
    }

    /// The heights of the points that are repeated, or that a line has a bid on.
    fn add_bids_of_points(&self, bids: &mut Vec<Bid>) {
        let repeats = self.network.mesh.duplicates().iter().flat_map(|r| [r.first, r.point]);
        let all = repeats.chain(bids.iter().map(|bid| bid.vertex));
        let points: Vec<usize> = all.filter(|&number| number < self.points.len()).collect();
        bids.extend(points.into_iter().map(|point| self.own_bid(point, Source::Point(point))));
    }

    /// The height that a point, or a vertex of a line, came with.
    fn own_bid(&self, number: usize, source: Source) -> Bid {
        let ([x, y, height], place) = (self.point(number), self.place(number));
        let slack = if place == [x, y] { 0.0 } else { self.network.rounding.slack([x, y, height]) };
        let vertex = self.network.mesh.vertex_of(number).unwrap_or(number);
        Bid { vertex, claim: Claim { source, height }, slack }
    }

    /// A point as it was given.
    fn point(&self, number: usize) -> [f64; 3] {
        *self.points.get(number).unwrap_or_else(|| &self.on_lines[number - self.points.len()])
    }

    /// Where its vertex is.
    fn place(&self, number: usize) -> [f64; 2] {
        self.network.mesh.point(number).unwrap_or([f64::NAN; 2])
    }
}
