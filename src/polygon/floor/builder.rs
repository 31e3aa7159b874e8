//! The steps of making a floor, in their order.

use super::clearance::cleared;
use super::report::{FloorError, FloorNote};
use super::rooms::{Room, areas_of, without_obstacles};
use super::thick_walls::ThickWalls;
use crate::arith::Point;
use crate::polygon::{Location, Polygon, Region};
use crate::util::map_large;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use std::cmp::Reverse;

/// Which of several separate areas a [`Floor`] keeps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Areas {
    /// The largest, or the first of several that are as large.
    #[default]
    Largest,
    /// The one that holds this point, or the largest that does.
    At(Point),
    /// All of them.
    All,
}

/// Makes a [`Floor`] from rooms, lines, doors and obstacles.
///
/// Whatever the order of the calls, the steps are: merging, walls and doors,
/// obstacles, clearance, and the choice of areas. Lengths are in the plan's own unit.
///
/// ```
/// use beaconry::{FloorBuilder, Polygon, parse_number};
/// let room = |x| Polygon::new([(x, 0), (x + 4, 0), (x + 4, 3), (x, 3)]);
/// let sealed = FloorBuilder::new().polygons([room(0)?, room(4)?]).walls(parse_number("0.1")?);
/// let open = sealed.clone().doors([[(4, 1), (4, 2)]]);
/// assert_eq!(sealed.build()?.parts()[0].area(), parse_number("11.31")?);
/// assert_eq!(open.build()?.parts()[0].area(), parse_number("22.72")?);
///
/// // A robot 1.2 wide does not pass the door.
/// let floor = open.clearance(parse_number("0.6")?).build()?;
/// assert!(floor.notes()[0].to_string().starts_with("the floor has 2 separate areas"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct FloorBuilder {
    rooms: Vec<Room>,
    lines: Vec<Vec<Point>>,
    doors: Vec<Vec<Point>>,
    obstacles: Vec<Room>,
    merge: bool,
    is_drawing: bool,
    thickness: Option<BigRational>,
    clearance: BigRational,
    areas: Areas,
}

/// The valid polygons that a [`FloorBuilder`] made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Floor {
    parts: Vec<Polygon>,
    before_clearance: Vec<Polygon>,
    notes: Vec<FloorNote>,
}

impl Floor {
    /// The areas that were chosen; at least one.
    pub fn parts(&self) -> &[Polygon] {
        &self.parts
    }

    /// The same, by value.
    pub fn into_parts(self) -> Vec<Polygon> {
        self.parts
    }

    /// The areas that the parts were cut from by the clearance, with the true walls.
    /// Without a clearance they are the parts.
    pub fn before_clearance(&self) -> &[Polygon] {
        &self.before_clearance
    }

    /// What the user should be told.
    pub fn notes(&self) -> &[FloorNote] {
        &self.notes
    }
}

/// A separate area of the floor.
struct ClearedArea {
    polygon: Polygon,
    /// The position of the area that the clearance left it of.
    source: usize,
}

fn chains(
    chains: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
) -> impl Iterator<Item = Vec<Point>> {
    let chains = chains.into_iter();
    chains.map(|chain| chain.into_iter().map(Into::into).collect())
}

impl FloorBuilder {
    /// A builder with nothing in it, which will keep the largest area.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds rooms, or other areas of floor.
    pub fn polygons(mut self, polygons: impl IntoIterator<Item = Polygon>) -> Self {
        self.rooms.extend(polygons.into_iter().map(Room::Valid));
        self
    }

