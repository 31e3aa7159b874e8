//! What goes into a GeoJSON, WKT or CSV file.

use super::geometry::Geometry;
use super::rounding::Rounding;
use crate::arith::Point;
use crate::polygon::{Polygon, Region, Segment};

/// Named shapes for [`export`](super::export), which has an example.
#[derive(Clone, Copy, Debug, Default)]
pub struct Layer<'a> {
    pub(super) name: &'a str,
    polygons: &'a [Polygon],
    segments: &'a [Segment],
    path: &'a [Point],
    points: &'a [Point],
    /// What the closed shapes above hold, but the set that they stand for does not.
    excluded: (&'a [Segment], &'a [Point]),
}

/// A geometry, and whether it is excluded from its layer.
pub(super) struct Feature<'a> {
    pub layer: &'a str,
    pub excluded: bool,
    pub geometry: Geometry,
}

impl<'a> Layer<'a> {
    /// Separate points, such as beacons.
    pub fn points(name: &'a str, points: &'a [Point]) -> Self {
        Self {
            name,
            points,
            ..Self::default()
        }
    }

    /// A line through the points in order. A path that stays in place is a point.
    pub fn path(name: &'a str, path: &'a [Point]) -> Self {
        match path {
            [only, rest @ ..] if rest.iter().all(|point| point == only) => {
                Self::points(name, &path[..1])
            }
            _ => Self {
                name,
                path,
                ..Self::default()
            },
        }
    }

    /// Polygons, such as the parts of a plan.
    pub fn polygons(name: &'a str, polygons: &'a [Polygon]) -> Self {
        Self {
            name,
            polygons,
            ..Self::default()
        }
    }

    /// An exact set. What it excludes from its closure is written beside it, in the
    /// formats that have names.
    pub fn region(name: &'a str, region: &'a Region) -> Self {
        let (polygons, segments, points) = (region.polygons(), region.segments(), region.points());
        let excluded = (region.excluded_segments(), region.excluded_points());
        Self {
            name,
            polygons,
            segments,
            path: &[],
            points,
            excluded,
        }
    }

    pub(super) fn is_only_points_and_path(&self) -> bool {
        self.polygons.is_empty() && self.segments.is_empty() && self.excluded == (&[], &[])
    }

    pub(super) fn vertices(&self) -> impl Iterator<Item = &'a Point> + Clone + use<'a> {
        let ends = self
            .segments
            .iter()
            .flat_map(|segment| [&segment.from, &segment.to]);
        self.polygons
            .iter()
            .flat_map(Polygon::outer)
            .chain(ends)
            .chain(self.path)
            .chain(self.points)
    }

    /// Each point is a feature, so that tools can number and pick beacons.
    pub(super) fn features(&self, rounding: &mut Rounding) -> Vec<Feature<'a>> {
        let (polygons, apart) = rounding.polygons(self.polygons);
        let mut own: Vec<_> = polygons.into_iter().map(Geometry::Polygon).collect();
        if apart {
            own = Geometry::gather(own).into_iter().collect();
        }
        own.extend((!self.path.is_empty()).then(|| Geometry::Line(rounding.points(self.path))));
        own.extend(thin(rounding, (self.segments, self.points)));
        let feature = |excluded| {
            move |geometry| Feature {
                layer: self.name,
                excluded,
                geometry,
            }
        };
        let excluded = thin(rounding, self.excluded).map(feature(true));
        own.into_iter()
            .map(feature(false))
            .chain(excluded)
            .collect()
    }
}

fn thin(
    rounding: &mut Rounding,
    (segments, points): (&[Segment], &[Point]),
) -> impl Iterator<Item = Geometry> + use<> {
    let line = |Segment { from, to }: &Segment| {
        Geometry::Line([from, to].map(|end| rounding.point(end)).into())
    };
    let lines = Geometry::gather(segments.iter().map(line).collect());
    lines
        .into_iter()
        .chain(rounding.points(points).into_iter().map(Geometry::Point))
}
