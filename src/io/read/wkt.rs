//! Well-known text, with the PostGIS extensions.

use super::reader::Reader;
use super::text::after_comments;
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
/// X, Y, Z and M.
const MAX_NUMBERS: usize = 4;

/// Whether the text starts as WKT does, and not as a title such as "Polygon 7".
pub(super) fn starts(text: &str) -> bool {
    let mut tokens = Tokens::of_cell(text);
    if srid(tokens.peek()).is_some() {
        return true;
    }
    if tokens.keyword().is_none() {
        return false;
    }
    let opening = tokens.next();
    if opening != "(" && !is_empty(opening) {
        return false;
    }
    // "Polygon (draft)" is a title too.
    let inside = tokens.peek();
    !inside.starts_with(char::is_alphabetic) || is_empty(inside) || tokens.keyword().is_some()
}

/// The dimension of the geometry that the text starts with: 0 for points, 1 for
/// lines, and 2 for whatever may have area.
pub(super) fn dimension(text: &str) -> usize {
    let mut tokens = Tokens::of_cell(text);
    if srid(tokens.peek()).is_some() {
        tokens.next();
        tokens.take(";");
    }
    match tokens.keyword().map(|keyword| keyword.kind) {
        Some(Kind::Point | Kind::Points) => 0,
        Some(Kind::Line | Kind::Lines) => 1,
        _ => 2,
    }
}

pub(super) fn read_file(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let tokens = Tokens {
        rest: reader.text,
        has_comments: true,
    };
    read(reader, tokens)
}

/// Reads the geometries in one cell of a table.
pub(super) fn read_cell<'a>(reader: &mut Reader<'a>, cell: &'a str) -> Result<(), ReadError> {
    read(reader, Tokens::of_cell(cell))
}

fn read<'a>(reader: &mut Reader<'a>, tokens: Tokens<'a>) -> Result<(), ReadError> {
    let mut parser = Parser {
        reader,
        tokens,
        may_have_measures: false,
    };
    while !parser.tokens.peek().is_empty() {
        let code = srid(parser.tokens.peek());
        if let Some(code) = code {
            parser.reader.found.about.says_degrees = code == DEGREES;
            parser.tokens.next();
            parser.expect(";")?;
        }
        // PostGIS writes four numbers to a point without saying ZM.
        parser.may_have_measures = code.is_some();
        parser.geometry(0)?;
        if !parser.tokens.take(";") {
            parser.tokens.take(",");
        }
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

/// A type of geometry, as written.
struct Keyword {
    kind: Kind,
    /// Whether Z, M or ZM follows.
    has_dimension: bool,
}

#[derive(Clone, Copy)]
struct Tokens<'a> {
    rest: &'a str,
    has_comments: bool,
}

impl<'a> Tokens<'a> {
    /// A cell has no comments: what looks like one there is a faulty geometry.
    fn of_cell(cell: &'a str) -> Self {
        Self {
            rest: cell,
            has_comments: false,
        }
    }

    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
        if self.has_comments && self.rest.starts_with(['#', '/', '-']) {
            self.rest = after_comments(self.rest);
        }
    }

    /// Empty at the end of the text.
    fn next(&mut self) -> &'a str {
        self.skip_space();
        let ends_token = |next: char| next.is_whitespace() || is_punctuation(next);
        let length = match self.rest.find(ends_token) {
            // Punctuation is a token of its own.
            Some(0) => 1,
            Some(length) => length,
            None => self.rest.len(),
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        token
    }

    fn peek(mut self) -> &'a str {
        self.next()
    }

    /// Steps over the punctuation if it is next, and tells whether it was.
    fn take(&mut self, punctuation: &str) -> bool {
        self.skip_space();
        let Some(rest) = self.rest.strip_prefix(punctuation) else {
            return false;
        };
        self.rest = rest;
        true
    }

    /// A type, with its Z or M either attached or apart.
    fn keyword(&mut self) -> Option<Keyword> {
        let word = self.next();
        for &(name, kind) in KEYWORDS {
            let Some((head, tail)) = word.split_at_checked(name.len()) else {
                continue;
            };
            if head.eq_ignore_ascii_case(name) && (tail.is_empty() || is_dimension(tail)) {
                let is_apart = is_dimension(self.peek());
                if is_apart {
                    self.next();
                }
                let has_dimension = is_apart || !tail.is_empty();
                return Some(Keyword {
                    kind,
                    has_dimension,
                });
            }
        }
        None
    }
}

