//! Points that attract a beacon from everywhere in its square.
//!
//! For one target, the positions on one line toward it share their fate, and the fate
//! changes only on a line through a corner that the square sees. So if some position
//! fails, then a tip of the square does, or else one whose move meets such a corner, or a
//! wall right beside it. The target is then in that corner's *shadow*:
//!
//! ```text
//!   +---+ .                . '
//!   |   |    ' .       . '
//!   |   |        corner     shadow
//!   +---+ . '  ########' .
//! ```
//!
//! Shadows are taken with their borders. So what is found to be sure is sure, but a
//! segment on the rim of what fails may be given up with it.

use super::fan::{Fan, Spreader};
use super::square::Square;
use crate::attraction::motion::nearer_side;
use crate::attraction::region::{Departure, Fate, Shortcut, trace_with};
use crate::attraction::routing::Starts;
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, CornerId, Side, WallId};
use crate::polygon::sets::{Convex, Half};
use rustc_hash::FxHashSet;

pub(crate) struct SureTargets {
    /// The centre and the tips of the square.
    landmarks: Vec<Place>,
    shadows: Vec<(CornerId, Fan)>,
}

impl SureTargets {
    pub fn new(cells: &Cells, square: &Square) -> Self {
        let in_sight = cells_maybe_in_sight(cells, square);
        let corners = cells.corners_of_all(&in_sight);
        let mut shadows = Vec::new();
        for corner in corners {
            let apex = cells.walls.point(corner);
            let mut spreader = Spreader {
                cells,
                may_enter: |cell| in_sight.contains(&cell),
                report: |cell, fan: &Fan| {
                    let Some(seen) = part_in_fan(square, cell, fan) else {
                        return;
                    };
                    // A corner that is seen along just one line is seen from a tip, or is
                    // grazed past a nearer corner. Those answer for it.
                    let wide = Fan::toward(apex, &seen)
                        .into_iter()
                        .filter(|fan| !fan.is_single_ray());
                    shadows.extend(wide.map(|toward| (corner, toward.opposite())));
                },
            };
            for fan in Fan::toward(apex, &square.shape) {
                spreader.spread_from(corner, &fan);
            }
        }
        Self {
            landmarks: square.landmarks().cloned().collect(),
            shadows,
        }
    }

    /// A quick proof that all of some targets attract all of the square. False proves nothing.
    pub fn are_shown_to_be_sure(&self, cells: &Cells, targets: &Convex) -> bool {
        let mut dead = Vec::new();
        let starts = self.starts(cells, targets, &mut dead);
        dead.is_empty() && starts.are_shown_to_arrive(cells, targets)
    }

    /// Parts of the targets that hold all the [unsure](Self::unsure_parts) ones, and maybe
    /// more. They may overlap. This takes one walk, however many shadows there are.
    pub fn maybe_unsure_parts(&self, cells: &Cells, targets: &Convex) -> Vec<Convex> {
        let mut dead = Vec::new();
        let starts = self.starts(cells, targets, &mut dead);
        dead.append(&mut starts.maybe_failing(cells, targets));
        dead
    }

    /// All that must be followed for some targets. Those that die on their first wall go
    /// to `dead`.
    fn starts(&self, cells: &Cells, targets: &Convex, dead: &mut Vec<Convex>) -> Starts<'_> {
        let mut corners = Vec::new();
        for (corner, shadow) in &self.shadows {
            let Some(shaded) = shadow.part_of(targets) else {
                continue;
            };
            for arm in cells.walls.around(*corner) {
                dead.extend(slide(cells, arm.wall, &shaded, &mut corners));
            }
            corners.push((*corner, shaded));
        }
        Starts {
            places: &self.landmarks,
            corners,
        }
    }

    /// Whether all of some targets are sure, with no [unsure part](Self::unsure_parts).
    pub fn are_sure(&self, cells: &Cells, targets: Convex) -> bool {
        self.unsure_parts(cells, targets).is_empty()
    }

    /// The parts of a set of targets that are not shown to attract all of the square. The
    /// set must have no point where rings touch.
    pub fn unsure_parts(&self, cells: &Cells, targets: Convex) -> Vec<Convex> {
        if self.are_shown_to_be_sure(cells, &targets) {
            return Vec::new();
        }

        let mut sifter = Sifter {
            cells,
            sure: vec![targets.clone()],
            unsure: Vec::new(),
        };
        for landmark in &self.landmarks {
            sifter.sift(Departure::From(landmark), None);
        }
        for (corner, shadow) in &self.shadows {
            if !sifter.sure.iter().any(|piece| shadow.may_meet(piece)) {
                continue;
            }
            sifter.sift(Departure::From(&cells.corner_place(*corner)), Some(shadow));
            for arm in cells.walls.around(*corner) {
                sifter.sift(Departure::Along(arm.wall), Some(shadow));
            }
        }
        if sifter.sure.is_empty() {
            return vec![targets];
        }
        sifter.unsure
    }
}

