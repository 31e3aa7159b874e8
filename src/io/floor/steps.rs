//! The steps from files to a floor. Each adds to one `FloorPlan`, so the notes of the
//! earlier ones outlive a later one's failure.

use super::{FloorCause, FloorOptions, FloorPlan, ShapesFile};
use crate::arith::Point;
use crate::io::frame::Frame;
use crate::io::read::{
    DEGREES, MapFrame, ReadError, ReadErrorKind, ReadOptions, Shapes, in_words, read_plan,
    read_shapes,
};
use crate::polygon::{Areas, FloorBuilder, FloorNote, Polygon, is_full_of_cracks};
use num_rational::BigRational;
use num_traits::Zero;

type Outcome<T = ()> = Result<T, Box<FloorCause>>;

/// A gap of up to so many centimetres, in a robot's map, is a crack.
const CRACK_CENTIMETRES: i32 = 10;
const CRACKS: &str = "the map is full of cracks that no robot can enter, and many beacons would \
                      serve those; --clearance R keeps only where a robot of radius R fits";

pub(super) fn fill(floor: &mut FloorPlan, bytes: &[u8], options: &FloorOptions) -> Outcome {
    let mut reading = options.read.clone();
    // Which area of a grid is wanted is known only after the last step.
    reading.all_areas |= options.has_steps() && reading.part.is_none();
    let mut work = Work {
        floor,
        bytes,
        options,
        is_grid: false,
    };
    if options.joins_rooms() {
        let rooms = work.raw_rooms(&reading)?;
        work.build(rooms)?;
    } else if options.has_steps() {
        let parts = work.valid_parts(&reading)?;
        work.build(FloorBuilder::new().polygons(parts))?;
    } else {
        work.floor.parts = work.valid_parts(&reading)?;
    }
    if work.is_grid && options.clearance.is_none() {
        let width = BigRational::new(CRACK_CENTIMETRES.into(), 100.into());
        if floor
            .parts
            .iter()
            .any(|part| is_full_of_cracks(part, &width))
        {
            floor.notes.push(CRACKS.into());
        }
    }
    Ok(())
}

struct Work<'a> {
    floor: &'a mut FloorPlan,
    /// Those of the plan.
    bytes: &'a [u8],
    options: &'a FloorOptions,
    is_grid: bool,
}

/// What a further file is read for.
#[derive(Clone, Copy)]
enum Role {
    Doors,
    Obstacles,
}

