//! Curves as chords, to a known error.
//!
//! Doubles choose the corners here, and each is then rounded to a short decimal.
//! Nine tenths of the error that is allowed go to the chords, and the rest to that
//! rounding. From there on, the corners are exact like any others.

use super::transform::PLACES;
use crate::arith::Point;
use std::f64::consts::{FRAC_PI_4, TAU};

/// The error allowed by default, as a share of the curve's size. A circle gets 34 chords.
const RELATIVE_ERROR: f64 = 1.0 / 400.0;
const SHARE_OF_CHORDS: f64 = 0.9;
/// No error is promised below this share of the coordinates, which leaves three
/// digits of a double for its own rounding.
const RESOLUTION: f64 = 1e-13;
/// The most chords for one curve.
const MAX_CHORDS: usize = 100_000;
/// A piece of a spline is halved at most so often.
const MAX_HALVINGS: usize = 40;

pub(super) type Xy = [f64; 2];

/// A control point as (w·x, w·y, w), with a weight w above zero.
pub(super) type Weighted = [f64; 3];

/// The control points of a rational Bézier curve.
pub(super) type Bezier = Vec<Weighted>;

/// A curve that would take too many chords, or is beyond the range of doubles.
pub(super) struct TooFine;

/// The points `centre + first·cos t + second·sin t`. The two axes are perpendicular.
pub(super) struct Arc {
    pub centre: Xy,
    pub first: Xy,
    pub second: Xy,
    pub start: f64,
    /// Negative to run backwards.
    pub sweep: f64,
}

impl Arc {
    fn at(&self, angle: f64) -> Xy {
        let (sin, cos) = angle.sin_cos();
        [0, 1].map(|axis| self.centre[axis] + self.first[axis] * cos + self.second[axis] * sin)
    }
}

pub(super) fn length([x, y]: Xy) -> f64 {
    x.hypot(y)
}

pub(super) fn difference(to: Xy, from: Xy) -> Xy {
    [to[0] - from[0], to[1] - from[1]]
}

/// The point a `share` of the way from `a` to `b`.
pub(super) fn mix(a: Weighted, b: Weighted, share: f64) -> Weighted {
    [0, 1, 2].map(|at| a[at] * (1.0 - share) + b[at] * share)
}

fn position([x, y, weight]: Weighted) -> Xy {
    [x / weight, y / weight]
}

fn decimal([x, y]: Xy, places: u32) -> Result<Point, TooFine> {
    Ok(Point::from_f64(x, y).map_err(|_| TooFine)?.rounded(places))
}

/// The error allowed for one curve, and the decimal places that fit it.
struct Tolerance {
    of_chords: f64,
    places: u32,
}

impl Tolerance {
    /// Ends are kept finer, since other lines meet them.
    fn end(&self, at: Xy) -> Result<Point, TooFine> {
        decimal(at, self.places.max(PLACES))
    }
}

/// Makes the chords of one entity.
pub(super) struct Chords {
    /// The error that the user allows, if any.
    allowed: Option<f64>,
    /// No chord so far is farther than this from its curve.
    pub worst: f64,
}

impl Chords {
    pub fn new(allowed: Option<f64>) -> Self {
        Self {
            allowed,
            worst: 0.0,
        }
    }

    fn error_for(&self, size: f64) -> f64 {
        self.allowed.unwrap_or(size * RELATIVE_ERROR)
    }

    /// For a curve of some `size`, worked out with numbers up to `reach`.
    fn tolerance(&mut self, size: f64, reach: f64) -> Result<Tolerance, TooFine> {
        let least = (reach * RESOLUTION).max(f64::MIN_POSITIVE);
        let error = self.error_for(size).max(least);
        if !error.is_finite() || self.allowed.is_some_and(|allowed| allowed < least) {
            return Err(TooFine);
        }
        self.worst = self.worst.max(error);
        // Rounding to a step moves a point by less than the step.
        let step = error * (1.0 - SHARE_OF_CHORDS);
        Ok(Tolerance {
            of_chords: error * SHARE_OF_CHORDS,
            places: (-step.log10()).ceil().max(0.0) as u32,
        })
    }

