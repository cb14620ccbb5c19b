//! Tries whole legs until nothing improves.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BinaryHeap, HashMap},
};

use serde_json::Value;
use waymeet::network::NodeId;

use super::{FAR, Language, Oracle, SECOND, Spot, stations::Link};
use crate::{fixture::NOW, hurdles::has, random_town::Rule};

const DAY: i64 = 86_400;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Last {
    Nothing,
    Street(u8),
    /// A walk from a ride, which only a precomputed transfer may follow with another ride.
    WalkFromRide,
    Ride,
    /// Ready to board again.
    Transfer,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Situation {
    spot: Spot,
    state: u8,
    last: Last,
    rides: usize,
    has_cycled: bool,
    /// Since cycling, the traveller has been on a trip that takes no bikes.
    has_left_bike: bool,
    /// In all, where that is limited.
    walked: i64,
}

impl Oracle<'_> {
    /// By most transfers allowed: the earliest arrival, in Unix seconds.
    pub fn arrivals(
        &self,
        from: Spot,
        to: Spot,
        depart_at: i64,
        language: &Language,
        options: &Value,
    ) -> Vec<Option<i64>> {
        let number = |name: &str| options[name].as_f64().unwrap();
        let pace = |speed: f64| (100_000.0 / speed).round() as i64;
        let mut search = Search {
            oracle: self,
            language,
            from,
            to,
            depart_at,
            paces: [pace(number("walkSpeed")), pace(number("bikeSpeed") * 10.0), 100_000],
            max_walk: number("maxWalkTime") as i64 * SECOND,
            min_transfer: number("minTransferTime") as i64 * SECOND,
            stay_seated: options["staySeated"] == true,
            total_walk: self.restrictions["maxTotalWalkTime"].as_i64().map(|seconds| seconds * SECOND),
            drives: HashMap::new(),
            best: BTreeMap::new(),
            open: BinaryHeap::new(),
            arrivals: vec![None; number("maxTransfers") as usize + 1],
        };
        search.reach(
            Situation {
                spot: from,
                state: b'0',
                last: Last::Nothing,
                rides: 0,
                has_cycled: false,
                has_left_bike: false,
                walked: 0,
            },
            0,
        );
        while let Some(Reverse((time, now))) = search.open.pop() {
            if time > search.best[&now] {
                continue;
            }
            search.street_legs(now, time);
            if let Spot::Stop(stop) = now.spot {
                search.walks_within_station(now, stop, time);
                match now.last {
                    Last::Ride => search.transfers(now, stop, time),
                    Last::WalkFromRide => {}
                    Last::Street(_) if now.rides > 0 => search.rides(now, stop, time + search.min_transfer),
                    _ => search.rides(now, stop, time),
                }
            }
        }
        search.arrivals
    }
}

struct Search<'a> {
    oracle: &'a Oracle<'a>,
    language: &'a Language,
    from: Spot,
    to: Spot,
    depart_at: i64,
    paces: [i64; 3],
    max_walk: i64,
    min_transfer: i64,
    stay_seated: bool,
    total_walk: Option<i64>,
    /// In traffic, by node and time of leaving.
    drives: HashMap<(usize, i64), Vec<i64>>,
    /// Microseconds since departure.
    best: BTreeMap<Situation, i64>,
    /// Any order gives the same answer. The earliest first repeats the least work.
    open: BinaryHeap<Reverse<(i64, Situation)>>,
    arrivals: Vec<Option<i64>>,
}

