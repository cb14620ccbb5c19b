//! The replies to the two forms of `match`.

use super::carpool::CarpoolReply;
use crate::api::error::Error;

reply_types! {
    /// The offers that suit a passenger best.
    pub struct MatchReply {
        /// The most time saved first. An offer whose times or limits allow no meeting is not among them.
        pub matches: Vec<Match>,
        /// The offers that cannot be driven on this network.
        pub refused: Vec<RefusedOffer>,
    }

    /// One offer, and the best way to share its ride.
    pub struct Match {
        /// An index into the request's `offers`.
        pub offer: u32,
        /// The ride. In JSON its fields stand in the match itself.
        #[serde(flatten)]
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub carpool: CarpoolReply,
    }

    /// An offer that was left out, because it cannot be driven.
    pub struct RefusedOffer {
        /// An index into the request's `offers`.
        pub offer: u32,
        /// Why it cannot.
        pub error: Error,
    }

    /// The passengers who suit a driver best.
    pub struct MatchPassengersReply {
        /// Each as the only passenger, the most time saved first. One with whom no meeting is possible is not among them.
        pub matches: Vec<PassengerMatch>,
        /// The best match, joined by as many others as there are seats for and save time. A heuristic chooses those.
        /// Absent if no match saves time.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub carpool: Option<FullCar>,
        /// The passengers who cannot be placed on this network.
        pub refused: Vec<RefusedPassenger>,
    }

    /// One passenger, and the best way to share the ride with them.
    pub struct PassengerMatch {
        /// An index into the request's `passengers`.
        pub passenger: u32,
        /// The ride. In JSON its fields stand in the match itself.
        #[serde(flatten)]
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub carpool: CarpoolReply,
    }

    /// The passengers to take together.
    pub struct FullCar {
        /// For each of its `passengers`: an index into the request's `passengers`.
        pub passenger_indices: Vec<u32>,
        /// The ride. In JSON its fields stand in the carpool itself.
        #[serde(flatten)]
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub carpool: CarpoolReply,
    }

    /// A passenger who was left out, because they cannot be placed.
    pub struct RefusedPassenger {
        /// An index into the request's `passengers`.
        pub passenger: u32,
        /// Why they cannot.
        pub error: Error,
    }
}
