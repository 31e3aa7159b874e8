//! A straight piece between two points, and how two of them meet.

use crate::arith::{Line, Orientation, Point, compare_lengths, dot_sign, orientation};
use crate::util::Proved;
use std::cmp::Ordering;
use std::fmt;

/// A straight piece between two points, with both ends.
///
/// The ends may be equal. Every method then takes the segment as that one point.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Segment {
    /// One end.
    pub from: Point,
    /// The other end.
    pub to: Point,
}

/// What two segments have in common; see [`Segment::intersection`].
///
/// ```text
///    Cross       Touch           Touch           Overlap
///                [false, true]   [true, true]
///      |             |               |
///   ---+---       ---+---         ---+           ---=====---
///      |
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum SegmentIntersection {
    /// Nothing.
    Disjoint,
    /// One point, `at`, which is an end of neither.
    Cross { at: Point },
    /// One point, `at`, which is an end of one or both. `is_end` says so for the
    /// first segment and for the second.
    Touch { at: Point, is_end: [bool; 2] },
    /// The segment `along`, which has a length, and runs the way of the first.
    Overlap { along: Segment },
}

impl Segment {
    /// The segment between two points.
    pub fn new(from: impl Into<Point>, to: impl Into<Point>) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
        }
    }

    /// The line through the segment, running its way, or `None` if it has no length.
    pub fn line(&self) -> Option<Line> {
        Line::through(&self.from, &self.to)
    }

    /// Whether a point is on the segment, which includes its ends.
    pub fn contains(&self, point: &Point) -> bool {
        // Along any line, the order of points is the order in which they lie.
        let [least, greatest] = self.ends_in_order();
        least <= point && point <= greatest && orientation(least, greatest, point).is_collinear()
    }

    /// Compares the lengths, exactly.
    #[inline]
    pub fn cmp_length(&self, other: &Self) -> Ordering {
        compare_lengths([&self.from, &self.to], [&other.from, &other.to])
    }

    /// The point of the segment that is nearest to `point`.
    ///
    /// ```
    /// use beaconry::{Point, Segment};
    /// let wall = Segment::new((0, 0), (4, 4));
    /// assert_eq!(wall.nearest_point(&Point::from((1, 0))).to_string(), "(0.5, 0.5)");
    /// assert_eq!(wall.nearest_point(&Point::from((9, 0))), wall.to);
    /// ```
    pub fn nearest_point(&self, point: &Point) -> Point {
        if dot_sign(&self.from, &self.to, point).is_le() {
            self.from.clone()
        } else if dot_sign(&self.to, &self.from, point).is_le() {
            self.to.clone()
        } else {
            Line::joining(&self.from, &self.to).foot(point)
        }
    }

    /// Whether the two have a point in common. This constructs no point, and so is
    /// faster than [`Segment::intersection`].
    #[inline]
    pub fn intersects(&self, other: &Self) -> bool {
        match self.sides(other) {
            None => false,
            Some(sides) if sides.are_collinear() => self.shared_stretch(other).is_some(),
            Some(_) => true,
        }
    }

    /// What the two have in common, exactly.
    ///
    /// ```
    /// use beaconry::{Segment, SegmentIntersection::*};
    /// let wall = Segment::new((0, 0), (6, 2));
    /// let meet = |from: (i64, i64), to: (i64, i64)| wall.intersection(&Segment::new(from, to));
    /// assert_eq!(meet((1, 0), (1, 5)), Cross { at: "1,1/3".parse()? });
    /// assert_eq!(meet((3, 1), (3, 5)), Touch { at: (3, 1).into(), is_end: [false, true] });
    /// assert_eq!(meet((9, 3), (3, 1)), Overlap { along: Segment::new((3, 1), (6, 2)) });
    /// assert_eq!(meet((9, 3), (12, 4)), Disjoint);
    /// # Ok::<(), beaconry::NumberError>(())
    /// ```
    pub fn intersection(&self, other: &Self) -> SegmentIntersection {
        let Some(sides) = self.sides(other) else {
            return SegmentIntersection::Disjoint;
        };
        if sides.are_collinear() {
            return self.collinear_intersection(other);
        }
        // The lines meet in one point, and each segment reaches the other's line.
        // So that point is on both, and an end that is on the other's line is it.
        let own_end = self.end_on_line(sides.own);
        let other_end = other.end_on_line(sides.other);
        if let Some(at) = own_end.or(other_end) {
            return SegmentIntersection::Touch {
                at: at.clone(),
                is_end: [own_end.is_some(), other_end.is_some()],
            };
        }
        let [first, second] = [self, other].map(|own| Line::joining(&own.from, &own.to));
        let at = first.intersection(&second);
        SegmentIntersection::Cross {
            at: at.proved("segments that cross are not parallel"),
        }
    }

    /// `None` if either segment lies strictly on one side of the other's line.
    #[inline(always)]
    fn sides(&self, other: &Self) -> Option<Sides> {
        Some(Sides {
            other: self.sides_if_reached_by(other)?,
            own: other.sides_if_reached_by(self)?,
        })
    }

    #[inline(always)]
    fn sides_if_reached_by(&self, other: &Self) -> Option<[Orientation; 2]> {
        let from = orientation(&self.from, &self.to, &other.from);
        let to = orientation(&self.from, &self.to, &other.to);
        (from != to || from.is_collinear()).then_some([from, to])
    }

    fn end_on_line(&self, sides: [Orientation; 2]) -> Option<&Point> {
        match sides {
            [Orientation::Collinear, _] => Some(&self.from),
            [_, Orientation::Collinear] => Some(&self.to),
            _ => None,
        }
    }

    fn collinear_intersection(&self, other: &Self) -> SegmentIntersection {
        let Some([least, greatest]) = self.shared_stretch(other) else {
            return SegmentIntersection::Disjoint;
        };
        if least == greatest {
            return SegmentIntersection::Touch {
                at: least.clone(),
                is_end: [self, other].map(|own| own.from == *least || own.to == *least),
            };
        }
        let along = if self.from < self.to {
            Self::new(least, greatest)
        } else {
            Self::new(greatest, least)
        };
        SegmentIntersection::Overlap { along }
    }

    /// The least and the greatest point that two segments of one line share.
    fn shared_stretch<'a>(&'a self, other: &'a Self) -> Option<[&'a Point; 2]> {
        let (own, other) = (self.ends_in_order(), other.ends_in_order());
        let (least, greatest) = (own[0].max(other[0]), own[1].min(other[1]));
        (least <= greatest).then_some([least, greatest])
    }

    /// The lesser end, and then the greater.
    pub(super) fn ends_in_order(&self) -> [&Point; 2] {
        if self.from <= self.to {
            [&self.from, &self.to]
        } else {
            [&self.to, &self.from]
        }
    }

    /// The segment for a message, with its ends as in [`Point::brief`].
    pub(crate) fn brief(&self) -> String {
        format!("{} to {}", self.from.brief(), self.to.brief())
    }
}

/// Where the two ends of each segment lie from the line of the other.
struct Sides {
    own: [Orientation; 2],
    other: [Orientation; 2],
}

impl Sides {
    #[inline(always)]
    fn are_collinear(&self) -> bool {
        self.own == [Orientation::Collinear; 2] && self.other == [Orientation::Collinear; 2]
    }
}

impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.from, self.to)
    }
}
