//! The vertical chords of a simple rectilinear polygon. With the cells as edges
//! they form a tree.

use super::ids::{CellId, Side, Span, StopId};
use super::trapezoids::Cells;
use crate::util::{Table, index_type};

index_type! {
    /// A chord. They are numbered by x.
    pub(crate) struct ChordId;
}

pub(crate) struct Chord {
    pub span: Span,
    /// How many doors, and how many reflex corners, it has.
    pub doors: u32,
    pub reflex: u32,
}

pub(crate) struct Chords<'a> {
    cells: &'a Cells,
    pub all: Table<ChordId, Chord>,
    of_stop: Table<StopId, ChordId>,
}

impl<'a> Chords<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        let mut all = Table::new();
        let mut of_stop = Table::with_capacity(cells.stop_count());
        let (mut low, mut doors, mut reflex) = (StopId::new(0), 0, 0);
        for id in cells.stop_ids() {
            let stop = cells.stop(id);
            of_stop.push(all.next_key());
            doors += u32::from(stop.is_below_door());
            reflex += u32::from(stop.corner.is_some_and(|at| cells.walls.is_reflex(at)));
            if stop.is_top_of_chord() {
                let span = Span { low, high: id };
                all.push(Chord {
                    span,
                    doors,
                    reflex,
                });
                (low, doors, reflex) = (id.above(), 0, 0);
            }
        }
        Self {
            cells,
            all,
            of_stop,
        }
    }

    /// The chord along one side of a cell.
    pub fn at(&self, cell: CellId, side: Side) -> ChordId {
        self.of_stop[self.cells.span(cell, side).low]
    }

    /// The stop below each door, upward.
    pub fn doors(&self, chord: ChordId) -> impl Iterator<Item = StopId> + use<'a> {
        let cells = self.cells;
        let gaps = self.all[chord].span.gaps();
        gaps.filter(move |&gap| cells.stop(gap).is_below_door())
    }

    /// The cells along a chord, some twice, each with the side that leads away from it.
    pub fn cells_along(&self, chord: ChordId) -> impl Iterator<Item = (CellId, Side)> + use<'a> {
        let cells = self.cells;
        self.all[chord].span.gaps().flat_map(move |gap| {
            let beside = cells.stop(gap).beside;
            let sides = Side::BOTH.into_iter();
            sides.filter_map(move |side| Some((beside[side]?, side)))
        })
    }
}
