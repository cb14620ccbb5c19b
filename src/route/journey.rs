//! A journey as the searches find it, before names and geometry are added.

use super::{
    options::{Direction, StreetMode, whole_seconds},
    query::Query,
    street::StreetPath,
    transit::Ride,
};
use crate::{
    modes::Symbol,
    network::{Mode, Point},
    search::Cost,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Leg {
    Street(StreetPath),
    Ride(Ride),
}

impl Leg {
    pub fn mode(&self, query: &Query) -> Mode {
        match self {
            Self::Street(path) => path.mode.mode(),
            Self::Ride(ride) => {
                query.network.timetable.line(query.view(Direction::Forward).line(ride.departure)).mode
            }
        }
    }

    pub fn moves(&self) -> bool {
        !matches!(self, Self::Street(path) if path.cost == 0)
    }

    /// Its whole line, which may repeat points.
    pub fn points(&self, query: &Query) -> Vec<Point> {
        match self {
            Self::Street(path) => path.points(query.network.streets),
            Self::Ride(ride) => {
                let (table, mut line) = (query.network.timetable, Vec::new());
                let calls = table.calls.get(query.view(Direction::Forward).pattern(ride.departure).index());
                (ride.board..ride.alight).for_each(|hop| table.hop_line(calls, hop, &mut line));
                line
            }
        }
    }
}

/// Legs in order of travel. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Journey {
    pub legs: Vec<Leg>,
}

pub struct TimedLeg<'a> {
    pub leg: &'a Leg,
    /// Unix seconds.
    pub start: i64,
    pub end: i64,
}

impl Journey {
    pub fn rides(&self) -> impl Iterator<Item = &Ride> {
        self.legs.iter().filter_map(|leg| match leg {
            Leg::Ride(ride) => Some(ride),
            Leg::Street(_) => None,
        })
    }

    pub fn street_paths(&self) -> impl Iterator<Item = &StreetPath> {
        self.legs.iter().filter_map(|leg| match leg {
            Leg::Street(path) => Some(path),
            Leg::Ride(_) => None,
        })
    }

    pub fn walking(&self) -> Cost {
        self.street_paths().filter(|path| path.mode == StreetMode::Walk).map(|path| path.cost).sum()
    }

    pub fn boardings(&self) -> u32 {
        self.rides().filter(|ride| !ride.seated).count() as u32
    }

    pub fn transfers(&self) -> u32 {
        self.boardings().saturating_sub(1)
    }

    pub fn matches_modes(&self, query: &Query) -> bool {
        let view = query.view(Direction::Forward);
        let symbol = |leg: &Leg| -> Option<Symbol> {
            match leg {
                Leg::Street(path) => Some(path.mode.symbol()),
                Leg::Ride(ride) => query.modes.alphabet.of_line(view.line(ride.departure)),
            }
        };
        let word: Option<Vec<Symbol>> = self.legs.iter().map(symbol).collect();
        word.is_some_and(|word| query.modes.forward.accepts(word))
    }

    /// Sets the street legs against the clock: just in time for the first ride, and at once after any ride.
    pub fn timed(&self, query: &Query) -> Vec<TimedLeg<'_>> {
        let view = query.view(Direction::Forward);
        let lead = self.legs.iter().map_while(|leg| match leg {
            Leg::Street(path) => Some(path.cost),
            Leg::Ride(_) => None,
        });
        let lead = i64::from(whole_seconds(lead.sum()));
        let mut origin = match self.rides().next() {
            Some(ride) => view.instant(view.leaves(ride.departure, ride.board)) - lead,
            None => query.time - query.direction.pick(0, lead),
        };
        // Street legs in a row are rounded together, or each could add a second.
        let mut elapsed = 0;
        let timed = self.legs.iter().map(|leg| match leg {
            Leg::Street(path) => {
                let start = origin + i64::from(whole_seconds(elapsed));
                elapsed += path.cost;
                TimedLeg { leg, start, end: origin + i64::from(whole_seconds(elapsed)) }
            }
            Leg::Ride(ride) => {
                (origin, elapsed) = (view.instant(view.arrives(ride.departure, ride.alight)), 0);
                TimedLeg { leg, start: view.instant(view.leaves(ride.departure, ride.board)), end: origin }
            }
        });
        timed.collect()
    }

    /// Gives each car leg its time in the traffic of the moment at which [`Self::timed`] places it.
    pub fn retime_drives(&mut self, query: &Query) {
        if !query.meets_traffic() {
            return;
        }
        let (view, count) = (query.view(Direction::Forward), self.legs.len());
        let first_ride = self.legs.iter().position(|leg| matches!(leg, Leg::Ride(_)));
        let stretches = match first_ride {
            Some(first) => vec![(Direction::Backward, 0..first + 1), (Direction::Forward, first..count)],
            None => vec![(query.direction, 0..count)],
        };
        for (direction, range) in stretches {
            let (mut origin, mut elapsed) = (query.time, 0);
            let mut legs: Vec<&mut Leg> = self.legs[range].iter_mut().collect();
            direction.arrange(&mut legs);
            for leg in legs {
                match leg {
                    Leg::Ride(ride) => {
                        let times = view.times(ride.departure);
                        let time = direction.pick(times.arrives(ride.alight), times.leaves(ride.board));
                        (origin, elapsed) = (view.instant(time), 0);
                    }
                    Leg::Street(path) => {
                        if path.mode == StreetMode::Car {
                            path.retime(&query.streets_at(path.mode, direction, origin), elapsed);
                        }
                        elapsed += path.cost;
                    }
                }
            }
        }
    }

    /// When it starts and ends, in Unix seconds.
    pub fn span(&self, query: &Query) -> (i64, i64) {
        let legs = self.timed(query);
        (legs[0].start, legs[legs.len() - 1].end)
    }

    /// Seconds from the requested departure to arrival, or from departure to the requested arrival.
    pub fn cost(&self, query: &Query) -> i64 {
        self.elapsed(query).1
    }

    /// The seconds from the requested time to its near end and to its far end, counted the way that the search runs.
    pub fn elapsed(&self, query: &Query) -> (i64, i64) {
        let (start, end) = self.span(query);
        query.direction.pick((start - query.time, end - query.time), (query.time - end, query.time - start))
    }
}
