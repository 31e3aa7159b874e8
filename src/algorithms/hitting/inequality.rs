//! What every solution satisfies, in integers, and the bound that prices give for it.

use super::{Column, Row};
use crate::util::{Table, index_type, table_of};

/// Prices are whole multiples of 1/`UNIT`, and at most `MOST_PRICE`.
const UNIT: i128 = 1 << 24;
const MOST_PRICE: f64 = 64.0;
/// No right side is greater, nor any factor. So no sum of them comes near an overflow.
const MOST_FACTOR: i64 = 1 << 12;

index_type! {
    pub(super) struct InequalityId;
}

/// The factors of the chosen columns add up to at least `least`. All are positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Inequality {
    pub terms: Vec<(Column, i64)>,
    pub least: i64,
}

impl Inequality {
    pub fn of_row(row: &Row) -> Self {
        Self {
            terms: row.iter().map(|&column| (column, 1)).collect(),
            least: 1,
        }
    }

    /// Half the sum of some inequalities, with all rounded up. That is valid: the left
    /// side only grows, and is then a whole number.
    pub fn half_sum<'a>(parts: impl Iterator<Item = &'a Self>, columns: usize) -> Option<Self> {
        let mut factors: Table<Column, i64> = table_of(0, columns);
        let mut least = 0;
        for part in parts {
            least += part.least;
            for &(column, factor) in &part.terms {
                factors[column] += factor;
            }
        }
        let half = |value: i64| (value + 1) / 2;
        // A column with a factor of `least` satisfies it alone, as one with more would.
        let terms = factors.iter_enumerated().filter(|&(_, &factor)| factor > 0);
        let terms = terms.map(|(column, &factor)| (column, half(factor.min(least))));
        (half(least) <= MOST_FACTOR).then(|| Self {
            terms: terms.collect(),
            least: half(least),
        })
    }

    /// By how much some fractions of the columns exceed it.
    pub fn surplus(&self, values: &Table<Column, f64>) -> f64 {
        let terms = self
            .terms
            .iter()
            .map(|&(column, factor)| factor as f64 * values[column]);
        terms.sum::<f64>() - self.least as f64
    }
}

/// The argument of `prices.rs`, where a column's load counts each price times its factor,
/// and the sum counts each price times its right side.
pub(super) struct Bound {
    slack: Table<Column, i128>,
    total: i128,
}

impl Bound {
    /// For solutions with no barred column. Any prices will do, even a NaN.
    pub fn new<'a>(
        prices: impl Iterator<Item = (&'a Inequality, f64)>,
        is_barred: &Table<Column, bool>,
    ) -> Self {
        let mut slack: Table<Column, i128> = table_of(UNIT, is_barred.len());
        let mut total = 0;
        for (inequality, price) in prices {
            let price = (price.clamp(0.0, MOST_PRICE) * UNIT as f64) as i128;
            total += price * i128::from(inequality.least);
            for &(column, factor) in &inequality.terms {
                slack[column] -= price * i128::from(factor);
            }
        }
        for (column, &slack) in slack.iter_enumerated() {
            if !is_barred[column] {
                total += slack.min(0);
            }
        }
        Self { slack, total }
    }

    /// Whether no solution has fewer columns than `limit`.
    pub fn reaches(&self, limit: usize) -> bool {
        self.total > (limit as i128 - 1) * UNIT
    }

    /// The same for the solutions that have this column.
    pub fn reaches_with(&self, column: Column, limit: usize) -> bool {
        self.total + self.slack[column].max(0) > (limit as i128 - 1) * UNIT
    }
}
