//! Converting shapes, verdicts, notes and errors.

use super::mapping::Mapping;
use crate::algorithms::PlacementError;
use crate::arith::Point;
use crate::attraction::{CoverVerdict, DeadRegion, RouteVerdict, ToleranceError, TolerantVerdict};
use crate::polygon::{FloorError, FloorNote, PointError, Polygon, Region, Segment, ShapeError};
use crate::util::Proved;

/// Something with points in it, which a [`Frame`](super::Frame) can convert.
///
/// Lengths and areas in a note or an error stay local. Only this crate implements
/// the trait.
pub trait Located: ToOwned {
    #[doc(hidden)]
    fn mapped(&self, by: &Mapping) -> Self::Owned;
}

/// Converts in place.
fn shift<T: Located<Owned = T>>(item: &mut T, by: &Mapping) {
    *item = item.mapped(by);
}

impl Located for Point {
    fn mapped(&self, by: &Mapping) -> Self {
        by.apply(self)
    }
}

impl<T: Located<Owned = T> + Clone> Located for [T] {
    fn mapped(&self, by: &Mapping) -> Vec<T> {
        self.iter().map(|item| item.mapped(by)).collect()
    }
}

impl<T: Located<Owned = T> + Clone> Located for Vec<T> {
    fn mapped(&self, by: &Mapping) -> Self {
        self[..].mapped(by)
    }
}

impl Located for Segment {
    fn mapped(&self, by: &Mapping) -> Self {
        Self {
            from: by.apply(&self.from),
            to: by.apply(&self.to),
        }
    }
}

impl Located for Polygon {
    fn mapped(&self, by: &Mapping) -> Self {
        let rings = self.rings().map(|ring| ring.mapped(by)).collect();
        Self::from_rings(rings).proved("an affine map keeps a polygon valid")
    }
}

impl Located for Region {
    fn mapped(&self, by: &Mapping) -> Self {
        // A turn changes the order of points, so the canonical form is found again.
        let region = Self::from_parts(
            self.polygons().mapped(by),
            self.segments().mapped(by),
            self.points().mapped(by),
            self.excluded_segments().mapped(by),
            self.excluded_points().mapped(by),
        );
        region.proved("an affine map keeps a region's lists consistent")
    }
}

impl Located for DeadRegion {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut dead = self.clone();
        shift(&mut dead.end, by);
        shift(&mut dead.region, by);
        dead
    }
}

impl Located for CoverVerdict {
    fn mapped(&self, by: &Mapping) -> Self {
        match self {
            Self::Covered => Self::Covered,
            Self::Missed { witness } => Self::Missed {
                witness: by.apply(witness),
            },
        }
    }
}

impl Located for RouteVerdict {
    fn mapped(&self, by: &Mapping) -> Self {
        match self {
            Self::Routed => Self::Routed,
            Self::Failed { source, target } => Self::Failed {
                source: by.apply(source),
                target: by.apply(target),
            },
        }
    }
}

impl<V: Located<Owned = V> + Clone> Located for TolerantVerdict<V> {
    fn mapped(&self, by: &Mapping) -> Self {
        match self {
            Self::Holds => Self::Holds,
            Self::Fails { displaced, verdict } => Self::Fails {
                displaced: displaced.mapped(by),
                verdict: verdict.mapped(by),
            },
            Self::Undecided { near } => Self::Undecided {
                near: by.apply(near),
            },
        }
    }
}

// The matches below name every variant, so that a new one cannot keep local points.

impl Located for PointError {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut error = self.clone();
        let (Self::Outside { point } | Self::Ambiguous { point } | Self::Internal { point, .. }) =
            &mut error;
        shift(point, by);
        error
    }
}

impl Located for ShapeError {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut error = self.clone();
        match &mut error {
            Self::Slanted { segment, .. } => shift(segment, by),
            Self::HasHole { at } => shift(at, by),
            Self::NotMonotone {
                horizontal,
                vertical,
            } => {
                shift(horizontal, by);
                shift(vertical, by);
            }
            Self::Internal { .. } => {}
        }
        error
    }
}

impl Located for ToleranceError {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut error = self.clone();
        match &mut error {
            Self::Point(cause) => shift(cause, by),
            Self::SquareOutside { beacon, wall } => {
                shift(beacon, by);
                shift(&mut **wall, by);
            }
            Self::SquareAmbiguous { beacon, at } => {
                shift(beacon, by);
                shift(at, by);
            }
            Self::Number(_) | Self::Negative { .. } | Self::Internal { .. } => {}
        }
        error
    }
}

impl Located for PlacementError {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut error = self.clone();
        match &mut error {
            Self::Shape(cause) => shift(cause, by),
            Self::Point(cause) => shift(cause, by),
            Self::Tolerance(cause) => shift(cause, by),
            Self::NoRoom { near } => shift(near, by),
            Self::SitesCannotCover { witness } => shift(witness, by),
            Self::SitesCannotRoute { source, target } => {
                shift(source, by);
                shift(target, by);
            }
            Self::NoCertificate | Self::Internal { .. } => {}
        }
        error
    }
}

impl Located for FloorNote {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut note = self.clone();
        match &mut note {
            Self::TangledRings { at } | Self::EmptyPolygons { at } | Self::DoorsOnNoWall { at } => {
                shift(at, by);
            }
            Self::LinesLeftOut { .. } | Self::AreasLeftOut { .. } => {}
        }
        note
    }
}

impl Located for FloorError {
    fn mapped(&self, by: &Mapping) -> Self {
        let mut error = self.clone();
        match &mut error {
            Self::NoAreaAt { point } | Self::TooNearWall { point, .. } => shift(point, by),
            Self::BadThickness
            | Self::BadClearance
            | Self::DoorsWithoutWalls
            | Self::LinesWithoutWalls
            | Self::NoArea
            | Self::AllWalls { .. }
            | Self::AllObstacles
            | Self::NoRoom { .. }
            | Self::Internal { .. } => {}
        }
        error
    }
}
