//! Beacons that were placed, and the decimals that a file gets for them.

use super::json::{Object, quoted};
use super::pictures::{self, Shares};
use super::{Answer, Job, Method, Outcome, Venue, VenueError};
use crate::algorithms::Certificate;
use crate::arith::Point;
use crate::attraction::Tolerance;
use crate::io::read::counted;
use crate::io::write::{
    Export, ExportFormat, Layer, decimal_beacons, export, json_points, portable_beacons_in,
};
use crate::polygon::{PointError, Polygon};

/// The result of [`Venue::place`]. Its points are in the user's coordinates.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Placed {
    /// Where the beacons are. For routing, it has one part.
    pub venue: Venue,
    /// What they do.
    pub job: Job,
    /// How they were placed.
    pub method: Method,
    /// Part by part, and each once.
    pub beacons: Vec<Point>,
    /// Whether a verdict was asked for. If so, it holds.
    pub verified: bool,
    /// The most that a theorem promises, summed over the parts, if one applies to each.
    pub bound: Option<usize>,
    /// The same for [`Placement::guarantee`](crate::Placement::guarantee).
    pub guarantee: Option<usize>,
    /// Whether [`Method::Auto`] was cut short.
    pub stopped_early: bool,
    /// Fewer are proved not to do: among the sites with [`Method::Minimum`], and at any
    /// points with [`Method::Anywhere`].
    pub lower_bound: Option<usize>,
    /// Points of which no beacon attracts two, so that a cover needs as many beacons.
    pub free_witnesses: Option<Vec<Point>>,
    /// The sites and kept beacons. An export leaves a beacon on one of these where it is.
    pub fixed: Vec<Point>,
    /// What the user should be told.
    pub notes: Vec<String>,
    /// What a search has proved of its bounds, in local coordinates.
    pub(super) proof: Option<Certificate>,
}

impl Placed {
    /// Beacons that are known to do a job, such as those of an earlier run, to be saved
    /// or drawn. Nothing is checked here, and `verified` is false.
    pub fn new(venue: Venue, job: Job, beacons: Vec<Point>) -> Self {
        Self {
            venue,
            job,
            method: Method::Auto,
            beacons,
            verified: false,
            bound: None,
            guarantee: None,
            stopped_early: false,
            lower_bound: None,
            free_witnesses: None,
            fixed: Vec::new(),
            notes: Vec::new(),
            proof: None,
        }
    }

    /// Whether the count meets the lower bound, if there is one.
    pub fn is_optimal(&self) -> Option<bool> {
        self.lower_bound.map(|least| least == self.beacons.len())
    }

    /// The beacons that an [export](Answer::export) holds, and its notes on them.
    ///
    /// They are decimals that do the job as written. Without a tolerance they also do it
    /// as doubles, or else a note says so.
    ///
    /// # Errors
    /// No decimal point that was tried can take a beacon's place.
    pub fn portable_beacons(&self) -> Result<(Vec<Point>, Vec<String>), VenueError> {
        self.venue.attempt(|notes| {
            let local = self.venue.frame().to_local(&self.beacons);
            let venue = self.venue.for_job(self.job, &local, notes)?;
            let written = match &venue.tolerance {
                Some(tolerance) if !tolerance.is_zero() => {
                    self.decimals_within(&venue, tolerance, notes)?
                }
                _ => self.decimals(&venue, &local, notes)?,
            };
            Ok((written, std::mem::take(notes)))
        })
    }

    fn decimals(
        &self,
        venue: &Venue,
        local: &[Point],
        notes: &mut Vec<String>,
    ) -> Outcome<Vec<Point>> {
        let mut bug = None;
        let holds = |part: &Polygon, moved: &[Point]| match self.job.verdict(part, moved) {
            Ok(verdict) => verdict.holds(),
            Err(error @ PointError::Internal { .. }) => {
                bug = Some(error);
                false
            }
            // A beacon has left the part.
            Err(_) => false,
        };
        let fixed = venue.frame().to_local(&self.fixed);
        let found = portable_beacons_in(venue.frame(), &venue.floor.parts, local, &fixed, holds);
        if let Some(error) = bug {
            return Err(error.into());
        }
        let mut found = found?;
        notes.append(&mut found.notes);
        Ok(found.beacons)
    }

    /// Rounding to doubles is one more small displacement, so nothing moves for its sake.
    /// A beacon that is no decimal moves only to where the tolerant verdict holds.
    fn decimals_within(
        &self,
        venue: &Venue,
        tolerance: &Tolerance,
        notes: &mut Vec<String>,
    ) -> Outcome<Vec<Point>> {
        let mut bug = None;
        let holds = |moved: &[Point]| {
            let local = venue.frame().to_local(moved);
            match venue.tolerant_verdict(self.job, &local, tolerance) {
                Ok(verdict) => verdict.holds(),
                Err(error) if error.is_bug() => {
                    bug = Some(error);
                    false
                }
                // A square has left the floor.
                Err(_) => false,
            }
        };
        let found = decimal_beacons(&venue.parts(), &self.beacons, holds);
        if let Some(error) = bug {
            return Err(error);
        }
        let written = found?;
        if written != self.beacons {
            notes.push(
                "moved beacons in the file to decimal points close by, and verified them there"
                    .into(),
            );
        }
        Ok(written)
    }
}

impl Answer for Placed {
    fn json(&self) -> String {
        let mut object = Object::versioned();
        object.add("method", quoted(self.method));
        object.add("count", self.beacons.len());
        object.add_or_null("bound", self.bound);
        if let Some(guarantee) = self.guarantee {
            object.add("guarantee", guarantee);
        }
        object.add("verified", self.verified);
        if self.stopped_early {
            object.add("stopped_early", true);
        }
        object.add_lower_bound(self.lower_bound, self.beacons.len());
        if let Some(witnesses) = &self.free_witnesses {
            object.add("free_lower_bound", witnesses.len());
            object.add("free_witnesses", json_points(witnesses));
        }
        object.add_terms(&self.venue);
        object.add("beacons", json_points(&self.beacons));
        object.line()
    }

    fn export(&self, format: ExportFormat) -> Result<Export, VenueError> {
        let (beacons, notes) = self.portable_beacons()?;
        let mut file = export(&[Layer::points("beacon", &beacons)], format);
        file.notes.splice(..0, notes);
        Ok(file)
    }

    fn picture(&self, schematic: bool) -> Result<Export, VenueError> {
        self.venue.attempt(|notes| {
            let beacons = self.venue.frame().to_local(&self.beacons);
            let venue = self.venue.for_job(self.job, &beacons, notes)?;
            let (done, count) = (self.job.participle(), counted(beacons.len(), "beacon"));
            let title = format!("{}: {done} by {count}", venue.name);
            let drawing = venue.drawing(&title, &beacons);
            if self.job == Job::Cover {
                let shares = Shares::new(&venue, &venue.beacons_by_part(&beacons)?)?;
                return Ok(pictures::finish(shares.add_to(drawing), schematic, notes));
            }
            let links = pictures::links(venue.polygon(), &beacons, notes)?;
            let drawing = pictures::with_graph(drawing, &beacons, &links);
            Ok(pictures::finish(drawing, schematic, notes))
        })
    }
}
