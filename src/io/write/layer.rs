//! What goes into a GeoJSON, WKT, CSV or DXF file.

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
    excluded_segments: &'a [Segment],
    excluded_points: &'a [Point],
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
        Self {
            name,
            polygons: region.polygons(),
            segments: region.segments(),
            path: &[],
            points: region.points(),
            excluded_segments: region.excluded_segments(),
            excluded_points: region.excluded_points(),
        }
    }

    pub(super) fn is_only_points_and_path(&self) -> bool {
        self.polygons.is_empty()
            && self.segments.is_empty()
            && self.excluded_segments.is_empty()
            && self.excluded_points.is_empty()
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

    pub(super) fn features(&self, rounding: &mut Rounding) -> Vec<Feature<'a>> {
        let rounded = rounding.polygons(self.polygons);
        let are_apart = rounded.are_apart();
        let polygons = rounded.written.into_iter().map(Geometry::Polygon);
        let mut included = Vec::new();
        if are_apart {
            included.extend(Geometry::gather(polygons.collect()));
        } else {
            included.extend(polygons);
        }
        if !self.path.is_empty() {
            included.push(Geometry::Line(rounding.points(self.path)));
        }
        included.extend(without_area(rounding, self.segments, self.points));
        let left_out = without_area(rounding, self.excluded_segments, self.excluded_points);

        let mut features = Vec::new();
        for (geometries, excluded) in [(included, false), (left_out, true)] {
            for geometry in geometries {
                features.push(Feature {
                    layer: self.name,
                    excluded,
                    geometry,
                });
            }
        }
        features
    }
}

/// The segments are one geometry. Each point is one of its own, so that tools can
/// number and pick beacons.
fn without_area(rounding: &mut Rounding, segments: &[Segment], points: &[Point]) -> Vec<Geometry> {
    let mut lines = Vec::new();
    for Segment { from, to } in segments {
        lines.push(Geometry::Line(vec![
            rounding.point(from),
            rounding.point(to),
        ]));
    }
    let mut geometries = Vec::from_iter(Geometry::gather(lines));
    for point in points {
        geometries.push(Geometry::Point(rounding.point(point)));
    }
    geometries
}
