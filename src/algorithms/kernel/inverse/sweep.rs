//! Finds the shadows under the split rays that head left. Mirror images give the rest.
//!
//! A reflex vertex is a fork for a beacon in the quadrant between its edges. The *split
//! ray* runs from it straight away from that beacon, and what it cuts off is its
//! *shadow*, which fails. Of a vertex's rays only the highest matters: the tangent to
//! the lower hull of what lies behind the door above it.
//!
//! ```text
//!   ---------------+-----------------+
//!     '  .         :                 |
//!   ::::::: '  .   :                 |
//!   :: shadow :::: t-------+         |
//!   :::::::::::::::|#######|  '  .   |
//!   ---------------+       +---------b
//! ```

use super::hull::LowerHull;
use super::rays::{NewTop, RayList, SplitRays};
use crate::arith::{Line, Point};
use crate::polygon::cells::{CellId, Cells, ChordId, Chords, Side, Span, StopId};
use crate::util::{Proved, Table};
use smallvec::SmallVec;
use std::cmp::Ordering;

/// Which coordinates are negated. Doing so twice changes nothing.
#[derive(Clone, Copy)]
pub(super) struct Mirror {
    pub x: bool,
    pub y: bool,
}

impl Mirror {
    pub const ALL: [Self; 4] = [
        Self { x: false, y: false },
        Self { x: false, y: true },
        Self { x: true, y: false },
        Self { x: true, y: true },
    ];

    pub fn point(self, point: &Point) -> Point {
        point.mirrored([self.x, self.y])
    }

    /// The image has on its left the images of the points that were on the left.
    pub fn line(self, line: &Line) -> Line {
        line.mirrored([self.x, self.y])
    }
}

/// Closed sets that fail, in the mirror. Within the beacon kernel they are exact.
pub(super) struct Shadows {
    pub mirror: Mirror,
    pub in_cells: Table<CellId, CellShadow>,
    /// A chord can have several.
    pub on_chords: Vec<(ChordId, ChordShadow)>,
}

#[derive(Clone)]
pub(super) enum CellShadow {
    Whole,
    /// What is on or under these borders, which come in the order of the sweep.
    Under(Vec<ShadowBorder>),
}

/// The highest ray in a cell, from the x of a point on.
#[derive(Clone)]
pub(super) struct ShadowBorder {
    pub from: Point,
    pub line: Line,
}

pub(super) enum ChordShadow {
    Whole,
    Under(Line),
}

pub(super) fn shadows(chords: &Chords, mirror: Mirror) -> Shadows {
    let cells = chords.cells;
    let mirrored = cells.stop_ids().map(|stop| mirror.point(cells.point(stop)));
    let points = mirrored.collect();
    let mut sweep = ShadowSweep {
        cells,
        points: &points,
        exit: if mirror.x { Side::Right } else { Side::Left },
        rays: SplitRays::default(),
        swept: cells.table(SweptCell::default()),
        found: Shadows {
            mirror,
            in_cells: cells.table(CellShadow::Under(Vec::new())),
            on_chords: Vec::new(),
        },
    };
    if mirror.x {
        for chord in chords.ids() {
            sweep.pass(chords, chord);
        }
    } else {
        for chord in chords.ids().rev() {
            sweep.pass(chords, chord);
        }
    }
    sweep.found
}

/// Left, right, above and below are all meant in the mirror, where the sweep goes left.
struct ShadowSweep<'a> {
    cells: &'a Cells,
    /// The stops, mirrored.
    points: &'a Table<StopId, Point>,
    /// The true side through which the sweep leaves a cell.
    exit: Side,
    rays: SplitRays,
    swept: Table<CellId, SweptCell<'a>>,
    found: Shadows,
}

#[derive(Clone, Default)]
struct SweptCell<'a> {
    /// The rays in the cell, and once it is left, those that pass its exit.
    rays: RayList,
    /// Of the cell's entry side, and of all that is behind that.
    hull: LowerHull<'a>,
    outlet: Outlet,
}

