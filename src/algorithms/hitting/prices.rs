//! A lower bound from the linear relaxation, proved in integers.
//!
//! Give each row any price y ≥ 0, and let a column's *load* be the sum over its rows.
//! A solution S hits each row at least once, so its loads add up to at least Σ y, and
//!
//! ```text
//!   |S|  ≥  Σ y  +  Σ over S of (1 − load).
//! ```
//!
//! The solver only suggests the prices, so its rounding can weaken the bound but never
//! falsify it.

use super::reduce::Problem;
use super::{Column, Row, RowId};
use crate::util::{Table, ensure};
use microlp::{ComparisonOp, OptimizationDirection, SolveOutcome};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// Prices are whole multiples of 1/`UNIT`. Sums of 2^32 of them fit an `i64`.
const UNIT: i64 = 1 << 28;
/// The time of the first attempt at a linear program. Each later one gets so many times more.
const FIRST_ATTEMPT: Duration = Duration::from_millis(500);
const LONGER: u32 = 8;
/// How often a long attempt is left to see whether it should stop.
const POLL: Duration = Duration::from_millis(50);

/// A price for each row of a problem, and what follows from them. All are in units.
pub(super) struct Prices {
    pub of_row: Table<RowId, i64>,
    /// For each column, how far its load is below one.
    pub slack: Table<Column, i64>,
    /// The right side above at its least: for the S of all columns with a load above one.
    total: i64,
}

impl Prices {
    /// The best prices, or plain ones if it is `stopped` first.
    pub fn new(problem: &Problem, stopped: &dyn Fn() -> bool) -> Self {
        let columns = problem.columns();
        let of_row = best_prices(problem.rows.len(), &columns, stopped)
            .unwrap_or_else(|| plain_prices(problem, &columns));
        ensure(
            of_row.iter().all(|price| (0..=UNIT).contains(price)),
            "a price is between zero and one",
        );
        let load = |rows: &[RowId]| rows.iter().map(|&row| of_row[row]).sum::<i64>();
        let slack: Table<Column, i64> = columns.iter().map(|rows| UNIT - load(rows)).collect();
        let overload: i64 = slack.iter().map(|&slack| (-slack).max(0)).sum();
        Self {
            total: of_row.iter().sum::<i64>() - overload,
            of_row,
            slack,
        }
    }

    /// No solution is smaller.
    pub fn least(&self) -> usize {
        whole_columns(self.total)
    }

    /// No solution that has this column is smaller.
    pub fn least_with(&self, column: Column) -> usize {
        whole_columns(self.total + self.slack[column].max(0))
    }
}

fn whole_columns(units: i64) -> usize {
    (units.max(0) as u64).div_ceil(UNIT as u64) as usize
}

/// No load is above one if each row is priced by its busiest column.
fn plain_prices(problem: &Problem, columns: &Table<Column, Vec<RowId>>) -> Table<RowId, i64> {
    let price = |row: &Row| {
        let busiest = row.iter().map(|&column| columns[column].len()).max();
        UNIT / busiest.unwrap_or(1) as i64
    };
    problem.rows.iter().map(price).collect()
}

/// The greatest sum of prices that loads no column above one.
fn best_prices(
    rows: usize,
    columns: &Table<Column, Vec<RowId>>,
    stopped: &dyn Fn() -> bool,
) -> Option<Table<RowId, i64>> {
    if stopped() {
        return None;
    }
    let mut program = microlp::Problem::new(OptimizationDirection::Maximize);
    let prices: Table<RowId, _> = (0..rows)
        .map(|_| program.add_var(1.0, (0.0, 1.0)))
        .collect();
    for column in columns {
        let load: Vec<_> = column.iter().map(|&row| (prices[row], 1.0)).collect();
        program.add_constraint(load, ComparisonOp::Le, 1.0);
    }
    let outcome = solve_in_one_go(program, FIRST_ATTEMPT, stopped)?;

    let solution = outcome.solution()?;
    let in_units = |&price| ((solution.var_value(price) * UNIT as f64) as i64).clamp(0, UNIT);
    Some(prices.iter().map(in_units).collect())
}

/// The optimum, unless it is `stopped` first or the solver fails.
///
/// A solver that is interrupted and resumed can end at another optimum, which would make the
/// result depend on the machine's speed. So an attempt that runs out of time is thrown away.
/// Long ones run on a thread of their own, which a stop leaves to end by itself.
fn solve_in_one_go(
    mut program: microlp::Problem,
    mut allowed: Duration,
    stopped: &dyn Fn() -> bool,
) -> Option<SolveOutcome> {
    program.set_time_limit(allowed);
    let mut outcome = program.solve().ok()?;
    while !outcome.is_optimal() {
        allowed = allowed.saturating_mul(LONGER);
        program.set_time_limit(allowed);
        let (attempt, (sender, receiver)) = (program.clone(), mpsc::channel());
        let solve = move || _ = sender.send(attempt.solve());
        std::thread::Builder::new().spawn(solve).ok()?;
        outcome = loop {
            match receiver.recv_timeout(POLL) {
                Ok(ended) => break ended.ok()?,
                Err(RecvTimeoutError::Timeout) if !stopped() => {}
                Err(_) => return None,
            }
        };
    }
    Some(outcome)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Prices on a ring, of which any three neighbours share a column. It has many optima.
    #[test]
    fn the_optimum_is_the_same_however_often_time_runs_out() {
        const ROWS: usize = 90;
        let mut program = microlp::Problem::new(OptimizationDirection::Maximize);
        let prices: Vec<_> = (0..ROWS)
            .map(|_| program.add_var(1.0, (0.0, 1.0)))
            .collect();
        for row in 0..ROWS {
            let load = [0, 1, 2].map(|next| (prices[(row + next) % ROWS], 1.0));
            program.add_constraint(load, ComparisonOp::Le, 1.0);
        }
        let [hurried, at_leisure] =
            [Duration::from_nanos(1), Duration::from_secs(60)].map(|first| {
                let outcome = solve_in_one_go(program.clone(), first, &|| false).unwrap();
                let solution = outcome.solution().unwrap();
                prices
                    .iter()
                    .map(|&price| solution.var_value(price))
                    .collect::<Vec<f64>>()
            });
        assert_eq!(hurried, at_leisure);
        assert_eq!(hurried.iter().sum::<f64>().round(), 30.0);
    }
}
