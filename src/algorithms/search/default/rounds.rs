//! The order of the work.
//!
//! 1. A sample of sites is flooded, and a greedy choice hits the rows of the hard places.
//! 2. In each round, rivals of the chosen sites join the pool, windows make the choice
//!    smaller, and the quick checks find points that it misses.
//! 3. The choice is *settled*: checked in full and mended, until nothing is missed.
//! 4. Needless sites are *pruned*, and in a small polygon it is *polished* by
//!    a local search that checks each smaller choice in full.
//!
//! Checking all targets costs as much as a verdict, so steps 1 and 2 never do it.

use super::Task;
use super::budget::Windows;
use super::candidates::Candidates;
use super::choice::Choice;
use super::needless::without_needless;
use super::passes::Pass;
use super::pool::{Pool, WitnessId};
use super::rescue::rescue;
use super::spares::{Chosen, Hint};
use crate::algorithms::hitting::{Effort, Halt, LocalSearch, Oracle, Row, Subset};
use crate::algorithms::search::audit::Audit;
use crate::algorithms::search::demands::Demands;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::links::Links;
use crate::algorithms::search::service::Servers;
use crate::algorithms::search::sites::Site;
use crate::algorithms::search::witness::{Witness, hard_places};
use crate::algorithms::search::{Stopped, dearness, go_on};
use crate::util::{Proved, Random};

/// One part in so many of the steps goes to finding the small targets.
const PARTS_FOR_TARGETS: usize = 32;
/// At first, a witness with a shorter row asks for more sites.
const SHORT_ROW: usize = 4;
/// How often a round checks and mends the choice.
const CHECKS: usize = 2;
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

/// Sites that do the job. After a stop there are some only if they are settled in time.
pub(super) fn choose(task: Task, report: &mut dyn FnMut(usize)) -> Result<Chosen, Halt> {
    let mut rounds = Rounds::start(task, report)?;
    match rounds.run() {
        Err(Halt::Stopped) if rounds.is_settled => {}
        Err(Halt::Stopped) => {
            rounds.stopped = task.overdue;
            rounds.settle(0)?;
        }
        ended => ended?,
    }
    Ok(rounds.into_chosen())
}

struct Rounds<'a> {
    task: Task<'a>,
    pool: Pool<'a>,
    candidates: Candidates<'a>,
    chosen: Vec<Site>,
    /// Whether the chosen sites are known to do the job.
    is_settled: bool,
    /// Whether, as far as the pool knows, none of them can be dropped.
    is_pruned: bool,
    /// The sites at the known beacons, once they are in the pool.
    known: Option<Vec<Site>>,
    audit: Audit,
    random: Random,
    stopped: Stopped<'a>,
    report: &'a mut dyn FnMut(usize),
}

impl<'a> Rounds<'a> {
    /// Step 1.
    fn start(task: Task<'a>, report: &'a mut dyn FnMut(usize)) -> Result<Self, Halt> {
        let (goal, budget, stopped) = (task.goal, task.budget, task.stopped);
        let cells = task.polygon.cells();
        go_on(stopped)?;
        let hard = hard_places(cells);
        let mut pool = Pool::new(cells, goal, &hard);

        let without_rows = match goal {
            Goal::Cover => Vec::new(),
            Goal::Route => pool.add_small_targets(hard, budget.steps / PARTS_FOR_TARGETS, stopped),
        };
        go_on(stopped)?;
        let mut random = Random::new(task.seed);

        let mut candidates = Candidates::new(task.polygon, goal, budget, &mut random, stopped);
        candidates.sample(&mut pool.reach, budget.sample_steps);
        candidates.take_affordable(&mut pool.reach);

        go_on(stopped)?;
        pool.catch_up();

        let all: Vec<WitnessId> = pool.witnesses.keys().collect();
        candidates.answer(&mut pool, &all, SHORT_ROW);

        pool.catch_up();
        pool.forget_easy_sources(stopped);
        let mut rounds = Self {
            task,
            pool,
            candidates,
            chosen: Vec::new(),
            is_settled: false,
            is_pruned: false,
            known: None,
            audit: Audit::new(task.polygon, goal, without_rows),
            random,
            stopped,
            report,
        };
        rounds.complete()?;
        Ok(rounds)
    }

    /// Steps 2 to 4.
    fn run(&mut self) -> Result<(), Halt> {
        self.shrink_all()?;
        let budget = self.task.budget.for_beacons(self.chosen.len());
        self.candidates.steps += budget.steps - self.task.budget.steps;
        self.task.budget = budget;
        for rounds_left in (1..=budget.rounds).rev() {
            let before = (self.chosen.len(), self.pool.witnesses.len());
            self.check_and_mend()?;
            self.take_rivals(rounds_left)?;

            self.shrink_all()?;
            if before == (self.chosen.len(), self.pool.witnesses.len()) {
                break;
            }
        }
        self.settle(MENDINGS_WITH_WINDOWS)?;
        self.widen_settled()?;
        self.prune()?;
        self.polish()?;

        // The theorem's beacons do the job, even if their floods are too short to show it.
        self.is_pruned = !self.adopt_known_if_fewer();
        self.index()
    }

