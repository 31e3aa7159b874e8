//! The cases of Lemma 8 of Bae, Shin and Vigneron, one function each.
//!
//! A horizontal reflex edge is a fork with three branches: the *pocket* at each
//! end, and the *trunk* that it faces. The paper's top and bottom reflex edges
//! are this one fork, entered through the trunk or through a pocket. Arcs of the
//! boundary have no up or left, so no case needs a mirror image.

use super::pieces::{Arc, Pieces};
use crate::arith::Axis::{self, X, Y};
use crate::polygon::SimpleRectilinear;
use crate::polygon::rectilinear::Perturbed;
use crate::util::{Random, group_by_key};
use std::cell::OnceCell;

/// The steps of the induction. Case (b)(ii) cannot occur: it has a safe cut
/// just inside either vertical cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Case {
    Base,
    SafeCut,
    /// Top reflex edge (a), which is also bottom reflex edge with m2 = 0.
    EmptyPocket,
    /// Top reflex edge (b), where a side edge is not reflex.
    PlainSide,
    /// Top reflex edge (b)(i).
    CutAtSide,
    /// Top reflex edge (b)(iii), below a lone reflex vertex.
    CutFromVertexAbove,
    /// Top reflex edge (b)(iii), below a bottom reflex edge.
    CutFromEdgeAbove,
    /// Bottom reflex edge, with overlapping pieces.
    Overlap,
}

/// At least one candidate in eight has a step, so this many failures in a row
/// have a chance below 2^-190 unless the proof is broken.
const MOST_FAILURES: u32 = 1000;

/// The vertices that get beacons, or one of a piece to which no case applies.
pub(super) fn place(
    polygon: &SimpleRectilinear,
    mut observe: impl FnMut(Case),
) -> Result<Vec<u32>, u32> {
    let perturbed = Perturbed::new(polygon);
    let mut induction = Induction {
        pieces: Pieces::new(&perturbed),
        perturbed: &perturbed,
        beacons: Vec::new(),
        cuts_onto: OnceCell::new(),
    };
    let mut random = Random::new(0);
    while induction.pieces.advance() {
        match induction
            .base_case()
            .or_else(|| induction.any_step(&mut random))
        {
            Some(case) => observe(case),
            None => return Err(induction.pieces.vertices().next().unwrap_or(0)),
        }
    }
    Ok(induction.beacons)
}

struct Induction<'a> {
    perturbed: &'a Perturbed<'a>,
    pieces: Pieces<'a>,
    beacons: Vec<u32>,
    /// For each edge, the vertices whose vertical cuts end on it.
    cuts_onto: OnceCell<(Vec<u32>, Vec<u32>)>,
}

