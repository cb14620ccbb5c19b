//! Every release opens a file that the first one wrote, and finds the same journeys in it. Never rebuild the file.
//!
//! It came from `waymeet sample --size 100 --date 2026-03-02`, then `waymeet build` with no options.

use serde_json::{Value, json};

use crate::fixture::*;

const FILE: &[u8] = include_bytes!("../data/format-1.waymeet");
const ANSWERS: &str = include_str!("../data/format-1.jsonl");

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
        let journey = route(&mut planner, &case["request"]).remove(0);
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