/// Takes out of a set of targets those for which one departure after another fails.
struct Sifter<'a> {
    cells: &'a Cells,
    sure: Vec<Convex>,
    unsure: Vec<Convex>,
}

impl Sifter<'_> {
    /// Tries a departure for the targets in a shadow, or for all.
    fn sift(&mut self, departure: Departure, shadow: Option<&Fan>) {
        for piece in std::mem::take(&mut self.sure) {
            let mut passed = Vec::new();
            let tried = match shadow {
                Some(shadow) => piece.clone().carve(shadow.closed_halves(), &mut passed),
                None => Some(piece.clone()),
            };
            let unsure_before = self.unsure.len();
            if let Some(tried) = tried
                && !is_shown_to_arrive(self.cells, departure, &tried)
            {
                trace_with(
                    self.cells,
                    departure,
                    tried,
                    |_| Shortcut::None,
                    |set, fate| match fate {
                        Fate::Dies => self.unsure.push(set),
                        Fate::Arrives(_) => passed.push(set),
                    },
                );
            }
            // A piece that lost nothing is kept whole.
            if self.unsure.len() == unsure_before {
                self.sure.push(piece);
            } else {
                self.sure.append(&mut passed);
            }
        }
    }
}

/// A quick proof that a departure arrives for all the targets. Following them exactly
/// cuts them to shreds along a staircase, and as a rule finds nothing.
fn is_shown_to_arrive(cells: &Cells, departure: Departure, targets: &Convex) -> bool {
    let arrives_from = |start: &Place, targets: &Convex| {
        let starts = Starts {
            places: std::slice::from_ref(start),
            corners: Vec::new(),
        };
        starts.are_shown_to_arrive(cells, targets)
    };
    match departure {
        Departure::From(start) => arrives_from(start, targets),
        Departure::Along(wall) => {
            let mut at_ends = Vec::new();
            slide(cells, wall, targets, &mut at_ends).is_none()
                && at_ends
                    .iter()
                    .all(|(end, part)| arrives_from(&cells.corner_place(*end), part))
        }
    }
}

/// Divides the targets behind a wall by the end to which a point on it slides. Returns
/// those under which it dies between the two.
fn slide(
    cells: &Cells,
    wall: WallId,
    targets: &Convex,
    at_ends: &mut Vec<(CornerId, Convex)>,
) -> Option<Convex> {
    let mut sliding = targets.clone().clip(&cells.walls.line(wall), Half::Right)?;
    let (start, end) = (wall.start(), cells.walls.end(wall));
    for (corner, far) in [(start, end), (end, start)] {
        let (rest, at_corner) = sliding.split(&nearer_side(&cells.walls, corner, far), Half::Left);
        if let Some(part) = at_corner {
            at_ends.push((corner, part));
        }
        sliding = rest?;
    }
    Some(sliding)
}

fn part_in_fan(square: &Square, cell: CellId, fan: &Fan) -> Option<Convex> {
    let (_, part) = square.parts.iter().find(|(own, _)| *own == cell)?;
    fan.part_of(part)
}

/// The cells that a straight move from the square could get to, since it keeps to one side.
fn cells_maybe_in_sight(cells: &Cells, square: &Square) -> FxHashSet<CellId> {
    let mut all = FxHashSet::default();
    for side in Side::BOTH {
        let mut pending: Vec<CellId> = square.parts.iter().map(|&(cell, _)| cell).collect();
        let mut found: FxHashSet<CellId> = pending.iter().copied().collect();
        while let Some(cell) = pending.pop() {
            for door in cells.doors(cell, side) {
                if found.insert(door.beyond) {
                    pending.push(door.beyond);
                }
            }
        }
        all.extend(found);
    }
    all
}