/// What a cell hands on to the cell beyond its exit.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Outlet {
    /// It has no exit, or it has two. Between two there is a reflex edge, beyond which
    /// the kernel does not reach.
    #[default]
    Nothing,
    /// Its rays and its hull.
    Rays,
    /// The same, and all beyond it is in shadow.
    CutOff,
}

impl<'a> ShadowSweep<'a> {
    fn point(&self, stop: StopId) -> &'a Point {
        &self.points[stop]
    }

    /// The lower and the upper end of a span.
    fn upright(&self, span: Span) -> [StopId; 2] {
        if self.found.mirror.y {
            [span.high, span.low]
        } else {
            [span.low, span.high]
        }
    }

    fn ends_of_gap(&self, gap: StopId) -> [StopId; 2] {
        self.upright(Span {
            low: gap,
            high: gap.above(),
        })
    }

    fn floor_at(&self, cell: CellId, side: Side) -> StopId {
        self.upright(self.cells.span(cell, side))[0]
    }

    /// Moves up to a chord, and across it.
    fn pass(&mut self, chords: &Chords, chord: ChordId) {
        let on_chord = self.point(chords.chord(chord).span.low);
        while let Some(NewTop { cell, at, ray }) = self.rays.advance(on_chord) {
            let ends = self.swept[cell].rays.as_mut();
            ends.proved("rays that cross are in their cell's list").top = ray;
            self.add_border(cell, at);
        }
        // The cells that end here come first, since the others take over their rays.
        let mut along: SmallVec<[_; 8]> = chords.cells_along(chord).collect();
        along.sort_unstable_by_key(|&(cell, side)| (side == self.exit, cell));
        along.dedup();
        for (cell, side) in along {
            if side == self.exit {
                self.enter(cell, chord);
            } else {
                self.leave(cell, chord);
            }
        }
    }

    /// Notes that the cell's highest ray, if it has one, borders its shadow from here on.
    fn add_border(&mut self, cell: CellId, from: Point) {
        if let Some(ends) = self.swept[cell].rays
            && let CellShadow::Under(borders) = &mut self.found.in_cells[cell]
        {
            let line = self.rays.line(ends.top).clone();
            borders.push(ShadowBorder { from, line });
        }
    }

    /// A floor ends a ray. A ceiling ends it too, but leaves all beyond in its shadow.
    ///
    /// ```text
    ///   -----------------        ::::::+---x-------
    ///               .  '         ::::::::::::: '  .
    ///   ------x--'-------        ------------------
    /// ```
    fn leave(&mut self, cell: CellId, chord: ChordId) {
        let [floor, ceiling] = self.upright(self.cells.span(cell, self.exit));
        let rays = self.swept[cell].rays.take();
        let rays = self.rays.not_below(rays, self.point(floor));
        if self.shadow_reaches(cell, rays, ceiling) {
            self.found.on_chords.push((chord, ChordShadow::Whole));
        } else if let Some(ends) = rays {
            let shadow = ChordShadow::Under(self.rays.line(ends.top).clone());
            self.found.on_chords.push((chord, shadow));
        }

        let mut doors = self.cells.doors(cell, self.exit);
        let (Some(door), None) = (doors.next(), doors.next()) else {
            self.rays.discard(rays);
            return;
        };
        let [sill, lintel] = self.ends_of_gap(door.gap);
        self.swept[cell].outlet = if self.shadow_reaches(cell, rays, lintel) {
            Outlet::CutOff
        } else {
            Outlet::Rays
        };
        self.swept[cell].rays = self.rays.not_below(rays, self.point(sill));
    }

    /// Whether a stop on the exit side of a cell with these rays is in shadow.
    fn shadow_reaches(&self, cell: CellId, rays: RayList, stop: StopId) -> bool {
        if matches!(self.found.in_cells[cell], CellShadow::Whole) {
            return true;
        }
        rays.is_some_and(|ends| !self.rays.line(ends.top).side(self.point(stop)).is_left())
    }

    /// Collects the rays that come through the doors of the entry side, or start at its
    /// walls, from the top down.
    fn enter(&mut self, cell: CellId, chord: ChordId) {
        let entry = self.exit.opposite();
        let mut gaps: SmallVec<[StopId; 8]> = self.cells.span(cell, entry).gaps().collect();
        if !self.found.mirror.y {
            gaps.reverse();
        }
        let mut cell_above = None;
        for gap in gaps {
            if let Some(behind) = self.cells.stop(gap).beside[entry] {
                self.add_rays(cell, self.swept[behind].rays);
                if self.swept[behind].outlet == Outlet::CutOff {
                    self.found.in_cells[cell] = CellShadow::Whole;
                }
                cell_above = Some(behind);
            } else if let Some(behind) = cell_above {
                self.start_rays_at_wall(cell, chord, gap, behind);
            }
        }
        let floor = self.point(self.floor_at(cell, entry));
        self.add_border(cell, floor.clone());
        self.gather_hull(cell, floor);
    }

    fn add_rays(&mut self, cell: CellId, lower: RayList) {
        self.swept[cell].rays = self.rays.join(self.swept[cell].rays, lower, cell);
    }

    /// For the wall in `gap`, which is under the door to `behind`.
    ///
    /// ```text
    ///          :   behind
    ///          top-------     The top is a fork for the lower beacons behind the door.
    ///   cell   |#########
    ///          foot------     The foot is one for the higher beacons, if it is reflex.
    ///          :
    /// ```
    ///
    /// A beacon behind a door further up gives a higher ray at that door's own wall.
    fn start_rays_at_wall(&mut self, cell: CellId, chord: ChordId, gap: StopId, behind: CellId) {
        let [foot, top] = self.ends_of_gap(gap);
        self.start_ray(cell, chord, self.tangent(top, behind, Ordering::Less));
        if foot != self.floor_at(cell, self.exit.opposite()) {
            self.start_ray(cell, chord, self.tangent(foot, behind, Ordering::Greater));
        }
    }

    fn start_ray(&mut self, cell: CellId, chord: ChordId, line: Option<Line>) {
        let Some(line) = line else { return };
        let shadow = ChordShadow::Under(line.clone());
        self.found.on_chords.push((chord, shadow));
        let single = self.rays.single(line, cell);
        self.add_rays(cell, single);
    }

    /// The line of least slope from a vertex to a cell's hull, if the height of the
    /// point that it touches compares with the vertex's as `wanted`.
    ///
    /// If the foot of a wall has none for that reason, then something behind the door is
    /// lower than the wall's top, whose ray is above all of the foot's.
    fn tangent(&self, vertex: StopId, cell: CellId, wanted: Ordering) -> Option<Line> {
        let from = self.point(vertex);
        let beacon = self.swept[cell].hull.tangent_from(from);
        (beacon.cmp_y(from) == wanted).then(|| Line::joining(from, beacon))
    }

    /// Joins the hulls behind the entry side, from the bottom up. Only floors count.
    fn gather_hull(&mut self, cell: CellId, floor: &'a Point) {
        let doors = self.cells.doors(cell, self.exit.opposite());
        let mut branches: SmallVec<[CellId; 4]> = doors.map(|door| door.beyond).collect();
        if self.found.mirror.y {
            branches.reverse();
        }
        let mut hull = LowerHull::default();
        for behind in branches {
            if self.swept[behind].outlet != Outlet::Nothing {
                let mut branch = std::mem::take(&mut self.swept[behind].hull);
                branch.push_left(self.point(self.floor_at(behind, self.exit)));
                hull = hull.under(branch);
            }
        }
        hull.push_left(floor);
        self.swept[cell].hull = hull;
    }
}
