//! ROS maps: a YAML file that names an image and places it in the world.

use super::image::{Image, Shade};
use super::yaml::{Entry, entries};
use super::{Lattice, MapFrame};
use crate::arith::Point;
use crate::io::read::error::{counted, quoted};
use crate::io::read::options::name_without_folder;
use crate::io::read::reader::Reader;
use crate::io::read::{Position, ReadError, ReadErrorKind};
use crate::util::Proved;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::rc::Rc;

/// The most bits in the numerator or the denominator of a setting. Every vertex
/// carries them, so a longer one could fill the memory.
const MAX_BITS: u64 = 256;
/// The largest yaw, in radians. Far beyond it, a double no longer tells the angle.
const MAX_YAW: f64 = 1e6;
/// What the savers of ROS write for unknown space, out of 255.
const UNKNOWN_GREY: u32 = 205;

pub fn read(reader: &mut Reader<'_>) -> Result<(), ReadError> {
    let mut settings = Settings {
        entries: entries(reader)?,
        reader,
    };
    let cell_size = settings.resolution()?;
    let (origin, yaw) = settings.origin()?;
    let rule = settings.rule()?;
    let (grid, unknown) = settings
        .image()?
        .grid(|value, white| rule.shade(value, white));
    let unknown_note = format!(
        "took {} of grey {UNKNOWN_GREY} as unknown space, which is not floor; with this \
         free_thresh Nav2's loader takes that grey as free, and so does --by-threshold",
        counted(unknown, "pixel")
    );
    if unknown > 0 {
        reader.note(unknown_note);
    }

    // A map with a yaw is traced at (0, 0), and then turned and moved.
    let lattice = Lattice {
        origin: if yaw == 0.0 {
            [origin.x(), origin.y()]
        } else {
            Default::default()
        },
        cell_size,
    };
    let parts = grid.free_areas(&lattice, reader).map_err(|error| {
        if unknown == 0 || *error.kind() != ReadErrorKind::NothingFound {
            return error;
        }
        let message = format!("{error}; --by-threshold takes the grey {UNKNOWN_GREY} as free");
        ReadError::new(ReadErrorKind::NothingFound, message)
    })?;
    if yaw == 0.0 {
        reader.found.free_areas = parts;
        return Ok(());
    }
    let frame = MapFrame::new(parts, origin, yaw);
    reader.note(format!(
        "turned the map by its yaw, to within {} radians: the cosine is {} and the sine {}",
        MapFrame::MAX_ERROR,
        frame.cos(),
        frame.sin()
    ));
    reader.found.free_areas = frame.world_parts();
    reader.found.about.frame = Some(frame);
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Trinary,
    Scale,
    Raw,
}

/// Which pixels are free.
struct Rule {
    mode: Mode,
    negate: bool,
    free_up_to: BigRational,
    occupied_from: Option<BigRational>,
    by_threshold: bool,
}

impl Rule {
    /// `value` is the brightness of a pixel, and `white` the highest.
    fn shade(&self, value: u32, white: u32) -> Shade {
        if self.mode == Mode::Raw {
            // The pixel is the occupancy itself, and only zero means free.
            return if value == 0 {
                Shade::Free
            } else {
                Shade::Blocked
            };
        }
        let darkness = if self.negate { value } else { white - value };
        let occupancy = BigRational::new_raw(darkness.into(), white.into());
        // Where the two thresholds overlap, a wall stays a wall.
        let is_occupied = self
            .occupied_from
            .as_ref()
            .is_some_and(|from| occupancy >= *from);
        let is_grey = value * 255 == UNKNOWN_GREY * white;
        if is_occupied || occupancy > self.free_up_to {
            Shade::Blocked
        } else if is_grey && self.mode == Mode::Trinary && !self.by_threshold {
            Shade::Unknown
        } else {
            Shade::Free
        }
    }
}

struct Settings<'r, 'a> {
    reader: &'r mut Reader<'a>,
    entries: BTreeMap<Rc<str>, Entry<'a>>,
}

