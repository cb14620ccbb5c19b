//! Carpools as text for people, and as GeoJSON.

use jiff::Timestamp;
use serde_json::{Value, json};
use waymeet::{CarpoolReply, DriverStop, Itinerary, MeetingKind};

use crate::{
    format::Printable,
    geojson::{self, tagged},
    itinerary_text::{headline, timeline},
    text::{clock, duration},
};

/// The passengers of a lone carpool.
const FROM_ONE: [u32; 4] = [1, 2, 3, 4];

/// In seconds.
const NOTABLE_WAIT: u32 = 120;

impl Printable for CarpoolReply {
    fn text(&self, with_steps: bool) -> Vec<String> {
        lines_of(self, &FROM_ONE, with_steps)
    }

    fn features(&self) -> Vec<Value> {
        features_of(self, &FROM_ONE)
    }
}

/// `numbers` are those that its passengers go by.
pub fn lines_of(carpool: &CarpoolReply, numbers: &[u32], with_steps: bool) -> Vec<String> {
    let mut lines = vec![match carpool.saved {
        _ if !carpool.worthwhile => "Sharing saves no time.".to_owned(),
        Some(saved) => format!("Sharing saves {} in all.", duration(saved.unsigned_abs())),
        None => "Sharing gets everyone there.".to_owned(),
    }];
    if !carpool.exact {
        lines[0] += " This is the best carpool found, and a better one may exist.";
    }
    lines.extend(carpool.driver.stops.iter().flat_map(|stop| stop_lines(carpool, stop, numbers)));
    for (index, (person, itinerary, alone)) in people(carpool, numbers).enumerate() {
        let detour = format!(", with a detour of {}", duration(carpool.driver.detour.max(0) as u32));
        let balance = balance(itinerary, alone) + if index == 0 { &detour } else { "" };
        lines.extend([String::new(), format!("{person}: {}", headline(itinerary)), format!("   {balance}")]);
        lines.extend(idle_time(itinerary).map(|words| format!("   {words}")));
        lines.extend(timeline(itinerary, with_steps));
    }
    if let Some(curve) = carpool.trade_off.as_ref().filter(|curve| !curve.is_empty()) {
        lines.extend([String::new(), "Detour (s)  Cost (s)  Saved (s)  Pick-up and drop-off".to_owned()]);
        lines.extend(curve.iter().map(|point| {
            let saved = point.saved.map_or("-".to_owned(), |saved| saved.to_string());
            let (from, to) = (&point.pickup.name, &point.dropoff.name);
            format!("{:10}  {:8}  {saved:>9}  {from} to {to}", point.detour, point.cost)
        }));
    }
    lines
}

pub fn features_of(carpool: &CarpoolReply, numbers: &[u32]) -> Vec<Value> {
    let mut features = Vec::new();
    for (index, (person, itinerary, _)) in people(carpool, numbers).enumerate() {
        let legs = tagged(geojson::features([itinerary]), "itinerary", index);
        features.extend(tagged(legs, "person", person));
    }
    for stop in &carpool.driver.stops {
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

/// Where and when the car stops, and under that who gets in or out and how long it stands.
fn stop_lines(carpool: &CarpoolReply, stop: &DriverStop, numbers: &[u32]) -> Vec<String> {
    let place = &stop.place;
    let title = if stop.boarding.is_empty() { "Drop-off" } else { "Pick-up" };
    let (time, kind) = (clock(&place.time), kind_of_place(place.kind));
    let mut lines =
        vec![format!("   {title:8}  {time}  {} ({:.5},{:.5}), {kind}", place.name, place.lat, place.lon)];

    let mut facts = Vec::new();
    if carpool.driver.stops.len() > 2 {
        facts.extend(
            stop.alighting.iter().map(|&index| format!("Passenger {} gets out.", numbers[index as usize])),
        );
        facts.extend(
            stop.boarding.iter().map(|&index| format!("Passenger {} gets in.", numbers[index as usize])),
        );
    }
    if let Some((arrival, seconds @ 1..)) = standing_time(&carpool.driver.itinerary, stop) {
        facts.push(format!("The car stands for {} from {}.", duration(seconds), clock(arrival)));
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

/// When the car reaches `stop`, and the seconds until it drives on. `None` at the driver's own start or end.
fn standing_time<'a>(drive: &'a Itinerary, stop: &DriverStop) -> Option<(&'a str, u32)> {
    let mut pauses = drive.legs.windows(2).map(|legs| [&legs[0].end_time, &legs[1].start_time]);
    let pause = pauses.find(|pause| pause.contains(&&stop.place.time))?;
    let [arrival, departure] = pause.map(|time| time.parse::<Timestamp>().ok());
    Some((pause[0], u32::try_from(departure?.as_second() - arrival?.as_second()).ok()?))
}

/// Each person's title, journey, and journey alone.
fn people<'a>(
    carpool: &'a CarpoolReply,
    numbers: &[u32],
) -> impl Iterator<Item = (String, &'a Itinerary, Option<&'a Itinerary>)> {
    let driver = ("Driver".to_owned(), &carpool.driver.itinerary, Some(&carpool.driver.alone));
    let passengers = numbers.iter().zip(&carpool.passengers).map(|(number, passenger)| {
        (format!("Passenger {number}"), &passenger.itinerary, passenger.alone.as_ref())
    });
    [driver].into_iter().chain(passengers)
}

/// Without this, a short journey that loses much time looks like a mistake.
fn idle_time(itinerary: &Itinerary) -> Option<String> {
    let seconds = itinerary.cost?.saturating_sub(itinerary.duration);
    (seconds >= NOTABLE_WAIT)
        .then(|| format!("That counts {} between the time asked for and this journey", duration(seconds)))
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
