//! Errors of the library, as the exceptions of `beaconry._errors`.

use crate::numbers::Place;
use beaconry::io::{
    FloorCause, FrameError, ReadError, ReadErrorKind, ReadFloorError, VenueCause, VenueError,
};
use beaconry::{
    FloorError, GenerateError, NumberError, PlacementError, Point, PointError, PolygonError,
    RegionError, ShapeError, ToleranceError,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use std::any::Any;
use std::fmt::Display;

/// An exception that is not yet made. Unlike one, it needs no GIL.
pub struct Failure(Box<Details>);

#[derive(Default, IntoPyObject)]
struct Details {
    /// The name of its class.
    name: &'static str,
    message: String,
    point: Option<Place>,
    /// 0 for the outer ring, and k for the k-th hole.
    ring: Option<usize>,
    line: Option<usize>,
    column: Option<usize>,
    /// The argument that gave the file at fault.
    argument: Option<&'static str>,
    notes: Vec<String>,
}

const INTERNAL: &str = "InternalError";

impl Failure {
    fn new(name: &'static str, message: impl Display, point: Option<&Point>) -> Self {
        Self(Box::new(Details {
            name,
            message: message.to_string(),
            point: point.cloned().map(Place),
            ..Details::default()
        }))
    }

    pub fn input(message: impl Display) -> Self {
        Self::new("InputError", message, None)
    }

    pub fn bug(what: impl Display) -> Self {
        let message = format!("internal error, which is a bug: {what}");
        Self::new(INTERNAL, message, None)
    }

    pub fn of_panic(payload: &(dyn Any + Send)) -> Self {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(payload.downcast_ref::<&str>().copied());
        Self::bug(message.unwrap_or("a panic without a message"))
    }

    /// Puts the place before the message.
    pub fn after(mut self, place: impl Display) -> Self {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }

    fn of_file(error: &ReadError, argument: &'static str) -> Self {
        let mut failure = match error.kind() {
            ReadErrorKind::Internal => return Self::new(INTERNAL, error, None),
            ReadErrorKind::Polygon(fault) => Self::from(fault.clone()),
            _ => Self::new("ReadError", error, None),
        };
        let details = &mut *failure.0;
        if details.name == "PolygonError" {
            details.name = "ReadPolygonError";
        }
        details.message = error.to_string();
        if error.is_repairable() {
            details.message += "; --repair mends this";
        }
        if error.is_skippable() {
            details.message += "; --skip-invalid leaves such polygons out";
        }
        for property in error.properties() {
            let note = format!("--where can select by {property:.8}");
            details.notes.push(note);
        }
        details.line = error.position().map(|at| at.line);
        details.column = error.position().map(|at| at.column);
        details.argument = Some(argument);
        failure
    }
}

/// Reads a struct from the attributes of an object. The derived code makes a `TypeError` of
/// whatever a field raises, be it a `NumberError` or Ctrl-C, and this undoes that.
pub fn fields<'py, T>(object: &Bound<'py, PyAny>) -> PyResult<T>
where
    T: for<'a> FromPyObject<'a, 'py, Error = PyErr>,
{
    let py = object.py();
    object
        .extract()
        .map_err(|error: PyErr| match error.cause(py) {
            Some(cause) if !cause.is_instance_of::<PyTypeError>(py) => cause,
            _ => error,
        })
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        Python::attach(|py| {
            let errors = py.import("beaconry._errors");
            match errors.and_then(|errors| errors.call_method1("from_core", (*failure.0,))) {
                Ok(exception) => Self::from_value(exception),
                Err(error) => error,
            }
        })
    }
}

impl From<NumberError> for Failure {
    fn from(error: NumberError) -> Self {
        Self::new("NumberError", error, None)
    }
}

