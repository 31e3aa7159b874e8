//! Certificates with lower bounds. A search notes its rows, and the bound is then argued
//! anew from those, in steps that a checker can follow.

use super::contents::{Bound, Certificate, Located, Need};
use super::sites::SiteRows;
use super::verdicts::{Layout, layouts, of_cover, of_route};
use crate::algorithms::anywhere::of_free_bound;
use crate::algorithms::hitting::argument::Argument;
use crate::algorithms::search::{Controls, FreeWitness, Notebook, Timer};
use crate::algorithms::{Anywhere, Minimum, Parts, PlacementError, Search};
use crate::arith::Point;
use crate::polygon::Polygon;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

/// However short the time limit of a search, the argument for its bound may take so long.
const LEAST_TIME: Duration = Duration::from_secs(5);

type Certified = Result<(Minimum, Certificate), PlacementError>;

impl Search<'_> {
    /// What [`cover_parts`](Self::cover_parts) finds, with a proof that it covers, of its lower
    /// bound, and of its bound for beacons anywhere.
    ///
    /// The proof of a bound gets the time limit once more, and at least five seconds. If that
    /// is not enough, [`Certificate::lower_bound`] is less than the search's.
    ///
    /// # Errors
    /// As for `cover_parts`; or the search has a tolerance.
    ///
    /// ```
    /// use beaconry::{Family, Parts, Search, generate};
    /// let plan = Parts::new([generate(Family::Serpentine, 20, 0)?]);
    /// let (minimum, certificate) = Search::new().certified_cover(&plan)?;
    /// assert_eq!((minimum.beacons.len(), certificate.lower_bound()), (3, Some(3)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn certified_cover(&self, parts: &Parts) -> Result<(Minimum, Certificate), PlacementError> {
        self.certified(parts, false)
    }

    /// What [`route`](Self::route) finds, with a proof that it routes, and of its lower bound,
    /// which is timed as for [`certified_cover`](Self::certified_cover).
    ///
    /// # Errors
    /// As for `route`; or the search has a tolerance.
    pub fn certified_route(
        &self,
        polygon: &Polygon,
    ) -> Result<(Minimum, Certificate), PlacementError> {
        self.certified(&Parts::new([polygon.clone()]), true)
    }

    fn certified(&self, parts: &Parts, is_for_routing: bool) -> Certified {
        if self.controls.tolerance.is_some() {
            return Err(PlacementError::NoCertificate);
        }
        let notebook = Notebook::default();
        let search = Search {
            notebook: Some(&notebook),
            ..*self
        };
        let minimum = if is_for_routing {
            search.route(&parts.polygons()[0])?
        } else {
            search.cover_parts(parts)?
        };
        PlacementError::guard(|| {
            let (layouts, timer) = (layouts(parts, &minimum.beacons)?, timer(&self.controls));
            let mut certificate = if is_for_routing {
                of_route(&layouts[0])?
            } else {
                of_cover(&layouts, minimum.beacons.len())?
            };
            let rows = SiteRows::new(&search, parts, &layouts, &minimum, is_for_routing)?;
            certificate
                .bounds
                .push(rows.bound(minimum.lower_bound, &|| timer.is_up())?);
            certificate
                .bounds
                .extend(free_bound(parts, &layouts, &minimum, &timer));
            Ok((minimum, certificate))
        })
    }
}

impl Anywhere<'_> {
    /// What [`cover_parts`](Self::cover_parts) finds, with a proof that it covers, and of its
    /// lower bound, which is timed as for [`Search::certified_cover`].
    ///
    /// # Errors
    /// A kept beacon serves no part.
    ///
    /// ```
    /// use beaconry::{Anywhere, Family, Parts, generate};
    /// let plan = Parts::new([generate(Family::Serpentine, 20, 0)?]);
    /// let (_, certificate) = Anywhere::new().certified_cover(&plan)?;
    /// let claim = beaconry_check::check(certificate.to_json().as_bytes())?;
    /// assert!(claim.ends_with("at least 3, wherever they stand."));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn certified_cover(&self, parts: &Parts) -> Result<(Minimum, Certificate), PlacementError> {
        let notebook = Notebook::default();
        let search = Search {
            notebook: Some(&notebook),
            ..self.search
        };
        let minimum = Anywhere { search }.cover_parts(parts)?;
        PlacementError::guard(|| {
            let (layouts, timer) = (layouts(parts, &minimum.beacons)?, timer(&search.controls));
            let mut certificate = of_cover(&layouts, minimum.beacons.len())?;
            let kept = distinct(search.keep.to_vec());
            let free = minimum
                .free_lower_bound
                .as_ref()
                .map_or(0, |free| free.count());
            // Without kept beacons, the greater of the two bounds says it all.
            if minimum.lower_bound > free {
                let (witnesses, wanted) = (notebook.take_witnesses(), minimum.lower_bound);
                certificate.bounds.push(anywhere(
                    &layouts,
                    witnesses,
                    kept.clone(),
                    wanted,
                    &timer,
                ));
            }
            if minimum.lower_bound == free || !kept.is_empty() {
                certificate
                    .bounds
                    .extend(free_bound(parts, &layouts, &minimum, &timer));
            }
            Ok((minimum, certificate))
        })
    }
}

/// A flag that has ended the search does not end the argument too.
fn timer<'a>(controls: &Controls<'a>) -> Timer<'a> {
    let cancel = controls.cancel.filter(|flag| !flag.load(Relaxed));
    Timer::start(controls.time_limit.max(LEAST_TIME), cancel)
}

pub(super) fn distinct(mut points: Vec<Point>) -> Vec<Point> {
    points.sort();
    points.dedup();
    points
}

fn free_bound(
    parts: &Parts,
    layouts: &[Layout],
    minimum: &Minimum,
    timer: &Timer,
) -> Option<Bound> {
    let free = minimum.free_lower_bound.as_ref()?;
    let witnesses = of_free_bound(parts, &free.witnesses);
    Some(anywhere(
        layouts,
        witnesses,
        Vec::new(),
        free.count(),
        timer,
    ))
}

/// No kept beacon attracts any of the witnesses.
fn anywhere(
    layouts: &[Layout],
    witnesses: Vec<FreeWitness>,
    kept: Vec<Point>,
    wanted: usize,
    timer: &Timer,
) -> Bound {
    let rows = witnesses
        .iter()
        .map(|witness| witness.row.clone())
        .collect();
    let mut argument = Argument::new(rows, wanted - kept.len(), &|| timer.is_up());
    let mut demands = Vec::new();
    for demand in argument.renumber() {
        let FreeWitness { part, place, .. } = &witnesses[demand.index()];
        let source = Located::new(*part, &layouts[*part].mesh.position(place));
        demands.push(Need {
            source,
            journey: None,
        });
    }
    Bound {
        count: kept.len() + argument.count,
        sites: None,
        triangles: Vec::new(),
        kept,
        demands,
        steps: argument.steps,
    }
}
