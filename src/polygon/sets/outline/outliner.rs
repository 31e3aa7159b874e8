//! Walks along each line that has edges of pieces, and sorts out its stretches.
//!
//! ```text
//!               ##############################
//!     o=========o=========o=========o- - - - -o     = is in the set, - is not,
//!               ##########                          and # is area
//!       added     inner    boundary   boundary,
//!                                     excluded
//! ```
//!
//! A stretch with area on just one side is part of the boundary. Quite apart from that,
//! it is listed as a segment if it is in the set and beside no area, or the reverse.

use super::chains::closed_chains;
use super::mosaic::{Coverage, Mosaic, PieceEdge};
use crate::arith::Point;
use crate::polygon::Segment;
use crate::polygon::repair::assemble;
use crate::polygon::sets::canonical::{BothTraces, TraceList};
use crate::polygon::sets::region::Region;
use crate::util::Proved;
use smallvec::SmallVec;

pub(super) fn region_of(mosaic: Mosaic) -> Region {
    let mut edges = mosaic.edges();
    edges.sort_unstable_by(PieceEdge::compare_lines);
    let mut outliner = Outliner {
        mosaic,
        boundary: Vec::new(),
        traces: BothTraces::default(),
        joints: Vec::new(),
    };
    for collinear in edges.chunk_by(|a, b| a.compare_lines(b).is_eq()) {
        outliner.walk_along(collinear);
    }
    outliner.add_ends(TraceList::Added);
    outliner.add_ends(TraceList::Excluded);
    let has_lone_points = outliner.add_lone_points();

    let polygons = assemble(closed_chains(outliner.boundary))
        .proved("the boundary of disjoint convex sets never crosses itself");
    let BothTraces { added, excluded } = outliner.traces;
    // A line sees only its own edges. So it can miss that a polygon touches an added
    // segment in the middle, or that a lone point lies on a segment. Both are rare.
    if has_lone_points || !added.segments.is_empty() {
        Region::from_consistent(polygons, added, excluded)
    } else {
        Region::from_canonical(polygons, added, excluded)
    }
}

struct Outliner<'a> {
    mosaic: Mosaic<'a>,
    /// Directed, with the area on the left.
    boundary: Vec<[&'a Point; 2]>,
    traces: BothTraces,
    /// Vertices of pieces that lie in the middle of a listed segment.
    joints: Vec<&'a Point>,
}

/// What holds on an open stretch of a line, between two ends of edges.
#[derive(Clone, Copy, Default)]
struct LineStretch {
    has_area_on_left: bool,
    has_area_on_right: bool,
    list: Option<TraceList>,
}

impl LineStretch {
    fn of(coverage: Coverage) -> Self {
        let (left, right) = (coverage.area_on_left > 0, coverage.area_on_right > 0);
        Self {
            has_area_on_left: left,
            has_area_on_right: right,
            list: TraceList::of(coverage.members > 0, left || right),
        }
    }
}

/// An end of an edge.
struct EdgeEnd<'a> {
    point: &'a Point,
    /// 1 where the edge starts, and −1 where it stops.
    sign: i32,
    coverage: Coverage,
}

impl<'a> Outliner<'a> {
    fn walk_along(&mut self, collinear: &[PieceEdge<'a>]) {
        let mut ends = SmallVec::<[EdgeEnd; 8]>::new();
        for &PieceEdge {
            ends: [from, to],
            coverage,
            ..
        } in collinear
        {
            for (point, sign) in [(from, 1), (to, -1)] {
                ends.push(EdgeEnd {
                    point,
                    sign,
                    coverage,
                });
            }
        }
        ends.sort_unstable_by_key(|end| end.point);

        let (mut coverage, mut previous) = (Coverage::default(), LineStretch::default());
        for pair in ends.windows(2) {
            let (end, next) = (&pair[0], &pair[1]);
            coverage.area_on_left += end.sign * end.coverage.area_on_left;
            coverage.area_on_right += end.sign * end.coverage.area_on_right;
            coverage.members += end.sign * end.coverage.members;
            if end.point != next.point {
                let stretch = LineStretch::of(coverage);
                self.extend_boundary([end.point, next.point], stretch, previous);
                self.extend_segments([end.point, next.point], stretch, previous);
                previous = stretch;
            }
        }
    }

    fn extend_boundary(
        &mut self,
        [from, to]: [&'a Point; 2],
        stretch: LineStretch,
        previous: LineStretch,
    ) {
        let is_forward = stretch.has_area_on_left;
        if is_forward == stretch.has_area_on_right {
            return;
        }
        let goes_on = previous.has_area_on_left == stretch.has_area_on_left
            && previous.has_area_on_right == stretch.has_area_on_right;
        if goes_on {
            let last = self
                .boundary
                .last_mut()
                .proved("the stretch before is an edge");
            last[usize::from(is_forward)] = to;
        } else if is_forward {
            self.boundary.push([from, to]);
        } else {
            self.boundary.push([to, from]);
        }
    }

    /// Two stretches of one list make one segment if the point between is of it too.
    fn extend_segments(
        &mut self,
        [from, to]: [&'a Point; 2],
        stretch: LineStretch,
        previous: LineStretch,
    ) {
        let Some(list) = stretch.list else {
            return;
        };
        let segments = &mut self.traces.list(list).segments;
        if previous.list == Some(list) && self.mosaic.list_of(from) == Some(list) {
            let last = segments
                .last_mut()
                .proved("the stretch before is a segment");
            last.to = to.clone();
            self.joints.push(from);
        } else {
            let (from, to) = (from.clone(), to.clone());
            segments.push(Segment { from, to });
        }
    }

    /// Lists the ends of segments that are in the set, or out of it, as the segments are.
    fn add_ends(&mut self, list: TraceList) {
        let traces = self.traces.list(list);
        for Segment { from, to } in &traces.segments {
            for end in [from, to] {
                if TraceList::of_end(self.mosaic.contains(end)) == list {
                    traces.points.push(end.clone());
                }
            }
        }
        traces.sort();
    }

    /// Lists the other vertices that the polygons get wrong, and says whether there are
    /// any. Such a one is left out by a piece with area, or held by a piece without.
    fn add_lone_points(&mut self) -> bool {
        let mut unusual = Vec::new();
        for (_, piece) in self.mosaic.pieces() {
            for node in piece.nodes() {
                if node.has_point != (piece.dimension() == 2) {
                    unusual.push(&node.point);
                }
            }
        }
        unusual.sort_unstable();
        unusual.dedup();
        self.joints.sort_unstable();
        let mut lone = Vec::new();
        for point in unusual {
            if self.joints.binary_search(&point).is_err()
                && let Some(list) = self.mosaic.list_of(point)
                && self.traces.list(list).points.binary_search(point).is_err()
            {
                lone.push((list, point));
            }
        }
        for &(list, point) in &lone {
            self.traces.list(list).points.push(point.clone());
        }
        !lone.is_empty()
    }
}
