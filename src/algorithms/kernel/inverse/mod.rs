//! The inverse kernel: the points that every beacon attracts.

mod hull;
mod rays;
mod rectilinear;
mod sweep;

pub use rectilinear::rectilinear_inverse_kernel;

use crate::attraction::region::View;
use crate::attraction::region::{Flood, UNLIMITED};
use crate::polygon::sets::outline;
use crate::polygon::{Polygon, Region, ShapeError};
use crate::util::Random;

/// The points of a simple polygon that every beacon attracts.
///
/// It is found as the intersection of the vertices' regions: where a point fails
/// for some beacon, it fails for one at a vertex. That follows from Kostitsyna,
/// Kouhestani, Langerman and Rappaport (arXiv:1803.05946) in general position, and is
/// tested on degenerate polygons. The set need not be closed, and is often empty.
/// The time is that of n regions, O(n² log n); see [`rectilinear_inverse_kernel`].
///
/// # Errors
/// The polygon has a hole.
///
/// ```
/// use beaconry::{Point, Polygon, inverse_kernel};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let region = inverse_kernel(&cup)?;
/// assert!(region.contains(&"1.5,0".parse()?) && !region.contains(&Point::from((0, 1))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn inverse_kernel(polygon: &Polygon) -> Result<Region, ShapeError> {
    polygon.require_simple()?;
    let cells = polygon.cells();
    let mut pieces: Vec<_> = cells
        .ids()
        .map(|cell| (cell, vec![cells.shape(cell)]))
        .collect();
    // Far-apart vertices soon leave nothing, as a rule.
    let mut corners: Vec<_> = cells.walls.corners().collect();
    Random::new(0).shuffle(&mut corners);
    let mut flood = Flood::default();
    for beacon in corners.into_iter().map(|corner| cells.corner_place(corner)) {
        flood.run(cells, &beacon, UNLIMITED);
        let view = View {
            cells,
            beacon: &beacon.point,
        };
        let mut attracted = vec![Vec::new(); pieces.len()];
        for (cell, wedge) in flood.wedges() {
            if let Ok(index) = pieces.binary_search_by_key(&cell, |own| own.0) {
                view.carve(wedge, &mut pieces[index].1, |piece| {
                    attracted[index].push(piece)
                });
            }
        }
        pieces
            .iter_mut()
            .zip(attracted)
            .for_each(|(own, kept)| own.1 = kept);
        pieces.retain(|own| !own.1.is_empty());
        if pieces.is_empty() {
            break;
        }
    }
    let all = pieces
        .into_iter()
        .flat_map(|(cell, own)| own.into_iter().map(move |one| (cell, one)));
    Ok(outline(cells, all.collect()))
}
