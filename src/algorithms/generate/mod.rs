//! Families of simple rectilinear polygons, at any size, and small
//! degenerate polygons for tests.
//!
//! What a seed gives is a promise, so the order in which random numbers are drawn
//! must stay. Uses no other folder here.

#[cfg(feature = "arbitrary")]
pub mod arbitrary;
mod board;
mod family;
mod grown;
mod pipes;
mod skylines;
mod spirals;

pub use family::{Family, GenerateError};

use crate::polygon::Polygon;
use crate::util::Random;

/// A simple rectilinear polygon of a family, with exactly so many vertices.
///
/// The same arguments give the same polygon on any machine. The spirals and the
/// serpentine ignore the seed. The time is O(n log n), times the length of the
/// numbers for the spirals.
///
/// # Errors
/// The family has no polygon with this many vertices. The error names the nearest
/// counts that it has.
///
/// ```
/// use beaconry::{Family, generate};
/// assert_eq!(generate(Family::Maze, 100, 7)?.vertices().len(), 100);
/// let error = generate(Family::Serpentine, 18, 0).unwrap_err();
/// assert_eq!(error.to_string(), "serpentine cannot have 18 vertices: try 16 or 20");
/// # Ok::<(), beaconry::GenerateError>(())
/// ```
pub fn generate(family: Family, vertices: usize, seed: u64) -> Result<Polygon, GenerateError> {
    family.check_count(vertices)?;
    GenerateError::guard(|| Ok(build(family, vertices, &mut Random::new(seed))))
}

fn build(family: Family, vertices: usize, random: &mut Random) -> Polygon {
    // A simple rectilinear polygon has four more convex vertices than reflex ones.
    let reflex = vertices / 2 - 2;
    let ring = match family {
        Family::Random => grown::random(vertices, random),
        Family::Polyomino => grown::polyomino(vertices, random),
        Family::Maze => grown::maze(vertices, random),
        Family::Comb => skylines::comb(reflex, random),
        Family::Staircase => skylines::staircase(reflex, random),
        Family::Serpentine => skylines::serpentine(reflex),
        Family::CoverageSpiral => spirals::coverage(reflex),
        Family::RoutingSpiral => spirals::routing(reflex),
        Family::Pipes => pipes::pipes(reflex, |bound| random.below(bound)),
    };
    Polygon::from_proved_ring(ring)
}
