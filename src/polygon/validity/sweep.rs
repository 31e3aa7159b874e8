//! A plane sweep that finds where rings meet, in O(n log n) time.
//!
//! Points are visited by x and then y, as if the sweep line were tilted a
//! little, so vertical edges need no case of their own. The first crossing or
//! overlap is found before the line passes it (Shamos and Hoey).

use super::status::{Slot, Status};
use crate::arith::{Line, Orientation, Point, compare_directions, orientation};
use crate::polygon::ids::NONE;
use crate::polygon::rings::Rings;
use crate::polygon::{PolygonError, RingId};
use smallvec::SmallVec;

/// An edge, as seen from a point on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spoke {
    pub edge: u32,
    /// The end of the edge that lies in this direction.
    pub toward: u32,
    /// Whether the ring runs away from the point here.
    pub outgoing: bool,
}

/// A point that the rings pass more than once.
#[derive(Clone, Debug)]
pub(crate) struct Meeting {
    /// A vertex at the point.
    pub vertex: u32,
    /// In counter-clockwise order.
    pub spokes: Vec<Spoke>,
}

/// The first edge of a ring that the sweep meets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RingStart {
    /// The ring's least vertex.
    pub vertex: u32,
    /// The lowest edge that leaves it.
    pub edge: u32,
    /// The edge next below that.
    pub edge_below: Option<u32>,
}

/// What the sweep found in rings whose edges neither cross nor overlap.
pub(crate) struct Survey {
    pub meetings: Vec<Meeting>,
    /// In the order of the sweep.
    pub starts: Vec<RingStart>,
}

/// `order` lists the vertices by x and then y. No edge may have length zero.
pub(crate) fn survey(rings: &Rings, order: &[u32]) -> Result<Survey, PolygonError> {
    let mut sweep = Sweep {
        rings,
        status: Status::new(),
        slots: vec![NONE; order.len()],
        started: vec![false; rings.count()],
        survey: Survey {
            meetings: Vec::new(),
            starts: Vec::new(),
        },
    };
    for vertices in order.chunk_by(|&a, &b| rings.point(a) == rings.point(b)) {
        if !(vertices.len() == 1 && sweep.pass_along(vertices[0])?) {
            sweep.visit(vertices)?;
        }
    }
    Ok(sweep.survey)
}

struct Sweep<'a> {
    rings: &'a Rings,
    status: Status<u32>,
    /// The slot of each edge that the sweep line has reached.
    slots: Vec<Slot>,
    started: Vec<bool>,
    survey: Survey,
}

