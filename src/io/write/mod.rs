//! Results as text.

mod beacons;
mod exact;
mod export;
mod file;
mod geometry;
mod layer;
mod rounding;

pub use beacons::{NoDecimalBeacon, decimal_beacons};
pub use exact::{json_point, json_points, json_polygon, pol};
pub use export::{Export, ExportFormat, export};
pub use file::write_file;
pub use layer::Layer;

use std::fmt::{self, Display};

/// The items, with commas between them.
fn listed<I: Iterator<Item: Display>>(items: impl Fn() -> I) -> impl Display {
    fmt::from_fn(move |f| {
        items().enumerate().try_for_each(|(index, item)| {
            f.write_str(if index == 0 { "" } else { ", " })?;
            item.fmt(f)
        })
    })
}
