//! The user's coordinates, and the local ones in which the work is done.
//!
//! `degrees` lays a frame on the ground, `mapping` converts one point, and `located`
//! converts whatever holds points.

mod degrees;
mod located;
mod mapping;

pub use degrees::FrameError;
pub use located::Located;
pub(super) use mapping::Mapping;

use crate::arith::Point;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// An exact conversion between the user's coordinates and *local* ones.
///
/// Attraction depends on angles, so a plan in degrees must be worked on in metres.
/// And a map with a yaw is rectilinear, with short numbers, only along its own axes.
/// Convert what goes in with [`to_local`](Self::to_local), and what comes out with
/// [`to_user`](Self::to_user). Each undoes the other exactly. The default frame
/// changes nothing.
///
/// ```
/// use beaconry::{Polygon, cover, io::Frame, verify_cover};
/// let corners = ["10,60", "10.0002,60", "10.0002,60.0001", "10,60.0001"];
/// let room = Polygon::new(corners.map(|text| text.parse::<beaconry::Point>().unwrap()))?;
/// let frame = Frame::lonlat(room.vertices())?;
/// let ground = frame.to_local(&room);
/// assert_eq!(ground.area().round().to_string(), "124"); // square metres
///
/// let in_degrees = frame.to_user(&cover(&ground)?.beacons);
/// assert!(room.vertices().contains(&in_degrees[0]));
/// assert!(verify_cover(&ground, &frame.to_local(&in_degrees))?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frame(Option<Box<Conversion>>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Conversion {
    kind: Kind,
    to_user: Mapping,
    to_local: Mapping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Lonlat,
    Turned,
}

impl Frame {
    /// The frame of a plan with these points, in WGS 84 longitude and latitude. Local
    /// coordinates are metres east and north of a round point near the plan's middle.
    ///
    /// The scales come from the ellipsoid's two radii there. They are kept as degrees
    /// in a metre, to five digits, so a local decimal is a decimal in degrees too. The
    /// same points give the same frame on every machine.
    ///
    /// # Errors
    /// A point is out of the range of degrees, or the plan is so large that lengths
    /// or directions in it would be off by more than 0.1%.
    pub fn lonlat<'a>(points: impl IntoIterator<Item = &'a Point>) -> Result<Self, FrameError> {
        let degrees::Ground {
            origin,
            east,
            north,
        } = degrees::ground_of(points)?;
        let zero = BigRational::zero;
        let rows = [[east, zero()], [zero(), north]];
        Ok(Self::new(Kind::Lonlat, Mapping::new(rows, &origin)))
    }

    /// Local coordinates that are turned about `origin`. The squares of `cos` and
    /// `sin` must add up to 1.
    pub(super) fn turned(origin: &Point, cos: &BigRational, sin: &BigRational) -> Self {
        let rows = [[cos.clone(), -sin], [sin.clone(), cos.clone()]];
        Self::new(Kind::Turned, Mapping::new(rows, origin))
    }

    /// The frame in which the local points (0, 0), (1, 0) and (0, 1) are these three of
    /// the user's. With [`to_user`](Self::to_user), this stores a frame and restores it.
    ///
    /// `None` unless they scale the two axes, for `lonlat`, or else turn them.
    ///
    /// ```
    /// use beaconry::{Point, io::Frame};
    /// let frame = Frame::lonlat(&["10,60".parse::<Point>()?])?;
    /// let images = [(0, 0), (1, 0), (0, 1)].map(|local| frame.to_user(&Point::from(local)));
    /// assert_eq!(Frame::through(&images, true), Some(frame));
    /// assert_eq!(Frame::through(&images, false), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn through([origin, along_x, along_y]: &[Point; 3], lonlat: bool) -> Option<Self> {
        let (a, c) = (along_x.x() - origin.x(), along_x.y() - origin.y());
        let (b, d) = (along_y.x() - origin.x(), along_y.y() - origin.y());
        let (kind, is_of_kind) = if lonlat {
            let keeps_axes = b.is_zero() && c.is_zero();
            (
                Kind::Lonlat,
                keeps_axes && a.is_positive() && d.is_positive(),
            )
        } else {
            let keeps_lengths = (&a * &a + &c * &c).is_one();
            (Kind::Turned, keeps_lengths && a == d && b == -&c)
        };
        is_of_kind.then(|| Self::new(kind, Mapping::new([[a, b], [c, d]], origin)))
    }

    fn new(kind: Kind, to_user: Mapping) -> Self {
        Self(Some(Box::new(Conversion {
            kind,
            to_local: to_user.inverse(),
            to_user,
        })))
    }

    /// Whether local coordinates are the user's own.
    pub fn is_identity(&self) -> bool {
        self.0.is_none()
    }

    /// Whether the user's coordinates are degrees, and the local ones metres.
    pub fn is_lonlat(&self) -> bool {
        self.0.as_ref().is_some_and(|own| own.kind == Kind::Lonlat)
    }

    /// Whether the local axes are those of a map with a yaw.
    pub fn is_turned(&self) -> bool {
        self.0.as_ref().is_some_and(|own| own.kind == Kind::Turned)
    }

    /// Converts an area that was measured in the user's coordinates.
    pub(super) fn area_to_local(&self, area: BigRational) -> BigRational {
        match &self.0 {
            Some(conversion) => area * conversion.to_local.determinant(),
            None => area,
        }
    }

    /// Converts from the user's coordinates.
    pub fn to_local<T: Located + ?Sized>(&self, item: &T) -> T::Owned {
        match &self.0 {
            Some(conversion) => item.mapped(&conversion.to_local),
            None => item.to_owned(),
        }
    }

    /// Converts to the user's coordinates.
    pub fn to_user<T: Located + ?Sized>(&self, item: &T) -> T::Owned {
        match &self.0 {
            Some(conversion) => item.mapped(&conversion.to_user),
            None => item.to_owned(),
        }
    }
}
