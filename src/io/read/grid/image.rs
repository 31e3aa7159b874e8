//! The PGM or PNG image of a ROS map.

use super::{Cell, Grid};
use crate::io::read::{ReadError, ReadErrorKind};
use image::{ImageDecoder, ImageReader, Limits};
use std::fmt::Display;
use std::path::Path;

/// The most memory that the decoded pixels may take.
const MAX_BYTES: u64 = 512 << 20;

/// `is_free` takes the sum of a pixel's colour channels, and that of white.
/// A pixel that is not opaque is unknown, and so not free.
pub(super) fn load(path: &Path, is_free: impl Fn(u32, u32) -> bool) -> Result<Grid, ReadError> {
    let failed = |cause: &dyn Display| {
        ReadError::new(
            ReadErrorKind::Image,
            format!("cannot read the image {path:?}: {cause}"),
        )
    };
    // Opening a pipe or a device could wait for ever.
    if !path.metadata().map_err(|error| failed(&error))?.is_file() {
        return Err(failed(&"it is not a file"));
    }
    let opened = ImageReader::open(path).and_then(ImageReader::with_guessed_format);
    let mut opened = opened.map_err(|error| failed(&error))?;
    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_BYTES);
    opened.limits(limits);
    let decoder = opened.into_decoder().map_err(|error| failed(&error))?;
    let (width, height) = decoder.dimensions();
    let (width, height, colour) = (width as usize, height as usize, decoder.color_type());
    Grid::check_size(width, height)?;
    if decoder.total_bytes() > MAX_BYTES {
        let message =
            format!("the pixels of {path:?} take more than the limit of {MAX_BYTES} bytes");
        return Err(ReadError::new(ReadErrorKind::TooLarge, message));
    }
    let mut bytes = vec![0; decoder.total_bytes() as usize];
    decoder
        .read_image(&mut bytes)
        .map_err(|error| failed(&error))?;

    let pixel_bytes = usize::from(colour.bytes_per_pixel());
    let wide = pixel_bytes > usize::from(colour.channel_count());
    let (colours, full) = (
        if colour.has_color() { 3 } else { 1 },
        if wide { 65_535 } else { 255 },
    );
    let channel = |pixel: &[u8], index: usize| match wide {
        true => u32::from(u16::from_ne_bytes([pixel[2 * index], pixel[2 * index + 1]])),
        false => u32::from(pixel[index]),
    };
    let white = full * colours as u32;
    let free: Vec<_> = (0..=white).map(|sum| is_free(sum, white)).collect();
    let (mut grid, mut pixels) = (Grid::new(width, height), bytes.chunks_exact(pixel_bytes));
    for row in 0..height {
        for (cell, pixel) in grid.row_from_top(row).iter_mut().zip(&mut pixels) {
            let sum: u32 = (0..colours).map(|index| channel(pixel, index)).sum();
            if free[sum as usize] && (!colour.has_alpha() || channel(pixel, colours) == full) {
                *cell = Cell::Free;
            }
        }
    }
    Ok(grid)
}
