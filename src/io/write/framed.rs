//! Beacons for an export, where the work was done in a frame.

use super::beacons::NoDecimalBeacon;
use super::portable::{PortableBeacons, portable_beacons};
use crate::algorithms::Parts;
use crate::arith::Point;
use crate::io::frame::Frame;
use crate::polygon::Polygon;

/// [`portable_beacons`] for a plan in a [`Frame`].
///
/// The arguments, and all that `check` is given, are in local coordinates. The result
/// is in the user's, since those are what a file holds and a tool rounds.
///
/// ```
/// use beaconry::io::{FloorOptions, portable_beacons_in, read_floor};
/// use beaconry::{Point, Polygon, cover, verify_cover};
/// let mut options = FloorOptions::default();
/// options.lonlat = true;
/// let floor = read_floor(b"POLYGON ((10 60, 10.001 60, 10 60.001))", &options)?;
/// let beacons = cover(&floor.parts[0])?.beacons;
/// let covers = |part: &Polygon, own: &[Point]| verify_cover(part, own).is_ok_and(|v| v.holds());
/// let written = portable_beacons_in(&floor.frame, &floor.parts, &beacons, &[], covers)?.beacons;
/// assert!(covers(&floor.parts[0], &floor.frame.to_local(&written)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn portable_beacons_in(
    frame: &Frame,
    parts: &[Polygon],
    beacons: &[Point],
    fixed: &[Point],
    mut check: impl FnMut(&Polygon, &[Point]) -> bool,
) -> Result<PortableBeacons, NoDecimalBeacon> {
    /// A part is checked as it is and as two kinds of doubles, again and again.
    const REMEMBERED: usize = 3;
    struct Converted {
        user: Polygon,
        local: Polygon,
    }

    let mut recent: Vec<Converted> = Vec::new();
    let check_locally = |part: &Polygon, own: &[Point]| {
        let converted = match recent.iter().position(|known| known.user == *part) {
            Some(position) => recent.remove(position),
            None => Converted {
                user: part.clone(),
                local: frame.to_local(part),
            },
        };
        let holds = check(&converted.local, &frame.to_local(own));
        recent.insert(0, converted);
        recent.truncate(REMEMBERED);
        holds
    };
    let parts = Parts::new(frame.to_user(parts));
    let (beacons, fixed) = (frame.to_user(beacons), frame.to_user(fixed));
    portable_beacons(&parts, &beacons, &fixed, check_locally)
}