impl Work<'_> {
    /// The plan's polygons, in local coordinates.
    fn valid_parts(&mut self, reading: &ReadOptions) -> Outcome<Vec<Polygon>> {
        let plan = read_plan(self.bytes, reading).map_err(FloorCause::Plan)?;
        self.is_grid = plan.is_grid;
        self.floor.notes = plan.notes;
        self.floor.files = plan.files;
        self.floor.properties = plan.properties;
        self.floor.unit = plan.unit;
        let outlines = plan.parts.iter().flat_map(Polygon::outer);
        self.choose_frame(plan.frame.as_ref(), outlines)?;
        Ok(match &plan.frame {
            Some(map) => map.parts().to_vec(),
            None => self.floor.frame.to_local(&plan.parts),
        })
    }

    /// A builder with the plan's rings and lines, in local coordinates.
    fn raw_rooms(&mut self, reading: &ReadOptions) -> Outcome<FloorBuilder> {
        let mut shapes = read_shapes(self.bytes, reading).map_err(FloorCause::Plan)?;
        self.is_grid = shapes.is_grid;
        self.floor.notes = shapes.notes;
        self.floor.files = shapes.files;
        self.floor.properties = shapes.properties;
        self.floor.unit = shapes.unit;
        if shapes.in_degrees {
            self.floor.notes.push(DEGREES.into());
        }
        if let Some(points) = in_words([(shapes.points.len(), "point"), (0, "line")]) {
            self.note(format!("left out {points}: only polygons and lines count"));
        }
        if reading.skip_invalid {
            self.drop_invalid(&mut shapes.polygons);
        }
        let chains = shapes.polygons.iter().flatten().chain(&shapes.lines);
        self.choose_frame(shapes.frame.as_ref(), chains.flatten())?;

        let frame = &self.floor.frame;
        let mut builder = FloorBuilder::new().drawing(shapes.is_drawing);
        for rings in &shapes.polygons {
            builder = builder.rings(frame.to_local(rings));
        }
        Ok(builder.lines(frame.to_local(&shapes.lines)))
    }

    fn drop_invalid(&mut self, polygons: &mut Vec<Vec<Vec<Point>>>) {
        let mut number = 0;
        polygons.retain(|rings| {
            number += 1;
            let Err(error) = Polygon::from_rings(rings.clone()) else {
                return true;
            };
            self.note(format!(
                "left out polygon {number}, which is not valid: {error}"
            ));
            false
        });
    }

    /// Only the plan's own points count, so that doors, obstacles, a clearance and
    /// the choice of an area never change the frame.
    fn choose_frame<'p>(
        &mut self,
        map: Option<&MapFrame>,
        points: impl Iterator<Item = &'p Point>,
    ) -> Outcome {
        if !self.options.lonlat {
            if let Some(map) = map {
                self.floor.frame = Frame::turned(map.origin(), map.cos(), map.sin());
            }
            return Ok(());
        }
        self.floor.notes.retain(|note| note != DEGREES);
        if self.is_grid {
            return Err(FloorCause::GridInDegrees.into());
        }
        self.floor.frame = Frame::lonlat(points).map_err(FloorCause::Frame)?;
        self.floor.unit = Some("metres".into());
        Ok(())
    }

    fn build(&mut self, rooms: FloorBuilder) -> Outcome {
        let options = self.options;
        let frame = self.floor.frame.clone();
        let mut builder = rooms.merge(options.merge);
        if let Some(thickness) = &options.walls {
            builder = builder.walls(thickness.clone());
        }
        if let Some(file) = &options.doors {
            let doors = self.further_shapes(file, Role::Doors);
            builder = builder.doors(frame.to_local(&doors.map_err(FloorCause::Doors)?.lines));
        }
        if let Some(file) = &options.obstacles {
            let obstacles = self.further_shapes(file, Role::Obstacles);
            for rings in &obstacles.map_err(FloorCause::Obstacles)?.polygons {
                builder = builder.obstacle_rings(frame.to_local(rings));
            }
        }
        let clearance = options.clearance.clone().unwrap_or_default();
        let areas = match &options.at {
            Some(point) => Areas::At(frame.to_local(point)),
            None if options.read.all_areas => Areas::All,
            None => Areas::Largest,
        };
        let built = builder.clearance(clearance.clone()).areas(areas).build();
        let built = built.map_err(|error| FloorCause::Floor(frame.to_user(&error)))?;

        for note in built.notes() {
            let advice = match note {
                FloorNote::AreasLeftOut { .. } => "; --at X,Y chooses one, and --all-areas all",
                FloorNote::LinesLeftOut { .. } => "; --walls THICKNESS gives them one",
                _ => "",
            };
            self.note(format!("{}{advice}", frame.to_user(note)));
        }
        if !clearance.is_zero() {
            self.floor.true_walls = built.before_clearance().to_vec();
            self.floor.clearance = Some(clearance);
        }
        self.floor.parts = built.into_parts();
        Ok(())
    }

    /// Reads doors or obstacles, and says what else their file holds.
    fn further_shapes(&mut self, file: &ShapesFile, role: Role) -> Result<Shapes, ReadError> {
        let reading = file.read_options(&self.options.read);
        let shapes = read_shapes(&file.bytes, &reading)?;
        let lines = (shapes.lines.len(), "line");
        let polygons = (shapes.polygons.len(), "polygon");
        let (name, (count, wanted), unwanted) = match role {
            Role::Doors => ("doors", lines, polygons),
            Role::Obstacles => ("obstacles", polygons, lines),
        };
        let others = in_words([unwanted, (shapes.points.len(), "point")]);

        // A selection that was made for the plan may well match nothing here, as on a
        // level without doors. Without one, this is the wrong file.
        let inherits_selection = reading.select_where_known && !reading.select.is_empty();
        if count == 0 && !inherits_selection {
            let only = others.map_or(String::new(), |others| format!(", only {others}"));
            let message = format!("the file holds no {wanted}s{only}");
            return Err(ReadError::new(ReadErrorKind::NothingFound, message));
        }
        if count == 0 {
            self.note(format!("there are no {name}: no {wanted} is selected"));
        }
        // The plan's notes have told of this very selection of this very file.
        let is_plan_again = file.bytes == self.bytes && reading.select_where_known;
        if !is_plan_again {
            for note in &shapes.notes {
                // Two layers of one drawing share notes, such as that on its unit.
                if file.bytes != self.bytes || !self.floor.notes.contains(note) {
                    self.note(format!("the {name}: {note}"));
                }
            }
            if let Some(others) = others {
                self.note(format!(
                    "the {name}: left out {others}: only {wanted}s count"
                ));
            }
        }
        self.floor.files.extend_from_slice(&shapes.files);
        Ok(shapes)
    }

    fn note(&mut self, note: String) {
        self.floor.notes.push(note);
    }
}
