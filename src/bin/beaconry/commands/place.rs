//! `cover` and `route`.

use crate::args::Place;
use crate::console::{counted, notes, point_lines};
use crate::failure::{Result, Status};
use crate::input::points_if_given;
use crate::output::Output;
use crate::{limit, progress};
use beaconry::Point;
use beaconry::io::{Answer, Job, Method, PlaceOptions, Placed, Venue, VenueCause};

/// Refuses flags that do not go together, before any file is read.
pub fn check_flags(args: &Place, job: Job) -> Result<()> {
    let unread = |path: &Option<_>| path.as_ref().map(|_| &[][..]);
    let options = options(args, unread(&args.sites), unread(&args.keep));
    options.method_for(job, args.tolerance.is_some())?;
    Ok(())
}

fn options<'a>(
    args: &Place,
    sites: Option<&'a [Point]>,
    keep: Option<&'a [Point]>,
) -> PlaceOptions<'a> {
    let mut options = PlaceOptions::default();
    options.method = args.method.map(Method::from);
    options.sites = sites;
    options.keep = keep;
    options.time_limit = args.time_limit;
    options.seed = args.seed;
    options.no_verify = args.no_verify;
    options.certify = args.certificate.is_some();
    options
}

pub fn run(args: &Place, job: Job, venue: &Venue, mut output: Output) -> Result<Status> {
    let (sites, keep) = (points_if_given(&args.sites)?, points_if_given(&args.keep)?);
    let options = options(args, sites.as_deref(), keep.as_deref());
    progress::show("placing beacons");
    let placed = match limit::interruptible(options, |options| venue.place(job, options)) {
        Ok(placed) => placed,
        Err(error) => {
            let VenueCause::SitesFail(failed) = error.cause() else {
                return Err(error.into());
            };
            notes(error.notes());
            output.certify(|| failed.certificate())?;
            let sentence = || error.to_string().replacen("the", "The", 1) + ".\n";
            output.refuse(|| failed.json(), sentence)?;
            return Ok(Status::of_verdict(failed.verdict()));
        }
    };
    notes(&placed.notes);
    output.prepare(&placed)?;
    output.certify(|| placed.certificate())?;
    output.finish(|| placed.json(), || report(&placed))?;
    Ok(Status::Yes)
}

fn report(placed: &Placed) -> String {
    let count = placed.beacons.len();
    let mut text = format!("{} (method {})\n", counted(count, "beacon"), placed.method);
    if placed.verified {
        text += &format!("Verified exactly: {}.\n", placed.job.promise());
    } else {
        text += "Not verified.\n";
    }
    if let Some(bound) = placed.guarantee.or(placed.bound) {
        text += &format!("A theorem promises at most {bound}.\n");
    }
    if placed.method == Method::Anywhere {
        let least = placed.lower_bound.unwrap_or_default();
        return text + &bound_for_anywhere(least, count) + &point_lines(&placed.beacons);
    }
    if placed.is_optimal() == Some(true) {
        text += "Proved to be the fewest among the candidate sites.\n";
    } else if let Some(least) = placed.lower_bound {
        text += &format!("Among the candidate sites, at least {least} are needed.\n");
    }
    if let Some(witnesses) = &placed.free_witnesses {
        text += &format!("Beacons anywhere number at least {}.\n", witnesses.len());
    }
    text + &point_lines(&placed.beacons)
}

/// The sentence on a bound that holds for beacons anywhere.
pub fn bound_for_anywhere(least: usize, count: usize) -> String {
    if least == count {
        "Proved to be the fewest, wherever beacons stand.\n".into()
    } else {
        format!("Beacons anywhere number at least {least}.\n")
    }
}
