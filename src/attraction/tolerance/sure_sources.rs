//! The points that a beacon attracts from everywhere in its square, exactly.
//!
//! A point moves straight until it first meets a corner or a wall, and from there on its
//! fate no longer depends on where it came from. So each corner and each wall has a set
//! of *bad* positions of the beacon, and a point fails if it can meet one of them under a
//! position that is bad for it. Those points lie in fans:
//!
//! ```text
//!          \   2   /    1    \   2   /      1: from a vertex of the bad set,
//!           \     /           \     /          through the wall
//!            \   /             \   /        2: from an end of the wall, or from a
//!              a ---- wall ----- b             corner, straight away from the bad set
//!                  '  .     .  '
//!                     [ bad ]
//! ```
//!
//! Seen from a point, the wall and the bad set each fill an interval of directions. If
//! those overlap, one has an end of the other: a vertex of the bad set (1), or else an end
//! of the wall or a corner that hides the rest of it (2).
//!
//! No point outside all closed fans fails. Every point strictly inside one does, except
//! perhaps on a chord straight above or below its apex, where a ray can graze corners. That
//! leaves those chords and the fans' borders. Along one, the fate changes only at a corner or
//! where a border crosses, so each stretch between those is settled by following one point.

use super::fan::{Fan, Spreader};
use super::square::Square;
use crate::arith::{Line, Point, compare_distances};
use crate::attraction::region::{Departure, Flood, Shortcut, UNLIMITED, failing_beacons};
use crate::polygon::cells::{CellId, Cells, CornerId, Side, WallId};
use crate::polygon::sets::{Convex, Half};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct SureSources {
    /// The square.
    positions: Convex,
    /// The cells in which the centre attracts anything, each with the fans that reach it.
    /// Nothing is sure in any other.
    fans: FxHashMap<CellId, Vec<Fan>>,
    /// By x, the apexes of fans with a vertical ray, which may run along a whole chord.
    vertical_apexes: Vec<Point>,
    /// The corners for which no position is bad, or every one is. A path that gets to one
    /// need not be followed on.
    settled: FxHashMap<CornerId, Shortcut>,
}

/// A piece of a cell, divided by its fate.
#[derive(Default)]
pub(crate) struct Divided {
    pub sure: Vec<Convex>,
    pub failing: Vec<Convex>,
}

impl SureSources {
    pub fn new(cells: &Cells, square: &Square) -> Self {
        let mut flood = Flood::default();
        flood.run(cells, &square.centre, UNLIMITED);
        let mut sources = Self {
            positions: square.shape.clone(),
            fans: flood.wedges().map(|(cell, _)| (cell, Vec::new())).collect(),
            vertical_apexes: Vec::new(),
            settled: FxHashMap::default(),
        };
        let on_the_way = cells_on_the_way(cells, square, sources.cells());
        let (corners, walls) = corners_and_walls(cells, &on_the_way, &square.centre.point);

        // For each corner, the sets away from which it sends a fan.
        let mut bad_at = FxHashMap::<CornerId, Vec<Convex>>::default();

        for &corner in &corners {
            let start = cells.corner_place(corner);
            let bad = sources.bad_positions(cells, Departure::From(&start));
            if bad.is_empty() {
                sources.settled.insert(corner, Shortcut::Arrives);
                continue;
            }
            if is_all_of(&bad, &square.shape) {
                sources.settled.insert(corner, Shortcut::Dies);
            }
            bad_at.insert(corner, bad);
        }
        let mut bad_walls = Vec::new();
        for wall in walls {
            let bad = sources.bad_positions(cells, Departure::Along(wall));
            for end in [wall.start(), cells.walls.end(wall)] {
                // A corner that always fails sends the widest fan there is already.
                if !bad.is_empty() && sources.shortcut(end) != Shortcut::Dies {
                    bad_at.entry(end).or_default().extend(bad.iter().cloned());
                }
            }
            bad_walls.push((wall, bad));
        }
        sources.spread_fans(cells, &on_the_way, bad_at, bad_walls);
        sources
    }

    fn bad_positions(&self, cells: &Cells, departure: Departure) -> Vec<Convex> {
        let shortcut = |corner| self.shortcut(corner);
        failing_beacons(cells, departure, self.positions.clone(), shortcut)
    }

