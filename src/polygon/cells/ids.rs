//! The typed indices of the cells, and the two sides.

use crate::util::{first_failing, index_type};
use std::cmp::Ordering;
use std::ops::{Index, IndexMut};

index_type! {
    /// A trapezoid. Cells are numbered by the x of their left side.
    pub(crate) struct CellId;
}

index_type! {
    /// A point of a chord. The stops of one chord are numbered in a row, upward.
    pub(crate) struct StopId;
}

index_type! {
    /// A place where two walls meet.
    pub(crate) struct CornerId;
}

index_type! {
    /// A straight piece of the boundary. It has the number of the corner that it leaves.
    pub(crate) struct WallId;
}

impl StopId {
    /// The next stop up. Past the top of a chord it is only a bound for a range.
    #[inline(always)]
    pub fn above(self) -> Self {
        Self::new(self.index() + 1)
    }

    /// The next stop down, which must exist.
    #[inline(always)]
    pub fn below(self) -> Self {
        Self::new(self.index() - 1)
    }
}

impl CornerId {
    /// The wall that starts here.
    #[inline(always)]
    pub fn leaving(self) -> WallId {
        WallId::new(self.index())
    }
}

impl WallId {
    /// The corner at which it starts.
    #[inline(always)]
    pub fn start(self) -> CornerId {
        CornerId::new(self.index())
    }
}

/// Toward lesser x, or toward greater x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    #[inline(always)]
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The side on which a lies from b, given `a.cmp_x(b)`. `None` at the same x.
    #[inline(always)]
    pub fn of(order: Ordering) -> Option<Self> {
        match order {
            Ordering::Less => Some(Self::Left),
            Ordering::Equal => None,
            Ordering::Greater => Some(Self::Right),
        }
    }

    /// What `a.cmp_x(b)` is when a lies on this side of b.
    #[inline(always)]
    pub fn order(self) -> Ordering {
        match self {
            Self::Left => Ordering::Less,
            Self::Right => Ordering::Greater,
        }
    }
}

/// One value for the left, and one for the right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct BySide<T>([T; 2]);

impl<T> BySide<T> {
    pub fn new(left: T, right: T) -> Self {
        Self([left, right])
    }

    /// The left value, and the right.
    #[inline(always)]
    pub fn both(self) -> [T; 2] {
        self.0
    }
}

impl<T> Index<Side> for BySide<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, side: Side) -> &T {
        &self.0[side as usize]
    }
}

impl<T> IndexMut<Side> for BySide<T> {
    #[inline(always)]
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self.0[side as usize]
    }
}

/// A stretch of one chord, from one stop up to another. They may be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub low: StopId,
    pub high: StopId,
}

impl Span {
    /// The number of stops, which is at least one.
    #[inline(always)]
    pub fn stop_count(self) -> usize {
        self.high.index() - self.low.index() + 1
    }

    #[inline(always)]
    pub fn ends(self) -> [StopId; 2] {
        [self.low, self.high]
    }

    #[inline(always)]
    pub fn ends_at(self, stop: StopId) -> bool {
        self.low == stop || self.high == stop
    }

    /// All stops, upward.
    #[inline(always)]
    pub fn stops(self) -> impl DoubleEndedIterator<Item = StopId> + Clone {
        (self.low.index()..self.high.index() + 1).map(StopId::new)
    }

    /// The stop below each gap, upward.
    #[inline(always)]
    pub fn gaps(self) -> impl DoubleEndedIterator<Item = StopId> + Clone {
        (self.low.index()..self.high.index()).map(StopId::new)
    }

    /// The lowest stop that fails a test which holds for a lower part of the span.
    #[inline]
    pub fn first_failing(self, mut test: impl FnMut(StopId) -> bool) -> Option<StopId> {
        let end = self.high.index() + 1;
        let found = first_failing(self.low.index()..end, |stop| test(StopId::new(stop)));
        (found < end).then(|| StopId::new(found))
    }

    /// As [`Self::first_failing`], but the highest stop if none fails.
    #[inline]
    pub fn first_failing_or_top(self, mut test: impl FnMut(StopId) -> bool) -> StopId {
        let below_top = self.low.index()..self.high.index();
        StopId::new(first_failing(below_top, |stop| test(StopId::new(stop))))
    }
}
