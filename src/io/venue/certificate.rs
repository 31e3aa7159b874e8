//! Which certificate goes with an answer, and what the user is told about it.

use super::{Job, Method, Outcome, Placed, Venue, VenueError, Verification};
use crate::algorithms::{Certificate, certify_route};
use crate::arith::Point;
use crate::io::write::Export;

impl Placed {
    /// The file that proves this result to `beaconry-check`, with a note on whatever it
    /// leaves out. It has the lower bounds only if [`PlaceOptions::certify`] was set.
    ///
    /// # Errors
    /// The venue has a tolerance; or the result was changed, and no longer fits its venue.
    ///
    /// ```
    /// use beaconry::io::{Job, PlaceOptions, Venue};
    /// let venue = Venue::from(beaconry::generate(beaconry::Family::Comb, 24, 0)?);
    /// let file = venue.place(Job::Route, &PlaceOptions::default())?.certificate()?;
    /// let claim = beaconry_check::check(file.text.as_bytes())?;
    /// assert!(claim.ends_with("every point can be led to every other.") && file.notes.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// [`PlaceOptions::certify`]: super::PlaceOptions::certify
    pub fn certificate(&self) -> Result<Export, VenueError> {
        self.venue.attempt(|notes| {
            self.venue.require_certifiable()?;
            let local = self.venue.frame().to_local(&self.beacons);
            let certificate = match &self.proof {
                Some(proof)
                    if proof.is_about(&self.venue.floor.parts, &local, self.job == Job::Route) =>
                {
                    proof.clone()
                }
                _ => self.venue.certify(self.job, &local)?,
            };
            if !certificate.holds() {
                return Err(VenueError::bug("the beacons failed their verdict"));
            }
            let free = self.free_witnesses.as_ref().map(Vec::len);
            let scope = match self.method {
                Method::Anywhere => "wherever they stand",
                _ => "among the sites",
            };
            note_shortfall(self.lower_bound, certificate.lower_bound(), scope, notes);
            note_shortfall(
                free,
                certificate.free_lower_bound(),
                "for beacons anywhere",
                notes,
            );
            Ok(self.venue.file_of(&certificate, notes))
        })
    }
}

fn note_shortfall(
    reported: Option<usize>,
    proved: Option<usize>,
    scope: &str,
    notes: &mut Vec<String>,
) {
    let Some(reported) = reported.filter(|_| proved < reported) else {
        return;
    };
    notes.push(match proved {
        Some(proved) => {
            format!(
                "the certificate proves a lower bound of only {proved}, not {reported}, {scope}"
            )
        }
        None => format!(
            "the certificate proves the verdict, but not the lower bound of {reported} {scope}"
        ),
    });
}

impl Verification {
    /// The file that proves this verdict to `beaconry-check`, with any notes on it.
    ///
    /// # Errors
    /// The venue has a tolerance; or what was given to [`new`](Self::new) is not so.
    pub fn certificate(&self) -> Result<Export, VenueError> {
        let (venue, verdict) = (self.venue(), self.verdict());
        venue.attempt(|notes| {
            venue.require_certifiable()?;
            let certificate =
                venue.certify(verdict.job(), &venue.frame().to_local(self.beacons()))?;
            if certificate.holds() != verdict.holds() {
                return Err(VenueError::bug("the verdict is not that of the beacons"));
            }
            Ok(venue.file_of(&certificate, notes))
        })
    }
}

impl Venue {
    /// Tells, before any long work, whether answers in this venue have certificates.
    ///
    /// # Errors
    /// It has a tolerance.
    pub fn require_certifiable(&self) -> Result<(), VenueError> {
        match &self.tolerance {
            Some(tolerance) if !tolerance.is_zero() => Err(VenueError::request(
                "there is no certificate under --tolerance; without it, `verify --certificate` \
                 proves the verdict on beacons that stand exactly where they are given",
            )),
            _ => Ok(()),
        }
    }

    fn certify(&self, job: Job, local: &[Point]) -> Outcome<Certificate> {
        let certificate = match job {
            Job::Cover => self.indexed().certify_cover(local),
            Job::Route => certify_route(self.narrowed(local, &mut Vec::new())?.polygon(), local),
        };
        certificate.map_err(VenueError::of_beacon)
    }

    /// A turn keeps attraction, so it is undone. The stretch from metres to degrees does not.
    fn file_of(&self, certificate: &Certificate, notes: &mut Vec<String>) -> Export {
        let frame = self.frame();
        let text = if frame.is_turned() {
            certificate.mapped(|point| frame.to_user(point)).to_json()
        } else {
            certificate.to_json()
        };
        if frame.is_lonlat() {
            let origin = frame.to_user(&Point::from((0, 0)));
            let metre = frame.to_user(&Point::from((1, 1))).less(&origin);
            notes.push(format!(
                "the certificate is in metres east and north of {origin}, where a metre of each is {metre} in degrees"
            ));
        }
        let notes = std::mem::take(notes);
        Export { text, notes }
    }
}
