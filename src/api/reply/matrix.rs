//! The reply to `matrix`.

reply_types! {
    /// The travel times between many places.
    pub struct MatrixReply {
        /// By origin, then by destination: the seconds from `departAt` to the earliest arrival, or from the latest
        /// departure to `arriveBy`. Null where there is no journey.
        pub durations: Vec<Vec<Option<u32>>>,
    }
}
