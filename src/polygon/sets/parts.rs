//! A region from lists that nobody has checked.

use super::error::RegionError;
use super::region::{Region, Traces};
use crate::arith::Point;
use crate::polygon::overlay::Sketch;
use crate::polygon::{Polygon, Segment};

impl Region {
    /// The set that five lists describe, in canonical form. Each means what the method
    /// of its name returns, but may be in any order, and its segments may overlap.
    ///
    /// # Errors
    /// A segment has no length, two polygons share some area, or something excluded
    /// is also included or lies outside the polygons.
    ///
    /// ```
    /// use beaconry::{Point, Region, Segment};
    /// let on_axis = |from, to| Segment { from: (from, 0).into(), to: (to, 0).into() };
    /// let (halves, joint) = ([on_axis(2, 1), on_axis(0, 1)], Point::from((1, 0)));
    /// let region = Region::from_parts([], halves, [joint], [], [])?;
    /// assert_eq!(region.segments(), [on_axis(0, 2)]);
    /// assert!(region.points().is_empty());
    /// # Ok::<(), beaconry::RegionError>(())
    /// ```
    pub fn from_parts(
        polygons: impl IntoIterator<Item = Polygon>,
        segments: impl IntoIterator<Item = Segment>,
        points: impl IntoIterator<Item = Point>,
        excluded_segments: impl IntoIterator<Item = Segment>,
        excluded_points: impl IntoIterator<Item = Point>,
    ) -> Result<Self, RegionError> {
        let polygons: Vec<Polygon> = polygons.into_iter().collect();
        let added = Traces {
            segments: segments.into_iter().collect(),
            points: points.into_iter().collect(),
        };
        let excluded = Traces {
            segments: excluded_segments.into_iter().collect(),
            points: excluded_points.into_iter().collect(),
        };
        RegionError::guard(|| from_lists(&polygons, &added, &excluded))
    }
}

fn from_lists(
    polygons: &[Polygon],
    added: &Traces,
    excluded: &Traces,
) -> Result<Region, RegionError> {
    let mut segments = added.segments.iter().chain(&excluded.segments);
    if let Some(segment) = segments.find(|segment| segment.from == segment.to) {
        let at = segment.from.clone();
        return Err(RegionError::EmptySegment { at });
    }
    let mut sketch = Sketch::default();
    for polygon in polygons {
        sketch.polygon(polygon, &[1, 0, 0]);
    }
    added.draw(&mut sketch, &[0, 1, 0]);
    excluded.draw(&mut sketch, &[0, 0, 1]);
    let arrangement = sketch.arrange();

    // Only faces are asked, since polygons may share an edge.
    for strand in &arrangement.strands {
        let [polygons, _, _] = strand.above;
        if polygons > 1 {
            let at = arrangement.point(strand.from).clone();
            return Err(RegionError::Overlap { at });
        }
    }
    if let Some(at) = arrangement.find(|&[_, added, excluded]| added > 0 && excluded > 0) {
        return Err(RegionError::Contradiction { at });
    }
    if let Some(at) = arrangement.find(|&[polygons, _, excluded]| excluded > 0 && polygons == 0) {
        return Err(RegionError::ExcludedOutside { at });
    }
    let is_member = |&[polygons, added, excluded]: &[i32; 3]| polygons + added > 0 && excluded == 0;
    Ok(Region::select(&arrangement, is_member))
}
