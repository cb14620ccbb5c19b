use serde_json::{Value, json};

use crate::workspace::{DATE, Run, Workspace};

const DRIVER: &str = "--driver-from 44.007,-14.006 --driver-to 43.994,-13.994";
const PASSENGER: &str = "--from 44.007,-14.001 --to 43.994,-13.999 --modes walk";

fn carpool(town: &Workspace, flags: &str, others: &[&str]) -> Run {
    let line = format!("carpool town.waymeet {DRIVER} {PASSENGER} --depart-at {DATE}T8:00 {flags}");
    Run::of(town.command(&line).args(others.iter().flat_map(|other| ["--and", other])))
}

fn match_offers(town: &Workspace, flags: &str) -> Run {
    town.run(&format!("match town.waymeet --offers offers {PASSENGER} --depart-at {DATE}T8:00 {flags}"))
}

fn trip([from, to]: [[f64; 2]; 2], time: &str, mut fields: Value) -> Value {
    fields["from"] = json!({ "lat": from[0], "lon": from[1] });
    fields["to"] = json!({ "lat": to[0], "lon": to[1] });
    fields["departAt"] = json!(format!("{DATE}T{time}"));
    fields
}

fn driver(time: &str, fields: Value) -> Value {
    trip([[44.007, -14.006], [43.994, -13.994]], time, fields)
}

fn passenger(mut fields: Value) -> Value {
    fields["modes"] = json!("walk");
    trip([[44.007, -14.001], [43.994, -13.999]], "08:00", fields)
}

#[test]
fn flags_reach_the_engine() {
    let town = Workspace::with_network();
    let flags = format!(
        "--driver-depart-at {DATE}T8:05 --max-detour 200 --max-detour-ratio 50% --max-delay 900 \
         --max-access-time 1000 --dominance heuristic --trade-off --driver-avoid tolls,motorways \
         --boarding-time 20 --transfer-slack 150 --meeting-tolerance 90 --modes-after bike --json"
    );
    let other = "--from 44.005, -14.004 --to 43.996,-13.996 --modes '(walk | bus)*' --walk-speed 1";
    let avoid = json!({ "tolls": true, "motorways": true });
    let request = json!({
        "type": "carpool",
        "driver": driver("08:05", json!({ "maxDetour": 200, "maxDetourRatio": 0.5, "maxDelay": 900, "avoid": avoid })),
        "passengers": [
            passenger(json!({ "maxAccessTime": 1000, "modesAfter": "bike" })),
            trip([[44.005, -14.004], [43.996, -13.996]], "08:00", json!({ "modes": "(walk|bus)*", "walkSpeed": 1 })),
        ],
        "dominance": "heuristic",
        "tradeOff": true,
        "boardingTime": 20,
        "transferSlack": 150,
        "meetingTolerance": 90,
    });
    assert_eq!(carpool(&town, &flags, &[other]).succeeds().json(), town.answer(&request));
}

#[test]
fn text_and_geojson_give_the_meeting_points_and_each_person() {
    let town = Workspace::with_network();
    let [text, reply, map] = ["", "--json", "--geojson"]
        .map(|flag| carpool(&town, &format!("--trade-off {flag}"), &[]).succeeds());
    let (text, reply, map) = (text.stdout, reply.json(), map.json());
    let features = map["features"].as_array().unwrap();
    assert!(text.starts_with("Sharing saves ") && text.contains("\n   Wins "), "{text}");
    for meeting in ["pickup", "dropoff"] {
        let word = |field: &str| reply[meeting][field].as_str().unwrap();
        assert!(text.contains(&format!("{}  {} (", &word("time")[11..16], word("name"))), "{text}");
        let point = features.iter().find(|feature| feature["properties"]["meeting"] == meeting).unwrap();
        assert_eq!(point["geometry"]["coordinates"], json!([reply[meeting]["lon"], reply[meeting]["lat"]]));
        assert_eq!(point["properties"]["kind"], reply[meeting]["kind"]);
    }
    assert_eq!(text.matches("The car stands for 1 min from 08:").count(), 2, "{text}");
    assert_eq!(text.matches("Share the car").count(), 2, "{text}");
    let shared = features.iter().map(|feature| &feature["properties"]).filter(|leg| leg["shared"] == true);
    assert_eq!(shared.map(|leg| &leg["person"]).collect::<Vec<_>>(), ["Driver", "Passenger 1"]);
    let rows = text.lines().skip_while(|line| !line.starts_with("Detour (s)")).skip(1);
    let detours: Vec<&str> = rows.map(|row| row.split_whitespace().next().unwrap()).collect();
    let curve = reply["tradeOff"].as_array().unwrap();
    assert_eq!(detours, curve.iter().map(|point| point["detour"].to_string()).collect::<Vec<_>>());
}

