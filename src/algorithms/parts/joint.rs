//! The set cover problem of parts that meet: a column for each site, whichever
//! parts it serves, and a row for each point of a part that must be attracted.
//!
//! Rows are added as they are missed. Every row binds every cover, so a bound
//! that the known rows prove holds for the whole problem.

use super::plan::Parts;
use crate::algorithms::hitting::exact::find_fewer;
use crate::algorithms::hitting::{Column, Row};
use crate::arith::Point;
use crate::attraction::coverage::missed_places;
use crate::attraction::motion::arrives;
use crate::polygon::{Place, PointError, Polygon};
use crate::util::{Proved, ensure, map_all};
use std::collections::BTreeSet;

/// Positions in the sorted list of sites.
type Choice = BTreeSet<Column>;

pub(super) struct Joint<'a> {
    sites: &'a [Point],
    /// For each site, the parts that it serves.
    served: Vec<Vec<usize>>,
    members: Vec<Member<'a>>,
    kept: Choice,
    /// The smallest cover so far.
    best: Choice,
    /// Those with which `close_in` ended.
    pub rows: Vec<Row>,
}

struct Member<'a> {
    polygon: &'a Polygon,
    /// The sites that serve it, with their places in it.
    sites: Vec<(Column, Place)>,
    /// Sites that cover it.
    cover: Choice,
}

impl<'a> Joint<'a> {
    /// `sites` are sorted and distinct. They include `keep`, and each part's own cover.
    pub fn new(
        parts: &'a Parts,
        sites: &'a [Point],
        keep: &[Point],
        covers: &[Vec<Point>],
    ) -> Result<Self, PointError> {
        let choice = |points: &[Point]| -> Choice {
            let column = |point| sites.binary_search(point).ok().proved("a beacon is a site");
            points
                .iter()
                .map(|point| Column::new(column(point)))
                .collect()
        };
        let kept = choice(keep);
        let mut best = kept.clone();
        let mut members = Vec::new();
        for (polygon, cover) in parts.polygons().iter().zip(covers) {
            let cover = choice(cover);
            best.extend(&cover);
            members.push(Member {
                polygon,
                sites: Vec::new(),
                cover,
            });
        }
        let mut served = Vec::new();
        for (column, site) in Column::all(sites.len()).zip(sites) {
            let own = parts.served_by(site)?;
            for &part in &own {
                let place = members[part].polygon.cells().place(site)?;
                members[part].sites.push((column, place));
            }
            served.push(own);
        }
        Ok(Self {
            sites,
            served,
            members,
            kept,
            best,
            rows: Vec::new(),
        })
    }

    pub fn beacons(&self) -> Vec<Point> {
        let point = |&column: &Column| self.sites[column.index()].clone();
        self.best.iter().map(point).collect()
    }

    /// The most by which the parts' own counts can exceed the count of a cover:
    /// a site that serves k parts is counted k − 1 times too often.
    pub fn most_counted_twice(&self) -> usize {
        self.served.iter().map(|parts| parts.len() - 1).sum()
    }

    /// Improves the cover and the lower bound `least` until they meet, or until it
    /// is `stopped`. Returns the bound. `report` hears of the bound and the count.
    pub fn close_in(
        &mut self,
        mut least: usize,
        stopped: &(dyn Fn() -> bool + Sync),
        report: &mut dyn FnMut(usize, usize),
    ) -> usize {
        let mut rows: Vec<Row> = self.kept.iter().map(|&column| vec![column]).collect();
        let mut choice = self.kept.clone();
        self.best = self.pruned(self.best.clone(), stopped);
        while least < self.best.len() && !stopped() {
            report(least, self.best.len());
            let completed = self.complete(&choice, &mut rows, stopped);
            let completed = self.pruned(completed, stopped);
            if completed.len() < self.best.len() {
                self.best = completed;
            }
            let fewer = find_fewer(&rows, self.best.len(), stopped, |proved| {
                least = least.max(proved);
            });
            match fewer {
                Some(columns) => choice = columns.into_iter().collect(),
                None => break,
            }
        }
        self.rows = rows;
        report(least, self.best.len());
        least
    }

    /// Makes a cover of a choice, by adding the own cover of each part that it
    /// fails. Adds rows that the choice misses.
    fn complete(
        &self,
        choice: &Choice,
        rows: &mut Vec<Row>,
        stopped: &(dyn Fn() -> bool + Sync),
    ) -> Choice {
        let mut completed = choice.clone();
        for member in &self.members {
            let chosen = member.places(choice);
            let missed: Vec<Place> = missed_places(member.polygon.cells(), &chosen).collect();
            if !missed.is_empty() {
                completed.extend(&member.cover);
            }
            let found = map_all(&missed, |place| {
                (!stopped()).then(|| member.attracting(place))
            });
            rows.extend(found.into_iter().flatten());
        }
        completed
    }

    /// Drops from a cover each beacon that all the parts can do without.
    fn pruned(&self, mut cover: Choice, stopped: &dyn Fn() -> bool) -> Choice {
        let mut order: Vec<Column> = cover.difference(&self.kept).copied().collect();
        // A beacon that serves many parts is the likeliest to replace others.
        order.sort_by_key(|&column| self.served[column.index()].len());
        for column in order {
            if stopped() {
                break;
            }
            cover.remove(&column);
            let is_covered = |&part: &usize| self.members[part].is_covered_by(&cover);
            if !self.served[column.index()].iter().all(is_covered) {
                cover.insert(column);
            }
        }
        cover
    }
}

impl Member<'_> {
    fn places(&self, choice: &Choice) -> Vec<Place> {
        self.sites
            .iter()
            .filter(|(column, _)| choice.contains(column))
            .map(|(_, place)| place.clone())
            .collect()
    }

    fn is_covered_by(&self, choice: &Choice) -> bool {
        let chosen = self.places(choice);
        let mut missed = missed_places(self.polygon.cells(), &chosen);
        missed.next().is_none()
    }

    /// The row of a place: the sites that attract it in this part.
    fn attracting(&self, place: &Place) -> Row {
        let mut row = Vec::new();
        for (column, site) in &self.sites {
            if arrives(self.polygon.cells(), place, site) {
                row.push(*column);
            }
        }
        ensure(!row.is_empty(), "a part's own cover attracts all of it");
        row
    }
}
