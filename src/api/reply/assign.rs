//! The reply to `assign`.

use super::carpool::CarpoolReply;
use crate::{api::error::Error, matching::AloneReason};

reply_types! {
    /// Who rides with whom. Everyone in the request is in one of `carpools`, or else in `alone`.
    pub struct AssignReply {
        /// In the order of their drivers. Each saves time in all, and takes no passenger longer than going alone.
        pub carpools: Vec<AssignedCarpool>,
        /// The drivers and then the passengers who are in no carpool, in the order of the request.
        pub alone: Vec<PersonAlone>,
        /// The seconds saved by all the carpools that have a `saved`.
        pub saved: u32,
        /// It is proved that no other carpools save more. That needs `pairsExact`, and no car with room for a second
        /// passenger.
        pub exact: bool,
        /// It is proved that the first passengers of the cars are the best choice for cars of one seat. It is false if
        /// the proof took too much work. Further seats are filled by a heuristic.
        pub pairs_exact: bool,
    }

    /// One car, and the way that its ride is shared.
    pub struct AssignedCarpool {
        /// An index into the request's `drivers`.
        pub driver_index: u32,
        /// For each of its `passengers`: an index into the request's `passengers`.
        pub passenger_indices: Vec<u32>,
        /// The ride. In JSON its fields stand in the carpool itself.
        #[serde(flatten)]
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub carpool: CarpoolReply,
    }

    /// Someone who is in no carpool.
    pub struct PersonAlone {
        /// Which list of the request they are in.
        pub role: Role,
        /// An index into that list.
        pub index: u32,
        /// Why they are in no carpool.
        pub reason: AloneReason,
        /// The seconds that their journey costs alone. Absent if they have none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub cost: Option<u32>,
        /// With the reason `notPlaced`: what is wrong.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub error: Option<Error>,
    }
}

/// A person's part in a carpool.
#[derive(serde::Serialize, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Role {
    /// They offer a ride.
    Driver,
    /// They want one.
    Passenger,
}
