//! Predicates and constructions on a few points. They are too quick to leave the thread.

use crate::numbers::{Number, Place};
use beaconry::{CircleSide, Orientation, Segment, SegmentIntersection};
use pyo3::prelude::*;

/// A segment, as its two ends.
pub type Ends = (Place, Place);

pub fn segment_of((from, to): Ends) -> Segment {
    Segment::new(from.0, to.0)
}

pub fn ends_of(segment: &Segment) -> Ends {
    (Place(segment.from.clone()), Place(segment.to.clone()))
}

fn sign(orientation: Orientation) -> i8 {
    match orientation {
        Orientation::Left => 1,
        Orientation::Collinear => 0,
        Orientation::Right => -1,
    }
}

#[pyfunction]
pub fn orientation(a: Place, b: Place, c: Place) -> i8 {
    sign(beaconry::orientation(&a.0, &b.0, &c.0))
}

#[pyfunction]
pub fn perturbed_orientation(a: Place, b: Place, c: Place) -> i8 {
    sign(beaconry::perturbed_orientation(&a.0, &b.0, &c.0))
}

#[pyfunction]
pub fn dot_sign(a: Place, b: Place, c: Place) -> i8 {
    beaconry::dot_sign(&a.0, &b.0, &c.0) as i8
}

#[pyfunction]
pub fn compare_distances(origin: Place, a: Place, b: Place) -> i8 {
    beaconry::compare_distances(&origin.0, &a.0, &b.0) as i8
}

#[pyfunction]
pub fn in_circle(a: Place, b: Place, c: Place, point: Place) -> Option<&'static str> {
    Some(match beaconry::in_circle(&a.0, &b.0, &c.0, &point.0)? {
        CircleSide::Inside => "inside",
        CircleSide::On => "on",
        CircleSide::Outside => "outside",
    })
}

#[pyfunction]
pub fn midpoint(a: Place, b: Place) -> Place {
    Place(a.0.midpoint(&b.0))
}

#[pyfunction]
pub fn squared_distance(a: Place, b: Place) -> Number {
    Number(a.0.squared_distance(&b.0))
}

#[pyfunction]
pub fn compare_lengths(segment: Ends, other: Ends) -> i8 {
    segment_of(segment).cmp_length(&segment_of(other)) as i8
}

#[pyfunction]
pub fn segment_contains(segment: Ends, point: Place) -> bool {
    segment_of(segment).contains(&point.0)
}

#[pyfunction]
pub fn nearest_point(segment: Ends, point: Place) -> Place {
    Place(segment_of(segment).nearest_point(&point.0))
}

#[derive(IntoPyObject)]
pub struct Meeting {
    kind: &'static str,
    at: Option<Place>,
    along: Option<Ends>,
    is_end: Option<(bool, bool)>,
}

#[pyfunction]
pub fn segment_intersection(segment: Ends, other: Ends) -> Meeting {
    let of_kind = |kind| Meeting {
        kind,
        at: None,
        along: None,
        is_end: None,
    };
    match segment_of(segment).intersection(&segment_of(other)) {
        SegmentIntersection::Disjoint => of_kind("disjoint"),
        SegmentIntersection::Cross { at } => Meeting {
            at: Some(Place(at)),
            ..of_kind("cross")
        },
        SegmentIntersection::Touch { at, is_end } => Meeting {
            at: Some(Place(at)),
            is_end: Some(is_end.into()),
            ..of_kind("touch")
        },
        SegmentIntersection::Overlap { along } => Meeting {
            along: Some(ends_of(&along)),
            ..of_kind("overlap")
        },
    }
}

#[pyclass(frozen, eq, hash, module = "beaconry._core")]
#[derive(PartialEq, Hash)]
pub struct Line(beaconry::Line);

#[pymethods]
impl Line {
    #[staticmethod]
    fn through(start: Place, end: Place) -> Option<Self> {
        beaconry::Line::through(&start.0, &end.0).map(Self)
    }

    fn side(&self, point: Place) -> i8 {
        sign(self.0.side(&point.0))
    }

    fn foot(&self, point: Place) -> Place {
        Place(self.0.foot(&point.0))
    }

    fn intersection(&self, other: &Self) -> Option<Place> {
        self.0.intersection(&other.0).map(Place)
    }
}
