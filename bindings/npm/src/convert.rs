//! Values to and from JavaScript.

use js_sys::JSON;
use serde::Serialize;
use serde::de::DeserializeOwned;
use stockpile::Game;
use wasm_bindgen::prelude::*;

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// An optional argument.
pub fn from_js<T: DeserializeOwned + Default>(value: JsValue, name: &str) -> Result<T, JsError> {
    let value = serde_wasm_bindgen::from_value::<Option<T>>(value);
    Ok(value
        .map_err(|error| {
            JsError::new(&format!(
                "{name}: {}",
                error.to_string().trim_start_matches("Error: ")
            ))
        })?
        .unwrap_or_default())
}

pub fn game_to(game: &Game) -> JsValue {
    JSON::parse(&game.to_json_line()).unwrap_or_default()
}
