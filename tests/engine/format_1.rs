//! Every release opens a file that the first one wrote, and finds the same journeys in it. Never rebuild one.
//!
//! It came from `waymeet sample --size 100 --date 2026-03-02`, then `waymeet build` with no options. The village,
//! which has the optional sections that the town lacks, came from the map, feed and traffic in `hostile/`.

use serde_json::{Value, json};
use waymeet::network::NetworkFile;

use crate::fixture::*;

const FILE: &[u8] = include_bytes!("../data/format-1.waymeet");
const VILLAGE: &[u8] = include_bytes!("../data/format-1-village.waymeet");
const ANSWERS: &str = include_str!("../data/format-1.jsonl");

/// The first release drove from a door beside the town's motorway as if the door were on it. A point on the carriageway
/// still starts there, so drives ask for that point in the door's place.
fn onto_motorway(mut drive: Value) -> Value {
    for end in ["from", "to"] {
        if drive[end] == json!({"lat": 44.0035, "lon": -14.0045}) {
            drive[end] = json!({"lat": 44.003241, "lon": -14.004164});
        }
    }
    drive
}

#[test]
fn it_describes_itself_and_draws_its_map() {
    let mut planner = open(FILE);
    let info = ask(&mut planner, "info", &json!({})).unwrap();
    assert_eq!([&info["timeZone"], &info["servicePeriods"][0]["lastDate"]], ["Europe/Lisbon", "2027-03-02"]);
    assert_eq!(
        [&info["formatVersion"], &info["counts"]["junctions"], &info["counts"]["trips"]],
        [1, 179, 2336]
    );
    let tile = ask(&mut planner, "mapTile", &json!({"z": 14, "x": 7554, "y": 5957})).unwrap();
    for layer in ["scenery", "streets", "transit", "stops"] {
        assert!(!list(&tile[layer]).is_empty(), "{layer}");
    }
}

#[test]
fn it_gives_the_journeys_that_it_always_gave() {
    let mut planner = open(FILE);
    assert_eq!(ANSWERS.lines().count(), 10);
    for line in ANSWERS.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut request = case["request"].clone();
        if request["modes"].as_str().is_some_and(|modes| modes.starts_with("car")) {
            request = onto_motorway(request);
        }
        let journey = route(&mut planner, &request).remove(0);
        assert_eq!(list(&journey["legs"]).len(), list(&case["legs"]).len(), "{line}");
        for (leg, expected) in list(&journey["legs"]).iter().zip(list(&case["legs"])) {
            for field in ["mode", "routeShortName", "startTime", "endTime"] {
                assert_eq!(leg[field], expected[field], "{field} of {line}");
            }
            let [found, metres] = [leg, expected].map(|leg| leg["distance"].as_f64().unwrap());
            assert!((found - metres).abs() <= 1.0, "{found} m in {line}");
        }
    }
}

#[test]
fn it_gives_the_carpool_that_it_always_gave() {
    let person = |from: f64, to: f64| {
        let (from, to) = (json!({"lat": 44.0035, "lon": from}), json!({"lat": 43.9962, "lon": to}));
        json!({"from": from, "to": to, "departAt": "2026-03-02T08:00"})
    };
    let passenger = with(&person(-13.9965, -14.0045), json!({"modes": "walk"}));
    let request = json!({"driver": onto_motorway(person(-14.0045, -13.9965)), "passengers": [passenger]});
    // The first release gave 425 s. Standing at both points adds 240 s, and the rules on where to stop add the rest.
    assert_eq!(ask(&mut open(FILE), "carpool", &request).unwrap()["cost"], 771);

    // Without the potentials the answers would be the same, and would say nothing of their layout.
    let file = NetworkFile::copy_from(FILE).unwrap();
    let network = file.network();

    assert!(!network.potentials.is_empty());
}

#[test]
fn the_optional_sections_mean_what_they_always_meant() {
    let mut planner = open(VILLAGE);
    let mut reply = |kind, request| ask(&mut planner, kind, &request).unwrap();
    let address = &reply("search", json!({"text": "7 high street"}))["places"][0];
    assert_eq!(
        *address,
        json!({"kind": "address", "name": "7 High Street", "lat": 41.0001, "lon": -7.997, "description": "Millbrook"})
    );
    assert_eq!(reply("search", json!({"text": "HSH"}))["places"][0]["category"], "health");

    let outing = json!({"from": {"stop": "A"}, "to": {"stop": "C"}, "returnAt": "2024-05-09T17:00"});
    assert_eq!(
        reply("roundTrip", outing)["parking"],
        json!({"name": "Mill Lane Car Park", "lat": 41.0059, "lon": -8.0})
    );

    for (time, seconds) in [("2024-05-09T08:00", 115), ("2024-05-09T12:00", 47)] {
        let drive = json!({"origins": [{"stop": "A"}], "destinations": [{"lat": 41, "lon": -7.992}], "modes": "car", "departAt": time});
        assert_eq!(reply("matrix", drive)["durations"][0][0], seconds, "{time}");
    }

    let abroad = json!({"from": {"stop": "C"}, "to": {"stop": "F"}, "departAt": "2024-05-09T08:15"});
    assert_eq!(reply("route", abroad)["itineraries"][0]["endTime"], "2024-05-09T10:01:28+02:00");

    let file = NetworkFile::copy_from(VILLAGE).unwrap();
    let changes = file.network().step_free.changes.iter();
    let changes: Vec<_> = changes
        .map(|change| (change.possible, change.seconds.to_native(), change.metres.to_native()))
        .collect();
    assert_eq!(changes, [(false, 0, 0), (true, 200, 150)]);
}
