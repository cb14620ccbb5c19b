//! Separate stops by brute force: every order, every way for the car to stand at each stop, and waits of every length.
//!
//! It runs in the driver's direction, with times negated going backward. So "boarding" is alighting under `arriveBy`.

use std::collections::BTreeMap;

use serde_json::Value;
use waymeet::Planner;

use super::{Car, Direction, Driver, Passenger};

/// In seconds. Waiting on purpose helps only with mixed times, where each wait that is tried needs a route.
const WAIT_STEP: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Label {
    /// By passenger aboard: the place where they got in, if that is kept track of.
    pickups: [Option<usize>; 4],
    /// When the car leaves, or at the last stop when it arrives.
    time: i64,
    /// The passengers' costs that are settled.
    cost: i64,
    driving: i64,
}

/// Who has boarded and who has alighted, each as a bit for each passenger.
type Stage = (usize, usize);

struct BruteForce {
    car: Car,
    driver: Driver,
    passengers: Vec<Passenger>,
    most: i64,
    /// Whether nobody may get out where they got in. That takes many more labels.
    is_strict: bool,
    /// By stage and stand.
    labels: BTreeMap<(Stage, usize), Vec<Label>>,
    /// By passenger and place, and then by the time on their own clock.
    costs: BTreeMap<(usize, usize), BTreeMap<i64, i64>>,
}

/// The least cost of a tour, if that is at most `most`.
pub fn cheapest_tour(planner: &mut Planner, bytes: &[u8], request: &Value, most: i64) -> Option<i64> {
    let mut car = Car::new(planner, bytes, request)?;
    let driver = Driver::new(&mut car, request)?;
    let passengers = Passenger::all(planner, bytes, request, &car.places);
    let mut search = BruteForce {
        car,
        driver,
        passengers,
        most,
        is_strict: false,
        labels: BTreeMap::new(),
        costs: BTreeMap::new(),
    };
    if search.run()? == most {
        return Some(most);
    }
    search.is_strict = true;
    search.run()
}

impl BruteForce {
    fn run(&mut self) -> Option<i64> {
        let sign = self.sign();
        let everyone = (1 << self.passengers.len()) - 1;
        let stands: Vec<usize> =
            (0..self.car.stands.len()).filter(|&stand| self.place(stand).is_some()).collect();
        for &stand in &stands {
            if let Some((time, driving)) = self.driver.limit(&mut self.car, stand) {
                self.stop(
                    (0, 0),
                    stand,
                    Label { time: sign * time - self.driver.boarding, cost: 0, driving, pickups: [None; 4] },
                );
            }
        }
        let mut best = None;
        while let Some(&(stage, _)) = self.labels.keys().next() {
            let mut arrivals: BTreeMap<usize, Vec<Label>> = BTreeMap::new();
            for &from in &stands {
                for label in pareto_set(self.labels.remove(&(stage, from)).unwrap_or_default()) {
                    if stage == (everyone, everyone) {
                        best = best.into_iter().chain(self.whole_cost(from, label)).min();
                        continue;
                    }
                    for &to in &stands {
                        arrivals.entry(to).or_default().extend(self.drive(stage, [from, to], label));
                    }
                }
            }
            for (stand, labels) in arrivals {
                for label in pareto_set(labels) {
                    self.stop(stage, stand, label);
                }
            }
        }
        best.filter(|&cost| cost <= self.most)
    }

    fn sign(&self) -> i64 {
        self.driver.direction.sign()
    }

    fn place(&self, stand: usize) -> Option<usize> {
        self.car.stands[stand].place
    }

    fn leads(&self, passenger: usize) -> bool {
        self.passengers[passenger].direction == self.driver.direction
    }

    fn members(&self, group: usize) -> Vec<usize> {
        (0..self.passengers.len()).filter(|passenger| group >> passenger & 1 == 1).collect()
    }

    fn drive(&mut self, stage: Stage, [from, to]: [usize; 2], label: Label) -> Option<Label> {
        if self.place(from) == self.place(to) {
            return None;
        }
        let direction = self.driver.direction;
        let ends = if direction == Direction::Forward { [from, to] } else { [to, from] };
        let seconds = self.car.drive(ends, direction, Some(self.sign() * label.time), stage.0 != stage.1)?;
        let driving = label.driving + seconds;
        let is_within_limit = driving - self.driver.alone <= self.driver.max_detour;
        // Without a limit the driving does not matter, and would only keep labels apart.
        let driving = if self.driver.max_detour == i64::MAX { 0 } else { driving };
        is_within_limit.then_some(Label { time: label.time + seconds, driving, ..label })
    }