    fn shortcut(&self, corner: CornerId) -> Shortcut {
        self.settled.get(&corner).copied().unwrap_or(Shortcut::None)
    }

    fn spread_fans(
        &mut self,
        cells: &Cells,
        on_the_way: &FxHashSet<CellId>,
        bad_at: FxHashMap<CornerId, Vec<Convex>>,
        bad_walls: Vec<(WallId, Vec<Convex>)>,
    ) {
        let mut spreader = Spreader {
            cells,
            may_enter: |cell| on_the_way.contains(&cell),
            report: |cell, fan: &Fan| {
                if let Some(fans) = self.fans.get_mut(&cell) {
                    fans.push(fan.clone());
                }
            },
        };
        let mut sent = Vec::new();
        for (wall, bad) in bad_walls {
            let vertices = bad.iter().flat_map(Convex::nodes).map(|node| &node.point);
            let mut apexes: Vec<&Point> = vertices
                .filter(|at| cells.walls.is_behind(wall, at))
                .collect();
            apexes.sort_unstable();
            apexes.dedup();
            for apex in apexes {
                sent.push(spreader.spread_through(wall, apex));
            }
        }
        // The order of the fans decides how cells are cut, and so which witness is shown.
        let mut bad_at: Vec<_> = bad_at.into_iter().collect();
        bad_at.sort_unstable_by_key(|&(corner, _)| corner);
        for (corner, bad) in bad_at {
            for toward in bad
                .iter()
                .flat_map(|set| Fan::toward(cells.walls.point(corner), set))
            {
                let away = toward.opposite();
                spreader.spread_from(corner, &away);
                sent.push(away);
            }
        }
        sent.retain(Fan::has_vertical_ray);
        self.vertical_apexes = sent.into_iter().map(|fan| fan.apex).collect();
        self.vertical_apexes.sort_unstable();
    }

    /// The cells in which anything may be sure, in no order.
    pub fn cells(&self) -> impl Iterator<Item = CellId> {
        self.fans.keys().copied()
    }

    /// A measure of the work that [`Self::divide`] has in a cell.
    pub fn fan_count(&self, cell: CellId) -> usize {
        self.fans.get(&cell).map_or(0, Vec::len)
    }

    /// Divides a piece of a cell into what is surely attracted, and the rest.
    pub fn divide(&self, cells: &Cells, cell: CellId, piece: Convex) -> Divided {
        let mut divided = Divided::default();
        let Some(fans) = self.fans.get(&cell) else {
            divided.failing.push(piece);
            return divided;
        };
        let mut clear = vec![piece.clone()];
        let fans: Vec<&Fan> = fans.iter().filter(|fan| fan.may_meet(&piece)).collect();
        let mut doubtful = Vec::new();
        for side in Side::BOTH {
            let column = cells.side_point(cell, side);
            if self
                .vertical_apexes
                .binary_search_by(|apex| apex.cmp_x(column))
                .is_ok()
            {
                let chord = Line::vertical(column);
                carve_all(
                    &mut clear,
                    [(&chord, Half::LeftOrOn), (&chord, Half::RightOrOn)],
                    &mut doubtful,
                );
            }
        }
        for fan in &fans {
            carve_all(&mut clear, fan.open_halves(), &mut divided.failing);
        }
        for fan in fans {
            // Where this fan's borders cross an earlier one or a chord, those points become pieces.
            for halves in [fan.closed_halves(), fan.open_halves()] {
                let mut crossed = Vec::new();
                carve_all(&mut doubtful, halves, &mut crossed);
                doubtful.append(&mut crossed);
            }
            carve_all(&mut clear, fan.closed_halves(), &mut doubtful);
        }
        divided.sure = clear;
        for stretch in cut_at_corners(cells, cell, doubtful) {
            let start = cells.place_in(cell, stretch.sample());
            if self
                .bad_positions(cells, Departure::From(&start))
                .is_empty()
            {
                divided.sure.push(stretch);
            } else {
                divided.failing.push(stretch);
            }
        }
        // One whole piece is less work for the next beacon than its fragments.
        if divided.sure.is_empty() {
            divided.failing = vec![piece];
        }
        divided
    }
}

