//! Results as text, and text into files. May use `frame`.
//!
//! | Files | Job |
//! |---|---|
//! | `exact` | `.pol` and our JSON, which hold any rational |
//! | `export`, `layer`, `geometry`, `rounding`, `dxf` | GeoJSON, WKT, CSV and DXF, which hold decimals |
//! | `beacons`, `mover` | Decimal beacons that still do their job |
//! | `portable`, `harden`, `doubles`, `framed` | Beacons that also do it as doubles |
//! | `file` | Files that are written whole or not at all |

mod beacons;
mod doubles;
mod dxf;
mod exact;
mod export;
mod file;
mod framed;
mod geometry;
mod harden;
mod layer;
mod mover;
mod portable;
mod rounding;

pub use beacons::{NoDecimalBeacon, decimal_beacons};
pub use exact::{json_point, json_points, json_polygon, pol};
pub use export::{Export, ExportFormat, export};
pub use file::{Destination, write_file};
pub use framed::portable_beacons_in;
pub use layer::Layer;
pub use portable::{PortableBeacons, portable_beacons};

use std::fmt::{self, Display};

/// The items, with commas between them.
fn listed<I: Iterator<Item: Display>>(items: impl Fn() -> I) -> impl Display {
    fmt::from_fn(move |f| {
        for (index, item) in items().enumerate() {
            if index > 0 {
                f.write_str(", ")?;
            }
            item.fmt(f)?;
        }
        Ok(())
    })
}
