//! The only module that knows JavaScript. It converts values and decides nothing.
//!
//! The typed wrappers in `www/engine` check every number before it gets here, since wasm-bindgen would coerce it.
//! Errors are thrown as `{ place, message }`.

#[cfg(feature = "wasm-full")]
mod handle;
mod timeline;
#[cfg(feature = "wasm-full")]
mod tools;

use crate::script::Place;
use crate::{Located, Message};
use serde::Serialize;
use wasm_bindgen::JsValue;

fn to_js(value: &impl Serialize) -> JsValue {
    const SERIALIZER: serde_wasm_bindgen::Serializer =
        serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value.serialize(&SERIALIZER).unwrap_or(JsValue::NULL)
}

impl From<Located> for JsValue {
    fn from(error: Located) -> Self {
        to_js(&error)
    }
}

impl From<Message> for JsValue {
    fn from(message: Message) -> Self {
        Place::default().says(message).into()
    }
}
