//! Drawings in the text form of DXF.
//!
//! `records` splits the file, and `entities` gives each entity's geometry, with
//! `chords` and `splines` for curves. This file walks the model and the blocks that
//! it inserts, selects by layer, and hands the shapes to the reader.

mod chords;
mod entities;
mod records;
mod splines;
mod transform;

pub(super) use records::starts;

use super::error::{counted, quoted};
use super::nesting::{nest, take};
use super::reader::Reader;
use super::{ReadError, ReadErrorKind};
use crate::arith::Point;
use crate::polygon::{Polygon, repair};
use chords::Chords;
use entities::{Entity, Figure, Plane};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use records::{Block, Document, Record, code};
use std::collections::BTreeMap;
use transform::{PLACES, Transform};

/// Blocks that insert blocks can make a small file stand for any amount of
/// geometry. So a file has a budget: this much, and more for each of its bytes.
const BASE_BUDGET: usize = 1_000_000;
const BUDGET_PER_BYTE: usize = 100;
/// Reading a pair costs one. These cost more, and more again with long numbers.
const COST_OF_POINT: usize = 4;
const COST_OF_COPY: usize = 100;
const BITS_PER_COST: u64 = 128;
/// The longest number in the placement of a block.
const MAX_TRANSFORM_BITS: u64 = 4096;

/// The units by their value of `$INSUNITS`, from 1.
const UNITS: [&str; 21] = [
    "inches",
    "feet",
    "miles",
    "millimetres",
    "centimetres",
    "metres",
    "kilometres",
    "microinches",
    "mils",
    "yards",
    "ångströms",
    "nanometres",
    "micrometres",
    "decimetres",
    "decametres",
    "hectometres",
    "gigametres",
    "astronomical units",
    "light years",
    "parsecs",
    "US survey feet",
];

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let document = Document::read(reader)?;
    reader.found.about.is_drawing = true;
    reader.selection.ignores_case = true;
    if let Some(unit) = document
        .unit
        .and_then(|number| UNITS.get(number.checked_sub(1)?))
    {
        reader.note(format!(
            "the drawing says that it is in {unit}; lengths are given and reported in its own unit"
        ));
        reader.found.about.unit = Some((*unit).into());
    }
    let mut walk = Walk {
        budget: BASE_BUDGET.saturating_add(reader.text.len().saturating_mul(BUDGET_PER_BYTE)),
        reader,
        document: &document,
        rings: Vec::new(),
        curves: 0,
        worst_error: 0.0,
    };
    let model = Placement {
        transform: None,
        layer: "0",
        depth: 0,
    };
    for record in &document.entities {
        walk.entity(record, &model)?;
    }
    walk.finish();
    Ok(())
}

/// Where the entities of the model, or of one copy of a block, go.
struct Placement<'p> {
    transform: Option<Transform>,
    /// The layer that the entities on layer 0 take.
    layer: &'p str,
    depth: usize,
}

/// A closed polyline.
struct Ring<'a> {
    layer: String,
    place: &'a str,
    points: Vec<Point>,
}

struct Walk<'w, 'a> {
    reader: &'w mut Reader<'a>,
    document: &'w Document<'a>,
    budget: usize,
    rings: Vec<Ring<'a>>,
    /// How many entities became chords, and the most that a chord is off.
    curves: usize,
    worst_error: f64,
}

/// First `inner`, and then `outer` if there is one.
fn within(outer: Option<&Transform>, inner: Transform) -> Transform {
    match outer {
        Some(outer) => outer.after(&inner),
        None => inner,
    }
}

