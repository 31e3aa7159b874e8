//! Finding the coordinates by the names of the columns.

/// Names of x and y. Planar coordinates come first, and are preferred.
const AXES: [[&[&str]; 2]; 2] = [
    [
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
    ],
    [&["longitude", "lon", "lng", "long"], &["latitude", "lat"]],
];
const PART: &[&str] = &["part", "polygon", "vertex_part"];
const RING: &[&str] = &["ring", "vertex_part_ring"];

/// The columns that a header names.
#[derive(Clone, Debug)]
pub(super) struct Header<'a> {
    pub axes: [usize; 2],
    pub part: Option<usize>,
    pub ring: Option<usize>,
    pub width: usize,
    pub in_degrees: bool,
    /// Two names that stand for one axis equally well.
    pub rivals: Option<[&'a str; 2]>,
}

impl<'a> Header<'a> {
    /// With `spaced`, a unit or a leading `#` has come out as a cell of its own.
    pub fn of(row: &[&'a str], spaced: bool) -> Option<Self> {
        let is_name = |cell: &&str| !(spaced && (*cell == "#" || cell.starts_with(['(', '['])));
        let names: Vec<_> = row.iter().copied().filter(is_name).collect();
        let (system, [x, y]) = AXES.iter().enumerate().find_map(|(system, axes)| {
            let found = axes.map(|axis| columns_named(&names, axis));
            (!found[0].is_empty() && !found[1].is_empty() && found[0][0] != found[1][0])
                .then_some((system, found))
        })?;
        let exactly = |wanted: &[&str]| {
            names
                .iter()
                .position(|name| wanted.iter().any(|one| one.eq_ignore_ascii_case(name)))
        };
        Some(Self {
            axes: [x[0], y[0]],
            part: exactly(PART),
            ring: exactly(RING),
            width: names.len(),
            in_degrees: system == 1,
            rivals: [x, y]
                .iter()
                .find(|all| all.len() > 1)
                .map(|all| [names[all[0]], names[all[1]]]),
        })
    }
}

/// The columns that match best: by the axis's own letter, by another name for
/// it, or by one word of their name, as in `POINT_X` and `x1`.
fn columns_named(names: &[&str], axis: &[&str]) -> Vec<usize> {
    let distance = |name: &&str| {
        let bare = name.split(['(', '[']).next().unwrap_or(name).to_lowercase();
        let words: Vec<_> = bare
            .split(|next: char| !next.is_alphabetic())
            .filter(|word| !word.is_empty())
            .collect();
        match words[..] {
            _ if bare.trim() == axis[0] => Some(0),
            [only] if axis.contains(&only) => Some(1),
            _ => {
                let telling =
                    |word: &&str| *word == axis[0] || (word.len() > 2 && axis.contains(word));
                (words.len() <= 3 && words.iter().any(telling)).then_some(2)
            }
        }
    };
    let distances: Vec<_> = names.iter().map(distance).collect();
    let best = distances.iter().flatten().min();
    (0..names.len())
        .filter(|&column| best.is_some() && distances[column].as_ref() == best)
        .collect()
}
