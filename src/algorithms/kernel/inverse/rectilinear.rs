//! The inverse kernel of a simple rectilinear polygon: the beacon kernel, less
//! the shadows that four sweeps find.

use super::sweep::{CellShadow, ChordShadow, Mirror, Shadows, shadows};
use crate::algorithms::kernel::kernel_box::KernelBox;
use crate::arith::{Line, Point};
use crate::polygon::cells::{CellId, Cells, ChordId, Chords, Side};
use crate::polygon::sets::{Convex, Half, outline_of_slices};
use crate::polygon::{Region, SimpleRectilinear};
use crate::util::{Table, map_large};

/// The [`inverse_kernel`](crate::inverse_kernel) of a simple rectilinear polygon, in
/// O(n log n) time. Bae, Shin and Vigneron ask for a subquadratic method.
///
/// Such a point has an xy-monotone path to every other, so it is in the beacon
/// kernel. Within that, each reflex vertex cuts off one side of at most two rays,
/// and a sweep keeps only the rays that can still matter.
///
/// ```
/// use beaconry::{Polygon, SimpleRectilinear, inverse_kernel, rectilinear_inverse_kernel};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let region = rectilinear_inverse_kernel(&SimpleRectilinear::new(&cup)?);
/// assert_eq!(region.area().to_string(), "3/2");
/// assert_eq!(region.polygons(), inverse_kernel(&cup)?.polygons());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rectilinear_inverse_kernel(polygon: &SimpleRectilinear) -> Region {
    let Some(bounds) = KernelBox::of(polygon) else {
        return Region::default();
    };
    let halves = bounds.halves();
    let cells = polygon.polygon().cells();
    let chords = Chords::new(cells);
    let found = map_large(&Mirror::ALL, |&mirror| shadows(&chords, mirror));

    // The chords, and the cells without their sides, divide up the polygon.
    let mut slices = lit_parts_of_chords(&chords, &halves, &found);
    for cell in cells.ids() {
        if let Some(in_kernel) = within(cells.shape(cell), &halves)
            && let Some(set) = without_sides(cells, cell, in_kernel)
        {
            add_lit_slices(set, cell, &found, &mut slices);
        }
    }
    outline_of_slices(slices)
}

fn within(mut set: Convex, halves: &[(Line, Half)]) -> Option<Convex> {
    for (line, half) in halves {
        set = set.clip(line, *half)?;
    }
    Some(set)
}

fn without_sides(cells: &Cells, cell: CellId, set: Convex) -> Option<Convex> {
    let side = |side| Line::vertical(cells.side_point(cell, side));
    set.clip(&side(Side::Left), Half::Right)?
        .clip(&side(Side::Right), Half::Left)
}

/// What each chord has in the box, and in no shadow.
fn lit_parts_of_chords(chords: &Chords, halves: &[(Line, Half)], found: &[Shadows]) -> Vec<Convex> {
    let in_kernel = |chord: ChordId| {
        let ends = chords.chord(chord).span.ends();
        let [low, high] = ends.map(|stop| chords.cells.point(stop).clone());
        let up = Line::vertical(&low);
        let down = up.reversed();
        within(Convex::closed([(low, up), (high, down)]), halves)
    };
    let mut parts: Table<ChordId, Option<Convex>> = chords.ids().map(in_kernel).collect();
    for shadows in found {
        for (chord, shadow) in &shadows.on_chords {
            let Some(part) = parts[*chord].take() else {
                continue;
            };
            if let ChordShadow::Under(line) = shadow {
                parts[*chord] = part.clip(&shadows.mirror.line(line), Half::Left);
            }
        }
    }
    parts.into_iter().flatten().collect()
}

/// Where one sweep's shadow gets a new border, on the way from left to right.
struct BorderChange {
    at: Point,
    sweep: usize,
    line: Line,
}

/// Cuts a cell wherever a shadow changes its border, so that each slice has four at most.
fn add_lit_slices(set: Convex, cell: CellId, found: &[Shadows], slices: &mut Vec<Convex>) {
    let mut borders = [const { None }; Mirror::ALL.len()];
    let mut changes = Vec::new();
    for (sweep, shadows) in found.iter().enumerate() {
        let CellShadow::Under(own) = &shadows.in_cells[cell] else {
            return;
        };
        let mirror = shadows.mirror;
        let mut lines: Vec<Line> = own.iter().map(|border| mirror.line(&border.line)).collect();
        // Each border but the first starts where the one before it ends.
        let later = own.iter().skip(1);
        let mut joints: Vec<Point> = later.map(|border| mirror.point(&border.from)).collect();
        if !mirror.x {
            // The sweep ran from right to left.
            lines.reverse();
            joints.reverse();
        }
        let mut lines = lines.into_iter();
        borders[sweep] = lines.next();
        for (at, line) in joints.into_iter().zip(lines) {
            changes.push(BorderChange { at, sweep, line });
        }
    }
    changes.sort_by(|a, b| a.at.cmp_x(&b.at));

    let mut rest = set;
    for change in changes {
        let (slice, beyond) = rest.split(&Line::vertical(&change.at), Half::LeftOrOn);
        slices.extend(slice.and_then(|slice| lit_part(slice, &borders)));
        borders[change.sweep] = Some(change.line);
        match beyond {
            Some(beyond) => rest = beyond,
            None => return,
        }
    }
    slices.extend(lit_part(rest, &borders));
}

/// A shadow holds its border, and what is on the right of that.
fn lit_part(mut slice: Convex, borders: &[Option<Line>]) -> Option<Convex> {
    for border in borders.iter().flatten() {
        slice = slice.clip(border, Half::Left)?;
    }
    Some(slice)
}
