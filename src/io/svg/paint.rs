//! Writes a drawing, layer by layer.

use super::Drawing;
use super::canvas::{Canvas, MARGIN};
use super::legend::legend;
use super::style::{
    self, AMBER, BLUE, DASHED, DOTTED, FLOOR, INK, MARGIN_GREY, PALE_BLUE, PALE_RED, PURPLE, RED,
    SLATE, Symbol,
};
use crate::arith::Point;
use crate::polygon::{Region, Segment};
use std::fmt::{self, Formatter};
use std::slice::from_ref;

const TITLE_HEIGHT: f64 = 30.0;
const TITLE_LETTER_WIDTH: f64 = 8.5;
/// A narrow plan leaves at least this width for the legend, and at most that for the title.
const LEAST_TEXT_WIDTH: f64 = 420.0;
const MOST_TEXT_WIDTH: f64 = 1000.0;
/// Symbols shrink once there are more beacons than the square of this.
const UNCROWDED: f64 = 7.0;

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let top = MARGIN
            + if self.title.is_empty() {
                0.0
            } else {
                TITLE_HEIGHT
            };
        let canvas = Canvas::new(self, top);
        let zoom = canvas.zoom();
        let title_width = TITLE_LETTER_WIDTH * self.title.chars().count() as f64;
        let text_width = title_width.clamp(LEAST_TEXT_WIDTH, MOST_TEXT_WIDTH);
        let inner = canvas.width.max(zoom * text_width);
        let (legend, legend_height) = legend(self, inner / zoom);
        let below = top + canvas.height + MARGIN * zoom;
        let width = (inner + 2.0 * MARGIN).ceil();
        let height = (below + legend_height * zoom).ceil();
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" fill="none" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">"#
        )?;
        f.write_str(&style::fill(format!("M0 0H{width}V{height}H0Z"), "white"))?;
        if !self.title.is_empty() {
            f.write_str(&style::text(
                (MARGIN, MARGIN + 12.0),
                (16.0 * zoom) as u32,
                self.title,
            ))?;
        }
        let canvas = &canvas;
        let mut painter = Painter { out: f, canvas };
        painter.areas(self)?;
        painter.lines(self)?;
        painter.points(self)?;
        let y = below + 4.0 * zoom;
        writeln!(
            f,
            "<g transform=\"translate({MARGIN} {y:.1}) scale({zoom:.2})\">\n{legend}</g>\n</svg>"
        )
    }
}

struct Painter<'a> {
    out: &'a mut dyn fmt::Write,
    canvas: &'a Canvas,
}

