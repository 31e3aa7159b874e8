//! Regions and kernels, whose answer is a set.

use super::failures::{self, Failed};
use super::json::{Object, list};
use super::{Answer, Outcome, Venue, VenueError, pictures};
use crate::algorithms::{inverse_kernel, kernel, rectilinear_inverse_kernel, rectilinear_kernel};
use crate::arith::Point;
use crate::attraction::{DeadRegion, attraction_region, dead_regions, inverse_attraction_region};
use crate::io::write::{Export, ExportFormat, Layer, export, json_point};
use crate::polygon::{Polygon, Region, ShapeError, SimpleRectilinear};
use num_rational::BigRational;
use std::cmp::Reverse;
use std::slice::from_ref;

/// A path is drawn in so many dead regions, the largest. More would hide the plan.
const MOST_PATHS: usize = 24;

/// A set of points in a [`Venue`], in the user's coordinates.
///
/// ```
/// use beaconry::{Polygon, io::Venue};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let fates = Venue::from(cup).dead_regions(&(3, 3).into())?;
/// let stuck = &fates.dead.as_ref().unwrap()[0];
/// assert_eq!(stuck.end, (1, 3).into());
/// assert_eq!(fates.area() + fates.venue.area_of(&stuck.region), fates.venue.area());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VenueRegion {
    /// What the set is drawn in.
    pub venue: Venue,
    /// What files and pictures call the set.
    pub name: String,
    /// The set.
    pub region: Region,
    /// The beacon that attracts the set, if that is what defines it.
    pub beacon: Option<Point>,
    /// The point that the set's beacons attract, if that is what defines it.
    pub point: Option<Point>,
    /// Where the other points get stuck under `beacon`, sorted by `end`, if that was asked.
    pub dead: Option<Vec<DeadRegion>>,
    /// What the user should be told.
    pub notes: Vec<String>,
}

impl Venue {
    /// All that a beacon attracts.
    ///
    /// # Errors
    /// The beacon is not in exactly one part.
    pub fn attraction_region(&self, beacon: &Point) -> Result<VenueRegion, VenueError> {
        let mut set = self.find_set("attraction region", from_ref(beacon), |part, local| {
            Ok(attraction_region(part, &local[0])?)
        })?;
        set.beacon = Some(beacon.clone());
        Ok(set)
    }

    /// The same, and in `dead` where all the other points get stuck.
    ///
    /// # Errors
    /// The beacon is not in exactly one part.
    pub fn dead_regions(&self, beacon: &Point) -> Result<VenueRegion, VenueError> {
        let mut set = self.attraction_region(beacon)?;
        let frame = self.frame();
        set.dead = Some(self.attempt(|_| {
            let local = dead_regions(set.venue.polygon(), &frame.to_local(beacon))?;
            let mut dead = frame.to_user(&local);
            // A turn changes the order of points.
            dead.sort_by(|a, b| a.end.cmp(&b.end));
            Ok(dead)
        })?);
        Ok(set)
    }

    /// Every place from which a beacon attracts a point.
    ///
    /// # Errors
    /// The point is not in exactly one part.
    pub fn inverse_attraction_region(&self, point: &Point) -> Result<VenueRegion, VenueError> {
        let name = "inverse attraction region";
        let mut set = self.find_set(name, from_ref(point), |part, local| {
            Ok(inverse_attraction_region(part, &local[0])?)
        })?;
        set.point = Some(point.clone());
        Ok(set)
    }

    /// The places from which one beacon attracts every point.
    ///
    /// # Errors
    /// There are several parts.
    pub fn kernel(&self) -> Result<VenueRegion, VenueError> {
        self.find_set("kernel", &[], |part, _| match as_rectilinear(part)? {
            Some(simple) => Ok(rectilinear_kernel(&simple)),
            None => Ok(kernel(part)?),
        })
    }

    /// The points that every beacon attracts.
    ///
    /// # Errors
    /// There are several parts.
    pub fn inverse_kernel(&self) -> Result<VenueRegion, VenueError> {
        let find = |part: &Polygon, _: &[Point]| match as_rectilinear(part)? {
            Some(simple) => Ok(rectilinear_inverse_kernel(&simple)),
            None => Ok(inverse_kernel(part)?),
        };
        self.find_set("inverse kernel", &[], find)
    }

