//! The TypeScript declarations of requests and replies.

use std::collections::BTreeMap;

use ts_rs::{TS, TypeVisitor};

use super::{error::Error, reply, request};
use crate::{matching::AssignProgress, tiles::MapTile};

/// One module with every type, and `Requests`, which maps each request `type` to its request and reply.
#[doc(hidden)]
pub fn typescript_module() -> String {
    let mut module = Declarations::default();
    module.visit::<Error>();
    module.visit::<reply::Ride>();
    module.visit::<AssignProgress>();
    module.visit::<request::MatchPassengersRequest>();
    module.visit::<reply::MatchPassengersReply>();
    module.add_request::<request::PlanRequest, reply::PlanReply>("plan");
    module.add_request::<request::RouteRequest, reply::RouteReply>("route");
    module.add_request::<request::RoundTripRequest, reply::RoundTripReply>("roundTrip");
    module.add_request::<request::KShortestRequest, reply::ItinerariesReply>("kShortest");
    module.add_request::<request::AlternativesRequest, reply::ItinerariesReply>("alternatives");
    module.add_request::<request::CarpoolRequest, reply::CarpoolReply>("carpool");
    module.add_request::<request::MatchRequest, reply::MatchReply>("match");
    module.add_request::<request::AssignRequest, reply::AssignReply>("assign");
    module.add_request::<request::SearchRequest, reply::SearchReply>("search");
    module.add_request::<request::PlaceAtRequest, reply::PlaceAtReply>("placeAt");
    module.add_request::<request::DeparturesRequest, reply::DeparturesReply>("departures");
    module.add_request::<request::IsochroneRequest, reply::IsochroneReply>("isochrone");
    module.add_request::<request::MatrixRequest, reply::MatrixReply>("matrix");
    module.add_request::<InfoRequest, reply::Info>("info");
    module.add_request::<request::MapTileRequest, MapTile>("mapTile");
    let types: Vec<String> = module.types.into_values().collect();
    format!("{}\nexport type Requests = {{\n{}}};\n", types.join("\n"), module.requests)
}

/// `info` takes no fields.
#[derive(TS)]
struct InfoRequest {}

#[derive(Default)]
struct Declarations {
    /// The declaration of each type, by its name.
    types: BTreeMap<String, String>,
    /// The members of `Requests`, one to a line.
    requests: String,
}

impl Declarations {
    fn add_request<Request: TS + 'static, Reply: TS + 'static>(&mut self, name: &str) {
        self.visit::<Request>();
        self.visit::<Reply>();
        self.requests +=
            &format!("  {name}: {{ request: {}; reply: {} }};\n", Request::name(), Reply::name());
    }
}

impl TypeVisitor for Declarations {
    /// Declares `T` and the types that it refers to.
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_built_in = T::output_path().is_none();
        if is_built_in || self.types.contains_key(&T::ident()) {
            return;
        }
        // ts-rs cannot flatten an optional struct.
        let flattened = if T::ident() == "Leg" { " & Partial<Ride>" } else { "" };
        let docs = T::docs().unwrap_or_default();
        let text = format!("{docs}export {}{flattened};\n", T::decl().trim_end_matches(';'));
        self.types.insert(T::ident(), text);
        T::visit_dependencies(self);
    }
}
