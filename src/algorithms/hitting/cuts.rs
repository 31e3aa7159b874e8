//! Finds inequalities that a fractional solution breaks: the {0, ½}-cuts of Caprara and
//! Fischetti (1996), by elimination modulo two, after Koster, Zymolka and Kutschka (2009).
//!
//! Three rows {a, b}, {b, c} and {c, a} are hit by half of each column. But half their sum
//! is a + b + c ≥ 1½, so two columns are needed. In general the rounding gains a half if
//! the right sides add up to an odd number. It loses half of each surplus, and half the
//! value of each column whose factors add up to an odd number.

use super::Column;
use super::inequality::Inequality;
use super::tableau::NEGLIGIBLE;
use crate::util::Table;

/// A sum is worth trying if its surpluses and odd columns come to less.
const MOST_LOSS: f64 = 0.9;
/// So many cuts are returned, of so many times more that are worked out.
const MOST_CUTS: usize = 30;
const TRIES: usize = 6;
/// Sums are made of at most so many inequalities, since each sum holds a bit for each.
const MOST_TIGHT: usize = 4096;
const WORD_BITS: usize = u64::BITS as usize;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Bits(Vec<u64>);

impl Bits {
    fn new(count: usize) -> Self {
        Self(vec![0; count.div_ceil(WORD_BITS)])
    }

    fn flip(&mut self, index: usize) {
        self.0[index / WORD_BITS] ^= 1 << (index % WORD_BITS);
    }

    fn has(&self, index: usize) -> bool {
        self.0[index / WORD_BITS] >> (index % WORD_BITS) & 1 == 1
    }

    fn add(&mut self, other: &Self) {
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own ^= other;
        }
    }

    fn ones(&self) -> impl Iterator<Item = usize> {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let lowest = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(index * WORD_BITS + lowest)
            })
        })
    }
}

/// A sum of inequalities, modulo two.
#[derive(Clone)]
struct Sum {
    parts: Bits,
    /// Of the columns that have a value, by their rank.
    odd_columns: Bits,
    is_odd: bool,
    surplus: f64,
    was_pivot: bool,
}

/// Inequalities that follow from the given ones, and that the values break most.
pub(super) fn broken_cuts(
    inequalities: &[Inequality],
    values: &Table<Column, f64>,
) -> Vec<Inequality> {
    let mut tight: Vec<(&Inequality, f64)> = inequalities
        .iter()
        .map(|own| (own, own.surplus(values).max(0.0)))
        .collect();
    tight.retain(|&(_, surplus)| surplus < MOST_LOSS);
    if tight.len() > MOST_TIGHT {
        tight.sort_by(|a, b| a.1.total_cmp(&b.1));
        tight.truncate(MOST_TIGHT);
    }

    let mut promising = odd_sums(&tight, values);
    promising.sort_by(|a, b| a.0.total_cmp(&b.0).then_with(|| a.1.cmp(&b.1)));
    promising.dedup_by(|a, b| a.1 == b.1);
    let mut cuts = Vec::new();
    for (_, parts) in promising.iter().take(MOST_CUTS * TRIES) {
        let parts = parts.ones().map(|index| tight[index].0);
        if let Some(cut) = Inequality::half_sum(parts, values.len()) {
            let squares: i64 = cut.terms.iter().map(|(_, factor)| factor * factor).sum();
            cuts.push((cut.surplus(values) / (squares as f64).sqrt(), cut));
        }
    }
    // The deepest go first: those from which the values are farthest.
    cuts.retain(|&(depth, _)| depth < -NEGLIGIBLE);
    cuts.sort_by(|a, b| a.0.total_cmp(&b.0));
    cuts.dedup_by(|a, b| a.1 == b.1);
    cuts.into_iter()
        .take(MOST_CUTS)
        .map(|(_, cut)| cut)
        .collect()
}