impl From<PolygonError> for Failure {
    fn from(error: PolygonError) -> Self {
        use PolygonError as E;
        let (ring, point) = match &error {
            E::Internal { what, .. } => return Self::bug(what),
            E::Crossing { rings, at, .. } | E::Overlap { rings, at, .. } => {
                (Some(rings[0]), Some(at))
            }
            E::MisplacedHole { ring, at, .. }
            | E::SelfTouch { ring, at, .. }
            | E::Spike { ring, at, .. } => (Some(*ring), Some(at)),
            E::Disconnected { at, .. } => (None, Some(at)),
            E::TooFewVertices { ring, .. } => (Some(*ring), None),
            _ => (None, None),
        };
        let mut failure = Self::new("PolygonError", &error, point);
        failure.0.ring = ring.map(|ring| ring.index());
        failure
    }
}

impl From<RegionError> for Failure {
    fn from(error: RegionError) -> Self {
        use RegionError as E;
        let point = match &error {
            E::Internal { what, .. } => return Self::bug(what),
            E::Contradiction { at, .. }
            | E::EmptySegment { at, .. }
            | E::ExcludedOutside { at, .. }
            | E::NotConvex { at, .. }
            | E::Overlap { at, .. } => Some(at),
            _ => None,
        };
        Self::new("RegionError", &error, point)
    }
}

impl From<GenerateError> for Failure {
    fn from(error: GenerateError) -> Self {
        match error {
            GenerateError::Internal { what, .. } => Self::bug(what),
            other => Self::new("GenerateError", other, None),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::of_file(&error, "source")
    }
}

impl From<ReadFloorError> for Failure {
    fn from(error: ReadFloorError) -> Self {
        use FloorError::{Internal, NoAreaAt, TooNearWall};
        let mut failure = match &*error.cause {
            FloorCause::Plan(cause) => Self::of_file(cause, "source"),
            FloorCause::Doors(cause) => Self::of_file(cause, "doors"),
            FloorCause::Obstacles(cause) => Self::of_file(cause, "obstacles"),
            FloorCause::Floor(Internal { what, .. }) => Self::bug(what),
            FloorCause::Floor(NoAreaAt { point, .. } | TooNearWall { point, .. })
            | FloorCause::Frame(FrameError::NotDegrees { point, .. }) => {
                Self::new("FloorError", &error, Some(point))
            }
            _ => Self::new("FloorError", &error, None),
        };
        failure.0.notes.splice(..0, error.notes);
        failure
    }
}

impl From<VenueError> for Failure {
    fn from(error: VenueError) -> Self {
        use ToleranceError::{SquareAmbiguous, SquareOutside};
        let (name, point) = match error.cause() {
            VenueCause::Point(cause) => ("PointError", Some(cause.point())),
            VenueCause::Shape(cause) => ("ShapeError", place_of_shape(cause)),
            VenueCause::Tolerance(
                SquareOutside { beacon, .. } | SquareAmbiguous { beacon, .. },
            ) => ("ToleranceError", Some(beacon)),
            VenueCause::Tolerance(_) => ("ToleranceError", None),
            VenueCause::Placement(PlacementError::NoRoom { near, .. }) => {
                ("PlacementError", Some(near))
            }
            VenueCause::Placement(_) | VenueCause::SitesFail(_) => ("PlacementError", None),
            VenueCause::NoDecimalBeacon(cause) => ("ExportError", Some(&cause.beacon)),
            VenueCause::Internal(_) => (INTERNAL, None),
            _ => ("InputError", None),
        };
        let mut failure = Self::new(name, &error, point);
        failure.0.notes = error.notes().to_vec();
        failure
    }
}

fn place_of_shape(error: &ShapeError) -> Option<&Point> {
    match error {
        ShapeError::HasHole { at, .. } => Some(at),
        ShapeError::Slanted { segment, .. } => Some(&segment.from),
        ShapeError::NotMonotone { horizontal, .. } => Some(&horizontal.from),
        _ => None,
    }
}

impl From<PointError> for Failure {
    fn from(error: PointError) -> Self {
        VenueError::from(error).into()
    }
}

impl From<ToleranceError> for Failure {
    fn from(error: ToleranceError) -> Self {
        VenueError::from(error).into()
    }
}
