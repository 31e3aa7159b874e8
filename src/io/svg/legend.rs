//! The legend: an entry for each kind of thing in the picture.

use super::Drawing;
use super::style::{
    self, AMBER, BLUE, DASHED, DOTTED, INK, MARGIN_GREY, PALE_BLUE, PALE_RED, PURPLE, Symbol,
};

const ROW: f64 = 24.0;
/// The width of an entry without its label, and about that of one letter.
const ENTRY_WIDTH: f64 = 52.0;
const LETTER_WIDTH: f64 = 7.2;

struct Entry {
    /// SVG, 24 pixels wide.
    sample: String,
    label: String,
}

/// The legend as SVG that starts at the origin and fits `width`, and its height.
pub(super) fn legend(drawing: &Drawing, width: f64) -> (String, f64) {
    let (mut svg, mut x, mut y) = (String::new(), 0.0, 0.0);
    let entries = entries(drawing);
    for Entry { sample, label } in &entries {
        let length = ENTRY_WIDTH + LETTER_WIDTH * label.chars().count() as f64;
        if x > 0.0 && x + length > width {
            (x, y) = (0.0, y + ROW);
        }
        let label = style::text((32.0, 4.5), 13, label);
        svg += &format!("<g transform=\"translate({x:.1} {y:.1})\">{sample}{label}</g>\n");
        x += length;
    }
    (svg, if entries.is_empty() { 0.0 } else { y + ROW })
}

fn entries(drawing: &Drawing) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut add = |sample: String, label: &str| {
        let label = label.to_owned();
        entries.push(Entry { sample, label });
    };

    let first_colour = style::colours(0).strong;
    let beacon = if drawing.shares.is_empty() {
        symbol(Symbol::Beacon(AMBER))
    } else {
        symbol(Symbol::Beacon(&first_colour))
    };
    match drawing.beacons.len() + drawing.shares.len() {
        0 => {}
        1 => add(beacon, "beacon"),
        count => add(beacon, &format!("{count} beacons")),
    }
    if !drawing.shares.is_empty() {
        let stripes = (0..3).map(|index| swatch(8 * index, &style::colours(index).pale));
        add(stripes.collect(), "each beacon's share");
    }
    if !drawing.squares.is_empty() {
        add(
            style::stroke("M7-5H17V5H7Z", INK, 1.1, ""),
            "where a beacon may stand",
        );
    }
    if !drawing.true_walls.is_empty() {
        add(swatch(0, MARGIN_GREY), "out of reach of the robot's centre");
    }
    let mut excludes = false;
    for (name, set) in &drawing.regions {
        add(swatch(0, PALE_BLUE), name);
        excludes |= !set.excluded_segments().is_empty() || !set.excluded_points().is_empty();
    }
    if excludes {
        add(line(BLUE, 2.0, DASHED), "dashed or hollow: not in the set");
    }
    if !drawing.missed.is_empty() {
        add(swatch(0, PALE_RED), "missed");
    }
    if !drawing.dead_regions.is_empty() {
        let stripes = (0..3).map(|index| swatch(8 * index, &style::dead_colour(index)));
        add(stripes.collect(), "gets stuck; a patch for each dead point");
    }
    if !drawing.failed_paths.is_empty() {
        add(line(PURPLE, 2.0, ""), "a path that gets stuck");
        add(line(PURPLE, 1.4, DOTTED), "the beacon's pull there");
    }
    if !drawing.links.is_empty() {
        add(line(BLUE, 1.4, ""), "routing graph");
    }
    if !drawing.paths.is_empty() {
        add(line(PURPLE, 3.0, ""), "trajectory");
    }
    if !drawing.dead.is_empty() {
        add(symbol(Symbol::Cross), "dead point");
    }
    for (number, (name, _)) in drawing.marks.iter().enumerate() {
        add(symbol(Symbol::Mark(number)), name);
    }
    if drawing.schematic {
        add(String::new(), "schematic, not to scale");
    }
    entries
}

fn symbol(symbol: Symbol) -> String {
    symbol.at((12.0, 0.0), 1.0).to_string()
}

/// A patch of colour, from so many pixels to the end of the sample.
fn swatch(from: usize, colour: &str) -> String {
    style::fill(format!("M{from}-7H24V7H{from}Z"), colour)
}

fn line(colour: &str, width: f64, extra: &str) -> String {
    style::stroke("M0 0H24", colour, width, extra)
}