/// Sets of inequalities with an odd right side that lose little, each with a key that is
/// low for a small set with a small loss.
fn odd_sums(tight: &[(&Inequality, f64)], values: &Table<Column, f64>) -> Vec<(f64, Bits)> {
    // A great value is a great loss, so those columns are made even first.
    let mut ranked: Vec<Column> = values
        .keys()
        .filter(|&at| values[at] > NEGLIGIBLE)
        .collect();
    ranked.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    let mut ranks: Table<Column, Option<usize>> = values.iter().map(|_| None).collect();
    for (rank, &column) in ranked.iter().enumerate() {
        ranks[column] = Some(rank);
    }
    let mut sums = Vec::new();
    for (index, &(inequality, surplus)) in tight.iter().enumerate() {
        let mut sum = Sum {
            parts: Bits::new(tight.len()),
            odd_columns: Bits::new(ranked.len()),
            is_odd: inequality.least % 2 == 1,
            surplus,
            was_pivot: false,
        };
        sum.parts.flip(index);
        for &(column, factor) in &inequality.terms {
            if let Some(rank) = ranks[column].filter(|_| factor % 2 == 1) {
                sum.odd_columns.flip(rank);
            }
        }
        sums.push(sum);
    }

    let mut found = Vec::new();
    for rank in 0..ranked.len() {
        let able = sums
            .iter_mut()
            .filter(|sum| !sum.was_pivot && sum.odd_columns.has(rank));
        let Some(pivot) = able.min_by(|a, b| a.surplus.total_cmp(&b.surplus)) else {
            continue;
        };
        pivot.was_pivot = true;
        let copy = pivot.clone();
        for sum in &mut sums {
            if !sum.odd_columns.has(rank) || sum.parts == copy.parts {
                continue;
            }
            sum.parts.add(&copy.parts);
            sum.odd_columns.add(&copy.odd_columns);
            sum.is_odd ^= copy.is_odd;
            sum.surplus = sum.parts.ones().map(|index| tight[index].1).sum();
            if sum.is_odd && sum.surplus < MOST_LOSS {
                let odd: f64 = sum.odd_columns.ones().map(|at| values[ranked[at]]).sum();
                if sum.surplus + odd < MOST_LOSS {
                    let size = (sum.parts.ones().count() as f64).sqrt();
                    found.push(((sum.surplus + odd - 1.0) / size, sum.parts.clone()));
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    const COLUMNS: usize = 9;

    fn row(columns: impl IntoIterator<Item = usize>) -> Inequality {
        Inequality::of_row(&columns.into_iter().map(Column::new).collect())
    }

    #[test]
    fn a_ring_of_five_needs_three() {
        let ring: Vec<Inequality> = (0..5).map(|at| row([at, (at + 1) % 5])).collect();
        let expected = Inequality {
            least: 3,
            ..row(0..5)
        };
        assert_eq!(broken_cuts(&ring, &vec![0.5; 5].into()), [expected]);
    }

    #[test]
    fn every_solution_satisfies_the_cuts_and_the_cuts_of_those() {
        let mut random = Random::new(8);
        let mut count = 0;
        for _ in 0..40 {
            let mut columns: Vec<usize> = (0..COLUMNS).collect();
            let mut all = Vec::new();
            for _ in 0..12 {
                random.shuffle(&mut columns);
                all.push(row(columns[..2 + random.below(2)].iter().copied()));
            }
            let rows = all.len();
            for _ in 0..3 {
                let values = (0..COLUMNS).map(|_| random.below(4) as f64 / 4.0).collect();
                all.extend(broken_cuts(&all, &values));
            }
            count += all.len() - rows;
            for set in 0..1 << COLUMNS {
                let values = (0..COLUMNS).map(|at| f64::from(set >> at & 1)).collect();
                let holds = |own: &Inequality| own.surplus(&values) >= 0.0;
                assert_eq!(all[..rows].iter().all(holds), all.iter().all(holds));
            }
        }
        assert!(count > 200, "{count}");
    }
}
