//! The replies to `route`, `roundTrip`, `kShortest` and `alternatives`.

use super::itinerary::{Itinerary, Place};

reply_types! {
    /// The best journeys between two places.
    pub struct RouteReply {
        /// The journeys that no other dominates in time and transfers, best time first. With a `window` they are
        /// in order of departure. Never empty.
        pub itineraries: Vec<Itinerary>,
    }

    /// The best parking place for a round trip, and the journeys through it.
    pub struct RoundTripReply {
        /// Where the vehicle is left. It is named after the car park, or else the street.
        pub parking: Place,
        /// The way from `from` to `to`, with its `cost`.
        pub outbound: Itinerary,
        /// The way back, with its `cost`.
        pub inbound: Itinerary,
        /// The seconds from `departAt` to arrival, plus those from `returnAt` to arrival.
        pub cost: u32,
    }

    /// The journeys that `kShortest` or `alternatives` found.
    pub struct ItinerariesReply {
        /// Each with its `cost`, the lowest first unless a `cycleCut` was given.
        pub itineraries: Vec<Itinerary>,
        /// The search hit its cap on work or memory, so there may be more than these.
        pub truncated: bool,
    }
}
