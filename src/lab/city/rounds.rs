//! RAPTOR, round by round.

use serde::Serialize;

use super::{
    Memory, Trip, itineraries,
    space::{Space, Steps},
};
use crate::{
    api::{Error, Itinerary},
    network::{Network, StopId},
    route::{
        Direction, HORIZON,
        transit::{NEVER, Raptor, Stops, task},
    },
    search::{
        Node, observe,
        observer::{Event, Observer, watch},
    },
};

#[derive(Serialize, Default)]
struct Round {
    /// Patterns scanned.
    scans: usize,
    /// Stops at which one can now board sooner.
    marked: usize,
    /// The steps of this round and those before.
    steps: usize,
    /// The best journey so far.
    seconds: Option<i32>,
}

#[derive(Serialize)]
pub struct Rounds {
    /// Round 0 is the first walk.
    rounds: Vec<Round>,
    /// Grouped by round. A stroke is a ride that improved the stop at its end, and a dot a stop marked.
    space: Space,
    itineraries: Vec<Itinerary>,
}

#[derive(Default)]
struct Tally {
    steps: Steps,
    current: Round,
    rounds: Vec<Round>,
}

impl Observer for Tally {
    fn see(&mut self, event: Event) {
        match event {
            Event::Scan => self.current.scans += 1,
            Event::Ride { tail, head } => self.steps.push(tail, head),
            Event::Settle { node, .. } => {
                self.current.marked += 1;
                self.steps.push(node, node);
            }
            Event::Round { round } => {
                self.rounds.push(Round { steps: self.steps.count(), ..std::mem::take(&mut self.current) });
                self.steps.group = round as u32 + 1;
            }
            _ => {}
        }
    }
}

impl Memory {
    pub fn rounds(&mut self, network: &Network, trip: Trip) -> Result<Rounds, Error> {
        let query = &self.query(network, trip.by("walk? (transit walk?)+")?)?;
        let itineraries = itineraries(query, &self.route(query)?);
        let (streets, table) = (&mut self.router.streets, network.timetable);
        streets.explore(query, Direction::Forward);
        streets.explore(query, Direction::Backward);
        let start = query.view(Direction::Forward).time(query.time);
        let task = task(query, streets, Direction::Forward, start, start + HORIZON + 1);

        let (mut ready, mut bests) = (vec![NEVER; table.stops.len()], Vec::new());
        let (mut tally, ()) = watch(Tally::default(), || {
            Raptor::default().run_towards(&task, Stops::NONE, &mut |raptor| {
                for (stop, known) in ready.iter_mut().enumerate() {
                    let (_, time) = raptor.earliest(StopId::new(stop));
                    if time < std::mem::replace(known, time) {
                        observe!(Settle { node: stop as Node, cost: time.into(), parent: None });
                    }
                }
                observe!(Round { round: bests.len() });
                bests.push(raptor.found.last().map(|found| found.time - start));
            })
        });
        tally.rounds.iter_mut().zip(bests).for_each(|(round, best)| round.seconds = best);
        let space = tally.steps.draw(|stop| table.stop(StopId::new(stop as usize)).point);
        Ok(Rounds { rounds: tally.rounds, space, itineraries })
    }
}
