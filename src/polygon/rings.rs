//! Closed chains of points in one array, not yet known to be valid.

use super::{EdgeId, PolygonError, RingId, Segment, VertexId};
use crate::arith::{Point, lexicographic_order, orientation};

/// The vertices are numbered ring after ring, and each edge as the vertex that it leaves.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rings {
    pub points: Vec<Point>,
    /// Where each ring starts, and then where the last one ends.
    starts: Vec<u32>,
    /// The ring of each vertex; left empty while there is only one.
    ring_of: Vec<RingId>,
}

impl Rings {
    pub fn new(rings: impl IntoIterator<Item = Vec<Point>>) -> Self {
        let mut all = Self {
            points: Vec::new(),
            starts: vec![0],
            ring_of: Vec::new(),
        };
        for (id, mut ring) in (0..).map(RingId).zip(rings) {
            if id == RingId::OUTER {
                // Often the only ring, and a long one, so it is not copied.
                all.points = ring;
            } else {
                all.ring_of.resize(all.points.len(), RingId::OUTER);
                all.points.append(&mut ring);
                all.ring_of.resize(all.points.len(), id);
            }
            all.starts.push(all.points.len() as u32);
        }
        all
    }

    /// The number of rings.
    pub fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = RingId> + use<> {
        (0..self.count() as u32).map(RingId)
    }

    pub fn vertices(
        &self,
    ) -> impl DoubleEndedIterator<Item = VertexId> + ExactSizeIterator + use<> {
        (0..self.points.len() as u32).map(VertexId)
    }

    pub fn edges(&self) -> impl DoubleEndedIterator<Item = EdgeId> + ExactSizeIterator + use<> {
        self.vertices().map(VertexId::leaving)
    }

    /// The vertices by x, then y.
    pub fn sweep_order(&self) -> Vec<VertexId> {
        let order = lexicographic_order(&self.points);
        order.into_iter().map(VertexId).collect()
    }

    pub fn ring(&self, ring: RingId) -> &[Point] {
        let (start, end) = (self.starts[ring.index()], self.starts[ring.index() + 1]);
        &self.points[start as usize..end as usize]
    }

    #[inline]
    pub fn ring_of(&self, vertex: VertexId) -> RingId {
        let listed = self.ring_of.get(vertex.index());
        listed.copied().unwrap_or(RingId::OUTER)
    }

    #[inline]
    pub fn point(&self, vertex: VertexId) -> &Point {
        &self.points[vertex.index()]
    }

    #[inline]
    pub fn next(&self, vertex: VertexId) -> VertexId {
        let ring = self.ring_of(vertex).index();
        if vertex.0 + 1 == self.starts[ring + 1] {
            VertexId(self.starts[ring])
        } else {
            VertexId(vertex.0 + 1)
        }
    }

    #[inline]
    pub fn previous(&self, vertex: VertexId) -> VertexId {
        let ring = self.ring_of(vertex).index();
        if vertex.0 == self.starts[ring] {
            VertexId(self.starts[ring + 1] - 1)
        } else {
            VertexId(vertex.0 - 1)
        }
    }

    /// The edge that ends at a vertex.
    #[inline]
    pub fn arriving(&self, vertex: VertexId) -> EdgeId {
        self.previous(vertex).leaving()
    }

    /// The vertex at which an edge ends.
    #[inline]
    pub fn end(&self, edge: EdgeId) -> VertexId {
        self.next(edge.start())
    }

    /// The points at which an edge starts and ends.
    #[inline]
    pub fn ends(&self, edge: EdgeId) -> (&Point, &Point) {
        (self.point(edge.start()), self.point(self.end(edge)))
    }

    /// The lesser end of an edge, and then the greater.
    #[inline]
    pub fn ends_in_order(&self, edge: EdgeId) -> (&Point, &Point) {
        let (from, to) = self.ends(edge);
        if from < to { (from, to) } else { (to, from) }
    }

    /// Whether an edge runs to a greater point: to the right, or straight up.
    #[inline]
    pub fn rises(&self, edge: EdgeId) -> bool {
        let (from, to) = self.ends(edge);
        from < to
    }

    pub fn segment(&self, edge: EdgeId) -> Segment {
        let (from, to) = self.ends(edge);
        Segment::new(from, to)
    }
}

/// Drops repeated points, and points that lie between their neighbours.
pub(crate) fn drop_redundant(points: &mut Vec<Point>) {
    // The tip of a spike is collinear too, but the order turns round there.
    let between = |a: &Point, b: &Point, c: &Point| {
        orientation(a, b, c).is_collinear() && a.cmp(b) == b.cmp(c)
    };
    points.dedup();
    while points.len() > 1 && points.first() == points.last() {
        points.pop();
    }
    // The points that are kept so far gather at the front, and the last may yet go.
    let mut kept = 0;
    for index in 0..points.len() {
        if kept >= 2 && between(&points[kept - 2], &points[kept - 1], &points[index]) {
            kept -= 1;
        }
        points.swap(kept, index);
        kept += 1;
    }
    points.truncate(kept);
    // That left out the two points at the seam, the last and the first.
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
    if points.len() < 3 {
        return Err(PolygonError::TooFewVertices { ring });
    }
    // A corner that is still straight does not lie between its neighbours.
    for [before, at, after] in corners(&points) {
        if orientation(before, at, after).is_collinear() {
            return Err(PolygonError::Spike {
                ring,
                at: at.clone(),
            });
        }
    }
    if is_counter_clockwise(&points) != (ring == RingId::OUTER) {
        // The first vertex stays first.
        points[1..].reverse();
    }
    Ok(points)
}

/// Turns a ring so that its least point comes first.
pub(crate) fn start_at_least(ring: &mut [Point]) {
    if let Some(least) = (0..ring.len()).min_by_key(|&index| &ring[index]) {
        ring.rotate_left(least);
    }
}
