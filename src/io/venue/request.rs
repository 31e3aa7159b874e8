//! What a caller can choose about placing beacons.

use super::{Job, VenueError};
use crate::algorithms::Progress;
use crate::arith::Point;
use std::fmt;
use std::str::FromStr;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// A way to place beacons. Its text is its name on the command line.
///
/// ```
/// use beaconry::io::Method;
/// assert_eq!("tight".parse::<Method>()?, Method::Tight);
/// assert_eq!(Method::Auto.to_string(), "auto");
/// # Ok::<(), beaconry::io::VenueError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Few beacons in any polygon, as a [`Placer`](crate::Placer) finds them.
    Auto,
    /// The construction of Bae, Shin and Vigneron, for simple rectilinear polygons.
    Theorem,
    /// Their construction for monotone rectilinear polygons.
    Monotone,
    /// For routing only: [`tight_route`](crate::tight_route).
    Tight,
    /// The fewest among candidate sites. It needs the feature `optimize`.
    Minimum,
    /// For covering only: the fewest at any points. It needs the feature `optimize`.
    Anywhere,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Theorem,
        Self::Monotone,
        Self::Tight,
        Self::Minimum,
        Self::Anywhere,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Theorem => "theorem",
            Self::Monotone => "monotone",
            Self::Tight => "tight",
            Self::Minimum => "minimum",
            Self::Anywhere => "anywhere",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = VenueError;

    fn from_str(text: &str) -> Result<Self, VenueError> {
        if let Some(&method) = Self::ALL.iter().find(|method| method.name() == text) {
            return Ok(method);
        }
        let names: Vec<_> = Self::ALL.iter().map(|method| method.name()).collect();
        Err(VenueError::request(format!(
            "{text:?} is no method; expected one of {}",
            names.join(", ")
        )))
    }
}

/// How [`Venue::place`](super::Venue::place) places. Start from the default, and set
/// fields. Points are in the user's coordinates.
///
/// ```
/// use beaconry::io::{Job, Method, PlaceOptions, Venue};
/// let venue = Venue::from(beaconry::generate(beaconry::Family::Comb, 24, 0)?);
/// let mut options = PlaceOptions::default();
/// options.method = Some(Method::Theorem);
/// assert_eq!(venue.place(Job::Cover, &options)?.bound, Some(4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct PlaceOptions<'a> {
    /// `None` is [`Method::Auto`], or [`Method::Minimum`] if `sites` or `keep` is given.
    pub method: Option<Method>,
    /// The only places where [`Method::Minimum`] may put beacons.
    pub sites: Option<&'a [Point]>,
    /// Beacons that are installed already.
    pub keep: Option<&'a [Point]>,
    /// When a search stops and gives its best so far, verified. `None` is no limit for
    /// [`Method::Auto`], and a minute for a proof. With `Duration::MAX` the clock is
    /// never read.
    pub time_limit: Option<Duration>,
    /// Seeds the random choices of a search.
    pub seed: u64,
    /// Whether a construction skips its verdict. A search checks its result in any case.
    pub no_verify: bool,
    /// Whether a search for the fewest also proves its lower bounds, for
    /// [`Placed::certificate`](super::Placed::certificate). A tolerance is then refused.
    pub certify: bool,
    /// Ends a search as the time limit does, once it is set.
    pub cancel_flag: Option<&'a AtomicBool>,
    /// Is told how far a search has come, in one part after another.
    pub on_progress: Option<&'a (dyn Fn(Progress) + Sync)>,
}

impl PlaceOptions<'_> {
    /// The method that these options ask for, with or without a tolerance.
    ///
    /// # Errors
    /// The options do not go together, or do not suit the job.
    pub fn method_for(&self, job: Job, has_tolerance: bool) -> Result<Method, VenueError> {
        let has_lists = self.sites.is_some() || self.keep.is_some();
        let method = match self.method {
            Some(method) => method,
            None if has_lists => Method::Minimum,
            None => Method::Auto,
        };
        let conflict = match method {
            Method::Minimum => return Ok(method),
            _ if has_tolerance && method != Method::Auto => {
                "--tolerance goes with --method auto or minimum"
            }
            Method::Anywhere if self.sites.is_some() => {
                "--method anywhere has no list of sites; --sites goes with --method minimum"
            }
            Method::Anywhere if job == Job::Route => {
                "--method anywhere is for `cover`; `path --place` does the same for one journey"
            }
            Method::Anywhere => return Ok(method),
            _ if has_lists => "--sites and --keep go with --method minimum",
            Method::Tight if job == Job::Cover => {
                "--method tight is for `route`; for covering, --method theorem is tight already"
            }
            _ => return Ok(method),
        };
        Err(VenueError::request(conflict))
    }

    /// The note on a search that ended before `goal`, such as "the minimum was proved".
    pub(super) fn early_end(&self, goal: &str) -> String {
        let is_set = |flag: &AtomicBool| flag.load(std::sync::atomic::Ordering::Relaxed);
        let cause = if self.cancel_flag.is_some_and(is_set) {
            "interrupted"
        } else {
            "stopped at a limit"
        };
        format!("{cause} before {goal}; this is the best placement so far")
    }
}

impl fmt::Debug for PlaceOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PlaceOptions")
            .field("method", &self.method)
            .field("time_limit", &self.time_limit)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}

/// Hands the seed, the flag and the observer of some options to a search of any kind.
macro_rules! controlled {
    ($search:expr, $options:expr) => {{
        let mut search = $search.seed($options.seed);
        if let Some(flag) = $options.cancel_flag {
            search = search.cancel_flag(flag);
        }
        if let Some(observer) = $options.on_progress {
            search = search.on_progress(observer);
        }
        search
    }};
}
pub(super) use controlled;
