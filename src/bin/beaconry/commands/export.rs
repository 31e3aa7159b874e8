//! Placed beacons for a file of decimals. They are verified as they are written.

use super::job::Job;
use super::tolerant;
use crate::console::note;
use crate::failure::{Failure, Result, Status};
use crate::input::Plan;
use crate::progress;
use beaconry::io::{decimal_beacons, portable_beacons_in};
use beaconry::{Point, PointError, Polygon, Tolerance};
use num_traits::Zero;

/// The beacons in decimals, in the user's coordinates. Those that the user has `given`
/// stay where they are.
pub fn beacons(plan: &Plan, job: Job, beacons: &[Point], given: &[Point]) -> Result<Vec<Point>> {
    progress::show("verifying the beacons as they are written");
    if let Some(tolerance) = &plan.terms.tolerance
        && !tolerance.value().is_zero()
    {
        return within(plan, job, beacons, tolerance);
    }
    let mut bug = None;
    let holds = |part: &Polygon, moved: &[Point]| match job.verdict(part, moved) {
        Ok(verdict) => verdict.holds(),
        Err(error @ PointError::Internal { .. }) => {
            bug = Some(error);
            false
        }
        // A beacon has left the part.
        Err(_) => false,
    };
    let found = portable_beacons_in(&plan.frame, &plan.parts, beacons, given, holds);
    if let Some(error) = bug {
        return Err(error.into());
    }
    let found = found.map_err(Failure::input)?;
    for text in &found.notes {
        note(text);
    }
    Ok(found.beacons)
}

/// Rounding to doubles is one more small displacement, so nothing moves for its sake.
/// A beacon that is no decimal moves only to where the tolerant verdict holds.
fn within(plan: &Plan, job: Job, beacons: &[Point], tolerance: &Tolerance) -> Result<Vec<Point>> {
    let mut bug = None;
    let holds = |moved: &[Point]| match tolerant::verdict(
        plan,
        job,
        &plan.frame.to_local(moved),
        tolerance,
    ) {
        Ok(verdict) => verdict.holds(),
        Err(failure) if failure.status == Status::Bug => {
            bug = Some(failure);
            false
        }
        // A square has left the floor.
        Err(_) => false,
    };
    let exact = plan.frame.to_user(beacons);
    let found = decimal_beacons(&plan.frame.to_user(&plan.parts), &exact, holds);
    if let Some(failure) = bug {
        return Err(failure);
    }
    let written = found.map_err(Failure::input)?;
    if written != exact {
        note("moved beacons in the file to decimal points close by, and verified them there");
    }
    Ok(written)
}
