//! The result of an overlay.
//!
//! Points are ordered by x and then y, as if the plane were sheared a little. So a
//! vertical span runs up, what is left of it is "above" it, and no case is special.
//!
//! ```text
//!      ------------- ceiling ------------
//!          ---___          ___---
//!      arriving  ---  j ---   leaving       The spans at a junction j.
//!          ___---          ---___           Each list goes from the bottom up.
//!      -------------- floor -------------
//! ```

use super::count::Count;
use crate::arith::{Point, orientation};
use crate::util::{Table, ensure, index_type};
use std::ops::Range;

index_type! {
    /// A vertex of an arrangement. Junctions are numbered in the order of their points.
    pub(crate) struct JunctionId;
}

index_type! {
    /// An edge of an arrangement, without its ends. Spans are numbered by the
    /// junction that they leave, and then from the bottom up.
    pub(crate) struct SpanId;
}

index_type! {
    /// A stroke that has some length, as the sweep holds it.
    pub(super) struct TrackId;
}

pub(crate) struct Junction<C> {
    pub point: Point,
    pub count: C,
    /// Whether the point was cut from two lines, and is no dot of the drawing.
    pub is_crossing: bool,
    pub(super) floor: Option<SpanId>,
    pub(super) ceiling: Option<SpanId>,
    /// Positions in [`Arrangement::arrivals`].
    pub(super) arriving: Range<u32>,
    /// Numbers of spans.
    pub(super) leaving: Range<u32>,
}

pub(crate) struct Span<C> {
    /// The lesser end.
    pub from: JunctionId,
    /// The greater end.
    pub to: JunctionId,
    /// The count on the span itself.
    pub count: C,
    /// The count in the face above it.
    pub above: C,
    pub(super) below: Option<SpanId>,
    /// Spans of one track are known to be collinear.
    pub(super) track: TrackId,
}

/// The plane, cut into junctions, spans and faces, each with its count.
#[derive(Default)]
pub(crate) struct Arrangement<C> {
    pub junctions: Table<JunctionId, Junction<C>>,
    pub spans: Table<SpanId, Span<C>>,
    pub(super) arrivals: Vec<SpanId>,
    /// Zero, which is the count of the unbounded face.
    pub(super) outside: C,
}

impl<C: Count> Arrangement<C> {
    #[inline]
    pub fn point(&self, junction: JunctionId) -> &Point {
        &self.junctions[junction].point
    }

    /// The spans that end at a junction, from the bottom up.
    #[inline]
    pub fn arriving(&self, junction: JunctionId) -> &[SpanId] {
        let range = &self.junctions[junction].arriving;
        &self.arrivals[range.start as usize..range.end as usize]
    }

    /// The spans that start at a junction, from the bottom up.
    #[inline]
    pub fn leaving(
        &self,
        junction: JunctionId,
    ) -> impl DoubleEndedIterator<Item = SpanId> + ExactSizeIterator + use<C> {
        let range = &self.junctions[junction].leaving;
        (range.start as usize..range.end as usize).map(SpanId::new)
    }

    /// The count in the face above a span, or outside for `None`.
    #[inline]
    pub(super) fn count_above(&self, span: Option<SpanId>) -> &C {
        span.map_or(&self.outside, |span| &self.spans[span].above)
    }

    /// The counts in the faces below and above a span.
    #[inline]
    pub fn counts_beside(&self, span: SpanId) -> [&C; 2] {
        let span = &self.spans[span];
        [self.count_above(span.below), &span.above]
    }

    /// The counts in the faces round a junction, some of them twice.
    pub fn counts_around(&self, junction: JunctionId) -> impl Iterator<Item = &C> {
        let arriving = self.arriving(junction).iter().copied();
        let spans = arriving.chain(self.leaving(junction));
        let under = self.count_above(self.junctions[junction].floor);
        spans.map(|span| &self.spans[span].above).chain([under])
    }

    /// A point of some junction or span that has a count which passes the test, or
    /// which borders on a bounded face that has.
    pub fn find(&self, test: impl Fn(&C) -> bool) -> Option<Point> {
        if let Some(junction) = self.junctions.iter().find(|at| test(&at.count)) {
            return Some(junction.point.clone());
        }
        let mut spans = self.spans.iter();
        let span = spans.find(|span| test(&span.count) || test(&span.above))?;
        Some(self.point(span.from).midpoint(self.point(span.to)))
    }

    /// Whether `second` goes straight on from the greater end of `first`.
    #[inline]
    pub(super) fn goes_straight_on(&self, first: SpanId, second: SpanId) -> bool {
        let (first, second) = (&self.spans[first], &self.spans[second]);
        let turn = || {
            let [a, b, c] = [first.from, first.to, second.to].map(|at| self.point(at));
            orientation(a, b, c)
        };
        first.to == second.from && (first.track == second.track || turn().is_collinear())
    }

    /// The span that goes straight on from the greater end of this one, if any does.
    pub fn straight_on(&self, span: SpanId) -> Option<SpanId> {
        let Span { from, to, .. } = self.spans[span];
        let turns_right = |next: usize| {
            let end = self.spans[SpanId::new(next)].to;
            orientation(self.point(from), self.point(to), self.point(end)).is_right()
        };
        let leaving = &self.junctions[to].leaving;
        let (start, end) = (leaving.start as usize, leaving.end as usize);
        let next = crate::util::first_failing(start..end, turns_right);
        (next < end && self.goes_straight_on(span, SpanId::new(next))).then(|| SpanId::new(next))
    }

    /// Checks that no crossing was missed, and that the counts fit together.
    pub(super) fn check(&self) {
        let mut pairs = self.junctions.raw.windows(2);
        ensure(
            pairs.all(|pair| pair[0].point < pair[1].point),
            "junctions are in order",
        );
        for (id, junction) in self.junctions.iter_enumerated() {
            let side_of = |span: SpanId| {
                let Span { from, to, .. } = self.spans[span];
                ensure(
                    from < id && id < to,
                    "a floor or ceiling passes its junction",
                );
                orientation(self.point(from), self.point(to), &junction.point)
            };
            ensure(
                junction.floor.is_none_or(|span| side_of(span).is_left())
                    && junction.ceiling.is_none_or(|span| side_of(span).is_right()),
                "a junction lies between its floor and its ceiling",
            );
            let ends = self.leaving(id).map(|span| self.point(self.spans[span].to));
            ensure(
                ends.is_sorted_by(|a, b| orientation(&junction.point, a, b).is_left()),
                "spans leave a junction from the bottom up",
            );
            let top_before = self.arriving(id).last().copied().or(junction.floor);
            let top_after = self.leaving(id).next_back().or(junction.floor);
            ensure(
                self.count_above(top_before) == self.count_above(top_after),
                "the jumps round a junction add up to zero",
            );
        }
    }
}
