//! ROS maps: a YAML file that names an image and places it in the world.

use super::yaml::{Entry, entries};
use super::{Frame, image};
use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{Position, ReadError, ReadErrorKind, ReadOptions};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The most bits in the numerator or the denominator of a setting. Every vertex
/// carries them, so a longer one could fill the memory.
const MAX_BITS: u64 = 256;

pub fn read(reader: &mut Reader<'_>, options: &ReadOptions) -> Result<(), ReadError> {
    let mut map = Settings {
        entries: entries(reader)?,
        reader,
    };
    let frame = map.frame()?;
    let is_free = map.freedom()?;
    let ([name], place) = map.texts("image")?;
    let Some(directory) = &options.directory else {
        let message = format!(
            "no folder was given in which to find the image {}",
            quoted(&name)
        );
        return Err(reader.error(ReadErrorKind::Image, place, message));
    };
    reader.files.push(directory.join(&*name));
    let grid = image::load(&directory.join(&*name), is_free);
    grid.map_err(|error| error.at(Position::of(place, reader.text)))?
        .deliver(&frame, reader, options)
}

struct Settings<'r, 'a> {
    reader: &'r mut Reader<'a>,
    entries: BTreeMap<Rc<str>, Entry<'a>>,
}

impl<'a> Settings<'_, 'a> {
    fn texts<const N: usize>(&self, key: &str) -> Result<([Rc<str>; N], &'a str), ReadError> {
        let Some(Entry { place, values }) = self.entries.get(key) else {
            let message = format!("the ROS map has no \"{key}\"");
            return Err(ReadError::new(ReadErrorKind::Malformed, message));
        };
        let texts = values.iter().cloned().collect::<Option<Vec<_>>>();
        let shape = if N == 1 {
            "one value"
        } else {
            "a list of x, y and yaw"
        };
        let texts = texts.and_then(|texts| texts.try_into().ok());
        Ok((
            texts.ok_or_else(|| {
                self.reader
                    .malformed(place, format!("\"{key}\" takes {shape}"))
            })?,
            place,
        ))
    }

    fn numbers<const N: usize>(
        &mut self,
        key: &str,
    ) -> Result<([BigRational; N], &'a str), ReadError> {
        let (texts, place) = self.texts::<N>(key)?;
        let mut numbers = std::array::from_fn(|_| BigRational::zero());
        for (number, text) in numbers.iter_mut().zip(texts) {
            *number = self.reader.number(&text, place)?.to_rational();
            if number.numer().bits().max(number.denom().bits()) > MAX_BITS {
                let message = format!("\"{key}\" is longer than the limit of {MAX_BITS} bits");
                return Err(self.reader.error(ReadErrorKind::TooLarge, place, message));
            }
        }
        Ok((numbers, place))
    }

    /// The position of an optional word among `choices`; zero if it is absent.
    fn choice(&self, key: &str, choices: &[&str]) -> Result<usize, ReadError> {
        if !self.entries.contains_key(key) {
            return Ok(0);
        }
        let ([word], place) = self.texts(key)?;
        let position = choices
            .iter()
            .position(|choice| choice.eq_ignore_ascii_case(&word));
        position.ok_or_else(|| {
            self.reader
                .expected(&format!("one of {}", choices.join(", ")), place)
        })
    }

    fn frame(&mut self) -> Result<Frame, ReadError> {
        let ([cell_size], place) = self.numbers("resolution")?;
        if !cell_size.is_positive() {
            return Err(self
                .reader
                .malformed(place, "the resolution must be above zero"));
        }
        let ([x, y, yaw], place) = self.numbers("origin")?;
        if !yaw.is_zero() {
            let message = "the origin has a yaw that is not zero, and a turned map has no exact \
                           coordinates: set the yaw to 0, and turn the results by it afterwards";
            return Err(self
                .reader
                .error(ReadErrorKind::Unsupported, place, message));
        }
        Ok(Frame {
            origin: [x, y],
            cell_size,
        })
    }

    /// Whether a pixel is free, from its brightness and that of white.
    fn freedom(&mut self) -> Result<impl Fn(u32, u32) -> bool + use<>, ReadError> {
        let negate = self.choice("negate", &["0", "1", "false", "true"])? % 2 == 1;
        let raw = self.choice("mode", &["trinary", "scale", "raw"])? == 2;
        let ([threshold], place) = self.numbers("free_thresh")?;
        if threshold.is_negative() || threshold > BigRational::one() {
            return Err(self
                .reader
                .malformed(place, "free_thresh must be from 0 to 1"));
        }
        Ok(move |value: u32, white: u32| match raw {
            // The pixel is the occupancy itself, and only zero means free.
            true => value == 0,
            false => {
                let occupancy = if negate { value } else { white - value };
                BigRational::new_raw(occupancy.into(), white.into()) < threshold
            }
        })
    }
}
