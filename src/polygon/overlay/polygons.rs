//! From chosen faces of an arrangement to valid polygons, in canonical form.

use super::arrangement::{Arrangement, JunctionId, SpanId};
use super::count::Count;
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::util::{Proved, Table, ensure, index_type, table_of};

index_type! {
    /// A polygon of the result.
    struct PartId;
}

/// Which side of a span of the boundary the area is on. A ring keeps it on its left.
#[derive(Clone, Copy, PartialEq, Eq)]
enum AreaIs {
    /// So the ring runs from the span's lesser end to its greater.
    Above,
    Below,
}

/// The spans that have a chosen face on one side only.
struct Boundary<'a, C> {
    arrangement: &'a Arrangement<C>,
    sides: Table<SpanId, Option<AreaIs>>,
    /// For each of them, the next along its chain.
    next: Table<SpanId, Option<SpanId>>,
    /// Whether the boundary passes a junction more than once.
    is_contact: Table<JunctionId, bool>,
}

#[derive(Default)]
struct Part {
    rings: Vec<Vec<Point>>,
    /// Whether a hole touches any ring.
    has_contact: bool,
}

impl<C: Count> Arrangement<C> {
    /// The closure of the faces whose count passes the test, which zero must fail.
    pub fn polygons(&self, is_chosen: impl Fn(&C) -> bool) -> Vec<Polygon> {
        ensure(!is_chosen(&self.outside), "the chosen faces are bounded");
        let mut boundary = Boundary::new(self, is_chosen);
        let mut rings = boundary.simple_rings().into_iter().peekable();

        // For each span, the polygon that holds the face above it. Spans come in the
        // order of the sweep, so the one below a span always has its entry.
        let mut part_above: Table<SpanId, Option<PartId>> = table_of(None, self.spans.len());
        let mut parts = Table::<PartId, Part>::new();
        for (id, span) in self.spans.iter_enumerated() {
            let part_below = span.below.and_then(|below| part_above[below]);
            if boundary.sides[id].is_none() {
                part_above[id] = part_below;
            }
            let Some(ring) = rings.next_if(|ring| ring.least == id) else {
                continue;
            };
            // The inside of a ring is above its least span.
            let is_hole = boundary.sides[id] == Some(AreaIs::Below);
            let part = if is_hole {
                part_below.proved("a hole lies in a polygon")
            } else {
                parts.push_and_get_key(Part::default())
            };
            for &span in &ring.spans {
                if boundary.sides[span] == Some(AreaIs::Above) {
                    part_above[span] = Some(part);
                }
                parts[part].has_contact |= is_hole && boundary.is_contact[boundary.start(span)];
            }
            parts[part].rings.push(boundary.corners(&ring.spans));
        }
        parts.into_iter().map(Part::into_polygon).collect()
    }
}

impl Part {
    fn into_polygon(self) -> Polygon {
        if self.has_contact {
            // A polygon keeps a record of where its rings touch, which validation makes.
            Polygon::from_rings(self.rings).proved("the rings of an overlay are valid")
        } else {
            Polygon::from_proved_rings(self.rings)
        }
    }
}

/// A closed chain of spans that passes no junction twice.
struct SimpleRing {
    /// The lower of the two spans at its least junction.
    least: SpanId,
    /// In order, from that junction.
    spans: Vec<SpanId>,
}

impl<'a, C: Count> Boundary<'a, C> {
    fn new(arrangement: &'a Arrangement<C>, is_chosen: impl Fn(&C) -> bool) -> Self {
        let side = |span| match arrangement.counts_beside(span).map(&is_chosen) {
            [false, true] => Some(AreaIs::Above),
            [true, false] => Some(AreaIs::Below),
            _ => None,
        };
        let mut boundary = Self {
            arrangement,
            sides: arrangement.spans.keys().map(side).collect(),
            next: table_of(None, arrangement.spans.len()),
            is_contact: table_of(false, arrangement.junctions.len()),
        };
        let mut around = Vec::new();
        for junction in arrangement.junctions.keys() {
            let arriving = arrangement.arriving(junction).iter().rev().copied();
            let all = arrangement.leaving(junction).chain(arriving);
            around.clear();
            around.extend(all.filter(|&span| boundary.sides[span].is_some()));
            boundary.link(junction, &around);
        }
        boundary
    }

    /// Links the spans round a junction, which are in counter-clockwise order, so
    /// that a chain stays with one wedge of the area. Then chains never cross, and
    /// areas that only touch get chains of their own.
    ///
    /// ```text
    ///      in \#####/ out
    ///          \###/
    ///            j           Each span that comes in goes on by the span
    ///          /###\         that is next to it clockwise.
    ///     out /#####\ in
    /// ```
    fn link(&mut self, junction: JunctionId, around: &[SpanId]) {
        self.is_contact[junction] = around.len() > 2;
        for (position, &span) in around.iter().enumerate() {
            if self.start(span) == junction {
                let coming_in = around[(position + 1) % around.len()];
                self.next[coming_in] = Some(span);
            }
        }
    }

    /// The junction at which the boundary enters a span.
    #[inline]
    fn start(&self, id: SpanId) -> JunctionId {
        let span = &self.arrangement.spans[id];
        if self.sides[id] == Some(AreaIs::Above) {
            span.from
        } else {
            span.to
        }
    }

    /// Follows each chain, and splits off a ring whenever it returns to a junction,
    /// as it does where a hole touches another ring. Sorts them by their least spans.
    fn simple_rings(&mut self) -> Vec<SimpleRing> {
        let mut rings = Vec::new();
        let mut chain: Vec<SpanId> = Vec::new();
        let mut position_in_chain: Table<JunctionId, Option<u32>> =
            table_of(None, self.is_contact.len());
        for mut span in self.arrangement.spans.keys() {
            while let Some(next) = self.next[span].take() {
                position_in_chain[self.start(span)] = Some(chain.len() as u32);
                chain.push(span);
                if let Some(position) = position_in_chain[self.start(next)] {
                    let spans = chain.split_off(position as usize);
                    for &span in &spans {
                        position_in_chain[self.start(span)] = None;
                    }
                    rings.push(self.simple_ring(spans));
                }
                span = next;
            }
            ensure(chain.is_empty(), "a chain of the boundary is closed");
        }
        rings.sort_unstable_by_key(|ring| ring.least);
        rings
    }

    fn simple_ring(&self, mut spans: Vec<SpanId>) -> SimpleRing {
        let least = *spans.iter().min().proved("a ring has spans");
        let junction = self.arrangement.spans[least].from;
        let first = spans.iter().position(|&span| self.start(span) == junction);
        spans.rotate_left(first.proved("a ring leaves each of its junctions"));
        SimpleRing { least, spans }
    }

    /// The points where a ring turns.
    fn corners(&self, ring: &[SpanId]) -> Vec<Point> {
        let mut corners = Vec::with_capacity(ring.len());
        let mut before = ring[ring.len() - 1];
        for &span in ring {
            let (lesser, greater) = (before.min(span), before.max(span));
            if !self.arrangement.goes_straight_on(lesser, greater) {
                let junction = &self.arrangement.junctions[self.start(span)];
                corners.push(if junction.is_crossing {
                    junction.point.reduced()
                } else {
                    junction.point.clone()
                });
            }
            before = span;
        }
        corners
    }
}
