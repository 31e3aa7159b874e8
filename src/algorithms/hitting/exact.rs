//! Branch and bound on the rows that are known.
//!
//! A proof that nothing smaller exists has only these kinds of step:
//!
//! | Step | Where |
//! |---|---|
//! | A forced column is taken, or a dominated row or column is dropped | `Problem::reduced` |
//! | Parts that share no column are bounded one by one | `Problem::components` |
//! | Prices rule out a node, or some columns in it | `Prices` and `Bound` |
//! | A column is either taken or left out | `branch` and `tree` |
//! | Half a sum of inequalities is rounded up | `Inequality::half_sum` |

use super::prices::Prices;
use super::quick::guess;
use super::reduce::Problem;
use super::{Column, Effort, Row, RowId, tree};
use crate::util::{Proved, ensure};

/// A short local search, which as a rule finds the optimum of a reduced part.
const GUESS_PATIENCE: u64 = 300;
const GUESS_WORK: u64 = 100_000_000;
/// The largest tableau, in rows times columns.
const MOST_DENSE_ENTRIES: usize = 1 << 20;

/// Columns that hit all the rows and are fewer than `limit`, if there are any.
///
/// `proved` hears of lower bounds on every solution, and last of `limit` itself if
/// there is none. If it is `stopped` first, `None` proves nothing.
pub(crate) fn find_fewer(
    rows: &[Row],
    limit: usize,
    stopped: &dyn Fn() -> bool,
    mut proved: impl FnMut(usize),
) -> Option<Vec<Column>> {
    let mut taken = Vec::new();
    let whole = Problem::new(rows.to_vec(), |column| column);
    let Some(reduced) = whole.reduced(&mut taken, stopped) else {
        proved(limit);
        return None;
    };
    let parts = reduced.components();
    // Each part has a row. Below, a sum of zero must mean that no part is to come.
    let bound_of = |part| Prices::new(part, stopped).least().max(1);
    let bounds: Vec<usize> = parts.iter().map(bound_of).collect();

    // `taken` is optimal for the parts so far, and the others need at least `to_come`.
    let mut to_come: usize = bounds.iter().sum();
    for (part, &least) in parts.iter().zip(&bounds) {
        if taken.len() + to_come >= limit {
            break;
        }
        proved(taken.len() + to_come);
        to_come -= least;
        let part_limit = limit - taken.len() - to_come;
        let effort = Effort {
            patience: GUESS_PATIENCE,
            work: GUESS_WORK,
            enough: least,
        };
        let mut best = guess(part, effort, 0, stopped);
        // The last part only has to fit. The others must leave it all the room they can.
        while best.len() > least && (to_come > 0 || best.len() >= part_limit) {
            match branch(
                part.clone(),
                best.len().min(part_limit),
                MOST_DENSE_ENTRIES,
                stopped,
            ) {
                Branched::Found(fewer) => best = fewer,
                Branched::NoneExists => break,
                Branched::Stopped => return None,
            }
        }
        taken.extend(best);
    }
    if taken.len() + to_come >= limit {
        proved(limit);
        return None;
    }
    taken.sort_unstable();
    let is_hit = |row: &Row| row.iter().any(|column| taken.binary_search(column).is_ok());
    ensure(rows.iter().all(is_hit), "a solution hits every row");
    Some(taken)
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Branched {
    Found(Vec<Column>),
    NoneExists,
    Stopped,
}

/// What is left to decide, after some columns were taken and some left out.
struct Node {
    problem: Problem,
    taken: Vec<Column>,
}

/// Looks depth first for any solution below `limit`. A node with at most `dense` rows times
/// columns is left to `tree`.
fn branch(root: Problem, limit: usize, dense: usize, stopped: &dyn Fn() -> bool) -> Branched {
    let mut pending = vec![Node {
        problem: root,
        taken: Vec::new(),
    }];
    while let Some(Node { problem, mut taken }) = pending.pop() {
        if stopped() {
            return Branched::Stopped;
        }
        let Some(mut problem) = problem.reduced(&mut taken, stopped) else {
            continue;
        };
        // The rest must take fewer columns than this.
        let room = limit.saturating_sub(taken.len());
        if problem.rows.is_empty() && room > 0 {
            return Branched::Found(taken);
        }
        if room <= 1 {
            continue;
        }
        if problem.rows.len().saturating_mul(problem.originals.len()) <= dense {
            match tree::search(&problem, room, stopped) {
                Branched::Found(rest) => return Branched::Found([taken, rest].concat()),
                Branched::NoneExists => continue,
                Branched::Stopped => return Branched::Stopped,
            }
        }
        let prices = Prices::new(&problem, stopped);
        if prices.least() >= room {
            continue;
        }
        problem.keep_columns(|column| prices.least_with(column) < room);
        let Some(column) = column_to_branch_on(&problem, &prices) else {
            continue;
        };

        let mut without = problem.clone();
        without.keep_columns(|other| other != column);
        pending.push(Node {
            problem: without,
            taken: taken.clone(),
        });
        problem.rows.retain(|row| !row.contains(&column));
        taken.push(problem.originals[column]);
        pending.push(Node { problem, taken });
    }
    Branched::NoneExists
}

/// Of the dearest row for its length, the column that wastes least. `None` if that
/// row is empty, so that the node has no solution.
fn column_to_branch_on(problem: &Problem, prices: &Prices) -> Option<Column> {
    let urgency = |&row: &RowId| {
        let length = problem.rows[row].len() as i64;
        (prices.of_row[row] + 1) / length.pow(2).max(1)
    };
    let row = problem.rows.keys().max_by_key(urgency);
    let columns = problem.rows[row.proved("an open node has a row")].iter();
    columns.copied().min_by_key(|&column| prices.slack[column])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;
    use std::cell::Cell;

    const COLUMNS: usize = 14;

    /// Two parts that share no column.
    fn random_rows(random: &mut Random) -> Vec<Row> {
        let mut row = |index: usize| {
            let (from, span) = if index < 20 { (0, 9) } else { (9, 5) };
            let columns = (0..3).map(|_| Column::new(from + random.below(span)));
            let mut row: Row = columns.collect();
            row.sort_unstable();
            row.dedup();
            row
        };
        (0..28).map(&mut row).collect()
    }

    fn hits(rows: &[Row], set: u32) -> bool {
        let is_in = |column: &Column| set >> column.index() & 1 == 1;
        rows.iter().all(|row| row.iter().any(is_in))
    }

    fn fewest(rows: &[Row]) -> usize {
        let solutions = (0..1 << COLUMNS).filter(|&set| hits(rows, set));
        solutions.map(u32::count_ones).min().unwrap() as usize
    }

    fn as_set(columns: &[Column]) -> u32 {
        columns.iter().fold(0, |set, at| set | 1 << at.index())
    }

    #[test]
    fn agrees_with_trying_every_subset() {
        let mut random = Random::new(4);
        for _ in 0..300 {
            let rows = random_rows(&mut random);
            let fewest = fewest(&rows);

            let mut bound = 0;
            let none = find_fewer(&rows, fewest, &|| false, |least| bound = least);
            assert_eq!((none, bound), (None, fewest));
            let is_sound = |least| assert!(least <= fewest);
            let found = find_fewer(&rows, fewest + 1, &|| false, is_sound).unwrap();
            assert!(found.len() == fewest && hits(&rows, as_set(&found)));

            // Without the first guess, which is as a rule optimal at this size.
            let whole = || Problem::new(rows.clone(), |column| column);
            for dense in [0, MOST_DENSE_ENTRIES] {
                let Branched::Found(found) = branch(whole(), fewest + 1, dense, &|| false) else {
                    panic!("{rows:?}");
                };
                assert!(found.len() == fewest && hits(&rows, as_set(&found)));
                assert_eq!(
                    branch(whole(), fewest, dense, &|| false),
                    Branched::NoneExists
                );
            }
        }
    }

    /// The fewest columns, below `limit`, by trying each column of a row that is not hit.
    fn fewest_by_rows(rows: &[Row], set: u32, mut limit: usize) -> usize {
        let size = set.count_ones() as usize;
        let Some(row) = rows.iter().find(|row| as_set(row) & set == 0) else {
            return size;
        };
        for &column in row {
            if size + 1 < limit {
                limit = fewest_by_rows(rows, set | as_set(&[column]), limit);
            }
        }
        limit
    }

    /// Many short rows leave a wide gap to the relaxation, so these need cuts and branches.
    #[test]
    fn the_tree_is_right_where_the_relaxation_is_weak() {
        let mut random = Random::new(6);
        for _ in 0..25 {
            let mut columns: Vec<Column> = Column::all(20).collect();
            let mut rows = Vec::new();
            for index in 0..110 {
                random.shuffle(&mut columns);
                let mut row = columns[..3 + index % 2].to_vec();
                row.sort_unstable();
                rows.push(row);
            }
            let fewest = fewest_by_rows(&rows, 0, columns.len());
            let problem = Problem::new(rows.clone(), |column| column);
            let Branched::Found(found) = tree::search(&problem, fewest + 1, &|| false) else {
                panic!("{rows:?}");
            };
            assert!(found.len() == fewest && hits(&rows, as_set(&found)));
            assert_eq!(
                tree::search(&problem, fewest, &|| false),
                Branched::NoneExists
            );
        }
    }

    /// A caller's cancel flag may be set and cleared again at any moment.
    #[test]
    fn a_stop_that_is_taken_back_proves_nothing_false() {
        let mut random = Random::new(5);
        for moment in 0..200 {
            let rows = random_rows(&mut random);
            let fewest = fewest(&rows);
            let asked = Cell::new(0);
            let stopped = || asked.replace(asked.get() + 1) == moment % 20;
            find_fewer(&rows, COLUMNS, &stopped, |least| assert!(least <= fewest));
            asked.set(0);
            let whole = Problem::new(rows, |column| column);
            let dense = [0, MOST_DENSE_ENTRIES][moment / 20 % 2];
            assert_ne!(
                branch(whole, fewest + 1, dense, &stopped),
                Branched::NoneExists
            );
        }
    }
}
