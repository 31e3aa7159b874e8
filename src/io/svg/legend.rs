//! The legend: an entry for each kind of thing in the picture.

use super::Drawing;
use super::style::{self, AMBER, BLUE, DASHED, PALE_BLUE, PALE_RED, PURPLE, Symbol};

const ROW: f64 = 24.0;

/// The legend as SVG that starts at the origin and fits `width`, and its height.
pub(super) fn legend(drawing: &Drawing, width: f64) -> (String, f64) {
    let (mut svg, mut x, mut y) = (String::new(), 0.0, 0.0);
    let entries = entries(drawing);
    for (sample, label) in &entries {
        let length = 52.0 + 7.2 * label.chars().count() as f64;
        if x > 0.0 && x + length > width {
            (x, y) = (0.0, y + ROW);
        }
        let label = style::text((32.0, 4.5), 13, label);
        svg += &format!("<g transform=\"translate({x:.1} {y:.1})\">{sample}{label}</g>\n");
        x += length;
    }
    (svg, if entries.is_empty() { 0.0 } else { y + ROW })
}

fn entries(drawing: &Drawing) -> Vec<(String, String)> {
    let symbol = |symbol: Symbol| symbol.at((12.0, 0.0), 1.0).to_string();
    let swatch = |from: usize, colour: &str| style::fill(format!("M{from}-7H24V7H{from}Z"), colour);
    let line = |colour, width, extra| style::stroke("M0 0H24", colour, width, extra);
    let mut entries = Vec::new();
    let mut add = |present: bool, sample, label: &str| {
        entries.extend(present.then(|| (sample, label.to_owned())))
    };

    let count = drawing.beacons.len() + drawing.shares.len();
    let [_, strong] = style::colours(0);
    let label = if count == 1 {
        "beacon".into()
    } else {
        format!("{count} beacons")
    };
    add(
        count > 0,
        symbol(Symbol::Beacon(if drawing.shares.is_empty() {
            AMBER
        } else {
            &strong
        })),
        &label,
    );
    let shares = (0..3)
        .map(|index| swatch(8 * index, &style::colours(index)[0]))
        .collect();
    add(!drawing.shares.is_empty(), shares, "each beacon's share");
    for (name, _) in &drawing.regions {
        add(true, swatch(0, PALE_BLUE), name);
    }
    let is_open = drawing
        .regions
        .iter()
        .any(|(_, set)| !set.excluded_segments().is_empty() || !set.excluded_points().is_empty());
    add(
        is_open,
        line(BLUE, 2.0, DASHED),
        "dashed or hollow: not in the set",
    );
    add(!drawing.missed.is_empty(), swatch(0, PALE_RED), "missed");
    add(
        !drawing.links.is_empty(),
        line(BLUE, 1.4, ""),
        "routing graph",
    );
    add(
        !drawing.paths.is_empty(),
        line(PURPLE, 3.0, ""),
        "trajectory",
    );
    add(
        !drawing.dead.is_empty(),
        symbol(Symbol::Cross),
        "dead point",
    );
    for (number, (name, _)) in drawing.marks.iter().enumerate() {
        add(true, symbol(Symbol::Mark(number)), name);
    }
    add(drawing.schematic, String::new(), "schematic, not to scale");
    entries
}