impl<'a> Walk<'_, 'a> {
    fn spend(
        &mut self,
        cost: usize,
        transform: Option<&Transform>,
        place: &str,
    ) -> Result<(), ReadError> {
        let bits = transform.map_or(0, Transform::bits);
        let cost = cost.saturating_mul(1 + (bits / BITS_PER_COST) as usize);
        if cost > self.budget || bits > MAX_TRANSFORM_BITS {
            let message = "the blocks and curves of this drawing stand for more geometry \
                           than the limit for a file of its size";
            return Err(self.reader.error(ReadErrorKind::TooLarge, place, message));
        }
        self.budget -= cost;
        Ok(())
    }

    fn entity(&mut self, record: &Record<'a>, placement: &Placement<'_>) -> Result<(), ReadError> {
        self.spend(
            1 + record.pairs.len() + record.vertices.len(),
            None,
            record.kind,
        )?;
        let own_layer = record.layer();
        let layer = if own_layer == "0" {
            placement.layer
        } else {
            &own_layer
        };
        // What a block holds may be on other layers than its insert.
        let block = match record.kind {
            "INSERT" => self
                .document
                .blocks
                .get(&record.name())
                .filter(|block| !is_external(block)),
            _ => None,
        };
        if block.is_none() && !self.reader.selection.admits(&[("layer", layer)]) {
            return Ok(());
        }

        let plane = Entity {
            reader: self.reader,
            record,
        }
        .plane()?;
        if let Some(reason) = self.reason_to_leave_out(record, plane)? {
            self.leave_out(reason, record);
            return Ok(());
        }
        let mirrored = (plane == Plane::Back)
            .then(|| within(placement.transform.as_ref(), Transform::mirror()));
        let transform = mirrored.as_ref().or(placement.transform.as_ref());
        if let Some(block) = block {
            self.insert(record, block, transform, layer, placement.depth + 1)
        } else if record.kind == "INSERT" {
            let name = quoted(record.get(code::NAME).unwrap_or_default());
            self.reader
                .left_out
                .add("inserts of blocks that are not in this file", &name);
            Ok(())
        } else {
            self.draw(record, transform, layer)
        }
    }

    fn reason_to_leave_out(
        &self,
        record: &Record<'_>,
        plane: Plane,
    ) -> Result<Option<&'static str>, ReadError> {
        Ok(if record.integer(self.reader, code::ON_PAPER)? != 0 {
            Some("entities in paper space")
        } else if record.integer(self.reader, code::INVISIBLE)? != 0 {
            Some("invisible entities")
        } else if plane == Plane::Tilted {
            Some("entities that are not in the plane of the drawing")
        } else {
            None
        })
    }

    fn leave_out(&mut self, reason: &'static str, record: &Record<'_>) {
        self.reader
            .left_out
            .add(reason, quoted(record.kind).trim_matches('"'));
    }

    /// A block is moved to its base point, scaled, set in its row and column, turned,
    /// and moved to the point of insertion.
    fn insert(
        &mut self,
        record: &Record<'a>,
        block: &Block<'a>,
        outer: Option<&Transform>,
        layer: &str,
        depth: usize,
    ) -> Result<(), ReadError> {
        const SCALES: [i32; 2] = [41, 42];
        const SPACINGS: [i32; 2] = [44, 45];
        const COUNTS: [i32; 2] = [70, 71];
        const ANGLE: i32 = 50;
        self.reader.check_depth(depth, record.kind)?;
        let columns = record.integer(self.reader, COUNTS[0])?.max(1);
        let rows = record.integer(self.reader, COUNTS[1])?.max(1);
        let mut entity = Entity {
            reader: self.reader,
            record,
        };
        let turn = Transform::turn(entity.real(ANGLE, 0.0)?);
        let mut value = |of: &Record<'_>, code, default| -> Result<BigRational, ReadError> {
            Ok(entity.exact(of.get(code).unwrap_or(default))?.to_rational())
        };
        let (x, y) = (code::POINT, code::POINT + code::TO_Y);
        let to_base = Transform::shift(
            -value(&block.heading, x, "0")?,
            -value(&block.heading, y, "0")?,
        );
        let scale = Transform::scale(
            value(record, SCALES[0], "1")?,
            value(record, SCALES[1], "1")?,
        );
        let to_place = Transform::shift(value(record, x, "0")?, value(record, y, "0")?);
        let spacing = [
            value(record, SPACINGS[0], "0")?,
            value(record, SPACINGS[1], "0")?,
        ];
        let scaled = scale.after(&to_base);
        let placed = within(outer, to_place.after(&turn));

        let copies = (rows as usize).saturating_mul(columns as usize);
        self.spend(
            copies.saturating_mul(COST_OF_COPY),
            Some(&placed.after(&scaled)),
            record.kind,
        )?;

        let whole = |number: i32| BigRational::from_integer(number.into());
        for row in 0..rows {
            for column in 0..columns {
                let to_cell =
                    Transform::shift(&spacing[0] * whole(column), &spacing[1] * whole(row));
                let transform = placed.after(&to_cell.after(&scaled));
                let placement = Placement {
                    transform: Some(transform),
                    layer,
                    depth,
                };
                for inner in &block.entities {
                    self.entity(inner, &placement)?;
                }
            }
        }
        Ok(())
    }

    fn draw(
        &mut self,
        record: &Record<'a>,
        transform: Option<&Transform>,
        layer: &str,
    ) -> Result<(), ReadError> {
        let stretch = transform.map_or(1.0, |transform| transform.stretch);
        let allowed = self
            .reader
            .options
            .chord_error
            .as_ref()
            .and_then(ToPrimitive::to_f64);
        let mut chords = Chords::new(allowed.map(|error| (error / stretch).min(f64::MAX)));
        let figure = Entity {
            reader: self.reader,
            record,
        }
        .figure(&mut chords)?;
        if chords.worst > 0.0 {
            self.curves += 1;
            self.worst_error = self.worst_error.max(chords.worst * stretch);
        }
        let place = record.kind;
        match figure {
            Figure::Point(point) => {
                let points = self.placed(vec![point], transform, place)?;
                self.reader.add_points(points);
            }
            Figure::Line(points) => {
                let points = self.placed(points, transform, place)?;
                self.reader.add_line(points);
            }
            Figure::Ring(points) => {
                let points = self.placed(points, transform, place)?;
                self.rings.push(Ring {
                    layer: layer.to_uppercase(),
                    place,
                    points,
                });
            }
            Figure::LeftOut(reason) => self.leave_out(reason, record),
        }
        Ok(())
    }

    fn placed(
        &mut self,
        points: Vec<Point>,
        transform: Option<&Transform>,
        place: &str,
    ) -> Result<Vec<Point>, ReadError> {
        self.spend(points.len() * COST_OF_POINT, transform, place)?;
        self.reader.count_points(points.len(), place)?;
        let Some(transform) = transform else {
            return Ok(points);
        };
        if transform.is_rounded {
            self.reader.note(format!(
                "rounded the points of blocks that are turned by odd angles to {PLACES} places"
            ));
        }
        Ok(points.iter().map(|point| transform.apply(point)).collect())
    }

    fn finish(self) {
        if self.curves > 0 {
            self.reader.note(format!(
                "took {} as chords that are off by at most {}; --chord-error sets that",
                counted(self.curves, "curve"),
                rounded_up(self.worst_error)
            ));
        }
        add_rings(self.reader, self.rings);
    }
}

