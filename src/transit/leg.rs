//! One leg aboard a vehicle.

use super::schedule::DatedRunId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TransitLeg {
    pub run: DatedRunId,
    /// These two are positions among the calls of the run's pattern.
    pub board: usize,
    pub alight: usize,
    /// Whether the traveller stays aboard from the leg before.
    pub seated: bool,
}
