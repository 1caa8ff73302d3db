//! The table reader.

use js_sys::{Object, Reflect, Uint8Array};
use stockpile::formats::table;
use wasm_bindgen::prelude::*;

use crate::convert::{from_js, game_to, to_js};

/// Reads CSV, TSV, text, .xlsx, .ods or a game file. Show the user each question that has a `doubt`, and each warning.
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
    Reflect::set(&result, &"warnings".into(), &to_js(&reading.warnings)?)?;
    Reflect::set(&result, &"sheet".into(), &to_js(&reading.sheet)?)?;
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
