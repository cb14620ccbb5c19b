//! Sends a JSON request to the planner's method for its `type`.

use serde_json::Value;

use super::{
    error::Error,
    planner::Planner,
    reply::Reply,
    request::fields::{Fields, FromJson, choice},
};
use crate::matching::AssignProgress;

impl Planner {
    /// Answers a JSON request with the method for its `type`, such as `"route"` or `"placeAt"`.
    ///
    /// The other fields are those of that method's request in camel case, with `journey` and `preferences` written
    /// inline. A field that is `null` counts as absent.
    ///
    /// # Errors
    ///
    /// [`InvalidRequest`](crate::ErrorCode::InvalidRequest) for a field that is missing, unknown or of the wrong
    /// type, and otherwise whatever the method gives.
    pub fn answer(&mut self, request: &Value) -> Result<Reply, Error> {
        self.answer_with_progress(request, &mut |_| {})
    }

    /// The same, telling `on_progress` how far an `assign` has come.
    #[doc(hidden)]
    pub fn answer_with_progress(
        &mut self,
        request: &Value,
        on_progress: &mut dyn FnMut(AssignProgress),
    ) -> Result<Reply, Error> {
        let mut fields = Fields::of(request)?;
        Ok(match fields.required("type")? {
            RequestType::Plan => Reply::Plan(self.plan(&fields.finish()?)?),
            RequestType::Route => Reply::Route(self.route(&fields.finish()?)?),
            RequestType::RoundTrip => Reply::RoundTrip(Box::new(self.round_trip(&fields.finish()?)?)),
            RequestType::KShortest => Reply::Itineraries(self.k_shortest(&fields.finish()?)?),
            RequestType::Alternatives => Reply::Itineraries(self.alternatives(&fields.finish()?)?),
            RequestType::Carpool => Reply::Carpool(Box::new(self.carpool(&fields.finish()?)?)),
            RequestType::Match if !request["driver"].is_null() => {
                Reply::MatchPassengers(Box::new(self.match_passengers(&fields.finish()?)?))
            }
            RequestType::Match => Reply::Match(self.match_offers(&fields.finish()?)?),
            RequestType::Assign => Reply::Assign(self.assign_to_the_end(&fields.finish()?, on_progress)?),
            RequestType::Search => Reply::Search(self.search(&fields.finish()?)?),
            RequestType::PlaceAt => Reply::PlaceAt(self.place_at(&fields.finish()?)?),
            RequestType::Departures => Reply::Departures(self.departures(&fields.finish()?)?),
            RequestType::Isochrone => Reply::Isochrone(self.isochrone(&fields.finish()?)?),
            RequestType::Matrix => Reply::Matrix(self.matrix(&fields.finish()?)?),
            RequestType::Info => {
                fields.finish::<()>()?;
                Reply::Info(Box::new(self.info()))
            }
            RequestType::MapTile => Reply::MapTile(self.map_tile(&fields.finish()?)?),
        })
    }
}

#[derive(Clone, Copy)]
enum RequestType {
    Plan,
    Route,
    RoundTrip,
    KShortest,
    Alternatives,
    Carpool,
    Match,
    Assign,
    Search,
    PlaceAt,
    Departures,
    Isochrone,
    Matrix,
    Info,
    MapTile,
}

impl FromJson for RequestType {
    fn from_json(value: &Value) -> Result<Self, Error> {
        let types = [
            ("plan", Self::Plan),
            ("route", Self::Route),
            ("roundTrip", Self::RoundTrip),
            ("kShortest", Self::KShortest),
            ("alternatives", Self::Alternatives),
            ("carpool", Self::Carpool),
            ("match", Self::Match),
            ("assign", Self::Assign),
            ("search", Self::Search),
            ("placeAt", Self::PlaceAt),
            ("departures", Self::Departures),
            ("isochrone", Self::Isochrone),
            ("matrix", Self::Matrix),
            ("info", Self::Info),
            ("mapTile", Self::MapTile),
        ];
        choice(value, &types)
    }
}