impl Induction<'_> {
    /// Lemma 5: with at most three reflex vertices, one that is on every reflex
    /// edge is in the kernel.
    fn base_case(&mut self) -> Option<Case> {
        let pieces = &mut self.pieces;
        if pieces.size() > 3 {
            return None;
        }
        let vertices: smallvec::SmallVec<[u32; 3]> = pieces.vertices().collect();
        let reflex_edges = |&vertex: &u32| {
            [X, Y]
                .iter()
                .filter_map(|&axis| pieces.partner(vertex, axis))
                .count()
        };
        self.beacons
            .push(vertices.iter().copied().max_by_key(reflex_edges)?);
        vertices
            .into_iter()
            .for_each(|vertex| pieces.remove(vertex));
        Some(Case::Base)
    }

    fn any_step(&mut self, random: &mut Random) -> Option<Case> {
        let mut failures = 0;
        while failures < MOST_FAILURES {
            let vertex = self.pieces.pick_candidate(random)?;
            if let Some(case) = self.step_at(vertex) {
                return Some(case);
            }
            failures += u32::from(!self.rest_if_idle(vertex));
        }
        None
    }

    fn step_at(&mut self, vertex: u32) -> Option<Case> {
        if let Some(case) = self
            .safe_cut(vertex, X)
            .or_else(|| self.safe_cut(vertex, Y))
        {
            return Some(case);
        }
        let other = self.pieces.partner(vertex, X)?;
        if let Some(case) = self.safe_cut(other, X).or_else(|| self.safe_cut(other, Y)) {
            return Some(case);
        }
        let ([own, others], trunk) = self.branches(vertex, other);
        match (own, others, trunk) {
            (0, _, _) => self.empty_pocket(other),
            (_, 0, _) => self.empty_pocket(vertex),
            (1, 1, _) => self.two_lone_pockets([vertex, other]),
            (1, _, 1) => self.overlap(vertex, other),
            (_, 1, 1) => self.overlap(other, vertex),
            _ => None,
        }
    }

    /// The sizes of the pockets at the ends of a horizontal reflex edge, and of its trunk.
    fn branches(&self, vertex: u32, other: u32) -> ([u32; 2], u32) {
        let pockets = [vertex, other].map(|end| self.pieces.count(self.pieces.pocket(end, X)));
        (pockets, self.pieces.size() - 2 - pockets[0] - pockets[1])
    }

    /// The last vertex of a branch has no step, and a fork with one such branch
    /// need not have one. There can be many of both, so they are not tried again.
    fn rest_if_idle(&mut self, vertex: u32) -> bool {
        let trunk_arc = self.pieces.trunk(vertex, X);
        let (idle, watched) = match self.pieces.partner(vertex, X) {
            None => (
                self.pieces
                    .count(trunk_arc)
                    .is_multiple_of(self.pieces.size() - 1),
                None,
            ),
            Some(other) => {
                let (pockets, trunk) = self.branches(vertex, other);
                (
                    pockets.contains(&1) || trunk == 1,
                    (trunk == 1).then_some(trunk_arc),
                )
            }
        };
        if idle {
            self.pieces.rest(vertex, watched);
        }
        idle
    }

    /// Whether pieces of these sizes need no more beacons than the whole may have.
    fn affordable(&self, first: u32, second: u32) -> bool {
        first > 0
            && second > 0
            && first.div_ceil(3) + second.div_ceil(3) <= self.pieces.size().div_ceil(3)
    }

    /// A normal cut is a convex edge of both pieces, and no path bends on one.
    fn safe_cut(&mut self, vertex: u32, axis: Axis) -> Option<Case> {
        let is_safe = |arc: &Arc| {
            let count = self.pieces.count(*arc);
            self.affordable(count, self.pieces.size() - count)
        };
        let arc = [
            self.pieces.pocket(vertex, axis),
            self.pieces.trunk(vertex, axis),
        ]
        .into_iter()
        .find(is_safe)?;
        self.pieces.split(arc);
        Some(Case::SafeCut)
    }

    /// Cuts at a vertex if the count allows. On one side the cut lengthens the
    /// vertex's edge, so the caller must know that no needed path bends on it.
    fn cut_at(&mut self, vertex: u32, axis: Axis, case: Case) -> Option<Case> {
        let pocket = self.pieces.count(self.pieces.pocket(vertex, axis));
        self.affordable(pocket, self.pieces.size() - 1 - pocket)
            .then(|| {
                self.pieces.split_at(vertex, axis);
                case
            })
    }

    /// A path could bend on the cut at this end only on its way into the pocket
    /// at the other end, which has no reflex vertex and so no beacon.
    fn empty_pocket(&mut self, far_end: u32) -> Option<Case> {
        self.cut_at(far_end, X, Case::EmptyPocket)
    }

    /// Case (b): each pocket has one reflex vertex.
    fn two_lone_pockets(&mut self, ends: [u32; 2]) -> Option<Case> {
        if let Some(plain) = ends
            .iter()
            .position(|&end| self.pieces.partner(end, Y).is_none())
        {
            // The other end is on every reflex edge below the trunk.
            self.beacons.push(ends[1 - plain]);
            self.pieces
                .drop_arc(self.pieces.trunk(ends[0], X).complement());
            return Some(Case::PlainSide);
        }
        // Below each side edge is a recess without a reflex vertex, as in `empty_pocket`.
        ends.into_iter()
            .find_map(|end| self.cut_at(end, Y, Case::CutAtSide))
            .or_else(|| self.cut_from_above(ends[0]))
    }

    /// Case (b)(iii): all other reflex vertices are above the edge. A path may bend
    /// on a cut from the lowest, but only from points below that vertex, and the
    /// beacon that the recess on their side must get attracts them all.
    fn cut_from_above(&mut self, end: u32) -> Option<Case> {
        let (pieces, polygon) = (&self.pieces, self.pieces.polygon);
        let (starts, vertices) = self.cuts_onto.get_or_init(|| {
            let cuts = || {
                polygon
                    .reflex_vertices()
                    .map(|vertex| (pieces.cut_end(vertex.0, Y), vertex.0))
            };
            group_by_key(polygon.count() as usize, cuts)
        });
        let edge = polygon.edge_along(end, X);
        let above = &vertices[starts[edge as usize] as usize..starts[edge as usize + 1] as usize];
        let height = |&vertex: &u32| {
            self.perturbed
                .rank(polygon.edge_along(vertex, X))
                .abs_diff(self.perturbed.rank(edge))
        };
        let lowest = above
            .iter()
            .copied()
            .filter(|&vertex| pieces.has(vertex))
            .min_by_key(height)?;
        let other = pieces.partner(lowest, X);
        let case = if other.is_some() {
            Case::CutFromEdgeAbove
        } else {
            Case::CutFromVertexAbove
        };
        [Some(lowest), other]
            .into_iter()
            .flatten()
            .find_map(|vertex| {
                self.safe_cut(vertex, Y)
                    .or_else(|| self.cut_at(vertex, Y, case))
            })
    }

    /// The trunk and the pocket at `near` have one vertex each, and the trunk's
    /// is beyond the vertical cut at `far`, or that cut would be beside a safe one.
    ///
    /// A beacon at `near` covers both branches, and so every point whose path in
    /// the remaining piece bends on the cut.
    fn overlap(&mut self, near: u32, far: u32) -> Option<Case> {
        let cut_off = self.pieces.pocket(far, Y);
        (self.pieces.count(cut_off) == 2).then(|| {
            self.beacons.push(near);
            self.pieces.drop_arc(cut_off);
            self.pieces.remove(far);
            Case::Overlap
        })
    }
}
