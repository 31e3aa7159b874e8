//! A small solution for rows that are all known, with no proof.

use super::reduce::Problem;
use super::{Column, Effort, Halt, LocalSearch, NoMoreRows, Row};
use crate::util::{Proved, Table, table_of};

/// The reductions go on while a pass removes more than one entry in so many.
const LEAST_GAIN: usize = 8;

/// Few columns that hit all the rows: as a rule the fewest, if the reductions leave parts
/// of no more than a hundred or so.
pub(crate) fn small_solution(
    rows: Vec<Row>,
    effort: Effort,
    seed: u64,
    stopped: &dyn Fn() -> bool,
) -> Result<Vec<Column>, Halt> {
    let mut taken = Vec::new();
    let pays = |before: usize, after| after < before - before / LEAST_GAIN;
    let reduced = Problem::new(rows, |column| column).reduced_while(&mut taken, stopped, pays);
    let reduced = reduced.ok_or(Halt::Unmeetable)?;
    let all_rows = reduced.rows.len() as u64;
    for part in reduced.components() {
        let effort = Effort {
            work: effort.work / all_rows * part.rows.len() as u64,
            enough: disjoint_rows(&part),
            ..effort
        };
        taken.extend(guess(&part, effort, seed, stopped));
    }
    Ok(taken)
}

/// A small solution of a problem with no empty row, in the original columns.
pub(super) fn guess(
    part: &Problem,
    effort: Effort,
    seed: u64,
    stopped: &dyn Fn() -> bool,
) -> Vec<Column> {
    let solve = || -> Result<Vec<Column>, Halt> {
        let rows = part.rows.raw.clone();
        let mut local = LocalSearch::new(part.originals.len(), rows, NoMoreRows, &[])?.seeded(seed);
        local.prune()?;
        local.improve(effort, |_| !stopped())?;
        Ok(local.best)
    };
    let best = solve().ok().proved("no row is empty");
    best.iter().map(|&column| part.originals[column]).collect()
}

/// The number of some rows that share no column. No solution is smaller.
fn disjoint_rows(part: &Problem) -> usize {
    let mut short_first: Vec<&Row> = part.rows.iter().collect();
    short_first.sort_by_key(|row| row.len());
    let mut is_used: Table<Column, bool> = table_of(false, part.originals.len());
    let mut count = 0;
    for row in short_first {
        if !row.iter().any(|&column| is_used[column]) {
            count += 1;
            for &column in row {
                is_used[column] = true;
            }
        }
    }
    count
}
