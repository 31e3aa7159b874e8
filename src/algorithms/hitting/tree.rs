//! Branch and cut, for a problem that is small enough for a dense tableau.
//!
//! Floating point picks the prices, the cuts and the column to branch on. A node is given
//! up only when a bound in integers rules it out, or when one of its rows has no column
//! left. So rounding can make the tree larger, but never the answer wrong.

use super::Column;
use super::cuts::broken_cuts;
use super::exact::Branched;
use super::inequality::{Bound, Inequality, InequalityId};
use super::reduce::Problem;
use super::tableau::{NEGLIGIBLE, Tableau};
use crate::util::{Table, table_of};

/// The caller is asked whether to stop once in so many pivots, and so many times at most
/// for one node. After that, the program is taken to go round in circles.
const PIVOTS_BETWEEN_QUESTIONS: usize = 200;
const MOST_QUESTIONS: usize = 200;
/// The objective goes so far beyond what a bound needs, to make up for rounding.
const MARGIN: f64 = 1e-3;
/// An inequality with a greater surplus leaves the tableau until it is broken again.
const IDLE_SURPLUS: f64 = 0.05;
/// Cuts are sought down to so many branchings: in so many rounds at most, and while a
/// round raises the objective by so much.
const DEPTH_OF_CUTS: usize = 3;
const MOST_ROUNDS_OF_CUTS: usize = 30;
const LEAST_GAIN_OF_CUTS: f64 = 0.01;
/// At most so many columns of a node are tried out, with so many pivots for each branch.
const MOST_TRIALS: usize = 8;
const TRIAL_PIVOTS: usize = 25;
/// After so many trials of a column, their mean is trusted.
const TRUSTED_TRIALS: f64 = 2.0;

/// Looks for any solution below `limit`, in the original columns.
pub(super) fn search(problem: &Problem, limit: usize, stopped: &dyn Fn() -> bool) -> Branched {
    let columns = problem.originals.len();
    let mut tree = Tree {
        problem,
        limit,
        inequalities: problem.rows.iter().map(Inequality::of_row).collect(),
        taken: Vec::new(),
        records: table_of(Record::default(), columns),
        stopped,
    };
    tree.explore(Tableau::new(columns), 0)
}

/// What trials of a column have added to the objective, for each unit by which they moved it.
#[derive(Clone, Copy, Default)]
struct Record {
    trials: f64,
    taking: f64,
    barring: f64,
}

struct Tree<'a> {
    problem: &'a Problem,
    limit: usize,
    /// What holds in the node at hand: the rows, the taken columns, and cuts from those.
    inequalities: Table<InequalityId, Inequality>,
    taken: Vec<Column>,
    records: Table<Column, Record>,
    stopped: &'a dyn Fn() -> bool,
}

