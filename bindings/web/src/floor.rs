//! The open plan, and its points as the page has them.

use crate::fault::{Fault, Result};
use crate::regions::Others;
use crate::sheet::{Line, Sheet, Xy};
use crate::source::{Files, Source};
use beaconry::io::{Frame, Property, Venue};
use beaconry::{BigRational, Parts, Point, PointError, Polygon, compare_distances};
use num_traits::One;
use serde::Serialize;
use std::cell::RefCell;

pub struct Floor {
    pub venue: Venue,
    /// In local coordinates, as the sheet is.
    pub parts: Parts,
    pub sheet: Sheet,
    /// Kept from the last request for regions.
    pub others: RefCell<Option<Others>>,
}

/// What the page draws and tells of a floor.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Outline<'a> {
    walls: Vec<Line>,
    true_walls: Vec<Line>,
    size: [f64; 2],
    unit_length: f64,
    unit: Option<&'a str>,
    tolerance: f64,
    vertices: usize,
    holes: usize,
    parts: usize,
    properties: Vec<Choices<'a>>,
    notes: &'a [String],
}

/// The values that a key can select.
#[derive(Serialize)]
pub struct Choices<'a> {
    key: &'a str,
    values: &'a [(String, usize)],
}

pub fn choices(properties: &[Property]) -> Vec<Choices<'_>> {
    let mut all = Vec::new();
    for Property { key, values, .. } in properties {
        all.push(Choices { key, values });
    }
    all
}

/// A point in the user's coordinates, and where to draw it.
#[derive(Serialize)]
pub struct Spot {
    exact: Point,
    at: Xy,
    label: String,
}

#[derive(Serialize)]
pub struct Beacons {
    pub beacons: Vec<Spot>,
    pub notes: Vec<String>,
}

impl Floor {
    pub fn open(source: &Source, files: &Files) -> Result<Self> {
        let tolerance = source.tolerance()?;
        let mut venue = Venue::new(source.read(files)?)?.named(&source.plan);
        if let Some(tolerance) = tolerance {
            venue = venue.within(tolerance);
        }
        let plan = venue.floor();
        let sheet = Sheet::around(plan.parts.iter().chain(&plan.true_walls));
        Ok(Self {
            sheet: sheet.expect("a venue has a part"),
            parts: Parts::new(plan.parts.clone()),
            venue,
            others: RefCell::default(),
        })
    }

    pub fn frame(&self) -> &Frame {
        &self.venue.floor().frame
    }

    /// The fault for a point in local coordinates.
    pub fn refusal(&self, error: PointError) -> Fault {
        self.frame().to_user(&error).into()
    }

    pub fn outline(&self) -> Outline<'_> {
        let plan = self.venue.floor();
        let parts = &plan.parts;
        Outline {
            walls: self.sheet.rings(parts),
            true_walls: self.sheet.rings(&plan.true_walls),
            size: self.sheet.size,
            unit_length: self.sheet.length(&BigRational::one()),
            unit: plan.unit.as_deref(),
            tolerance: self.tolerance(),
            vertices: parts.iter().map(|part| part.vertices().len()).sum(),
            holes: parts.iter().map(|part| part.holes().len()).sum(),
            parts: parts.len(),
            properties: choices(&plan.properties),
            notes: &plan.notes,
        }
    }

    /// On the sheet.
    fn tolerance(&self) -> f64 {
        match self.venue.tolerance() {
            Some(tolerance) => self.sheet.length(tolerance.value()),
            None => 0.0,
        }
    }

    pub fn spot(&self, point: &Point) -> Spot {
        Spot {
            exact: point.clone(),
            at: self.sheet.place(&self.frame().to_local(point)),
            label: point.brief().to_string(),
        }
    }

    pub fn spots(&self, points: &[Point]) -> Vec<Spot> {
        points.iter().map(|point| self.spot(point)).collect()
    }

    /// The point of the floor that a pointer means: a corner within `reach` pixels, or
    /// else the place itself, or else the nearest point of a wall. Corners matter, since
    /// that is where beacons do most, and no hand could hit one exactly.
    pub fn snap(&self, at: [f64; 2], pixel: f64, reach: f64) -> Option<Spot> {
        let pointer = self.sheet.point(at, pixel)?;
        let nearer = |a: &Point, b: &Point| compare_distances(&pointer, a, b);
        let parts = self.parts.polygons().iter();
        let accept = |local: &Point| {
            self.parts.served_by(local).ok()?;
            Some(self.spot(&self.frame().to_user(local)))
        };

        let corners = parts.clone().flat_map(Polygon::vertices);
        let corner = corners.min_by(|a, b| nearer(a, b))?;
        let [x, y] = self.sheet.place(corner).map(f64::from);
        // In a corner, a beacon would have no room for its square.
        if self.tolerance() == 0.0
            && (x - at[0]).hypot(y - at[1]) < reach * pixel
            && let Some(spot) = accept(corner)
        {
            return Some(spot);
        }
        accept(&pointer).or_else(|| {
            let walls = parts.flat_map(Polygon::edges);
            let on_walls = walls.map(|wall| wall.nearest_point(&pointer));
            accept(&on_walls.min_by(nearer)?)
        })
    }
}
