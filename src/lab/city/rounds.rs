//! RAPTOR, round by round.

use serde::Serialize;

use super::{
    memory::{LessonJourney, Memory, itineraries},
    space::{Space, Strokes},
};
use crate::{
    api::{Error, Itinerary},
    network::{Network, StopId},
    route::{AccessAndEgress, RouteError},
    search::{
        Node, observe,
        observer::{Event, Observer, watch},
    },
    transit::{Raptor, Time},
};

#[derive(Serialize, Default)]
struct Round {
    /// Patterns scanned.
    scans: usize,
    /// Stops at which one can now board sooner.
    marked: usize,
    /// The strokes of this round and of those before it.
    steps: usize,
    /// The time of the best journey so far.
    seconds: Option<i32>,
}

#[derive(Serialize)]
pub struct Rounds {
    /// Round 0 is the access.
    rounds: Vec<Round>,
    /// Grouped by round. A stroke is a ride that improved the stop at its end, and a dot a stop marked.
    space: Space,
    itineraries: Vec<Itinerary>,
}

/// Sorts the events of a search into rounds.
#[derive(Default)]
struct Tally {
    strokes: Strokes,
    current: Round,
    rounds: Vec<Round>,
}

impl Observer for Tally {
    fn see(&mut self, event: Event) {
        match event {
            Event::Scan => self.current.scans += 1,
            Event::Ride { tail, head } => self.strokes.push(tail, head),
            Event::Settle { node, .. } => {
                self.current.marked += 1;
                self.strokes.push_dot(node);
            }
            Event::Round { round } => {
                self.current.steps = self.strokes.count();
                self.rounds.push(std::mem::take(&mut self.current));
                self.strokes.group = round as u32 + 1;
            }
            _ => {}
        }
    }
}

impl Memory {
    pub fn rounds(&mut self, network: &Network, journey: LessonJourney) -> Result<Rounds, Error> {
        let query = &self.query(network, journey.with_modes("walk? (transit walk?)+")?)?;
        let itineraries = itineraries(query, &self.route(query)?);
        let table = network.timetable;
        let mut offsets = AccessAndEgress::default();
        offsets.prepare(query).map_err(RouteError::from)?;
        let raptor_query = offsets.raptor_query(query);

        // By stop, as of the round before.
        let mut earliest_boardings = vec![Time::NEVER; table.stops.len()];
        // By round.
        let mut best_costs = Vec::new();
        let (mut tally, ()) = watch(Tally::default(), || {
            // The lesson does not teach the potential, and giving it no stops turns it off.
            Raptor::default().run_towards(&raptor_query, &[], &mut |labels| {
                for (stop, known) in earliest_boardings.iter_mut().enumerate() {
                    let time = labels.earliest_boarding(StopId::new(stop));
                    if time < *known {
                        observe!(Settle { node: stop as Node, cost: time.get().into(), parent: None });
                    }
                    *known = time;
                }
                observe!(Round { round: best_costs.len() });
                let best = labels.pareto_set.last();
                best_costs.push(best.map(|arrival| (arrival.time - raptor_query.start).get()));
            })
        });
        for (round, best) in tally.rounds.iter_mut().zip(best_costs) {
            round.seconds = best;
        }
        let space = tally.strokes.draw(|stop| table.stop(StopId::from(stop)).point);
        Ok(Rounds { rounds: tally.rounds, space, itineraries })
    }
}
