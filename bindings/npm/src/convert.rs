//! Values to and from the JSON of the library's calls.

use std::ops::ControlFlow;

use js_sys::{JSON, Object, Reflect};
use stockpile::{Error, calls};
use wasm_bindgen::prelude::*;

/// JSON would turn these into `null`, which as a price means no sale. As text, the library refuses
/// them. A `BigInt` is read exactly.
fn spell_out(key: String, value: JsValue) -> JsValue {
    match value.as_f64() {
        Some(number) if !number.is_finite() => number.to_string().into(),
        _ if value.is_undefined() && key.parse::<usize>().is_ok() => "undefined".into(),
        _ if value.is_bigint() => Object::from(value).to_string().into(),
        _ => value,
    }
}

pub fn to_json(value: &JsValue) -> Result<String, JsError> {
    let replacer = Closure::<dyn Fn(String, JsValue) -> JsValue>::new(spell_out);
    let json = JSON::stringify_with_replacer(value, replacer.as_ref());
    let json = json.map_err(|_| Error::new("an argument is not a plain object"))?;
    Ok(JsValue::from(json).as_string().unwrap_or("null".to_owned()))
}

pub fn from_json(json: &str) -> Result<JsValue, JsError> {
    JSON::parse(json).map_err(|_| JsError::new("the result is too large for JavaScript"))
}

pub fn call(name: &str, arguments: &[(&str, &JsValue)]) -> Result<JsValue, JsError> {
    let given = Object::new();
    for &(key, value) in arguments {
        // A new object takes any property.
        let _ = Reflect::set(&given, &key.into(), value);
    }
    from_json(&calls::call(name, &to_json(&given)?, &|_, _| {
        ControlFlow::Continue(())
    })?)
}
