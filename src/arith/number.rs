//! Reading one number exactly.

use super::gcd::lowest_terms;
use crate::util::Proved;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::float::FloatCore;
use num_traits::{Pow, Zero};
use std::fmt;

/// The most digits in a written decimal, or in each half of a fraction.
pub const MAX_DIGITS: usize = 100_000;
/// The largest written exponent, of either sign.
pub const MAX_EXPONENT: u32 = 10_000;

/// Why a value is not an exact number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is not an integer, a decimal or a fraction.
    Malformed,
    /// A fraction has the denominator zero.
    ZeroDenominator,
    /// A double is infinite or NaN.
    NotFinite,
    /// There are more than [`MAX_DIGITS`] digits.
    TooManyDigits,
    /// The exponent is beyond [`MAX_EXPONENT`].
    ExponentTooLarge,
    /// The text of a point is not two numbers with a comma between them.
    NotAPair,
}

impl fmt::Display for NumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed => write!(f, "expected a number such as -3, 0.1, 1e-3 or 22/7"),
            Self::ZeroDenominator => write!(f, "the denominator is zero"),
            Self::NotFinite => write!(f, "the number is not finite"),
            Self::TooManyDigits => write!(f, "the number has more than {MAX_DIGITS} digits"),
            Self::ExponentTooLarge => write!(f, "the exponent is beyond ±{MAX_EXPONENT}"),
            Self::NotAPair => write!(f, "expected a point as X,Y"),
        }
    }
}

impl std::error::Error for NumberError {}

/// Reads an integer, a decimal or a fraction as the number that it spells.
///
/// ```
/// use beaconry::parse_number;
/// assert_eq!(parse_number("0.1")?.to_string(), "1/10");
/// assert_eq!(parse_number("-25e-1")?, parse_number("-5/2")?);
/// assert!(parse_number("1_0").is_err());
/// # Ok::<(), beaconry::NumberError>(())
/// ```
pub fn parse_number(text: &str) -> Result<BigRational, NumberError> {
    Number::parse(text).map(|number| number.to_rational())
}

/// A numerator and a positive denominator, not always in lowest terms.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    Small(i64, i64),
    Big(Box<(BigInt, BigInt)>),
}

/// Any 18 digits fit `i64`.
const SMALL_DIGITS: usize = 18;

impl Number {
    pub fn parse(text: &str) -> Result<Self, NumberError> {
        let (negative, rest) = split_sign(text.as_bytes());
        let (whole, rest) = split_digits(rest);
        if let [b'/', below @ ..] = rest {
            return Self::fraction(negative, whole, below);
        }
        let (decimals, rest) = match rest {
            [b'.', rest @ ..] => split_digits(rest),
            _ => (&[][..], rest),
        };
        let digits = whole.len() + decimals.len();
        if digits == 0 {
            return Err(NumberError::Malformed);
        }
        let exponent = parse_exponent(rest)? - decimals.len() as i64;
        if digits > MAX_DIGITS {
            return Err(NumberError::TooManyDigits);
        }
        // The number is its digits, times 10^up, over 10^down.
        let (up, down) = (exponent.max(0) as u32, (-exponent).max(0) as u32);
        if digits + up as usize <= SMALL_DIGITS && down as usize <= SMALL_DIGITS {
            let value = small(negative, whole.iter().chain(decimals));
            return Ok(Self::Small(value * 10i64.pow(up), 10i64.pow(down)));
        }
        let above = big(negative, &[whole, decimals].concat()) * power_of_ten(up);
        Ok(Self::Big(Box::new((above, power_of_ten(down)))))
    }

    /// `base`^`exponent` + `parts`/`whole`, where `whole` is positive.
    pub fn power_plus(base: u32, exponent: u32, parts: i64, whole: i64) -> Self {
        let power: BigInt = Pow::pow(&BigInt::from(base), exponent);
        Self::Big(Box::new((power * whole + parts, whole.into())))
    }

    fn fraction(negative: bool, above: &[u8], below: &[u8]) -> Result<Self, NumberError> {
        let (below, rest) = split_digits(below);
        let digits = above.len().max(below.len());
        if above.is_empty() || below.is_empty() || !rest.is_empty() {
            Err(NumberError::Malformed)
        } else if digits > MAX_DIGITS {
            Err(NumberError::TooManyDigits)
        } else if below.iter().all(|&digit| digit == b'0') {
            Err(NumberError::ZeroDenominator)
        } else if digits <= SMALL_DIGITS {
            Ok(Self::Small(
                small(negative, above.iter()),
                small(false, below.iter()),
            ))
        } else {
            Ok(Self::Big(Box::new((
                big(negative, above),
                big(false, below),
            ))))
        }
    }

