//! The reply to `match`.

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
}
