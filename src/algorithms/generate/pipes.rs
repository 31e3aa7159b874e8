//! Trees of level pipes of height one, joined by upright bars.
//!
//! ```text
//!   +---------------------+
//!   +------------------+  |     A bar has two or three pipes on one side,
//!        +--+          |  |     or one on each side,
//!        |  |          |  |     or is a dead end.
//!        |  +----------+  |
//!        +----------------+
//! ```
//!
//! Nothing can cross. Each pipe has a row of its own, and all that hangs on it has a
//! range of rows around that. And a pipe is longer than all that turns back beside it.

use crate::arith::Point;
use crate::polygon::rings::drop_redundant;

/// A short pipe, a bar's width, a dead end and a space between rows are from 1 to this.
const LONGEST_STEP: usize = 3;

/// The ring of a tree with so many reflex vertices. Its coordinates are not negative.
/// `choose` gives a number below its argument.
pub(super) fn pipes(reflex: usize, choose: impl FnMut(usize) -> usize) -> Vec<Point> {
    let mut plumber = Plumber {
        choose,
        next_row: 0,
    };
    let root = plumber.pipe(reflex);
    let mut ring = Vec::new();
    root.outline(0, 1, &mut ring);
    drop_redundant(&mut ring);
    ring
}

/// A pipe, the bar at its far end, and all that hangs on that.
#[derive(Default)]
struct Pipe {
    /// The y of its floor.
    row: i64,
    length: i64,
    bar_width: i64,
    bar_bottom: i64,
    bar_top: i64,
    /// The pipes that turn back from the bar, upward.
    returning: Vec<Pipe>,
    /// The pipe that goes on from the bar's other side.
    onward: Option<Box<Pipe>>,
    /// How far all this reaches from the pipe's mouth.
    reach: i64,
}

struct Plumber<F> {
    choose: F,
    /// The lowest row that is still free.
    next_row: i64,
}

impl<F: FnMut(usize) -> usize> Plumber<F> {
    fn step(&mut self) -> i64 {
        1 + (self.choose)(LONGEST_STEP) as i64
    }

    fn take_row(&mut self) -> i64 {
        let row = self.next_row;
        self.next_row += 1 + self.step();
        row
    }

    /// One bar in four shares out its vertices at random, so the depth is logarithmic.
    fn pipe(&mut self, reflex: usize) -> Pipe {
        let mut pipe = match (reflex, (self.choose)(8)) {
            (0 | 1, _) => self.dead_end(reflex == 1),
            (_, 0) => self.elbow(reflex - 2),
            (4.., 1 | 2) => {
                let first = (self.choose)(reflex - 3);
                self.turning_back(&[first, reflex - 4 - first])
            }
            _ => self.turning_back(&[reflex - 2]),
        };
        let longest_return = pipe.returning.iter().map(|other| other.reach).max();
        pipe.length = longest_return.unwrap_or(0) + self.step();
        pipe.bar_width = self.step();
        let beyond = pipe.onward.as_ref().map_or(0, |onward| onward.reach);
        pipe.reach = pipe.length + pipe.bar_width + beyond;
        pipe
    }

    fn dead_end(&mut self, is_bent: bool) -> Pipe {
        let bend = if is_bent { self.step() } else { 0 };
        let bar_bottom = self.next_row;
        self.next_row += bend;
        let top_row = self.take_row();
        let bends_up = (self.choose)(2) == 0;
        Pipe {
            row: if bends_up { bar_bottom } else { top_row },
            bar_bottom,
            bar_top: top_row + 1,
            ..Pipe::default()
        }
    }

    fn elbow(&mut self, reflex: usize) -> Pipe {
        let (row, onward);
        if (self.choose)(2) == 0 {
            row = self.take_row();
            onward = self.pipe(reflex);
        } else {
            onward = self.pipe(reflex);
            row = self.take_row();
        }
        Pipe {
            row,
            bar_bottom: row.min(onward.row),
            bar_top: row.max(onward.row) + 1,
            onward: Some(Box::new(onward)),
            ..Pipe::default()
        }
    }

    /// With one more pipe for each share of the reflex vertices.
    fn turning_back(&mut self, shares: &[usize]) -> Pipe {
        let (below, above) = shares.split_at((self.choose)(shares.len() + 1));
        let mut returning: Vec<Pipe> = below.iter().map(|&share| self.pipe(share)).collect();
        let row = self.take_row();
        returning.extend(above.iter().map(|&share| self.pipe(share)));
        Pipe {
            row,
            bar_bottom: row.min(returning[0].row),
            bar_top: row.max(returning[shares.len() - 1].row) + 1,
            returning,
            ..Pipe::default()
        }
    }
}

impl Pipe {
    /// Walks round counter-clockwise, from the mouth back to it. `heading` is 1 for a
    /// pipe that leads right, and −1 for one that leads left. Some points are no corners.
    fn outline(&self, mouth: i64, heading: i64, ring: &mut Vec<Point>) {
        // The walk out has the pipe on its left, so for leading left all is upside down.
        let right_hand_first = |low, high| {
            if heading > 0 {
                (low, high)
            } else {
                (high, low)
            }
        };
        let (way_out, way_back) = right_hand_first(self.row, self.row + 1);
        let (first_end, last_end) = right_hand_first(self.bar_bottom, self.bar_top);
        let near = mouth + heading * self.length;
        let far = near + heading * self.bar_width;
        let mut returning: Vec<&Pipe> = self.returning.iter().collect();
        returning.sort_by_key(|other| -heading * other.row);
        let on_left = returning.partition_point(|other| heading * (other.row - self.row) > 0);

        ring.extend([(mouth, way_out), (near, way_out)].map(Point::from));
        for other in &returning[on_left..] {
            other.outline(near, -heading, ring);
        }
        ring.extend([(near, first_end), (far, first_end)].map(Point::from));
        if let Some(onward) = &self.onward {
            onward.outline(far, heading, ring);
        }
        ring.extend([(far, last_end), (near, last_end)].map(Point::from));
        for other in &returning[..on_left] {
            other.outline(near, -heading, ring);
        }
        ring.extend([(near, way_back), (mouth, way_back)].map(Point::from));
    }
}
