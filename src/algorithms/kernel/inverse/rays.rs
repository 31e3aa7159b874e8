//! Split rays that head left, in lists from the highest to the lowest.
//!
//! What is on or below a ray fails. A ray that is lower than another, and does not
//! gain on it, can never matter again. So down a list the rays rise ever more steeply,
//! and where two cross the upper one goes. Each is added once and dropped once.
//!
//! ```text
//!       '  .
//!   - - - - -x-----------  upper: dropped at x
//!               '  .
//!                     ' .  lower
//! ```

use crate::arith::{Line, Point};
use crate::polygon::cells::CellId;
use crate::util::{Proved, Table, index_type};
use std::collections::BinaryHeap;

index_type! {
    pub(super) struct SplitRayId;
}

/// The ends of a list that is not empty.
#[derive(Clone, Copy)]
pub(super) struct ListEnds {
    pub top: SplitRayId,
    bottom: SplitRayId,
}

/// A list of rays, linked both ways.
pub(super) type RayList = Option<ListEnds>;

struct SplitRay {
    /// It runs to the right, so what fails is on its right.
    line: Line,
    above: Option<SplitRayId>,
    /// A ray that is dropped has none, so its crossings are seen to be stale.
    below: Option<SplitRayId>,
    /// The cell whose list it is in. This is kept up only for the top of a list.
    cell: CellId,
}

/// Where two neighbours cross. The order is by place first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Overtaking {
    at: Point,
    upper: SplitRayId,
    lower: SplitRayId,
}

/// A cell's highest ray has changed.
pub(super) struct NewTop {
    pub cell: CellId,
    pub at: Point,
    pub ray: SplitRayId,
}

#[derive(Default)]
pub(super) struct SplitRays {
    rays: Table<SplitRayId, SplitRay>,
    /// The rightmost comes first.
    overtakings: BinaryHeap<Overtaking>,
}

impl SplitRays {
    pub fn line(&self, ray: SplitRayId) -> &Line {
        &self.rays[ray].line
    }

    /// A list of one new ray, which starts into `cell`.
    pub fn single(&mut self, line: Line, cell: CellId) -> RayList {
        let ray = self.rays.push_and_get_key(SplitRay {
            line,
            above: None,
            below: None,
            cell,
        });
        Some(ListEnds {
            top: ray,
            bottom: ray,
        })
    }

    /// Puts `lower` under `upper`, as the list of `cell`.
    pub fn join(&mut self, upper: RayList, lower: RayList, cell: CellId) -> RayList {
        let joined = match (upper, lower) {
            (Some(upper), Some(lower)) => self.join_ends(upper, lower),
            _ => upper.or(lower)?,
        };
        self.rays[joined.top].cell = cell;
        Some(joined)
    }

    /// Drops the lower rays that will never catch up with the last upper one.
    fn join_ends(&mut self, upper: ListEnds, lower: ListEnds) -> ListEnds {
        let mut next = Some(lower.top);
        while let Some(ray) = next {
            let gains = self.line(upper.bottom).turn_to(self.line(ray)).is_right();
            if gains {
                self.link(upper.bottom, ray);
                return ListEnds {
                    top: upper.top,
                    bottom: lower.bottom,
                };
            }
            next = self.rays[ray].below.take();
        }
        upper
    }

    fn link(&mut self, upper: SplitRayId, lower: SplitRayId) {
        self.rays[upper].below = Some(lower);
        self.rays[lower].above = Some(upper);
        let crossing = self.line(upper).intersection(self.line(lower));
        let at = crossing.proved("no two rays of a list are parallel");
        self.overtakings.push(Overtaking { at, upper, lower });
    }

    /// The list without the rays that pass strictly below a point.
    pub fn not_below(&mut self, list: RayList, point: &Point) -> RayList {
        let mut ends = list?;
        while self.line(ends.bottom).side(point).is_left() {
            if ends.bottom == ends.top {
                return None;
            }
            let above = self.rays[ends.bottom].above;
            ends.bottom = above.proved("only the top of a list has no ray above it");
            self.rays[ends.bottom].below = None;
        }
        Some(ends)
    }

    /// Unlinks a list, so that its crossings no longer count.
    pub fn discard(&mut self, list: RayList) {
        let mut next = list.map(|ends| ends.top);
        while let Some(ray) = next {
            next = self.rays[ray].below.take();
        }
    }

    /// Moves left toward the x of a point, but only as far as the next place where the
    /// highest ray of some cell changes. `None` once it is there.
    pub fn advance(&mut self, to: &Point) -> Option<NewTop> {
        while self.overtakings.peek()?.at.cmp_x(to).is_gt() {
            let Overtaking { at, upper, lower } = self.overtakings.pop()?;
            if self.rays[upper].below != Some(lower) {
                continue;
            }
            self.rays[upper].below = None;
            match self.rays[upper].above {
                Some(above) => self.link(above, lower),
                None => {
                    let cell = self.rays[upper].cell;
                    self.rays[lower].above = None;
                    self.rays[lower].cell = cell;
                    let ray = lower;
                    return Some(NewTop { cell, at, ray });
                }
            }
        }
        None
    }
}
