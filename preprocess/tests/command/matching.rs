use serde_json::{Value, json};

use crate::workspace::{DATE, Workspace};

fn person(from: [f64; 2], mut fields: Value) -> Value {
    fields["from"] = json!({ "lat": from[0], "lon": from[1] });
    fields["to"] = json!({ "lat": 43.994, "lon": -13.994 });
    fields
}

fn passengers() -> Vec<Value> {
    let homes = [[1.0, 1.0], [44.007, -14.001], [44.005, -14.004]];
    homes.map(|home| person(home, json!({ "modes": "walk" }))).to_vec()
}

fn arriving(people: &[Value]) -> Value {
    let mut people = people.to_vec();
    people.iter_mut().for_each(|person| person["arriveBy"] = json!(format!("{DATE}T09:00")));
    json!(people)
}

#[test]
fn assign_gives_its_time_to_those_who_have_none() {
    let town = Workspace::with_network();
    let drivers = [person([44.007, -14.006], json!({ "seats": 2 }))];
    town.write("drivers", json!(drivers).to_string());
    town.write("passengers", json!(passengers()).to_string());
    let line = format!(
        "assign town.waymeet --drivers drivers --passengers passengers --arrive-by {DATE}T9:00 --boarding-time 20"
    );
    let request = json!({ "type": "assign", "drivers": arriving(&drivers), "passengers": arriving(&passengers()), "boardingTime": 20 });
    assert_eq!(town.run(&format!("{line} --json")).succeeds().json(), town.answer(&request));

    let run = town.run(&line).succeeds();
    for expected in [
        "1 carpool saves ",
        "Driver 0 takes passengers ",
        "\nPassenger 2: ",
        "In no carpool:\n   Passenger 0: ",
    ] {
        assert!(run.stdout.contains(expected), "{expected}\n{}", run.stdout);
    }
    assert!(run.stderr.contains("warning: 1 of the people cannot be placed"));
    assert_eq!(
        town.run(&format!("{line} --geojson")).succeeds().json()["features"][0]["properties"]["driver"],
        0
    );

    town.write("passengers", json!([person([44.0, -14.0], json!({ "walkSpeed": 0 }))]).to_string());
    town.run(&line).fails_with("passengers[0].walkSpeed: ");
}

#[test]
fn the_flags_of_match_describe_a_driver_if_passengers_are_listed() {
    let town = Workspace::with_network();
    town.write("passengers", arriving(&passengers()).to_string());
    let line = format!(
        "match town.waymeet --passengers passengers --from 44.007,-14.006 --to 43.994,-13.994 --arrive-by {DATE}T9:00"
    );
    let flags = "--seats 2 --max-delay 900 --refuse smoker,dog --avoid motorways --count 1";
    let fields =
        json!({ "seats": 2, "maxDelay": 900, "refuse": ["smoker", "dog"], "avoid": { "motorways": true } });
    let driver = &arriving(&[person([44.007, -14.006], fields)])[0];
    let request =
        json!({ "type": "match", "driver": driver, "passengers": arriving(&passengers()), "count": 1 });
    assert_eq!(town.run(&format!("{line} {flags} --json")).succeeds().json(), town.answer(&request));

    let run = town.run(&format!("{line} {flags}")).succeeds();
    assert!(run.stdout.starts_with("1. Passenger ") && run.stdout.contains("Together: passengers "));
    assert!(run.stderr.contains("warning: passenger 0 is left out"));
    assert!(town.run(&format!("{line} --modes walk")).stderr.contains("cannot be used with"));
}
