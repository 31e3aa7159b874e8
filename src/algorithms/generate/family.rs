//! The names of the families, and the sizes that each can have.

use crate::polygon::MAX_VERTICES;
use crate::util::guard;
use std::fmt;
use std::str::FromStr;

/// A family of polygons for [`generate`](crate::generate). Below, r = n/2 − 2 is
/// the number of reflex vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// `random`: a polyomino whose edges are each moved at random, so few are aligned.
    Random,
    /// `polyomino`: unit squares, grown at random. Most vertices are aligned.
    Polyomino,
    /// `maze`: corridors of width one, dug by a random depth-first search.
    Maze,
    /// `comb`: a hall with teeth of random lengths.
    Comb,
    /// `staircase`: an xy-monotone corridor, with steps of random sizes.
    Staircase,
    /// `coverage-spiral`: needs ⌈r/3⌉ beacons to cover. Up to 50,000 vertices.
    CoverageSpiral,
    /// `routing-spiral`: the paper's spiral for the lower bound on routing. Up to 1,150
    /// vertices, beyond which a coordinate has more than
    /// [`MAX_DIGITS`](crate::MAX_DIGITS) digits.
    RoutingSpiral,
    /// `serpentine`: monotone, and needs ⌊r/4⌋ + 1 beacons to cover.
    Serpentine,
    /// `pipes`: a tree of level corridors of height one, joined by upright bars that
    /// have up to three of them on one side. It is hard to route with few beacons.
    Pipes,
}

/// The fewest vertices in any family: those of a rectangle.
const FEWEST: usize = 4;

/// In the order of the variants.
const NAMES: [&str; 9] = [
    "random",
    "polyomino",
    "maze",
    "comb",
    "staircase",
    "coverage-spiral",
    "routing-spiral",
    "serpentine",
    "pipes",
];

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::Random,
        Self::Polyomino,
        Self::Maze,
        Self::Comb,
        Self::Staircase,
        Self::CoverageSpiral,
        Self::RoutingSpiral,
        Self::Serpentine,
        Self::Pipes,
    ];

    pub(super) fn check_count(self, vertices: usize) -> Result<(), GenerateError> {
        let step = if self == Self::Serpentine { 4 } else { 2 };
        let most = match self {
            Self::CoverageSpiral => 50_000,
            Self::RoutingSpiral => 1_150,
            _ => MAX_VERTICES,
        };
        // The greatest possible count that is not above the one asked for.
        let below = (vertices >= FEWEST).then(|| most.min(vertices / step * step));
        let above = match below {
            Some(below) if below == vertices => return Ok(()),
            Some(below) if below == most => None,
            Some(below) => Some(below + step),
            None => Some(FEWEST),
        };
        Err(GenerateError::VertexCount {
            family: self,
            vertices,
            below,
            above,
        })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize])
    }
}

impl FromStr for Family {
    type Err = GenerateError;

    fn from_str(name: &str) -> Result<Self, GenerateError> {
        let index = NAMES.iter().position(|own| own.eq_ignore_ascii_case(name));
        index
            .map(|index| Self::ALL[index])
            .ok_or(GenerateError::UnknownFamily)
    }
}

/// Why no polygon was generated.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's text names its fields")]
pub enum GenerateError {
    /// The name is not that of a [`Family`].
    UnknownFamily,
    /// `family` cannot have so many `vertices`. The nearest counts that it can
    /// have are `below` and `above`.
    #[non_exhaustive]
    VertexCount {
        family: Family,
        vertices: usize,
        below: Option<usize>,
        above: Option<usize>,
    },
    /// A step that is proved to work did not; `what` says which. This is a bug.
    #[non_exhaustive]
    Internal { what: String },
}

impl GenerateError {
    /// Runs `work`, and turns a broken invariant into [`Self::Internal`].
    pub(super) fn guard<T>(work: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        guard(work, |what| Self::Internal { what })
    }
}

impl fmt::Display for GenerateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Internal { what } => write!(f, "internal error, which is a bug: {what}"),
            Self::UnknownFamily => write!(f, "expected one of {}", NAMES.join(", ")),
            Self::VertexCount {
                family,
                vertices,
                below,
                above,
            } => {
                let nearest: Vec<_> = below.iter().chain(above).map(usize::to_string).collect();
                write!(
                    f,
                    "{family} cannot have {vertices} vertices: try {}",
                    nearest.join(" or ")
                )
            }
        }
    }
}

impl std::error::Error for GenerateError {}
