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
use std::time::Duration;

/// Prices are whole multiples of 1/`UNIT`. Sums of 2^32 of them fit an `i64`.
const UNIT: i64 = 1 << 28;
/// How often the solver comes up to see whether it should stop.
const SLICE: Duration = Duration::from_millis(500);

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
    program.set_time_limit(SLICE);
    let mut outcome: SolveOutcome = program.solve().ok()?;
    while !outcome.is_optimal() && !stopped() {
        outcome = outcome.resume().ok()?;
    }
    let solution = outcome.solution()?;
    let in_units = |&price| ((solution.var_value(price) * UNIT as f64) as i64).clamp(0, UNIT);
    Some(prices.iter().map(in_units).collect())
}