impl Sweep<'_> {
    /// The common case: one edge ends, the next begins, and nothing else is here.
    #[inline]
    fn pass_along(&mut self, vertex: u32) -> Result<bool, PolygonError> {
        let incoming = self.rings.previous(vertex);
        let (slot, starting) = match (self.slots[incoming as usize], self.slots[vertex as usize]) {
            (NONE, NONE) => return Ok(false),
            (slot, NONE) => (slot, vertex),
            (NONE, slot) => (slot, incoming),
            _ => return Ok(false),
        };
        let point = self.rings.point(vertex);
        let neighbours = [self.status.below(slot), self.status.above(Some(slot))];
        if neighbours
            .iter()
            .flatten()
            .any(|&other| self.holds(other, point))
        {
            return Ok(false);
        }
        self.status.replace(slot, starting);
        self.slots[starting as usize] = slot;
        self.check(neighbours[0], Some(slot))?;
        self.check(Some(slot), neighbours[1])?;
        Ok(true)
    }

    /// Replaces the edges that reach a point by those that leave it.
    fn visit(&mut self, vertices: &[u32]) -> Result<(), PolygonError> {
        let rings = self.rings;
        let point = rings.point(vertices[0]);
        let mut spokes = SmallVec::<[Spoke; 4]>::new();
        for &vertex in vertices {
            let before = rings.previous(vertex);
            spokes.push(Spoke {
                edge: before,
                toward: before,
                outgoing: false,
            });
            spokes.push(Spoke {
                edge: vertex,
                toward: rings.next(vertex),
                outgoing: true,
            });
        }
        let floor = self.floor_under(point, &spokes);
        while let Some(slot) = self
            .status
            .above(floor)
            .filter(|&slot| self.holds(slot, point))
        {
            let (edge, end) = (self.status.edge(slot), rings.next(self.status.edge(slot)));
            if rings.point(edge) != point && rings.point(end) != point {
                spokes.push(Spoke {
                    edge,
                    toward: edge,
                    outgoing: false,
                });
                spokes.push(Spoke {
                    edge,
                    toward: end,
                    outgoing: true,
                });
            }
            self.status.remove(slot);
        }
        let compare = |a: &Spoke, b: &Spoke| {
            compare_directions(point, rings.point(a.toward), rings.point(b.toward))
        };
        spokes.sort_unstable_by(|a, b| compare(a, b).then(a.edge.cmp(&b.edge)));
        if let Some(pair) = spokes
            .windows(2)
            .find(|pair| compare(&pair[0], &pair[1]).is_eq())
        {
            let (rings, edges) = describe(rings, [pair[0].edge, pair[1].edge]);
            return Err(PolygonError::Overlap {
                rings,
                edges,
                at: point.clone(),
            });
        }
        let mut top = floor;
        for spoke in spokes
            .iter()
            .take_while(|spoke| rings.point(spoke.toward) > point)
        {
            if !std::mem::replace(&mut self.started[rings.ring_of(spoke.edge)], true) {
                let vertex = if spoke.outgoing {
                    spoke.edge
                } else {
                    rings.next(spoke.edge)
                };
                let edge_below = top.map(|slot| self.status.edge(slot));
                self.survey.starts.push(RingStart {
                    vertex,
                    edge: spoke.edge,
                    edge_below,
                });
            }
            let slot = self.status.insert(top, spoke.edge);
            self.slots[spoke.edge as usize] = slot;
            top = Some(slot);
        }
        if spokes.len() > 2 {
            self.survey.meetings.push(Meeting {
                vertex: vertices[0],
                spokes: spokes.into_vec(),
            });
        }
        self.check(floor, self.status.above(floor))?;
        if top != floor {
            self.check(top, self.status.above(top))?;
        }
        Ok(())
    }

    /// The highest edge strictly below `point`.
    fn floor_under(&mut self, point: &Point, spokes: &[Spoke]) -> Option<Slot> {
        let ending = spokes
            .iter()
            .map(|spoke| self.slots[spoke.edge as usize])
            .find(|&slot| slot != NONE);
        let rings = self.rings;
        match ending {
            Some(slot) => {
                std::iter::successors(self.status.below(slot), |&slot| self.status.below(slot))
                    .find(|&slot| !self.holds(slot, point))
            }
            None => self.status.highest(|edge| {
                let (from, to) = (rings.point(edge), rings.point(rings.next(edge)));
                orientation(from.min(to), from.max(to), point).is_left()
            }),
        }
    }

    #[inline]
    fn ends(&self, slot: Slot) -> (&Point, &Point) {
        let edge = self.status.edge(slot);
        (
            self.rings.point(edge),
            self.rings.point(self.rings.next(edge)),
        )
    }

    #[inline]
    fn holds(&self, slot: Slot, point: &Point) -> bool {
        let (from, to) = self.ends(slot);
        orientation(from, to, point).is_collinear()
    }

    /// Fails if two neighbours cross in the middle of both.
    #[inline]
    fn check(&self, lower: Option<Slot>, upper: Option<Slot>) -> Result<(), PolygonError> {
        let (Some(lower), Some(upper)) = (lower, upper) else {
            return Ok(());
        };
        if let Some(at) = crossing(self.ends(lower), self.ends(upper)) {
            let (rings, edges) = describe(
                self.rings,
                [self.status.edge(lower), self.status.edge(upper)],
            );
            return Err(PolygonError::Crossing { rings, edges, at });
        }
        Ok(())
    }
}

/// Where two segments cross in the middle of both.
#[inline]
pub(crate) fn crossing((a, b): (&Point, &Point), (c, d): (&Point, &Point)) -> Option<Point> {
    let opposite = |first: Orientation, second: Orientation| first as i8 * (second as i8) < 0;
    let cross = opposite(orientation(a, b, c), orientation(a, b, d))
        && opposite(orientation(c, d, a), orientation(c, d, b));
    cross.then(|| Line::joining(a, b).intersection(&Line::joining(c, d)))?
}

/// The rings and the ends of two edges, for an error.
pub(crate) fn describe(
    rings: &Rings,
    mut edges: [u32; 2],
) -> ([RingId; 2], Box<[crate::polygon::Segment; 2]>) {
    edges.sort_unstable();
    (
        edges.map(|edge| RingId(rings.ring_of(edge) as u32)),
        Box::new(edges.map(|edge| rings.segment(edge))),
    )
}