    /// How much more than is settled the tour may cost, beyond the time up to `label` of those who are not yet home.
    fn room(&self, alighted: usize, label: Label) -> i64 {
        let leaders = self.members(!alighted).into_iter().filter(|&passenger| self.leads(passenger));
        let given_times = leaders.map(|passenger| self.passengers[passenger].time).chain([self.driver.time]);
        self.most - label.cost - given_times.map(|time| (label.time - self.sign() * time).max(0)).sum::<i64>()
    }

    /// Tries every group to get out, and every group to get in.
    fn stop(&mut self, (boarded, alighted): Stage, stand: usize, arrival: Label) {
        let everyone = (1 << self.passengers.len()) - 1;
        for out in (0..=everyone).filter(|out| out & !(boarded & !alighted) == 0) {
            let Some(label) = self.alight(alighted, out, stand, arrival) else { continue };
            if alighted | out == everyone {
                self.labels.entry(((everyone, everyone), stand)).or_default().push(label);
                continue;
            }
            for group in (0..=everyone).filter(|group| group & boarded == 0 && group | out != 0) {
                let stage = (boarded | group, alighted | out);
                let labels = self.board(stage, group, stand, label).unwrap_or_default();
                self.labels.entry((stage, stand)).or_default().extend(labels);
            }
        }
    }

    fn alight(&mut self, alighted: usize, group: usize, stand: usize, mut label: Label) -> Option<Label> {
        let place = self.place(stand)?;
        for passenger in self.members(group) {
            if label.pickups[passenger].take() == Some(place) {
                return None;
            }
            if self.leads(passenger) {
                label.cost += self.cost(passenger, place, label.time, self.room(alighted | group, label))?;
            } else if label.time > self.sign() * self.passengers[passenger].limit(place)? {
                return None;
            }
        }
        Some(label)
    }

    /// Only a passenger with the other kind of time can gain by waiting, and no longer than until that time.
    fn board(&mut self, stage: Stage, group: usize, stand: usize, mut arrival: Label) -> Option<Vec<Label>> {
        let (place, sign) = (self.place(stand)?, self.sign());
        for passenger in self.members(group) {
            arrival.pickups[passenger] = self.is_strict.then_some(place);
        }
        let (leaders, others): (Vec<usize>, _) =
            self.members(group).iter().partition(|&&one| self.leads(one));
        let mut first = arrival.time + self.driver.boarding;
        for passenger in leaders {
            first = first.max(sign * self.passengers[passenger].limit(place)?);
        }
        let last =
            others.iter().map(|&passenger| sign * self.passengers[passenger].time).min().unwrap_or(first);
        let at_time = |time| {
            let mut label = Label { time, ..arrival };
            for &passenger in &others {
                label.cost += self.cost(passenger, place, time, self.room(stage.1, label))?;
            }
            (self.room(stage.1, label) >= 0).then_some(label)
        };
        Some(
            Vec::from_iter((first..=last).step_by(WAIT_STEP)).into_iter().rev().filter_map(at_time).collect(),
        )
    }

    /// A passenger's cost, if it is at most `most`. Routes are slow, so the cost at a better time rules out what it can.
    fn cost(&mut self, passenger: usize, place: usize, time: i64, most: i64) -> Option<i64> {
        let instant = self.sign() * time;
        let own = &mut self.passengers[passenger];
        let elapsed = own.direction.sign() * (instant - own.time);
        let known = self.costs.entry((passenger, place)).or_default();
        if known.range(..=elapsed).next_back().map_or(elapsed, |(_, &cost)| cost.max(elapsed)) > most {
            return None;
        }
        let cost = *known.entry(elapsed).or_insert_with(|| own.cost(place, instant).unwrap_or(i64::MAX));
        (cost <= most).then_some(cost)
    }

    fn whole_cost(&mut self, stand: usize, label: Label) -> Option<i64> {
        let (driver, time) = (&self.driver, self.sign() * label.time);
        let (cost, drive) = driver.cost(&mut self.car, stand, time)?;
        let keeps_limits = label.driving + drive - driver.alone <= driver.max_detour
            && cost - driver.alone <= driver.max_delay;
        keeps_limits.then_some(label.cost + cost)
    }
}

/// Those for which no other with the same pick-ups is as early, as cheap and as short a drive.
fn pareto_set(mut labels: Vec<Label>) -> Vec<Label> {
    labels.sort_unstable();
    let mut kept: Vec<Label> = Vec::new();
    for label in labels {
        let mut alike = kept.iter().rev().take_while(|other| other.pickups == label.pickups);
        if alike.all(|other| other.cost > label.cost || other.driving > label.driving) {
            kept.push(label);
        }
    }
    kept
}
