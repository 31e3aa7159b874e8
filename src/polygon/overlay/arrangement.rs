//! The result of an overlay.
//!
//! Points are ordered by x and then y, as if the plane were sheared a little. So a
//! vertical strand runs up, what is left of it is "above" it, and no case is special.
//!
//! ```text
//!      ------------- ceiling ------------
//!          ---___          ___---
//!      arriving  ---  j ---   leaving       The strands at a junction j.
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
    /// An edge of an arrangement, without its ends. Strands are numbered by the
    /// junction that they leave, and then from the bottom up.
    pub(crate) struct StrandId;
}

index_type! {
    /// A stroke that has some length, as the sweep holds it.
    pub(super) struct TrackId;
}

pub(crate) struct Junction<C> {
    pub point: Point,
    pub count: C,
    /// Whether the point was cut from two lines, and is no dot of the sketch.
    pub is_crossing: bool,
    pub(super) floor: Option<StrandId>,
    pub(super) ceiling: Option<StrandId>,
    /// Positions in [`Arrangement::arrivals`].
    pub(super) arriving: Range<u32>,
    /// Numbers of strands.
    pub(super) leaving: Range<u32>,
}

pub(crate) struct Strand<C> {
    /// The lesser end.
    pub from: JunctionId,
    /// The greater end.
    pub to: JunctionId,
    /// The count on the strand itself.
    pub count: C,
    /// The count in the face above it.
    pub above: C,
    pub(super) below: Option<StrandId>,
    /// Strands of one track are known to be collinear.
    pub(super) track: TrackId,
}

/// The plane, cut into junctions, strands and faces, each with its count.
#[derive(Default)]
pub(crate) struct Arrangement<C> {
    pub junctions: Table<JunctionId, Junction<C>>,
    pub strands: Table<StrandId, Strand<C>>,
    pub(super) arrivals: Vec<StrandId>,
    /// Zero, which is the count of the unbounded face.
    pub(super) outside: C,
}

impl<C: Count> Arrangement<C> {
    #[inline]
    pub fn point(&self, junction: JunctionId) -> &Point {
        &self.junctions[junction].point
    }

    /// The strands that end at a junction, from the bottom up.
    #[inline]
    pub fn arriving(&self, junction: JunctionId) -> &[StrandId] {
        let range = &self.junctions[junction].arriving;
        &self.arrivals[range.start as usize..range.end as usize]
    }

    /// The strands that start at a junction, from the bottom up.
    #[inline]
    pub fn leaving(
        &self,
        junction: JunctionId,
    ) -> impl DoubleEndedIterator<Item = StrandId> + ExactSizeIterator + use<C> {
        let range = &self.junctions[junction].leaving;
        (range.start as usize..range.end as usize).map(StrandId::new)
    }

    /// The count in the face above a strand, or outside for `None`.
    #[inline]
    pub(super) fn count_above(&self, strand: Option<StrandId>) -> &C {
        strand.map_or(&self.outside, |strand| &self.strands[strand].above)
    }

    /// The counts in the faces below and above a strand.
    #[inline]
    pub fn counts_beside(&self, strand: StrandId) -> [&C; 2] {
        let strand = &self.strands[strand];
        [self.count_above(strand.below), &strand.above]
    }

    /// The counts in the faces round a junction, some of them twice.
    pub fn counts_around(&self, junction: JunctionId) -> impl Iterator<Item = &C> {
        let arriving = self.arriving(junction).iter().copied();
        let strands = arriving.chain(self.leaving(junction));
        let under = self.count_above(self.junctions[junction].floor);
        strands
            .map(|strand| &self.strands[strand].above)
            .chain([under])
    }

    /// A point of some junction or strand that has a count which passes the test, or
    /// which borders on a bounded face that has.
    pub fn find(&self, test: impl Fn(&C) -> bool) -> Option<Point> {
        if let Some(junction) = self.junctions.iter().find(|at| test(&at.count)) {
            return Some(junction.point.clone());
        }
        let mut strands = self.strands.iter();
        let strand = strands.find(|strand| test(&strand.count) || test(&strand.above))?;
        Some(self.point(strand.from).midpoint(self.point(strand.to)))
    }

    /// Whether `second` goes straight on from the greater end of `first`.
    #[inline]
    pub(super) fn goes_straight_on(&self, first: StrandId, second: StrandId) -> bool {
        let (first, second) = (&self.strands[first], &self.strands[second]);
        let turn = || {
            let [a, b, c] = [first.from, first.to, second.to].map(|at| self.point(at));
            orientation(a, b, c)
        };
        first.to == second.from && (first.track == second.track || turn().is_collinear())
    }

    /// The strand that goes straight on from the greater end of this one, if any does.
    pub fn straight_on(&self, strand: StrandId) -> Option<StrandId> {
        let Strand { from, to, .. } = self.strands[strand];
        let turns_right = |next: usize| {
            let end = self.strands[StrandId::new(next)].to;
            orientation(self.point(from), self.point(to), self.point(end)).is_right()
        };
        let leaving = &self.junctions[to].leaving;
        let (start, end) = (leaving.start as usize, leaving.end as usize);
        let next = crate::util::first_failing(start..end, turns_right);
        (next < end && self.goes_straight_on(strand, StrandId::new(next)))
            .then(|| StrandId::new(next))
    }

    /// Checks that no crossing was missed, and that the counts fit together.
    pub(super) fn check(&self) {
        let mut pairs = self.junctions.raw.windows(2);
        ensure(
            pairs.all(|pair| pair[0].point < pair[1].point),
            "junctions are in order",
        );
        for (id, junction) in self.junctions.iter_enumerated() {
            let side_of = |strand: StrandId| {
                let Strand { from, to, .. } = self.strands[strand];
                ensure(
                    from < id && id < to,
                    "a floor or ceiling passes its junction",
                );
                orientation(self.point(from), self.point(to), &junction.point)
            };
            ensure(
                junction
                    .floor
                    .is_none_or(|strand| side_of(strand).is_left())
                    && junction
                        .ceiling
                        .is_none_or(|strand| side_of(strand).is_right()),
                "a junction lies between its floor and its ceiling",
            );
            let ends = self
                .leaving(id)
                .map(|strand| self.point(self.strands[strand].to));
            ensure(
                ends.is_sorted_by(|a, b| orientation(&junction.point, a, b).is_left()),
                "strands leave a junction from the bottom up",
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
