//! Why a file could not be read, and where.

use super::Property;
use crate::arith::NumberError;
use crate::polygon::PolygonError;
use crate::util::guard;
use std::fmt;

/// Why a file could not be read. Its text names the cause and the place.
///
/// ```
/// use beaconry::io::{ReadErrorKind, ReadOptions, read_plan};
/// let error = read_plan(b"POLYGON ((0 0,\n 1 1/0, 0 1))", &ReadOptions::default()).unwrap_err();
/// assert!(matches!(error.kind(), ReadErrorKind::Number(_)));
/// assert_eq!(error.position().map(|at| (at.line, at.column)), Some((2, 4)));
/// assert!(!error.is_repairable());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    message: String,
    position: Option<Position>,
    repairable: bool,
    skippable: bool,
    properties: Vec<Property>,
}

/// The class of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The file breaks the rules of its format.
    Malformed,
    /// A coordinate is not an exact number, or is too long.
    Number(NumberError),
    /// The file can be read in more than one way.
    Ambiguous,
    /// The file uses a format, a version or a feature that is not read.
    Unsupported,
    /// The file is past a limit on size or nesting.
    TooLarge,
    /// The file holds no polygon, or no points, whichever was asked for.
    NothingFound,
    /// The image that a ROS map names could not be opened or decoded.
    Image,
    /// The rings are not a valid polygon.
    Polygon(PolygonError),
    /// A step that is proved to work did not. This is a bug.
    Internal,
}

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The line, counted from one.
    pub line: usize,
    /// The character in that line, counted from one.
    pub column: usize,
}

impl Position {
    /// Where `piece` starts, if it is a slice of `text`. Readers pass slices
    /// around in place of positions, so lines are counted only for an error.
    pub(super) fn of(piece: &str, text: &str) -> Option<Self> {
        // A binary file has no text, and no lines.
        if text.is_empty() {
            return None;
        }
        let offset = piece.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
        let before = text.get(..offset)?;
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Some(Self {
            line: before.bytes().filter(|&byte| byte == b'\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        })
    }
}

impl ReadError {
    pub(in crate::io) fn new(kind: ReadErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            position: None,
            repairable: false,
            skippable: false,
            properties: Vec::new(),
        }))
    }

    /// Runs `work`, and turns a broken invariant into an error.
    pub(super) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| {
            let message = format!("internal error, which is a bug: {what}");
            Self::new(ReadErrorKind::Internal, message)
        })
    }

    /// For a format whose Cargo feature is off.
    #[cfg(not(all(feature = "io-gis", feature = "io-ros")))]
    pub(super) fn needs_feature(format: &str, feature: &str) -> Self {
        let message = format!("reading {format} needs beaconry's feature {feature}");
        Self::new(ReadErrorKind::Unsupported, message)
    }

    /// `which` goes before the message.
    pub(super) fn invalid(error: PolygonError, which: &str) -> Self {
        let message = format!("{which}{error}");
        Self::new(ReadErrorKind::Polygon(error), message)
    }

    pub(super) fn at(mut self, position: Option<Position>) -> Self {
        self.0.position = position;
        self
    }

    pub(super) fn repairable(mut self) -> Self {
        self.0.repairable = true;
        self
    }

    pub(super) fn with_remark(mut self, remark: &str) -> Self {
        self.0.message += &format!(" ({remark})");
        self
    }

    pub(super) fn skippable(mut self) -> Self {
        self.0.skippable = true;
        self
    }

    pub(super) fn with_properties(mut self, properties: &[Property]) -> Self {
        self.0.properties = properties.to_vec();
        self
    }

    /// The class of the error.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.0.kind
    }

    /// The place in the text, if the fault has one.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// Whether the file can be read with [`ReadOptions::repair`](super::ReadOptions::repair).
    pub fn is_repairable(&self) -> bool {
        self.0.repairable
    }

    /// Whether the file has valid polygons too, which
    /// [`ReadOptions::skip_invalid`](super::ReadOptions::skip_invalid) would keep.
    pub fn is_skippable(&self) -> bool {
        self.0.skippable
    }

    /// What there is to select by, if the file was read and gave no valid plan.
    pub fn properties(&self) -> &[Property] {
        &self.0.properties
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column }) = self.0.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for ReadError {}

/// A piece of the input for a message: short, and safe to show on a terminal.
pub(super) fn quoted(piece: &str) -> String {
    const SHOWN: usize = 40;
    let shown: String = piece.chars().take(SHOWN).collect();
    let ellipsis = if shown.len() < piece.len() { "..." } else { "" };
    format!("{shown:?}{ellipsis}")
}

/// Items with commas between them, and a count in place of those past `most`.
pub(super) fn listed(items: &[String], most: usize) -> String {
    if items.len() <= most {
        return items.join(", ");
    }
    format!(
        "{}, and {} more",
        items[..most].join(", "),
        items.len() - most
    )
}

/// A count and its noun, as in "1 line" and "2 lines".
pub(in crate::io) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
