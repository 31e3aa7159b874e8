//! The sweep of Bentley and Ottmann, exact and with every degenerate case.
//!
//! It takes O((n + k) log n) time for n strokes and k strands. Strokes that overlap
//! travel as one: the one that reaches farthest *carries* the others, and holds the
//! sum of their jumps.
//!
//! ```text
//!     a  o-----------o                 From the start of b to the end of a,
//!     b        o-------------o         only b is on the sweep line.
//! ```
//!
//! A crossing is cut from the lines of two strokes, never from an earlier crossing,
//! so its digits do not pile up.

use super::arrangement::{Arrangement, Junction, Strand, StrandId, TrackId};
use super::count::Count;
use super::sketch::{DotId, Jump, Sketch};
use crate::arith::{Line, Orientation, Point, lexicographic_order, orientation};
use crate::util::{CHECKING, Lists, Proved, Slot, SplayList, Table, index_type, table_of};
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

index_type! {
    /// A place where the sketch has dots. They are numbered in the order of the sweep.
    struct PinId;
}

struct Pin<C> {
    point: Point,
    mark: C,
}

/// A stroke, directed from its lesser end to its greater.
struct Track<C> {
    from: PinId,
    to: PinId,
    jump: Jump<C>,
    /// Its own jump and those of the tracks that it carries.
    load: Jump<C>,
    /// The track that took this one up, and that may since be carried itself.
    carrier: Option<TrackId>,
    /// Made for the first crossing. Most tracks never need it.
    line: Option<Line>,
    /// Its place on the sweep line, and the strand that it is drawing there.
    active: Option<(Slot, StrandId)>,
    /// Whether it is known to pass through the point that is being visited.
    is_here: bool,
}

/// Two tracks that cross ahead of the sweep line. Only the point is compared.
struct CrossingAhead {
    point: Point,
    tracks: [TrackId; 2],
}

impl<C: Count> Sketch<C> {
    /// Cuts the strokes wherever they meet, and finds the count on every part.
    pub fn arrange(self) -> Arrangement<C> {
        let (pins, tracks) = pins_and_tracks(self);
        let by_pin = |end: fn(&Track<C>) -> PinId| {
            let pairs = || tracks.iter_enumerated().map(|(id, track)| (end(track), id));
            Lists::new(pins.len(), pairs)
        };
        let (starting, ending) = (by_pin(|track| track.from), by_pin(|track| track.to));
        let mut sweep = OverlaySweep {
            pins: &pins,
            tracks,
            status: SplayList::new(),
            crossings: BinaryHeap::new(),
            result: Arrangement::default(),
            seed: None,
            fan: Vec::new(),
            slots: Vec::new(),
        };
        sweep.result.junctions.reserve(pins.len());
        sweep.result.strands.reserve(sweep.tracks.len());
        for (id, pin) in pins.iter_enumerated() {
            sweep.visit_crossings_before(&pin.point);
            sweep.take_crossings_at(&pin.point);
            for &track in ending.of(id) {
                sweep.unload(track);
            }
            sweep.visit(pin.point.clone(), Some(id), starting.of(id));
        }
        if CHECKING {
            sweep.result.check();
        }
        sweep.result
    }
}

/// Sorts the dots, so that the ends of strokes are compared as integers from here on.
fn pins_and_tracks<C: Count>(
    sketch: Sketch<C>,
) -> (Table<PinId, Pin<C>>, Table<TrackId, Track<C>>) {
    let mut pins = Table::<PinId, Pin<C>>::with_capacity(sketch.dots.len());
    let mut pin_of: Table<DotId, PinId> = table_of(PinId::new(0), sketch.dots.len());
    for index in lexicographic_order(&sketch.dots.raw) {
        let dot = DotId::new(index as usize);
        let (point, mark) = (&sketch.dots[dot], &sketch.marks[dot]);
        match pins.last_mut() {
            Some(last) if last.point == *point => last.mark.add_times(1, mark),
            _ => pins.push(Pin {
                point: point.clone(),
                mark: mark.clone(),
            }),
        }
        pin_of[dot] = PinId::new(pins.len() - 1);
    }
    let mut tracks = Table::with_capacity(sketch.strokes.len());
    for stroke in sketch.strokes {
        let (from, to) = (pin_of[stroke.from], pin_of[stroke.to]);
        let jump = match from.cmp(&to) {
            Ordering::Less => stroke.jump,
            Ordering::Equal => continue,
            Ordering::Greater => stroke.jump.reversed(),
        };
        tracks.push(Track {
            from: from.min(to),
            to: from.max(to),
            load: jump.clone(),
            jump,
            carrier: None,
            line: None,
            active: None,
            is_here: false,
        });
    }
    (pins, tracks)
}