/// Whether a block only refers to another file.
fn is_external(block: &Block<'_>) -> bool {
    const IS_REFERENCE: i32 = 4;
    let flags = block
        .heading
        .get(code::FLAGS)
        .and_then(|flags| flags.parse::<i32>().ok());
    block.entities.is_empty() && flags.is_some_and(|flags| flags & IS_REFERENCE != 0)
}

/// A bound with two digits.
fn rounded_up(bound: f64) -> String {
    let places = (1.0 - bound.log10().floor()).clamp(0.0, 15.0);
    let scale = 10f64.powf(places);
    // The factor keeps a bound that has two digits already from moving up.
    let steps = (bound * scale * (1.0 - 1e-12)).ceil();
    (steps / scale).to_string()
}

/// A ring inside another of its layer is a hole in it, if that makes a polygon. Rooms
/// that are drawn inside an outline share their walls, and so stay parts.
fn add_rings<'a>(reader: &mut Reader<'a>, all: Vec<Ring<'a>>) {
    let mut layers = BTreeMap::<&str, Vec<usize>>::new();
    for (index, ring) in all.iter().enumerate() {
        layers.entry(&ring.layer).or_default().push(index);
    }
    let is_valid = |rings| {
        if reader.options.repair {
            repair(rings).is_ok()
        } else {
            Polygon::from_rings(rings).is_ok()
        }
    };
    // By the index of the outer ring, which gives the order of the file.
    let mut polygons = BTreeMap::new();
    let mut holes = 0;
    for members in layers.values() {
        let mut rings: Vec<_> = members
            .iter()
            .map(|&index| all[index].points.clone())
            .collect();
        for polygon in nest(&rings) {
            let own = take(&mut rings, &polygon);
            if own.len() > 1 && is_valid(own.clone()) {
                holes += own.len() - 1;
                polygons.insert(members[polygon[0]], own);
                continue;
            }
            for (index, ring) in polygon.into_iter().zip(own) {
                polygons.insert(members[index], vec![ring]);
            }
        }
    }
    for (index, rings) in polygons {
        reader.add_area(all[index].place, rings);
    }
    if holes > 0 {
        reader.note(format!(
            "took {} inside others of the same layer as holes",
            counted(holes, "closed polyline")
        ));
    }
}
