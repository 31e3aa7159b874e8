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
use crate::polygon::cells::{Cells, LEFT, RIGHT};

/// Closed sets that fail. It is exact within the beacon kernel.
pub(super) struct Failures {
    /// For each cell: lines on whose right it fails, each from some x on, in the
    /// order of the sweep. `None` if all of it fails.
    pub cells: Vec<Option<Vec<(Point, Line)>>>,
    /// A chord, and a line on whose right it fails, or `None` for all of it.
    pub chords: Vec<(usize, Option<Line>)>,
}

/// The result is for the polygon's image under `mirror`.
pub(super) fn failures(cells: &Cells, chords: &Chords, mirror: [bool; 2]) -> Failures {
    let count = cells.cells.len();
    let points: Vec<_> = cells
        .stops
        .iter()
        .map(|stop| stop.point.mirrored(mirror))
        .collect();
    let mut sweep = Sweep {
        cells,
        points: &points,
        exit: if mirror[0] { RIGHT } else { LEFT },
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
        let mut along: Vec<_> = chords.cells_along(chord).collect();
        // Cells that end here come first.
        along.sort_unstable_by_key(|&(cell, away)| (away == sweep.exit, cell));
        along.dedup();
        sweep.advance(chords.ends(chord)[0]);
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
    exit: usize,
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
    fn point(&self, stop: u32) -> &'a Point {
        &self.points[stop as usize]
    }

    /// The lower and the upper of two stops, in the mirror.
    fn upright(&self, [low, high]: [u32; 2]) -> [u32; 2] {
        if self.upside_down {
            [high, low]
        } else {
            [low, high]
        }
    }

    /// Two exits have a vertical reflex edge between them, and the kernel is not beyond it.
    fn only_exit(&self, cell: u32) -> Option<u32> {
        let mut doors = self.cells.doors(cell, self.exit);
        doors
            .next()
            .filter(|_| doors.next().is_none())
            .map(|door| door.0)
    }

    fn advance(&mut self, stop: u32) {
        let mut changes = Vec::new();
        self.rays
            .advance(&self.points[stop as usize], |cell, at, ray| {
                changes.push((cell, at, ray))
            });
        for (cell, at, ray) in changes {
            self.lists[cell as usize].top = ray;
            if let Some(lines) = &mut self.found.cells[cell as usize] {
                lines.push((at, self.rays.line(ray).clone()));
            }
        }
    }

    /// A floor ends a ray. A ceiling ends it too, but leaves all beyond on its lower side.
    fn leave(&mut self, cell: u32, chord: usize) {
        let [floor, ceiling] = self.upright(self.cells.cell(cell).sides[self.exit]);
        let mut list = std::mem::replace(&mut self.lists[cell as usize], List::EMPTY);
        self.rays
            .drop_below(&mut list, &self.points[floor as usize]);
        let top = (list.top != NONE).then(|| self.rays.line(list.top).clone());
        let reaches = |sweep: &Self, stop| {
            sweep.found.cells[cell as usize].is_none()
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
            .map(|door| self.upright([door, door + 1]))
        {
            Some([sill, lintel]) => {
                self.has_one_exit[cell as usize] = true;
                self.is_cut_off[cell as usize] = reaches(self, lintel);
                self.rays.drop_below(&mut list, &self.points[sill as usize]);
                self.lists[cell as usize] = list;
            }
            None => self.rays.discard(list),
        }
    }

    fn enter(&mut self, cell: u32, chord: usize) {
        let entry = 1 - self.exit;
        let [low, high] = self.cells.cell(cell).sides[entry];
        let floor = self.upright([low, high])[0];
        let (mut list, mut last_door) = (List::EMPTY, None);
        for step in 0..high - low {
            let gap = if self.upside_down {
                low + step
            } else {
                high - 1 - step
            };
            let behind = self.cells.stop(gap).beside[entry];
            if behind != NONE {
                last_door = Some(behind);
                list = self.rays.join(list, self.lists[behind as usize], cell);
                if self.is_cut_off[behind as usize] {
                    self.found.cells[cell as usize] = None;
                }
            } else if let Some(behind) = last_door {
                // The wall under a door: its top splits for what is lower behind that
                // door, and its foot, if another door follows, for what is higher.
                let [foot, top] = self.upright([gap, gap + 1]);
                let ends = [Some((top, true)), (foot != floor).then_some((foot, false))];
                for (vertex, downhill) in ends.into_iter().flatten() {
                    if let Some(line) = self.tangent(vertex, behind, downhill) {
                        self.found.chords.push((chord, Some(line.clone())));
                        let single = self.rays.single(line);
                        list = self.rays.join(list, single, cell);
                    }
                }
            }
        }
        if let Some(lines) = self.found.cells[cell as usize]
            .as_mut()
            .filter(|_| list.top != NONE)
        {
            lines.push((
                self.points[floor as usize].clone(),
                self.rays.line(list.top).clone(),
            ));
        }
        self.lists[cell as usize] = list;
        self.gather_hull(cell, floor);
    }

    fn gather_hull(&mut self, cell: u32, floor: u32) {
        let mut branches: Vec<u32> = self
            .cells
            .doors(cell, 1 - self.exit)
            .map(|door| door.1)
            .collect();
        branches.retain(|&behind| self.has_one_exit[behind as usize]);
        if self.upside_down {
            branches.reverse();
        }
        let mut hull = LowerHull::default();
        for behind in branches {
            let mut branch = std::mem::take(&mut self.hulls[behind as usize]);
            branch.push_left(self.point(self.upright(self.cells.cell(behind).sides[self.exit])[0]));
            hull = hull.under(branch);
        }
        hull.push_left(self.point(floor));
        self.hulls[cell as usize] = hull;
    }

    /// The line of least slope from a vertex to a cell's hull, if it slopes as asked.
    /// A beacon behind a higher door has a higher ray on this chord already.
    fn tangent(&self, vertex: u32, cell: u32, downhill: bool) -> Option<Line> {
        let from = self.point(vertex);
        let beacon = self.hulls[cell as usize].tangent_from(from)?;
        let height = beacon.cmp_y(from);
        (height.is_ne() && height.is_lt() == downhill).then(|| Line::joining(from, beacon))
    }
}
