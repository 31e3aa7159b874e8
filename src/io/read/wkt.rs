//! Well-known text, with the PostGIS extensions.

use super::reader::Reader;
use super::{ReadError, ReadErrorKind};
use crate::arith::Point;

#[derive(Clone, Copy)]
enum Kind {
    Point,
    Line,
    Polygon,
    Points,
    Lines,
    Polygons,
    Collection,
    Curved,
}

const KEYWORDS: &[(&str, Kind)] = &[
    ("POINT", Kind::Point),
    ("LINESTRING", Kind::Line),
    ("LINEARRING", Kind::Line),
    ("POLYGON", Kind::Polygon),
    ("TRIANGLE", Kind::Polygon),
    ("MULTIPOINT", Kind::Points),
    ("MULTILINESTRING", Kind::Lines),
    ("MULTIPOLYGON", Kind::Polygons),
    ("GEOMETRYCOLLECTION", Kind::Collection),
    ("CIRCULARSTRING", Kind::Curved),
    ("COMPOUNDCURVE", Kind::Curved),
    ("CURVEPOLYGON", Kind::Curved),
    ("MULTICURVE", Kind::Curved),
    ("MULTISURFACE", Kind::Curved),
    ("POLYHEDRALSURFACE", Kind::Curved),
    ("TIN", Kind::Curved),
];

/// The SRID of longitude and latitude on WGS 84.
const DEGREES: &str = "4326";

/// Whether the text starts as WKT does, and not as a title such as "Polygon 7".
pub(super) fn starts(text: &str) -> bool {
    let mut tokens = Tokens(text);
    if srid(tokens.peek()).is_some() {
        return true;
    }
    let opens = |token: &str| token == "(" || is_empty(token);
    tokens.keyword().is_some() && opens(tokens.next()) && {
        let inside = tokens.peek();
        !inside.starts_with(char::is_alphabetic) || is_empty(inside) || tokens.keyword().is_some()
    }
}

/// Reads the geometries in `text`, a slice of the reader's.
pub(super) fn read<'a>(reader: &mut Reader<'a>, text: &'a str) -> Result<(), ReadError> {
    let mut parser = Parser {
        reader,
        tokens: Tokens(text),
    };
    while !parser.tokens.peek().is_empty() {
        if let Some(code) = srid(parser.tokens.peek()) {
            parser.reader.in_degrees = code == DEGREES;
            parser.tokens.next();
            parser.expect(";")?;
        }
        parser.geometry(0)?;
        _ = parser.tokens.take(";") || parser.tokens.take(",");
    }
    Ok(())
}

fn srid(token: &str) -> Option<&str> {
    token
        .split_once('=')
        .filter(|(key, _)| key.eq_ignore_ascii_case("SRID"))
        .map(|(_, code)| code)
}

fn is_empty(token: &str) -> bool {
    token.eq_ignore_ascii_case("EMPTY")
}

fn is_dimension(token: &str) -> bool {
    ["Z", "M", "ZM"]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(token))
}

fn is_punctuation(character: char) -> bool {
    matches!(character, '(' | ')' | ',' | ';')
}

/// The text that is left.
#[derive(Clone, Copy)]
struct Tokens<'a>(&'a str);

impl<'a> Tokens<'a> {
    /// Empty at the end of the text.
    fn next(&mut self) -> &'a str {
        let rest = self.0.trim_start();
        let end = rest.find(|next: char| next.is_whitespace() || is_punctuation(next));
        let token;
        (token, self.0) = rest.split_at(end.map_or(rest.len(), |end| end.max(1)));
        token
    }

    fn peek(mut self) -> &'a str {
        self.next()
    }

    fn take(&mut self, punctuation: &str) -> bool {
        self.0
            .trim_start()
            .strip_prefix(punctuation)
            .map(|rest| self.0 = rest)
            .is_some()
    }

    /// A type, with its Z or M either attached or apart.
    fn keyword(&mut self) -> Option<Kind> {
        let word = self.next();
        let (_, kind) = KEYWORDS.iter().find(|(name, _)| {
            word.split_at_checked(name.len())
                .is_some_and(|(head, tail)| {
                    head.eq_ignore_ascii_case(name) && (tail.is_empty() || is_dimension(tail))
                })
        })?;
        if is_dimension(self.peek()) {
            self.next();
        }
        Some(*kind)
    }
}

