//! The inverse kernel of a simple rectilinear polygon: the beacon kernel, less
//! what four sweeps find to fail.

use super::sweep::{Failures, failures};
use crate::algorithms::kernel::kernel_box;
use crate::arith::{Line, Point};
use crate::polygon::cells::Chords;
use crate::polygon::cells::{CellId, Cells, ChordId, Side};
use crate::polygon::sets::outline_of_slices;
use crate::polygon::sets::{Convex, Half};
use crate::polygon::{Region, SimpleRectilinear};
use crate::util::map_large;

const MIRRORS: [[bool; 2]; 4] = [[false, false], [false, true], [true, false], [true, true]];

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
    let Some([least, greatest]) = kernel_box(polygon) else {
        return Region::default();
    };
    let sides = [
        (Line::vertical(&least), Half::RightOrOn),
        (Line::vertical(&greatest), Half::LeftOrOn),
        (Line::horizontal(&least), Half::LeftOrOn),
        (Line::horizontal(&greatest), Half::RightOrOn),
    ];
    let in_box = |set: Convex| {
        sides
            .iter()
            .try_fold(set, |set, (line, half)| set.clip(line, *half))
    };
    let cells = polygon.polygon().cells();
    let chords = Chords::new(cells);
    let found = map_large(&MIRRORS, |&mirror| failures(cells, &chords, mirror));

    let as_set = |chord: ChordId| {
        let [low, high] = chords.all[chord]
            .span
            .ends()
            .map(|stop| cells.point(stop).clone());
        let up = Line::vertical(&low);
        in_box(Convex::closed([(low, up.clone()), (high, up.reversed())]))
    };
    let mut on_chords: Vec<_> = chords.all.keys().map(as_set).collect();
    for (failures, mirror) in found.iter().zip(MIRRORS) {
        for (chord, line) in &failures.chords {
            let parts = on_chords[chord.index()].take().zip(line.as_ref());
            on_chords[chord.index()] =
                parts.and_then(|(set, line)| set.clip(&line.mirrored(mirror), Half::Left));
        }
    }
    let mut slices: Vec<Convex> = on_chords.into_iter().flatten().collect();
    for cell in cells.ids() {
        if let Some(between_chords) =
            in_box(cells.shape(cell)).and_then(|set| without_sides(cells, cell, set))
        {
            add_slices(between_chords, cell, &found, &mut slices);
        }
    }
    outline_of_slices(slices)
}

fn without_sides(cells: &Cells, cell: CellId, set: Convex) -> Option<Convex> {
    let side = |side| Line::vertical(cells.side_point(cell, side));
    set.clip(&side(Side::Left), Half::Right)?
        .clip(&side(Side::Right), Half::Left)
}

/// Cuts a cell wherever a sweep changes its line, so that each slice has four at most.
fn add_slices(
    set: Convex,
    cell: CellId,
    found: &[Failures],
    slices: &mut Vec<Convex>,
) -> Option<()> {
    let (mut lines, mut changes) = ([const { None }; 4], Vec::<(Point, usize, Line)>::new());
    for (index, mirror) in MIRRORS.into_iter().enumerate() {
        let own = found[index].cells[cell.index()].as_ref()?;
        let line = |step: usize| own[step].1.mirrored(mirror);
        // A sweep runs from left to right only if it was mirrored in x.
        let order: Vec<_> = if mirror[0] {
            (0..own.len()).collect()
        } else {
            (0..own.len()).rev().collect()
        };
        lines[index] = order.first().map(|&step| line(step));
        let change = |pair: &[usize]| {
            (
                own[pair[0].max(pair[1])].0.mirrored(mirror),
                index,
                line(pair[1]),
            )
        };
        changes.extend(order.windows(2).map(change));
    }
    changes.sort_by(|a, b| a.0.cmp_x(&b.0));
    let mut add = |slice: Option<Convex>, lines: &[Option<Line>]| {
        let clip = |slice| {
            lines
                .iter()
                .flatten()
                .try_fold(slice, |slice: Convex, line| slice.clip(line, Half::Left))
        };
        slices.extend(slice.and_then(clip));
    };
    let mut rest = Some(set);
    for (at, index, line) in changes {
        let slice;
        (slice, rest) = rest?.split(&Line::vertical(&at), Half::LeftOrOn);
        add(slice, &lines);
        lines[index] = Some(line);
    }
    add(rest, &lines);
    Some(())
}