    fn shrink_all(&mut self) -> Result<(), Halt> {
        let budget = self.task.budget;
        let allowance = budget.steps / (budget.rounds + 2);
        self.candidates
            .widen(&mut self.pool.reach, &mut self.chosen, allowance);
        self.complete()?;
        self.shrink(self.chosen.clone(), budget.windows)?;
        if self.adopt_known_if_fewer() {
            self.complete()?;
            self.shrink(self.chosen.clone(), budget.windows)?;
        }
        Ok(())
    }

    fn shrink(&mut self, centres: Vec<Site>, windows: Windows) -> Result<(), Halt> {
        let pass = Pass {
            pool: &self.pool,
            windows,
            stopped: self.stopped,
        };
        pass.run(&mut self.chosen, centres, &mut self.random, self.report)
    }

    fn check_and_mend(&mut self) -> Result<(), Halt> {
        for _ in 0..CHECKS {
            let (reach, chosen) = (&self.pool.reach, &Subset::of(&self.chosen));
            let missed = self
                .audit
                .some_missed(Servers { reach, chosen }, self.stopped)?;

            if missed.is_empty() {
                break;
            }
            self.mend(missed)?;
        }
        Ok(())
    }

    /// Step 3. So many times, windows follow around the sites that a mending adds. After
    /// that the choice only grows, so what is served stays so, and the loop ends.
    fn settle(&mut self, mut with_windows: usize) -> Result<(), Halt> {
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

    /// Spends an equal part of the steps that are left for so many rounds.
    fn take_rivals(&mut self, rounds_left: usize) -> Result<(), Halt> {
        if self.chosen.len() > 1 && !self.candidates.are_all_used() {
            self.candidates.take_affordable(&mut self.pool.reach);
        }
        if self.chosen.len() > 1 && !self.candidates.are_all_used() {
            let choice = Choice::new(&self.pool, &self.chosen);
            let (allowance, seed) = (self.candidates.steps / rounds_left, self.random.next_word());
            self.candidates
                .take_rivals(&mut self.pool, &choice, allowance, seed);
        }
        Ok(())
    }

    /// Goes on from the known beacons, if they are fewer than the choice.
    fn adopt_known_if_fewer(&mut self) -> bool {
        let is_fewer = |known: &&[_]| known.len() < self.chosen.len();
        let Some(points) = self.task.known.filter(is_fewer) else {
            return false;
        };
        let reach = &mut self.pool.reach;
        let sites = self.known.get_or_insert_with(|| {
            let first = reach.sites.len();
            let places = reach.cells.places(points).proved("a beacon has a place");
            reach.add(places, self.task.budget.proof_steps, self.stopped);
            reach.sites.keys().skip(first).collect()
        });
        self.chosen.clone_from(sites);
        true
    }

    /// Brings the pool's rows and links up to date with its sites.
    fn index(&mut self) -> Result<(), Halt> {
        go_on(self.stopped)?;
        let has_empty_row = |pool: &Pool| pool.witnesses.iter().any(|own| own.row.is_empty());
        if !self.pool.is_indexed() || has_empty_row(&self.pool) {
            rescue(&mut self.pool);

            go_on(self.stopped)?;
            self.pool.index(self.stopped);
        }
        go_on(self.stopped)
    }

    /// Adds sites until the choice hits all rows and is linked. Returns those.
    fn complete(&mut self) -> Result<Vec<Site>, Halt> {
        self.index()?;
        let pool = &mut self.pool;
        let choice = Choice::new(pool, &self.chosen);
        let missed = pool.binding.iter().filter(|&&id| choice.hits[id] == 0);
        let rows = missed.map(|&id| pool.witnesses[id].row.clone()).collect();
        let oracle = PoolLinks {
            links: pool.links.as_mut(),
            stopped: self.stopped,
        };
        self.chosen = LocalSearch::new(pool.reach.sites.len(), rows, oracle, &self.chosen)?.best;
        (self.report)(self.chosen.len());

        let added = self.chosen.iter().copied();
        Ok(added.filter(|&site| !choice.sites.contains(site)).collect())
    }

    /// Makes witnesses of missed points, and serves them. Returns the sites that it adds.
    fn mend(&mut self, missed: Vec<Witness>) -> Result<Vec<Site>, Halt> {
        let witnesses = self.pool.add_witnesses(missed);
        self.candidates.answer(&mut self.pool, &witnesses, 1);

        self.complete()
    }

    fn into_chosen(self) -> Chosen {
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

/// The oracle for completing a choice: for routing, it must be linked.
struct PoolLinks<'a> {
    links: Option<&'a mut Links>,
    stopped: Stopped<'a>,
}

impl Oracle for PoolLinks<'_> {
    fn missed_rows(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        go_on(self.stopped)?;
        Ok(match &mut self.links {
            Some(links) => links.missed_rows(chosen, work),
            None => Vec::new(),
        })
    }

    fn shortcut(&mut self, chosen: &Subset<Site>) -> Vec<Site> {
        match &self.links {
            Some(links) => links.bridges(chosen),
            None => Vec::new(),
        }
    }
}