struct Parser<'r, 'a> {
    reader: &'r mut Reader<'a>,
    tokens: Tokens<'a>,
}

impl Parser<'_, '_> {
    fn geometry(&mut self, depth: usize) -> Result<(), ReadError> {
        let word = self.tokens.peek();
        self.reader.check_depth(depth, word)?;
        match self.tokens.keyword() {
            Some(Kind::Point) => self.points(),
            Some(Kind::Line) => self.line(),
            Some(Kind::Polygon) => self.polygon(),
            Some(Kind::Points) => self.list(Self::member_point),
            Some(Kind::Lines) => self.list(Self::line),
            Some(Kind::Polygons) => self.list(Self::polygon),
            Some(Kind::Collection) => self.list(|parser| parser.geometry(depth + 1)),
            Some(Kind::Curved) => {
                let message = format!("{word} is not read: convert it to plain polygons");
                Err(self.reader.error(ReadErrorKind::Unsupported, word, message))
            }
            None => Err(self.reader.expected("a WKT geometry such as POLYGON", word)),
        }
    }

    fn expect(&mut self, punctuation: &str) -> Result<(), ReadError> {
        if self.tokens.take(punctuation) {
            return Ok(());
        }
        Err(self
            .reader
            .expected(&format!("\"{punctuation}\""), self.tokens.peek()))
    }

    /// `EMPTY`, or items with commas between them, in brackets.
    fn list(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if is_empty(self.tokens.peek()) {
            self.tokens.next();
            return Ok(());
        }
        self.expect("(")?;
        item(self)?;
        while self.tokens.take(",") {
            item(self)?;
        }
        if self.tokens.take(")") {
            return Ok(());
        }
        Err(self.reader.expected("\",\" or \")\"", self.tokens.peek()))
    }

    /// A point, and how many numbers it has.
    fn position(&mut self) -> Result<(Point, usize), ReadError> {
        let [x, y] = [self.tokens.next(), self.tokens.next()];
        if let Some(gap) = [x, y]
            .iter()
            .find(|token| token.chars().all(is_punctuation))
        {
            return Err(self.reader.expected("a point as two numbers, X Y", gap));
        }
        let (point, mut numbers) = (self.reader.point(x, y)?, 2);
        while numbers < 4 && !self.tokens.peek().chars().all(is_punctuation) {
            // Z and M are not used, and an M that is unknown is written as NaN.
            let extra = self.tokens.next();
            if !extra.eq_ignore_ascii_case("NaN") {
                self.reader.number(extra, extra)?;
            }
            numbers += 1;
        }
        Ok((point, numbers))
    }

    /// A missing comma would pass for Z and M, so all points must be alike.
    fn positions(&mut self) -> Result<Vec<Point>, ReadError> {
        let (mut points, mut usual) = (Vec::new(), None);
        self.list(|parser| {
            let start = parser.tokens.0;
            let (point, numbers) = parser.position()?;
            points.push(point);
            match *usual.get_or_insert(numbers) {
                first if first == numbers => Ok(()),
                first => Err(parser.reader.ambiguous(
                    start.trim_start(),
                    format!(
                        "this point has {numbers} numbers and the first has {first}: \
                         is a comma missing, or used as a decimal mark?"
                    ),
                )),
            }
        })?;
        Ok(points)
    }

    fn points(&mut self) -> Result<(), ReadError> {
        self.positions()
            .map(|points| self.reader.points.extend(points))
    }

    /// The members of a `MULTIPOINT` come with or without their own brackets.
    fn member_point(&mut self) -> Result<(), ReadError> {
        match self.tokens.peek() {
            token if token == "(" || is_empty(token) => self.points(),
            _ => self
                .position()
                .map(|(point, _)| self.reader.points.push(point)),
        }
    }

    fn line(&mut self) -> Result<(), ReadError> {
        self.positions()
            .map(|points| self.reader.lines += usize::from(!points.is_empty()))
    }

    fn polygon(&mut self) -> Result<(), ReadError> {
        let (place, mut rings) = (self.tokens.peek(), Vec::new());
        self.list(|parser| parser.positions().map(|ring| rings.push(ring)))?;
        self.reader.add_area(place, rings);
        Ok(())
    }
}
