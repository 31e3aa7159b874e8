//! From regions to an overlay, and from an overlay to a region in canonical form.

use super::region::{Region, Traces};
use crate::polygon::overlay::{Arrangement, Count, JunctionId, Sketch, StrandId};
use crate::polygon::{Polygon, Segment};
use crate::util::{Table, broken, table_of};

/// How often the lists of one region put a place into the set, and take it out.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Listed {
    included: i32,
    excluded: i32,
}

impl Listed {
    /// No region lists a place as both added and excluded, so the order of the two
    /// does not matter.
    #[inline]
    pub fn is_member(&self) -> bool {
        self.included > 0 && self.excluded == 0
    }
}

impl Count for Listed {
    #[inline]
    fn add_times(&mut self, factor: i32, other: &Self) {
        self.included += factor * other.included;
        self.excluded += factor * other.excluded;
    }
}

impl Traces {
    pub(super) fn draw<C: Count>(&self, sketch: &mut Sketch<C>, count: &C) {
        for Segment { from, to } in &self.segments {
            sketch.open_segment(from.clone(), to.clone(), count);
        }
        for point in &self.points {
            sketch.dot(point.clone(), count.clone());
        }
    }
}

impl Region {
    /// Adds this region to a sketch. `embed` gives it its own place in the count.
    pub(super) fn draw<C: Count>(&self, sketch: &mut Sketch<C>, embed: impl Fn(Listed) -> C) {
        let listed = |included, excluded| embed(Listed { included, excluded });
        for polygon in &self.polygons {
            sketch.polygon(polygon, &listed(1, 0));
        }
        self.added.draw(sketch, &listed(1, 0));
        self.excluded.draw(sketch, &listed(0, 1));
    }

    /// The overlay of this region alone.
    pub(super) fn arranged(&self) -> Arrangement<Listed> {
        let mut sketch = Sketch::default();
        self.draw(&mut sketch, |listed| listed);
        sketch.arrange()
    }

    /// The junctions, strands and faces whose count passes the test, which zero must fail.
    pub(super) fn select<C: Count>(
        arrangement: &Arrangement<C>,
        is_member: impl Fn(&C) -> bool,
    ) -> Self {
        let region = ChosenSet::new(arrangement, is_member).into_region();
        Self::from_canonical(region.polygons, region.added, region.excluded)
    }

    /// Takes lists in any form, of which none adds what another excludes.
    pub(super) fn from_consistent(polygons: Vec<Polygon>, added: Traces, excluded: Traces) -> Self {
        let lists = Self {
            polygons,
            added,
            excluded,
        };
        Self::select(&lists.arranged(), Listed::is_member)
    }

    /// Checks that the lists are the canonical form of the set that they describe.
    pub(super) fn check(&self) {
        let canonical = ChosenSet::new(&self.arranged(), Listed::is_member).into_region();
        if *self != canonical {
            broken(&format!("the region {self:?} has the form {canonical:?}"));
        }
    }
}

/// A list for what the polygons get wrong.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TraceList {
    /// In the set, but not in the polygons.
    Added,
    /// In the polygons, but not in the set.
    Excluded,
}

impl TraceList {
    /// The list that a place belongs in, if any.
    pub fn of(is_member: bool, is_in_polygons: bool) -> Option<Self> {
        match (is_member, is_in_polygons) {
            (true, false) => Some(Self::Added),
            (false, true) => Some(Self::Excluded),
            _ => None,
        }
    }

    /// The list that would take the end of one of its segments as a point.
    pub fn of_end(is_member: bool) -> Self {
        if is_member {
            Self::Added
        } else {
            Self::Excluded
        }
    }
}

/// The added and the excluded traces of a region that is being made.
#[derive(Default)]
pub(super) struct BothTraces {
    pub added: Traces,
    pub excluded: Traces,
}

impl BothTraces {
    pub fn list(&mut self, list: TraceList) -> &mut Traces {
        match list {
            TraceList::Added => &mut self.added,
            TraceList::Excluded => &mut self.excluded,
        }
    }
}

struct ChosenSet<'a, C, F> {
    arrangement: &'a Arrangement<C>,
    is_member: F,
    traces: BothTraces,
    /// The strands that a listed segment holds.
    is_taken: Table<StrandId, bool>,
    /// The junctions in the middle of a listed segment.
    is_passed: Table<JunctionId, bool>,
}

impl<'a, C: Count, F: Fn(&C) -> bool> ChosenSet<'a, C, F> {
    fn new(arrangement: &'a Arrangement<C>, is_member: F) -> Self {
        Self {
            arrangement,
            is_member,
            traces: BothTraces::default(),
            is_taken: table_of(false, arrangement.strands.len()),
            is_passed: table_of(false, arrangement.junctions.len()),
        }
    }

    fn into_region(mut self) -> Region {
        for strand in self.arrangement.strands.keys() {
            if let Some(list) = self.list_of_strand(strand)
                && !self.is_taken[strand]
            {
                self.add_segment(strand, list);
            }
        }
        for junction in self.arrangement.junctions.keys() {
            if let Some(list) = self.list_of_junction(junction)
                && !self.is_passed[junction]
            {
                let point = self.arrangement.point(junction).reduced();
                self.traces.list(list).points.push(point);
            }
        }
        self.traces.added.sort();
        self.traces.excluded.sort();
        Region {
            polygons: self.arrangement.polygons(&self.is_member),
            added: self.traces.added,
            excluded: self.traces.excluded,
        }
    }

    /// Lists the longest segment that starts with a strand, and its ends.
    fn add_segment(&mut self, first: StrandId, list: TraceList) {
        let arrangement = self.arrangement;
        let mut last = first;
        while self.list_of_junction(arrangement.strands[last].to) == Some(list)
            && let Some(next) = arrangement.straight_on(last)
            && self.list_of_strand(next) == Some(list)
        {
            self.is_passed[arrangement.strands[last].to] = true;
            self.is_taken[next] = true;
            last = next;
        }
        let ends = [
            arrangement.strands[first].from,
            arrangement.strands[last].to,
        ];
        let [from, to] = ends.map(|end| {
            let junction = &arrangement.junctions[end];
            let point = junction.point.reduced();
            if TraceList::of_end((self.is_member)(&junction.count)) == list {
                self.traces.list(list).points.push(point.clone());
            }
            point
        });
        self.traces.list(list).segments.push(Segment { from, to });
    }

    #[inline]
    fn list_of_strand(&self, strand: StrandId) -> Option<TraceList> {
        let mut beside = self.arrangement.counts_beside(strand).into_iter();
        let is_member = (self.is_member)(&self.arrangement.strands[strand].count);
        TraceList::of(is_member, beside.any(&self.is_member))
    }

    #[inline]
    fn list_of_junction(&self, junction: JunctionId) -> Option<TraceList> {
        let mut around = self.arrangement.counts_around(junction);
        let is_member = (self.is_member)(&self.arrangement.junctions[junction].count);
        TraceList::of(is_member, around.any(&self.is_member))
    }
}