    /// Adds one room as its outer ring and then its holes, which need not be valid.
    /// A hole takes away what it covers, even where it crosses the outer ring or
    /// another hole.
    pub fn rings(
        mut self,
        rings: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Self {
        self.rooms.push(Room::Rings(chains(rings).collect()));
        self
    }

    /// Adds chains of segments, which become [`walls`](Self::walls). A line that is
    /// also given as a door is only a door.
    pub fn lines(
        mut self,
        lines: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Self {
        self.lines.extend(chains(lines));
        self
    }

    /// Whether to join the rooms into their union. Otherwise each stands alone, even
    /// where two overlap, unless there are [`walls`](Self::walls).
    pub fn merge(mut self, merge: bool) -> Self {
        self.merge = merge;
        self
    }

    /// Whether the rooms are just the closed lines of a drawing, such as pillars. With
    /// [`walls`](Self::walls), the floor is then made as if there were only lines.
    pub fn drawing(mut self, is_drawing: bool) -> Self {
        self.is_drawing = is_drawing;
        self
    }

    /// Makes each line, and the outline of each room, the middle of a wall. The floor
    /// is the union of the rooms less the walls, or, if there are no rooms, the convex
    /// hull of the lines less the walls.
    ///
    /// The face of a wall may be off by a tenth of the thickness, which is spent on
    /// short decimals and few vertices. Gaps narrower than that are closed. Outer
    /// corners are bevelled, and a free end comes to a point half a thickness beyond it.
    pub fn walls(mut self, thickness: BigRational) -> Self {
        self.thickness = Some(thickness);
        self
    }

    /// Adds chains of segments that open the [`walls`](Self::walls) along them, as far
    /// as one thickness to each side.
    pub fn doors(
        mut self,
        doors: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Self {
        self.doors.extend(chains(doors));
        self
    }

    /// Adds polygons to take away, exactly.
    pub fn obstacles(mut self, obstacles: impl IntoIterator<Item = Polygon>) -> Self {
        self.obstacles
            .extend(obstacles.into_iter().map(Room::Valid));
        self
    }

    /// Adds one obstacle as rings, which are read as [`rings`](Self::rings) reads them.
    pub fn obstacle_rings(
        mut self,
        rings: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Self {
        self.obstacles.push(Room::Rings(chains(rings).collect()));
        self
    }

    /// Keeps the places where a disc of this radius fits.
    ///
    /// No point that is kept is nearer to a wall than `radius`, and every point that is
    /// farther than 1.1 times `radius` from all walls is kept. Both are checked exactly
    /// each time. The slack is spent on short decimals and few vertices.
    pub fn clearance(mut self, radius: BigRational) -> Self {
        self.clearance = radius;
        self
    }

    /// Chooses among the separate areas that are left at the end.
    pub fn areas(mut self, areas: Areas) -> Self {
        self.areas = areas;
        self
    }

    /// Makes the floor, in O((n + k) log n) time for k crossings as a rule.
    ///
    /// # Errors
    /// A length makes no sense, a step leaves no floor, or no area holds the point
    /// that was to choose one.
    pub fn build(&self) -> Result<Floor, FloorError> {
        FloorError::guard(|| {
            self.check_settings()?;
            let mut notes = Vec::new();
            let open = self.open_areas(&mut notes)?;
            let cleared = self.choose(self.clear(&open)?, &open, &mut notes)?;
            let mut sources: Vec<usize> = cleared.iter().map(|area| area.source).collect();
            sources.dedup();
            Ok(Floor {
                parts: cleared.into_iter().map(|area| area.polygon).collect(),
                before_clearance: sources.iter().map(|&at| open[at].clone()).collect(),
                notes,
            })
        })
    }

    fn check_settings(&self) -> Result<(), FloorError> {
        // `BigRational::new_raw` can make a denominator of zero.
        let is_number = |length: &BigRational| !length.denom().is_zero();
        if !is_number(&self.clearance) || self.clearance.is_negative() {
            return Err(FloorError::BadClearance);
        }
        match &self.thickness {
            Some(length) if is_number(length) && length.is_positive() => Ok(()),
            Some(_) => Err(FloorError::BadThickness),
            None if !self.doors.is_empty() => Err(FloorError::DoorsWithoutWalls),
            None if self.rooms.is_empty() && !self.lines.is_empty() => {
                Err(FloorError::LinesWithoutWalls)
            }
            None => Ok(()),
        }
    }

    /// All steps before the clearance.
    fn open_areas(&self, notes: &mut Vec<FloorNote>) -> Result<Vec<Polygon>, FloorError> {
        let mut areas = Vec::new();
        if !self.is_drawing || self.thickness.is_none() {
            areas = areas_of(&self.rooms, notes);
        }
        if let Some(thickness) = &self.thickness {
            let walls = ThickWalls::new(thickness, &self.rooms, &self.lines, &self.doors);
            areas = walls.floor(&areas, notes)?;
        } else if areas.is_empty() {
            return Err(FloorError::NoArea);
        } else {
            if self.merge {
                areas = Region::union_of(&areas).polygons().to_vec();
            }
            if !self.lines.is_empty() {
                let count = self.lines.len();
                notes.push(FloorNote::LinesLeftOut { count });
            }
        }
        let areas = without_obstacles(areas, &areas_of(&self.obstacles, notes));
        if areas.is_empty() {
            return Err(FloorError::AllObstacles);
        }
        Ok(areas)
    }

    fn clear(&self, open: &[Polygon]) -> Result<Vec<ClearedArea>, FloorError> {
        let left_of_each = map_large(open, |area| {
            if self.clearance.is_zero() {
                vec![area.clone()]
            } else {
                cleared(area, &self.clearance)
            }
        });
        let mut cleared = Vec::new();
        for (source, left) in left_of_each.into_iter().enumerate() {
            cleared.extend(
                left.into_iter()
                    .map(|polygon| ClearedArea { polygon, source }),
            );
        }
        if cleared.is_empty() {
            let clearance = self.clearance.clone();
            return Err(FloorError::NoRoom { clearance });
        }
        Ok(cleared)
    }

    fn choose(
        &self,
        mut cleared: Vec<ClearedArea>,
        open: &[Polygon],
        notes: &mut Vec<FloorNote>,
    ) -> Result<Vec<ClearedArea>, FloorError> {
        if self.areas == Areas::All {
            return Ok(cleared);
        }
        if cleared.len() > 1 {
            cleared.sort_by_cached_key(|area| Reverse(area.polygon.area()));
        }
        let mut position = 0;
        if let Areas::At(point) = &self.areas {
            let holds = |area: &Polygon| area.locate(point) != Location::Outside;
            let point = point.clone();
            position = match cleared.iter().position(|area| holds(&area.polygon)) {
                Some(position) => position,
                None if open.iter().any(holds) => {
                    let clearance = self.clearance.clone();
                    return Err(FloorError::TooNearWall { point, clearance });
                }
                None => return Err(FloorError::NoAreaAt { point }),
            };
        }
        let taken = cleared.remove(position);
        if let Some(largest) = cleared.first() {
            notes.push(FloorNote::AreasLeftOut {
                count: cleared.len(),
                largest: largest.polygon.area(),
                taken: taken.polygon.area(),
            });
        }
        Ok(vec![taken])
    }
}
