//! The car's drives from stop to stop, by Dijkstra's method on a graph that is written out in full.
//!
//! It knows nothing of the engine's vertices. From the file it takes what each street and each turn is like.

use std::{
    cmp::Reverse,
    collections::{BinaryHeap, HashMap},
};

use serde_json::{Value, json};
use waymeet::{
    Planner,
    network::{ArcId, ArchivedStreets, NetworkFile, QUARTERS_PER_WEEK, SpeedProfile, StreetMode},
};

use super::{
    Direction,
    places::{Place, Spot, allows_stopping, door, is_by_a_main_road, length, meeting_places},
};
use crate::{
    fixture::*,
    oracle::{OpenStreets, Phase},
};

/// Times within a drive are in microseconds, and those of turns in tenths of a second.
const SECOND: i64 = 1_000_000;
const QUARTER: i64 = 900 * SECOND;
const TURNING_ROUND: i64 = 300;
/// Only a U-turn or a hairpin takes this long.
const U_TURN: i64 = 400;
/// A Monday's first moment in the towns' zone, before any of the tests.
const MONDAY: i64 = (NOW - 8 * 3600 - 10 * 86_400) * SECOND;

/// The car at rest.
#[derive(Clone, Copy, Debug)]
pub struct Stand {
    /// Among [`Car::places`]. Only the driver's start and end can have none, where nobody may get in or out.
    pub place: Option<usize>,
    spot: Spot,
    /// The arc that it came by. There is none at the start and the end.
    heading: Option<ArcId>,
}

/// A turn, and all or part of the arc after it.
#[derive(Clone, Copy)]
struct Link {
    other_end: usize,
    free_flow: i64,
    /// Among [`Car::profiles`].
    profile: Option<usize>,
}

/// By direction and state. The states are the stands as the car leaves them, the stands as it reaches them, and then
/// each arc and phase that it can come to a node by.
type Links = [Vec<Vec<Link>>; 2];

/// A stand, a direction, whether a passenger is aboard, and a time.
type Search = (usize, Direction, bool, Option<i64>);

pub struct Car {
    pub places: Vec<Place>,
    /// [`Self::START`], [`Self::END`], and every way to stand at each place.
    pub stands: Vec<Stand>,
    /// For the driver alone, and with a passenger.
    links: [Links; 2],
    /// Empty without traffic.
    profiles: Vec<SpeedProfile>,
    /// The seconds to or from each stand.
    known: HashMap<Search, Vec<Option<i64>>>,
}

impl Car {
    pub const START: usize = 0;
    pub const END: usize = 1;

    /// `None` if the driver's start or end is on no street.
    pub fn new(planner: &mut Planner, bytes: &[u8], request: &Value) -> Option<Self> {
        let file = NetworkFile::copy_from(bytes).unwrap();
        let (network, driver) = (file.network(), &request["driver"]);
        let streets = network.streets;
        let mut door_at = |location: &Value| door(planner, network, driver, location);
        let ends = [door_at(&driver["from"])?, door_at(&driver["to"])?];
        let others = list(&request["passengers"]).iter().flat_map(|person| [&person["from"], &person["to"]]);
        let allowed = |(place, is_allowed): (Place, bool)| is_allowed.then_some(place);
        let of_passengers = Vec::from_iter(others.filter_map(door_at).filter_map(allowed));
        let of_driver = Vec::from_iter(ends.into_iter().filter_map(allowed));
        let places = meeting_places(streets, &of_driver, &of_passengers);

        let mut stands = Vec::from(ends.map(|(end, _)| {
            let place = places.iter().position(|place| place.spot == end.spot);
            Stand { place, spot: end.spot, heading: None }
        }));
        for (index, place) in places.iter().enumerate() {
            let arcs = (0..2 * streets.edges.len()).map(ArcId::new).filter(|&arc| {
                let may_stop = place.is_door || allows_stopping(streets, arc);
                may_stop && offset(streets, place.spot, arc).is_some()
            });
            stands.extend(arcs.map(|arc| Stand { place: Some(index), spot: place.spot, heading: Some(arc) }));
        }

        let has_traffic = driver["traffic"] != false;
        let profiles = if has_traffic { network.traffic.profiles.to_vec() } else { Vec::new() };
        let profile_of = |arc| {
            let own = network.traffic.profile(streets, arc)?;
            profiles.iter().position(|profile| profile == own)
        };
        let links = [false, true].map(|has_passengers| {
            let restrictions = json!({"avoid": driver["avoid"], "hasPassengers": has_passengers});
            write_out(&OpenStreets::new(streets, StreetMode::Car, &restrictions), &stands, &profile_of)
        });
        Some(Self { places, stands, links, profiles, known: HashMap::new() })
    }

