//! What RAPTOR knows of each stop in each state, and the rides that led there.

use super::{earliest_boarding::EarliestBoarding, query::RaptorQuery};
use crate::{
    modes::State,
    network::StopId,
    transit::{leg::TransitLeg, schedule::DatedRunId, time::Time},
    units::Seconds,
};

/// An index into the boardings.
pub type BoardingId = u32;

pub const NO_BOARDING: BoardingId = u32::MAX;

/// Getting off the vehicle of a boarding, at a position of its route.
#[derive(Clone, Copy, Default)]
pub struct Alighting {
    pub boarding: BoardingId,
    pub position: u32,
}

impl Alighting {
    /// What comes before the first boarding of a journey.
    pub const NONE: Self = Self { boarding: NO_BOARDING, position: 0 };
}

#[derive(Clone, Copy)]
pub struct Boarding {
    pub run: DatedRunId,
    pub position: u32,
    pub previous: Alighting,
    pub seated: bool,
}

/// The earliest arrival by a ride at one stop in one state.
#[derive(Clone, Copy)]
pub struct ArrivalLabel {
    pub time: Time,
    pub alighting: Alighting,
    /// The last round that improved it.
    round: u8,
    /// The duration of the best target offset here.
    egress: Seconds,
}

const NO_EGRESS: Seconds = Seconds::new(Time::NEVER.get());
const BLANK: ArrivalLabel =
    ArrivalLabel { time: Time::NEVER, alighting: Alighting::NONE, round: u8::MAX, egress: NO_EGRESS };

/// The end of a journey that reaches a target.
pub struct TargetArrival {
    /// After the egress.
    pub time: Time,
    pub rides: u8,
    last: Alighting,
}

#[derive(Default)]
pub struct Labels {
    /// With ever more rides and ever earlier times.
    pub pareto_set: Vec<TargetArrival>,
    /// Journeys must end before this. It falls to the best arrival so far.
    pub(super) ends_before: Time,
    pub(super) round: u8,
    /// These two are by [index](Self::index).
    pub(super) arrivals: Vec<ArrivalLabel>,
    pub(super) earliest_boarding: EarliestBoarding<Alighting>,
    /// The arrivals that this round improved.
    pub(super) marked: Vec<(State, StopId)>,
    pub(super) boardings: Vec<Boarding>,
    /// In a range search, by index and then by round: the earliest arrival of the searches before. Otherwise empty.
    pub(super) earlier_searches: Vec<Time>,
    /// The indices of the arrivals that are not blank.
    touched: Vec<u32>,
    stop_count: usize,
    state_count: usize,
    max_rides: usize,
}

impl Labels {
    /// Forgets all but the earlier searches of a range search, and notes the query's targets.
    pub(super) fn reset(&mut self, query: &RaptorQuery) {
        for index in self.touched.drain(..) {
            self.arrivals[index as usize] = BLANK;
        }
        self.stop_count = query.view.table.stops.len();
        self.state_count = query.automaton.state_count();
        self.max_rides = query.max_rides.into();
        let label_count = self.state_count * self.stop_count;
        self.arrivals.resize(label_count.max(self.arrivals.len()), BLANK);
        self.earliest_boarding.reset(label_count);
        self.marked.clear();
        self.boardings.clear();
        self.pareto_set.clear();
        self.round = 0;
        self.ends_before = query.ends_before;
        for target in query.targets {
            let index = self.index(target.state, target.stop);
            let label = &mut self.arrivals[index];
            label.egress = label.egress.min(target.duration);
            self.touched.push(index as u32);
        }
    }

    /// Labels lie in order of state, then of stop.
    #[inline(always)]
    pub(super) fn index(&self, state: State, stop: StopId) -> usize {
        usize::from(state) * self.stop_count + stop.index()
    }

    /// Records an arrival by a ride, if it is the earliest so far.
    #[inline]
    pub(super) fn alight(&mut self, state: State, stop: StopId, time: Time, alighting: Alighting) {
        let index = self.index(state, stop);
        if time >= self.arrivals[index].time || !self.improves_on_earlier_searches(index, time) {
            return;
        }
        let label = &mut self.arrivals[index];
        if label.round != self.round {
            self.marked.push((state, stop));
            self.touched.push(index as u32);
        }
        *label = ArrivalLabel { time, alighting, round: self.round, egress: label.egress };
        let at_target = time + label.egress;
        if at_target < self.ends_before {
            self.ends_before = at_target;
            self.pareto_set.pop_if(|slower| slower.rides == self.round);
            self.pareto_set.push(TargetArrival { time: at_target, rides: self.round, last: alighting });
        }
    }

    /// Also remembers `time` for this round and the later ones.
    #[inline]
    fn improves_on_earlier_searches(&mut self, index: usize, time: Time) -> bool {
        if self.earlier_searches.is_empty() {
            return true;
        }
        let by_round = &mut self.earlier_searches[index * self.max_rides..][..self.max_rides];
        let from_this_round = &mut by_round[usize::from(self.round) - 1..];
        if time >= from_this_round[0] {
            return false;
        }
        for earliest in from_this_round {
            *earliest = time.min(*earliest);
        }
        true
    }

    pub(super) fn add_boarding(&mut self, boarding: Boarding) -> BoardingId {
        self.boardings.push(boarding);
        self.boardings.len() as BoardingId - 1
    }

    /// The legs of a journey found, in the order and positions of the view.
    pub fn legs(&self, arrival: &TargetArrival) -> Vec<TransitLeg> {
        let mut legs = Vec::new();
        let mut alighting = arrival.last;
        while alighting.boarding != NO_BOARDING {
            let Boarding { run, position, previous, seated } = self.boardings[alighting.boarding as usize];
            legs.push(TransitLeg {
                run,
                board: position as usize,
                alight: alighting.position as usize,
                seated,
            });
            alighting = previous;
        }
        legs.reverse();
        legs
    }

    /// The earliest arrival by a ride at `stop` in `state`, or [`Time::NEVER`].
    #[inline]
    pub fn arrival(&self, state: State, stop: StopId) -> Time {
        self.arrivals[self.index(state, stop)].time
    }

    /// Every arrival by a ride. Some come more than once.
    pub fn all_arrivals(&self) -> impl Iterator<Item = (State, StopId, Time)> {
        self.touched.iter().filter_map(|&index| {
            let index = index as usize;
            let time = self.arrivals[index].time;
            let state = (index / self.stop_count) as State;
            (time < Time::NEVER).then(|| (state, StopId::new(index % self.stop_count), time))
        })
    }

    /// The earliest arrival by a ride at `stop`, in any state.
    #[inline]
    pub fn earliest_arrival(&self, stop: StopId) -> Time {
        let times = (0..self.state_count as State).map(|state| self.arrival(state, stop));
        times.fold(Time::NEVER, Time::min)
    }

    /// The earliest time at which the traveller is ready to board at `stop`, in any state.
    #[inline]
    pub fn earliest_boarding(&self, stop: StopId) -> Time {
        let labels =
            (0..self.state_count as State).map(|state| self.earliest_boarding.get(self.index(state, stop)));
        labels.fold(Time::NEVER, |earliest, label| earliest.min(label.time()))
    }
}