impl Search<'_> {
    fn reach(&mut self, situation: Situation, time: i64) {
        let less_walked = || self.best.range(Situation { walked: 0, ..situation }..situation);
        if self.best.get(&situation).is_none_or(|&known| time < known)
            && (situation.walked == 0 || less_walked().all(|(_, &known)| time < known))
        {
            self.best.insert(situation, time);
            self.open.push(Reverse((time, situation)));
        }
    }

    fn finish(&mut self, state: u8, rides: usize, time: i64) {
        if self.language.2.as_bytes().contains(&state) && (rides == 0 || time <= DAY * SECOND) {
            let arrival = self.depart_at + (time + SECOND - 1) / SECOND;
            for best in &mut self.arrivals[rides.saturating_sub(1)..] {
                *best = Some(best.map_or(arrival, |known| known.min(arrival)));
            }
        }
    }

    /// The ways by which a leg by `mode` leaves `spot` for the streets, or comes to it.
    fn links(&self, spot: Spot, mode: usize, is_exit: bool) -> Vec<Link> {
        let stop = match spot {
            Spot::Node(node) => return vec![Link::at_node(node)],
            Spot::Stop(stop) => stop,
        };
        let links = self.oracle.open_links[stop][usize::from(is_exit)].iter().copied();
        links.filter(|link| mode != 2 || self.can_leave_car(Spot::Node(link.node))).collect()
    }

    /// The total after another `walk`, unless that is too much.
    fn walked(&self, now: Situation, walk: i64) -> Option<i64> {
        self.total_walk.map_or(Some(0), |most| Some(now.walked + walk).filter(|&total| total <= most))
    }

    /// At a stop, it depends on the link.
    fn can_leave_car(&self, spot: Spot) -> bool {
        let Spot::Node(node) = spot else { return true };
        let parking = self.oracle.file.network().parking;
        self.oracle.restrictions["parking"] == "anywhere" || parking.at(NodeId::new(node)).is_some()
    }

    /// Not among streets that are local for walkers, except at a stop or a car park.
    fn can_change_mode(&self, spot: Spot) -> bool {
        let Spot::Node(node) = spot else { return true };
        let (network, node) = (self.oracle.file.network(), NodeId::new(node));
        network.streets.allows_change_of_mode(node)
            || !network.timetable.stops_at(node).is_empty()
            || network.parking.at(node).is_some()
    }

    /// `may_be_empty` lets the leg touch the streets at a single node.
    fn street_time(
        &mut self,
        mode: usize,
        from: Spot,
        to: Spot,
        may_be_empty: bool,
        time: i64,
    ) -> Option<i64> {
        let mut times = Vec::new();
        let entries = self.links(to, mode, false);
        for exit in self.links(from, mode, true) {
            times.extend(
                entries
                    .iter()
                    .filter_map(|entry| self.time_between(mode, [exit, *entry], may_be_empty, time)),
            );
        }
        times.into_iter().min()
    }

    fn time_between(&mut self, mode: usize, links: [Link; 2], may_be_empty: bool, time: i64) -> Option<i64> {
        let [a, b] = links.map(|link| link.node);
        let [first, last] = links.map(|link| link.time(self.paces[0]));
        let (oracle, weights) = (self.oracle, &self.oracle.weights[mode]);
        let usable = oracle.touches[mode][a];
        let moving = match weights[a][b] {
            _ if a == b && may_be_empty && usable => 0,
            FAR.. => return None,
            _ if mode == 2 && !oracle.town.hurdles.speeds.is_empty() => {
                let start = self.depart_at * SECOND + time + first;
                self.drives.entry((a, start)).or_insert_with(|| oracle.in_traffic(a, start))[b]
            }
            weight => weight * self.paces[mode],
        };
        Some(moving + first + last)
    }

    /// A platform at one end of a journey with rides is joined to the others by its station's pathways too.
    fn walks_within_station(&mut self, now: Situation, here: usize, time: i64) {
        for there in 0..self.oracle.town.stop_count {
            let Some(passage) = self.oracle.open_passage(here, there) else { continue };
            let walk = passage.time(self.paces[0]);
            let Some(walked) = self.walked(now, walk).filter(|_| walk <= self.max_walk) else { continue };
            let spot = Spot::Stop(there);
            for state in self.language.after(now.state, b"w") {
                if now.last == Last::Nothing {
                    self.reach(Situation { spot, state, last: Last::Street(b'w'), walked, ..now }, walk);
                } else if now.last == Last::Ride && spot == self.to {
                    self.finish(state, now.rides, time + walk);
                }
            }
        }
    }

    fn street_legs(&mut self, now: Situation, time: i64) {
        let is_stop = |spot| matches!(spot, Spot::Stop(_));
        let is_first = now.last == Last::Nothing;
        if is_stop(now.spot) && !is_first && (now.last != Last::Ride || now.spot == self.to) {
            return;
        }
        let spots = (0..self.oracle.weights[0].len())
            .map(Spot::Node)
            .chain((0..self.oracle.town.stop_count).map(Spot::Stop));
        for (mode, &letter) in b"wbc".iter().enumerate() {
            if now.last == Last::Street(letter) || (now.last == Last::WalkFromRide && letter == b'w') {
                continue;
            }
            if (letter == b'c' && !is_first && !self.can_leave_car(now.spot))
                || (letter == b'b' && now.has_left_bike)
            {
                continue;
            }
            let (max_walk, on_foot) = (self.max_walk, i64::from(letter == b'w'));
            let is_short = |leg: &i64| letter != b'w' || *leg <= max_walk;
            for state in self.language.after(now.state, &[letter]) {
                if let Some(leg) = self
                    .street_time(mode, now.spot, self.to, true, time)
                    .filter(|leg| is_first || is_short(leg))
                    && self.walked(now, leg * on_foot).is_some()
                {
                    self.finish(state, now.rides, time + leg);
                }
                let last = if now.last == Last::Ride && letter == b'w' {
                    Last::WalkFromRide
                } else {
                    Last::Street(letter)
                };
                for spot in spots.clone() {
                    let may_be_empty = is_first || is_stop(now.spot) || is_stop(spot);
                    if let Some(leg) =
                        self.street_time(mode, now.spot, spot, may_be_empty, time).filter(is_short)
                        && let Some(walked) = self.walked(now, leg * on_foot)
                        && (letter != b'c' || self.can_leave_car(spot))
                        && self.can_change_mode(spot)
                        && !(is_stop(spot) && spot == self.from)
                    {
                        let has_cycled = now.has_cycled || letter == b'b';
                        self.reach(Situation { spot, state, last, has_cycled, walked, ..now }, time + leg);
                    }
                }
            }
        }
    }

    fn transfers(&mut self, now: Situation, from: usize, time: i64) {
        for to in 0..self.oracle.town.stop_count {
            let Some(footpath) = &self.oracle.changes[from][to] else { continue };
            let walk = footpath.metres * 10 * self.paces[0];
            let Some(walked) = self.walked(now, walk) else { continue };
            let needed = match footpath.rule {
                _ if walk > self.max_walk => continue,
                Some(Rule::Forbidden) => continue,
                Some(Rule::Timed) => 0,
                Some(Rule::Minimum(seconds)) => walk.max(self.min_transfer).max(seconds * SECOND),
                None => walk.max(self.min_transfer).max(footpath.least_seconds * SECOND),
            };
            for state in if to == from { vec![now.state] } else { self.language.after(now.state, b"w") } {
                self.reach(
                    Situation { spot: Spot::Stop(to), state, last: Last::Transfer, walked, ..now },
                    time + needed,
                );
            }
        }
    }

    fn rides(&mut self, now: Situation, stop: usize, time: i64) {
        if now.rides == self.arrivals.len() || !self.oracle.can_use_stop(stop) {
            return;
        }
        for day in -3..=3 {
            let zero = NOW - 8 * 3600 + day * DAY - self.depart_at;
            for (index, trip) in
                self.oracle.town.trips.iter().enumerate().filter(|(_, trip)| trip.daily || day == 0)
            {
                for (board, call) in trip.calls[..trip.calls.len() - 1].iter().enumerate() {
                    if call.stop == stop && call.can_board && (zero + call.departure) * SECOND >= time {
                        self.ride(
                            index,
                            board,
                            zero,
                            Situation { rides: now.rides + 1, last: Last::Ride, ..now },
                        );
                    }
                }
            }
        }
    }

    fn ride(&mut self, index: usize, board: usize, zero: i64, mut aboard: Situation) {
        let (oracle, trip) = (self.oracle, &self.oracle.town.trips[index]);
        let is_barred = oracle.in_wheelchair() && has(oracle.town.hurdles.trips, index);
        if is_barred || oracle.avoids("lines", trip.line.to_string()) {
            return;
        }
        aboard.has_left_bike |= aboard.has_cycled && has(oracle.town.stations.bikeless_trips, index);
        let open = oracle.cut_hops[index][board..].iter().take_while(|&&is_cut| !is_cut).count();
        for state in self.language.after(aboard.state, &[b'R', b"BT"[trip.line % 2], b'0' + trip.line as u8])
        {
            for call in trip.calls[board + 1..][..open]
                .iter()
                .filter(|call| call.can_alight && oracle.can_use_stop(call.stop))
            {
                let (spot, time) = (Spot::Stop(call.stop), (zero + call.arrival) * SECOND);
                self.reach(Situation { spot, state, ..aboard }, time);
                if spot == self.to {
                    self.finish(state, aboard.rides, time);
                }
            }
            if trip.continues && self.stay_seated && board + 1 + open == trip.calls.len() {
                self.ride(index + 1, 0, zero, Situation { state, ..aboard });
            }
        }
    }
}
