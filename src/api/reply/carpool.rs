//! The reply to `carpool`. Every itinerary in it has its `cost`.

use super::itinerary::Itinerary;
use crate::carpool::MeetingKind;

reply_types! {
    /// The best way to share a ride. A person's cost is the seconds from `departAt` to arrival, or from departure
    /// to `arriveBy`, and every itinerary here has it.
    pub struct CarpoolReply {
        /// Where and when the passengers get in. With `separateStops` it is the first stop.
        pub pickup: MeetingPlace,
        /// Where and when the passengers get out. With `separateStops` it is the last stop.
        pub dropoff: MeetingPlace,
        /// The sum of everyone's cost, in seconds.
        pub cost: u32,
        /// The seconds saved against everyone going alone, which can be below 0. Absent if someone cannot go alone.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub saved: Option<i32>,
        /// It saves time in total, or carries someone who cannot go alone.
        pub worthwhile: bool,
        /// It is proved that no carpool costs less, beyond `meetingTolerance`. If false, it is the best one found.
        pub exact: bool,
        /// What the ride means for the driver.
        pub driver: DriverReply,
        /// What it means for each passenger, in the order of the request.
        pub passengers: Vec<PassengerReply>,
        /// On request: the worthwhile meetings that no other dominates in detour and cost, least detour first.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub trade_off: Option<Vec<TradeOffPoint>>,
    }

    /// A pick-up or a drop-off.
    pub struct MeetingPlace {
        /// Latitude in degrees north, on WGS 84.
        pub lat: f64,
        /// Longitude in degrees east, on WGS 84.
        pub lon: f64,
        /// That of the car park, the lay-by or the stop, or else of the corner or the street.
        pub name: String,
        /// What people find there.
        pub kind: MeetingKind,
        /// When the car leaves the pick-up, or reaches the drop-off, in ISO 8601 with the network's offset.
        pub time: String,
    }

    /// The driver's part in a carpool.
    pub struct DriverReply {
        /// The whole drive, by way of every stop. Each leg with a passenger aboard is `shared`.
        pub itinerary: Itinerary,
        /// Where the car stops, in order.
        pub stops: Vec<DriverStop>,
        /// The drive without passengers.
        pub alone: Itinerary,
        /// Seconds of extra driving. It can be below 0: a passenger opens high-occupancy roads, and a stop at a
        /// door opens local streets.
        pub detour: i32,
        /// Seconds lost, waiting included.
        pub delay: i32,
    }

    /// A place where the car stops.
    pub struct DriverStop {
        /// Its `time` is when the car leaves if anyone gets in, and otherwise when it arrives. In JSON its fields
        /// stand in the stop itself.
        #[serde(flatten)]
        #[cfg_attr(feature = "typescript", ts(flatten))]
        pub place: MeetingPlace,
        /// Who gets in, as indices into the reply's `passengers`.
        pub boarding: Vec<u32>,
        /// Who gets out, in the same way.
        pub alighting: Vec<u32>,
    }

    /// One passenger's part in a carpool.
    pub struct PassengerReply {
        /// Where and when this passenger gets in.
        pub pickup: MeetingPlace,
        /// Where and when this passenger gets out.
        pub dropoff: MeetingPlace,
        /// The whole journey, in which one leg is `shared`.
        pub itinerary: Itinerary,
        /// The best journey without the ride. Absent if there is none.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub alone: Option<Itinerary>,
    }

    /// The best meeting for one limit on the detour: a request with this `detour` as its `maxDetour` has this cost.
    pub struct TradeOffPoint {
        /// The driver's seconds of extra driving. A detour below 0 is given as 0.
        pub detour: u32,
        /// The sum of everyone's cost, in seconds.
        pub cost: u32,
        /// The seconds saved against everyone going alone, which can be below 0. Absent if someone cannot go alone.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub saved: Option<i32>,
        /// Where and when the passengers get in.
        pub pickup: MeetingPlace,
        /// Where and when the passengers get out.
        pub dropoff: MeetingPlace,
    }
}
