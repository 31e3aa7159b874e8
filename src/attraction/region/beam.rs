//! A sector while a flood works on it.
//!
//! A flood does little but order rays, and a ray may pass through thousands of cells.
//! So here each border carries its bearing, and two products order two of them.

use super::wedge::{Ray, Sector, View};
use crate::arith::{Bearing, orientation};
use crate::polygon::cells::StopId;
use std::cmp::Ordering;

/// A ray, with its bearing from the beacon.
#[derive(Clone, Copy)]
pub(super) struct Border {
    pub ray: Ray,
    bearing: Bearing,
}

/// The rays counter-clockwise from `first` to `last`, of which there is at least one.
#[derive(Clone, Copy)]
pub(super) struct Beam {
    pub first: Border,
    pub last: Border,
}

/// A stop, and where its ray comes beside the two borders of a beam.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    border: Border,
    beside_first: Ordering,
    beside_last: Ordering,
}

impl View<'_> {
    #[inline(always)]
    pub(super) fn border(self, through: StopId, is_included: bool) -> Border {
        Border {
            ray: Ray {
                through,
                is_included,
            },
            bearing: Bearing::between(self.beacon, self.cells.point(through)),
        }
    }

    /// `Less` if `a` comes before `b`. Both pass through one cell.
    #[inline(always)]
    pub(super) fn order(self, a: &Border, b: &Border) -> Ordering {
        match b.bearing.strict_turn_to(a.bearing) {
            Some(turn) => turn.sign(),
            None if a.ray.through == b.ray.through => Ordering::Equal,
            None => self.order_of_stops(a.ray.through, b.ray.through),
        }
    }

    #[inline(never)]
    fn order_of_stops(self, a: StopId, b: StopId) -> Ordering {
        orientation(self.beacon, self.cells.point(b), self.cells.point(a)).sign()
    }
}

impl Beam {
    pub fn sector(&self) -> Sector {
        Sector {
            first: self.first.ray,
            last: self.last.ray,
        }
    }

    /// Whether it is not empty.
    pub fn has_a_ray(&self, view: View) -> bool {
        match view.order(&self.first, &self.last) {
            Ordering::Less => true,
            Ordering::Equal => self.first.ray.is_included && self.last.ray.is_included,
            Ordering::Greater => false,
        }
    }

    /// Whether it ends before `next` starts, with a ray between them that is in neither.
    #[inline(always)]
    pub fn is_apart_from(&self, view: View, next: &Self) -> bool {
        match view.order(&self.last, &next.first) {
            Ordering::Less => true,
            Ordering::Equal => !self.last.ray.is_included && !next.first.ray.is_included,
            Ordering::Greater => false,
        }
    }

    /// The least beam that holds both. It is this one if this holds `other`.
    #[inline]
    pub fn join(&self, view: View, other: &Self) -> Self {
        let is_wider = |own: &Border, other: &Border, outward: Ordering| {
            let order = view.order(other, own);
            order == outward || (order.is_eq() && other.ray.is_included && !own.ray.is_included)
        };
        let mut joined = *self;
        if is_wider(&self.first, &other.first, Ordering::Less) {
            joined.first = other.first;
        }
        if is_wider(&self.last, &other.last, Ordering::Greater) {
            joined.last = other.last;
        }
        joined
    }
}

impl Sighting {
    /// A `beam` of `None` is all of a cell that holds the beacon.
    #[inline(always)]
    pub fn new(view: View, beam: Option<&Beam>, stop: StopId) -> Self {
        let border = view.border(stop, true);
        let (beside_first, beside_last) = match beam {
            Some(beam) => (
                view.order(&border, &beam.first),
                view.order(&border, &beam.last),
            ),
            None => (Ordering::Greater, Ordering::Less),
        };
        Self {
            border,
            beside_first,
            beside_last,
        }
    }

    #[inline(always)]
    fn is_past_first(&self, beam: &Beam) -> bool {
        self.beside_first.is_gt() || (self.beside_first.is_eq() && beam.first.ray.is_included)
    }

    #[inline(always)]
    fn is_short_of_last(&self, beam: &Beam) -> bool {
        self.beside_last.is_lt() || (self.beside_last.is_eq() && beam.last.ray.is_included)
    }

    /// Whether the beam of this sighting holds the stop.
    #[inline(always)]
    pub fn is_in(&self, beam: Option<&Beam>) -> bool {
        beam.is_none_or(|beam| self.is_past_first(beam) && self.is_short_of_last(beam))
    }

    /// The part of the beam that passes a door, counter-clockwise from this stop to `end`.
    ///
    /// Neither the door nor the beam is empty, so they meet unless one ends before the
    /// other starts.
    #[inline(always)]
    pub fn part_up_to(&self, end: &Self, beam: Option<&Beam>) -> Option<Beam> {
        let mut part = Beam {
            first: self.border,
            last: end.border,
        };
        let Some(beam) = beam else {
            return Some(part);
        };
        if !self.is_short_of_last(beam) || !end.is_past_first(beam) {
            return None;
        }
        // On a tie the beam's own border wins, since it may be left out.
        if self.beside_first.is_le() {
            part.first = beam.first;
        }
        if end.beside_last.is_ge() {
            part.last = beam.last;
        }
        Some(part)
    }
}
