//! Exact numbers, points, lines and predicates.
//!
//! Points and lines are both integer triples in homogeneous coordinates, so no
//! predicate divides or takes a gcd. `formula` decides how a sign is found.

mod brief;
mod decimal;
mod formula;
mod line;
mod number;
mod point;
mod predicates;
mod sort;
mod triple;
mod vector;

pub use brief::brief_number;
pub use line::Line;
pub(crate) use number::Number;
pub use number::{MAX_DIGITS, MAX_EXPONENT, NumberError, parse_number};
pub use point::Point;
pub(crate) use point::share_denominator;
pub use predicates::{Orientation, orientation};
pub(crate) use predicates::{compare_directions, dot_sign, signed_area};
pub use sort::Axis;
pub(crate) use sort::{lexicographic_order, ranks};
