//! The table reader.

use js_sys::{Object, Reflect, Uint8Array};
use stockpile::calls;
use wasm_bindgen::prelude::*;

use crate::convert::{from_json, to_json};

#[wasm_bindgen(js_name = readTable, skip_typescript)]
pub fn read_table(file: &JsValue, choices: JsValue) -> Result<JsValue, JsValue> {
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
