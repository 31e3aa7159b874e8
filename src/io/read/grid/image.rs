//! The PGM, PNG or BMP image of a ROS map.

use super::{Cell, Grid};
use crate::io::read::{ReadError, ReadErrorKind};
use image::{ColorType, ImageDecoder, ImageFormat, ImageReader, Limits};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Seek};
use std::path::Path;

/// The most memory that the decoded pixels may take.
const MAX_BYTES: u64 = 512 << 20;

/// What the brightness of a pixel means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shade {
    Free,
    Blocked,
    /// Free by the threshold, but the grey that stands for unknown space.
    Unknown,
}

pub(super) struct Image {
    width: usize,
    height: usize,
    colour: ColorType,
    bytes: Vec<u8>,
}

fn unreadable(path: &Path, cause: &dyn Display) -> ReadError {
    let message = format!("cannot read the image {path:?}: {cause}");
    ReadError::new(ReadErrorKind::Image, message)
}

impl Image {
    pub fn load(path: &Path) -> Result<Self, ReadError> {
        let failed = |cause: &dyn Display| unreadable(path, cause);
        // Opening a pipe or a device could wait for ever.
        if !path.metadata().map_err(|error| failed(&error))?.is_file() {
            return Err(failed(&"it is not a file"));
        }
        let file = File::open(path).map_err(|error| failed(&error))?;
        Self::decode(path, BufReader::new(file))
    }

    /// The image of this name among files in memory.
    pub fn find(name: &str, files: &BTreeMap<String, Vec<u8>>) -> Result<Self, ReadError> {
        let path = Path::new(name);
        match files.get(name) {
            Some(bytes) => Self::decode(path, Cursor::new(bytes)),
            None => Err(unreadable(path, &"it is not among the files given")),
        }
    }

    fn decode(path: &Path, source: impl BufRead + Seek) -> Result<Self, ReadError> {
        let failed = |cause: &dyn Display| unreadable(path, cause);
        // The extension counts only where the content tells no format.
        let mut opened = ImageReader::new(source);
        if let Ok(format) = ImageFormat::from_path(path) {
            opened.set_format(format);
        }
        let mut opened = opened
            .with_guessed_format()
            .map_err(|error| failed(&error))?;
        if !opened
            .format()
            .is_some_and(|format| format.reading_enabled())
        {
            return Err(failed(
                &"it is not PGM, PNG or BMP: convert it to one of these",
            ));
        }
        let mut limits = Limits::default();
        limits.max_alloc = Some(MAX_BYTES);
        opened.limits(limits);
        let decoder = opened.into_decoder().map_err(|error| failed(&error))?;
        let (width, height) = decoder.dimensions();
        Grid::check_size(width as usize, height as usize)?;
        if decoder.total_bytes() > MAX_BYTES {
            let message =
                format!("the pixels of {path:?} take more than the limit of {MAX_BYTES} bytes");
            return Err(ReadError::new(ReadErrorKind::TooLarge, message));
        }
        let mut image = Self {
            width: width as usize,
            height: height as usize,
            colour: decoder.color_type(),
            bytes: vec![0; decoder.total_bytes() as usize],
        };
        decoder
            .read_image(&mut image.bytes)
            .map_err(|error| failed(&error))?;
        Ok(image)
    }

    /// The grid, and how many pixels are [`Shade::Unknown`]. `shade` takes the sum of
    /// a pixel's colour channels, and that of white. A pixel that is not opaque is
    /// never free.
    pub fn grid(&self, shade: impl Fn(u32, u32) -> Shade) -> (Grid, usize) {
        let pixel_bytes = usize::from(self.colour.bytes_per_pixel());
        let is_wide = pixel_bytes > usize::from(self.colour.channel_count());
        let colours = if self.colour.has_color() { 3 } else { 1 };
        let full = if is_wide { 65_535 } else { 255 };
        let channel = |pixel: &[u8], index: usize| {
            if is_wide {
                u32::from(u16::from_ne_bytes([pixel[2 * index], pixel[2 * index + 1]]))
            } else {
                u32::from(pixel[index])
            }
        };
        let white = full * colours as u32;
        let shades: Vec<_> = (0..=white).map(|sum| shade(sum, white)).collect();

        let mut grid = Grid::new(self.width, self.height);
        let mut unknown = 0;
        let mut pixels = self.bytes.chunks_exact(pixel_bytes);
        for row in 0..self.height {
            for (cell, pixel) in grid.row_from_top(row).iter_mut().zip(&mut pixels) {
                if self.colour.has_alpha() && channel(pixel, colours) != full {
                    continue;
                }
                let sum: u32 = (0..colours).map(|index| channel(pixel, index)).sum();
                match shades[sum as usize] {
                    Shade::Free => *cell = Cell::Free,
                    Shade::Unknown => unknown += 1,
                    Shade::Blocked => {}
                }
            }
        }
        (grid, unknown)
    }
}
