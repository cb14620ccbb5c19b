//! The fields that say how people meet a car, shared by every request that plans a carpool.

use super::{
    fields::{Fields, FromFields},
    limits::at_most,
};
use crate::{api::error::Error, carpool::Rules};

/// In seconds, for each of the three fields.
const LONGEST: u32 = 1800;

request_types! {
    /// How people meet a car. Each time is in seconds, up to 1,800.
    #[derive(Default)]
    pub struct MeetingRules {
        /// How long the car stands at each pick-up and drop-off. The default is 60.
        pub boarding_time: Option<u32>,
        /// The least time to spare at a change between the car and transit. The time that the car stands counts
        /// towards it. The default is 60.
        pub transfer_slack: Option<u32>,
        /// How much the total cost may exceed the best, for places that are easier to meet at: a door, a car park,
        /// a lay-by, a stop or a named corner. The default is 0.
        pub meeting_tolerance: Option<u32>,
    }
}

impl MeetingRules {
    pub(crate) fn resolve(&self) -> Result<Rules, Error> {
        let seconds = |field: &str, given: Option<u32>, default: i32| match given {
            Some(seconds) => at_most(field, seconds, LONGEST).map(|seconds| seconds as i32),
            None => Ok(default),
        };
        let default = Rules::default();
        Ok(Rules {
            boarding: seconds("boardingTime", self.boarding_time, default.boarding)?,
            slack: seconds("transferSlack", self.transfer_slack, default.slack)?,
            tolerance: seconds("meetingTolerance", self.meeting_tolerance, default.tolerance)?,
        })
    }
}

impl FromFields for MeetingRules {
    fn from_fields(fields: &mut Fields) -> Result<Self, Error> {
        Ok(Self {
            boarding_time: fields.optional("boardingTime")?,
            transfer_slack: fields.optional("transferSlack")?,
            meeting_tolerance: fields.optional("meetingTolerance")?,
        })
    }
}
