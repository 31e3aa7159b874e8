//! The steps of an argument for a lower bound. `docs/certificates.md` says what they mean.

use crate::util::index_type;

index_type! {
    /// One of the rows that were given.
    pub(crate) struct Demand;
}

/// Each step replaces the first open goal by others.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    not(feature = "optimize"),
    expect(dead_code, reason = "only a search takes steps")
)]
pub(crate) enum Step {
    /// With the row that makes it so, unless no column is needed or none is left.
    Plain(Option<Demand>),
    /// Groups that share no column, each with the columns that it needs.
    Split(Vec<(Vec<Demand>, usize)>),
    Prices(Vec<(Demand, usize)>),
    /// The rows of a column, which is taken and then left out.
    Branch(Vec<Demand>),
}
