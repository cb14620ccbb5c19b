//! Why a method stopped before it had given all its journeys.

use crate::{route::RouteError, search::Capped};

pub enum Halt {
    /// The search used up its budget. The journeys found before that are still valid.
    Capped,
    /// The request cannot be answered.
    Failed(RouteError),
}

impl From<Capped> for Halt {
    fn from(_: Capped) -> Self {
        Self::Capped
    }
}

impl From<RouteError> for Halt {
    fn from(cause: RouteError) -> Self {
        Self::Failed(cause)
    }
}
