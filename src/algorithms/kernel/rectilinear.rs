//! The beacon kernel of a simple rectilinear polygon, in linear time.
//!
//! It is the polygon's part of a box. Two of its points attract each other, so it
//! is connected and meets each horizontal or vertical line in one piece. Its area
//! therefore has one ring, and whatever else it has lies on the sides of the box.

use crate::arith::{Axis, Point, orientation};
use crate::polygon::rings::{corners, start_at_least};
use crate::polygon::sets::Traces;
use crate::polygon::{Facing, Polygon, Region, Segment, SimpleRectilinear};
use crate::util::map_large;

/// The places from which one beacon attracts the whole polygon, in linear time.
///
/// It is the part of the polygon on the inner side of every reflex edge (Bae, Shin
/// and Vigneron, Theorem 1). The set is closed, and may be a segment, a point or empty.
///
/// ```
/// use beaconry::{Polygon, SimpleRectilinear, rectilinear_kernel};
/// let zigzag = Polygon::new([
///     (0, 0), (3, 0), (3, 1), (4, 1), (4, 0), (5, 0), (5, 2), (2, 2), (2, 1), (1, 1), (1, 2), (0, 2),
/// ])?;
/// let kernel = rectilinear_kernel(&SimpleRectilinear::new(&zigzag)?);
/// assert!(kernel.polygons().is_empty());
/// assert_eq!(kernel.segments()[0].to_string(), "(0, 1) to (5, 1)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rectilinear_kernel(polygon: &SimpleRectilinear) -> Region {
    if polygon.reflex_edges().next().is_none() {
        return Region::from(polygon.polygon());
    }
    let Some(frame) = Frame::inside_reflex_edges(polygon) else {
        return Region::default();
    };
    let outer = polygon.polygon().outer();
    let ring = without_folds(outer.iter().map(|vertex| frame.clamp(vertex)));
    let mut added = Traces::default();
    let [least, greatest] = &frame.0;
    let (lower_right, upper_left) = (
        Point::corner(greatest, least),
        Point::corner(least, greatest),
    );
    let is_inside = map_large(&[least, &lower_right, &upper_left, greatest], |&corner| {
        (corner, encloses(outer, corner))
    });
    let sides = map_large(&[[0, 1], [0, 2], [1, 3], [2, 3]], |side: &[usize; 2]| {
        let ends = side.map(|corner| is_inside[corner]);
        let side = Frame(ends.map(|end| end.0.clone()));
        let inner_ends = ends
            .into_iter()
            .filter(|end| end.1)
            .map(|end| end.0.clone());
        Some((
            extent(side.meetings(outer).chain(inner_ends))?,
            extent(side.meetings(&ring)),
        ))
    });
    sides
        .into_iter()
        .flatten()
        .for_each(|(whole, in_ring)| add_difference(&mut added, whole, in_ring));
    added.sort();
    let polygons = (!ring.is_empty())
        .then(|| Polygon::from_proved_ring(ring))
        .into_iter()
        .collect();
    Region::from_canonical(polygons, added, Traces::default())
}

/// The least and the greatest corner of the box that the kernel is the polygon's part of.
pub(crate) fn kernel_box(polygon: &SimpleRectilinear) -> Option<[Point; 2]> {
    Frame::inside_reflex_edges(polygon).map(|frame| frame.0)
}

/// A closed box, perhaps without area, as its least and greatest corner.
struct Frame([Point; 2]);

impl Frame {
    fn inside_reflex_edges(polygon: &SimpleRectilinear) -> Option<Self> {
        // For each axis, the greatest lower limit and the least upper one.
        let mut limits = [[None::<&Point>; 2]; 2];
        for (edge, facing) in polygon.reflex_edges() {
            let (axis, is_upper) = match facing {
                Facing::Right => (Axis::X, false),
                Facing::Left => (Axis::X, true),
                Facing::Top => (Axis::Y, false),
                Facing::Bottom => (Axis::Y, true),
            };
            let (own, on_edge) = (&mut limits[axis as usize], polygon.point(edge.0));
            if own[usize::from(is_upper)]
                .is_none_or(|old| axis.compare(on_edge, old).is_lt() == is_upper)
            {
                own[usize::from(is_upper)] = Some(on_edge);
            }
            if own[0]
                .zip(own[1])
                .is_some_and(|(low, high)| axis.compare(low, high).is_gt())
            {
                return None;
            }
        }
        let bounds: [Point; 2] = polygon.polygon().bounds().into();
        Some(Self([0, 1].map(|end| {
            let [x, y] = limits.map(|own| own[end].unwrap_or(&bounds[end]));
            Point::corner(x, y)
        })))
    }

