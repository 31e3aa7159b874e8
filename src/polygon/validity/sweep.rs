//! A plane sweep that finds where rings meet, in O(n log n) time.
//!
//! Points are visited by x and then y, as if the sweep line were tilted a
//! little, so vertical edges need no case of their own. Two edges that cross are
//! neighbours on the line just before they do, unless a vertex lies there. So it is
//! enough to test each new pair of neighbours (Shamos and Hoey), and to record all
//! that passes through each vertex.

use super::check::SweepChecker;
use super::faults::{crossing, crossing_error, overlap_error};
use crate::arith::{Point, compare_directions, orientation};
use crate::polygon::rings::Rings;
use crate::polygon::{EdgeId, PolygonError, VertexId};
use crate::util::{CHECKING, Slot, SplayList};
use smallvec::SmallVec;

/// An edge, as seen from a point on it. One that runs through the point is two spokes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spoke {
    pub edge: EdgeId,
    /// The end of the edge that lies in this direction.
    pub toward: VertexId,
    /// Whether the ring runs away from the point here.
    pub outgoing: bool,
}

impl Spoke {
    fn arriving(edge: EdgeId) -> Self {
        Self {
            edge,
            toward: edge.start(),
            outgoing: false,
        }
    }

    fn leaving(edge: EdgeId, rings: &Rings) -> Self {
        Self {
            edge,
            toward: rings.end(edge),
            outgoing: true,
        }
    }
}

/// A plain vertex has two spokes, and most meetings have four.
type Spokes = SmallVec<[Spoke; 4]>;

/// A point that the rings pass more than once.
#[derive(Clone, Debug)]
pub(crate) struct Meeting {
    /// A vertex at the point.
    pub vertex: VertexId,
    /// In counter-clockwise order.
    pub spokes: Vec<Spoke>,
}

impl Meeting {
    /// One edge for each pass through the point: the one on which it leaves.
    pub fn leaving_edges(&self) -> impl Iterator<Item = EdgeId> {
        let leaving = self.spokes.iter().filter(|spoke| spoke.outgoing);
        leaving.map(|spoke| spoke.edge)
    }
}

/// The first edge of a ring that the sweep meets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RingStart {
    /// The ring's least vertex.
    pub vertex: VertexId,
    /// The lowest edge that leaves it.
    pub edge: EdgeId,
    /// The edge next below that.
    pub edge_below: Option<EdgeId>,
}

/// What the sweep found in rings whose edges do not overlap, and cross only at
/// meetings, if at all.
#[derive(Default)]
pub(crate) struct Survey {
    pub meetings: Vec<Meeting>,
    /// In the order of the sweep.
    pub starts: Vec<RingStart>,
}

/// `order` is [`Rings::sweep_order`]. No edge may have length zero.
pub(crate) fn survey(rings: &Rings, order: &[VertexId]) -> Result<Survey, PolygonError> {
    let mut surveyor = Surveyor {
        rings,
        status: SplayList::new(),
        slots: vec![None; order.len()],
        is_started: vec![false; rings.count()],
        survey: Survey::default(),
    };
    let mut checker = SweepChecker::default();
    for vertices in order.chunk_by(|&a, &b| rings.point(a) == rings.point(b)) {
        let is_done = vertices.len() == 1 && surveyor.pass_along(vertices[0])?;
        if !is_done {
            surveyor.visit(vertices)?;
        }
        if CHECKING {
            checker.after(vertices, rings, &surveyor.status, &surveyor.slots);
        }
    }
    if CHECKING {
        checker.at_end(rings, &surveyor.status, &surveyor.survey);
    }
    Ok(surveyor.survey)
}

struct Surveyor<'a> {
    rings: &'a Rings,
    status: SplayList<EdgeId>,
    /// By edge: its slot, once the sweep line has reached it. That is stale after
    /// the edge has ended, and is not read again.
    slots: Vec<Option<Slot>>,
    /// By ring: whether it is in `survey.starts`.
    is_started: Vec<bool>,
    survey: Survey,
}

