//! `verify cover` and `verify route`.

use crate::args::Given;
use crate::console::{self, counted, notes, point_lines};
use crate::failure::{Result, Status};
use crate::output::Output;
use crate::{input, progress};
use beaconry::io::{Answer, Job, Venue, Verification};

pub fn run(
    args: &Given,
    job: Job,
    lists_uncovered: bool,
    venue: &Venue,
    mut output: Output,
) -> Result<Status> {
    let beacons = input::points(&args.beacons)?;
    progress::show("verifying");
    let verification = venue.verify(job, &beacons)?;
    notes(verification.notes());
    output.prepare(&verification)?;
    output.certify(|| verification.certificate())?;

    let status = Status::of_verdict(verification.verdict());
    let mut report = report(&verification);
    // What is missed is told if it had to be worked out, for any reason.
    let has_missed = job == Job::Cover && status == Status::No;
    if has_missed && (lists_uncovered || output.wants_shapes()) {
        let area = console::area(&verification.uncovered_area()?);
        report += &format!("The area missed is {area}.\n");
    }
    let json = if lists_uncovered {
        verification.json_with_uncovered()?
    } else {
        verification.json()
    };
    output.finish(|| json.clone(), || report.clone())?;
    Ok(status)
}

fn report(verification: &Verification) -> String {
    let verdict = verification.verdict();
    let answer = match Status::of_verdict(verdict) {
        Status::Yes => "Yes",
        Status::Undecided => "Undecided",
        _ => "No",
    };
    let beacons = counted(verification.beacons().len(), "beacon");
    match verdict.displaced() {
        Some(displaced) => format!(
            "{answer}: with {beacons} displaced as follows, {verdict}.\n{}",
            point_lines(displaced)
        ),
        None => format!("{answer}: with {beacons}, {verdict}.\n"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use beaconry::io::Verdict;
    use beaconry::{Point, Polygon, TolerantVerdict};

    #[test]
    fn an_undecided_verdict_is_null_with_status_4() {
        let near = Point::from((1, 2));
        let verdict = Verdict::RouteWithin(TolerantVerdict::Undecided { near });
        assert_eq!(Status::of_verdict(&verdict) as u8, 4);

        let venue = Venue::from(Polygon::new([(0, 0), (9, 0), (0, 9)]).unwrap());
        let beacons = vec![(1, 1).into(), (2, 2).into()];
        let verification = Verification::new(venue, beacons, verdict);
        assert!(report(&verification).starts_with("Undecided: with 2 beacons"));
        assert_eq!(
            verification.json(),
            "{\"format\": 1, \"holds\": null, \"near\": [\"1\", \"2\"]}\n"
        );
    }
}
