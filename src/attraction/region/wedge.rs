//! The part of a cell between two rays from a beacon.
//!
//! All points of a cell on one ray move along it to the same place, so they
//! share their fate. A region therefore meets a cell in wedges.

use crate::arith::{Line, Point, orientation};
use crate::polygon::NONE;
use crate::polygon::cells::Cells;
use crate::polygon::sets::{Convex, Half};
use std::cmp::Ordering;

/// The ray through a stop, and whether it belongs to the wedge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bound {
    pub stop: u32,
    pub closed: bool,
}

/// Counter-clockwise from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wedge {
    pub first: Bound,
    pub last: Bound,
}

impl Wedge {
    /// All of a cell that holds the beacon.
    pub const WHOLE: Self = Self::closed(NONE, NONE);

    pub const fn closed(first: u32, last: u32) -> Self {
        Self {
            first: Bound {
                stop: first,
                closed: true,
            },
            last: Bound {
                stop: last,
                closed: true,
            },
        }
    }

    #[inline]
    pub fn is_whole(self) -> bool {
        self.first.stop == NONE
    }
}

/// The cells as seen from a beacon. A cell that does not hold the beacon spans
/// less than 180°, so one orientation test orders any two rays through it.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub cells: &'a Cells,
    pub beacon: &'a Point,
}

impl View<'_> {
    /// `Less` if the ray through stop `a` comes before that through `b`.
    #[inline(always)]
    pub fn compare(self, a: u32, b: u32) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        orientation(self.beacon, self.cells.point(b), self.cells.point(a)).sign()
    }

    /// Whether a point of the wedge's cell is in the wedge.
    #[inline]
    pub fn holds(self, wedge: Wedge, point: &Point) -> bool {
        let within = |bound: Bound, inward: Ordering| {
            let turn = orientation(self.beacon, self.cells.point(bound.stop), point).sign();
            turn == inward || (turn.is_eq() && bound.closed)
        };
        wedge.is_whole()
            || (within(wedge.first, Ordering::Greater) && within(wedge.last, Ordering::Less))
    }

    /// Whether the wedge is all of its cell.
    pub fn fills(self, wedge: Wedge, cell: u32) -> bool {
        self.cells
            .cell(cell)
            .sides
            .as_flattened()
            .iter()
            .all(|&stop| self.holds(wedge, self.cells.point(stop)))
    }

    /// The part of a wedge between the rays through two stops.
    #[inline]
    pub fn narrow(self, wedge: Wedge, first: u32, last: u32) -> Option<Wedge> {
        let mut part = Wedge::closed(first, last);
        if wedge.is_whole() {
            return Some(part);
        }
        if self.compare(wedge.first.stop, first).is_ge() {
            part.first = wedge.first;
        }
        if self.compare(wedge.last.stop, last).is_le() {
            part.last = wedge.last;
        }
        let width = self.compare(part.first.stop, part.last.stop);
        (width.is_lt() || (width.is_eq() && part.first.closed && part.last.closed)).then_some(part)
    }

    /// Whether `a` ends before `b` starts, with a ray between them that is in neither.
    #[inline]
    pub fn is_apart(self, a: Wedge, b: Wedge) -> bool {
        let order = self.compare(a.last.stop, b.first.stop);
        order.is_lt() || (order.is_eq() && !a.last.closed && !b.first.closed)
    }

    /// The least wedge that holds both. It is `a` itself if that holds `b`.
    #[inline]
    pub fn join(self, a: Wedge, b: Wedge) -> Wedge {
        let outer = |own: Bound, other: Bound, outward: Ordering| {
            let order = self.compare(other.stop, own.stop);
            if order == outward || (order.is_eq() && other.closed && !own.closed) {
                other
            } else {
                own
            }
        };
        Wedge {
            first: outer(a.first, b.first, Ordering::Less),
            last: outer(a.last, b.last, Ordering::Greater),
        }
    }

    /// Takes the wedge out of some pieces of its cell, and hands over what it took.
    pub fn carve(self, wedge: Wedge, pieces: &mut Vec<Convex>, mut taken: impl FnMut(Convex)) {
        if wedge.is_whole() {
            return pieces.drain(..).for_each(taken);
        }
        let [first, last] = self.halves(wedge);
        for piece in std::mem::take(pieces) {
            piece
                .carve([(&first.0, first.1), (&last.0, last.1)], pieces)
                .into_iter()
                .for_each(&mut taken);
        }
    }

    /// The wedge as a set.
    pub fn piece(self, wedge: Wedge, cell: u32) -> Option<Convex> {
        let shape = self.cells.shape(cell);
        if self.fills(wedge, cell) {
            return Some(shape);
        }
        self.halves(wedge)
            .iter()
            .try_fold(shape, |piece, (line, half)| piece.clip(line, *half))
    }

    fn halves(self, Wedge { first, last }: Wedge) -> [(Line, Half); 2] {
        let ray = |bound: Bound| Line::joining(self.beacon, self.cells.point(bound.stop));
        [
            (
                ray(first),
                if first.closed {
                    Half::LeftOrOn
                } else {
                    Half::Left
                },
            ),
            (
                ray(last),
                if last.closed {
                    Half::RightOrOn
                } else {
                    Half::Right
                },
            ),
        ]
    }
}
