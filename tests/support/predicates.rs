//! Predicates and constructions against their definitions in `BigRational`.

use super::naive::{self, Number, Vector, ratio};
use beaconry::*;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

/// Checks everything that takes up to four points. A failure prints them.
pub fn predicates(vectors: &[Vector; 4]) {
    let points = vectors.each_ref().map(Vector::point);
    turns_and_lines(vectors);
    distances(vectors, &points);
    circle(vectors, &points);
    segments(vectors, &points);
}

/// The part of [`predicates`] that is quick to check on long numbers.
pub fn turns_and_lines(vectors: &[Vector; 4]) {
    let points = vectors.each_ref().map(Vector::point);
    comparisons(vectors, &points);
    lines(vectors, &points);
}

fn sign(side: Orientation) -> Ordering {
    (side as i8).cmp(&0)
}

fn squared_distance(a: &Vector, b: &Vector) -> Number {
    let way = a.to(b);
    way.dot(&way)
}

/// How far along the way from `a` to `b` the foot of `point` lies.
fn share_of_way(a: &Vector, b: &Vector, point: &Vector) -> Number {
    a.to(point).dot(&a.to(b)) / squared_distance(a, b)
}

/// The one point on the lines ab and cd.
fn lines_meet([a, b, c, d]: &[Vector; 4]) -> Option<Vector> {
    let slant = a.to(b).cross(&c.to(d));
    if slant == ratio(0, 1) {
        return None;
    }
    Some(a.moved(&a.to(b), &(a.to(c).cross(&c.to(d)) / slant)))
}

fn comparisons([a, b, c, _]: &[Vector; 4], points: &[Point; 4]) {
    let [pa, pb, pc, _] = points;
    assert_eq!(Vector::of(pa), *a, "{points:?}");
    assert_eq!(pa.cmp(pb), a.cmp(b), "{points:?}");
    assert_eq!(pa.cmp_x(pb), a.0.cmp(&b.0), "{points:?}");
    assert_eq!(pa.cmp_y(pb), a.1.cmp(&b.1), "{points:?}");
    assert_eq!(pa.midpoint(pb), a.midpoint(b).point(), "{points:?}");
    let dot = a.to(b).dot(&a.to(c));
    assert_eq!(dot_sign(pa, pb, pc), dot.cmp(&ratio(0, 1)), "{points:?}");

    let turn = naive::turn(a, b, c);
    assert_eq!(sign(orientation(pa, pb, pc)), turn, "{points:?}");
    let perturbed = sign(perturbed_orientation(pa, pb, pc));
    assert!(turn.is_eq() || perturbed == turn, "{points:?}");
    assert_eq!(perturbed.is_eq(), a == b || b == c || c == a, "{points:?}");
    let swapped = sign(perturbed_orientation(pb, pa, pc));
    assert_eq!(swapped, perturbed.reverse(), "{points:?}");
}

fn lines(vectors: &[Vector; 4], points: &[Point; 4]) {
    let ([a, b, c, d], [pa, pb, pc, pd]) = (vectors, points);
    let (first, second) = (Line::through(pa, pb), Line::through(pc, pd));
    assert_eq!((first.is_some(), second.is_some()), (a != b, c != d));
    let Some(first) = first else { return };
    let turn = naive::turn(a, b, c);
    assert_eq!(sign(first.side(pc)), turn, "{points:?}");

    let Some(second) = second else { return };
    let crossing = first.intersection(&second);
    let expected = lines_meet(vectors).map(|at| at.point());
    assert_eq!(crossing, expected, "{points:?}");
    if let Some(crossing) = crossing {
        assert_eq!(second.side(&crossing), Orientation::Collinear);
        assert_eq!(orientation(pa, &crossing, pb), Orientation::Collinear);
    }

    let same_points = turn.is_eq() && naive::turn(a, b, d).is_eq();
    let same_way = a.cmp(b) == c.cmp(d);
    assert_eq!(first == second, same_points && same_way, "{points:?}");
    let opposite = first == second.reversed();
    assert_eq!(opposite, same_points && !same_way, "{points:?}");
    if first == second {
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(first), hasher.hash_one(second));
    }
}

fn distances([a, b, c, d]: &[Vector; 4], points: &[Point; 4]) {
    let [pa, pb, pc, pd] = points;
    let ab = squared_distance(a, b);
    assert_eq!(pa.squared_distance(pb), ab, "{points:?}");
    let expected = ab.cmp(&squared_distance(a, c));
    assert_eq!(compare_distances(pa, pb, pc), expected, "{points:?}");
    let found = Segment::new(pa, pb).cmp_length(&Segment::new(pc, pd));
    assert_eq!(found, ab.cmp(&squared_distance(c, d)), "{points:?}");
}