    /// The nearest point of the box.
    #[inline]
    fn clamp(&self, point: &Point) -> Point {
        let [least, greatest] = &self.0;
        let nearest = |axis: Axis| match (axis.compare(point, least), axis.compare(point, greatest))
        {
            (below, _) if below.is_lt() => least,
            (_, above) if above.is_gt() => greatest,
            _ => point,
        };
        Point::corner(nearest(Axis::X), nearest(Axis::Y))
    }

    /// For a box without area: the first and the last point that a ring has in it.
    fn meetings(&self, ring: &[Point]) -> impl Iterator<Item = Point> {
        let [least, greatest] = &self.0;
        let meets = move |[_, a, b]: &[&Point; 3]| {
            [Axis::X, Axis::Y].into_iter().all(|axis| {
                (axis.compare(a, least).is_ge() || axis.compare(b, least).is_ge())
                    && (axis.compare(a, greatest).is_le() || axis.compare(b, greatest).is_le())
            })
        };
        let axis = if least.cmp_y(greatest).is_eq() {
            Axis::X
        } else {
            Axis::Y
        };
        let order = |a: &&Point, b: &&Point| axis.compare(a, b);
        let spans = corners(ring)
            .filter(meets)
            .map(|[_, a, b]| minmax(a, b, order));
        let whole = spans.reduce(|all, own| {
            [
                minmax(all[0], own[0], order)[0],
                minmax(all[1], own[1], order)[1],
            ]
        });
        whole
            .map(|ends| ends.map(|end| self.clamp(end)))
            .into_iter()
            .flatten()
    }
}

fn minmax<T>(a: T, b: T, order: impl Fn(&T, &T) -> std::cmp::Ordering) -> [T; 2] {
    if order(&a, &b).is_le() {
        [a, b]
    } else {
        [b, a]
    }
}

/// The true corners of a ring, less every stretch that it walks out and back.
fn without_folds(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let is_flat = |a: &Point, b: &Point, c: &Point| orientation(a, b, c).is_collinear();
    let mut ring = Vec::<Point>::new();
    for point in points {
        while matches!(&ring[..], [.., a, b] if is_flat(a, b, &point)) {
            ring.pop();
        }
        if ring.last() != Some(&point) {
            ring.push(point);
        }
    }
    let mut kept = &ring[..];
    loop {
        kept = match kept {
            [first, _, .., before, last] | [first, before, last]
                if is_flat(before, last, first) =>
            {
                &kept[..kept.len() - 1]
            }
            [first, second, .., last] if is_flat(last, first, second) => &kept[1..],
            [_, _, _, ..] => break,
            _ => return Vec::new(),
        };
    }
    let mut ring = kept.to_vec();
    start_at_least(&mut ring);
    ring
}

/// Whether a ray to the right crosses the ring an odd number of times. On the
/// ring itself the answer does not matter here.
fn encloses(ring: &[Point], point: &Point) -> bool {
    let crosses = |[_, a, b]: &[&Point; 3]| {
        a.cmp_x(point).is_gt() && a.cmp_y(point).is_gt() != b.cmp_y(point).is_gt()
    };
    corners(ring).filter(crosses).count() % 2 == 1
}

fn extent(points: impl Iterator<Item = Point>) -> Option<[Point; 2]> {
    points.fold(None, |extent, point| match extent {
        None => Some([point.clone(), point]),
        Some([least, greatest]) => Some([least.min(point.clone()), greatest.max(point)]),
    })
}

/// Adds what the closed segment `whole` has beyond its part `in_ring`.
fn add_difference(added: &mut Traces, [first, last]: [Point; 2], in_ring: Option<[Point; 2]>) {
    let rests = match in_ring {
        Some([start, end]) => vec![(first, start), (end, last)],
        None => {
            added.points.push(first.clone());
            vec![(first, last)]
        }
    };
    for (from, to) in rests.into_iter().filter(|(from, to)| from != to) {
        added.points.extend([from.clone(), to.clone()]);
        added.segments.push(Segment { from, to });
    }
}
