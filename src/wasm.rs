//! The binding to JavaScript. The package in `js/` wraps it in a worker and gives it types.

use js_sys::{Date, Function, JSON};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::{
    api::{Error, ErrorCode, Planner},
    incoming_file::IncomingFile,
};

/// Faster and smaller than the default, and replies are made of many small strings.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Room for the most offers that `match` takes.
const MAX_REQUEST_LENGTH: u32 = 4 << 20;

/// Failures are thrown as plain `{code, message, field}` objects.
#[wasm_bindgen]
pub struct Engine(Planner);

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new(file: IncomingFile) -> Result<Engine, JsValue> {
        let file = file.open().map_err(|cause| to_js(&Error::from(cause)))?;
        Ok(Self(Planner::with_file(file, || (Date::now() / 1000.0) as i64)))
    }

    /// The reply is JSON text. Building objects through the binding, and then cloning them out of the worker, takes
    /// longer than most searches.
    ///
    /// A request that reports its progress calls `on_progress` with it.
    pub fn answer(&mut self, request: JsValue, on_progress: Option<Function>) -> Result<String, JsValue> {
        let report = &mut |progress| {
            if let Some(listener) = &on_progress {
                // The reply does not depend on who listens.
                let _ = listener.call1(&JsValue::NULL, &to_js(&progress));
            }
        };
        let reply = read(request)
            .and_then(|request| self.0.answer_with_progress(&request, report))
            .map_err(|error| to_js(&error))?;
        serde_json::to_string(&reply).map_err(|_| JsError::new("A reply cannot be written as JSON.").into())
    }
}

fn read(request: JsValue) -> Result<serde_json::Value, Error> {
    let not_plain =
        || Error::new(ErrorCode::InvalidRequest, "The request is not plain data that JSON can hold.");
    // Measured outside the module's memory, which never shrinks. It also refuses an object that contains itself.
    let text = JSON::stringify(&request).map_err(|_| not_plain())?;
    if text.is_string() && text.length() > MAX_REQUEST_LENGTH {
        let message = format!("The request has more than {MAX_REQUEST_LENGTH} characters as JSON.");
        return Err(Error::new(ErrorCode::LimitExceeded, message));
    }
    serde_wasm_bindgen::from_value(request).map_err(|_| not_plain())
}

fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).unwrap_or_else(JsValue::from)
}
