//! The replies of `match` and `assign` as text for people, and as GeoJSON.

use serde_json::Value;
use waymeet::{AloneReason, AssignReply, CarpoolReply, MatchPassengersReply, MatchReply, PersonAlone, Role};

use crate::{
    carpool_format::{features_of, lines_of},
    format::Printable,
    geojson::tagged,
    text::duration,
};

impl Printable for MatchReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        let mut lines = Vec::new();
        for (rank, found) in (1..).zip(&self.matches) {
            add_carpool(
                &mut lines,
                &format!("{rank}. Offer {}.", found.offer),
                found.carpool.text(with_steps),
            );
        }
        if lines.is_empty() { vec!["No offer suits this passenger.".to_owned()] } else { lines }
    }

    fn features(&self) -> Vec<Value> {
        self.matches.iter().flat_map(|found| tagged(found.carpool.features(), "offer", found.offer)).collect()
    }

    fn warnings(&self) -> Vec<String> {
        self.refused.iter().map(|left| format!("offer {} is left out: {}", left.offer, left.error)).collect()
    }
}

impl Printable for MatchPassengersReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        let mut lines = Vec::new();
        for (rank, found) in (1..).zip(&self.matches) {
            let own = lines_of(&found.carpool, &[found.passenger], with_steps);
            add_carpool(&mut lines, &format!("{rank}. Passenger {}.", found.passenger), own);
        }
        if let Some(car) = self.carpool.as_ref().filter(|car| car.passenger_indices.len() > 1) {
            let title = format!("Together: {}.", passengers(&car.passenger_indices));
            add_carpool(&mut lines, &title, lines_of(&car.carpool, &car.passenger_indices, with_steps));
        }
        if lines.is_empty() { vec!["No passenger suits this driver.".to_owned()] } else { lines }
    }

    fn features(&self) -> Vec<Value> {
        let features = |carpool: &CarpoolReply, passenger| {
            tagged(features_of(carpool, &[passenger]), "passenger", passenger)
        };
        self.matches.iter().flat_map(|found| features(&found.carpool, found.passenger)).collect()
    }

    fn warnings(&self) -> Vec<String> {
        self.refused
            .iter()
            .map(|left| format!("passenger {} is left out: {}", left.passenger, left.error))
            .collect()
    }
}

impl Printable for AssignReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        let saved = duration(self.saved);
        let mut lines = vec![match self.carpools.len() {
            0 => "No carpool saves time.".to_owned(),
            1 => format!("1 carpool saves {saved}."),
            count => format!("{count} carpools save {saved} in all."),
        }];
        if !self.exact {
            lines[0] += " These are the best found, and better ones may exist.";
        }
        for car in &self.carpools {
            let title = format!("Driver {} takes {}.", car.driver_index, passengers(&car.passenger_indices));
            add_carpool(&mut lines, &title, lines_of(&car.carpool, &car.passenger_indices, with_steps));
        }
        if !self.alone.is_empty() {
            lines.extend([String::new(), "In no carpool:".to_owned()]);
            lines.extend(self.alone.iter().map(alone_line));
        }
        lines
    }

    fn features(&self) -> Vec<Value> {
        let mut features = Vec::new();
        for car in &self.carpools {
            features.extend(tagged(
                features_of(&car.carpool, &car.passenger_indices),
                "driver",
                car.driver_index,
            ));
        }
        features
    }

    fn warnings(&self) -> Vec<String> {
        let count = self.alone.iter().filter(|person| person.reason == AloneReason::NotPlaced).count();
        let warning = format!("{count} of the people cannot be placed on this network");
        (count > 0).then_some(warning).into_iter().collect()
    }
}

/// Puts `title` before the carpool's first line, and a blank line above it.
fn add_carpool(lines: &mut Vec<String>, title: &str, mut own: Vec<String>) {
    if !lines.is_empty() {
        lines.push(String::new());
    }
    own[0] = format!("{title} {}", own[0]);
    lines.extend(own);
}

fn passengers(indices: &[u32]) -> String {
    let numbers: Vec<String> = indices.iter().map(u32::to_string).collect();
    match &numbers[..] {
        [first @ .., last] if !first.is_empty() => format!("passengers {} and {last}", first.join(", ")),
        _ => format!("passenger {}", numbers.concat()),
    }
}

fn alone_line(person: &PersonAlone) -> String {
    let role = if person.role == Role::Driver { "Driver" } else { "Passenger" };
    let reason = match (&person.error, person.reason) {
        (Some(error), _) => &error.message,
        (_, AloneReason::Preferences) => "The traits that people require and refuse rule everyone out.",
        (_, AloneReason::NoGain) => "Within the times and limits, no ride would save time.",
        (_, AloneReason::Taken) => "Those who might suit them are in other carpools.",
        (_, AloneReason::Undecided) => {
            "Someone might suit them, but the planner gave up before it could tell."
        }
        _ => "There is nobody to share with.",
    };
    format!("   {role} {}: {reason}", person.index)
}
