//! What must hold of every itinerary, however it was found.

use serde_json::Value;

use crate::{
    fixture::{NOW, instant, list},
    hurdles::has,
    random_town::{Rule, Town},
};

pub fn decode_polyline(geometry: &Value) -> Vec<[f64; 2]> {
    let (mut numbers, mut value, mut shift) = (Vec::new(), 0i64, 0);
    for byte in geometry["points"].as_str().unwrap().bytes().map(|byte| i64::from(byte) - 63) {
        value |= (byte & 0x1f) << shift;
        shift += 5;
        if byte < 0x20 {
            numbers.push(if value & 1 == 1 { !(value >> 1) } else { value >> 1 });
            (value, shift) = (0, 0);
        }
    }
    let mut position = [0, 0];
    let points = numbers.chunks(2).map(|step| {
        position = [position[0] + step[0], position[1] + step[1]];
        position.map(|microdegrees| microdegrees as f64 / 1e6)
    });
    points.collect()
}

pub fn position(place: &Value) -> [f64; 2] {
    [place["lat"].as_f64().unwrap(), place["lon"].as_f64().unwrap()]
}

pub fn metres(a: [f64; 2], b: [f64; 2]) -> f64 {
    ((a[0] - b[0]) * 111_195.0).hypot((a[1] - b[1]) * 111_195.0 * a[0].to_radians().cos())
}

/// Times run forward, legs join up, and distances agree with geometry and steps.
pub fn assert_coherent(request: &Value, itinerary: &Value) {
    assert_coherent_outdoors(request, itinerary, &|_| false);
}

/// The same, but a leg need not be drawn to length at a place that `is_indoors`, as pathways are drawn straight.
fn assert_coherent_outdoors(request: &Value, itinerary: &Value, is_indoors: &dyn Fn(&Value) -> bool) {
    let legs = list(&itinerary["legs"]);
    let context = format!("{request}\n{itinerary:#}");
    let given = |field: &str| request.get(field).filter(|time| !time.is_null());
    let mut times = vec![given("departAt").unwrap_or(&itinerary["startTime"]), &itinerary["startTime"]];
    times.extend(legs.iter().flat_map(|leg| [&leg["startTime"], &leg["endTime"]]));
    times.extend([&itinerary["endTime"], given("arriveBy").unwrap_or(&itinerary["endTime"])]);
    assert!(times.into_iter().map(instant).is_sorted(), "times run backwards: {context}");
    for pair in legs.windows(2) {
        assert!(metres(position(&pair[0]["to"]), position(&pair[1]["from"])) < 0.5, "a gap: {context}");
    }
    for leg in legs.iter().filter(|leg| leg.get("steps").is_some()) {
        let (line, distance) = (decode_polyline(&leg["legGeometry"]), leg["distance"].as_f64().unwrap());
        let drawn: f64 = line.windows(2).map(|pair| metres(pair[0], pair[1])).sum();
        let stepped: f64 = list(&leg["steps"]).iter().map(|step| step["distance"].as_f64().unwrap()).sum();
        assert_eq!(
            [line[0], line[line.len() - 1]],
            [position(&leg["from"]), position(&leg["to"])],
            "{context}"
        );
        assert!((stepped - distance).abs() < 0.01, "steps do not add up: {context}");
        if is_indoors(&leg["from"]) || is_indoors(&leg["to"]) {
            continue;
        }
        // A transfer time can make a change shorter than its straight walk.
        let is_change = leg["from"]["stopId"].is_string() && leg["to"]["stopId"].is_string();
        let excess = distance - drawn * 1.3;
        let is_straight = line.len() == 2 && excess < 2.0 && (is_change || excess > -2.0);
        assert!(is_straight || (drawn - distance).abs() < 2.0 + distance / 200.0, "drawn {drawn}: {context}");
    }
}

