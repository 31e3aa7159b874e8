//! Finds what fails below the split rays that head left. Mirror images give the rest.
//!
//! A reflex vertex splits for a beacon in the quadrant between its edges, and the
//! ray from it away from that beacon cuts off what fails. Of a vertex's rays only
//! the highest matters: the tangent to the lower hull of what lies behind the door.

use super::hull::LowerHull;
use super::rays::{List, Rays};
use crate::arith::{Line, Point};
use crate::polygon::NONE;
use crate::polygon::cells::Chords;
use crate::polygon::cells::{CellId, Cells, ChordId, Side, StopId};

/// Closed sets that fail. It is exact within the beacon kernel.
pub(super) struct Failures {
    /// For each cell: lines on whose right it fails, each from some x on, in the
    /// order of the sweep. `None` if all of it fails.
    pub cells: Vec<Option<Vec<(Point, Line)>>>,
    /// A chord, and a line on whose right it fails, or `None` for all of it.
    pub chords: Vec<(ChordId, Option<Line>)>,
}

/// The result is for the polygon's image under `mirror`.
pub(super) fn failures(cells: &Cells, chords: &Chords, mirror: [bool; 2]) -> Failures {
    let count = cells.count();
    let points: Vec<_> = cells
        .stop_ids()
        .map(|stop| cells.point(stop).mirrored(mirror))
        .collect();
    let mut sweep = Sweep {
        cells,
        points: &points,
        exit: if mirror[0] { Side::Right } else { Side::Left },
        upside_down: mirror[1],
        rays: Rays::default(),
        lists: vec![List::EMPTY; count],
        hulls: vec![LowerHull::default(); count],
        is_cut_off: vec![false; count],
        has_one_exit: vec![false; count],
        found: Failures {
            cells: vec![Some(Vec::new()); count],
            chords: Vec::new(),
        },
    };
    for step in 0..chords.all.len() {
        let chord = if mirror[0] {
            step
        } else {
            chords.all.len() - 1 - step
        };
        let chord = ChordId::new(chord);
        let mut along: Vec<_> = chords.cells_along(chord).collect();
        // Cells that end here come first.
        along.sort_unstable_by_key(|&(cell, away)| (away == sweep.exit, cell));
        along.dedup();
        sweep.advance(chords.all[chord].span.low);
        for (cell, away) in along {
            if away == sweep.exit {
                sweep.enter(cell, chord)
            } else {
                sweep.leave(cell, chord)
            }
        }
    }
    sweep.found
}

struct Sweep<'a> {
    cells: &'a Cells,
    /// The stops, mirrored.
    points: &'a [Point],
    exit: Side,
    upside_down: bool,
    rays: Rays,
    lists: Vec<List>,
    /// For each cell, the hull of its entry and of all that is behind that.
    hulls: Vec<LowerHull<'a>>,
    /// Whether everything beyond the cell's exit fails.
    is_cut_off: Vec<bool>,
    has_one_exit: Vec<bool>,
    found: Failures,
}

