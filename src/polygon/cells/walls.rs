//! The boundary as a moving point meets it.
//!
//! Where rings touch, each wedge of the interior gets a corner of its own, and
//! the edges are joined around that wedge. Nothing can then pass through the
//! point, and no later code needs a case for it.

use crate::arith::{Orientation, Point, orientation};
use crate::polygon::rings::Rings;
use crate::polygon::validity::Meeting;
use rustc_hash::FxHashMap;

/// Wall `i` runs from corner `i` to corner `next(i)`, with the interior on its left.
pub(crate) struct Walls {
    corners: Vec<Corner>,
    /// The corners at points where rings touch, ascending.
    touching: Vec<u32>,
}

#[derive(Clone)]
struct Corner {
    point: Point,
    previous: u32,
    next: u32,
}

impl Walls {
    /// Corner `i` is at vertex `i`, and its wall starts along edge `i`. One more
    /// corner follows for each place where an edge is touched in its middle.
    pub(crate) fn new(rings: &Rings, meetings: &[Meeting]) -> Self {
        let corner = |(vertex, point): (u32, &Point)| Corner {
            point: point.clone(),
            previous: rings.previous(vertex),
            next: rings.next(vertex),
        };
        let mut walls = Self {
            corners: (0..).zip(&rings.points).map(corner).collect(),
            touching: Vec::new(),
        };
        let mut joints = Vec::new();
        // The sweep meets the points of an edge in order, so the piece that is
        // still to be divided is always known.
        let mut undivided = FxHashMap::<u32, u32>::default();
        let mut passes = Vec::new();
        for meeting in meetings {
            let at = rings.point(meeting.vertex);
            let mut divider = None;
            for spoke in &meeting.spokes {
                let ends = [spoke.edge, rings.next(spoke.edge)];
                let corner = ends
                    .into_iter()
                    .find(|&end| rings.point(end) == at)
                    .unwrap_or_else(|| {
                        *divider.get_or_insert_with(|| {
                            let piece = undivided.entry(spoke.edge).or_insert(spoke.edge);
                            let corner = walls.divide(*piece, at);
                            if rings.point(ends[0]) < at {
                                *piece = corner;
                            }
                            corner
                        })
                    });
                passes.push((corner, spoke.outgoing));
            }
            // The interior lies counter-clockwise from a wall that leaves, up to
            // the next wall, which arrives.
            for (index, &(corner, outgoing)) in passes.iter().enumerate() {
                if outgoing {
                    joints.push((passes[(index + 1) % passes.len()].0, corner));
                }
            }
            passes.clear();
        }
        let joints: Vec<_> = joints
            .iter()
            .map(|&(old_end, corner)| (walls.previous(old_end), corner))
            .collect();
        for (wall, corner) in joints {
            walls.join(wall, corner);
            walls.touching.push(corner);
        }
        walls.touching.sort_unstable();
        walls
    }

    fn divide(&mut self, wall: u32, at: &Point) -> u32 {
        let (corner, end) = (self.count(), self.next(wall));
        self.corners.push(Corner {
            point: at.clone(),
            previous: wall,
            next: end,
        });
        self.join(wall, corner);
        self.join(corner, end);
        corner
    }

    fn join(&mut self, from: u32, to: u32) {
        self.corners[from as usize].next = to;
        self.corners[to as usize].previous = from;
    }

    pub fn count(&self) -> u32 {
        self.corners.len() as u32
    }

    #[inline]
    pub fn point(&self, corner: u32) -> &Point {
        &self.corners[corner as usize].point
    }

    #[inline]
    pub fn next(&self, corner: u32) -> u32 {
        self.corners[corner as usize].next
    }

    #[inline]
    pub fn previous(&self, corner: u32) -> u32 {
        self.corners[corner as usize].previous
    }

    #[inline]
    pub fn ends(&self, wall: u32) -> (&Point, &Point) {
        (self.point(wall), self.point(self.next(wall)))
    }

    /// The two walls at a corner, each with its far end.
    #[inline]
    pub fn around(&self, corner: u32) -> [(u32, u32); 2] {
        [
            (self.previous(corner), self.previous(corner)),
            (corner, self.next(corner)),
        ]
    }

    /// `Right` is the outer side.
    #[inline]
    pub fn side(&self, wall: u32, point: &Point) -> Orientation {
        let (from, to) = self.ends(wall);
        orientation(from, to, point)
    }

    #[inline]
    pub fn is_reflex(&self, corner: u32) -> bool {
        self.side(self.previous(corner), self.point(self.next(corner)))
            .is_right()
    }

    /// The corners at points where rings touch.
    pub fn touching(&self) -> &[u32] {
        &self.touching
    }

    pub fn is_touching(&self, corner: u32) -> bool {
        self.touching.binary_search(&corner).is_ok()
    }
}