impl Surveyor<'_> {
    /// The common case: one edge ends, the next begins, and nothing else is here.
    /// The new edge then takes the slot of the old. Returns whether that was the case.
    #[inline]
    fn pass_along(&mut self, vertex: VertexId) -> Result<bool, PolygonError> {
        let (arriving, leaving) = (self.rings.arriving(vertex), vertex.leaving());
        let (slot, beginning) = match (self.slots[arriving.index()], self.slots[leaving.index()]) {
            (Some(slot), None) => (slot, leaving),
            (None, Some(slot)) => (slot, arriving),
            _ => return Ok(false),
        };
        // Any other edge through the point would be next to this one.
        let point = self.rings.point(vertex);
        let (below, above) = (self.status.below(slot), self.status.above(Some(slot)));
        if self.holding(below, point).is_some() || self.holding(above, point).is_some() {
            return Ok(false);
        }
        self.status.replace(slot, beginning);
        self.slots[beginning.index()] = Some(slot);
        self.refuse_crossing(below, Some(slot))?;
        self.refuse_crossing(Some(slot), above)?;
        Ok(true)
    }

    /// Replaces the edges that reach a point by those that go on from it.
    ///
    /// ```text
    ///   ----------------
    ///        \    /  <- top
    ///   ------ >*------        all between the floor and the edge above is
    ///        /    \            taken out, and the spokes to the right go in
    ///   ---------------- floor
    /// ```
    fn visit(&mut self, vertices: &[VertexId]) -> Result<(), PolygonError> {
        let rings = self.rings;
        let point = rings.point(vertices[0]);
        let mut spokes = Spokes::new();
        for &vertex in vertices {
            spokes.push(Spoke::arriving(rings.arriving(vertex)));
            spokes.push(Spoke::leaving(vertex.leaving(), rings));
        }
        let floor = self.floor_under(point, &spokes);
        self.remove_edges_at(point, floor, &mut spokes);
        sort_around(point, &mut spokes, rings)?;
        let top = self.insert_edges_from(point, floor, &spokes);
        if spokes.len() > 2 {
            self.survey.meetings.push(Meeting {
                vertex: vertices[0],
                spokes: spokes.into_vec(),
            });
        }
        // The new edges spread out from one point, so only the outer two can cross another.
        self.refuse_crossing(floor, self.status.above(floor))?;
        if top != floor {
            self.refuse_crossing(top, self.status.above(top))?;
        }
        Ok(())
    }

    /// The highest edge strictly below `point`.
    fn floor_under(&mut self, point: &Point, spokes: &[Spoke]) -> Option<Slot> {
        // An edge that ends at the point saves the search.
        if let Some(ending) = spokes
            .iter()
            .find_map(|spoke| self.slots[spoke.edge.index()])
        {
            let mut floor = self.status.below(ending);
            while let Some(slot) = self.holding(floor, point) {
                floor = self.status.below(slot);
            }
            return floor;
        }
        let rings = self.rings;
        self.status.highest(|edge| {
            let (least, greatest) = rings.ends_in_order(edge);
            orientation(least, greatest, point).is_left()
        })
    }

    /// Also adds the spokes of the edges that only run through the point.
    fn remove_edges_at(&mut self, point: &Point, floor: Option<Slot>, spokes: &mut Spokes) {
        while let Some(slot) = self.holding(self.status.above(floor), point) {
            let edge = self.status.item(slot);
            let (from, to) = self.rings.ends(edge);
            if from != point && to != point {
                spokes.push(Spoke::arriving(edge));
                spokes.push(Spoke::leaving(edge, self.rings));
            }
            self.status.remove(slot);
        }
    }

    /// Returns the slot of the highest new edge, or `floor` if there is none.
    fn insert_edges_from(
        &mut self,
        point: &Point,
        floor: Option<Slot>,
        spokes: &[Spoke],
    ) -> Option<Slot> {
        let mut top = floor;
        // The spokes to greater points come first, from the bottom up.
        for spoke in spokes {
            if self.rings.point(spoke.toward) < point {
                break;
            }
            self.note_start(spoke, top);
            top = Some(self.status.insert(top, spoke.edge));
            self.slots[spoke.edge.index()] = top;
        }
        top
    }

    /// Records the spoke if it is the first of its ring.
    fn note_start(&mut self, spoke: &Spoke, below: Option<Slot>) {
        let ring = self.rings.ring_of(spoke.edge.start());
        if self.is_started[ring.index()] {
            return;
        }
        self.is_started[ring.index()] = true;
        let vertex = if spoke.outgoing {
            spoke.edge.start()
        } else {
            self.rings.end(spoke.edge)
        };
        self.survey.starts.push(RingStart {
            vertex,
            edge: spoke.edge,
            edge_below: below.map(|slot| self.status.item(slot)),
        });
    }

    /// The slot, if its edge holds the point. The point is on the sweep line, so it
    /// is on the edge as soon as it is on the edge's line.
    #[inline]
    fn holding(&self, slot: Option<Slot>, point: &Point) -> Option<Slot> {
        let (from, to) = self.rings.ends(self.status.item(slot?));
        slot.filter(|_| orientation(from, to, point).is_collinear())
    }

    /// Fails if two neighbours cross in the middle of both.
    #[inline]
    fn refuse_crossing(
        &self,
        lower: Option<Slot>,
        upper: Option<Slot>,
    ) -> Result<(), PolygonError> {
        let (Some(lower), Some(upper)) = (lower, upper) else {
            return Ok(());
        };
        let (lower, upper) = (self.status.item(lower), self.status.item(upper));
        match crossing(self.rings.ends(lower), self.rings.ends(upper)) {
            Some(at) => Err(crossing_error(self.rings, [lower, upper], at)),
            None => Ok(()),
        }
    }
}

/// Sorts counter-clockwise, from just after straight down. Fails if two spokes point
/// the same way: every overlap starts at a vertex, and is found like that.
fn sort_around(point: &Point, spokes: &mut [Spoke], rings: &Rings) -> Result<(), PolygonError> {
    let compare = |a: &Spoke, b: &Spoke| {
        compare_directions(point, rings.point(a.toward), rings.point(b.toward))
    };
    spokes.sort_unstable_by(|a, b| compare(a, b).then(a.edge.cmp(&b.edge)));
    for pair in spokes.windows(2) {
        if compare(&pair[0], &pair[1]).is_eq() {
            return Err(overlap_error(
                rings,
                [pair[0].edge, pair[1].edge],
                point.clone(),
            ));
        }
    }
    Ok(())
}
