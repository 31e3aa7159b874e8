//! What is left of a cell, which tells what is new.

use crate::arith::Line;
use crate::polygon::cells::{CellId, Cells, Side};
use crate::polygon::sets::{Convex, Half};
use crate::util::ensure;

/// A cell as three lots: its left side, its right side, and all that lies between.
///
/// A point on a side may be reported for a neighbour instead, so a side can stay
/// unreached for ever. Kept apart, it does not stop the inside from becoming one piece.
pub(super) struct Unreached {
    sides: [Line; 2],
    lots: [Lot; 3],
}

#[derive(Default)]
struct Lot {
    /// All of it, but for points where rings touch.
    whole: Vec<Convex>,
    rest: Vec<Convex>,
    /// Reached pieces that each had something new, since they were last taken.
    fresh: Vec<Convex>,
}

impl Unreached {
    pub fn new(cells: &Cells, cell: CellId) -> Self {
        let sides = Side::BOTH.map(|side| Line::vertical(cells.side_point(cell, side)));
        let lots = into_lots(cells.shape(cell), &sides).map(|shape| match shape {
            None => Lot::default(),
            Some(shape) => {
                let whole = cells.without_touching(cell, shape);
                Lot {
                    rest: whole.clone(),
                    whole,
                    fresh: Vec::new(),
                }
            }
        });
        Self { sides, lots }
    }

    /// Takes out a piece of the cell. Tells whether any of it was new.
    pub fn reach(&mut self, piece: &Convex) -> bool {
        let mut is_new = false;
        for (lot, part) in self
            .lots
            .iter_mut()
            .zip(into_lots(piece.clone(), &self.sides))
        {
            if let Some(part) = part {
                is_new |= lot.reach(part);
            }
        }
        is_new
    }

    /// Reached pieces, which hold all that is new since the last call.
    pub fn take_fresh(&mut self) -> Vec<Convex> {
        let mut fresh = Vec::new();
        for lot in &mut self.lots {
            fresh.append(&mut lot.fresh);
        }
        fresh
    }
}

fn into_lots(piece: Convex, [left, right]: &[Line; 2]) -> [Option<Convex>; 3] {
    let (rest, on_left) = piece.split(left, Half::Right);
    let Some(rest) = rest else {
        return [on_left, None, None];
    };
    let (between, on_right) = rest.split(right, Half::Left);
    [on_left, between, on_right]
}

impl Lot {
    fn reach(&mut self, piece: Convex) -> bool {
        let mut is_new = false;
        for old in std::mem::take(&mut self.rest) {
            match difference(&old, &piece) {
                Some(mut left_over) => {
                    is_new = true;
                    self.rest.append(&mut left_over);
                }
                None => self.rest.push(old),
            }
        }
        if is_new && self.rest.is_empty() {
            self.fresh = std::mem::take(&mut self.whole);
        } else if is_new {
            self.fresh.push(piece);
        }
        is_new
    }
}

/// The points of `set` that are not in `taken`, or `None` if the two do not meet.
fn difference(set: &Convex, taken: &Convex) -> Option<Vec<Convex>> {
    let nodes = taken.nodes();
    let is_beyond = |line: &Line| set.nodes().iter().all(|at| line.side(&at.point).is_right());
    if nodes.iter().any(|node| is_beyond(&node.line)) {
        return None;
    }
    let mut outside = Vec::new();
    let mut inside = set.clone();
    for (line, half) in half_planes(taken) {
        let (within, beyond) = inside.split(&line, half);
        inside = within?;
        outside.extend(beyond);
    }
    // The half-planes may hold a vertex that `taken` lacks. It is a vertex of `inside` too.
    for node in nodes {
        if !node.has_point && inside.contains(&node.point) {
            outside.push(Convex::single(node.point.clone()));
            inside = inside.retain_vertices(|point| *point != node.point)?;
        }
    }
    Some(outside)
}

/// Half-planes that have the set in common, and perhaps some vertices that it lacks.
fn half_planes(set: &Convex) -> Vec<(Line, Half)> {
    let mut halves = Vec::new();
    if let [only] = set.nodes() {
        for line in [Line::vertical(&only.point), Line::horizontal(&only.point)] {
            halves.push((line.clone(), Half::LeftOrOn));
            halves.push((line, Half::RightOrOn));
        }
        return halves;
    }
    for (node, end) in set.edges() {
        if node.has_edge {
            halves.push((node.line.clone(), Half::LeftOrOn));
        } else {
            let has_an_end = node.has_point || set.contains(end);
            ensure(
                !has_an_end,
                "a cut that leaves out an edge leaves out its ends",
            );
            halves.push((node.line.clone(), Half::Left));
        }
    }
    if set.dimension() == 1 {
        // Lines along an axis cap a segment with the fewest digits.
        let [least, greatest] = set.ends();
        if least.cmp_x(greatest).is_lt() {
            halves.push((Line::vertical(least), Half::RightOrOn));
            halves.push((Line::vertical(greatest), Half::LeftOrOn));
        } else {
            halves.push((Line::horizontal(least), Half::LeftOrOn));
            halves.push((Line::horizontal(greatest), Half::RightOrOn));
        }
    }
    halves
}