struct OverlaySweep<'a, C> {
    pins: &'a Table<PinId, Pin<C>>,
    tracks: Table<TrackId, Track<C>>,
    status: SplayList<TrackId>,
    /// Holds the crossing of any two neighbours on the sweep line, perhaps twice.
    crossings: BinaryHeap<Reverse<CrossingAhead>>,
    result: Arrangement<C>,
    /// A track that passes through the next point, which saves a search.
    seed: Option<TrackId>,
    /// The tracks at the point that is being visited, from the bottom up.
    fan: Vec<TrackId>,
    /// The slots in which they arrived.
    slots: Vec<Slot>,
}

impl<C: Count> OverlaySweep<'_, C> {
    fn visit_crossings_before(&mut self, limit: &Point) {
        while let Some(Reverse(next)) = self.crossings.peek()
            && next.point < *limit
        {
            let point = self.take_crossing();
            self.take_crossings_at(&point);
            self.visit(point, None, &[]);
        }
    }

    fn take_crossings_at(&mut self, point: &Point) {
        while let Some(Reverse(next)) = self.crossings.peek()
            && next.point == *point
        {
            self.take_crossing();
        }
    }

    fn take_crossing(&mut self) -> Point {
        let Reverse(crossing) = self.crossings.pop().proved("a crossing is waiting");
        for track in crossing.tracks {
            self.note_as_here(track);
        }
        crossing.point
    }

    /// Takes the jump of a track that ends here off its carrier.
    fn unload(&mut self, track: TrackId) {
        let carrier = self.note_as_here(track);
        let jump = std::mem::take(&mut self.tracks[track].jump);
        self.tracks[carrier].load.add_times(-1, &jump);
    }

    /// Returns the track that stands for this one on the sweep line.
    fn note_as_here(&mut self, mut track: TrackId) -> TrackId {
        while let Some(carrier) = self.tracks[track].carrier {
            // Halving the chain on the way keeps later walks short.
            let next = self.tracks[carrier].carrier.unwrap_or(carrier);
            self.tracks[track].carrier = Some(next);
            track = next;
        }
        self.tracks[track].is_here = true;
        self.seed = Some(track);
        track
    }

    /// Makes a junction, and replaces the tracks that reach it by those that leave it.
    fn visit(&mut self, point: Point, pin: Option<PinId>, starting: &[TrackId]) {
        let floor = self.floor_under(&point);
        let first_arrival = self.result.arrivals.len() as u32;
        let ceiling = self.end_strands_above(floor, &point);

        // Tracks that pass through a point leave it in the opposite order.
        self.fan.retain(|&track| Some(self.tracks[track].to) != pin);
        self.fan.reverse();
        let floor_strand = floor.map(|slot| self.strand_in(slot));
        let mut count = self.result.count_above(floor_strand).clone();
        for &track in &self.fan {
            count.add_times(1, &self.tracks[track].load.onto);
        }
        if let Some(pin) = pin {
            count.add_times(1, &self.pins[pin].mark);
        }
        if !starting.is_empty() {
            self.add_to_fan(starting);
        }

        let first_strand = self.result.strands.len() as u32;
        let top = self.start_strands_above(floor, floor_strand);
        self.result.junctions.push(Junction {
            point,
            count,
            is_crossing: pin.is_none(),
            floor: floor_strand,
            ceiling: ceiling.map(|slot| self.strand_in(slot)),
            arriving: first_arrival..self.result.arrivals.len() as u32,
            leaving: first_strand..self.result.strands.len() as u32,
        });
        self.look_for_crossing(top, ceiling);
        if top != floor {
            self.look_for_crossing(floor, self.status.above(floor));
        }
    }

    /// The highest slot strictly below a point.
    fn floor_under(&mut self, point: &Point) -> Option<Slot> {
        let Some(seed) = self.seed.take() else {
            let (tracks, pins) = (&self.tracks, self.pins);
            let is_below = |track: TrackId| tracks[track].side(pins, point).is_left();
            return self.status.highest(is_below);
        };
        let (mut slot, _) = self.tracks[seed].active.proved("a carrier is active");
        loop {
            slot = self.status.below(slot)?;
            let track = self.track_in(slot);
            if !self.passes_through(track, point) {
                return Some(slot);
            }
            self.tracks[track].is_here = true;
        }
    }

    /// Gathers the tracks through a point in the fan. Returns the slot above them.
    fn end_strands_above(&mut self, floor: Option<Slot>, point: &Point) -> Option<Slot> {
        self.fan.clear();
        self.slots.clear();
        let mut slot = self.status.above(floor)?;
        while self.passes_through(self.track_in(slot), point) {
            let (track, strand) = (self.track_in(slot), self.strand_in(slot));
            self.result.strands[strand].to = self.result.junctions.next_key();
            self.result.arrivals.push(strand);
            self.tracks[track].is_here = false;
            self.tracks[track].active = None;
            self.fan.push(track);
            self.slots.push(slot);
            slot = self.status.above(Some(slot))?;
        }
        Some(slot)
    }

    /// Sorts new tracks into the fan, and lets one carry all that share its direction.
    fn add_to_fan(&mut self, starting: &[TrackId]) {
        let (tracks, pins) = (&mut self.tracks, self.pins);
        let turn = |a: &Track<C>, b: &Track<C>| a.side(pins, &pins[b.to].point);
        self.fan.extend_from_slice(starting);
        self.fan
            .sort_unstable_by(|&a, &b| turn(&tracks[b], &tracks[a]).sign());
        self.fan.dedup_by(|carried, carrier| {
            if !turn(&tracks[*carrier], &tracks[*carried]).is_collinear() {
                return false;
            }
            if tracks[*carried].to > tracks[*carrier].to {
                std::mem::swap(carried, carrier);
            }
            let load = std::mem::take(&mut tracks[*carried].load);
            tracks[*carrier].load.add_times(1, &load);
            tracks[*carried].carrier = Some(*carrier);
            true
        });
    }

    /// Puts the fan on the sweep line. Returns its top slot, or else the floor.
    fn start_strands_above(
        &mut self,
        floor: Option<Slot>,
        floor_strand: Option<StrandId>,
    ) -> Option<Slot> {
        let junction = self.result.junctions.next_key();
        let (mut top, mut below) = (floor, floor_strand);
        for (position, &id) in self.fan.iter().enumerate() {
            // Filling the old slots again spares the tree most of its work.
            let slot = match self.slots.get(position) {
                Some(&slot) => {
                    self.status.replace(slot, id);
                    slot
                }
                None => self.status.insert(top, id),
            };
            let track = &mut self.tracks[id];
            let under = self.result.count_above(below);
            let strand = self.result.strands.push_and_get_key(Strand {
                from: junction,
                // It is set when the strand arrives.
                to: junction,
                count: under.plus(&track.load.onto),
                above: under.plus(&track.load.across),
                below,
                track: id,
            });
            track.active = Some((slot, strand));
            (top, below) = (Some(slot), Some(strand));
        }
        for &slot in self.slots.iter().skip(self.fan.len()) {
            self.status.remove(slot);
        }
        top
    }

    /// Queues the point where two neighbours cross in the middle of both.
    #[inline]
    fn look_for_crossing(&mut self, lower: Option<Slot>, upper: Option<Slot>) {
        let (Some(lower), Some(upper)) = (lower, upper) else {
            return;
        };
        let tracks = [self.track_in(lower), self.track_in(upper)];
        let [lower, upper] = tracks.map(|track| &self.tracks[track]);
        // They cross if they have changed places by the time that one of them ends.
        // One that ends on the other does so at a pin, which is visited anyway.
        let end = |track: &Track<C>| &self.pins[track.to].point;
        let cross = match lower.to.cmp(&upper.to) {
            Ordering::Less => upper.side(self.pins, end(lower)).is_left(),
            Ordering::Equal => false,
            Ordering::Greater => lower.side(self.pins, end(upper)).is_right(),
        };
        if cross {
            let [lower, upper] = tracks.map(|track| self.tracks[track].line(self.pins));
            let point = lower.intersection(&upper).proved("lines that cross meet");
            self.crossings
                .push(Reverse(CrossingAhead { point, tracks }));
        }
    }

    #[inline]
    fn passes_through(&self, track: TrackId, point: &Point) -> bool {
        let track = &self.tracks[track];
        track.is_here || track.side(self.pins, point).is_collinear()
    }

    #[inline]
    fn track_in(&self, slot: Slot) -> TrackId {
        self.status.item(slot)
    }

    #[inline]
    fn strand_in(&self, slot: Slot) -> StrandId {
        let active = self.tracks[self.track_in(slot)].active;
        active.proved("a track on the sweep line is active").1
    }
}

impl<C> Track<C> {
    #[inline]
    fn side(&self, pins: &Table<PinId, Pin<C>>, point: &Point) -> Orientation {
        match &self.line {
            Some(line) => line.side(point),
            None => orientation(&pins[self.from].point, &pins[self.to].point, point),
        }
    }

    /// The ends may be crossings of an earlier overlay. In lowest terms, the line
    /// through them is as short as the one that they were cut from.
    fn line(&mut self, pins: &Table<PinId, Pin<C>>) -> Line {
        let (from, to) = (&pins[self.from].point, &pins[self.to].point);
        let line = self
            .line
            .get_or_insert_with(|| Line::joining(from, to).shortened());
        line.clone()
    }
}

impl Ord for CrossingAhead {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.point.cmp(&other.point)
    }
}

impl PartialOrd for CrossingAhead {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for CrossingAhead {
    fn eq(&self, other: &Self) -> bool {
        self.point == other.point
    }
}

impl Eq for CrossingAhead {}
