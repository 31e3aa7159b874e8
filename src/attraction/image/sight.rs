//! The beacons that pull a point of a set against a reflex corner, or against one of
//! its walls right beside it.
//!
//! The corner sees the set in some *windows* of directions. A beacon in the opposite
//! cone, the window's *shadow*, pulls a point of the set straight to the corner.
//!
//! ```text
//!    set ::::: .                  . '
//!     ::::::::    ' .        . '
//!      :::::::  window  corner    shadow
//!        ::::: . '    ########' .
//! ```

use crate::arith::{Line, Point, orientation};
use crate::attraction::tolerance::{Fan, Spreader};
use crate::polygon::cells::{Arm, CellId, Cells, CornerId, Side, Span};
use crate::polygon::sets::{Convex, Half};
use crate::util::Table;
use std::cmp::Ordering;

/// Right, up, left and down.
const AXES: [(i64, i64); 4] = [(1, 0), (0, 1), (-1, 0), (0, -1)];

/// A set, made ready to be looked at from many corners.
pub(super) struct Sight<'a> {
    cells: &'a Cells,
    pieces: &'a Table<CellId, Vec<Convex>>,
    /// A box round the polygon, in which all beacons are sought.
    frame: &'a Convex,
    /// Whether a straight line could lead from the cell to a piece.
    may_see: Table<CellId, bool>,
}

/// The directions counter-clockwise from `first` to `last`, within one quadrant.
pub(super) struct Window {
    first: Border,
    last: Border,
}

struct Border {
    toward: Point,
    /// Whether a point of the set is seen in just this direction.
    is_included: bool,
}

impl<'a> Sight<'a> {
    pub fn new(
        cells: &'a Cells,
        pieces: &'a Table<CellId, Vec<Convex>>,
        frame: &'a Convex,
    ) -> Self {
        let has_pieces = || pieces.iter().map(|own| !own.is_empty());
        let mut may_see = cells.table(false);
        // A line keeps to one side, so only the doors on that side are passed.
        for side in Side::BOTH {
            let mut is_found: Table<CellId, bool> = has_pieces().collect();
            let mut pending: Vec<CellId> = cells.ids().filter(|&cell| is_found[cell]).collect();
            while let Some(cell) = pending.pop() {
                may_see[cell] = true;
                for door in cells.doors(cell, side) {
                    if !std::mem::replace(&mut is_found[door.beyond], true) {
                        pending.push(door.beyond);
                    }
                }
            }
        }
        Self {
            cells,
            pieces,
            frame,
            may_see,
        }
    }

    /// Every direction in which the corner sees a point of the set, grazing included.
    pub fn windows(&self, corner: CornerId) -> Vec<Window> {
        let apex = self.cells.walls.point(corner);
        let mut windows = self.vertical_windows(corner);
        if !self
            .cells
            .cells_around(corner)
            .any(|cell| self.may_see[cell])
        {
            return windows;
        }
        let axes = AXES.map(|step| apex.moved_by(&step.into()));
        for (index, first) in axes.iter().enumerate() {
            let mut seen = Vec::new();
            let mut spreader = Spreader {
                cells: self.cells,
                may_enter: |cell| self.may_see[cell],
                report: |cell, fan: &Fan| {
                    for piece in &self.pieces[cell] {
                        seen.extend(window_on(piece, fan));
                    }
                },
            };
            let quadrant = Fan::between(apex, first, &axes[(index + 1) % axes.len()]);
            spreader.spread_from(corner, &quadrant);
            windows.append(&mut joined(apex, seen));
        }
        windows
    }

    /// Fans do not follow the corner's own chord.
    fn vertical_windows(&self, corner: CornerId) -> Vec<Window> {
        let cells = self.cells;
        let own = cells.stop_of(corner);
        let (mut low, mut high) = (own, own);
        while low.index() > 0 && !cells.stop(low.below()).is_top_of_chord() {
            low = low.below();
        }
        while !cells.stop(high).is_top_of_chord() {
            high = high.above();
        }
        let mut windows = Vec::new();
        for (from, to, end) in [(low, own, low), (own, high, high)] {
            let (apex, toward) = (cells.point(own), cells.point(end));
            let gaps = Span {
                low: from,
                high: to,
            }
            .gaps();
            let beside = gaps.flat_map(|gap| cells.stop(gap).beside.both()).flatten();
            let mut pieces = beside.flat_map(|cell| &self.pieces[cell]);
            if pieces.any(|piece| on_ray(piece.clone(), apex, toward).is_some()) {
                let border = || Border {
                    toward: toward.clone(),
                    is_included: true,
                };
                windows.push(Window {
                    first: border(),
                    last: border(),
                });
            }
        }
        windows
    }

    /// The beacons that pull a point in the window straight to the corner.
    pub fn pulling_to_corner(&self, corner: CornerId, window: &Window) -> Option<Convex> {
        let apex = self.cells.walls.point(corner);
        let included = [window.first.is_included, window.last.is_included];
        let shadow = self.shadow(apex, window, included)?;
        if window.is_wide(apex) {
            return Some(shadow);
        }
        // The two borders of a single ray leave its whole line.
        let across = Line::perpendicular(apex, &window.first.toward);
        shadow.clip(&across, Half::RightOrOn)
    }