impl Tree<'_> {
    /// Each call takes one more column, so they nest no deeper than the limit.
    fn explore(&mut self, mut tableau: Tableau, mut depth: usize) -> Branched {
        loop {
            if (self.stopped)() {
                return Branched::Stopped;
            }
            if self.taken.len() >= self.limit || self.has_barred_row(&tableau) {
                return Branched::NoneExists;
            }
            self.solve(&mut tableau);
            if depth <= DEPTH_OF_CUTS {
                self.add_cuts(&mut tableau);
            }
            let prices = tableau
                .prices()
                .map(|(id, price)| (&self.inequalities[id], price));
            let bound = Bound::new(prices, &tableau.is_barred);
            if bound.reaches(self.limit) {
                return Branched::NoneExists;
            }
            for (column, is_barred) in tableau.is_barred.iter_mut_enumerated() {
                *is_barred |= bound.reaches_with(column, self.limit);
            }
            tableau = tableau.trimmed(IDLE_SURPLUS);

            let values = tableau.values();
            let rounded: Vec<Column> = values.keys().filter(|&at| values[at] > 0.5).collect();
            for columns in [&rounded, &self.taken] {
                if self.is_solution(columns) {
                    return Branched::Found(
                        columns
                            .iter()
                            .map(|&at| self.problem.originals[at])
                            .collect(),
                    );
                }
            }
            // With every column taken or barred, the taken ones were the only chance.
            let Some(column) = self.column_to_branch_on(&tableau, &values) else {
                return Branched::NoneExists;
            };
            depth += 1;
            match self.explore_with(column, tableau.clone(), depth) {
                Branched::NoneExists => tableau.is_barred[column] = true,
                ended => return ended,
            }
        }
    }

    fn explore_with(&mut self, column: Column, tableau: Tableau, depth: usize) -> Branched {
        let known = self.inequalities.len();
        self.inequalities.push(Inequality::of_row(&vec![column]));
        self.taken.push(column);
        let ended = self.explore(tableau, depth);
        self.taken.pop();
        self.inequalities.truncate(known);
        ended
    }

    fn has_barred_row(&self, tableau: &Tableau) -> bool {
        let mut all = self.inequalities.iter();
        all.any(|own| {
            own.terms
                .iter()
                .all(|&(column, _)| tableau.is_barred[column])
        })
    }

    fn is_solution(&self, columns: &[Column]) -> bool {
        let mut rows = self.problem.rows.iter();
        columns.len() < self.limit
            && rows.all(|row| columns.iter().any(|at| row.binary_search(at).is_ok()))
    }

    /// An objective that rules a node out.
    fn enough(&self) -> f64 {
        self.limit as f64 - 1.0 + MARGIN
    }

    /// Solves the relaxation, and brings in the inequalities as they are broken.
    fn solve(&self, tableau: &mut Tableau) {
        for _ in 0..MOST_QUESTIONS {
            let before = tableau.objective;
            let is_solved = tableau.solve(self.enough(), PIVOTS_BETWEEN_QUESTIONS);
            let is_stuck = !is_solved && tableau.objective <= before;
            if is_stuck || tableau.objective > self.enough() || (self.stopped)() {
                return;
            }
            if is_solved && !self.add_broken(tableau) {
                return;
            }
        }
    }

    /// Tells whether there were any.
    fn add_broken(&self, tableau: &mut Tableau) -> bool {
        let mut is_in: Table<InequalityId, bool> = table_of(false, self.inequalities.len());
        for id in tableau.inequalities() {
            is_in[id] = true;
        }
        let (values, mut has_added) = (tableau.values(), false);
        for (id, inequality) in self.inequalities.iter_enumerated() {
            if !is_in[id] && inequality.surplus(&values) < -MARGIN {
                tableau.add(id, inequality);
                has_added = true;
            }
        }
        has_added
    }

    fn add_cuts(&mut self, tableau: &mut Tableau) {
        for _ in 0..MOST_ROUNDS_OF_CUTS {
            let before = tableau.objective;
            if before > self.enough() || (self.stopped)() {
                return;
            }
            *tableau = tableau.trimmed(IDLE_SURPLUS);
            let cuts = broken_cuts(&self.inequalities.raw, &tableau.values());
            self.inequalities.extend(cuts);
            self.solve(tableau);
            if tableau.objective < before + LEAST_GAIN_OF_CUTS {
                return;
            }
        }
    }

    /// The undecided column that raises the objective most in both its branches.
    fn column_to_branch_on(
        &mut self,
        tableau: &Tableau,
        values: &Table<Column, f64>,
    ) -> Option<Column> {
        let is_open = |column: &Column| !tableau.is_barred[*column] && !self.taken.contains(column);
        let is_fraction =
            |column: &Column| (NEGLIGIBLE..1.0 - NEGLIGIBLE).contains(&values[*column]);
        let mut candidates: Vec<Column> =
            values.keys().filter(is_fraction).filter(is_open).collect();
        if candidates.is_empty() {
            return values.keys().find(is_open);
        }
        let room = self.enough() - tableau.objective;
        let expected = |record: Record, value: f64| {
            // A column that was never tried is promising, and most so at a half.
            let [taking, barring] = [record.taking, record.barring].map(|sum| {
                if record.trials == 0.0 {
                    1.0
                } else {
                    sum / record.trials
                }
            });
            merit(taking * (1.0 - value), barring * value)
        };
        candidates.sort_by(|&a, &b| {
            expected(self.records[b], values[b]).total_cmp(&expected(self.records[a], values[a]))
        });
        let (mut best, mut most) = (candidates[0], 0.0);
        for &column in candidates.iter().take(MOST_TRIALS) {
            let mut own = expected(self.records[column], values[column]);
            if self.records[column].trials < TRUSTED_TRIALS {
                let [taking, barring] = self.try_out(tableau, column);
                let record = &mut self.records[column];
                record.trials += 1.0;
                record.taking += taking / (1.0 - values[column]);
                record.barring += barring / values[column];
                if taking.max(barring) > room {
                    return Some(column);
                }
                own = merit(taking, barring);
            }
            if own > most {
                (best, most) = (column, own);
            }
        }
        Some(best)
    }

    /// What a few pivots add to the objective once a column is taken, and once it is barred.
    fn try_out(&self, tableau: &Tableau, column: Column) -> [f64; 2] {
        let (mut taking, mut barring) = (tableau.clone(), tableau.clone());
        taking.add(
            self.inequalities.next_key(),
            &Inequality::of_row(&vec![column]),
        );
        barring.is_barred[column] = true;
        [taking, barring].map(|mut branch| {
            branch.solve(self.enough(), TRIAL_PIVOTS);
            branch.objective - tableau.objective
        })
    }
}

/// A branching is good only if both its branches gain.
fn merit(taking: f64, barring: f64) -> f64 {
    (taking + MARGIN) * (barring + MARGIN)
}
