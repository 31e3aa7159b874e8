//! Judging given beacons, and showing where they fail.

use super::json::{Object, list};
use super::pictures::{self, Shares};
use super::summary::total;
use super::{Answer, Job, Outcome, Venue, VenueError, VenueRegion, Verdict, failures};
use crate::arith::Point;
use crate::attraction::{CoverVerdict, uncovered_region};
use crate::io::write::{Export, ExportFormat, Layer, export};
use crate::polygon::Region;
use num_rational::BigRational;
use std::slice::from_ref;
use std::sync::OnceLock;

/// The result of [`Venue::verify`]. Its points are in the user's coordinates.
#[derive(Clone, Debug)]
pub struct Verification {
    venue: Venue,
    beacons: Vec<Point>,
    verdict: Verdict,
    notes: Vec<String>,
    /// What each part misses, in local coordinates, once that has been asked for.
    missed: OnceLock<Vec<Region>>,
}

impl Venue {
    /// Decides whether beacons do a job, within the venue's tolerance if it has one.
    ///
    /// # Errors
    /// A beacon, or its square, has no place in the floor. For routing, the beacons are
    /// not in one part.
    pub fn verify(&self, job: Job, beacons: &[Point]) -> Result<Verification, VenueError> {
        self.attempt(|notes| {
            let local = self.frame().to_local(beacons);
            let venue = self.for_job(job, &local, notes)?;
            let verdict = match (&self.tolerance, job) {
                (Some(tolerance), _) => venue.tolerant_verdict(job, &local, tolerance)?,
                (None, Job::Cover) => venue.first_miss(&local, notes)?,
                (None, Job::Route) => {
                    let verdict = job.verdict(venue.polygon(), &local);
                    verdict.map_err(VenueError::of_beacon)?
                }
            };
            Ok(Verification {
                notes: std::mem::take(notes),
                ..Verification::new(venue, beacons.to_vec(), self.frame().to_user(&verdict))
            })
        })
    }

    /// The ordinary verdict on the first part that is not covered, or a yes.
    fn first_miss(&self, beacons: &[Point], notes: &mut Vec<String>) -> Outcome<Verdict> {
        for (position, own) in self.beacons_by_part(beacons)?.iter().enumerate() {
            let verdict = Job::Cover.verdict(&self.floor.parts[position], own);
            let verdict = verdict.map_err(VenueError::of_beacon)?;
            let Verdict::Cover(CoverVerdict::Missed { witness }) = &verdict else {
                continue;
            };
            // A witness that several parts hold may well be attracted in the others.
            let holders = self.indexed().served_by(witness).unwrap_or_default();
            if holders.iter().any(|&other| other != position) {
                let number = position + 1;
                notes.push(format!("the witness is missed as a point of part {number}"));
            }
            return Ok(verdict);
        }
        Ok(Verdict::Cover(CoverVerdict::Covered))
    }
}

impl Verification {
    /// A verdict that is known, such as one of an earlier run, to be saved or drawn.
    /// Nothing is checked here.
    pub fn new(venue: Venue, beacons: Vec<Point>, verdict: Verdict) -> Self {
        Self {
            venue,
            beacons,
            verdict,
            notes: Vec::new(),
            missed: OnceLock::new(),
        }
    }

    /// Where the beacons are. For routing, it has one part.
    pub fn venue(&self) -> &Venue {
        &self.venue
    }

    /// The beacons that were judged.
    pub fn beacons(&self) -> &[Point] {
        &self.beacons
    }

    /// Whether they do their job.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// What the user should be told.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// For a cover that fails, all that is missed: a region for each part that is not
    /// covered. If the beacons had to be displaced to fail, it is missed from there.
    ///
    /// # Errors
    /// The beacons that were given to [`new`](Self::new) are not in the venue.
    pub fn uncovered(&self) -> Result<Vec<VenueRegion>, VenueError> {
        self.venue.attempt(|_| {
            let missed = self.missed()?.iter().filter(|set| !set.is_empty());
            let for_user = |set| VenueRegion::of_local(self.venue.clone(), "uncovered", set);
            Ok(missed.map(for_user).collect())
        })
    }

    /// The sum of the areas that are [`uncovered`](Self::uncovered).
    ///
    /// # Errors
    /// As for that function.
    pub fn uncovered_area(&self) -> Result<BigRational, VenueError> {
        self.venue.attempt(|_| {
            let areas: Vec<_> = self.missed()?.iter().map(Region::area).collect();
            Ok(total(&areas))
        })
    }