    pub fn from_rational(value: &BigRational) -> Result<Self, NumberError> {
        let (above, below) = (value.numer(), value.denom());
        if below.is_zero() {
            return Err(NumberError::ZeroDenominator);
        }
        Ok(match (i64::try_from(above), i64::try_from(below)) {
            (Ok(above), Ok(below)) if below > 0 => Self::Small(above, below),
            _ if *below < BigInt::ZERO => Self::Big(Box::new((-above, -below))),
            _ => Self::Big(Box::new((above.clone(), below.clone()))),
        })
    }

    /// The exact value of a finite double, in lowest terms.
    pub fn from_f64(value: f64) -> Result<Self, NumberError> {
        /// Any shift up to this leaves 1 within `i64`.
        const MOST_PLACES: i32 = 62;
        if !value.is_finite() {
            return Err(NumberError::NotFinite);
        }
        let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
        if mantissa == 0 {
            return Ok(Self::Small(0, 1));
        }
        // The value is odd · 2^power, and `odd` has at most 53 bits.
        let zeros = mantissa.trailing_zeros();
        let odd = i64::from(sign) * (mantissa >> zeros) as i64;
        let power = i32::from(exponent) + zeros as i32;
        if (-MOST_PLACES..0).contains(&power) {
            return Ok(Self::Small(odd, 1 << -power));
        }
        if (0..=MOST_PLACES).contains(&power)
            && let Some(whole) = odd.checked_mul(1 << power)
        {
            return Ok(Self::Small(whole, 1));
        }
        let (up, down) = (power.max(0), (-power).max(0));
        let parts = (BigInt::from(odd) << up, BigInt::from(1) << down);
        Ok(Self::Big(Box::new(parts)))
    }

    pub(super) fn parts(&self) -> (BigInt, BigInt) {
        match self {
            Self::Small(above, below) => ((*above).into(), (*below).into()),
            Self::Big(parts) => (**parts).clone(),
        }
    }

    pub fn to_rational(&self) -> BigRational {
        let (above, below) = self.parts();
        lowest_terms(&above, &below)
    }
}

pub(super) fn power_of_ten(exponent: u32) -> BigInt {
    Pow::pow(&BigInt::from(10), exponent)
}

fn split_sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] => (false, rest),
        _ => (false, text),
    }
}

fn split_digits(text: &[u8]) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}

/// Reads all that follows the digits of a decimal: nothing, or `e` and an integer.
fn parse_exponent(text: &[u8]) -> Result<i64, NumberError> {
    let (negative, rest) = match text {
        [] => return Ok(0),
        [b'e' | b'E', rest @ ..] => split_sign(rest),
        _ => return Err(NumberError::Malformed),
    };
    let (digits, rest) = split_digits(rest);
    if digits.is_empty() || !rest.is_empty() {
        return Err(NumberError::Malformed);
    }
    let mut value = 0;
    for digit in digits {
        value = value * 10 + i64::from(digit - b'0');
        if value > i64::from(MAX_EXPONENT) {
            return Err(NumberError::ExponentTooLarge);
        }
    }
    Ok(if negative { -value } else { value })
}

fn small<'a>(negative: bool, digits: impl Iterator<Item = &'a u8>) -> i64 {
    let value = digits.fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
    if negative { -value } else { value }
}

fn big(negative: bool, digits: &[u8]) -> BigInt {
    let value = BigInt::parse_bytes(digits, 10).proved("digits spell an integer");
    if negative { -value } else { value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_double_has_the_value_that_big_integers_give_it() {
        for biased_exponent in 0..2047u64 {
            for fraction in [0, 1, 1 << 51, 0x5_5555_5555_5554, (1 << 52) - 1] {
                let positive = f64::from_bits(biased_exponent << 52 | fraction);
                for value in [positive, -positive] {
                    let expected = BigRational::from_float(value).unwrap();
                    assert_eq!(Number::from_f64(value).unwrap().parts(), expected.into());
                }
            }
        }
        assert!(Number::from_f64(f64::NAN).is_err() && Number::from_f64(f64::INFINITY).is_err());
    }
}
