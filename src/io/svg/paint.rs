//! Writes a drawing, layer by layer.

use super::Drawing;
use super::canvas::{Canvas, MARGIN};
use super::legend::legend;
use super::style::{
    self, AMBER, BLUE, DASHED, FLOOR, INK, PALE_BLUE, PALE_RED, PURPLE, RED, Symbol,
};
use crate::polygon::{Region, Segment};
use std::fmt::{self, Formatter};

const TITLE: f64 = 30.0;

impl fmt::Display for Drawing<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let top = MARGIN + if self.title.is_empty() { 0.0 } else { TITLE };
        let canvas = Canvas::new(self.parts, self.schematic, top);
        let zoom = canvas.zoom();
        let inner = canvas
            .size
            .0
            .max(zoom * (8.5 * self.title.chars().count() as f64).clamp(420.0, 1000.0));
        let (legend, legend_height) = legend(self, inner / zoom);
        let below = top + canvas.size.1 + MARGIN * zoom;
        let (width, height) = (
            (inner + 2.0 * MARGIN).ceil(),
            (below + legend_height * zoom).ceil(),
        );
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
        self.areas(f, &canvas)?;
        self.lines(f, &canvas)?;
        self.points(f, &canvas)?;
        let y = below + 4.0 * zoom;
        writeln!(
            f,
            "<g transform=\"translate({MARGIN} {y:.1}) scale({zoom:.2})\">\n{legend}</g>\n</svg>"
        )
    }
}

impl Drawing<'_> {
    fn areas(&self, f: &mut Formatter<'_>, canvas: &Canvas) -> fmt::Result {
        let plan = canvas.polygons(self.parts).to_string();
        self.parts
            .chunks(1)
            .try_for_each(|part| f.write_str(&style::fill(canvas.polygons(part), FLOOR)))?;
        let mut area = |set: &Region, fill: &str, edge: &str, width: f64| match set.polygons() {
            [] => Ok(()),
            all => f.write_str(&style::stroke(
                canvas.polygons(all),
                edge,
                width,
                &format!(" fill=\"{fill}\""),
            )),
        };
        for (index, (_, share)) in self.shares.iter().enumerate() {
            area(
                share,
                &style::colours(index)[0],
                "white",
                0.8 * canvas.weight,
            )?;
        }
        self.regions
            .iter()
            .try_for_each(|(_, set)| area(set, PALE_BLUE, PALE_BLUE, 1.0))?;
        // A wide edge keeps a sliver visible.
        self.missed
            .iter()
            .try_for_each(|set| area(set, PALE_RED, RED, 4.0 * canvas.weight))?;
        f.write_str(&style::stroke(plan, INK, 1.8 * canvas.weight, ""))
    }

    fn lines(&self, f: &mut Formatter<'_>, canvas: &Canvas) -> fmt::Result {
        let weight = canvas.zoom();
        let mut segments = |all: &[Segment], colour, width: f64, extra| {
            let data = |Segment { from, to }: &Segment| {
                canvas.chain(&[from.clone(), to.clone()], false).to_string()
            };
            all.iter().try_for_each(|one| {
                f.write_str(&style::stroke(data(one), colour, width * weight, extra))
            })
        };
        for (_, set) in &self.regions {
            segments(set.segments(), BLUE, 4.0, "")?;
            segments(set.excluded_segments(), "white", 2.0, "")?;
            segments(set.excluded_segments(), BLUE, 2.0, DASHED)?;
        }
        self.missed
            .iter()
            .try_for_each(|set| segments(set.segments(), RED, 4.0, ""))?;
        for link in &self.links {
            let faint = " stroke-opacity=\"0.6\"";
            f.write_str(&style::stroke(canvas.chain(link, false), BLUE, 1.5, faint))?;
        }
        let path = |path: &&[_]| style::stroke(canvas.chain(path, false), PURPLE, 3.0 * weight, "");
        self.paths
            .iter()
            .map(path)
            .try_for_each(|svg| f.write_str(&svg))
    }

    fn points(&self, f: &mut Formatter<'_>, canvas: &Canvas) -> fmt::Result {
        let mut put =
            |symbol: Symbol, point, weight| write!(f, "{}", symbol.at(canvas.place(point), weight));
        let crowd = ((self.shares.len() + self.beacons.len()) as f64).sqrt();
        let bold = 1.1 * canvas.zoom();
        let weight = (bold * 7.0 / crowd).clamp(canvas.weight.min(bold), bold);
        for (_, set) in &self.regions {
            set.points()
                .iter()
                .try_for_each(|at| put(Symbol::Dot(BLUE), at, weight))?;
            set.excluded_points()
                .iter()
                .try_for_each(|at| put(Symbol::Hollow(BLUE), at, weight))?;
        }
        for point in self.missed.iter().flat_map(|set| set.points()) {
            put(Symbol::Dot(RED), point, bold)?;
        }
        for (index, (beacon, _)) in self.shares.iter().enumerate() {
            put(Symbol::Beacon(&style::colours(index)[1]), beacon, weight)?;
        }
        self.beacons
            .iter()
            .try_for_each(|at| put(Symbol::Beacon(AMBER), at, weight))?;
        self.dead
            .iter()
            .try_for_each(|at| put(Symbol::Cross, at, bold))?;
        self.marks
            .iter()
            .enumerate()
            .try_for_each(|(number, (_, at))| put(Symbol::Mark(number), at, bold))
    }
}