impl<'a> Sweep<'a> {
    fn point(&self, stop: StopId) -> &'a Point {
        &self.points[stop.index()]
    }

    /// The lower and the upper of two stops, in the mirror.
    fn upright(&self, [low, high]: [StopId; 2]) -> [StopId; 2] {
        if self.upside_down {
            [high, low]
        } else {
            [low, high]
        }
    }

    /// Two exits have a vertical reflex edge between them, and the kernel is not beyond it.
    fn only_exit(&self, cell: CellId) -> Option<StopId> {
        let mut doors = self.cells.doors(cell, self.exit);
        doors
            .next()
            .filter(|_| doors.next().is_none())
            .map(|door| door.gap)
    }

    fn advance(&mut self, stop: StopId) {
        let mut changes = Vec::new();
        self.rays
            .advance(&self.points[stop.index()], |cell, at, ray| {
                changes.push((CellId::new(cell as usize), at, ray))
            });
        for (cell, at, ray) in changes {
            self.lists[cell.index()].top = ray;
            if let Some(lines) = &mut self.found.cells[cell.index()] {
                lines.push((at, self.rays.line(ray).clone()));
            }
        }
    }

    /// A floor ends a ray. A ceiling ends it too, but leaves all beyond on its lower side.
    fn leave(&mut self, cell: CellId, chord: ChordId) {
        let [floor, ceiling] = self.upright(self.cells.cell(cell).sides[self.exit].ends());
        let mut list = std::mem::replace(&mut self.lists[cell.index()], List::EMPTY);
        self.rays.drop_below(&mut list, &self.points[floor.index()]);
        let top = (list.top != NONE).then(|| self.rays.line(list.top).clone());
        let reaches = |sweep: &Self, stop| {
            sweep.found.cells[cell.index()].is_none()
                || top
                    .as_ref()
                    .is_some_and(|top| !top.side(sweep.point(stop)).is_left())
        };
        if reaches(self, ceiling) {
            self.found.chords.push((chord, None));
        } else if top.is_some() {
            self.found.chords.push((chord, top.clone()));
        }
        match self
            .only_exit(cell)
            .map(|door| self.upright([door, door.above()]))
        {
            Some([sill, lintel]) => {
                self.has_one_exit[cell.index()] = true;
                self.is_cut_off[cell.index()] = reaches(self, lintel);
                self.rays.drop_below(&mut list, &self.points[sill.index()]);
                self.lists[cell.index()] = list;
            }
            None => self.rays.discard(list),
        }
    }

    fn enter(&mut self, cell: CellId, chord: ChordId) {
        let entry = self.exit.opposite();
        let [low, high] = self.cells.cell(cell).sides[entry].ends();
        let floor = self.upright([low, high])[0];
        let (mut list, mut last_door) = (List::EMPTY, None);
        for step in 0..high.index() - low.index() {
            let gap = if self.upside_down {
                StopId::new(low.index() + step)
            } else {
                StopId::new(high.index() - 1 - step)
            };
            let behind = self.cells.stop(gap).beside[entry];
            if let Some(behind) = behind {
                last_door = Some(behind);
                list = self
                    .rays
                    .join(list, self.lists[behind.index()], cell.index() as u32);
                if self.is_cut_off[behind.index()] {
                    self.found.cells[cell.index()] = None;
                }
            } else if let Some(behind) = last_door {
                // The wall under a door: its top splits for what is lower behind that
                // door, and its foot, if another door follows, for what is higher.
                let [foot, top] = self.upright([gap, gap.above()]);
                let ends = [Some((top, true)), (foot != floor).then_some((foot, false))];
                for (vertex, downhill) in ends.into_iter().flatten() {
                    if let Some(line) = self.tangent(vertex, behind, downhill) {
                        self.found.chords.push((chord, Some(line.clone())));
                        let single = self.rays.single(line);
                        list = self.rays.join(list, single, cell.index() as u32);
                    }
                }
            }
        }
        if let Some(lines) = self.found.cells[cell.index()]
            .as_mut()
            .filter(|_| list.top != NONE)
        {
            lines.push((
                self.points[floor.index()].clone(),
                self.rays.line(list.top).clone(),
            ));
        }
        self.lists[cell.index()] = list;
        self.gather_hull(cell, floor);
    }

    fn gather_hull(&mut self, cell: CellId, floor: StopId) {
        let mut branches: Vec<CellId> = self
            .cells
            .doors(cell, self.exit.opposite())
            .map(|door| door.beyond)
            .collect();
        branches.retain(|&behind| self.has_one_exit[behind.index()]);
        if self.upside_down {
            branches.reverse();
        }
        let mut hull = LowerHull::default();
        for behind in branches {
            let mut branch = std::mem::take(&mut self.hulls[behind.index()]);
            branch.push_left(
                self.point(self.upright(self.cells.cell(behind).sides[self.exit].ends())[0]),
            );
            hull = hull.under(branch);
        }
        hull.push_left(self.point(floor));
        self.hulls[cell.index()] = hull;
    }

    /// The line of least slope from a vertex to a cell's hull, if it slopes as asked.
    /// A beacon behind a higher door has a higher ray on this chord already.
    fn tangent(&self, vertex: StopId, cell: CellId, downhill: bool) -> Option<Line> {
        let from = self.point(vertex);
        let beacon = self.hulls[cell.index()].tangent_from(from)?;
        let height = beacon.cmp_y(from);
        (height.is_ne() && height.is_lt() == downhill).then(|| Line::joining(from, beacon))
    }
}
