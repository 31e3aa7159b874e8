//! Numbers and points for people to read: exact where that is short, and else
//! rounded and marked so.

use super::gcd::lowest_terms;
use super::number::power_of_ten;
use super::point::Point;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::fmt;

/// Decimals this long are given whole, so a double reads as its file spells it.
const EXACT_DIGITS: i64 = 17;
/// A fraction is short if its numerator and its denominator are below this.
const SHORT_FRACTION: u32 = 10_000;
/// The least number of digits after rounding. It resolves a tenth of a millimetre
/// both in degrees and in the metres of a national grid.
const ROUNDED_DIGITS: i64 = 12;
/// The least number of places after rounding, in a number without an exponent.
const ROUNDED_PLACES: i64 = 3;
/// The powers of ten of a leading digit that are written without an exponent.
const PLAIN_DECADES: std::ops::RangeInclusive<i64> = -9..=20;
/// Follows whatever is not exact. It stands apart, so the numbers can be copied.
const MARK: &str = " (rounded)";

/// A number for a message or a report.
///
/// A decimal of up to 17 significant digits is exact, and so is a fraction of
/// numbers below 10,000. Any other number is rounded to 12 significant digits,
/// or to three places if that is finer, and is followed by `(rounded)`. Very
/// large and very small numbers have an exponent.
///
/// ```
/// use beaconry::{brief_number, parse_number};
/// let brief = |text| parse_number(text).map(|number| brief_number(&number).to_string());
/// assert_eq!(brief("5/2")?, "2.5");
/// assert_eq!(brief("-22/7")?, "-22/7");
/// assert_eq!(brief("1e300")?, "1e300");
/// assert_eq!(brief("1000000/70001")?, "14.285510207 (rounded)");
/// # Ok::<(), beaconry::NumberError>(())
/// ```
pub fn brief_number(number: &BigRational) -> impl fmt::Display + use<> {
    let (above, below) = (number.numer(), number.denom());
    if below.is_zero() {
        // Only `BigRational::new_raw` makes this, and it has no value to round.
        return Brief::exact(format!("{above}/0"));
    }
    Brief::of(&(above * below.signum()), &below.abs(), Fractions::Short)
}

impl Point {
    /// The point for a message or a report, with coordinates as in
    /// [`brief_number`]. If one is rounded then neither is a fraction, so the pair
    /// can be pasted into a GIS. `Display` is always exact.
    ///
    /// ```
    /// use beaconry::Point;
    /// let short: Point = "0.5, 1/3".parse()?;
    /// assert_eq!(short.brief().to_string(), "(0.5, 1/3)");
    /// let long: Point = "1/3, 4800001/99999".parse()?;
    /// assert_eq!(long.brief().to_string(), "(0.333333333333, 48.0004900049) (rounded)");
    /// # Ok::<(), beaconry::NumberError>(())
    /// ```
    pub fn brief(&self) -> impl fmt::Display + use<> {
        let [x, y, w] = &*self.0.big();
        let pair = |fractions| {
            let (x, y) = (Brief::of(x, w, fractions), Brief::of(y, w, fractions));
            Brief {
                text: format!("({}, {})", x.text, y.text),
                rounded: x.rounded || y.rounded,
            }
        };
        let short = pair(Fractions::Short);
        if short.rounded {
            pair(Fractions::Never)
        } else {
            short
        }
    }
}

/// Which fractions are written as fractions.
#[derive(Clone, Copy, PartialEq)]
enum Fractions {
    Short,
    Never,
}

struct Brief {
    text: String,
    rounded: bool,
}

impl Brief {
    fn exact(text: String) -> Self {
        Self {
            text,
            rounded: false,
        }
    }

    /// `below` must be positive.
    fn of(above: &BigInt, below: &BigInt, fractions: Fractions) -> Self {
        if above.is_zero() {
            return Self::exact("0".into());
        }
        let sign = if above.is_negative() { "-" } else { "" };
        let size = above.abs();
        let decade = decade(&size, below);
        let is_plain = PLAIN_DECADES.contains(&decade);

        let mut digits = ROUNDED_DIGITS;
        if is_plain {
            digits = digits.max(decade + 1 + ROUNDED_PLACES);
        }
        let long = Decimal::nearest(&size, below, decade + 1 - digits.max(EXACT_DIGITS));
        if long.is_exact {
            return Self::exact(format!("{sign}{long}"));
        }
        if fractions == Fractions::Short && is_short_fraction(&size, below) {
            return Self::exact(lowest_terms(above, below).to_string());
        }
        let short = Decimal::nearest(&size, below, decade + 1 - digits);
        Self {
            text: format!("{sign}{short}"),
            rounded: true,
        }
    }
}

impl fmt::Display for Brief {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.rounded { MARK } else { "" };
        f.pad(&format!("{}{mark}", self.text))
    }
}

