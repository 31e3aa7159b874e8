//! A lower bound from the linear relaxation, proved in integers.
//!
//! Give each row any price y ≥ 0, and let a column's load be the sum over its rows.
//! Every solution S then has |S| ≥ Σ y + Σ over S of (1 − load). The solver only
//! suggests the prices, so its rounding can weaken the bound but never falsify it.

use super::reduce::Problem;
use super::transposed;
use microlp::{ComparisonOp, OptimizationDirection, SolveOutcome};
use std::time::Duration;

/// Prices are whole multiples of 1/`UNIT`.
const UNIT: i64 = 1 << 28;
/// How often the solver comes up to see whether it should stop.
const SLICE: Duration = Duration::from_millis(500);

pub(super) struct Bound {
    /// In units. It counts every column whose load is above one.
    total: i64,
    /// For each column, how far its load is below one.
    slack: Vec<i64>,
    pub prices: Vec<i64>,
}

impl Bound {
    pub fn of(problem: &Problem, stopped: &dyn Fn() -> bool) -> Self {
        let columns = transposed(&problem.rows, problem.names.len());
        let prices = best_prices(problem.rows.len(), &columns, stopped).unwrap_or_else(|| {
            // No load is above one if each row is priced by its busiest column.
            let busiest = |row: &Vec<u32>| row.iter().map(|&at| columns[at as usize].len()).max();
            problem
                .rows
                .iter()
                .map(|row| UNIT / busiest(row).unwrap_or(1) as i64)
                .collect()
        });
        let load = |rows: &Vec<u32>| rows.iter().map(|&row| prices[row as usize]).sum::<i64>();
        let slack: Vec<i64> = columns.iter().map(|rows| UNIT - load(rows)).collect();
        let total = prices.iter().sum::<i64>() + slack.iter().map(|&rest| rest.min(0)).sum::<i64>();
        Self {
            total,
            slack,
            prices,
        }
    }

    /// No solution is smaller.
    pub fn least(&self) -> usize {
        whole_columns(self.total)
    }

    /// No solution that has this column is smaller.
    pub fn least_with(&self, column: u32) -> usize {
        whole_columns(self.total + self.slack[column as usize].max(0))
    }

    pub fn slack(&self, column: u32) -> i64 {
        self.slack[column as usize]
    }
}

fn whole_columns(units: i64) -> usize {
    (units.max(0) as u64).div_ceil(UNIT as u64) as usize
}

/// The greatest sum of prices that loads no column above one.
fn best_prices(rows: usize, columns: &[Vec<u32>], stopped: &dyn Fn() -> bool) -> Option<Vec<i64>> {
    if stopped() {
        return None;
    }
    let mut program = microlp::Problem::new(OptimizationDirection::Maximize);
    let prices: Vec<_> = (0..rows)
        .map(|_| program.add_var(1.0, (0.0, 1.0)))
        .collect();
    for column in columns {
        let load: Vec<_> = column
            .iter()
            .map(|&row| (prices[row as usize], 1.0))
            .collect();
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
