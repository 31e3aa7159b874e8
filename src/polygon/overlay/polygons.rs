//! From chosen faces of an arrangement to valid polygons, in canonical form.

use super::arrangement::{Arrangement, JunctionId, StrandId};
use super::count::Count;
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::util::{Proved, Table, ensure, index_type, table_of};

index_type! {
    /// A polygon of the result.
    struct PartId;
}

/// Which side of a strand of the boundary the area is on. A ring keeps it on its left.
#[derive(Clone, Copy, PartialEq, Eq)]
enum AreaIs {
    /// So the ring runs from the strand's lesser end to its greater.
    Above,
    Below,
}

/// The strands that have a chosen face on one side only.
struct Boundary<'a, C> {
    arrangement: &'a Arrangement<C>,
    sides: Table<StrandId, Option<AreaIs>>,
    /// For each of them, the next along its chain.
    next: Table<StrandId, Option<StrandId>>,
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

        // For each strand, the polygon that holds the face above it. Strands come in the
        // order of the sweep, so the one below a strand always has its entry.
        let mut part_above: Table<StrandId, Option<PartId>> = table_of(None, self.strands.len());
        let mut parts = Table::<PartId, Part>::new();
        for (id, strand) in self.strands.iter_enumerated() {
            let part_below = strand.below.and_then(|below| part_above[below]);
            if boundary.sides[id].is_none() {
                part_above[id] = part_below;
            }
            let Some(ring) = rings.next_if(|ring| ring.least == id) else {
                continue;
            };
            // The inside of a ring is above its least strand.
            let is_hole = boundary.sides[id] == Some(AreaIs::Below);
            let part = if is_hole {
                part_below.proved("a hole lies in a polygon")
            } else {
                parts.push_and_get_key(Part::default())
            };
            for &strand in &ring.strands {
                if boundary.sides[strand] == Some(AreaIs::Above) {
                    part_above[strand] = Some(part);
                }
                parts[part].has_contact |= is_hole && boundary.is_contact[boundary.start(strand)];
            }
            parts[part].rings.push(boundary.corners(&ring.strands));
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

/// A closed chain of strands that passes no junction twice.
struct SimpleRing {
    /// The lower of the two strands at its least junction.
    least: StrandId,
    /// In order, from that junction.
    strands: Vec<StrandId>,
}

impl<'a, C: Count> Boundary<'a, C> {
    fn new(arrangement: &'a Arrangement<C>, is_chosen: impl Fn(&C) -> bool) -> Self {
        let side = |strand| match arrangement.counts_beside(strand).map(&is_chosen) {
            [false, true] => Some(AreaIs::Above),
            [true, false] => Some(AreaIs::Below),
            _ => None,
        };
        let mut boundary = Self {
            arrangement,
            sides: arrangement.strands.keys().map(side).collect(),
            next: table_of(None, arrangement.strands.len()),
            is_contact: table_of(false, arrangement.junctions.len()),
        };
        let mut around = Vec::new();
        for junction in arrangement.junctions.keys() {
            let arriving = arrangement.arriving(junction).iter().rev().copied();
            let all = arrangement.leaving(junction).chain(arriving);
            around.clear();
            around.extend(all.filter(|&strand| boundary.sides[strand].is_some()));
            boundary.link(junction, &around);
        }
        boundary
    }

    /// Links the strands round a junction, which are in counter-clockwise order, so
    /// that a chain stays with one wedge of the area. Then chains never cross, and
    /// areas that only touch get chains of their own.
    ///
    /// ```text
    ///      in \#####/ out
    ///          \###/
    ///            j           Each strand that comes in goes on by the strand
    ///          /###\         that is next to it clockwise.
    ///     out /#####\ in
    /// ```
    fn link(&mut self, junction: JunctionId, around: &[StrandId]) {
        self.is_contact[junction] = around.len() > 2;
        for (position, &strand) in around.iter().enumerate() {
            if self.start(strand) == junction {
                let coming_in = around[(position + 1) % around.len()];
                self.next[coming_in] = Some(strand);
            }
        }
    }

    /// The junction at which the boundary enters a strand.
    #[inline]
    fn start(&self, id: StrandId) -> JunctionId {
        let strand = &self.arrangement.strands[id];
        if self.sides[id] == Some(AreaIs::Above) {
            strand.from
        } else {
            strand.to
        }
    }

    /// Follows each chain, and splits off a ring whenever it returns to a junction,
    /// as it does where a hole touches another ring. Sorts them by their least strands.
    fn simple_rings(&mut self) -> Vec<SimpleRing> {
        let mut rings = Vec::new();
        let mut chain: Vec<StrandId> = Vec::new();
        let mut position_in_chain: Table<JunctionId, Option<u32>> =
            table_of(None, self.is_contact.len());
        for mut strand in self.arrangement.strands.keys() {
            while let Some(next) = self.next[strand].take() {
                position_in_chain[self.start(strand)] = Some(chain.len() as u32);
                chain.push(strand);
                if let Some(position) = position_in_chain[self.start(next)] {
                    let strands = chain.split_off(position as usize);
                    for &strand in &strands {
                        position_in_chain[self.start(strand)] = None;
                    }
                    rings.push(self.simple_ring(strands));
                }
                strand = next;
            }
            ensure(chain.is_empty(), "a chain of the boundary is closed");
        }
        rings.sort_unstable_by_key(|ring| ring.least);
        rings
    }

    fn simple_ring(&self, mut strands: Vec<StrandId>) -> SimpleRing {
        let least = *strands.iter().min().proved("a ring has strands");
        let junction = self.arrangement.strands[least].from;
        let first = strands
            .iter()
            .position(|&strand| self.start(strand) == junction);
        strands.rotate_left(first.proved("a ring leaves each of its junctions"));
        SimpleRing { least, strands }
    }

    /// The points where a ring turns.
    fn corners(&self, ring: &[StrandId]) -> Vec<Point> {
        let mut corners = Vec::with_capacity(ring.len());
        let mut before = ring[ring.len() - 1];
        for &strand in ring {
            let (lesser, greater) = (before.min(strand), before.max(strand));
            if !self.arrangement.goes_straight_on(lesser, greater) {
                let junction = &self.arrangement.junctions[self.start(strand)];
                corners.push(if junction.is_crossing {
                    junction.point.reduced()
                } else {
                    junction.point.clone()
                });
            }
            before = strand;
        }
        corners
    }
}
