//! The beacon kernel of a simple rectilinear polygon, in linear time.
//!
//! It is the polygon's part of a box. Two of its points attract each other, so it
//! is connected and meets each horizontal or vertical line in one piece. Its area
//! therefore has one ring, and whatever else it has lies on the sides of the box.

use super::kernel_box::KernelBox;
use crate::arith::{Axis, Point, orientation};
use crate::polygon::rings::{corners, start_at_least};
use crate::polygon::sets::Traces;
use crate::polygon::{Polygon, Region, Segment, SimpleRectilinear};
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
    let Some(bounds) = KernelBox::of(polygon) else {
        return Region::default();
    };
    // Pressing the boundary onto the box keeps its winding round every point inside.
    // What was outside becomes folds along the sides.
    let outer = polygon.polygon().outer();
    let ring = without_folds(outer.iter().map(|vertex| bounds.clamp(vertex)));
    let added = without_area(&bounds, outer, &ring);
    let mut polygons = Vec::new();
    if !ring.is_empty() {
        polygons.push(Polygon::from_proved_ring(ring));
    }
    Region::from_canonical(polygons, added, Traces::default())
}

/// The closed stretch of a side of the box from one point to another, or one point.
struct SidePart {
    first: Point,
    last: Point,
}

/// The kernel's points on the sides of the box that are not on `ring`, its area's outline.
///
/// ```text
///   +-------+
///   |       |
///   |  ring +=====     The polygon can lie just outside a side of the box,
///   |       |          and touch it with an edge.
///   +-------+
/// ```
fn without_area(bounds: &KernelBox, outer: &[Point], ring: &[Point]) -> Traces {
    let KernelBox { least, greatest } = bounds;
    let lower_right = Point::corner(greatest, least);
    let upper_left = Point::corner(least, greatest);
    let tips = [least, &lower_right, &upper_left, greatest];
    let is_inside = map_large(&tips, |tip| encloses(outer, tip));

    /// The sides, each from its lesser tip to its greater.
    const SIDES: [[usize; 2]; 4] = [[0, 1], [0, 2], [1, 3], [2, 3]];
    let parts = map_large(&SIDES, |&[first, last]| {
        let side = KernelBox {
            least: tips[first].clone(),
            greatest: tips[last].clone(),
        };
        // The polygon's part of a side is one stretch. Each end of that is on the
        // boundary, or is a tip of the box.
        let mut whole = part_on(&side, outer);
        for tip in [first, last].into_iter().filter(|&tip| is_inside[tip]) {
            whole = Some(widened(whole, tips[tip]));
        }
        Some((whole?, part_on(&side, ring)))
    });

    let mut added = Traces::default();
    for (whole, on_ring) in parts.into_iter().flatten() {
        add_difference(&mut added, whole, on_ring);
    }
    added.sort();
    added
}

/// From the first to the last point that a ring has on a side of the box.
fn part_on(side: &KernelBox, ring: &[Point]) -> Option<SidePart> {
    let axis = if side.least.cmp_y(&side.greatest).is_eq() {
        Axis::X
    } else {
        Axis::Y
    };
    let mut extremes: Option<[&Point; 2]> = None;
    for [_, from, to] in corners(ring) {
        if !side.meets(from, to) {
            continue;
        }
        let [first, last] = extremes.get_or_insert([from, from]);
        for end in [from, to] {
            if axis.compare(end, first).is_lt() {
                *first = end;
            } else if axis.compare(end, last).is_gt() {
                *last = end;
            }
        }
    }
    let [first, last] = extremes?.map(|end| side.clamp(end));
    Some(SidePart { first, last })
}

fn widened(part: Option<SidePart>, point: &Point) -> SidePart {
    let (first, last) = (point.clone(), point.clone());
    match part {
        None => SidePart { first, last },
        Some(old) => SidePart {
            first: first.min(old.first),
            last: last.max(old.last),
        },
    }
}

/// Adds what `whole` has beyond its part `on_ring`.
fn add_difference(added: &mut Traces, whole: SidePart, on_ring: Option<SidePart>) {
    let rests = match on_ring {
        Some(part) => vec![(whole.first, part.first), (part.last, whole.last)],
        None => {
            added.points.push(whole.first.clone());
            vec![(whole.first, whole.last)]
        }
    };
    for (from, to) in rests {
        if from != to {
            added.points.extend([from.clone(), to.clone()]);
            added.segments.push(Segment { from, to });
        }
    }
}

/// The true corners of a ring, less every stretch that it walks out and back.
fn without_folds(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let is_flat = |a: &Point, b: &Point, c: &Point| orientation(a, b, c).is_collinear();
    let mut chain = Vec::<Point>::new();
    for point in points {
        while let [.., a, b] = &chain[..]
            && is_flat(a, b, &point)
        {
            chain.pop();
        }
        if chain.last() != Some(&point) {
            chain.push(point);
        }
    }
    // Only where the chain's two ends meet can something still be flat.
    let mut kept = &chain[..];
    loop {
        let count = kept.len();
        if count < 3 {
            return Vec::new();
        }
        let (first, last) = (&kept[0], &kept[count - 1]);
        if is_flat(&kept[count - 2], last, first) {
            kept = &kept[..count - 1];
        } else if is_flat(last, first, &kept[1]) {
            kept = &kept[1..];
        } else {
            break;
        }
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
