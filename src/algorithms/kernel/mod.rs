//! The kernel and the inverse kernel.
//!
//! Uses no other folder here. The numbers of theorems and lemmas are those of Bae,
//! Shin and Vigneron.
//!
//! | File | Holds |
//! |---|---|
//! | `cones` | The kernel of a simple polygon |
//! | `dead_zones` | That of one with holes |
//! | `kernel_box`, `rectilinear` | That of a simple rectilinear one, in linear time |
//! | `inverse` | The inverse kernel |

mod cones;
mod dead_zones;
mod inverse;
mod kernel_box;
mod rectilinear;

pub use inverse::{inverse_kernel, rectilinear_inverse_kernel};
pub use rectilinear::rectilinear_kernel;

use crate::polygon::{Polygon, Region, ShapeError};

/// The places from which one beacon attracts the whole polygon.
///
/// Without holes, it is the polygon less, for each reflex vertex, the open cone of
/// points that both its edges lead nearer to (Biro, *Beacon-Based Routing and Guarding*,
/// Theorem 5.2.8; Lemma 1 of Bae, Shin and Vigneron). That set is closed, and may be a
/// segment, a point or empty. Each of the r cones is taken out of each cell, in about
/// O(nr) time; [`rectilinear_kernel`] is linear.
///
/// With holes, it is the polygon less the places for which some point is dead: the open
/// strip behind each edge, and the closed cone behind each convex vertex. That set can
/// have O(n²) parts. It takes about O(n²) time, and more if there are many parts.
///
/// # Errors
/// Only [`ShapeError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Point, Polygon, kernel};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert_eq!(kernel(&cup)?.area().to_string(), "3");
///
/// // A beacon must not stand straight behind a side of the pillar.
/// let pillar = [(1, 1), (2, 1), (2, 2), (1, 2)];
/// let room = Polygon::with_holes([(0, 0), (3, 0), (3, 3), (0, 3)], [pillar])?;
/// let corners = kernel(&room)?;
/// assert_eq!(corners.polygons().len(), 4);
/// assert!(corners.contains(&Point::from((1, 0))) && !corners.contains(&"1.5,0".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel(polygon: &Polygon) -> Result<Region, ShapeError> {
    ShapeError::guard(|| {
        if polygon.holes().len() == 0 {
            Ok(cones::outside_all_cones(polygon.cells()))
        } else {
            Ok(dead_zones::outside_all_dead_zones(polygon.cells()))
        }
    })
}
