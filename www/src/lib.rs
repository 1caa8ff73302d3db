//! The Stockpile page. Each module uses only those listed after it; docs/architecture.md says what
//! they hold.

mod app;

mod class;

mod lecture;

mod views;

mod builder;
mod files;

mod results;

mod state;

mod charts;

mod widgets;

mod equation;

mod browser;
mod offline;
mod theme;
mod typing;
mod words;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    if let Some(root) = browser::element("app") {
        yew::Renderer::<app::App>::with_root(root.into()).render();
    }
    offline::prepare();
}
