//! Growing and shrinking a region by a convex polygon.

use super::brush::Brush;
use super::canonical::Listed;
use super::error::RegionError;
use super::region::{Region, Traces};
use crate::arith::{Point, orientation};
use crate::polygon::Polygon;
use crate::polygon::overlay::Sketch;
use crate::polygon::rings::corners;

/// Counts the places from which the open brush meets the set.
const OVERLAPPING: [i32; 2] = [1, 0];
/// Counts places from which the brush's boundary meets it.
const TOUCHING: [i32; 2] = [0, 1];

impl Region {
    /// The Minkowski sum: every p + q with p in this set and q in the closed `shape`.
    ///
    /// An open edge stays open, and a loose segment or point grows into an area. The
    /// time is that of one overlay of O(nm) segments at worst, for a shape of m vertices.
    ///
    /// # Errors
    /// The shape is not convex.
    ///
    /// ```
    /// use beaconry::{Polygon, Region};
    /// let room = Region::from(Polygon::new([(0, 0), (4, 0), (4, 2), (0, 2)])?);
    /// let diamond = Polygon::new([(1, 0), (0, 1), (-1, 0), (0, -1)])?;
    /// assert_eq!(room.grown(&diamond)?.area().to_string(), "22");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn grown(&self, shape: &Polygon) -> Result<Self, RegionError> {
        RegionError::guard(|| Ok(self.grown_by(&brush_of(shape)?)))
    }

    /// The Minkowski difference: every p such that `shape`, moved by p, lies in this set.
    ///
    /// Where the shape fits exactly, a segment or a point is left.
    ///
    /// # Errors
    /// The shape is not convex.
    ///
    /// ```
    /// use beaconry::{Polygon, Region};
    /// let room = Region::from(Polygon::new([(0, 0), (4, 0), (4, 2), (0, 2)])?);
    /// let diamond = Polygon::new([(1, 0), (0, 1), (-1, 0), (0, -1)])?;
    /// assert_eq!(room.shrunk(&diamond)?.segments()[0].to_string(), "(1, 1) to (3, 1)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn shrunk(&self, shape: &Polygon) -> Result<Self, RegionError> {
        RegionError::guard(|| Ok(self.shrunk_by(&brush_of(shape)?)))
    }

    pub(crate) fn grown_by(&self, brush: &Brush) -> Self {
        // The open brush meets the set exactly when it meets the set's closure.
        let mut sketch = Sketch::default();
        for polygon in &self.polygons {
            brush.draw_polygon(&mut sketch, polygon, &OVERLAPPING);
        }
        for segment in self.segments() {
            brush.draw_segment(&mut sketch, segment, &OVERLAPPING);
        }
        for point in self.points() {
            brush.draw_point(&mut sketch, point, &OVERLAPPING);
        }
        let is_member = |&[overlapping, touching]: &[i32; 2]| overlapping > 0 || touching > 0;
        if self.is_closed() {
            // Then the sum is closed too, and its faces tell all.
            return Self::from_canonical_polygons(sketch.arrange().polygons(is_member));
        }
        self.draw_contacts(&mut sketch, brush);
        Self::select(&sketch.arrange(), is_member)
    }

    /// Marks the places from which the brush touches a part of the boundary that
    /// belongs to the set. Some lie inside the sum anyway, which does no harm.
    fn draw_contacts(&self, sketch: &mut Sketch<[i32; 2]>, brush: &Brush) {
        let own = self.arranged();
        for (id, strand) in own.strands.iter_enumerated() {
            let (from, to) = (own.point(strand.from), own.point(strand.to));
            let [below, above] = own.counts_beside(id);
            for (on_the_right, start, end) in [(below, from, to), (above, to, from)] {
                if strand.count.is_member() && !on_the_right.is_member() {
                    let [rear, front] = brush.farthest_right(&end.less(start));
                    sketch.open_segment(start.moved_by(rear), end.moved_by(front), &TOUCHING);
                }
            }
        }
        for (id, junction) in own.junctions.iter_enumerated() {
            if junction.count.is_member() && !own.counts_around(id).all(Listed::is_member) {
                let vertices = brush.vertices().iter();
                let ring: Vec<Point> = vertices.map(|at| junction.point.moved_by(at)).collect();
                sketch.ring(&ring, &TOUCHING);
            }
        }
    }

    /// The brush fits where it misses the rest of a box round the set.
    pub(crate) fn shrunk_by(&self, brush: &Brush) -> Self {
        if self.polygons.is_empty() {
            return Self::default();
        }
        let [least, greatest] = Point::bounds_of(self.polygons.iter().flat_map(Polygon::outer));
        let margin = Point::from((1, 1));
        let (least, greatest) = (least.less(&margin), greatest.moved_by(&margin));
        // Loose segments and points have no room for the brush, and may leave the box.
        let solid = Self::from_canonical(
            self.polygons.clone(),
            Traces::default(),
            self.excluded.clone(),
        );
        let rest = rectangle(&least, &greatest).difference(&solid);
        let mirrored = brush.vertices().iter().map(|at| at.mirrored([true; 2]));
        let blocked = rest.grown_by(&Brush::new(mirrored.collect()));

        // The rest holds the edge of the box. So a brush that misses it, and has one
        // vertex in the box, lies wholly in the box.
        let vertex = &brush.vertices()[0];
        rectangle(&least.less(vertex), &greatest.less(vertex)).difference(&blocked)
    }
}

fn brush_of(shape: &Polygon) -> Result<Brush, RegionError> {
    // A hole runs clockwise, and so has a right turn too.
    let mut all = shape.rings().flat_map(corners);
    match all.find(|[a, b, c]| orientation(a, b, c).is_right()) {
        Some([_, at, _]) => Err(RegionError::NotConvex { at: at.clone() }),
        None => Ok(Brush::new(shape.outer().to_vec())),
    }
}

fn rectangle(least: &Point, greatest: &Point) -> Region {
    let ring = vec![
        least.clone(),
        Point::corner(greatest, least),
        greatest.clone(),
        Point::corner(least, greatest),
    ];
    Region::from_canonical_polygons(vec![Polygon::from_proved_ring(ring)])
}