    /// `find` gets the part that holds the points, and those points, in local coordinates.
    fn find_set(
        &self,
        name: &str,
        points: &[Point],
        find: impl FnOnce(&Polygon, &[Point]) -> Outcome<Region>,
    ) -> Outcome<VenueRegion> {
        self.attempt(|notes| {
            let local = self.frame().to_local(points);
            let venue = self.narrowed(&local, notes)?;
            let region = find(venue.polygon(), &local)?;
            Ok(VenueRegion {
                notes: std::mem::take(notes),
                ..VenueRegion::of_local(venue, name, &region)
            })
        })
    }
}

/// The polygon as the faster algorithms take it, if they do.
fn as_rectilinear(polygon: &Polygon) -> Outcome<Option<SimpleRectilinear>> {
    match SimpleRectilinear::new(polygon) {
        Ok(simple) => Ok(Some(simple)),
        Err(error @ ShapeError::Internal { .. }) => Err(error.into()),
        Err(_) => Ok(None),
    }
}

impl VenueRegion {
    /// Any set, to be measured, saved or drawn in a venue.
    pub fn new(venue: Venue, name: impl Into<String>, region: Region) -> Self {
        Self {
            venue,
            name: name.into(),
            region,
            beacon: None,
            point: None,
            dead: None,
            notes: Vec::new(),
        }
    }

    pub(super) fn of_local(venue: Venue, name: &str, local: &Region) -> Self {
        let region = venue.frame().to_user(local);
        Self::new(venue, name, region)
    }

    /// The set's area, as [`Venue::area_of`] measures it.
    pub fn area(&self) -> BigRational {
        self.venue.area_of(&self.region)
    }

    /// The set as a value in another answer's JSON.
    pub(super) fn as_value(&self) -> String {
        let mut object = Object::new();
        object.add_region(&self.venue, &self.region);
        object.finish()
    }

    /// The way of one point in each of the largest dead regions.
    fn examples(&self, beacon: &Point, dead: &[DeadRegion]) -> Outcome<Vec<Failed>> {
        let mut regions: Vec<_> = dead.iter().map(|own| &own.region).collect();
        regions.sort_by_cached_key(|region| Reverse(region.area()));
        let mut examples = Vec::new();
        for region in regions.iter().take(MOST_PATHS) {
            if let Some(start) = region.sample() {
                examples.extend(Failed::of(self.venue.polygon(), &start, beacon)?);
            }
        }
        Ok(examples)
    }
}

impl Answer for VenueRegion {
    fn json(&self) -> String {
        let entry = |dead: &DeadRegion| {
            let (mut entry, mut region) = (Object::new(), Object::new());
            region.add_region(&self.venue, &dead.region);
            entry.add("end", json_point(&dead.end));
            entry.add("region", region.finish());
            entry.finish()
        };
        let mut object = Object::versioned();
        object.add_region(&self.venue, &self.region);
        if let Some(dead) = &self.dead {
            object.add("dead", list(dead.iter().map(entry)));
        }
        object.line()
    }

    fn export(&self, format: ExportFormat) -> Result<Export, VenueError> {
        let dead = self.dead.as_deref().unwrap_or_default();
        // The numbers tell which end belongs to which region.
        let names = |number| ["region", "point"].map(|kind| format!("dead {kind} {number}"));
        let names: Vec<[String; 2]> = (1..=dead.len()).map(names).collect();
        let mut layers = vec![Layer::region(&self.name, &self.region)];
        for (own, [region_name, end_name]) in dead.iter().zip(&names) {
            layers.push(Layer::region(region_name, &own.region));
            layers.push(Layer::points(end_name, from_ref(&own.end)));
        }
        Ok(export(&layers, format))
    }

    fn picture(&self, schematic: bool) -> Result<Export, VenueError> {
        self.venue.attempt(|notes| {
            let frame = self.venue.frame();
            let region = frame.to_local(&self.region);
            let beacons = frame.to_local(self.beacon.as_slice());
            let points = frame.to_local(self.point.as_slice());
            let dead = frame.to_local(self.dead.as_deref().unwrap_or_default());

            let (mut title, mut label) = (self.venue.name.clone(), self.name.clone());
            if self.dead.is_some() {
                title += ": where each point ends up";
                label = "reaches the beacon".into();
            } else if region.is_empty() {
                label += " (empty)";
            }
            let mut drawing = self.venue.drawing(&title, &[]);
            drawing = drawing.beacons(&beacons).region(&label, &region);
            for point in &points {
                drawing = drawing.mark("point", point);
            }
            for own in &dead {
                drawing = drawing.dead_region(own);
            }
            let examples = match beacons.first() {
                Some(beacon) => self.examples(beacon, &dead)?,
                None => Vec::new(),
            };
            let drawing = failures::drawn(drawing, &examples);
            Ok(pictures::finish(drawing, schematic, notes))
        })
    }
}
