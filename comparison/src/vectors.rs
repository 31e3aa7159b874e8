//! Whether vector instructions would speed up a batch of side tests.
//!
//! Both versions work on the kernel's own layout, three `i64` to a point or line.

use crate::inputs::Dice;
use crate::measure::{best, time};
use std::hint::black_box;
use wide::{CmpGt, f64x4};

type Triple = [i64; 3];

fn exact(line: &Triple, point: &Triple) -> i8 {
    (0..3)
        .map(|at| i128::from(line[at]) * i128::from(point[at]))
        .sum::<i128>()
        .signum() as i8
}

fn filtered(line: &Triple, points: &[Triple; 4]) -> [i8; 4] {
    let terms =
        [0, 1, 2].map(|at| f64x4::from(points.map(|point| point[at] as f64)) * line[at] as f64);
    let value = terms[0] + terms[1] + terms[2];
    let error = (terms[0].abs() + terms[1].abs() + terms[2].abs()) * 2f64.powi(-48);
    let (left, right) = (
        value.cmp_gt(error).move_mask(),
        (-value).cmp_gt(error).move_mask(),
    );
    std::array::from_fn(|lane| match (left >> lane & 1) - (right >> lane & 1) {
        0 => exact(line, &points[lane]),
        side => side as i8,
    })
}

pub fn table() {
    let mut dice = Dice(5);
    let mut triple = || [0; 3].map(|_| dice.below(2_000_001) - 1_000_000);
    let batches: Vec<_> = (0..2048)
        .map(|_| (triple(), [0; 4].map(|_| triple())))
        .collect();
    let one_by_one = |all: &Vec<(Triple, [Triple; 4])>| {
        all.iter()
            .map(|(line, points)| points.map(|at| exact(line, &at)))
            .collect::<Vec<_>>()
    };
    let at_once = |all: &Vec<(Triple, [Triple; 4])>| {
        all.iter()
            .map(|(line, points)| filtered(line, points))
            .collect::<Vec<_>>()
    };
    let (scalar, vector) = (
        best(|| black_box(&batches), one_by_one),
        best(|| black_box(&batches), at_once),
    );
    assert_eq!(scalar.1, vector.1);
    let [scalar, vector] = [scalar.0, vector.0].map(|seconds| time(seconds / 2048.0));
    println!(
        "Four points against a line take {scalar} in exact integers, and {vector} with a vector filter."
    );
}
