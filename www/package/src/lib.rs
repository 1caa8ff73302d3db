//! The npm package: plain objects in and out, exact numbers as strings, errors as exceptions.
//!
//! With the feature `engine` in place of `solvers`, it is the module that the page loads on demand.

#[cfg(feature = "solvers")]
mod solvers;

use js_sys::{JSON, Object, Reflect, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use stockpile::Game;
use stockpile::formats::table;
#[cfg(feature = "engine")]
pub use stockpile_jobs::serve;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types.d.ts");

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

/// An optional argument.
fn from_js<T: DeserializeOwned + Default>(value: JsValue, name: &str) -> Result<T, JsError> {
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

fn game_to(game: &Game) -> JsValue {
    JSON::parse(&game.to_json_line()).unwrap_or_default()
}

/// Reads CSV, TSV, text, .xlsx, .ods or a game file. Show the user each question that has a `doubt`.
/// An error that it throws has `questions` too, as another answer may help.
#[wasm_bindgen(js_name = readTable, unchecked_return_type = "Reading")]
pub fn read_table(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | string")] file: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Record<string, string>")] choices: JsValue,
) -> Result<JsValue, JsValue> {
    let bytes = file
        .as_string()
        .map(String::into_bytes)
        .or_else(|| Some(file.dyn_ref::<Uint8Array>()?.to_vec()));
    let bytes = bytes.ok_or_else(|| JsError::new("a file is a Uint8Array or a string"))?;
    let reading = table::read(&bytes, &from_js(choices, "choices")?);
    let result: JsValue = reading.game.as_ref().map_or_else(
        |error| JsError::from(error).into(),
        |_| Object::new().into(),
    );
    Reflect::set(&result, &"questions".into(), &to_js(&reading.questions)?)?;
    Reflect::set(&result, &"notes".into(), &to_js(&reading.notes)?)?;
    Reflect::set(
        &result,
        &"is_game_file".into(),
        &reading.is_game_file.into(),
    )?;
    let Ok(game) = reading.game else {
        return Err(result);
    };
    Reflect::set(&result, &"game".into(), &game_to(&game))?;
    Ok(result)
}