    /// Sets of beacons that pull a point against the middle of one of the corner's walls.
    /// They hold every beacon that does so to points of the set that come as near as one
    /// likes to its line through the corner.
    pub fn pulling_to_wall(&self, corner: CornerId, arm: Arm, windows: &[Window]) -> Vec<Convex> {
        let walls = &self.cells.walls;
        let (apex, far) = (walls.point(corner), walls.point(arm.far));
        let behind = |set: Convex| set.clip(&walls.line(arm.wall), Half::Right);
        let mut sets = Vec::new();
        for window in windows.iter().filter(|window| window.is_wide(apex)) {
            // A move beside a border comes from the window only on the window's side of
            // it, and it hits the wall only on the wall's side.
            let included = [
                orientation(apex, &window.first.toward, far).is_left(),
                orientation(apex, &window.last.toward, far).is_right(),
            ];
            sets.extend(self.shadow(apex, window, included).and_then(behind));
        }

        // Points next to the corner hit the wall under any beacon between the wall and
        // their own line through the corner. Those nearest to the wall have the most.
        if let Some(nearest) = self.nearest_to_wall(corner, arm) {
            let line = Line::joining(nearest, apex);
            let frame = self.frame.clone();
            let beside = match line.side(far).sign() {
                Ordering::Greater => frame.clip(&line, Half::Left),
                Ordering::Less => frame.clip(&line, Half::Right),
                Ordering::Equal => Some(frame),
            };
            sets.extend(beside.and_then(behind));
        }
        sets
    }

    /// Among the pieces that come up to the corner, the vertex at the least angle from the
    /// wall, if that is below 180°.
    fn nearest_to_wall(&self, corner: CornerId, arm: Arm) -> Option<&'a Point> {
        let walls = &self.cells.walls;
        let (apex, far) = (walls.point(corner), walls.point(arm.far));
        let mut nearest: Option<&Point> = None;
        for cell in self.cells.cells_around(corner) {
            let pieces = self.pieces[cell].iter();
            let at_corner = pieces.filter(|piece| piece.closure_contains(apex));
            for node in at_corner.flat_map(Convex::nodes) {
                let vertex = &node.point;
                let side = walls.side(arm.wall, vertex);
                if side.is_collinear() && vertex.cmp(apex) == far.cmp(apex) {
                    return Some(vertex);
                }
                let inward = orientation(apex, far, vertex);
                if side.is_left()
                    && nearest.is_none_or(|other| orientation(apex, vertex, other) == inward)
                {
                    nearest = Some(vertex);
                }
            }
        }
        nearest
    }

    /// The cone opposite to a window, with those of its two borders that are `included`.
    fn shadow(&self, apex: &Point, window: &Window, included: [bool; 2]) -> Option<Convex> {
        let away = |border: &Border| Line::joining(&border.toward.reduced(), apex).shortened();
        let after_first = if included[0] {
            Half::LeftOrOn
        } else {
            Half::Left
        };
        let before_last = if included[1] {
            Half::RightOrOn
        } else {
            Half::Right
        };
        let rest = self.frame.clone().clip(&away(&window.first), after_first)?;
        rest.clip(&away(&window.last), before_last)
    }
}

impl Window {
    fn is_wide(&self, apex: &Point) -> bool {
        order(apex, &self.first, &self.last).is_lt()
    }
}

/// `Less` if `a` comes first, counter-clockwise.
fn order(apex: &Point, a: &Border, b: &Border) -> Ordering {
    orientation(apex, &b.toward, &a.toward).sign()
}

/// The part of a set on the open ray from `apex` through `toward`.
fn on_ray(set: Convex, apex: &Point, toward: &Point) -> Option<Convex> {
    let [_, on_line, _] = set.split_three(&Line::joining(apex, toward));
    on_line?.clip(&Line::perpendicular(apex, toward), Half::Left)
}

/// The directions of a fan that meet a piece.
fn window_on(piece: &Convex, fan: &Fan) -> Option<Window> {
    let apex = &fan.apex;
    let mut seen = piece.clone();
    for (line, half) in fan.closed_halves() {
        seen = seen.clip(line, half)?;
    }
    let vertices = seen.nodes().iter().map(|node| &node.point);
    let others = vertices.filter(|&vertex| vertex != apex);
    let by_angle = |a: &&Point, b: &&Point| orientation(apex, b, a).sign();
    let border = |toward: &Point| {
        // The set lies on one side of a border, so it meets it in a vertex or an edge.
        let is_on = |point: &Point| orientation(apex, toward, point).is_collinear();
        let is_included = seen.edges().any(|(node, end)| {
            let has_vertex = node.has_point && node.point != *apex;
            let has_edge = node.has_edge && node.point != *end && is_on(end);
            is_on(&node.point) && (has_vertex || has_edge)
        });
        Border {
            toward: toward.clone(),
            is_included,
        }
    };
    Some(Window {
        first: border(others.clone().min_by(by_angle)?),
        last: border(others.max_by(by_angle)?),
    })
}

/// The same directions in the fewest windows, so that the way in which the set happens to
/// be cut up is not handed on to its image.
fn joined(apex: &Point, mut windows: Vec<Window>) -> Vec<Window> {
    windows.sort_by(|a, b| {
        let included_first = b.first.is_included.cmp(&a.first.is_included);
        order(apex, &a.first, &b.first).then(included_first)
    });
    let mut joined: Vec<Window> = Vec::new();
    for next in windows {
        let meets_next = |open: &&mut Window| match order(apex, &next.first, &open.last) {
            Ordering::Less => true,
            Ordering::Equal => open.last.is_included || next.first.is_included,
            Ordering::Greater => false,
        };
        let Some(open) = joined.last_mut().filter(meets_next) else {
            joined.push(next);
            continue;
        };
        match order(apex, &open.last, &next.last) {
            Ordering::Less => open.last = next.last,
            Ordering::Equal => open.last.is_included |= next.last.is_included,
            Ordering::Greater => {}
        }
    }
    joined
}
