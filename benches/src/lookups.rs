//! Requests for `search`, `placeAt` and `departures`.

use serde_json::{Value, json};
use waymeet::Planner;

use crate::requests::{Requests, with};

pub fn places_at(requests: &Requests) -> Vec<Value> {
    let points: Vec<Value> = requests.between_junctions().iter().map(|it| it["to"].clone()).collect();
    with(&points, json!({"type": "placeAt"}))
}

pub fn departures(requests: &Requests) -> Vec<Value> {
    let board =
        |it: &Value| json!({"type": "departures", "stop": it["from"]["stop"], "departAt": it["departAt"]});
    requests.between_stops().iter().map(board).collect()
}

/// The names of random points, each searched for from somewhere else.
pub struct Names {
    names: Vec<(Vec<char>, Value)>,
    random: fastrand::Rng,
}

impl Names {
    pub fn new(planner: &mut Planner, requests: &Requests) -> Self {
        let name = |(point, journey): (Value, Value)| {
            let reply = json!(planner.answer(&point).ok());
            let name = reply["place"]["name"].as_str().filter(|name| !name.is_empty())?;
            Some((name.chars().collect(), journey["from"].clone()))
        };
        let names = places_at(requests).into_iter().zip(requests.between_junctions()).filter_map(name);
        Self { names: names.collect(), random: fastrand::Rng::with_seed(1) }
    }

    /// `edit` gets each name, and a random position in it.
    pub fn typed(&mut self, edit: fn(&mut Vec<char>, usize)) -> Vec<Value> {
        let request = |(name, near): &(Vec<char>, Value)| {
            let mut text = name.clone();
            edit(&mut text, self.random.usize(..name.len()));
            json!({"type": "search", "text": String::from_iter(text), "near": near})
        };
        self.names.iter().map(request).collect()
    }
}
