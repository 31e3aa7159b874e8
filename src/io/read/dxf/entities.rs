//! The geometry of one entity, in its own coordinates.

use super::chords::{Arc, Chords, TooFine, Xy};
use super::records::{Record, code};
use super::splines;
use crate::arith::{Number, Point};
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind};
use std::f64::consts::TAU;

/// No program writes a longer number, and none one beyond 10 to the ±this.
const MAX_DIGITS: usize = 100;
/// A plane counts as that of the drawing if its normal leans no more than this.
const MAX_TILT: f64 = 1e-9;
/// Angles in radians are written to as few as six places.
const ANGLE_PRECISION: f64 = 1e-6;

const CLOSED: i32 = 1;
const POLYLINE_IN_SPACE: i32 = 8;
const POLYLINE_IS_MESH: i32 = 16 | 64;
/// A vertex that only steers a spline, whose own vertices are listed too.
const VERTEX_OF_FRAME: i32 = 16;
const BULGE: i32 = 42;
const WIDTHS: [i32; 3] = [40, 41, 43];

pub(super) enum Figure {
    Point(Point),
    Line(Vec<Point>),
    /// A closed polyline, without its first point again.
    Ring(Vec<Point>),
    /// An entity that is not read, and the reason for the note.
    LeftOut(&'static str),
}

/// How the plane of an entity lies.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Plane {
    Front,
    /// Its x runs against that of the drawing. Mirroring leaves entities so.
    Back,
    Tilted,
}

struct Vertex {
    at: Point,
    /// That of the segment which starts here.
    bulge: f64,
}

pub(super) struct Entity<'e, 'a> {
    pub reader: &'e mut Reader<'a>,
    pub record: &'e Record<'a>,
}

impl Entity<'_, '_> {
    fn real_of(&self, text: &str) -> Result<f64, ReadError> {
        let value = text.parse::<f64>().ok().filter(|value| value.is_finite());
        value.ok_or_else(|| self.reader.expected("a number", text))
    }

    pub fn real(&self, code: i32, default: f64) -> Result<f64, ReadError> {
        self.record
            .get(code)
            .map_or(Ok(default), |text| self.real_of(text))
    }

    fn reals(&self, code: i32) -> Result<Vec<f64>, ReadError> {
        self.record
            .all(code)
            .map(|text| self.real_of(text))
            .collect()
    }

