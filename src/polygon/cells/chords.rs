//! The vertical chords of a simple rectilinear polygon.
//!
//! Each cell joins the chord on its left to the chord on its right. The polygon has
//! no hole, so with the cells as edges the chords form a tree.

use super::ids::{CellId, Side, Span, StopId};
use super::trapezoids::Cells;
use crate::util::{Table, index_type, table_of};

index_type! {
    /// A chord. They are numbered by x.
    pub(crate) struct ChordId;
}

pub(crate) struct Chord {
    pub span: Span,
    /// None at a leaf of the tree, where the chord is just a wall.
    pub door_count: u32,
    /// Both ends of each wall between two doors are among these.
    pub reflex_count: u32,
}

pub(crate) struct Chords<'a> {
    pub cells: &'a Cells,
    chords: Table<ChordId, Chord>,
    of_stop: Table<StopId, ChordId>,
}

impl<'a> Chords<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        let mut chords = Table::new();
        let mut of_stop = Table::with_capacity(cells.stop_count());
        let mut low = StopId::new(0);
        let (mut door_count, mut reflex_count) = (0, 0);
        // The stops are numbered chord after chord, each from the bottom up.
        for id in cells.stop_ids() {
            let stop = cells.stop(id);
            of_stop.push(chords.next_key());
            if stop.is_below_door() {
                door_count += 1;
            }
            if stop.corner.is_some_and(|at| cells.walls.is_reflex(at)) {
                reflex_count += 1;
            }
            if stop.is_top_of_chord() {
                chords.push(Chord {
                    span: Span { low, high: id },
                    door_count,
                    reflex_count,
                });
                low = id.above();
                (door_count, reflex_count) = (0, 0);
            }
        }
        Self {
            cells,
            chords,
            of_stop,
        }
    }

    /// From left to right.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = ChordId> + use<> {
        ChordId::all(self.chords.len())
    }

    /// A table with this value for each chord.
    pub fn table<T: Clone>(&self, value: T) -> Table<ChordId, T> {
        table_of(value, self.chords.len())
    }

    #[inline]
    pub fn chord(&self, chord: ChordId) -> &Chord {
        &self.chords[chord]
    }

    /// The chord along one side of a cell.
    #[inline]
    pub fn at(&self, cell: CellId, side: Side) -> ChordId {
        self.of_stop[self.cells.span(cell, side).low]
    }

    /// The stop below each door, upward.
    pub fn doors(&self, chord: ChordId) -> impl Iterator<Item = StopId> + use<'a> {
        let cells = self.cells;
        let gaps = self.chord(chord).span.gaps();
        gaps.filter(move |&gap| cells.stop(gap).is_below_door())
    }

    /// The cells along a chord, each with the side of the chord on which it lies.
    /// A cell comes once for each of its gaps there.
    pub fn cells_along(&self, chord: ChordId) -> impl Iterator<Item = (CellId, Side)> + use<'a> {
        let cells = self.cells;
        self.chord(chord).span.gaps().flat_map(move |gap| {
            let beside = cells.stop(gap).beside;
            let sides = Side::BOTH.into_iter();
            sides.filter_map(move |side| Some((beside[side]?, side)))
        })
    }
}
