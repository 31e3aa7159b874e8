//! The vertical chords of a simple rectilinear polygon. With the cells as edges
//! they form a tree.

use super::trapezoids::{Cells, LEFT, RIGHT};
use crate::polygon::NONE;
use std::ops::Range;

pub(crate) struct Chord {
    /// The stops that have a gap above them.
    gaps: Range<u32>,
    pub doors: u32,
    pub reflex: u32,
}

pub(crate) struct Chords<'a> {
    cells: &'a Cells,
    pub all: Vec<Chord>,
    of_stop: Vec<u32>,
}

impl<'a> Chords<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        let (mut all, mut of_stop) = (Vec::new(), Vec::with_capacity(cells.stops.len()));
        let mut chord = Chord {
            gaps: 0..0,
            doors: 0,
            reflex: 0,
        };
        for (index, stop) in (0..).zip(&cells.stops) {
            of_stop.push(all.len() as u32);
            chord.doors += u32::from(!stop.beside.contains(&NONE));
            chord.reflex += u32::from(stop.corner != NONE && cells.walls.is_reflex(stop.corner));
            if stop.beside == [NONE; 2] {
                chord.gaps.end = index;
                all.push(std::mem::replace(
                    &mut chord,
                    Chord {
                        gaps: index + 1..0,
                        doors: 0,
                        reflex: 0,
                    },
                ));
            }
        }
        Self {
            cells,
            all,
            of_stop,
        }
    }

    /// The chord along one side of a cell.
    pub fn at(&self, cell: u32, side: usize) -> usize {
        self.of_stop[self.cells.cell(cell).sides[side][0] as usize] as usize
    }

    /// The lowest and the highest stop.
    pub fn ends(&self, chord: usize) -> [u32; 2] {
        [self.all[chord].gaps.start, self.all[chord].gaps.end]
    }

    /// The stop below each door.
    pub fn doors(&self, chord: usize) -> impl Iterator<Item = u32> + use<'a> {
        let cells = self.cells;
        self.all[chord]
            .gaps
            .clone()
            .filter(move |&gap| !cells.stop(gap).beside.contains(&NONE))
    }

    /// The cells along a chord, some twice, each with the side that leads away from it.
    pub fn cells_along(&self, chord: usize) -> impl Iterator<Item = (u32, usize)> + use<'a> {
        let cells = self.cells;
        let beside = move |gap| [LEFT, RIGHT].map(|side| (cells.stop(gap).beside[side], side));
        self.all[chord]
            .gaps
            .clone()
            .flat_map(beside)
            .filter(|beside| beside.0 != NONE)
    }
}
