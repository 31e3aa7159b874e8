//! Splines as Bézier curves, one for each span.

use super::chords::{Bezier, Weighted, Xy, difference, length, mix};

/// The highest degree that is read.
const MAX_DEGREE: usize = 25;

/// The spans of a NURBS curve, or why its data are not one.
pub(super) fn from_controls(
    degree: usize,
    knots: &[f64],
    controls: &[Weighted],
) -> Result<Vec<Bezier>, &'static str> {
    if !(1..=MAX_DEGREE).contains(&degree) {
        return Err("its degree is not from 1 to 25");
    }
    if knots.len() != controls.len() + degree + 1 || !knots.is_sorted() {
        return Err("its knots do not fit its control points");
    }
    if controls.iter().any(|control| control[2] <= 0.0) {
        return Err("a weight is not above zero");
    }
    let mut curves = Vec::new();
    for span in degree..controls.len() {
        let (start, end) = (knots[span], knots[span + 1]);
        if start == end {
            continue;
        }
        if !curves.is_empty() && knots[span - degree] == start {
            return Err("a knot is repeated so often that the curve comes apart");
        }
        // Each Bézier point is the blossom with `start` for some arguments and `end`
        // for the others: de Boor's algorithm, with its own argument in each round.
        let mut curve = Vec::new();
        for ends in 0..=degree {
            let mut points = controls[span - degree..=span].to_vec();
            for round in 1..=degree {
                let argument = if round <= ends { end } else { start };
                for at in (round..=degree).rev() {
                    let (low, high) = (knots[span - degree + at], knots[span + 1 + at - round]);
                    points[at] = mix(points[at - 1], points[at], (argument - low) / (high - low));
                }
            }
            curve.push(points[degree]);
        }
        curves.push(curve);
    }
    if curves.is_empty() {
        return Err("it has no span");
    }
    Ok(curves)
}

/// The cubic spline through the points, with the distances between them as its
/// parameter. At an end it has the given direction, or else no curvature.
pub(super) fn through(
    mut points: Vec<Xy>,
    directions: [Option<Xy>; 2],
) -> Result<Vec<Bezier>, &'static str> {
    points.dedup();
    if points.len() < 2 {
        return Err("it has neither control points nor two fit points");
    }
    let steps: Vec<_> = points
        .windows(2)
        .map(|pair| difference(pair[1], pair[0]))
        .collect();
    let tangents = solve(equations(&steps, directions));
    let mut curves = Vec::new();
    for (index, &step) in steps.iter().enumerate() {
        let third = length(step) / 3.0;
        let control = |at: usize, along: f64| {
            let [x, y] = [0, 1].map(|axis| points[at][axis] + along * tangents[at][axis]);
            [x, y, 1.0]
        };
        curves.push(vec![
            control(index, 0.0),
            control(index, third),
            control(index + 1, -third),
            control(index + 1, 0.0),
        ]);
    }
    Ok(curves)
}

/// `before`, `own` and `after` times three tangents in a row add up to `sum`.
#[derive(Clone, Copy)]
struct Equation {
    before: f64,
    own: f64,
    after: f64,
    sum: Xy,
}

/// One for each point. Between the ends, they make the second derivative continuous.
fn equations(steps: &[Xy], directions: [Option<Xy>; 2]) -> Vec<Equation> {
    let unit = |vector: Xy| vector.map(|part| part / length(vector));
    let at_end =
        |direction: Option<Xy>, step: Xy| match direction.filter(|&given| length(given) > 0.0) {
            Some(given) => Equation {
                before: 0.0,
                own: 1.0,
                after: 0.0,
                sum: unit(given),
            },
            // Of `before` and `after`, the one that points past the end is never used.
            None => Equation {
                before: 1.0,
                own: 2.0,
                after: 1.0,
                sum: unit(step).map(|part| 3.0 * part),
            },
        };
    let mut equations = vec![at_end(directions[0], steps[0])];
    for pair in steps.windows(2) {
        let (back, ahead) = (length(pair[0]), length(pair[1]));
        equations.push(Equation {
            before: ahead,
            own: 2.0 * (back + ahead),
            after: back,
            sum: [0, 1]
                .map(|axis| 3.0 * (ahead * unit(pair[0])[axis] + back * unit(pair[1])[axis])),
        });
    }
    equations.push(at_end(directions[1], steps[steps.len() - 1]));
    equations
}

/// Elimination forwards, and substitution backwards. `own` outweighs the other two
/// factors in every equation, so no pivot is small.
fn solve(mut equations: Vec<Equation>) -> Vec<Xy> {
    for index in 1..equations.len() {
        let previous = equations[index - 1];
        let equation = &mut equations[index];
        let factor = equation.before / previous.own;
        equation.own -= factor * previous.after;
        equation.sum = difference(equation.sum, previous.sum.map(|part| part * factor));
    }
    let mut tangents = Vec::new();
    let mut next = [0.0; 2];
    for equation in equations.iter().rev() {
        next = [0, 1].map(|axis| (equation.sum[axis] - equation.after * next[axis]) / equation.own);
        tangents.push(next);
    }
    tangents.reverse();
    tangents
}
