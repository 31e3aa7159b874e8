//! Colours and symbols, shared by the picture and its legend.

use std::fmt::{self, Display};

pub(super) const INK: &str = "#1f2933";
pub(super) const FLOOR: &str = "#f3f1ec";
pub(super) const MARGIN_GREY: &str = "#c4c8cd";
pub(super) const SLATE: &str = "#7b8794";
pub(super) const RED: &str = "#e01b24";
pub(super) const PALE_RED: &str = "#f4666b";
pub(super) const BLUE: &str = "#1c62b5";
pub(super) const PALE_BLUE: &str = "#b5d3f3";
pub(super) const AMBER: &str = "#ffc233";
pub(super) const PURPLE: &str = "#6b2fa0";

/// The colours of a beacon's share, and of the beacon.
pub(super) struct Colours {
    pub pale: String,
    pub strong: String,
}

/// The first hues are set far apart, and later ones step by the golden ratio.
pub(super) fn colours(index: usize) -> Colours {
    const FIRST_HUES: [f64; 8] = [208.0, 34.0, 120.0, 275.0, 58.0, 175.0, 318.0, 238.0];
    const GOLDEN_RATIO: f64 = 0.618_034;
    // Red is kept for what is missed.
    const LEAST_HUE: f64 = 32.0;
    const HUE_SPAN: f64 = 280.0;
    const PALE_LIGHTNESS: [f64; 3] = [0.82, 0.73, 0.88];
    let hue = match FIRST_HUES.get(index) {
        Some(&hue) => hue,
        None => LEAST_HUE + (index as f64 * GOLDEN_RATIO).fract() * HUE_SPAN,
    };
    Colours {
        pale: from_hsl(hue, 0.62, PALE_LIGHTNESS[index % PALE_LIGHTNESS.len()]),
        strong: from_hsl(hue, 0.75, 0.42),
    }
}

/// Warm colours, from rose to yellow, so that none is taken for the blue of a region.
pub(super) fn dead_colour(index: usize) -> String {
    const HUES: [f64; 7] = [36.0, 350.0, 54.0, 16.0, 320.0, 44.0, 4.0];
    const LIGHTNESS: [f64; 3] = [0.78, 0.87, 0.70];
    from_hsl(
        HUES[index % HUES.len()],
        0.7,
        LIGHTNESS[index % LIGHTNESS.len()],
    )
}

/// A colour as `#rrggbb`. The hue is in degrees.
fn from_hsl(hue: f64, saturation: f64, light: f64) -> String {
    let [red, green, blue] = [0.0, 8.0, 4.0].map(|offset: f64| {
        let sector = (offset + hue / 30.0) % 12.0;
        let swing = (sector - 3.0).min(9.0 - sector).clamp(-1.0, 1.0);
        (255.0 * (light - saturation * light.min(1.0 - light) * swing)).round() as u8
    });
    format!("#{red:02x}{green:02x}{blue:02x}")
}

#[derive(Clone, Copy)]
pub(super) enum Symbol<'a> {
    Beacon(&'a str),
    Dot(&'a str),
    Hollow(&'a str),
    Cross,
    /// A diamond, a square or a triangle, by its number.
    Mark(usize),
}

impl Symbol<'_> {
    pub fn at(self, (x, y): (f64, f64), weight: f64) -> impl Display {
        fmt::from_fn(move |f| {
            let disc = |radius, fill, stroke| {
                format!(
                    r#"<circle r="{radius}" fill="{fill}" stroke="{stroke}" stroke-width="1.4"/>"#
                )
            };
            let shape = match self {
                Self::Beacon(fill) => disc(7.5, "white", INK) + &disc(4.6, fill, "none"),
                Self::Dot(colour) => disc(4.0, colour, colour),
                Self::Hollow(colour) => disc(3.2, "white", colour),
                Self::Cross => {
                    format!(r#"<path d="M-6-6L6 6M-6 6L6-6" stroke="{RED}" stroke-width="3"/>"#)
                }
                Self::Mark(number) => format!(
                    r#"<path d="{}" fill="{INK}" stroke="white" stroke-width="1.4"/>"#,
                    ["M0-8L8 0L0 8L-8 0Z", "M-6-6H6V6H-6Z", "M0-8L8 6H-8Z"][number % 3]
                ),
            };
            writeln!(
                f,
                r#"<g transform="translate({x:.2} {y:.2}) scale({weight:.2})">{shape}</g>"#
            )
        })
    }
}

pub(super) fn stroke(data: impl Display, colour: &str, width: f64, extra: &str) -> String {
    format!("<path d=\"{data}\" stroke=\"{colour}\" stroke-width=\"{width:.2}\"{extra}/>\n")
}

pub(super) fn fill(data: impl Display, colour: &str) -> String {
    format!("<path d=\"{data}\" fill=\"{colour}\"/>\n")
}

pub(super) const DOTTED: &str = r#" stroke-dasharray="1 5""#;
pub(super) const DASHED: &str = r#" stroke-dasharray="5 5" stroke-linecap="butt""#;

/// Text that is never markup, and has no character that XML forbids.
pub(super) fn text((x, y): (f64, f64), size: u32, words: &str) -> String {
    let forbidden = |next: char| next.is_control() || matches!(next, '\u{fffe}' | '\u{ffff}');
    let plain = words
        .replace(forbidden, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{INK}\">{plain}</text>\n")
}
