//! Exact numbers, points, lines and predicates.
//!
//! Points and lines are both integer triples in homogeneous coordinates, so no
//! predicate divides or takes a gcd. A predicate's formula is written once, and its
//! sign is taken at the first stage that can prove it:
//!
//! 1. `i64` and `i128`, when the points share a denominator or all values are short.
//! 2. Doubles, with a proved bound on the error.
//! 3. Wrapping `i128`. When stage 2 cannot tell, the value is known to be small, so
//!    its low 128 bits are the value itself.
//! 4. `robust`, for an orientation of points that are exactly doubles.
//! 5. Big integers.
//!
//! | Files | Hold |
//! |---|---|
//! | `number`, `gcd`, `triple` | Numbers, and how they are stored |
//! | `formula`, `offsets` | The stages, for formulas in triples and in offsets |
//! | `point`, `line` | The two types, and their constructions |
//! | `predicates`, `metric`, `perturbation` | Turns and angles; distances and circles; turns without ties |
//! | `bearing` | Many turns about one point |
//! | `radius` | Distances from segments, beside a fixed length |
//! | `area`, `sort` | Work on many points |
//! | `frames`, `shift`, `nudge` | Points that are moved, far or slightly |
//! | `decimal`, `brief` | Points as text, exact or short |
//!
//! This layer may use `util`.

mod area;
mod bearing;
mod brief;
mod decimal;
mod formula;
mod frames;
mod gcd;
mod line;
mod metric;
mod nudge;
mod number;
mod offsets;
mod perturbation;
mod point;
mod predicates;
mod radius;
mod shift;
mod sort;
mod triple;

pub(crate) use area::signed_area;
pub(crate) use bearing::{Bearing, Course};
pub use brief::brief_number;
pub use line::Line;
pub(crate) use metric::compare_lengths;
pub use metric::{CircleSide, compare_distances, in_circle};
pub(crate) use number::Number;
pub use number::{MAX_DIGITS, MAX_EXPONENT, NumberError, parse_number};
pub use perturbation::perturbed_orientation;
pub use point::Point;
pub(crate) use point::share_denominator;
pub(crate) use predicates::compare_directions;
pub use predicates::{Orientation, dot_sign, orientation};
pub(crate) use radius::Radius;
pub use sort::Axis;
pub(crate) use sort::{lexicographic_order, ranks};
