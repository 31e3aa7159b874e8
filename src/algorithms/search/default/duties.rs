//! A quick test of whether a candidate could stand in for a chosen site.

use super::choice::Choice;
use super::pool::Pool;
use crate::algorithms::search::network::Direction;
use crate::algorithms::search::sites::Site;
use crate::attraction::motion::arrives;
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::util::Random;

/// A rival is tested on so many of the rows that only its chosen site hits, and on so
/// many of that site's links in each direction.
const ROW_DUTIES: usize = 4;
const LINK_DUTIES: usize = 2;
/// A rival may fail so many of those.
const MOST_FAILURES: usize = 1;

/// Some of what a chosen site does, the hardest first.
pub(super) struct Duties<'a>(Vec<Duty<'a>>);

enum Duty<'a> {
    Attract(&'a Place),
    Reach(&'a Place),
}

impl<'a> Duties<'a> {
    pub fn new(pool: &'a Pool, choice: &Choice, site: Site, random: &mut Random) -> Self {
        let mut duties = Vec::new();
        for id in choice.own_rows(pool, site).into_iter().take(ROW_DUTIES) {
            let witness = &pool.witnesses[id];
            if witness.is_target() {
                duties.push(Duty::Reach(&witness.place));
            } else {
                duties.push(Duty::Attract(&witness.place));
            }
        }
        if let Some(links) = &pool.links {
            for direction in Direction::BOTH {
                let all = links.neighbours(site, direction);
                let mut others: Vec<Site> = all.filter(|&at| choice.sites.contains(at)).collect();
                random.shuffle(&mut others);
                for &other in others.iter().take(LINK_DUTIES) {
                    let place = &pool.reach.sites[other];
                    duties.push(match direction {
                        Direction::Onward => Duty::Reach(place),
                        Direction::Backward => Duty::Attract(place),
                    });
                }
            }
        }
        Self(duties)
    }

    /// How many of them a beacon at this place would fail, unless that is too many.
    pub fn failures(&self, cells: &Cells, place: &Place) -> Option<usize> {
        let mut failures = 0;
        for duty in &self.0 {
            let is_done = match duty {
                Duty::Attract(source) => arrives(cells, source, place),
                Duty::Reach(target) => arrives(cells, place, target),
            };
            failures += usize::from(!is_done);
            if failures > MOST_FAILURES {
                return None;
            }
        }
        Some(failures)
    }
}
