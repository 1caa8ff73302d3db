//! The Stockpile page. The same wasm module runs the page and its first workers.

mod app;
mod browser;
mod charts;
mod components;
mod files;
mod lecture;
mod offline;
mod state;
mod views;
mod words;
mod worker;

pub use stockpile_jobs::serve;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn start() {
    if web_sys::window().is_none() {
        return;
    }
    wasm_bindgen_futures::spawn_local(async {
        worker::prepare().await;
        if let Some(root) = browser::element("app") {
            yew::Renderer::<app::App>::with_root(root.into()).render();
        }
        offline::prepare();
    });
}
