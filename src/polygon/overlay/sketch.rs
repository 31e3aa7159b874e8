//! The input of an overlay.

use super::count::Count;
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::util::{Table, index_type};

index_type! {
    /// A point of a sketch. Several may lie at one place.
    pub(crate) struct DotId;
}

/// How the count changes at a directed stroke, measured from just right of it.
#[derive(Clone, Default)]
pub(crate) struct Jump<C> {
    /// To just left of the stroke.
    pub across: C,
    /// To the stroke itself, without its ends.
    pub onto: C,
}

impl<C: Count> Jump<C> {
    /// The same change, for the stroke that runs the other way.
    pub(super) fn reversed(&self) -> Self {
        let across = self.across.negated();
        Self {
            onto: self.onto.plus(&across),
            across,
        }
    }

    #[inline]
    pub(super) fn add_times(&mut self, factor: i32, other: &Self) {
        self.across.add_times(factor, &other.across);
        self.onto.add_times(factor, &other.onto);
    }
}

pub(super) struct Stroke<C> {
    pub from: DotId,
    pub to: DotId,
    pub jump: Jump<C>,
}

/// Strokes that may cross, touch and overlap in any way.
///
/// The count is zero far away. The jumps `across` must add up to zero on a walk
/// round any point, as they do for closed rings.
#[derive(Default)]
pub(crate) struct Sketch<C> {
    pub(super) dots: Table<DotId, Point>,
    /// What each dot adds to the count at its place. The rest of that count is the
    /// one just below the place, and the jumps `onto` the strokes that pass through.
    pub(super) marks: Table<DotId, C>,
    pub(super) strokes: Vec<Stroke<C>>,
}

impl<C: Count> Sketch<C> {
    /// Adds `mark` to the count at one point.
    #[inline]
    pub fn dot(&mut self, point: Point, mark: C) -> DotId {
        self.marks.push(mark);
        self.dots.push_and_get_key(point)
    }

    /// Adds to the mark of a dot.
    pub fn mark(&mut self, dot: DotId, mark: &C) {
        self.marks[dot].add_times(1, mark);
    }

    /// A stroke whose ends are at one place has no effect.
    #[inline]
    pub fn stroke(&mut self, from: DotId, to: DotId, jump: Jump<C>) {
        self.strokes.push(Stroke { from, to, jump });
    }

    /// Adds `count` on a segment, without its ends.
    pub fn open_segment(&mut self, from: Point, to: Point, count: &C) {
        let from = self.dot(from, C::default());
        let to = self.dot(to, C::default());
        let jump = Jump {
            across: C::default(),
            onto: count.clone(),
        };
        self.stroke(from, to, jump);
    }

    /// Adds `count` to each face, once for each time that a closed chain winds round
    /// it counter-clockwise. The chain itself counts as its left side does, or more.
    pub fn ring(&mut self, ring: &[Point], count: &C) {
        let first = self.dots.len();
        for (index, point) in ring.iter().enumerate() {
            let from = self.dot(point.clone(), count.clone());
            let to = DotId::new(first + (index + 1) % ring.len());
            let jump = Jump {
                across: count.clone(),
                onto: count.clone(),
            };
            self.stroke(from, to, jump);
        }
    }

    /// Adds `count` once in a polygon, and at least once on its boundary.
    pub fn polygon(&mut self, polygon: &Polygon, count: &C) {
        for ring in polygon.rings() {
            self.ring(ring, count);
        }
    }
}