impl Painter<'_> {
    fn areas(&mut self, drawing: &Drawing) -> fmt::Result {
        let weight = self.canvas.weight;
        let mut true_walls = String::new();
        for area in drawing.true_walls {
            let outline = self.canvas.polygons(from_ref(area));
            self.out.write_str(&style::fill(&outline, MARGIN_GREY))?;
            true_walls += &outline;
        }
        // Each floor is filled alone, since parts that overlap would cancel out.
        let mut walls = String::new();
        for part in drawing.parts {
            let outline = self.canvas.polygons(from_ref(part));
            self.out.write_str(&style::fill(&outline, FLOOR))?;
            walls += &outline;
        }
        for (index, (_, shares)) in drawing.shares.iter().enumerate() {
            for share in shares {
                self.area(share, &style::colours(index).pale, "white", 0.8 * weight)?;
            }
        }
        for (_, set) in &drawing.regions {
            self.area(set, PALE_BLUE, PALE_BLUE, 1.0)?;
        }
        for (index, set) in drawing.dead_regions.iter().enumerate() {
            self.area(set, &style::dead_colour(index), "white", 1.2 * weight)?;
        }
        for set in &drawing.missed {
            // A wide edge keeps a sliver visible.
            self.area(set, PALE_RED, RED, 4.0 * weight)?;
        }
        if true_walls.is_empty() {
            return self
                .out
                .write_str(&style::stroke(walls, INK, 1.8 * weight, ""));
        }
        self.out
            .write_str(&style::stroke(walls, SLATE, 0.7 * weight, ""))?;
        self.out
            .write_str(&style::stroke(true_walls, INK, 1.4 * weight, ""))
    }

    fn lines(&mut self, drawing: &Drawing) -> fmt::Result {
        let zoom = self.canvas.zoom();
        for (_, set) in &drawing.regions {
            self.segments(set.segments(), BLUE, 4.0 * zoom, "")?;
            self.segments(set.excluded_segments(), "white", 2.0 * zoom, "")?;
            self.segments(set.excluded_segments(), BLUE, 2.0 * zoom, DASHED)?;
        }
        for set in &drawing.missed {
            self.segments(set.segments(), RED, 4.0 * zoom, "")?;
        }
        for (index, set) in drawing.dead_regions.iter().enumerate() {
            self.segments(set.segments(), &style::dead_colour(index), 3.0 * zoom, "")?;
        }
        for &(path, beacon) in &drawing.failed_paths {
            self.chain(path, PURPLE, 2.0 * zoom, "")?;
            let pull = [path[path.len() - 1].clone(), beacon.clone()];
            self.chain(&pull, PURPLE, 1.4 * zoom, DOTTED)?;
        }
        for link in &drawing.links {
            self.chain(link, BLUE, 1.5, " stroke-opacity=\"0.6\"")?;
        }
        for path in &drawing.paths {
            self.chain(path, PURPLE, 3.0 * zoom, "")?;
        }
        Ok(())
    }

    fn points(&mut self, drawing: &Drawing) -> fmt::Result {
        let bold = 1.1 * self.canvas.zoom();
        let least = self.canvas.weight.min(bold);
        let shrunk = |count: usize| (bold * UNCROWDED / (count as f64).sqrt()).clamp(least, bold);
        let weight = shrunk(drawing.shares.len() + drawing.beacons.len());
        for (_, set) in &drawing.regions {
            for point in set.points() {
                self.symbol(Symbol::Dot(BLUE), point, weight)?;
            }
            for point in set.excluded_points() {
                self.symbol(Symbol::Hollow(BLUE), point, weight)?;
            }
        }
        for point in drawing.missed.iter().flat_map(|set| set.points()) {
            self.symbol(Symbol::Dot(RED), point, bold)?;
        }
        for (index, (beacon, _)) in drawing.shares.iter().enumerate() {
            let colour = style::colours(index).strong;
            self.symbol(Symbol::Beacon(&colour), beacon, weight)?;
        }
        for beacon in &drawing.beacons {
            self.symbol(Symbol::Beacon(AMBER), beacon, weight)?;
        }
        // A square is often smaller than its beacon's symbol, so it goes on top.
        for corners in &drawing.squares {
            let outline = self.canvas.chain(corners, true);
            self.out
                .write_str(&style::stroke(outline, INK, weight, ""))?;
        }
        for (path, _) in &drawing.failed_paths {
            self.symbol(Symbol::Dot(PURPLE), &path[0], 0.7 * bold)?;
        }
        let cross_weight = shrunk(drawing.dead.len());
        for point in &drawing.dead {
            self.symbol(Symbol::Cross, point, cross_weight)?;
        }
        for (number, (_, point)) in drawing.marks.iter().enumerate() {
            self.symbol(Symbol::Mark(number), point, bold)?;
        }
        Ok(())
    }

    fn area(&mut self, set: &Region, fill: &str, edge: &str, width: f64) -> fmt::Result {
        if set.polygons().is_empty() {
            return Ok(());
        }
        let outline = self.canvas.polygons(set.polygons());
        let filled = format!(" fill=\"{fill}\"");
        self.out
            .write_str(&style::stroke(outline, edge, width, &filled))
    }

    fn segments(&mut self, all: &[Segment], colour: &str, width: f64, extra: &str) -> fmt::Result {
        for Segment { from, to } in all {
            self.chain(&[from.clone(), to.clone()], colour, width, extra)?;
        }
        Ok(())
    }

    fn chain(&mut self, points: &[Point], colour: &str, width: f64, extra: &str) -> fmt::Result {
        let data = self.canvas.chain(points, false);
        self.out
            .write_str(&style::stroke(data, colour, width, extra))
    }

    fn symbol(&mut self, symbol: Symbol, point: &Point, weight: f64) -> fmt::Result {
        write!(self.out, "{}", symbol.at(self.canvas.place(point), weight))
    }
}
