//! A passenger's two parts.
//!
//! The *near* part is the one at the end whose time the passenger gave: it needs one search. The *far* part
//! depends on when the ride is, and needs a profile. All times here are seconds elapsed from the given time
//! towards the other end, so the same code serves `departAt` and `arriveBy`.

use super::{
    meeting_points::MeetingPoints,
    party::Passenger,
    prospect::{Optimism, Prospect},
    ride::Ride,
};
use crate::{
    network::Point,
    route::{
        Direction, HORIZON, Part, Router, SECOND,
        fan::{Fan, FanSearch, Profile, Window},
    },
    search::{Budget, Capped, Cost, Node},
};

/// What is known of a passenger, for a search in one direction, whatever the cost that it must beat.
pub struct Rider<'a> {
    pub passenger: &'a Passenger<'a>,
    /// Whether the search starts from the end whose time this passenger gave.
    pub leads: bool,
    /// That time, on the clock of the search.
    offset: i32,
    /// For the part that the search meets after the ride.
    pub last_part: Optimism,
    prospect: &'a Prospect,
    /// The most that ending the ride at a kerb can gain on the prospect.
    kerb_gain: Cost,
}

impl<'a> Rider<'a> {
    pub fn new(
        passenger: &'a Passenger<'a>,
        prospect: &'a Prospect,
        points: &MeetingPoints,
        direction: Direction,
        offset: i32,
    ) -> Self {
        let (query, back) = (&passenger.query, direction.opposite());
        let last_part = prospect.last_part.with_kerbs(query, back, &points.kerbs);
        let mut kerb_gain = 0;
        for (site, _) in points.taps(direction).extras() {
            let rest = Cost::from(last_part.seconds(site)) * SECOND;
            points.for_each_root(site, back, |state, cost| {
                kerb_gain = kerb_gain.max(prospect.ahead(query, state) - cost - rest)
            });
        }
        Self { passenger, leads: query.direction == direction, offset, last_part, prospect, kerb_gain }
    }

    /// Sharpens the bounds on the last part, as far as `radius`.
    pub fn widen(&mut self, points: &MeetingPoints, direction: Direction, radius: i32) {
        let (query, back) = (&self.passenger.query, direction.opposite());
        if radius > self.last_part.radius
            && let Some(wider) = self.last_part.widened(query, radius)
        {
            self.last_part = wider.with_kerbs(query, back, &points.kerbs);
        }
    }

    /// From the clock of the search.
    #[inline]
    pub fn elapsed(&self, time: i32) -> i32 {
        if self.leads { time - self.offset } else { self.offset - time }
    }

    /// To the clock of the search.
    #[inline]
    pub fn time(&self, elapsed: i32) -> i32 {
        if self.leads { self.offset + elapsed } else { self.offset - elapsed }
    }

    /// A lower bound from being in the car at `state` to the end that the search runs towards.
    #[inline]
    pub fn ahead(&self, state: Node) -> Cost {
        (self.prospect.ahead(&self.passenger.query, state) - self.kerb_gain).max(0)
    }

    /// The times at which a leader's last part could make one of `rides` cheaper than `cost`. Each ride comes with
    /// a lower bound that counts this part at its own.
    pub fn last_part_window<'r>(
        &self,
        rides: impl Iterator<Item = &'r (Ride, i32)>,
        cost: i32,
    ) -> Option<Window> {
        let (mut starts, mut first_end, mut last_end, mut longest) = (Vec::new(), i32::MAX, 0, 0);
        for (ride, least) in rides {
            let start = self.elapsed(ride.end());
            let first = start + self.last_part.seconds(ride.site);
            let last = first + cost - 1 - least;
            (first_end, last_end, longest) =
                (first_end.min(first), last_end.max(last), longest.max(last - start));
            starts.push((ride.site, start));
        }
        (!starts.is_empty()).then_some(Window { ends: first_end..=last_end, starts, longest })
    }

    /// The seconds of a leader's last part from `point` at `time`, by a plain route.
    pub fn route_last_part(&self, point: Point, time: i32, router: &mut Router) -> Option<i32> {
        let own = &self.passenger.query;
        let query = own.at_point(point, own.direction).delayed(self.elapsed(time).min(HORIZON).into());
        Some(Part::find(query, router).ok()??.cost())
    }

    /// `longest`, or less for the part that leads to the pick-up, which is the one searched forward.
    fn limited(&self, direction: Direction, longest: i32) -> i32 {
        let access = self.passenger.max_access.filter(|_| direction == Direction::Forward);
        longest.min(access.unwrap_or(HORIZON)).clamp(0, HORIZON)
    }

    pub fn near_part(
        &self,
        points: &MeetingPoints,
        longest: i32,
        budget: &mut Budget,
    ) -> Result<Fan, Capped> {
        let query = &self.passenger.query;
        FanSearch::new(query, query.direction, &points.kerbs)
            .earliest(self.limited(query.direction, longest), budget)
    }

    pub fn far_part(
        &self,
        points: &MeetingPoints,
        window: Window,
        budget: &mut Budget,
    ) -> Result<Profile, Capped> {
        let (query, direction) = (&self.passenger.query, self.passenger.query.direction.opposite());
        let ends = *window.ends.start()..=HORIZON.min(*window.ends.end());
        let window = Window { ends, longest: self.limited(direction, window.longest), ..window };
        Profile::new(FanSearch::new(query, direction, &points.kerbs), &window, budget)
    }
}
