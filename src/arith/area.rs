//! Exact areas, by the shoelace formula.

use super::formula::minor;
use super::gcd::{gcd, lowest_terms};
use super::point::Point;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use rustc_hash::FxHashMap;

/// The area that these directed edges enclose, counter-clockwise being positive.
///
/// Takes linear time while the denominators are few. When all differ, the result
/// is as long as the input, and the time is that of one gcd of that length.
pub(crate) fn signed_area<'a>(edges: impl Iterator<Item = (&'a Point, &'a Point)>) -> BigRational {
    let mut terms = AreaTerms::default();
    // Most edges have the denominator of the one before, and add up in machine integers.
    let (mut run, mut run_below) = (0i128, 1i128);
    for (from, to) in edges {
        let (Some(a), Some(b)) = (from.0.inline(), to.0.inline()) else {
            let (a, b) = (from.0.big(), to.0.big());
            terms.add(minor(&a[0], &b[1], &a[1], &b[0]), &a[2] * &b[2]);
            continue;
        };
        let (a, b) = (a.map(i128::from), b.map(i128::from));
        let (term, below) = (a[0] * b[1] - a[1] * b[0], a[2] * b[2]);
        match run.checked_add(term) {
            Some(sum) if below == run_below => run = sum,
            _ => {
                terms.add(run.into(), run_below.into());
                (run, run_below) = (term, below);
            }
        }
    }
    terms.add(run.into(), run_below.into());
    let (above, below) = balanced_sum(&terms.fractions).into_raw();
    // The terms make twice the area. Halving keeps lowest terms without a gcd.
    if above.bit(0) {
        BigRational::new_raw(above, below * 2)
    } else {
        BigRational::new_raw(above / 2, below)
    }
}

/// One fraction for each denominator. They stay in the order of the edges, because
/// neighbouring edges share factors, which then cancel while the sums are short.
#[derive(Default)]
struct AreaTerms {
    fractions: Vec<Fraction>,
    position_of: FxHashMap<BigInt, usize>,
}

struct Fraction {
    above: BigInt,
    below: BigInt,
}

impl AreaTerms {
    fn add(&mut self, above: BigInt, below: BigInt) {
        if above.is_zero() {
            return;
        }
        if let Some(&position) = self.position_of.get(&below) {
            self.fractions[position].above += above;
        } else {
            self.position_of.insert(below.clone(), self.fractions.len());
            self.fractions.push(Fraction { above, below });
        }
    }
}

/// Adds half to half. Adding one term after another would pass over the long
/// total once for each term.
fn balanced_sum(fractions: &[Fraction]) -> BigRational {
    match fractions {
        [] => BigRational::zero(),
        [only] => lowest_terms(&only.above, &only.below),
        _ => {
            let (first, second) = fractions.split_at(fractions.len() / 2);
            sum(&balanced_sum(first), &balanced_sum(second))
        }
    }
}

/// Both are in lowest terms, so only a factor that their denominators share can
/// cancel in the sum (Henrici). The library's `+` would use its quadratic gcd.
fn sum(a: &BigRational, b: &BigRational) -> BigRational {
    let shared = gcd(a.denom(), b.denom());
    let (only_a, only_b) = (a.denom() / &shared, b.denom() / &shared);
    let above = a.numer() * only_b + b.numer() * &only_a;
    let cancelled = gcd(&above, &shared);
    BigRational::new_raw(above / &cancelled, only_a * (b.denom() / &cancelled))
}