/// This finds the centre and compares radii, where the crate takes a determinant.
fn circle([a, b, c, d]: &[Vector; 4], points: &[Point; 4]) {
    let bisector = |end: &Vector| {
        let (middle, way) = (a.midpoint(end), a.to(end));
        let beside = Vector(&middle.0 - way.1, &middle.1 + way.0);
        (middle, beside)
    };
    let (first, second) = (bisector(b), bisector(c));
    let centre = lines_meet(&[first.0, first.1, second.0, second.1]);
    let expected = centre.map(|centre| {
        // This is |d − centre|² − |a − centre|², with fewer long products.
        let excess = a.to(d).dot(&centre.to(&a.midpoint(d)));
        match excess.cmp(&ratio(0, 1)) {
            Ordering::Less => CircleSide::Inside,
            Ordering::Equal => CircleSide::On,
            Ordering::Greater => CircleSide::Outside,
        }
    });
    let [pa, pb, pc, pd] = points;
    assert_eq!(in_circle(pa, pb, pc, pd), expected, "{points:?}");
    assert_eq!(in_circle(pc, pb, pa, pd), expected, "{points:?}");
}

fn segments(vectors: &[Vector; 4], points: &[Point; 4]) {
    let ([a, b, c, _], [pa, pb, pc, pd]) = (vectors, points);
    let (first, second) = (Segment::new(pa, pb), Segment::new(pc, pd));
    assert_eq!(first.contains(pc), naive::on_segment(a, b, c), "{points:?}");
    let mut nearest = a.clone();
    if let Some(line) = first.line() {
        let share = share_of_way(a, b, c);
        let foot = a.moved(&a.to(b), &share);
        assert_eq!(line.foot(pc), foot.point(), "{points:?}");
        nearest = foot.clamp(a.min(b).clone(), a.max(b).clone());
    }
    assert_eq!(first.nearest_point(pc), nearest.point(), "{points:?}");

    let expected = shared_by_segments(vectors);
    assert_eq!(first.intersection(&second), expected, "{points:?}");
    let meet = expected != SegmentIntersection::Disjoint;
    assert_eq!(first.intersects(&second), meet, "{points:?}");
}

/// What two segments share ends at their own ends, or is where their lines meet.
fn shared_by_segments(vectors: &[Vector; 4]) -> SegmentIntersection {
    let [a, b, c, d] = vectors;
    let mut shared = BTreeSet::from(vectors.clone());
    shared.extend(lines_meet(vectors));
    shared.retain(|at| naive::on_segment(a, b, at) && naive::on_segment(c, d, at));
    let (Some(least), Some(greatest)) = (shared.first(), shared.last()) else {
        return SegmentIntersection::Disjoint;
    };
    if least != greatest {
        let (from, to) = if a < b {
            (least, greatest)
        } else {
            (greatest, least)
        };
        let along = Segment::new(from.point(), to.point());
        return SegmentIntersection::Overlap { along };
    }
    let at = least.point();
    match [least == a || least == b, least == c || least == d] {
        [false, false] => SegmentIntersection::Cross { at },
        is_end => SegmentIntersection::Touch { at, is_end },
    }
}

/// Four points in a position that some predicate calls a tie, made from the first two
/// of `vectors`. `kind` chooses the position, and `shares` vary it.
pub fn tied(vectors: &[Vector; 4], kind: u8, shares: [i8; 2]) -> [Vector; 4] {
    let [a, b, _, d] = vectors.clone();
    let way = a.to(&b);
    let across = Vector(-&way.1, way.0.clone());
    let [first, second] = shares.map(|share| ratio(share.into(), 2));
    let [c, d] = match kind % 5 {
        // A third point on the line, and then a fourth too.
        0 => [a.moved(&way, &first), d],
        1 => [a.moved(&way, &first), a.moved(&way, &second)],
        // A square, which has equal distances, and then any rectangle. Both lie on a circle.
        2 => [&a, &b].map(|end| end.moved(&across, &ratio(1, 1))),
        3 => [&a, &b].map(|end| end.moved(&across, &first)),
        // The same length, anywhere else.
        _ => [d.moved(&across, &ratio(1, 1)), d],
    };
    [a, b, c, d]
}

/// Moves a point up by so many of the least steps that its denominator allows.
pub fn nudge(vector: &mut Vector, steps: i64) {
    vector.1 += Number::new(steps.into(), vector.1.denom().clone());
}