/// Whether a positive fraction is short in lowest terms. This takes no gcd, which
/// is slow on long numbers: its continued fraction ends at once or grows too long.
fn is_short_fraction(above: &BigInt, below: &BigInt) -> bool {
    let (mut dividend, mut divisor) = (above.clone(), below.clone());
    let mut earlier = [BigInt::ZERO, BigInt::from(1)];
    let mut convergent = [BigInt::from(1), BigInt::ZERO];
    while !divisor.is_zero() {
        let (quotient, rest) = dividend.div_rem(&divisor);
        let next = [0, 1].map(|part| &quotient * &convergent[part] + &earlier[part]);
        if next.iter().any(|part| *part >= SHORT_FRACTION.into()) {
            return false;
        }
        (earlier, convergent) = (convergent, next);
        (dividend, divisor) = (divisor, rest);
    }
    true
}

/// The power of ten of the leading digit of a positive fraction.
fn decade(above: &BigInt, below: &BigInt) -> i64 {
    // The lengths in bits put the answer within two of this, and the loop settles it.
    let bits = above.bits() as f64 - below.bits() as f64;
    let mut decade = (bits * std::f64::consts::LOG10_2) as i64 + 2;
    loop {
        let (above, below) = in_units(above, below, decade);
        if above >= below {
            return decade;
        }
        decade -= 1;
    }
}

/// The fraction divided by 10^`exponent`.
fn in_units(above: &BigInt, below: &BigInt, exponent: i64) -> (BigInt, BigInt) {
    let power = power_of_ten(exponent.unsigned_abs() as u32);
    if exponent < 0 {
        (above * power, below.clone())
    } else {
        (above.clone(), below * power)
    }
}

/// The positive number `digits` · 10^`exponent`.
struct Decimal {
    digits: BigInt,
    exponent: i64,
    /// Whether it equals the fraction that it was made from.
    is_exact: bool,
}

impl Decimal {
    /// The multiple of 10^`exponent` that is nearest to a fraction; a tie goes up.
    fn nearest(above: &BigInt, below: &BigInt, exponent: i64) -> Self {
        let (above, below) = in_units(above, below, exponent);
        let (mut digits, rest) = above.div_rem(&below);
        let is_exact = rest.is_zero();
        if rest * 2 >= below {
            digits += 1;
        }
        Self {
            digits,
            exponent,
            is_exact,
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let padded = self.digits.to_string();
        let decade = self.exponent + padded.len() as i64 - 1;
        let digits = padded.trim_end_matches('0');
        if !PLAIN_DECADES.contains(&decade) {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            return write!(f, "{first}{point}{rest}e{decade}");
        }
        if decade < 0 {
            return write!(f, "0.{}{digits}", "0".repeat((-decade - 1) as usize));
        }
        let whole_digits = decade as usize + 1;
        if digits.len() <= whole_digits {
            return write!(f, "{digits:0<whole_digits$}");
        }
        let (whole, places) = digits.split_at(whole_digits);
        write!(f, "{whole}.{places}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::parse_number;

    #[test]
    fn short_numbers_are_exact_and_long_ones_are_marked() {
        let cases = [
            ("0", "0"),
            ("-1200", "-1200"),
            ("0.00025", "0.00025"),
            ("0.30000000000000004", "0.30000000000000004"),
            ("9223372036854775807", "9223372036854775807"),
            ("-25e-301", "-2.5e-300"),
            ("9998/9999", "9998/9999"),
            ("1/10001", "0.0000999900009999 (rounded)"),
            ("0.999999999999999999", "1 (rounded)"),
            ("-17451360001/3000", "-5817120.00033 (rounded)"),
            ("3000000000000002/3", "1000000000000000.667 (rounded)"),
            ("2/3000000000000000", "6.66666666667e-16 (rounded)"),
            ("1000000000000000000000000001", "1e27 (rounded)"),
        ];
        for (text, expected) in cases {
            let number = parse_number(text).unwrap();
            assert_eq!(brief_number(&number).to_string(), expected);
        }
    }

    #[test]
    fn a_fraction_need_not_be_in_lowest_terms() {
        let raw = |above: i64, below: i64| {
            brief_number(&BigRational::new_raw(above.into(), below.into())).to_string()
        };
        assert_eq!(raw(1_000_000, -3_000_000), "-1/3");
        assert_eq!(raw(1, 0), "1/0");
    }

    #[test]
    fn a_point_reads_back_unless_it_was_rounded() {
        for text in ["(1, 1)", "(-0.5, 22/7)", "(1e300, 0)"] {
            let point: Point = text.parse().unwrap();
            assert_eq!(point.brief().to_string(), text);
            assert_eq!(point.to_string().parse(), Ok(point));
        }
        for text in ["(1, 1", "1, 1)", "((1, 1))", "(1, 1) (rounded)", "()"] {
            assert!(text.parse::<Point>().is_err(), "{text}");
        }
    }
}