    /// The corners, with both ends.
    pub fn arc(&mut self, arc: &Arc) -> Result<Vec<Point>, TooFine> {
        let radius = length(arc.first).max(length(arc.second));
        let size = radius * arc.sweep.abs().min(2.0);
        let tolerance = self.tolerance(size, length(arc.centre) + radius)?;
        // The second derivative is no longer than the radius, so a chord over the
        // angle a is within radius·a²/8 of the curve.
        let widest = (8.0 * tolerance.of_chords / radius).sqrt().min(FRAC_PI_4);
        let count = (arc.sweep.abs() / widest).ceil() as usize;
        if count > MAX_CHORDS {
            return Err(TooFine);
        }
        let mut corners = vec![tolerance.end(arc.at(arc.start))?];
        for step in 1..count {
            let angle = arc.start + arc.sweep * step as f64 / count as f64;
            corners.push(decimal(arc.at(angle), tolerance.places)?);
        }
        if arc.sweep.abs() == TAU {
            corners.push(corners[0].clone());
        } else {
            corners.push(tolerance.end(arc.at(arc.start + arc.sweep))?);
        }
        Ok(corners)
    }

    /// The corners strictly between two vertices of a polyline. The bulge is the
    /// tangent of a quarter of the arc's angle, and positive counter-clockwise.
    ///
    /// ```text
    ///        centre
    ///       /   |  \         The sagitta s is bulge·chord/2, and the centre is
    ///   from----+---to       (1/bulge − bulge)/4 chords to the left of the middle.
    ///       `-._s_.-'
    /// ```
    pub fn bulge(&mut self, from: Xy, to: Xy, bulge: f64) -> Result<Vec<Point>, TooFine> {
        let chord = difference(to, from);
        let sagitta = bulge.abs() * length(chord) / 2.0;
        // The centre of so flat an arc may be too far away to work with.
        if sagitta <= self.error_for(length(chord)) && bulge.abs() < 1.0 {
            self.worst = self.worst.max(sagitta);
            return Ok(Vec::new());
        }
        let offset = (1.0 / bulge - bulge) / 4.0;
        let centre = [
            from[0] + chord[0] / 2.0 - chord[1] * offset,
            from[1] + chord[1] / 2.0 + chord[0] * offset,
        ];
        let first = difference(from, centre);
        let mut corners = self.arc(&Arc {
            centre,
            first,
            second: [-first[1], first[0]],
            start: 0.0,
            sweep: 4.0 * bulge.atan(),
        })?;
        corners.pop();
        corners.remove(0);
        Ok(corners)
    }

    /// The corners of curves that follow one another, with both ends.
    pub fn beziers(&mut self, curves: Vec<Bezier>) -> Result<Vec<Point>, TooFine> {
        let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        for at in curves.iter().flatten().copied().map(position) {
            if !length(at).is_finite() {
                return Err(TooFine);
            }
            low = [low[0].min(at[0]), low[1].min(at[1])];
            high = [high[0].max(at[0]), high[1].max(at[1])];
        }
        let [width, height] = difference(high, low);
        let tolerance = self.tolerance(width.max(height), length(low).max(length(high)))?;

        let mut ends = vec![position(curves[0][0])];
        // The next piece is last.
        let mut pending: Vec<_> = curves.into_iter().rev().map(|curve| (curve, 0)).collect();
        while let Some((curve, halvings)) = pending.pop() {
            if is_flat(&curve, tolerance.of_chords) {
                ends.push(position(curve[curve.len() - 1]));
            } else if halvings < MAX_HALVINGS && ends.len() < MAX_CHORDS {
                let [first, second] = halves(curve);
                pending.push((second, halvings + 1));
                pending.push((first, halvings + 1));
            } else {
                return Err(TooFine);
            }
        }
        let mut corners = vec![tolerance.end(ends[0])?];
        for &end in &ends[1..ends.len() - 1] {
            corners.push(decimal(end, tolerance.places)?);
        }
        corners.push(tolerance.end(ends[ends.len() - 1])?);
        Ok(corners)
    }
}

/// Whether the control points are all near the chord. The curve is in their convex
/// hull, since the weights are positive, so then it is as near.
fn is_flat(curve: &Bezier, tolerance: f64) -> bool {
    let start = position(curve[0]);
    let chord = difference(position(curve[curve.len() - 1]), start);
    let squared = chord[0] * chord[0] + chord[1] * chord[1];
    curve.iter().all(|&control| {
        let offset = difference(position(control), start);
        let along = offset[0] * chord[0] + offset[1] * chord[1];
        let share = if squared > 0.0 {
            (along / squared).clamp(0.0, 1.0)
        } else {
            0.0
        };
        length(difference(offset, chord.map(|part| part * share))) <= tolerance
    })
}

/// De Casteljau's construction.
fn halves(mut level: Bezier) -> [Bezier; 2] {
    let (mut first, mut second) = (Vec::new(), Vec::new());
    while let Some(&last) = level.last() {
        first.push(level[0]);
        second.push(last);
        level = level
            .windows(2)
            .map(|pair| mix(pair[0], pair[1], 0.5))
            .collect();
    }
    second.reverse();
    [first, second]
}
