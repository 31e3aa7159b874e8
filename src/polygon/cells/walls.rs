//! The boundary as a moving point meets it.
//!
//! Where rings touch, each angle of the interior gets a corner of its own, and
//! the edges are joined around that angle. Nothing can then pass through the
//! point, and no later code needs a case for it.
//!
//! ```text
//!      as rings                 as walls
//!
//!       \ hole /                \      /
//!        \    /                  \    /
//!         \  /                    \  /
//!   --->---\/--->---         --->--a  b-->---
//!      outer ring             two corners at one point
//! ```

use super::ids::{CornerId, WallId};
use crate::arith::{Line, Orientation, Point, orientation};
use crate::polygon::rings::Rings;
use crate::polygon::validity::Meeting;
use crate::util::Table;
use rustc_hash::FxHashMap;

/// Each wall runs from a corner to the next, with the interior on its left.
pub(crate) struct Walls {
    corners: Table<CornerId, Corner>,
    /// The corners at points where rings touch, ascending.
    touching: Vec<CornerId>,
}

#[derive(Clone)]
struct Corner {
    point: Point,
    previous: CornerId,
    next: CornerId,
}

/// One of the two walls at a corner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arm {
    pub wall: WallId,
    /// The wall's other end.
    pub far: CornerId,
}

/// A wall at a point where rings touch, before the walls there are joined anew.
#[derive(Clone, Copy)]
struct Pass {
    /// The corner that its own ring has at the point.
    corner: CornerId,
    is_leaving: bool,
}

/// For each edge that was divided: the piece that later points can still divide.
/// The sweep meets the points of an edge in order, so there is just one.
type Undivided = FxHashMap<WallId, WallId>;

impl Walls {
    /// Corner `i` is at vertex `i`, and its wall starts along edge `i`. One more
    /// corner follows for each place where an edge is touched in its middle.
    pub(crate) fn new(rings: &Rings, meetings: &[Meeting]) -> Self {
        let corners = rings.vertices().map(|vertex| Corner {
            point: rings.point(vertex).clone(),
            previous: CornerId::new(rings.previous(vertex).index()),
            next: CornerId::new(rings.next(vertex).index()),
        });
        let mut walls = Self {
            corners: corners.collect(),
            touching: Vec::new(),
        };

        // The interior lies counter-clockwise from a wall that leaves, up to the next
        // wall, which arrives. Those two are to share a corner.
        let mut undivided = Undivided::default();
        let mut pairs = Vec::new();
        for meeting in meetings {
            let passes = walls.passes_through(meeting, rings, &mut undivided);
            for (index, pass) in passes.iter().enumerate() {
                if pass.is_leaving {
                    let arriving = passes[(index + 1) % passes.len()];
                    pairs.push((arriving.corner, pass.corner));
                }
            }
        }
        // Joining changes what `previous` says, so all are looked up first.
        let joints: Vec<(CornerId, CornerId)> = pairs
            .into_iter()
            .map(|(old_end, new_end)| (walls.previous(old_end), new_end))
            .collect();
        for (start, new_end) in joints {
            walls.join(start, new_end);
            walls.touching.push(new_end);
        }
        walls.touching.sort_unstable();
        walls
    }

    /// The walls at a meeting, counter-clockwise. An edge that only runs through it
    /// is divided there.
    fn passes_through(
        &mut self,
        meeting: &Meeting,
        rings: &Rings,
        undivided: &mut Undivided,
    ) -> Vec<Pass> {
        let at = rings.point(meeting.vertex);
        // Two edges that both ran through would cross, so one new corner is enough.
        let mut divider = None;
        let mut passes = Vec::with_capacity(meeting.spokes.len());
        for spoke in &meeting.spokes {
            let ends = [spoke.edge.start(), rings.end(spoke.edge)];
            let ends = ends.map(|end| CornerId::new(end.index()));
            let corner = match ends.into_iter().find(|&end| self.point(end) == at) {
                Some(end) => end,
                None => {
                    *divider.get_or_insert_with(|| self.divide(ends[0].leaving(), at, undivided))
                }
            };
            passes.push(Pass {
                corner,
                is_leaving: spoke.outgoing,
            });
        }
        passes
    }

    /// Puts a new corner in the middle of what was at first the wall `edge`.
    fn divide(&mut self, edge: WallId, at: &Point, undivided: &mut Undivided) -> CornerId {
        let piece = undivided.entry(edge).or_insert(edge);
        let (start, end) = (piece.start(), self.end(*piece));
        let corner = self.corners.push_and_get_key(Corner {
            point: at.clone(),
            previous: start,
            next: end,
        });
        self.join(start, corner);
        self.join(corner, end);
        let runs_with_the_sweep = self.point(edge.start()) < at;
        if runs_with_the_sweep {
            *piece = corner.leaving();
        }
        corner
    }

    fn join(&mut self, from: CornerId, to: CornerId) {
        self.corners[from].next = to;
        self.corners[to].previous = from;
    }

    /// The number of corners, which is that of walls too.
    pub fn count(&self) -> usize {
        self.corners.len()
    }

    pub fn corners(&self) -> impl DoubleEndedIterator<Item = CornerId> + Clone + use<> {
        CornerId::all(self.count())
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = WallId> + Clone + use<> {
        WallId::all(self.count())
    }

    #[inline]
    pub fn point(&self, corner: CornerId) -> &Point {
        &self.corners[corner].point
    }

    #[inline]
    pub fn next(&self, corner: CornerId) -> CornerId {
        self.corners[corner].next
    }

    #[inline]
    pub fn previous(&self, corner: CornerId) -> CornerId {
        self.corners[corner].previous
    }

    /// The corner at which a wall ends.
    #[inline]
    pub fn end(&self, wall: WallId) -> CornerId {
        self.next(wall.start())
    }

    /// The points at which a wall starts and ends.
    #[inline]
    pub fn ends(&self, wall: WallId) -> (&Point, &Point) {
        (self.point(wall.start()), self.point(self.end(wall)))
    }

    /// The wall's line, with the interior on its left.
    pub fn line(&self, wall: WallId) -> Line {
        let (from, to) = self.ends(wall);
        Line::joining(from, to)
    }

    /// The wall that arrives at a corner, and the one that leaves it.
    #[inline]
    pub fn around(&self, corner: CornerId) -> [Arm; 2] {
        let Corner { previous, next, .. } = self.corners[corner];
        [
            Arm {
                wall: previous.leaving(),
                far: previous,
            },
            Arm {
                wall: corner.leaving(),
                far: next,
            },
        ]
    }

    /// Where a point lies from the wall's line. `Right` is the outer side.
    #[inline]
    pub fn side(&self, wall: WallId, point: &Point) -> Orientation {
        let (from, to) = self.ends(wall);
        orientation(from, to, point)
    }

    /// Whether a point is strictly on the outer side of the wall's line.
    #[inline]
    pub fn is_behind(&self, wall: WallId, point: &Point) -> bool {
        self.side(wall, point).is_right()
    }

    /// Whether the interior angle is above 180°.
    #[inline]
    pub fn is_reflex(&self, corner: CornerId) -> bool {
        let [arriving, leaving] = self.around(corner);
        self.is_behind(arriving.wall, self.point(leaving.far))
    }

    /// The corners at points where rings touch.
    pub fn touching(&self) -> &[CornerId] {
        &self.touching
    }

    pub fn is_touching(&self, corner: CornerId) -> bool {
        self.touching.binary_search(&corner).is_ok()
    }
}