impl<'a> Settings<'_, 'a> {
    /// The `N` scalars under a key, and its place.
    fn texts<const N: usize>(&self, key: &str) -> Result<([Rc<str>; N], &'a str), ReadError> {
        let Some(Entry { place, values }) = self.entries.get(key) else {
            let message = format!("the ROS map has no \"{key}\"");
            return Err(ReadError::new(ReadErrorKind::Malformed, message));
        };
        let scalars: Option<Vec<_>> = values.iter().cloned().collect();
        if let Some(texts) = scalars.and_then(|scalars| scalars.try_into().ok()) {
            return Ok((texts, place));
        }
        let shape = if N == 1 {
            "one value"
        } else {
            "a list of x, y and yaw"
        };
        Err(self
            .reader
            .malformed(place, format!("\"{key}\" takes {shape}")))
    }

    fn numbers<const N: usize>(
        &mut self,
        key: &str,
    ) -> Result<([BigRational; N], &'a str), ReadError> {
        let (texts, place) = self.texts::<N>(key)?;
        let mut numbers = std::array::from_fn(|_| BigRational::zero());
        for (number, text) in numbers.iter_mut().zip(texts) {
            *number = self.reader.number(text.trim(), place)?.to_rational();
            if number.numer().bits().max(number.denom().bits()) > MAX_BITS {
                let message = format!("\"{key}\" is longer than the limit of {MAX_BITS} bits");
                return Err(self.reader.error(ReadErrorKind::TooLarge, place, message));
            }
        }
        Ok((numbers, place))
    }

    /// The value of an optional key, as `parse` reads it in lower case.
    fn word<T>(
        &self,
        key: &str,
        what: &str,
        parse: fn(&str) -> Option<T>,
    ) -> Result<Option<T>, ReadError> {
        if !self.entries.contains_key(key) {
            return Ok(None);
        }
        let ([word], place) = self.texts(key)?;
        match parse(&word.to_ascii_lowercase()) {
            Some(value) => Ok(Some(value)),
            None => Err(self.reader.expected(what, place)),
        }
    }

    fn resolution(&mut self) -> Result<BigRational, ReadError> {
        let ([cell_size], place) = self.numbers("resolution")?;
        if !cell_size.is_positive() {
            return Err(self
                .reader
                .malformed(place, "the resolution must be above zero"));
        }
        Ok(cell_size)
    }

    /// The lower left corner, and the yaw.
    fn origin(&mut self) -> Result<(Point, f64), ReadError> {
        let ([x, y, yaw], place) = self.numbers("origin")?;
        let Some(yaw) = yaw.to_f64().filter(|yaw| yaw.abs() <= MAX_YAW) else {
            let message = format!("the yaw is past the limit of {MAX_YAW} radians");
            return Err(self.reader.error(ReadErrorKind::TooLarge, place, message));
        };
        Ok((
            Point::new(&x, &y).proved("a number that was read has a denominator"),
            yaw,
        ))
    }

    fn rule(&mut self) -> Result<Rule, ReadError> {
        let negate = self.word("negate", "0, 1, false or true", |word| match word {
            "true" | "yes" | "y" | "on" => Some(true),
            "false" | "no" | "n" | "off" => Some(false),
            number => number.parse::<i32>().ok().map(|number| number != 0),
        })?;
        let mode = self.word("mode", "one of trinary, scale, raw", |word| match word {
            "trinary" => Some(Mode::Trinary),
            "scale" => Some(Mode::Scale),
            "raw" => Some(Mode::Raw),
            _ => None,
        })?;
        let ([free_up_to], place) = self.numbers("free_thresh")?;
        if free_up_to.is_negative() || free_up_to > BigRational::one() {
            return Err(self
                .reader
                .malformed(place, "free_thresh must be from 0 to 1"));
        }
        let mut occupied_from = None;
        if self.entries.contains_key("occupied_thresh") {
            let ([threshold], _) = self.numbers("occupied_thresh")?;
            occupied_from = Some(threshold);
        }
        Ok(Rule {
            mode: mode.unwrap_or(Mode::Trinary),
            negate: negate.unwrap_or(false),
            free_up_to,
            occupied_from,
            by_threshold: self.reader.options.by_threshold,
        })
    }

    fn image(&mut self) -> Result<Image, ReadError> {
        let ([name], place) = self.texts("image")?;
        if let Some(companions) = &self.reader.options.companions {
            return Image::find(name_without_folder(&name), companions)
                .map_err(|error| error.at(Position::of(place, self.reader.text)));
        }
        let Some(directory) = &self.reader.options.directory else {
            let message = format!(
                "no folder was given in which to find the image {}",
                quoted(&name)
            );
            return Err(self.reader.error(ReadErrorKind::Image, place, message));
        };
        let path: PathBuf = match (name.strip_prefix("~/"), std::env::home_dir()) {
            (Some(rest), Some(home)) => home.join(rest),
            _ => directory.join(&*name),
        };
        let image =
            Image::load(&path).map_err(|error| error.at(Position::of(place, self.reader.text)))?;
        self.reader.found.about.files.push(path);
        Ok(image)
    }
}
