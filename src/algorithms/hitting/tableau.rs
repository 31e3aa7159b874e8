//! The linear relaxation, by the dual simplex method on a dense tableau.
//!
//! Branch and bound solves thousands of small programs that differ by one constraint, and
//! goes back to earlier ones. A tableau is quick to copy and to go on from. It works in
//! floating point, so it only suggests: nothing that it says is believed unchecked.

use super::Column;
use super::inequality::{Inequality, InequalityId};
use crate::util::{Random, Table, table_of};

/// A value that is nearer to zero counts as zero.
pub(super) const NEGLIGIBLE: f64 = 1e-6;
/// Smaller entries are too inexact to pivot on, and much smaller ones are noise.
const LEAST_PIVOT: f64 = 1e-6;
const NOISE: f64 = 1e-11;
/// Costs are lowered at random by up to so many steps of this size, which breaks ties.
const JITTER_STEPS: usize = 1000;
const JITTER: f64 = 1e-8;
/// A ratio test may overshoot by so much to get a larger pivot (Harris, 1973).
const OVERSHOOT: f64 = 1e-9;
/// Sums are kept apart in so many lanes, which lets the compiler use vectors.
const LANES: usize = 4;

/// None is ever negative.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Variable {
    Chosen(Column),
    /// By how much an inequality is exceeded.
    Surplus(InequalityId),
}

/// A basic variable: its value, plus its entries times the free variables.
#[derive(Clone, Copy)]
struct Line {
    variable: Variable,
    value: f64,
    /// One plus the sum of the squares of its entries.
    weight: f64,
}

#[derive(Clone)]
pub(super) struct Tableau {
    lines: Vec<Line>,
    /// The variables that are at zero, and what a unit of each would cost.
    free: Vec<Variable>,
    costs: Vec<f64>,
    /// Line after line, with an entry for each free variable.
    entries: Vec<f64>,
    /// The sum of all columns' values. It only rises.
    pub objective: f64,
    /// The columns that must be zero.
    pub is_barred: Table<Column, bool>,
}

impl Tableau {
    /// With no inequality.
    pub fn new(columns: usize) -> Self {
        let mut random = Random::new(0);
        let cost = |_| 1.0 - JITTER * random.below(JITTER_STEPS) as f64;
        Self {
            lines: Vec::new(),
            free: Column::all(columns).map(Variable::Chosen).collect(),
            costs: (0..columns).map(cost).collect(),
            entries: Vec::new(),
            objective: 0.0,
            is_barred: table_of(false, columns),
        }
    }

    pub fn values(&self) -> Table<Column, f64> {
        let mut values: Table<Column, f64> = table_of(0.0, self.is_barred.len());
        for line in &self.lines {
            if let Variable::Chosen(column) = line.variable {
                values[column] = line.value;
            }
        }
        values
    }

    /// The inequalities that hold with equality, and their prices.
    pub fn prices(&self) -> impl Iterator<Item = (InequalityId, f64)> {
        let all = self.free.iter().zip(&self.costs);
        all.filter_map(|(variable, &cost)| match *variable {
            Variable::Surplus(id) => Some((id, cost)),
            Variable::Chosen(_) => None,
        })
    }

    /// The inequalities that it has.
    pub fn inequalities(&self) -> impl Iterator<Item = InequalityId> {
        let basic = self.lines.iter().map(|line| &line.variable);
        basic
            .chain(&self.free)
            .filter_map(|variable| match *variable {
                Variable::Surplus(id) => Some(id),
                Variable::Chosen(_) => None,
            })
    }

    pub fn add(&mut self, id: InequalityId, inequality: &Inequality) {
        let mut factors: Table<Column, f64> = table_of(0.0, self.is_barred.len());
        for &(column, factor) in &inequality.terms {
            factors[column] = factor as f64;
        }
        let factor_of = |variable: &Variable| match *variable {
            Variable::Chosen(column) if !self.is_barred[column] => factors[column],
            _ => 0.0,
        };
        let mut own: Vec<f64> = self.free.iter().map(factor_of).collect();
        let mut value = -inequality.least as f64;
        for (index, line) in self.lines.iter().enumerate() {
            let factor = factor_of(&line.variable);
            if factor != 0.0 {
                value += factor * line.value;
                add_multiple(&mut own, factor, self.entries_of(index));
            }
        }
        self.lines.push(Line {
            variable: Variable::Surplus(id),
            value,
            weight: weight_of(&own),
        });
        self.entries.extend(own);
    }

