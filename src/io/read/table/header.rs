//! Finding the coordinates by the names of the columns.

/// Names of x and of y. The first of each is the axis's own.
const PLANAR: [&[&str]; 2] = [
    &[
        "x",
        "xcoord",
        "xcoordinate",
        "xpos",
        "posx",
        "px",
        "easting",
        "east",
        "e",
        "rechtswert",
        "ost",
    ],
    &[
        "y",
        "ycoord",
        "ycoordinate",
        "ypos",
        "posy",
        "py",
        "northing",
        "north",
        "n",
        "hochwert",
        "nord",
    ],
];
const DEGREES: [&[&str]; 2] = [&["longitude", "lon", "lng", "long"], &["latitude", "lat"]];

/// A row that names the columns of x and y.
#[derive(Clone, Debug)]
pub(super) struct Header<'a> {
    pub names: Vec<&'a str>,
    pub axes: [usize; 2],
    pub in_degrees: bool,
    /// Two names that stand for one axis equally well.
    pub rivals: Option<[&'a str; 2]>,
}

impl<'a> Header<'a> {
    /// With `spaced`, a unit or the mark of a comment has come out as a cell of its own.
    pub fn of(row: &[&'a str], spaced: bool) -> Option<Self> {
        let mut names = row.to_vec();
        if spaced {
            names.retain(|cell| !["#", "//", "%"].contains(cell) && !cell.starts_with(['(', '[']));
        }
        // Planar coordinates are preferred.
        for system in [PLANAR, DEGREES] {
            let [x, y] = system.map(|axis| columns_named(&names, axis));
            if x.is_empty() || y.is_empty() || x[0] == y[0] {
                continue;
            }
            let doubled = [&x, &y].into_iter().find(|columns| columns.len() > 1);
            return Some(Self {
                axes: [x[0], y[0]],
                in_degrees: system == DEGREES,
                rivals: doubled.map(|columns| [names[columns[0]], names[columns[1]]]),
                names,
            });
        }
        None
    }
}

/// How well a name stands for an axis. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    /// `x`, or `X (m)`.
    OwnName,
    /// `easting`, or `x1`.
    OtherName,
    /// `POINT_X`.
    OneWord,
}

fn match_of(name: &str, axis: &[&str]) -> Option<Match> {
    const MAX_WORDS: usize = 3;
    let without_unit = name.split(['(', '[']).next().unwrap_or(name).to_lowercase();
    if without_unit.trim() == axis[0] {
        return Some(Match::OwnName);
    }
    let mut words: Vec<_> = without_unit
        .split(|next: char| !next.is_alphabetic())
        .collect();
    words.retain(|word| !word.is_empty());
    // Among other words, `e` and `n` mean too many things.
    let is_telling = |word: &&str| *word == axis[0] || (word.len() > 2 && axis.contains(word));
    if words.len() == 1 && axis.contains(&words[0]) {
        Some(Match::OtherName)
    } else if words.len() <= MAX_WORDS && words.iter().any(is_telling) {
        Some(Match::OneWord)
    } else {
        None
    }
}

/// The columns that match best.
fn columns_named(names: &[&str], axis: &[&str]) -> Vec<usize> {
    let matches: Vec<_> = names.iter().map(|name| match_of(name, axis)).collect();
    let Some(&best) = matches.iter().flatten().min() else {
        return Vec::new();
    };
    (0..names.len())
        .filter(|&column| matches[column] == Some(best))
        .collect()
}
