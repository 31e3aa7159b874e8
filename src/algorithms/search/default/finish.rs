//! Steps 3 and 4 of the rounds: from a choice that hits the known rows to one that does
//! the job, and has no site to spare.

use super::choice::Choice;
use super::needless::without_needless;
use super::pool::WitnessId;
use super::rounds::Rounds;
use super::spares::{Chosen, Hint};
use crate::algorithms::hitting::{Effort, Halt, LocalSearch, Subset};
use crate::algorithms::search::dearness;
use crate::algorithms::search::demands::Demands;
use crate::algorithms::search::links::Links;
use crate::algorithms::search::service::Servers;
use crate::algorithms::search::sites::Site;

/// While a choice is settled, windows follow at most so many mendings.
const MENDINGS_WITH_WINDOWS: usize = 12;
/// Swaps of the polish without an improvement, for each chosen site. With few sites there
/// is little to try, so this too grows with their number.
const PATIENCE_FOR_A_SITE: u64 = 20;
const LEAST_PATIENCE: u64 = 50;
const MOST_PATIENCE: u64 = 300;
/// There is no polish unless its work pays for so many checks of everything.
const LEAST_CHECKS_OF_A_POLISH: u64 = 2;
/// A beacon passes on so many rows of each role as hints that it is needed.
const HINTS: usize = 2;

impl Rounds<'_> {
    pub fn finish(&mut self) -> Result<(), Halt> {
        self.settle(MENDINGS_WITH_WINDOWS)?;
        self.widen_settled()?;
        self.prune()?;
        self.polish()?;

        // The theorem's beacons do the job, even if their floods are too short to show it.
        self.is_pruned = !self.adopt_known_if_fewer();
        self.index()
    }

    /// Step 3. So many times, windows follow around the sites that a mending adds. After
    /// that the choice only grows, so what is served stays so, and the loop ends.
    pub fn settle(&mut self, mut with_windows: usize) -> Result<(), Halt> {
        self.complete()?;
        let mut most_work = None;
        loop {
            let (reach, chosen) = (&self.pool.reach, &Subset::of(&self.chosen));
            let missed = self.audit.missed(Servers { reach, chosen }, self.stopped)?;

            if missed.is_empty() {
                self.is_settled = true;
                return Ok(());
            }
            let added = self.mend(missed)?;
            let repeated = self.audit.work().repeated * dearness(self.pool.reach.cells);
            let most = *most_work.get_or_insert(repeated + self.task.budget.settle_work);
            if with_windows > 0 && repeated < most {
                with_windows -= 1;
                self.shrink(added, self.task.budget.windows.for_mending())?;
            }
        }
    }

    /// Where a region is known only in part, a site that it makes needless looks needed.
    /// Finding that out by verdicts would cost far more than the rest of the flood.
    fn widen_settled(&mut self) -> Result<(), Halt> {
        let mut wider = self.chosen.clone();
        let allowance = self.task.budget.proof_steps / 2;
        self.candidates
            .widen(&mut self.pool.reach, &mut wider, allowance);
        for (site, wider) in self.chosen.iter_mut().zip(wider) {
            if *site != wider {
                self.audit.hand_over(*site, wider);
                *site = wider;
            }
        }
        self.settle(0)
    }

    /// Drops the sites that a settled choice can do without. They all go at once. If a
    /// point is missed then, its row keeps one of them in the next try.
    fn prune(&mut self) -> Result<(), Halt> {
        loop {
            let fewer = without_needless(&self.pool, &self.chosen, self.stopped)?;
            if fewer.len() == self.chosen.len() {
                return Ok(());
            }
            let (reach, chosen) = (&self.pool.reach, &Subset::of(&fewer));
            let missed = self.audit.missed(Servers { reach, chosen }, self.stopped)?;
            if missed.is_empty() {
                self.chosen = fewer;
                (self.report)(self.chosen.len());
                return Ok(());
            }
            self.pool.add_witnesses(missed);
        }
    }

    /// Step 4.
    fn polish(&mut self) -> Result<(), Halt> {
        // Its swaps soon move most sites, so each check costs about as much as the first.
        let checks = self.audit.work();
        let one_check = (checks.all - checks.repeated) * dearness(self.pool.reach.cells);
        if self.task.budget.polish_work <= one_check * LEAST_CHECKS_OF_A_POLISH {
            return Ok(());
        }
        let (pool, stopped) = (&mut self.pool, self.stopped);
        let row = |&id: &WitnessId| pool.witnesses[id].row.clone();
        let rows = pool.binding.iter().map(row).collect();
        pool.links = pool.links.take().map(Links::with_short_rows);
        let mut witnesses = Vec::new();
        let demands = Demands {
            reach: &pool.reach,
            audit: &mut self.audit,
            links: pool.links.as_mut(),
            witnesses: Some(&mut witnesses),
            dearness: dearness(pool.reach.cells),
            stopped,
        };
        let effort = Effort {
            patience: (self.chosen.len() as u64 * PATIENCE_FOR_A_SITE)
                .clamp(LEAST_PATIENCE, MOST_PATIENCE),
            work: self.task.budget.polish_work,
            enough: 1,
        };
        let local = LocalSearch::new(pool.reach.sites.len(), rows, demands, &self.chosen)?;
        let mut local = local.seeded(self.random.next_word());
        let ended = local.improve(effort, |best| {
            (self.report)(best);
            !stopped()
        });
        self.chosen = local.best;
        pool.add_witnesses(witnesses);
        ended?;
        self.prune()
    }

    pub fn into_chosen(self) -> Chosen {
        let pool = &self.pool;
        let places = self
            .chosen
            .iter()
            .map(|&site| pool.reach.sites[site].clone());
        let places = places.collect();
        let mut hints = Vec::new();
        let is_minimal = self.is_pruned && pool.reach.is_exact_for(&self.chosen);
        if is_minimal || (self.task.stopped)() {
            return Chosen {
                places,
                is_minimal,
                hints,
            };
        }
        let choice = Choice::new(pool, &self.chosen);
        for (beacon, &site) in Site::all(self.chosen.len()).zip(&self.chosen) {
            let own = choice.own_rows(pool, site);
            for is_target in [false, true] {
                let witnesses = own.iter().map(|&id| &pool.witnesses[id]);
                for witness in witnesses
                    .filter(|it| it.is_target() == is_target)
                    .take(HINTS)
                {
                    hints.push(Hint {
                        beacon,
                        place: witness.place.clone(),
                        is_target,
                    });
                }
            }
        }
        Chosen {
            places,
            is_minimal,
            hints,
        }
    }
}
