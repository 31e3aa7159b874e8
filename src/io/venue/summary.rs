//! The floor itself as an answer.

use super::json::{Object, list, quoted};
use super::{Answer, Venue, VenueError, pictures};
use crate::io::write::{Export, ExportFormat, Layer, export, json_polygon};
use crate::polygon::{Polygon, Region};
use num_rational::BigRational;
use num_traits::Zero;
use std::collections::BTreeMap;

impl Venue {
    /// The sum of the parts' areas.
    pub fn area(&self) -> BigRational {
        let areas: Vec<_> = self.floor.parts.iter().map(Polygon::area).collect();
        total(&areas)
    }

    /// The area of a set that is given in the user's coordinates. It is in square metres
    /// if those are degrees.
    pub fn area_of(&self, region: &Region) -> BigRational {
        self.frame().area_to_local(region.area())
    }

    /// The [JSON](Answer::json) without the key `polygons`, so with counts alone.
    pub fn json_summary(&self) -> String {
        self.summary().line()
    }

    fn summary(&self) -> Object {
        let parts = &self.floor.parts;
        let sum = |count: fn(&Polygon) -> usize| parts.iter().map(count).sum::<usize>();
        let mut object = Object::versioned();
        object.add("vertices", sum(|part| part.vertices().len()));
        object.add("reflex", sum(Polygon::reflex_count));
        object.add("holes", sum(|part| part.holes().len()));
        object.add("parts", parts.len());
        object.add("rectilinear", parts.iter().all(Polygon::is_rectilinear));
        object.add("area", quoted(self.area()));
        if let Some(unit) = &self.floor.unit {
            object.add("unit", quoted(unit));
        }
        if !self.floor.properties.is_empty() {
            let mut properties = Object::new();
            for property in &self.floor.properties {
                let sorted: BTreeMap<_, _> = property.values.iter().cloned().collect();
                let mut counts = Object::new();
                for (value, count) in sorted {
                    counts.add(&value, count);
                }
                properties.add(&property.key, counts.finish());
            }
            object.add("properties", properties.finish());
        }
        object.add_terms(self);
        object
    }
}

/// The JSON has the parts, and can be read as a plan.
impl Answer for Venue {
    fn json(&self) -> String {
        let mut object = self.summary();
        object.add("polygons", list(self.parts().iter().map(json_polygon)));
        object.line()
    }

    fn export(&self, format: ExportFormat) -> Result<Export, VenueError> {
        Ok(export(&[Layer::polygons("plan", &self.parts())], format))
    }

    fn picture(&self, schematic: bool) -> Result<Export, VenueError> {
        let drawing = self.drawing(&self.name, &[]);
        self.attempt(|notes| Ok(pictures::finish(drawing, schematic, notes)))
    }
}

/// The sum, added in halves. A running total would grow long when denominators
/// differ, and be worked on again for each term.
pub(super) fn total(terms: &[BigRational]) -> BigRational {
    match terms {
        [] => BigRational::zero(),
        [only] => only.clone(),
        _ => {
            let (front, back) = terms.split_at(terms.len() / 2);
            total(front) + total(back)
        }
    }
}
