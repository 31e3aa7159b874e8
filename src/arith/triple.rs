//! Three integers, stored in the narrowest form that holds them.

use crate::util::Proved;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::num::NonZeroI64;
use std::sync::Arc;

/// Inline values stay below 2^62 in magnitude: a difference of two then fits
/// `i64`, and a sum of three products fits `i128`.
pub(super) const INLINE_LIMIT: u64 = 1 << 62;

/// Values of up to this many bits are kept as `i128`.
const WIDE_BITS: u64 = 126;
/// A value with this many bits fewer than the longest of its triple is approximated by zero.
const NEGLIGIBLE_BITS: u64 = 1000;

#[derive(Clone)]
pub(super) enum Triple {
    /// The third value has its top bit flipped. It is then never zero, which
    /// leaves room for the tag and keeps the whole at 24 bytes.
    Inline(i64, i64, NonZeroI64),
    Shared(Arc<Large>),
}

pub(super) struct Large {
    approx: [f64; 3],
    exact: Integers,
}

enum Integers {
    /// Magnitudes below 2^126.
    Wide([i128; 3]),
    Big([BigInt; 3]),
}

impl Triple {
    #[inline]
    pub fn from_wide(values: [i128; 3]) -> Self {
        let bits = values[0].unsigned_abs() | values[1].unsigned_abs() | values[2].unsigned_abs();
        match NonZeroI64::new(values[2] as i64 ^ i64::MIN) {
            Some(third) if bits < u128::from(INLINE_LIMIT) => {
                Self::Inline(values[0] as i64, values[1] as i64, third)
            }
            _ if bits < 1 << WIDE_BITS => Self::Shared(Arc::new(Large {
                approx: values.map(|value| value as f64),
                exact: Integers::Wide(values),
            })),
            _ => Self::from_big(values.map(BigInt::from)),
        }
    }

    pub fn from_big(values: [BigInt; 3]) -> Self {
        let bits = values.iter().map(BigInt::bits).max().unwrap_or(0);
        if bits <= WIDE_BITS {
            let narrow = |value: BigInt| value.to_i128().proved("126 bits fit i128");
            return Self::from_wide(values.map(narrow));
        }
        Self::Shared(Arc::new(Large {
            approx: values.each_ref().map(|value| scaled_down(value, bits)),
            exact: Integers::Big(values),
        }))
    }

    #[inline(always)]
    pub fn inline(&self) -> Option<[i64; 3]> {
        match self {
            Self::Inline(a, b, c) => Some([*a, *b, c.get() ^ i64::MIN]),
            Self::Shared(_) => None,
        }
    }

    /// The values, when they fit machine integers. `approx` is then unscaled.
    #[inline]
    pub fn wide(&self) -> Option<[i128; 3]> {
        match self {
            Self::Inline(..) => self.inline().map(|values| values.map(i128::from)),
            Self::Shared(large) => match large.exact {
                Integers::Wide(values) => Some(values),
                Integers::Big(_) => None,
            },
        }
    }

    pub fn big(&self) -> Cow<'_, [BigInt; 3]> {
        if let Self::Shared(large) = self
            && let Integers::Big(values) = &large.exact
        {
            return Cow::Borrowed(values);
        }
        let values = self.wide().proved("what is not big is wide");
        Cow::Owned(values.map(BigInt::from))
    }

    /// The values times one positive factor, at most 2^126 in magnitude. Each
    /// is off by at most 2^-52 of itself plus 2^-1000.
    #[inline(always)]
    pub fn approx(&self) -> [f64; 3] {
        match self {
            Self::Inline(a, b, c) => [*a as f64, *b as f64, (c.get() ^ i64::MIN) as f64],
            Self::Shared(large) => large.approx,
        }
    }

    #[inline]
    pub fn sign(&self, index: usize) -> Ordering {
        match self.wide() {
            Some(values) => values[index].cmp(&0),
            None => self.big()[index].sign().cmp(&num_bigint::Sign::NoSign),
        }
    }

    #[inline]
    pub fn negated(&self) -> Self {
        match self.inline() {
            Some(values) => Self::from_wide(values.map(|value| i128::from(-value))),
            None => self.negated_at([true; 3]),
        }
    }

    #[inline]
    pub fn negated_at(&self, which: [bool; 3]) -> Self {
        let signs = which.map(|negate| if negate { -1 } else { 1 });
        match self.wide() {
            Some(values) => Self::from_wide([0, 1, 2].map(|at| values[at] * signs[at])),
            None => Self::from_big([0, 1, 2].map(|at| &self.big()[at] * signs[at])),
        }
    }
}

/// `value / 2^bits`, from its top two limbs; zero when below 2^-1000.
fn scaled_down(value: &BigInt, bits: u64) -> f64 {
    let mut limbs = value.iter_u64_digits();
    let (high, low) = (limbs.next_back().unwrap_or(0), limbs.next_back());
    let top = match low {
        Some(low) => (u128::from(high) << 64) | u128::from(low),
        None => u128::from(high),
    };
    let drop = bits - value.bits();
    if top == 0 || drop > NEGLIGIBLE_BITS {
        return 0.0;
    }
    // Built from its exponent field, such a power is exact. So only `top` is rounded.
    let power_of_half = |exponent: u64| f64::from_bits((1023 - exponent) << 52);
    let fraction = top as f64 * power_of_half(u64::from(128 - top.leading_zeros()));
    let magnitude = fraction * power_of_half(drop);
    if value.sign() == num_bigint::Sign::Minus {
        -magnitude
    } else {
        magnitude
    }
}