    pub fn is_in_traffic(&self) -> bool {
        !self.profiles.is_empty()
    }

    /// The seconds of the fastest drive between two stands. Going forward it leaves at `time`, and going backward it
    /// arrives then. With no time it meets no traffic.
    pub fn drive(
        &mut self,
        [from, to]: [usize; 2],
        direction: Direction,
        time: Option<i64>,
        has_passengers: bool,
    ) -> Option<i64> {
        if from == to {
            return Some(0);
        }
        let (source, target) = if direction == Direction::Forward { (from, to) } else { (to, from) };
        let key = (source, direction, has_passengers, time.filter(|_| self.is_in_traffic()));
        if !self.known.contains_key(&key) {
            self.known.insert(key, self.search(source, direction, has_passengers, key.3));
        }
        self.known[&key][target]
    }

    fn search(
        &self,
        source: usize,
        direction: Direction,
        has_passengers: bool,
        time: Option<i64>,
    ) -> Vec<Option<i64>> {
        let (links, count) =
            (&self.links[usize::from(has_passengers)][direction as usize], self.stands.len());
        let (sources, targets) = if direction == Direction::Forward { (0, count) } else { (count, 0) };
        let mut best = vec![i64::MAX; links.len()];
        let mut queue = BinaryHeap::from([Reverse((0, sources + source))]);
        while let Some(Reverse((so_far, state))) = queue.pop() {
            if so_far > best[state] {
                continue;
            }
            for link in &links[state] {
                let taken = match time.zip(link.profile) {
                    Some((time, profile)) => {
                        let now = time * SECOND + direction.sign() * so_far;
                        in_traffic(&self.profiles[profile], now, direction, link.free_flow)
                    }
                    None => link.free_flow,
                };
                if so_far + taken < best[link.other_end] {
                    best[link.other_end] = so_far + taken;
                    queue.push(Reverse((so_far + taken, link.other_end)));
                }
            }
        }
        let rounded_up = |&time: &i64| (time < i64::MAX).then(|| (time + SECOND - 1) / SECOND);
        best[targets..targets + count].iter().map(rounded_up).collect()
    }
}

/// How long something takes from `now` on, or up to `now`, that takes `free_flow` on empty roads.
fn in_traffic(profile: &SpeedProfile, now: i64, direction: Direction, free_flow: i64) -> i64 {
    let (mut taken, mut left) = (0, free_flow * 100);
    loop {
        let into_week = now - MONDAY + direction.sign() * taken;
        let (quarter, room) = match direction {
            Direction::Forward => (into_week / QUARTER, QUARTER - into_week % QUARTER),
            Direction::Backward => ((into_week - 1) / QUARTER, (into_week - 1) % QUARTER + 1),
        };
        let percent = i64::from(profile[quarter as usize % QUARTERS_PER_WEEK]);
        if left <= room * percent {
            return taken + (left + percent - 1) / percent;
        }
        taken += room;
        left -= room * percent;
    }
}

