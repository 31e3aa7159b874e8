//! Triangles between segments that do not cross, found in one sweep from left to right.
//!
//! Between two segments, the triangles so far end in two *chains*. Each runs from the start
//! of one segment to the latest vertex there. A new vertex is joined to all of both that it sees.
//!
//! ```text
//!     o---------------------------
//!      \___   below
//!          \__
//!       done  o  . . . . .  v
//!          __/
//!    o----'   above
//!    `----------------------------
//! ```

use crate::arith::{Orientation, Point, orientation};
use crate::util::{Lists, Table, index_type};

index_type! {
    /// A vertex of the rings, in their order, or after those one of the frame.
    pub(super) struct Vertex;
}

/// A segment that the sweep has begun, with the chains on its two sides.
struct Active {
    from: Vertex,
    to: Vertex,
    below: Vec<Vertex>,
    above: Vec<Vertex>,
}

/// Fills the outermost ring, which must be convex, with counter-clockwise triangles that
/// have all the segments as edges. `order` has the segments' ends by x and then y, and no
/// end is in the middle of a segment.
pub(super) fn triangulate(
    points: &Table<Vertex, Point>,
    order: &[Vertex],
    segments: &[[Vertex; 2]],
) -> Vec<[Vertex; 3]> {
    let turn = |a: Vertex, b: Vertex, c: Vertex| orientation(&points[a], &points[b], &points[c]);
    let rightward = |&[a, b]: &[Vertex; 2]| {
        if points[a] < points[b] {
            (a, b)
        } else {
            (b, a)
        }
    };
    let leaving = Lists::new(points.len(), || segments.iter().map(rightward));

    let mut triangles = Vec::new();
    let mut extend = |chain: &mut Vec<Vertex>, vertex: Vertex, facing: Orientation| {
        while let [.., before, last] = chain[..]
            && turn(before, last, vertex) == facing
        {
            chain.pop();
            triangles.push(match facing {
                Orientation::Left => [before, last, vertex],
                _ => [before, vertex, last],
            });
        }
        chain.push(vertex);
    };
    // From the bottom up.
    let mut active: Vec<Active> = Vec::new();
    for &vertex in order {
        let first = active.partition_point(|own| turn(own.from, own.to, vertex).is_left());
        let ending = active[first..].iter().take_while(|own| own.to == vertex);
        let end = first + ending.count();
        for segment in &mut active[first.saturating_sub(1)..end] {
            extend(&mut segment.above, vertex, Orientation::Right);
        }
        for segment in active[first..].iter_mut().take(end - first + 1) {
            extend(&mut segment.below, vertex, Orientation::Left);
        }

        let mut ends = leaving.of(vertex).to_vec();
        ends.sort_by(|&a, &b| turn(vertex, b, a).sign());
        let begun = ends.into_iter().map(|to| Active {
            from: vertex,
            to,
            below: vec![vertex],
            above: vec![vertex],
        });
        active.splice(first..end, begun);
    }
    triangles
}
