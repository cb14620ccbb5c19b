//! The five searches of a carpool.

use serde::Serialize;

use super::{
    memory::{LessonJourney, Memory},
    space::{Space, Strokes},
};
use crate::{
    api::{
        Error, ErrorCode,
        request::{fields::Fields, limits::at_most},
    },
    carpool::{Dominance, Driver, Party, Passenger, Rules, Solver},
    network::{Network, NodeId},
    search::{
        Node,
        observer::{Event, Observer, watch},
    },
};

/// In seconds.
const MAX_SLACK: u32 = 1800;
const SEARCH_COUNT: usize = 5;
const NOT_REACHED: i32 = i32::MAX;

#[derive(Serialize)]
pub struct Searches {
    /// The passenger to the pick-up, the driver to it, the ride, the driver from the drop-off, the passenger from it.
    spaces: Vec<Space>,
    /// Of the best meeting, in seconds.
    cost: i32,
}

/// By search, then by junction: the least seconds seen.
#[derive(Default)]
struct Reached([Vec<i32>; SEARCH_COUNT]);

impl Observer for Reached {
    fn see(&mut self, event: Event) {
        // Numbers beyond the junctions are virtual nodes, which are not drawn.
        if let Event::Reach { search, site: node, seconds } = event
            && let Some(known) = self.0[search].get_mut(node as usize)
        {
            *known = seconds.min(*known);
        }
    }
}

impl Memory {
    /// Shows the searches that find every meeting within `slack` seconds of the best.
    pub fn carpool(&mut self, network: &Network, mut fields: Fields) -> Result<Searches, Error> {
        let slack = at_most("slack", fields.optional("slack")?.unwrap_or(0), MAX_SLACK)? as i32;
        let driver: LessonJourney = fields.required("driver")?;
        let passenger: LessonJourney = fields.required("passenger")?;
        fields.finish::<()>()?;
        let query = self.query(network, driver.with_modes("car")?)?;
        let alone = self.route(&query)?[0].cost(&query).get();
        let own = self.query(network, passenger)?;
        let passenger = Passenger { after: own.clone(), query: own, max_access: None };
        let driver = Driver {
            shared_closures: query.closures.clone(),
            query,
            alone,
            max_detour: None,
            max_delay: None,
        };
        let no_meeting = || Error::new(ErrorCode::NoRoute, "The driver and the passenger cannot meet.");
        if !passenger.is_within_a_day_of(&driver) {
            return Err(no_meeting());
        }
        let party = Party {
            rules: Rules::default(),
            driver,
            passengers: vec![passenger],
            dominance: Dominance::Exact,
        };

        Solver::with(&party, |solver| {
            let cost = solver.best()?.ok_or_else(no_meeting)?.cost;
            let nowhere = Reached(std::array::from_fn(|_| vec![NOT_REACHED; network.streets.node_count()]));
            let (reached, outcome) = watch(nowhere, || solver.show_search(cost + slack + 1));
            outcome?;
            Ok(Searches {
                spaces: reached.0.iter().map(|seconds| dots_in_order(network, seconds)).collect(),
                cost,
            })
        })
    }
}

/// A dot for each junction that has a time in `seconds_by_junction`, the earliest first.
fn dots_in_order(network: &Network, seconds_by_junction: &[i32]) -> Space {
    let mut junctions = Vec::new();
    for (junction, &seconds) in seconds_by_junction.iter().enumerate() {
        if seconds != NOT_REACHED {
            junctions.push((seconds, junction as Node));
        }
    }
    junctions.sort_unstable();
    let mut strokes = Strokes::default();
    for (_, junction) in junctions {
        strokes.push_dot(junction);
    }
    strokes.draw(|junction| network.streets.point(NodeId::from(junction)))
}
