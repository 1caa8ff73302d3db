//! The table reader.

use js_sys::{Object, Reflect, Uint8Array};
use stockpile::calls;
use wasm_bindgen::prelude::*;

use crate::convert::{from_json, to_json};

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
    let reading: Object =
        from_json(&calls::read_table(&bytes, &to_json(&choices)?).map_err(JsError::from)?)?.into();
    let Some(message) = Reflect::get(&reading, &"error".into())?.as_string() else {
        return Ok(reading.into());
    };
    Err(Object::assign(&Object::from(js_sys::Error::new(&message)), &reading).into())
}
