//! The JavaScript boundary, in a real browser. `scripts/wasm-runner.js` supplies the sample town.
#![cfg(target_arch = "wasm32")]

use js_sys::{JSON, Reflect, Uint8Array};
use serde_json::{Value, json};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use waymeet::{incoming_file::IncomingFile, wasm::Engine};

wasm_bindgen_test_configure!(run_in_browser);

fn town() -> Uint8Array {
    Reflect::get(&js_sys::global(), &"testNetwork".into()).unwrap().into()
}

/// Only plain objects and arrays survive this: a `Map` comes out empty, and a `BigInt` throws.
fn to_json(value: JsValue) -> Value {
    serde_json::from_str(&String::from(JSON::stringify(&value).unwrap())).unwrap()
}

fn open(bytes: &Uint8Array) -> Result<Engine, JsValue> {
    let mut file = IncomingFile::new(bytes.length().into());
    assert!(file.write(0, bytes));
    Engine::new(file)
}

fn ask(engine: &mut Engine, request: Value) -> Result<Value, Value> {
    engine
        .answer(JSON::parse(&request.to_string()).unwrap(), None)
        .map(|text| serde_json::from_str(&text).unwrap())
        .map_err(to_json)
}

fn morning_journey(engine: &mut Engine) -> Value {
    let example = ask(engine, json!({"type": "info"})).unwrap()["example"].take();
    let date = &example["departAt"].as_str().unwrap()[..10];
    json!({"type": "route", "from": example["from"], "to": example["to"], "departAt": format!("{date}T09:00")})
}

#[wasm_bindgen_test]
fn a_ride_arrives_as_a_plain_object() {
    let mut engine = open(&town()).unwrap();
    let request = morning_journey(&mut engine);
    let reply = ask(&mut engine, request).unwrap();
    let legs = reply["itineraries"][0]["legs"].as_array().unwrap();
    let ride = legs.iter().find(|leg| leg["tripId"].is_string()).unwrap();
    assert!(ride["intermediateStops"].is_array());
    assert_eq!(ride["legGeometry"]["precision"], 6);
    assert!(ride.get("steps").is_none());
}

#[wasm_bindgen_test]
fn javascript_numbers_serve_as_whole_numbers() {
    let mut engine = open(&town()).unwrap();
    let mut request = morning_journey(&mut engine);
    request["maxTransfers"] = json!(0);
    let reply = ask(&mut engine, request.clone()).unwrap();
    assert_eq!(reply["itineraries"][0]["transfers"], 0);

    request["maxTransfers"] = json!(0.5);
    assert_eq!(ask(&mut engine, request).unwrap_err()["field"], "maxTransfers");
}

#[wasm_bindgen_test]
fn the_default_time_is_the_browser_s_clock() {
    let mut engine = open(&town()).unwrap();
    let mut request = morning_journey(&mut engine);
    request.as_object_mut().unwrap().remove("departAt");
    request["modes"] = json!("walk");
    let before = js_sys::Date::now();
    let reply = ask(&mut engine, request).unwrap();
    let start = js_sys::Date::parse(reply["itineraries"][0]["startTime"].as_str().unwrap());
    assert!((before - 1000.0..=js_sys::Date::now() + 1000.0).contains(&start));
}

#[wasm_bindgen_test]
fn a_bad_request_throws_a_plain_error_and_the_engine_goes_on() {
    let mut engine = open(&town()).unwrap();
    for request in [JsValue::UNDEFINED, JsValue::NULL, "route".into(), js_sys::Array::new().into()] {
        assert_eq!(to_json(engine.answer(request, None).unwrap_err())["code"], "INVALID_REQUEST");
    }
    let mut request = morning_journey(&mut engine);
    request["to"] = json!({"stop": "nowhere"});
    let error = ask(&mut engine, request).unwrap_err();
    assert_eq!((&error["code"], &error["field"]), (&json!("LOCATION_NOT_FOUND"), &json!("to.stop")));
}

#[wasm_bindgen_test]
fn an_endless_or_huge_request_is_refused() {
    let mut engine = open(&town()).unwrap();
    let endless = js_sys::Array::new();
    endless.push(&endless);
    assert_eq!(to_json(engine.answer(endless.into(), None).unwrap_err())["code"], "INVALID_REQUEST");
    let huge = json!({"type": "info", "padding": "x".repeat(5 << 20)});
    assert_eq!(ask(&mut engine, huge).unwrap_err()["code"], "LIMIT_EXCEEDED");
}

#[wasm_bindgen_test]
fn a_damaged_file_is_refused() {
    let whole = town();
    let flipped = whole.slice(0, whole.length());
    flipped.set_index(whole.length() / 2, !whole.get_index(whole.length() / 2));
    for bytes in [whole.slice(0, 0), whole.slice(0, whole.length() - 1), flipped] {
        assert_eq!(to_json(open(&bytes).err().unwrap())["code"], "INVALID_NETWORK");
    }
}