struct Parser<'r, 'a> {
    reader: &'r mut Reader<'a>,
    tokens: Tokens<'a>,
    /// Whether the geometry has said that its points may have more than x and y.
    may_have_measures: bool,
}

impl Parser<'_, '_> {
    fn geometry(&mut self, depth: usize) -> Result<(), ReadError> {
        let word = self.tokens.peek();
        self.reader.check_depth(depth, word)?;
        let Some(keyword) = self.tokens.keyword() else {
            return Err(self.reader.expected("a WKT geometry such as POLYGON", word));
        };
        self.may_have_measures |= keyword.has_dimension;
        match keyword.kind {
            Kind::Point => self.point(),
            Kind::Line => self.line(),
            Kind::Polygon => self.polygon(),
            Kind::Points => self.multipoint(),
            Kind::Lines => self.list(Self::line),
            Kind::Polygons => self.list(Self::polygon),
            Kind::Collection => self.list(|parser| parser.geometry(depth + 1)),
            Kind::Curved => {
                let message = format!("{word} is not read: convert it to plain polygons");
                Err(self.reader.error(ReadErrorKind::Unsupported, word, message))
            }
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

    /// A point. A missing comma would pass for Z and M, so the points of one list
    /// must all have as many numbers as the first, which `usual` remembers.
    fn position(&mut self, usual: &mut Option<usize>) -> Result<Point, ReadError> {
        let is_gap = |token: &str| token.chars().all(is_punctuation);
        let x = self.tokens.next();
        let y = self.tokens.next();
        for token in [x, y] {
            if is_gap(token) {
                return Err(self.reader.expected("a point as two numbers, X Y", token));
            }
        }
        let point = self.reader.point(x, y)?;
        let mut numbers = 2;
        while numbers < MAX_NUMBERS && !is_gap(self.tokens.peek()) {
            // Z and M are not used, and an M that is unknown is written as NaN.
            let extra = self.tokens.next();
            if !extra.eq_ignore_ascii_case("NaN") {
                self.reader.number(extra, extra)?;
            }
            numbers += 1;
        }
        let first = *usual.get_or_insert(numbers);
        if numbers != first {
            let message = format!(
                "this point has {numbers} numbers and the first has {first}: \
                 is a comma missing, or used as a decimal mark?"
            );
            return Err(self.reader.ambiguous(x, message));
        }
        Ok(point)
    }

    fn positions(&mut self) -> Result<Vec<Point>, ReadError> {
        let mut points = Vec::new();
        let mut usual = None;
        self.list(|parser| {
            points.push(parser.position(&mut usual)?);
            Ok(())
        })?;
        if usual == Some(MAX_NUMBERS) && !self.may_have_measures {
            let note = "some points have four numbers: took the last two as Z and M";
            self.reader.note(note);
        }
        Ok(points)
    }

    fn point(&mut self) -> Result<(), ReadError> {
        let points = self.positions()?;
        self.reader.add_points(points);
        Ok(())
    }

    /// The members come with or without their own brackets.
    fn multipoint(&mut self) -> Result<(), ReadError> {
        let start = self.tokens.peek();
        let mut usual = None;
        self.list(|parser| {
            let next = parser.tokens.peek();
            if next == "(" || is_empty(next) {
                return parser.point();
            }
            let point = parser.position(&mut usual)?;
            parser.reader.add_points([point]);
            Ok(())
        })?;
        if usual == Some(MAX_NUMBERS) && !self.may_have_measures {
            let message =
                "each point has 4 numbers: add the missing commas, or write MULTIPOINT ZM";
            return Err(self.reader.ambiguous(start, message));
        }
        Ok(())
    }

    fn line(&mut self) -> Result<(), ReadError> {
        let points = self.positions()?;
        self.reader.add_line(points);
        Ok(())
    }

    fn polygon(&mut self) -> Result<(), ReadError> {
        let place = self.tokens.peek();
        let mut rings = Vec::new();
        self.list(|parser| {
            rings.push(parser.positions()?);
            Ok(())
        })?;
        self.reader.add_area(place, rings);
        Ok(())
    }
}