/// Moves what lies in both halves out of `pieces`, into `taken`.
fn carve_all(pieces: &mut Vec<Convex>, halves: [(&Line, Half); 2], taken: &mut Vec<Convex>) {
    for piece in std::mem::take(pieces) {
        taken.extend(piece.carve(halves, pieces));
    }
}

/// Whether parts of a closed convex set are that set in one piece.
fn is_all_of(parts: &[Convex], whole: &Convex) -> bool {
    matches!(parts, [only] if whole.nodes().iter().all(|node| only.contains(&node.point)))
}

/// Makes a piece of each corner that lies on one of these segments.
fn cut_at_corners(cells: &Cells, cell: CellId, mut stretches: Vec<Convex>) -> Vec<Convex> {
    if stretches.is_empty() {
        return stretches;
    }
    for point in cells
        .corners_of(cell)
        .map(|corner| cells.walls.point(corner))
    {
        let holding: Vec<Convex> = stretches
            .extract_if(.., |stretch| stretch.contains(point))
            .collect();
        for stretch in holding {
            let [from, to] = stretch.ends();
            let across = if from.cmp_x(to).is_eq() {
                Line::horizontal(point)
            } else {
                Line::vertical(point)
            };
            stretches.extend(stretch.split_three(&across).into_iter().flatten());
        }
    }
    stretches
}

/// These cells, and all that a straight move from one of them toward the square could
/// cross: those beyond doors that are not past the square in x.
fn cells_on_the_way(
    cells: &Cells,
    square: &Square,
    starts: impl Iterator<Item = CellId>,
) -> FxHashSet<CellId> {
    let mut pending: Vec<CellId> = starts.collect();
    let mut found: FxHashSet<CellId> = pending.iter().copied().collect();
    while let Some(cell) = pending.pop() {
        for side in Side::BOTH {
            if cells.side_point(cell, side).cmp_x(square.side_point(side)) == side.order() {
                continue;
            }
            for door in cells.doors(cell, side) {
                if found.insert(door.beyond) {
                    pending.push(door.beyond);
                }
            }
        }
    }
    found
}

/// Those of some cells, each once. Paths lead nearer to the beacon, so with the near
/// corners first, most paths soon come to one that is settled.
fn corners_and_walls(
    cells: &Cells,
    chosen: &FxHashSet<CellId>,
    beacon: &Point,
) -> (Vec<CornerId>, Vec<WallId>) {
    let mut corners = cells.corners_of_all(chosen);
    corners.sort_by(|&a, &b| compare_distances(beacon, cells.walls.point(a), cells.walls.point(b)));
    let mut walls: Vec<WallId> = chosen
        .iter()
        .flat_map(|&cell| cells.walls_of(cell))
        .collect();
    walls.sort_unstable();
    walls.dedup();
    (corners, walls)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::polygon::Polygon;

    /// The fan from (0, 0) has the chord above it strictly inside, but the corner (0, 4) keeps
    /// the points higher up from the bad wall. A region hides this, since it joins the cells.
    #[test]
    fn a_point_on_a_chord_inside_a_fan_has_the_same_fate_in_both_its_cells() {
        let holes = [
            vec![(0, 0), (5, -5), (5, -1), (4, -1), (4, -2)],
            vec![(0, 4), (5, 1), (10, -1)],
        ];
        let plan =
            Polygon::with_holes([(-30, -50), (30, -50), (30, 30), (-30, 30)], holes).unwrap();
        let cells = plan.cells();
        let square = Square::new(cells, &(0, -40).into(), &"1".parse().unwrap()).unwrap();
        let sources = SureSources::new(cells, &square);
        for (height, is_sure) in [(2, false), (6, true)] {
            let point = Point::from((0, height));
            assert_eq!(cells.cells_at(&point).len(), 2);
            for cell in cells.cells_at(&point) {
                let sure = sources.divide(cells, cell, cells.shape(cell)).sure;
                assert_eq!(
                    sure.iter().any(|piece| piece.contains(&point)),
                    is_sure,
                    "{point}"
                );
            }
        }
    }
}
