//! The cases of Lemma 8 of Bae, Shin and Vigneron, one function each.
//!
//! A case looks at the subpolygon and says how to reduce it; it changes nothing. Chains
//! of the boundary have no up or left, so no case needs a mirror image.
//!
//! The subpolygons are covered apart, so each case must say why no path that is needed
//! leaves its subpolygon across the cut. On a convex edge none does (Observation 2).
//! `docs/cover-proof.md` has the arguments in full.

use super::chain::Chain;
use super::partition::Partition;
use crate::arith::Axis::{self, X, Y};
use crate::polygon::VertexId;
use crate::util::{Lists, Proved, ensure};
use std::cell::OnceCell;

/// The reflex vertices that one beacon pays for.
pub(super) const VERTICES_PER_BEACON: u32 = 3;

/// The steps of the induction. Case (b)(ii) cannot occur: it has a safe cut
/// just inside either vertical cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CoverCase {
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
    /// Bottom reflex edge, with overlapping subpolygons.
    Overlap,
}

/// What a step does to the subpolygon.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reduction {
    /// Splits it along a normal cut, which has this chain on one side.
    NormalCut(Chain),
    /// Splits it along the cut at a vertex, which is then reflex on neither side.
    CutAt(VertexId, Axis),
    /// Cuts off a part that one beacon covers.
    CutOff {
        part: Chain,
        beacon: VertexId,
        /// The vertex at which the cut starts, unless it is a normal cut.
        from: Option<VertexId>,
    },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct CoverStep {
    pub case: CoverCase,
    pub reduction: Reduction,
}

/// For each edge's index, the vertices whose vertical cuts end on it. Few polygons
/// need it, so it is made on first use.
pub(super) type CutsOntoEdges = OnceCell<Lists<usize, VertexId>>;

pub(super) struct Cases<'a> {
    pub subpolygon: &'a Partition<'a>,
    pub cuts_onto: &'a CutsOntoEdges,
}

