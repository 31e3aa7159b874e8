//! Rays that head left, in lists from the highest to the lowest.
//!
//! What is on or below a ray fails. A ray that is both lower than another and no
//! steeper can never matter again, so down a list the rays rise ever more steeply,
//! and where two cross the upper one goes. Each is added once and dropped once.

use crate::arith::{Line, Point};
use crate::polygon::NONE;
use std::collections::BinaryHeap;

/// The highest ray and the lowest.
#[derive(Clone, Copy)]
pub(super) struct List {
    pub top: u32,
    bottom: u32,
}

impl List {
    pub const EMPTY: Self = Self {
        top: NONE,
        bottom: NONE,
    };
}

struct Ray {
    /// It runs to the right, so what fails is on its right.
    line: Line,
    above: u32,
    below: u32,
    /// The cell whose list it was last at an end of.
    cell: u32,
}

#[derive(Default)]
pub(super) struct Rays {
    rays: Vec<Ray>,
    /// Where an upper and a lower neighbour cross; the rightmost comes first.
    crossings: BinaryHeap<(Point, u32, u32)>,
}

impl Rays {
    pub fn line(&self, ray: u32) -> &Line {
        &self.rays[ray as usize].line
    }

    pub fn single(&mut self, line: Line) -> List {
        self.rays.push(Ray {
            line,
            above: NONE,
            below: NONE,
            cell: NONE,
        });
        let ray = self.rays.len() as u32 - 1;
        List {
            top: ray,
            bottom: ray,
        }
    }

    /// Puts `lower` under `upper`, as the list of `cell`.
    pub fn join(&mut self, upper: List, mut lower: List, cell: u32) -> List {
        while upper.top != NONE
            && lower.top != NONE
            && !self
                .line(upper.bottom)
                .turn_to(self.line(lower.top))
                .is_right()
        {
            lower.top = std::mem::replace(&mut self.rays[lower.top as usize].below, NONE);
        }
        let joined = match (upper.top, lower.top) {
            (NONE, _) => lower,
            (_, NONE) => upper,
            _ => {
                self.link(upper.bottom, lower.top);
                List {
                    top: upper.top,
                    bottom: lower.bottom,
                }
            }
        };
        if joined.top != NONE {
            self.rays[joined.top as usize].cell = cell;
        }
        joined
    }

    fn link(&mut self, upper: u32, lower: u32) {
        self.rays[lower as usize].above = upper;
        if upper != NONE {
            self.rays[upper as usize].below = lower;
            let crossing = self.line(upper).intersection(self.line(lower));
            self.crossings.extend(crossing.map(|at| (at, upper, lower)));
        }
    }

    /// Drops the rays that pass strictly below a point.
    pub fn drop_below(&mut self, list: &mut List, point: &Point) {
        while list.top != NONE && self.line(list.bottom).side(point).is_left() {
            if list.bottom == list.top {
                *list = List::EMPTY;
            } else {
                list.bottom = self.rays[list.bottom as usize].above;
                self.rays[list.bottom as usize].below = NONE;
            }
        }
    }

    /// Unlinks a list, so that its crossings no longer count.
    pub fn discard(&mut self, mut list: List) {
        while list.top != NONE {
            list.top = std::mem::replace(&mut self.rays[list.top as usize].below, NONE);
        }
    }

    /// Moves left to the x of a point. `new_top` hears of each cell whose highest ray
    /// changes on the way, with the place and the new ray.
    pub fn advance(&mut self, to: &Point, mut new_top: impl FnMut(u32, Point, u32)) {
        while self
            .crossings
            .peek()
            .is_some_and(|next| next.0.cmp_x(to).is_gt())
        {
            let Some((at, upper, lower)) = self.crossings.pop() else {
                return;
            };
            let Ray {
                above, below, cell, ..
            } = self.rays[upper as usize];
            if below == lower {
                self.rays[upper as usize].below = NONE;
                self.link(above, lower);
                if above == NONE {
                    self.rays[lower as usize].cell = cell;
                    new_top(cell, at, lower);
                }
            }
        }
    }
}
