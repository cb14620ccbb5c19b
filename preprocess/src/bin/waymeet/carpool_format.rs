//! Carpools as text for people, and as GeoJSON.

use jiff::Timestamp;
use serde_json::{Value, json};
use waymeet::{CarpoolReply, DriverStop, Itinerary, MatchReply, MeetingKind};

use crate::{
    format::Printable,
    geojson,
    itinerary_text::{headline, timeline},
    text::{clock, duration},
};

impl Printable for CarpoolReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        let mut lines = vec![match self.saved {
            _ if !self.worthwhile => "Sharing saves no time.".to_owned(),
            Some(saved) => format!("Sharing saves {} in all.", duration(saved.unsigned_abs())),
            None => "Sharing gets everyone there.".to_owned(),
        }];
        if !self.exact {
            lines[0] += " This is the best carpool found, and a better one may exist.";
        }
        lines.extend(self.driver.stops.iter().flat_map(|stop| stop_lines(self, stop)));
        for (index, (person, itinerary, alone)) in people(self).enumerate() {
            let detour = format!(", with a detour of {}", duration(self.driver.detour.max(0) as u32));
            let balance = balance(itinerary, alone) + if index == 0 { &detour } else { "" };
            lines.extend([
                String::new(),
                format!("{person}: {}", headline(itinerary)),
                format!("   {balance}"),
            ]);
            lines.extend(timeline(itinerary, with_steps));
        }
        if let Some(curve) = self.trade_off.as_ref().filter(|curve| !curve.is_empty()) {
            lines.extend([String::new(), "Detour (s)  Cost (s)  Saved (s)  Pick-up and drop-off".to_owned()]);
            lines.extend(curve.iter().map(|point| {
                let saved = point.saved.map_or("-".to_owned(), |saved| saved.to_string());
                let (from, to) = (&point.pickup.name, &point.dropoff.name);
                format!("{:10}  {:8}  {saved:>9}  {from} to {to}", point.detour, point.cost)
            }));
        }
        lines
    }

    fn features(&self) -> Vec<Value> {
        let mut features = Vec::new();
        for (index, (person, itinerary, _)) in people(self).enumerate() {
            let legs = tagged(geojson::features([itinerary]), "itinerary", index);
            features.extend(tagged(legs, "person", person));
        }
        for stop in &self.driver.stops {
            let point = &stop.place;
            let geometry = json!({ "type": "Point", "coordinates": [point.lon, point.lat] });
            let properties = json!({
                "meeting": if stop.boarding.is_empty() { "dropoff" } else { "pickup" },
                "name": point.name,
                "kind": point.kind,
                "time": point.time,
                "boarding": stop.boarding,
                "alighting": stop.alighting,
            });
            features.push(json!({ "type": "Feature", "geometry": geometry, "properties": properties }));
        }
        features
    }
}

impl Printable for MatchReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        let mut lines = Vec::new();
        for (rank, found) in (1..).zip(&self.matches) {
            let mut own = found.carpool.text(with_steps);
            own[0] = format!("{rank}. Offer {}. {}", found.offer, own[0]);
            lines.extend((rank > 1).then(String::new).into_iter().chain(own));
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

/// Where and when the car stops, and under that who gets in or out and how long it stands.
fn stop_lines(carpool: &CarpoolReply, stop: &DriverStop) -> Vec<String> {
    let place = &stop.place;
    let title = if stop.boarding.is_empty() { "Drop-off" } else { "Pick-up" };
    let (time, kind) = (clock(&place.time), kind_of_place(place.kind));
    let mut lines =
        vec![format!("   {title:8}  {time}  {} ({:.5},{:.5}), {kind}", place.name, place.lat, place.lon)];

    let mut facts = Vec::new();
    if carpool.driver.stops.len() > 2 {
        facts.extend(stop.alighting.iter().map(|index| format!("Passenger {} gets out.", index + 1)));
        facts.extend(stop.boarding.iter().map(|index| format!("Passenger {} gets in.", index + 1)));
    }
    if let Some(seconds @ 1..) = standing_time(&carpool.driver.itinerary, stop) {
        facts.push(format!("The car stands for {}.", duration(seconds)));
    }
    if !facts.is_empty() {
        lines.push(format!("{:20}{}", "", facts.join(" ")));
    }
    lines
}

fn kind_of_place(kind: MeetingKind) -> &'static str {
    match kind {
        MeetingKind::Door => "at the door",
        MeetingKind::CarPark => "in the car park",
        MeetingKind::LayBy => "in the lay-by",
        MeetingKind::Stop => "by the stop",
        MeetingKind::Corner => "at the corner",
        _ => "on the street",
    }
}

/// The seconds between the drive to `stop` and the drive on. `None` at the driver's own start or end.
fn standing_time(drive: &Itinerary, stop: &DriverStop) -> Option<u32> {
    let mut pauses = drive.legs.windows(2).map(|legs| [&legs[0].end_time, &legs[1].start_time]);
    let pause = pauses.find(|pause| pause.contains(&&stop.place.time))?;
    let [arrival, departure] = pause.map(|time| time.parse::<Timestamp>().ok());
    u32::try_from(departure?.as_second() - arrival?.as_second()).ok()
}

/// Each person's title, journey, and journey alone.
fn people(carpool: &CarpoolReply) -> impl Iterator<Item = (String, &Itinerary, Option<&Itinerary>)> {
    let driver = ("Driver".to_owned(), &carpool.driver.itinerary, Some(&carpool.driver.alone));
    let passengers = (1..).zip(&carpool.passengers).map(|(number, passenger)| {
        (format!("Passenger {number}"), &passenger.itinerary, passenger.alone.as_ref())
    });
    [driver].into_iter().chain(passengers)
}

fn balance(itinerary: &Itinerary, alone: Option<&Itinerary>) -> String {
    let Some((shared, alone)) = itinerary.cost.zip(alone.and_then(|alone| alone.cost)) else {
        return "Cannot go alone".to_owned();
    };
    if shared == alone {
        return format!("Takes {}, the same as alone", duration(alone));
    }
    let verb = if shared > alone { "Loses" } else { "Wins" };
    format!("{verb} {} against {} alone", duration(shared.abs_diff(alone)), duration(alone))
}

fn tagged(mut features: Vec<Value>, name: &str, value: impl Into<Value>) -> Vec<Value> {
    let value = value.into();
    features.iter_mut().for_each(|feature| feature["properties"][name] = value.clone());
    features
}