/// Also that each ride is in the town's timetable, and that every limit and rule is kept.
pub fn assert_possible(town: &Town, request: &Value, itinerary: &Value) {
    let legs = list(&itinerary["legs"]);
    let context = format!("{request}\n{itinerary:#}");
    let limit = |name: &str| request[name].as_f64().unwrap() as i64;
    let number = |id: &Value| id.as_str().unwrap()[1..].parse::<usize>().unwrap();
    let is_platform =
        |place: &Value| place.get("stopId").is_some_and(|id| town.stations.of(number(id)).is_some());
    assert_coherent_outdoors(request, itinerary, &is_platform);
    let mut boardings = 0;
    let mut previous: Option<usize> = None;
    for (index, leg) in legs.iter().enumerate() {
        let (start, end) = (instant(&leg["startTime"]), instant(&leg["endTime"]));
        if leg.get("tripId").is_none() {
            // Rounding a row of street legs together can give one of them a second more.
            assert!(
                leg["mode"] != "WALK" || legs.len() == 1 || end - start <= limit("maxWalkTime") + 1,
                "{context}"
            );
            continue;
        }
        let (trip, seated) = (&town.trips[number(&leg["tripId"])], leg["interlineWithPreviousLeg"] == true);
        let stays = legs.get(index + 1).is_some_and(|next| next["interlineWithPreviousLeg"] == true);
        let (from, to) = (number(&leg["from"]["stopId"]), number(&leg["to"]["stopId"]));
        let runs = (-3..=3)
            .filter(|&day| trip.daily || day == 0)
            .map(|day| NOW - 8 * 3600 + day * 86_400)
            .any(|zero| {
                let boards = trip.calls.iter().position(|call| {
                    (call.stop, zero + call.departure) == (from, start) && (call.can_board || seated)
                });
                let mut later = boards.map_or(&[][..], |board| &trip.calls[board + 1..]).iter();
                later.any(|call| (call.stop, zero + call.arrival) == (to, end) && (call.can_alight || stays))
            });
        assert!(runs, "leg {index} is not in the timetable: {context}");
        let has_bike = |legs: &[Value]| legs.iter().any(|leg| leg["mode"] == "BIKE");
        let carries_bike = has_bike(&legs[..index]) && has_bike(&legs[index..]);
        assert!(
            !(carries_bike && has(town.stations.bikeless_trips, number(&leg["tripId"]))),
            "a bike aboard: {context}"
        );
        if seated {
            let before = number(&legs[index - 1]["tripId"]);
            assert!(request["staySeated"] == true && town.trips[before].continues, "{context}");
            assert_eq!(before + 1, number(&leg["tripId"]), "{context}");
        } else if let Some(before) = previous {
            let on_foot = legs[before + 1..index].iter().all(|between| between["mode"] == "WALK");
            let pair = (number(&legs[before]["to"]["stopId"]), from);
            let needed =
                match town.rules.iter().find(|rule| on_foot && (rule.0, rule.1) == pair).map(|rule| rule.2) {
                    Some(Rule::Forbidden) => i64::MAX,
                    Some(Rule::Timed) => 0,
                    Some(Rule::Minimum(seconds)) => seconds.max(limit("minTransferTime")),
                    None => limit("minTransferTime"),
                };
            assert!(start - instant(&legs[before]["endTime"]) >= needed, "change to leg {index}: {context}");
        }
        boardings += i64::from(!seated);
        previous = Some(index);
    }
    let walks: Vec<i64> = legs
        .iter()
        .filter(|leg| leg["mode"] == "WALK")
        .map(|leg| leg["duration"].as_i64().unwrap())
        .collect();
    let most = request["maxTotalWalkTime"].as_i64().map(|most| most + walks.len() as i64);
    assert!(most.is_none_or(|most| walks.iter().sum::<i64>() <= most), "walks too far: {context}");
    assert_eq!(itinerary["transfers"], (boardings - 1).max(0), "{context}");
    assert!(boardings <= limit("maxTransfers") + 1, "{context}");
}
