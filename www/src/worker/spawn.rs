//! Starts workers from the very script and module that the page runs.
//!
//! Both are held in memory, so a worker needs no network and cannot be of another release.

use std::cell::OnceCell;

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Response, Worker, WorkerOptions, WorkerType};

use crate::browser;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(thread_local_v2, js_namespace = ["import", "meta"], js_name = url)]
    static SCRIPT_URL: String;
}

thread_local! {
    static STARTER_URL: OnceCell<String> = const { OnceCell::new() };
}

async fn script_in_memory(url: &str) -> Option<String> {
    let response: Response = JsFuture::from(browser::window().fetch_with_str(url)).await.ok()?.unchecked_into();
    let text = JsFuture::from(response.text().ok().filter(|_| response.ok())?).await.ok()?;
    browser::blob_url(&text, "text/javascript")
}

/// Must finish before the first [`spawn`].
pub async fn prepare() {
    let url = SCRIPT_URL.with(String::clone);
    let url = script_in_memory(&url).await.unwrap_or(url);
    // The first message is the compiled module, whose start function takes over `onmessage`.
    let starter =
        format!("import {{ initSync }} from {url:?}; onmessage = (event) => initSync({{ module: event.data }});");
    if let Some(starter) = browser::blob_url(&starter.into(), "text/javascript") {
        STARTER_URL.with(|cell| drop(cell.set(starter)));
    }
}

pub fn module_worker(url: &str) -> Option<Worker> {
    let options = WorkerOptions::new();
    options.set_type(WorkerType::Module);
    Worker::new_with_options(url, &options).ok()
}

pub fn spawn() -> Option<Worker> {
    let worker = STARTER_URL.with(|cell| module_worker(cell.get()?))?;
    worker.post_message(&wasm_bindgen::module()).ok()?;
    Some(worker)
}
