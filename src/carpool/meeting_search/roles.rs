//! Who leads a search and who trails, and how their own times lie on its clock.

use crate::{
    carpool::{parts::Parts, party::Party},
    route::{Query, one_to_all::QueryNode},
    search::Direction,
};

/// Before any given time, and safe to add to.
const LONG_AGO: i32 = i32::MIN / 16;

/// One person's given time, on the clock of a search.
#[derive(Clone, Copy)]
pub struct Role {
    /// Whether the search starts from the end whose time this person gave.
    pub leads: bool,
    pub given_time: i32,
}

impl Role {
    /// From the clock of the search to the person's own.
    #[inline]
    pub fn elapsed(self, time: i32) -> i32 {
        if self.leads { time - self.given_time } else { self.given_time - time }
    }

    /// The inverse of [`Self::elapsed`].
    #[inline]
    pub fn time(self, elapsed: i32) -> i32 {
        if self.leads { self.given_time + elapsed } else { self.given_time - elapsed }
    }
}

pub struct Roles {
    /// Of the search.
    pub direction: Direction,
    pub driver: Role,
    pub passengers: Vec<Role>,
    /// The number of leaders, the driver included. It is at least 1.
    pub leader_count: i32,
    /// The sum of their given times.
    pub leader_times: i32,
}

impl Roles {
    pub fn new(party: &Party, direction: Direction) -> Self {
        let role = |query: &Query| Role {
            leads: query.direction == direction,
            given_time: query.time.elapsed_since(party.driver.query.time, direction).get(),
        };
        let leaders = || party.queries().map(role).filter(|role| role.leads);
        Self {
            direction,
            driver: role(&party.driver.query),
            passengers: party.queries().skip(1).map(role).collect(),
            leader_count: leaders().count() as i32,
            leader_times: leaders().map(|role| role.given_time).sum(),
        }
    }

    /// The leaders' costs up to `time`.
    #[inline]
    pub fn cost_until(&self, time: i32) -> i32 {
        self.leader_count * time - self.leader_times
    }

    /// The passengers who lead, with their indices.
    pub fn leaders(&self) -> impl Iterator<Item = (usize, Role)> {
        self.passengers.iter().copied().enumerate().filter(|(_, role)| role.leads)
    }

    /// The passengers who trail, with their indices.
    pub fn trailers(&self) -> impl Iterator<Item = (usize, Role)> {
        self.passengers.iter().copied().enumerate().filter(|(_, role)| !role.leads)
    }

    /// When the last of the leading passengers can leave `site`. `passengers` are all of them.
    #[inline]
    pub fn ready_at(&self, passengers: &[Parts], site: QueryNode) -> Option<i32> {
        let mut ready = LONG_AGO;
        for (index, role) in self.leaders() {
            ready = ready.max(role.time(passengers[index].near(site)?));
        }
        Some(ready)
    }

    /// No ride ends later, as someone has to arrive.
    pub fn deadline(&self) -> i32 {
        let trailing = self.passengers.iter().chain([&self.driver]).filter(|role| !role.leads);
        trailing.map(|role| role.given_time).min().unwrap_or(i32::MAX)
    }
}
