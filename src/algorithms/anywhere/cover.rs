//! The rounds in which the bounds of a cover close in.
//!
//! Each round asks for fewer sites than the best cover has that attract all witnesses. If
//! there are none, the best cover is optimal. If they cover, they are the new best. If
//! not, what they miss gives the next witnesses. The scheme is that of Tozoni, de Rezende
//! and de Souza for the art gallery problem.

use super::Stopped;
use super::evidence;
use super::pool::Pool;
use super::regions::{Missed, Regions};
use super::rooms::{Rooms, Spot};
use super::steady::steadied;
use super::witnesses::Picker;
use crate::algorithms::hitting::exact::find_fewer;
use crate::algorithms::hitting::{Column, Row};
use crate::algorithms::search::{Notebook, Reporter};
use crate::algorithms::{Minimum, Parts, Progress};
use crate::arith::Point;

/// Once in so many rounds, the sites tried so far are searched for a smaller cover,
/// with so many tries.
const ROUNDS_BETWEEN_BLENDS: usize = 4;
const TRIES_OF_A_BLEND: usize = 8;

/// Improves a cover and its bound for beacons anywhere until they meet, or it is `stopped`.
/// `kept` is sorted, and among the beacons.
pub(super) fn close_in(
    parts: &Parts,
    kept: &[Point],
    minimum: &mut Minimum,
    stopped: Stopped,
    reporter: &mut Reporter,
    notebook: Option<&Notebook>,
) {
    reporter.report(Progress::between(
        minimum.lower_bound,
        minimum.beacons.len(),
    ));
    if minimum.is_optimal() || stopped() {
        return;
    }
    let rooms = Rooms::new(parts);
    let mut tried = Regions::new(&rooms);
    let kept_sites = tried.sites_at(kept);

    // The kept beacons are set aside, with all that they attract.
    let mut first = Vec::new();
    for point in minimum
        .free_lower_bound
        .iter()
        .flat_map(|free| &free.witnesses)
    {
        first.append(&mut rooms.spots(point));
    }
    first.retain(|spot| tried.row(spot).is_empty());
    let mut best = minimum.beacons.clone();
    best.retain(|beacon| kept.binary_search(beacon).is_err());

    let mut rounds = Rounds {
        rooms: &rooms,
        pool: Pool::new(&rooms),
        picker: Picker::new(&rooms, stopped),
        tried,
        kept: kept_sites,
        untraced: Vec::new(),
        best,
        lower_bound: minimum.lower_bound,
        whole_rows: 0,
        stopped,
    };
    rounds.run(first, reporter);
    if let Some(notebook) = notebook {
        notebook.note_witnesses(evidence::of_pool(&rounds.pool, rounds.whole_rows));
    }
    minimum.beacons = [kept, &rounds.best].concat();
    minimum.lower_bound = rounds.lower_bound;
}

struct Rounds<'a> {
    rooms: &'a Rooms<'a>,
    pool: Pool<'a>,
    picker: Picker<'a>,
    /// Every site that was ever chosen or kept. They are numbered apart from the pool's.
    tried: Regions<'a>,
    kept: Vec<Column>,
    /// Points that a blend missed. They have no inverse regions, so they prove nothing.
    untraced: Vec<Spot>,
    /// With the kept beacons, these cover.
    best: Vec<Point>,
    /// It counts the kept beacons.
    lower_bound: usize,
    /// How many witnesses the pool had when it was last complete.
    whole_rows: usize,
    stopped: Stopped<'a>,
}

impl Rounds<'_> {
    fn run(&mut self, mut witnesses: Vec<Spot>, reporter: &mut Reporter) {
        let mut previous = Vec::new();
        for round in 1.. {
            let best: Vec<Column> = self.best.iter().map(|at| self.pool.site_at(at)).collect();
            if self.pool.add(witnesses, self.stopped).is_none() {
                return;
            }
            let rows = &self.pool.rows.raw;
            self.whole_rows = rows.len();
            let fewer = find_fewer(rows, best.len(), self.stopped, |proved| {
                self.lower_bound = self.lower_bound.max(self.kept.len() + proved);
            });
            let Some(fewer) = fewer else { return };
            let choice = steadied(rows, &steadied(rows, &fewer, &previous), &best);
            let points: Vec<Point> = choice
                .iter()
                .map(|&at| self.pool.point(at).clone())
                .collect();
            previous = choice;

            let missed = self.try_cover(&points);
            witnesses = self.picker.pick(missed, points.len(), self.stopped);
            if round % ROUNDS_BETWEEN_BLENDS == 0 {
                self.blend();
            }
            let count = self.kept.len() + self.best.len();
            reporter.report(Progress {
                estimate: count.min(self.kept.len() + points.len()),
                ..Progress::between(self.lower_bound, count)
            });
            if self.lower_bound >= count {
                return;
            }
        }
    }

    /// What these beacons and the kept ones miss. If nothing, they become the best.
    fn try_cover(&mut self, points: &[Point]) -> Vec<Missed> {
        let mut chosen = self.tried.sites_at(points);
        chosen.extend(&self.kept);
        let missed = self.tried.missed(&chosen, self.rooms.ids());
        if missed.is_empty() {
            self.best = points.to_vec();
        }
        missed
    }

    /// Looks for a smaller cover among the sites tried so far. A choice may be right in one
    /// wing of the plan long before any is right in all.
    fn blend(&mut self) {
        let mut best = self.tried.sites_at(&self.best);
        let spots = self.pool.witnesses.iter().chain(&self.untraced);
        let mut rows: Vec<Row> = spots.map(|spot| self.tried.row(spot)).collect();
        for _ in 0..TRIES_OF_A_BLEND {
            let Some(fewer) = find_fewer(&rows, best.len(), self.stopped, |_| {}) else {
                return;
            };
            let choice = steadied(&rows, &fewer, &best);
            let points: Vec<Point> = choice
                .iter()
                .map(|&at| self.tried.points[at].clone())
                .collect();
            let missed = self.try_cover(&points);
            if missed.is_empty() {
                best = choice;
            }
            for spot in self.picker.pick(missed, points.len(), self.stopped) {
                rows.push(self.tried.row(&spot));
                self.untraced.push(spot);
            }
            if (self.stopped)() {
                return;
            }
        }
    }
}