    /// A copy without the barred columns that are at zero, and without the inequalities
    /// that are exceeded by more than `surplus`.
    pub fn trimmed(&self, surplus: f64) -> Self {
        let kept: Vec<usize> = (0..self.free.len())
            .filter(|&at| !self.is_held(self.free[at]))
            .collect();
        let mut lines = Vec::with_capacity(self.lines.len());
        let mut entries = Vec::with_capacity(self.entries.len());
        for (index, line) in self.lines.iter().enumerate() {
            if matches!(line.variable, Variable::Chosen(_)) || line.value <= surplus {
                let own = self.entries_of(index);
                lines.push(*line);
                entries.extend(kept.iter().map(|&at| own[at]));
            }
        }
        Self {
            lines,
            free: kept.iter().map(|&at| self.free[at]).collect(),
            costs: kept.iter().map(|&at| self.costs[at]).collect(),
            entries,
            objective: self.objective,
            is_barred: self.is_barred.clone(),
        }
    }

    /// Pivots until the objective is above `enough`, or so many times. Tells whether it
    /// came to the optimum first.
    pub fn solve(&mut self, enough: f64, most_pivots: usize) -> bool {
        for _ in 0..most_pivots {
            let Some(line) = self.worst_line() else {
                return true;
            };
            match self.cheapest_entry(line) {
                Some(place) if self.objective <= enough => self.pivot(line, place),
                _ => return false,
            }
        }
        false
    }

    fn is_held(&self, variable: Variable) -> bool {
        matches!(variable, Variable::Chosen(column) if self.is_barred[column])
    }

    fn entries_of(&self, line: usize) -> &[f64] {
        &self.entries[line * self.free.len()..][..self.free.len()]
    }

    /// The line that is farthest from what it may be, by the rule of the steepest edge.
    fn worst_line(&self) -> Option<usize> {
        let (mut worst, mut most) = (None, 0.0);
        for (index, line) in self.lines.iter().enumerate() {
            let is_wrong = line.value < -NEGLIGIBLE
                || (line.value > NEGLIGIBLE && self.is_held(line.variable));
            if is_wrong && line.value * line.value > most * line.weight {
                (worst, most) = (Some(index), line.value * line.value / line.weight);
            }
        }
        worst
    }

    /// The place of the free variable that brings a line to zero at the least cost.
    fn cheapest_entry(&self, line: usize) -> Option<usize> {
        let sign = -self.lines[line].value.signum();
        let entries = self
            .entries_of(line)
            .iter()
            .map(|entry| sign * entry)
            .enumerate();
        let helpful =
            entries.filter(|&(at, entry)| entry > LEAST_PIVOT && !self.is_held(self.free[at]));
        let helpful: Vec<(usize, f64)> = helpful.collect();
        let ratios = helpful
            .iter()
            .map(|&(at, entry)| (self.costs[at].max(0.0) + OVERSHOOT) / entry);
        let least = ratios.fold(f64::INFINITY, f64::min);
        let cheap = helpful
            .into_iter()
            .filter(|&(at, entry)| self.costs[at] <= least * entry);
        cheap.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(at, _)| at)
    }

    /// Exchanges the variable of a line with a free one.
    fn pivot(&mut self, line: usize, place: usize) {
        let width = self.free.len();
        let mut solved = self.entries_of(line).to_vec();
        let inverse = 1.0 / solved[place];
        for entry in &mut solved {
            *entry *= -inverse;
        }
        solved[place] = inverse;
        let value = -self.lines[line].value * inverse;

        for (other, entries) in self
            .lines
            .iter_mut()
            .zip(self.entries.chunks_exact_mut(width))
        {
            let factor = std::mem::take(&mut entries[place]);
            if factor.abs() > NOISE {
                add_multiple(entries, factor, &solved);
                other.value += factor * value;
                other.weight = weight_of(entries);
            }
        }
        let cost = std::mem::take(&mut self.costs[place]).max(0.0);
        add_multiple(&mut self.costs, cost, &solved);
        self.objective += cost * value;

        self.entries[line * width..][..width].copy_from_slice(&solved);
        let variable = std::mem::replace(&mut self.free[place], self.lines[line].variable);
        self.lines[line] = Line {
            variable,
            value,
            weight: weight_of(&solved),
        };
    }
}

fn add_multiple(sum: &mut [f64], factor: f64, other: &[f64]) {
    for (own, other) in sum.iter_mut().zip(other) {
        *own += factor * other;
    }
}

fn weight_of(entries: &[f64]) -> f64 {
    let (groups, rest) = entries.as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for group in groups {
        for (sum, entry) in sums.iter_mut().zip(group) {
            *sum += entry * entry;
        }
    }
    1.0 + sums.iter().sum::<f64>() + rest.iter().map(|entry| entry * entry).sum::<f64>()
}
