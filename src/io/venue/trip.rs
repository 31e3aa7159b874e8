//! One point's way to a target, alone or through beacons.

use super::json::Object;
use super::{Answer, Venue, VenueError, pictures};
use crate::arith::Point;
use crate::attraction::{Journey, Router, attraction_path};
use crate::io::read::counted;
use crate::io::write::{Export, ExportFormat, Layer, export, json_points};
use std::slice::from_ref;

/// The result of [`Venue::trip`]. Its points are in the user's coordinates.
///
/// ```
/// use beaconry::{Polygon, io::Venue};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let (venue, from, to) = (Venue::from(cup), (0, 3).into(), (3, 3).into());
/// assert_eq!(venue.trip(&from, &to, None)?.ends, [(1, 3).into()]);
/// assert!(venue.trip(&from, &to, Some(&[(1, 0).into()]))?.reached);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trip {
    /// The one part that the trip is in.
    pub venue: Venue,
    /// Where the point starts.
    pub from: Point,
    /// The target, which acts as a beacon.
    pub to: Point,
    /// Whether the point arrives, whichever way it takes at a fork.
    pub reached: bool,
    /// The start, the bends and the end of a path: one that fails, if any can.
    pub path: Vec<Point>,
    /// Every place where the point can end, sorted.
    pub ends: Vec<Point>,
    /// The beacons that may be activated on the way, if any were given or placed.
    pub beacons: Option<Vec<Point>>,
    /// The fewest of those to activate, in order. Without a route it is `None`, and the
    /// other fields describe the direct attempt.
    pub via: Option<Vec<Point>>,
    /// If the beacons were placed: fewer are proved not to do, wherever they stand.
    pub lower_bound: Option<usize>,
    /// What the user should be told.
    pub notes: Vec<String>,
}

impl Venue {
    /// Follows a point toward a target, or finds its route through some of `beacons`.
    ///
    /// # Errors
    /// A point has no place in the floor, or the two ends are not in one part.
    pub fn trip(
        &self,
        from: &Point,
        to: &Point,
        beacons: Option<&[Point]>,
    ) -> Result<Trip, VenueError> {
        self.attempt(|notes| {
            let frame = self.frame();
            let (start, target) = (frame.to_local(from), frame.to_local(to));
            let mut beacons = beacons.map(|given| frame.to_local(given));
            let has_parts = self.floor.parts.len() > 1;
            if has_parts && let Some(beacons) = &beacons {
                self.share_out(beacons, "the beacon")?;
            }
            let venue = self.narrowed(&[start.clone(), target.clone()], notes)?;
            if has_parts && let Some(beacons) = &mut beacons {
                venue.drop_those_of_other_parts(beacons, notes);
            }

            let direct = attraction_path(venue.polygon(), &target, &start)?;
            let mut journey = None;
            if let Some(beacons) = &beacons {
                let router = Router::new(venue.polygon(), beacons);
                let router = router.map_err(VenueError::of_beacon)?;
                journey = router.journey(&start, &target)?;
            }
            let mut trip = match &journey {
                Some(journey) => Trip::along(venue, from, to, journey),
                None => Trip {
                    reached: direct.reached(),
                    path: frame.to_user(direct.points()),
                    ends: frame.to_user(direct.ends()),
                    ..Trip::new(venue, from.clone(), to.clone())
                },
            };
            // A turn changes the order of points.
            trip.ends.sort();
            trip.beacons = beacons.map(|own| frame.to_user(&own));
            trip.notes = std::mem::take(notes);
            Ok(trip)
        })
    }

    fn drop_those_of_other_parts(&self, beacons: &mut Vec<Point>, notes: &mut Vec<String>) {
        let count = beacons.len();
        beacons.retain(|beacon| self.indexed().served_by(beacon).is_ok());
        if beacons.len() < count {
            let others = counted(count - beacons.len(), "beacon");
            notes.push(format!("left out {others} of other parts"));
        }
    }
}

impl Trip {
    /// A point that has not left its start. Set the fields to save or draw a trip that is
    /// known, such as one of an earlier run.
    pub fn new(venue: Venue, from: Point, to: Point) -> Self {
        Self {
            venue,
            reached: false,
            path: vec![from.clone()],
            ends: vec![from.clone()],
            from,
            to,
            beacons: None,
            via: None,
            lower_bound: None,
            notes: Vec::new(),
        }
    }

    /// The trip of a journey in local coordinates, between two points in the user's.
    pub(super) fn along(venue: Venue, from: &Point, to: &Point, journey: &Journey) -> Self {
        Self {
            reached: true,
            path: venue.frame().to_user(journey.points()),
            ends: vec![to.clone()],
            via: Some(venue.frame().to_user(journey.via())),
            ..Self::new(venue, from.clone(), to.clone())
        }
    }
}

impl Answer for Trip {
    fn json(&self) -> String {
        let mut object = Object::versioned();
        object.add("reached", self.reached);
        object.add("path", json_points(&self.path));
        object.add("ends", json_points(&self.ends));
        if self.beacons.is_some() {
            object.add_or_null("via", self.via.as_deref().map(json_points));
        }
        object.add_lower_bound(self.lower_bound, self.via.as_ref().map_or(0, Vec::len));
        object.line()
    }

    fn export(&self, format: ExportFormat) -> Result<Export, VenueError> {
        let layers = [
            Layer::path("path", &self.path),
            Layer::points("via", self.via.as_deref().unwrap_or_default()),
            Layer::points("end", &self.ends),
        ];
        Ok(export(&layers, format))
    }

    fn picture(&self, schematic: bool) -> Result<Export, VenueError> {
        self.venue.attempt(|notes| {
            let frame = self.venue.frame();
            let (from, to) = (frame.to_local(&self.from), frame.to_local(&self.to));
            let (path, ends) = (frame.to_local(&self.path), frame.to_local(&self.ends));
            let beacons = self.beacons.as_ref().map(|own| frame.to_local(own));
            let fate = if self.reached {
                "arrives"
            } else {
                "gets stuck"
            };
            let title = format!("{}: the point {fate}", self.venue.name);
            let drawing = self.venue.drawing(&title, &[]).mark("start", &from);
            let mut drawing = match &beacons {
                Some(beacons) => drawing.beacons(beacons).mark("target", &to),
                None => drawing.beacons(from_ref(&to)),
            };
            for end in ends.iter().filter(|&end| *end != to) {
                drawing = drawing.dead_point(end);
            }
            Ok(pictures::finish(drawing.path(&path), schematic, notes))
        })
    }
}