#[test]
fn with_separate_stops_the_text_says_who_gets_in_and_out() {
    let town = Workspace::with_network();
    let other = "--from 44.002,-14.004 --to 43.996,-13.994 --modes walk --walk-speed 0.5";
    let text = carpool(&town, "--separate-stops", &[other]).succeeds().stdout;
    for fact in
        ["Passenger 1 gets in.", "Passenger 2 gets in.", "Passenger 1 gets out.", "Passenger 2 gets out."]
    {
        assert_eq!(text.matches(fact).count(), 1, "{text}");
    }
}

#[test]
fn errors_name_the_person_and_the_flag() {
    let town = Workspace::with_network();
    town.run(&format!("carpool town.waymeet --driver-from nowhere --driver-to S1 {PASSENGER}"))
        .fails_with("--driver-from: ");
    carpool(&town, "--max-detour 0 --max-access-time 1", &[]).fails_with("error: --max-");
    carpool(&town, "", &["--from S1 --to nowhere"]).fails_with("passenger 2, --to: ");
    carpool(&town, "--modes-after wlak", &[]).fails_with("error: --modes-after: ");
    carpool(&town, "--boarding-time 9999", &[]).fails_with("error: --boarding-time: ");
    carpool(&town, "", &["--from S1"]).fails_with("--to <PLACE>");
    carpool(&town, "", &["--from 'S1"]).fails_with("quote");
    carpool(&town, "", &["--from S1 --to S2"; 4]).fails_with("--and: ");
}

#[test]
fn offers_come_from_an_array_or_from_lines() {
    let town = Workspace::with_network();
    let offers = ["08:09", "08:00", "08:04"].map(|time| driver(time, json!({ "maxDetour": 240 })));
    let wanted = passenger(json!({ "walkSpeed": 1.1, "maxAccessTime": 900 }));
    let reply = town.answer(&json!({ "type": "match", "offers": offers, "passenger": wanted, "count": 2 }));
    let flags = "--walk-speed 1.1 --max-access-time 900 --count 2";
    let lines: String = offers.iter().map(|offer| format!("{offer}\r\n\r\n")).collect();
    for contents in [format!("{:#}", json!(offers)), format!("\u{feff}{lines}")] {
        town.write("offers", contents);
        assert_eq!(match_offers(&town, &format!("{flags} --json")).succeeds().json(), reply);
    }
    let (best, second) = (&reply["matches"][0]["offer"], &reply["matches"][1]["offer"]);
    let text = match_offers(&town, flags).succeeds().stdout;
    assert!(text.starts_with(&format!("1. Offer {best}.")) && text.contains(&format!("2. Offer {second}.")));
    let map = match_offers(&town, &format!("{flags} --geojson")).succeeds().json();
    assert_eq!(&map["features"][0]["properties"]["offer"], best);
}

#[test]
fn a_bad_offer_is_named() {
    let town = Workspace::with_network();
    let good = driver("08:00", json!({}));
    town.write("offers", format!("{good}\n{}\n", driver("08:00", json!({ "maxDetor": 60 }))));
    match_offers(&town, "").fails_with("offers[1].maxDetor: ");
    let far = trip([[1.0, 1.0], [1.1, 1.1]], "08:00", json!({}));
    town.write("offers", format!("{far}\n{good}\n"));
    let run = match_offers(&town, "").succeeds();
    assert!(run.stdout.starts_with("1. Offer 1.") && run.stderr.contains("warning: offer 0 is left out"));
    town.write("offers", format!("{good}\nfrom,to\n"));
    match_offers(&town, "").fails_with("at line 2");
}

#[test]
fn help_lists_the_flags_of_a_passenger() {
    let town = Workspace::with_inputs();
    for command in ["carpool", "match"] {
        assert!(town.run(&format!("{command} --help")).succeeds().stdout.contains("--max-access-time"));
    }
}
