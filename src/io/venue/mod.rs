//! Whole tasks on a floor, in the user's coordinates: what each command of the program
//! does. May use `floor`, `frame`, `read`, `svg` and `write`.
//!
//! | Files | Job |
//! |---|---|
//! | `parts` | Which parts a task is about |
//! | `request`, `methods`, `proofs`, `placed` | Placing beacons, and writing them as decimals |
//! | `verdict`, `verification`, `tolerant` | Judging beacons |
//! | `certificate` | The proof of a placement or a verdict |
//! | `trip`, `sets` | Paths; regions and kernels |
//! | `summary` | The floor itself as an answer |
//! | `pictures`, `failures`, `json` | What is worked out only to be drawn or written |
//! | `error` | Why there is no answer |
//!
//! Every public point is in the user's coordinates, and every private function works
//! in the local ones of the floor's frame.

mod certificate;
mod error;
mod failures;
mod json;
mod methods;
mod parts;
mod pictures;
mod placed;
#[cfg(feature = "optimize")]
mod proofs;
mod request;
mod sets;
mod summary;
mod tolerant;
mod trip;
mod verdict;
mod verification;

pub use error::{VenueCause, VenueError};
pub use placed::Placed;
pub use request::{Method, PlaceOptions};
pub use sets::VenueRegion;
pub use trip::Trip;
pub use verdict::{Job, Verdict};
pub use verification::Verification;

use crate::algorithms::Parts;
use crate::arith::Point;
use crate::attraction::Tolerance;
use crate::io::floor::FloorPlan;
use crate::io::frame::Frame;
use crate::io::svg::Drawing;
use crate::io::write::{Export, ExportFormat};
use crate::polygon::Polygon;
use crate::util::guard;
use std::sync::{Arc, OnceLock};

type Outcome<T> = Result<T, VenueError>;

/// A floor of one or more parts, to place beacons in and to ask about.
///
/// Its methods do what the commands of the program do. Points go in and come out in
/// the user's coordinates, and lengths and areas are the floor's own: metres, if the
/// points are degrees. Covering is about all the parts. Any other task takes
/// [the one part](Self::one_part) that its points are in. Cloning copies no polygon.
///
/// ```
/// use beaconry::io::{Answer, FloorOptions, Job, PlaceOptions, Venue, read_floor};
/// let rooms = b"POLYGON ((0 0, 4 0, 4 3, 0 3)) POLYGON ((5 0, 8 0, 8 3, 5 3))";
/// let venue = Venue::new(read_floor(rooms, &FloorOptions::default())?)?;
/// let placed = venue.place(Job::Cover, &PlaceOptions::default())?;
/// assert_eq!(placed.beacons.len(), 2);
///
/// let with_one = venue.verify(Job::Cover, &placed.beacons[..1])?;
/// assert!(!with_one.verdict().holds());
/// assert!(with_one.picture(false)?.text.contains("not covered"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Venue {
    /// It has at least one part.
    floor: Arc<FloorPlan>,
    /// Of the floor's parts.
    index: Arc<OnceLock<Parts>>,
    name: String,
    tolerance: Option<Tolerance>,
}

/// A result that can be saved and drawn, as the program's `--output` and `--svg` do.
pub trait Answer {
    /// One line of exact JSON, with a line break.
    fn json(&self) -> String;

    /// The result in decimals, for other people's tools. Placed beacons are verified as
    /// they are written, and may move a little for that.
    ///
    /// # Errors
    /// No decimal point that was tried can take a beacon's place; or the result was
    /// changed, and no longer fits its venue.
    fn export(&self, format: ExportFormat) -> Result<Export, VenueError>;

    /// An SVG file. A schematic one is drawn in [`RankSpace`](crate::RankSpace).
    ///
    /// # Errors
    /// The result was changed, and no longer fits its venue.
    fn picture(&self, schematic: bool) -> Result<Export, VenueError>;
}

impl Venue {
    /// The venue of a floor, with the name "plan" and no tolerance.
    ///
    /// # Errors
    /// The floor has no part.
    pub fn new(floor: FloorPlan) -> Result<Self, VenueError> {
        if floor.parts.is_empty() {
            return Err(VenueError::request("the plan has no polygon"));
        }
        Ok(Self::of_floor(floor))
    }

    fn of_floor(floor: FloorPlan) -> Self {
        Self {
            floor: Arc::new(floor),
            index: Arc::default(),
            name: "plan".into(),
            tolerance: None,
        }
    }

    /// The same name and tolerance, on another floor.
    fn on(&self, floor: FloorPlan) -> Self {
        Self {
            name: self.name.clone(),
            tolerance: self.tolerance.clone(),
            ..Self::of_floor(floor)
        }
    }

    /// The same venue with a name, which starts the title of each picture.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        let name = name.into();
        Self { name, ..self }
    }

    /// The same venue, where placements and verdicts let each beacon stand anywhere
    /// within `tolerance` of its place, along the user's axes.
    #[must_use]
    pub fn within(mut self, tolerance: Tolerance) -> Self {
        if self.frame().is_turned() {
            self = self.on(FloorPlan::clone(&self.floor).along_user_axes());
        }
        self.tolerance = Some(tolerance);
        self
    }

    /// The floor, whose parts are in local coordinates.
    pub fn floor(&self) -> &FloorPlan {
        &self.floor
    }

    /// The name in the title of each picture.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// How far a beacon may be from its place.
    pub fn tolerance(&self) -> Option<&Tolerance> {
        self.tolerance.as_ref()
    }

    /// The parts, in the user's coordinates.
    pub fn parts(&self) -> Vec<Polygon> {
        self.frame().to_user(&self.floor.parts)
    }

    fn frame(&self) -> &Frame {
        &self.floor.frame
    }

    /// Runs a task. A broken invariant becomes an error, and an error gets the user's
    /// coordinates and the notes that the task has taken so far.
    fn attempt<T>(&self, task: impl FnOnce(&mut Vec<String>) -> Outcome<T>) -> Outcome<T> {
        let mut notes = Vec::new();
        let outcome = guard(|| task(&mut notes), VenueError::bug);
        outcome.map_err(|error| error.for_user(&self.floor, notes))
    }

    /// The floor inside its true walls. Under a tolerance, it has the squares of `beacons`.
    fn drawing<'a>(&'a self, title: &'a str, beacons: &[Point]) -> Drawing<'a> {
        let drawing = Drawing::new(&self.floor.parts)
            .title(title)
            .true_walls(&self.floor.true_walls)
            .frame(self.frame());
        match &self.tolerance {
            Some(tolerance) => drawing.squares(beacons, tolerance),
            None => drawing,
        }
    }
}

impl From<Polygon> for Venue {
    fn from(polygon: Polygon) -> Self {
        Self::of_floor(FloorPlan {
            parts: vec![polygon],
            ..FloorPlan::default()
        })
    }
}