impl Cases<'_> {
    /// Lemma 5. With at most three reflex vertices, one is on every reflex edge, and
    /// by Theorem 1 that one is in the kernel.
    pub fn beacon_of_base_case(&self) -> VertexId {
        let reflex_edges_at = |&vertex: &VertexId| {
            let partners = [X, Y].map(|axis| self.subpolygon.partner(vertex, axis));
            partners.into_iter().flatten().count()
        };
        let best = self.subpolygon.vertices().max_by_key(reflex_edges_at);
        best.proved("every subpolygon has a reflex vertex")
    }

    /// A step at this vertex or its horizontal reflex edge, in a subpolygon with r ≥ 4.
    ///
    /// The paper finds one place for a step, by Lemma 7 and a least 1-cut. Here the
    /// same cases are tried anywhere, and each checks its own count.
    pub fn step_at(&self, vertex: VertexId) -> Option<CoverStep> {
        if let Some(step) = self.safe_cut_near(vertex) {
            return Some(step);
        }
        let other = self.subpolygon.partner(vertex, X)?;
        if let Some(step) = self.safe_cut_near(other) {
            return Some(step);
        }
        let tee = self.subpolygon.tee_sizes([vertex, other]);
        match (tee.pockets, tee.trunk) {
            ([0, _], _) => self.empty_pocket(other),
            ([_, 0], _) => self.empty_pocket(vertex),
            ([1, 1], _) => Some(self.two_small_pockets([vertex, other])),
            ([1, _], 1) => Some(self.overlap(vertex, other)),
            ([_, 1], 1) => Some(self.overlap(other, vertex)),
            _ => None,
        }
    }

    /// Whether subpolygons of these sizes need no more beacons than the whole may have.
    /// For a normal cut, Lemma 6 says when that is so.
    fn is_affordable(&self, first: u32, second: u32) -> bool {
        let beacons = |size: u32| size.div_ceil(VERTICES_PER_BEACON);
        first > 0
            && second > 0
            && beacons(first) + beacons(second) <= beacons(self.subpolygon.size())
    }

    fn safe_cut_near(&self, vertex: VertexId) -> Option<CoverStep> {
        self.safe_cut(vertex, X)
            .or_else(|| self.safe_cut(vertex, Y))
    }

    /// A normal cut, just to one side of a vertex's edge. It is a convex edge of both
    /// subpolygons.
    ///
    /// ```text
    ///   |. . . . . . . . . . . .|  toward the trunk
    ///   |          v------------+
    ///   |. . . . . |               toward the pocket
    /// ```
    fn safe_cut(&self, vertex: VertexId, axis: Axis) -> Option<CoverStep> {
        let subpolygon = self.subpolygon;
        for side in [
            subpolygon.pocket(vertex, axis),
            subpolygon.trunk(vertex, axis),
        ] {
            let count = subpolygon.count(side);
            if self.is_affordable(count, subpolygon.size() - count) {
                return Some(CoverStep {
                    case: CoverCase::SafeCut,
                    reduction: Reduction::NormalCut(side),
                });
            }
        }
        None
    }

    /// The cut at a vertex, if the count allows. It is a convex edge of the pocket.
    /// In the other subpolygon it lengthens the vertex's edge, so a path could cross it on
    /// its way to the pocket at that edge's far end. The caller must rule that out.
    fn cut_at(&self, vertex: VertexId, axis: Axis, case: CoverCase) -> Option<CoverStep> {
        let in_pocket = self.subpolygon.count(self.subpolygon.pocket(vertex, axis));
        let elsewhere = self.subpolygon.size() - 1 - in_pocket;
        let reduction = Reduction::CutAt(vertex, axis);
        self.is_affordable(in_pocket, elsewhere)
            .then_some(CoverStep { case, reduction })
    }

    /// Case (a). No path is bound for the empty pocket, since beacons stand at reflex
    /// vertices and it has none.
    ///
    /// ```text
    ///   |                           |
    ///   |       +-------far_end. . .|  the cut
    ///   | empty |#######|           |
    ///   +-------+       |           |
    /// ```
    fn empty_pocket(&self, far_end: VertexId) -> Option<CoverStep> {
        self.cut_at(far_end, X, CoverCase::EmptyPocket)
    }

    /// Case (b): each pocket has one reflex vertex.
    fn two_small_pockets(&self, [first, second]: [VertexId; 2]) -> CoverStep {
        for (end, other) in [(first, second), (second, first)] {
            if self.subpolygon.partner(end, Y).is_none() {
                return self.plain_side(first, other);
            }
        }
        self.cut_at_side(first)
            .or_else(|| self.cut_at_side(second))
            .unwrap_or_else(|| self.cut_from_above(first))
    }

    /// One side edge of the tee at `end` is not reflex. Below a normal cut through the
    /// trunk, the vertex across from that edge is then on every reflex edge. By
    /// Theorem 1 a beacon there covers that part, with its four reflex vertices.
    ///
    /// ```text
    ///     |. . . . . . . . . . . . . .|  the cut
    ///   +-+   +--------beacon         |
    ///   |     |###########|           |
    ///   +-----+      +----+           |
    ///                +----------------+
    /// ```
    fn plain_side(&self, end: VertexId, beacon: VertexId) -> CoverStep {
        CoverStep {
            case: CoverCase::PlainSide,
            reduction: Reduction::CutOff {
                part: self.subpolygon.trunk(end, X).complement(),
                beacon,
                from: None,
            },
        }
    }

    /// Case (b)(i). Both side edges are reflex. No path is bound for the recess under
    /// one, which has no reflex vertex.
    ///
    /// ```text
    ///   |     :  the cut
    ///   |    end-------------+
    ///   |     |##############|
    ///   |     +--------+
    ///   |       recess |
    ///   +--------------+
    /// ```
    fn cut_at_side(&self, end: VertexId) -> Option<CoverStep> {
        self.cut_at(end, Y, CoverCase::CutAtSide)
    }

    /// Case (b)(iii). All other reflex vertices are above the edge, and the cut comes
    /// down from the lowest, w.
    ///
    /// ```text
    ///   |     :    |########
    ///   |     :. . w--------
    ///   |  T  : T  :  the cut
    ///   |     a----------------c
    ///   |     |################|
    ///   |     u----+
    ///   |   recess |
    ///   +----------+
    /// ```
    ///
    /// A path can cross that cut, but only from below w, which is in T. The recess must
    /// get its beacon at a or at u, and either of them covers all of T.
    fn cut_from_above(&self, end: VertexId) -> CoverStep {
        let lowest = self.lowest_above(end);
        let other = self.subpolygon.partner(lowest, X);
        let case = match other {
            Some(_) => CoverCase::CutFromEdgeAbove,
            None => CoverCase::CutFromVertexAbove,
        };
        let step_from = |vertex| {
            self.safe_cut(vertex, Y)
                .or_else(|| self.cut_at(vertex, Y, case))
        };
        // Here r is a multiple of 3, and a cut is too dear only with a remainder of 1 on
        // each side. A lone w has just a and u on one side. The counts at the two ends
        // of an edge differ by one.
        let step = step_from(lowest).or_else(|| step_from(other?));
        step.proved("a cut from the lowest edge above a tee is affordable")
    }

    /// Of the vertices whose vertical cuts end on the horizontal edge at `end`, the
    /// nearest. The step cuts that edge, so no edge is searched twice.
    fn lowest_above(&self, end: VertexId) -> VertexId {
        let perturbed = self.subpolygon.perturbed;
        let polygon = perturbed.polygon();
        let cuts_onto = self.cuts_onto.get_or_init(|| {
            let with_edge = |vertex| (perturbed.cut_end(vertex, Y).index(), vertex);
            Lists::new(polygon.vertex_count(), || {
                polygon.reflex_vertices().map(with_edge)
            })
        });
        let level = perturbed.rank_of_own(Y, end);
        let above = cuts_onto.of(polygon.edge_along(end, X).index());
        let in_subpolygon = above.iter().filter(|&&vertex| self.subpolygon.has(vertex));
        let lowest = in_subpolygon.min_by_key(|&&at| perturbed.rank_of_own(Y, at).abs_diff(level));
        *lowest.proved("the other reflex vertices are above the tee")
    }

    /// The bottom reflex edge: the trunk and the pocket at `near` have one vertex each.
    ///
    /// ```text
    ///   +------------------------+
    ///   |                :       w--+
    ///   +-+     near----far. . . . .|  Above the dots, and in its own pocket,
    ///     |      |#######|          |  `near` is on every reflex edge.
    ///     +------+       |          |
    /// ```
    ///
    /// By Theorem 1 a beacon at `near` covers both branches. The rest is cut off at
    /// `far`, and keeps part of the trunk. Any path that crosses the cut starts there.
    fn overlap(&self, near: VertexId, far: VertexId) -> CoverStep {
        let part = self.subpolygon.pocket(far, Y);
        // With w the part would have three vertices, and a normal cut would be safe.
        let is_without_w = self.subpolygon.count(part) == 2;
        ensure(is_without_w, "the trunk's vertex is beyond the cut");
        CoverStep {
            case: CoverCase::Overlap,
            reduction: Reduction::CutOff {
                part,
                beacon: near,
                from: Some(far),
            },
        }
    }
}
