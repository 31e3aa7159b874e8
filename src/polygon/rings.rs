//! Closed chains of points in one array, not yet known to be valid.

use super::{PolygonError, RingId, Segment};
use crate::arith::{Point, orientation};
use std::ops::Range;

/// Edge `i` runs from vertex `i` to vertex `next(i)`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rings {
    pub points: Vec<Point>,
    /// Where each ring starts, and then where the last one ends.
    starts: Vec<u32>,
    /// The ring of each vertex; left empty while there is only one.
    ring_of: Vec<u32>,
}

impl Rings {
    pub fn new(rings: impl IntoIterator<Item = Vec<Point>>) -> Self {
        let mut all = Self {
            points: Vec::new(),
            starts: vec![0],
            ring_of: Vec::new(),
        };
        for (index, mut ring) in (0..).zip(rings) {
            if index == 0 {
                all.points = ring;
            } else {
                all.ring_of.resize(all.points.len(), 0);
                all.points.append(&mut ring);
                all.ring_of.resize(all.points.len(), index);
            }
            all.starts.push(all.points.len() as u32);
        }
        all
    }

    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn range(&self, ring: usize) -> Range<usize> {
        self.starts[ring] as usize..self.starts[ring + 1] as usize
    }

    #[inline]
    pub fn ring_of(&self, vertex: u32) -> usize {
        self.ring_of
            .get(vertex as usize)
            .map_or(0, |&ring| ring as usize)
    }

    #[inline]
    pub fn point(&self, vertex: u32) -> &Point {
        &self.points[vertex as usize]
    }

    #[inline]
    pub fn next(&self, vertex: u32) -> u32 {
        let ring = self.ring_of(vertex);
        if vertex + 1 == self.starts[ring + 1] {
            self.starts[ring]
        } else {
            vertex + 1
        }
    }

    #[inline]
    pub fn previous(&self, vertex: u32) -> u32 {
        let ring = self.ring_of(vertex);
        if vertex == self.starts[ring] {
            self.starts[ring + 1] - 1
        } else {
            vertex - 1
        }
    }

    pub fn segment(&self, edge: u32) -> Segment {
        Segment {
            from: self.point(edge).clone(),
            to: self.point(self.next(edge)).clone(),
        }
    }
}

/// Drops repeated points, and points that lie between their neighbours.
pub(crate) fn drop_redundant(points: &mut Vec<Point>) {
    let between = |a: &Point, b: &Point, c: &Point| {
        orientation(a, b, c).is_collinear() && a.cmp(b) == b.cmp(c)
    };
    points.dedup();
    while points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    let mut kept = 0;
    for index in 0..points.len() {
        if kept >= 2 && between(&points[kept - 2], &points[kept - 1], &points[index]) {
            kept -= 1;
        }
        points.swap(kept, index);
        kept += 1;
    }
    points.truncate(kept);
    if kept >= 3 && between(&points[kept - 2], &points[kept - 1], &points[0]) {
        points.pop();
    }
    if points.len() >= 3 && between(&points[points.len() - 1], &points[0], &points[1]) {
        points.remove(0);
    }
}

/// Each point of a ring with the one before and the one after.
pub(crate) fn corners(ring: &[Point]) -> impl Iterator<Item = [&Point; 3]> {
    let last = ring.len().saturating_sub(1);
    ring.iter().enumerate().map(move |(index, point)| {
        let before = if index == 0 { last } else { index - 1 };
        let after = if index == last { 0 } else { index + 1 };
        [&ring[before], point, &ring[after]]
    })
}

/// For a ring that does not cross itself: whether it turns left at its least point.
pub(crate) fn is_counter_clockwise(ring: &[Point]) -> bool {
    corners(ring)
        .min_by_key(|corner| corner[1])
        .is_some_and(|[a, b, c]| orientation(a, b, c).is_left())
}

/// Leaves only true corners, and puts the polygon's interior on the left.
pub(super) fn normalise(mut points: Vec<Point>, ring: RingId) -> Result<Vec<Point>, PolygonError> {
    drop_redundant(&mut points);
    let spike = corners(&points).find(|[a, b, c]| orientation(a, b, c).is_collinear());
    match spike {
        _ if points.len() < 3 => return Err(PolygonError::TooFewVertices { ring }),
        Some([_, tip, _]) => {
            return Err(PolygonError::Spike {
                ring,
                at: tip.clone(),
            });
        }
        None => {}
    }
    if is_counter_clockwise(&points) != (ring.0 == 0) {
        points[1..].reverse();
    }
    Ok(points)
}

/// Turns a ring so that its least point comes first.
pub(crate) fn start_at_least(ring: &mut [Point]) {
    let least = corners(ring)
        .enumerate()
        .min_by_key(|(_, corner)| corner[1])
        .map_or(0, |found| found.0);
    ring.rotate_left(least);
}
