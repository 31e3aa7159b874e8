//! From files to the floor that a robot moves in. May use `read` and `frame`.
//!
//! ```text
//! plan --select--> shapes --frame--> local shapes --FloorBuilder--> FloorPlan
//!                                    doors, obstacles --^
//! ```
//!
//! `options` has the choices, `steps` the work, and `error` what can go wrong.

mod error;
mod options;
mod steps;

pub use error::{FloorCause, ReadFloorError};
pub use options::{FloorOptions, ShapesFile};

use crate::io::frame::Frame;
use crate::io::read::Property;
use crate::polygon::{FloorError, Polygon};
use crate::util::guard;
use num_rational::BigRational;
use std::path::PathBuf;

/// The result of [`read_floor`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FloorPlan {
    /// At least one polygon, in local coordinates.
    pub parts: Vec<Polygon>,
    /// With a clearance, the areas that the parts were cut from, which have the true
    /// walls. Otherwise it is empty.
    pub true_walls: Vec<Polygon>,
    /// The radius of that clearance, unless it is zero.
    pub clearance: Option<BigRational>,
    /// Converts between those coordinates and the user's.
    pub frame: Frame,
    /// What the user should be told, with points in the user's coordinates.
    pub notes: Vec<String>,
    /// The other files that were read, such as the image of a ROS map.
    pub files: Vec<PathBuf>,
    /// The layers or properties of the whole plan, selected or not.
    pub properties: Vec<Property>,
    /// The unit of local lengths, if it is known.
    pub unit: Option<String>,
}

impl FloorPlan {
    /// The same floor, with local axes that run as the user's do.
    ///
    /// A [`Tolerance`](crate::Tolerance) is a square along the local axes, so call
    /// this before using one. It changes only a map with a yaw, which is then in world
    /// coordinates.
    #[must_use]
    pub fn along_user_axes(mut self) -> Self {
        if self.frame.is_turned() {
            self.parts = self.frame.to_user(&self.parts);
            self.true_walls = self.frame.to_user(&self.true_walls);
            self.frame = Frame::default();
        }
        self
    }
}

/// Reads a plan and makes its floor, as every command of the program does.
///
/// With the default options the parts are those of [`read_plan`](super::read_plan),
/// except that a map with a yaw stays along its own axes. The same files and options
/// always give the same floor and the same frame.
///
/// ```
/// use beaconry::io::{FloorOptions, ShapesFile, read_floor};
/// use beaconry::{cover, parse_number};
/// let rooms = b"POLYGON ((0 0, 4 0, 4 3, 0 3)) POLYGON ((4 0, 8 0, 8 3, 4 3))";
/// let mut options = FloorOptions::default();
/// options.walls = Some(parse_number("0.1")?);
/// options.doors = Some(ShapesFile::new("LINESTRING (4 1, 4 2)"));
/// let floor = read_floor(rooms, &options)?;
/// assert_eq!(floor.parts[0].area(), parse_number("22.72")?);
/// let beacons = floor.frame.to_user(&cover(&floor.parts[0])?.beacons);
/// assert_eq!(beacons.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read_floor(bytes: &[u8], options: &FloorOptions) -> Result<FloorPlan, ReadFloorError> {
    let mut floor = FloorPlan::default();
    let outcome = guard(
        || steps::fill(&mut floor, bytes, options),
        |what| Box::new(FloorCause::Floor(FloorError::Internal { what })),
    );
    match outcome {
        Ok(()) => Ok(floor),
        Err(cause) => Err(ReadFloorError {
            cause,
            notes: floor.notes,
        }),
    }
}