/// The decimetres along `arc` at which it reaches `spot`, if it does.
fn offset(streets: &ArchivedStreets, spot: Spot, arc: ArcId) -> Option<i64> {
    let whole = length(streets, arc.edge());
    match spot {
        Spot::Node(node) => (streets.head(arc) == node).then_some(whole),
        Spot::Along(edge, along) => (arc.edge() == edge).then(|| [along, whole - along][arc.side()]),
    }
}

/// The car sets off along `arc`, from `start` decimetres along it, after a turn.
struct Move {
    arc: ArcId,
    start: i64,
    turn: i64,
    /// That at the head of the arc. `None` if the drive must end before it.
    phase: Option<Phase>,
}

/// The moves of a car that is at `spot`, having come by `heading`.
fn moves(
    open: &OpenStreets,
    spot: Spot,
    heading: Option<ArcId>,
    phase: Phase,
    has_stopped: bool,
) -> Vec<Move> {
    let streets = open.streets;
    let may_turn_round = !has_stopped || !is_by_a_main_road(streets, spot);
    let one = |&arc: &ArcId| match spot {
        Spot::Node(node) => {
            let is_allowed = streets.tail(arc) == node
                && open.may_enter(phase, arc)
                && heading.is_none_or(|last| open.may_turn(last, arc));
            is_allowed.then_some(())?;
            let turn = heading.map_or(0, |last| streets.turns.time(StreetMode::Car, last, node, arc).into());
            (turn < U_TURN || may_turn_round).then(|| Move {
                arc,
                start: 0,
                turn,
                phase: open.phase_after(phase, arc),
            })
        }
        Spot::Along(..) => {
            let start = offset(streets, spot, arc)?;
            let turn = if heading == Some(arc.reversed()) { TURNING_ROUND } else { 0 };
            (turn == 0 || may_turn_round).then_some(Move { arc, start, turn, phase: Some(Phase::Falling) })
        }
    };
    open.arcs.iter().filter_map(one).collect()
}

fn write_out(open: &OpenStreets, stands: &[Stand], profile_of: &dyn Fn(ArcId) -> Option<usize>) -> Links {
    let (streets, count) = (open.streets, stands.len());
    let mut passing: Vec<(ArcId, Phase)> = Vec::new();
    let mut forward: Vec<Vec<Link>> = Vec::new();
    while forward.len() < 2 * count + passing.len() {
        let state = forward.len();
        let onward = match state.checked_sub(2 * count).map(|index| passing[index]) {
            Some((arc, phase)) => moves(open, Spot::Node(streets.head(arc)), Some(arc), phase, false),
            None if state < count && state != Car::END => {
                moves(open, stands[state].spot, stands[state].heading, Phase::Falling, true)
            }
            None => Vec::new(),
        };
        let mut links = Vec::new();
        for Move { arc, start, turn, phase } in onward {
            let (whole, profile) = (length(streets, arc.edge()), profile_of(arc));
            let mut link = |other_end: usize, end: i64| {
                let piece = open.time(arc, 0) * SECOND / 10 * (end - start) / whole;
                links.push(Link { other_end, free_flow: turn * SECOND / 10 + piece, profile });
            };
            for (index, stand) in stands.iter().enumerate() {
                if let Some(end) = offset(streets, stand.spot, arc)
                    && (stand.heading == Some(arc) || index == Car::END)
                    && end > start
                    && (end < whole || phase.is_some())
                {
                    link(count + index, end);
                }
            }
            if let Some(phase) = phase {
                if !passing.contains(&(arc, phase)) {
                    passing.push((arc, phase));
                }
                link(2 * count + passing.iter().position(|&known| known == (arc, phase)).unwrap(), whole);
            }
        }
        if state < count && stands[state].spot == stands[Car::END].spot {
            links.push(Link { other_end: count + Car::END, free_flow: 0, profile: None });
        }
        forward.push(links);
    }
    let mut backward = vec![Vec::new(); forward.len()];
    for (state, links) in forward.iter().enumerate() {
        for link in links {
            backward[link.other_end].push(Link { other_end: state, ..*link });
        }
    }
    [forward, backward]
}
