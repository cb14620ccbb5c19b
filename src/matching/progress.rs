//! How far an assignment has come.

use std::ops::{ControlFlow, RangeInclusive};

reply_types! {
    /// How far `assign` has come.
    #[derive(Copy)]
    pub struct AssignProgress {
        /// What it is doing.
        pub stage: AssignStage,
        /// An estimate of the share of all the work that is done, from 0 to 1. It never falls.
        pub done: f64,
    }
}

/// The stages of `assign`, in order.
#[derive(serde::Serialize, Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum AssignStage {
    /// Finding each person on the network, and their journey alone.
    Placing,
    /// Working out which drivers might suit each passenger.
    Comparing,
    /// Choosing the first passenger of each car.
    Pairing,
    /// Filling the further seats.
    Filling,
    /// Writing out everyone's journey.
    Describing,
}

impl AssignStage {
    /// Its usual share of the work.
    fn span(self) -> RangeInclusive<f64> {
        match self {
            Self::Placing => 0.0..=0.05,
            Self::Comparing => 0.05..=0.3,
            Self::Pairing => 0.3..=0.65,
            Self::Filling => 0.65..=0.9,
            Self::Describing => 0.9..=1.0,
        }
    }
}

/// The caller has asked for the work to stop.
pub struct Cancelled;

pub struct Reporter<'r> {
    listener: &'r mut dyn FnMut(AssignProgress) -> ControlFlow<()>,
    done: f64,
}

impl<'r> Reporter<'r> {
    pub fn new(listener: &'r mut dyn FnMut(AssignProgress) -> ControlFlow<()>) -> Self {
        Self { listener, done: 0.0 }
    }

    /// Tells that `count` of the `total` steps of `stage` are done.
    pub fn report(&mut self, stage: AssignStage, count: usize, total: usize) -> Result<(), Cancelled> {
        let span = stage.span();
        let share = if count < total { count as f64 / total as f64 } else { 1.0 };
        self.done = self.done.max(span.end() - (1.0 - share) * (span.end() - span.start()));
        match (self.listener)(AssignProgress { stage, done: self.done }) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Cancelled),
        }
    }
}
