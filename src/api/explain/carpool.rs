//! Why a party has no meeting. The field at fault is found by solving again with less asked.

use std::sync::Arc;

use crate::{
    api::{error::Error, request::DriverRequest},
    carpool::{Dominance, Party, Passenger, Solver, best_tour},
    route::Router,
    search::{Capped, Direction},
    units::{HORIZON, Instant},
};

/// Whether the passengers have one pick-up and one drop-off between them.
#[derive(Clone, Copy)]
pub(crate) enum Stops {
    Shared,
    Separate,
}

impl Stops {
    fn can_meet(self, party: &Party) -> Result<bool, Capped> {
        match self {
            Self::Shared => Solver::with(party, |solver| solver.can_meet()),
            Self::Separate => Ok(best_tour(party, &mut Router::default())?.is_some()),
        }
    }

    /// Only the search for shared stops proves that there is nothing to find.
    fn failure(self) -> &'static str {
        match self {
            Self::Shared => "No meeting is possible",
            Self::Separate => "No order of stops was found",
        }
    }
}

/// A limit that a request sets, which could be raised.
#[derive(Clone, Copy)]
enum PartyLimit {
    /// `maxDetour` is the tighter of the driver's two limits on the detour.
    Detour,
    /// `maxDetourRatio` is the tighter.
    DetourRatio,
    Delay,
    AccessTime {
        passenger: usize,
    },
}

impl PartyLimit {
    fn all_in(party: &Party, request: &DriverRequest) -> Vec<Self> {
        let mut limits = Vec::new();
        if let Some(max_detour) = party.driver.max_detour {
            let is_in_seconds = request.max_detour.map(i64::from) == Some(max_detour.into());
            limits.push(if is_in_seconds { Self::Detour } else { Self::DetourRatio });
        }
        if party.driver.max_delay.is_some() {
            limits.push(Self::Delay);
        }
        for (index, passenger) in party.passengers.iter().enumerate() {
            if passenger.max_access.is_some() {
                limits.push(Self::AccessTime { passenger: index });
            }
        }
        limits
    }

    fn field(self) -> String {
        match self {
            Self::Detour => "driver.maxDetour".to_owned(),
            Self::DetourRatio => "driver.maxDetourRatio".to_owned(),
            Self::Delay => "driver.maxDelay".to_owned(),
            Self::AccessTime { passenger } => format!("passengers[{passenger}].maxAccessTime"),
        }
    }
}

/// The most telling reason why `party` has no meeting. It fails if one of its own searches grows too large.
pub(crate) fn no_meeting(party: &Party, driver: &DriverRequest, stops: Stops) -> Result<Error, Capped> {
    let exact = Party { dominance: Dominance::Exact, ..party.clone() };
    if party.dominance == Dominance::Heuristic && stops.can_meet(&exact)? {
        let message = "The heuristic rules out every meeting. Ask for exact dominance.";
        return Ok(Error::no_route("dominance", message));
    }
    let limits = PartyLimit::all_in(party, driver);
    let unlimited = without_limits(&exact, &limits);
    if !limits.is_empty() && stops.can_meet(&unlimited)? {
        return limits_too_tight(&exact, &limits, stops);
    }
    if let Some(error) = deadline_too_soon(&unlimited, stops)? {
        return Ok(error);
    }
    passengers_out_of_reach(&unlimited, stops)
}

/// Names the limit to raise, given that the party could meet with none of `limits`.
fn limits_too_tight(party: &Party, limits: &[PartyLimit], stops: Stops) -> Result<Error, Capped> {
    let fields: Vec<String> = limits.iter().map(|limit| limit.field()).collect();
    if let [field] = fields.as_slice() {
        return Ok(Error::no_route(field, format!("{}. Raising {field} would allow one.", stops.failure())));
    }
    let problem = format!("{} with these limits: {}.", stops.failure(), fields.join(", "));
    for (&limit, field) in limits.iter().zip(&fields) {
        if stops.can_meet(&without_limits(party, &[limit]))? {
            return Ok(Error::no_route(field, format!("{problem} Raising {field} would allow one.")));
        }
    }
    Ok(Error::no_route(&fields[0], format!("{problem} More than one must be raised.")))
}