    /// The [JSON](Answer::json), with the key `uncovered`.
    ///
    /// # Errors
    /// As for [`uncovered`](Self::uncovered).
    pub fn json_with_uncovered(&self) -> Result<String, VenueError> {
        let regions = self.uncovered()?;
        let mut object = Object::versioned();
        self.verdict.add_keys(&mut object);
        object.add("uncovered", list(regions.iter().map(VenueRegion::as_value)));
        object.add_terms(&self.venue);
        Ok(object.line())
    }

    /// The beacons in local coordinates, where they fail if they had to move for that.
    fn standing(&self) -> Vec<Point> {
        let standing = self.verdict.displaced().unwrap_or(&self.beacons);
        self.venue.frame().to_local(standing)
    }

    /// A set for each part, or none at all unless the verdict is a no on covering.
    fn missed(&self) -> Outcome<&[Region]> {
        let verdict = &self.verdict;
        if verdict.job() != Job::Cover || verdict.holds() || verdict.is_undecided() {
            return Ok(&[]);
        }
        if let Some(known) = self.missed.get() {
            return Ok(known);
        }
        let shares = self.venue.beacons_by_part(&self.standing())?;
        let mut missed = Vec::new();
        for (part, own) in self.venue.floor.parts.iter().zip(&shares) {
            missed.push(uncovered_region(part, own)?);
        }
        Ok(self.missed.get_or_init(|| missed))
    }

    fn title(&self) -> String {
        let (name, done) = (&self.venue.name, self.verdict.job().participle());
        if self.verdict.holds() {
            format!("{name}: {done}")
        } else if self.verdict.is_undecided() {
            format!("{name}: undecided")
        } else if self.verdict.displaced().is_some() {
            format!("{name}: not {done} by the beacons as displaced here")
        } else {
            format!("{name}: not {done}")
        }
    }
}

impl Answer for Verification {
    fn json(&self) -> String {
        let mut object = Object::versioned();
        self.verdict.add_keys(&mut object);
        object.add_terms(&self.venue);
        object.line()
    }

    fn export(&self, format: ExportFormat) -> Result<Export, VenueError> {
        let is_doubles = |point: &Point| {
            let (x, y) = point.to_f64();
            Point::from_f64(x, y).as_ref() == Ok(point)
        };
        let (uncovered, mut notes) = (self.uncovered()?, Vec::new());
        let mut layers = Vec::new();
        for set in &uncovered {
            layers.push(Layer::region(&set.name, &set.region));
        }
        for (name, point) in self.verdict.evidence() {
            layers.push(Layer::points(name, from_ref(point)));
            if !is_doubles(point) {
                notes.push(format!(
                    "as doubles, the {name} in the file is another point, which may not fail; \
                     --json gives it exactly"
                ));
            }
        }
        if let Some(displaced) = self.verdict.displaced() {
            layers.push(Layer::points("displaced", displaced));
            if !displaced.iter().all(is_doubles) {
                notes.push(
                    "as doubles, the displaced beacons may not fail; --json gives them exactly"
                        .into(),
                );
            }
        }
        let mut file = export(&layers, format);
        file.notes.splice(..0, notes);
        Ok(file)
    }

    fn picture(&self, schematic: bool) -> Result<Export, VenueError> {
        self.venue.attempt(|notes| {
            let (frame, standing) = (self.venue.frame(), self.standing());
            let venue = self.venue.for_job(self.verdict.job(), &standing, notes)?;
            let (title, verdict) = (self.title(), frame.to_local(&self.verdict));
            let mut drawing = venue.drawing(&title, &frame.to_local(&self.beacons));
            let evidence = verdict.evidence();
            for (name, point) in &evidence {
                drawing = drawing.mark(name, point);
            }

            let mut attempts = Vec::new();
            if verdict.job() == Job::Route {
                let links = pictures::links(venue.polygon(), &standing, notes)?;
                if let [(_, source), (_, target)] = evidence[..] {
                    attempts = failures::of_pair(venue.polygon(), [source, target], &standing)?;
                }
                let drawing = pictures::with_graph(drawing, &standing, &links);
                let drawing = failures::drawn(drawing, &attempts);
                return Ok(pictures::finish(drawing, schematic, notes));
            }
            let by_part = venue.beacons_by_part(&standing)?;
            for (position, set) in self.missed()?.iter().enumerate() {
                drawing = drawing.missed(set);
                if let [(_, witness)] = evidence[..]
                    && set.contains(witness)
                {
                    let (part, own) = (&venue.floor.parts[position], &by_part[position]);
                    attempts.append(&mut failures::of_witness(part, witness, own)?);
                }
            }
            let shares = Shares::new(&venue, &by_part)?;
            let drawing = shares.add_to(failures::drawn(drawing, &attempts));
            Ok(pictures::finish(drawing, schematic, notes))
        })
    }
}