    fn required<'r>(&self, record: &Record<'r>, code: i32) -> Result<&'r str, ReadError> {
        record
            .get(code)
            .ok_or_else(|| self.fault(&format!("it has no value with the code {code}")))
    }

    fn fault(&self, cause: &str) -> ReadError {
        let kind = self.record.kind;
        self.reader
            .malformed(kind, format!("this {} is invalid: {cause}", quoted(kind)))
    }

    fn xy(&self, code: i32) -> Result<Xy, ReadError> {
        let x = self.real_of(self.required(self.record, code)?)?;
        let y = self.real_of(self.required(self.record, code + code::TO_Y)?)?;
        Ok([x, y])
    }

    fn all_xy(&self, code: i32) -> Result<Vec<Xy>, ReadError> {
        let (xs, ys) = (self.reals(code)?, self.reals(code + code::TO_Y)?);
        if xs.len() != ys.len() {
            return Err(self.fault("a point lacks its x or its y"));
        }
        Ok(xs.into_iter().zip(ys).map(Xy::from).collect())
    }

    /// A block repeats its numbers, so their length has a low limit here.
    pub fn exact(&mut self, text: &str) -> Result<Number, ReadError> {
        let exponent = text
            .rsplit_once(['e', 'E'])
            .and_then(|(_, power)| power.parse::<isize>().ok());
        if text.len() > MAX_DIGITS || exponent.is_some_and(|power| power > MAX_DIGITS as isize) {
            let message = format!("a number in a drawing has a limit of {MAX_DIGITS} digits");
            return Err(self.reader.error(ReadErrorKind::TooLarge, text, message));
        }
        self.reader.number(text, text)
    }

    fn point(&mut self, x: &str, y: &str) -> Result<Point, ReadError> {
        Ok(Point::from_numbers(&self.exact(x)?, &self.exact(y)?))
    }

    pub fn point_in(&mut self, record: &Record<'_>, code: i32) -> Result<Point, ReadError> {
        let x = self.required(record, code)?;
        let y = self.required(record, code + code::TO_Y)?;
        self.point(x, y)
    }

    fn normal_plane(&self) -> Result<Plane, ReadError> {
        let lean = self
            .real(code::NORMAL, 0.0)?
            .hypot(self.real(code::NORMAL + code::TO_Y, 0.0)?);
        let z = self.real(code::NORMAL + 2 * code::TO_Y, 1.0)?;
        Ok(if lean > MAX_TILT * z.abs() {
            Plane::Tilted
        } else if z < 0.0 {
            Plane::Back
        } else {
            Plane::Front
        })
    }

    /// The plane in which the entity gives its coordinates. The other kinds give
    /// those of the drawing, and are seen from above.
    pub fn plane(&self) -> Result<Plane, ReadError> {
        match self.record.kind {
            "ARC" | "CIRCLE" | "LWPOLYLINE" | "INSERT" => self.normal_plane(),
            "POLYLINE" if !self.has_flag(POLYLINE_IN_SPACE)? => self.normal_plane(),
            "ELLIPSE" if self.normal_plane()? == Plane::Tilted => Ok(Plane::Tilted),
            _ => Ok(Plane::Front),
        }
    }

    fn has_flag(&self, flag: i32) -> Result<bool, ReadError> {
        Ok(self.record.integer(self.reader, code::FLAGS)? & flag != 0)
    }

    pub fn figure(&mut self, chords: &mut Chords) -> Result<Figure, ReadError> {
        let record = self.record;
        Ok(match record.kind {
            "POINT" => Figure::Point(self.point_in(record, code::POINT)?),
            "LINE" => {
                let from = self.point_in(record, code::POINT)?;
                Figure::Line(vec![from, self.point_in(record, code::SECOND_POINT)?])
            }
            "LWPOLYLINE" => {
                let vertices = self.light_vertices()?;
                self.polyline(&vertices, chords)?
            }
            "POLYLINE" if self.has_flag(POLYLINE_IS_MESH)? => Figure::LeftOut("meshes"),
            "POLYLINE" => {
                let vertices = self.heavy_vertices()?;
                self.polyline(&vertices, chords)?
            }
            "CIRCLE" | "ARC" => Figure::Line(self.fine(chords.arc(&self.circular_arc()?))?),
            "ELLIPSE" => Figure::Line(self.fine(chords.arc(&self.elliptic_arc()?))?),
            "SPLINE" => Figure::Line(self.spline(chords)?),
            _ => Figure::LeftOut("entities of kinds that are not read"),
        })
    }

    fn fine(&self, corners: Result<Vec<Point>, TooFine>) -> Result<Vec<Point>, ReadError> {
        corners.map_err(|TooFine| {
            let message = "this curve cannot be followed so closely: allow more with --chord-error";
            self.reader
                .error(ReadErrorKind::TooLarge, self.record.kind, message)
        })
    }

    /// The vertices are among the entity's own pairs, and each starts with its x.
    fn light_vertices(&mut self) -> Result<Vec<Vertex>, ReadError> {
        const Y: i32 = code::POINT + code::TO_Y;
        const VERTEX_COUNT: i32 = 90;
        let mut vertices = Vec::<Vertex>::new();
        let mut open_x = None;
        for pair in &self.record.pairs {
            match (pair.code, open_x) {
                (code::POINT, None) => open_x = Some(pair.value),
                (Y, Some(x)) => {
                    vertices.push(Vertex {
                        at: self.point(x, pair.value)?,
                        bulge: 0.0,
                    });
                    open_x = None;
                }
                (code::POINT | Y, _) => return Err(self.fault("a vertex lacks its x or its y")),
                (BULGE, _) => match vertices.last_mut() {
                    Some(vertex) => vertex.bulge = self.real_of(pair.value)?,
                    None => return Err(self.fault("a bulge comes before any vertex")),
                },
                _ => {}
            }
        }
        let declared = self.record.integer(self.reader, VERTEX_COUNT)?;
        if open_x.is_some() || i64::from(declared) > vertices.len() as i64 {
            return Err(self.fault("a vertex is missing"));
        }
        Ok(vertices)
    }

    /// The vertices are records of their own.
    fn heavy_vertices(&mut self) -> Result<Vec<Vertex>, ReadError> {
        let mut vertices = Vec::new();
        for record in &self.record.vertices {
            if record.integer(self.reader, code::FLAGS)? & VERTEX_OF_FRAME == 0 {
                vertices.push(Vertex {
                    at: self.point_in(record, code::POINT)?,
                    bulge: record
                        .get(BULGE)
                        .map_or(Ok(0.0), |text| self.real_of(text))?,
                });
            }
        }
        Ok(vertices)
    }

    fn polyline(&mut self, vertices: &[Vertex], chords: &mut Chords) -> Result<Figure, ReadError> {
        let mut pairs = self
            .record
            .vertices
            .iter()
            .chain([self.record])
            .flat_map(|record| &record.pairs);
        if pairs.any(|pair| WIDTHS.contains(&pair.code) && pair.value.parse() != Ok(0.0)) {
            self.reader
                .note("took polylines that have a width as their middle lines");
        }
        let is_closed = self.has_flag(CLOSED)?;
        let mut points = Vec::new();
        for (index, vertex) in vertices.iter().enumerate() {
            points.push(vertex.at.clone());
            let next = match vertices.get(index + 1) {
                Some(next) => next,
                None if is_closed => &vertices[0],
                None => break,
            };
            if vertex.bulge != 0.0 && vertex.at != next.at {
                let (from, to) = (vertex.at.to_f64().into(), next.at.to_f64().into());
                points.extend(self.fine(chords.bulge(from, to, vertex.bulge))?);
            }
        }
        if is_closed && let Some(first) = points.first() {
            points.push(first.clone());
        }
        points.dedup();
        // One that ends where it starts is closed, with or without the flag.
        if points.len() > 3 && points.first() == points.last() {
            points.pop();
            return Ok(Figure::Ring(points));
        }
        Ok(Figure::Line(points))
    }

    fn circular_arc(&self) -> Result<Arc, ReadError> {
        const RADIUS: i32 = 40;
        const ANGLES: [i32; 2] = [50, 51];
        let radius = self.real_of(self.required(self.record, RADIUS)?)?;
        let (mut start, mut sweep) = (0.0, TAU);
        if self.record.kind == "ARC" {
            let (from, to) = (self.real(ANGLES[0], 0.0)?, self.real(ANGLES[1], 360.0)?);
            let degrees = (to - from).rem_euclid(360.0);
            start = (from % 360.0).to_radians();
            // From 0 to 360 is all the way round, and from 0 to 0 is nothing.
            if degrees != 0.0 || from == to {
                sweep = degrees.to_radians();
            }
        }
        Ok(Arc {
            centre: self.xy(code::POINT)?,
            first: [radius, 0.0],
            second: [0.0, radius],
            start,
            sweep,
        })
    }

    fn elliptic_arc(&self) -> Result<Arc, ReadError> {
        const AXIS_RATIO: i32 = 40;
        const PARAMETERS: [i32; 2] = [41, 42];
        let first = self.xy(code::SECOND_POINT)?;
        let mut ratio = self.real_of(self.required(self.record, AXIS_RATIO)?)?;
        if self.normal_plane()? == Plane::Back {
            ratio = -ratio;
        }
        let start = self.real(PARAMETERS[0], 0.0)?;
        let sweep = (self.real(PARAMETERS[1], TAU)? - start).rem_euclid(TAU);
        let is_whole = !(ANGLE_PRECISION..TAU - ANGLE_PRECISION).contains(&sweep);
        Ok(Arc {
            centre: self.xy(code::POINT)?,
            first,
            second: [-first[1] * ratio, first[0] * ratio],
            start: start % TAU,
            sweep: if is_whole { TAU } else { sweep },
        })
    }

    fn spline(&mut self, chords: &mut Chords) -> Result<Vec<Point>, ReadError> {
        const DEGREE: i32 = 71;
        const KNOT: i32 = 40;
        const WEIGHT: i32 = 41;
        const END_DIRECTIONS: [i32; 2] = [12, 13];
        let is_closed = self.has_flag(CLOSED)?;
        let points = self.all_xy(code::POINT)?;
        let curves = if points.is_empty() {
            self.reader.note(
                "a spline has only fit points: took the cubic spline through them, \
                 which may differ from the curve that its program draws",
            );
            let mut fit = self.all_xy(code::SECOND_POINT)?;
            if is_closed && let Some(&first) = fit.first() {
                fit.push(first);
            }
            let direction = |code| self.all_xy(code).map(|given| given.first().copied());
            splines::through(
                fit,
                [direction(END_DIRECTIONS[0])?, direction(END_DIRECTIONS[1])?],
            )
        } else {
            let mut weights = self.reals(WEIGHT)?;
            if weights.is_empty() {
                weights.resize(points.len(), 1.0);
            } else if weights.len() != points.len() {
                return Err(self.fault("its weights do not fit its control points"));
            }
            let controls: Vec<_> = points
                .iter()
                .zip(weights)
                .map(|([x, y], w)| [x * w, y * w, w])
                .collect();
            let degree = usize::try_from(self.record.integer(self.reader, DEGREE)?).unwrap_or(0);
            splines::from_controls(degree, &self.reals(KNOT)?, &controls)
        };
        let curves = curves.map_err(|cause| self.fault(cause))?;
        let mut corners = self.fine(chords.beziers(curves))?;
        if is_closed && corners.first() != corners.last() {
            corners.push(corners[0].clone());
        }
        Ok(corners)
    }
}
