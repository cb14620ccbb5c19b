//! The teaching lab: the engine's searches, watched as they run. It is a wasm module of its own.

mod city;
mod compare;
mod dominance;
mod listed;
mod log;
mod request;
mod trace;
#[cfg(target_arch = "wasm32")]
mod wasm;

use serde::Serialize;
use serde_json::Value;

use crate::{
    api::{Error, ErrorCode, request::fields::Fields},
    network::NetworkFile,
};

/// Answers the lab's requests. Those on small graphs need no network.
#[derive(Default)]
pub struct Lab {
    city: Option<(NetworkFile, city::Memory)>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum LabReply {
    Trace(trace::Trace),
    Dominance(dominance::DominanceTrace),
    Compared(compare::WordDistances),
    Race(city::Race),
    Rounds(city::Rounds),
    Searches(city::Searches),
    Automaton(city::Diagram),
    Product(city::Product),
    Spelling(city::Spelling),
}

impl Lab {
    /// `clock` gives the Unix time in seconds, for requests that have none.
    pub fn with_file(file: NetworkFile, clock: fn() -> i64) -> Self {
        Self { city: Some((file, city::Memory::new(clock))) }
    }

    /// Answers a request according to its `type`. One that needs a network is unknown to a lab that has none.
    pub fn answer(&mut self, request: &Value) -> Result<impl Serialize + use<>, Error> {
        let mut fields = Fields::of(request)?;
        let kind: String = fields.required("type")?;
        Ok(match (kind.as_str(), &mut self.city) {
            ("trace", _) => LabReply::Trace(trace::trace(&fields.finish()?)?),
            ("dominance", _) => LabReply::Dominance(fields.finish::<dominance::TinyCarpool>()?.search()?),
            ("compare", _) => LabReply::Compared(fields.finish::<compare::CompareRequest>()?.compare()),
            ("race", Some((file, memory))) => LabReply::Race(memory.race(file.network(), fields.finish()?)?),
            ("rounds", Some((file, memory))) => {
                LabReply::Rounds(memory.rounds(file.network(), fields.finish()?)?)
            }
            ("carpool", Some((file, memory))) => LabReply::Searches(memory.carpool(file.network(), fields)?),
            ("automaton", Some((file, memory))) => {
                LabReply::Automaton(memory.automaton(file.network(), fields.finish()?)?)
            }
            ("product", Some((file, memory))) => {
                LabReply::Product(memory.product(file.network(), fields.finish()?)?)
            }
            ("spell", Some((file, memory))) => {
                LabReply::Spelling(memory.spell(file.network(), fields.finish()?)?)
            }
            _ => return Err(Error::new(ErrorCode::InvalidRequest, "The lab has no such request.").at("type")),
        })
    }
}
