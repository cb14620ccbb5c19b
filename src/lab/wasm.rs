//! The lab's binding to JavaScript. It has the shape of the planner's, so that one worker script drives either.

use js_sys::{Date, JSON};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use super::Lab;
use crate::{
    api::{Error, ErrorCode},
    incoming_file::IncomingFile,
    network::FileError,
};

const MAX_REQUEST_LENGTH: u32 = 1 << 20;

#[wasm_bindgen]
pub struct Engine(Lab);

#[wasm_bindgen]
impl Engine {
    /// With no bytes, it answers only about small graphs.
    #[wasm_bindgen(constructor)]
    pub fn new(file: IncomingFile) -> Result<Engine, JsValue> {
        match file.open() {
            Ok(file) => Ok(Self(Lab::with_file(file, || (Date::now() / 1000.0) as i64))),
            Err(FileError::Empty) => Ok(Self(Lab::default())),
            Err(cause) => Err(to_js(&Error::from(cause))),
        }
    }

    pub fn answer(&mut self, request: JsValue) -> Result<JsValue, JsValue> {
        let text = JSON::stringify(&request)?;
        let request = if text.length() > MAX_REQUEST_LENGTH {
            let message = format!("The request has more than {MAX_REQUEST_LENGTH} characters as JSON.");
            Err(Error::new(ErrorCode::LimitExceeded, message))
        } else {
            let unreadable = |cause| {
                Error::new(ErrorCode::InvalidRequest, format!("The request cannot be read: {cause}."))
            };
            serde_json::from_str(&String::from(text)).map_err(unreadable)
        };
        let reply = request.and_then(|request| self.0.answer(&request));
        reply.map(|reply| to_js(&reply)).map_err(|error| to_js(&error))
    }
}

fn to_js(value: &impl Serialize) -> JsValue {
    let serializer = Serializer::json_compatible().serialize_bytes_as_arrays(false);
    value.serialize(&serializer).unwrap_or_else(JsValue::from)
}
