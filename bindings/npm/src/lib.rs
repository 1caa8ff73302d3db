//! The npm package: plain objects in and out, exact numbers as strings, errors as exceptions.

mod convert;
mod functions;
mod tables;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("../types.d.ts");
