//! The predicates beyond orientation, beside CGAL's. The answers must agree.

use crate::inputs::{Dice, ratio, save};
use crate::measure::{cgal, time};
use crate::predicates::{CASES, Pair, large, signs, small, tenths_and_thirds};
use beaconry::{
    CircleSide, Point, Segment, SegmentIntersection, compare_distances, dot_sign, in_circle,
};

#[derive(Clone, Copy)]
enum Predicate {
    X,
    Dot,
    Distances,
    Circle,
    Intersects,
    Intersection,
}

/// Each with its name in the table, and its name in cgal.cpp.
const PREDICATES: [(Predicate, &str, &str); 6] = [
    (Predicate::X, "`cmp_x`", "x"),
    (Predicate::Dot, "`dot_sign`", "dot"),
    (Predicate::Distances, "`compare_distances`", "distances"),
    (Predicate::Circle, "`in_circle`", "circle"),
    (Predicate::Intersects, "`Segment::intersects`", "intersects"),
    (
        Predicate::Intersection,
        "`Segment::intersection`",
        "intersection",
    ),
];

struct Input {
    name: &'static str,
    draw: fn(&mut Dice) -> Pair,
    is_tied: bool,
}

const INPUTS: [Input; 5] = [
    Input {
        name: "Small integers",
        draw: small,
        is_tied: false,
    },
    Input {
        name: "Denominators 10 and 3",
        draw: tenths_and_thirds,
        is_tied: false,
    },
    Input {
        name: "The same, ties",
        draw: tenths_and_thirds,
        is_tied: true,
    },
    Input {
        name: "200-bit rationals",
        draw: large,
        is_tied: false,
    },
    Input {
        name: "The same, ties",
        draw: large,
        is_tied: true,
    },
];

pub fn table() {
    println!("| Predicate | Input | beaconry | CGAL | CGAL ÷ ours |");
    println!("|---|---|--:|--:|--:|");
    for (predicate, name, cgal_name) in PREDICATES {
        for input in &INPUTS {
            let points = cases(predicate, input);
            let (ours, answers) = measure(predicate, &points);
            let (theirs, their_answers) = cgal(&[cgal_name, &save("kernel", &points)]);
            assert_eq!(answers, their_answers, "{name}, {}", input.name);
            let ratio = theirs / ours;
            let (ours, theirs) = (time(ours), time(theirs));
            println!(
                "| {name} | {} | {ours} | {theirs} | {ratio:.2} |",
                input.name
            );
        }
    }
}

/// Four points for each case.
fn cases(predicate: Predicate, input: &Input) -> Vec<Point> {
    let mut dice = Dice(1);
    let mut points = Vec::new();
    for _ in 0..CASES {
        let mut case = [0; 4].map(|_| (input.draw)(&mut dice));
        if input.is_tied {
            make_tie(predicate, &mut case);
        }
        points.extend(case.map(|[x, y]| Point::new(&x, &y).unwrap()));
    }
    points
}

/// Moves the last two points to where no filter can decide.
fn make_tie(predicate: Predicate, [a, b, c, d]: &mut [Pair; 4]) {
    let (dx, dy) = (&b[0] - &a[0], &b[1] - &a[1]);
    match predicate {
        Predicate::X => c[0] = b[0].clone(),
        // A square has a right angle and two equal sides at a, and lies on a circle.
        Predicate::Dot | Predicate::Distances | Predicate::Circle => {
            *c = [&a[0] - &dy, &a[1] + &dx];
            *d = [&b[0] - &dy, &b[1] + &dx];
        }
        // The second segment starts on the first.
        Predicate::Intersects | Predicate::Intersection => {
            *c = [&a[0] + dx * ratio(1, 3), &a[1] + dy * ratio(1, 3)];
        }
    }
}

/// The time for one case, and a digest of the answers, in CGAL's numbering.
fn measure(predicate: Predicate, points: &[Point]) -> (f64, u64) {
    let segment = |ends: &[Point]| Segment::new(&ends[0], &ends[1]);
    let segments: Vec<Segment> = points.chunks(2).map(segment).collect();
    match predicate {
        Predicate::X => signs(points, 4, |p| p[1].cmp_x(&p[2]) as i8),
        Predicate::Dot => signs(points, 4, |p| dot_sign(&p[0], &p[1], &p[2]) as i8),
        Predicate::Distances => signs(points, 4, |p| compare_distances(&p[0], &p[1], &p[2]) as i8),
        Predicate::Circle => signs(points, 4, |p| match in_circle(&p[0], &p[1], &p[2], &p[3]) {
            Some(CircleSide::Inside) => 1,
            Some(CircleSide::On) => 0,
            Some(CircleSide::Outside) | None => -1,
        }),
        Predicate::Intersects => signs(&segments, 2, |s| s[0].intersects(&s[1]).into()),
        Predicate::Intersection => signs(&segments, 2, |s| {
            // Without this, the point that nobody looks at might not be made.
            match std::hint::black_box(s[0].intersection(&s[1])) {
                SegmentIntersection::Disjoint => -1,
                SegmentIntersection::Cross { .. } | SegmentIntersection::Touch { .. } => 0,
                SegmentIntersection::Overlap { .. } => 1,
            }
        }),
    }
}