/// The error, if the earliest `arriveBy` in the party comes too soon after its latest `departAt`.
fn deadline_too_soon(party: &Party, stops: Stops) -> Result<Option<Error>, Capped> {
    let members_going =
        |direction| party.queries().enumerate().filter(move |(_, query)| query.direction == direction);
    let Some((last_to_leave, departure)) =
        members_going(Direction::Forward).max_by_key(|(_, query)| query.time)
    else {
        return Ok(None);
    };
    let Some((first_due, deadline)) = members_going(Direction::Backward).min_by_key(|(_, query)| query.time)
    else {
        return Ok(None);
    };
    let has_a_whole_day = deadline.time - departure.time >= HORIZON;
    if has_a_whole_day || !stops.can_meet(&without_deadlines(party, departure.time))? {
        return Ok(None);
    }
    let field = format!("{}.arriveBy", member_field(first_due));
    let message = format!(
        "The times allow no ride: {field} comes too soon after {}.departAt.",
        member_field(last_to_leave)
    );
    Ok(Some(Error::no_route(&field, message)))
}

/// Names a passenger who could not meet the driver even as the only one, or else blames them together.
fn passengers_out_of_reach(party: &Party, stops: Stops) -> Result<Error, Capped> {
    for (index, passenger) in party.passengers.iter().enumerate() {
        let pair = Party { passengers: vec![passenger.clone()], ..party.clone() };
        if party.passengers.len() == 1 || !Stops::Shared.can_meet(&pair)? {
            let field = if is_stopped_by_modes_after(&pair)? { "modesAfter" } else { "modes" };
            let message = format!(
                "With these {field} and limits, the passenger reaches no place where a car can stop, within 24 hours."
            );
            return Ok(Error::no_route(&format!("passengers[{index}].{field}"), message));
        }
    }
    let message = match stops {
        Stops::Shared => "Each passenger could ride alone, but no pick-up and drop-off suit them all.",
        Stops::Separate => {
            "Each passenger could ride alone, but no order of stops was found that suits them all."
        }
    };
    Ok(Error::no_route("passengers", message))
}

/// Whether the one passenger of `pair` could ride if the modes after the ride were those before it.
fn is_stopped_by_modes_after(pair: &Party) -> Result<bool, Capped> {
    let passenger = &pair.passengers[0];
    if Arc::ptr_eq(&passenger.query.modes, &passenger.after.modes) {
        return Ok(false);
    }
    let same_modes = Passenger { after: passenger.query.clone(), ..passenger.clone() };
    Stops::Shared.can_meet(&Party { passengers: vec![same_modes], ..pair.clone() })
}

/// The request field of a member of the party, counted as in [`Party::queries`], where the driver comes first.
fn member_field(member: usize) -> String {
    if member == 0 { "driver".to_owned() } else { format!("passengers[{}]", member - 1) }
}

fn without_limits<'a>(party: &Party<'a>, limits: &[PartyLimit]) -> Party<'a> {
    let mut party = party.clone();
    for limit in limits {
        match *limit {
            PartyLimit::Detour | PartyLimit::DetourRatio => party.driver.max_detour = None,
            PartyLimit::Delay => party.driver.max_delay = None,
            PartyLimit::AccessTime { passenger } => party.passengers[passenger].max_access = None,
        }
    }
    party
}

/// Those who had a deadline leave at `departure` instead, or at their deadline if that is earlier.
fn without_deadlines<'a>(party: &Party<'a>, departure: Instant) -> Party<'a> {
    let mut party = party.clone();
    let passenger_queries =
        party.passengers.iter_mut().flat_map(|passenger| [&mut passenger.query, &mut passenger.after]);
    for query in passenger_queries.chain([&mut party.driver.query]) {
        if query.direction == Direction::Backward {
            query.direction = Direction::Forward;
            query.time = query.time.min(departure);
        }
    }
    party
}
