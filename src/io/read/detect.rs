//! Recognising a format by content.

use super::reader::Wanted;
use super::{Format, ReadError, wkt};

pub(super) fn format_of(text: &str, _: Wanted) -> Result<Format, ReadError> {
    let text = text.trim_start();
    Ok(if text.starts_with(['{', '[']) {
        Format::Json
    } else if wkt::starts(text) {
        Format::Wkt
    } else {
        Format::Pol
    })
}
